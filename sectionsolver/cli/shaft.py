"""Twist, stress and sizing along a member."""

import argparse
from decimal import ROUND_CEILING, ROUND_FLOOR
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..display import Display, significant
from ..errors import located
from . import common
from .terminal import Rows, print_json, print_rows, progress, say_notes

if TYPE_CHECKING:
    from ..shaft import ShaftResult, Sizing

_STRESSES = {
    "tau_bore": "shear at the bore",
    "axial": "axial stress",
    "hoop_bore": "hoop stress at the bore",
    "warping_normal": "warping normal stress",
    "warping_shear": "warping shear stress",
}
_COMBINED = {"greatest_shear": "combined: greatest shear", "von_mises": "combined: von Mises"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a shaft file, .toml or .json")
    parser.add_argument("--unit", help="what the file's numbers are; never rescales them")
    common.add_rtol(parser)
    common.add_json(parser)
    common.add_plot(parser)


def run(options: argparse.Namespace) -> int:
    from ..shaft import size, solve
    from ..shaft.file import read_shaft

    common.check_plot(options)
    with progress():
        shaft, wanted = read_shaft(options.file, options.unit)
        with located(str(options.file)):
            result = solve(shaft, rtol=options.rtol)
            sizing = size(shaft, **wanted, rtol=options.rtol) if wanted else None
        if options.plot:
            common.save_plot(options.plot, lambda figure: result.plot(figure=figure), (7, 7))
    if options.json:
        print_json(result.to_dict() | {"size": sizing and sizing.to_dict()})
    else:
        length = Display(result.unit).figure(result.length, "length")
        print_rows(f"{result.name}: {length} long", _rows(result) + _design_rows(result, sizing))
    say_notes(result.notes)
    return 0 if result.converged and (not sizing or sizing.result.converged) else 3


def _rows(result: "ShaftResult") -> Rows:
    show = Display(result.unit)

    def at(x: float) -> str:
        return f"at x = {x:.5g} {show.scale('length')[1]}".rstrip()

    twists = [load for load in result.shaft.loads if hasattr(load, "twist")]
    held: list[Any] = [
        ("reaction", result.shaft.supports, result.reactions),
        ("torque to twist it", twists, result.imposed_torques),
    ]
    rows = [
        (f"{label} {at(entry.at)}", show.figure(torque, "torque"))
        for label, entries, torques in held
        for entry, torque in zip(entries, torques, strict=True)
    ]
    nominal = "" if result.tau_max is not None else "unbounded; nominally "
    governing = f"{at(result.tau_at)}, in {result.tau_material}"
    rows += [
        ("stiffness, end to end", show.figure(result.stiffness, "stiffness")),
        ("greatest torque", show.figure(result.torque_max, "torque")),
        ("greatest twist", f"{show.figure(result.twist_max, 'angle')} {at(result.twist_at)}"),
        (
            "peak torsional shear",
            f"{nominal}{show.figure(result.tau_nominal, 'stress')} {governing}",
        ),
    ]
    if result.bimoment_max:
        rows.append(("greatest bimoment", show.figure(result.bimoment_max, "bimoment")))
    for number, segment in enumerate(result.segments, 1):
        labels = _STRESSES | _COMBINED if segment._combined else _STRESSES
        mark = " (nominal)" * segment.unbounded
        for name, peaks in segment.peaks.items():
            shear = show.figure(peaks["tau"], "stress") + mark
            rows.append((f"segment {number}, {name}", f"peak shear {shear}"))
            rows += [
                ("", f"{label} {show.figure(peaks[key], 'stress')}{mark * (key in _COMBINED)}")
                for key, label in labels.items()
                if peaks.get(key)
            ]
    return rows


def _design_rows(result: "ShaftResult", sizing: "Sizing | None") -> Rows:
    show, rows, capacity = Display(result.unit), [], result.design
    if capacity and capacity.load_factor:
        factor = significant(capacity.load_factor, 4, ROUND_FLOOR)
        rows.append(("allowable load", f"{factor} × the loads, by {capacity.governed_by}"))
        rows.append(
            ("  greatest torque then", show.figure(capacity.allowable_torque or 0, "torque"))
        )
    if sizing:
        value = significant(
            sizing.value, 5, ROUND_CEILING if sizing.find == "least" else ROUND_FLOOR
        )
        unit = "°" if sizing.dimension == "angle" else show.scale("length")[1]
        rows.append(
            (
                f"{sizing.find} {sizing.dimension}",
                f"{value} {unit}".rstrip() + f", by {sizing.governed_by}",
            )
        )
    return rows
