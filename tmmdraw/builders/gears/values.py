"""The table of the pair's parameters, in the three parts of GOST 2.403."""

from collections.abc import Callable

from tmmdraw.builders.gears.mesh_dimensions import millimetres
from tmmdraw.drafting.figure import Figure
from tmmdraw.drafting.numbers import degrees, fixed, number
from tmmdraw.drafting.style import Style
from tmmdraw.drafting.tables import table
from tmmdraw.solver.gears.pair import GearPair
from tmmdraw.solver.gears.wheel import Wheel


def parameter_table(style: Style, pair: GearPair) -> Figure:
    def sizes(name: str, symbol: str, size: Callable[[Wheel], float]) -> list[str]:
        return [f"{name}, мм", symbol, *(millimetres(size(wheel)) for wheel in pair.wheels)]

    rack = pair.rack
    basic = [
        ["Параметр", "Обозн.", "Колесо 1", "Колесо 2"],
        ["Модуль, мм", "m", number(1000 * rack.module)],
        ["Число зубьев", "z", *map(str, pair.teeth)],
        ["Угол профиля исходного контура", "α", degrees(rack.angle, 2)],
        ["Коэффициент высоты головки", "h_{a}^{*}", number(rack.addendum)],
        ["Коэффициент радиального зазора", "c^{*}", number(rack.clearance)],
        ["Коэффициент смещения", "x", *(fixed(shift, 3) for shift in pair.shift)],
    ]
    inspection = [
        sizes("Толщина зуба делительная", "s", lambda wheel: wheel.thickness),
        sizes("Толщина зуба по вершинам", "s_{a}", lambda wheel: wheel.tip_thickness),
        sizes("Толщина по хорде", "~{s}", lambda wheel: wheel.chord[0]),
        sizes("Высота до хорды", "~{h}_{a}", lambda wheel: wheel.chord[1]),
        sizes("Длина общей нормали", "W", lambda wheel: wheel.span[0]),
        ["Зубьев в общей нормали", "z_{W}", *(str(wheel.span[1]) for wheel in pair.wheels)],
    ]
    reference = [
        sizes("Диаметр делительный", "d", lambda wheel: 2 * wheel.radius),
        sizes("Диаметр основной", "d_{b}", lambda wheel: 2 * wheel.base_radius),
        sizes("Диаметр начальный", "d_{w}", lambda wheel: 2 * pair.pitch_radius(wheel)),
        sizes("Диаметр вершин", "d_{a}", lambda wheel: 2 * wheel.tip_radius),
        sizes("Диаметр впадин", "d_{f}", lambda wheel: 2 * wheel.root_radius),
        sizes("Высота зуба", "h", lambda wheel: wheel.height),
        ["Межосевое расстояние, мм", "a_{w}", millimetres(pair.centre_distance)],
        ["Угол зацепления", "α_{w}", degrees(pair.working_angle, 2)],
        ["Воспринимаемое смещение", "y", fixed(pair.centre_shift, 3)],
        ["Уравнительное смещение", "Δy", fixed(pair.shortening, 3)],
        ["Передаточное число", "u", number(pair.ratio)],
        ["Коэффициент перекрытия", "ε_{α}", fixed(pair.active_contact_ratio, 3)],
    ]
    parts = (1, len(basic), len(basic) + len(inspection))
    return table(Figure(style, "gear-parameters", "Параметры передачи"), basic + inspection + reference, 1, parts)
