"""The user's convoys: alone, where they stand, with permanent actions, and their largest moment in each span."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from ccc69.analysis.envelopes import envelope_tables
from ccc69.analysis.ratios import ratio_table
from ccc69.analysis.state import KeptState, State
from ccc69.analysis.traffic import file_items, position_grids
from ccc69.base.arrays import Floats, Ints
from ccc69.base.tables import EXTREMES, Grid, Table
from ccc69.codes.combining import with_dead_load, with_permanent
from ccc69.codes.convoys import convoy_load, dynamic_terms
from ccc69.girder.influence import Influence
from ccc69.loads.actions import Action, Kind
from ccc69.loads.barre import highest_sections
from ccc69.loads.combinations import Combination
from ccc69.loads.files import Files
from ccc69.loads.survey import Survey

STATIC = ".STATIQUE"  # ends the items that lack the dynamic factor
_BESIDE = 1e-8  # a fixed couple makes the moment jump, so it is taken on both sides


def convoy_tables(kept: KeptState, traffic: Mapping[str, Action]) -> Iterator[Table]:
    """`traffic` is the regulation's that ran, by table. The facts of CONVOI are the loads, by name."""
    state = kept()
    bridge, places, survey = state.bridge, state.places, state.survey()
    actions = {convoy.name: Action(Kind.CONVOY, convoy.name) for convoy in bridge.convoys}
    loads = {name: convoy_load(bridge, action) for name, action in actions.items()}
    grids = []
    for name, action in actions.items():
        cases = {"": action} | ({STATIC: replace(action, static=True)} if loads[name].dynamic else {})
        items = [extreme + suffix for suffix in cases for extreme in EXTREMES]
        grids += places.grids(name, items, np.hstack([survey.values(one) for one in cases.values()]))
    yield Table("CONVOI", grids, loads)
    if terms := {convoy.name: dynamic_terms(bridge, convoy) for convoy in bridge.convoys if convoy.dynamic is None}:
        spans = places.span_labels
        yield Table(
            "CONVOIDYN", [Grid(e, name, spans, ("",), v[:, None]) for name in terms for e, v in terms[name].items()]
        )
    yield Table("POSCONVOI", kept.later(_positions, loads))
    yield from _combined(kept)
    yield Table("CONVOIMAX", kept.later(_largest_moments, loads))
    yield from ratio_table(state, traffic.values())


def _positions(state: State, loads: Mapping[str, Files]) -> list[Grid]:
    cases = {name: _place(state.survey(), Action(Kind.CONVOY, name), load) for name, load in loads.items()}
    return position_grids(state.places, cases)


def _largest_moments(state: State, loads: Mapping[str, Files]) -> list[Grid]:
    return [_peaks(state, loads[name], one) for name, one in with_dead_load(state.bridge).items()]


def _place(survey: Survey, action: Action, load: Files) -> dict[str, Floats]:
    """The items of POSCONVOI, each [row, extreme]."""
    items = {name: values for name, values in file_items(survey, action).items() if name != "COEF"}
    if load.lane:
        items |= {"LQ": survey.detail(action, "lane_length"), "EQ": survey.detail(action, "lane_offset")}
    return items


def _combined(kept: KeptState) -> Iterator[Table]:
    """CONVOICP, then CONVOIPERM, which is not printed where it would only repeat it."""
    bridge = kept().bridge
    effects, cases, complete = tuple(bridge.places.rows), with_dead_load(bridge), with_permanent(bridge)
    (dead,) = envelope_tables(kept, cases, {"CONVOICP": effects}, governed=False)
    yield dead
    if complete == cases:
        yield replace(dead, name="CONVOIPERM", printed=False)
        return
    (permanent,) = envelope_tables(kept, complete, {"CONVOIPERM": effects}, governed=False)
    pairs = zip(dead.grids, permanent.grids, strict=True)
    yield replace(permanent, printed=not all(np.allclose(a.values, b.values, rtol=1e-9, atol=1e-7) for a, b in pairs))


def _peaks(state: State, load: Files, combination: Combination) -> Grid:
    """The largest moment of each span and how it comes about: alone, then with the combination's dead load."""
    spans, origins = state.bridge.spans, state.bridge.girder.origins
    count, vehicles = len(spans), int(load.in_file)

    def largest(batch: Influence) -> Floats:
        """[row, (dead load, moment, direction, offset, position of each vehicle)]."""
        (found,) = load.search(batch, signs=(1.0,))
        dead, details = combination.permanent.weigh(Survey(batch, state.loads), 0)[0], found.details
        offset = np.fmax(details["offset"][:, 0], details.get("lane_offset", np.nan))
        x = np.pad(details["x"], ((0, 0), (0, vehicles - details["x"].shape[1])), constant_values=np.nan)
        return np.column_stack([dead, found.value, details["direction"], offset, x])

    def envelope(problem: Ints, x: Floats) -> Floats:
        # There is one problem for each span without dead load, then one with it. Both often ask for the same sections.
        places, asked = np.unique(problem % count + 1j * x, return_inverse=True)
        found = state.at("M", places.real.astype(int), places.imag).gather(largest)[asked]
        return np.column_stack([found[:, 1] + found[:, 0] * (problem >= count), x, found[:, 2:]])

    # Under a train that moves with it, a section's moment bends by 2 W/L on a simple span; continuity
    # and curvature in plan stay well within four times that.
    lengths = np.tile([span.length for span in spans], 2)
    weight = load.train.weight * (np.minimum(vehicles, lengths // load.pitch + 2) if load.pitch else 1)
    dead = np.array([0.0] * count + [max(span.weight.values) + max(span.superstructure.values) for span in spans])
    dead[count:] += sum(max(map(abs, line.force)) for case in state.bridge.permanent_cases for line in case.lines)
    bend = max(load.dynamic, default=1.0) * (8 * weight / lengths + 2 * load.lane)
    bend += 2 * max(max(term.adverse, term.relieving) for term in combination.permanent.terms()) * dead
    fixed = [point.x for case in state.bridge.permanent_cases for point in case.points]
    kinks = load.corners(), np.append(load.corners(), np.add.outer(fixed, (-_BESIDE, _BESIDE)))
    corners = [own - origin for own in kinks for origin in origins[:-1]]
    found = np.stack(np.split(highest_sections(envelope, lengths, bend, corners), 2), axis=1)  # [span, group, column]

    columns = {"": 0, ".X": 1, ".POSITION": 4, ".SENS": 2} | ({".EXC": 3} if len(set(load.offsets)) > 1 else {})
    columns |= {f".POSITION{k + 1}": 4 + k for k in range(1, vehicles) if not np.isnan(found[..., 4 + k]).all()}
    items = [group + suffix for group in ("MAX", "MAXCP") for suffix in columns]
    return Grid(
        "M", combination.name, state.places.span_labels, items, found[..., [*columns.values()]].reshape(count, -1)
    )
