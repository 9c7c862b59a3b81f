"""Whether a girder can move without deforming. This depends on its geometry alone."""

from collections.abc import Sequence

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.girder.model import DEFLECTION, SLOPE, TWIST
from ccc69.girder.pieces import Pieces

# Below this restraint, the geometry is that of a mechanism to about a millimetre, and round-off,
# which grows as its inverse square, would reach the printed figures.
_MECHANISM = 5e-6
_WEAK = 0.01
# In radians. Eccentric loads then twist a girder with no twist restraint, however many spans it has.
_SLIGHTEST_KINK = 0.045


@dataclass(frozen=True)
class Motion:
    """The rigid motion that the supports resist least."""

    restraint: float  # movement forced on the supports, per unit of the motion: 0 for a mechanism
    spans: tuple[int, ...]  # the spans that move, from 0
    rolls: bool  # in one piece about the line of the supports, none of which is held in twist
    hinges: tuple[int, ...]  # the span ends that fold, from 0
    bearings: tuple[int, ...]  # every span end that bears, from 0
    aligned: bool  # no support is held in twist, and each is nearly in line with its neighbours

    @property
    def free(self) -> bool:
        return self.restraint < _MECHANISM

    @property
    def weak(self) -> bool:
        return self.restraint < _WEAK or self.aligned


class _Linkage:
    """The spans as rigid bodies. Its unknowns are the motion of the first section, then the fold of each hinge."""

    def __init__(self, pieces: Pieces) -> None:
        girder = pieces.girder
        self.hinges = [k for k, support in enumerate(girder.supports) if support.hinge]
        across = pieces.across[:, :3, :3]
        size, bay = 3 + len(self.hinges), girder.longest_reach
        to_bays = pieces.units[DEFLECTION] / bay
        here = np.eye(3, size)
        sinks, tilts, turns, shapes = [], [], [], []
        for k, support in enumerate(girder.supports):
            if support.bears:
                sinks.append(here[DEFLECTION] * to_bays)
            if support.twist:
                tilts.append(support.tilt[0] * here[SLOPE] + support.tilt[1] * here[TWIST])
            if support.bending:
                turns.append(support.tilt[1] * here[SLOPE] - support.tilt[0] * here[TWIST])
            if support.hinge:
                here[[SLOPE, TWIST], 3 + self.hinges.index(k)] += support.tilt[1], -support.tilt[0]
            if k < len(girder.spans):
                # A span counts by its length, so that neither a joint nor a short link changes the verdict.
                share = girder.spans[k].length / bay
                weights = np.array([[to_bays], [min(share, 1.0)], [1.0]]) * share**0.5
                shapes.append(np.concatenate([here * weights, across[k] @ here * weights]))
                here = across[k] @ here
        self.shapes = np.stack(shapes)  # [span, movement of an end, unknown]
        self.held = np.array([*sinks, *tilts, *turns, *np.zeros((size, size))])
        self.holds_twist = bool(tilts)
        # The levers of the first section's slope and twist are the plan coordinates of a support.
        self.points = np.array([complex(sink[SLOPE], sink[TWIST]) for sink in sinks])

    def weakest(self, folding: Sequence[int]) -> tuple[float, Floats]:
        """The least restraint when only some hinges may fold, and how much each span then moves."""
        unknowns = [0, 1, 2, *(3 + self.hinges.index(k) for k in folding)]
        shapes = self.shapes[..., unknowns]
        # Measure a motion by what the spans do, not by the unknowns: a long chain has long levers.
        to_unknowns = np.linalg.inv(np.linalg.qr(shapes.reshape(-1, len(unknowns)), mode="r"))
        _, restraints, motions = np.linalg.svd(self.held[:, unknowns] @ to_unknowns, full_matrices=False)
        return float(restraints[-1]), np.abs(shapes @ (to_unknowns @ motions[-1])).max(axis=1)

    @property
    def aligned(self) -> bool:
        chords = np.diff(self.points)
        kinks = np.abs(np.angle(chords[1:] * chords[:-1].conj()))
        return not self.holds_twist and bool((kinks < _SLIGHTEST_KINK).all())


def weakest_motion(pieces: Pieces) -> Motion:
    """Free, if the girder is a mechanism."""
    linkage = _Linkage(pieces)
    bearings = tuple(k for k, support in enumerate(pieces.girder.supports) if support.bears)
    folding = linkage.hinges
    restraint, moves = linkage.weakest(folding)
    noticeable = -1.0
    if restraint < _WEAK:
        # Several motions may be free at once. Lock every hinge that is not needed, to name just one.
        limit, left = _MECHANISM if restraint < _MECHANISM else _WEAK, restraint
        for hinge in reversed(linkage.hinges):
            fewer = [k for k in folding if k != hinge]
            if (found := linkage.weakest(fewer))[0] < limit:
                folding, (left, moves) = fewer, found
        if folding:
            noticeable = max(2 * left, 1e-9) * moves.max()
    elif linkage.aligned:
        folding = []
    spans = tuple(np.flatnonzero(moves > noticeable).tolist())
    return Motion(
        restraint,
        spans,
        rolls=not folding and not linkage.holds_twist and len(bearings) > 1,
        hinges=tuple(k for k in folding if len(bearings) > 1 and (k in spans or k - 1 in spans)),
        bearings=bearings,
        aligned=linkage.aligned,
    )
