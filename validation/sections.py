"""Sections against closed forms and published tables."""

from functools import cache
from math import pi, sqrt

import numpy as np

import sectionsolver as ss
from sectionsolver import exact, shapes

from .case import EXACT, MESHED, PEAK, PRINTED, TABLE, Case, Group

default = cache(ss.solve)
properties = cache(lambda section: ss.properties(section, rtol=1e-6, poisson=1 / 3))


@cache
def precise(section: ss.Section) -> ss.Result:
    return ss.solve(section, rtol=1e-8, stress_rtol=1e-6)


def closed_form(name: str, section: ss.Section, known: exact.Exact) -> list[Case]:
    cases = [Case(f"{name}: J", known.J, lambda: ss.solve(section, rtol=1e-8).J, EXACT)]
    if known.Wt:
        cases.append(Case(f"{name}: Wt", known.Wt, lambda: default(section).Wt, PEAK))
    return cases


def same(name: str, **dimensions: float) -> list[Case]:
    label = f"{name}, " + ", ".join(f"{key} {value}" for key, value in dimensions.items())
    return closed_form(
        label, getattr(shapes, name)(**dimensions), getattr(exact, name)(**dimensions)
    )


def disc(diameter: float, G: float | None = None) -> ss.Section:
    return shapes.circle(diameter=diameter, material=G and ss.Material(f"G {G}", G=G))


def oval(scale: float) -> ss.Section:
    return shapes.ellipse(width=5 * scale, height=2 * scale)


CLOSED_FORMS = Group(
    "Closed forms",
    "`sectionsolver.exact`, which shares no code with the solver",
    [
        *same("circle", diameter=2),
        *same("tube", diameter=30, thickness=5),
        *same("ellipse", width=5, height=2),
        *same("rectangle", width=24, height=16),
        *(case for angle in (30, 90, 180, 270) for case in same("sector", radius=1, angle=angle)),
        *closed_form("triangle, side 1", shapes.polygon(sides=3, side=1), exact.triangle(side=1)),
        *closed_form(
            "hollow ellipse, ratio 0.8",
            oval(1) - oval(0.8),
            exact.hollow_ellipse(width=5, height=2, ratio=0.8),
        ),
        *closed_form(
            "grooved shaft, diameter 40, groove 2",
            disc(40) - disc(4).moved(20, 0),
            exact.grooved_shaft(diameter=40, groove_radius=2),
        ),
        *closed_form(
            "concentric, diameters 2 and 3, G 5 and 2",
            disc(2, 5) | (disc(3, 2) - disc(2)),
            exact.concentric(diameters=[2, 3], moduli=[5, 2]),
        ),
    ],
)


def rectangle(ratio: float, alpha: str, beta: str, rule=TABLE) -> list[Case]:
    bar = shapes.rectangle(width=ratio, height=1)
    edge = "The exact value, 0.2915002, lies on a rounding edge." * (ratio == 5)
    return [
        Case(f"a/b = {ratio}: α", alpha, lambda: precise(bar).Wt / ratio, rule, edge),
        Case(f"a/b = {ratio}: β", beta, lambda: precise(bar).J / ratio, rule),
    ]


RECTANGLES = Group(
    "Rectangles",
    "the table of α and β that textbooks of mechanics of materials print",
    [
        *rectangle(1, "0.208", "0.1406"),
        *rectangle(1.2, "0.219", "0.166"),
        *rectangle(1.5, "0.231", "0.196"),
        *rectangle(2, "0.246", "0.229"),
        *rectangle(2.5, "0.258", "0.249"),
        *rectangle(3, "0.267", "0.263"),
        *rectangle(4, "0.282", "0.281"),
        *rectangle(5, "0.291", "0.291"),
        *rectangle(10, "0.312", "0.312"),
        *rectangle(10_000, "0.333", "0.333"),
    ],
)


def polygon(sides: int, J: str, Wt: str) -> list[Case]:
    bar = shapes.polygon(sides=sides, side=1)
    return [
        Case(f"{sides} sides: J/s⁴", J, lambda: precise(bar).J, EXACT),
        Case(f"{sides} sides: Wt/s³", Wt, lambda: precise(bar).Wt, PRINTED),
    ]


def handbook(sides: int, key: str, power: int, printed: str) -> Case:
    bar, d = shapes.polygon(sides=sides, side=1), 1 / np.tan(pi / sides)
    name = f"{sides} sides, handbook: {key}/(d{'²' * (power - 1)}A)"
    return Case(name, printed, lambda: getattr(precise(bar), key) / (d**power * bar.area), PRINTED)


POLYGONS = Group(
    "Regular polygons",
    "independent bracketed finite elements, and the usual handbook coefficients",
    [
        *polygon(5, "0.44232012", "0.504525"),
        *polygon(6, "1.03545895", "0.975179"),
        *polygon(8, "3.65181291", "2.588730"),
        handbook(6, "J", 2, "0.133"),
        handbook(6, "Wt", 1, "0.217"),
        handbook(8, "J", 2, "0.130"),
    ],
)


