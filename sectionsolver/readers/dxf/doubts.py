"""Refuse loops that nest well, but may not be the section that the drawing means."""

import re

import numpy as np
import shapely

from ...arrays import Array, xy
from ...errors import InputError, place
from ...geometry.arrangement import OUTSIDE
from ...geometry.nesting import Nest
from .chains import RELATIVE_GAP, Loop

_HOLE_LAYER = re.compile(r"hole|inner|inside|interior|void|bore|cut|drill|cavit|pocket", re.I)
_ISO_SHEETS = [(297, 210), (420, 297), (594, 420), (841, 594), (1189, 841)]
_ANSI_SHEETS = [(11, 8.5), (17, 11), (22, 17), (34, 22), (44, 34)]


def check_nest(
    nest: Nest, loops: list[Loop], labels: Array, picked: bool, notes: list[str]
) -> None:
    """Layers that the user `picked` are taken as drawn."""
    for loop, parent in nest.parent.items():
        if parent != OUTSIDE:
            around = loops[parent].curves
            wall = (nest.area[parent] - nest.area[loop]) / around.lengths.sum()
            if wall < RELATIVE_GAP * around.size / 5:
                raise InputError(
                    f"two outlines nearly coincide, as at {place(around.start[0], around.size)}: "
                    "erase one of them"
                )
    if not picked:
        _refuse_stacked_layers(nest, loops)
        for loop in set(nest.parent.values()) - {OUTSIDE}:
            if nest.parent[loop] == OUTSIDE and _is_rectangle(nest, loops, loop):
                _doubt_frame(nest, loops, loop, labels, notes)


def _refuse_stacked_layers(nest: Nest, loops: list[Loop]) -> None:
    stacked = [(loop, parent) for loop, parent in nest.parent.items() if parent != OUTSIDE]
    # A hole that another layer repeats may be a second part that fills it.
    stacked += [(copy, loop) for copy, loop in nest.repeats.items() if nest.parent[loop] != OUTSIDE]
    for loop, other in stacked:
        inner, outer = loops[loop].layers, loops[other].layers
        if not inner & outer and not all(map(_HOLE_LAYER.search, inner)):
            raise InputError(
                f"an outline on layer {min(inner)!r} lies within one on layer {min(outer)!r}, at "
                f"{place(loops[loop].curves.start[0], loops[other].curves.size)}. It may be "
                "another profile, or the section in a frame; if it is a hole, name both layers"
            )


def _is_rectangle(nest: Nest, loops: list[Loop], loop: int) -> bool:
    points = loops[loop].curves.points
    return bool(nest.area[loop] > (1 - 1e-4) * np.ptp(points.real) * np.ptp(points.imag))


def _doubt_frame(
    nest: Nest, loops: list[Loop], frame: int, labels: Array, notes: list[str]
) -> None:
    """A rectangle with little in it is a bar with holes, or the border of a sheet."""

    def within(outer: int) -> list[int]:
        return [loop for loop, parent in nest.parent.items() if parent == outer]

    contents, bordered = within(frame), False
    if len(contents) == 1 and nest.area[contents[0]] > 0.7 * nest.area[frame]:
        contents, bordered = within(contents[0]), True
    share = sum(nest.area[loop] for loop in contents) / nest.area[frame]
    if not contents or share > 0.2:
        return
    corners = xy(loops[frame].curves.start)
    low, high = corners.min(axis=0), corners.max(axis=0)
    sides = np.sort(high - low)[::-1]
    margins = np.vstack([(_ISO_SHEETS - sides) / 30, (_ANSI_SHEETS - sides) / 1.0])
    largest = max(contents, key=nest.area.__getitem__)
    hull = shapely.convex_hull(shapely.multipoints(xy(loops[largest].curves.start)))
    signs = [
        ((margins > -1e-3) & (margins <= 1)).all(axis=1).any() and len(contents) < 4,
        ((xy(labels) > low) & (xy(labels) < high)).all(axis=1).any(),
        bordered and _is_rectangle(nest, loops, within(frame)[0]) and share < 0.1,
        not set(nest.parent.values()).isdisjoint(contents),
        nest.area[largest] < 0.7 * hull.area and share < 0.05,
    ]
    what = f"{high[0] - low[0]:.4g} × {high[1] - low[1]:.4g} rectangle"
    if any(signs):
        raise InputError(
            f"the {what} from {place(complex(*low), sides[0])} looks like a sheet frame: erase it "
            "or give it a layer of its own. If it is the section, name its layer with "
            f"--layer {min(loops[frame].layers)}"
        )
    if share < 0.05:
        notes.append(f"The outer {what} was taken as material. If it is a frame, erase it.")
