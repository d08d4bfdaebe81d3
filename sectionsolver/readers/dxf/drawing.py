"""Open a drawing, walk through its blocks, and set aside what is not the section."""

import io
import logging
import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import ezdxf
import numpy as np
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader

from ...arrays import Array
from ...errors import InputError, unknown
from ..text import read_bytes, read_text
from .entities import SpaceCurves, curves_of, hatch_curves

MAX_ENTITIES = 100_000
MAX_CURVES = 100_000
MAX_BLOCK_DEPTH = 32

_BROKEN_LINE = re.compile(r"cent(er|re)|mitte|dash|dot|hidden|phantom|divide|border|iso\d", re.I)
_ANNOTATION_LAYER = re.compile(
    r"(\w{1,2}[-_ ])?(anno\w*(-\w+)*|defpoints|dims?|dimensions?|texts?|notes?|leaders?|hatch(ing)?"
    r"|(cent(er|re)|construction|hidden)([-_ ]?(lines?|marks?))?"
    r"|axis|axes|title[-_ ]?block)[-_ ]?\d*",
    re.I,
)

# ezdxf logs what it repairs; without a handler, Python would print that.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@dataclass
class Drawing:
    curves: list[tuple[str, SpaceCurves]] = field(default_factory=list)  # each with its layer
    labels: list[Array] = field(default_factory=list)  # where text stands
    notes: list[str] = field(default_factory=list)


def open_drawing(path: Path) -> tuple[Document, int]:
    """The document, and the unit code that the file itself states."""
    data = read_bytes(path)
    if data.startswith(b"AC10"):
        raise InputError("this is a DWG file, which cannot be read: export the drawing as a DXF")
    binary = data.startswith(b"AutoCAD Binary DXF")
    text, guessed = ("", []) if binary else read_text(path)
    try:
        if binary:
            document = Document.load(binary_tags_loader(data))
        elif guessed and b"$DWGCODEPAGE" in data:  # ezdxf knows the code page that it names
            document = ezdxf.readfile(path)
        else:
            lines = (f"{line.rstrip()}\n" for line in text.strip("\n").split("\n"))
            document = ezdxf.read(io.StringIO(_with_version("".join(lines))))
        document.modelspace()
    except Exception as error:  # a damaged file can fail anywhere in ezdxf
        cause = " ".join(str(error).split())[:200] or "it ends too soon"
        raise InputError(f"not a readable DXF file ({cause}): export it again") from None
    stated = b"$INSUNITS" in data or "$INSUNITS" in text  # ezdxf makes up a header that is missing
    return document, document.header.get("$INSUNITS", 0) if stated else 0


def _with_version(text: str) -> str:
    """Taking a file for R12, ezdxf would give newer entities default sizes instead of their own."""
    if not re.search(r"AcDb(Ellipse|Spline|Polyline|Hatch)\b", text):
        return text
    if "$ACADVER" in text:
        return re.sub(r"(\$ACADVER\s+1\s+)AC100\d", r"\1AC1015", text, count=1)
    version = "HEADER\n9\n$ACADVER\n1\nAC1015\n"
    text, headers = re.subn(r"(SECTION\s+2\s+)HEADER\s*\n", lambda m: m[1] + version, text, count=1)
    return text if headers else f"0\nSECTION\n2\n{version}0\nENDSEC\n{text}"


def read_drawing(document: Document, layers: tuple[str, ...]) -> Drawing:
    walk = _Walk(document, {layer.casefold() for layer in layers})
    with np.errstate(all="ignore"):  # coordinates that are not finite are refused later
        walk.through(document.modelspace(), np.eye(4), None, None, ())
    for layer in layers:
        if layer.casefold() not in {seen.casefold() for seen in walk.layers}:
            raise unknown("layer", layer, sorted(walk.layers))

    # Lines that look like annotation, and then hatches, are the section only if nothing else is.
    drawing, left_out = walk.drawing, walk.left_out
    chosen = next(
        (kind for kind in (_PLAIN, _HATCH, _BROKEN, _ANNOTATION) if walk.found[kind]), None
    )
    if chosen is None:
        holds = ", ".join(f"{count} × {what}" for what, count in left_out.items()) or "nothing"
        raise InputError(
            f"there is no outline to read: the model space holds {holds}. Explode regions and "
            "solids into curves, and name a layer that is frozen or off with --layer"
        )
    drawing.curves = walk.found.pop(chosen)
    if chosen != _PLAIN:
        drawing.notes.append(f"The outline was taken from {chosen}.")
    left_out.update({kind: len(found) for kind, found in walk.found.items() if found})
    if left_out:
        listed = ", ".join(f"{what} ({count})" for what, count in sorted(left_out.items()))
        drawing.notes.append(f"Left out of the drawing: {listed}.")
    drawing.notes[:] = dict.fromkeys(drawing.notes)
    return drawing


_PLAIN, _HATCH = "curves", "hatch boundaries"
_BROKEN, _ANNOTATION = "centre lines or dashed lines", "lines on annotation layers"


