"""Lengths in the DXF, times the printed scale factor, are the solver's values."""

from functools import cache

import numpy as np
import pytest

from support import paper
from support.assignments import answers, drawn, example, marked, vectors

pytestmark = pytest.mark.parametrize("name", marked(["pump", "conveyor"]))


@cache
def sheet(name, which):
    return paper.opened(drawn(name)[which]), answers(example(name))


def joints(data, kind, position):
    names = sorted({reaction["joint"] for reaction in data["forces"]["reactions"].values() if "joint" in reaction})
    return np.array([vectors(data["kinematics"]["points"][name][kind])[position] for name in names])


def test_the_plan_of_positions(name):
    document, data = sheet(name, "1-kinematics")
    count = len(data["kinematics"]["crank_angle"])
    found = np.concatenate([paper.circles(document, "positions", layer) for layer in ("SYMBOLS", "POINTS")])
    places = np.concatenate([joints(data, "position", position) for position in range(count)])
    assert paper.holds_shape(found, places / paper.printed_factor(document, "positions", "l"))


def test_every_velocity_plan(name):
    document, data = sheet(name, "1-kinematics")
    factor = paper.printed_factor(document, "velocity-plans", "v")
    for position in range(len(data["kinematics"]["crank_angle"])):
        figure = f"velocity-plan-{position}"
        (pole,) = paper.circles(document, figure, "POINTS")
        ends = np.append(paper.line_ends(document, figure, "VECTORS", "THIN-VECTORS"), pole)
        for velocity in joints(data, "velocity", position) / factor:
            assert np.abs(ends - pole - velocity).min() < 0.01 or abs(velocity) < 1


def test_the_acceleration_plan(name):
    document, data = sheet(name, "2-forces")
    (pole,) = paper.circles(document, "acceleration-plan", "POINTS")
    tips = np.append(paper.arrow_tips(document, "acceleration-plan", "VECTORS", "THIN-VECTORS"), pole)
    factor = paper.printed_factor(document, "acceleration-plan", "a")
    for acceleration in joints(data, "acceleration", data["forces"]["position"]):
        assert np.abs(tips - pole - acceleration / factor).min() < 0.01


def test_force_polygons_hold_every_reaction_of_their_group(name):
    document, data = sheet(name, "2-forces")
    for first, second in (group["links"] for group in data["structure"]["groups"]):
        figure = f"polygon-{first}-{second}"
        corners = np.append(
            paper.line_ends(document, figure, "VECTORS", "THIN-VECTORS"), paper.circles(document, figure, "POINTS")
        )
        factor = paper.printed_factor(document, figure, "F")
        for key, reaction in data["forces"]["reactions"].items():
            if {first, second} & set(map(int, key.split("-"))):
                force = vectors(reaction["force"])[data["forces"]["position"]]
                assert paper.holds_shape(corners, [0, force / factor]), key


def test_the_cam_has_its_base_circle(name):
    document, data = sheet(name, "5-cam")
    radii = [circle.dxf.radius for circle in paper.entities(document, "cam-profile", "CIRCLE", "CONSTRUCTION")]
    radii += [arc.dxf.radius for arc in paper.entities(document, "cam-profile", "ARC", "CONSTRUCTION")]
    factor = paper.printed_factor(document, "cam-profile", "l")
    assert np.abs(np.array(radii) - data["cam"]["radius"] / factor).min() < 0.01


def test_the_mesh_has_its_tip_and_base_circles(name):
    document, data = sheet(name, "4-gears")
    radii = np.array([arc.dxf.radius for kind in ("ARC", "CIRCLE") for arc in paper.entities(document, "mesh", kind)])
    factor = paper.printed_factor(document, "mesh", "l")
    for diameter in data["gears"]["tip_diameter"] + data["gears"]["base_diameter"]:
        assert np.abs(radii - diameter / 2 / factor).min() < 0.01


def test_the_angular_plan_gives_the_trains_ratio(name):
    document, data = sheet(name, "4-gears")
    fixed, first, _, carrier, _ = paper.circles(document, "angular-velocities", "POINTS")[-5:]
    assert ((first - fixed) / (carrier - fixed)).real == pytest.approx(data["planetary"]["ratio"], rel=1e-4)
