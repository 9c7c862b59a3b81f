"""The user's convoys, set on a bridge; the standard ones; and the traffic with which they are compared."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.quantities import KN_PER_TONNE
from ccc69.base.records import dataclass
from ccc69.codes import regulation_of
from ccc69.codes.bays import bay_terms
from ccc69.codes.combining import factors_of
from ccc69.codes.recipe import coefficient_on, in_envelope
from ccc69.codes.traffic import traffic_actions
from ccc69.codes.vehicles import dynamic_factor
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Combination, Omission, Sum, Term, Worst
from ccc69.loads.files import Files
from ccc69.loads.trains import weights_within
from ccc69.loads.vehicles import Train
from ccc69.model.bridge import Bridge
from ccc69.model.convoys import Convoy


@dataclass(frozen=True)
class Standard:
    """A convoy that a regulation defines. It takes no δ."""

    train: Train
    width: float
    margin: float | None  # from its axis to the edge of the loadable width, at least; None: centred on a lane


STANDARDS = {
    # Fascicule 61, titre II: two trailers.
    "D": Standard(Train((140.0, 140.0), (0.0, 19.0), (11.0, 11.0)), 3.30, 3.50),
    "E": Standard(Train((200.0, 200.0), (0.0, 33.0), (15.0, 15.0)), 3.30, 3.50),
    # EN 1991-2, 4.6.4: wheels of 0.40 m, 2 m apart.
    "FLM3": Standard(Train((120.0 / KN_PER_TONNE,) * 4, (0.0, 1.2, 7.2, 8.4)), 2.40, None),
}


def convoy_load(bridge: Bridge, action: Action) -> Files:
    """That of the convoy which the action names: with its dynamic factor, unless the action is static."""
    convoy = next(convoy for convoy in bridge.convoys if convoy.name == action.name)
    load = replace(Files.of_convoy(convoy), offsets=outer_offsets(bridge, convoy))
    if action.static or convoy.dynamic == 1:
        return load
    delta = [convoy.dynamic] * len(bridge.spans) if convoy.dynamic else dynamic_terms(bridge, convoy)["DELTA"].tolist()
    return replace(load, dynamic=tuple(delta))


def room_needed(bridge: Bridge, convoy: Convoy) -> float:
    """The width that it takes of the roadway: twice the least distance from its axis to an edge."""
    if not (convoy.standard and bridge.roadway):
        return convoy.width
    if margin := STANDARDS[convoy.standard].margin:
        return 2 * margin
    return next((lane.width for lane in regulation_of(bridge).lane_strips(bridge.roadway)), convoy.width)


def outer_offsets(bridge: Bridge, convoy: Convoy) -> tuple[float, float]:
    """Its leftmost place and its rightmost.

    Any one arrangement of its loads, lane load included, has an effect that is linear in the offset. The worst of
    them all is then convex in the offset, and is reached at one of these two.
    """
    if not (convoy.roams and bridge.roadway):
        return convoy.offset, convoy.offset
    left, right = bridge.roadway.packed(room_needed(bridge, convoy), 1)
    return left, right


def dynamic_terms(bridge: Bridge, convoy: Convoy) -> dict[str, Floats]:
    """L, G, S and DELTA of each span. S is the most of the convoy that fits on L, with its lane load."""
    (length, weight), load = bay_terms(bridge), Files.of_convoy(convoy)
    heaviest = weights_within(tuple(length.tolist()), load.file) + load.lane * length
    delta = [dynamic_factor(*row) for row in zip(length, weight, heaviest, strict=True)]
    return {"L": length, "G": weight, "S": heaviest, "DELTA": np.array(delta)}


def design_traffic(bridge: Bridge, ran: Collection[Action]) -> Combination:
    """The worst single system of the regulation, with its δ, at service factors, without footways."""
    has_states = "ELS" in regulation_of(bridge).limit_states
    civil, military = (factors_of(bridge, "ELS" if has_states else name) for name in ("CIVIL", "MILITAIRE"))
    terms, lacks = [], []
    for action in (action for action in traffic_actions(bridge).values() if action.system):
        factor = military["MILITAIRE"] if action.kind is Kind.MILITARY else civil["Q"]
        if not (factor and action in ran and (coefficient := coefficient_on(bridge, action.kind))):
            lacks.append(Omission((action,)))
        else:
            spread = civil["UDL"] / factor if action.kind is Kind.LM1 else 1.0
            terms.append(Term(in_envelope(bridge, replace(action, spread=spread)), factor * coefficient))
    by_kind = {one.actions[0].kind if one.actions[0].kind is Kind.MILITARY else one: one for one in lacks}
    return Combination("TRAFIC", Sum(()), Worst(tuple(terms)), tuple(by_kind.values()))
