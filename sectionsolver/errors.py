"""What the library raises and warns, and the wording that its messages share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any


class InputError(ValueError):
    """The input cannot be used. The message names the cause and the place."""


class OutlineError(InputError):
    """An outline is open or crosses itself. It carries the curves and the faults, to be drawn."""

    def __init__(self, message: str, curves: Any = None, faults: Iterable[complex] = ()) -> None:
        super().__init__(message)
        self.curves = curves
        self.faults = tuple(faults)


class SetupError(RuntimeError):
    """This machine lacks something that the library needs."""


class AccuracyWarning(UserWarning):
    """A tolerance was not reached. The result is the best that was found."""


@contextmanager
def located(where: str) -> Iterator[None]:
    """Put the place in front of any complaint about the input."""
    try:
        yield
    except InputError as error:
        error.args = (f"{where}: {error}",)
        raise


def place(point: complex, size: float = 0.0) -> str:
    """A point as "(x, y)", without the digits that are round-off in a drawing of this size."""
    noise = 1e-9 * max(size, abs(point) * 1e-6)
    digits = 10 if size and abs(point) > 100 * size else 6
    x, y = (value if abs(value) > noise else 0.0 for value in (point.real, point.imag))
    return f"({x:.{digits}g}, {y:.{digits}g})"


def places(points: Iterable[complex], size: float = 0.0, most: int = 4) -> str:
    """The first few points, and how many more there are."""
    listed = list(points)
    shown = ", ".join(place(point, size) for point in listed[:most])
    return shown if len(listed) <= most else f"{shown} and {len(listed) - most} more"


def unknown(kind: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that does not exist, with the nearest that does."""
    choices = list(known)
    if nearest := get_close_matches(name, choices, n=1):
        return InputError(f"unknown {kind} {name!r}; did you mean {nearest[0]!r}?")
    return InputError(f"unknown {kind} {name!r}; choose from: {', '.join(choices) or 'none'}")
