"""The girders' shares; then M and T along each one, under each load, combination and convoy."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ccc69.analysis.state import State
from ccc69.annexes.courbon.influence import Shared
from ccc69.annexes.courbon.shares import GirderSet
from ccc69.annexes.courbon.systems import PLACEMENT, placements
from ccc69.base.arrays import Floats
from ccc69.base.tables import EXTREMES, Grid, Table
from ccc69.codes.combining import with_dead_load, with_permanent
from ccc69.codes.convoys import outer_offsets
from ccc69.loads.actions import DEAD, Action
from ccc69.loads.combinations import Combination
from ccc69.loads.survey import Survey
from ccc69.model.bridge import Bridge

SHARED_EFFECTS = ("M", "T")


def courbon_tables(
    bridge: Bridge,
    girders: GirderSet,
    state: State | None,
    traffic: Mapping[str, Action],
    combinations: Mapping[str, Combination],
) -> Iterator[Table]:
    """`traffic` is what ran, by the name of its table."""
    yield _shares(bridge, girders)
    if not state:
        return
    has_footways = bridge.deck and bridge.deck.left_footway + bridge.deck.right_footway
    systems = {name if one.system else one.key: one for name, one in traffic.items() if one.system or has_footways}
    if systems:
        length, items = (
            max(bridge.girder.bay_lengths),
            [f"{e}.{name}".rstrip(".") for e in EXTREMES for name in PLACEMENT],
        )
        found = {case: placements(state, one, girders, length).reshape(-1, len(items)) for case, one in systems.items()}
        yield Table(
            "COURBONCRT", [Grid("CRT", case, girders.names, items, own) for case, own in found.items()], systems
        )
    survey = Survey(Shared.of(state.survey(*SHARED_EFFECTS).influence, girders), state.loads)
    at = [f"{name}:{label}" for name in girders.names for label in bridge.places.labels]

    def table(name: str, suffixes: Sequence[str], cases: Mapping[str, Floats], facts: object) -> Table:
        items = [extreme + suffix for suffix in suffixes for extreme in EXTREMES]
        shape = len(girders.names), len(SHARED_EFFECTS), len(bridge.places), len(items)
        grids = [
            Grid(effect, case, at, items, values.reshape(shape)[:, k].reshape(-1, len(items)))
            for k, effect in enumerate(SHARED_EFFECTS)
            for case, values in cases.items()
        ]
        return Table(name, grids, facts)

    loads = {DEAD.key: DEAD, **systems}
    yield table("COURBONEFF", [""], {case: survey.values(one) for case, one in loads.items()}, loads)
    cases = {
        name: np.column_stack([one.values(survey), *(side.system for side in one.envelope(survey))])
        for name, one in combinations.items()
    }
    yield table("COURBONENV", ["", ".SYSTEME"], cases, _tilt(state, girders) if bridge.cables else 0.0)
    if convoys := with_dead_load(bridge):
        permanent = with_permanent(bridge)
        cases = {
            name: np.hstack([survey.values(one.actions[-1]), one.values(survey), permanent[name].values(survey)])
            for name, one in convoys.items()
        }
        yield table("COURBONCV", ["", "CP", "PERM"], cases, (convoys, permanent))


def _shares(bridge: Bridge, girders: GirderSet) -> Table:
    names, properties = girders.names, {"Y": girders.offsets, "XINER": girders.inertias, "CENTREE": girders.centred}
    properties |= {"A": girders.on_axis, "B": girders.per_metre}
    grids = [Grid(effect, "", names, ("",), np.array(values)[:, None]) for effect, values in properties.items()]
    loads = {
        "POUTRES": dict(zip(names, girders.offsets, strict=True)),
        "EXC": {f"E{k}": offset for k, offset in enumerate(girders.asked, 1)},
        "CONVOIS": dict(_convoy_places(bridge)),
    }
    grids += [Grid("CRT", case, names, [*at], girders.shares([*at.values()])) for case, at in loads.items() if at]
    return Table("COURBON", grids, (girders, loads))


def _convoy_places(bridge: Bridge) -> Iterator[tuple[str, float]]:
    """Its offset, or its two outer ones if it roams across the deck."""
    for convoy in bridge.convoys:
        left, right = outer_offsets(bridge, convoy)
        sides = {"": left} if left == right else {":GAUCHE": left, ":DROITE": right}
        yield from ((convoy.name + side, offset) for side, offset in sides.items())


def _tilt(state: State, girders: GirderSet) -> float:
    """The share of the cables' moment by which an edge girder is out: off the centre, they tilt the deck."""
    s, tendons = state.loads.strains.quadrature.s, state.loads.strains.tendons
    moments = np.array([(1 - tendon.cable.loss) * tendon.isostatic(s)[0] for tendon in tendons])  # [cable, point]
    arms = np.array([tendon.place(s)[0] for tendon in tendons]) - girders.centre
    tilt = np.abs((moments * arms).sum(axis=0)).max() * np.abs(girders.per_metre / girders.centred).max()
    return float(tilt and tilt / np.abs(moments).sum(axis=0).max())
