"""TAU: the largest shear stress along the bridge, under a shear force and a torque that act together.

The stress at a gauge is a·T + b·C: an effect with its own influence line, searched like any other.
Only gauges on the convex hull of the pairs ±(a, b) can govern, and most of those are ruled out by
the envelopes of T and C, which bound the stress from above.
"""

from collections.abc import Iterable, Mapping

import numpy as np

from ccc69.analysis.normal_stress import StressFacts
from ccc69.analysis.sampling import force_sampler
from ccc69.analysis.state import State
from ccc69.analysis.stations import Probes, Stations
from ccc69.base.arrays import Floats, Ints, Points, best_in_group, first_best
from ccc69.base.records import dataclass
from ccc69.base.tables import Grid, Table
from ccc69.girder.influence import Influence
from ccc69.loads.combinations import Combination, concomitants
from ccc69.loads.survey import Survey
from ccc69.sections.section import Section
from ccc69.sections.torsion import solve
from ccc69.sections.walls import Gauges, unit_stresses

# A corner of the hull is not searched if it stands out by less than this share of the largest a and b.
_FLAT = 1e-3
# Load A takes whole zones of a line, so that a stress may pass the bound from T and C by a little.
_MARGIN = 1.03
_AT_ONCE = 500  # rows: a survey of one batch keeps its lines, where a longer one unfolds them for every load
ITEMS = ("MAX", "MAX.T", "MAX.C", "MAX.Y", "MAX.Z")


@dataclass(frozen=True, eq=False)
class _Candidates:
    place: Points
    factors: Floats  # [gauge, (a, b)]
    searched: Ints  # the gauges that are enough to find the worst loading


def _gauges(section: Section, effect: str) -> Gauges:
    """With C taken about the centroid, as the girder gives it."""
    stresses = unit_stresses(section.shape)
    own = stresses.peaks if effect == "TAU" else stresses.means
    return Gauges(own.place, own.shear - solve(section.shape).shear_centre.real * own.torque, own.torque)


def _candidates(gauges: Gauges) -> _Candidates:
    """The hull is symmetric about the origin and a search gives both signs, so half of its corners are enough."""
    from scipy.spatial import ConvexHull

    factors = np.stack([gauges.shear, gauges.torque], axis=1)
    points = factors / np.maximum(np.abs(factors).max(axis=0), 1e-100)
    # Four points at the centre keep the hull from being flat.
    cloud = np.concatenate([points, -points, _FLAT * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])])
    corners = ConvexHull(cloud, qhull_options=f"W{_FLAT}").vertices
    # The furthest point leads, which settles a tie between mirror images.
    searched = [np.hypot(*points.T).argmax(), *np.sort(corners[corners < 2 * len(points)] % len(points))]
    return _Candidates(gauges.place, factors, np.array([*dict.fromkeys(searched)]))


