"""The results as tables to read, made from the same data as the JSON."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from tmmdraw.report.document import Data
from tmmdraw.solver.cam.profile import Cam

_MILLIMETRES = ("diameter", "radius", "thickness", "distance", "width", "offset", "module", "height", "span")
_UNITS = {"angle": "deg", "moment": "N*m", "power": "W", "inertia": "kg*m^2", "mass": "kg", "rim_speed": "m/s"}
_COLUMNS = 6  # of values, so that a table fits a console


@dataclass(frozen=True)
class Table:
    title: str
    heads: list[str]
    rows: list[list[str]]


def tables(data: Data) -> Iterator[Table]:
    if "synthesis" in data:
        yield _summary("Synthesis (lengths in m)", data["synthesis"])
    if kinematics := data.get("kinematics"):
        yield from _kinematics(data["structure"], kinematics)
        forces = data["forces"]
        columns = {"M bal, N*m": forces["balancing_moment"], "F bal, N": forces["balancing_force"]}
        columns |= {f"R {name}, N": _sizes(entry["force"]) for name, entry in forces["reactions"].items()}
        yield from _by_position("Forces", columns)
    if flywheel := data.get("flywheel"):
        heads = {"reduced_moment": "M red, N*m", "reduced_inertia": "J red, kg*m^2", "energy_change": "dT, J"}
        heads |= {"speed": "omega, rad/s", "acceleration": "eps, rad/s^2"}
        yield from _by_position("Dynamics", {head: flywheel[key] for key, head in heads.items()})
        body = {f"body_{key}": value for key, value in flywheel.get("body", {}).items()}
        yield _summary("Flywheel", {key: value for key, value in flywheel.items() if key not in heads} | body)
    for key, title in (
        ("study", "The output at the turn studied (SI)"),
        ("gears", "Gear pair"),
        ("planetary", "Planetary train"),
        ("cam", "Cam"),
    ):
        if key in data:
            yield _summary(title, data[key])
            if conditions := data[key].get("conditions"):
                rows = [[name, each["check"], _cell(each["met"], 1)] for name, each in conditions.items()]
                yield Table("Conditions", ["condition", "check", "met"], rows)


def _kinematics(structure: Data, kinematics: Data) -> Iterator[Table]:
    output = kinematics["output"]
    length, rate = ("m", "m") if output["motion"] == "sliding" else ("deg", "rad")
    whole = {key.replace("stroke", f"stroke, {length}"): value for key, value in kinematics.items()}
    whole.pop("crank_angle")
    yield _summary("Linkage", structure | {"formula": structure["formula"].replace("→", "->")} | whole)
    columns = {"crank, deg": kinematics["crank_angle"], f"travel, {length}": output["displacement"]}
    columns |= {f"velocity, {rate}/s": output["velocity"], f"accel., {rate}/s^2": output["acceleration"]}
    columns |= {f"pressure angle on {n}, deg": each["angle"] for n, each in kinematics["pressure_angles"].items()}
    yield from _by_position(f"Output link {output['link']}", columns)
    moving = {name: point for name, point in kinematics["points"].items() if max(_sizes(point["velocity"])) > 1e-12}
    for key, title in (("velocity", "Speeds of points, m/s"), ("acceleration", "Accelerations of points, m/s^2")):
        yield from _by_position(title, {name: _sizes(point[key]) for name, point in moving.items()})
    turning = {n: link for n, link in kinematics["links"].items() if max(map(abs, link["omega"])) > 1e-9}
    for key, title in (("omega", "Angular velocities, rad/s"), ("epsilon", "Angular accelerations, rad/s^2")):
        yield from _by_position(title, {f"link {number}": link[key] for number, link in turning.items()})


def _sizes(vectors: list[list[float]]) -> list[float]:
    return [math.hypot(*vector) for vector in vectors]


def _column(values: list[float]) -> list[str]:
    largest = max(map(abs, values))
    decimals = max(4 - math.floor(math.log10(largest)), 0) if largest > 1e-9 else 0
    return [f"{round(value, decimals) + 0.0:.{decimals}f}" for value in values]


def _by_position(title: str, columns: dict[str, list[float]]) -> Iterator[Table]:
    for start in range(0, len(columns), _COLUMNS):
        heads = list(columns)[start : start + _COLUMNS]
        rows = zip(*(_column(columns[head]) for head in heads), strict=True)
        yield Table(title, ["pos.", *heads], [[str(index), *row] for index, row in enumerate(rows)])


def _cell(value: Any, factor: float) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value * factor:.6g}" if isinstance(value, float) else str(value)


def _summary(title: str, entries: Data) -> Table:
    rows = []
    for key, value in entries.items():
        values = value if isinstance(value, list) else [value]
        if not any(isinstance(item, dict | list | None) for item in values):
            is_length = key.endswith(_MILLIMETRES)
            unit = "mm" if is_length else next((unit for word, unit in _UNITS.items() if word in key), "")
            name = key.replace("_", " ") + (f", {unit}" if unit else "")
            rows.append([name, " / ".join(_cell(item, 1000 if is_length else 1) for item in values)])
    return Table(title, ["quantity", "value"], rows)


def cam_coordinates(cam: Cam) -> Table:
    """At every degree of the cam's turn, about its centre, as it stands when the rise begins."""
    angles = np.radians(np.arange(360))
    curves = {"profile": cam.working_profile(angles)}
    if cam.table.closure == "form":
        curves["outer wall"] = cam.working_profile(angles, -1)
    if cam.roller:
        curves["pitch"] = cam.pitch_curve(angles)
    columns = {
        "lift, mm": 1000 * cam.programme.lift(angles)[0],
        "pressure angle, deg": np.degrees(cam.pressure_angle(angles)),
    }
    for name, curve in curves.items():
        columns |= {f"{name} x, mm": 1000 * curve.real, f"{name} y, mm": 1000 * curve.imag}
        columns |= {f"{name} radius, mm": 1000 * np.abs(curve), f"{name} bearing, deg": np.angle(curve, deg=True) % 360}
    rows = [[str(turn), *(f"{round(column[turn], 4) + 0.0:.4f}" for column in columns.values())] for turn in range(360)]
    return Table("", ["turn, deg", *columns], rows)
