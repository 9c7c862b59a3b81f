"""The name of a load. Combinations are made of these; a structural state turns each into a search."""

from enum import Enum

from ccc69.base.records import dataclass


class Kind(Enum):
    """Each value is a result key."""

    DEAD = "PERMANENTE"
    STRUCTURE = "QST"  # this one and the next are the two parts of DEAD
    SUPERSTRUCTURE = "QSUP"
    CASE = "CAS"
    FOOTWAYS = "TROTTOIRS"
    A = "A"
    LM1 = "LM1"
    LM4 = "LM4"
    VEHICLE = "B"
    MILITARY = "CHAR"
    CONVOY = "CONVOI"
    PRESTRESS = "TOTAL"
    ISOSTATIC = "ISOSTATIQUE"
    HYPERSTATIC = "HYPERSTATIQUE"
    INITIAL_PRESTRESS = "INITIAL"
    SHRINKAGE = "RETRAIT"
    CONSTRUCTION = "CONSTRUCTION"  # all the permanent actions, in the worst phase
    SETTLEMENTS = "TASSEMENT"
    GRADIENT = "GRADIENT"
    TEMPERATURE = "TEMPERATURE"
    BRAKING = "FREINAGE"
    CENTRIFUGAL = "CENTRIFUGE"  # without the weight of its vehicles

    __hash__ = object.__hash__  # that of Enum is slow, and actions are looked up all the time


_IN_PLAN = {Kind.TEMPERATURE, Kind.BRAKING, Kind.CENTRIFUGAL, Kind.SHRINKAGE, Kind.CONSTRUCTION}
_IN_PLAN |= {Kind.PRESTRESS, Kind.ISOSTATIC, Kind.HYPERSTATIC, Kind.INITIAL_PRESTRESS}
# The item SYSTEME holds a position in this list. Add at the end only.
SYSTEMS = ("-", "A", "Bc", "Bt", "Br", "Mc80", "Mc120", "Me80", "Me120", "LM1", "LM2", "LM4", "CONVOI")


@dataclass(frozen=True)
class Action:
    """Two equal actions are one load, searched for once."""

    kind: Kind
    name: str = ""  # of the vehicle, the convoy or the system that brakes; or the one case to take
    static: bool = False  # without δ
    spread: float = 1.0  # LM1: the factor on the spread load, over that on the tandems
    centrifugal: float = 0.0  # the factor on the centrifugal force, over that on the weight
    most: int = 0  # settlements: how many supports may move, if not all
    widened: bool = False  # with Guyon and Massonnet's factor on its bending moments
    when: str = ""  # a permanent action with its history: after the last phase, or at the end of life
    ranged: bool = False  # with the worse of the characteristic forces of the cables

    @property
    def system(self) -> str:
        """Its entry in SYSTEMS, if it is one of the regulation's traffic systems."""
        if self.kind in (Kind.A, Kind.LM1, Kind.LM4):
            return str(self.kind.value)
        return self.name if self.kind in (Kind.VEHICLE, Kind.MILITARY) else ""

    @property
    def key(self) -> str:
        """As the case of a table that lists loads of several kinds."""
        return self.system.upper() or f"{self.kind.value}.{self.name}".removesuffix(".")

    @property
    def vertical(self) -> bool:
        """It has no effect in plan."""
        return self.kind not in _IN_PLAN and not self.centrifugal


DEAD = Action(Kind.DEAD)
