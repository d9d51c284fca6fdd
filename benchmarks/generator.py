"""Plausible assignments from a seed: `python -m benchmarks.generator 7` prints one as TOML."""

import cmath
import json
import math
import sys
from typing import Any

import numpy as np

import tmmdraw
from tmmdraw.assignment.reader import validate

Document = dict[str, Any]
_TITLES = (
    "Пресс",
    "Механизм качающегося конвейера",
    "Проектирование и исследование механизмов поперечно-строгального станка с вращающейся кулисой",
)
_LAWS = ("constant", "linear", "cosine", "sine", "triangular", "trapezoidal", "polynomial")
_TRAINS = {
    "single-row": (3.5, 8),
    "external-internal": (6, 18),
    "external-external": (-10, -3),
    "internal-internal": (10, 50),
}


def generate(seed: int) -> Document:
    """The first draw that can be solved: a teacher hands out no machine that jams."""
    random = np.random.default_rng(seed)
    while True:
        try:
            document = _Machine(random).document() | _gears(random) | {"cam": _cam(random)}
            tmmdraw.solve(validate(document))
        except tmmdraw.InputError:
            continue
        return document


def _pair(point: complex) -> list[float]:
    return [float(f"{point.real:.4g}"), float(f"{point.imag:.4g}")]


