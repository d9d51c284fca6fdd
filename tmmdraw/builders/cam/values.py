"""The cam's tables."""

import math

import numpy as np

from tmmdraw.assignment.values import Rows
from tmmdraw.builders.cam.inversion import PHASES
from tmmdraw.drafting.blocks import Block
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import degrees, fixed, number, trimmed
from tmmdraw.drafting.style import Style
from tmmdraw.drafting.tables import table, value_block
from tmmdraw.numeric import Array
from tmmdraw.solver.cam.profile import Cam

_LAWS = {
    "constant": "постоянный",
    "linear": "линейный",
    "cosine": "косинусоидальный",
    "sine": "синусоидальный",
    "triangular": "треугольный",
    "trapezoidal": "трапецеидальный",
    "polynomial": "полином 3-4-5",
}


def law_name(law: str | Rows) -> str:
    return _LAWS[law] if isinstance(law, str) else "по диаграмме"


def parameter_table(style: Style, cam: Cam) -> Figure:
    def size(name: str, symbol: str, metres: float) -> list[str]:
        return [f"{name}, мм", symbol, number(1000 * metres)]

    given, programme = cam.table, cam.programme
    rows = [
        [f"Закон ускорения при {phase}", law_name(law)]
        for phase, law in zip(("удалении", "возвращении"), given.law, strict=True)
    ]
    rows += [
        [name, f"φ_{{{index}}}", degrees(angle)]
        for (name, index), angle in zip(PHASES, np.diff(programme.bounds), strict=True)
    ]
    if given.arm and given.swing:
        rows += [size("Длина коромысла", "l", given.arm), ["Угол размаха", "ψ", degrees(math.radians(given.swing))]]
    else:
        rows.append(size("Ход толкателя", "h", programme.stroke))
    data = len(rows)
    rows += [size("Минимальный радиус", "r_{min}", cam.min_radius), size("Принятый радиус", "r_{0}", cam.radius)]
    if cam.pivot is not None:
        rows += [
            size("Межосевое расстояние", "a", abs(cam.pivot)),
            ["Начальный угол", "ψ_{0}", degrees(cam.start_angle, 2)],
        ]
    elif cam.offset:
        rows.append(size("Эксцентриситет", "e", cam.offset))
    rows.append(size("Наименьший радиус кривизны", "ρ", cam.least_curvature_radius))
    if cam.roller:
        rows.append(size("Радиус ролика", "r_{р}", cam.roller))
    if cam.is_flat:
        rows.append(size("Наименьший диаметр тарелки", "D", 2 * max(map(abs, cam.face_reach))))
    else:
        rows.append(
            ["Наибольший угол давления", "ϑ_{max}", degrees(np.abs(cam.pressure_angle(programme.angles)).max())]
        )
    return table(Figure(style, "cam-parameters", "Параметры механизма"), rows, 1, (data,))


def position_tables(style: Style, cam: Cam, positions: Array) -> Block:
    quantities = {"S, мм": 1000 * cam.programme.lift(positions)[0], "r, мм": 1000 * np.abs(cam.pitch_curve(positions))}
    if not cam.is_flat:
        quantities["ϑ, град"] = np.degrees(cam.pressure_angle(positions))
    rows = [
        ["Положение", *map(str, range(len(positions)))],
        ["φ, град", *(trimmed(a, 2) for a in np.degrees(positions))],
    ]
    rows += [
        [head, *(fixed(value, 1 if "град" in head else 2) for value in values)] for head, values in quantities.items()
    ]
    return value_block(style, "cam-values", "Положения точки B", rows)
