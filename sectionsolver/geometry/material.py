"""An isotropic, linearly elastic material."""

from dataclasses import KW_ONLY, dataclass, replace

from ..errors import InputError
from ..units import Quantity, convert, positive, quantity

_KINDS = {"G": "stress", "E": "stress", "density": "density", "yield_strength": "stress"}


@dataclass(frozen=True)
class Material:
    """Give `G`, or `E` and `nu`. Any two of the three fix the third.

    Values may be text with a unit; they become numbers when a section takes the material.
    """

    name: str = "material"
    _: KW_ONLY
    G: Quantity | None = None
    E: Quantity | None = None
    nu: Quantity | None = None
    density: Quantity | None = None
    yield_strength: Quantity | None = None

    def __post_init__(self) -> None:
        if not any(isinstance(getattr(self, key), str) for key in _KINDS):
            self._values(None)

    def _in_unit(self, unit: str | None) -> "Material":
        """The same material as plain numbers, with every elastic constant that follows."""
        return replace(self, **self._values(unit))  # type: ignore[arg-type]

    def _converted(self, old: str, new: str) -> "Material":
        """A material that is in the numbers of one unit, in those of another."""
        values = {
            key: convert(getattr(self, key), kind, old, new)
            for key, kind in _KINDS.items()
            if getattr(self, key) is not None
        }
        return replace(self, **values)  # type: ignore[arg-type]

    def _values(self, unit: str | None) -> dict[str, float]:
        where = f"material {self.name!r}"
        values = {
            key: positive(getattr(self, key), kind, unit, f"{where}: {key}")
            for key, kind in _KINDS.items()
            if getattr(self, key) is not None
        }
        if self.nu is not None:
            nu = values["nu"] = poisson_ratio(self.nu, f"{where}: nu")
            if "E" in values:
                implied = values["E"] / (2 * (1 + nu))
                # Handbooks round all three: 210 GPa, 81 GPa and 0.3.
                if abs(values.setdefault("G", implied) / implied - 1) > 0.05:
                    raise InputError(f"{where}: G contradicts E and nu, which give {implied:g}")
            elif "G" in values:
                values["E"] = 2 * (1 + nu) * values["G"]
        elif {"E", "G"} <= values.keys() and values["E"] <= 3 * values["G"]:
            values["nu"] = values["E"] / (2 * values["G"]) - 1
        if "G" not in values:
            raise InputError(f"{where} has no shear modulus: give G, or E and nu")
        return values


def poisson_ratio(value: object, name: str) -> float:
    nu = quantity(value, "number", None, name)
    if not -1 < nu <= 0.5:
        raise InputError(f"{name} must lie above -1 and at most at 0.5, not {nu:g}")
    return nu