class _Machine:
    """Each group is sized to the path of the point that drives it."""

    def __init__(self, random: np.random.Generator) -> None:
        self.random, self.uniform = random, lambda low, high: float(random.uniform(low, high))
        self.crank = float(f"{10 ** self.uniform(math.log10(0.005), 0):.2g}")
        self.frame: Document = {"O": [0, 0]}
        self.links: list[Document] = [{"points": {"O": 0, "A": self.crank}}]
        self.sketch: Document = {"crank": 0}
        self.names, self.tip = iter("BCDEFGHKLMN"), "A"
        for rank in range(self.pick([1, 2, 2, 2, 3])):
            kinds = (
                ["RRR", "RRP", "RRP", "RPR", "RPR", "RPP"]
                + ["PRP"] * 3 * self.rocks
                + ["triad", "cylinder"] * (not rank)
            )
            getattr(self, "_" + (kind := self.pick(kinds)).lower())()
            if kind in ("triad", "cylinder") or (kind == "RPP" and rank):
                break

    def pick(self, options: Any) -> Any:
        return options[self.random.integers(len(options))]

    def way(self) -> complex:
        return 1j ** int(self.random.integers(4)) * cmath.rect(1, self.pick([0, 0, 0, self.uniform(-0.7, 0.7)]))

    def solved(self) -> Document:
        drive = {"speed": 1, "positions": 36, "zero": 0}
        return tmmdraw.solve(validate(self.linkage() | {"drive": drive})).as_dict()["kinematics"]

    def linkage(self) -> Document:
        return {
            "frame": self.frame,
            "link": {str(n): link for n, link in enumerate(self.links, 1)},
            "sketch": self.sketch,
        }

    @property
    def rocks(self) -> bool:
        last = self.links[-1]
        return len(self.links) > 1 and "slides" not in last and self.solved().get("stroke", 360) < 80

    def path(self) -> tuple[Any, complex, float, complex]:
        """Of the driving point: its places, their middle and reach, and a direction along which it runs."""
        if len(self.links) == 1:
            return self.crank * np.exp(1j * np.radians(np.arange(0, 360, 10))), 0j, self.crank, self.way()
        places = np.array(self.solved()["points"][self.tip]["position"]) @ np.array([1, 1j])
        middle = complex(places.mean())
        longest = cmath.rect(1, cmath.phase(((places - middle) ** 2).sum()) / 2) * self.pick([1, -1])
        return places, middle, float(np.abs(places - middle).max()), longest

    def pivot(self, at: complex) -> str:
        self.frame[name := f"O{len(self.links) + 2}"] = _pair(at)
        return name

    @staticmethod
    def guide(through: complex, way: complex) -> Document:
        return {"on": 0, "through": _pair(through), "angle": round(math.degrees(cmath.phase(way)))}

    def _rrp(self) -> None:
        places, middle, reach, way = self.path()
        way *= cmath.rect(1, self.pick([0, 0, self.uniform(-0.6, 0.6)]))
        through, joint = middle + 1j * way * reach * self.pick([0, self.uniform(-0.7, 0.7)]), next(self.names)
        rod = max(np.abs(((places - through) / way).imag).max() * self.uniform(1.8, 4), reach * self.uniform(0.8, 2.5))
        self.links += [
            {"points": {self.tip: 0, joint: _pair(rod)[0]}},
            {"points": {joint: 0}, "slides": self.guide(through, way)},
        ]
        self.sketch[joint], self.tip = _pair(places[0] + way * rod), joint

    def _rrr(self) -> None:
        places, middle, reach, way = self.path()
        at, joint, tip = middle + way * reach * self.uniform(2.4, 4), next(self.names), next(self.names)
        distances, slope = np.abs(places - at), self.uniform(0.6, 1.0)
        diagonal = math.hypot(distances.min(), distances.max()) / math.sqrt(2)
        rod, rocker = _pair(cmath.rect(diagonal, slope))
        end = _pair(cmath.rect(rocker * self.uniform(1.2, 1.6), self.pick([0, 0, self.uniform(-0.6, 0.6)])))
        self.links += [{"points": {self.tip: 0, joint: rod}}, {"points": {self.pivot(at): 0, joint: rocker, tip: end}}]
        self.sketch[joint], self.tip = _pair(middle + way * cmath.rect(rod, self.pick([slope, -slope]))), tip

    def _rpr(self) -> None:
        places, middle, reach, way = self.path()
        turns, tip = len(self.links) == 1 and self.random.random() < 0.25, next(self.names)
        at = middle + 1j * way * reach * (self.uniform(0.35, 0.55) if turns else self.uniform(1.8, 3.5))
        length = np.abs(places - at).max() * (self.uniform(0.5, 1.3) if turns else self.uniform(1.15, 1.6))
        block = {"points": {self.tip: 0}, "slides": {"on": len(self.links) + 2}}
        self.links += [block, {"points": {self.pivot(at): 0, tip: _pair(length)[0]}}]
        self.sketch[tip], self.tip = _pair(at + length * (places[0] - at) / abs(places[0] - at)), tip

    def _cylinder(self) -> None:
        at, piston = self.way() * self.crank * self.uniform(2.8, 4), next(self.names)
        pivot, rod = self.pivot(at), _pair(abs(at))[0]
        self.links += [{"points": {piston: 0, "A": -rod}, "slides": {"on": 3}}, {"points": {pivot: 0}}]
        self.sketch[piston] = _pair(at)

    def _rpp(self) -> None:
        _, middle, reach, way = self.path()
        slot, tip = {"on": len(self.links) + 2, "angle": self.pick([90, 90, 75])}, next(self.names)
        yoke = {"points": {tip: _pair(reach * self.uniform(1.3, 2))[0]}, "slides": self.guide(middle, way)}
        self.links, self.tip = [*self.links, {"points": {self.tip: 0}, "slides": slot}, yoke], tip

    def _prp(self) -> None:
        found, number, joint = self.solved(), len(self.links), next(self.names)
        axis = np.exp(1j * np.radians(found["links"][str(number)]["angle"])).mean()
        pivot = complex(*self.frame[next(iter(self.links[-1]["points"]))])
        through = pivot + axis / abs(axis) * abs(self.path()[1] - pivot) * self.uniform(1.05, 1.4)
        self.links += [
            {"points": {joint: 0}, "slides": {"on": number}},
            {"points": {joint: 0}, "slides": self.guide(through, 1j * axis)},
        ]
        self.tip = joint

    def _triad(self) -> None:
        way, size = self.way(), self.crank * self.uniform(2.6, 4)
        b, c, d = (
            way * size * complex(x + self.uniform(-0.1, 0.1), y + self.uniform(-0.1, 0.1))
            for x, y in ((1.4, 0.2), (2, 0.9), (2.7, 0.1))
        )
        self.links += [
            {"points": {"A": 0, "B": _pair(abs(b - self.crank))[0]}},
            {"points": {"B": 0, "C": _pair(c - b), "D": _pair(d - b)}},
        ]
        for name, at, leg in (("C", c, 1.2j + 0.2), ("D", d, -1.3j)):
            self.frame[f"O{len(self.links) + 1}"] = _pair(at + way * size * leg)
            self.links.append({"points": {f"O{len(self.links) + 1}": 0, name: _pair(abs(size * leg))[0]}})
        self.sketch |= {"B": _pair(b), "C": _pair(c), "D": _pair(d)}

    def document(self) -> Document:
        force, speed = 10 ** self.uniform(0, 7), float(f"{self.uniform(0.6, 4) / self.crank**0.8:.3g}")
        # Inertia forces from a hundredth of the load to its equal.
        mass = force / (speed**2 * self.crank) * 10 ** self.uniform(-2, 0) * (self.random.random() > 0.05)
        for number, link in enumerate(self.links, 1):
            places = [complex(*at) if isinstance(at, list) else complex(at) for at in link["points"].values()]
            if mass and self.random.random() > 0.25:
                link["mass"] = float(f"{mass * self.uniform(0.3, 2):.3g}")
                if length := max(map(abs, places)):
                    link["points"][f"S{number}"], link["centre"] = (
                        _pair(max(places, key=abs) * self.uniform(0.3, 0.6)),
                        f"S{number}",
                    )
                    link["inertia"] = float(f"{link['mass'] * length**2 / 12:.3g}")
        slides = self.links[-1].get("slides", {}).get("on") == 0
        size = float(f"{force * (1 if slides else self.crank):.2g}")
        value = self.pick(
            [
                size,
                size,
                [[0, 0], [0.1, 0], [0.1, size], [0.9, size], [0.9, 0], [1, 0]],
                [[0, 0], [0.6, size], [1, size]],
            ]
        )
        drive = {"speed": speed, "direction": self.pick(["cw", "ccw"]), "positions": self.pick([6, 8, 12, 12, 12, 24])}
        flywheel = {
            "delta": self.pick([0.02, 0.05, 0.1]),
            "method": self.pick(["wittenbauer", "mertsalov"]),
            "shape": self.pick(["rim", "disc"]),
        }
        project = {
            "title": self.pick(_TITLES),
            "code": "ТММ.00.00.000",
            "organisation": "Кафедра теории механизмов и машин",
        }
        load = {"link": len(self.links), "force" if slides else "moment": value}
        return {"project": project} | self.linkage() | {"drive": drive, "load": [load], "flywheel": flywheel}


