"""The best places for trains that follow one another at a free spacing.

In the worst arrangement the trains form groups at the least spacing, and each group stands at a
local maximum of its own effect: anywhere else it could move and gain (the end of its
travel counts as such a maximum). So the search lists the local maxima of groups of 1, 2, 3... trains,
then picks the best set of them that keeps the spacing.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ccc69.base.arrays import Floats, Ints, first_best, rank_in_run
from ccc69.girder.lines import SAME_POINT
from ccc69.loads.arcs import Arcs
from ccc69.loads.passage import Passage

# Where a line keeps one sign over many spans, groups of every size fit everywhere. This bounds their memory.
_MOST_ARCS = 400_000


class Crowded(Exception):
    """The groups of all these rows would take too much memory."""


class Arrangement(NamedTuple):
    """For each problem of a passage."""

    total: Floats  # sign × effect
    positions: Floats  # [problem, train], in order, then NaN
    least_gain: Floats  # the least that allowing one more train has added, up to the most allowed


def best_arrangement(passage: Passage, most: float, pitch: float) -> Arrangement:
    """Of up to `most` trains (or math.inf) at least `pitch` apart. Raises `Crowded` if fewer rows must be taken."""
    (groups, floors), count = _groups(passage, most, pitch), len(passage.noise)
    arcs = Arcs.joined(groups)
    floor = np.concatenate([own[group.problem] for group, own in zip(groups, floors, strict=True)])
    arc, x, value = arcs.peaks(passage.noise, floor)
    problem, size = arcs.problem[arc], np.arange(1, len(groups) + 1).repeat([len(group) for group in groups])[arc]
    last = problem + 1j * (x + (size - 1) * pitch)
    order = last.argsort(kind="stable")
    problem, x, value, size, last = problem[order], x[order], value[order], size[order], last[order]

    # [candidate, problem], after an empty candidate that stands for "no train".
    rank = rank_in_run(problem)
    gains, starts = np.zeros((2, rank.max(initial=-1) + 2, count))
    sizes, before = np.zeros((2, *gains.shape), int)
    cell = (rank + 1) * count + problem
    gains.ravel()[cell], starts.ravel()[cell], sizes.ravel()[cell] = value, x, size
    if most > 1:
        # The last candidate that ends clear of each one.
        before.put(cell, last.searchsorted(problem + 1j * (x - pitch + SAME_POINT)) - (np.arange(len(x)) - rank))

    clear = before * count + np.arange(count)
    totals = _within_budgets(gains, sizes, clear, most) if most < math.inf else _without_limit(gains, clear)[None]
    best = totals.max(axis=1)
    gain = (best[1:] - best[:-1]).min(axis=0) if len(totals) > most else np.zeros(count)
    return Arrangement(best[-1], _traced(totals, starts, sizes, before, pitch), gain)


def _groups(passage: Passage, most: float, pitch: float) -> tuple[list[Arcs], list[Floats]]:
    """The arcs of one train, then of two at the least spacing, and so on; and what each must pass to be of use."""
    noise, ceiling, first = passage.noise, passage.ceiling, passage.first
    if most > 2:
        room = _MOST_ARCS if passage.shape[-1] > 1 else math.inf
        groups = _of_every_size(passage.arcs(ceiling > noise[:, None]), noise, most, pitch, room)
        return groups, [noise] * len(groups)
    # What the knots offer is a floor for the result.
    place, problems = first.argmax(axis=1), np.arange(len(noise))
    known = np.maximum(first[problems, place], 0.0)
    if most == 1:
        floor = np.maximum(noise, known * (1 - 1e-9))
        return [passage.arcs(ceiling > floor[:, None])], [floor]
    start = passage.start
    apart = np.abs(start - start[np.arange(len(start)), place.reshape(-1, len(start))][..., None]) > pitch + 1e-6
    known += (first * apart.reshape(first.shape)).max(axis=1)
    # A train is of no use where even the best partner would not make up what is known.
    partner = ceiling.max(axis=1, initial=0.0)
    singles = passage.arcs(ceiling > np.maximum(noise, known * (1 - 1e-8) - partner)[:, None])
    pairs = singles.with_follower(singles, pitch, known * (1 - 1e-8))
    np.maximum.at(known, pairs.problem, pairs.coef[:, 0])
    floors = [np.maximum(noise, known * (1 - 1e-8) - other) for other in (partner, 0.0)]
    return [singles.above(floors[0]), pairs.above(floors[1])], floors


def _of_every_size(singles: Arcs, noise: Floats, most: float, pitch: float, room: float) -> list[Arcs]:
    groups = [singles]
    while len(groups) < most and len(group := groups[-1].with_follower(singles, len(groups) * pitch, noise)):
        groups.append(group)
        if (room := room - len(group)) < 0:
            raise Crowded
    return groups


def _within_budgets(gains: Floats, sizes: Ints, clear: Ints, most: float) -> Floats:
    """[budget, candidate, problem]: the best sum that ends with each candidate, of 0, 1, 2... trains at most."""
    totals, running = np.zeros((2, int(most) + 1, *gains.shape))
    totals[1], idle, largest = gains * (sizes == 1), 0, sizes.max(initial=1)
    # Where `running` holds what may precede each candidate, counted from the present budget.
    source = clear - sizes * gains.size
    for budget in range(2, len(totals)):
        running[budget - 1] = _running_best(totals[budget - 1])
        totals[budget] = (gains + running.take(source + budget * gains.size, mode="clip")) * (sizes <= budget)
        # Once the budget has grown by the largest group for nothing, no more of it can help.
        idle = idle + 1 if budget + 1 < len(totals) and (totals[budget] <= totals[budget - 1]).all() else 0
        if idle == largest:
            return totals[:budget]
    return totals


def _running_best(values: Floats) -> Floats:
    """Down the first axis. numpy's own way pays for each column, and a loop for each row."""
    if 10 * len(values) > values.shape[1]:
        return np.maximum.accumulate(values)
    running = values.copy()
    for earlier, own in pairwise(running):
        np.maximum(earlier, own, out=own)
    return running


