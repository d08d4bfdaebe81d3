"""Torsion and warping of bars of any cross-section, with bounds around J."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import AccuracyWarning, InputError

if TYPE_CHECKING:
    from . import exact, shaft, shapes, tables, thinwall
    from .analysis.combined import CombinedStress
    from .analysis.properties import Properties, properties
    from .analysis.result import Result
    from .analysis.solve import solve
    from .analysis.stress import Stress
    from .batches import batch
    from .geometry.material import Material
    from .geometry.section import Section
    from .readers import load

__version__ = "0.1.0"
__all__ = [
    "AccuracyWarning",
    "CombinedStress",
    "InputError",
    "Material",
    "Properties",
    "Result",
    "Section",
    "Stress",
    "batch",
    "exact",
    "load",
    "properties",
    "shaft",
    "shapes",
    "solve",
    "tables",
    "thinwall",
]

# Names load on first use, so that `sectionsolver --help` imports no numerical library.
_MODULES = ("exact", "shaft", "shapes", "tables", "thinwall")
_HOMES = {
    "CombinedStress": ".analysis.combined",
    "Material": ".geometry.material",
    "Properties": ".analysis.properties",
    "Result": ".analysis.result",
    "Section": ".geometry.section",
    "Stress": ".analysis.stress",
    "batch": ".batches",
    "load": ".readers",
    "properties": ".analysis.properties",
    "solve": ".analysis.solve",
}


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return import_module(f".{name}", __name__)
    if name in _HOMES:
        return getattr(import_module(_HOMES[name], __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