def _gears(random: np.random.Generator) -> Document:
    first, scheme = int(random.integers(10, 24)), str(random.choice([*_TRAINS, ""]))
    gears = {
        "module": float(random.choice([1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20])),
        "shift": str(random.choice(["balanced", "minimal"])),
    }
    gears |= {"teeth": [first, min(int(first * random.uniform(1.1, 6)), 120)]}
    gears |= {option: bool(random.random() < 0.12) for option in ("rack_cutting", "blocking_contour")}
    return {"gears": gears} | (
        {"planetary": {"scheme": scheme, "ratio": round(random.uniform(*_TRAINS[scheme]), 1)}} if scheme else {}
    )


def _cam(random: np.random.Generator) -> Document:
    follower, lift = str(random.choice(["knife", "roller", "flat", "rocker"])), int(random.integers(5, 80)) / 1000
    cam: Document = {
        "follower": follower,
        "law": random.choice(_LAWS, 2).tolist(),
        "direction": str(random.choice(["cw", "ccw"])),
    }
    cam["phases"] = [int(random.integers(low, high)) * 5 for low, high in ((11, 28), (0, 14), (11, 28))]
    if follower == "rocker":
        return cam | {
            "arm": round(4 * lift, 3),
            "swing": int(random.integers(12, 30)),
            "swing_sense": str(random.choice(["with-cam", "against-cam"])),
        }
    if follower == "flat":
        return cam | {"lift": lift, "min_curvature_radius": lift / 4}
    return cam | {"lift": lift, "offset": [0, "best", round(lift * random.uniform(-0.3, 0.4), 4)][random.integers(3)]}


def as_toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {as_toml(item)}" for key, item in value.items()) + " }"
    return (
        "[" + ", ".join(map(as_toml, value)) + "]" if isinstance(value, list) else json.dumps(value, ensure_ascii=False)
    )


if __name__ == "__main__":
    print("\n".join(f"{key} = {as_toml(table)}" for key, table in generate(int(sys.argv[1])).items()))
