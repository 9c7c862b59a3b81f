"""The user's convoys, from their cards to their tables."""

from functools import cache

import numpy as np
import pytest
from helpers import cli, refusal, run

from ccc69.explain import explain
from ccc69.note.layout.sheets import Style
from ccc69.note.results import tables_of

PRESTRESSED = (
    "SECTION NOM=S",
    "CONTOUR Y=-2;2;2;-2 Z=0;0;1;1",
    "TRAVEE D=20 NDIV=2 SECTION=S",
    "TRAVEE D=20",
    "CABLE NOM=C P=1000 X=0;40 Z=-0,3",
    "CONVOI NOM=K P=100",
)


def written(tmp_path, *cards):
    deck = tmp_path / "deck.bor"
    deck.write_text("\n".join(cards), encoding="utf-8")
    return deck


def test_the_reaction_with_every_permanent_action_holds_the_prestress(tmp_path):
    """By hand: 3 q L / 8 + P, then 1.5 P e / L more."""
    results = run(*PRESTRESSED)
    assert results.value("CONVOICP", "R", "A1", "K", "MAX") == pytest.approx(175)
    assert results.value("CONVOIPERM", "R", "A1", "K", "MAX") == pytest.approx(197.5)
    assert tables_of(results)["CONVOIPERM"].printed
    assert "197.5" in cli("explain", written(tmp_path, *PRESTRESSED), "CONVOIPERM,R,A1,K,MAX").out.replace(",", ".")


def test_a_table_that_would_repeat_another_is_saved_but_not_printed():
    table = tables_of(run("TRAVEE D=20 XINER=1 XITOR=1 QST=10", "CONVOI NOM=K P=100"))["CONVOIPERM"]
    assert table.saved and not table.printed


@pytest.mark.parametrize(("place", "said"), [("", True), ("EXC=0", False)])
def test_a_convoy_left_on_the_axis_is_said_to_be(tmp_path, place, said):
    deck = written(tmp_path, "TRAVEE D=30 NDIV=2 XINER=3 XITOR=6", "TABLIER ECHAUS=9", f"CONVOI NOM=K P=240 {place}")
    assert ("K: centred on the axis" in cli("run", deck, "-o", tmp_path).out) == said


def spans(*lengths, more=""):
    return [f"TRAVEE D={length} NDIV=10 XINER=1 XITOR=1 QST=10 {more}" for length in lengths]


def test_a_lane_load_covers_the_adverse_span_only():
    """Three moments, at 0.4 L of two equal spans: 0.2064 P L + 0.095 q L²."""
    results = run(*spans(20, 20), "CONVOI NOM=K P=10 Q=1")
    assert results.value("CONVOI", "M", "T1S4", "K", "MAX") == pytest.approx(79.28)
    assert results.value("POSCONVOI", "M", "T1S4", "K", "MAX.LQ") == pytest.approx(20)


def test_a_lane_load_needs_no_vehicle():
    assert run(*spans(20), "CONVOI NOM=K Q=2").value("CONVOIMAX", "M", "T1", "K", "MAX") == pytest.approx(100)


def test_two_trucks_open_their_gap_over_a_pier():
    """Each at the least of −a (L² − a²) / 4 L² in its own span, against the same two held at 15 m."""
    free = "CONVOI NOM=K P=3.6;14.5;14.5 PAS=4.3 N=2 GARDE=15"
    held = "CONVOI NOM=H P=3.6;14.5;14.5;3.6;14.5;14.5 PAS=4.3;4.3;15;4.3;4.3"
    results = run(*spans(40, 40), free, held)
    assert results.value("CONVOI", "M", "T1S10", "K", "MIN") == pytest.approx(-245.19, abs=0.005)
    assert results.value("CONVOI", "M", "T1S10", "H", "MIN") == pytest.approx(-224.13, abs=0.005)


