"""Horizontal forces that move with the traffic. Each has its own influence line, so the searches stay exact."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ccc69.base.arrays import Floats, first_best
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS
from ccc69.girder.axis import value_at
from ccc69.girder.influence import Influence
from ccc69.girder.lines import Lines
from ccc69.girder.model import SLOPE
from ccc69.girder.plan import ACROSS, ALONG, PlanBeam
from ccc69.loads.files import Files
from ccc69.loads.lm1 import LoadModel1
from ccc69.loads.loading import POINT, Loading, records
from ccc69.loads.survey import Extreme
from ccc69.loads.tracks import Tracks
from ccc69.loads.trains import worst_positions
from ccc69.loads.vehicles import File, Train


def _on_pieces(beam: PlanBeam, batch: Influence) -> Influence:
    """The same effects, whole: in plan nothing dies away. States are held by span, so they unfold on any pieces."""
    if batch.pieces is beam.pieces and batch.alive is None:
        return batch
    return batch.memo.setdefault((beam, _on_pieces), replace(batch, pieces=beam.pieces, alive=None))


def _line_at_height(beam: PlanBeam, batch: Influence, direction: int, heights: Floats) -> Lines:
    """For a unit horizontal force above the axis."""
    turn = batch.field(SLOPE) if direction == ALONG else batch.couple
    return turn.times(batch.by_span(heights)) + beam.lines(batch, direction)


@dataclass(frozen=True, eq=False)
class Braking:
    """The whole force at one point of the axis, forwards or backwards; and a share of it across, to either side."""

    force: float
    heights: Floats  # of each span
    beam: PlanBeam
    skidding: float = 0.0

    def search(self, batch: Influence) -> Sequence[Extreme]:
        batch = _on_pieces(self.beam, batch)
        along = _line_at_height(self.beam, batch, ALONG, self.heights)
        shares = np.array([self.skidding, -self.skidding] if self.skidding else [0.0])
        across = _line_at_height(self.beam, batch, ACROSS, self.heights) if self.skidding else along
        found = np.array([self._worst(along + across * share if share else along) for share in shares])
        way, row = first_best(found[:, 0]), np.arange(len(batch))
        value, x, side, force = found[way, :, row].T
        forces = {ALONG: force, ACROSS: force * shares[way]}
        height = value_at(self.beam.pieces, self.heights[self.beam.pieces.span, None], x, side)
        couples = records(POINT, row, x=x, side=side, pitch=forces[ALONG] * height, roll=forces[ACROSS] * height)
        amounts = np.sum([self.beam.amounts(batch, k, row, x, side, own) for k, own in forces.items()], axis=0)
        loading = Loading(couples[value > 0], patterns=((self.beam.weights, amounts),))
        return [Extreme(sign * value, loading * np.full(len(batch), sign)) for sign in SIGNS]

    def _worst(self, lines: Lines) -> Floats:
        """[(effect, abscissa, side, force), row]."""
        tracks, rows = Tracks((lines,)), np.arange(len(lines))
        found = worst_positions(tracks, File(Train((self.force,), (0.0,))))
        high, low = found.value[:, 0, 0]
        forwards, value = first_best(np.array([high, -low])) == 0, np.maximum(high, -low)
        x = np.nan_to_num(found.positions[1 - forwards, 0, 0, rows, 0])
        side = tracks.worse_side(rows, 0 * rows, x, np.where(forwards, *SIGNS))[1]
        return np.array([value, x, side, np.where(forwards, self.force, -self.force) * (value > 0)])


@dataclass(frozen=True, eq=False)
class Turning:
    """Vehicles, with the centrifugal force that comes with each tonne of an axle."""

    vehicles: Files | LoadModel1
    share: Floats  # [piece, coefficient]: to the left
    heights: Floats  # of each span
    beam: PlanBeam
    weighs: bool = True  # or else the force acts without the weight, for its own table

    def search(self, batch: Influence) -> Sequence[Extreme]:
        batch = _on_pieces(self.beam, batch)
        unit, share = _line_at_height(self.beam, batch, ACROSS, self.heights), batch.split(self.share)
        size = unit.coef.shape[-1]
        coef = np.zeros((*share.shape[:2], size + share.shape[-1] - 1))
        for power in range(share.shape[-1]):
            coef[..., power : power + size] += unit.coef * share[..., power, None]
        pull = Lines(unit.breaks, coef, unit.noise * np.abs(self.share).max())
        found = self.vehicles.search(batch, (pull + batch.load, batch.couple) if self.weighs else (pull,))
        return [Extreme(one.value, partial(self._loading, one, batch), one.details) for one in found]

    def _loading(self, extreme: Extreme, batch: Influence) -> Loading:
        """The torque about the axis is that of an axle moved outwards. Slices of spread loads have no side."""
        weights, pieces = extreme.loading, self.beam.pieces
        points = weights.points.copy()
        x, side = points["x"], points["side"]
        share = value_at(pieces, self.share, x, side) * (side != 0)
        points["offset"] += share * value_at(pieces, self.heights[pieces.span, None], x, side)
        amounts = self.beam.amounts(batch, ACROSS, points["row"], x, side, points["force"] * share)
        return Loading(points, weights.patches, ((self.beam.weights, amounts),))
