"""The blocking contour: the shifts at which the pair keeps all its limits."""

from dataclasses import replace

import numpy as np
from contourpy import contour_generator

from tmmdraw.assignment.gears import Gears
from tmmdraw.drafting import symbols
from tmmdraw.drafting.charts import Axis, Chart
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import fixed, number
from tmmdraw.drafting.primitives import Box
from tmmdraw.drafting.style import CURVE, DASHED, PROJECTION, THIN, Style
from tmmdraw.numeric import Array
from tmmdraw.solver.gears.limits import Limit, least_margin, margins, shift_field
from tmmdraw.solver.gears.pair import GearPair


class BlockingContour:
    def __init__(self, pair: GearPair, table: Gears) -> None:
        self.pair, self.table = pair, table
        first, second = shift_field(0.05)
        kept = (first + 1j * second)[least_margin(pair, table, first, second) > 0]
        self.box = box = Box.around(np.append(kept, [0, complex(*pair.shift)])).grown(0.35)
        self.extent = max(box.width, box.height)
        self.grid = np.meshgrid(np.linspace(box.left, box.right, 260), np.linspace(box.bottom, box.top, 260))
        field = replace(pair, shift=(self.grid[0], self.grid[1]))
        meshes = field.working_involute > 1e-6
        self.limits = {limit: self._zeros(margin, meshes) for limit, margin in margins(field, table).items()}
        self.equal_sliding = self._zeros(field.sliding_excess, meshes & (field.contact_ratio > 0.8))
        self.border = self._zeros(least_margin(pair, table, *self.grid), True)

    def _zeros(self, values: Array | float, where: Array | bool) -> list[Array]:
        lines = contour_generator(*self.grid, np.where(where, values, np.nan)).lines(0)
        return sorted((np.asarray(line) @ np.array([1, 1j]) for line in lines), key=len, reverse=True)

    def _name(self, limit: Limit) -> str:
        return {
            "contact": f"ε_{{α}} = {number(self.table.min_contact_ratio)}",
            "undercut": f"x_{{{limit.wheel}min}}",
            "tip": f"s_{{a{limit.wheel}}} = {number(self.table.min_tip_thickness)}m",
            "interference": f"И_{{{limit.wheel}}}",
            "collision": "И_{в}",
        }[limit.kind]

    def draw(self, style: Style, factor: float) -> Figure:
        figure, box = (
            Figure(style, "blocking-contour", "Блокирующий контур", f"μ_{{x}} = {number(factor)} 1/мм"),
            self.box,
        )
        chart = Chart(figure, 0, Axis("x_{1}", factor, box.left, box.right), Axis("x_{2}", factor, box.bottom, box.top))
        chart.x_axis(grid=False)
        chart.y_axis()
        named = [(self._name(limit), lines, THIN) for limit, lines in self.limits.items()]
        for name, lines, pen in (*named, ("λ_{1} = λ_{2}", self.equal_sliding, DASHED), ("", self.border, CURVE)):
            for line in lines:
                chart.curve(line.real, line.imag, pen)
            if name and lines and len(lines[0]) > 15:
                figure.name_line(name, chart.at(lines[0].real, lines[0].imag), 0.9)
        (first, second), chosen = self.pair.shift, chart.at(*self.pair.shift)
        figure.polyline([chart.at(first, 0), chosen, chart.at(box.left, second)], PROJECTION)
        symbols.joint(figure, chosen)
        figure.name_point("A", chosen, 1 + 1j, style.joint)
        figure.notes += [
            "Допустимая область обведена толстой линией" if self.border else "Допустимой области нет",
            "И – границы интерференции",
            f"A – принятые смещения: x_{{1}} = {fixed(first, 3)};  x_{{2}} = {fixed(second, 3)}",
        ]
        return figure
