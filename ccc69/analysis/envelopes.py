"""Envelopes, with the governing load and the concomitant effects."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from ccc69.analysis.state import KeptState, State
from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.base.tables import EXTREMES, Grid, Table
from ccc69.loads.actions import Action
from ccc69.loads.combinations import Combination, concomitants
from ccc69.model.places import IN_SECTIONS, REACTIONS, Places

ENVELOPE_EFFECTS = {"MFLE": ("M",), "MTOR": ("C",), "EFTRAN": ("T",), "REACTIONS": REACTIONS}
ENVELOPE_OF = {effect: name for name, effects in ENVELOPE_EFFECTS.items() for effect in effects}


@dataclass(frozen=True)
class EnvelopeFacts:
    """What an envelope is made of."""

    combinations: Mapping[str, Combination]
    alone: Callable[[], Mapping[Action, Floats]]  # [row of `Places.rows`, extreme]


def companions(places: Places, effect: str) -> list[str]:
    """The effects that are given with an extreme of this one."""
    return [other for other in (places.reacting if effect in REACTIONS else IN_SECTIONS) if other != effect]


def envelope_tables(
    kept: KeptState, combinations: Mapping[str, Combination], tables: Mapping[str, Sequence[str]], governed: bool = True
) -> Iterator[Table]:
    """`tables` gives the effects of each. If `governed`, one of several traffic systems acts, and is named."""
    facts, grids = (
        EnvelopeFacts(combinations, kept.later(_alone, combinations)),
        kept.later(_grids, combinations, governed),
    )
    return (Table(name, partial(_of_effects, grids, effects), facts) for name, effects in tables.items())


def _of_effects(grids: Callable[[], list[Grid]], effects: Sequence[str]) -> list[Grid]:
    return [grid for grid in grids() if grid.effect in effects]


def _alone(state: State, combinations: Mapping[str, Combination]) -> dict[Action, Floats]:
    actions = dict.fromkeys(action for one in combinations.values() for action in one.actions)
    return {action: state.survey().values(action) for action in actions}


def _grids(state: State, combinations: Mapping[str, Combination], governed: bool) -> list[Grid]:
    places, survey = state.places, state.survey()
    index = np.arange(len(survey.influence))
    beside = np.array(
        [np.concatenate([index[places.rows[companions(places, e)[k]]] for e in places.rows]) for k in (0, -1)]
    )
    sides = [side for one in combinations.values() for side in one.envelope(survey)]
    with_them = concomitants(sides, survey.influence, beside)
    figures = np.array([[side.value, side.system, *own] for side, own in zip(sides, with_them, strict=True)])
    # [row, (value, system, first companion, second companion), extreme]
    found = {name: figures[2 * k : 2 * k + 2].T for k, name in enumerate(combinations)}
    grids = []
    for effect, rows in places.rows.items():
        suffixes = {0: "", **({1: ".SYSTEME"} if governed else {})}
        suffixes |= {k: f".{other}" for k, other in enumerate(companions(places, effect), 2)}
        items = [extreme + suffix for suffix in suffixes.values() for extreme in EXTREMES]
        for name, values in found.items():
            grids.append(
                Grid(effect, name, places.at[effect], items, values[rows, list(suffixes)].reshape(-1, len(items)))
            )
    return grids
