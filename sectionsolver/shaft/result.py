"""Solve a member, and gather what governs it."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from ..arrays import Array
from ..errors import located
from ..records import Point, Record
from ..units import tolerance
from .member import Shaft
from .profiles import Profile, Profiler
from .stresses import segment_stresses
from .twist import Diagrams, interpolation, solve_twist

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SEARCHED = np.linspace(0, 1, 41)  # along each element; every tenth is reported
_TO_SEARCHED, _TO_CLOSER = interpolation(_SEARCHED), interpolation(np.linspace(0, 1, 1001))


@dataclass(frozen=True)
class SegmentResult(Record):
    span: Point
    unbounded: bool  # if so, its stresses are nominal
    peaks: dict[str, dict[str, float]]  # by material, then by kind of stress

    @property
    def _combined(self) -> bool:
        """Whether any stress acts besides the shear of torsion."""
        kinds = ("axial", "hoop_bore", "warping_normal")
        return any(peaks.get(kind) for peaks in self.peaks.values() for kind in kinds)


@dataclass(frozen=True)
class Capacity(Record):
    """By how much all the loads together may be multiplied. None where they cause nothing."""

    load_factor: float | None
    governed_by: str | None
    load_factors: dict[str, float | None]
    allowable_torque: float | None
    allowable_twist: float | None


@dataclass(frozen=True)
class ShaftResult(Record):
    """docs/shafts.md explains each field."""

    name: str | None
    unit: str | None
    length: float
    reactions: tuple[float, ...]
    imposed_torques: tuple[float, ...]
    stiffness: float
    torque_max: float
    twist_max: float
    twist_at: float
    twist_range: float
    tau_max: float | None
    tau_nominal: float
    tau_at: float
    tau_material: str
    tau_segment: int
    greatest_shear: float | None
    greatest_shear_nominal: float
    von_mises: float | None
    von_mises_nominal: float
    bimoment_max: float
    segments: tuple[SegmentResult, ...]
    design: Capacity | None
    converged: bool
    notes: tuple[str, ...]
    along: dict[str, tuple[float, ...]]
    shaft: Shaft = field(repr=False)

    def __repr__(self) -> str:
        return f"<ShaftResult: twist_max {self.twist_max:.6g}, tau_nominal {self.tau_nominal:.6g}>"

    def plot(self, *, figure: "Figure | None" = None) -> "Figure":
        """Diagrams of torque, twist and peak stress, and of the bimoment if there is one."""
        from ..plot.shaft import plot_shaft

        return plot_shaft(self, figure)


def solve(shaft: Shaft, *, rtol: float = 1e-4) -> ShaftResult:
    """`rtol` applies to the sections' torsion constants."""
    if not isinstance(shaft, Shaft):
        raise TypeError(f"expected a Shaft, not {shaft!r:.60}")
    restrained = any(support.warping == "fixed" for support in shaft.supports)
    profiler, profiles = Profiler(tolerance(rtol, "rtol"), restrained), []
    for number, segment in enumerate(shaft.segments, 1):
        with located(f"segment {number}"):
            profiles.append(profiler.profile(segment))
    diagrams = solve_twist(shaft, profiles)
    along, segments, material = _along(shaft, profiles, diagrams)

    x, peak = along["x"], along["tau"].argmax()
    # The extremes of twist may lie between the places searched: look closer at their elements.
    closer = np.array([along["twist"].argmin(), along["twist"].argmax()]) // len(_SEARCHED)
    twist, twist_x = diagrams.twist[closer] @ _TO_CLOSER, diagrams.x[closer] @ _TO_CLOSER
    unbounded = any(s.unbounded and _peak((s,), "tau") for s in segments)
    nominal = {kind: _peak(segments, kind) for kind in ("tau", "greatest_shear", "von_mises")}
    true = {kind: None if unbounded else value for kind, value in nominal.items()}
    torque_max, twist_max = float(abs(along["torque"]).max()), float(abs(twist).max())
    limited_twist = twist_max if shaft.supports else float(np.ptp(twist))
    return ShaftResult(
        name=shaft.name,
        unit=shaft.unit,
        length=shaft.length,
        reactions=diagrams.reactions,
        imposed_torques=diagrams.imposed_torques,
        stiffness=diagrams.stiffness,
        torque_max=torque_max,
        twist_max=twist_max,
        twist_at=float(f"{twist_x.flat[abs(twist).argmax()]:.12g}"),
        twist_range=float(np.ptp(twist)),
        tau_max=true["tau"],
        tau_nominal=nominal["tau"],
        tau_at=float(x.flat[peak]),
        tau_material=str(material.flat[peak]),
        tau_segment=int(diagrams.segment[peak // len(_SEARCHED)]) + 1,
        greatest_shear=true["greatest_shear"],
        greatest_shear_nominal=nominal["greatest_shear"],
        von_mises=true["von_mises"],
        von_mises_nominal=nominal["von_mises"],
        bimoment_max=float(abs(along["bimoment"]).max()),
        segments=segments,
        design=_capacity(shaft, segments, torque_max, limited_twist),
        converged=all(profile.converged for profile in profiles),
        notes=_notes(shaft, profiles, bool(along["bimoment"].any())),
        along={
            key: tuple((values[:, ::10] + 0.0).ravel().tolist()) for key, values in along.items()
        },
        shaft=shaft,
    )


def _along(
    shaft: Shaft, profiles: list[Profile], diagrams: Diagrams
) -> tuple[dict[str, Array], tuple[SegmentResult, ...], Array]:
    """Each diagram as (elements, places), each segment's peaks, and the material that τ is in."""

    def spread(nodal: Array) -> Array:
        values = nodal[:, :1] + (nodal - nodal[:, :1]) @ _TO_SEARCHED
        values[:, [0, -1]] = nodal[:, [0, -1]]
        return values

    along = {key: spread(getattr(diagrams, key)) for key in ("x", "torque", "twist", "bimoment")}
    along["saint_venant_torque"] = spread(diagrams.saint_venant)
    along["warping_torque"] = along["torque"] - along["saint_venant_torque"]
    loads = (
        spread(diagrams.share),
        along["saint_venant_torque"],
        along["warping_torque"],
        along["bimoment"],
    )
    along |= {key: np.empty(along["x"].shape) for key in ("tau", "greatest_shear", "von_mises")}
    material, segments = np.empty(along["x"].shape, object), []
    for index, (segment, profile) in enumerate(zip(shaft.segments, profiles, strict=True)):
        own, names = diagrams.segment == index, [m.name for m in segment.section.materials]
        with located(f"segment {index + 1}"):
            found = segment_stresses(segment, profile, *(values[own].ravel() for values in loads))
        for key in ("tau", "greatest_shear", "von_mises"):
            along[key][own] = found[key].max(axis=1).reshape(-1, len(_SEARCHED))
        material[own] = np.array(names)[found["tau"].argmax(axis=1)].reshape(-1, len(_SEARCHED))
        peaks = {
            name: {
                kind: float(values[abs(values[:, i]).argmax(), i]) for kind, values in found.items()
            }
            for i, name in enumerate(names)
        }
        x = along["x"][own]
        segments.append(SegmentResult((float(x.min()), float(x.max())), profile.unbounded, peaks))
    return along, tuple(segments), material


def _peak(segments: tuple[SegmentResult, ...], kind: str, material: str | None = None) -> float:
    return max(p[kind] for s in segments for name, p in s.peaks.items() if material in (None, name))


def _capacity(
    shaft: Shaft, segments: tuple[SegmentResult, ...], torque: float, twist: float
) -> Capacity | None:
    if (design := shaft.design) is None:
        return None
    usage = {"twist": twist / design.twist_limit} if design.twist_limit else {}
    for kind, label, limits in (
        ("greatest_shear", "shear", design.allowable_shear),
        ("von_mises", "von Mises", design.allowable_stress),
    ):
        for name, limit in limits.items():
            usage[f"{label} stress in {name}"] = (
                _peak(segments, kind, name) * design.safety_factor / limit
            )
    factors: dict[str, Any] = {name: 1 / used if used else None for name, used in usage.items()}
    governing = max(usage, key=usage.__getitem__)
    if (factor := factors[governing]) is None:
        return Capacity(None, None, factors, None, None)
    return Capacity(factor, governing, factors, factor * torque, factor * twist)


def _notes(shaft: Shaft, profiles: list[Profile], warped: bool) -> tuple[str, ...]:
    notes = list(shaft.notes)
    for number, profile in enumerate(profiles, 1):
        own = list(profile.notes)
        if profile.unbounded:
            own.append(
                "The stress is unbounded at sharp inside corners, so the nominal peak is used."
            )
        if not profile.converged:
            own.append("Tolerance not reached for its section.")
        notes += [f"Segment {number}: {note}" for note in own]
    if not shaft.supports and not any(hasattr(load, "twist") for load in shaft.loads):
        notes.append("There is no support, so the twist is measured from x = 0.")
    if warped:
        notes.append(
            "The peak stresses of Saint-Venant and warping torsion are added: a safe bound."
        )
        if len({s.section for s in shaft.segments}) > 1 or any(
            s.end_section for s in shaft.segments
        ):
            notes.append(
                "Twist rate and bimoment are taken as continuous where the section changes."
            )
    if design := shaft.design:
        names = dict.fromkeys(
            m.name for segment in shaft.segments for m in segment.section.materials
        )
        free = [
            name for name in names if name not in design.allowable_shear | design.allowable_stress
        ]
        notes += [f"No stress limit is given for {name!r}." for name in free]
    return tuple(notes)
