"""A line load on every adverse part of an influence line."""

import numpy as np

from ccc69.base.arrays import run_starts, total_by
from ccc69.base.tables import SIGNS
from ccc69.girder.lines import Lines
from ccc69.girder.zones import split_at_zeros
from ccc69.loads.loading import PATCH, Loading, records
from ccc69.loads.survey import Extreme


def lane_extremes(lines: Lines, load: float, offset: float = 0.0) -> list[Extreme]:
    """The maximum, then the minimum, under `load` per metre of axis. The detail `length` is what is loaded."""
    parts = split_at_zeros(lines)
    area = lines.integral(parts.row, parts.start, parts.end)
    signs = np.sign(area) * (np.abs(area) > lines.noise[parts.row] * (parts.end - parts.start))
    first = run_starts(parts.row, signs)
    row, start, end = parts.row[first], parts.start[first], parts.end[np.roll(first, -1)]
    zones = records(PATCH, row, start=start, end=end, force=load, offset=offset)
    return [
        Extreme(
            load * total_by(parts.row, area * (signs == sign), len(lines)),
            Loading(patches=zones[signs[first] == sign]),
            {"length": total_by(row, (end - start) * (signs[first] == sign), len(lines))},
        )
        for sign in SIGNS
    ]
