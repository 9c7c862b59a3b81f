"""Loads spread over zones of the influence lines: footways, and A(l) lane by lane."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints, first_best, run_starts, total_by
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS
from ccc69.girder.influence import Influence
from ccc69.girder.lines import SAME_POINT, Lines
from ccc69.girder.zones import Zones, find_zones
from ccc69.loads.loading import PATCH, Loading, records
from ccc69.loads.survey import Details, Extreme
from ccc69.loads.worst_zones import Density, worst_zones
from ccc69.model.roadway import Strip


def mean_offset(strips: Sequence[Strip]) -> float:
    """Weighted by the widths."""
    width = sum(strip.width for strip in strips)
    return sum(s.offset * s.width for s in strips) / width if width else sum(s.offset for s in strips) / len(strips)


def zones_under(
    batch: Influence, groups: Iterable[Sequence[Strip]], developed: bool, weighted: bool = True
) -> list[Zones]:
    """For each group of strips that are loaded together, the zones of its line, per metre of their width.

    The developed-length factor 1 − κe moves the mean offset and, if `weighted`, scales the line.
    """
    developed = developed and bool(batch.curvature.any())
    keys = [_Across.of(strips, developed and (weighted or len(strips) > 1), weighted) for strips in groups]
    if new := [key for key in dict.fromkeys(keys) if key not in batch.memo]:
        batch.memo.update(zip(new, find_zones(batch, [key.lines(batch) for key in new]), strict=True))
    return [batch.memo[key] for key in keys]


class _Across(NamedTuple):
    """All that a line depends on."""

    offset: float
    square: float  # the mean square of the offsets; 0 unless lengths are developed
    weighted: bool

    @classmethod
    def of(cls, strips: Sequence[Strip], developed: bool, weighted: bool) -> "_Across":
        offset, width = mean_offset(strips), sum(strip.width for strip in strips)
        square = sum(s.offset**2 * s.width for s in strips) / width if width else offset**2
        return cls(offset, square, weighted) if developed and square else cls(offset, 0.0, False)

    def lines(self, batch: Influence) -> Lines:
        if not self.square:
            return batch.at_offset(self.offset)
        weight, moment = 1 - batch.curvature * self.offset, self.offset - batch.curvature * self.square
        if self.weighted:
            return batch.load.times(weight) + batch.couple.times(moment)
        return batch.load + batch.couple.times(moment / weight)


def _patches(zones: Zones, loaded: Ints, strip: Strip, density: float, developed: bool) -> Loading:
    where = {"start": zones.start[loaded], "end": zones.end[loaded], "offset": strip.offset}
    return Loading(patches=records(PATCH, zones.row[loaded], force=density * strip.width, developed=developed, **where))


@dataclass(frozen=True, eq=False)
class Footways:
    """A fixed density on every adverse zone, for the worst of the cases."""

    cases: Mapping[str, tuple[Strip, ...]]
    density: float
    developed: bool

    def search(self, batch: Influence) -> Sequence[Extreme]:
        zones = zones_under(batch, self.cases.values(), self.developed)
        return [self._extreme([*zip(self.cases.values(), zones, strict=True)], len(batch), sign) for sign in SIGNS]

    def _extreme(self, cases: list[tuple[tuple[Strip, ...], Zones]], count: int, sign: float) -> Extreme:
        adverse = [sign * zones.area > 0 for _, zones in cases]
        values = np.array(
            [
                self.density * sum(strip.width for strip in strips) * total_by(z.row, z.area * on, count)
                for (strips, z), on in zip(cases, adverse, strict=True)
            ]
        )
        worst = first_best(sign * values)

        def loading() -> Loading:
            return Loading.together(
                [
                    _patches(z, (adverse[k] & (worst[z.row] == k)).nonzero()[0], strip, self.density, self.developed)
                    for k, (strips, z) in enumerate(cases)
                    for strip in strips
                    if strip.width
                ]
            )

        return Extreme(values[worst, np.arange(count)], loading, {"cases": values.T})


@dataclass(frozen=True, eq=False)
class LoadA:
    """Each lane on its own worst zones, and the worst set of lanes."""

    lanes: tuple[Strip, ...]
    densities: tuple[Density, ...]  # for 1, 2, 3... loaded lanes
    developed: bool
    merges_zones: bool  # a zone ends only where the line vanishes or changes sign

    def search(self, batch: Influence) -> Sequence[Extreme]:
        count, lanes, spans = len(batch), len(self.lanes), len(batch.pieces.girder.spans)
        zones = zones_under(batch, ((lane,) for lane in self.lanes), self.developed)
        lane = np.repeat(np.arange(lanes), [len(z.row) for z in zones])
        row, span, start, end, area, follows_on = (np.concatenate(column) for column in zip(*zones, strict=True))
        if not self.merges_zones:
            unsupported = np.array([not support.bears for support in batch.pieces.girder.supports])
            follows_on = follows_on & run_starts(span) & unsupported[span] & ~_at_jump(batch, row, start)
        # One problem for each sign, lane and row, all solved in one call.
        problem = ((area < 0) * lanes + lane) * count + row
        zone = np.cumsum(~follows_on) - 1
        zone_area, zone_length = (total_by(zone, part, zone[-1] + 1) for part in (np.abs(area), end - start))
        real = np.flatnonzero(zone_area > 0)

        rules, solved, size, length = [*dict.fromkeys(self.densities)], {}, np.abs(area), end - start
        sets = np.zeros((len(rules), len(zone_area)), bool)
        sets[:, real] = worst_zones(problem[~follows_on][real], zone_length[real], zone_area[real], rules)
        for rule, on in zip(rules, sets.take(zone, axis=1), strict=True):
            total, gain = (total_by(problem, part * on, 2 * lanes * count) for part in (length, size))
            solved[rule] = on, rule(total).reshape(2, lanes, count), gain.reshape(2, lanes, count)
        loaded, density, gain = map(np.array, zip(*map(solved.get, self.densities), strict=True))
        effect = density * gain * self.lanes[0].width
        # [lanes loaded, sign, lane, row]: only the n worst lanes count.
        effect *= (-effect).argsort(axis=2, kind="stable").argsort(axis=2) <= np.arange(lanes)[:, None, None, None]
        worst = first_best(effect.sum(axis=2))
        effect, density = (np.take_along_axis(part, worst[None, :, None], 0)[0] for part in (effect, density))
        density = density * (effect > 0)

        def taken(side: int) -> Ints:
            own = (SIGNS[side] * area > 0).nonzero()[0]
            return own[loaded[worst[side, row[own]], own] & (density.take(problem[own]) > 0)]

        def loading(side: int) -> Loading:
            own, offsets = taken(side), np.array([strip.offset for strip in self.lanes])
            where = {"start": start[own], "end": end[own], "offset": offsets[lane[own]], "developed": self.developed}
            return Loading(
                patches=records(PATCH, row[own], force=density.take(problem[own]) * self.lanes[0].width, **where)
            )

        def details(side: int) -> Details:
            own = taken(side)
            lengths = total_by((row[own] * lanes + lane[own]) * spans + span[own], length[own], count * lanes * spans)
            return {
                "lanes": SIGNS[side] * effect[side].T,
                "density": density[side].T,
                "lengths": lengths.reshape(count, lanes, spans),
            }

        return [
            Extreme(sign * effect[k].sum(axis=0), partial(loading, k), partial(details, k))
            for k, sign in enumerate(SIGNS)
        ]


def _at_jump(batch: Influence, row: Ints, x: Floats) -> Bools:
    return batch.jumps_at_section[row] & (np.abs(x - batch.abscissa[row]) < SAME_POINT)