def test_travel_stops_the_peak_under_the_axle():
    """P a b / L, at a point that no division of the span holds."""
    results = run(*spans(20), "CONVOI NOM=K P=10 FIN=3.1234")
    assert results.value("CONVOIMAX", "M", "T1", "K", "MAX") == pytest.approx(10 * 3.1234 * 16.8766 / 20, rel=1e-9)
    assert results.value("CONVOI", "R", "A2", "K", "MAX") == pytest.approx(10 * 3.1234 / 20)


def test_a_symmetric_vehicle_held_back_still_turns_round():
    """Turned round, its axles stand at 10 and 6 m."""
    results = run(*spans(20), "CONVOI NOM=K P=10;10 PAS=4 DEBUT=10 FIN=10")
    assert results.value("CONVOI", "R", "A1", "K", "MAX") == pytest.approx(10 * (10 + 14) / 20)


def test_the_automatic_factor_counts_what_fits_on_the_span():
    """Three axles 8 m apart fit on 20 m: S = 30 + 20 q, and G = 200."""
    results = run(*spans(20), "CONVOI NOM=K P=10 N=5 GARDE=8 Q=1 DELTA=AUTO")
    delta, static = 1 + 0.4 / 5 + 0.6 / (1 + 800 / 50), 10 * (5 + 1 + 1) + 50
    assert results.value("CONVOIDYN", "DELTA", "T1", "K") == pytest.approx(delta)
    assert results.value("CONVOI", "M", "T1S5", "K", "MAX.STATIQUE") == pytest.approx(static)
    assert results.value("CONVOI", "M", "T1S5", "K", "MAX") == pytest.approx(delta * static)
    assert results.value("CONVOIMAX", "M", "T1", "K", "MAXCP") == pytest.approx(delta * static + 500)


@pytest.mark.parametrize(
    ("fields", "code", "moment", "offset"),
    [
        ("TYPE=D", "1971", 140 * (20 / 4 - 11 / 8), 5 - 3.5),
        ("TYPE=E DELTA=AUTO", "1969", 200 * (20 / 4 - 15 / 8), 5 - 3.5),
        ("TYPE=FLM3", "EC", 120 / 9.81 * (4.4 + 5 + 2 + 1.4), 5 - 1.5),
        ("TYPE=FLM3", "1971", 120 / 9.81 * (4.4 + 5 + 2 + 1.4), 5 - 10 / 6),
        ("P=10 LARGEUR=4", "1971", 50, 3),
        ("P=10 LARGEUR=4 EXC=1", "1971", 50, 1),
    ],
)
def test_standard_convoys_and_their_places_across(fields, code, moment, offset):
    results = run(*spans(20), "TABLIER ECHAUS=10", f"REGLEMENT {code}", f"CONVOI NOM=K {fields}")
    assert results.value("CONVOI", "M", "T1S5", "K", "MAX") == pytest.approx(moment)
    torque = np.abs(results.table("CONVOI", "C", "K").values[0]).max()
    assert torque == pytest.approx(offset * results.value("CONVOI", "R", "A1", "K", "MAX"))


def test_the_ratio_is_over_the_worst_system_at_service_factors():
    """A(20) on two lanes of 3.5 m, times 1.2, with no footway. It is worse there than Bc with its δ."""
    results = run(*spans(20), "TABLIER ECHAUS=7 ETROTG=2 ETROTD=2", "REGLEMENT 1971", "CONVOI NOM=K P=100 DELTA=1.1")
    system_a = (0.23 + 36 / 32) * 7 * 20**2 / 8
    design = 1.2 * max(system_a, results.value("BC", "M", "T1S5", "DYNAMIQUE", "MAX"))
    assert results.value("RAPPORT", "M", "T1S5", "K", "MAX") == pytest.approx(1.1 * 500 / design)
    ratios = results.table("RAPPORT", "M", "K").values
    assert np.isnan(ratios[:, 1]).all() and np.isnan(ratios[[0, -1], 0]).all() and not np.isnan(ratios[1:-1, 0]).any()


