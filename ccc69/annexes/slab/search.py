"""The worst position of a load system on an influence surface.

Every file of vehicles is tried at every node of a grid, the files are chosen together by dynamic
programming, and the grid then closes in on the best layouts.
"""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ccc69.annexes.slab.model import TOUCH, Patch
from ccc69.annexes.slab.plate import PlateLine, Surface
from ccc69.annexes.slab.systems import System
from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass

# Each step, and how far from the point it is used. The first divides the vehicles' own dimensions.
_STEPS = ((0.05, 12.0), (0.25, 40.0), (2.5, np.inf))
_ZOOMS = (0.01, 0.002, 0.0004)
_RIVAL = 0.97  # layouts that come this near the best one are refined too
_NOTHING = 1e-9  # t·m/m
_IDLE = 1e-5  # of the best vehicle: one that adds less is left out


@dataclass(frozen=True)
class Stance:
    """With no vehicle if the system can only relieve."""

    raw: float = 0.0  # with no coefficient
    factor: float = 1.0
    vehicles: tuple[tuple[float, float], ...] = ()  # x of the axis and y of the reference point
    direction: int = 1

    @property
    def value(self) -> float:
        return self.raw * self.factor

    @property
    def files(self) -> int:
        return len({x for x, _ in self.vehicles})


def _footprint(line: PlateLine, centres: Floats, size: float, spread: float) -> tuple[Floats, Floats, Floats]:
    """The two ends of each impact at mid-depth, and the share of its load that is on the slab.

    Near a free edge it spreads less on both sides, so that the load keeps its line of action.
    """
    first = line.nodes[0] if line.ends[0] == "L" else -np.inf
    last = line.nodes[-1] if line.ends[1] == "L" else np.inf
    low, high = np.clip(centres - size / 2, first, last), np.clip(centres + size / 2, first, last)
    reach = np.minimum(spread, np.minimum(low - first, last - high))
    return low - reach, high + reach, (high - low) / size


def _weights(
    line: PlateLine, places: Floats, shifts: list[float], loads: list[float], size: float, spread: float
) -> Floats:
    low, high, share = _footprint(line, (np.array(shifts)[:, None] + places).ravel(), size, spread)
    means = line.means(low, high) * (share * np.repeat(loads, len(places)))[:, None]
    return means.reshape(len(shifts), len(places), -1).sum(axis=0)


def patches(surface: Surface, system: System, spread: float, placement: Stance) -> list[Patch]:
    """The impacts of a layout at mid-depth, without those that miss the panel."""
    found = []
    for x, y in placement.vehicles:
        for axle in system.axles:
            along = _footprint(surface.along, np.array([y + placement.direction * axle.distance]), axle.v, spread)
            start, end, part = (float(one[0]) for one in along)
            across = _footprint(surface.across, x + np.array(system.offsets), axle.u, spread)
            found += [
                Patch(axle.wheel * share * part, (low + high) / 2, (start + end) / 2, high - low, end - start)
                for low, high, share in np.array(across).T.tolist()
                if share * part > 0 and _touches(surface.across, low, high) and _touches(surface.along, start, end)
            ]
    return found


def _touches(line: PlateLine, low: float, high: float) -> bool:
    return bool(high > line.nodes[0] + TOUCH and low < line.nodes[-1] - TOUCH)


def _grid(centre: float, low: float, high: float, more: list[float]) -> Floats:
    parts = [np.array([low, high, *more])]
    for step, reach in _STEPS:
        first, last = np.ceil(max(low - centre, -reach) / step), np.floor(min(high - centre, reach) / step)
        parts.append(centre + step * np.arange(first, last + 1))
    nodes = np.unique(np.concatenate(parts).round(10))
    return nodes[(nodes >= low - TOUCH) & (nodes <= high + TOUCH)]


