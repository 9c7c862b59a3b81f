"""The effect of one load in one position, term by term: force × ordinate, and density × area."""

from dataclasses import field, replace

import numpy as np

from ccc69.analysis.shares import Share
from ccc69.analysis.state import State
from ccc69.base.arrays import Bools, Floats, run_starts, total_by
from ccc69.base.phrases import COLON, Phrase, Text, listed
from ccc69.base.quantities import LENGTH, Quantity
from ccc69.base.records import dataclass
from ccc69.codes.code_1969 import Density1969
from ccc69.codes.code_1971 import Density1971
from ccc69.codes.vehicles import BT
from ccc69.explain import actions
from ccc69.girder.influence import Influence
from ccc69.girder.lines import SAME_POINT
from ccc69.loads.actions import DEAD
from ccc69.loads.files import Files
from ccc69.loads.lm1 import LoadModel1
from ccc69.loads.loading import Records, patch_effects
from ccc69.loads.spread import LoadA
from ccc69.note.chapters.layouts import SPAN
from ccc69.note.chapters.names import action_name
from ccc69.note.layout.sheets import Block, Column, Paragraph, Sheet, Style

FACTOR = Quantity("", 4)
EFFECT, LOAD = Phrase("Effet", "Effect"), Phrase("Charge", "Load")
_AXLE, _DENSITY, _LINE_LOAD = Quantity("t", 3), Quantity("t/m²", 5), Quantity("t/m", 4)
_AREA, _WIDTH, _LANE = Phrase("Aire", "Area"), Phrase("Largeur", "Width"), Phrase("Voie", "Lane")
_LANE_LOAD = Phrase("Charge de voie", "Lane load")
_SHIFTED = Phrase(
    "e comprend le déport qui équivaut au couple de la force centrifuge.",
    "e includes the shift that stands for the couple of the centrifugal force.",
)
_DEVELOPED = Phrase(
    "L'aire comprend la longueur développée, 1 − e/R.", "The area includes the developed length, 1 − e/R."
)
_LANE_1 = Phrase(
    "La densité courante couvre la chaussée ; la voie 1 y ajoute son excédent.",
    "The usual density covers the roadway; lane 1 adds its excess to it.",
)


@dataclass
class Account:
    """A figure, and the blocks that show how it adds up."""

    total: float = 0.0
    blocks: list[Block] = field(default_factory=list)

    def __add__(self, other: "Account") -> "Account":
        return Account(self.total + other.total, self.blocks + other.blocks)


def finer(quantity: Quantity) -> Quantity:
    """With digits enough for the terms to add up on paper."""
    return replace(quantity, decimals=quantity.decimals + 2) if quantity.decimals else quantity


