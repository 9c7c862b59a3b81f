"""LININF, RPTRA and COINF: influence lines, for a unit load and for the unit couple of 1969."""

import numpy as np

from ccc69.analysis.state import State
from ccc69.base.arrays import Floats
from ccc69.base.tables import Grid
from ccc69.girder.influence import Influence
from ccc69.model.places import IN_SECTIONS, MOVEMENTS, REACTIONS

_UNIT_LOADS = ("CHARGE", "COUPLE")


def unit_lines(state: State, influence: Influence) -> Floats:
    """[unit load, row, loaded section]."""
    values = influence.ordinates(state.spots)
    values[1] *= state.bridge.outsides[0]
    return values


def unit_areas(state: State, influence: Influence) -> Floats:
    """[unit load, row, loaded span]."""
    values = influence.areas()
    values[1] *= state.bridge.outsides[0]
    return values


def at_span_ends(state: State, name: str) -> list[Grid]:
    """LININF, their ordinates, or RPTRA, their areas."""
    places = state.places
    of, items = (unit_lines, places.labels) if name == "LININF" else (unit_areas, places.span_labels)
    index = {e: np.arange(len(places.at[e])) if e in REACTIONS else places.span_ends for e in places.rows}
    ends = state.survey().influence[np.concatenate([places.rows[e].start + part for e, part in index.items()])]
    bounds = np.cumsum([len(part) for part in index.values()])[:-1]
    return [
        Grid(effect, case, [places.at[effect][k] for k in part], items, block)
        for case, values in zip(_UNIT_LOADS, of(state, ends), strict=True)
        for (effect, part), block in zip(index.items(), np.split(values, bounds), strict=True)
    ]


def coinf(state: State) -> list[Grid]:
    """At every section."""
    labels = state.places.labels
    return [
        Grid(effect, case, labels, labels, values[k * len(labels) : (k + 1) * len(labels)])
        for effects in (IN_SECTIONS, MOVEMENTS)[: 1 + bool(state.bridge.material.modulus)]
        for both in [unit_lines(state, state.in_sections(effects))]
        for k, effect in enumerate(effects)
        for case, values in zip(_UNIT_LOADS, both, strict=True)
    ]
