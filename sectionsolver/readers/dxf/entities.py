"""The true curves of each kind of entity, in three dimensions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np
from ezdxf.math import OCS, Vec3, fit_points_to_cad_cv

from ...arrays import Array, from_xy
from ...errors import InputError
from ...geometry.curves import Curves

_MAX_DEGREE = 11
_SPLINE_FRAME_VERTEX = 16
_TEXT_BOX_PATH = 8


@dataclass(frozen=True)
class SpaceCurves:
    """Like Curves, with control points (pieces, degree + 1, 3)."""

    points: Array
    weights: Array
    straight: Array | None  # None for a spline, whose pieces have yet to be looked at

    def transformed(self, matrix: Array) -> "SpaceCurves":
        """Under a 4 × 4 matrix in ezdxf's row convention."""
        x, y, z = np.moveaxis(self.points, -1, 0)[..., None]
        return replace(
            self, points=x * matrix[0, :3] + y * matrix[1, :3] + z * matrix[2, :3] + matrix[3, :3]
        )

    def projected(self, axes: Array) -> Curves:
        x, y, z = np.moveaxis(self.points, -1, 0)[..., None]
        points = from_xy(x * axes[:, 0] + y * axes[:, 1] + z * axes[:, 2])
        if self.straight is None:
            return Curves.beziers(points, self.weights)
        return Curves(points, self.weights, self.straight)


def curves_of(entity: Any) -> SpaceCurves | None:
    """None for an entity that is no curve."""
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        return _lines(np.array([dxf.start.xyz, dxf.end.xyz]))
    if kind in ("CIRCLE", "ARC"):
        start, end = (dxf.start_angle, dxf.end_angle) if kind == "ARC" else (0, 360)
        arc = _arc(dxf.center, abs(dxf.radius), 1j * abs(dxf.radius), *np.radians([start, end]))
        return _in_ocs(arc, entity.ocs(), dxf.center.z)
    if kind == "ELLIPSE":
        unit = _arc(Vec3(), 1, 1j, dxf.start_param, dxf.end_param)
        return _in_frame(unit, dxf.center, dxf.major_axis, entity.minor_axis)
    if kind == "LWPOLYLINE":
        return _in_ocs(
            _polyline(entity.get_points("xyb"), entity.closed), entity.ocs(), dxf.elevation
        )
    if kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        vertices = [v.dxf for v in entity.vertices if not v.dxf.flags & _SPLINE_FRAME_VERTEX]
        if entity.is_3d_polyline:
            path = [v.location.xyz for v in vertices + vertices[:1] * entity.is_closed]
            return _lines(np.reshape(path, (-1, 3)))
        rows = [(v.location.x, v.location.y, v.bulge) for v in vertices]
        height = Vec3(dxf.elevation).z or (vertices[0].location.z if vertices else 0)
        return _in_ocs(_polyline(rows, entity.is_closed), entity.ocs(), height)
    if kind == "SPLINE":
        tangents = [dxf.get("start_tangent"), dxf.get("end_tangent")]
        return _spline(entity, dxf.degree, entity.knots, entity.closed, tangents)
    return None


def hatch_curves(hatch: Any) -> Iterator[SpaceCurves]:
    ocs, height = hatch.ocs(), Vec3(hatch.dxf.elevation).z
    for path in hatch.paths:
        if path.path_type_flags & _TEXT_BOX_PATH:
            continue
        if hasattr(path, "vertices"):
            yield _in_ocs(_polyline(path.vertices, True), ocs, height)
        for edge in getattr(path, "edges", ()):
            yield _in_ocs(_hatch_edge(edge), ocs, height)


def _hatch_edge(edge: Any) -> Curves:
    # ezdxf stores clockwise arcs with their angles already turned anticlockwise.
    kind = type(edge).__name__
    if kind == "LineEdge":
        return Curves.arcs(complex(*edge.start), complex(*edge.end))
    if kind == "ArcEdge":
        angles = np.radians([edge.start_angle, edge.end_angle])
        return _arc(edge.center, edge.radius, 1j * edge.radius, *angles)
    if kind == "EllipseEdge":
        major = complex(*edge.major_axis)
        return _arc(
            edge.center,
            major,
            1j * major * edge.ratio,
            edge.start_param,
            edge.end_param,
            whole=edge.start_angle != edge.end_angle,
        )
    tangents = [edge.start_tangent, edge.end_tangent]
    return _spline(edge, edge.degree, edge.knot_values, edge.periodic, tangents).projected(
        np.eye(2, 3)
    )


