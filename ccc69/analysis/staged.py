"""The permanent actions of a girder that is built in phases or that creeps, as loads on the finished girder."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ccc69.analysis.history import History, live
from ccc69.analysis.site import CASE, DEFERRED, PRESTRESS, SHRINKAGE, SUPERSTRUCTURE, TEMPORARY, WEIGHT, Site
from ccc69.analysis.strains import Strains
from ccc69.girder.model import MOMENT
from ccc69.girder.pieces import cut_into_pieces
from ccc69.loads.actions import Action, Kind
from ccc69.loads.imposed import Multiples
from ccc69.loads.loading import Pattern
from ccc69.loads.recorded import Recorded, WorstPhase
from ccc69.loads.survey import Load
from ccc69.model.bridge import Bridge
from ccc69.model.stages import FINAL

CABLES = (PRESTRESS, DEFERRED)
# What the temporary loads leave behind counts with the girder's own weight.
_CAUSES = {
    Kind.DEAD: (WEIGHT, TEMPORARY, SUPERSTRUCTURE),
    Kind.STRUCTURE: (WEIGHT, TEMPORARY),
    Kind.SUPERSTRUCTURE: (SUPERSTRUCTURE,),
}


@lru_cache(maxsize=1)
def history_of(bridge: Bridge) -> History:
    """The tables, the figures and `explain` each solve the same bridge again."""
    strains = Strains(bridge, cut_into_pieces(bridge.girder))
    resisted = bridge.restrains_cables or bridge.restrains_shrinkage
    return live(Site(bridge, strains.pieces, strains.tendons), strains.tendons, strains.beam if resisted else None)


def due_to(history: History, state: Recorded, *groups: Collection[str]) -> Recorded:
    """A state for each group of causes."""
    return state.mixed(np.array([[cause in group for cause in history.causes] for group in groups], float))


class Staged:
    """An action's `when` is the last phase or, by default, FINAL. `load_of` gives it as on a girder cast at once."""

    def __init__(self, bridge: Bridge, load_of: Callable[[Action], Load]) -> None:
        self.history, self.load_of = history_of(bridge), load_of
        self._loads: dict[Action, Load] = {}

    def load(self, action: Action) -> Load:
        if action not in self._loads:
            self._loads[action] = self._load(action)
        return self._loads[action]

    def _load(self, action: Action) -> Load:
        history, kind, when = self.history, action.kind, action.when or FINAL
        if kind is Kind.CONSTRUCTION:
            built = slice(-1) if history.site.bridge.phases else slice(1)
            return WorstPhase(
                history.totals[built], history.spreads[built] if action.ranged and history.spreads else None
            )
        if kind is Kind.SHRINKAGE:
            return Multiples({due_to(history, history.states[when], [SHRINKAGE]): (1.0,)})
        if kind is Kind.CASE or kind in _CAUSES:
            # As if cast at once, which knows how girders side by side share the load; then what the phases change.
            at_once, causes = self.load_of(action), _CAUSES.get(kind, [CASE + action.name])
            assert isinstance(at_once, Multiples)
            change = due_to(history, history.states[when], causes) - due_to(history, history.at_once, causes)
            return Multiples({**at_once.amounts, change: (1.0,)})
        return Multiples(self._prestress(action))

    def _prestress(self, action: Action) -> dict[Pattern, tuple[float, ...]]:
        history, kind = self.history, action.kind
        when = history.site.phases[-1].name if kind is Kind.INITIAL_PRESTRESS else action.when or FINAL
        total = due_to(history, history.states[when], CABLES)
        fields = np.zeros_like(total.fields)
        fields[0, MOMENT:] = history.isostatic[when]
        isostatic = replace(total, fields=fields, reactions=0 * total.reactions, movements=0 * total.movements)
        mean = {Kind.ISOSTATIC: isostatic, Kind.HYPERSTATIC: total - isostatic}.get(kind, total)
        if not (action.ranged and history.spreads and kind is Kind.PRESTRESS):
            return {mean: (1.0,)}
        return {mean: (1.0,), history.spreads[slice(-1, None) if when == FINAL else slice(-2, -1)]: (-1.0, 1.0)}
