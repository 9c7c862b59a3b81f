"""The regulation's loads, set on a bridge's deck."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.codes import regulation_of
from ccc69.codes.bays import bay_terms
from ccc69.codes.regulation import Regulation
from ccc69.codes.vehicles import dynamic_factor
from ccc69.loads.actions import Action, Kind
from ccc69.loads.files import Files
from ccc69.loads.lm1 import Crowd, LoadModel1
from ccc69.loads.spread import Footways, LoadA
from ccc69.loads.survey import Load
from ccc69.loads.trains import weights_within
from ccc69.model.bridge import Bridge


def traffic_actions(bridge: Bridge) -> Mapping[str, Action]:
    """All that the regulation has for this bridge, by the name of their table."""
    rules = bridge.rules
    return _actions(regulation_of(bridge), rules.bridge_class, bridge.coefficients.military_class, rules.crowd)


@cache
def _actions(code: Regulation, bridge_class: int, military_class: int, crowd: bool) -> dict[str, Action]:
    spread = {"EFTROT": Action(Kind.FOOTWAYS), code.main.system: code.main}
    spread |= {"LM4": Action(Kind.LM4)} if crowd else {}
    return spread | {table: action for table, (action, _) in code.all_vehicles(bridge_class, military_class).items()}


@dataclass(frozen=True)
class Heaviest:
    """The most that one vehicle's files can put on a length."""

    file: float
    files: int
    factor: float  # bc or bt

    @property
    def weight(self) -> float:
        return self.file * self.files * self.factor


class Traffic:
    """For a bridge that has a deck."""

    def __init__(self, bridge: Bridge) -> None:
        assert bridge.roadway, "no regulation traffic runs without a deck"
        self.bridge, self.roadway, self.rules, self.code = bridge, bridge.roadway, bridge.rules, regulation_of(bridge)
        self.vehicles = dict(
            self.code.all_vehicles(self.rules.bridge_class, bridge.coefficients.military_class).values()
        )

    def footways(self, case: str = "") -> Footways:
        """The worst of left, right and both, or only one of these cases."""
        cases = {name: strips for name, strips in self.roadway.footways.items() if case in ("", name)}
        return Footways(cases, self.code.footway_density or self.bridge.coefficients.footway_load, self.rules.developed)

    def main(self, spread: float = 1.0) -> LoadA | LoadModel1:
        """A, or LM1 with a share of its spread load."""
        load = self.code.main_load(self.roadway, self.rules)
        return replace(load, spread_share=spread) if isinstance(load, LoadModel1) else load

    def load(self, action: Action) -> Load:
        """Any of the regulation's, without its centrifugal force."""
        if action.kind is Kind.FOOTWAYS:
            return self.footways(action.name)
        if action.kind is Kind.LM4:
            return Crowd(self.roadway, self.code.crowd_density or 0.0, self.rules.developed)
        return self.main(action.spread) if action.kind is self.code.main.kind else self.files(action)

    def files(self, action: Action) -> Files:
        """With bc or bt; and with δ, if the vehicle has one and the action is not static."""
        vehicle, roadway = self.vehicles[Action(action.kind, action.name)], self.roadway
        count = int(max(min(vehicle.abreast, roadway.lanes, roadway.fits(vehicle.width)), 1))
        offsets = tuple(roadway.packed(vehicle.width, count))
        factors = self.code.file_factors(vehicle, self.rules.bridge_class, count)
        terms = None if action.static else self.dynamic_terms.get(action.kind)
        dynamic = tuple(terms["DELTA"].tolist()) if terms else ()
        return Files(vehicle.train, vehicle.train.directions, offsets, factors, vehicle.in_file, vehicle.pitch, dynamic)

    def heaviest(self, family: Kind, *lengths: float) -> list[dict[Action, Heaviest]]:
        """On each length, for each vehicle of a family."""
        found: list[dict[Action, Heaviest]] = [{} for _ in lengths]
        for action in (action for action in self.vehicles if action.kind is family):
            load = self.files(replace(action, static=True))
            files, factor = max(enumerate(load.factors, 1), key=lambda pair: pair[0] * pair[1])
            for own, weight in zip(found, weights_within(lengths, load.file), strict=True):
                own[action] = Heaviest(weight, files, factor)
        return found

    @cached_property
    def dynamic_terms(self) -> dict[Kind, dict[str, Floats]]:
        """For each family that has a δ: L, G, S and DELTA of each span."""
        (length, weight), terms = bay_terms(self.bridge), {}
        for family in dict.fromkeys(action.kind for action in self.vehicles):
            if family is Kind.MILITARY or self.code.amplifies_vehicles:
                within = self.heaviest(family, *length.tolist())
                heaviest = np.array([max(one.weight for one in own.values()) for own in within])
                delta = [dynamic_factor(*row) for row in zip(length, weight, heaviest, strict=True)]
                capped = np.minimum(delta, self.code.most_dynamic(family, self.rules.bridge_class))
                terms[family] = {"L": length, "G": weight, "S": heaviest, "DELTA": capped}
        return terms
