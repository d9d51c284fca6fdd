"""Each link's load against its stroke."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from tmmdraw.builders.forces.names import Names
from tmmdraw.builders.notation import position_ticks
from tmmdraw.drafting import symbols
from tmmdraw.drafting.blocks import Block, Knob, block, part
from tmmdraw.drafting.charts import Axis, Chart, factor_for
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import scale_note
from tmmdraw.drafting.style import PROJECTION, Style
from tmmdraw.numeric import Array, dot
from tmmdraw.solver.dynamics import dense_turns
from tmmdraw.solver.loads import Load
from tmmdraw.solver.machine import Machine


def load_charts(style: Style, machine: Machine, names: Names) -> list[Block]:
    """Loads of one kind on one link are summed."""
    kinds: dict[tuple[int, bool, bool], list[Load]] = {}
    for load in machine.loads:
        kinds.setdefault((load.link, load.is_couple, bool(load.table.vector)), []).append(load)
    size = Knob.length(style, 110, 0.6, 1.8)
    charts = [_LoadChart(machine, loads, names) for loads in kinds.values()]
    return [block(part(partial(chart.draw, style, f"load-{number}"), size)) for number, chart in enumerate(charts, 1)]


class _LoadChart:
    def __init__(self, machine: Machine, loads: list[Load], names: Names) -> None:
        self.cycle, self.loads, self.shown = machine.cycle, loads, machine.forces.position
        self.load = load = loads[0]
        self.symbol, self.unit = ("M", "Н·м") if load.is_couple else ("F", "Н")
        self.index = names.load_index(load.link)
        self.by_crank = any(x.table.against == "crank" or x.table.vector for x in loads) or load.travel.turns_fully
        self.curve, self.positions = self._values(dense_turns(self.cycle, loads)), self._values(self.cycle.turns)
        self.sign = math.copysign(1, self.curve[1][np.abs(self.curve[1]).argmax()])

    def _values(self, turn: Array) -> tuple[Array, Array]:
        cycle, travel, motion = self.cycle, self.load.travel, self.cycle.analogues(turn)
        wrenches = [load.wrench(motion, turn) for load in self.loads]
        force, couple = sum(wrench.force for wrench in wrenches), sum(wrench.couple for wrench in wrenches)
        along = np.abs(force) if self.load.table.vector else dot(force, motion[travel.link].axis)
        if self.by_crank:
            x = np.degrees(turn)
        else:
            x = (
                cycle.displacement(motion, turn)
                if travel.link == cycle.output_link
                else travel.coordinate(motion, turn) - travel.start
            )
        return x, np.asarray(couple if self.load.is_couple else along)

    def draw(self, style: Style, name: str, length: float) -> Figure:
        (xs, ys), link = self.curve, self.load.link
        symbol, unit = ("φ", "град") if self.by_crank else ("S", "м") if self.load.travel.translates else ("ψ", "рад")
        end = math.degrees(self.cycle.period) if self.by_crank else float(xs.max())
        x = Axis(
            "φ" if self.by_crank else f"{symbol}_{{{link}}}, {unit}",
            style.scales.factor(f"{name}.stroke", factor_for(end, length)),
            0,
            end,
        )
        y = Axis.holding(
            f"{self.symbol}_{{{self.index}}}, {self.unit}",
            style.scales.factor(f"{name}.load", factor_for(ys, 0.55 * length)),
            self.sign * ys,
        )
        if y.low < 0:  # room for the numbers of positions, over those of the axis
            y = replace(y, low=y.low - 2.5 * style.text * y.factor)
        scales = f"{scale_note(self.symbol, y.factor, self.unit)};  {scale_note(symbol, x.factor, unit)}"
        figure = Figure(style, name, f"Нагрузка на звено {link}", scales)
        chart = Chart(figure, 0, x, y)
        chart.x_axis(*(position_ticks(self.cycle, self.cycle.revolutions) if self.by_crank else ()), grid=False)
        chart.y_axis()
        if not self.by_crank:
            xs, ys = np.append(xs, xs[0]), np.append(ys, ys[0])
        chart.curve(xs, self.sign * ys)
        places = chart.at(self.positions[0], self.sign * self.positions[1])
        numbered = [chart.at(0, 0)]
        for index in dict.fromkeys([self.shown, *(() if self.by_crank else range(len(places)))]):
            # Crowded numbers would drop under the axis, among its own.
            at = places[index]
            if index == self.shown or all(abs(at - other) > 2.6 * style.text for other in numbered):
                numbered.append(at)
                figure.line(at, complex(at.real, chart.at(0, 0).imag), PROJECTION)
                symbols.point(figure, at)
                figure.name_point(str(index), at, 0.5 + 1j * math.copysign(1, (at - numbered[0]).imag + 1e-6), 0.8)
        return figure
