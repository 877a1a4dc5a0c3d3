"""What the libraries offer to a linker, and what they ask of it."""

import re
import subprocess

import pytest

from harness import BUILD, ROOT

LIBRARIES = sorted(path.stem for path in (BUILD / "lib").glob("libicelcd*.so"))


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@pytest.mark.parametrize("name", LIBRARIES)
def test_a_library_exports_what_its_headers_declare_and_nothing_else(name):
    headers = "".join(path.read_text() for path in (ROOT / "host/include").rglob("*.h"))
    exported = output("nm", "-D", "--defined-only", "--format=just-symbols", BUILD / f"lib/{name}.so").split()
    linkers = {"__bss_start", "_edata", "_end"}
    assert exported and {symbol for symbol in exported if f"{symbol}(" not in headers} <= linkers
    archived = output("nm", "-g", "--defined-only", "--format=just-symbols", BUILD / f"lib/{name}.a").split()
    assert [symbol for symbol in archived if not symbol.startswith("icelcd_")] == []


def test_the_core_library_links_only_libftdi_and_inih():
    needed = re.findall(r"NEEDED.*\[(.*?)\.so", output("readelf", "-d", BUILD / "lib/libicelcd.so"))
    assert set(needed) - {"libc", "libm", "libusb-1.0"} == {"libftdi1", "libinih"}
