"""Loads that keep their place: dead load, cables, temperature and settlements."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS
from ccc69.girder.axis import beside
from ccc69.girder.influence import LATERAL, NORMAL, Influence
from ccc69.girder.model import DEFLECTION, SLOPE, TWIST
from ccc69.girder.plan import PlanBeam
from ccc69.loads.loading import Loading, Pattern
from ccc69.loads.survey import Extreme


@dataclass(frozen=True, eq=False)
class Imposed:
    """The effect of a deformation imposed on the girder, as a sum of any of three parts."""

    response: Pattern | None = None  # of the girder, to its free strains
    isostatic: Callable[[Floats], Floats] | None = None  # [(M, C, T, N, MZ), abscissa]
    in_plan: tuple[PlanBeam, Floats] | None = None  # the movements of the bearings

    def __call__(self, batch: Influence) -> Floats:
        total = self.response(batch) if self.response else np.zeros(len(batch))
        if self.isostatic:
            moment, torque, shear, normal, lateral = self.isostatic(beside(batch.pieces.girder, batch.span, batch.x))
            jumps = batch.dislocation
            total += -jumps[:, SLOPE] * moment + jumps[:, TWIST] * torque + jumps[:, DEFLECTION] * shear
            total += batch.plan[:, NORMAL] * normal + batch.plan[:, LATERAL] * lateral
        if self.in_plan:
            beam, movements = self.in_plan
            total += beam.weights(batch)[:, :-3] @ movements
        return total


@dataclass(frozen=True, eq=False)
class Multiples:
    """Each pattern, times whichever of its own amounts is worst. Dead load has the one amount 1."""

    amounts: Mapping[Pattern, tuple[float, ...]]
    most: int = 0  # if given, only so many patterns act: the worst ones

    def search(self, batch: Influence) -> Sequence[Extreme]:
        units = np.array([pattern(batch) for pattern in self.amounts])  # [pattern, row]
        ranges = [(min(own), max(own), min(max(0.0, min(own)), max(own))) for own in self.amounts.values()]
        low, high, least = np.array(ranges).T[..., None]
        extremes = []
        for sign in SIGNS:
            taken = np.where(sign * units > 0, high, np.where(units == 0, least, low))
            if self.most:
                taken *= np.argsort(np.argsort(-sign * units * taken, axis=0, kind="stable"), axis=0) < self.most
            loading = Loading(patterns=tuple(zip(self.amounts, taken, strict=True)))
            extremes.append(Extreme((units * taken).sum(axis=0), loading))
        return extremes
