"""A loading: the actual loads behind an extreme, one arrangement for each row of an influence."""

from collections.abc import Callable, Sequence
from dataclasses import field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ccc69.base.arrays import Floats, Ints, total_by
from ccc69.base.records import dataclass
from ccc69.girder.influence import Influence
from ccc69.girder.lines import integrals, values
from ccc69.girder.model import SLOPE

Records = NDArray[np.void]
# `side` says which side of a jump an axle is on: 1 after it, −1 before. It is 0 for a slice of a spread load.
# `pitch` and `roll` are couples, such as those of braking above the axis, that lower the deck ahead and on the left.
POINT = np.dtype([("row", int), *((name, float) for name in ("x", "side", "force", "offset", "pitch", "roll"))])
# `force` is per metre of axis. Where `developed` is 1, it is per metre of the patch's own length.
PATCH = np.dtype([("row", int), *((name, float) for name in ("start", "end", "force", "offset", "width", "developed"))])
# Loads read at a time, which bounds memory.
_AT_ONCE = 30_000
_NO_POINTS, _NO_PATCHES = np.zeros(0, POINT), np.zeros(0, PATCH)
# A load that is not searched for, such as dead load: its effect on each row, or [row, part] if it has several parts.
Pattern = Callable[[Influence], Floats]


def records(dtype: np.dtype[np.void], row: NDArray[Any], **columns: Any) -> Records:
    """Points or patches, from their columns."""
    table = np.zeros(len(row), dtype)
    table["row"] = row
    for name, column in columns.items():
        table[name] = column
    return table


@dataclass(frozen=True)
class Loading:
    """Point loads, patches and patterns, each on its own row."""

    points: Records = field(default_factory=lambda: _NO_POINTS)
    patches: Records = field(default_factory=lambda: _NO_PATCHES)
    patterns: tuple[tuple[Pattern, Floats], ...] = ()  # each with its factor on every row

    @classmethod
    def together(cls, parts: Sequence["Loading"]) -> "Loading":
        points, patches = (
            [_NO_POINTS, *(part.points for part in parts)],
            [_NO_PATCHES, *(part.patches for part in parts)],
        )
        patterns = tuple(pattern for part in parts for pattern in part.patterns)
        return cls(_end_to_end(points), _end_to_end(patches), patterns)

    def __mul__(self, factor: Floats) -> "Loading":
        """Each row's loads times its factor; those of a row with factor 0 are dropped."""

        def scaled(loads: Records, *amounts: str) -> Records:
            if not len(loads):
                return loads
            kept = loads.take(factor[loads["row"]].nonzero()[0])
            for amount in amounts:
                kept[amount] *= factor[kept["row"]]
            return kept

        patterns = tuple((pattern, (own.T * factor).T) for pattern, own in self.patterns)
        return Loading(scaled(self.points, "force", "pitch", "roll"), scaled(self.patches, "force"), patterns)

    def rows(self, first: int, count: int) -> "Loading":
        """The loads of some rows, renumbered from 0."""

        def taken(loads: Records) -> Records:
            kept = loads.take(((loads["row"] >= first) & (loads["row"] < first + count)).nonzero()[0])
            kept["row"] -= first
            return kept

        patterns = tuple((pattern, factor[first : first + count]) for pattern, factor in self.patterns)
        return Loading(taken(self.points), taken(self.patches), patterns)

    def effect(self, influence: Influence) -> Floats:
        """The effect of each row's loads on the same row of any influence."""
        return effects_on([self], influence, np.arange(len(influence))[None])[0, 0]


def effects_on(loadings: Sequence[Loading], influence: Influence, rows: Ints) -> Floats:
    """[loading, k, row]: the effect of each row's loads on the row `rows[k, row]` of an influence."""
    total, cells = np.zeros((len(loadings), *rows.shape)), np.arange(rows.size).reshape(rows.shape)
    acting = [(k, *own) for k, one in enumerate(loadings) for own in one.patterns if own[1].any()]
    units: dict[Pattern, list[Floats]] = {pattern: [] for _, pattern, _ in acting}
    kinds = []
    for parts, effects in (
        ([one.points for one in loadings], point_effects),
        ([one.patches for one in loadings], patch_effects),
    ):
        if any(counts := [*map(len, parts)]):
            loads = _end_to_end(parts)
            cell = cells.take(loads["row"], axis=1) + rows.size * np.arange(len(parts)).repeat(counts)
            kinds.append((loads, effects, rows.take(loads["row"], axis=1).ravel(), cell.ravel()))
    for first, batch in influence.batches():
        for pattern, found in units.items():
            found.append(pattern(batch))
        for loads, effects, target, cell in kinds:
            here = ((target >= first) & (target < first + len(batch))).nonzero()[0]
            for index in (here[start : start + _AT_ONCE] for start in range(0, len(here), _AT_ONCE)):
                own = loads.take(index % len(loads))
                own["row"] = target[index] - first
                total += total_by(cell[index], effects(own, batch), total.size).reshape(total.shape)
    unit = {pattern: np.concatenate(found).take(rows, axis=0) for pattern, found in units.items()}
    for k, pattern, factor in acting:
        total[k] += (unit[pattern] * factor).reshape(*rows.shape, -1).sum(axis=2)
    return total


def _end_to_end(parts: Sequence[Records]) -> Records:
    """As bytes: numpy would compare and copy the records field by field."""
    kind = parts[0].dtype
    return np.concatenate([part.view(np.uint8) for part in parts]).view(kind)


def point_effects(points: Records, batch: Influence) -> Floats:
    """Of each point, on its own row."""
    where = points["row"], points["x"], points["side"]
    ordinates, *couple = values([batch.load, batch.couple] if points["offset"].any() else [batch.load], *where)
    effects = points["force"] * (ordinates + points["offset"] * couple[0] if couple else ordinates)
    if points["pitch"].any():
        effects += points["pitch"] * batch.field(SLOPE).value(*where)
    if points["roll"].any():
        effects += points["roll"] * batch.couple.value(*where)
    return effects


def patch_effects(patches: Records, batch: Influence) -> Floats:
    """Of each patch, on its own row."""
    where, offset = (patches["row"], patches["start"], patches["end"]), patches["offset"]
    lines = [batch.load, batch.couple, *(batch.times_curvature if patches["developed"].any() else ())]
    centred, set_off, *curved = integrals(lines, *where)
    area = centred + offset * set_off
    if curved:
        load, couple = curved
        area -= patches["developed"] * (offset * load + (offset**2 + patches["width"] ** 2 / 12) * couple)
    return patches["force"] * area
