"""The worst places of a file of trains, on many influence lines at a time.

A line dies away within a few spans, so a limited number of trains is first tried where it is large. No train
that has no axle there can give more than its weight times the largest ordinate left out. If each train allowed has
added more than that, the result is that of the whole line; otherwise the row is tried again on more of it.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from ccc69.base.arrays import Floats, Ints
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS
from ccc69.girder.lines import Lines
from ccc69.loads.loading import PATCH, POINT, Loading, records
from ccc69.loads.passage import Passage
from ccc69.loads.spacing import Arrangement, Crowded, best_arrangement
from ccc69.loads.tracks import Tracks
from ccc69.loads.vehicles import File, Train

# Where a line is large, at each try: shares of its largest ordinate.
_LEVELS = (4e-2, 1e-3)
# Lines of so few pieces are searched whole.
_SHORT = 10
# Intervals × offsets × trains searched at a time, which bounds memory.
_BATCH = 100_000


@dataclass(frozen=True)
class Placement:
    """Where trains stand for the extremes."""

    value: Floats  # [sign, offset, way, row]; 0 if the train is best left off the deck
    positions: Floats  # [sign, offset, way, row, train]: abscissae of the reference points, in order, then NaN


def worst_positions(tracks: Tracks, file: File, signs: Sequence[float] = SIGNS) -> Placement:
    """At each offset, heading each way."""
    rows = np.any([part.coef.reshape(len(part), -1).any(axis=1) for part in tracks.parts], axis=0).nonzero()[0]
    distinct = tuple(dict.fromkeys(tracks.offsets)) if len(tracks.parts) > 1 and tracks.parts[1].coef.any() else ()
    own = Tracks(tracks.parts, distinct) if distinct else Tracks(tracks.parts[:1])
    found = [*_tries(own[rows] if len(rows) < len(own) else own, rows, file, signs)] if len(rows) else []
    value = np.zeros((len(signs), len(own.offsets), len(file.ways), len(tracks)))
    positions = np.full((*value.shape, max((part.shape[-1] for *_, part in found), default=1)), np.nan)
    for rows, totals, places in found:
        value[..., rows], positions[..., rows, : places.shape[-1]] = totals, places
    track = [distinct.index(offset) if distinct else 0 for offset in tracks.offsets]
    return Placement(value[:, track] * np.array(signs)[:, None, None, None], positions[:, track])


def _tries(tracks: Tracks, rows: Ints, file: File, signs: Sequence[float]) -> Iterator[tuple[Ints, Floats, Floats]]:
    """Some rows, with their sign × effect and their positions, until all are settled."""
    for level in (*(_LEVELS if file.most < math.inf and tracks.breaks.shape[1] > _SHORT + 1 else ()), 0.0):
        near, left_out = _where_large(tracks, file.train, level) if level else (tracks, np.zeros(len(rows)))
        doubts = []
        for part, (total, positions, gain) in _searched(near, file, signs):
            shape = len(signs), len(tracks.offsets), len(file.ways), len(part)
            sure = gain.reshape(-1, len(part)).min(axis=0) >= left_out[part]
            yield rows[part[sure]], total.reshape(shape)[..., sure], positions.reshape(*shape, -1)[..., sure, :]
            doubts.append(part[~sure])
        if not len(again := np.concatenate(doubts)):
            return
        tracks, rows = tracks[again], rows[again]


def _where_large(tracks: Tracks, train: Train, level: float) -> tuple[Tracks, Floats]:
    """Within a train's length of the ordinates above a level; and [row], what a train cannot exceed elsewhere."""
    heights, rows = tracks.heights(), np.arange(len(tracks))
    large = heights >= level * heights.max(axis=1, keepdims=True)
    first, last = large.argmax(axis=1), large.shape[1] - large[:, ::-1].argmax(axis=1)
    length = max(train.distances) - min(train.distances) + max(train.lengths) + 1e-6
    near = tracks.between(tracks.breaks[rows, first] - length, tracks.breaks[rows, last] + length)
    abridged = near.breaks.shape[1] < tracks.breaks.shape[1]
    return near, (heights * ~large).max(axis=1) * train.weight * abridged


def _searched(tracks: Tracks, file: File, signs: Sequence[float]) -> Iterator[tuple[Ints, Arrangement]]:
    """As many rows at a time as memory allows."""
    intervals = tracks.breaks.shape[1] * len(file.train.loads) * len(file.ways) * len(tracks.offsets)
    first, step = 0, max(1, _BATCH // (intervals * (int(file.most) if file.most < math.inf else 3)))
    while len(part := np.arange(first, min(first + step, len(tracks)))):
        try:
            passage = Passage(tracks if len(part) == len(tracks) else tracks[part], file, signs)
            found = best_arrangement(passage, file.most, file.pitch)
        except Crowded:
            step = max(1, len(part) // 4)
        else:
            first += len(part)
            yield part, found


def train_loading(
    tracks: Tracks, train: Train, positions: Floats, ways: Floats, factors: Floats, sign: float
) -> Loading:
    """The loads on the deck, from positions [offset, row, train], the way of each row and factors [offset, row]."""
    track, row, vehicle = (~np.isnan(positions) & (factors[..., None] != 0)).nonzero()
    x = (positions[track, row, vehicle, None] + ways[row, None] * train.distances).ravel()
    force, length = (factors[track, row, None] * train.loads).ravel(), np.tile(train.lengths, len(row))
    track, row = track.repeat(len(train.loads)), row.repeat(len(train.loads))
    offset, points, patches = np.array(tracks.offsets)[track], Loading().points, Loading().patches
    if not all(train.lengths):
        side = tracks.worse_side(row, track, x, sign)[1]
        on = ((length == 0) & (side != 0)).nonzero()[0]
        points = records(POINT, row[on], x=x[on], side=side[on], force=force[on], offset=offset[on])
    if any(train.lengths):
        start, end = np.array([x - length / 2, x + length / 2]).clip(tracks.breaks[row, 0], tracks.breaks[row, -1])
        on = (end > start).nonzero()[0]
        patches = records(PATCH, row[on], start=start[on], end=end[on], force=force[on] / length[on], offset=offset[on])
    return Loading(points, patches)


@lru_cache(maxsize=1024)
def weights_within(lengths: tuple[float, ...], file: File) -> tuple[float, ...]:
    """The heaviest part of one file that fits on each length: its effect on a line of ones."""
    count = len(lengths)
    ones = Lines(np.column_stack([np.zeros(count), lengths]), np.ones((count, 1, 1)), np.full(count, 1e-12))
    anywhere = File(file.train, most=file.most, pitch=file.pitch)
    return tuple(worst_positions(Tracks((ones,)), anywhere, signs=(1.0,)).value.ravel().tolist())
