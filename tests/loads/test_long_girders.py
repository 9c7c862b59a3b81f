"""What is left out of a long influence line changes no figure."""

import math
import random

import numpy as np
import pytest
from helpers import figures, run, state_of

from ccc69.girder import influence
from ccc69.girder.lines import Lines
from ccc69.loads import spacing, trains
from ccc69.loads.tracks import Tracks
from ccc69.loads.vehicles import File, Train
from ccc69.note.results import tables_of


def test_an_endless_beam_under_a_lane_load():
    """Three-moment equation, on equal spans without end: qL²/12 at midspan, and −(1 + √3) qL²/24 over a support."""
    spans = ["TRAVEE D=10 NDIV=2 XINER=1 XITOR=1 QST=3", *["TRAVEE"] * 59]
    results = run(*spans, "CONVOI NOM=K P=0 Q=2", "CALCUL CHAPER")
    assert results.value("CONVOI", "M", "T30S1", "K", "MAX") == pytest.approx(200 / 12, rel=1e-10)
    assert results.value("CONVOI", "M", "T30S0", "K", "MIN") == pytest.approx(-200 * (1 + 3**0.5) / 24, rel=1e-10)
    assert results.value("CHAPER", "M", "T30S0", "TOTAL") == pytest.approx(-300 / 12, rel=1e-10)
    assert results.value("PICS", "M", "T30", "K", "MAX") == pytest.approx(200 / 12 + 300 / 24, rel=1e-8)


def viaduct(seed):
    """Its spans differ so much that lines die away fast, and that a far span may matter more than a near one."""
    rng, count = random.Random(seed), 24
    lengths = [round(rng.uniform(12, 20) * (0.1 if k % 2 else rng.choice([1, 1, 2.5])), 2) for k in range(count)]
    cards = [
        f"TRAVEE NDIV=1 D={d} RTRA={rng.choice([0, 300, -450])} XINER={4 if d > 3 else 200} XITOR=7 QST=15 HAUTEUR=2"
        for d in lengths
    ]
    cards += ["TABLIER ETROTG=1.2 ECHAUS=4", "OUVRAGE ABOUT=1;0.5", "BETON E=3.6e6"]
    cards += [f"APPUI NO={k + 1} KH=3000" + " KV=2e6 BIAIS=95" * (k == 2) for k in range(count + 1)]
    cards += ["CAS NOM=F MAX=1.1 MIN=0.9", "FORCE X=31.3 P=20 EXC=1", "REPARTIE X=1;200 Q=2 EXC=-1"]
    further = (
        ["REGLEMENT 1971", "CHARGES CM=80"],
        ["REGLEMENT EC", "CENTRIFUGE H=1", "CONVOI NOM=K P=9;14 X=0;7 L=0;3 EXC=1 N=3 GARDE=6 Q=0.4 DEBUT=40"],
    )
    return [*cards, *further[seed]]


@pytest.mark.parametrize("seed", range(2))
def test_abridged_lines_give_the_figures_of_whole_ones(monkeypatch, seed):
    """The same searches on every span are the reference."""

    def found():
        tables = tables_of(run(*viaduct(seed)))
        names = tables.keys() & {"A", "BC", "CHAR", "LM1", "CONVOI", "CAS", "MFLE", "MTOR", "PICS"}
        return {(name, grid.effect, grid.case): grid for name in names for grid in tables[name].grids}

    lines = state_of(run(*viaduct(seed))).influence("M")
    assert next(lines.batches())[1].load.coef.shape[1] < len(lines.pieces.span)
    short = found()
    monkeypatch.setattr(influence, "_LONG", math.inf)
    monkeypatch.setattr(trains, "_SHORT", math.inf)
    whole = found()
    assert short.keys() == whole.keys() and len(whole) > 30
    for key, grid in whole.items():
        # A place is rounded to the millimetre.
        kept = [not item.endswith(".X") for item in grid.items]
        expected = grid.values[:, kept]
        assert short[key].values[:, kept] == pytest.approx(expected, abs=1e-8 * np.abs(expected).max()), key


@pytest.mark.parametrize("most", [1, 2, 3])
def test_a_small_ordinate_far_away_is_found_when_nothing_nearer_will_do(most):
    """By hand: steps 10 m long, one axle of 2 t on each, and no room for two on one step."""
    steps = np.zeros(60)
    steps[[2, 30, 57]], steps[[20, 45]] = (1.0, 1e-2, 1e-5), (-3e-3, -2e-6)
    lines = Lines(10.0 * np.arange(61)[None], steps[None, :, None], np.array([1e-12]))
    found = trains.worst_positions(Tracks((lines,)), File(Train((2.0,), (0.0,)), most=most, pitch=11.0))
    expected = 2 * sum((1.0, 1e-2, 1e-5)[:most]), -2 * sum((3e-3, 2e-6)[:most])
    assert found.value.ravel() == pytest.approx(expected, rel=1e-12)
    assert (found.positions[0].ravel()[:most] // 10).tolist() == [2, 30, 57][:most]


def test_a_line_that_does_not_die_away_is_kept_whole():
    """Statics: held in twist at its ends alone, a straight beam takes half of any symmetric torque to each."""
    spans = ["TRAVEE D=10 NDIV=1 XINER=1 XITOR=1", *["TRAVEE"] * 39, "OUVRAGE NATAP=2"]
    found = figures(run(*spans, "CONVOI NOM=K P=0 Q=2 EXC=1.5", "CALCUL"))
    assert found["CONVOI", "C", "T1S0", "K", "MAX"] == pytest.approx(2 * 1.5 * 400 / 2, rel=1e-10)


def test_rows_are_taken_fewer_at_a_time_when_their_groups_are_too_many(monkeypatch):
    """By hand: on k times a line of ones 100 m long, eleven axles stand 10 m apart."""
    monkeypatch.setattr(spacing, "_MOST_ARCS", 50)
    heights = np.arange(1.0, 10.0)
    lines = Lines(np.tile([0.0, 37.0, 100.0], (9, 1)), np.ones((9, 2, 1)) * heights[:, None, None], np.full(9, 1e-12))
    found = trains.worst_positions(Tracks((lines,)), File(Train((1.0,), (0.0,)), most=math.inf, pitch=10.0), [1.0])
    assert found.value.ravel() == pytest.approx(11 * heights)
