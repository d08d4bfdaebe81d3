"""The sand heap: the stress function when the whole section has yielded in torsion.

Its slope is the shear yield stress everywhere, and it is level over each hole. So its height is
the cheapest way to the outer edge, where material costs its yield stress and holes cost nothing.
"""

from typing import Any

import numpy as np
from scipy.spatial import KDTree
from skfem.quadrature import get_quadrature_tri

from ..arrays import Array, cross, dot, from_xy, ranks, smallest_by, xy
from ..geometry.curves import GAUSS_T, GAUSS_W
from ..mesh.quartic import NODES, Table
from .model import Model
from .space import Space

_RULE = get_quadrature_tri(4)
_AT_RULE = Table.at(from_xy(_RULE[0].T))
# The nodes of a triangle's four children, from its own.
_CHILDREN = np.hstack(
    [Table.at(nodes / 2).value for nodes in (NODES, 1 + NODES, 1j + NODES, 1 + 1j - NODES)]
)
_MAX_SAMPLES = 300_000


class Outline:
    """Short chords along every edge, in the model's coordinates, and the loops that they form."""

    def __init__(self, model: Model, per_curve: int, spacing: float) -> None:
        section, edges = model.section, model.edges
        spacing = max(spacing, edges.lengths.sum() / _MAX_SAMPLES)
        counts = np.maximum(
            np.ceil(edges.lengths / spacing), np.ceil(edges.lean * 8 / np.pi * per_curve)
        )
        edge, rank = ranks(counts.astype(int))
        self.start, self.end = edges[edge].at((rank[:, None] + [0, 1]) / counts[edge, None]).T
        self.sides, self.free = section._sides[edge], section._free[edge]
        self.body = section._region_body[self.sides.max(axis=1)]

        free = section._free
        edge_loop = np.full(len(edges), -1)
        edge_loop[free] = np.unique(section._edge_loop[free], return_inverse=True)[1]
        self.loop = edge_loop[edge]  # -1 along a bond
        z, dz = edges.evaluate(GAUSS_T)
        swept = cross(z, dz) @ GAUSS_W / 2 * np.where(section._sides[:, 0] < 0, 1, -1)
        self.void = np.bincount(edge_loop[free], swept[free])  # negative for a body's outer loop


class Heap:
    """The heap of unit slope."""

    def __init__(self, model: Model) -> None:
        section = model.section
        self.outline = outline = Outline(
            model, 48, section.area / section.perimeter / model.scale / 3
        )
        order = np.argsort(outline.loop, kind="stable")[(outline.loop < 0).sum() :]
        self._chords = np.split(order, np.flatnonzero(np.diff(outline.loop[order])) + 1)
        self._trees = [KDTree(xy(outline.start[c] + outline.end[c]) / 2) for c in self._chords]
        self._body = outline.body[[chords[0] for chords in self._chords]]
        self.levels = np.where(outline.void < 0, 0, np.inf)
        # Dijkstra's method, with whole loops as the stops.
        points, loop = outline.start[order], outline.loop[order]
        waiting = np.ones(len(self.levels), bool)
        while (waiting & (outline.void > 0)).any():
            lowest = np.flatnonzero(waiting)[self.levels[waiting].argmin()]
            waiting[lowest] = False
            others = np.flatnonzero((waiting & (self._body == self._body[lowest]))[loop])
            reached = self._lowered(self.levels[loop[others]], points[others], lowest)
            self.levels = np.minimum(self.levels, smallest_by(loop[others], reached, len(waiting)))

    def height(self, points: Array, region: Array, body: Array) -> Array:
        height = np.full(len(points), np.inf)
        for loop in np.argsort(self.levels):
            own = body == self._body[loop]
            height[own] = self._lowered(height[own], points[own], loop)
        return height

    def _lowered(self, height: Array, points: Array, loop: int) -> Array:
        """The heights, or less where the way by this loop is cheaper."""
        tree, pairs, level = self._trees[loop], xy(points), self.levels[loop]
        chords = self._chords[loop]
        start, chord = self.outline.start[chords], (self.outline.end - self.outline.start)[chords]
        to_box = np.maximum(tree.mins - pairs, pairs - tree.maxes).max(axis=1)
        near = np.flatnonzero(level + to_box - abs(chord).max() < height)
        nearest = tree.query(pairs[near], k=2)[1]
        offset, chord = points[near, None] - start[nearest], chord[nearest]
        distance = abs(offset - chord * np.clip(dot(offset, chord) / dot(chord, chord), 0, 1))
        height = height.copy()
        height[near] = np.minimum(height[near], level + distance.min(axis=1))
        return height


def heap_torque(model: Model, space: Space, heap: Any) -> float:
    """Twice the heap's volume. Triangles are quartered wherever a ridge makes the rule inexact."""

    def volumes(nodes: Array, element: Array) -> Array:
        jacobian = abs(cross(nodes @ _AT_RULE.d_xi, nodes @ _AT_RULE.d_eta))
        each = element.repeat(len(_RULE[1]))
        heights = heap.height((nodes @ _AT_RULE.value).ravel(), region[each], body[each])
        return (heights.reshape(jacobian.shape) * jacobian) @ _RULE[1]

    region, body = space.mesh.region, model.body(space.mesh)
    nodes, element = space.origins[:, None] + space.offsets, np.arange(len(space.mesh))
    coarse, settled = volumes(nodes, element), heap.levels @ heap.outline.void
    for level in range(8):
        nodes, element = (nodes @ _CHILDREN).reshape(-1, 15), element.repeat(4)
        fine = volumes(nodes, element)
        change = abs(fine.reshape(-1, 4).sum(axis=1) - coarse)
        total = settled + fine.sum()
        if level and (change.sum() < 1e-3 * total or len(fine) > _MAX_SAMPLES / 10):
            break
        # A ridge can slip between the points of a large triangle, so those go on in any case.
        going = (change > 3e-4 * total / len(change)).repeat(4) | (fine > 2e-3 * total)
        settled += fine[~going].sum()
        nodes, element, coarse = nodes[going], element[going], fine[going]
        if not going.any():
            break
    return 2 * float(total)
