import cmath
import math
import re

import numpy as np
import pytest
import shapely

from support import paper
from support.assignments import answers, refusal, results
from tmmdraw.deliver import outline_files
from tmmdraw.solver.gears.outline import fillet, flank, outline, rack_tooth


def gears(teeth, shift="none", module=3, **more):
    return {"gears": {"module": module, "teeth": list(teeth), "shift": shift, **more}}


def polygon(points):
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


def test_khk_shifted_pair():
    found = answers(gears((12, 24), [0.6, 0.36]))["gears"]
    assert found["working_angle"] == pytest.approx(26.0886, abs=1e-4)
    assert found["centre_distance"] == pytest.approx(0.0564999, abs=1e-7)
    assert found["tip_diameter"] == pytest.approx([0.044840, 0.079400], abs=1e-6)
    whole = answers(gears((12, 24), [0.6, 0.36], tip_shortening=False))["gears"]
    assert whole["tip_diameter"] == pytest.approx([0.036 + 0.006 * 1.6, 0.072 + 0.006 * 1.36])


def test_khk_pair_from_its_centre_distance():
    assert answers(gears((12, 24), 0.6, centre_distance="56,4999 мм"))["gears"]["shift"] == pytest.approx(
        [0.6, 0.36], abs=1e-4
    )
    found = answers({"gears": {"module": 3, "teeth": [12, 24], "centre_distance": 0.056}})["gears"]
    assert found["centre_distance"] == pytest.approx(0.056)
    assert found["worst_sliding"][0] == pytest.approx(found["worst_sliding"][1], rel=0.01)


def test_internal_pair_by_its_closed_forms():
    found = answers(gears((25, 80), [0.2, 0.2], internal=True))["gears"]
    assert (found["working_angle"], found["centre_distance"]) == pytest.approx((20, 0.0825))
    assert found["tip_diameter"] == pytest.approx([0.003 * 27.4, 0.003 * (80 - 2 * (1 - 0.2 - 0.2))])
    assert found["root_diameter"] == pytest.approx([0.003 * 22.9, 0.003 * 82.9])
    assert sum(found["tooth_thickness"]) == pytest.approx(0.003 * math.pi)


PUBLISHED = {  # x1 in thousandths for z2 up to 32
    13: "241 283 299 313 326 337 347 356 364 372 379 385",
    14: "182 220 239 256 271 285 297 308 318 327 335 343 350",
    15: "124 159 181 201 219 235 248 260 271 281 291 300 308 315",
    16: "060 094 120 144 165 183 199 213 226 238 249 258 266 274 282",
    17: "000 032 060 086 110 131 149 165 180 191 205 216 226 235 243 251",
    18: "000 030 056 080 101 119 136 151 168 178 189 199 208 216 224",
    19: "000 027 052 073 092 109 125 138 152 163 173 183 192 200",
    20: "000 025 047 067 085 101 115 128 140 150 160 170 178",
}


@pytest.mark.parametrize("pinion", PUBLISHED)
def test_balanced_shifts_match_the_published_table(pinion):
    for wheel, printed in zip(range(32, 0, -1), PUBLISHED[pinion].split()[::-1], strict=False):
        # The last printed rows drift from equal sliding, which the next test checks by its closed form.
        slack = 0.0071 if wheel < 30 else 0.012
        found = answers(gears((pinion, wheel), "balanced"))["gears"]["shift"]
        assert found == pytest.approx([int(printed) / 1000, -int(printed) / 1000], abs=slack), wheel


@pytest.mark.parametrize("teeth", [(10, 12), (12, 18), (9, 40), (40, 11), (17, 32), (17, 120)])
def test_balanced_shifts_slide_alike_and_never_undercut(teeth):
    found = answers(gears(teeth, "balanced"))["gears"]
    line = found["centre_distance"] * math.sin(math.radians(found["working_angle"]))
    tips = np.sqrt(np.square(found["tip_diameter"]) - np.square(found["base_diameter"]))[::-1] / 2
    sliding = 1 - tips / (line - tips) * np.array(teeth) / teeth[::-1]
    assert found["undercut"] == [False, False]
    assert sliding[0] == pytest.approx(sliding[1], rel=0.02)
    assert found["worst_sliding"] == pytest.approx(sliding, rel=0.005)


@pytest.mark.parametrize(
    ("teeth", "rule", "shifts"),
    [
        ((12, 18), "kudryavtsev", [0.609, 0.358]),
        ((18, 12), "kudryavtsev", [0.358, 0.609]),
        ((12, 23), "kudryavtsev", [0.693, 0.334]),
        ((16, 31), "kudryavtsev", [0.951, 0.459]),
        ((12, 40), "minimal", [0.299, 0]),
        ((17, 40), "minimal", [0, 0]),
    ],
)
def test_rules_for_the_shifts(teeth, rule, shifts):
    assert answers(gears(teeth, rule))["gears"]["shift"] == shifts


def test_outside_kudryavtsevs_table_balanced_is_suggested():
    assert "balanced" in refusal(gears((12, 40), "kudryavtsev")).cure


def test_span_and_chord_by_their_closed_forms():
    found = answers(gears((24, 50), [0.4, 0]))["gears"]
    angle = math.radians(20)
    span = 3 * math.cos(angle) * (3.5 * math.pi + 24 * (math.tan(angle) - angle)) + 2 * 0.4 * 3 * math.sin(angle)
    assert (1000 * found["span"][0], found["span_teeth"]) == (pytest.approx(span), [4, 6])
    assert 1000 * found["chordal_thickness"][1] == pytest.approx(150 * math.sin(math.pi / 100))