class _Walk:
    def __init__(self, document: Document, picked: set[str]) -> None:
        self.document, self.picked = document, picked
        self.table = {layer.dxf.get("name", "").casefold(): layer for layer in document.layers}
        self.drawing = Drawing()
        self.found: dict[str, list[tuple[str, SpaceCurves]]] = {
            kind: [] for kind in (_PLAIN, _HATCH, _BROKEN, _ANNOTATION)
        }
        self.left_out = Counter[str]()
        self.layers: set[str] = set()
        self.entities = self.pieces = 0

    def through(
        self,
        entities: Any,
        matrix: Array,
        block_layer: str | None,
        block_linetype: str | None,
        blocks: tuple[str, ...],
        picked: bool = False,
    ) -> None:
        """Inside a block, layer 0 and the linetype BYBLOCK stand for those of its INSERT."""
        for entity in entities:
            self._count(1, 0)
            kind = entity.dxftype()
            if not entity.dxf.is_supported("layer"):
                self.left_out[kind] += 1
                continue
            layer = block_layer if block_layer and entity.dxf.layer == "0" else entity.dxf.layer
            self.layers.add(layer)
            record, named = self.table.get(layer.casefold()), layer.casefold() in self.picked
            linetype = entity.dxf.linetype.upper()
            if linetype == "BYLAYER":
                linetype = record.dxf.linetype if record else ""
            elif linetype == "BYBLOCK":
                linetype = block_linetype or ""
            hidden = (
                record
                and not named
                and (record.is_frozen() or (record.is_off() and kind != "INSERT"))
            )
            try:
                if hidden or entity.dxf.invisible:
                    self.left_out[f"hidden entities on layer {layer!r}"] += 1
                elif kind == "INSERT":
                    self._insert(entity, matrix, layer, linetype, blocks, picked or named)
                elif picked or named or not self.picked:
                    self._take(entity, matrix if blocks else None, layer, linetype, named)
            except _Refusal:
                raise
            except (
                ValueError,
                ArithmeticError,
                LookupError,
                TypeError,
                AttributeError,
                ezdxf.DXFError,
            ) as error:
                where = f"the {kind} on layer {layer!r} (handle {entity.dxf.handle})"
                raise _Refusal(f"{where} is damaged: {error}") from None

    def _insert(
        self,
        insert: Any,
        matrix: Array,
        layer: str,
        linetype: str,
        blocks: tuple[str, ...],
        picked: bool,
    ) -> None:
        name, block = insert.dxf.name, insert.block()
        if name in blocks:
            raise _Refusal(f"block {name!r} contains itself")
        if len(blocks) >= MAX_BLOCK_DEPTH:
            raise _Refusal(f"blocks nest more than {MAX_BLOCK_DEPTH} deep, at {name!r}")
        if block is None or block.block_record.is_xref:
            raise _Refusal(f"block {name!r} is not in this file: bind or remove it")
        self._count(insert.mcount, 0)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            placed = np.array(list(copy.matrix44().rows())) @ matrix
            self.through(block, placed, layer, linetype, (*blocks, name), picked)

    def _take(
        self, entity: Any, matrix: Array | None, layer: str, linetype: str, named: bool
    ) -> None:
        kind = entity.dxftype()
        if kind in ("HATCH", "MPOLYGON"):
            group, curves = _HATCH, list(hatch_curves(entity))
        elif (curve := curves_of(entity)) is None:
            self.left_out[kind] += 1
            if kind in ("TEXT", "MTEXT", "DIMENSION") and matrix is None:
                spot = entity.dxf.get("defpoint" if kind == "DIMENSION" else "insert", (0, 0, 0))
                self.drawing.labels.append(np.array(tuple(spot), dtype=float))
            return
        else:
            group, curves = _PLAIN, [curve]
            if _BROKEN_LINE.search(linetype):
                group = _BROKEN
            elif not named and _ANNOTATION_LAYER.fullmatch(layer):
                group = _ANNOTATION
            if getattr(entity, "has_width", False):
                self.drawing.notes.append(
                    "A polyline's width was ignored: its centre line was read."
                )
            if kind == "SPLINE" and not len(entity.control_points):
                self.drawing.notes.append(
                    "A spline has only fit points; a cubic was laid through them."
                )
        for curve in curves:
            self._count(0, len(curve.points))
            curve = curve if matrix is None else curve.transformed(matrix)
            if np.isnan(curve.points).any():
                raise InputError("a coordinate is not a number")
            if len(curve.points):
                self.found[group].append((layer, curve))

    def _count(self, entities: int, pieces: int) -> None:
        self.entities += entities
        self.pieces += pieces
        if self.entities > MAX_ENTITIES:
            raise _Refusal(f"the drawing has more than {MAX_ENTITIES:,} entities, blocks expanded")
        if self.pieces > MAX_CURVES:
            raise _Refusal(f"the drawing has more than {MAX_CURVES:,} curves")


class _Refusal(InputError):
    """A complaint that already names its place."""
