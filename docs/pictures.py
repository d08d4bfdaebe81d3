"""`python docs/pictures.py` draws the pictures of the manual."""

from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch

import sectionsolver as ss

IMAGES = Path(__file__).parent / "images"
EXAMPLES = Path(__file__).parents[1] / "geometries"
PLATES = {"height": 60, "width": 40, "web": 5, "flange": 7, "radius": 4}
SHAPES = {
    "rectangle": {"width": 60, "height": 40},
    "circle": {"diameter": 60},
    "tube": {"diameter": 60, "thickness": 6},
    "ellipse": {"width": 60, "height": 40},
    "elliptical_tube": {"width": 60, "height": 40, "thickness": 5},
    "polygon": {"sides": 6, "side": 30},
    "polygonal_tube": {"sides": 6, "side": 30, "thickness": 5},
    "rhs": {"height": 60, "width": 40, "thickness": 4, "radius": 8},
    "slit_tube": {"diameter": 60, "thickness": 6, "slit": 4},
    "sector": {"radius": 55, "angle": 60},
    **dict.fromkeys(("i", "channel", "tee", "angle", "zed"), PLATES),
    "lipped_channel": {"height": 60, "width": 35, "lip": 12, "thickness": 3, "radius": 3},
    "keyed_shaft": {"diameter": 60, "width": 16, "depth": 9, "radius": 1},
    "flatted_shaft": {"diameter": 60, "depth": 7, "flats": 2},
    "splined_shaft": {"diameter": 60, "root_diameter": 46, "teeth": 6, "width": 11, "radius": 1},
}


def stress(figure: Figure) -> None:
    result = ss.solve(ss.load(EXAMPLES / "tslot_3030.dxf"))
    result.stress(torque="20 N*m").plot(ax=figure.subplots())


def kinds(figure: Figure) -> None:
    bar = ss.shapes.flatted_shaft(diameter=40, depth=6, unit="mm")
    section = bar - ss.shapes.circle(diameter=12, unit="mm").moved(6, -4)
    loaded = ss.solve(section).stress(torque="200 N*m")
    for place, kind in enumerate(("stress", "flow", "warping", "mesh", "geometry"), 1):
        loaded.plot(kind, ax=figure.add_subplot(2, 3, place))
    figure.set_layout_engine("constrained", wspace=0.1)


def shapes(figure: Figure) -> None:
    for place, (name, dimensions) in enumerate(SHAPES.items(), 1):
        ax = getattr(ss.shapes, name)(**dimensions).plot(ax=figure.add_subplot(3, 7, place))
        ax.set(title=name, xlim=(-40, 40), ylim=(-35, 35))
        ax.set_axis_off()


def properties(figure: Figure) -> None:
    left, right = figure.subplots(1, 2)
    channel = ss.shapes.channel(height=200, width=75, web=8.5, flange=11.5, radius=12, unit="mm")
    ss.properties(channel).plot(ax=left)
    ss.properties(ss.load(EXAMPLES / "splined_shaft.toml")).plot("plastic", ax=right)


def signs(figure: Figure) -> None:
    """Each load's own stress field, so that the picture cannot disagree with the program."""
    beam = ss.properties(ss.shapes.i(height=60, width=50, web=9, flange=11, radius=4))
    loads = {
        "axial": ("sigma", None),
        "moment_x": ("sigma", ((-14, 0), (36, 0))),
        "moment_y": ("sigma", ((0, -14), (0, 42))),
        "bimoment": ("sigma", None),
        "shear_x": ("tau_x", ((-14, 0), (36, 0))),
        "shear_y": ("tau_y", ((0, -14), (0, 42))),
        "torque": ("tau_x", ((32, -22), (32, 22))),
        "warping_torque": ("tau_x", ((32, -22), (32, 22))),
    }
    for ax, (load, (kind, arrow)) in zip(figure.subplots(2, 4).flat, loads.items(), strict=True):
        beam.combined_stress(**{load: 1}).plot(kind, ax=ax)
        for extra in (ax.get_legend(), *ax.lines, *ax.child_axes):
            extra.remove()
        field = ax.collections[-1]
        field.set(cmap="RdBu_r", clim=(-1.2 * field.levels[-1], 1.2 * field.levels[-1]))
        if arrow:
            bend = f"arc3,rad={0.45 if 'torque' in load else 0}"
            style = {"arrowstyle": "-|>", "mutation_scale": 16, "connectionstyle": bend}
            ax.add_patch(FancyArrowPatch(*arrow, color="black", lw=1.5, zorder=6, **style))
            if "moment" in load:  # a moment's vector has two heads
                second = [0.85 * coordinate for coordinate in arrow[1]]
                ax.add_patch(FancyArrowPatch(arrow[0], second, color="black", zorder=6, **style))
        ax.set(title=f"{load}: {kind}", xlim=(-35, 47), ylim=(-35, 45), xticks=[], yticks=[])
        ax.set(xlabel="x →", ylabel="y →")
    figure.supxlabel("Each load is positive. Red is a positive stress, and blue a negative one.")


def driveline(figure: Figure) -> None:
    ss.shaft.solve(ss.shaft.load(EXAMPLES / "driveline.toml")).plot(figure=figure)


def tables(figure: Figure) -> None:
    left, right = figure.subplots(1, 2)
    ss.tables.rectangle().plot(ax=left)
    ss.tables.thin_wall().plot(ax=right)


SIZES = {
    stress: (6, 5.4),
    kinds: (13, 7.6),
    shapes: (10, 4.4),
    properties: (9.5, 4.8),
    signs: (10, 5.6),
    driveline: (7, 5.6),
    tables: (10.5, 4.2),
}

if __name__ == "__main__":
    for draw, size in SIZES.items():
        figure = Figure(figsize=size, layout="constrained")
        draw(figure)
        figure.savefig(IMAGES / f"{draw.__name__}.png", dpi=90, bbox_inches="tight")
