"""The pairs (T, C) that act together at a section.

The loading that is worst for a T + b C gives a point on the edge of the domain. Turning (a, b)
walks round it.
"""

from collections.abc import Sequence

import numpy as np

from ccc69.analysis.state import State
from ccc69.base.arrays import Floats, Ints
from ccc69.base.records import dataclass
from ccc69.loads.combinations import Combination, concomitants
from ccc69.loads.survey import Survey

# Over half a turn: each gives a maximum and a minimum. The first is T alone, the middle one C alone.
DIRECTIONS = 16


@dataclass(frozen=True)
class Domain:
    """At one studied section."""

    section: int
    points: dict[Combination, Floats]  # [2 × DIRECTIONS, (T, C)], anticlockwise from the largest T


def domains(state: State, index: Ints, cases: Sequence[Combination]) -> list[Domain]:
    """The widest case comes last."""
    whole, chosen = state.survey(), np.concatenate([state.places.rows[effect].start + index for effect in "TC"])
    both = whole.influence[chosen]
    # Each effect is divided by its range, so that the points spread evenly round the drawing.
    shear_range, torque_range = (
        np.ptp(cases[-1].values(whole)[chosen], axis=1).reshape(2, -1).repeat(DIRECTIONS, axis=1)
    )
    lever = np.where(np.minimum(shear_range, torque_range) > 1e-6, torque_range / np.maximum(shear_range, 1e-6), 1.0)
    angles = np.tile(np.arange(DIRECTIONS) * np.pi / DIRECTIONS, len(index))
    rows = np.arange(2 * len(index)).reshape(2, -1).repeat(DIRECTIONS, axis=1)
    shear, torque = (both[own] for own in rows)
    survey = Survey(shear * (lever * np.cos(angles).round(12)) + torque * np.sin(angles), state.loads)
    found = concomitants([side for case in cases for side in case.envelope(survey)], both, rows)
    # From [case, side, effect, section, direction].
    points = (
        found.reshape(-1, 2, 2, len(index), DIRECTIONS).transpose(3, 0, 1, 4, 2).reshape(len(index), len(cases), -1, 2)
    )
    return [
        Domain(int(section), dict(zip(cases, own, strict=True))) for section, own in zip(index, points, strict=True)
    ]
