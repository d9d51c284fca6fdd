import math

import numpy as np
import pytest

from support.assignments import answers, example, machine, refusal, vectors


def test_pressure_angle_of_a_slider_crank():
    found = answers(machine("pump"))["kinematics"]
    heights = 0.2 * np.sin(np.radians(found["crank_angle"])) + 0.12
    assert found["pressure_angles"]["3"]["angle"] == pytest.approx(np.degrees(np.arcsin(np.abs(heights) / 0.55)))
    assert found["pressure_angles"]["3"]["max"] == pytest.approx(np.degrees(np.arcsin([0.12 / 0.35, 0.32 / 0.55])))


def test_a_slot_through_its_pivot_has_no_pressure_angle():
    assert answers(machine("shaper"))["kinematics"]["pressure_angles"]["3"]["max"] == pytest.approx([0, 0], abs=1e-6)


def test_speeds_and_accelerations_grow_with_the_distance_from_the_instant_centres():
    found = answers(machine("pump"))["kinematics"]
    rod = found["links"]["2"]
    omega, epsilon = np.array(rod["omega"]), np.array(rod["epsilon"])
    for name in ("A", "S2", "B"):
        place, velocity, acceleration = map(vectors, found["points"][name].values())
        assert velocity == pytest.approx(1j * omega * (place - vectors(rod["velocity_centre"])), abs=1e-8)
        distance = np.abs(place - vectors(rod["acceleration_centre"]))
        assert np.abs(acceleration) == pytest.approx(np.hypot(epsilon, omega**2) * distance)
    assert found["links"]["3"]["velocity_centre"] == [None] * 6


def test_the_coupler_curve_is_closed_and_runs_through_the_positions():
    found = answers(machine("pump"))["kinematics"]
    (name,) = found["coupler_curves"]
    curve = vectors(found["coupler_curves"][name])
    assert curve[::12] == pytest.approx(vectors(found["points"]["S2"]["position"])[[*range(6), 0]])


@pytest.mark.parametrize(
    ("sides", "kind"),
    [
        ((1, 3, 3, 4), "crank-rocker"),
        ((3, 3, 4, 1), "double-crank"),
        ((3, 1, 3, 4), "double-rocker"),
        ((3, 3, 1, 4), "rocker-crank"),
        ((2, 3, 2, 4), "non-grashof double-rocker"),
        ((2, 4, 2, 4), "change-point"),
    ],
)
def test_grashofs_type(sides, kind):
    crank, rod, rocker, frame = sides
    links = {"1": {"O": 0, "A": crank}, "2": {"A": 0, "B": rod}, "3": {"C": 0, "B": rocker}}
    document = {"frame": {"O": [0, 0], "C": [frame, 0]}, "link": {n: {"points": p} for n, p in links.items()}}
    document |= {"project": {"work": "position"}, "drive": {"speed": 1, "angle": 50}}
    assert answers(document)["structure"]["grashof"] == kind


def test_a_rocker_slider_in_one_position():
    document = machine("pump", "flywheel", project={"work": "position"}, drive={"angle": 20}, sketch={"crank": 0})
    document["given"] |= {"l": 0.25, "e": 0.12} | dict.fromkeys(("m1", "m2", "m3", "J1", "J2"), 0)
    found, angle = answers(document), math.radians(20)
    height = 0.2 * math.sin(angle) + 0.12
    analogue = -0.2 * math.sin(angle) - height * 0.2 * math.cos(angle) / math.sqrt(0.25**2 - height**2)
    assert found["structure"]["grashof"] == "rocker-slider" and found["kinematics"]["crank_angle"] == [20]
    assert found["kinematics"]["points"]["B"]["velocity"] == [pytest.approx([15 * analogue, 0])]
    assert found["forces"]["balancing_moment"] == pytest.approx([1000 * abs(analogue)])
    document["drive"]["angle"] = 90
    error = refusal(document)
    assert error.key == "drive.angle" and "from 40.5° to 139.5°" in error.cause


def test_a_class_iii_linkage_that_jams_still_gives_one_position():
    document = machine("screen", "flywheel", project={"work": "position"})
    document["given"]["r"] = 0.25
    found = answers(document)
    assert "stroke" not in found["kinematics"]
    assert found["forces"]["balancing_force"] == pytest.approx(found["forces"]["lever_force"])


def central_slider(turn, r=0.05, rod=0.16):
    return np.sqrt(rod**2 - (r * np.sin(turn)) ** 2) - r * np.cos(turn) - (rod - r)


def test_motion_at_the_turn_studied_from_the_linkage_and_from_readings():
    before, now, after = central_slider(math.pi / 3 + np.array([-1e-4, 0, 1e-4]))
    first, second = (after - before) / 2e-4, (after - 2 * now + before) / 1e-8
    expected = [now, 100 * first, 100**2 * second + 10 * first]
    readings = example("work-measured") | {
        "measured": {"displacement": central_slider(np.arange(12) * math.pi / 6).tolist()}
    }
    for document, slack in ((example("work-diagrams", given={"e": 0}), 1e-6), (readings, 2e-3)):
        found = answers(document)["study"]
        assert [found[key] for key in ("displacement", "velocity", "acceleration")] == pytest.approx(
            expected, rel=slack
        )


def test_readings_may_be_listed_in_three_ways():
    values = example("work-measured")["measured"]["angle"]
    ways = values, values[1:], values[:-1], [[30 * index, value] for index, value in enumerate(values)]
    found = [answers(example("work-measured", measured={"angle": way}))["study"]["velocity"] for way in ways]
    assert 100 * (6 - 1.5) / 30 < found[0] < 100 * (12 - 6) / 30  # between the chords on its two sides
    assert np.ptp(found) < 1e-9
