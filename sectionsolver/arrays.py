"""Array helpers. Throughout the package a point or a vector in the plane is x + iy."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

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
    if not len(a):
        return np.arange(count)
    row_starts = np.concatenate([[0], np.cumsum(np.bincount(a, minlength=count))])
    links = csr_array((np.ones(len(a)), b[np.argsort(a)], row_starts), shape=(count, count))
    return connected_components(links, directed=False)[1].astype(np.intp)


def largest_by(group: Array, values: Array, count: int, initial: float = 0.0) -> Array:
    largest = np.full(count, initial)
    np.maximum.at(largest, group, values)
    return largest


def smallest_by(group: Array, values: Array, count: int) -> Array:
    return -largest_by(group, -values, count, -np.inf)
