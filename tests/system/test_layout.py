"""The host's layers, read from what the compiler made of them."""

import functools
import graphlib
import os
import pathlib
import re
import subprocess

from harness import BUILD, ROOT

# Each part, and the parts whose public functions it may call.
LAYERS = {"lib": [], "media": ["lib"], "capture": ["lib"], "cli": ["lib", "media", "capture"]}


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def sources(*folders, suffix="c"):
    found = (path for folder in folders for path in (ROOT / folder).rglob(f"*.{suffix}"))
    return sorted(path.relative_to(ROOT) for path in found)


def part(path):
    return path.parts[1] if path.parts[0] == "host" else path.parts[0]


@functools.cache
def uses():
    """(user, owner, name, is_public) for each symbol that one file takes from another."""
    owners, wanted = {}, []
    for path in sources(*(f"host/{name}" for name in LAYERS)):
        table = output("readelf", "-sW", BUILD / "obj" / path.with_suffix(".o"))
        for visibility, section, name in re.findall(r"GLOBAL +(\w+) +(\w+) (\w+)", table):
            if section == "UND":
                wanted.append((path, name))
            else:
                owners.setdefault(name, []).append((path, name, visibility == "DEFAULT"))
    # Two libraries may each have a private function of one name.
    return [(user, *min(owners[name], key=lambda owner: part(owner[0]) != part(user)))
            for user, name in wanted if name in owners]  # fmt: skip


def test_files_do_not_call_each_other_in_a_circle():
    order = graphlib.TopologicalSorter()
    for user, owner, _, _ in uses():
        order.add(str(user), str(owner))
    assert len(list(order.static_order())) > 100


def test_calls_between_parts_go_down_and_are_public():
    between = [use for use in uses() if part(use[0]) != part(use[1])]
    assert between
    assert [(str(user), name) for user, owner, name, is_public in between
            if part(owner) not in LAYERS[part(user)] or not is_public] == []  # fmt: skip


def test_nobody_includes_another_parts_private_header():
    folders = ["sim", *(f"host/{name}" for name in LAYERS)]
    strays = []
    for path in sources(*folders) + sources(*folders, suffix="h"):
        for name in re.findall(r'#include "(.*)"', (ROOT / path).read_text()):
            places = (pathlib.Path(os.path.normpath(base / name)) for base in (path.parent, ROOT / "."))
            found = [(ROOT / place).relative_to(ROOT) for place in places if (ROOT / place).exists()]
            strays += [f"{path}: {name}" for place in found[:1] if part(place) != part(path)]
    assert strays == []


def test_the_core_library_links_only_libftdi1_and_inih():
    needed = re.findall(r"NEEDED.*\[(.*?)\.so", output("readelf", "-d", BUILD / "lib/libicelcd.so"))
    assert {"libftdi1", "libinih"} <= set(needed)
    assert set(needed) <= {"libftdi1", "libusb-1.0", "libinih", "libc", "libm"}
