"""Array aliases, and the few operations on arrays that numpy lacks."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Points = NDArray[np.complexfloating[Any, Any]]  # of a plane

# Values this close are equal, so that round-off never chooses between two symmetric loadings.
_TIE = 1e-11

# Once it has freed a block this large, the GNU allocator reuses smaller ones rather than ask the system for fresh
# pages each time. That saves a fifth of a long search; no page of this block is touched.
np.empty(30_000_000, np.uint8)


@cache
def gauss(count: int) -> tuple[Floats, Floats]:
    """The points and weights of Gauss's rule on 0..1. They are shared: never change them."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def total_by(group: Ints, values: Floats, count: int) -> Floats:
    """Sum of the values in each of `count` groups."""
    return np.bincount(group, values, count).astype(float, copy=False)


def run_starts(*keys: NDArray[Any]) -> Bools:
    """True where any key differs from the entry before."""
    starts = np.zeros(len(keys[0]), bool)
    starts[:1] = True
    for key in keys:
        starts[1:] |= key[1:] != key[:-1]
    return starts


def rank_in_run(*keys: NDArray[Any]) -> Ints:
    """0, 1, 2... within each run of equal keys."""
    index = np.arange(len(keys[0]))
    return index - np.maximum.accumulate(np.where(run_starts(*keys), index, 0))


def first_best(values: Floats) -> Ints:
    """Index of the largest value along the first axis; the first one on a tie."""
    best = values.max(axis=0)
    return (values >= best - _TIE * np.abs(best)).argmax(axis=0)


def best_in_group(group: Ints, values: Floats) -> Ints:
    """Index of the largest value of each group present, the first one on a tie; groups are sorted."""
    starts = run_starts(group)
    best = np.maximum.reduceat(values, np.flatnonzero(starts))[np.cumsum(starts) - 1]
    tied = np.flatnonzero(values >= best - _TIE * np.abs(best))
    return tied[run_starts(group[tied])]


def running_best(group: Ints, values: Floats) -> Ints:
    """For each entry, the index of the largest value so far in its group; groups are sorted."""
    order = np.lexsort((-np.arange(len(values)), values, group))
    rank = np.empty_like(order)
    rank[order] = np.arange(len(order))
    return order[np.maximum.accumulate(rank)]


def cross(a: Any, b: Any) -> Floats:
    """Of plane vectors held as complex numbers."""
    return a.real * b.imag - a.imag * b.real


def dot(a: Any, b: Any) -> Floats:
    """Of plane vectors held as complex numbers."""
    return a.real * b.real + a.imag * b.imag
