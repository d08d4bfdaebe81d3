"""The shaft file."""

import os
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from ..errors import InputError, located
from ..geometry.section import Section
from ..readers import SECTION_FILES, Request
from ..readers.document import Materials, lowered, read_document, table, tables, text_of
from ..readers.section_file import read_part
from ..units import length_unit
from .member import MAX_ENTRIES, Design, DistributedTorque, Segment, Shaft, Support, Torque, Twist


def load(path: str | os.PathLike[str], *, unit: str | None = None) -> Shaft:
    """Read a shaft file. `unit` says what its numbers are, and never rescales them."""
    return read_shaft(Path(path), unit)[0]


def read_shaft(path: Path, unit: str | None) -> tuple[Shaft, dict[str, Any] | None]:
    """The shaft, and the arguments for `size` if the file asks for sizing."""
    with located(str(path)):
        if path.suffix.lower() not in SECTION_FILES:
            raise InputError("a shaft file must end in .toml or .json")
        document, notes = read_document(path, ["segments", "supports", "loads", "design", "size"])
        request = Request(path, length_unit(unit) or document["unit"])
        if document["unit"] not in (None, request.unit):
            notes.append(
                f"The file says {document['unit']}, but its numbers were taken as {request.unit}."
            )
        materials = Materials(document)
        readers = {
            "segments": lambda entry: _segment(entry, materials, request),
            "supports": lambda entry: _record(Support, entry),
            "loads": _load,
        }
        entries: dict[str, Any] = {key: [] for key in readers}
        for key, reader in readers.items():
            for number, entry in enumerate(tables(document, key)[: MAX_ENTRIES + 1], 1):
                with located(f"{key[:-1]} {number}"):
                    entries[key].append(reader(entry))
        with located("design"):
            design = _record(Design, document["design"]) if "design" in document else None
        with located("size"):
            sizing = _sizing(document["size"]) if "size" in document else None
        name = document["name"] or path.stem
        return Shaft(
            **entries, design=design, unit=request.unit, name=name, notes=tuple(notes)
        ), sizing


def _record(kind: Any, entry: object, required: int = 1) -> Any:
    keys = [field.name for field in fields(kind)]
    given = table(entry, "it", keys)
    for key in keys[: 0 if kind is Design else required]:
        if key not in given:
            raise InputError(f"{key} is missing")
    return kind(**given)


def _load(entry: object) -> Torque | DistributedTorque | Twist:
    kinds = Torque, DistributedTorque, Twist
    given = table(
        entry, "it", dict.fromkeys(field.name for kind in kinds for field in fields(kind))
    )
    kind = (
        Twist
        if "twist" in given
        else DistributedTorque
        if given.keys() & {"span", "torque_per_length"}
        else Torque
    )
    if extra := given.keys() - {field.name for field in fields(kind)}:
        raise InputError(
            f"{min(extra)} does not go with its other keys: give each load a table of its own"
        )
    return _record(kind, given, 1 if kind is Torque else 2)


def _segment(entry: object, materials: Materials, request: Request) -> Segment:
    given = table(entry, "it", ["material", *(field.name for field in fields(Segment))])
    material = given.pop("material", None)
    for key in {"section", "end_section"} & given.keys():
        with located(key):
            given[key] = _section(given[key], material, materials, request)
    return _record(Segment, given, required=2)


def _section(entry: object, material: object, materials: Materials, request: Request) -> Section:
    part = lowered({"file": entry} if isinstance(entry, str) else entry, "it")
    if material is not None and part.setdefault("material", material) != material:
        raise InputError("it names one material, and its segment another")
    section, cut = read_part(part, materials, replace(request, opened=[]))
    if cut:
        raise InputError("it cannot be a cut")
    return section


def _sizing(entry: object) -> dict[str, Any]:
    given = table(entry, "it", ("dimension", "find", "segments", "start"))
    if "dimension" not in given:
        raise InputError("dimension is missing")
    numbers = given.get("segments", [])
    given["segments"] = numbers if isinstance(numbers, list) else [numbers]
    return given | {
        key: text_of(given[key], key).lower() for key in ("dimension", "find") if key in given
    }