class _Search:
    """Rows are the searched gauges of every station, station by station."""

    def __init__(
        self, state: State, combinations: Iterable[Combination], at: tuple[Ints, Floats], candidates: list[_Candidates]
    ) -> None:
        self.state, self.combinations = state, list(combinations)
        self.station = np.repeat(np.arange(len(candidates)), [len(own.searched) for own in candidates])
        self.span, self.x = at[0][self.station], at[1][self.station]
        self.factors = np.concatenate([own.factors[own.searched] for own in candidates])
        self.forces = np.zeros((len(self.combinations), len(self.station), 2))  # (T, C) under the worst loading
        self.sides = np.zeros(self.forces.shape[:2])  # 0 if that is the maximum of the line, 1 if its minimum

    def _stresses(self) -> Floats:
        return np.abs((self.forces * self.factors).sum(axis=2))

    def _bounds(self) -> Floats:
        """[combination, row]: as if the extremes of T and of C came together."""
        forces = [force_sampler(self.state, effect, self.combinations)(self.span, self.x)[..., 0] for effect in "TC"]
        parts = np.stack(forces, axis=-1) * self.factors[:, None, None]  # [row, combination, extreme, (T, C)]
        return np.maximum(parts.max(axis=2).sum(axis=2), -parts.min(axis=2).sum(axis=2)).T

    def _search(self, rows: Ints) -> float:
        """Returns how far the concomitant forces are from giving the stresses found."""
        if len(rows) > _AT_ONCE:
            return max(map(self._search, np.array_split(rows, -(-len(rows) // _AT_ONCE))))
        shear, torque = (self.state.at(effect, self.span[rows], self.x[rows]) for effect in "TC")
        factors, gap = self.factors[rows], 0.0
        survey = Survey(shear * factors[:, 0] + torque * factors[:, 1], self.state.loads)
        envelopes, worse = [one.envelope(survey) for one in self.combinations], []
        for high, low in envelopes:
            worse += [high.only(high.value >= -low.value), low.only(high.value < -low.value)]
        forces = concomitants(worse, Influence.stack([shear, torque]), np.arange(2 * len(rows)).reshape(2, -1))
        for k, (high, low) in enumerate(envelopes):
            upward = high.value >= -low.value
            self.forces[k, rows] = (forces[2 * k] + forces[2 * k + 1]).T
            self.sides[k, rows] = 1.0 - upward
            stress = np.where(upward, high.value, low.value)
            missed = np.abs((self.forces[k, rows] * factors).sum(axis=1) - stress)
            gap = max(gap, float(missed.max() / max(np.abs(stress).max(), 1e-6)))
        return gap

    def run(self) -> tuple[Floats, float]:
        """[combination, station, (T, C, a and b of the line loaded, its extreme)], and the residual of the check."""
        bounds = self._bounds()
        likeliest = best_in_group(self.station, bounds.sum(axis=0))
        gap = self._search(likeliest)
        contending = np.asarray((_MARGIN * bounds > self._stresses()[:, likeliest[self.station]]).any(axis=0))
        contending[likeliest] = False
        if contending.any():
            gap = max(gap, self._search(np.flatnonzero(contending)))
        worst = [
            np.column_stack([forces, self.factors, sides])[best_in_group(self.station, own)]
            for forces, sides, own in zip(self.forces, self.sides, self._stresses(), strict=True)
        ]
        return np.array(worst), gap


def _worst(candidates: _Candidates, found: Floats) -> list[float]:
    forces, search = found[:2], found[2:]
    stresses = np.abs(candidates.factors @ forces)
    gauge = int(first_best(stresses))
    place = candidates.place[gauge]
    return [stresses[gauge], *forces, place.real, place.imag, *candidates.factors[gauge], *search]


def worst_shears(
    state: State, probes: Probes, combinations: Mapping[str, Combination]
) -> tuple[dict[tuple[str, str], Floats], float]:
    """By effect and case, [probe, figure]; and the residual of the check. Both effects are searched in one go.

    The figures are ITEMS; a and b of that gauge; then a and b of the line that was loaded, and its extreme.
    """
    known: dict[tuple[str, str, str], _Candidates] = {}
    wanted = []
    for effect in ("TAU", "TAUMOY"):
        for k, (a, b, _) in enumerate(probes.between):
            if effect == "TAU" or all(len(s.shape.rings) > 1 and unit_stresses(s.shape).walls for s in (a, b)):
                if (key := (effect, a.name, b.name)) not in known:
                    known[key] = _candidates(Gauges.joined([_gauges(section, effect) for section in (a, b)]))
                wanted.append((effect, k, known[key]))
    index = [k for _, k, _ in wanted]
    search = _Search(state, combinations.values(), (probes.span[index], probes.x[index]), [own for *_, own in wanted])
    loadings, gap = search.run()
    values: dict[tuple[str, str], Floats] = {}
    for name, found in zip(combinations, loadings, strict=True):
        for (effect, k, own), loading in zip(wanted, found, strict=True):
            figures = _worst(own, loading)
            if (effect, name) not in values:
                values[effect, name] = np.full((len(probes), len(figures)), np.nan)
            values[effect, name][k] = figures
    return values, gap


def tau(state: State, stations: Stations, combinations: Mapping[str, Combination]) -> Table:
    """A station on a jump holds the worse of its two sides."""
    values, gap = worst_shears(state, stations.probes, combinations)
    grids = [
        Grid(effect, name, stations.labels, ITEMS, part[stations.worst(part[:, 0]), : len(ITEMS)])
        for (effect, name), part in values.items()
    ]
    return Table("TAU", grids, StressFacts(stations, combinations), {"SHEAR": gap})
