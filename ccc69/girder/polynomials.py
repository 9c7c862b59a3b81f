"""Many polynomials at once, each on 0 ≤ u ≤ 1. Coefficients rise along the last axis."""

from functools import cache
from math import comb
from typing import Any

import numpy as np

from ccc69.base.arrays import Floats, Ints

# Off-centre, so that the zero of an antisymmetric line does not fall on the split.
_SPLIT = 0.4871
_DEEPEST = 40
# On fewer points, the calls to numpy cost more than their arithmetic.
_FEW = 200


def evaluate(coef: Floats, u: Floats | float) -> Floats:
    """By Horner's rule; or, for a few points, with fewer calls."""
    size = coef.shape[-1]
    if size > 4 and np.size(u) < _FEW:
        return np.einsum("...k,k...->...", coef, powers(np.asarray(u), size))
    value = coef[..., -1] + 0.0 * u
    for k in range(size - 2, -1, -1):
        value *= u
        value += coef[..., k]
    return value


def derivative(coef: Floats) -> Floats:
    """With respect to u."""
    if coef.shape[-1] == 1:
        return np.zeros_like(coef)
    return coef[..., 1:] * np.arange(1, coef.shape[-1])


def primitive(coef: Floats) -> Floats:
    """The one that is zero at u = 0."""
    result = np.zeros((*coef.shape[:-1], coef.shape[-1] + 1))
    result[..., 1:] = coef * _reciprocals(coef.shape[-1])
    return result


def mean(coef: Floats) -> Floats:
    """Over 0 to 1."""
    return coef @ _reciprocals(coef.shape[-1])


@cache
def _reciprocals(size: int) -> Floats:
    return 1.0 / np.arange(1, size + 1)


def shares(coef: Floats) -> Floats:
    """[3, ...]: the means of the polynomials times (1 − u)², u (1 − u) and u²."""
    size = coef.shape[-1]
    return (_shares_of_powers(size) @ coef.reshape(-1, size).T).reshape(3, *coef.shape[:-1])


@cache
def _shares_of_powers(size: int) -> Floats:
    n = np.arange(1.0, size + 1)
    return np.array([2 / (n * (n + 1) * (n + 2)), 1 / ((n + 1) * (n + 2)), 1 / (n + 2)])


def padded(coef: Floats, size: int) -> Floats:
    """With zeros, up to `size` coefficients."""
    if coef.shape[-1] == size:
        return coef
    result = np.zeros((*coef.shape[:-1], size))
    result[..., : coef.shape[-1]] = coef
    return result


def restrict(coef: Floats, start: Floats, end: Floats) -> Floats:
    """The same polynomials, with 0 to 1 now covering `start` to `end`: one of each for each entry of the first axis."""
    shifted = coef.T.copy()
    size = len(shifted)
    for low in range(size - 2, -1, -1):
        shifted[low : size - 1] += start * shifted[low + 1 :]
    shifted[1:] *= powers(end - start, size)[1:].reshape(size - 1, *[1] * (coef.ndim - 2), len(start))
    return shifted.T


def powers(u: Floats, size: int) -> Floats:
    """[power, ...]: from 0 to `size` − 1."""
    result = np.empty((size, *u.shape))
    result[0], result[1:] = 1.0, u
    if u.size < _FEW:
        return np.multiply.accumulate(result, out=result)
    for k in range(2, size):
        result[k] *= result[k - 1]
    return result


@cache
def _to_bernstein(size: int) -> Floats:
    return np.array([[comb(j, k) / comb(size - 1, k) for k in range(size)] for j in range(size)])


def hull(coef: Floats) -> Floats:
    """Bernstein coefficients, along the first axis: they bound the polynomial, and change sign at least as often."""
    size = coef.shape[-1]
    return (_to_bernstein(size) @ coef.reshape(-1, size).T).reshape(size, *coef.shape[:-1])


