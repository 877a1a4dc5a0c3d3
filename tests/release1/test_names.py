"""Every name that release 1 gave its users is still there, with its meaning."""

import re
import subprocess

from harness import BUILD, ROOT
from release1 import OLD, TREE, both


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def test_commands_and_their_flags():
    manual = output(OLD, "help", "--format", "markdown")
    commands = re.findall(r"^### (?:icelcd )?([a-z-]+)$", manual, re.M)
    assert len(commands) > 20
    for command in commands:
        old, new = (set(re.findall(r"^ +(-[-\w, ]*?\w)\b(?= |$)", run.text, re.M))
                    for run in both(command, "--help"))  # fmt: skip
        assert old - new == set(), command


def test_the_simulators_flags():
    old, new = (set(re.findall(r"--[a-z-]+", output(build / "bin/icelcd-sim", "--help")))
                for build in (TREE / "build", BUILD))  # fmt: skip
    assert len(old) > 10 and old - new == set()


def test_make_targets():
    old, new = ({line.split()[0] for line in output("make", "-sC", tree, "help").splitlines()}
                for tree in (TREE, ROOT))  # fmt: skip
    assert "bitstream" in old and old - new == set()


def test_the_librarys_functions():
    old, new = (set(output("nm", "-D", "--defined-only", "-j", build / "lib/libicelcd.so.0").split())
                for build in (TREE / "build", BUILD))  # fmt: skip
    assert "icelcd_version" in old and old - new == set()


def test_constants_and_the_places_of_fields():
    """One program prints them all, and is compiled against each release's headers."""
    header = (TREE / "host/include/icelcd.h").read_text()
    header = re.sub(r"/\*.*?\*/", "", header, flags=re.S)
    registers = (TREE / "build/gen/icelcd_registers.h").read_text()
    terms = sorted(set(re.findall(r"\b(ICELCD_[A-Z0-9_]+)(?= =| +0x| +\d|,|\s*})", header + registers)))
    for name, body in re.findall(r"^struct (\w+) {(.*?)^};", header, re.S | re.M):
        fields = re.findall(r"(\w+)(?:\[\w+\])*[,;]", body)
        terms += [f"offsetof(struct {name}, {field})" for field in fields if field != "reserved"]
        if "reserved" in fields or name in ("icelcd_error", "icelcd_wire", "icelcd_register"):
            terms.append(f"sizeof(struct {name})")  # The caller allocates these.
    lines = "".join(f'printf("{term} %ld\\n", (long){term});\n' for term in terms)
    with open("names.c", "w") as file:
        file.write(f"#include <icelcd.h>\n#include <stdio.h>\nint main(void) {{\n{lines}}}\n")
    values = []
    for tree, build in (TREE, TREE / "build"), (ROOT, BUILD):
        output("cc", "names.c", f"-I{tree}/host/include", f"-I{build}/gen", "-o", "names")
        values.append(output("./names").splitlines())
    assert len(terms) > 250 and values[1] == values[0]
