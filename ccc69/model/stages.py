"""How the girder is built, and how its concrete ages. Times are in days."""

from collections.abc import Iterable
from dataclasses import replace

from ccc69.base.records import dataclass
from ccc69.girder.model import RIGID, Girder, Part, Restraint

FINAL = "FINAL"  # the end of the bridge's life
# With no phases, the girder takes its own weight and its cables, then on the same day all the rest.
STRESSING, SERVICE = "INITIAL", "SERVICE"
_FREE = Restraint(0.0, 0.0)


@dataclass(frozen=True)
class Phase:
    """What stands on one day. Its restraints and travellers last until the next phase."""

    name: str
    day: float
    age: float  # of its new concrete
    extents: tuple[tuple[float, float], ...]  # of its parts, in order; two that touch are not joined
    clamps: tuple[int, ...] = ()  # span ends, from 0, that are held in bending; or hinges that are locked
    twist_holds: tuple[int, ...] = ()
    props: tuple[float, ...] = ()  # held in twist
    shores: tuple[float, ...] = ()  # props that are free in twist
    travellers: tuple[float, ...] = ()
    traveller_weight: float = 0.0

    def holds(self, start: float, end: float) -> bool:
        """Whether one part runs over the whole of a stretch."""
        return any(first <= start and end <= last for first, last in self.extents)

    def is_finished(self, girder: Girder) -> bool:
        """Whether the girder stands whole, on its own supports alone."""
        return self.holds(*girder.extent) and not (self.clamps or self.twist_holds or self.props or self.shores)

    @property
    def abscissae(self) -> tuple[float, ...]:
        """Of its tips, its props and its travellers."""
        return *(x for extent in self.extents for x in extent), *self.props, *self.shores, *self.travellers

    def parts(self, girder: Girder, released: Iterable[float] = ()) -> list[Part]:
        """`released` are further abscissae at which to have a span end: those of the props just removed."""
        held = dict.fromkeys(released, _FREE) | dict(zip(girder.origins, girder.supports, strict=True))
        for x in (girder.origins[k] for k in self.clamps):
            held[x] = replace(held[x], hinge=False, bending=RIGID if held[x].bears else 0.0)
        for x in (*self.props, *self.shores):
            held[x] = replace(held.get(x, _FREE), vertical=RIGID)
        for x in (*self.props, *(girder.origins[k] for k in self.twist_holds)):
            held[x] = replace(held[x], twist=RIGID)
        stops = [sorted({start, end, *(x for x in held if start < x < end)}) for start, end in self.extents]
        return [Part(tuple(own), tuple(held.get(x, _FREE) for x in own)) for own in stops]


@dataclass(frozen=True)
class Ageing:
    """The data of creep, shrinkage and relaxation."""

    law: str
    humidity: float  # per cent
    notional_size: float | None  # 2 × area / perimeter; None where the drawn sections give it
    last_day: float
    cement: str
    age: float  # at stressing, where there are no phases
    relaxation_class: int
    shrinkage: float | None  # this one and the next are final values, in place of the law's
    creep: float | None  # for a loading at 28 days
    steps: int  # for each tenfold of the time since a phase
