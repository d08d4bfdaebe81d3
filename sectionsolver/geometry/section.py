"""A cross-section: regions of material, bounded by true curves."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..arrays import Array, cross, groups, pair
from ..errors import InputError, place
from ..units import METRES, Quantity, length_unit, positive, quantity
from .arrangement import OUTSIDE, Arrangement
from .curves import GAUSS_T, GAUSS_W, Curves
from .extent import extreme_points
from .junctions import Junctions, find_junctions
from .material import Material
from .vertices import loop_through, shapely_rings

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False, repr=False)
class Section:
    """An immutable cross-section. Make one with `load`, `shapes` or `Section.polygon`.

    `a | b` lays b over a, and `a - b` cuts b out of a.
    """

    _edges: Curves  # they meet only at their ends, and their chords have the same topology
    _sides: Array  # (edges, 2) the region to the left and to the right, or OUTSIDE
    _region_material: Array  # an index into `materials`, or zero where there are none
    materials: tuple[Material, ...] = ()
    unit: str | None = None
    name: str | None = None
    notes: tuple[str, ...] = ()
    # What this was built from, while it keeps that form: a shape's dimensions or a centre line.
    _recipe: Any = None

    @classmethod
    def polygon(
        cls,
        outline: Any,
        holes: Iterable[Any] = (),
        *,
        material: Material | None = None,
        unit: str | None = None,
        name: str | None = None,
    ) -> "Section":
        """From vertices `(x, y)` or `(x, y, bulge)`, or from a Shapely (multi)polygon."""
        from .overlay import from_loops, overlay

        unit = length_unit(unit)
        holes = [ring for hole in holes for ring in shapely_rings(hole, "a hole")]
        if hasattr(outline, "geom_type"):
            polygons = [shapely_rings(part) for part in getattr(outline, "geoms", [outline])]
        else:
            polygons = [[outline]]
        if len(polygons) == 1:
            outer, *inner = polygons[0]
            loops = [
                loop_through(ring, f"hole {i}", unit) for i, ring in enumerate(inner + holes, 1)
            ]
            section = from_loops(loop_through(outer, "the outline", unit), loops)
        else:
            parts = [(cls.polygon(rings[0], rings[1:]), False) for rings in polygons]
            section = overlay(parts + [(cls.polygon(hole), True) for hole in holes])
        section = replace(section, unit=unit, name=name)
        return section if material is None else section.with_material(material)

    @property
    def area(self) -> float:
        return float(self._region_moments[0].sum())

    @property
    def centroid(self) -> tuple[float, float]:
        """The centre of area, whatever the materials."""
        return pair(self._edges.start[0] + self._region_moments[1].sum() / self.area)

    @property
    def perimeter(self) -> float:
        """The length of all free edges, those of holes included."""
        return float(self._edges.lengths[self._free].sum())

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Least x, least y, greatest x, greatest y."""
        left, bottom, right, top = extreme_points(self._edges, np.array([-1, -1j, 1, 1j]))
        return float(left.real), float(bottom.imag), float(right.real), float(top.imag)

    @property
    def bodies(self) -> int:
        """The number of separate pieces. Contact in a point joins nothing."""
        return int(self._region_body.max()) + 1

    @property
    def holes(self) -> int:
        """The number of voids that a body encloses."""
        return len(np.unique(self._edge_loop[self._free])) - self.bodies

    def body(self, number: int) -> "Section":
        """One body alone. They are numbered from 1, the largest area first."""
        if number not in range(1, self.bodies + 1):
            raise InputError(f"there is no body {number}: the section has {self.bodies}")
        fill = np.where(self._region_body == number - 1, self._region_material, OUTSIDE)
        alone = _filled(self._edges, self._sides, fill, self.materials)
        return replace(alone, unit=self.unit, name=self.name, notes=self.notes)

    def with_material(self, material: Material) -> "Section":
        """The same outline, all of one material."""
        if not isinstance(material, Material):
            raise InputError(f"material must be a Material, not {material!r:.60}")
        section = self
        if len(self.materials) > 1:
            merged = _filled(self._edges, self._sides, 0 * self._region_material, ())
            section = replace(merged, unit=self.unit, name=self.name, notes=self.notes)
        return replace(section, materials=(material._in_unit(self.unit),))

    def moved(self, dx: Quantity, dy: Quantity) -> "Section":
        x, y = quantity(dx, "length", self.unit, "dx"), quantity(dy, "length", self.unit, "dy")
        if abs(complex(x, y)) > 1e9 * self._edges.size:
            raise InputError(f"the section is too small to resolve at {place(complex(x, y))}")
        return replace(self, _edges=self._edges.mapped(1, 1j, complex(x, y)))

    def rotated(self, degrees: Quantity) -> "Section":
        """Turned anticlockwise about the origin."""
        quarters, rest = divmod(quantity(degrees, "degrees", self.unit, "rotate"), 90)
        turn = 1j ** int(quarters % 4) * np.exp(1j * np.radians(rest))  # quarter turns are exact
        return replace(self, _edges=self._edges.mapped(turn, 1j * turn))

    def scaled(self, factor: float) -> "Section":
        """Enlarged about the origin."""
        factor = positive(factor, "number", None, "the scale factor")
        if not 1e-30 < factor * self._edges.size < 1e30:
            raise InputError(f"the scale factor {factor:g} takes the section's size out of range")
        return replace(self, _edges=self._edges.mapped(factor, 1j * factor), _recipe=None)

    def filleted(self, radius: Quantity) -> "Section":
        """With its sharp inside corners rounded. A note names any where that does not fit."""
        from .fillet import filleted

        return filleted(self, positive(radius, "length", self.unit, "the fillet radius"))

    def plot(self, *, ax: "Axes | None" = None) -> "Axes":
        """Draw the bare geometry."""
        from ..plot.outline import plot_section

        return plot_section(self, ax)

    def __or__(self, other: "Section") -> "Section":
        from .overlay import overlay

        return overlay([(self, False), (other, False)])

    def __sub__(self, other: "Section") -> "Section":
        from .overlay import overlay

        return overlay([(self, False), (other, True)])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Section) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        unit = f" {self.unit}²" if self.unit else ""
        counts = f"bodies {self.bodies}, holes {self.holes}"
        return f"<Section{name}: area {self.area:.6g}{unit}, {counts}>"

    def _repr_svg_(self) -> str:
        from ..plot.outline import section_svg

        return section_svg(self)

    def _identity(self) -> tuple[Any, ...]:
        arrays = self._edges.points + 0, self._edges.weights, self._sides, self._region_material
        return (*(array.tobytes() for array in arrays), self.materials, self.unit, self.name)

    def _noted(self, *notes: str) -> "Section":
        return replace(self, notes=tuple(dict.fromkeys(self.notes + notes))) if notes else self

    def _in_unit(self, unit: str | None) -> "Section":
        """The same physical section, in the numbers of another unit."""
        if self.unit is None or unit is None or unit == self.unit:
            return replace(self, unit=unit or self.unit)
        materials = tuple(material._converted(self.unit, unit) for material in self.materials)
        scaled = self.scaled(METRES[self.unit] / METRES[unit])
        return replace(scaled, unit=unit, materials=materials)

    def _boundary(self, regions: Array) -> Curves:
        """The edges around the regions that a mask marks, with those regions on their left."""
        left, right = np.append(regions, False)[self._sides].T
        return self._edges[left != right].flipped(right[left != right])

    def _per_region(self, per_edge: Array) -> Array:
        """Sum a line integral anticlockwise around each region."""
        total = np.zeros(len(self._region_material) + 1, per_edge.dtype)
        np.add.at(total, self._sides, np.outer(per_edge, [1, -1]))
        return total[:-1]

    @property
    def _free(self) -> Array:
        return (self._sides == OUTSIDE).any(axis=1)

    @property
    def _moduli(self) -> Array:
        """The shear modulus of each material, or a single one where there are none."""
        return np.array([material.G for material in self.materials] or [1.0], dtype=float)

    @cached_property
    def _region_moments(self) -> tuple[Array, Array]:
        """Each region's area, and its first moment about the first vertex (Green's theorem)."""
        z, dz = self._edges.mapped(1, 1j, -self._edges.start[0]).evaluate(GAUSS_T)
        swept = cross(z, dz) * GAUSS_W
        return self._per_region(swept.sum(axis=1) / 2), self._per_region(
            (z * swept).sum(axis=1) / 3
        )

    @cached_property
    def _region_body(self) -> Array:
        body = groups(len(self._region_material), *self._sides[~self._free].T)
        areas = np.bincount(body, self._region_moments[0])
        return np.argsort(np.argsort(-np.round(areas / areas.max(), 9), kind="stable"))[body]

    @cached_property
    def _junctions(self) -> Junctions:
        return find_junctions(self._edges, self._sides)

    @cached_property
    def _edge_loop(self) -> Array:
        """For each free edge, a label that it shares with the rest of its boundary loop."""
        at_ends = self._junctions.at_ends
        return groups(len(self._junctions.point), *at_ends[self._free].T)[at_ends[:, 0]]


