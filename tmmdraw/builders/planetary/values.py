"""The train's parameters and conditions."""

import re

from tmmdraw.builders.gears.mesh_dimensions import millimetres
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import fixed, number
from tmmdraw.drafting.style import Style
from tmmdraw.drafting.tables import table
from tmmdraw.solver.planetary.conditions import conditions_of
from tmmdraw.solver.planetary.train import Train

CONDITIONS = {
    "ratio": "Отношение",
    "coaxiality": "Соосность",
    "neighbour": "Соседство",
    "assembly": "Сборка",
    "undercut": "Подрезание",
}


def ratio_symbol(train: Train) -> str:
    return "u_{1H}" if train.input == "wheel" else "u_{H1}"


def as_markup(formula: str) -> str:
    return re.sub(r"\b([zu])(\dH?)", r"\1_{\2}", formula).replace(".", ",").replace("-", "−")


def train_table(style: Style, train: Train) -> Figure:
    wheels = [
        ["Колесо", *(str(index + 1) for index in range(len(train.teeth)))],
        ["Число зубьев z", *map(str, train.teeth)],
        ["Диаметр d, мм", *(millimetres(train.module * teeth) for teeth in train.teeth)],
    ]
    whole = [
        ["Модуль m, мм", number(1000 * train.module)],
        ["Сателлитов k", str(train.planets)],
        [
            ratio_symbol(train),
            number(train.ratio, 5) + (f" (задано {number(train.wanted, 5)})" if train.wanted else ""),
        ],
        ["КПД η", fixed(train.efficiency, 3)],
    ]
    checks = [
        [CONDITIONS[each.name], as_markup(each.numbers) + " – не выполнено" * (not each.met)]
        for each in conditions_of(train)
        if each.name in ("coaxiality", "neighbour", "assembly")
    ]
    figure = Figure(style, "planetary-parameters", "Параметры планетарной передачи")
    return table(figure, wheels + whole + checks, 1, (1, 3, 7))
