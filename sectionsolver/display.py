"""Figures in the units that engineers read, with no more digits than are known."""

import math
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal

from .units import METRES, force_unit

_POWERS = {"length": "", "area": "²", "modulus": "³", "inertia": "⁴", "warping constant": "⁶"}
_DEGREES = 180 / math.pi
# For each kind: the power of length that takes it to SI, a further factor, and the label.
_METRIC = {
    "force": (0, 1, "N"),
    "torque": (1, 1, "N·m"),
    "stress": (-2, 1e-6, "MPa"),
    "flow": (-1, 1e-3, "N/mm"),
    "rigidity": (2, 1, "N·m²"),
    "bimoment": (2, 1, "N·m²"),
    "warping rigidity": (4, 1, "N·m⁴"),
    "twist rate": (-1, _DEGREES, "°/m"),
    "stiffness": (1, 1, "N·m/rad"),
    "mass per length": (-1, 1, "kg/m"),
}
_IMPERIAL = {
    "force": (0, 1, "lbf"),
    "torque": (1, 1, "lbf·in"),
    "stress": (-2, 1, "psi"),
    "flow": (-1, 1, "lbf/in"),
    "rigidity": (2, 1, "lbf·in²"),
    "bimoment": (2, 1, "lbf·in²"),
    "warping rigidity": (4, 1, "lbf·in⁴"),
    "twist rate": (-1, 12 * _DEGREES, "°/ft"),
    "stiffness": (1, 1, "lbf·in/rad"),
    "mass per length": (-1, 12, "lb/ft"),
}


@dataclass(frozen=True)
class Display:
    unit: str | None

    def scale(self, kind: str) -> tuple[float, str]:
        """The factor from the section's own numbers to the displayed ones, and their label."""
        if kind in ("number", "angle"):
            return (1.0, "") if kind == "number" else (_DEGREES, "°")
        if self.unit is None:
            return 1.0, "rad per unit length" if kind == "twist rate" else ""
        if kind in _POWERS:
            return 1.0, self.unit.replace("um", "µm") + _POWERS[kind]
        imperial = force_unit(self.unit) == "lbf"
        power, factor, label = (_IMPERIAL if imperial else _METRIC)[kind]
        return factor * (METRES[self.unit] / (METRES["in"] if imperial else 1)) ** power, label

    def label(self, name: str, kind: str) -> str:
        unit = self.scale(kind)[1]
        return f"{name} ({unit})" if unit else name

    def figure(self, value: float, kind: str, digits: int = 4) -> str:
        factor, label = self.scale(kind)
        return _labelled(significant(value * factor, digits), label)

    def point(self, point: tuple[float, float], size: float) -> str:
        """To about 1e-4 of the section's size."""
        decimals = 4 - math.floor(math.log10(size))
        x, y = (round(value, decimals) + 0.0 for value in point)
        return _labelled(f"({x:.12g}, {y:.12g})", self.scale("length")[1])

    def bracket(self, value: float, bounds: tuple[float, float], kind: str) -> str:
        """The value to the digits that its bounds support, then the bounds, rounded outwards."""
        factor, label = self.scale(kind)
        low, high = bounds[0] * factor, bounds[1] * factor
        last = math.ceil(math.log10(max((high - low) / 2, 1e-12 * high)))
        digits = max(math.floor(math.log10(value * factor)) - last + 1, 1)
        ends = (
            significant(low, digits + 1, ROUND_FLOOR),
            significant(high, digits + 1, ROUND_CEILING),
        )
        middle = _labelled(significant(value * factor, digits), label)
        return f"{middle}  (between {ends[0]} and {ends[1]})"


def significant(value: float, digits: int, rounding: str = ROUND_HALF_EVEN) -> str:
    """Rounded to significant digits, with an exponent where zeros would pose as digits."""
    if value == 0:
        return "0"
    exact = Decimal(value)
    rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() - digits + 1), rounding)
    if -4 < rounded.adjusted() < digits + (rounded.adjusted() > exact.adjusted()):
        return f"{rounded:f}"
    return f"{rounded:.{digits - 1}e}".replace("e+", "e")


def _labelled(number: str, label: str) -> str:
    return number + label if label == "°" else f"{number} {label}".rstrip()
