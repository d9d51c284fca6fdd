"""The output's displacement, velocity and acceleration, with differentiation by chords."""

import math
from dataclasses import replace

import numpy as np

from tmmdraw.builders.notation import position_ticks
from tmmdraw.drafting import symbols
from tmmdraw.drafting.charts import Axis, Chart, factor_for, pole_distance, stacked
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import scale_note
from tmmdraw.drafting.style import THIN, Style
from tmmdraw.solver.linkage.kinematics import Kinematics
from tmmdraw.solver.numeric import TAU

_SLIDING = [("Перемещение", "S", "м"), ("Скорость", "v", "м/с"), ("Ускорение", "a", "м/с^{2}")]
_TURNING = [("Угол поворота", "ψ", "рад"), ("Угловая скорость", "ω", "рад/с"), ("Угловое ускорение", "ε", "рад/с^{2}")]


def kinematic_diagrams(style: Style, kinematics: Kinematics, angle_factor: float, height: float) -> Figure:
    cycle, steady = kinematics.cycle, replace(kinematics, acceleration=0.0)
    time_factor = math.radians(angle_factor) / steady.speed
    title = f"Кинематические диаграммы звена {cycle.output_link}"
    figure = Figure(
        style, "diagrams", title, f"{scale_note('φ', angle_factor, 'град')};  {scale_note('t', time_factor, 'с')}"
    )
    figure.notes.append("× – значения, найденные методом хорд; кривые точные")
    if kinematics.acceleration:
        figure.notes.append("Диаграммы построены при равномерном вращении кривошипа")
    dense, nodes = np.linspace(0, TAU, 721), np.linspace(0, TAU, cycle.positions + 1)
    curves, values = steady.output(dense), steady.output(nodes)
    x, charts = Axis("φ", angle_factor, 0, 360), list[Chart]()
    for order, (name, symbol, unit) in enumerate(_SLIDING if cycle.output.translates else _TURNING):
        # The pole stays within a third of the chart's length.
        least = 3 * charts[-1].y.factor / (time_factor * x.length) if order else 0.0
        factor = factor_for(curves[order], height * (1 if order else 0.85), least)
        y = Axis.holding(f"{symbol}, {unit}", factor, curves[order])
        chart = stacked(figure, x, y, f"{name}, {scale_note(symbol, factor, unit)}")
        chart.x_axis(*position_ticks(cycle, 1))
        chart.y_axis(far_numbers=True)
        chart.curve(np.degrees(dense), curves[order])
        if order < 2:
            figure.polyline(chart.at(np.degrees(nodes), values[order]), THIN)
        if order:
            middles = np.degrees(nodes[1:] + nodes[:-1]) / 2
            slopes = np.diff(values[order - 1]) / np.diff(nodes) * steady.speed
            chart.rays(pole_distance(charts[-1].y, y, time_factor), str(order), middles, slopes)
            for at in chart.at(middles, slopes):
                symbols.cross(figure, at)
        charts.append(chart)
    return figure
