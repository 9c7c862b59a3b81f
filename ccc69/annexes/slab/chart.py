"""HOURABAQ: a chart like the bulletin's, of a moment against the span, with a curve for each E."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ccc69.annexes.slab.model import EDGES, TOUCH, ChartRequest, Panel
from ccc69.annexes.slab.moments import SMALLEST_WHEEL
from ccc69.annexes.slab.search import Search, patches
from ccc69.annexes.slab.spots import SpotInfluence, main_spots
from ccc69.annexes.slab.systems import System, systems_of
from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass


@dataclass(frozen=True, eq=False)
class Curves:
    """One chart."""

    panel: Panel
    case: str
    request: ChartRequest
    system: System  # on the shortest span
    values: Floats  # [span, E]
    error: float


def _resized(panel: Panel, side: str, span: float) -> Panel:
    if side == "B" or not (road := panel.roadway):
        return replace(panel, plate=replace(panel.plate, length=span))
    shift = span - panel.plate.width
    footways = tuple(
        replace(band, low=band.low + shift, high=band.high + shift) if band.low >= road.high - TOUCH else band
        for band in panel.footways
    )
    plate = replace(panel.plate, width=span)
    return replace(panel, plate=plate, footways=footways, roadway=replace(road, high=road.high + shift))


def _system(panel: Panel, request: ChartRequest) -> System:
    system = next(system for system in systems_of(panel) if system.name == request.system)
    # On a girder, the bulletin sets one truck astride it and one on each side.
    most = 3 if panel.continuity and request.spot in EDGES[:2] else 2
    return replace(system, factors=(1.0,) * min(len(system.factors), most))


def _moments(panel: Panel, request: ChartRequest) -> Iterator[tuple[float, float]]:
    """For each E, the moment and its error."""
    spot, system = next(spot for spot in main_spots(panel) if spot.name == request.spot), _system(panel, request)
    influence = SpotInfluence(spot, SMALLEST_WHEEL + min(request.spreads))
    surface = influence.surface(request.effect, traffic=True)
    for spread in request.spreads:
        placement = Search(surface, (spot.x, spot.y), system, spread).extremes()[spot.clamped]
        yield placement.raw, influence.error(request.effect, True, [patches(surface, system, spread, placement)])


def charts(panel: Panel) -> Iterator[Curves]:
    """Those that a panel asks for."""
    for number, request in enumerate(panel.charts, 1):
        resized = [_resized(panel, request.side, span) for span in request.spans]
        found = np.array([list(_moments(one, request)) for one in resized])  # [span, E, (moment, error)]
        yield Curves(
            panel, f"ABAQUE{number}", request, _system(resized[0], request), found[..., 0], float(found[..., 1].max())
        )
