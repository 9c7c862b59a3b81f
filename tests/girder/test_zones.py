"""Zeros, areas and A(l), against the frame model sampled densely and an enumeration of every subset of zones."""

from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from frame_model import Bridge, Point, Span, Support, solve
from sample_girders import calculate
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from ccc69.loads.worst_zones import worst_zones

DECK = "TABLIER ETROTG=1 ECHAUS=7 ETROTD=2 DAXE=4"
ONLY = "CALCUL COINF RTROT EFTROT RA A POSA"
# The offset and the width of each strip, from the card above.
STRIPS = {"VOIE1": [(1.25, 3.5)], "VOIE2": [(-2.25, 3.5)], "GAUCHE": [(3.5, 1)], "DROITE": [(-5, 2)]}
STRIPS["DEUX"] = STRIPS["GAUCHE"] + STRIPS["DROITE"]
FREE, HINGE = Support("LIBRE"), Support("ARTICULATION")
BRIDGES = {
    "S-curve": Bridge([Span(d, r, 3, 5, divisions=3) for d, r in ((28, 110), (41, 180), (33, -140))], natap=2),
    "clothoid, haunch, skew and spring": Bridge(
        [Span(35, (0, 90), (2, 7), 4, x=(0, 35), divisions=3), Span(44, 90, (7, 2), 4, x=(0, 44), divisions=2)],
        {0: Support(skew=70), 1: Support("ROTULE", kv=3e4)},
        modulus=3.6e6,
    ),
    "Gerber with an overhang": Bridge(
        [Span(d, -120, 3, 5, divisions=2) for d in (5, 36, 8, 31, 40)], {0: FREE, 3: HINGE}
    ),
}
SAMPLES = 40  # between two sections


def a_of_1969(length):
    return 0.350 + 320000 / (length**3 + 60 * length**2 + 225000)


def a_of_1971(length):
    """For five lanes, where the floor governs and the whole load peaks at 1000 m."""
    return np.maximum(0.7 * (0.23 + 36 / (length + 12)), 0.4 - 0.0002 * length)


def best_subset(lengths, areas, density):
    """The largest effect, and the subset that gives it."""
    subsets = (np.arange(2 ** len(areas))[:, None] >> np.arange(len(areas))) & 1
    effects = density(subsets @ lengths) * (subsets @ areas)
    return effects.max(), subsets[effects.argmax()].astype(bool)


@cache
def sampled(name):
    """The stretches between sections, and the frame's lines by effect: [row, stretch, load or couple, point]."""
    bridge = BRIDGES[name]
    stretches = [
        (k, np.linspace(*ends, SAMPLES + 1)) for k, span in enumerate(bridge.spans) for ends in pairwise(span.sections)
    ]
    # The ends are left to the spline, since a line may jump there.
    loads = [[Point(k, s, **{kind: 1})] for k, x in stretches for kind in ("force", "torque") for s in x[1:-1]]
    frame = solve(bridge, loads)
    return stretches, {effect: v.reshape(len(v), len(stretches), 2, -1) for effect, v in frame.items()}


def sign_changes(line, x):
    """By row. scipy's own `roots` misses a zero where a cubic is nearly a parabola."""
    values = line(x)
    found = [[] for _ in values.T]
    for k, row in zip(*np.nonzero(values[:-1] * values[1:] < 0), strict=True):
        found[row].append(brentq(lambda s, row=row: line(s)[row], x[k], x[k + 1]))
    return found


@cache
def splines(name, effect, case, developed):
    """For each stretch, the lines of every row under a unit density on the strips."""
    (stretches, frame), found = sampled(name), []
    for index, (k, x) in enumerate(stretches):
        span, (load, couple) = BRIDGES[name].spans[k], frame[effect][:, index].swapaxes(0, 1)
        curvature = developed * np.interp(x[1:-1], [0, span.length], span.curvatures)
        line = CubicSpline(x[1:-1], sum(b * (1 - curvature * e) * (load + e * couple) for e, b in STRIPS[case]).T)
        found.append((k, x, sign_changes(line, x), line.antiderivative(), np.abs(line(x)).max(axis=0) > 1e-6))
    return found


@cache
def zones(name, effect, row, case, developed):
    """(span, start, end, area) of each zone, for a unit density on the strips."""
    section = BRIDGES[name].sections[row] if effect in ("C", "T") else None
    found = []
    for k, x, roots, primitive, real in splines(name, effect, case, developed):
        cuts = [x[0], *(root for root in roots[row] if real[row] and x[0] + 0.02 < root < x[-1] - 0.02), x[-1]]
        for (start, end), area in zip(pairwise(cuts), np.diff(primitive(cuts)[:, row]) * real[row], strict=True):
            if found and found[-1][0] == k and np.sign(found[-1][3]) == np.sign(area) and (k, start) != section:
                found[-1] = (k, found[-1][1], end, found[-1][3] + area)
            else:
                found.append((k, start, end, area))
    return found


def rows(bridge):
    ends = [f"A{k + 1}" for k in range(len(bridge.spans) + 1)]
    for effect in ("M", "C", "T", "R", "RC"):
        yield from ((effect, row, at) for row, at in enumerate(ends if effect[0] == "R" else bridge.labels))