def test_the_design_tank_has_a_ratio_of_one_where_it_governs():
    tank = "CONVOI NOM=K P=110 L=6.1 N=3 GARDE=30.5 LARGEUR=4.3 DELTA=AUTO"
    results = run(*spans(18, 24, more="RTRA=90"), "TABLIER ECHAUS=5", "CHARGES CM=120", "REGLEMENT 1971", tank)
    largest = [np.nanmax(results.table("RAPPORT", effect, "K").values) for effect in "MCTR"]
    assert largest[0] == pytest.approx(1) and max(largest) == pytest.approx(1)


FULL = (
    *spans(20, 26, more="RTRA=120"),
    "APPUI NO=1 ECART=4",
    "TABLIER ECHAUS=8",
    "CONVOI NOM=K P=30;60 PAS=5 L=0;3 Q=1 N=3 GARDE=4 DEBUT=2 FIN=40 LARGEUR=3 DELTA=AUTO",
)


@pytest.mark.parametrize(
    "key",
    [
        "CONVOI,M,T1S10,K,MIN",
        "CONVOI,C,T2S2,K,MAX.STATIQUE",
        "CONVOICP,T,T2S0,K,MAX.C",
        "CONVOIMAX,M,T2,K,MAXCP",
        "CONVOIDYN,DELTA,T2,K,",
        "RAPPORT,M,T1S10,K,MIN",
        "APPAREILS,RG,A1,CONVOI.K,MIN",
    ],
)
def test_explanations_add_up(key):
    results, key = full(), tuple(key.split(","))
    assert explain(results, key, Style("en")).total == pytest.approx(results.value(*key))


@cache
def full():
    return run(*FULL)


def test_the_terminal_says_where_the_largest_ratio_is(tmp_path):
    grids = [full().table("RAPPORT", effect, "K") for effect in "MCTR"]
    ratio, at = max((v, at) for g in grids for at, row in zip(g.at, g.values, strict=True) for v in row if v > 0)
    out = cli("run", written(tmp_path, *FULL, "FIGURE EFFET=M LIEU=T1S10 CAS=K"), "-o", tmp_path).out
    assert f"largest ratio {ratio:.3f}" in out and f"{at}), EXCEEDS" in out


@pytest.mark.parametrize(
    ("cards", "words"),
    [
        (["CONVOI TYPE=D"], "with no TABLIER"),
        (["CONVOI TYPE=D", "TABLIER ECHAUS=6"], "needs 7 m"),
        (["CONVOI TYPE=D EXC=2", "TABLIER ECHAUS=9"], "under 3.5 m inside"),
        (["CONVOI NOM=K P=10 DEBUT=500"], "never reaches"),
        (["CONVOI NOM=K P=10 EXC=1", "TABLIER ECHAUS=2.5"], "no ratio is given"),
    ],
)
def test_warnings(cards, words):
    assert any(words in warning for warning in run(*spans(20), *cards).warnings)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ("P=1;1 X=0;1 PAS=1", "both place"),
        ("P=1;1;1 PAS=1;1;1", "so 2 spacings"),
        ("P=1 N=2", "GARDE is missing"),
        ("P=1 GARDE=2", "N is missing"),
        ("P=1 N=2 GARDE=0", "under 0.5 m"),
        ("P=1 N=51 GARDE=9", "at most 50"),
        (f"P={';'.join('1' * 13)} PAS=1 N=50 GARDE=9", "limit of 600"),
        ("P=1 DEBUT=5 FIN=2", "before DEBUT"),
        ("TYPE=D P=1", "already sets P"),
        ("P=1 DELTA=0.3", "DELTA"),
        ("X=0", "P is missing"),
    ],
)
def test_refusals(fields, words):
    assert words in refusal(*spans(20), f"CONVOI NOM=K {fields}")


