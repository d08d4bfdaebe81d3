"""Each thin-walled formula approaches the exact value as the wall thins, at its expected rate."""

from collections.abc import Callable
from math import log2

import sectionsolver as ss
from sectionsolver import shapes
from sectionsolver.thinwall import CentreLine

from .case import RATE, Case, Group

NODES = [(0, 0), (1, 0), (1, 1), (0, 1), (1.5, 0), (1.5, 1)]
CELL = [(0, 1), (1, 2), (2, 3), (3, 0)]


def order(name: str, expected: int, make: Callable[[float], ss.Section]) -> Case:
    def measured() -> float:
        thick, thin = (
            ss.solve(make(t), rtol=1e-8).thin_wall.J_error_percent for t in (0.006, 0.003)
        )
        return log2(thick / thin)

    return Case(name, str(expected), measured, RATE)


def walls(*pairs: tuple[int, int]) -> Callable[[float], ss.Section]:
    return lambda t: CentreLine(NODES, [(*pair, t) for pair in pairs]).section()


THIN_WALLS = Group(
    "Thin-walled formulas: the order of the error in J",
    "theory. Ends and corners disturb a length of about t, so the error falls as t; a round tube "
    "has neither, and its error falls as t². Measured between t/size = 0.006 and 0.003",
    [
        order("strip", 1, lambda t: shapes.rectangle(width=1, height=t)),
        order("angle", 1, lambda t: shapes.angle(height=1, width=1, web=t, flange=t)),
        order("channel", 1, lambda t: shapes.channel(height=1, width=0.5, web=t, flange=t)),
        order("I", 1, lambda t: shapes.i(height=1, width=0.5, web=t, flange=t)),
        order("slit tube", 1, lambda t: shapes.slit_tube(diameter=1, thickness=t, slit=0.01)),
        order("round tube", 2, lambda t: shapes.tube(diameter=1, thickness=t)),
        order("square tube", 1, walls(*CELL)),
        order("hexagonal tube", 1, lambda t: shapes.polygonal_tube(sides=6, side=0.6, thickness=t)),
        order("two cells", 1, walls(*CELL, (1, 4), (4, 5), (5, 2))),
        order("a cell with fins", 1, walls(*CELL, (1, 4), (2, 5))),
    ],
)
