"""Groups of class III and above: Newton's method, with continuation round the turn."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from tmmdraw.language import say
from tmmdraw.numeric import TAU, Array
from tmmdraw.solver.linkage.equations import Equation
from tmmdraw.solver.linkage.groups import assur_point
from tmmdraw.solver.linkage.groups.base import Group
from tmmdraw.solver.linkage.instant import Instant
from tmmdraw.solver.linkage.motion import LinkMotion, Motion, PointMotion, take
from tmmdraw.solver.linkage.pairs import Pin, reaction_matrix

_STARTS = 200
_STEP = TAU / 360
_BATCH = np.arange(1, 9)


@dataclass(frozen=True)
class HigherGroup(Group):
    """`path` holds x, y and angle of each link at the crank angles `stations`; `gap` is where it could not go."""

    size: float = 1.0
    stations: Array = field(default_factory=lambda: np.zeros(0), compare=False)
    path: Array = field(default_factory=lambda: np.zeros(0), compare=False)
    gap: tuple[float, float] | None = None

    kind = "higher"

    @property
    def assur_class(self) -> int:
        """The most inner pairs on one link, or round the closed contour."""
        on_one_link = max(sum(link in pair.links for pair in self.inner) for link in self.links)
        return max(on_one_link, 4 if len(self.inner) >= len(self.links) else 3)

    def assemblies(self, known: Motion, angle: float) -> list[Self]:
        many = take(known, np.zeros(_STARTS, int))
        guesses = np.random.default_rng(0).uniform(-1, 1, (_STARTS, 3 * len(self.links))) * self._scales * np.pi
        found, closed = self._newton(many, guesses, 60)
        kept: list[Array] = []
        for place in found[closed]:
            if all(self._distance(place, other) > 1e-5 for other in kept):
                kept.append(place)
        if not kept:
            return [replace(self, stations=np.array([angle]), path=found[:1], gap=(angle, angle + TAU))]
        return [replace(self, stations=np.array([angle]), path=place[None]) for place in kept]

    def followed(self, earlier: Callable[[Array], Motion]) -> Self:
        if self.gap:
            return self
        start = float(self.stations[0])
        stations, path = self._follow(earlier, 1)
        if stations[-1] < start + TAU:
            before, behind = self._follow(earlier, -1)
            stations, path = np.concatenate([before[:0:-1], stations]), np.concatenate([behind[:0:-1], path])
            return replace(self, stations=stations, path=path, gap=(float(stations[-1]), float(stations[0]) + TAU))
        followed = replace(self, stations=stations, path=path)
        if self._distance(followed._guess(np.array([start + TAU - 1e-9]))[0], path[0]) > 1e-2:
            return replace(self, gap=(start - _STEP, start + _STEP))  # a turn ends in another assembly
        return followed

    def move(self, known: Motion, angles: Array) -> Motion:
        return self._with_rates(known, self._newton(known, self._guess(angles), 8)[0])

    def margin(self, known: Motion, angles: Array) -> Array:
        if self.gap is None:
            return np.ones(len(angles))
        start, end = self.gap
        return np.where((angles - start) % TAU <= max(end - start, _STEP), -1.0, 1.0)

    def shortfall(self, known: Motion) -> tuple[str, str]:
        return say("the group reaches a dead position and cannot close"), say(
            "Shorten the crank or lengthen the group's legs"
        )

    def equations(self, instant: Instant) -> list[Equation]:
        return assur_point.equations(self, instant)

    def reaction_axis(self, pin: Pin, instant: Instant) -> complex | None:
        return super().reaction_axis(pin, instant) if assur_point.base_link(self) else None

    def moment_centre(self, link: int, instant: Instant) -> complex | None:
        special = assur_point.special_point(self, instant) if link == assur_point.base_link(self) else None
        return special.position if special else super().moment_centre(link, instant)

    @property
    def _scales(self) -> Array:
        return np.tile([self.size, self.size, 1.0], len(self.links))

    def _distance(self, a: Array, b: Array) -> float:
        change = (a - b) / self._scales
        change[2::3] = np.angle(np.exp(1j * change[2::3]))
        return float(np.abs(change).max())

    def _guess(self, angles: Array) -> Array:
        within = self.stations[0] + (angles - self.stations[0]) % TAU
        return np.stack([np.interp(within, self.stations, column) for column in self.path.T], axis=1)

    def _links(self, place: Array, rate: Array, rate2: Array) -> Motion:
        return {
            link: LinkMotion(
                PointMotion(*(q[:, k] + 1j * q[:, k + 1] for q in (place, rate, rate2))),
                np.exp(1j * place[:, k + 2]),
                rate[:, k + 2],
                rate2[:, k + 2],
            )
            for k, link in zip(range(0, place.shape[1], 3), self.links, strict=True)
        }

    def _mismatch(self, motion: Motion, order: int) -> Array:
        return np.concatenate([pair.mismatch(motion)[order] for pair in self.pairs]).T

    def _jacobian(self, motion: Motion) -> Array:
        return reaction_matrix(self.links, self.pairs, motion).transpose(0, 2, 1)

    def _correction(self, motion: Motion, order: int) -> Array:
        jacobian, mismatch = self._jacobian(motion), self._mismatch(motion, order)[..., None]
        try:
            return -np.linalg.solve(jacobian, mismatch)[..., 0]
        except np.linalg.LinAlgError:
            return -(np.linalg.pinv(jacobian) @ mismatch)[..., 0]

    def _newton(self, known: Motion, place: Array, rounds: int) -> tuple[Array, Array]:
        """The places reached, and which of them close the group."""
        still = np.zeros_like(place)
        for _ in range(rounds):
            step = self._correction(known | self._links(place, still, still), 0)
            length = np.abs(step / self._scales).max(axis=1)
            place = place + step / np.maximum(length, 1)[:, None]
            if length.max() < 1e-8:
                break
        left = np.abs(self._mismatch(known | self._links(place, still, still), 0)).max(axis=1)
        return place, left < 1e-9 * max(self.size, 1)

    def _rates(self, known: Motion, place: Array) -> tuple[Array, Array]:
        still = np.zeros_like(place)
        rate = self._correction(known | self._links(place, still, still), 1)
        return rate, self._correction(known | self._links(place, rate, still), 2)

    def _with_rates(self, known: Motion, place: Array) -> Motion:
        return self._links(place, *self._rates(known, place))

    def _follow(self, earlier: Callable[[Array], Motion], sense: int) -> tuple[Array, Array]:
        """Step round from the first station; a step counts if it lands as foreseen and keeps the Jacobian's sign."""
        stations, path, step = [float(self.stations[0])], [self.path[0]], _STEP
        while abs(stations[-1] - stations[0]) < TAU and step > _STEP / 1000:
            here, place = earlier(np.array(stations[-1:])), path[-1][None]
            rate, rate2 = self._rates(here, place)
            side = np.sign(np.linalg.det(self._jacobian(here | self._links(place, rate, rate2))))
            ahead = sense * step * _BATCH
            foreseen = place + rate * ahead[:, None] + rate2 * ahead[:, None] ** 2 / 2
            known = earlier(stations[-1] + ahead)
            found, closed = self._newton(known, foreseen, 6)
            same_side = np.sign(np.linalg.det(self._jacobian(known | self._links(found, found, found)))) == side
            near = np.abs((found - foreseen) / self._scales).max(axis=1) < 2e-3
            count = int(np.cumprod(closed & same_side & near).sum())
            stations.extend(stations[-1] + ahead[:count])
            path.extend(found[:count])
            step = min(_STEP, step * 2) if count else step / 8
        return np.array(stations), np.array(path)
