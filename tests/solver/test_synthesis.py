"""The sizes found are checked by analysing the linkage that they make."""

import math
import re

import numpy as np
import pytest

from support.assignments import answers, example, machine, refusal, results


def designed(kind, **data):
    return {"synthesis": {"kind": kind, **data}, "drive": {"speed": 20}}


def assert_comes_back(document, stroke, time_ratio):
    found = answers(document)
    assert found["kinematics"]["stroke"] == pytest.approx(stroke, rel=1e-7)
    assert found["kinematics"]["time_ratio"] == pytest.approx(time_ratio, rel=1e-7)
    worst = found["kinematics"]["pressure_angles"]["3"]["max"]
    assert sorted(worst) == pytest.approx(sorted(found["synthesis"]["max_pressure_angle"]), abs=1e-4)
    assert time_ratio == 1 or worst == pytest.approx(found["synthesis"]["max_pressure_angle"], abs=1e-4)
    return found["synthesis"]


@pytest.mark.parametrize("seed", range(12))
def test_stroke_and_time_ratio_come_back(seed):
    random = np.random.default_rng(seed)
    stroke, ratio, swing = random.uniform(0.05, 1), 1 + random.uniform(0.01, 0.8) * (seed > 1), random.uniform(15, 90)
    assert_comes_back(designed("slider-crank", stroke=stroke, time_ratio=ratio), stroke, ratio)
    assert_comes_back(designed("crank-rocker", rocker=stroke, swing=swing, time_ratio=ratio), swing, ratio)


@pytest.mark.parametrize(("more", "name", "value"), [({"offset": -0.07}, "e", -0.07), ({"rod_ratio": 3}, "l", None)])
def test_a_slider_crank_with_one_more_size_given(more, name, value):
    found = assert_comes_back(designed("slider-crank", stroke=0.3, time_ratio=1.1, **more), 0.3, 1.1)
    assert found[name] == pytest.approx(value or 3 * found["r"])


def test_a_slider_crank_from_its_offset_and_rod_ratio():
    found = answers(designed("slider-crank", stroke=0.3, offset=0.1, rod_ratio=3.5))
    assert found["kinematics"]["stroke"] == pytest.approx(0.3)
    assert found["synthesis"]["l"] == pytest.approx(3.5 * found["synthesis"]["r"])


@pytest.mark.parametrize("ratio", [4, 0.25])
def test_a_slider_crank_from_its_mean_piston_speed(ratio):
    found = answers(designed("slider-crank", mean_speed="6 м/с", rod_ratio=ratio))
    assert 2 * found["kinematics"]["stroke"] * 20 / (2 * math.pi) == pytest.approx(6)
    assert found["synthesis"]["l"] == pytest.approx(4 * found["synthesis"]["r"])


def test_the_shaper_gets_its_stroke_and_time_ratio():
    found = answers(machine("shaper-synthesis"))["kinematics"]
    assert (found["stroke"], found["time_ratio"]) == pytest.approx((0.42, 1.5))


@pytest.mark.parametrize(
    ("data", "key", "values"),
    [
        ({"kind": "slider-crank", "stroke": 0.2, "time_ratio": 1.15}, "offset", np.linspace(0.01, 0.2, 20)),
        (
            {"kind": "crank-rocker", "rocker": 0.3, "swing": 40, "time_ratio": 1.2},
            "centre_distance",
            np.linspace(0.305, 0.5, 40),
        ),
    ],
)
def test_no_other_design_within_the_limits_has_a_lower_working_angle(data, key, values):
    best, rivals = answers(designed(**data))["synthesis"]["max_pressure_angle"], []
    for value in values:
        working, idle = answers(designed(**data, **{key: value}))["kinematics"]["pressure_angles"]["3"]["max"]
        rivals += [working] * (idle <= 45)
    assert best[0] <= 30 and best[1] <= 45.0001 and best[0] <= min(rivals) < best[0] + 3


def test_limits_that_cannot_be_met_are_warned_of():
    (warning,) = results(designed("slider-crank", stroke=0.2, time_ratio=1.5)).warnings
    assert "over 45°" in warning.cause


@pytest.mark.parametrize(
    ("data", "key"),
    [
        ({"kind": "slider-crank", "stroke": 0.2, "time_ratio": 1.2, "offset": 1}, "offset"),
        ({"kind": "slider-crank", "stroke": 0.2, "time_ratio": 2, "rod_ratio": 8}, "rod_ratio"),
        ({"kind": "slider-crank", "stroke": 0.2, "rod_ratio": 2, "offset": 0.1}, "offset"),
        ({"kind": "slider-crank", "stroke": 0.2, "time_ratio": 4}, "time_ratio"),
        ({"kind": "crank-rocker", "rocker": 0.2, "swing": 20, "time_ratio": 9}, "time_ratio"),
        (
            {"kind": "crank-rocker", "rocker": 0.2, "swing": 40, "time_ratio": 1.3, "centre_distance": 3},
            "centre_distance",
        ),
    ],
)
def test_impossible_data_is_refused_with_the_reachable_range(data, key):
    error = refusal(designed(**data))
    most = float(re.findall(r"\d+\.?\d*", error.cure)[-1])
    assert error.key == f"synthesis.{key}"
    assert answers(designed(**data | {key: 0.97 * most}))["synthesis"]["r"] > 0


def test_a_size_that_is_both_given_and_found_is_refused():
    assert refusal(example("shaper-synthesis", given={"r": 0.1})).key == "given.r"
