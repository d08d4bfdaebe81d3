"""Bring a drawing's curves into the section's plane."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array, from_xy
from ...errors import InputError
from ...geometry.curves import Curves
from .drawing import Drawing

_STRAY = 1e5  # times as far out as everything else
_FLAT = 1e-5
_PLANES = {"XY": (0, 1), "XZ": (0, 2), "YZ": (1, 2)}


@dataclass(frozen=True)
class Stroke:
    layer: str
    curves: Curves


def flatten(drawing: Drawing, notes: list[str]) -> tuple[list[Stroke], Array]:
    """The curves and the places of the labels, in the plane."""
    clouds = [curves.points.reshape(-1, 3) for _, curves in drawing.curves]
    keep = _near(clouds)
    if not keep.all():
        notes.append(f"Stray entities far from the rest were left out: {(~keep).sum()}.")
    axes = _axes([cloud for cloud, kept in zip(clouds, keep, strict=True) if kept], notes)
    strokes = [
        Stroke(layer, curves.projected(axes))
        for (layer, curves), kept in zip(drawing.curves, keep, strict=True)
        if kept
    ]
    return strokes, from_xy(
        np.nan_to_num(np.reshape(drawing.labels, (-1, 3))).clip(-1e30, 1e30) @ axes.T
    )


def _near(clouds: list[Array]) -> Array:
    """False for single lines that reach vastly further than everything else, and for infinities."""
    sane = np.array([(abs(cloud) < 1e30).all() for cloud in clouds])
    single = np.array([len(cloud) == 3 for cloud in clouds])
    if not sane.any() or (~sane & ~single).any():
        raise InputError("an entity has coordinates that are out of range")
    pool = np.concatenate([cloud for cloud, good in zip(clouds, sane, strict=True) if good])
    middle = np.median(pool, axis=0)
    reach = np.array([abs(cloud - middle).max() for cloud in clouds])
    ascending = np.sort(reach[sane])
    core = max(reach[~single].max(initial=0), ascending[(len(ascending) - 1) // 2])
    leaps = (ascending[1:] > _STRAY * ascending[:-1]) & (ascending[:-1] >= core) & (core > 0)
    return reach <= ascending[leaps.argmax() if leaps.any() else -1]


def _axes(clouds: list[Array], notes: list[str]) -> Array:
    """(2, 3) the directions in space that become x and y."""
    points = np.concatenate(clouds)
    extent = np.ptp(points, axis=0)
    for name, plane in _PLANES.items():
        if np.delete(extent, plane)[0] <= _FLAT * extent.max():
            if name != "XY":
                notes.append(
                    f"The section is drawn in the {name} plane: {name[0]} is x, {name[1]} is y."
                )
            return np.eye(3)[list(plane)]
    spans = np.array([np.ptp(cloud, axis=0) for cloud in clouds])
    level, upright = spans[:, 2] <= _FLAT * extent[:2].max(), spans[:, :2].max(axis=1) == 0
    if (level | upright).all():
        notes.append("The curves lie at different heights, and were projected onto the XY plane.")
        return np.eye(2, 3)
    _, spread, directions = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)
    if spread[2] > _FLAT * spread[0]:
        at = ", ".join(f"{value:.6g}" for value in clouds[(~level & ~upright).argmax()][0])
        raise InputError(f"the curves do not lie in one plane, as at ({at}): flatten the drawing")
    normal = directions[2] * (1 if directions[2, 2] >= 0 else -1)
    across = np.cross([0, 0, 1], normal)
    across /= np.linalg.norm(across)
    notes.append("The section is drawn in a tilted plane, and x is the level direction in it.")
    return np.array([across, np.cross(normal, across)])
