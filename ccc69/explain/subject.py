"""The effect that is explained: its line, and the loads that a search puts on it."""

import numpy as np

from ccc69.analysis.shares import Share, shares
from ccc69.analysis.state import BEARINGS, State
from ccc69.base.phrases import COLON, Phrase
from ccc69.base.quantities import LENGTH, Quantity
from ccc69.base.tables import EXTREMES, Table
from ccc69.explain.arithmetic import EFFECT, FACTOR, LOAD, Account, Ledger, finer
from ccc69.explain.cases import case_account
from ccc69.explain.history import with_history, worst_phase
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Combination, alone
from ccc69.loads.survey import Survey
from ccc69.model.places import MOVEMENTS, REACTIONS
from ccc69.note.chapters.bearings import BEARING_NAMES
from ccc69.note.chapters.names import EFFECTS, action_name, describe
from ccc69.note.layout.sheets import Column, Paragraph, Sheet, Style
from ccc69.subprograms.job import Job

CONVENTION = Phrase(
    " X est compté depuis l'origine de l'ouvrage ; e, l'excentrement, est positif à gauche.",
    " X runs from the start of the girder; e, the offset, is positive to the left.",
)


class Inquiry:
    """A table to explain. The girder is solved afresh, and searched on the one line that is asked for."""

    def __init__(self, job: Job, table: Table, style: Style) -> None:
        self.job, self.table, self.style, self.state = job, table, style, State(job.bridge)


class Subject:
    """An effect at a labelled place, or at an abscissa of a labelled span."""

    def __init__(self, inquiry: Inquiry, effect: str, at: str, x: float | None = None) -> None:
        state, style, own = inquiry.state, inquiry.style, EFFECTS["R" if effect in BEARINGS else effect]
        span = np.array([state.places.span_labels.index(at)]) if x is not None else None
        line = state.line(effect, at) if span is None else state.at(effect, span, np.array([x]))
        text = own.name + (Phrase(" en ", " at ") if x is None else ", ") + at
        if effect in BEARINGS:
            support = state.bridge.supports[state.places.support_labels.index(at)]
            text = BEARING_NAMES[effect] + f", {at}" + COLON
            couple = (
                "(RC sin BIAIS − RM cos BIAIS) / ECART" if support.mechanics().bending else "RC / (ECART × sin BIAIS)"
            )
            text += f"{effect} = R / 2 {'+' if effect == 'RG' else '−'} {couple}, "
            text += f"ECART = {support.bearing_spacing:g} m, BIAIS = {support.skew:g} gr"
        elif effect not in REACTIONS:
            text += f", X = {style.amount(line.abscissa[0], LENGTH)}"
        ordinate, area = (Quantity(unit, 5, effect in MOVEMENTS) for unit in (own.ordinate_unit, own.area_unit))
        self.survey, self.ledger = (
            Survey(line, state.loads),
            Ledger(state, line, finer(own.quantity), ordinate, area, style),
        )
        self.opening = Account(0.0, [Paragraph(text + "." + CONVENTION)])

    def shares(self, combination: Combination, item: str) -> list[Share]:
        return shares(combination, self.survey, 0, EXTREMES.index(item))[1]

    def under(self, action: Action, item: str) -> Account:
        return self.opening + _account(self.ledger, self.shares(alone(action), item)[0])

    def combined(self, combination: Combination, item: str, ledger: Ledger | None = None) -> Account:
        """`ledger` is that of a concomitant effect."""
        return self.opening + combined_account(
            combination, self.shares(combination, item), ledger or self.ledger, not ledger
        )


def _account(ledger: Ledger, share: Share) -> Account:
    kind = share.action.kind
    if kind is Kind.CONSTRUCTION:
        return worst_phase(ledger, share)
    if kind is Kind.CASE:
        account = case_account(ledger, share.action.name)
    elif kind in (Kind.DEAD, Kind.STRUCTURE, Kind.SUPERSTRUCTURE):
        account = ledger.dead("TOTAL" if kind is Kind.DEAD else kind.value)
    else:
        return ledger.of(share)
    return with_history(ledger, share, account) if len(share.loading.patterns) > 1 else account


def combined_account(combination: Combination, parts: list[Share], ledger: Ledger, own: bool) -> Account:
    """Each load that acts, then their factors. `own` is false for a concomitant effect."""
    accounts = [_account(ledger, share) for share in parts]
    values, factors = np.array([account.total for account in accounts]), np.array([share.factor for share in parts])
    widening = np.array([share.details.get("widening", 1.0) if own else 1.0 for share in parts])
    columns = [
        Column(LOAD, [action_name(share.action) for share in parts], left=True),
        Column(Phrase("Seule", "Alone"), values, ledger.quantity),
        *[Column("KTRANS", widening, FACTOR)] * bool((widening != 1).any()),
        Column(Phrase("Coefficient", "Factor"), factors, FACTOR),
        Column(EFFECT, factors * widening * values, ledger.quantity),
    ]
    idle = Phrase(
        "Une charge de coefficient nul n'agit pas : une autre est pire, ou elle n'est pas défavorable.",
        "A load with a factor of zero does not act: another is worse, or it is not adverse.",
    )
    blocks = [block for account, factor in zip(accounts, factors, strict=True) if factor for block in account.blocks]
    blocks.append(Sheet(describe(combination), columns, note="" if factors.all() else idle))
    return Account(float(factors * widening @ values), blocks)
