"""Solve many sections on all cores, and write a row for each as it is done."""

import argparse
import csv
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, TextIO

from ..batches import Row, batch
from ..errors import InputError, located
from ..files import check_output
from . import common
from .terminal import say

_COLUMNS = """index name error unit area centroid_x centroid_y bodies holes J J_lower J_upper
converged GJ Wt Wt_nominal singular_corners"""
_PROPERTY_COLUMNS = """perimeter mass_per_length Ixx Iyy Ixy I11 I22 principal_angle
elastic_moduli_x elastic_moduli_y plastic_moduli_x plastic_moduli_y shear_centre_x shear_centre_y
shear_centre_trefftz_x shear_centre_trefftz_y shear_areas_x shear_areas_y Cw monosymmetry_x
monosymmetry_y Wt_plastic EA EIxx EIyy EIxy ECw"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("inputs", nargs="+", metavar="FILE", help="sections, or a CSV with a `shape` column")
    add("--output", type=Path, metavar="FILE", help="a .csv or .jsonl file (standard output)")
    add("--json", action="store_true", help="write JSON Lines to standard output, not CSV")
    add("--properties", action="store_true", help="compute all the beam properties")
    add("--workers", type=int, metavar="N", help="how many processes (one for each core)")
    common.add_reading(parser)


def run(options: argparse.Namespace) -> int:
    output = options.output and check_output(options.output, (".csv", ".jsonl"))
    if output and output.resolve() in {Path(name).resolve() for name in options.inputs}:
        raise InputError(f"{output} is one of the inputs, and would be overwritten")
    if options.json and output and output.suffix.lower() == ".csv":
        raise InputError("--json writes JSON Lines: give the output the suffix .jsonl")
    sources = [
        common.reading_options(options) | s for name in options.inputs for s in _sources(name)
    ]
    if not sources:
        raise InputError("the table has no rows")
    rows = batch(sources, workers=options.workers, rtol=options.rtol, properties=options.properties)
    failed = unconverged = 0
    with _opened(output) as stream, closing(rows), _progress_bar(len(sources), stream) as advance:  # type: ignore[type-var]
        as_json = options.json or (output and output.suffix.lower() == ".jsonl")
        write = _json_writer(stream) if as_json else _csv_writer(stream, options.properties)
        for row in rows:
            write(row)
            stream.flush()
            advance()
            failed += row["error"] is not None
            unconverged += row.get("converged") is False
    if failed:
        say(f"error: {failed} of {len(sources)} sections failed; their rows say why")
    if unconverged:
        say(f"warning: {unconverged} of {len(sources)} sections did not reach the tolerance")
    return 2 if failed else 3 if unconverged else 0


def _sources(name: str) -> list[dict[str, Any]]:
    path = Path(name)
    if not path.exists() and (matches := sorted(path.parent.glob(path.name or "?"))):
        return [
            source for match in matches for source in _sources(str(match))
        ]  # Windows' shells leave * to us
    if path.suffix.lower() in (".csv", ".tsv", ".txt") and path.is_file():
        from ..readers.shape_table import read_shape_table

        with located(name):
            if (rows := read_shape_table(path)) is not None:
                return rows
    return [{"file": name, "name": name}]


@contextmanager
def _opened(path: Path | None) -> Iterator[TextIO]:
    if path is None:
        yield sys.stdout
        return
    try:
        with path.open("w", encoding="utf-8", errors="replace", newline="") as stream:
            yield stream
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def _json_writer(stream: TextIO) -> Callable[[Row], object]:
    return lambda row: stream.write(json.dumps(row, allow_nan=False) + "\n")


def _csv_writer(stream: TextIO, properties: bool) -> Callable[[Row], object]:
    columns = [*_COLUMNS.split(), *(_PROPERTY_COLUMNS.split() if properties else ()), "notes"]
    writer = csv.DictWriter(stream, columns, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    return lambda row: writer.writerow({key: _as_text(value) for key, value in _flat(row).items()})


def _flat(row: Row) -> Row:
    if row["error"] is not None:
        return row
    flat = row | dict(zip(("J_lower", "J_upper"), row["J_bounds"], strict=True))
    for key, value in row.items():
        if isinstance(value, list) and len(value) == 2:
            flat[f"{key}_x"], flat[f"{key}_y"] = value
    return flat | {
        "singular_corners": len(row["singular_corners"]),
        "notes": " ".join(row["notes"]),
    }


def _as_text(value: Any) -> Any:
    """A spreadsheet would run a name that begins like a formula."""
    risky = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if risky else value


@contextmanager
def _progress_bar(total: int, results: TextIO) -> Iterator[Callable[[], None]]:
    """Rows that appear on the terminal are progress enough."""
    if not sys.stderr.isatty() or results.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=Console(stderr=True), redirect_stdout=False) as bar:
        task = bar.add_task("solving", total=total)
        yield lambda: bar.advance(task)
