"""From panels to tables. The facts of each table are what was found for each panel."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np

from ccc69.annexes.slab.chart import Curves, charts
from ccc69.annexes.slab.model import Panel
from ccc69.annexes.slab.moments import FOOTWAYS, OWN_WEIGHT, Moments, Row
from ccc69.annexes.slab.plate import moments_at
from ccc69.annexes.slab.reinforcement import Layer, Reinforcement
from ccc69.annexes.slab.shear import Shears
from ccc69.annexes.slab.spots import MOMENTS, Spot, given_points, main_spots
from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.base.tables import EXTREMES, Grid, Table
from ccc69.codes.combining import slab_factors
from ccc69.model.bridge import Bridge

SHEARS = ("VA", "VB")
_Found = TypeVar("_Found")


@dataclass(frozen=True, eq=False)
class UnderImpacts:
    """The moments of a panel under its impacts as given."""

    panel: Panel
    spots: list[Spot]
    values: Floats  # [spot, (MA, MB, error)]
    singular: list[Spot]  # left out, as their moments are infinite


def slab_tables(panels: Sequence[Panel], bridge: Bridge) -> Iterator[Table]:
    """HOURDIS, and those of the others that are not empty."""
    struck = [_under_impacts(panel) for panel in panels]
    yield Table("HOURDIS", [grid for one in struck for grid in _impact_grids(one)], struck)
    loaded = [Moments(panel, slab_factors(bridge)) for panel in panels if panel.dead]
    shears = [Shears(moments) for moments in loaded]
    steels = [
        Reinforcement(one, p.steel, p.thickness.slab)
        for one in shears
        if (p := one.moments.panel).steel and p.thickness
    ]
    yield from _table("HOURCHAR", loaded, _load_grids)
    yield from _table("HOURCADRE", loaded, _frame_grids)
    yield from _table("HOURENV", loaded, _envelope_grids)
    yield from _table("HOURTRAN", shears, _shear_grids)
    yield from _table("HOURARMA", steels, _steel_grids)
    yield from _table("HOURABAQ", [curves for panel in panels for curves in charts(panel)], _chart_grids)


def _table(name: str, found: Sequence[_Found], grids: Callable[[_Found], Iterable[Grid]]) -> Iterator[Table]:
    if own := [grid for one in found for grid in grids(one)]:
        yield Table(name, own, found)


def _under_impacts(panel: Panel) -> UnderImpacts:
    usual = [] if panel.points else [spot for spot in main_spots(panel) if spot.plate == panel.plate]
    singular = [spot for spot in usual if panel.plate.singular_at(spot.x, spot.y, panel.impacts)]
    spots = given_points(panel) or [spot for spot in usual if spot not in singular]
    spots = spots if panel.impacts or (panel.points and not panel.dead) else []
    values = np.array([moments_at(panel.plate, spot.x, spot.y, list(panel.impacts)) for spot in spots])
    return UnderImpacts(panel, spots, values, singular)


def _impact_grids(found: UnderImpacts) -> Iterator[Grid]:
    for k, effect in enumerate(MOMENTS if found.spots else ()):
        yield Grid(
            effect, "IMPACTS", (found.panel.name,), [spot.name for spot in found.spots], found.values[None, :, k]
        )


def _grid(panel: Panel, effect: str, case: str, figures: Mapping[str, float]) -> Grid:
    return Grid(effect, case, (panel.name,), tuple(figures), np.array([list(figures.values())], float))


def _sides(moments: Moments, effect: str) -> list[tuple[str, Row, int]]:
    rows = [row for row in moments.rows if row.effect == effect]
    return [(f"{row.spot.name}.{name}", row, side) for row in rows for side, name in enumerate(EXTREMES)]


def _load_grids(moments: Moments) -> Iterator[Grid]:
    panel = moments.panel
    for family, found in zip(("B", "CHAR"), moments.dynamics, strict=True):
        if found:
            yield _grid(
                panel, "DELTA", family, {"": found.value, "L": found.length, "G": found.weight, "S": found.heaviest}
            )
    for effect in MOMENTS:
        sides = _sides(moments, effect)
        yield _grid(panel, effect, OWN_WEIGHT, {row.spot.name: row.dead for _, row, _ in sides})
        if panel.footways:
            yield _grid(panel, effect, FOOTWAYS, {key: row.footways[side] for key, row, side in sides})
        for name in moments.systems:
            figures: dict[str, float] = {}
            for key, row, side in sides:
                best = row.placements[name][side]
                figures |= {key: best.value, f"{key}.BRUT": best.raw, f"{key}.FILES": best.files}
            yield _grid(panel, effect, name, figures)


def _frame_grids(moments: Moments) -> Iterator[Grid]:
    if moments.releases:
        yield _grid(moments.panel, "PART", "", {"": moments.share})
    for load, one in moments.releases.items():
        for effect, value in (("MA", one.centre), ("ME", one.clamping), ("M0", one.added), ("RAPPORT", one.ratio)):
            yield _grid(moments.panel, effect, load, {"": value})


def _envelope_grids(moments: Moments) -> Iterator[Grid]:
    for effect in MOMENTS:
        for state in moments.factors:
            figures: dict[str, float] = {}
            for key, row, side in _sides(moments, effect):
                extreme = moments.extreme(row, state, side)
                figures |= {key: extreme.total, f"{key}.TRAFIC": extreme.traffic}
            yield _grid(moments.panel, effect, state, figures)


def spread_loads(shears: Shears) -> dict[str, tuple[float, float]]:
    """VA and VB, by load."""
    return {OWN_WEIGHT: shears.dead} | ({FOOTWAYS: shears.footways} if shears.moments.panel.footways else {})


def _shear_grids(shears: Shears) -> Iterator[Grid]:
    panel = shears.moments.panel
    for k, effect in enumerate(SHEARS):
        yield from (_grid(panel, effect, case, {"": pair[k]}) for case, pair in spread_loads(shears).items())
        for one in shears.footprints:
            yield _grid(panel, effect, one.name, {"": one.shears[k], "ELU": shears.ultimate(k, one)})


def steel_areas(layer: Layer) -> dict[str, float]:
    """What depends on an ultimate area that cannot be had is absent."""
    need, possible = layer.need, layer.possible
    return {
        "ELU": math.nan if need.ultimate is None else need.ultimate,
        "ELS": need.service,
        "MINIMUM": need.least,
        "REPARTITION": layer.distribution,
        "REQUISE": layer.area if possible else math.nan,
        "POSEE": layer.bars.area if possible else math.nan,
    }


def _steel_grids(steel: Reinforcement) -> Iterator[Grid]:
    for layer in steel.layers:
        figures = {"MU": layer.ultimate, "MSER": layer.service, "MRB": layer.need.resisting}
        figures |= {"ESPACEMENT": layer.bars.spacing} if layer.possible else {}
        yield from (_grid(steel.panel, effect, layer.name, {"": value}) for effect, value in figures.items())
        yield _grid(steel.panel, "SECTION", layer.name, steel_areas(layer))
    for one in steel.verdicts:
        yield _grid(steel.panel, one.effect, one.case, {"": one.value, "LIMITE": one.limit, "VERIFIE": one.passed})


def _chart_grids(curves: Curves) -> Iterator[Grid]:
    request = curves.request
    items = [f"{request.side}{span:g}.E{spread:g}" for span in request.spans for spread in request.spreads]
    yield Grid(request.effect, curves.case, (curves.panel.name,), items, curves.values.reshape(1, -1))
