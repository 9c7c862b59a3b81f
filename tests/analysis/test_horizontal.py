"""Temperature, braking and centrifugal force: against the codes' formulas, statics and two frame models."""

from dataclasses import replace

import frame_model as fm
import numpy as np
import pytest
from helpers import run, state_of
from plan_frame import solve_in_plan
from scipy.interpolate import make_interp_spline

from ccc69.loads.actions import Action, Kind
from ccc69.loads.survey import Survey
from ccc69.note.results import bordereau_of

E, ALPHA, AREA, IZ, LEVER, HEIGHT = 3.6e6, 1e-5, 5.0, 20.0, 1.4, 0.9
CONCRETE = f"BETON E={E} ALPHA={ALPHA}"
STIFFNESSES = (200, 600, 400)
STRAIGHT = ("TRAVEE D=30 XINER=2 XITOR=4 QST=12", "TRAVEE", CONCRETE)
BEARINGS = tuple(f"APPUI NO={k} KH={value}" for k, value in enumerate(STIFFNESSES, 1))
ROAD = "TABLIER ECHAUS=7"

SPRINGS = [(0, 3e4), (2e3, 1e3), (0, 0), (5e3, 8e3), (300, 2e4)]
CURVED = fm.Bridge(
    [
        fm.Span(length, radius, 2, 4, divisions=5)
        for length, radius in ((30, (0, 100)), (10, 100), (25, 100), (30, (100, -150)))
    ],
    {1: fm.Support(skew=80), 2: fm.Support("ARTICULATION"), 3: fm.Support("ROTULE", kv=5e4)},
    modulus=E,
)


def values(results, table, effect, case):
    return results.table(table, effect, case).values


def cards_of(bridge, springs):
    cards = [card for card in bridge.cards() if not card.startswith("APPUI")]
    cards[1] += f" AIRE={AREA} IZ={IZ}"
    held = [f" KH={along};{across} BRAS={LEVER}" * bool(along or across) for along, across in springs]
    return [*cards, *(bridge.support(k).card(k + 1) + text for k, text in enumerate(held)), f"BETON ALPHA={ALPHA}"]


def both_frames(bridge, springs, cases, vertical=None):
    """The forces on the bearings, found in plan, go to the grillage as couples."""
    plan = solve_in_plan(bridge, springs, AREA, IZ, cases)
    ends = [(k, 0.0) for k in range(len(bridge.spans))] + [(len(bridge.spans) - 1, bridge.spans[-1].length)]
    torque, bending = LEVER * plan["HT"], LEVER * plan["HL"]
    loads = [
        [fm.Point(*end, 0, torque[k, n], bending[k, n]) for k, end in enumerate(ends)]
        + (vertical[n] if vertical else [])
        for n in range(len(cases))
    ]
    grillage = fm.solve(bridge, loads)
    # The grillage puts those couples inside the spans, between the end sections and the support.
    first = np.cumsum([0] + [span.divisions + 1 for span in bridge.spans])
    for rows, which, sign in ((first[:-1], slice(-1), 1), (first[-1] - 1, -1, -1)):
        grillage["M"][rows] += sign * bending[which]
        grillage["C"][rows] -= sign * torque[which]
    return plan | grillage


def test_temperature_on_a_straight_rigid_deck():
    """Closed form: the deck grows from the centre of the stiffnesses."""
    results = run(*STRAIGHT, *BEARINGS, "TEMPERATURE DT=30;-40")
    x = np.array([0, 30, 60])
    movement = ALPHA * 30 * (x - np.average(x, weights=STIFFNESSES))
    assert values(results, "TEMPERATURE", "UL", "DT1")[:, 0] == pytest.approx(movement)
    assert values(results, "TEMPERATURE", "HL", "DT2")[:, 0] == pytest.approx(-4 / 3 * movement * STIFFNESSES)
    assert results.value("TEMPERATURE", "N", "T1S5", "DT1") == pytest.approx(-movement[0] * STIFFNESSES[0])
    assert not values(results, "TEMPERATURE", "HT", "DT1").any()