def test_each_girder_finds_its_own_worst_place():
    """Courbon: 1/3 + e/6 for the edge girder of three at 3 m, with e = ±3."""
    results = run(*spans(20), "TABLIER ECHAUS=9", "COURBON N=3 ENTRAXE=3", "CONVOI NOM=K P=10 Q=1 LARGEUR=3 DELTA=1.2")
    for girder in ("P1", "P3"):
        assert results.value("COURBONCV", "M", f"{girder}:T1S5", "K", "MAX") == pytest.approx(1.2 * 100 * 5 / 6)
        assert results.value("COURBONCV", "M", f"{girder}:T1S5", "K", "MIN") == pytest.approx(-1.2 * 100 / 6)
    assert results.value("COURBON", "CRT", "P1", "CONVOIS", "K:GAUCHE") == pytest.approx(5 / 6)


def test_a_truss_takes_all_that_runs_along_it():
    """The left reaction of 24 m: axles at 3, 9 and 15 m, and half the lane load."""
    truss = "TREILLIS NOM=T TYPE=PRATT PANNEAUX=6 D=24 H=4"
    results = run(truss, "CONVOI NOM=K P=10 Q=1 N=3 GARDE=6 DEBUT=3 DELTA=1.2", "CONVOI NOM=A P=1 DELTA=AUTO")
    assert results.table("TREILLISCV", "R", "K").values[0, 0] == pytest.approx(1.2 * (10 * 45 / 24 + 12))
    assert any("DELTA=AUTO is ignored" in warning for warning in results.warnings)


def test_a_convoy_runs_on_the_overhangs_with_its_factor():
    """The first 2 m of a track of 4 t/m and of a lane load of 1 t/m: −q a² / 2 over the support."""
    results = run("OUVRAGE ABOUT=2;2", *spans(20, 20), "CONVOI NOM=K P=8 L=2 Q=1 DELTA=1.5 FIN=-1")
    assert results.value("CONVOI", "M", "T1S0", "K", "MIN") == pytest.approx(-1.5 * 5 * 2**2 / 2)
    assert results.value("CONVOICP", "M", "T1S0", "K", "MIN") == pytest.approx(-(1.5 * 5 + 10) * 2**2 / 2)
    assert explain(results, ("CONVOI", "M", "T1S0", "K", "MIN"), Style()).total == pytest.approx(-15)


@pytest.mark.parametrize(("load", "moment"), [("P=300", 300 * 3.1234 * 16.8766 / 20), ("M=900", 900 * 16.8766 / 20)])
def test_the_peak_with_dead_load_may_lie_under_a_fixed_load(load, moment):
    results = run("TRAVEE D=20 NDIV=2 XINER=1 XITOR=1", "CAS NOM=G", f"FORCE X=3.1234 {load}", "CONVOI NOM=K P=10")
    peak = results.value("CONVOIMAX", "M", "T1", "K", "MAXCP")
    assert peak == pytest.approx(moment + 10 * 3.1234 * 16.8766 / 20, rel=1e-7)


def test_a_permanent_case_weighs_on_the_automatic_factor():
    results = run(*spans(20), "CAS NOM=G", "FORCE X=7 P=50", "CONVOI NOM=K P=10 DELTA=AUTO")
    assert results.value("CONVOIDYN", "G", "T1", "K") == pytest.approx(250)


def test_named_sections_and_clamps_have_their_figures():
    """A clamp takes P L / (3 √3) at most from one axle on a propped span."""
    cards = "APPUI NO=1 FLEXION=BLOQUEE", "COUPE NOM=ICI X=8", "TABLIER ECHAUS=7", "CONVOI NOM=K P=10 LARGEUR=3"
    results = run(*spans(20), *cards)
    assert results.value("CONVOI", "RM", "A1", "K", "MIN") == pytest.approx(-200 / 27**0.5)
    assert results.value("RAPPORT", "M", "ICI", "K", "MAX") == pytest.approx(
        results.value("RAPPORT", "M", "T1S4", "K", "MAX")
    )