def _without_limit(gains: Floats, clear: Ints) -> Floats:
    """[candidate, problem]: the best sum that ends with each candidate."""
    totals, running = gains.copy(), np.zeros_like(gains)
    for k in range(1, len(gains)):
        totals[k] += running.take(clear[k])
        np.maximum(running[k - 1], totals[k], out=running[k])
    return totals


def _traced(totals: Floats, starts: Floats, sizes: Ints, before: Ints, pitch: float) -> Floats:
    """[problem, train]: back from the last group of the best sum."""
    count, budget = totals.shape[2], len(totals) - 1
    problem, left, open_ = np.arange(count), np.full(count, budget), totals[-1]
    picks = []
    while len(problem):
        pick = first_best(open_)
        own = pick.nonzero()[0]
        problem, cell = problem[own], pick[own] * count + problem[own]
        picks.append(cell)
        left, reach = left[own] - sizes.take(cell) * (budget > 0), before.take(cell)
        own = (reach * (left > 0) if budget else reach).nonzero()[0]
        problem, left, reach = problem[own], left[own], reach[own]
        candidates = np.arange(reach.max(initial=0) + 1)[:, None]
        open_ = totals.take(left * totals[0].size + problem + candidates * count) * (candidates <= reach)
    cell = np.concatenate(picks[::-1])
    cell = cell[(cell % count).argsort(kind="stable")]
    group = np.arange(len(cell)).repeat(sizes.take(cell))
    problem = cell[group] % count
    rank = rank_in_run(problem)
    positions = np.full((count, rank.max(initial=0) + 1), np.nan)
    positions[problem, rank] = starts.take(cell)[group] + rank_in_run(group) * pitch
    return positions
