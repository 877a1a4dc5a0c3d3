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
    line: int
    column: int

    @property
    def place(self) -> str:
        return f"{self.path}:{self.line}:{self.column}"

    def planted_in(self, text: str) -> str:
        return text[: self.start] + self.replacement + text[self.end :]

    def describe(self, text: str) -> str:
        old, new = (t.split("\n")[self.line - 1].strip() for t in (text, self.planted_in(text)))
        return f"{self.place}\n    - {old}\n    + {new}"


def blanked(pattern: re.Pattern[str], text: str) -> str:
    return pattern.sub(lambda match: "\0" * len(match.group()), text)


def faults_in(path: Path) -> Iterator[Fault]:
    text = path.read_text(encoding="utf-8")
    code = blanked(NOT_CODE, text)
    if path.suffix == ".v":
        code = blanked(WIDTHS, code)
    for found, replacement in SWAPS[path.suffix]:
        for match in re.finditer(re.escape(found) if found[0] == " " else found, code):
            start = match.start()
            line, column = text.count("\n", 0, start) + 1, start - text.rfind("\n", 0, start)
            yield Fault(path, start, match.end(), replacement, line, column)
