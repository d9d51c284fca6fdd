import cmath
import math

import numpy as np
import pytest

from support.assignments import results, vectors
from support.random_linkages import KINDS, random_linkage
from tmmdraw import InputError
from tmmdraw.report.document import as_data

pytestmark = pytest.mark.xdist_group("random linkages")  # one worker makes them


def cross(a, b):
    return (np.conj(a) * b).imag


@pytest.fixture(scope="module")
def linkages():
    random, found = np.random.default_rng(3), []
    while len(found) < 1000:
        document = random_linkage(random)
        try:
            solved = results(document)
        except InputError:
            continue
        found.append((document, solved.machine.cycle, as_data(solved)))
    return found


def point(data, name, kind="position"):
    return vectors(data["kinematics"]["points"][name][kind])


def test_every_kind_of_group_is_well_covered(linkages):
    kinds = [group["kind"] for _, _, data in linkages for group in data["structure"]["groups"]]
    assert min(map(kinds.count, KINDS)) > 30


def test_links_keep_their_shapes_and_sliders_their_guides(linkages):
    for document, _, data in linkages:
        poses = {0: (0, 1)}
        for number, link in document["link"].items():
            axis = np.exp(1j * np.radians(data["kinematics"]["links"][number]["angle"]))
            origins = np.array([point(data, name) - axis * complex(*at) for name, at in link["points"].items()])
            assert np.abs(origins - origins[0]).max() < 1e-7 * max(1, np.abs(origins).max())
            poses[int(number)] = origins[0], axis
        for number, link in document["link"].items():
            if line := link.get("slides"):
                (origin, axis), (base, guide) = poses[int(number)], poses[line["on"]]
                assert np.allclose(axis, guide * cmath.rect(1, math.radians(line["angle"])), atol=1e-8)
                assert np.allclose(cross(axis, origin - base - guide * complex(*line["through"])), 0, atol=1e-6)


def test_rates_agree_with_finite_differences(linkages):
    step = 1e-6
    for _, cycle, _ in linkages:
        before, now, after = (cycle.analogues(cycle.turns + shift) for shift in (-step, 0, step))
        for link in cycle.linkage.moving:
            a, b, c = (motion[link].point(0.1 + 0.2j) for motion in (before, now, after))
            for change, rate in ((c.position - a.position, b.velocity), (c.velocity - a.velocity, b.acceleration)):
                assert np.abs(change / (2 * step) - rate).max() < 1e-5 * (np.abs(rate).max() + 0.1)


def applied(document, data, number):
    """Weight, inertia and load: the force at the mass centre, and the couple."""
    link, load = document["link"][number], document["load"][0]
    force = -link["mass"] * (point(data, link["centre"], "acceleration") + 9.81j)
    couple = -link["inertia"] * np.array(data["kinematics"]["links"][number]["epsilon"])
    return force + complex(*load["vector"]) * (str(load["link"]) == number), couple


def test_power_balances(linkages):
    for document, _, data in linkages:
        powers = [np.array(data["forces"]["balancing_moment"]) * document["drive"]["speed"]]
        for number, link in document["link"].items():
            force, couple = applied(document, data, number)
            powers.append((force.conj() * point(data, link["centre"], "velocity")).real)
            powers.append(couple * data["kinematics"]["links"][number]["omega"])
        assert np.abs(sum(powers)).max() < 1e-7 * np.abs(powers).max()


def test_every_link_is_in_equilibrium_under_its_reactions(linkages):
    for document, cycle, data in linkages:
        for number, link in document["link"].items():
            force, couple = applied(document, data, number)
            centre, forces, moments = point(data, link["centre"]), [force], [couple]
            if int(number) == document["drive"]["link"]:
                moments.append(cycle.sense * np.array(data["forces"]["balancing_moment"]))
            for key, reaction in data["forces"]["reactions"].items():
                if number in (pair := key.split("-")):
                    force = vectors(reaction["force"]) * (1 if pair[1] == number else -1)
                    where = point(data, reaction["joint"]) if "joint" in reaction else vectors(reaction["point"])
                    forces.append(force)
                    moments.append(cross(where - centre, force))
            size = np.abs(forces).max() + np.abs(moments).max()
            assert np.abs(sum(forces)).max() + np.abs(sum(moments)).max() < 1e-6 * size
