"""The only package that solves fields: torsion, stress and properties."""