@pytest.mark.parametrize("name", BRIDGES)
def test_zeros_and_areas(name):
    results, zeros = calculate(BRIDGES[name], DECK, ONLY), 0
    for case, strips in STRIPS.items():
        for effect, row, at in rows(BRIDGES[name]):
            grid = results.table("RA" if "VOIE" in case else "RTROT", effect, case)
            ours = {item: v for item, v in zip(grid.items, grid.values[row], strict=True) if not np.isnan(v)}
            expected, rank = {}, 0
            for k, start, _, area in zones(name, effect, row, case, 0):
                rank, area = rank * bool(start) + 1, area / sum(width for _, width in strips)
                expected[f"T{k + 1}"] = expected.get(f"T{k + 1}", 0) + area
                expected[f"T{k + 1}.AIRE{rank}"] = area
                if start:
                    expected[f"T{k + 1}.ZERO{rank - 1}"], zeros = start, zeros + 1
            assert ours == pytest.approx(expected, abs=1e-4), (case, effect, at)
    assert zeros > 50


@pytest.mark.parametrize("developed", [0, 1])
@pytest.mark.parametrize("name", BRIDGES)
def test_load_a_and_footways(name, developed):
    bridge = BRIDGES[name]
    results = calculate(bridge, DECK, f"REGLEMENT 1969 DEVELOPPE={developed}", ONLY)
    loaded = cache(lambda effect, case: results.table("POSA", effect, case))
    for case in STRIPS:
        for effect, row, at in rows(bridge):
            span, start, end, area = np.array(zones(name, effect, row, case, developed)).T
            # No support ends a zone at a hinge, nor at the section if the line does not jump there.
            section = bridge.sections[row] if effect in ("C", "T") else None
            hinge = np.array([bridge.support(int(k)) == HINGE for k in span]) & (start == 0)
            if section:
                hinge &= [section not in ((k, 0), (k - 1, bridge.spans[int(k) - 1].length)) for k in span]
            zone = np.cumsum(~(hinge & (np.sign(area) == np.sign(np.roll(area, 1))))) - 1
            for extreme, sign in (("MAX", 1), ("MIN", -1)):
                key = effect, at, case, extreme
                if "VOIE" not in case:
                    expected = 0.15 * area[sign * area > 0].sum()
                    assert results.value("EFTROT", *key) == pytest.approx(expected, abs=1e-4), key
                    continue
                adverse = np.unique(zone[sign * area > 0])
                parts = (np.bincount(zone, part)[adverse] for part in (end - start, sign * area))
                best, subset = best_subset(*parts, a_of_1969)
                assert results.value("A", *key) == pytest.approx(sign * best, abs=1e-3), key
                lengths = np.bincount(span.astype(int), (end - start) * np.isin(zone, adverse[subset]))
                grid = loaded(effect, case)
                ours = [grid.values[row, grid.items.index(f"{extreme}.T{k + 1}")] for k in range(len(lengths))]
                assert ours == pytest.approx(lengths, abs=1e-3), key


def effect_of(chosen, lengths, areas, density):
    return density(lengths[chosen].sum()) * areas[chosen].sum()


@pytest.mark.parametrize("density", [a_of_1969, a_of_1971])
@pytest.mark.parametrize("spread", [0.0, 0.02, 0.3, 1.0])
@pytest.mark.parametrize("size", [3, 8, 30, 110])
def test_the_worst_zones_are_the_best_of_all_subsets(size, spread, density):
    rng = np.random.default_rng(size)
    row = np.repeat(np.arange(25), rng.integers(6, 13, 25))
    row = rng.permutation(np.append(row, [25, 27, 27]))
    lengths = size * rng.uniform(0.2, 1.8, len(row))
    areas = lengths * (1 - spread * rng.random(len(row)))
    (chosen,) = worst_zones(row, lengths, areas, [density])
    for own in (row == k for k in set(row)):
        best, _ = best_subset(lengths[own], areas[own], density)
        assert effect_of(chosen & own, lengths, areas, density) == pytest.approx(best, rel=1e-10)


@pytest.mark.parametrize("spread", [0.0, 0.01, 0.5, 1.0])
@pytest.mark.parametrize("size", [0.7, 3, 40])
def test_a_hundred_zones_of_many_lengths(size, spread):
    """Against a knapsack on whole thousandths of the size. The work is counted in lengths tried, not in seconds."""
    rng, tried = np.random.default_rng(1), []
    steps = rng.integers(300, 1700, 100)
    lengths = steps * size / 1000
    areas = lengths * (1 - spread * rng.random(100))

    def counted(length):
        tried.append(length.size)
        assert sum(tried) < 1e7
        return a_of_1969(length)

    most = np.full(steps.sum() + 1, -np.inf)
    most[0] = 0
    for step, area in zip(steps, areas, strict=True):
        most[step:] = np.maximum(most[step:], most[:-step] + area)
    best = (a_of_1969(np.arange(len(most)) * size / 1000) * most).max()
    (chosen,) = worst_zones(np.zeros(100, int), lengths, areas, [counted])
    assert effect_of(chosen, lengths, areas, a_of_1969) == pytest.approx(best, rel=1e-10)
