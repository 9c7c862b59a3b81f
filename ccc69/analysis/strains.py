"""Cables, temperature, settlements and horizontal forces, set on one girder."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.codes import regulation_of
from ccc69.codes.traffic import Traffic
from ccc69.girder.axis import fitted, profile_at
from ccc69.girder.model import Member, Profile
from ccc69.girder.pieces import Pieces, cut_into_pieces
from ccc69.girder.plan import PlanBeam
from ccc69.girder.strains import Quadrature, settling
from ccc69.loads.actions import Action, Kind
from ccc69.loads.files import Files
from ccc69.loads.horizontal import Braking, Turning
from ccc69.loads.imposed import Imposed, Multiples
from ccc69.loads.lm1 import LoadModel1
from ccc69.loads.survey import Load
from ccc69.loads.tendon import ISOSTATIC, laid
from ccc69.model.bridge import Bridge


class Strains:
    """Each part is worked out when it is first needed."""

    def __init__(self, bridge: Bridge, pieces: Pieces) -> None:
        self.bridge, self.pieces, self.girder, self.code = bridge, pieces, pieces.girder, regulation_of(bridge)
        self.tendons = [laid(cable, self.girder) for cable in bridge.cables]

    def load(self, action: Action, load_of: Callable[[Action], Load]) -> Load:
        """`load_of` gives the vehicles that cause a centrifugal force."""
        bridge, kind = self.bridge, action.kind
        if kind is Kind.SETTLEMENTS:
            return Multiples({partial(settling, k): (0.0, *own) for k, own in bridge.settlements.items()}, action.most)
        if kind is Kind.GRADIENT:
            return Multiples({self.gradient: bridge.gradients})
        if kind is Kind.TEMPERATURE:
            return Multiples({self.temperature: bridge.temperatures})
        if kind is Kind.BRAKING:
            return self.braking(action.name)
        if kind is Kind.CENTRIFUGAL:
            return self._turning(load_of(replace(self.code.turning, spread=0.0)), 1.0, weighs=False)
        if action.centrifugal:
            return self._turning(load_of(replace(action, centrifugal=0.0)), action.centrifugal, weighs=True)
        if kind is Kind.INITIAL_PRESTRESS:
            return Multiples({self._prestress([1.0] * len(self.tendons)): (1.0,)})
        total = self._final_prestress
        parts = {Kind.ISOSTATIC: Imposed(isostatic=total.isostatic), Kind.HYPERSTATIC: replace(total, isostatic=None)}
        return Multiples({parts.get(kind, total): (1.0,)})

    @cached_property
    def quadrature(self) -> Quadrature:
        marks = [*self.bridge.places.abscissa, *(mark for tendon in self.tendons for mark in tendon.marks)]
        if self.bridge.gradients:
            marks += [o + x for o, depth in zip(self.girder.origins, self._depths, strict=False) for x in depth.x]
        return Quadrature(self.pieces, marks)

    @property
    def _depths(self) -> list[Profile]:
        return [span.depth for span in self.bridge.spans if span.depth]

    @cached_property
    def beam(self) -> PlanBeam:
        """On the solver's pieces, cut again where the centrifugal force changes its law along a clothoid."""
        girder, pieces = self.girder, self.pieces
        if self.bridge.centrifugal and not all(span.curvature.uniform for span in girder.spans):
            changes = [0.0, *(sign / radius for radius in self.code.centrifugal_radii for sign in (1, -1))]
            pieces = cut_into_pieces(replace(girder, spans=tuple(_cut(span, changes) for span in girder.spans)))
        sizes = [(span.area, span.lateral_inertia) for span in self.bridge.spans]
        axial, bending = np.array([[1 / (girder.modulus * one) if one else 0.0 for one in both] for both in sizes]).T
        return PlanBeam(pieces, self.bridge.springs, axial, bending)

    def _prestress(self, shares: Sequence[float]) -> Imposed:
        """Isostatic and hyperstatic, with a share of each cable's initial force."""

        def isostatic(s: Floats) -> Floats:
            parts = (share * tendon.isostatic(s) for share, tendon in zip(shares, self.tendons, strict=True))
            return sum(parts, np.zeros((len(ISOSTATIC), len(s))))

        points, girder = self.quadrature, self.girder
        moment, torque, _, normal, lateral = isostatic(points.s)
        bending = girder.modulus * profile_at(girder, [span.inertia for span in girder.spans], points.s)
        torsion = girder.modulus * profile_at(girder, [span.torsion for span in girder.spans], points.s)
        response = points.response(moment / bending, torque * girder.modulus_ratio / torsion)
        if not self.bridge.restrains_cables:
            return Imposed(response, isostatic)
        strain, bend = -normal * self.beam.axial[points.span], lateral * self.beam.bending[points.span]
        movements = self.beam.under_strains(points.s, strain * points.weights, bend * points.weights)
        return Imposed(response, isostatic, (self.beam, movements))

    @cached_property
    def _final_prestress(self) -> Imposed:
        return self._prestress([1 - cable.loss for cable in self.bridge.cables])

    @cached_property
    def gradient(self) -> Imposed:
        """Of 1 °C. A warmer top makes the girder hog."""
        curvature = -(self.bridge.material.expansion or 0.0) / profile_at(self.girder, self._depths, self.quadrature.s)
        return Imposed(self.quadrature.response(curvature, 0 * curvature))

    @cached_property
    def temperature(self) -> Imposed:
        """Of 1 °C."""
        points, expansion = self.quadrature, self.bridge.material.expansion or 0.0
        return Imposed(in_plan=(self.beam, self.beam.under_strains(points.s, expansion * points.weights, 0 * points.s)))

    def braking(self, system: str) -> Braking:
        """That of a traffic system, unless the bridge gives its own force."""
        bridge, force = self.bridge, self.bridge.braking
        length = self.girder.length + sum(self.girder.overhangs)
        assert force
        size = force.force or self.code.braking_force(system, Traffic(bridge).roadway, bridge.rules, length)
        return Braking(size, np.array(force.heights), self.beam, self.code.skidding)

    @cached_property
    def centrifugal_share(self) -> Floats:
        """[piece of the beam, coefficient]: the force to the left, over the weight."""
        curvature = self.beam.curvature
        return fitted(-np.sign(curvature.mean(axis=1, keepdims=True)) * self.code.centrifugal_share(np.abs(curvature)))

    def _turning(self, vehicles: Load, ratio: float, weighs: bool) -> Turning:
        assert self.bridge.centrifugal and isinstance(vehicles, Files | LoadModel1)
        return Turning(
            vehicles, self.centrifugal_share * ratio, np.array(self.bridge.centrifugal.heights), self.beam, weighs
        )


def _cut(span: Member, curvatures: Sequence[float]) -> Member:
    first, last = span.curvature.values
    if first == last:
        return span
    known = np.array([*span.stations, *span.curvature.x, *span.inertia.x, *span.torsion.x])
    cuts = [span.length * (one - first) / (last - first) for one in curvatures]
    added = [x for x in cuts if 0 < x < span.length and np.abs(known - x).min() > 1e-6]
    return replace(span, stations=(*span.stations, *added))