def roots(coef: Floats, noise: Floats) -> tuple[Ints, Floats]:
    """Every change of sign strictly inside each polynomial, as (row, u), sorted.

    Wiggles smaller than a row's `noise` are ignored. A tangent zero may or may not be listed.
    """
    row, size = np.arange(len(coef)), coef.shape[-1]
    low, high, part = np.zeros(len(coef)), np.ones(len(coef)), coef
    rank = np.arange(1, size + 1, dtype=np.int8)[:, None]
    brackets: list[tuple[Ints, Floats, Floats, Floats, Floats]] = []
    for depth in range(_DEEPEST + 1):
        control, tiny = hull(part), noise[row]
        mixed = ((control.max(axis=0) > tiny) & (control.min(axis=0) < -tiny)).nonzero()[0]
        if not (depth or len(mixed)):
            return mixed, low[:0]
        row, low, high, tiny, control = row[mixed], low[mixed], high[mixed], tiny[mixed], control.take(mixed, axis=1)
        # Counted from 1: the last control point of each sign, then the first.
        signed = np.array([control > tiny, control < -tiny])
        last, first = (signed * rank).max(axis=1), size + 1 - (signed * rank[::-1]).max(axis=1)
        falls, rises = first[0] < last[1], first[1] < last[0]
        # The control polygon crosses close to where the polynomial does.
        before, after, column = last.min(axis=0) - 1, first.max(axis=0) - 1, np.arange(len(row))
        near, far = np.abs(control[before, column]), np.abs(control[after, column])
        guess = low + (high - low) * (before + (after - before) * near / (near + far)) / (size - 1)
        found, several = (row, low, high, guess, np.where(falls, 1.0, -1.0)), falls & rises
        if depth == _DEEPEST or not several.any():
            brackets.append(found)
            break
        brackets.append(_chosen(found, (~several).nonzero()[0]))
        row, low, high = row[several], low[several], high[several]
        middle = low + _SPLIT * (high - low)
        on_split = np.abs(evaluate(coef.take(row, axis=0), middle)) <= noise[row]
        brackets.append(_chosen((row, middle, middle, middle, np.ones(len(row))), on_split.nonzero()[0]))
        row, low, high = np.concatenate([row, row]), np.concatenate([low, middle]), np.concatenate([middle, high])
        part = restrict(coef.take(row, axis=0), low, high)
    if len(brackets) > 1:
        every = tuple(np.concatenate(column) for column in zip(*brackets, strict=True))
        found = _chosen(every, np.lexsort((every[3], every[0])))
    row, low, high, guess, first_sign = found
    return row, _polish(coef.take(row, axis=0).T * first_sign, low, high, guess)


def _chosen(columns: tuple[Any, ...], index: Ints) -> Any:
    return tuple(column[index] for column in columns)


def _polish(coef: Floats, low: Floats, high: Floats, u: Floats) -> Floats:
    """The one zero of polynomials [coefficient, row] that fall through it: Newton's method, kept in its bracket."""
    size, found, active = len(coef), u.copy(), np.arange(len(u))
    both = np.zeros((2, *coef.shape))
    both[0], both[1, :-1] = coef, coef[1:] * np.arange(1.0, size)[:, None]
    for _ in range(80):
        value, slope = np.einsum("fkr,kr->fr", both, powers(u, size))
        low, high = np.where(value > 0, u, low), np.where(value < 0, u, high)
        newton = u - value / np.minimum(slope, -1e-200)
        inside = (newton >= low) & (newton <= high)
        after = np.where(inside, newton, (low + high) / 2)
        # A Newton step this small leaves an error of its square.
        going, u = (np.abs(after - u) > inside * 1e-8 + 1e-15).nonzero()[0], after
        if 2 * len(going) <= len(u):
            found[active] = u
            if not len(going):
                break
            active, u, low, high, both = active[going], u[going], low[going], high[going], both.take(going, axis=2)
    return found
