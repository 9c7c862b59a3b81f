"""Stresses along the bridge, against statics, thin-wall theory and an exhaustive search."""

import numpy as np
import pytest
from drawn_sections import channel, drawn, rectangle
from helpers import EXAMPLES, cli, run, state_of
from pytest import approx

import ccc69
from ccc69.loads.survey import Survey
from ccc69.note.results import bordereau_of, tables_of
from ccc69.note.warnings import self_checks
from ccc69.sections.walls import unit_stresses

# Mid-lines 4 × 2; the webs are half as thick as the slabs, so that they govern.
THIN_BOX = drawn(rectangle(-2.005, 2.005, -1.01, 1.01), rectangle(-1.995, 1.995, -0.99, 0.99))


def test_normal_stresses_of_a_tee_under_its_own_weight():
    """Area 3, centroid 7/6 above the soffit, I = 11/12; M = q L² / 8."""
    tee = [(-0.5, 0), (0.5, 0), (0.5, 1), (1, 1), (1, 2), (-1, 2), (-1, 1), (-0.5, 1)]
    results = run(*drawn(tee), "TRAVEE D=20 SECTION=S", "CHARGES CP=1,1")
    per_metre = 7.5 * 400 / 8 / (11 / 12)
    assert results.table("SIGMA", "SUP", "CIVIL").values[5] == approx(np.array([1.1, 1]) * per_metre * 5 / 6)
    assert results.table("SIGMA", "INF", "CIVIL").values[5] == approx(np.array([-1, -1.1]) * per_metre * 7 / 6)
    assert not results.warnings


def test_a_tilted_rectangle_bends_about_both_its_axes():
    """The purlin's formula: M cos α / W1 + M sin α / W2."""
    corners = [complex(*corner) * np.exp(0.3j) for corner in rectangle(0, 1, 0, 2)]
    results = run(*drawn([(c.real, c.imag) for c in corners]), "TRAVEE D=20 SECTION=S")
    expected = 250 * (np.cos(0.3) / (4 / 6) + np.sin(0.3) / (2 / 6))
    assert results.value("SIGMA", "SUP", "T1S5", "CIVIL", "MAX") == approx(expected)
    assert "principal axes are inclined" in " ".join(results.warnings)


@pytest.mark.parametrize("side", [1, -1])
def test_shear_and_torque_add_up_in_the_web_under_the_load(side):
    results = run(*THIN_BOX, f"TRAVEE D=20 SECTION=S QST=0 QSUP=10 EXCSUP={1.5 * side}")
    inertia, first_moment = 2 * 4 * 0.02 + 2 * 0.01 * 8 / 12, 0.08 + 0.01
    stress, shear, torque, y, z = results.table("TAU", "TAUMOY", "CIVIL").values[0]
    assert (shear, torque, y) == approx((100, 150 * side, 2 * side))
    assert z == approx(0, abs=0.05)
    assert stress == approx(100 * first_moment / (inertia * 0.02) + 150 / (16 * 0.01), rel=2e-3)


def test_a_channel_loaded_through_its_shear_centre_does_not_twist():
    """The centroid is 0.25 in front of the web, and the shear centre 0.375 behind it."""

    def peak(offset):
        results = run(*drawn(channel(2, 1, 0.01)), f"TRAVEE D=20 SECTION=S QST=0 QSUP=1 EXCSUP={offset}")
        assert "its shear centre is 0.625 m to one side" in " ".join(results.warnings)
        return results.value("TAU", "TAU", "T1S0", "CIVIL", "MAX")

    assert peak(-0.625) == approx(10 * 0.015 / (0.08 / 3 * 0.01), rel=0.02)
    assert peak(0) == approx(10 * 0.625 * 0.01 / (4e-6 / 3), rel=0.02)


@pytest.mark.parametrize("code", ["1969", "EC"])
def test_no_gauge_left_out_of_the_search_does_worse(code):
    box = "CAISSON LARGEUR=10 HAUTEUR=2 ENCORBELLEMENT=2 BASE=5 AME=0,4 HSUP=0,22 HINF=0,18"
    spans = "TRAVEE D=30 RTRA=90 NDIV=2 SECTION=S", "TRAVEE D=40 RTRA=-120 NDIV=1", "OUVRAGE NATAP=2"
    results = run("SECTION NOM=S", box, *spans, "TABLIER ETROTG=2 ECHAUS=7 ETROTD=1", f"REGLEMENT {code}")
    state = state_of(results)
    gauges = unit_stresses(state.bridge.sections[0].shape).peaks
    # The gauge that leads in each of many directions of the (T, C) plane, each with its own full search.
    angles = np.linspace(0, np.pi, 2000)[:, None]
    leaders = np.unique(np.abs(np.cos(angles) * gauges.shear + np.sin(angles) * gauges.torque).argmax(axis=1))
    shear, torque = (state.influence(effect)[np.repeat(np.arange(5), len(leaders))] for effect in "TC")
    survey = Survey(
        shear * np.tile(gauges.shear[leaders], 5) + torque * np.tile(gauges.torque[leaders], 5), state.loads
    )
    for name, combination in bordereau_of(results).combinations.items():
        stresses = np.abs([outcome.value for outcome in combination.envelope(survey)])
        assert results.table("TAU", "TAU", name).values[:, 0] == approx(
            stresses.reshape(2, 5, -1).max((0, 2)), rel=1e-3
        )
    assert all(check.passed for check in self_checks(tables_of(results)))


