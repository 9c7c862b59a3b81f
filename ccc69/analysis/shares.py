"""One extreme taken apart: the loads that act in it, each with its factor and its place on the deck."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ccc69.base.arrays import Bools, Floats
from ccc69.base.records import dataclass
from ccc69.loads.actions import Action
from ccc69.loads.combinations import Combination
from ccc69.loads.loading import Loading
from ccc69.loads.spread import Footways, LoadA
from ccc69.loads.survey import Load, Survey


@dataclass(frozen=True)
class Share:
    """One action's part in an extreme."""

    action: Action
    load: Load  # without its centrifugal force, or a slab's factor
    factor: float  # 0 if another load is worse, or if this one relieves
    loading: Loading  # on row 0, without the factor
    details: Mapping[str, Floats]

    @property
    def is_couple(self) -> bool:
        """Its points are bending couples, such as that of braking, rather than loads."""
        points = self.loading.points
        return bool(len(points) and not points["force"].any() and (points["pitch"].any() or self.loading.patterns))

    @property
    def in_lane(self) -> Bools:
        """For each patch, whether it is a convoy's lane load rather than a vehicle."""
        return np.asarray(np.arange(len(self.loading.patches)) >= self.details.get("tracks", np.inf))

    @property
    def widths(self) -> Floats:
        """Of each patch across the deck; 0 for a line load."""
        patches = self.loading.patches
        if isinstance(self.load, LoadA):
            strips = list(self.load.lanes)
        elif isinstance(self.load, Footways):
            strips = [strip for case in self.load.cases.values() for strip in case if strip.width]
        else:
            return patches["width"]
        by_offset = {strip.offset: strip.width for strip in strips}
        return np.array([by_offset[offset] for offset in patches["offset"].tolist()])


def shares(combination: Combination, survey: Survey, row: int, side: int) -> tuple[float, list[Share]]:
    """The extreme on one row of a survey, and its parts."""
    values, factors = combination.whole.weigh(survey, side)
    parts = []
    for action, factor in factors.items():
        extreme = survey.extremes(action)[side]
        details = {name: detail[row] for name, detail in extreme.details.items()}
        parts.append(
            Share(
                action,
                survey.load_of(replace(action, centrifugal=0.0, widened=False)),
                float(factor[row]),
                extreme.loading.rows(row, 1),
                details,
            )
        )
    return float(values[row]), parts
