"""One figure, where it comes from, and how closely ours must agree."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Tolerance:
    name: str
    reason: str
    relative: float = 0.0
    absolute: float = 0.0
    last_digits: float = 0.0  # units of the last printed digit


EXACT = Tolerance("exact", "solved with `rtol=1e-8`, against eight digits or more", relative=5e-8)
DEFAULT = Tolerance("default", "the default `rtol`, which promises 1e-4", relative=1e-4)
PEAK = Tolerance("0.1 %", "what the defaults promise for stresses and properties", relative=1e-3)
PRINTED = Tolerance(
    "printed", "half a unit of the last printed digit, and 1e-5 for the solve", 1e-5, 0, 0.5
)
TABLE = Tolerance("table", "the textbook table holds to 0.001", absolute=1e-3)
MESHED = Tolerance("0.2 %", "the source used a modest mesh, good to about 0.2 %", relative=2e-3)
RATE = Tolerance("rate", "an order of convergence, measured at a finite thickness", absolute=0.05)


@dataclass(frozen=True)
class Case:
    name: str
    published: float | str  # text keeps the digits as they were printed
    ours: Callable[[], float]
    tolerance: Tolerance
    remark: str = ""

    @property
    def allowed(self) -> float:
        rule = self.tolerance
        digit = 10.0 ** int(Decimal(str(self.published)).as_tuple().exponent)
        return rule.relative * abs(float(self.published)) + rule.absolute + rule.last_digits * digit

    def passes(self, found: float) -> bool:
        return abs(found - float(self.published)) <= self.allowed


@dataclass(frozen=True)
class Group:
    title: str
    source: str
    cases: list[Case]