def with_modulus(section: Section, shear_modulus: Quantity | None) -> Section:
    """The section, checked to be one, with the shear modulus that the caller gave."""
    if not isinstance(section, Section):
        raise TypeError(f"expected a Section, not {section!r:.60}: see load, shapes or polygon")
    if shear_modulus is None:
        return section
    G = positive(shear_modulus, "stress", section.unit, "the shear modulus")
    if not section.materials:
        return section.with_material(Material(G=G))
    if len(section.materials) > 1:
        raise InputError("one shear modulus cannot be given for a section of several materials")
    (old,) = section.materials
    changed = section.with_material(replace(old, G=G, nu=None))
    return changed._noted(f"The given shear modulus replaces that of {old.name!r}.")


def from_arrangement(
    layout: Arrangement, fill: Sequence[int], materials: Sequence[Material] = ()
) -> Section:
    """`fill` is each face's material index, or OUTSIDE."""
    return _filled(layout.edges, layout.faces.sides, np.array(fill), materials)._noted(
        *layout.notes
    )


def _filled(edges: Curves, sides: Array, fill: Array, materials: Sequence[Material]) -> Section:
    """Merge neighbouring faces of one material into regions, and keep the edges that part them."""
    solid = np.flatnonzero(fill != OUTSIDE)
    if not len(solid):
        raise InputError("the section is empty: its holes or cuts leave no material")
    left, right = np.append(fill, OUTSIDE)[sides].T
    merged = groups(len(fill), *sides[(left == right) & (left != OUTSIDE)].T)
    _, first, region = np.unique(merged[solid], return_index=True, return_inverse=True)
    face_region = np.full(len(fill) + 1, OUTSIDE)
    face_region[solid] = region
    used, region_material = np.unique(fill[solid[first]], return_inverse=True)
    kept = tuple(materials[i] for i in used) if materials else ()
    return Section(edges[left != right], face_region[sides[left != right]], region_material, kept)
