"""The staged state in the combinations, the peaks, the stresses, the bearings and the explanations."""

import numpy as np
import pytest
from helpers import cli, figures, run, state_of

import ccc69
from ccc69.codes.combining import characteristic, construction_case, envelopes_of
from ccc69.loads.survey import Survey

# A rectangle 4 m wide and 1 m deep: 10 t/m, and a modulus of 2/3 m³.
SLAB = ["SECTION NOM=D", "CONTOUR Y=-2;2;2;-2 Z=0;0;1;1", "TRAVEE D=20 SECTION=D QSUP=2", "TRAVEE D=20"]
SLAB += ["BETON E=3e6 FCK=35"]
JOINED = ["PHASE NOM=P1 X=0;20;20;40", "PHASE NOM=P2 JOUR=60 X=0;40"]
CABLE = "CABLE NOM=C P0=400 F=0.2 PHI=0.002 AP=0.003 FPK=1860 RHO1000=2.5 X=0;20 Z=0 FLECHE=0.35"


def test_each_cause_keeps_its_own_factor():
    """Closed forms on the pier: nothing from QST, −100 from QSUP, and −3PL/32 from a case put on the joined spans."""
    cases = ["CAS NOM=AVANT PHASE=P1 MAX=3", "FORCE X=10 P=64", "CAS NOM=APRES MAX=1.1 MIN=0.5", "FORCE X=10 P=64"]
    results = run(*SLAB, *JOINED, *cases, "CHARGES CP=1.05 QSUPMAX=1.2 QSUPMIN=0.8", "REGLEMENT 1971")
    expected = [-100 * 0.8 - 120 * 0.5, 1.35 * (-100 * 1.2 * 1.05 - 120 * 1.1)]
    assert results.table("MFLE", "M", "ELU").values[10, :2] == pytest.approx(expected, rel=1e-9)
    assert results.value("PHASES", "M", "T1S5", "FINAL", "CAS.AVANT") == pytest.approx(320, rel=1e-9)


def test_peaks_convoys_bearings_and_girders_hold_the_staged_state():
    """Statics: M = 12 x (20 − x) / 2 − 5 x, whose peak is at x = 115 / 12, between two sections."""
    cards = ["APPUI NO=1 ECART=3", "CONVOI NOM=NUL P=1e-9", "COURBON N=2 ENTRAXE=2"]
    results, peak = run(*SLAB, *JOINED, *cards), 115**2 / 24
    assert results.value("PICS", "M", "T1", "CIVIL", "MAX") == pytest.approx(peak, rel=1e-6)
    assert results.value("PICSIGMA", "SUP", "T1", "CIVIL", "MAX") == pytest.approx(1.5 * peak, rel=1e-6)
    assert results.value("CONVOIMAX", "M", "T1", "NUL", "MAXCP") == pytest.approx(peak, rel=1e-6)
    for table in ("CONVOICP", "CONVOIPERM"):
        assert results.value(table, "M", "T2S0", "NUL", "MIN") == pytest.approx(-100)
    for case in ("PERMANENTE", "CIVIL"):
        assert results.value("APPAREILS", "RG", "A1", case, "MIN") == pytest.approx(115 / 2)
    assert results.value("SOULEVEMENT", "R", "A1", "", "MIN") == pytest.approx(115)
    for table, case in (("COURBONEFF", "PERMANENTE"), ("COURBONENV", "CIVIL")):
        assert results.table(table, "M", case).values[10, 0] == pytest.approx(-50)


def test_combinations_take_the_worse_of_the_last_phase_and_of_the_end():
    results = run(*SLAB, *JOINED, CABLE + " PHASE=P1", "FLUAGE EC", "TABLIER ECHAUS=3.5", "CHARGES COEFB=0")
    ends = np.array([results.table("PHASES", "M", case).values[:, 0] for case in ("P2", "FINAL")])
    traffic = results.table("A", "M", "TOTAL").values[:, :2]
    expected = np.column_stack([ends.max(axis=0), ends.min(axis=0)]) + traffic
    assert results.table("MFLE", "M", "CIVIL").values[:, :2] == pytest.approx(expected, abs=1e-7)


def test_construction_holds_only_the_phases_in_which_a_section_stands():
    """N/A + M/W by hand. The second span comes with its own compression, so its least stress is not zero."""
    cables = ["CABLE NOM=A P=4000 X=0;20 Z=0 PHASE=P1", "CABLE NOM=B P=4000 X=20;40 Z=0"]
    results = run(*SLAB, "PHASE NOM=P1 X=0;20", "PHASE NOM=P2 X=0;40", *cables)
    top = results.table("SIGMA", "SUP", "CONSTRUCTION").values
    assert top[5] == pytest.approx([1000 + 1.5 * 500, 1000 + 1.5 * (500 - 125 + 50)])
    assert top[16] == pytest.approx([1000 + 1.5 * (500 - 125 + 50)] * 2)


