"""The moments of a panel under dead load, footways and traffic, and their combinations."""

from collections.abc import Iterator, Mapping

import numpy as np

from ccc69.annexes.slab.frame import released_share
from ccc69.annexes.slab.model import CENTRE, Panel, Patch
from ccc69.annexes.slab.plate import Surface, detail_near
from ccc69.annexes.slab.search import Search, Stance, patches
from ccc69.annexes.slab.spots import Spot, SpotInfluence, given_points, main_spots, scanned_spots
from ccc69.annexes.slab.systems import WHEEL, System, dynamic_of, systems_of
from ccc69.base.arrays import first_best
from ccc69.base.records import dataclass

OWN_WEIGHT, FOOTWAYS = "PERMANENTE", "TROTTOIR"
SMALLEST_WHEEL = 0.2  # metres: the detail that a surface must resolve
_CELLS = 12  # in each element, to find where a footway is adverse


@dataclass(frozen=True, eq=False)
class Row:
    """One moment at one spot. Pairs hold the maximum, then the minimum."""

    spot: Spot
    effect: str
    surface: Surface  # for the traffic
    dead: float
    footways: tuple[float, float]
    placements: dict[str, tuple[Stance, Stance]]
    error: float


@dataclass(frozen=True)
class DesignMoment:
    """The parts of a combination, each with all its coefficients."""

    dead: float
    footways: float
    traffic: float
    system: System | None

    @property
    def total(self) -> float:
        return self.dead + self.footways + self.traffic


@dataclass(frozen=True)
class Release:
    """What the box frame does to the sagging moments at the centre, under one load."""

    centre: float
    clamping: float  # the mean of both edges under the same load, as a magnitude
    added: float

    @property
    def ratio(self) -> float:
        return 1 + self.added / self.centre if self.centre > 0 else 1.0


class Moments:
    """Every load's moments, at every spot of one panel."""

    def __init__(self, panel: Panel, factors: Mapping[str, Mapping[str, float]]) -> None:
        self.panel, self.factors = panel, factors
        self.systems = {system.name: system for system in systems_of(panel)}
        self.dynamics = [dynamic_of(panel, tuple(self.systems.values()), military) for military in (False, True)]
        spots = [*main_spots(panel), *given_points(panel), *(scanned_spots(panel) if panel.steel else ())]
        self.rows = [row for spot in spots for row in self._rows(spot)]
        self.share = 0.0
        self.releases: dict[str, Release] = {}
        if panel.frame and panel.thickness:
            self.share = released_share(panel.frame, panel.plate.width, panel.thickness.slab)
            self.releases = dict(self._releases())

    def _rows(self, spot: Spot) -> Iterator[Row]:
        panel, plate = self.panel, spot.plate
        dead = [band.patch(plate, spot.y) for band in panel.dead]
        influence = SpotInfluence(spot, min(detail_near(plate, dead, spot.x, spot.y), SMALLEST_WHEEL + panel.spread))
        for effect in spot.effects:
            own, surface = influence.surface(effect, traffic=False), influence.surface(effect, traffic=True)
            placements = {
                name: Search(surface, (spot.x, spot.y), system, panel.spread).extremes()
                for name, system in self.systems.items()
            }
            loads = [patches(surface, self.systems[n], panel.spread, p) for n, pair in placements.items() for p in pair]
            error = max(influence.error(effect, False, [dead]), influence.error(effect, True, loads))
            yield Row(spot, effect, surface, own.under(dead), self._footways(own), placements, error)

    def _footways(self, surface: Surface) -> tuple[float, float]:
        """Loaded only where they are adverse."""
        parts = [np.zeros(1)]
        for band in self.panel.footways:
            x, y = surface.across.cells(band.low, band.high, _CELLS), surface.along.cells(-np.inf, np.inf, _CELLS)
            areas = np.outer(np.diff(x), np.diff(y))
            parts.append((band.weight / (band.high - band.low) * areas * surface.over_cells(x, y)).ravel())
        values = np.concatenate(parts)
        return float(values[values > 0].sum()), float(values[values < 0].sum())

    def impacts(self, row: Row, system: System, side: int) -> list[Patch]:
        return patches(row.surface, system, self.panel.spread, row.placements[system.name][side])

    def _releases(self) -> Iterator[tuple[str, Release]]:
        panel, centre = self.panel, self.rows[0]
        edges = [row.surface for row in self.rows if row.spot.name in ("GAUCHE", "DROITE")]
        loads = {OWN_WEIGHT: [band.patch(panel.plate, 0.0) for band in panel.dead]}
        if panel.footways:
            loads[FOOTWAYS] = [band.patch(panel.plate, 0.0) for band in panel.footways]
        loads |= {name: self.impacts(centre, system, 0) for name, system in self.systems.items()}
        for name, load in loads.items():
            clamping = -sum(edge.under(load) for edge in edges) / 2
            yield name, Release(centre.surface.under(load), clamping, self.share * clamping)

    def dynamic(self, system: System) -> float:
        found = self.dynamics[system.military]
        return found.value if found else 1.0

    def traffic_factor(self, system: System, state: str) -> float:
        """All but bc and bt."""
        return self.dynamic(system) * self.factors[state]["MILITAIRE" if system.military else "Q"]

    def _adjusted(self, row: Row, load: str, value: float) -> float:
        """Continuity and the box frame change the sagging moments only."""
        if value <= 0 or row.spot.clamped:
            return value
        if self.panel.continuity:
            value *= self.panel.continuity.reduction
        at_centre = row.spot.name == CENTRE or (row.spot.x, row.spot.y) == (self.panel.plate.width / 2, 0.0)
        return value * self.releases[load].ratio if at_centre and load in self.releases else value

    def extreme(self, row: Row, state: str, side: int) -> DesignMoment:
        factors, sign = self.factors[state], 1 - 2 * side
        dead = self._adjusted(row, OWN_WEIGHT, row.dead) * factors["G" if sign * row.dead > 0 else "GMIN"]
        footways = self._adjusted(row, FOOTWAYS, row.footways[side]) * factors["TROTTOIR"]
        choices = [DesignMoment(dead, footways, 0.0, None)]
        for name, system in self.systems.items():
            traffic = self._adjusted(row, name, row.placements[name][side].value) * self.traffic_factor(system, state)
            # The wheel on the footway takes the place of the crowd.
            choices.append(DesignMoment(dead, 0.0 if name == WHEEL else footways, traffic, system))
        return choices[int(first_best(np.array([sign * (choice.footways + choice.traffic) for choice in choices])))]

    def chief_side(self, row: Row) -> int:
        """The side of the envelope that is larger in size."""
        high, low = (self.extreme(row, "ELU", side).total for side in range(2))
        return int(-low > high)