@pytest.mark.parametrize(
    ("document", "words"),
    [
        (gears((10, 40)), "wheel 1 are undercut"),
        (gears((10, 12)), "wheel 2 are undercut"),
        (gears((12, 60), [0.75, -0.5]), "tip thickness of wheel 1"),
        (gears((14, 16), [0.9, 0.9]), "contact ratio"),
        (gears((30, 60), [0, -1.5]), "interference"),
        (gears((40, 44), internal=True), "tips collide"),
    ],
)
def test_a_poor_pair_is_told_the_shifts_that_cure_it(document, words):
    (warning,) = results(document).warnings
    assert words in warning.cause
    held, value, low, high = re.search(r"With x(\d) = (\S+), .* from (\S+) to (\S+)", warning.cure).groups()
    for shift in (low, high):
        document["gears"]["shift"] = [float(value), float(shift)][:: 1 if held == "1" else -1]
        assert results(document).warnings == []


@pytest.mark.parametrize(
    ("document", "words"),
    [
        (gears((10, 40), [1.4, 0], tip_shortening=False), "come to a point"),
        (gears((20, 20), [-1, -1]), "cannot mesh"),
        (gears((12, 22), internal=True), "base circle"),
        (gears((12, 24), "balanced", centre_distance=56), "in metres"),
        (gears((12, 24), [0.1, 0.1], centre_distance=0.056), "do not give"),
        (gears((12, 24), "balansed"), "'balanced'"),
    ],
)
def test_an_impossible_pair_is_refused(document, words):
    assert words in str(refusal(document))


PAIRS = [
    gears((6, 300), [0.25, 0]),
    gears((8, 9), [0.3, 0.3]),
    gears((10, 40)),
    gears((12, 18), "kudryavtsev"),
    gears((17, 120), "balanced"),
    gears((20, 33), [0.2, -0.1], profile_angle=28, addendum=0.9, clearance=0.18),
    gears((25, 30), profile_angle=14.5, fillet=0),
    gears((22, 70), [0.3, 0.5], internal=True),
    gears((40, 52), internal=True),
]


@pytest.mark.parametrize("document", PAIRS, ids=lambda document: str(document["gears"]["teeth"]))
def test_meshed_outlines_touch_on_the_line_of_action_and_never_overlap(document):
    pair = results(document).gears
    first, side, module = pair.wheels[0], pair.side, pair.rack.module
    centre, curves = side * pair.centre_distance, [outline(wheel) for wheel in pair.wheels]
    near = shapely.box(*(first.tip_radius * np.array([-1.1, -1.1, 1.1, 1.1])))

    def meshed(g, lead=0.0):
        turn = (g - pair.pitch_point) / first.base_radius
        halves = [wheel.half_angle(pair.pitch_radius(wheel)) for wheel in pair.wheels]
        pinion = polygon(curves[0] * cmath.rect(1, turn + lead - halves[0]))
        mate = polygon(centre + curves[1] * -side * cmath.rect(1, -side * turn / pair.ratio - halves[1]))
        return pinion, mate & near if side > 0 else near - mate

    for g in np.linspace(*pair.active_part, 9):
        pinion, mate = meshed(g)
        contact = complex(first.base_radius, g) * cmath.rect(1, -pair.working_angle)
        for wheel in (pinion, mate):
            assert wheel.boundary.distance(shapely.Point(contact.real, contact.imag)) < 1e-3 * module
        assert not pinion.buffer(-1e-3 * module).intersects(mate)
        pinion, mate = meshed(g, 0.01 * module / first.base_radius)
        assert pinion.buffer(-1e-3 * module).intersects(mate)


@pytest.mark.parametrize(("teeth", "shift"), [(6, 0), (9, -0.2), (12, 0.5), (17, 0), (45, -0.6), (300, 1)])
def test_the_outline_is_what_the_rack_leaves(teeth, shift):
    wheel = results(gears((teeth, 60), [shift, 0], module=1)).gears.wheels[0]
    root, tooth = fillet(wheel), np.append(rack_tooth(wheel.rack), 5e-3j)
    assert abs(root[-1] - flank(wheel, abs(root[-1]), wheel.tip_radius)[0]) < 1e-9
    rolls = np.linspace(-6e-3, 6e-3, 1201)
    cutter = wheel.radius + 1e-3 * shift + tooth.imag + 1j * (tooth.real + wheel.rack.pitch / 2)
    cut = shapely.union_all([polygon((cutter + 1j * roll) * cmath.rect(1, -roll / wheel.radius)) for roll in rolls])
    side = np.concatenate([root, flank(wheel, abs(root[-1]), wheel.tip_radius)])
    assert shapely.distance(cut.boundary, shapely.points(side.real, side.imag)).max() < 2e-6
    assert polygon(outline(wheel)).is_valid


def test_each_wheel_exports_as_one_closed_outline_at_true_size():
    files = outline_files(results(gears((12, 24), [0.6, 0.36])))
    for name, teeth, tip in (("wheel-1.dxf", 12, 44.840), ("wheel-2.dxf", 24, 79.400)):
        (curve,) = paper.read_dxf(files[name]).modelspace()
        points = np.array(curve.get_points("xy")) @ np.array([1, 1j])
        is_high = np.abs(points) > 1.5 * teeth
        assert curve.closed and polygon(points).is_valid and (is_high & ~np.roll(is_high, 1)).sum() == teeth
        assert 2 * np.abs(points).max() == pytest.approx(tip, abs=1e-3)
