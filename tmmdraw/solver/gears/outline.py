"""The outline that the rack cuts: root, trochoid, involute and tip.

A tooth, or a ring's space, stands on the +x axis; its flank here is the one on the +y side.
"""

import math

import numpy as np

from tmmdraw.numeric import TAU, Array, changes
from tmmdraw.solver.gears.wheel import Rack, Wheel

_POINTS = 48


def _trochoid(wheel: Wheel, normal: Array) -> Array:
    """What the rack's rounded corner cuts with its normal at these angles to the radius."""
    rack = wheel.rack
    below_datum = rack.dedendum - rack.fillet
    depth = rack.module * (below_datum - wheel.shift)
    aside = rack.module * (math.pi / 4 + below_datum * math.tan(rack.angle) + rack.fillet / math.cos(rack.angle))
    along = -depth * np.tan(normal)  # puts the normal through the pitch point
    contact = wheel.radius - depth + 1j * along - rack.module * rack.fillet * np.exp(1j * normal)
    return contact * np.exp(-1j * (along - aside) / wheel.radius)


def _ring_fillet(wheel: Wheel) -> Array:
    """No rack can cut a ring; its root is rounded by an arc."""
    rounding = wheel.root_rounding
    radius = wheel.root_radius - rounding
    bearing = wheel.half_angle(radius) - rounding / wheel.base_radius
    normals = np.linspace(0, math.asin(wheel.base_radius / radius), _POINTS // 4)
    return (radius + rounding * np.exp(1j * normals)) * np.exp(1j * bearing)


def fillet(wheel: Wheel) -> Array:
    """From the root circle to the involute: tangent to it, or across it where the tooth is undercut."""
    if wheel.is_ring:
        return _ring_fillet(wheel)
    last = math.pi / 2 - wheel.rack.angle

    def outside_tooth(normal: Array) -> Array:
        points = _trochoid(wheel, normal)
        return (np.abs(points) > wheel.base_radius) & (np.angle(points) > wheel.half_angle(np.abs(points)))

    if wheel.undercut > 1e-9:
        last = next(iter(changes(outside_tooth, np.linspace(0, last, 200))), last)
    return _trochoid(wheel, last * np.sin(np.linspace(0, math.pi / 2, _POINTS)))


def form_radius(wheel: Wheel) -> float:
    """Where the involute begins."""
    return float(abs(fillet(wheel)[-1]))


def flank(wheel: Wheel, inner: float, outer: float) -> Array:
    """The involute between two radii."""
    radii = np.hypot(wheel.base_radius, np.linspace(wheel.roll(inner), wheel.roll(outer), _POINTS))
    return radii * np.exp(1j * wheel.half_angle(radii))


def tooth(wheel: Wheel) -> Array:
    """One pitch of the outline, counter-clockwise from the middle of a space."""
    root = fillet(wheel)
    side = np.concatenate([root[:-1], flank(wheel, abs(root[-1]), wheel.tip_radius)])
    side = side[:: wheel.side]
    inner = abs(side[0]) * np.exp(1j * np.linspace(math.pi / wheel.teeth, np.angle(side[0]), 7)[:-1])
    outer = abs(side[-1]) * np.exp(1j * np.linspace(np.angle(side[-1]), 0, 7)[1:])
    half = np.concatenate([inner, side, outer])
    return np.concatenate([half.conj(), half[-2:0:-1]])


def outline(wheel: Wheel) -> Array:
    """The whole wheel; the last point joins the first."""
    return np.outer(np.exp(1j * TAU * np.arange(wheel.teeth) / wheel.teeth), tooth(wheel)).ravel()


def rack_tooth(rack: Rack) -> Array:
    """One pitch of the cutting rack from left to right; its datum line is the x axis, and its tooth points down."""
    depth = rack.dedendum - rack.fillet
    aside = math.pi / 4 - depth * math.tan(rack.angle) - rack.fillet / math.cos(rack.angle)
    corner = complex(aside, -depth) + rack.fillet * np.exp(1j * np.linspace(-math.pi / 2, -rack.angle, 12))
    root = complex(math.pi / 4 + rack.dedendum * math.tan(rack.angle), rack.dedendum)
    half = np.append(corner, [root, complex(math.pi / 2, rack.dedendum)]) * rack.module
    return np.concatenate([-half[::-1].conj(), half])
