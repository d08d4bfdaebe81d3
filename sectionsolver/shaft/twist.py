"""Torque and twist along a member, by the force method on spectral elements.

The rate of twist ψ obeys GJ ψ - (ECw ψ')' = T. Without restrained warping that is ψ = T / GJ.
Elements of high degree, graded towards every place where something changes, solve it alike for
tapers and for any λL, where the hyperbolic closed forms would overflow or cancel.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from ..arrays import Array
from ..errors import InputError
from .member import SAME_PLACE, DistributedTorque, Shaft, Torque, Twist
from .profiles import ECW, GJ, Profile

_DEGREE = 10
_HIGHEST = legendre.Legendre.basis(_DEGREE)
_LOBATTO = np.concatenate([[-1], _HIGHEST.deriv().roots().real, [1]])
_TO_SERIES = np.linalg.inv(legendre.legvander(_LOBATTO, _DEGREE))
# On an element of unit length: the nodes, and from values there to slopes and to integrals.
NODES = (_LOBATTO + 1) / 2
_SLOPE = 2 * legendre.legval(_LOBATTO, legendre.legder(_TO_SERIES))
_INTEGRAL = legendre.legval(_LOBATTO, legendre.legint(_TO_SERIES, lbnd=-1)) / 2
_WEIGHTS = _INTEGRAL[:, -1]
_BALANCE = 1e-6  # of the loads: what may be left over on a shaft without supports


def interpolation(shares: Array) -> Array:
    """(nodes, shares) weights from an element's nodal values to those at shares of its length."""
    return legendre.legval(2 * shares - 1, _TO_SERIES)


@dataclass(frozen=True)
class Diagrams:
    """Arrays are (elements, nodes)."""

    x: Array
    segment: Array  # of each element
    share: Array  # of that segment's length
    torque: Array
    saint_venant: Array
    twist: Array
    bimoment: Array
    reactions: tuple[float, ...]
    imposed_torques: tuple[float, ...]
    stiffness: float


def solve_twist(shaft: Shaft, profiles: Sequence[Profile]) -> Diagrams:
    held = _held(shaft)
    x, segment, share = _elements(shaft, profiles)
    length, middle = x[:, -1:] - x[:, :1], x.mean(axis=1, keepdims=True)
    table = np.concatenate(
        [p.at(share[segment == i].ravel())[:, :2, 0] for i, p in enumerate(profiles)]
    )
    rigidity, warping = table[:, GJ].reshape(x.shape), table[:, ECW].reshape(x.shape)
    plane = [support.at for support in shaft.supports if support.warping == "fixed"]
    rate = _rate_solver(x, rigidity, warping, plane)

    # The torque at x is the sum of all that acts beyond it, reactions included.
    applied, total = _applied(shaft, x, middle)
    places = np.array(sorted(held))
    if not len(places):
        _require_balance(total, abs(applied).max())
    torque = applied - total * (middle < places.min(initial=np.inf)) * bool(len(places))
    spans = [
        np.broadcast_to((middle > a) & (middle < b), x.shape) * 1.0 for a, b in pairwise(places)
    ]
    redundant = np.zeros(0)
    if spans:
        gauges = np.array([(span * length * _WEIGHTS).ravel() for span in spans])
        flexibility = gauges @ np.array([rate(span).ravel() for span in spans]).T
        mismatch = np.diff([held[place] for place in places]) - gauges @ rate(torque).ravel()
        redundant = np.linalg.solve(flexibility, mismatch)
        torque = torque + np.tensordot(redundant, spans, 1)
    reaction = dict(zip(places, (-np.diff([-total, *redundant, 0]) + 0.0).tolist(), strict=False))

    psi = rate(torque)
    twist = psi @ _INTEGRAL * length
    twist += (np.cumsum(twist[:, -1]) - twist[:, -1])[:, None]
    if len(places):
        twist += held[places[0]] - twist.flat[abs(x - places[0]).argmin()]

    def reaction_at(at: float) -> float:
        return reaction[places[abs(places - at).argmin()]]

    return Diagrams(
        x,
        segment,
        share,
        torque,
        saint_venant=np.where(warping > 0, rigidity * psi, torque),
        twist=twist,
        bimoment=warping * ((psi - psi[:, :1]) @ _SLOPE) / length,
        reactions=tuple(reaction_at(support.at) for support in shaft.supports),
        imposed_torques=tuple(
            reaction_at(load.at) for load in shaft.loads if isinstance(load, Twist)
        ),
        stiffness=float(1 / (rate(np.ones(x.shape)) * length * _WEIGHTS).sum()),
    )


