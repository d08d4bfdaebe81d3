"""Quantities in a section's own units: its length, newtons or pounds-force, and radians."""

import math
import re
import unicodedata
from functools import cache
from numbers import Real
from typing import Any

from .errors import InputError, unknown

Quantity = float | str

METRES = {"nm": 1e-9, "um": 1e-6, "mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048}
NEWTONS_PER_LBF = 4.4482216152605
_LONG_NAMES = {
    "nanometre": "nm",
    "micrometre": "um",
    "micron": "um",
    "μm": "um",
    "millimetre": "mm",
    "centimetre": "cm",
    "metre": "m",
    "inch": "in",
    "inche": "in",
    '"': "in",
    "foot": "ft",
    "feet": "ft",
}

# Each kind of quantity: its unit in terms of length L and force F, and an example for messages.
_KINDS = {
    "number": ("", "0.3"),
    "length": ("{L}", "12 mm"),
    "angle": ("radian", "15 deg"),
    "degrees": ("degree", "15 deg"),
    "force": ("{F}", "20 kN"),
    "torque": ("{F}*{L}", "500 N*m"),
    "bimoment": ("{F}*{L}**2", "2 kN*m^2"),
    "stress": ("{F}/{L}**2", "79 GPa"),
    "twist rate": ("radian/{L}", "2 deg/m"),
    "torque per length": ("{F}", "50 N*m/m"),
    "density": ("{M}/{L}**3", "7850 kg/m^3"),
    "power": ("{F}*{L}/second", "15 kW"),
    "speed": ("radian/second", "1450 rpm"),
}

# Spellings that Pint lacks or reads otherwise: to it "Nm" is a yarn count and "mpa" a millipascal.
_SPELLINGS = {
    name.lower(): name for name in ("N", "kN", "Pa", "kPa", "MPa", "GPa", "W", "kW", "Hz", "Msi")
} | {
    "nmm": "N*mm",
    "ncm": "N*cm",
    "knm": "kN*m",
    "kncm": "kN*cm",
    "knmm": "kN*mm",
    "lbs": "lb",
    "kips": "kip",
    "rev": "turn",
    "msi": "megapsi",
}
_ANY_CASE = {*METRES, "psi", "ksi", "deg", "rad", "lb", "lbf", "kip", "kg", "rpm", "hp", "inch"}
_NUMBER = re.compile(
    r"(?P<number>[-+]?(?:\d[\d.,_' ]*|[.,]\d+)(?:[eE][-+]?\d+)?)(?:/(?P<over>\d+))?\s*(?P<unit>.*)",
    re.DOTALL,
)
_UNIT_TERM = re.compile(r"\s*([*/·⋅.×-]?)\s*([^\W\d_]+)(?:(?:\^|\*\*)?(-?\d)(?!\d))?")


def length_unit(name: object) -> str | None:
    """The short name of a length unit, however it was spelt."""
    if name is None:
        return None
    spelt = unicodedata.normalize("NFKC", str(name)).strip(" \t.").lower().replace("meter", "metre")
    if spelt in METRES:
        return spelt
    if short := _LONG_NAMES.get(spelt.removesuffix("s")):
        return short
    raise unknown("length unit", str(name), METRES)


def force_unit(unit: str | None) -> str:
    return "lbf" if unit in ("in", "ft") else "N"


def mass_unit(unit: str | None) -> str:
    return "lb" if unit in ("in", "ft") else "kg"


def quantity(value: object, kind: str, unit: str | None, name: str) -> float:
    """A bare number as it is, or text with a unit converted to the system of `unit`."""
    if hasattr(value, "magnitude") and hasattr(value, "units"):  # a Pint quantity
        value = f"{value.magnitude} {value.units:D}"
    if isinstance(value, str):
        number, typed_unit = _split(value, name)
        if typed_unit:
            number *= _factor(typed_unit, kind, unit, f"{name} = {value!r}")
    elif isinstance(value, Real) and not isinstance(value, bool):
        number = math.inf if isinstance(value, int) and abs(value) > 1e300 else float(value)
    else:
        raise InputError(f"{name} must be a number, not {value!r:.60}")
    if not math.isfinite(number):
        raise InputError(f"{name} must be a finite number, not {value!s:.60}")
    if number and not 1e-60 < abs(number) < 1e60:
        raise InputError(f"{name} = {number:g} is out of range")
    return number


def positive(value: object, kind: str, unit: str | None, name: str) -> float:
    number = quantity(value, kind, unit, name)
    if number <= 0:
        raise InputError(f"{name} must be greater than zero, not {value}")
    return number


def tolerance(value: object, name: str) -> float:
    number = positive(value, "number", None, name)
    if number >= 1:
        raise InputError(f"{name} is a relative tolerance and must be less than 1, not {value}")
    return number


def convert(value: float, kind: str, old: str, new: str) -> float:
    """A length, stress or density in the system of one length unit, in that of another."""

    def in_si(unit: str) -> float:
        newtons, kilograms = (NEWTONS_PER_LBF, 0.45359237) if force_unit(unit) == "lbf" else (1, 1)
        metres = METRES[unit]
        return {"length": metres, "stress": newtons / metres**2, "density": kilograms / metres**3}[
            kind
        ]

    return float(f"{value * in_si(old) / in_si(new):.15g}")


def typed_length_unit(value: object) -> str | None:
    """The length unit in text such as "12 mm", if it has one."""
    try:
        return length_unit(_split(value, "")[1] or None) if isinstance(value, str) else None
    except InputError:
        return None


def _split(text: str, name: str) -> tuple[float, str]:
    """The number in hand-typed text, and what follows it."""
    plain = unicodedata.normalize("NFKC", text).replace("−", "-").strip()
    match = _NUMBER.fullmatch(plain) if len(plain) < 200 else None
    if not match:
        raise InputError(f"{name} must be a finite number, with or without a unit: {text!r:.60}")
    digits = match["number"].strip()
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            f"{name} = {text!r} is ambiguous: write {digits.replace(',', '')} "
            f"or {digits.replace(',', '.')}"
        )
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}([,_' ]\d{3})+(\.\d*)?", digits):
        digits = re.sub(r"[,_' ]", "", digits)
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2}([.' ]\d{3})+,\d+", digits):
        digits = re.sub(r"[.' ]", "", digits)
    try:
        return float(digits.replace(",", ".")) / int(match["over"] or 1), match["unit"]
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{name}: cannot read the number in {text!r}") from None


def _factor(typed: str, kind: str, unit: str | None, what: str) -> float:
    """How many of the section's own units make one typed unit."""
    from pint import PintError

    pattern, example = _KINDS[kind]
    wrong_kind = InputError(f"{what} is not a {kind.replace('degrees', 'angle')}, as {example} is")
    try:
        given = _parse_unit(typed, kind)
    except (PintError, ValueError, AttributeError):
        raise InputError(f"{what}: unknown unit {typed!r}; write it like {example!r}") from None
    length = {"in": "inch", None: "m"}.get(unit, unit)
    own = _registry()(pattern.format(L=length, F=force_unit(unit), M=mass_unit(unit)) or "1.0*m/m")
    if kind == "speed" and given.to_root_units().units == _registry()("1/s").units:
        given = given * _registry().turn  # hertz counts turns, not radians
    # Root units, unlike dimensions, tell an angle from a plain number.
    if given.to_root_units().units != own.to_root_units().units:
        raise wrong_kind
    if unit is None and "{" in pattern:
        raise InputError(f"{what} has a unit, but the section has none: give it one with --unit")
    return float(f"{(given / own).to_root_units().magnitude:.15g}")


def _parse_unit(typed: str, kind: str) -> Any:
    """A product of powers of units. Pint sees only their names, so it evaluates no expression."""
    rest = typed.replace("°", "deg").replace('"', "inch")
    product = _registry().Quantity(1.0)
    while rest := rest.strip():
        if not (term := _UNIT_TERM.match(rest)):
            raise ValueError(typed)
        sign, word, power = term.groups()
        lower = word.lower()
        if lower == "nm" and kind in ("torque", "torque per length", "bimoment"):
            word = "N*m"
        elif lower in _SPELLINGS:
            word = _SPELLINGS[lower]
        elif lower in _ANY_CASE:
            word = lower
        word = {"in": "inch", "lb": "lb" if kind == "density" else "lbf"}.get(word, word)
        *leading, last = (_registry().Unit(name) for name in word.split("*"))
        factor = math.prod(leading, start=last ** int(power or 1))
        product = product / factor if sign == "/" else product * factor
        rest = rest[term.end() :]
    return product


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
