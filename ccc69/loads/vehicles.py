"""What a train and a vehicle are."""

from ccc69.base.records import dataclass
from ccc69.model.convoys import ANYWHERE


@dataclass(frozen=True)
class Train:
    """Loads at fixed distances along the deck from a reference point, each spread over its length."""

    loads: tuple[float, ...]
    distances: tuple[float, ...]
    lengths: tuple[float, ...] = ()  # none: they are all axles

    def __post_init__(self) -> None:
        object.__setattr__(self, "lengths", self.lengths or (0.0,) * len(self.loads))

    @property
    def weight(self) -> float:
        return sum(self.loads)

    @property
    def directions(self) -> tuple[int, ...]:
        """Both, unless turning round changes nothing."""
        both = min(self.distances) + max(self.distances)
        own = sorted(zip(self.distances, self.loads, self.lengths, strict=True))
        return (1,) if own == sorted((both - d, load, length) for d, load, length in own) else (1, -1)


@dataclass(frozen=True)
class File:
    """Trains that follow one another on one line."""

    train: Train
    ways: tuple[int, ...] = (1,)  # 1 as written, −1 turned round
    most: float = 1  # may be math.inf
    pitch: float = 0.0  # least distance between their reference points
    travel: tuple[float, float] = ANYWHERE  # of each reference point


@dataclass(frozen=True)
class Vehicle:
    """A train, with its size across the deck and how it may be repeated."""

    name: str
    train: Train  # heading towards greater abscissae; the reference is the front axle, or the middle of the tracks
    width: float  # taken across the roadway
    gauge: float  # between the centres of its two wheels or tracks; 0 if it has a single impact across
    impacts: tuple[tuple[float, float], ...]  # for each load: across and along, of one wheel or track
    in_file: float = 1  # how many may follow one another
    pitch: float = 0.0  # least distance between their reference points
    abreast: float = 1
