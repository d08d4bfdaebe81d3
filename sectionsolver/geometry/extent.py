"""How far curves reach in a direction."""

import numpy as np

from ..arrays import Array, dot
from .curves import Curves

_STEPS = np.linspace(0, 1, 17)


def extreme_points(curves: Curves, directions: Array) -> Array:
    """The point of the curves that lies furthest along each direction."""
    reach = dot(curves.points[None], directions[:, None, None])
    furthest_end = reach[:, :, :: curves.degree].max(axis=(1, 2))
    if (reach.max(axis=(1, 2)) <= furthest_end + 1e-14 * curves.size).all():
        ends = curves.points[:, :: curves.degree].ravel()
        return ends[dot(ends, directions[:, None]).argmax(axis=1)]
    # A piece stays within its control points, so few pieces can hold the extreme.
    direction, piece = np.nonzero(reach.max(axis=2) >= furthest_end[:, None])
    pieces, towards, every = curves[piece], directions[direction, None], np.arange(len(piece))
    low, width = np.zeros((len(piece), 1)), 1.0
    for _ in range(8):
        t = np.clip(low + width * _STEPS, 0, 1)
        points = pieces.at(t)
        best = dot(points, towards).argmax(axis=1)
        low, width = t[every, best, None] - width / 16, width / 8
    points = points[every, best]
    order = np.lexsort((-dot(points, towards[:, 0]), direction))
    return points[order[np.searchsorted(direction, np.arange(len(directions)))]]
