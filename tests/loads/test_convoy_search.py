"""Convoys with every option at once, on seeded curved girders, against brute force on a grid.

Ordinates come straight from the solver's states: they use neither the polynomials nor the search.
"""

import numpy as np
import pytest
from helpers import run, state_of

from ccc69.girder.lines import Lines
from ccc69.girder.model import DEFLECTION, TWIST
from ccc69.loads import trains
from ccc69.loads.actions import Action, Kind
from ccc69.loads.tracks import Tracks
from ccc69.loads.vehicles import File, Train

STEP = 0.02
ACTION = Action(Kind.CONVOY, "K")


def joined(values):
    return ";".join(f"{value:g}" for value in values)


class Case:
    """Every length is a multiple of 0.2 m, so that the grid holds the corners."""

    def __init__(self, seed):
        rng = np.random.default_rng(seed)
        spans = rng.integers(20, 80, 1 + seed % 4) * 0.4
        self.origins = np.append(0, spans.cumsum())
        count = rng.integers(1, 4)
        self.loads, self.lengths = rng.integers(4, 30, count), rng.choice([0, 0, 2.4], count)
        self.distances = np.append(0, rng.integers(5, 20, count - 1).cumsum()) * 0.2 - rng.choice([0, 1.4])
        self.count, gap = (1, 2, 3, 4, 7)[seed % 5], rng.integers(4, 40) * 0.2
        self.pitch = (self.distances + self.lengths / 2).max() - (self.distances - self.lengths / 2).min() + gap
        self.lane, self.ways = rng.choice([0, 1.5, 6]), ((1, -1), (1,))[seed % 7 == 0]
        ends = np.sort(rng.integers(-10, self.origins[-1] * 5, 2)) * 0.2
        self.travel = ends if seed % 3 else (-np.inf, np.inf)
        convoy = f"CONVOI NOM=K P={joined(self.loads)} X={joined(self.distances)} L={joined(self.lengths)} LARGEUR=3"
        convoy += f" Q={self.lane} N={self.count} GARDE={gap:g} SENS={len(self.ways)} DELTA={('AUTO', 1.2)[seed % 2]}"
        convoy += f" DEBUT={ends[0]:g} FIN={ends[1]:g}" * bool(seed % 3)
        self.cards = [
            *(
                f"TRAVEE NDIV=2 D={span:g} RTRA={rng.choice([-1, 1]) * rng.uniform(40, 200):g} "
                f"XINER={rng.uniform(1, 5):g} XITOR={rng.uniform(1, 9):g} QST=6"
                for span in spans
            ),
            f"APPUI NO=1 BIAIS={rng.uniform(60, 140):g}",
            "TABLIER ECHAUS=9 DAXE=4",
            convoy,
        ]
        self.results = run(*self.cards)
        self.state = state_of(self.results)
        self.delta = (
            np.full(len(spans), 1.2) if seed % 2 else self.results.table("CONVOIDYN", "DELTA", "K").values[:, 0]
        )

    def line(self, effects, x, offset):
        """[row, x], with δ."""
        span = np.clip(np.searchsorted(self.origins, x) - 1, 0, len(self.origins) - 2)
        local = np.clip(x, 0, self.origins[-1]) - self.origins[span]
        load, couple = effects.ordinates(effects.pieces.spots(span, local))
        values = load + offset * couple
        return values * ((x >= 0) & (x <= self.origins[-1])) * self.delta[span]

    def brute(self, effects, offset, sign):
        x = np.arange(-20 / STEP, self.origins[-1] / STEP + 20 / STEP).round() * STEP
        axle = np.maximum(*(sign * self.line(effects, x + side, offset) for side in (-1e-7, 1e-7)))
        # On the very end of the deck, an axle may also stand on the outer side of the section.
        jump = effects.dislocation[:, [DEFLECTION, TWIST]] @ (1, offset)
        for end, way in ((0, -1), (-1, 1)):
            at_end, column = np.abs(effects.abscissa - self.origins[end]) < 1e-9, np.abs(x - self.origins[end]).argmin()
            outer = self.line(effects, self.origins[[end]] - way * 1e-7, offset)[:, 0] + way * jump * self.delta[end]
            axle[at_end, column] = np.maximum(axle[:, column], sign * outer)[at_end]
        cells = sign * self.line(effects, x - STEP / 2, offset) * STEP
        area, best = cells.cumsum(axis=1), np.zeros(len(effects))

        def at(values, distance):
            return values[:, np.clip(np.arange(len(x)) + round(distance / STEP), 0, len(x) - 1)]

        for way in self.ways:
            one = sum(
                load * ((at(area, d + length / 2) - at(area, d - length / 2)) / length if length else at(axle, d))
                for load, d, length in zip(self.loads, way * self.distances, self.lengths, strict=True)
            )
            one = np.where((x > self.travel[0] - 1e-6) & (x < self.travel[1] + 1e-6), one, -np.inf)
            total = np.zeros_like(one)
            for _ in range(self.count):
                total = np.maximum.accumulate(np.maximum(one + at(total, -self.pitch), 0), axis=1)
            best = np.maximum(best, total[:, -1])
        return best + self.lane * cells.clip(min=0).sum(axis=1)


@pytest.mark.parametrize("seed", range(15))
def test_the_search_is_brute_force_and_its_loading_gives_it_back(seed):
    case = Case(seed)
    survey = case.state.survey()
    for sign, extreme in zip((1, -1), survey.extremes(ACTION), strict=True):
        # The offsets between the edges are tried too.
        brute = np.max([case.brute(survey.influence, offset, sign) for offset in np.linspace(-3.5, 2.5, 4)], axis=0)
        assert sign * extreme.value == pytest.approx(brute, rel=1e-4, abs=2e-3)
        assert extreme.loading.effect(survey.influence) == pytest.approx(extreme.value, rel=1e-8, abs=1e-7)
        x = extreme.details["x"]
        assert x.shape[1] <= case.count and not (np.diff(x) < case.pitch - 1e-6).any()
        assert not ((x < case.travel[0] - 1e-6) | (x > case.travel[1] + 1e-6)).any()


@pytest.mark.parametrize("seed", [1, 2, 8])
def test_no_section_passes_the_peak_of_its_span(seed):
    case = Case(seed)
    fine = run(
        *(card.replace("NDIV=2", "NDIV=60") for card in case.cards if "TABLIER" not in card), "TABLIER ECHAUS=9 DAXE=4"
    )
    for table, item in (("CONVOI", "MAX"), ("CONVOICP", "MAXCP")):
        sections = fine.table(table, "M", "K").values[:, 0].reshape(-1, 61).max(axis=1)
        grid = case.results.table("CONVOIMAX", "M", "K")
        peaks = grid.values[:, grid.items.index(item)]
        assert (peaks >= sections - 1e-6).all() and peaks == pytest.approx(sections, rel=0.03, abs=0.1)


def test_fifty_vehicles_whose_knots_all_coincide(monkeypatch):
    """On a line of ones 100 m long, with a break under every axle, all fifty count."""
    monkeypatch.setattr(trains, "_BATCH", 1)
    ones = Lines(np.tile(np.arange(101.0), (2, 1)), np.ones((2, 100, 1)), np.full(2, 1e-12))
    file = File(Train((1.0, 1.0), (0.0, 1.0)), most=50, pitch=2.0)
    high, low = trains.worst_positions(Tracks((ones,)), file).value[:, 0, 0]
    assert high == pytest.approx([100, 100]) and not low.any()