@pytest.mark.parametrize("more", [[], ["FLUAGE EC"]])
def test_with_no_phases_construction_is_at_stressing(more):
    """By hand: the initial force, and QST without QSUP."""
    results = run(*SLAB[:3], SLAB[4], "CABLE NOM=C P=800 X=0;20 Z=-0.3 PERTE=0.2", *more)
    assert results.table("SIGMA", "INF", "CONSTRUCTION").values[5] == pytest.approx([200 - 1.5 * (500 - 240)] * 2)


def test_both_sides_of_an_anchor_and_of_a_tip():
    """By hand, in a cantilever of 4 m: the cable stops at its middle."""
    cards = ["PHASE NOM=P1 X=0;24", "PHASE NOM=P2 X=0;40", "CABLE NOM=C P=800 X=0;22 Z=0 PHASE=P1"]
    state = state_of(results := run(*SLAB, *cards))
    survey = Survey(state.at("N", np.array([1, 1]), np.array([2 - 1e-8, 2])), state.loads)
    assert construction_case(state.bridge).values(survey) == pytest.approx(np.array([[800, 800], [0, 0]]))
    assert results.value("PHASES", "M", "T2S2", "P1", "TOTAL") == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("law", ["EC", "BPEL"])
def test_the_characteristic_forces_bracket_the_mean(law):
    """On a simple span, N and M follow from the cable's force by statics; that force, from the code's formula."""
    results = run(*SLAB[:3], SLAB[4], CABLE, f"FLUAGE {law}")
    state, mean = state_of(results), results.value("CABLES", "P", "T1S5", "C", "FINAL")
    forces = [1.1 * mean, 0.9 * mean] if law == "EC" else [408 - 0.8 * (400 - mean), 392 - 1.2 * (400 - mean)]
    case = characteristic(state.bridge, envelopes_of(state.bridge, ())["CIVIL"])
    assert case.values(state.survey("N"))[5] == pytest.approx(forces, rel=1e-6)
    assert case.values(state.survey("M"))[5] == pytest.approx(600 - 0.35 * np.array(forces[::-1]), rel=1e-6)
    assert state.loads.final_force(0, np.array([10.0, 25.0])) == pytest.approx([mean, 0])
    high, low = characteristic(state.bridge, construction_case(state.bridge)).values(state.survey("N"))[5]
    initial = results.value("PHASES", "N", "T1S5", "INITIAL", "TOTAL")
    assert (high - initial, initial - low) == pytest.approx([0.1 * initial if law == "EC" else 88 - 0.2 * initial] * 2)


def test_without_creep_there_is_no_characteristic_force():
    bridge = ccc69.parse_deck("\n".join([*SLAB, *JOINED, CABLE])).bridge
    case = envelopes_of(bridge, ())["CIVIL"]
    assert characteristic(bridge, case) == case


def test_creep_with_no_phases_is_one_phase():
    alone, phased = (figures(run(*SLAB, CABLE, "FLUAGE EC", *more)) for more in ([], ["PHASE NOM=P"]))
    keys = [key for key in alone if key[0] in ("PERTES", "CABLES", "PRECONTR") or key[::3] == ("PHASES", "FINAL")]
    assert [phased[key] for key in keys] == pytest.approx([alone[key] for key in keys], abs=1e-7)


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("MFLE,M,T2S0,CIVIL,MIN", "what the phases and creep change"),
        ("APPAREILS,RG,A1,PERMANENTE,MIN", "what the phases and creep change"),
        ("PICS,M,T1,CIVIL,MAX", "on the girder cast at once"),
        ("PHASES,W,T1S5,FINAL,TOTAL", "What each phase adds"),
        ("PHASES,R,X7,P1,TOTAL", "What each phase adds"),
        ("PHASES,N,T1S5,P2,PRECONTRAINTE", "by cause"),
    ],
)
def test_explain(key, words, tmp_path):
    """The command fails if its terms do not add up to the table's figure."""
    cards = [*SLAB, JOINED[0] + " PALEES=7", JOINED[1], CABLE, "FLUAGE EC", "APPUI NO=1 ECART=3"]
    (deck := tmp_path / "deck.bor").write_text("\n".join([*cards, "CAS NOM=G PHASE=P1", "FORCE X=9 P=5"]))
    outcome = cli("explain", deck, key, "--lang", "en")
    assert outcome.status == 0 and words in outcome.out, outcome.err