def _held(shaft: Shaft) -> dict[float, float]:
    """The twist at each place where it is prescribed."""
    held: dict[float, float] = {}
    twists = [load for load in shaft.loads if isinstance(load, Twist)]
    for kind, entries in ("imposed twists", twists), ("supports", shaft.supports):
        for a, b in pairwise(sorted(entry.at for entry in entries)):
            if b - a <= 2 * SAME_PLACE * shaft.length:
                raise InputError(f"two {kind} are both at x = {a:g}")
        for entry in entries:
            if all(abs(entry.at - place) > 2 * SAME_PLACE * shaft.length for place in held):
                held[entry.at] = getattr(entry, "twist", 0.0)
    if len(held) == 1 and twists and not shaft.supports and len(twists) == len(shaft.loads):
        raise InputError("the imposed twist only turns the whole member: add a support")
    return held


def _require_balance(total: float, largest: float) -> None:
    if abs(total) > _BALANCE * largest or (total and not largest):
        raise InputError(
            f"the member is a mechanism: it has no support, and its torques add up to {total:.6g} "
            "instead of zero. Add a support, or balance them"
        )


def _elements(shaft: Shaft, profiles: Sequence[Profile]) -> tuple[Array, Array, Array]:
    """The nodes of each element, its segment, and the nodes as shares of that segment."""
    events = [support.at for support in shaft.supports]
    for load in shaft.loads:
        events += load.span if isinstance(load, DistributedTorque) else [load.at]
    bounds = np.cumsum([0, *(segment.length for segment in shaft.segments)])
    shares = []
    for (start, end), profile in zip(pairwise(bounds), profiles, strict=True):
        close = SAME_PLACE * shaft.length / (end - start)
        inner = np.unique((np.array(events) - start) / (end - start))
        inner = inner[
            (inner > close) & (inner < 1 - close) & (np.diff(inner, prepend=-np.inf) > close)
        ]
        cuts = changes = np.concatenate([[0], inner, [1]])
        for _ in range(60):
            table = profile.at(cuts)[:, :2, 0]
            rigidity, decay = table[:, GJ], np.sqrt(table[:, ECW] / table[:, GJ]) / (end - start)
            away = abs(cuts[:, None] - changes).min(axis=1)
            # Warping dies away over 1/λ from each change; further off, elements may grow.
            fine = np.where(decay > 0, np.maximum(2 * decay, 1e-9) + away, np.inf)
            longest = np.minimum(np.minimum(fine[1:], fine[:-1]), shaft.length / (end - start) / 12)
            split = (np.diff(cuts) > longest) | (abs(np.diff(np.log(rigidity))) > 0.7)
            if not split.any():
                break
            cuts = np.sort(np.append(cuts, (cuts[1:] + cuts[:-1])[split] / 2))
        shares.append(cuts[:-1, None] + np.outer(np.diff(cuts), NODES))
    segment = np.repeat(np.arange(len(shares)), [len(part) for part in shares])
    share = np.concatenate(shares)
    return bounds[segment, None] + share * np.diff(bounds)[segment, None], segment, share


def _applied(shaft: Shaft, x: Array, middle: Array) -> tuple[Array, float]:
    """The sum of the loads beyond each node, and of them all."""
    beyond, total = np.zeros(x.shape), 0.0
    for load in shaft.loads:
        if isinstance(load, Torque):
            beyond, total = beyond + load.torque * (middle < load.at), total + load.torque
        elif isinstance(load, DistributedTorque):
            (start, end), (first, last) = load.span, load.torque_per_length
            here = np.clip(x, start, end)
            beyond = beyond + (end - here) * (np.interp(here, load.span, (first, last)) + last) / 2
            total += (end - start) * (first + last) / 2
    return beyond, total


def _rate_solver(
    x: Array, rigidity: Array, warping: Array, plane: list[float]
) -> Callable[[Array], Array]:
    """The function from T to ψ. Between elements that warp, ψ and the bimoment are continuous."""
    warps = warping.max(axis=1) > 0
    if not warps.any():
        return lambda torque: torque / rigidity
    length = x[:, -1:] - x[:, :1]
    fresh = np.ones(x.shape, bool)
    fresh[1:, 0] = ~(warps[1:] & warps[:-1])
    dofs = np.cumsum(fresh).reshape(x.shape) - 1
    blocks = np.einsum("iq,eq,jq->eij", _SLOPE, warping * _WEIGHTS / length, _SLOPE)
    blocks += (rigidity * _WEIGHTS * length)[:, :, None] * np.eye(len(NODES))
    rows, columns = np.broadcast_arrays(dofs[:, :, None], dofs[:, None, :])
    matrix = csc_array((blocks.ravel(), (rows.ravel(), columns.ravel())))
    at_plane = (abs(x[:, ::_DEGREE, None] - plane) <= 2 * SAME_PLACE * x.max()).any(axis=2)
    free = np.setdiff1d(dofs, dofs[:, ::_DEGREE][at_plane & warps[:, None]])
    solve = splu(matrix[free][:, free].tocsc()).solve

    def rate(torque: Array) -> Array:
        psi = np.zeros(matrix.shape[0])
        psi[free] = solve(np.bincount(dofs.ravel(), (torque * _WEIGHTS * length).ravel())[free])
        return psi[dofs]

    return rate
