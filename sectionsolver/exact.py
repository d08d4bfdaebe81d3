"""Closed forms for torsion. They share no code with the solver.

Dimensions are named as in `shapes`. Each function returns J, and Wt = torque / peak stress.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .errors import InputError

__all__ = [
    "Exact",
    "circle",
    "concentric",
    "ellipse",
    "grooved_shaft",
    "hollow_ellipse",
    "rectangle",
    "sector",
    "triangle",
    "tube",
]


@dataclass(frozen=True)
class Exact:
    J: float
    Wt: float | None  # None where the stress is unbounded
    GJ: float | None = None


def circle(*, diameter: float) -> Exact:
    _check(diameter=diameter)
    return ellipse(width=diameter, height=diameter)


def tube(*, diameter: float, thickness: float) -> Exact:
    _check(diameter=diameter, thickness=thickness)
    _check_below("thickness", thickness, diameter / 2)
    return hollow_ellipse(width=diameter, height=diameter, ratio=1 - 2 * thickness / diameter)


def concentric(*, diameters: Sequence[float], moduli: Sequence[float], bore: float = 0) -> Exact:
    """Bonded rings by their outer diameters, from the inside out. J is GJ over the first G."""
    outer, G = np.array(diameters, dtype=float), np.array(moduli, dtype=float)
    if outer.shape != G.shape or not len(G) or not (np.diff(outer, prepend=bore) > 0).all():
        raise InputError("give one modulus for each diameter, and the diameters in rising order")
    _check(moduli=G.min(), diameters=outer[-1])
    GJ = float(G @ np.diff(outer**4, prepend=bore**4) * math.pi / 32)
    return Exact(GJ / float(G[0]), GJ / float((G * outer / 2).max()), GJ)


def ellipse(*, width: float, height: float) -> Exact:
    _check(width=width, height=height)
    b, a = sorted((width / 2, height / 2))
    return Exact(math.pi * a**3 * b**3 / (a**2 + b**2), math.pi * a * b**2 / 2)


def hollow_ellipse(*, width: float, height: float, ratio: float) -> Exact:
    """The bore is the outline scaled by `ratio`, and so follows a line of the solid's flow."""
    _check(ratio=ratio)
    _check_below("ratio", ratio, 1)
    solid, left = ellipse(width=width, height=height), 1 - ratio**4
    return Exact(solid.J * left, solid.Wt and solid.Wt * left)


def triangle(*, side: float) -> Exact:
    """Equilateral."""
    _check(side=side)
    return Exact(math.sqrt(3) * side**4 / 80, side**3 / 20)


def rectangle(*, width: float, height: float) -> Exact:
    """Saint-Venant's series, with its slowly converging part summed as ζ(5)."""
    from scipy.special import zeta

    _check(width=width, height=height)
    b, a = sorted((width, height))
    n = np.arange(1, 40, 2)
    decay = np.exp(-n * math.pi * a / (2 * b))
    tanh_sum = 31 / 32 * zeta(5) - (2 * decay**2 / (1 + decay**2) / n**5).sum()
    J = a * b**3 / 3 * (1 - 192 / math.pi**5 * b / a * tanh_sum)
    peak = b * (1 - 8 / math.pi**2 * (2 * decay / (1 + decay**2) / n**2).sum())
    return Exact(float(J), float(J / peak))


def sector(*, radius: float, angle: float) -> Exact:
    """The angle is in degrees. With k = nπ/α for odd n, and unit radius and twist,

    φ = Σ 8/(nπ) (r² - r^k)/(k² - 4) sin kθ.
    """
    _check(radius=radius, angle=angle)
    _check_below("angle", angle, math.nextafter(360, math.inf))
    alpha = math.radians(angle)
    n = np.arange(1, 40_000, 2)
    k = n * math.pi / alpha
    J = float((8 / (n * math.pi * k * (k + 2) ** 2)).sum()) * radius**4
    if angle > 180:
        return Exact(J, None)

    from scipy.optimize import minimize_scalar
    from scipy.special import exprel

    def on_straight_edge(r: float) -> float:
        terms = -math.log(r) * exprel((k - 2) * math.log(r)) / (k + 2)
        tail = (alpha / math.pi) ** 2 / (2 * (n[-1] + 1))
        return float(8 * r / alpha * (terms.sum() + tail))

    found = minimize_scalar(
        lambda r: -on_straight_edge(r), bounds=(1e-12, 1), options={"xatol": 1e-10}
    )
    return Exact(J, J / (-float(found.fun) * radius))


def grooved_shaft(*, diameter: float, groove_radius: float) -> Exact:
    """A round groove centred on the rim: φ = (r² - b²)(2a cos θ / r - 1)/2 about that centre."""
    _check(diameter=diameter, groove_radius=groove_radius)
    _check_below("groove_radius", groove_radius, diameter)
    d, b = diameter, groove_radius
    half = math.acos(b / d)
    J = (
        d**4 / 12 * (3 * half / 4 + math.sin(2 * half) / 2 + math.sin(4 * half) / 16)
        - b**2 * d**2 / 2 * (half + math.sin(2 * half) / 2)
        + 4 / 3 * b**3 * d * math.sin(half)
        - b**4 * half / 2
    )
    return Exact(J, J / (d - b))


def _check(**dimensions: float) -> None:
    for name, value in dimensions.items():
        if not 0 < value < math.inf:
            raise InputError(f"{name} must be a finite number greater than zero, not {value}")


def _check_below(name: str, value: float, limit: float) -> None:
    if value >= limit:
        raise InputError(f"{name} = {value:g} is impossible: it must be less than {limit:g}")
