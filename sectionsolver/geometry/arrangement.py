"""The faces into which closed loops divide the plane, and the loops that cover each."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from ..arrays import Array, from_xy, xy
from ..errors import InputError, OutlineError, place, places
from .curves import Curves
from .noding import node
from .proximity import too_close, untangled

# Points closer than this share of the overall size differ only by rounding.
RELATIVE_SNAP = 1e-7
OUTSIDE = -1


@dataclass(frozen=True)
class Faces:
    """The polygons that the chords of untangled edges enclose."""

    polygons: Any
    sides: Array  # (edges, 2) the face to the left and to the right, or OUTSIDE


@dataclass(frozen=True)
class Arrangement:
    edges: Curves
    faces: Faces
    covers: list[frozenset[int]]  # the loops around each face
    notes: tuple[str, ...]

    def point_in(self, face: int) -> complex:
        point = self.faces.polygons[face].representative_point()
        return complex(point.x, point.y)


def find_faces(edges: Curves) -> Faces:
    vertices, ends = edges.graph
    polygons = shapely.get_parts(shapely.polygonize(shapely.linestrings(xy(vertices[ends]))))
    rings, ring_face = shapely.get_rings(shapely.orient_polygons(polygons), return_index=True)
    coordinates, ring = shapely.get_coordinates(rings, return_index=True)
    vertex = np.searchsorted(vertices, from_xy(coordinates))
    within = ring[1:] == ring[:-1]
    keys = (ends * len(vertices) + ends[:, ::-1]).ravel()
    order = np.argsort(keys)
    steps = (vertex[:-1] * len(vertices) + vertex[1:])[within]
    edge, backwards = np.divmod(order[np.searchsorted(keys[order], steps)], 2)
    sides = np.full((len(edges), 2), OUTSIDE)
    sides[edge, backwards] = ring_face[ring[1:][within]]
    return Faces(polygons, sides)


def arrange(loops: Sequence[Curves], snap: float | None = None) -> Arrangement:
    """Overlay closed loops. Each may run either way, and list its pieces in any order."""
    drawn = Curves.join(loops)
    size, magnitude = drawn.size, float(abs(drawn.points).max())
    if not (size == 0 or 1e-30 < size < 1e30):
        raise InputError(f"the section's size, {size:g}, is out of range")
    rounding = 16 * np.finfo(float).eps * magnitude
    if rounding > 1e-4 * size > 0:
        raise InputError(f"the section is too small to resolve at {place(drawn.start[0])}")
    network = node(drawn, max(RELATIVE_SNAP * size if snap is None else snap, 4 * rounding))
    notes = []
    if network.gap > rounding:
        where = place(network.gap_at, size)
        notes.append(
            f"Points that nearly coincide were joined: up to {network.gap:.2g}, at {where}."
        )

    loop_of = np.repeat(np.arange(len(loops)), [len(loop) for loop in loops])[network.source]
    passes = Counter[tuple[int, int]]()
    for edge, loop, sign in np.column_stack([network.edge, loop_of, network.sign]).tolist():
        passes[edge, loop] += sign
    runs: dict[int, dict[int, int]] = defaultdict(dict)
    for (edge, loop), net in passes.items():
        if net:
            runs[edge][loop] = net
    if not runs:
        raise OutlineError("the outline encloses no area", drawn, drawn.start[:1])
    if retraced := [edge for (edge, _), net in passes.items() if not net]:
        where = places(network.edges[retraced].at(0.5)[:, 0], size)
        notes.append(f"An outline runs out and back along one line, which was ignored: at {where}.")

    used = sorted(runs)
    edges, parent = untangled(network.edges if not retraced else network.edges[used])
    faces = find_faces(edges)
    if (lost := faces.sides[:, 0] == faces.sides[:, 1]).any():  # closed loops leave no such edge
        raise too_close(edges, edges.start[lost.argmax()])
    windings = _windings(faces.sides, [runs[used[i]] for i in parent.tolist()])
    _refuse_crossings(windings, edges, faces.sides, drawn)
    covers = [frozenset(windings[face]) for face in range(len(faces.polygons))]
    return Arrangement(edges, faces, covers, tuple(notes))


def _windings(sides: Array, runs: list[dict[int, int]]) -> dict[int, dict[int, int]]:
    """How often each loop winds around each face, found by stepping inwards across edges."""
    steps: dict[int, dict[int, tuple[int, int]]] = defaultdict(dict)
    for edge, (left, right) in enumerate(sides.tolist()):
        steps[right][left], steps[left][right] = (edge, 1), (edge, -1)
    windings: dict[int, dict[int, int]] = {OUTSIDE: {}}
    reached = [OUTSIDE]
    for face in reached:
        for beyond, (edge, sign) in steps[face].items():
            if beyond not in windings:
                turns = Counter(windings[face])
                turns.update({loop: sign * net for loop, net in runs[edge].items()})
                windings[beyond] = {loop: count for loop, count in turns.items() if count}
                reached.append(beyond)
    return windings


def _refuse_crossings(
    windings: dict[int, dict[int, int]], edges: Curves, sides: Array, drawn: Curves
) -> None:
    """A loop that does not cross itself winds once, and one way, around all that it covers."""
    seen = defaultdict(set)
    for turns in windings.values():
        for loop, count in turns.items():
            seen[loop].add(count)
    for loop, counts in seen.items():
        if counts in ({1}, {-1}):
            continue
        around = np.array([windings[face].get(loop, 0) for face in sides.ravel()]).reshape(-1, 2)
        vertices, ends = edges.graph
        low, high = np.full(len(vertices), np.inf), np.full(len(vertices), -np.inf)
        np.minimum.at(low, ends, around.min(axis=1, keepdims=True))
        np.maximum.at(high, ends, around.max(axis=1, keepdims=True))
        faults = vertices[high - low == (high - low).max()]
        fault = "crosses itself" if len(counts) > 1 else "runs over itself"
        raise OutlineError(f"an outline {fault} at {places(faults, drawn.size)}", drawn, faults)
