"""Finds the places where a small fault can be planted in Verilog or C."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# Operators stand between spaces in this project, which tells them from pointers and reductions.
BOTH = [
    (" == ", " != "),
    (" != ", " == "),
    (" && ", " || "),
    (" || ", " && "),
    (" + ", " - "),
    (" - ", " + "),
    (" < ", " >= "),
    (" > ", " <= "),
    (" >= ", " < "),
    (" << ", " >> "),
    (" >> ", " << "),
    (" & ", " | "),
    (" | ", " & "),
    (" ^ ", " | "),
    (r"!(?=[a-z(])", ""),
]
SWAPS = {
    ".v": [*BOTH, (r"(?<=<= )1'b0", "1'b1"), (r"(?<=<= )1'b1", "1'b0")],
    ".c": [*BOTH, (" <= ", " > "), (" * ", " / "), (" / ", " * "), (" += ", " -= ")],
}
NOT_CODE = re.compile(r'//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|^[#`][^\n]*', re.S | re.M)
# In Verilog, the arithmetic in brackets mostly sizes a net, and is the linter's to check.
WIDTHS = re.compile(r"\[[^\[\]\n]*:[^\[\]\n]*\]")


@dataclass(frozen=True)
class Fault:
    path: Path
    start: int
    end: int
    replacement: str

    def planted_in(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]

    def describe(self, text: str) -> str:
        line = text.count("\n", 0, self.start)
        before, after = (t.splitlines()[line].strip() for t in (text, self.planted_in(text)))
        return f"{self.path}:{line + 1}\n    - {before}\n    + {after}"


def blanked(pattern: re.Pattern[str], text: str) -> str:
    return pattern.sub(lambda match: "\0" * len(match.group()), text)


def faults_in(path: Path) -> Iterator[Fault]:
    code = blanked(NOT_CODE, path.read_text(encoding="utf-8"))
    if path.suffix == ".v":
        code = blanked(WIDTHS, code)
    for found, replacement in SWAPS[path.suffix]:
        for match in re.finditer(re.escape(found) if found[0] == " " else found, code):
            yield Fault(path, match.start(), match.end(), replacement)
