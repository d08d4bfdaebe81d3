"""Borrow gmsh, which is one global state, and leave it and the process as they were."""

import ctypes
import locale
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from ..errors import SetupError

_LOCK = threading.Lock()
_MODEL = "sectionsolver's own"
_signals_at_risk = list(range(1, 32)) if os.name == "posix" else []

# Every option that bears on this mesh is set, since a caller who uses gmsh may have changed it.
_OPTIONS = {
    "General.Terminal": 0,
    "General.AbortOnError": 2,
    "General.NumThreads": 1,
    "General.Verbosity": 1,
    "Geometry.Tolerance": 1e-8,
    "Mesh.Algorithm": 5,
    "Mesh.AlgorithmSwitchOnFailure": 0,
    "Mesh.ElementOrder": 1,
    "Mesh.FlexibleTransfinite": 0,
    "Mesh.LcIntegrationPrecision": 1,
    "Mesh.MaxNumThreads1D": 1,
    "Mesh.MaxNumThreads2D": 1,
    "Mesh.MeshOnlyEmpty": 0,
    "Mesh.MeshOnlyVisible": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeMax": 1e22,
    "Mesh.MeshSizeMin": 0,
    "Mesh.OldInitialDelaunay2D": 0,
    "Mesh.RandomFactor": 1e-12,
    "Mesh.RandomSeed": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.Smoothing": 1,
    "Mesh.SubdivisionAlgorithm": 0,
}

_MISSING_LIBRARY = """gmsh cannot start ({error}). Install the system libraries that it needs:
  Debian, Ubuntu: sudo apt-get install libglu1-mesa libgl1 libgomp1 libfontconfig1 libxcursor1 \
libxft2 libxinerama1 libxrender1 libxfixes3
  Fedora, RHEL:   sudo dnf install mesa-libGLU libgomp fontconfig libXcursor libXft libXinerama \
libXrender libXfixes"""


@contextmanager
def own_model() -> Iterator[Any]:
    """A fresh gmsh model. Afterwards gmsh is as it was, whether or not the caller uses it."""
    gmsh = _import_gmsh()
    with _LOCK:
        borrowed = gmsh.isInitialized()
        if borrowed:
            options = {name: gmsh.option.getNumber(name) for name in _OPTIONS}
            current = gmsh.model.getCurrent()
        else:
            _start(gmsh)
        try:
            for name, value in _OPTIONS.items():
                gmsh.option.setNumber(name, value)
            gmsh.model.add(_MODEL)
            yield gmsh.model
        finally:
            if gmsh.model.getCurrent() == _MODEL:
                gmsh.model.remove()
            if borrowed:
                gmsh.model.setCurrent(current)
                for name, value in options.items():
                    gmsh.option.setNumber(name, value)
            else:
                gmsh.finalize()


def _start(gmsh: Any) -> None:
    """Start gmsh, and undo what that does to the process.

    It changes the locale, and the search paths that child processes inherit. The first start also
    resets the signal handlers, after which a broken pipe would kill Python.
    """
    with ExitStack() as undo:
        undo.callback(locale.setlocale, locale.LC_ALL, locale.setlocale(locale.LC_ALL))
        for name in "PATH", "PYTHONPATH":
            if name in os.environ:
                undo.callback(os.putenv, name, os.environ[name])
            else:
                undo.callback(os.unsetenv, name)
        while _signals_at_risk:  # Python's own signal.signal works in the main thread only
            sigaction, number = ctypes.CDLL(None).sigaction, _signals_at_risk.pop()
            action = ctypes.create_string_buffer(512)  # room for any struct sigaction
            if sigaction(number, None, action) == 0:
                undo.callback(sigaction, number, action, None)
        gmsh.initialize(readConfigFiles=False, interruptible=False)


def _import_gmsh() -> Any:
    try:
        import gmsh
    except OSError as error:
        if sys.platform == "linux":
            raise SetupError(_MISSING_LIBRARY.format(error=error)) from None
        raise SetupError(f"gmsh cannot start: {error}") from None
    return gmsh
