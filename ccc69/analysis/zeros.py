"""RTROT, RA, RBC and RCHAR: zeros and partial areas of the influence lines under each strip or file."""

from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np

from ccc69.analysis.state import KeptState, State
from ccc69.base.arrays import Floats, rank_in_run, total_by
from ccc69.base.tables import Grid, Table
from ccc69.girder.zones import Zones
from ccc69.loads.spread import mean_offset, zones_under
from ccc69.model.roadway import Strip


def zeros_table(kept: KeptState, name: str, cases: Mapping[str, Sequence[Strip]]) -> Table:
    """For each case, the strips that are loaded together. Its facts are their offsets."""
    return Table(name, kept.later(_zeros, cases), {case: mean_offset(strips) for case, strips in cases.items()})


def _zeros(state: State, cases: Mapping[str, Sequence[Strip]]) -> list[Grid]:
    places, developed = state.places, state.bridge.rules.developed
    origins = np.asarray(state.bridge.girder.origins)
    grids = []
    for first, batch in state.survey().influence.batches(least=0.0):
        for case, zones in zip(cases, zones_under(batch, cases.values(), developed, weighted=False), strict=True):
            items, values = _tabulate(zones, len(batch), origins)
            for effect, rows in places.rows.items():
                start, stop = max(rows.start, first), min(rows.stop, first + len(batch))
                if start < stop:
                    at = places.at[effect][start - rows.start : stop - rows.start]
                    grids.append(Grid(effect, case, at, items, values[start - first : stop - first]))
    return grids


def _tabulate(zones: Zones, count: int, origins: Floats) -> tuple[Sequence[str], Floats]:
    """For each span: its area, then AIRE1, ZERO1, AIRE2..., as many as any row needs."""
    spans = len(origins) - 1
    rank = rank_in_run(zones.row, zones.span)
    most = np.zeros(spans, int)
    np.maximum.at(most, zones.span, rank + 1)
    first = np.cumsum(2 * most) - 2 * most
    values = np.full((count, 2 * most.sum()), np.nan)
    values[:, first] = total_by(zones.row * spans + zones.span, zones.area, count * spans).reshape(count, spans)
    column, later = first[zones.span] + 2 * rank, rank > 0
    values[zones.row, column + 1] = zones.area
    values[zones.row[later], column[later]] = (zones.start - origins[zones.span])[later]
    return [item for span, size in enumerate(most.tolist(), 1) for item in zone_items(span, size)], values


@cache
def zone_items(span: int, zones: int) -> tuple[str, ...]:
    """The items of one span that has so many zones."""
    return tuple(name for k in range(zones) for name in (f"T{span}" + f".ZERO{k}" * (k > 0), f"T{span}.AIRE{k + 1}"))
