"""The usual ways of building a girder, written out as phases."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ccc69.base.records import dataclass
from ccc69.girder.model import RIGID, Girder
from ccc69.model.stages import SERVICE, Phase

_DIGITS = 3  # joints stand on a millimetre, so that the phases can be typed again as they are printed


@dataclass(frozen=True)
class Programme:
    """Its dates, in days."""

    day: float  # of the first phase
    cycle: float
    age: float
    delay: float  # from the last phase of concrete to the superstructures


@dataclass(frozen=True)
class Cantilevers:
    """The lengths of their pieces."""

    segment: float  # at most
    pier_segment: float
    closure: float
    traveller_weight: float
    lag: float  # days from one pier to the next


def bearing(girder: Girder) -> list[int]:
    """The span ends that bear."""
    return [k for k, support in enumerate(girder.supports) if support.bears]


def _hinges(girder: Girder, start: float, end: float) -> list[float]:
    """From the first abscissa, and short of the second."""
    return [x for x, support in zip(girder.origins, girder.supports, strict=True) if support.hinge and start <= x < end]


def _in_service(girder: Girder, phases: list[Phase], programme: Programme) -> list[Phase]:
    return [*phases, Phase(SERVICE, phases[-1].day + programme.delay, programme.age, (girder.extent,))]


def span_by_span(girder: Girder, programme: Programme, share: float) -> list[Phase]:
    """Each phase runs on past its support by a share of the next span, but not past a hinge."""
    x, (start, end) = [girder.origins[k] for k in bearing(girder)], girder.extent
    tips = [
        min([round(a + share * (b - a), _DIGITS) if share else a, *_hinges(girder, a, b)]) for a, b in pairwise(x[1:])
    ]
    phases = [
        Phase(f"P{k + 1}", programme.day + k * programme.cycle, programme.age, ((start, tip),))
        for k, tip in enumerate([*tips, end])
    ]
    return _in_service(girder, phases, programme)


def reaches(girder: Girder, closure: float) -> list[tuple[float, float]]:
    """Of both arms of each pier. They meet at midspan, or at a span's only hinge. An outer arm balances the inner."""
    x = [girder.origins[k] for k in bearing(girder)]
    arms = [x[1] - x[0] - closure]
    for a, b in pairwise(x[1:-1]):
        hinges = [at for at in _hinges(girder, a, b) if at > a]
        meeting = hinges[0] if len(hinges) == 1 else (a + b) / 2
        arms += [meeting - a - closure / 2, b - meeting - closure / 2]
    arms.append(x[-1] - x[-2] - closure)
    arms[0], arms[-1] = min(arms[:2]), min(arms[-2:])
    return list(zip(arms[::2], arms[1::2], strict=True))


def _tips(pier: float, arms: tuple[float, float], sizes: Cantilevers) -> list[tuple[float, float]]:
    """Of one pair of cantilevers, with no segment and then after each."""
    root = sizes.pier_segment / 2
    counts = [max(math.ceil((arm - root) / sizes.segment - 1e-9), 1) for arm in arms]

    def tip(side: int, cast: int) -> float:
        return round(pier + (2 * side - 1) * (root + (arms[side] - root) * min(cast / counts[side], 1)), _DIGITS)

    return [(tip(0, cast), tip(1, cast)) for cast in range(max(counts) + 1)]


def _growing(girder: Girder, programme: Programme, sizes: Cantilevers) -> Iterator[Phase]:
    """A phase for each day on which a pier gains segments. The travellers stand on the tips."""
    piers = bearing(girder)[1:-1]
    tips = [
        _tips(girder.origins[k], arms, sizes) for k, arms in zip(piers, reaches(girder, sizes.closure), strict=True)
    ]
    events = sorted(
        (round(programme.day + n * sizes.lag + cast * programme.cycle, _DIGITS), cast, n)
        for n, own in enumerate(tips)
        for cast in range(len(own))
    )
    standing: dict[int, tuple[float, float]] = {}
    count = 0
    for (day, cast, n), (next_day, _, _) in pairwise([*events, (math.inf, 0, 0)]):
        standing[n] = tips[n][cast]
        if next_day > day:
            extents = tuple(standing[n] for n in sorted(standing))
            travellers = tuple(x for extent in extents for x in extent) if sizes.traveller_weight else ()
            clamps = tuple(piers[n] for n in sorted(standing))
            weight = sizes.traveller_weight
            yield Phase(
                f"V{count}", day, programme.age, extents, clamps, travellers=travellers, traveller_weight=weight
            )
            count += 1


def _closing(girder: Girder, last: Phase, cycle: float, frees_early: bool) -> Iterator[Phase]:
    """The end spans, then the others from the start. A pier is freed once a closure has tied it to another support."""
    piers, extents = last.clamps, list(last.extents)
    extents[0] = girder.extent[0], extents[0][1]
    extents[-1] = extents[-1][0], girder.extent[1]
    for number in range(1, len(piers) + 1):
        if number > 1:
            extents[:2] = [(extents[0][0], extents[1][1])]
        tips = tuple(x for x in last.travellers if any(x in extent for extent in extents))
        last = replace(last, name=f"C{number}", day=last.day + cycle, extents=tuple(extents), travellers=tips)
        yield (last := replace(last, traveller_weight=last.traveller_weight * bool(tips)))
        clamps = piers[number:-1] if frees_early or number == len(piers) else piers
        if clamps != last.clamps:
            yield (last := replace(last, name=f"D{number}", clamps=clamps))


def by_cantilevers(girder: Girder, programme: Programme, sizes: Cantilevers) -> list[Phase]:
    """From each inner support. While the piers are clamped, they are held in twist too, and the hinges are locked."""
    supports, origins = girder.supports, girder.origins
    hinges = [k for k, support in enumerate(supports) if support.hinge]
    loose = [k for k in bearing(girder)[1:-1] if not supports[k].twist]
    phases = list(_growing(girder, programme, sizes))
    phases += _closing(girder, phases[-1], programme.cycle, not (hinges or loose))

    def held(phase: Phase) -> Phase:
        locked = [k for k in hinges if phase.clamps and any(a < origins[k] < b for a, b in phase.extents)]
        clamps = sorted({*locked, *(k for k in phase.clamps if supports[k].bending != RIGID)})
        return replace(phase, clamps=tuple(clamps), twist_holds=tuple(k for k in phase.clamps if k in loose))

    return _in_service(girder, [*map(held, phases)], programme)
