"""RAPPORT: does a convoy load the bridge more than its design traffic?"""

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from ccc69.analysis.sampling import inside_spans
from ccc69.analysis.state import State
from ccc69.base.arrays import Bools, Floats, first_best
from ccc69.base.records import dataclass
from ccc69.base.tables import EXTREMES, SIGNS, Table
from ccc69.codes.convoys import convoy_load, design_traffic
from ccc69.codes.recipe import convoy_term
from ccc69.girder.influence import Influence
from ccc69.loads.actions import Action
from ccc69.loads.combinations import Combination
from ccc69.loads.survey import Survey
from ccc69.model.places import IN_SECTIONS, REACTIONS, Places

COMPARED = ("M", "C", "T", "R")
_LEAST_SHARE = 0.1
_FEWEST = 10  # divisions of a span
_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class RatioTerms:
    """The two terms of each ratio. Arrays are [row of `Places.rows`, extreme]."""

    traffic: Combination
    design: Floats
    systems: Floats  # the one that governs, as a position in SYSTEMS
    convoys: Mapping[str, Floats]
    unjudged: Mapping[str, Bools]  # left out, though the convoy passes the traffic's peak in the span
    # For each convoy: the largest ratio between the sections, its effect and its abscissa along the girder.
    between: Mapping[str, tuple[float, str, float]]


def ratio_table(state: State, ran: Collection[Action]) -> Iterator[Table]:
    """RAPPORT, if any of the regulation's traffic ran."""
    places, survey, traffic = state.places, state.survey(), design_traffic(state.bridge, ran)
    if not traffic.actions:
        return
    design = traffic.values(survey)
    actions = {convoy.name: convoy_term(state.bridge, convoy.name).action for convoy in state.bridge.convoys}
    convoys = {name: survey.values(action) for name, action in actions.items()}
    peaks = np.full(design.shape, np.inf)
    for effect in COMPARED:
        peaks[places.rows[effect]] = _peaks(places, effect, design[places.rows[effect]] * SIGNS)
    noise = _ROUND_OFF * np.abs(design).max()
    kept = design * SIGNS >= np.maximum(_LEAST_SHARE * peaks * (1 - _ROUND_OFF), noise + _ROUND_OFF)
    grids = [
        grid
        for name, values in convoys.items()
        for grid in places.grids(name, EXTREMES, np.abs(values / np.where(kept, design, np.nan)))
        if grid.effect in COMPARED
    ]
    systems = 1.0 * np.stack([side.system for side in traffic.envelope(survey)], axis=1)
    unjudged = {name: ~kept & (values * SIGNS > peaks + noise) for name, values in convoys.items()}
    between = _between(state, traffic, actions, peaks)
    yield Table("RAPPORT", grids, RatioTerms(traffic, design, systems, convoys, unjudged, between))


def _between(
    state: State, traffic: Combination, actions: Mapping[str, Action], peaks: Floats
) -> dict[str, tuple[float, str, float]]:
    """At the tenths of the spans that have fewer sections, and where a limit of travel stops an axle."""
    bridge, places, further = state.bridge, state.places, list[float]()
    for origin, span in zip(bridge.girder.origins, bridge.spans, strict=False):
        further += np.linspace(origin, origin + span.length, _FEWEST + 1).tolist() * (span.divisions < _FEWEST)
    further += [x for action in actions.values() for x in convoy_load(bridge, action).corners().tolist()]
    if not (spots := inside_spans(bridge.girder, further)):
        return {}
    own, x = (np.array(column) for column in zip(*spots, strict=True))
    survey = Survey(Influence.stack([state.at(effect, own, x) for effect in IN_SECTIONS]), state.loads)
    design, rows = traffic.values(survey) * SIGNS, places.span_ends[2 * own]
    level = np.concatenate([peaks[places.rows[effect]][rows] for effect in IN_SECTIONS])
    line = np.add.outer(np.arange(len(IN_SECTIONS)) * len(bridge.spans), own).ravel()
    highest = np.zeros((line.max() + 1, 2))
    np.maximum.at(highest, line, np.maximum(design, level))
    kept, found = design > _LEAST_SHARE * highest[line] + _ROUND_OFF * (1 + design.max()), {}
    for name, action in actions.items():
        ratios = (np.abs(survey.values(action)) / np.where(kept, design, np.inf)).max(axis=1)
        effect, k = divmod(int(first_best(ratios)), len(spots))
        found[name] = float(ratios.max()), IN_SECTIONS[effect], float(bridge.girder.origins[own[k]] + x[k])
    return found


def _peaks(places: Places, effect: str, sizes: Floats) -> Floats:
    """[place, extreme]: the largest in each section's span; for a support, at the ends of the spans that it joins."""
    if effect in REACTIONS:
        padded = np.pad(sizes, ((1, 1), (0, 0)))
        return np.asarray(np.max([padded[:-2], sizes, padded[2:]], axis=0))
    by_span = np.zeros((len(places.span_labels), 2))
    np.maximum.at(by_span, places.span, sizes)
    return by_span[places.span]
