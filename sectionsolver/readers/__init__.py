"""A file in, a Section out. The suffix picks the format."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import InputError, located
from ..units import Quantity, length_unit

if TYPE_CHECKING:
    from ..geometry.section import Section

SECTION_FILES = (".toml", ".json")
POINT_LISTS = (".csv", ".tsv", ".txt", ".dat", ".xy", ".xyz", ".pts")
MAX_INCLUDE_DEPTH = 16
MAX_FILES = 1000


@dataclass(frozen=True)
class Request:
    """What to read, and how."""

    path: Path
    unit: str | None = None
    layers: tuple[str, ...] = ()
    snap: Quantity | None = None
    included_by: tuple[Path, ...] = ()
    opened: list[Path] = field(default_factory=list)  # shared by all the files of one load


def load(
    path: str | os.PathLike[str],
    *,
    unit: str | None = None,
    layers: str | Iterable[str] = (),
    snap: Quantity | None = None,
) -> "Section":
    """Read a section file, a DXF drawing or a list of points.

    `unit` says what the file's numbers are, and never rescales them. `layers` picks layers of a
    drawing. `snap` is the widest gap to close between loose ends, or between parts.
    """
    layers = (layers,) if isinstance(layers, str) else tuple(layers)
    return read(Request(Path(path), length_unit(unit), layers, snap))


def read(request: Request) -> "Section":
    path, suffix = request.path, request.path.suffix.lower()
    with located(str(path)):
        _refuse_runaway(request)
        if suffix == ".dwg":
            raise InputError("DWG files cannot be read: export the drawing as a DXF")
        if suffix == ".dxf":
            from .dxf import read_dxf as reader
        elif suffix in SECTION_FILES:
            from .section_file import read_section_file as reader
        elif suffix in POINT_LISTS:
            from .points import read_points as reader
        else:
            known = ", ".join((".dxf", *SECTION_FILES, *POINT_LISTS))
            raise InputError(f"unknown kind of file; the suffix must be one of {known}")
        if request.layers and suffix != ".dxf":
            raise InputError("only a DXF drawing has layers to pick")
        section = reader(request)
    return replace(section, name=section.name or path.stem)


def _refuse_runaway(request: Request) -> None:
    request.opened.append(request.path)
    if "\0" in str(request.path):
        raise InputError("this is not a valid file name")
    if os.path.realpath(request.path) in map(os.path.realpath, request.included_by):
        raise InputError("the file includes itself")
    if len(request.included_by) > MAX_INCLUDE_DEPTH:
        raise InputError(f"files include each other more than {MAX_INCLUDE_DEPTH} deep")
    if len(request.opened) > MAX_FILES:
        raise InputError(f"more than {MAX_FILES:,} files are included")
