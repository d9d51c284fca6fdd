import itertools
import math
from fractions import Fraction

import numpy as np
import pytest

from support.assignments import answers, example, refusal, results

SIDES = {
    "single-row": (1, -1),
    "external-internal": (1, -1),
    "external-external": (1, 1),
    "internal-internal": (-1, -1),
}


def train(**table):
    return answers({"planetary": table})["planetary"]


def willis(scheme, z1, z2, z3, z4):
    return 1 - math.prod(SIDES[scheme]) * Fraction(z2 * z4, z1 * z3)


def is_good(scheme, planets, z1, z2, z3, z4):
    near, far = SIDES[scheme]
    meshes = (z1, z2, near), (z4, z3, far)
    whole = z1 * willis(scheme, z1, z2, z3, z4) / planets
    return (
        z1 + near * z2 == z4 + far * z3
        and all(min(a, b) >= 17 if side > 0 else a >= max(85, b + 8) and b >= 20 for a, b, side in meshes)
        and (z1 + near * z2) * math.sin(math.pi / planets) > max(z2, z3) + 2
        and any((whole * (1 + planets * turns)).denominator == 1 for turns in range(z3))
    )


def test_the_published_single_row_train():
    found = train(ratio=7)
    assert (found["teeth"], found["ratio"]) == ([18, 45, 108], 7)
    assert found["efficiency"] == pytest.approx(1 - (1 - 1 / 7) * (1 - 0.98 * 0.99))
    assert found["conditions"]["assembly"] == {"met": True, "check": "(z1 + z3)/k = N: (18 + 108)/3 = 42"}


@pytest.mark.parametrize(
    ("scheme", "low", "high"),
    [
        ("single-row", 3, 8),
        ("external-internal", 4, 18),
        ("external-external", -12, -2),
        ("external-external", 15, 80),
        ("internal-internal", 8, 60),
    ],
)
def test_chosen_teeth_meet_every_condition(scheme, low, high):
    for ratio in np.random.default_rng(1).uniform(low, high, 6):
        found = train(scheme=scheme, ratio=ratio)
        rims = found["teeth"][:2] + found["teeth"][-2:]
        true = float(willis(scheme, *rims)) ** (1 if found["input"] == "wheel" else -1)
        assert is_good(scheme, 3, *rims) and all(each["met"] for each in found["conditions"].values())
        assert true == pytest.approx(found["ratio"]) and true == pytest.approx(ratio, rel=0.005)


@pytest.mark.parametrize(("scheme", "ratio"), [("external-internal", 11), ("external-external", -3.3)])
def test_no_smaller_train_exists(scheme, ratio):
    z1, z2, z3, _ = train(scheme=scheme, ratio=ratio)["teeth"]
    across = z1 + z2 + max(z2, z3)
    for a, b, c in itertools.product(range(17, across), range(17, across // 2), range(17, across // 2)):
        d = a + b - SIDES[scheme][1] * c
        if a + b + max(b, c) < across and abs((1 - math.prod(SIDES[scheme]) * b * d / a / c) / ratio - 1) <= 0.005:
            assert not is_good(scheme, 3, a, b, c, d)


def test_davids_reducer_is_checked_and_loses_nearly_all():
    found = train(scheme="external-external", teeth=[100, 99, 100, 101], planets=1)
    assert (found["input"], found["ratio"]) == ("carrier", pytest.approx(10000))
    assert found["efficiency"] == pytest.approx(1 / (1 + 9999 * (1 - 0.98**2)))
    assert not found["conditions"]["coaxiality"]["met"]


def test_each_broken_condition_of_a_given_set_is_named():
    warnings = results({"planetary": {"teeth": [14, 45, 105], "planets": 4, "ratio": 7}}).warnings
    assert [warning.cause.split()[1] for warning in warnings] == [
        "ratio",
        "coaxiality",
        "neighbour",
        "assembly",
        "undercut",
    ]


def test_the_ratio_may_come_from_the_speeds():
    document = example("pump", "planetary", "cam") | {"planetary": {"motor_speed": 15 * 1.5 * 7}}
    assert answers(document)["planetary"]["teeth"] == [18, 45, 108]


@pytest.mark.parametrize(
    ("table", "cause", "cure"),
    [
        ({"ratio": 9, "planets": 5}, "neighbour", {"planets": 3}),
        ({"ratio": 25}, "ratio", {"scheme": "external-internal"}),
        ({"ratio": -5}, "ratio", {"scheme": "external-external"}),
    ],
)
def test_with_no_solution_the_cure_works(table, cause, cure):
    error = refusal({"planetary": table})
    ((key, value),) = cure.items()
    assert f"the {cause} condition fails" in error.cause and f"{key} = {value}" in error.cure.replace('"', "")
    assert train(**table | cure)["ratio"] == pytest.approx(table["ratio"], rel=0.005)
