"""Load models 1 and 4 of EN 1991-2, which load only what is adverse, across the deck too."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from ccc69.base.arrays import Floats, first_best, gauss, run_starts
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS
from ccc69.girder import polynomials
from ccc69.girder.influence import Influence
from ccc69.girder.lines import Lines
from ccc69.girder.zones import split_at_zeros
from ccc69.loads.loading import PATCH, POINT, Loading, records
from ccc69.loads.survey import Extreme
from ccc69.loads.tracks import Tracks
from ccc69.loads.trains import Placement, train_loading, worst_positions
from ccc69.loads.vehicles import File, Train
from ccc69.model.roadway import Roadway

_SLICES = 16


@dataclass(frozen=True, eq=False)
class LoadModel1:
    """The lesser spread load covers the whole roadway, and lane 1 carries the excess.

    Each lane's effect is convex in its offset, so the lanes with a tandem stand against the edges.
    """

    roadway: Roadway
    lane_width: float
    tandem: Train  # per unit of axle load
    axles: tuple[float, ...]  # of each lane that has a tandem
    densities: tuple[float, float]  # on lane 1, and elsewhere
    developed: bool
    spread_share: float = 1.0  # the factor on the spread load, over that on the tandems

    def search(self, batch: Influence, axle: tuple[Lines, ...] = ()) -> list[Extreme]:
        """`axle` gives the parts of its `Tracks`, if an axle brings more than its weight."""
        half, slots = self.lane_width / 2, tuple(self.roadway.packed(self.lane_width, len(self.axles)))
        # The combinations ask for several shares of the spread load, which change none of this.
        memo = {} if axle else batch.memo
        if (key := (self.tandem, *slots)) not in memo:
            tracks = Tracks(axle, slots) if axle else Tracks.under(batch, slots)
            memo[key] = tracks, worst_positions(tracks, File(self.tandem))
        bands = [_loaded(batch, offset + half, offset - half, self.developed) for offset in slots]
        whole = _loaded(batch, self.roadway.left, self.roadway.right, self.developed)
        tracks, tandems = memo[key]
        return [self._extreme(tracks, tandems, [both[side] for both in bands], whole[side], side) for side in range(2)]

    def _extreme(self, tracks: Tracks, tandems: Placement, bands: list[Extreme], whole: Extreme, side: int) -> Extreme:
        lanes, sign, rows = len(self.axles), SIGNS[side], np.arange(len(tracks))
        # [layout, lane]: its slot.
        packings = [[*range(left), *range(lanes, 2 * lanes - left)] for left in range(lanes, -1, -1)]
        layouts = np.array([order for packing in packings for order in permutations(packing)])
        heavy, light = (density * self.spread_share for density in self.densities)
        axles, positions = np.array(self.axles) @ tandems.value[side, layouts, 0], tandems.positions[side, :, 0]
        spread = light * whole.value + (heavy - light) * np.array([band.value for band in bands])[layouts[:, 0]]
        worst = first_best(sign * (axles + spread))
        chosen = layouts[worst]

        def loading() -> Loading:
            factors = (chosen == np.arange(len(bands))[:, None, None]) @ np.array(self.axles)
            loadings = [whole.loading * np.full(len(rows), light)]
            loadings += [band.loading * ((heavy - light) * (chosen[:, 0] == k)) for k, band in enumerate(bands)]
            loadings.append(train_loading(tracks, self.tandem, positions, np.ones(len(rows)), factors, sign))
            return Loading.together(loadings)

        details = {"tandems": axles[worst, rows], "spread": spread[worst, rows]}
        details |= {"x": positions[chosen, rows[:, None], 0], "offset": np.array(tracks.offsets)[chosen]}
        return Extreme(details["tandems"] + details["spread"], loading, details)


@dataclass(frozen=True, eq=False)
class Crowd:
    """Load model 4: one density on every adverse part of the roadway, along it and across it."""

    roadway: Roadway
    density: float
    developed: bool

    def search(self, batch: Influence) -> Sequence[Extreme]:
        units = _loaded(batch, self.roadway.left, self.roadway.right, self.developed)
        return [Extreme(one.value * self.density, one.loading * np.full(len(batch), self.density)) for one in units]


def _loaded(batch: Influence, left: float, right: float, developed: bool) -> list[Extreme]:
    """The same as `_adverse_part`, with its effects, once for a batch."""
    if (key := (_loaded, left, right, developed)) not in batch.memo:
        batch.memo[key] = [Extreme(one.effect(batch), one) for one in _adverse_part(batch, left, right, developed)]
    return list(batch.memo[key])


def _adverse_part(batch: Influence, left: float, right: float, developed: bool) -> list[Loading]:
    """A unit density on the part of a band that is adverse, along the deck and across it; for each sign.

    The effect is linear across the band. Where it changes sign across it, the loaded width varies
    along the deck, and the load is given as Gauss slices: points whose side is 0.
    """
    edges = batch.at_offset(left), batch.at_offset(right)
    parts = split_at_zeros(*edges)
    areas = np.array([parts.areas(edge) for edge in edges])
    noise = np.array([edge.noise[parts.row] for edge in edges]) * (parts.end - parts.start)
    signs = np.sign(areas) * (np.abs(areas) > 0.01 * noise)
    mixed = np.flatnonzero(signs[0] * signs[1] < 0)
    coef = np.array([edge.on(parts.row[mixed], parts.piece[mixed]) for edge in edges])

    share, weights = gauss(_SLICES)

    def across(low: Floats, high: Floats) -> Floats:
        return low[mixed, None] + share * (high - low)[mixed, None]

    u = across(parts.low, parts.high)
    on_left, on_right = np.abs(polynomials.evaluate(coef[:, :, None], u))
    zero = left - (left - right) * on_left / np.maximum(on_left + on_right, 1e-300)
    start, end = batch.curvature[parts.row[mixed], parts.piece[mixed]].T[..., None]
    curvature = developed * (start + u * (end - start))

    loadings = []
    for sign in SIGNS:
        full = signs.sum(axis=0) * sign > 0
        opens = run_starts(parts.row, full)
        first, last = full & opens, full & np.roll(opens, -1)
        where = {"start": parts.start[first], "end": parts.end[last], "offset": (left + right) / 2}
        patches = records(PATCH, parts.row[first], force=left - right, width=left - right, developed=developed, **where)
        edge = np.where(signs[0, mixed, None] == sign, left, right)
        width, middle = np.abs(edge - zero), (edge + zero) / 2
        stretch = 1 - curvature * middle
        slices = {
            "x": across(parts.start, parts.end),
            "force": width * stretch * weights * (parts.end - parts.start)[mixed, None],
            "offset": middle - curvature * width**2 / 12 / stretch,
        }
        row = np.repeat(parts.row[mixed], _SLICES)
        loadings.append(Loading(records(POINT, row, **{k: v.ravel() for k, v in slices.items()}), patches))
    return loadings
