"""Worked problems on sections, in millimetres and newtons."""

from math import degrees, pi, radians, sqrt

import numpy as np

import sectionsolver as ss
from sectionsolver import shapes
from sectionsolver.thinwall import CentreLine

from .case import EXACT, PEAK, PRINTED, Case, Group
from .sections import default, disc, precise

STEEL, NITRIDE = ss.Material("steel", E=208e3, nu=0.3), ss.Material("coat", E=175e3, nu=0.25)


def coated(inner: float, outer: float) -> ss.Section:
    """A steel tube by its radii, with 2 mm of nitride."""
    return (
        disc(2 * outer + 4).with_material(NITRIDE) | disc(2 * outer).with_material(STEEL)
    ) - disc(2 * inner)


def at_twist(section: ss.Section, rate: float = 1.0) -> ss.Stress:
    return precise(section).stress(twist_rate=rate)


def s7() -> ss.Stress:
    return precise(CLAD).stress(torque=20e3)


def s8() -> ss.Stress:
    return at_twist(coated(30, 50), 0.0275e-3)


OVAL, ROUND = shapes.ellipse(width=6, height=2, material=STEEL), disc(2).with_material(STEEL)
BAR = shapes.rectangle(width=24, height=16, material=ss.Material(G=80e3))
LEGS = CentreLine([(100, 0), (0, 0), (0, 115)], [(0, 1, 10), (1, 2, 4)]).solve(torque=500e3)
ANGLE = shapes.angle(height=125, width=100, web=4, flange=10)
HEXAGON = CentreLine(
    [(50 * np.cos(k * pi / 3), 50 * np.sin(k * pi / 3)) for k in range(6)],
    [(k, (k + 1) % 6, 2) for k in range(6)],
).solve(torque=1)
SQUARE = shapes.rectangle(width=sqrt(pi), height=sqrt(pi), material=STEEL)
CLAD = disc(10).with_material(ss.Material("titanium", G=41e3)) | disc(8).with_material(
    ss.Material("steel", G=79e3)
)

SECTION_PROBLEMS = Group(
    "Worked problems: sections",
    "exercises from mechanics courses, with their answers worked out exactly",
    [
        Case(
            "S1 ellipse 3:1 over circle, equal twist: stress",
            1.8,
            lambda: at_twist(OVAL).tau_max / at_twist(ROUND).tau_max,
            PEAK,
        ),
        Case("S1 equal stress: torque", 3.0, lambda: default(OVAL).Wt / default(ROUND).Wt, PEAK),
        Case(
            "S2 24 × 16 bar twisted 15°: MPa",
            "710.05",
            lambda: at_twist(BAR, radians(15) / 400).tau_max,
            PRINTED,
            "The three-digit table gives 711. One solution prints 106.6, which is a slip.",
        ),
        Case("S3 two legs by Σbt³/3: J", "35787", lambda: LEGS.J, PRINTED),
        Case("S3 MPa", "139.7", lambda: LEGS.tau_max, PRINTED),
        Case("S3 °/m", "4.00", lambda: degrees(500e6 / (200e3 * LEGS.J)), PRINTED),
        Case(
            "S3 exactly, as an angle: J",
            "33775",
            lambda: precise(ANGLE).J,
            PRINTED,
            "The hand formula is 6 % too stiff.",
        ),
        Case("S3 nominal MPa", "148.0", lambda: 500e3 / precise(ANGLE).Wt_nominal, PRINTED),
        Case("S3 exact °/m", "4.24", lambda: degrees(500e6 / (200e3 * precise(ANGLE).J)), PRINTED),
        Case(
            "S4 hexagonal tube, a = 50, t = 2: τ/T",
            sqrt(3) / (9 * 50**2 * 2),
            lambda: HEXAGON.tau_max,
            EXACT,
        ),
        Case("S4 Gθ/T", 2 / (9 * 50**3 * 2), lambda: 1 / HEXAGON.J, EXACT),
        Case(
            "S5 circle over square of equal area: torque",
            "1.3551",
            lambda: precise(ROUND).Wt / precise(SQUARE).Wt,
            PRINTED,
            "The three-digit table gives 1.356 and 1.198.",
        ),
        Case(
            "S5 twist",
            "1.1970",
            lambda: at_twist(SQUARE).tau_max / at_twist(ROUND).tau_max,
            PRINTED,
        ),
        Case(
            "S6 tube turned by a couple: N",
            "7398.7",
            lambda: 400 * precise(disc(30) - disc(20)).Wt / 230,
            PRINTED,
        ),
        Case("S7 steel in titanium: N·m/rad", "555.3", lambda: precise(CLAD).GJ / 100e3, PRINTED),
        Case("S7 rad", "0.03602", lambda: 100 * s7().twist_rate, PRINTED),
        Case("S7 steel, MPa", "113.8", lambda: s7().tau_by_material["steel"], PRINTED),
        Case(
            "S7 titanium, least MPa", "59.06", lambda: s7().tau_min_by_material["titanium"], PRINTED
        ),
        Case(
            "S7 titanium, greatest MPa", "73.83", lambda: s7().tau_by_material["titanium"], PRINTED
        ),
        Case(
            "S7 titanium's share, %",
            "42.8",
            lambda: 100 * s7().torque_share_by_material["titanium"],
            PRINTED,
        ),
        Case(
            "S8 coated tube: steel, least MPa",
            66.0,
            lambda: s8().tau_min_by_material["steel"],
            PEAK,
        ),
        Case("S8 steel, greatest MPa", 110.0, lambda: s8().tau_by_material["steel"], PEAK),
        Case("S8 coat, least MPa", 96.25, lambda: s8().tau_min_by_material["coat"], PEAK),
        Case("S8 coat, greatest MPa", 100.1, lambda: s8().tau_by_material["coat"], PEAK),
    ],
)
