"""Pictures, drawn with Matplotlib onto the caller's axes or new ones."""

from typing import Any

from matplotlib.axes import Axes

INK, MARK = "#1b1b1b", "#d62728"


def axes(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.subplots(layout="constrained")[1]


def set_title(ax: Axes, name: str | None, subject: str) -> None:
    """Users' names stay text: a dollar sign in one starts no formula."""
    title = f"{plain(name)}: {subject}" if name else subject[:1].upper() + subject[1:]
    ax.set_title(title, parse_math=False, usetex=False, fontsize="medium", wrap=False)


def legend_below(ax: Axes, handles: list[Any], labels: list[str]) -> None:
    """Under the x label, where it hides nothing."""
    from matplotlib.transforms import offset_copy

    anchor = offset_copy(ax.transAxes, ax.get_figure(), y=-34, units="points")  # type: ignore[arg-type]
    legend = ax.legend(
        handles,
        [plain(label, 90) for label in labels],
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=anchor,
        ncols=1 if max(map(len, labels)) > 30 else 2,
        frameon=False,
        fontsize="small",
    )
    for text in legend.get_texts():
        text.set(parse_math=False, usetex=False)


def plain(text: str, most: int = 50) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return text if len(text) <= most else text[: most - 1] + "…"
