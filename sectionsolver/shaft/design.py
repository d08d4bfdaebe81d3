"""Find the value of one dimension at which a member just meets its limits."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from scipy.optimize import brentq

from ..errors import InputError, unknown
from ..records import Record
from ..units import Quantity, positive
from .member import Shaft
from .profiles import dimensions, redimensioned
from .result import ShaftResult, solve


@dataclass(frozen=True)
class Sizing(Record):
    dimension: str
    find: str
    value: float
    governed_by: str | None
    result: ShaftResult  # at that value


def size(
    shaft: Shaft | Callable[[float], Shaft],
    dimension: str = "value",
    *,
    find: str = "least",
    segments: Sequence[int] = (),
    start: Quantity | None = None,
    rtol: float = 1e-4,
) -> Sizing:
    """The "least" or "greatest" value that meets the shaft's design limits, searched from `start`.

    `dimension` changes in the numbered `segments`, or in all whose shape has it; a taper keeps its
    ratio. In place of a shaft, a function may build one from the value; `start` is then needed.
    """
    if find not in ("least", "greatest"):
        raise unknown("value to find", str(find), ("least", "greatest"))
    if isinstance(shaft, Shaft):
        chosen = _having(shaft, dimension, segments)
        build: Callable[[float], Shaft] = partial(_with_dimension, shaft, dimension, chosen)
        start = dimensions(shaft.segments[chosen[0]].section)[dimension] if start is None else start
    else:
        build = shaft
    first = positive(start, "length", getattr(shaft, "unit", None), f"the starting {dimension}")
    solved = cache(lambda value: solve(build(value), rtol=rtol))

    def margin(value: float) -> float:
        if (capacity := solved(value).design) is None:
            raise InputError("sizing needs design limits: an allowable stress or a twist limit")
        if capacity.load_factor is None:
            raise InputError("sizing needs a load that strains the member")
        return capacity.load_factor - 1

    low, high = sorted(_bracket(margin, first, dimension, find))
    value = float(brentq(margin, low, high, xtol=1e-300, rtol=1e-7))
    step = 1e-7
    while margin(value) < 0:  # end on the safe side
        value, step = value * (1 + (step if find == "least" else -step)), 2 * step
        value = min(max(value, low), high)
    result = solved(value)
    return Sizing(
        dimension, find, value, result.design.governed_by if result.design else None, result
    )


def _bracket(
    margin: Callable[[float], float], value: float, dimension: str, find: str
) -> tuple[float, float]:
    """Two values of which one meets the limits. Steps shorten where a shape becomes impossible."""
    meets = margin(value) >= 0
    first, step = value, 0.7 if meets == (find == "least") else 1 / 0.7
    while abs(step - 1) > 1e-4 and 1e-4 < value / first < 1e4:
        try:
            if (margin(value * step) >= 0) != meets:
                return value, value * step
            value *= step
        except InputError:
            step **= 0.5
    verdict = "every" if meets else "no"
    raise InputError(
        f"there is no {find} {dimension}: "
        f"{verdict} value from {first:.4g} to {value:.4g} meets the limits"
    )


def _having(shaft: Shaft, dimension: str, numbers: Sequence[int]) -> list[int]:
    """The indices of the segments in which the dimension changes."""
    lengths = [
        [k for k, v in dimensions(s.section).items() if isinstance(v, float)]
        for s in shaft.segments
    ]
    having = [index for index, names in enumerate(lengths) if dimension in names]
    if not having:
        raise unknown("dimension of a library shape", dimension, sorted(set().union(*lengths)))
    for number in numbers:
        if number not in [index + 1 for index in having]:
            raise InputError(f"there is no segment {number!r:.20} with a dimension {dimension!r}")
    return [int(number) - 1 for number in numbers] or having


def _with_dimension(shaft: Shaft, dimension: str, chosen: list[int], value: float) -> Shaft:
    segments = list(shaft.segments)
    for index in chosen:
        first, last = segments[index].section, segments[index].end_section
        if last is not None:
            if dimension not in dimensions(last):
                raise InputError(f"the end of segment {index + 1} has no dimension {dimension!r}")
            was = dimensions(first)[dimension]
            last = redimensioned(
                last, {dimension: value * (dimensions(last)[dimension] / was if was else 1)}
            )
        segments[index] = replace(
            segments[index], section=redimensioned(first, {dimension: value}), end_section=last
        )
    return replace(shaft, segments=segments)
