"""What stands at each station: the concrete, the cables and the bars. All is from the centroid."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from ccc69.analysis.state import State
from ccc69.base.arrays import Floats, Ints
from ccc69.base.records import dataclass
from ccc69.girder.axis import beside
from ccc69.loads.tendon import ISOSTATIC
from ccc69.model.actions import Cable
from ccc69.model.spans import SpanSections
from ccc69.model.verification import BarLayer
from ccc69.sections.between import shapes_between
from ccc69.sections.net import Ducts, NetSection
from ccc69.sections.shape import Shape


@dataclass(frozen=True)
class CableAt:
    """A cable, where it crosses a section."""

    cable: Cable
    place: complex
    force: float  # mean and final, of all its tendons
    cosine: float  # of its angle with the axis

    @property
    def ducts(self) -> Ducts:
        return Ducts(self.place, self.cable.duct or 0.0, self.cable.count)

    @property
    def known(self) -> bool:
        """Its steel is described well enough to count in the resistance."""
        return bool(self.cable.area and self.cable.modulus and self.cable.proof_stress)


@dataclass(frozen=True)
class CrossSection:
    """A place has one, or two if it lies between sections that are not drawn alike."""

    probe: int
    name: str
    shape: Shape
    tapers: tuple[float, float]  # how fast the top and the soffit move away from the centroid, going forward
    cables: tuple[CableAt, ...]
    bars: tuple[tuple[float, float], ...]  # the height and the area of each layer

    @property
    def prestressed(self) -> bool:
        return bool(self.cables)

    @cached_property
    def net(self) -> NetSection:
        """The gross section, if its ducts would leave none."""
        net = NetSection.of(self.shape, [one.ducts for one in self.cables])
        return net if net.sound else NetSection.of(self.shape)

    @property
    def misplaced(self) -> bool:
        """A cable is above or below the concrete, or the ducts take it all."""
        outside = any(not -self.shape.bottom <= one.place.imag <= self.shape.top for one in self.cables)
        return outside or not NetSection.of(self.shape, [one.ducts for one in self.cables]).sound

    def in_lower_half(self, z: float) -> bool:
        return z < (self.shape.top - self.shape.bottom) / 2

    def bars_level(self, lower: bool) -> float | None:
        """The height of the centroid of the bars in one half of the depth, if it has any."""
        own = [(z, area) for z, area in self.bars if self.in_lower_half(z) == lower]
        return sum(z * area for z, area in own) / sum(area for _, area in own) if own else None


def _tapers(drawn: SpanSections, x: float) -> tuple[float, float]:
    k = int(np.clip(np.searchsorted(drawn.x, x), 1, len(drawn.x) - 1))
    (before, after), length = (one.shape for one in drawn.sections[k - 1 : k + 1]), drawn.x[k] - drawn.x[k - 1]
    return ((after.top - before.top) / length, (after.bottom - before.bottom) / length) if length else (0.0, 0.0)


def _cables(state: State, s: Floats) -> Iterator[list[CableAt]]:
    crossing = []
    for index, tendon in enumerate(state.loads.strains.tendons if state.bridge.cables else ()):
        (y, z), initial = tendon.place(s), tendon.initial_force(s)
        cosine = tendon.isostatic(s)[ISOSTATIC.index("N")] / np.maximum(initial, 1e-100)
        crossing.append((tendon.cable, tendon.covers(s), y + 1j * z, state.loads.final_force(index, s), cosine))
    for k in range(len(s)):
        yield [
            CableAt(cable, complex(place[k]), float(force[k]), float(cosine[k]))
            for cable, covers, place, force, cosine in crossing
            if covers[k]
        ]


def cross_sections(state: State, span: Ints, x: Floats, layers: Sequence[BarLayer]) -> list[CrossSection]:
    """At abscissae from the start of spans that are drawn."""
    girder, found = state.bridge.girder, []
    s = beside(girder, span, x)
    for k, cables in enumerate(_cables(state, s)):
        drawn = state.bridge.spans[span[k]].drawn
        assert drawn
        first, second, share = drawn.around(float(x[k]))
        tapers, name = _tapers(drawn, s[k] - girder.origins[span[k]]), first.name + f" → {second.name}" * bool(share)
        for shape in shapes_between(first.shape, second.shape, round(share, 9)):
            bars = tuple(
                (layer.z + (shape.top if layer.z < 0 else -shape.bottom), layer.area)
                for layer in layers
                if layer.start <= s[k] <= layer.end
            )
            found.append(CrossSection(k, name, shape, tapers, tuple(cables), bars))
    return found
