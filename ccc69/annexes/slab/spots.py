"""The places of a panel where its moments are sought."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ccc69.annexes.slab.model import CENTRE, EDGES, Panel, Patch, Plate
from ccc69.annexes.slab.plate import TOLERANCE, Surface, gap, surfaces
from ccc69.base.records import dataclass

MOMENTS = ("MA", "MB")
_EIGHTHS = (1, 2, 3, 5, 6, 7)


@dataclass(frozen=True)
class Spot:
    """A place where moments are sought."""

    name: str
    plate: Plate  # on a continuous edge, the panel with that edge clamped
    x: float
    y: float
    effects: tuple[str, ...]
    main: bool = False  # the bulletin has a chart for it
    scanned: bool = False
    support: tuple[int, float] | None = None  # the continuous edge that it is on, and the width of that support

    @property
    def clamped(self) -> bool:
        return "E" in self.plate.edges_at(self.x, self.y)


class SpotInfluence:
    """The surfaces of a spot, and how far they can be trusted."""

    def __init__(self, spot: Spot, detail: float) -> None:
        self.spot, self.detail = spot, detail
        self._levels: dict[int, dict[str, Surface]] = {}

    def surface(self, effect: str, traffic: bool, level: int = 1) -> Surface:
        """Vehicles also stand beyond a continuous edge. Spread loads are taken as the same on both sides of it."""
        spot = self.spot
        if level not in self._levels:
            self._levels[level] = surfaces(spot.plate, spot.x, spot.y, self.detail, level)
        own = self._levels[level][effect]
        return own.continued(*spot.support) if traffic and spot.support else own

    def error(self, effect: str, traffic: bool, loads: Sequence[list[Patch]]) -> float:
        """Against a coarser mesh; against a finer one if that leaves a doubt."""
        used = self.surface(effect, traffic)
        values = [used.under(load) for load in loads]
        for level in (0, 2):
            other = self.surface(effect, traffic, level)
            gaps = (
                gap(other.under(load), value, load, self.spot.plate) for load, value in zip(loads, values, strict=True)
            )
            if (error := max(gaps, default=0.0)) <= TOLERANCE:
                break
        return error


def given_points(panel: Panel) -> list[Spot]:
    """Those of the cards POINT."""
    return [Spot(f"P{k}", panel.plate, x, y, MOMENTS) for k, (x, y) in enumerate(panel.points, 1)]


def _edges(panel: Panel) -> Iterator[tuple[int, Spot]]:
    for edge, kind in enumerate(panel.plate.real_edges):
        plate, support = panel.plate, None
        if panel.continuity and EDGES[edge] in panel.continuity.edges:
            plate, support = plate.clamped(edge), (edge, panel.continuity.widths[edge // 2])
        if support or kind != "S":
            yield edge, Spot(EDGES[edge], plate, *plate.on_edge(edge), (plate.edge_moment(edge),), True, False, support)


def main_spots(panel: Panel) -> list[Spot]:
    """The centre, and the middle of each edge that is clamped, continuous or free."""
    return [Spot(CENTRE, panel.plate, panel.plate.width / 2, 0.0, MOMENTS, main=True), *dict(_edges(panel)).values()]


def scanned_spots(panel: Panel) -> Iterator[Spot]:
    """For the steel: unlike edges or a kerb move the peaks away from the middles. The digit counts eighths."""
    plate = panel.plate
    yield from (Spot(f"X{k}", plate, plate.width * k / 8, 0.0, MOMENTS, scanned=True) for k in _EIGHTHS)
    if not plate.finite:
        return
    # The panel and its loads are symmetric about y = 0 if its two ends are alike.
    middles = dict(_edges(panel))
    alike = plate.edges[2] == plate.edges[3] and (2 in middles) == (3 in middles)
    along = _EIGHTHS[:3] if alike else _EIGHTHS
    yield from (
        Spot(f"Y{k}", plate, plate.width / 2, plate.length * (k / 8 - 0.5), MOMENTS, scanned=True) for k in along
    )
    for edge, middle in middles.items():
        for k in along if edge < 2 else () if edge == 3 and alike else _EIGHTHS:
            x, y = plate.on_edge(edge, k / 8)
            yield replace(middle, name=f"{middle.name}{k}", x=x, y=y, main=False, scanned=True)