def elliptical_wall(offset: float, arcs: int = 256) -> np.ndarray:
    """Arcs through points that lie `offset` outside an ellipse with semi-axes 8 and 5."""
    a = np.arange(2 * arcs) * pi / arcs
    z = 8 * np.cos(a) + 5j * np.sin(a) + offset * np.sign(5 * np.cos(a) + 8j * np.sin(a))
    start, middle, end = z[::2], z[1::2], np.roll(z[::2], -1)
    return np.column_stack(
        [start.real, start.imag, np.tan(np.angle((end - middle) / (middle - start)) / 2)]
    )


B1 = ss.Section.polygon(elliptical_wall(0.5), [elliptical_wall(-0.5)])
B2 = ss.Section.polygon(
    [(-0.5, -9.5), (8, -9.5), (8, -8.5), (0.5, -8.5), (0.5, 8.5), (8, 8.5), (8, 9.5), (-0.5, 9.5)]
)
B7 = ss.thinwall.CentreLine(
    [(8 * sqrt(3), 8), (-8 * sqrt(3), 8)], [(0, 1, 0.5, 1 / sqrt(3))]
).section()
B8 = shapes.rectangle(width=15, height=2, material=ss.Material("first", E=10.4e6, nu=0.3))
B8 |= B8.with_material(ss.Material("second", E=18.5e6, nu=0.3)).moved(15, 0)
_UPPER_BOUND = (
    "The printed J is {} % high: a coarse mesh of the warping problem always overestimates."
)

PILKEY = Group(
    "Pilkey's examples",
    "W. D. Pilkey, *Analysis and Design of Elastic Beams* (2002), appendix B, as the tests of "
    "sectionproperties quote it. ν = 1/3, and α is area over shear area",
    [
        Case("B.1, p. 434: area", "41.38626", lambda: B1.area, MESHED),
        Case("B.1: J", "1537.382", lambda: properties(B1).J, MESHED),
        Case("B.1: Cw", "451.910", lambda: properties(B1).Cw, MESHED),
        Case(
            "B.2, p. 437: J",
            "11.28862",
            lambda: properties(B2).J,
            MESHED,
            _UPPER_BOUND.format(0.18),
        ),
        Case("B.2: J, bracketed independently", "11.268232", lambda: properties(B2).J, PRINTED),
        Case("B.2: Cw", "12763.15", lambda: properties(B2).Cw, MESHED),
        Case("B.2: shear centre x", "-2.86769", lambda: properties(B2).shear_centre[0], MESHED),
        Case("B.2: αx", "3.40789", lambda: B2.area / properties(B2).shear_areas[0], MESHED),
        Case("B.2: αy", "2.15337", lambda: B2.area / properties(B2).shear_areas[1], MESHED),
        Case("B.7, p. 451: J", "1.38355", lambda: properties(B7).J, MESHED),
        Case("B.7: Cw", "1046.492", lambda: properties(B7).Cw, MESHED),
        Case("B.7: shear centre y", "17.83662", lambda: properties(B7).shear_centre[1], MESHED),
        Case("B.7: αx", "1.50823", lambda: B7.area / properties(B7).shear_areas[0], MESHED),
        Case("B.7: αy", "4.60034", lambda: B7.area / properties(B7).shear_areas[1], MESHED),
        Case(
            "B.8, p. 454: J",
            "106.22",
            lambda: properties(B8).J,
            MESHED,
            _UPPER_BOUND.format("0.10"),
        ),
        Case("B.8: J, bracketed independently", "106.11666", lambda: properties(B8).J, PRINTED),
    ],
)


def rolled(name: str, sizes: tuple[float, ...], It: str, Iw: str) -> list[Case]:
    beam = shapes.i(**dict(zip(("height", "width", "web", "flange", "radius"), sizes, strict=True)))
    return [
        Case(f"{name}: It, cm⁴", It, lambda: properties(beam).J / 1e4, PRINTED),
        Case(f"{name}: Iw, cm⁶", Iw, lambda: properties(beam).Cw / 1e6, PRINTED),
    ]


ROLLED = Group(
    "Rolled I sections",
    "the tables of eurocodepy. Catalogues that use a formula for the fillets differ by up to 4 %",
    [
        *rolled("IPE 80", (80, 46, 3.8, 5.2, 5), "0.6727", "115.1"),
        *rolled("IPE 300", (300, 150, 7.1, 10.7, 15), "19.75", "1.2426e5"),
        *rolled("HEA 280", (270, 280, 8, 13, 24), "61.39", "7.7014e5"),
        *rolled("HEM 450", (478, 307, 21, 40, 27), "1538", "9.0923e6"),
    ],
)


def heap(name: str, section: ss.Section, known: float) -> Case:
    return Case(name, known, lambda: ss.properties(section).Wt_plastic, PEAK)


PLASTIC = Group(
    "Fully plastic torque over shear yield stress",
    "the volumes of the sand heaps",
    [
        heap("circle, R = 1: 2πR³/3", disc(2), 2 * pi / 3),
        heap("tube, R = 2, r = 1: 2π(R³ − r³)/3", disc(4) - disc(2), 14 * pi / 3),
        heap("rectangle, 5 × 2: b²(3a − b)/6", shapes.rectangle(width=5, height=2), 4 * 13 / 6),
        heap("triangle, side 1: s³/12", shapes.polygon(sides=3, side=1), 1 / 12),
    ],
)
