"""One truss under its fixed loads, a unit load on its deck, and its moving loads."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ccc69.annexes.truss.model import Truss
from ccc69.annexes.truss.statics import ROUND_OFF, Statics
from ccc69.base.arrays import Floats, first_best, total_by
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS
from ccc69.codes.vehicles import BY_NAME
from ccc69.girder.lines import Lines
from ccc69.girder.zones import split_at_zeros
from ccc69.loads.files import Files, packed_left
from ccc69.loads.survey import Extreme
from ccc69.loads.tracks import Tracks
from ccc69.loads.trains import worst_positions
from ccc69.model.convoys import Convoy

# Rows × deck nodes × axles searched at a time, which bounds memory.
_BATCH = 200_000


@dataclass(frozen=True)
class Passing:
    """The extremes of one train."""

    load: Files
    values: Floats  # [row, extreme]
    directions: Floats  # the same; 0 where it is best left off
    positions: Floats  # [row, extreme, vehicle], then NaN


def trains(truss: Truss, convoys: Sequence[Convoy]) -> dict[str, Files]:
    """What rolls on the truss, by name."""
    loads = {convoy.name: _on_truss(convoy) for convoy in convoys if truss.deck}
    for name in truss.vehicles:
        vehicle = BY_NAME[name]
        train = vehicle.train
        loads[name] = Files(train, train.directions, (), in_file=vehicle.in_file, pitch=vehicle.pitch)
    return loads


def _on_truss(convoy: Convoy) -> Files:
    """The whole deck is one span. A truss does not know the bridge's weight, so it has no δ of its own."""
    return replace(Files.of_convoy(convoy), dynamic=(convoy.dynamic,) if convoy.dynamic and convoy.dynamic != 1 else ())


def _in_file(truss: Truss, load: Files) -> int:
    """How many vehicles of one file the deck can hold."""
    return int(min(load.in_file, float(np.ptp(truss.deck_x)) // load.pitch + 2)) if load.pitch else 1


def search_size(truss: Truss, load: Files) -> int:
    """Bars × deck nodes × axles², to which the search's time is proportional. A spread load counts twice."""
    axles = _in_file(truss, load) * sum(2 if length else 1 for length in load.train.lengths)
    return len(truss.bars) * len(truss.deck) * axles**2


class TrussForces:
    """Rows are the bars' forces N, then the reactions R and RH."""

    def __init__(self, truss: Truss, convoys: Sequence[Convoy]) -> None:
        self.truss, statics = truss, Statics(truss)
        self.names = {
            "N": [bar.name for bar in truss.bars],
            "R": [truss.nodes[k].name for k in np.flatnonzero(truss.held[:, 1])],
            "RH": [truss.nodes[k].name for k in np.flatnonzero(truss.held[:, 0])],
        }
        loads = np.zeros((2 * len(truss.nodes), 1 + len(truss.deck)))
        loads[:, 0] = [force for node in truss.nodes for force in (node.along, -node.down)]
        loads[2 * np.array(truss.deck, int) + 1, 1 + np.arange(len(truss.deck))] = -1.0
        results = statics.solve(loads)
        self.imbalance = statics.imbalance(loads, results)
        self.nodal, self.ordinates = results[:, 0], results[:, 1:]
        # [row, extreme]: the areas of each line above and below zero.
        self.areas = self._areas() if truss.deck else np.zeros((len(results), 2))
        self.passings = {name: self._passing(load) for name, load in trains(truss, convoys).items()}

    @property
    def deck_dead(self) -> Floats:
        return np.asarray(self.truss.dead * self.areas.sum(axis=1))

    @property
    def fixed(self) -> Floats:
        return self.nodal + self.deck_dead

    @property
    def live(self) -> Floats:
        return self.truss.live * self.areas

    def worst_train(self) -> tuple[Floats, Floats]:
        """[row, extreme]: its effect, and its rank in `passings` counted from 1, or 0 for none."""
        values = np.stack([0 * self.areas, *(passing.values for passing in self.passings.values())])
        worst = first_best(values * SIGNS)
        return np.take_along_axis(values, worst[None], axis=0)[0], 1.0 * worst

    def _lines(self, ordinates: Floats) -> Lines:
        """The deck spans simply from node to node, so the lines are straight in between."""
        coef = np.stack([ordinates[:, :-1], np.diff(ordinates)], axis=2)
        noise = ROUND_OFF * np.maximum(np.abs(ordinates).max(axis=1), 1.0)
        return Lines(np.tile(self.truss.deck_x, (len(ordinates), 1)), coef, noise)

    def _areas(self) -> Floats:
        lines = self._lines(self.ordinates)
        parts = split_at_zeros(lines)
        area = lines.integral(parts.row, parts.start, parts.end)
        return np.stack([total_by(parts.row, area * (sign * area > 0), len(lines)) for sign in SIGNS], axis=1)

    def _passing(self, load: Files) -> Passing:
        step = max(1, _BATCH // (len(self.truss.deck) * len(load.train.loads) * _in_file(self.truss, load) ** 2))
        batches = [_search(self._lines(self.ordinates[k : k + step]), load) for k in range(0, len(self.nodal), step)]
        sides = [Extreme.joined(side) for side in zip(*batches, strict=True)]
        most = max(side.details["x"].shape[1] for side in sides)
        positions = np.full((len(self.nodal), 2, most), np.nan)
        for k, side in enumerate(sides):
            positions[:, k, : side.details["x"].shape[1]] = side.details["x"]
        values = np.stack([side.value for side in sides], axis=1) + load.lane * self.areas
        values *= self.truss.factor * max(load.dynamic, default=1.0)
        return Passing(load, values, np.stack([side.details["direction"] for side in sides], axis=1), positions)


def _search(lines: Lines, load: Files) -> list[Extreme]:
    """The maximum and the minimum of one file, whichever way it faces."""
    found, extremes, rows = worst_positions(Tracks((lines,)), load.file), [], np.arange(len(lines))
    for sign, (values,), (positions,) in zip(SIGNS, found.value, found.positions, strict=True):
        worst = first_best(sign * values)
        (x,) = packed_left(positions[worst, rows])
        direction = 1.0 * np.array(load.directions)[worst] * ~np.isnan(x[:, 0])
        extremes.append(Extreme(values[worst, rows], details={"x": x, "direction": direction}))
    return extremes
