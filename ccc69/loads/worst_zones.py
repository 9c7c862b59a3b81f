"""The set of zones that maximises density(total length) × total area, for a density that falls.

Zones are offered a few at a time, richest per metre first. A set is dropped when another is no longer
and holds as much area (the Pareto front), or when the zones still to come cannot bring it up to the
best set known. Both tests are safe, so the result is exact.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints, rank_in_run, run_starts, running_best

Density = Callable[[Floats], Floats]

# Sets a row, past which the front and the closer bounds are worth their cost. Until then, zones come so many at once.
_CROWD, _AT_ONCE = 4, 4
_ENDLESS = 1e12
_TIE = 1e-13


def worst_zones(row: Ints, length: Floats, area: Floats, densities: Sequence[Density]) -> Bools:
    """[density, zone]: which to load. Every area is positive; each row is a problem of its own."""
    if not len(row):
        return np.zeros((len(densities), 0), bool)
    order = row.argsort(kind="stable")
    rank = rank_in_run(row[order])
    line = (rank == 0).cumsum() - 1
    # [problem, zone]. The places that no zone fills are so long that no set takes them.
    shape = line[-1] + 1, rank.max() + 1
    lengths, areas, zone = np.full(shape, _ENDLESS), np.zeros(shape), np.full(shape, len(row))
    cell = line * shape[1] + rank
    lengths.ravel()[cell], areas.ravel()[cell], zone.ravel()[cell] = length[order], area[order], order
    cell = (-areas / lengths).argsort(axis=1, kind="stable") + np.arange(0, zone.size, shape[1])[:, None]
    lengths, areas, zone = (part.take(cell.T) for part in (lengths, areas, zone))
    chosen = np.zeros((len(densities), len(row) + 1), bool)
    for own, density in zip(chosen, densities, strict=True):
        own[zone] = _best_sets(lengths, areas, density)
    return chosen[:, :-1]


def _best_sets(lengths: Floats, areas: Floats, density: Density) -> Bools:
    """All three arrays are [zone, problem], with the richest zone first."""
    depth, count = lengths.shape
    best, still = (density(lengths.cumsum(0)) * areas.cumsum(0)).max(axis=0), areas[::-1].cumsum(0)[::-1]
    own, total, gain = np.arange(count), np.zeros(count), np.zeros(count)
    history, k = [], 0
    while k < depth:
        subsets = _subsets(min(_AT_ONCE if len(own) <= _CROWD * count else 1, depth - k))
        offered, k = slice(k, k + subsets.shape[1]), k + subsets.shape[1]
        # [subset, set]
        total, gain = (
            had + subsets @ part[offered].take(own, axis=1) for had, part in ((total, lengths), (gain, areas))
        )
        weight = density(total)
        np.maximum.at(best, own, (weight * gain).max(axis=0))
        kept = (weight * (gain + still[k, own] if k < depth else gain) >= best[own] * (1 - _TIE)).ravel().nonzero()[0]
        subset, parent = np.divmod(kept, len(own))
        own, total, gain = own[parent], total.take(kept), gain.take(kept)
        if k < depth and len(own) > _CROWD * count:
            kept = _front(
                own, total, gain, _hopeful(total, gain, lengths[k:].T[own], areas[k:].T[own], best[own], density)
            )
            own, total, gain, subset, parent = own[kept], total[kept], gain[kept], subset[kept], parent[kept]
        history.append((offered, subsets > 0, subset, parent))

    # Of sets that tie, the shortest.
    state = (own + 1j * total).argsort(kind="stable")
    state, taken = state[run_starts(own[state])], np.zeros((depth, count), bool)
    for offered, members, subset, parent in reversed(history):
        taken[offered], state = members.take(subset[state], axis=0).T, parent[state]
    return taken


@cache
def _subsets(size: int) -> Floats:
    """[subset, zone]: 1 for its members."""
    return 1.0 * (np.arange(2**size)[:, None] >> np.arange(size) & 1)


def _hopeful(total: Floats, gain: Floats, more: Floats, areas: Floats, best: Floats, density: Density) -> Ints:
    """The sets that the zones still to come, [set, zone], may bring up to the best."""
    added, more = areas.cumsum(1), more * (areas > 0)
    # More length than the next n zones buys at most the area of the next n + 1.
    hope = (density(total[:, None] + more.cumsum(1) - more) * (gain[:, None] + added)).max(axis=1)
    kept = (hope >= best * (1 - _TIE)).nonzero()[0]
    return kept[_closer_hope(total[kept], gain[kept], more[kept], added[kept], density) >= best[kept] * (1 - _TIE)]


def _front(own: Ints, total: Floats, gain: Floats, sets: Ints) -> Ints:
    """Those of the sets that hold more area than any shorter one of their problem."""
    sets = sets[np.lexsort((-gain[sets], total[sets], own[sets]))]
    return sets[running_best(own[sets], gain[sets]) == np.arange(len(sets))]


def _closer_hope(total: Floats, gain: Floats, more: Floats, added: Floats, density: Density) -> Floats:
    """A second bound, for zones that are about equally rich: the first would keep nearly all their subsets.

    An effect is also the whole load times the mean ordinate, and the zones to come only lower that mean.
    """
    ends = total[:, None] + more.cumsum(1)
    lengths = np.column_stack([total + more[:, 0] * (total == 0), ends[:, :-1]])
    areas = np.column_stack([gain + added[:, 0] * (total == 0), gain[:, None] + added[:, :-1]])
    by_load = _heaviest(ends, density) * areas / np.where(lengths > 0, lengths, 1.0)
    return np.minimum(by_load, density(ends - more) * (gain[:, None] + added)).max(axis=1)


def _heaviest(length: Floats, density: Density) -> Floats:
    """The largest whole load on any length up to this one. It may peak: that of 1971 does, at 1000 m."""
    grid = np.geomspace(0.1, 3e5, 20_000)
    load, heaviest = grid * density(grid), length * density(length)
    for before in np.flatnonzero((load[1:-1] >= load[:-2]) & (load[1:-1] > load[2:])).tolist():
        # The margin covers the top of the peak, between two points of the grid.
        heaviest = np.maximum(heaviest, (length > grid[before]) * load[before + 1] * (1 + 1e-6))
    return heaviest
