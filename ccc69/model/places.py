"""Where results are reported, and the rows of effects that the tables share."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from ccc69.base.arrays import Floats, Ints
from ccc69.base.tables import Grid
from ccc69.girder.model import MOMENT, SHEAR, TORQUE, Girder

IN_SECTIONS, REACTIONS, MOVEMENTS = ("M", "C", "T"), ("R", "RC", "RM"), ("W", "PHI", "THETA")
IN_PLAN, AT_BEARINGS = ("N", "MZ"), ("HL", "HT", "UL", "UT")


class Places:
    """Rows are M, C and T at every section, then the reactions at every span end. Named sections come last."""

    def __init__(self, girder: Girder, divisions: Sequence[int], named: Sequence[tuple[str, float]] = ()) -> None:
        counts = [count + 1 for count in divisions]
        origins, lengths = girder.origins, [span.length for span in girder.spans]
        # On a span end, a named section lies just after it.
        own = [bisect_right(origins, x, 1, len(counts)) - 1 for _, x in named]
        self.span: Ints = np.array([k for k, count in enumerate(counts) for _ in range(count)] + own)
        regular = [
            x
            for length, n in zip(lengths, divisions, strict=True)
            for x in (*(k * (length / n) for k in range(n)), length)
        ]
        further = [min(x - origins[k], lengths[k]) for k, (_, x) in zip(own, named, strict=True)]
        self.x: Floats = np.array(regular + further, float)
        self.abscissa: Floats = np.array(origins)[self.span] + self.x  # along the whole girder
        self.named = range(sum(counts), sum(counts) + len(named))
        names = [name for name, _ in named]
        self.numbers = (*[str(n) for count in counts for n in range(count)], *names)  # in its span
        self.labels = (*[f"T{k}S{n}" for k, count in enumerate(counts, 1) for n in range(count)], *names)
        self.span_labels = tuple(f"T{k + 1}" for k in range(len(counts)))
        self.support_labels = tuple(f"A{k + 1}" for k in range(len(counts) + 1))
        self.of_span = [slice(a, b) for a, b in pairwise(accumulate(counts, initial=0))]
        self.span_ends: Ints = np.array([(part.start, part.stop - 1) for part in self.of_span]).ravel()
        # The span ends that have a reaction of each kind.
        forces = {"R": SHEAR, "RC": TORQUE} | ({"RM": MOMENT} if any(one.bending for one in girder.supports) else {})
        self.reacting = {
            e: [k for k, one in enumerate(girder.supports) if one.resists(force)] for e, force in forces.items()
        }
        # The sections on both sides of every support that bears.
        self.beside_supports: Ints = self.span_ends[
            [girder.supports[(k + 1) // 2].bears for k in range(2 * len(counts))]
        ]
        self.at = dict.fromkeys(IN_SECTIONS + MOVEMENTS + IN_PLAN, self.labels)
        self.at |= dict.fromkeys(REACTIONS + AT_BEARINGS, self.support_labels)
        self.rows = self.rows_of((*IN_SECTIONS, *self.reacting))

    def rows_of(self, effects: Sequence[str]) -> dict[str, slice]:
        """Where each effect is, when they are stacked in this order."""
        bounds = pairwise(accumulate((len(self.at[effect]) for effect in effects), initial=0))
        return {effect: slice(a, b) for effect, (a, b) in zip(effects, bounds, strict=True)}

    def __len__(self) -> int:
        return len(self.labels)

    def grids(self, case: str, items: Sequence[str], values: Floats, effects: Sequence[str] = ()) -> list[Grid]:
        """A grid for each effect, from values on every row."""
        values = values.reshape(len(values), len(items))
        rows = self.rows_of(effects) if effects else self.rows
        return [Grid(effect, case, self.at[effect], items, values[part]) for effect, part in rows.items()]

    @cached_property
    def _in_order(self) -> list[Ints]:
        """The sections of each span, with the named ones in their places."""
        return np.split(np.lexsort((self.x, self.span)), np.bincount(self.span).cumsum()[:-1])

    def by_sheet(self, effect: str) -> Iterator[tuple[int | None, Ints]]:
        """What one sheet holds: a span and its sections, or no span and the supports that react."""
        if effect not in REACTIONS:
            yield from enumerate(self._in_order)
        elif self.reacting[effect]:
            yield None, np.array(self.reacting[effect])