@dataclass(frozen=True)
class Ledger:
    """Applies loads to the lines of one effect."""

    state: State
    line: Influence  # one row
    quantity: Quantity
    ordinate: Quantity
    area: Quantity
    style: Style

    def of(self, share: Share) -> Account:
        points, account = share.loading.points, Account()
        if share.action == DEAD:
            return self.dead("TOTAL")
        if isinstance(share.load, LoadA) and len(share.loading.patches):
            account += self._lanes(share, share.load)
        else:
            for chosen, name in ((~share.in_lane, LOAD), (share.in_lane, _LANE_LOAD)):
                account += self._patches(share, chosen, name) if chosen.any() else Account()
        if points["pitch"].any():
            account += self._sheet(*actions.couple(share, self.line))
        if not share.is_couple and (points["side"] != 0).any():
            account += self._axles(share, points[points["side"] != 0])
        if (points["side"] == 0).any():
            account += self._slices(share, points[points["side"] == 0])
        if any(factor[0].any() for _, factor in share.loading.patterns):
            account += self._sheet(*actions.patterns(share, self.state.bridge, self.line, finer(self.quantity)))
        if not account.blocks:
            nowhere = Phrase("aucune position n'est défavorable.", "no position is adverse.")
            account.blocks.append(Paragraph(action_name(share.action) + COLON + nowhere))
        return account

    def _sheet(self, title: Text, columns: list[Column], effects: Floats, remark: Text = "") -> Account:
        total = float(effects.sum())
        note = Phrase("Somme", "Sum") + COLON + self.style.amount(total, self.quantity) + ". " + remark
        return Account(total, [Sheet(title, [*columns, Column(EFFECT, effects, self.quantity)], note=note)])

    def dead(self, case: str) -> Account:
        """Span by span. Where the weight varies, the area is the mean of the line weighted by it."""
        line, weights, bridge = self.line, self.state.loads.dead, self.state.bridge
        terms = {
            "CENTREE": ("QST + QSUP", line.load, weights.structure + weights.superstructure, None),
            "EXCST": ("QST × EXCST", line.couple, weights.structure, weights.structure_offset),
            "EXCSUP": ("QSUP × EXCSUP", line.couple, weights.superstructure, weights.superstructure_offset),
        }
        # Each of the two weights alone, where they take different factors.
        for part, other, weight in (("QST", "EXCSUP", weights.structure), ("QSUP", "EXCST", weights.superstructure)):
            if case == part:
                terms, case = (
                    {k: v for k, v in terms.items() if k != other} | {"CENTREE": (part, line.load, weight, None)},
                    "TOTAL",
                )
        rows = []
        pieces = self.state.solver.pieces
        for name, (label, lines, weight, offset) in terms.items():
            arm = np.ones_like(weight) if offset is None else offset
            if case not in (name, "TOTAL") or (case == "TOTAL" and offset is not None and not (weight * arm).any()):
                continue
            areas = line.span_areas(lines)[0]
            effects = line.span_areas(lines.times(line.along(weight)).times(line.along(arm)))[0]
            for k in range(len(bridge.spans)):
                q, e = weight[pieces.span == k], arm[pieces.span == k]
                if np.ptp(q) + np.ptp(e) == 0:
                    rows.append(
                        (
                            label,
                            k,
                            q[0, 0],
                            np.nan if offset is None else e[0, 0],
                            areas[k],
                            q[0, 0] * e[0, 0] * areas[k],
                        )
                    )
                else:
                    rows.append((label, k, np.nan, np.nan, np.nan, effects[k]))
        labels, spans, *figures = zip(*rows, strict=True)
        load, arms, areas, effects = np.array(figures)
        columns = [
            Column("", labels, left=True),
            Column(SPAN, [f"T{k + 1}" for k in spans]),
            Column("q", load, _LINE_LOAD),
            Column("e", arms, Quantity("m", 4)),
            Column(_AREA, areas, self.area),
        ]
        title = Phrase(
            "Charge permanente : q × aire de la ligne de la charge centrée, ou q × e × aire de celle du couple",
            "Dead load: q × area of the centred load's line, or q × e × area of the couple's line",
        )
        varies = Phrase("Où q ou e varie, le produit est intégré.", "Where q or e varies, the product is integrated.")
        return self._sheet(title, columns, effects, varies if np.isnan(load).any() else "")

    def _areas(self, patches: Records) -> Floats:
        unit = patches.copy()
        unit["force"] = 1.0
        return patch_effects(unit, self.line)

    def _lanes(self, share: Share, load: LoadA) -> Account:
        """A(l) is worked out again from the length of the zones."""
        patches, offsets = share.loading.patches, [lane.offset for lane in load.lanes]
        lane, areas = np.array([offsets.index(e) for e in patches["offset"].tolist()]), self._areas(patches)
        lengths, loaded = patches["end"] - patches["start"], np.unique(lane)
        zones = [
            Column(_LANE, [str(k + 1) for k in lane]),
            *_extent(patches["start"], patches["end"]),
            Column(_AREA, areas, self.area),
        ]
        title = Phrase("A : zones chargées de la ligne de chaque voie", "A: loaded zones of each lane's line")
        sheet = Sheet(title, zones, note=_DEVELOPED if load.developed else "")

        length, area = (total_by(lane, part, len(offsets))[loaded] for part in (lengths, areas))
        count = int((share.details["density"] > 0).sum())
        rule, width = load.densities[count - 1], load.lanes[0].width
        formula: Text = Density1969.formula
        if isinstance(rule, Density1971):
            lanes = Phrase(f"voies chargées : {count}", f"loaded lanes: {count}")
            formula = f"{rule.formula}, a1 = {rule.a1:g} (" + lanes + f"), a2 = {rule.a2:.4f}"
        columns = [
            Column(_LANE, [str(k + 1) for k in loaded]),
            Column("e", np.array(offsets)[loaded], LENGTH),
            Column("l", length, LENGTH),
            Column("A(l)", rule(length), _DENSITY),
            Column(_WIDTH, [width] * len(loaded), Quantity("m", 4)),
            Column(_AREA, area, self.area),
        ]
        title = Phrase("A : A(l) × largeur × aire, avec ", "A: A(l) × width × area, with ") + formula
        return Account(0.0, [sheet]) + self._sheet(title, columns, rule(length) * width * area)

    def _vehicle_factors(self, share: Share, x: Floats) -> tuple[Floats, list[Column]]:
        """Their product at each abscissa, and a column for each one that applies."""
        if not isinstance(share.load, Files):
            return np.ones(len(x)), []
        factors: dict[Text, Floats] = {}
        if set(share.load.factors) != {1.0}:
            factors["bt" if share.action.name == BT.name else "bc"] = np.full(len(x), share.details["factor"])
        if share.load.dynamic:
            factors["δ"] = np.array(share.load.dynamic)[np.searchsorted(self.state.bridge.girder.origins[1:-1], x)]
        product = np.prod([np.ones(len(x)), *factors.values()], axis=0)
        return product, [Column(name, values, FACTOR) for name, values in factors.items()]

    def _patches(self, share: Share, chosen: Bools, name: Phrase) -> Account:
        patches = share.loading.patches[chosen]
        order = np.lexsort((patches["start"], patches["width"], -patches["offset"]))
        patches, widths = patches[order], share.widths[chosen][order]
        # The pieces of one zone make one line.
        first = run_starts(patches["offset"], patches["force"], widths)
        first[1:] |= np.abs(patches["start"][1:] - patches["end"][:-1]) > SAME_POINT
        areas = total_by(np.cumsum(first) - 1, self._areas(patches), int(first.sum()))
        start, end, force, widths = (
            patches["start"][first],
            patches["end"][np.roll(first, -1)],
            patches["force"][first],
            widths[first],
        )
        product, factors = self._vehicle_factors(share, (start + end) / 2)
        columns = [*_extent(start, end), Column("e", patches["offset"][first], LENGTH)]
        if widths.all():
            columns += [
                Column(Phrase("Densité", "Density"), force / widths, _DENSITY),
                Column(_WIDTH, widths, Quantity("m", 4)),
            ]
            rule = Phrase("densité × largeur × aire", "density × width × area")
        else:
            columns += [Column(name, force / product, _LINE_LOAD), *factors]
            rule = (
                Phrase(name.fr.lower(), name.en.lower())
                + "".join(f" × {column.head}" for column in factors)
                + Phrase(" × aire", " × area")
            )
        remark = [_DEVELOPED] * bool(patches["developed"].any()) + [_LANE_1] * isinstance(share.load, LoadModel1)
        return self._sheet(
            action_name(share.action) + COLON + rule,
            [*columns, Column(_AREA, areas, self.area)],
            force * areas,
            listed(remark, " "),
        )

    def _ordinates(self, points: Records) -> tuple[Floats, Floats]:
        where = points["row"], points["x"], points["side"]
        return self.line.load.value(*where), self.line.couple.value(*where)

    def _axles(self, share: Share, points: Records) -> Account:
        points = points[np.lexsort((points["x"], -points["offset"]))]
        product, factors = self._vehicle_factors(share, points["x"] + points["side"] * SAME_POINT)
        load, couple = self._ordinates(points)
        ordinates, group = load + points["offset"] * couple, Phrase("Ordonnées", "Ordinates")
        columns = [
            Column("X", points["x"], LENGTH),
            Column("e", points["offset"], LENGTH),
            Column(Phrase("Essieu", "Axle"), points["force"] / product, _AXLE),
            *factors,
            Column(Phrase("centrée", "centred"), load, self.ordinate, group),
            Column("couple", couple, self.ordinate, group),
            Column(Phrase("en e", "at e"), ordinates, self.ordinate, group),
        ]
        remark = _SHIFTED if share.action.centrifugal else ""
        rule = Phrase("essieu", "axle") + "".join(f" × {column.head}" for column in factors)
        rule += Phrase(
            " × ordonnée en e, qui vaut centrée + e × couple", " × ordinate at e, which is centred + e × couple"
        )
        return self._sheet(action_name(share.action) + COLON + rule, columns, points["force"] * ordinates, remark)

    def _slices(self, share: Share, points: Records) -> Account:
        """A spread load that is only known as many small forces: their sum, and the mean ordinate under them."""
        load, couple = self._ordinates(points)
        effects, groups = (
            points["force"] * (load + points["offset"] * couple),
            [points["force"] > 0, points["force"] < 0],
        )
        force, effect = (
            np.array([part[own].sum() for own in groups if own.any()]) for part in (points["force"], effects)
        )
        columns = [
            Column(LOAD, force, _AXLE),
            Column(Phrase("Ordonnée moyenne", "Mean ordinate"), effect / force, self.ordinate),
        ]
        where = Phrase(
            "là où seule une part de la largeur est chargée, charge totale × ordonnée moyenne",
            "where only part of the width is loaded, whole load × mean ordinate",
        )
        return self._sheet(action_name(share.action) + COLON + where, columns, effect)


def _extent(start: Floats, end: Floats) -> list[Column]:
    heads = Phrase("De X", "From X"), Phrase("À X", "To X"), Phrase("Longueur", "Length")
    return [Column(head, part, LENGTH) for head, part in zip(heads, (start, end, end - start), strict=True)]
