"""The picture of linear velocities and the plan of angular ones. The input turns clockwise."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tmmdraw.builders.planetary.scheme import front_view, side_view
from tmmdraw.drafting import dimensions, symbols
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import fixed, number, round_factor, scale_note
from tmmdraw.drafting.style import CHART_AXIS, PROJECTION, SYMBOL, VECTOR, Style
from tmmdraw.solver.planetary.train import Train

_NOMINAL_SPEED = 100.0
_LINKS = ("1", "2", "H")


@dataclass(frozen=True)
class Picture:
    train: Train

    @cached_property
    def speeds(self) -> tuple[float, float, float]:
        return self.train.speeds(self.train.speed or _NOMINAL_SPEED)

    @property
    def velocities(self) -> tuple[float, float]:
        """Of A, where wheel 1 meshes, and of B, the planet's axis."""
        return self.speeds[0] * self.train.radii[0], self.speeds[2] * self.train.carrier_radius

    @property
    def radius(self) -> float:
        radii = self.train.radii
        return max(*radii[::3], self.train.carrier_radius + max(radii[1:3]))

    def velocity_factor(self, style: Style, factor: float) -> float:
        return style.scales.factor(
            "planetary.velocity", round_factor(float(np.ptp([0, *self.velocities])) / (0.8 * self.radius / factor))
        )

    def scheme(self, style: Style, factor: float) -> Figure:
        speed, radii = self.velocity_factor(style, factor), self.train.radii
        scales = f"{scale_note('l', factor, 'м')};  {scale_note('v', speed, 'м/с')}"
        figure = Figure(style, "planetary", "Планетарная передача и картина линейных скоростей", scales)
        side_view(figure, self.train, factor)
        centre = figure.box.right + self.radius / factor + 12 * style.unit
        front_view(figure, self.train, centre, factor, (-np.sign(self.speeds[0]), -np.sign(self.speeds[2])))
        origin = figure.box.right + 14 * style.unit - min(0, *self.velocities) / speed
        a, b, c = (origin + 1j * height / factor for height in (radii[0], self.train.carrier_radius, radii[3]))
        tip_a, tip_b = (at + velocity / speed for at, velocity in zip((a, b), self.velocities, strict=True))
        figure.line(origin - 5j, origin + 1j * (max(at.imag for at in (a, b, c)) + 6), CHART_AXIS)
        for name, at in zip("OABC", (complex(origin), a, b, c), strict=True):
            figure.line(complex(centre, at.imag), at, PROJECTION)
            figure.name_point(name, at, -1 + 1j, 0.8)
            if name != "O":
                figure.name_point(name, complex(centre, at.imag), 1 + 1j, style.joint * (name == "B"))
        planet = sorted((c, tip_a, tip_b), key=lambda at: at.imag)
        for name, line in zip(_LINKS, ([origin, tip_a], planet[::2], [origin, tip_b]), strict=True):
            figure.polyline(line, SYMBOL)
            figure.name_line(name, line, 0.45 if name != "2" else 0.7)
        for name, at, tip in (("A", a, tip_a), ("B", b, tip_b)):
            figure.arrow(at, tip, VECTOR)
            figure.name_end(f"~{{v}}_{{{name}}}", tip, np.sign((tip - at).real) + 0.3j)
        for at in (origin, a, b, c):
            symbols.point(figure, at)
        return figure

    def angular_plan(self, style: Style, factor: float, length: float) -> Figure:
        """Rays from the pole are parallel to the lines of the picture."""
        rise = self.velocity_factor(style, factor) / factor
        omega = style.scales.factor(
            "angular-velocities", round_factor(max(float(np.ptp([0, *self.speeds])), 1.6 * rise) / length)
        )
        depth = rise / omega
        figure = Figure(style, "angular-velocities", "План угловых скоростей", scale_note("ω", omega, "рад/с"))
        places, pole = np.array([0, *self.speeds]) / omega + 0j, -1j * depth
        figure.line(places.real.min() - 6, places.real.max() + 6, CHART_AXIS)
        for name, at in zip((str(len(self.train.teeth)), *_LINKS), places, strict=True):
            figure.line(pole, at, SYMBOL if at else CHART_AXIS)
            figure.name_point(name, at, 1j, 0.8)
        for at in (*places, pole):
            symbols.point(figure, at)
        figure.name_point("P", pole, -1j, 0.8)
        dimensions.linear(figure, pole, 0, places.real.max() + 12 * style.unit, 1j, f"h = {fixed(depth, 1)}")
        figure.notes += [
            f"ω_{{{name}}} = {number(speed)} рад/с" for name, speed in zip(_LINKS, self.speeds, strict=True)
        ]
        figure.notes += ["Скорость входного звена принята условно"] * (self.train.speed is None)
        return figure
