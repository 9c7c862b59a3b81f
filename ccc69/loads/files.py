"""Vehicles in files across the roadway: Bc, Bt, Br, the military loads, LM2, and the user's convoys."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ccc69.base.arrays import Floats, first_best, rank_in_run
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS
from ccc69.girder.influence import Influence
from ccc69.girder.lines import SAME_POINT, Lines
from ccc69.loads.lane import lane_extremes
from ccc69.loads.loading import Loading
from ccc69.loads.survey import Details, Extreme
from ccc69.loads.tracks import Tracks
from ccc69.loads.trains import train_loading, worst_positions
from ccc69.loads.vehicles import File, Train
from ccc69.model.convoys import ANYWHERE, Convoy


@dataclass(frozen=True, eq=False)
class Files:
    """All files face the same way, and each finds its own place along the deck.

    Effects are linear in the offset, so the worst n files are k against the left edge and the
    others against the right one.
    """

    train: Train
    directions: tuple[int, ...]
    offsets: tuple[float, ...]  # of the files packed from the left edge, then of those from the right
    factors: tuple[float, ...] = (1.0,)  # for 1, 2, 3... files
    in_file: float = 1
    pitch: float = 0.0
    dynamic: tuple[float, ...] = ()  # δ of each span
    travel: tuple[float, float] = ANYWHERE  # of each vehicle's reference point
    lane: float = 0.0  # per metre of axis, on every adverse part of each file's line

    @classmethod
    def of_convoy(cls, convoy: Convoy) -> "Files":
        """One file, at its own offset, with no dynamic factor."""
        train = Train(convoy.loads, convoy.distances, convoy.lengths)
        # Even a symmetric vehicle covers other ground once it is turned round, if its point 0 is held back.
        ways = train.directions if convoy.travel == ANYWHERE else (1, -1)
        file = cls(train, ways[: convoy.directions], (convoy.offset,) * 2, in_file=convoy.count, pitch=convoy.pitch)
        return replace(file, travel=convoy.travel, lane=convoy.lane_load)

    @property
    def file(self) -> File:
        return File(self.train, self.directions, self.in_file, self.pitch, self.travel)

    def corners(self) -> Floats:
        """Where axles stand when the end of their travel stops them: an envelope may have a kink there."""
        limits = [(limit, side) for limit, side in zip(self.travel, (1, -1), strict=True) if math.isfinite(limit)]
        stops = [limit + side * k * self.pitch for limit, side in limits for k in range(int(self.in_file))]
        axles = [x for x, length in zip(self.train.distances, self.train.lengths, strict=True) if not length]
        return np.unique(np.add.outer(stops, np.outer(self.directions, axles)))

    @cached_property
    def _layouts(self) -> Floats:
        """[layout, offset]: the factor on each file, fewest files first."""
        ranks = range(len(self.factors))
        return np.array(
            [
                [factor * (rank < count) for count in (left, files - left) for rank in ranks]
                for files, factor in enumerate(self.factors, 1)
                for left in range(files, -1, -1)
            ]
        )

    def search(self, batch: Influence, axle: tuple[Lines, ...] = (), signs: Sequence[float] = SIGNS) -> list[Extreme]:
        """`axle` gives the parts of its `Tracks`, if an axle brings more than its weight."""
        tracks = Tracks(axle, self.offsets) if axle else Tracks.under(batch, self.offsets)
        if self.dynamic:
            tracks = tracks.times(batch.by_span(np.array(self.dynamic)))
        found = worst_positions(tracks, self.file, signs)
        lanes = {e: lane_extremes(tracks.at(e), self.lane, e) for e in dict.fromkeys(self.offsets) if self.lane}
        return [
            self._extreme(
                batch, tracks, each, positions, [lanes[e][SIGNS.index(sign)] for e in self.offsets if lanes], sign
            )
            for sign, each, positions in zip(signs, found.value, found.positions, strict=True)
        ]

    def _extreme(
        self,
        batch: Influence,
        tracks: Tracks,
        each: Floats,  # [offset, way, row]
        positions: Floats,  # [offset, way, row, vehicle]
        lanes: list[Extreme],  # at each offset, or none
        sign: float,
    ) -> Extreme:
        layouts, rows, offsets = self._layouts, np.arange(len(batch)), np.array(self.offsets)
        values = layouts @ each.swapaxes(0, 1)
        if lanes:
            values += layouts @ [lane.value for lane in lanes]
        way, layout = np.divmod(first_best(sign * values.reshape(-1, len(batch))), len(layouts))
        direction, factors = 1.0 * np.array(self.directions)[way], layouts.T[:, layout]

        def vehicles() -> Loading:
            loading = train_loading(tracks, self.train, positions[:, way, rows], direction, factors, sign)
            return self._amplified(loading, batch)

        def loading() -> Loading:
            if not lanes:
                return vehicles()
            spread = Loading.together([lane.loading * own for lane, own in zip(lanes, factors, strict=True)])
            return Loading.together([vehicles(), self._amplified(spread, batch)])

        def details() -> Details:
            x = np.where(factors[..., None] > 0, positions[:, way, rows], np.nan).swapaxes(0, 1)
            x, e = packed_left(*(part.reshape(len(batch), -1) for part in (x, 0 * x + offsets[:, None])))
            loaded = ~np.isnan(x[:, 0])
            found = {"direction": direction * loaded, "factor": factors.max(axis=0) * loaded, "x": x, "offset": e}
            if lanes:
                length = (factors > 0) * np.array([lane.details["length"] for lane in lanes])
                found["lane_length"] = length.sum(axis=0)
                found["lane_offset"] = np.where(length.any(axis=0), offsets[length.argmax(axis=0)], np.nan)
                # Each row's patches are that many tracks, then the lane load.
                found["tracks"] = 1.0 * np.bincount(vehicles().patches["row"], minlength=len(batch))
            return found

        return Extreme(values[way, layout, rows], loading, details)

    def _amplified(self, loading: Loading, batch: Influence) -> Loading:
        """Each load times the δ of the span that it stands on; patches are cut at the span ends."""
        if not self.dynamic:
            return loading
        points, patches, dynamic = loading.points.copy(), loading.patches, np.array(self.dynamic)
        inner = np.array(batch.pieces.girder.origins[1:-1])
        points["force"] *= dynamic[np.searchsorted(inner, points["x"] + points["side"] * SAME_POINT)]
        first, last = np.searchsorted(inner, patches["start"], "right"), np.searchsorted(inner, patches["end"])
        source = np.repeat(np.arange(len(patches)), last - first + 1)
        span, patches = first[source] + rank_in_run(source), patches[source]
        # The end spans reach as far as their overhangs do.
        ends = np.concatenate([[-np.inf], inner, [np.inf]])
        patches["start"] = np.maximum(patches["start"], ends[span])
        patches["end"] = np.minimum(patches["end"], ends[span + 1])
        patches["force"] *= dynamic[span]
        return Loading(points, patches)


def packed_left(x: Floats, *others: Floats) -> list[Floats]:
    """Each row's vehicles first and its blanks last, with no column of blanks only."""
    order = np.argsort(np.isnan(x), axis=1, kind="stable")[:, : max(int((~np.isnan(x)).sum(axis=1).max()), 1)]
    return [np.take_along_axis(part, order, axis=1) for part in (x, *others)]
