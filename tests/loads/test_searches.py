"""The exact searches against brute force on a fine grid, and against the positions that the tables report.

Ordinates here come straight from the solver's states: they use neither the polynomials nor the search.
The loads are written out again from the regulation.
"""

import itertools
import math
from functools import cache

import numpy as np
import pytest
from helpers import figures, run, state_of

from ccc69.girder import influence
from ccc69.girder.model import DEFLECTION, TWIST
from ccc69.loads.combinations import concomitants
from ccc69.note.results import bordereau_of

STEP = 0.05
EFFECTS = ("M", "C", "T", "R", "RC")
# Loads, distances behind the reference, length of each load, width, most in a file, pitch.
VEHICLES = {
    "BC": ((6, 12, 12), (0, 4.5, 6), 0, 2.5, 2, 10.5),
    "BT": ((16, 16), (0, 1.35), 0, 3.0, 1, 0),
    "BR": ((10,), (0,), 0, 0.6, 1, 0),
    "CHAR": ((110,), (0,), 6.1, 4.3, 99, 36.6),
    "ESSIEUX": ((33, 33), (0, 1.8), 0, 4.0, 1, 0),
}
FACTORS = {"BC": (1.2, 1.1, 0.95), "BT": (1, 1)}
WIDTH, LEFT_EDGE = 9.4, 4.0


def deck(seed):
    random = np.random.default_rng(seed)
    count = (1, 2, 3, 4, 5, 14)[seed % 6]
    cards = [f"OUVRAGE NATAP={random.choice([2, 3])}"]
    for _ in range(count):
        length = random.integers(60, 450 if count < 9 else 220) / 10
        radius = random.choice([-1, 1]) * random.uniform(45, 300)
        inertia = f"XINER={random.uniform(1, 5)} XITOR={random.uniform(1, 9)}"
        cards.append(f"TRAVEE NDIV=2 D={length} RTRA={radius} {inertia} QST=9 EXCST=0.1")
    if seed % 6 == 3:
        cards.append("APPUI NO=1 TYPE=LIBRE\nAPPUI NO=2 TYPE=ENCASTRE")
    if seed % 6 == 4:
        cards.append("APPUI NO=3 TYPE=ARTICULATION\nAPPUI NO=4 TYPE=ENCASTRE BIAIS=70")
    return "\n".join([*cards, f"TABLIER ETROTG=1 ECHAUS={WIDTH} ETROTD=0.5 DAXE={LEFT_EDGE + 1}"])


class Bridge:
    def __init__(self, text):
        self.results = run(text)
        self.state = state_of(self.results)
        self.effects = self.state.survey().influence
        self.origins = np.array(self.state.bridge.girder.origins)

    def column(self, table, case, item):
        """One figure for every row, NaN where it is absent."""
        grids = [self.results.table(table, effect, case) for effect in EFFECTS]
        return np.concatenate(
            [g.values[:, g.items.index(item)] if item in g.items else np.full(len(g.at), np.nan) for g in grids]
        )

    def spans(self, x):
        return np.clip(np.searchsorted(self.origins, x) - 1, 0, len(self.origins) - 2)

    def line(self, x, offset, delta=None, rows=slice(None)):
        """[row, x]."""
        span, effects = self.spans(x), self.effects[rows]
        local = np.clip(x, 0, self.origins[-1]) - self.origins[span]
        load, couple = effects.ordinates(effects.pieces.spots(span, local))
        values = load + offset * couple
        return values * ((x >= 0) & (x <= self.origins[-1])) * (1 if delta is None else delta[span])

    def axles(self, row, x, offset, sign, delta=None):
        """Each axle on the worse side of its abscissa, exactly on it included."""
        sides = [self.line(x + shift, offset, delta, np.array([row]))[0] for shift in (-1e-8, 1e-8)]
        worse = sign * np.max(sign * np.array(sides), axis=0)
        section = self.origins[self.effects.span[row]] + self.effects.x[row]
        if abs(section) < 1e-9 and not self.state.bridge.girder.supports[0].bears and self.effects.jump[row].any():
            # Just inside the tip of an overhang, a load on the tip is before the section.
            tip = -self.effects.dislocation[row, [DEFLECTION, TWIST]] @ (1, offset) * (1 if delta is None else delta[0])
            worse = np.where(np.abs(x) < 1e-8, sign * np.maximum(sign * worse, sign * tip), worse)
        return worse

    def area(self, row, start, end, offset, delta=None):
        section = self.origins[self.effects.span[row]] + self.effects.x[row]
        cuts = np.unique(np.clip([start, end, section, *self.origins], start, end))
        points, weights = np.polynomial.legendre.leggauss(8)
        half = np.diff(cuts)[:, None] / 2
        x = (cuts[:-1, None] + half * (points + 1)).ravel()
        return self.line(x, offset, delta, np.array([row]))[0] @ (half * weights).ravel()

    def delta(self, table, case):
        if case == "STATIQUE":
            return None
        return self.results.table("MAJDYN", "DELTA", "CHAR" if table in ("CHAR", "ESSIEUX") else "B").values[:, 0]


