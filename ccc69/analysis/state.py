"""One structural state: a girder on its supports, solved, with every load of the bridge set on it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ccc69.analysis.later import Keeper
from ccc69.base.arrays import Floats, Ints
from ccc69.base.tables import Grid
from ccc69.codes.convoys import convoy_load
from ccc69.codes.traffic import Traffic
from ccc69.girder.influence import MOVEMENT, Influence
from ccc69.girder.model import DEFLECTION, MOMENT, SHEAR, SLOPE, TORQUE, TWIST
from ccc69.girder.pieces import Pieces, Spots
from ccc69.girder.solver import Solver
from ccc69.loads.actions import Action, Kind
from ccc69.loads.dead import DeadLoad
from ccc69.loads.fixed import FixedLoads
from ccc69.loads.imposed import Multiples
from ccc69.loads.survey import Load, Survey, Widened
from ccc69.model.bridge import Bridge
from ccc69.model.places import AT_BEARINGS, IN_PLAN, IN_SECTIONS, MOVEMENTS, REACTIONS

if TYPE_CHECKING:
    from ccc69.analysis.staged import Staged
    from ccc69.analysis.strains import Strains

BEARINGS = ("RG", "RD")  # the left one and the right one, where a support has two
_COMPONENTS = {"M": MOMENT, "C": TORQUE, "T": SHEAR, "W": DEFLECTION, "PHI": TWIST, "THETA": SLOPE}
_COMPONENTS |= {"R": SHEAR, "RC": TORQUE, "RM": MOMENT}

# On a staged bridge, these are at the end of life even if they do not say when.
_WITH_A_HISTORY = {
    Kind.DEAD,
    Kind.PRESTRESS,
    Kind.ISOSTATIC,
    Kind.HYPERSTATIC,
    Kind.INITIAL_PRESTRESS,
    Kind.CONSTRUCTION,
}


class Loads:
    """Turns the name of an action into the load itself, on one girder."""

    def __init__(self, bridge: Bridge, pieces: Pieces) -> None:
        self.bridge, self.pieces = bridge, pieces
        self._widening: dict[Action, Floats] = {}

    def __call__(self, action: Action) -> Load:
        if self.bridge.staged and (action.when or action.kind in _WITH_A_HISTORY):
            return self.staged.load(action)
        return self.at_once(action)

    def at_once(self, action: Action) -> Load:
        """On the finished girder, with no history."""
        kind = action.kind
        if action.widened:
            return self._widened(replace(action, widened=False))
        if kind is Kind.DEAD:
            return Multiples({self.dead: (1.0,)})
        if kind is Kind.STRUCTURE:
            return Multiples({replace(self.dead, superstructure=0 * self.dead.superstructure): (1.0,)})
        if kind is Kind.SUPERSTRUCTURE:
            return Multiples({replace(self.dead, structure=0 * self.dead.structure): (1.0,)})
        if kind is Kind.CASE:
            case = next(case for case in self.bridge.cases if case.name == action.name)
            return Multiples({FixedLoads(case.points, case.lines): (1.0,)})
        if kind is Kind.CONVOY:
            return convoy_load(self.bridge, action)
        if kind is Kind.FOOTWAYS or (action.system and not action.centrifugal):
            return self.traffic.load(action)
        return self.strains.load(action, self)

    def _widened(self, action: Action) -> Widened:
        from ccc69.analysis.guyon import transverse_factors

        if action not in self._widening:
            self._widening[action] = transverse_factors(self.bridge, action)
        return Widened(self(action), self._widening[action])

    @cached_property
    def traffic(self) -> Traffic:
        return Traffic(self.bridge)

    @cached_property
    def dead(self) -> DeadLoad:
        pieces, spans = self.pieces, self.bridge.spans
        outside = np.array(self.bridge.outsides)[pieces.span, None]
        return DeadLoad(
            pieces.sample([span.weight for span in spans]),
            pieces.sample([span.weight_offset for span in spans]) * outside,
            pieces.sample([span.superstructure for span in spans]),
            pieces.sample([span.superstructure_offset for span in spans]) * outside,
        )

    @cached_property
    def strains(self) -> "Strains":
        from ccc69.analysis.strains import Strains

        return Strains(self.bridge, self.pieces)

    @cached_property
    def staged(self) -> "Staged":
        from ccc69.analysis.staged import Staged

        return Staged(self.bridge, self.at_once)

    def final_force(self, cable: int, s: Floats) -> Floats:
        """The mean force of all the tendons of a cable, at the end of life; zero past its anchors."""
        tendon = self.strains.tendons[cable]
        history = self.staged.history.cables if tendon.cable.calculated else None
        return tendon.initial_force(s) * (
            1 - (history.shares_lost(cable, s).sum(axis=0) if history else tendon.cable.loss)
        )


class State:
    """It turns effects into influences, each once. It knows no flag, table or combination."""

    def __init__(self, bridge: Bridge) -> None:
        self.bridge, self.places, self.solver = bridge, bridge.places, Solver(bridge.girder)
        self.loads = Loads(bridge, self.solver.pieces)
        self._influences: dict[str | tuple[str, ...], Influence] = {}
        self._surveys: dict[tuple[str, ...], Survey] = {}

    def at(self, effect: str, span: Ints, x: Floats) -> Influence:
        """An effect in the girder, at abscissae from the start of their spans."""
        if effect in IN_PLAN:
            return self.solver.in_plan(np.full(len(span), IN_PLAN.index(effect)), span, x)
        return self.solver.influence(_COMPONENTS[effect], span, x)

    @cached_property
    def spots(self) -> Spots:
        """The studied sections."""
        return self.solver.pieces.spots(self.places.span, self.places.x)

    def in_sections(self, effects: tuple[str, ...]) -> Influence:
        """Each force or each movement in turn, at every studied section."""
        if effects not in self._influences:
            self._influences[effects] = self.solver.influences([_COMPONENTS[e] for e in effects], self.spots)
        return self._influences[effects]

    def influence(self, effect: str) -> Influence:
        """At every place that has it."""
        if effect not in self._influences:
            self._influences[effect] = self._influence(effect)
        return self._influences[effect]

    def _influence(self, effect: str) -> Influence:
        if effect in REACTIONS:
            return self.solver.reactions(_COMPONENTS[effect])
        if effect in BEARINGS:
            pairs, supports = np.array(self.bridge.paired), self.bridge.supports
            slope, twist = np.array([supports[k].mechanics().tilt for k in pairs]).T
            # The couple that tilts the support line; a clamp takes the one about that line.
            couple = self.influence("RC")[pairs] * twist + self.influence("RM")[pairs] * -slope
            spacing = np.array([supports[k].bearing_spacing for k in pairs]) * (-1 if BEARINGS.index(effect) else 1)
            return self.influence("R")[pairs] * 0.5 + couple * (1 / spacing)
        if effect in AT_BEARINGS:
            is_movement, across = divmod(AT_BEARINGS.index(effect), 2)
            index = 2 * np.arange(len(self.bridge.supports)) + across
            movements = self.solver.in_plan(MOVEMENT + index, 0 * index, 0.0 * index)
            return movements if is_movement else movements * self.loads.strains.beam.stiffness[index]
        if effect in IN_PLAN:
            return self.at(effect, self.places.span, self.places.x)
        effects = IN_SECTIONS if effect in IN_SECTIONS else MOVEMENTS
        return self.in_sections(effects)[self.places.rows_of(effects)[effect]]

    def line(self, effect: str, at: str) -> Influence:
        """One effect at one labelled place."""
        labels = self.places.support_labels
        row = self.bridge.paired.index(labels.index(at)) if effect in BEARINGS else self.places.at[effect].index(at)
        return self.influence(effect)[row : row + 1]

    def survey(self, *effects: str) -> Survey:
        """Of these effects at all their places, stacked; by default, of `Places.rows`."""
        if effects not in self._surveys:
            self._surveys[effects] = Survey(
                Influence.stack([*map(self.influence, effects or self.places.rows)]), self.loads
            )
        return self._surveys[effects]

    def grids(
        self, groups: Iterable[Sequence[str]], case: str, items: Sequence[str], values: Callable[[Survey], Floats]
    ) -> list[Grid]:
        """A grid for each effect of each group, from a function of the group's survey; () is `Places.rows`."""
        found = ((group, values(self.survey(*group))[:, : len(items)]) for group in groups)
        return [grid for group, figures in found for grid in self.places.grids(case, items, figures, group)]


def solved(bridge: Bridge) -> State:
    """For a `Keeper` to make again."""
    return State(bridge)


KeptState = Keeper[State]