def _arc(
    centre: Any, u: complex, v: complex, start: float, end: float, whole: bool = False
) -> Curves:
    if not np.isfinite([start, end]).all():
        raise InputError("its angles are not finite")
    sweep = (end - start) % (2 * np.pi)
    if (whole or abs(end - start) > 1) and min(sweep, 2 * np.pi - sweep) < 1e-9:
        sweep = 2 * np.pi
    return Curves.ellipse(complex(centre[0], centre[1]), u, v, start, sweep)


def _lines(path: Array) -> SpaceCurves:
    points = np.stack([path[:-1], (path[:-1] + path[1:]) / 2, path[1:]], axis=1)
    return SpaceCurves(points, np.ones(points.shape[:2]), np.ones(len(points), bool))


def _polyline(rows: Any, closed: bool) -> Curves:
    rows = np.reshape(np.array(rows, dtype=float), (-1, 3))
    if not (abs(rows[:, 2]) < 1e9).all():
        raise InputError("a bulge is out of range")
    point, stop = from_xy(rows), None if closed else -1
    return Curves.arcs(point[:stop], np.roll(point, -1)[:stop], rows[:stop, 2])


def _in_ocs(curves: Curves, ocs: OCS, height: float) -> SpaceCurves:
    return _in_frame(curves, ocs.uz * height, ocs.ux, ocs.uy)


def _in_frame(curves: Curves, origin: Vec3, u: Vec3, v: Vec3) -> SpaceCurves:
    flat = curves.points[..., None]
    return SpaceCurves(
        flat.real * u.xyz + flat.imag * v.xyz + origin.xyz, curves.weights, curves.straight
    )


def _spline(spline: Any, degree: int, knots: Any, closed: bool, tangents: list[Any]) -> SpaceCurves:
    points, weights = [Vec3(point).xyz for point in spline.control_points], np.array(spline.weights)
    if not points:
        degree, weights = 3, np.empty(0)
        points, knots = _through(Vec3.list(spline.fit_points), closed, tangents)
    knots = np.array(knots, dtype=float)
    weights = weights if len(weights) else np.ones(len(points))
    if not 1 <= degree <= min(_MAX_DEGREE, len(points) - 1):
        raise InputError(
            f"its degree, {degree}, is above {_MAX_DEGREE} or does not suit its points"
        )
    if len(knots) != len(points) + degree + 1 or not (np.diff(knots) >= 0).all():
        raise InputError("its knots do not suit its control points")
    if len(weights) != len(points) or not ((weights > 1e-6) & (weights < 1e6)).all():
        raise InputError("it needs one positive weight for each control point")
    return _bezier_pieces(np.array(points), weights, knots, degree)


def _through(fit: list[Vec3], closed: bool, tangents: list[Any]) -> tuple[Any, Any]:
    """Control points and knots of the cubic that CAD programs draw through fit points."""
    fit = [point for point, _ in groupby(fit)]
    if closed and len(fit) > 2:
        from scipy.interpolate import make_interp_spline

        ring = np.array(
            [point.xyz for point in [*fit[: -1 if fit[0].isclose(fit[-1]) else None], fit[0]]]
        )
        reach = np.append(0, np.linalg.norm(np.diff(ring, axis=0), axis=1).cumsum())
        periodic = make_interp_spline(reach, ring, bc_type="periodic")
        return periodic.c, periodic.t
    given = all(tangent is not None and not Vec3(tangent).is_null for tangent in tangents)
    spline = fit_points_to_cad_cv(fit, tangents if given else None)
    return [point.xyz for point in spline.control_points], spline.knots()


def _bezier_pieces(points: Array, weights: Array, knots: Array, degree: int) -> SpaceCurves:
    """Each span's Bézier points are blossom values, which de Boor's algorithm gives."""
    span = np.arange(degree, len(points))
    span = span[knots[span + 1] > knots[span]][:, None]
    index = np.arange(degree + 1)
    lifted = np.column_stack([(points - points[0]) * weights[:, None], weights])
    net = lifted[span - degree + index][:, None]  # span, Bézier point, de Boor point, coordinate
    for level in range(degree):
        u = np.where(index > level, knots[span + 1], knots[span])[:, :, None]
        first = span - degree + index[level + 1 :]
        low, high = knots[first][:, None], knots[first + degree - level][:, None]
        share = ((u - low) / (high - low))[..., None]
        net = net[:, :, :-1] * (1 - share) + net[:, :, 1:] * share
    net = net[:, :, 0]
    return SpaceCurves(points[0] + net[..., :3] / net[..., 3:], net[..., 3], None)
