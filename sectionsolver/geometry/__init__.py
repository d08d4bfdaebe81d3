"""Curves, materials, sections and shapes: plain values."""
