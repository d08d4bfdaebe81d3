"""Array helpers. Throughout the package a point or a vector in the plane is x + iy."""

from typing import Any

import numpy as np
import scipy  # loads scipy.spatial on first use, which plain shapes are spared
from numpy.typing import NDArray

Array = NDArray[Any]


def dot(a: Array, b: Array) -> Array:
    return a.real * b.real + a.imag * b.imag


def cross(a: Array, b: Array) -> Array:
    return a.real * b.imag - a.imag * b.real


def xy(points: Any) -> Array:
    """Complex points as real pairs along a new last axis."""
    points = np.array(points, dtype=complex, order="C")
    return points.reshape(-1).view(float).reshape(*points.shape, 2)


def from_xy(pairs: Array) -> Array:
    return pairs[..., 0] + 1j * pairs[..., 1]


def pair(point: complex) -> tuple[float, float]:
    return float(point.real), float(point.imag)


def ranks(counts: Array) -> tuple[Array, Array]:
    """For counts (2, 3): the owners (0, 0, 1, 1, 1) and the ranks within them (0, 1, 0, 1, 2)."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def groups(count: int, a: Array, b: Array) -> Array:
    """Label `count` items 0, 1, 2… so that a[i] and b[i] share a label."""
    # Hook each group onto the lowest that it touches, then shorten the paths. On the small graphs
    # that are usual here, this is several times quicker than building a sparse matrix for SciPy.
    root = np.arange(count)
    while len(a := root[a]):
        b = root[b]
        np.minimum.at(root, np.maximum(a, b), np.minimum(a, b))
        while ((higher := root[root]) != root).any():
            root = higher
        apart = root[a] != root[b]
        a, b = a[apart], b[apart]
    return (np.cumsum(root == np.arange(count)) - 1)[root]


def nearest(points: Array, wanted: Array) -> tuple[Array, Array]:
    """For each wanted point, the distance to the nearest of the points, and its index."""
    return scipy.spatial.KDTree(xy(points)).query(xy(wanted))


def nearest_few(points: Array, wanted: Array, count: int) -> Array:
    """(wanted, count) indices of the nearest points, or of them all where that is quicker."""
    if len(points) <= count or len(points) * len(wanted) < 3000:
        return np.arange(len(points))[None]
    return scipy.spatial.KDTree(xy(points)).query(xy(wanted), k=count)[1]


def largest_by(group: Array, values: Array, count: int, initial: float = 0.0) -> Array:
    largest = np.full(count, initial)
    np.maximum.at(largest, group, values)
    return largest


def smallest_by(group: Array, values: Array, count: int) -> Array:
    return -largest_by(group, -values, count, -np.inf)