def test_spans_with_no_section_have_no_stresses_and_solid_ones_no_mean():
    results = run(
        *THIN_BOX,
        *drawn(rectangle(0, 1, 0, 2), name="P"),
        "TRAVEE D=20 NDIV=1 XINER=1 XITOR=1",
        "TRAVEE SECTION=P",
        "TRAVEE SECTION=S",
    )
    mean = results.table("TAU", "TAUMOY", "CIVIL")
    assert mean.at == ("T2S0", "T2S1", "T3S0", "T3S1")
    assert np.isnan(mean.values[:, 0]).tolist() == [True, True, False, False]
    shear = results.value("CHAPER", "T", "T2S0", "TOTAL")
    assert results.value("TAU", "TAU", "T2S0", "CIVIL", "MAX") == approx(1.5 * abs(shear) / 2, rel=1e-3)


def test_the_example_bridge_is_symmetric_and_makes_a_note(tmp_path):
    deck = EXAMPLES / "caisson-dessine.bor"
    results = ccc69.calculate(ccc69.read_deck(deck))
    for table, effect in (("SIGMA", "SUP"), ("SIGMA", "INF"), ("TAU", "TAU"), ("TAU", "TAUMOY")):
        grid = results.table(table, effect, "CIVIL")
        for kind in "SX":
            values = grid.values[[kind in at for at in grid.at], 0]
            assert len(values) and values == approx(values[::-1], rel=1e-4, abs=1e-6)
    assert results.value("ETOILES", "QST", "T2", item="X1") == results.value("CARME", "QST", "PILE")
    outcome = cli("run", deck, "-o", tmp_path, "--units", "kN")
    assert (outcome.status, outcome.err) == (0, "")
    assert f"TAU CIVIL: max {9.81e-3 * results.table('TAU', 'TAU', 'CIVIL').values[:, 0].max():.2f} MPa" in outcome.out


def test_a_cable_adds_its_normal_force_and_both_its_moments():
    """A rectangle 3 × 1 on one span: P / A ± P e / W about each axis, and q L² / 8."""
    results = run(*drawn(rectangle(0, 3, 0, 1)), "TRAVEE D=20 SECTION=S", "CABLE NOM=C P=900 X=0;20 Z=-0,3 Y=0,2")
    bending, lateral = (7.5 * 400 / 8 - 900 * 0.3) / 0.5, 900 * 0.2 / 1.5
    for fibre, middle in (("SUP", 300 + bending), ("INF", 300 - bending)):
        assert results.table("SIGMA", fibre, "CIVIL").values[5] == approx([middle + lateral, middle - lateral])


def test_a_cable_relieves_the_webs():
    """The end slope of a parabola is 4 f / L."""
    results = run(*drawn(rectangle(0, 1, 0, 2)), "TRAVEE D=20 SECTION=S", "CABLE NOM=C P=200 X=0;20 Z=0 FLECHE=0,5")
    assert results.value("TAU", "TAU", "T1S0", "CIVIL", "MAX") == approx(1.5 * (50 - 200 * 0.1) / 2, rel=5e-3)


def test_an_action_with_no_effect_leaves_the_normal_stresses_as_they_are():
    box = "CAISSON LARGEUR=8 HAUTEUR={} ENCORBELLEMENT=2 AME=0,4 HSUP=0,22 HINF=0,2"
    cards = ["SECTION NOM=A", box.format(2), "SECTION NOM=B", box.format(2.2), "TABLIER ECHAUS=8", "BETON E=3e6"]
    cards += ["TRAVEE D=30 NDIV=2 RTRA=150 X=0;30 SECTION=A;B", "TRAVEE SECTION=B;A"]
    plain, settled = run(*cards), run(*cards, "APPUI NO=2 TASSEMENT=1e-9")
    for fibre in ("SUP", "INF"):
        assert settled.table("SIGMA", fibre, "CIVIL").values == approx(
            plain.table("SIGMA", fibre, "CIVIL").values, abs=1e-3
        )


def test_the_summary_says_when_a_stress_leaves_out_the_cables(tmp_path):
    deck = tmp_path / "a.bor"
    cards = ["TRAVEE NDIV=2 D=20 SECTION=S", "REGLEMENT 1971", "CABLE NOM=C P=1000 X=0;20 Z=-0.2"]
    deck.write_text("\n".join([*drawn(rectangle(-2, 2, 0, 1)), *cards]))
    summary = cli("run", deck, "-o", tmp_path).out
    # q L² / 8 = 500 t·m on W = 2/3 m³; the cable adds 250 t/m² and takes 200 t·m.
    assert "SIGMA ELS without traffic: max 700.0 t/m²" in summary
    assert "SIGMA ELU without traffic, without the isostatic prestress: max 1012.5 t/m²" in summary
    assert "TAU ELU without traffic, without the isostatic prestress" in summary
