"""The regulation's loads, each alone: their effects, their positions, their zeros, and δ."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ccc69.analysis.state import KeptState, State
from ccc69.base.arrays import Floats
from ccc69.base.tables import EXTREMES, Grid, Table
from ccc69.loads.actions import Action, Kind
from ccc69.loads.lm1 import Crowd, LoadModel1
from ccc69.loads.spread import Footways, LoadA
from ccc69.loads.survey import Survey
from ccc69.model.places import Places
from ccc69.model.roadway import Strip

_VEHICLES = (Kind.VEHICLE, Kind.MILITARY)


def load_tables(kept: KeptState, name: str, action: Action) -> Iterator[Table]:
    """The effects of one load, then where it stands. The facts are the load, without δ."""
    loads = kept().loads
    load = loads(replace(action, static=action.kind in _VEHICLES))
    facts = (loads.traffic.vehicles[action], load) if action.kind in _VEHICLES else load
    yield Table(name, kept.later(_effects, action), facts)
    if isinstance(load, LoadA):
        yield Table(f"POS{name}", kept.later(_loaded_lengths, action), load)
    elif not isinstance(load, Footways | Crowd):
        yield Table(f"POS{name}", kept.later(_positions, action))


def _effects(state: State, action: Action) -> list[Grid]:
    load, survey = state.loads(action), state.survey()
    if isinstance(load, Footways):
        cases = dict(zip(load.cases, survey.detail(action, "cases").T.swapaxes(1, 2), strict=True))
    else:
        cases = {}
        if isinstance(load, LoadA):
            cases = {f"VOIE{k + 1}": part for k, part in enumerate(survey.detail(action, "lanes").transpose(2, 0, 1))}
        elif isinstance(load, LoadModel1):
            cases = {"TS": survey.detail(action, "tandems"), "UDL": survey.detail(action, "spread")}
        cases |= {case: survey.values(one) for case, one in _with_and_without(state, action).items()}
    return [grid for case, values in cases.items() for grid in state.places.grids(case, EXTREMES, values)]


def _loaded_lengths(state: State, action: Action) -> list[Grid]:
    places = state.places
    return [
        grid
        for item, extreme in zip(EXTREMES, state.survey().extremes(action), strict=True)
        for k, lengths in enumerate(extreme.details["lengths"].swapaxes(0, 1), 1)
        for grid in places.grids(f"VOIE{k}", [f"{item}.{span}" for span in places.span_labels], lengths)
    ]


def _positions(state: State, action: Action) -> list[Grid]:
    items = file_items if action.kind in _VEHICLES else _vehicle_items
    cases = _with_and_without(state, action).items()
    return position_grids(state.places, {case: items(state.survey(), one) for case, one in cases})


def _with_and_without(state: State, action: Action) -> dict[str, Action]:
    """Without δ and with it, if the load has one."""
    if action.kind in _VEHICLES and action.kind in state.loads.traffic.dynamic_terms:
        return {"STATIQUE": replace(action, static=True), "DYNAMIQUE": action}
    return {"TOTAL": action}


def _vehicle_items(survey: Survey, action: Action) -> dict[str, Floats]:
    x, offset = survey.detail(action, "x"), survey.detail(action, "offset")
    return {f"{name}{k + 1}": part[..., k] for k in range(x.shape[-1]) for name, part in (("X", x), ("E", offset))}


def file_items(survey: Survey, action: Action) -> dict[str, Floats]:
    """SENS, N, COEF, then X1, E1, X2, E2..., each [row, extreme]."""
    direction, factor, x = (survey.detail(action, key) for key in ("direction", "factor", "x"))
    return {"SENS": direction, "N": 1.0 * (~np.isnan(x)).sum(axis=2), "COEF": factor, **_vehicle_items(survey, action)}


def position_grids(places: Places, cases: Mapping[str, Mapping[str, Floats]]) -> list[Grid]:
    """From the items of each case."""
    items = {case: [f"{extreme}.{item}" for item in own for extreme in EXTREMES] for case, own in cases.items()}
    return [
        grid for case, own in cases.items() for grid in places.grids(case, items[case], np.stack([*own.values()], 1))
    ]


def strips_of(state: State, action: Action) -> Mapping[str, Sequence[Strip]]:
    """Where the zeros of a load's lines are tabulated, by case."""
    roadway = state.loads.traffic.roadway
    if action.kind is Kind.FOOTWAYS:
        return roadway.footways
    if action.kind is Kind.A:
        return {f"VOIE{k}": (lane,) for k, lane in enumerate(roadway.lane_strips, 1)}
    load = state.loads.traffic.files(replace(action, static=True))
    names = [f"{side}{k + 1}" for side in ("GAUCHE", "DROITE") for k in range(len(load.factors))]
    return {name: (Strip(offset, 1.0),) for name, offset in zip(names, load.offsets, strict=True)}


def dynamic_table(state: State) -> Iterator[Table]:
    """MAJDYN, unless no load has a δ."""
    if families := state.loads.traffic.dynamic_terms.items():
        spans = state.places.span_labels
        yield Table(
            "MAJDYN", [Grid(e, k.value, spans, ("",), v[:, None]) for k, own in families for e, v in own.items()]
        )
