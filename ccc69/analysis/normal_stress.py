"""SIGMA: the normal stresses on the top and bottom fibres, along the bridge.

With Y to the left and Z up from the centroid, the compressive stress is N/A + M·Z/XINER + MZ·Y/IZ:
an effect with its own influence line, searched like any other.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ccc69.analysis.peaks import peak_grids, span_peaks
from ccc69.analysis.sampling import Sampler
from ccc69.analysis.state import State
from ccc69.analysis.stations import Probes, Stations, critical_points
from ccc69.base.arrays import Floats, Ints, dot
from ccc69.base.records import dataclass
from ccc69.base.tables import EXTREMES, Grid, Table
from ccc69.girder.influence import Influence
from ccc69.loads.actions import Action
from ccc69.loads.combinations import Combination
from ccc69.loads.survey import Extreme, Survey
from ccc69.sections.shape import Shape

FIBRES = ("SUP", "INF")
_ON_FIBRE = 0.5  # of the extreme fibre's stress under M: a corner further in belongs to neither fibre


def fibre_corners(shape: Shape) -> Floats:
    """[fibre, (left corner, furthest point, right corner), (modulus for M, area, stress per lateral moment)]."""
    vertical, lateral = (dot(shape.bending_gradient(towards), shape.boundary.start) for towards in (1j, 1))
    fibres = []
    for height in (vertical, -vertical):
        eligible = np.where(height >= _ON_FIBRE * height.max(), height, -np.inf)
        # The second lean only chooses one end of a level fibre, so that round-off does not.
        chosen = [(eligible + lean * lateral).argmax() for lean in (1, 1e-6, -1)]
        fibres.append([(1 / vertical[k], shape.area, lateral[k]) for k in chosen])
    return np.array(fibres)


class _OfStresses(Survey):
    """A vertical load gives every corner of a section the same M, so it is searched once. No loading is kept."""

    def __init__(self, influence: Influence, moments: Survey, probe: Ints) -> None:
        super().__init__(influence, moments.load_of)
        self._moments, self._probe = moments, probe

    def extremes(self, action: Action) -> list[Extreme]:
        if not action.vertical:
            return super().extremes(action)
        return [Extreme(one.value[self._probe]) for one in self._moments.extremes(action)]


def _stresses(state: State, probes: Probes, cases: Sequence[Combination]) -> Floats:
    """[probe, case, (top fibre, bottom fibre, M), extreme]. M is only given where it acts alone."""
    alone = not state.bridge.has_actions
    corners = probes.interpolated(fibre_corners)[:, :, slice(1, 2) if alone else slice(None)]
    modulus, area, lateral = np.moveaxis(corners, -1, 0)  # each [probe, fibre, corner]
    # A row is the stress times the modulus. Those that are alike, as all are under M alone, are searched once.
    probe = np.broadcast_to(np.arange(len(probes))[:, None, None], modulus.shape)
    terms = np.stack([probe, modulus / area * (not alone), modulus * lateral * (not alone)], axis=-1) + 0.0
    rows, place = np.unique(terms.reshape(-1, 3), axis=0, return_inverse=True)
    (moment, normal, sideways), own = (
        (state.at(e, probes.span, probes.x) for e in ("M", "N", "MZ")),
        rows[:, 0].astype(int),
    )
    influence = moment[own] + normal[own] * rows[:, 1] + sideways[own] * rows[:, 2]
    survey = _OfStresses(influence, Survey(moment, state.loads), own)
    found = np.full((len(probes), len(cases), 3, 2), np.nan)
    for k, values in enumerate(case.values(survey) for case in cases):
        stresses = values[place.reshape(modulus.shape)] / modulus[..., None]  # [probe, fibre, corner, extreme]
        found[:, k, :2] = np.stack([stresses.max(axis=(2, 3)), stresses.min(axis=(2, 3))], axis=2)
        found[:, k, 2] = values if alone else np.nan
    return found


@dataclass(frozen=True)
class StressFacts:
    """What the note states beside the stresses."""

    stations: Stations
    cases: Mapping[str, Combination]
    moments: Floats | None = None  # [station, case, extreme], where M acts alone


def sigma_tables(state: State, stations: Stations, cases: Mapping[str, Combination]) -> Iterator[Table]:
    """SIGMA, then PICSIGMA. Each extreme is taken wherever across the fibre it occurs."""
    bridge = state.bridge
    sample = Sampler(lambda span, x: _stresses(state, Probes(bridge, span, x), [*cases.values()]))
    found = stations.extremes(sample(stations.probes.span, stations.probes.x))
    grids = [
        Grid(fibre, name, stations.labels, EXTREMES, found[:, case, k])
        for case, name in enumerate(cases)
        for k, fibre in enumerate(FIBRES)
    ]
    yield Table("SIGMA", grids, StressFacts(stations, cases, None if bridge.has_actions else found[:, :, 2]))

    def both_fibres(span: Ints, x: Floats) -> Floats:
        return sample(span, x)[:, :, :2].reshape(len(x), -1, 2, 1)

    spans = sorted(set(stations.span.tolist()))
    peaks, at = span_peaks(bridge, spans, critical_points(bridge), both_fibres), [f"T{k + 1}" for k in spans]
    grids = [g for k, fibre in enumerate(FIBRES) for g in peak_grids(fibre, cases, at, peaks[:, k::2], ("", ".X"))]
    yield Table("PICSIGMA", grids, cases)
