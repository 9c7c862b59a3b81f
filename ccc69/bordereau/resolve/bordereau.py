"""A deck that has been read."""

from dataclasses import field
from pathlib import Path

from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.fields import Card
from ccc69.bordereau.resolve.inheritance import SpanCard
from ccc69.subprograms.job import Job


@dataclass(frozen=True)
class Bordereau(Job):
    """A job, with how it was written. That does not count when two are compared."""

    cards: tuple[Card, ...] = field(default=(), compare=False, repr=False)  # as the user wrote them
    span_cards: tuple[SpanCard, ...] = field(default=(), compare=False, repr=False)
    warnings: tuple[Phrase, ...] = field(default=(), compare=False, repr=False)
    path: Path | None = field(default=None, compare=False, repr=False)
