"""Twist, stress and sizing along a bar of any section: a thin layer over the section results."""

from .design import Sizing, size
from .file import load
from .member import Design, DistributedTorque, Segment, Shaft, Support, Torque, Twist
from .result import ShaftResult, solve

__all__ = [
    "Design",
    "DistributedTorque",
    "Segment",
    "Shaft",
    "ShaftResult",
    "Sizing",
    "Support",
    "Torque",
    "Twist",
    "load",
    "size",
    "solve",
]
