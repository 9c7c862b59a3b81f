"""Words that reach the user are written in both languages, side by side."""

from collections.abc import Iterable

from ccc69.base.records import dataclass


@dataclass(frozen=True)
class Phrase:
    """Words in French and in English."""

    fr: str
    en: str

    def __add__(self, other: "Text") -> "Phrase":
        return Phrase(self.fr + say(other, "fr"), self.en + say(other, "en"))

    def __radd__(self, other: str) -> "Phrase":
        return Phrase(other + self.fr, other + self.en)

    def __mul__(self, wanted: bool) -> "Phrase":
        """These words, or none."""
        return Phrase(self.fr * wanted, self.en * wanted)


Text = Phrase | str  # a plain string reads the same in both languages


def say(text: Text, language: str) -> str:
    """The words, in one language."""
    if isinstance(text, str):
        return text
    return text.fr if language == "fr" else text.en


def listed(texts: Iterable[Text], separator: Text = ", ") -> Phrase:
    """Several texts joined, in both languages."""
    texts = list(texts)
    return Phrase(*(say(separator, one).join(say(text, one) for text in texts) for one in ("fr", "en")))


COLON = Phrase(" : ", ": ")
AND = Phrase(" et ", " and ")
OR = Phrase(" ou ", " or ")