def test_temperature_between_two_fixed_bearings():
    """Closed form: N = E A α ΔT."""
    fixed = [f"APPUI NO={k} KH=1e12" for k in (1, 2)]
    results = run(STRAIGHT[0] + " AIRE=5 IZ=20", CONCRETE, *fixed, "TEMPERATURE DT=10")
    assert values(results, "TEMPERATURE", "N", "DT1") == pytest.approx(E * 5 * ALPHA * 10, rel=1e-5)


def test_temperature_against_the_frames():
    results = run(*cards_of(CURVED, SPRINGS), "TEMPERATURE DT=30")
    frames = both_frames(CURVED, SPRINGS, [ALPHA * 30])
    for effect in frames.keys() - {"W", "PHI"}:
        expected = frames[effect]
        assert values(results, "TEMPERATURE", effect, "DT1") == pytest.approx(expected, abs=1e-6 * np.ptp(expected))


def test_a_long_viaduct_keeps_its_digits():
    bridge = fm.Bridge([fm.Span(40, 900 * (-1) ** (k // 20), 2, 4, divisions=1) for k in range(60)], modulus=E)
    springs = [(300 + 50 * (k % 7), 1e6) for k in range(61)]
    results = run(*cards_of(bridge, springs), "TEMPERATURE DT=30", "CALCUL CHAPER")
    for effect, expected in solve_in_plan(bridge, springs, AREA, IZ, [ALPHA * 30]).items():
        assert values(results, "TEMPERATURE", effect, "DT1") == pytest.approx(expected, abs=1e-5 * np.ptp(expected))


def test_bearings_restrain_the_shortening_under_prestress():
    """A cable parallel to the axis: anchor forces, and a pull P/R to the inside that is summed by Simpson's rule."""
    bridge = fm.Bridge([fm.Span(30, 100, 2, 4, divisions=10)] * 2, modulus=E)
    springs = [(2e4, 3e4), (1e3, 5e4), (4e4, 1e4)]
    results = run(*cards_of(bridge, springs), "CABLE NOM=C P=1000 X=0;60 Y=2 Z=0")
    anchors = [(0, 0, 1000, 0, -2000), (1, 10, -1000, 0, 2000)]
    weights = [1, *[4, 2] * 4, 4, 1]
    pull = [(span, k, 0, 10 * weight, 0) for span in (0, 1) for k, weight in enumerate(weights)]
    plan = solve_in_plan(bridge, springs, AREA, IZ, [anchors + pull])
    for effect in ("HL", "HT"):
        expected = plan[effect]
        assert np.ptp(expected) > 50
        assert values(results, "PRECONTR", effect, "TOTAL") == pytest.approx(expected, abs=1e-4 * np.ptp(expected))
    assert results.value("PRECONTR", "N", "T1S0", "TOTAL") == pytest.approx(1000 - plan["HL"][0, 0], rel=1e-5)
    assert results.value("PRECONTR", "MZ", "T1S0", "TOTAL") == pytest.approx(2000)


def test_braking_forces_of_the_codes_and_their_sharing():
    """Fascicule 61: two lanes of A on 60 m, and one truck. EN 1991-2, class 2."""
    french = run(*STRAIGHT, *BEARINGS, ROAD, "REGLEMENT 1971", "FREINAGE H=0")
    assert french.value("FREINAGE", "F", "", "A") == pytest.approx((0.23 + 36 / 72) * 420 / (20 + 0.0035 * 420))
    assert values(french, "FREINAGE", "HL", "BC") == pytest.approx(np.outer(STIFFNESSES, [30, -30]) / 1200)
    assert values(french, "FREINAGE", "UL", "BC")[:, 0] == pytest.approx(30 / 1200)
    for length, force in ((30, 360 * 0.9 + 0.9 * 0.7 * 3 * 60), (200, 900)):
        spans = f"TRAVEE D={length} XINER=2 XITOR=4", "TRAVEE"
        european = run(*spans, *BEARINGS, ROAD, "REGLEMENT EC", "FREINAGE H=0", "CALCUL CHAPER")
        assert european.value("FREINAGE", "F", "", "LM1") == pytest.approx(force / 9.81)


def test_braking_above_the_bearings_pitches_the_girder():
    """By statics: R = F (H + BRAS) / L."""
    results = run(STRAIGHT[0], "APPUI NO=1 KH=1e6 BRAS=1.4", "APPUI NO=2 KH=0;1e6", "FREINAGE F=30 H=0.9")
    assert values(results, "FREINAGE", "R", "F") == pytest.approx(np.array([[2.3, -2.3]] * 2))
    assert results.value("SOULEVEMENT", "R", "A2", item="MIN") == pytest.approx(180 - 2.3)
    assert values(results, "HORIZONTAL", "N", "CIVIL")[5] == pytest.approx([30, -30])


def unit_lines(bridge, along, across):
    """For a horizontal force at each section, HEIGHT above the axis."""
    cases, vertical = [], []
    for k, span in enumerate(bridge.spans):
        for n, x in enumerate(span.sections):
            cases.append([(k, n, along, across, 0)])
            vertical.append([fm.Point(k, x, 0, HEIGHT * across, HEIGHT * along)])
    return both_frames(bridge, SPRINGS, cases, vertical)


def divided(bridge, step):
    return replace(bridge, spans=[replace(span, divisions=round(span.length / step)) for span in bridge.spans])


def test_braking_against_the_frames():
    """They try the force every 1.25 m, so that their extreme may only fall short, and by little."""
    results = run(*cards_of(CURVED, SPRINGS), f"FREINAGE F=30 H={HEIGHT}")
    lines = unit_lines(divided(CURVED, 1.25), 30, 0)
    fine = divided(CURVED, 1.25).sections
    sections = [k for k, section in enumerate(fine) if section in CURVED.sections and section[0] == 2]
    for effect in ("HL", "HT", "UL", "UT", "R", "RC", "C", "T", "MZ"):
        expected, found = np.abs(lines[effect]).max(axis=1), values(results, "FREINAGE", effect, "F")[:, 0]
        if effect in ("C", "T", "MZ"):
            expected, found = expected[sections], found[12:18]
        assert np.all(found >= expected - 1e-6 * expected.max()), effect
        assert found == pytest.approx(expected, abs=1e-3 * expected.max()), effect


def share_1971(span, x):
    curvature = np.interp(x, (0, span.length), span.curvatures)
    radius = 1 / np.abs(curvature)
    return -np.sign(curvature) * np.where(radius <= 400, (radius + 150) / (6 * radius + 350), 80 / radius)


def test_centrifugal_force_against_the_frames():
    """One file of Bc on a narrow road, stepped by 5 mm on the frames' lines; δ is read from MAJDYN."""
    results = run(*cards_of(CURVED, SPRINGS), "TABLIER ECHAUS=2.5", "CALCUL MAJDYN", f"CENTRIFUGE H={HEIGHT}")
    bridge = divided(CURVED, 2.5)
    lines, delta = unit_lines(bridge, 0, 1), values(results, "MAJDYN", "DELTA", "B")[:, 0]
    bounds = np.cumsum([0] + [span.divisions + 1 for span in bridge.spans])

    def on_fine_grid(line):
        parts = []
        for k, span in enumerate(bridge.spans):
            x = np.linspace(0, span.length, round(span.length / 0.005) + 1)[:-1] + 0.0025
            smooth = make_interp_spline(span.sections, line[bounds[k] : bounds[k + 1]], 3)(x)
            parts.append(smooth * delta[k] * share_1971(span, x))
        return np.pad(np.concatenate(parts), 4000)

    def worst(line):
        found = []
        for way in (line, line[::-1]):
            truck = 6 * way[1200:] + 12 * way[300:-900] + 12 * way[:-1200]
            found.append((truck[2100:] + np.maximum.accumulate(truck)[:-2100]).max())
        return max(found)

    for effect in ("HL", "HT", "UT", "R", "RC"):
        fine = [on_fine_grid(line) for line in lines[effect]]
        expected = np.array([(worst(line), -worst(-line)) for line in fine])
        found = values(results, "CENTRIFUGE", effect, "BC")
        assert found == pytest.approx(expected, abs=5e-4 * np.abs(expected).max()), effect


@pytest.mark.parametrize(
    ("code", "radius", "share"),
    [("1971", 100, 250 / 950), ("1971", -800, 0.1), ("EC", 150, 0.2), ("EC", -1500, 40 / 1500), ("EC", 1600, 0)],
)
def test_centrifugal_force_acts_as_an_offset_of_its_own_vehicles(code, radius, share):
    """On a circle, with the bearings at the axis, the torque is that of the same roadway moved outwards."""
    spans = (f"TRAVEE NDIV=3 D=30 RTRA={radius} XINER=2 XITOR=4 QST=12", "TRAVEE")
    common = (*spans, *BEARINGS, f"REGLEMENT {code}", "CALCUL COINF RBC BC" if code == "1971" else "CALCUL COINF RA A")
    turning = run(*common, ROAD + " DAXE=3.5", "CENTRIFUGE H=1.5")
    moved = run(*common, ROAD + f" DAXE={3.5 - np.sign(radius) * share * 1.5}")
    assert values(turning, "CENTRIFUGE", "FRACTION", "LM1" if code == "EC" else "BC") == pytest.approx(share)
    vehicles = Action(Kind.LM1, spread=0) if code == "EC" else Action(Kind.VEHICLE, "Bc")
    found, expected = (
        state_of(r).survey().values(replace(vehicles, centrifugal=k)) for r, k in ((turning, 1), (moved, 0))
    )
    assert found == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("code", ["1971", "EC"])
def test_the_loads_behind_each_extreme_give_it_back(code):
    """The concomitant effects are taken under these loads."""
    actions = ("TEMPERATURE DT=20;-30", f"FREINAGE H={HEIGHT}", f"CENTRIFUGE H={HEIGHT}")
    results = run(*cards_of(divided(CURVED, 12), SPRINGS), "TABLIER ECHAUS=4", f"REGLEMENT {code}", *actions)
    state = state_of(results)
    for survey in (state.survey(), state.survey("N", "MZ"), state.survey("HL", "HT")):
        for action in bordereau_of(results).combinations["ELS"].actions:
            for extreme in survey.extremes(action):
                error = np.abs(extreme.loading.effect(survey.influence) - extreme.value).max()
                assert error <= 1e-8 * np.abs(extreme.value).max(), action


def test_normal_force_and_lateral_moment_of_moving_forces():
    """By statics, on two supports of a circle: one tandem at mid-span, whose axles pull at 0.6 m from it."""
    cards = ("TRAVEE D=30 RTRA=100 XINER=2 XITOR=4", "APPUI NO=1 KH=1e5", "APPUI NO=2 KH=0;1e5", "TABLIER ECHAUS=3")
    results = run(*cards, "REGLEMENT EC CLASSE=1", "CENTRIFUGE H=0")
    force, half = 0.2 * 300 / 9.81, 0.15
    # Radial forces and reactions all pass through the centre: MZ = R H sin(angle), H being the far reaction.
    reaction = 2 * force * np.sin(half - 0.006) / np.sin(2 * half)
    assert results.value("CENTRIFUGE", "MZ", "T1S5", "LM1", "MAX") == pytest.approx(100 * reaction * np.sin(half))
    assert results.value("CENTRIFUGE", "N", "T1S5", "LM1", "MAX") == pytest.approx(reaction * np.sin(half))


def test_a_stress_takes_the_sign_of_temperature_that_is_adverse_to_it():
    """The survey that the stresses use: here only N tells the two signs apart."""
    results = run(*STRAIGHT, *BEARINGS, "TEMPERATURE DT=30;-40", "CABLE NOM=C P=500 X=0;60 Y=1 Z=0")
    state = state_of(results)
    survey = Survey(state.influence("M") * 0.4 + state.influence("N") * 0.2 + state.influence("MZ") * 0.1, state.loads)
    dead, thermal = 0.4 * results.value("CHAPER", "M", "T1S5", "TOTAL"), 200 * ALPHA * 35 / 5
    stresses = [outcome.value[5] for outcome in bordereau_of(results).combinations["CIVIL"].envelope(survey)]
    assert stresses == pytest.approx([dead + 500 / 5 + 50 + change * thermal for change in (30, -40)], rel=1e-10)
