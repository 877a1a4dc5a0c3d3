"""Plants seeded faults in the RTL and the library, one at a time, and runs the tests on each.

It works on a copy of the project in $BUILD/mutate. A fault that does not compile is not counted,
and one that makes a test hang is caught. The quickest tests that could see a fault run first.
"""

import argparse
import os
import random
import re
import signal
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from faults import Fault, faults_in

Command = list[str]

TREE = Path(os.environ.get("BUILD", "build")).resolve() / "mutate"
JOBS = f"-j{os.cpu_count()}"
PYTEST = [sys.executable, "-B", "-m", "pytest", "-qx", "-p", "no:cacheprovider", "-n", "2"]
SOURCES = {
    "rtl": ["hw/*.v", "hw/port/*.v", "hw/control/*.v", "hw/mem/*.v", "hw/scan/*.v"],
    "library": ["host/lib/*.c", "host/lib/*/*.c"],
}
# The system tests that use each folder of the library most, quickest first.
SYSTEM_TESTS = {
    "lib": ["cli"],
    "edid": ["edid"],
    "grey": ["greys"],
    "link": ["cli", "commands", "doctor", "link"],
    "panel": ["panel_commands", "any_panel"],
    "screen": ["panel_commands", "screen", "tft_pictures", "play", "any_panel", "greys", "colour_stn"],
}


def sources(part: str) -> list[Path]:
    return sorted(path for pattern in SOURCES[part] for path in Path().glob(pattern))


def passes(command: Command, seconds: int) -> bool:
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("MAKE", "MFLAGS"))}
    environment |= {"BUILD": "build" if command[0] == "make" else str(TREE / "build")}
    with (TREE / "mutate.log").open("w", encoding="utf-8") as log, subprocess.Popen(
        command, cwd=TREE, env=environment, stdout=log, stderr=log, start_new_session=True
    ) as process:
        try:
            return process.wait(seconds) == 0
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return False


def users_of(module: str) -> set[str]:
    """The module, and every module that has it somewhere inside, benches included."""
    files = [*Path("hw").rglob("*.v"), *Path("tests/rtl").rglob("*.v")]
    texts = {file.stem: file.read_text(encoding="utf-8") for file in files}
    users = {module}
    while True:
        instance = re.compile(rf"^\s+({'|'.join(users)}) ", re.M)
        more = {name for name, text in texts.items() if instance.search(text)} - users
        if not more:
            return users
        users |= more


def compile_step(fault: Fault) -> Command:
    if fault.path.suffix == ".c":
        return ["make", f"build/obj/{fault.path.with_suffix('.o')}"]
    return ["make", f"elaborate-{fault.path.stem}"]


def test_steps(fault: Fault) -> Iterator[Command]:
    if fault.path.suffix == ".c":
        yield ["make", JOBS, "test-unit"]
        yield ["make", JOBS, "all"]
        for name in SYSTEM_TESTS[fault.path.parent.name]:
            yield [*PYTEST, f"tests/system/test_{name}.py"]
        return
    users = users_of(fault.path.stem)
    benches = [p.stem.removesuffix("_tb") for p in Path("tests/rtl").glob("*_tb.v") if p.stem in users]
    for bench in sorted(benches, key=lambda name: (name != fault.path.stem, name)):
        yield ["make", f"rtl-{bench}"]
    yield [*PYTEST, "tests/system/test_parameters.py"]
    yield ["make", JOBS, "formal"]
    yield ["make", JOBS, "test-ports"]


def is_caught(fault: Fault, seconds: int) -> bool | None:
    """None if the fault does not compile."""
    copy = TREE / fault.path
    original = copy.read_text(encoding="utf-8")
    copy.write_text(fault.planted_in(original), encoding="utf-8")
    try:
        if not passes(compile_step(fault), seconds):
            return None
        return not all(passes(step, seconds) for step in test_steps(fault))
    finally:
        copy.write_text(original, encoding="utf-8")


def try_part(part: str, options: argparse.Namespace) -> tuple[int, int]:
    faults = [fault for path in sources(part) for fault in faults_in(path)]
    if options.at:
        faults = [f for f in faults if any(f"{f.place}:".startswith(f"{at}:") for at in options.at)]
    random.Random(options.seed).shuffle(faults)
    planted = caught = 0
    # A step that always failed would seem to catch everything.
    if faults and getattr(options, part) > 0:
        harmless = replace(faults[-1], end=faults[-1].start, replacement="")
        if is_caught(harmless, options.seconds) is not False:
            sys.exit(f"The tests for {harmless.path} fail with no fault: see {TREE}/mutate.log")
    while faults and planted < getattr(options, part):
        fault = faults.pop()
        verdict = is_caught(fault, options.seconds)
        if verdict is None:
            continue
        planted, caught = planted + 1, caught + verdict
        if not verdict:
            print("Survived:", fault.describe(fault.path.read_text(encoding="utf-8")), flush=True)
    print(f"{part}: {caught} of {planted} faults caught", flush=True)
    return caught, planted


def prepare_tree() -> None:
    TREE.mkdir(parents=True, exist_ok=True)
    parts = ["Makefile", "LICENSE", "README.md", "constraints", "docs", "host", "hw", "sim", "tests"]
    subprocess.run(["cp", "--recursive", "--update", *parts, TREE], check=True)
    # A run that was killed has left its fault in a copy that is newer than the original.
    for path in sources("rtl") + sources("library"):
        if (TREE / path).read_bytes() != path.read_bytes():
            (TREE / path).write_bytes(path.read_bytes())
    if not passes(["make", JOBS, "all", "test-unit", "test-rtl", "test-ports"], 3600):
        sys.exit(f"The tests fail with no fault planted: see {TREE}/mutate.log")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rtl", type=int, default=80, help="faults in the RTL")
    parser.add_argument("--library", type=int, default=50, help="faults in the library")
    parser.add_argument("--at", nargs="+", help="only at these FILE[:LINE[:COLUMN]]")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=int, default=120, help="when a step counts as hung")
    options = parser.parse_args()

    prepare_tree()
    # The library comes first, as any change to the RTL has every simulator compiled again.
    library, rtl = try_part("library", options), try_part("rtl", options)
    caught, planted = library[0] + rtl[0], library[1] + rtl[1]
    print(f"{caught} of {planted} faults caught")
    sys.exit(0 if caught >= 0.9 * planted else 1)


if __name__ == "__main__":
    main()