@cache
def bridge(seed, code="1971"):
    return Bridge(f"{deck(seed)}\nCHARGES CM=4\nREGLEMENT {code} CLASSE=1")


def best_file(one, table, offset, way, sign, delta):
    loads, distances, length, _, most, pitch = VEHICLES[table]
    x = np.arange(-12, one.origins[-1] + 12, STEP) + STEP / 2
    line = sign * one.line(x, offset, delta)
    if length:
        cells = round(length / STEP)
        line = (line.cumsum(1) - np.roll(line.cumsum(1), cells, 1))[:, cells:] / cells
    effect = sum(p * np.roll(line, round(way * d / STEP), 1) for p, d in zip(loads, distances, strict=True))
    gap, total = round(pitch / STEP), np.maximum(effect, 0)
    for _ in range(min(most - 1, len(x) // max(gap, 1))):
        total = effect + np.pad(np.maximum.accumulate(np.maximum(total, 0), 1), ((0, 0), (gap, 0)))[:, :-gap]
    return np.maximum(total.max(axis=1), 0)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("table", VEHICLES)
def test_no_position_on_a_fine_grid_is_worse(seed, table):
    one, width, factors = bridge(seed), VEHICLES[table][3], FACTORS.get(table, (1,))
    case = ("STATIQUE", "DYNAMIQUE")[seed % 2]
    for item, sign in (("MAX", 1), ("MIN", -1)):
        brute = 0
        for way in (1, -1):
            left, right = (
                [
                    best_file(one, table, edge + side * (k + 0.5) * width, way, sign, one.delta(table, case))
                    for k in range(len(factors))
                ]
                for edge, side in ((LEFT_EDGE, -1), (LEFT_EDGE - WIDTH, 1))
            )
            for count, factor in enumerate(factors, 1):
                for k in range(count + 1):
                    brute = np.maximum(brute, factor * sum(left[:k] + right[: count - k]))
        ours, scale = sign * one.column(table, case, item), brute.max()
        # Tracks are summed by the midpoint rule on the grid, whose own error is of order STEP².
        assert (ours >= brute - (1e-4 if table == "CHAR" else 1e-9) * scale).all()


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("table", VEHICLES)
def test_each_extreme_is_the_effect_of_the_position_reported(seed, table):
    one, (loads, distances, length, width, most, pitch) = bridge(seed), VEHICLES[table]
    case = ("DYNAMIQUE", "STATIQUE")[seed % 2]
    delta = one.delta(table, case)
    for item, sign in (("MAX", 1), ("MIN", -1)):
        way, count, factor = (one.column(f"POS{table}", case, f"{item}.{name}") for name in ("SENS", "N", "COEF"))
        x, e = (
            np.array([one.column(f"POS{table}", case, f"{item}.{name}{k + 1}") for k in range(int(count.max()))]).T
            for name in "XE"
        )
        for row, expected in enumerate(one.column(table, case, item)):
            placed = list(zip(x[row, : int(count[row])], e[row], strict=False))
            if length:
                total = (
                    sum(one.area(row, a - length / 2, a + length / 2, b, delta) for a, b in placed) * loads[0] / length
                )
            else:
                total = sum(
                    one.axles(row, a - way[row] * np.array(distances), b, sign, delta) @ loads for a, b in placed
                )
            assert factor[row] * total == pytest.approx(expected, rel=1e-6, abs=1e-5)
            files = {b for _, b in placed}
            assert all(b - width / 2 >= LEFT_EDGE - WIDTH - 1e-9 and b + width / 2 <= LEFT_EDGE + 1e-9 for b in files)
            assert all(abs(a - b) >= width - 1e-9 for a, b in itertools.combinations(files, 2))
            for offset in files:
                own = sorted(a for a, b in placed if b == offset)
                assert len(own) <= most
                assert (np.diff(own) >= pitch - 1e-8).all()
            assert not placed or factor[row] == FACTORS.get(table, (1,))[len(files) - 1]


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("developed", [0, 1])
def test_lm1_against_a_grid_over_the_deck(seed, developed):
    """The reported lanes give the value, and no lane layout on a grid of 0.2 m gives more."""
    one = Bridge(f"{deck(seed)}\nREGLEMENT EC CLASSE=2 DEVELOPPE={developed}")
    x = np.arange(0, one.origins[-1], STEP) + STEP / 2
    cells = LEFT_EDGE - (np.arange(round(WIDTH / 0.04)) + 0.5) * 0.04
    load, couple = one.line(x, 0), one.line(x, 1) - one.line(x, 0)
    curvature = developed * np.array([span.curvature.values[0] for span in one.state.bridge.spans])[one.spans(x)]
    centres = LEFT_EDGE - 1.5 - 0.2 * np.arange(33)
    axles = np.array([0.9 * 300, 0.8 * 200, 0.8 * 100]) / 9.81
    for item, sign in (("MAX", 1), ("MIN", -1)):
        strips = (
            np.array([np.maximum(sign * (load + e * couple), 0) @ (1 - curvature * e) for e in cells]) * STEP * 0.04
        )
        spread = {
            c: (2.5 * strips.sum(0) + (6.3 - 2.5) * strips[np.abs(cells - c) < 1.5].sum(0)) / 9.81 for c in centres
        }
        tandems = {}
        for centre in centres:
            line = np.pad(sign * (load + centre * couple), ((0, 0), (24, 24)))
            tandems[centre] = (line[:, 24:] + line[:, :-24]).max(axis=1)
        layouts = [three for three in itertools.combinations(centres, 3) if (np.diff(three) < -2.999).all()]
        brute = np.max(
            [
                spread[a[0]] + axles @ [tandems[c] for c in a]
                for three in layouts
                for a in itertools.permutations(three)
            ],
            0,
        )
        ours = sign * one.column("LM1", "TOTAL", item)
        assert (ours >= brute - 1e-4 * brute.max()).all()
        first = one.column("POSLM1", "TOTAL", f"{item}.E1")
        expected = [spread[centres[np.argmin(np.abs(centres - e))]][row] for row, e in enumerate(first)]
        assert sign * one.column("LM1", "UDL", item) == pytest.approx(expected, abs=1e-4 * brute.max())
        where = [[one.column("POSLM1", "TOTAL", f"{item}.{name}{k}") for name in "XE"] for k in (1, 2, 3)]
        for row, value in enumerate(one.column("LM1", "TS", item)):
            own = [(p, a[row], b[row]) for p, (a, b) in zip(axles, where, strict=True) if not math.isnan(a[row])]
            total = sum(p * one.axles(row, a - np.array([0, 1.2]), b, sign).sum() for p, a, b in own)
            assert total == pytest.approx(value, rel=1e-6, abs=1e-5)


@pytest.mark.parametrize("seed", [1, 2, 3, 4])
def test_load_a_of_1971_against_every_set_of_zones_and_lanes(seed):
    one = Bridge(f"{deck(seed)}\nREGLEMENT 1971 CLASSE=1 DEVELOPPE=0\nCALCUL COINF RA A")
    step, lane = 0.005, WIDTH / 3
    x = np.arange(0, one.origins[-1], step) + step / 2
    edges = np.concatenate([one.origins[1:-1] - 1e-7, one.origins[1:-1] + 1e-7])
    offsets = LEFT_EDGE - lane * (np.arange(3) + 0.5)
    lines, near = [one.line(x, e) for e in offsets], [one.line(edges, e) for e in offsets]
    for item, sign in (("MAX", 1), ("MIN", -1)):
        for row, ours in enumerate(sign * one.column("A", "TOTAL", item)):
            by_a1 = {1.0: [], 0.9: []}
            for line, at_edges in zip(lines, near, strict=True):
                adverse = sign * line[row] > 1e-12
                starts = adverse & ~np.roll(adverse, 1)
                starts[np.searchsorted(x, edges[np.abs(at_edges[row]) < 1e-6])] = True
                zone = (np.cumsum(starts) + 1) * adverse
                lengths, areas = (np.bincount(zone, w)[1:] * step for w in (None, sign * line[row]))
                lengths, areas = lengths[lengths > 0], areas[lengths > 0]
                sets = np.array(list(itertools.product((0, 1), repeat=len(areas)))).reshape(2 ** len(areas), -1)
                for a1, values in by_a1.items():
                    total = sets @ lengths
                    values.append(
                        (3.5 * np.maximum(a1 * (0.23 + 36 / (total + 12)), 0.4 - 2e-4 * total) * (sets @ areas)).max()
                    )
            assert ours == pytest.approx(max(sum(sorted(by_a1[1.0])[1:]), sum(by_a1[0.9])), rel=1e-3, abs=1e-3)


@pytest.mark.parametrize("code", ["1971", "EC"])
@pytest.mark.parametrize("seed", [2, 3, 4])
def test_the_loading_behind_each_envelope_gives_the_envelope(seed, code):
    """Concomitant effects are read from these loadings."""
    one = bridge(seed, code)
    for combination in bordereau_of(one.results).combinations.values():
        sides = combination.envelope(one.state.survey())
        for side, (again,) in zip(
            sides, concomitants(sides, one.effects, np.arange(len(one.effects))[None]), strict=True
        ):
            assert again == pytest.approx(side.value, rel=1e-9, abs=1e-7)


@pytest.mark.parametrize("seed", [1, 3, 4])
def test_the_largest_moment_anywhere_is_not_below_close_sections(seed):
    convoy = "CONVOI NOM=K P=9;14;30;11 X=0;1.3;5;9.1 L=0;0;2.5;0 EXC=2\nCHARGES CP=1.05\nCALCUL"
    coarse, fine = (run(deck(seed).replace("NDIV=2", f"NDIV={n}"), convoy) for n in (1, 200))
    for item, table in (("MAX", "CONVOI"), ("MAXCP", "CONVOICP")):
        peaks = coarse.table("CONVOIMAX", "M", "K")
        ours, sampled = peaks.values[:, peaks.items.index(item)], fine.table(table, "M", "K").values[:, 0]
        brute = sampled.reshape(len(ours), -1).max(axis=1)
        assert (ours >= brute - 1e-9 * brute.max()).all()
        assert ours == pytest.approx(brute, abs=1e-3 * brute.max())


@pytest.mark.parametrize("code", ["1971", "EC"])
def test_working_in_batches_changes_nothing(code, monkeypatch):
    text = f"{deck(2)}\nCHARGES CM=3\nREGLEMENT {code}\nCONVOI NOM=K P=5;9 X=0;3\nAPPUI NO=1 ECART=3"
    whole = figures(run(text))
    monkeypatch.setattr(influence, "_BATCH", 50)
    assert figures(run(text)) == pytest.approx(whole, rel=1e-7, abs=1e-6)
