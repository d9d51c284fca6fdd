"""Each load is checked by the work it does in a cycle, which has a closed form."""

import math

import numpy as np
import pytest

from support.assignments import answers, machine, refusal, vectors

STROKE = math.sqrt(0.75**2 - 0.12**2) - math.sqrt(0.35**2 - 0.12**2)
AREA = math.pi * 0.1**2 / 4


@pytest.mark.parametrize(
    ("load", "work"),
    [
        ({"force": 1000}, 1000 * STROKE),
        ({"force": -1000}, -1000 * STROKE),
        ({"force": 100, "during": "always"}, 200 * STROKE),
        ({"force": [[0, 0], [1, 800]], "during": "idle"}, 400 * STROKE),
        ({"force": [[0, 0], [0.1, 0], [0.1, 900], [0.7, 900], [0.7, 0], [1, 0]]}, 540 * STROKE),
        ({"force": [[0, 0], [0.5, 300], [1, 600]], "interpolation": "smooth", "during": "backward"}, 300 * STROKE),
        ({"pressure": "0,5 МПа", "bore": "100 мм"}, 5e5 * AREA * STROKE),
        ({"vector": [-500, 70], "during": "forward"}, 500 * STROKE),
        ({"link": 1, "moment": 50, "during": "always"}, 100 * math.pi),
        ({"link": 1, "moment": [[0, 0], [90, 80], [360, 0]], "against": "crank", "phase": 40}, 80 * math.pi),
    ],
)
def test_work_in_a_cycle(load, work):
    found = answers(machine("pump", load=[{"link": 3} | load]))["flywheel"]
    assert found["driving_moment"] * 2 * math.pi == pytest.approx(work, rel=1e-5)


def test_cylinders_of_a_four_stroke_engine_fire_in_turn():
    power = {"pressure": [[0, -1e6], [1, -1e6], [1, 0], [4, 0]], "bore": 0.1, "during": "cycle"}
    loads = [power | {"link": 3, "phase": 0}, power | {"link": 5, "phase": 360}]
    found = answers(machine("engine", load=loads, flywheel={"weights": False}))
    moment = np.array(found["flywheel"]["reduced_moment"]).reshape(4, 6)
    assert (moment[[0, 2], 1:] > 0).all() and not moment[[1, 3]].round(6).any()
    work = 2e6 * AREA * found["kinematics"]["stroke"]
    assert found["flywheel"]["driving_moment"] * 4 * math.pi == pytest.approx(-work, rel=1e-5)


def test_a_tool_off_the_guide_loads_it_with_a_moment():
    document = machine("pump", load=[{"link": 3, "force": 1000, "point": "K"}])
    document["link"]["3"]["points"]["K"] = [0.2, -0.05]
    guide = answers(document)["forces"]["reactions"]["0-3"]
    assert guide["moment"][1] == pytest.approx(1000 * 0.05)
    assert vectors(guide["force"])[1].real == pytest.approx(0, abs=1e-9)


def test_a_weight_stands_for_a_mass():
    document = machine("pump")
    document["link"]["3"]["weight"] = 9.81 * document["given"][document["link"]["3"].pop("mass")]
    expected = answers(machine("pump"))["forces"]["balancing_moment"]
    assert answers(document)["forces"]["balancing_moment"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("load", "key"),
    [
        ({"link": 2, "force": 1}, "load[1].force"),
        ({"link": 3, "moment": 1}, "load[1].moment"),
        ({"link": 7, "force": 1}, "load[1].link"),
        ({"link": 3, "force": 1, "point": "Z"}, "load[1].point"),
        ({"link": 3, "force": [[0, 1], [0.4, 1]]}, "load[1].force"),
        ({"link": 3, "pressure": 1}, "load[1].bore"),
    ],
)
def test_a_load_that_cannot_act_is_refused(load, key):
    assert refusal(machine("pump", load=[load])).key == key


def test_the_position_drawn_by_default_has_its_load_on():
    """Inertia alone asks most of the drive early in the stroke; the load acts only at its end."""
    late = machine("pump", given={"m3": 600}, drive={"positions": 12})
    late["load"] = [{"link": 3, "force": [[0, 0], [0.9, 0], [0.9, 10], [1, 10]]}]
    data = answers(late)
    travelled = np.abs(vectors(data["kinematics"]["points"]["B"]["position"]).real)
    assert abs(travelled[0] - travelled[data["forces"]["position"]]) / data["kinematics"]["stroke"] > 0.9


def test_a_flywheel_does_not_change_the_position_drawn():
    uniform, actual = (answers(machine("shaper", forces={"motion": motion})) for motion in ("uniform", "actual"))
    moments = uniform["forces"]["balancing_moment"]
    assert moments[actual["forces"]["position"]] > 0.9 * max(moments)


def test_the_position_drawn_by_default_shows_the_crank_apart_from_the_slot():
    data = answers(machine("shaper"))
    crank, slot = (data["kinematics"]["links"][link]["angle"][data["forces"]["position"]] for link in "13")
    assert abs(math.sin(math.radians(crank - slot))) > 0.3
