"""Data set out under the names, labels and units of their fields."""

from collections.abc import Sequence
from typing import Any

from ccc69.base.phrases import Phrase, Text
from ccc69.base.quantities import Quantity
from ccc69.bordereau.cards.fields import Field
from ccc69.girder.model import Profile
from ccc69.note.layout.sheets import Column, Sheet, Style


def datum(value: Any, field: Field, style: Style) -> Text:
    """With three decimals, or all those that the user gave; with six digits if it was worked out."""
    if isinstance(value, Profile):
        return datum(value.values[0], field, style) if value.uniform else Phrase("variable", "varies")
    if isinstance(value, tuple):
        return " ; ".join(style.say(datum(part, field, style)) for part in value)
    if value is None or field.kind != "real":
        return "-" if value is None else str(int(value) if field.kind == "integer" else value)
    value = value * _printed(field, style)[0] + 0.0
    rounded = f"{float(f'{value:.6g}'):.9g}"
    short = f"{value:.3f}"
    texts = [short] * (abs(value) < 1e9) + [f"{value:.8g}"]
    return next((text for text in texts if abs(float(text) - value) <= 1e-12 * abs(value)), rounded)


def _printed(field: Field, style: Style) -> tuple[float, Quantity]:
    """A modulus is printed as it is typed."""
    modulus = (field.unit, field.bare_unit("kN")) == ("t/m²", "MPa")
    return Quantity(field.unit, stress=modulus).printed_in(style.force_unit)


def _unit(field: Field, style: Style) -> str:
    return _printed(field, style)[1].unit


def fields_sheet(title: Text, fields: Sequence[Field], sources: Sequence[tuple[Text, Any]], style: Style) -> Sheet:
    """A line for each field; a column for each heading and object that holds the fields' attributes."""
    labels = [style.say(field.label) for field in fields]
    leading = [
        Column("", [label[0].upper() + label[1:] for label in labels], left=True),
        Column("", [field.name for field in fields], left=True),
        Column("", [_unit(field, style) for field in fields], left=True),
    ]
    columns = [Column(head, [datum(getattr(one, f.attribute), f, style) for f in fields]) for head, one in sources]
    return Sheet(title, leading + columns, stub=3)


def field_column(field: Field, values: Sequence[Any], style: Style) -> Column:
    """Under the field's name and unit."""
    return Column(field.name, [datum(value, field, style) for value in values], unit=_unit(field, style))
