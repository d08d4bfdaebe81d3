"""Local refinement that puts new points of the outline on the true curve.

`MeshTri.refined` can neither split an edge off-centre nor tell which edge a new point came from,
and both are needed here.
"""

import numpy as np

from ..arrays import Array
from .triangles import Mesh

# Each level of grading shrinks the triangles at a corner by this factor.
GRADING = 0.35
_SMALLEST = 1e-12  # in a section of size one, round-off rules below this length


def halved(mesh: Mesh, marked: Array) -> Mesh:
    """Halve the marked triangles' sides, and as many others as keep the triangles well shaped."""
    sides, lengths = mesh.sides, mesh.side_lengths
    split = np.zeros(len(mesh.facets), bool)
    split[sides[marked & (lengths.min(axis=1) > _SMALLEST)]] = True
    curved = np.zeros(len(mesh.facets), bool)
    curved[mesh.outline_facets] = ~mesh.outline.straight
    # A triangle that is split at all is split along its longest side, and along any curved one.
    required = curved[sides] | (np.arange(3) == lengths.argmax(axis=1)[:, None])
    while (missing := required & ~split[sides] & split[sides].any(axis=1)[:, None]).any():
        split[sides[missing]] = True
    return _split(mesh, split, np.full(len(split), 0.5))


def graded(mesh: Mesh, levels: Array) -> Mesh:
    """Shrink the triangles around each vertex geometrically, by its number of levels."""
    for level in range(int(levels.max(initial=0))):
        wanted = np.zeros(len(mesh.points), bool)
        wanted[: len(levels)] = levels > level
        low, high = wanted[mesh.facets].T
        share = np.where(low & high, 0.5, np.where(low, GRADING, 1 - GRADING))
        lengths = abs(np.diff(mesh.points[mesh.facets])[:, 0])
        mesh = _split(mesh, (low | high) & (lengths > _SMALLEST), share)
    return mesh


def _split(mesh: Mesh, split: Array, share: Array) -> Mesh:
    """Put a point on each facet that `split` marks, at `share` of the way from its first end."""
    if not split.any():
        return mesh
    new_point = np.where(split, len(mesh.points) + np.cumsum(split) - 1, -1)
    low, high = mesh.points[mesh.facets[split]].T
    points = np.append(mesh.points, low + share[split] * (high - low))

    outline, ends = mesh.outline, mesh.outline_ends
    cut = np.flatnonzero(split[mesh.outline_facets])
    if len(cut):
        facet = mesh.outline_facets[cut]
        t = np.where(ends[cut, 0] < ends[cut, 1], share[facet], 1 - share[facet])
        outline, parent = outline.cut(cut, t)
        ends, first = ends[parent], cut + np.arange(len(cut))
        ends[first, 1] = ends[first + 1, 0] = new_point[facet]
        points[new_point[facet]] = outline.end[first]

    curved = np.zeros(len(split), bool)
    curved[mesh.outline_facets] = ~mesh.outline.straight
    triangles, parent = _children(mesh.triangles, new_point[mesh.sides], curved[mesh.sides], points)
    return Mesh(points, np.sort(triangles), mesh.region[parent], outline, ends)


def _children(triangles: Array, middle: Array, curved: Array, points: Array) -> tuple[Array, Array]:
    """Divide triangles with new points on none to three of their sides (-1 where there is none)."""
    has = middle >= 0
    count = has.sum(axis=1)
    # Name the corners a, b, c, so that bc is the side that differs from the other two.
    odd = (has == (count == 1)[:, None]).argmax(axis=1)
    row = np.arange(len(triangles))
    a, b, c = (triangles[row, (odd + k) % 3] for k in (2, 0, 1))
    bc, ca, ab = (middle[row, (odd + k) % 3] for k in (0, 1, 2))
    # With two new points, a quadrilateral remains. Its diagonal starts on a curved side, which
    # needs the room, and is otherwise the shorter one.
    bent_ca, bent_ab = (curved[row, (odd + k) % 3] for k in (1, 2))
    shorter = abs(points[ab] - points[c]) < abs(points[ca] - points[b])
    from_ab = np.where(bent_ab != bent_ca, bent_ab, shorter)
    two = count == 2
    patterns = [
        (count == 0, [(a, b, c)]),
        (count == 1, [(a, b, bc), (a, bc, c)]),
        (two & from_ab, [(a, ab, ca), (ab, b, c), (ab, c, ca)]),
        (two & ~from_ab, [(a, ab, ca), (ab, b, ca), (ca, b, c)]),
        (count == 3, [(a, ab, ca), (b, bc, ab), (c, ca, bc), (ab, bc, ca)]),
    ]
    children = [
        np.array(shapes)[:, :, which].transpose(1, 0, 2).reshape(3, -1)
        for which, shapes in patterns
    ]
    parents = [np.tile(row[which], len(shapes)) for which, shapes in patterns]
    return np.concatenate(children, axis=1).T, np.concatenate(parents)