class Search:
    """One load system on one influence surface."""

    def __init__(self, surface: Surface, point: tuple[float, float], system: System, spread: float) -> None:
        self.surface, self.point, self.system, self.spread = surface, point, system, spread
        half, nodes = system.vehicle.width / 2, surface.across.nodes
        reach = half + spread
        # Where the axis may stand with a wheel still on the panel.
        limits = [
            (max(low + half, nodes[0] - reach), min(high - half, nodes[-1] + reach)) for low, high in system.ranges
        ]
        self.limits = [(low, high) for low, high in limits if low <= high + TOUCH]

    def extremes(self) -> tuple[Stance, Stance]:
        """The maximum, then the minimum."""
        if not self.limits:
            return Stance(), Stance()
        system, (first, last) = self.system, self.surface.along.nodes[[0, -1]].tolist()
        packed = [k * system.vehicle.width for k in range(len(system.factors))]
        xs = np.concatenate(
            [
                _grid(self.point[0], low, high, [x for step in packed for x in (low + step, high - step)])
                for low, high in self.limits
            ]
        )
        xs.sort()
        effects = {}
        for direction in system.vehicle.train.directions:
            shifts = [(direction * axle.distance, axle.v / 2) for axle in system.axles]
            flush = [y - shift for shift, half in shifts for y in (first + half, last - half)]
            reach = max(abs(shift) + half for shift, half in shifts) + self.spread
            ys = _grid(self.point[1], first - reach, last + reach, flush)
            effects[direction] = ys, self._effects(xs, ys, direction)

        def worst(sign: int) -> Stance:
            found = [
                layout
                for direction, (ys, values) in effects.items()
                for layout in self._layouts(sign * values, xs, ys, direction, len(system.factors))
            ]
            best = max((layout.value for layout in found), default=0.0)
            rivals = [self._refined(layout, sign) for layout in found if layout.value >= _RIVAL * best]
            # Rounding leaves the choice between two mirror layouts to their order, and not to round-off.
            top = max(rivals, key=lambda layout: float(f"{layout.value:.7e}"), default=Stance())
            return Stance(sign * top.raw + 0.0, top.factor, top.vehicles, top.direction)

        return worst(1), worst(-1)

    def _effects(self, xs: Floats, ys: Floats, direction: int) -> Floats:
        """[x, y]: the moment under one vehicle."""
        surface, offsets = self.surface, list(self.system.offsets)
        total = np.zeros((len(xs), len(ys)))
        for (u, v), group in groupby(self.system.axles, lambda axle: (axle.u, axle.v)):
            axles = list(group)
            shifts, loads = [direction * axle.distance for axle in axles], [axle.wheel for axle in axles]
            across = _weights(surface.across, xs, offsets, [1.0] * len(offsets), u, self.spread)
            total += across @ surface.terms @ _weights(surface.along, ys, shifts, loads, v, self.spread).T
        return total

    def _layouts(self, values: Floats, xs: Floats, ys: Floats, direction: int, most: int) -> Iterator[Stance]:
        """The best layout of one file, of two files, and so on while a further file adds anything."""
        system, files, idle = self.system, values, max(_IDLE * float(values.max()), _NOTHING)
        behind = np.searchsorted(ys, ys + (system.vehicle.pitch or np.inf) - TOUCH)
        if behind[0] < len(ys):
            later = np.maximum.accumulate(np.pad(values, ((0, 0), (0, 1)))[:, ::-1], axis=1)[:, ::-1]
            files = np.where(np.minimum(values, later[:, behind]) > idle, values + later[:, behind], values)
        leading, one = files.argmax(axis=1), files.max(axis=1)
        beside = np.searchsorted(xs, xs - system.vehicle.width + TOUCH)  # how many places lie clear on the left
        totals, reached = [one], 0.0
        for factor in system.factors[:most]:
            if totals[-1].max() <= reached + idle:
                return
            reached, room, vehicles = float(totals[-1].max()), len(xs), []
            for total in reversed(totals):
                row = int(total[:room].argmax())
                room, column = beside[row], leading[row]
                vehicles.append((float(xs[row]), float(ys[column])))
                if one[row] > values[row, column]:
                    second = behind[column] + values[row, behind[column] :].argmax()
                    vehicles.append((float(xs[row]), float(ys[second])))
            yield Stance(reached, factor, tuple(sorted(vehicles)), direction)
            totals.append(one + np.concatenate([[-np.inf], np.maximum.accumulate(totals[-1])])[beside])

    def _refined(self, layout: Stance, sign: int) -> Stance:
        for step in _ZOOMS:
            near = np.array(layout.vehicles)[:, :, None] + step * np.arange(-5, 6)
            xs, ys = (np.unique(near[:, k].round(10)) for k in range(2))
            xs = xs[np.any([(xs >= low - TOUCH) & (xs <= high + TOUCH) for low, high in self.limits], axis=0)]
            values = sign * self._effects(xs, ys, layout.direction)
            found = self._layouts(values, xs, ys, layout.direction, layout.files)
            layout = max(found, key=lambda one: one.value, default=layout)
        return layout
