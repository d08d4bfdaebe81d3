"""Diagrams along a member."""

import numpy as np
from matplotlib.figure import Figure

from ..display import Display
from ..shaft.result import ShaftResult
from . import INK, MARK, set_title

_BLUE = "#33618f"


def plot_shaft(result: ShaftResult, figure: Figure | None) -> Figure:
    if figure is None:
        from matplotlib import pyplot

        figure = pyplot.figure(figsize=(6.4, 7), layout="constrained")
    display, x = Display(result.unit), result.along["x"]
    stress = "peak τ" if result.tau_max is not None else "nominal τ"
    panels = [
        ("torque", "torque", "torque"),
        ("twist", "twist", "angle"),
        ("tau", stress, "stress"),
    ]
    panels += [("bimoment", "bimoment", "bimoment")] * bool(result.bimoment_max)
    extras = {}
    if result.bimoment_max:
        extras["torque"] = [("saint_venant_torque", "Saint-Venant"), ("warping_torque", "warping")]
    if any(segment._combined for segment in result.segments):
        extras["tau"] = [("von_mises", "von Mises")]
    stack = figure.subplots(len(panels), sharex=True)
    for ax, (key, label, kind) in zip(stack, panels, strict=True):
        factor = display.scale(kind)[0]
        ax.fill_between(x, factor * np.array(result.along[key]), color=_BLUE, alpha=0.15, lw=0)
        ax.plot(x, factor * np.array(result.along[key]), color=_BLUE, label=label)
        for (other, name), style in zip(extras.get(key, ()), ("--", ":"), strict=False):
            ax.plot(x, factor * np.array(result.along[other]), style, color=INK, lw=1.1, label=name)
        ax.axhline(0, color=INK, lw=0.6)
        for segment in result.segments[1:]:
            ax.axvline(segment.span[0], color="0.7", lw=0.6)
        ax.set_ylabel(display.label(label, kind))
    held = [support.at for support in result.shaft.supports]
    if held:
        stack[1].plot(
            held,
            np.interp(held, x, np.degrees(result.along["twist"])),
            "^",
            color=INK,
            label="support",
        )
    peak = f"{display.figure(result.tau_nominal, 'stress')}"
    stack[2].plot(
        result.tau_at,
        result.tau_nominal * display.scale("stress")[0],
        "o",
        mfc="white",
        mew=1.6,
        color=MARK,
        label=peak,
    )
    for ax in stack:
        if len(ax.get_legend_handles_labels()[1]) > 1:
            ax.legend(fontsize="small", loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    stack[-1].set_xlabel(display.label("x", "length"))
    set_title(stack[0], result.name, "torsion along the member")
    return figure
