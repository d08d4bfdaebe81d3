"""Delimited text, as people and spreadsheets write it, split into rows of cells."""

import csv
import re
import unicodedata
from dataclasses import dataclass

from ..errors import InputError

_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,' ]\d+)*\.?|[.,]\d+)(?:[eEdD][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?:[.,' ]\d{3})+")
_COMMENT = re.compile(r"\s*(#(?![A-Z/0]+[!?]|N/A|\s*[,;\t])|//|%|!)")
_DELIMITERS = (";", "\t", "|", " ", ",")
MAX_LINE = 10_000


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]  # none for an empty row
    comment: bool = False


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def split_rows(text: str) -> tuple[list[Row], str]:
    """The rows, and the delimiter under which most of them hold two numbers or more."""
    lines = unicodedata.normalize("NFKC", text).replace("−", "-").split("\n")
    for number, line in enumerate(lines, 1):
        if len(line) > MAX_LINE:
            raise InputError(f"line {number} is longer than {MAX_LINE:,} characters")
    sample = [line for line in lines if line.strip()][:200]
    delimiter = max(
        _DELIMITERS,
        key=lambda d: sum(sum(map(is_number, split_line(line, d))) >= 2 for line in sample),
    )
    rows = []
    for number, line in enumerate(lines, 1):
        mark = _COMMENT.match(line)
        content = line[mark.end() :] if mark else re.sub(r"\s(#|//)\s.*", "", line)
        rows.append(Row(number, split_line(content, delimiter), bool(mark)))
    return rows, delimiter


def split_line(line: str, delimiter: str) -> list[str]:
    if re.fullmatch(r"\s*[(\[][^()\[\]]*[)\]],?\s*", line):  # a point written as (x, y)
        line = line.strip().strip("()[],")
    if delimiter == " ":
        cells = [cell.strip('"') for cell in line.split()]
    else:
        cells = [
            c.strip()
            for c in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
        ]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def decimal_mark(cells: list[tuple[int, str]], delimiter: str) -> str:
    """Whether these (line, number) cells use a point or a comma. The other groups thousands."""
    proof: dict[str, int] = {}
    for line, cell in cells:
        marks = re.findall(r"[.,]", cell)
        if len(set(marks)) == 2 or (len(marks) == 1 and not _GROUPED.fullmatch(cell)):
            proof.setdefault(marks[-1], line)
    if len(proof) == 2:
        raise InputError(
            f"line {proof['.']} has a decimal point, and line {proof[',']} a decimal comma"
        )
    if proof:
        return next(iter(proof))
    commas = [(line, cell) for line, cell in cells if "," in cell]
    if not commas:
        return "."
    if delimiter == ";" or len(commas) == len(cells):
        return ","
    line, cell = commas[0]
    raise InputError(
        f"line {line}: {cell} is ambiguous: "
        f"write {cell.replace(',', '')} or {cell.replace(',', '.')}"
    )


def to_number(cell: str, mark: str, line: int) -> float:
    whole, _, fraction = cell.lower().replace("d", "e").partition(mark)
    if _GROUPED.fullmatch(whole):
        whole = re.sub(r"[.,' ]", "", whole)
    try:
        number = float(f"{whole}.{fraction}" if fraction else whole)
    except ValueError:
        raise InputError(f"line {line}: {cell!r:.40} is not a number") from None
    if not abs(number) < 1e30:
        raise InputError(f"line {line}: {cell:.40} is out of range")
    return number
