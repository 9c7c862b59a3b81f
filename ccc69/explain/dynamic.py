"""The terms of MAJDYN."""

from collections.abc import Mapping

import numpy as np

from ccc69.base.phrases import Phrase, Text
from ccc69.base.quantities import COUNT, LENGTH, Quantity
from ccc69.codes import regulation_of
from ccc69.codes.traffic import Heaviest, Traffic
from ccc69.explain.arithmetic import FACTOR, LOAD, Account
from ccc69.explain.subject import Inquiry
from ccc69.loads.actions import Action, Kind
from ccc69.note.chapters.layouts import SPAN
from ccc69.note.csvfile import Key
from ccc69.note.layout.sheets import Block, Column, Paragraph, Sheet

_WEIGHT = Quantity("t", 3)


def dynamic_account(inquiry: Inquiry, key: Key) -> Account:
    """δ, or one of its terms."""
    bridge, style = inquiry.job.bridge, inquiry.style
    bays, span = bridge.girder.bays, bridge.places.span_labels.index(key[2])
    bay = next((bay for bay in bays if span < bay.stop), bays[-1])
    lengths = np.array([bridge.spans[k].length for k in bay])
    weights = np.array([bridge.spans[k].weight.mean + bridge.spans[k].superstructure.mean for k in bay])
    length, dead = float(lengths.sum()), float(lengths @ weights)
    ends = bridge.girder.origins
    added = {case.name: case.weight(ends[bay.start], ends[bay.stop]) for case in bridge.permanent_cases}
    dead, blank = max(dead + sum(added.values()), 0.0), [np.nan] * len(added)
    columns = [
        Column(SPAN, [*(f"T{k + 1}" for k in bay), *added]),
        Column("D", [*lengths, *blank], LENGTH),
        Column(Phrase("QST + QSUP moyens", "Mean QST + QSUP"), [*weights, *blank], Quantity("t/m", 4)),
        Column(Phrase("Poids", "Weight"), [*(lengths * weights), *added.values()], _WEIGHT),
    ]
    sums = f"L = {style.amount(length, LENGTH)}, G = {style.amount(dead, _WEIGHT)}."
    title = Phrase(
        "L et G : longueur et poids permanent entre appuis", "L and G: length and dead weight between supports"
    )
    blocks: list[Block] = [Sheet(title, columns, note=sums)]
    if key[1] in ("L", "G"):
        return Account(length if key[1] == "L" else dead, blocks)

    heaviest = _heaviest(*Traffic(bridge).heaviest(Kind(key[3]), length))
    if key[1] == "S":
        return Account(0.0, blocks) + heaviest
    first, second = 0.4 / (1 + 0.2 * length), 0.6 / (1 + 4 * dead / heaviest.total)
    g, s = (style.figure(value, _WEIGHT) for value in (dead, heaviest.total))
    formula: Text = "δ = 1 + 0.4 / (1 + 0.2 L) + 0.6 / (1 + 4 G / S) = "
    formula += f"1 + 0.4 / (1 + 0.2 × {length:.3f}) + 0.6 / (1 + 4 × {g} / {s}) = 1 + {first:.6f} + {second:.6f}"
    most = regulation_of(bridge).most_dynamic(Kind(key[3]), bridge.rules.bridge_class)
    if 1 + first + second > most:
        grade = bridge.rules.bridge_class
        formula += Phrase(f", borné à {most:g} en classe {grade}", f", capped at {most:g} in class {grade}")
    return Account(min(1 + first + second, most), [*blocks, *heaviest.blocks, Paragraph(formula)])


def _heaviest(found: Mapping[Action, Heaviest]) -> Account:
    rows = [(action.name, one.file, one.files, one.factor, one.weight) for action, one in found.items()]
    names, file, counts, factors, weights = zip(*rows, strict=True)
    columns = [
        Column(LOAD, names, left=True),
        Column(Phrase("Une file, sur L", "One file, within L"), file, _WEIGHT),
        Column("Files", counts, COUNT),
        Column("bc, bt", factors, FACTOR),
        Column(Phrase("Poids", "Weight"), weights, _WEIGHT),
    ]
    title = Phrase("S : la plus lourde de ces charges", "S: the heaviest of these loads")
    return Account(float(max(weights)), [Sheet(title, columns)])


SOURCES = {"MAJDYN": dynamic_account}
