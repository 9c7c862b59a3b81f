"""Where each traffic system stands across the deck, for each girder."""

from dataclasses import replace

import numpy as np

from ccc69.analysis.state import State
from ccc69.annexes.courbon.influence import Shared
from ccc69.annexes.courbon.shares import GirderSet
from ccc69.base.arrays import Floats
from ccc69.girder.model import MOMENT, Girder, Member, Profile, Restraint
from ccc69.girder.solver import Solver
from ccc69.loads.actions import Action
from ccc69.loads.loading import Loading
from ccc69.loads.survey import Extreme, Survey

PLACEMENT = ("", "EXC", "N", "COEF")


def placements(state: State, action: Action, section: GirderSet, length: float) -> Floats:
    """[girder, extreme, PLACEMENT], for the moment at the middle of a simple span. Without δ.

    That line has one sign, so the maximum takes the positive shares only, and the minimum the negative ones.
    """
    zero, one = Profile.constant(0.0, length), Profile.constant(1.0, length)
    beam = Solver(Girder((Member(length, zero, one, one),), (Restraint(), Restraint()), 1.0))
    moment = beam.influence(MOMENT, np.zeros(1, int), np.array([length / 2]))
    count = len(section.offsets)
    each = moment[np.zeros(count, int)]
    whole, leverage = (Shared.weighted(each, np.tile(weights, (count, 1))) for weights in np.eye(2))

    def placement(extreme: Extreme) -> Floats:
        total = extreme.loading.effect(whole)
        loaded = total > 0
        divisor = np.where(loaded, total, 1.0)
        offset, factor = extreme.loading.effect(leverage) / divisor, extreme.details.get("factor", np.nan)
        offset, factor = np.where(loaded, offset, np.nan), np.where(loaded, factor, np.nan)
        return np.stack([extreme.value / divisor, offset, _abreast(extreme.loading, count), factor], axis=1)

    survey = Survey(Shared.of(moment, section), state.loads)
    return np.stack([placement(extreme) for extreme in survey.extremes(replace(action, static=True))], axis=1)


def _abreast(loading: Loading, count: int) -> Floats:
    """For each row, how many files of axles stand side by side or, if there are none, how many bands."""
    axles, bands = loading.points[loading.points["side"] != 0], loading.patches
    offsets = [[set(loads["offset"][loads["row"] == row]) for loads in (axles, bands)] for row in range(count)]
    return np.array([len(files or strips) for files, strips in offsets], float)
