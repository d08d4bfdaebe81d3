"""Output files appear whole or not at all."""

import os
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import InputError


def check_output(path: Path, suffixes: Iterable[str]) -> Path:
    """Refuse a name that cannot be written, before any work is spent on it."""
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: the name must end in {' or '.join(suffixes)}")
    if not os.path.isdir(path.parent) or os.path.isdir(path):  # noqa: PTH112 (never raises)
        raise InputError(f"{path}: cannot be written, as it is a folder or its folder is missing")
    return path


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary name to write to, which takes the place of `path` only on success."""
    draft = path.with_name(f".{uuid.uuid4().hex[:12]}{path.suffix.lower()}")
    try:
        yield draft
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None
    finally:
        if draft.exists():
            draft.unlink()
