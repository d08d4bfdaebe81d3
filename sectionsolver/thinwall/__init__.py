"""Thin-walled theory: a section as walls along centre lines, solved as by hand."""

from .centreline import CentreLine
from .theory import Theory, WallStress

__all__ = ["CentreLine", "Theory", "WallStress"]
