"""ROTVIR and its four right-hand sides: the terms of the 1969 force method, as a checker wants them."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ccc69.analysis.lines import unit_areas, unit_lines
from ccc69.analysis.state import State
from ccc69.base.arrays import Floats
from ccc69.base.tables import Grid, Table
from ccc69.girder.influence import Influence
from ccc69.model.places import IN_SECTIONS, Places
from ccc69.subprograms.force_method import ForceMethod, RightHandSide, support_case

# Each with the unit load that it is for, and whether that is spread over a span.
_SIDES = {"EFCOCC": (0, False), "COCOCC": (1, False), "EFREPA": (0, True), "COREPA": (1, True)}
_DEF = {"DEF1": (0, 0), "DEF2": (1, 1), "DEF3": (2, 2), "DEF4": (0, 1), "DEF5": (0, 2), "DEF6": (1, 2)}


def _residuals(state: State, method: ForceMethod | None, side: RightHandSide | None) -> dict[str, float]:
    """The reactions must add up to a unit load, and to nothing under a unit couple, wherever it stands.

    The unknowns of the force method must be the same effects from the general solver.
    """
    places, unknowns = state.places, method.unknowns if method else []
    rows = [places.rows[u.effect].start + places.span_ends[2 * u.span + u.at_end] for u in unknowns]
    ends, reactions = state.in_sections(IN_SECTIONS)[np.array(rows, int)], state.influence("R")
    both = Influence.stack([ends, reactions])
    ordinates = unit_lines(state, both)
    load, couple = ordinates[:, len(rows) :].sum(axis=1)
    found = {"REACTIONS": float(max(np.abs(load - 1).max(), np.abs(couple).max()))}
    if not (method and side and unknowns):
        return found
    own, general, count = side.unknowns.transpose(2, 0, 1), ordinates[:, : len(rows)], places.named.start
    length = method.cantilevers.length.max()
    gaps = np.abs(own[..., :count] - general[..., :count])
    # Both methods have their own rule for a couple that stands exactly on a cut.
    gaps[..., places.span_ends] = 0.0
    gap = max(gaps.max(), np.abs(own[..., count:] - unit_areas(state, both)[:, : len(rows)]).max() / length)
    return {"FORCES": float(gap / max(np.abs(general).max(), length / 10)), **found}


def _radius(method: ForceMethod, span: int) -> float:
    return 1 / (abs(float(method.cantilevers.curvature[span])) or 1.0)


def _names(method: ForceMethod) -> list[str]:
    return [f"X{unknown.number}" for unknown in method.unknowns]


def force_method_tables(state: State) -> Iterator[Table]:
    """The facts are the dossier's support case, if the girder has one, and the unknowns, if the method applies."""
    places, case = state.places, support_case(state.bridge.girder)
    loads = places.span[: places.named.start], places.x[: places.named.start], state.bridge.outsides[0]
    method = ForceMethod(state.bridge.girder, case, *loads) if case else None
    if method is None or not method.well_posed:
        yield Table("ROTVIR", (), (case, None), _residuals(state, None, None))
        yield from (Table(name, (), (case, None)) for name in _SIDES)
        return
    facts, side = (case, method.unknowns), method.right_hand_side()
    yield Table("ROTVIR", partial(_left_hand_side, method, places.span_labels), facts, _residuals(state, method, side))
    yield from (
        Table(name, partial(_side_grids, places, method, side, *load), facts, optional=True)
        for name, load in _SIDES.items()
    )


def _left_hand_side(method: ForceMethod, spans: Sequence[str]) -> list[Grid]:
    bending, torsion = method.cantilevers.flexibility.T
    terms = {"EL1": bending - torsion, "EL2": bending + torsion, "EL3": torsion}
    terms |= {name: method.flexibilities[:, i, j] for name, (i, j) in _DEF.items()}
    if method.pairs:
        auxiliary = np.full((8, len(spans)), np.nan)
        for first in method.pairs:
            for k, shears in enumerate(_swept(method.pair_shears(first))):
                auxiliary[k::2, first + k] = shears[[0, 2, 1, 3]] * _radius(method, first + k)
        terms |= {f"AUX{k}": values for k, values in enumerate(auxiliary, 1)}
    names = _names(method)
    matrices = {"DEL": method.matrix, "GAMMA": method.inverse} if names else {}
    grids = [Grid(name, "", spans, ("",), values[:, None]) for name, values in terms.items()]
    return grids + [Grid(name, "", names, names, _swept(matrix)) for name, matrix in matrices.items()]


def _swept(values: Floats) -> Floats:
    """Round-off shows in scientific notation: put the zeros back."""
    return values * (np.abs(values) > 1e-13 * np.abs(values).max(initial=0))


def _side_grids(places: Places, method: ForceMethod, side: RightHandSide, load: int, spread: bool) -> list[Grid]:
    names, grids, first = _names(method), [], places.named.start
    for span, sections in enumerate(places.of_span):
        at = places.span_labels[span : span + 1]
        items, positions = (
            (at, slice(first + span, first + span + 1)) if spread else (places.labels[sections], sections)
        )
        terms = dict(zip(("DEF7", "DEF8", "DEF9"), side.movements[:, positions, load], strict=True))
        shears = _shears(method, span, side.tips[:, positions, load].reshape(len(places.of_span), 3, -1))
        terms |= dict(zip(shears, _swept(np.array(list(shears.values()))), strict=True))
        grids += [Grid(term, "", at, items, _swept(values[None])) for term, values in terms.items()]
        for term, values in (("DELZ", side.rotations), ("X", side.unknowns)) if names else ():
            grids.append(Grid(term, "", names, items, _swept(values[:, positions, load])))
    return grids


def _shears(method: ForceMethod, span: int, tips: Floats) -> dict[str, Floats]:
    """The dossier's Q terms for the loaded span, from the tip forces [span, (M, C, T), position]."""
    if first := [k for k in method.pairs if span in (k, k + 1)]:
        return {q: tips[first[0] + k, 2] * _radius(method, first[0] + k) for q, k in (("Q1", 1), ("Q2", 0))}
    if method.case != 2:
        return {"Q4": tips[span, 2]}
    # The dossier splits the first span's end torque into MEX, about the chord, and the rest.
    curvature, length, torque = method.cantilevers.curvature[0], method.cantilevers.length[0], tips[1, 1]
    return {
        "Q3": (tips[0, 2] - curvature * torque / 2) * _radius(method, 0),
        "MEX": torque * math.cos(curvature * length / 2),
    }
