"""The tables of prestress, settlements, temperature and horizontal forces."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ccc69.analysis.state import State
from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.base.tables import EXTREMES, Grid, Table
from ccc69.codes import regulation_of
from ccc69.codes.ageing import LAWS
from ccc69.girder.axis import beside, profile_at, value_at
from ccc69.girder.lines import SAME_POINT
from ccc69.girder.model import Profile
from ccc69.girder.strains import settling
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Combination, alone
from ccc69.loads.loading import Pattern
from ccc69.model.bridge import Bridge
from ccc69.model.places import AT_BEARINGS, IN_PLAN, MOVEMENTS

_FAR = 1e6


@dataclass(frozen=True)
class Trace:
    """A cable, at enough abscissae to draw it."""

    s: Floats
    y: Floats
    z: Floats
    force: Floats  # initial
    final: Floats
    length: float
    angle: float
    leaves: Mapping[str, float]  # for Y and Z: where it first leaves the section, if it does


def action_tables(state: State, combinations: Mapping[str, Combination]) -> Iterator[Table]:
    """Those that the bridge has."""
    bridge, places = state.bridge, state.places
    in_plan, movements = [(), IN_PLAN, AT_BEARINGS], [MOVEMENTS] if bridge.material.modulus else []
    if bridge.cables:
        yield _cables(state)
        kinds = [Kind.ISOSTATIC, Kind.HYPERSTATIC, Kind.PRESTRESS]
        grids = []
        for kind in kinds + [Kind.INITIAL_PRESTRESS] * any(cable.loss or cable.calculated for cable in bridge.cables):
            groups = [(), IN_PLAN, *(movements if kind not in kinds[:2] else ())] + [
                AT_BEARINGS
            ] * bridge.restrains_cables
            grids += state.grids(groups, kind.value, ("",), alone(Action(kind)).values)
        yield Table("PRECONTR", grids)
    if bridge.settlements:
        cases = {case: amount * settling(k, state.survey().influence) for case, (k, amount) in settled(bridge).items()}
        yield Table("TASSEMENT", [grid for case, values in cases.items() for grid in places.grids(case, ("",), values)])
    if bridge.gradients:
        yield _thermal(state, "GRADIENT", state.loads.strains.gradient, bridge.gradients, [(), *movements])
    if springs := bridge.springs:
        at, values = (
            [f"A{k + 1}" for k in springs],
            np.array([(s.along, s.across, s.lever or 0.0) for s in springs.values()]),
        )
        yield Table("PLAN", [Grid(e, "", at, ("",), values[:, k, None]) for k, e in enumerate(("KL", "KT", "BRAS"))])
    if bridge.temperatures:
        yield _thermal(state, "TEMPERATURE", state.loads.strains.temperature, bridge.temperatures, in_plan)
    if bridge.braking:
        systems = [""] if bridge.braking.force else [action.system for action in regulation_of(bridge).braking_systems]
        actions, grids = {system.upper() or "F": Action(Kind.BRAKING, system) for system in systems}, []
        for case, action in actions.items():
            grids.append(Grid("F", case, ("",), ("",), np.array([[state.loads.strains.braking(action.name).force]])))
            grids += state.grids(in_plan, case, EXTREMES, alone(action).values)
        yield Table("FREINAGE", grids, actions)
    if bridge.centrifugal:
        strains, case = state.loads.strains, regulation_of(bridge).turning.key
        share = value_at(strains.beam.pieces, strains.centrifugal_share, beside(bridge.girder, places.span, places.x))
        grids = [Grid("FRACTION", case, places.labels, ("",), np.abs(share)[:, None])]
        yield Table("CENTRIFUGE", grids + state.grids(in_plan, case, EXTREMES, alone(Action(Kind.CENTRIFUGAL)).values))
    if bridge.has_horizontal_actions:
        cases_in_plan = (state.grids(in_plan[1:], name, EXTREMES, one.values) for name, one in combinations.items())
        yield Table("HORIZONTAL", [grid for own in cases_in_plan for grid in own])


def settled(bridge: Bridge) -> dict[str, tuple[int, float]]:
    """The span end and the amount of each case of TASSEMENT: A2, then A2.2 for its second value."""
    return {f"A{k + 1}{('', '.2')[n]}": (k, one) for k, own in bridge.settlements.items() for n, one in enumerate(own)}


def _thermal(
    state: State, name: str, unit: Pattern, amounts: Sequence[float], groups: Sequence[Sequence[str]]
) -> Table:
    """A case for each value of DT."""
    units = state.grids(groups, "", ("",), lambda survey: survey.influence.gather(unit)[:, None])
    return Table(
        name, [replace(g, case=f"DT{k}", values=g.values * dt) for k, dt in enumerate(amounts, 1) for g in units]
    )


def _cables(state: State) -> Table:
    places, grids = state.places, []
    s = beside(state.bridge.girder, places.span, places.x)
    for number, tendon in enumerate(state.loads.strains.tendons):
        on, cable = np.flatnonzero(tendon.covers(s)), tendon.cable
        at, mean = [places.labels[k] for k in on], state.loads.final_force(number, s[on])
        forces = {"INITIAL": tendon.initial_force(s[on]), "FINAL": mean}
        if data := state.bridge.ageing:
            on_jacking, on_mean = LAWS[data.law].spread
            spread = on_jacking * cable.at_jack + on_mean * mean
            forces |= {"FINAL.MAX": mean + spread, "FINAL.MIN": mean - spread}
        grids.append(Grid("P", cable.name, at, tuple(forces), np.column_stack(list(forces.values()))))
        grids += [Grid(e, cable.name, at, ("",), v[:, None]) for e, v in zip("YZ", tendon.place(s[on]), strict=True)]
    traces = {cable.name: _trace(state, number) for number, cable in enumerate(state.bridge.cables)}
    return Table("CABLES", [grid for grid in grids if grid.at], traces)


def _trace(state: State, number: int) -> Trace:
    bridge, tendon = state.bridge, state.loads.strains.tendons[number]
    count = max(400 // len(tendon.breaks), 8)
    s = np.linspace(tendon.breaks[:-1] + SAME_POINT, tendon.breaks[1:] - SAME_POINT, count, axis=1).ravel()

    def reach(side: str) -> Floats:
        """From the centroid; far, in a span that does not say."""
        known = [
            sp.drawn.profile(side) if sp.drawn else sp.depth if side in ("top", "bottom") else None
            for sp in bridge.spans
        ]
        profiles = [own or Profile.constant(_FAR, span.length) for own, span in zip(known, bridge.spans, strict=True)]
        return profile_at(bridge.girder, profiles, s)

    y, z = tendon.place(s)
    outside = {"Y": (y > reach("left")) | (y < -reach("right")), "Z": (z > reach("top")) | (z < -reach("bottom"))}
    leaves = {name: float(s[where][0]) for name, where in outside.items() if where.any()}
    return Trace(
        s, y, z, tendon.initial_force(s), state.loads.final_force(number, s), tendon.length, tendon.angle, leaves
    )
