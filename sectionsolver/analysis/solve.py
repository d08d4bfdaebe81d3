"""From a section to J with bounds and the peak stress."""

import warnings
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..errors import AccuracyWarning, InputError
from ..geometry.material import Material
from ..geometry.section import Section
from ..units import Quantity, positive, tolerance
from .adapt import adapt, excess_over
from .model import Model
from .peaks import Peaks, find_peaks
from .result import Result, summarise
from .space import Space
from .torsion import Problem, Torsion

# Below these, round-off is as large as the error that is being measured.
_RTOL_FLOOR = 1e-10
_STRESS_RTOL_FLOOR = 1e-8


def solve(
    section: Section,
    *,
    rtol: float = 1e-4,
    stress_rtol: float = 1e-3,
    shear_modulus: Quantity | None = None,
) -> Result:
    """Refine until the bounds on J are within `rtol`, and the peak stress within `stress_rtol`.

    If that is out of reach, the result has `converged` false and an AccuracyWarning is given.
    """
    result = solve_quietly(with_modulus(section, shear_modulus), rtol, stress_rtol)
    if not result.converged:
        warnings.warn(result.notes[-1], AccuracyWarning, stacklevel=2)
    return result


def solve_quietly(section: Section, rtol: float, stress_rtol: float = 1e-3) -> Result:
    rtol, stress_rtol = tolerance(rtol, "rtol"), tolerance(stress_rtol, "stress_rtol")
    model = Model.of(section)

    def step(space: Space) -> tuple[tuple[Torsion, Peaks], Array]:
        torsion = Problem(model, space).torsion()
        peaks = find_peaks(torsion, max(stress_rtol, _STRESS_RTOL_FLOOR))
        return (torsion, peaks), np.maximum(rigidity_excess(torsion, rtol), peaks.excess)

    torsion, peaks = adapt(model, model.first_mesh(), step)
    lower, upper = torsion.bounds
    missed = []
    if upper - lower > rtol * lower:
        missed.append(f"the bounds on J are {(upper - lower) / upper:.1e} apart, not {rtol:g}")
    if (peaks.excess > 1).any() or stress_rtol < _STRESS_RTOL_FLOOR:
        missed.append(f"the peak stress is not settled to {stress_rtol:g}")
    if not missed:
        return summarise(torsion, peaks)
    floored = rtol < _RTOL_FLOOR or stress_rtol < _STRESS_RTOL_FLOOR
    cause = "round-off" if floored else "the limits on the number and size of elements"
    return summarise(torsion, peaks, f"Tolerance not reached, because of {cause}: {'; '.join(missed)}.")


def rigidity_excess(torsion: Torsion, rtol: float) -> Array:
    allowed = 0.99 * max(rtol, _RTOL_FLOOR) * max(torsion.bounds[0], 0.5 * torsion.lower.sum())
    return excess_over(torsion.gap + 2 * torsion.outline_error, allowed)


def with_modulus(section: Section, shear_modulus: Quantity | None) -> Section:
    """The section, checked to be one, with the shear modulus that the caller gave."""
    if not isinstance(section, Section):
        raise TypeError(f"expected a Section, not {section!r:.60}: see load, shapes or polygon")
    if shear_modulus is None:
        return section
    G = positive(shear_modulus, "stress", section.unit, "the shear modulus")
    if not section.materials:
        return section.with_material(Material(G=G))
    if len(section.materials) > 1:
        raise InputError("one shear modulus cannot be given for a section of several materials")
    (old,) = section.materials
    changed = section.with_material(replace(old, G=G, E=None))
    return changed._noted(f"The given shear modulus replaces that of {old.name!r}.")
