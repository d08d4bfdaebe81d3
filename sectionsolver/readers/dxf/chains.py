"""Join strokes into closed loops. Only loose ends are moved, so a drawn slit stays open."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from ...arrays import Array, groups, nearest, xy
from ...errors import InputError, OutlineError, place, places
from ...geometry.arrangement import OUTSIDE, RELATIVE_SNAP, find_faces
from ...geometry.curves import Curves
from ...geometry.noding import node, originals, welded
from ...geometry.proximity import envelopes, gentle, untangled
from .plane import Stroke

RELATIVE_GAP = 5e-5  # of the overall size: the widest miss between two ends that is closed


@dataclass(frozen=True)
class Loop:
    layers: frozenset[str]
    curves: Curves


def close_loops(
    strokes: list[Stroke], snap: float | None, notes: list[str]
) -> tuple[list[Loop], float]:
    """The loops, and the distance below which their points count as one."""
    strokes = _without_strays(strokes, snap, notes)
    drawn = Curves.join([stroke.curves for stroke in strokes])
    gap, tolerance = _distances(drawn, snap)
    loops, loose = [], []
    for stroke in strokes:
        if abs(stroke.curves.end[-1] - stroke.curves.start[0]) <= tolerance:
            loops.append(Loop(frozenset([stroke.layer]), stroke.curves))
        else:
            loose.append(stroke)
    if loops and loose:
        outlines = Curves.join([loop.curves for loop in loops])
        loose = _without_tracings(loose, outlines, tolerance, notes)
    if loose:
        loops += _chained(loose, gap, tolerance, drawn, notes)
    return loops, tolerance


def _distances(curves: Curves, snap: float | None) -> tuple[float, float]:
    """The widest gap to close, and the distance that is mere rounding."""
    gap = RELATIVE_GAP * curves.size if snap is None else snap
    rounding = 64 * np.finfo(float).eps * abs(curves.points).max()
    return gap, max(min(RELATIVE_SNAP * curves.size, gap), rounding)


def _without_strays(strokes: list[Stroke], snap: float | None, notes: list[str]) -> list[Stroke]:
    """Leave out entities of no length, and single lines that cannot be part of an outline."""
    drawn = Curves.join([stroke.curves for stroke in strokes])
    lengths = np.array([abs(np.diff(stroke.curves.points)).sum() for stroke in strokes])
    line = np.array([len(stroke.curves) == 1 and stroke.curves.straight[0] for stroke in strokes])
    ends = np.array([[stroke.curves.start[0], stroke.curves.end[-1]] for stroke in strokes])
    # The same line drawn twice must not vouch for itself.
    _, first, copy = np.unique(np.sort(ends), axis=0, return_index=True, return_inverse=True)
    distance, end = KDTree(xy(ends[first]).reshape(-1, 2)).query(xy(ends), k=3)
    other = np.where(end // 2 == copy.reshape(-1, 1, 1), np.inf, distance).min(axis=2)
    # A line with an end that is nowhere near another end, nor on any curve, is in no outline. If
    # it was meant to be, what is left of that outline is found to be open.
    lonely = line[:, None] & (other > np.maximum(0.1 * lengths[:, None], snap or 0))
    if lonely.any():
        owner = np.repeat(copy.ravel(), [len(stroke.curves) for stroke in strokes])
        reach = np.minimum(
            RELATIVE_GAP * lengths[np.nonzero(lonely)[0]], _distances(drawn, snap)[0]
        )
        lonely[lonely] = ~_lies_on(
            ends[lonely], drawn, reach, owner, copy.ravel()[np.nonzero(lonely)[0]]
        )
    stray = lonely.any(axis=1) & (lengths > 0)
    # Two such lines that join are a corner of something.
    joined = groups(len(strokes), *_close_pairs(ends, stray, RELATIVE_GAP * lengths))
    stray &= np.bincount(joined[first], minlength=len(strokes))[joined] <= 1
    if stray.all() or not lengths[~stray].any():
        stray[:] = False
    if stray.any():
        where = places(
            ends[stray, 0], drawn[~np.repeat(stray, [len(s.curves) for s in strokes])].size
        )
        notes.append(f"Single lines that belong to no outline were left out: from {where}.")
    if not lengths.any():
        raise InputError("there is no outline to read: every entity has zero length")
    empty = ~stray & (lengths <= 1e-12 * lengths[~stray].max())
    if empty.any():
        notes.append(f"Entities of zero length were left out: {empty.sum()}.")
    return [stroke for stroke, out in zip(strokes, stray | empty, strict=True) if not out]


def _close_pairs(ends: Array, among: Array, reach: Array) -> tuple[Array, Array]:
    """Pairs of the marked strokes that have ends within reach of each other."""
    index = np.flatnonzero(among).repeat(2)
    points = shapely.points(xy(ends[among].ravel()))
    a, b = shapely.STRtree(points).query(points, predicate="dwithin", distance=reach[index])
    return index[a], index[b]


def _lies_on(
    points: Array,
    curves: Curves,
    reach: Array | float,
    owner: Array | None = None,
    own: Array | None = None,
) -> Array:
    """Whether each point is within reach of a piece, other than those of its own stroke."""
    reach = np.broadcast_to(reach, points.shape)
    curves, parent = gentle(curves, reach.min())
    tree = shapely.STRtree(envelopes(curves))
    point, piece = tree.query(shapely.points(xy(points)), predicate="dwithin", distance=reach)
    keep = curves.chord[piece] != 0
    if owner is not None and own is not None:
        keep &= owner[parent[piece]] != own[point]
    point, piece = point[keep], piece[keep]
    close = curves[piece].distance(points[point, None])[:, 0] <= reach[point]
    return np.bincount(point[close], minlength=len(points)) > 0


def _without_tracings(
    loose: list[Stroke], outlines: Curves, tolerance: float, notes: list[str]
) -> list[Stroke]:
    """Leave out loose strokes if all they do is to run along closed ones."""
    probes = Curves.join([stroke.curves for stroke in loose]).at(np.linspace(0, 1, 7))
    if _lies_on(probes.ravel(), outlines, 2 * tolerance).all():
        notes.append(f"Entities that repeat part of an outline were left out: {len(loose)}.")
        return []
    return loose


def _chained(
    loose: list[Stroke], gap: float, tolerance: float, drawn: Curves, notes: list[str]
) -> list[Loop]:
    layer = np.repeat([stroke.layer for stroke in loose], [len(stroke.curves) for stroke in loose])
    curves, parent = gentle(Curves.join([stroke.curves for stroke in loose]), tolerance)
    curves, kept, rounding = welded(curves, tolerance)
    curves, widest = _with_gaps_closed(curves, gap, tolerance)
    if (widest := max(widest, rounding, key=lambda move: move[0]))[0] > 1e-11 * drawn.size:
        where = place(widest[1], drawn.size)
        notes.append(f"Gaps between ends were closed: the largest is {widest[0]:.2g}, at {where}.")
    layer = layer[parent[kept]][curves.chord != 0]
    curves = curves[curves.chord != 0]
    # What has been moved by up to a gap may repeat its twin only that closely.
    curves = curves[originals(curves, max(widest[0], tolerance))]

    network = node(curves, tolerance)
    edges, copies = network.edges, np.bincount(network.edge)
    vertices, ends = edges.graph
    used = np.ones(len(edges), bool)
    if (np.bincount(ends.ravel()) % 2).any():
        used = copies % 2 == 1  # an edge drawn twice may be the bond between two outlines
        if not used.any() or (np.bincount(ends[used].ravel()) % 2).any():
            raise _open_or_branching(edges, gap, drawn)
    elif (copies > 1).any():
        notes.append(
            f"Edges that are drawn more than once were counted once: {(copies > 1).sum()}."
        )
    meetings = vertices[np.bincount(ends.ravel()) > 2]
    faults = meetings[nearest(curves.graph[0], meetings)[0] > 2 * tolerance]
    if len(faults):
        raise OutlineError(
            f"the outline crosses itself at {places(faults, drawn.size)}", drawn, faults
        )

    chain = groups(len(vertices), *ends[used].T)[ends[:, 0]]
    layers: dict[int, set[str]] = {}
    for label, name in set(
        zip(chain[network.edge].tolist(), layer[network.source].tolist(), strict=True)
    ):
        layers.setdefault(label, set()).add(name)
    order = np.flatnonzero(used)[np.argsort(chain[used], kind="stable")]
    members = np.split(order, np.flatnonzero(np.diff(chain[order])) + 1)
    return [Loop(frozenset(layers[chain[which[0]]]), _directed(edges[which])) for which in members]


def _with_gaps_closed(
    curves: Curves, gap: float, tolerance: float
) -> tuple[Curves, tuple[float, complex]]:
    """Join each loose end to the nearest other, or failing that to the nearest vertex."""
    vertices, ends = curves.graph
    distinct = ends[np.unique(originals(curves, tolerance))]
    loose = np.flatnonzero(np.bincount(distinct.ravel(), minlength=len(vertices)) == 1)
    if not len(loose):
        return curves, (0.0, 0j)
    far_end, on_curve = np.empty(len(vertices), int), np.zeros(len(vertices), bool)
    far_end[distinct] = distinct[:, ::-1]
    on_curve[ends[~curves.straight]] = True
    distance, other = KDTree(xy(vertices)).query(xy(vertices[loose]), k=5, distance_upper_bound=gap)
    row, rank = np.nonzero(np.isfinite(distance) & (distance > 0) & (other != far_end[loose, None]))
    distance, end, other = distance[row, rank], loose[row], other[row, rank]

    moved, waiting, widest = vertices.copy(), set(loose.tolist()), (0.0, 0j)
    nearest_first = [(distance[i], end[i], other[i]) for i in np.argsort(distance, kind="stable")]
    for pairs_only in (True, False):
        for width, a, b in nearest_first:
            if a in waiting and (b in waiting or not pairs_only):
                if b in waiting:  # a line's end gives way to an arc's, which keeps the arc true
                    share = 0.5 if on_curve[a] == on_curve[b] else float(on_curve[a])
                    moved[b] += share * (moved[a] - moved[b])
                moved[a] = moved[b]
                waiting -= {a, b}
                widest = max(widest, (float(width), complex(moved[a])), key=lambda move: move[0])
    return curves.with_ends(moved[ends[:, 0]], moved[ends[:, 1]]), widest


def _open_or_branching(edges: Curves, gap: float, drawn: Curves) -> OutlineError:
    vertices, ends = edges.graph
    degree = np.bincount(ends.ravel())
    loose = vertices[degree == 1]
    if not len(loose):
        faults = vertices[degree % 2 == 1]
        return OutlineError(
            f"lines branch at {places(faults, drawn.size)}, so it is unclear what is material: "
            "erase the extra lines, or draw each part as a closed outline",
            drawn,
            faults,
        )
    message = f"the outline is open at {places(loose, drawn.size)}"
    if len(loose) > 1:
        narrowest = KDTree(xy(loose)).query(xy(loose), k=2)[0][:, 1].min()
        message += f", with a gap of {narrowest:.3g}"
    return OutlineError(f"{message}: close it, or raise --snap from {gap:.2g}", drawn, loose)


def _directed(edges: Curves) -> Curves:
    """Edges that meet in even numbers, each turned to have what they enclose on its left."""
    edges = untangled(edges)[0]
    sides = find_faces(edges).sides
    inside = np.zeros(sides.max() + 2, bool)
    reached = np.arange(len(inside)) == OUTSIDE % len(inside)
    while (front := reached[sides[:, 0]] != reached[sides[:, 1]]).any():
        near, far = np.where(reached[sides[front, :1]], sides[front], sides[front, ::-1]).T
        inside[far], reached[far] = ~inside[near], True
    return edges.flipped(~inside[sides[:, 0]])
