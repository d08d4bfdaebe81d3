"""A section as a command names it: a file or a shape, with the options that apply to either."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..geometry import catalogue
from ..geometry.section import Section
from ..units import Quantity
from . import load


@dataclass(frozen=True)
class Source:
    name: str
    dimensions: Mapping[str, Any] = field(default_factory=dict)
    unit: str | None = None
    layers: tuple[str, ...] = ()
    snap: Quantity | None = None
    body: int | None = None
    fillet: Quantity | None = None

    def section(self) -> Section:
        if Path(self.name).suffix or os.sep in self.name:
            if self.dimensions:
                raise InputError(f"{self.name} is a file, and takes no dimensions")
            section = load(self.name, unit=self.unit, layers=self.layers, snap=self.snap)
        else:
            shape = catalogue.shape_name(self.name)
            if self.layers or self.snap is not None:
                raise InputError("--layer and --snap are for files, not for shapes")
            section = replace(catalogue.build(shape, self.dimensions, self.unit), name=shape)
        if self.body is not None:
            section = section.body(self.body)
        return section if self.fillet is None else section.filleted(self.fillet)
