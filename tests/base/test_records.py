"""Our `dataclass` against the standard one, which is the reference."""

import dataclasses
import pickle
from dataclasses import field, fields, replace

import pytest

from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass


def made_with(decorator, **options):
    @decorator(**options)
    class Base:
        size: int
        name: str = "x"
        items: tuple = field(default_factory=tuple, hash=False)
        remark: str = field(default="", compare=False, repr=False)
        further: int = field(default=0, kw_only=True)

        def __post_init__(self):
            object.__setattr__(self, "name", self.name.upper())

    @decorator(**options)
    class Derived(Base):
        more: int = 1

    return Base, Derived


def outcome(use, classes):
    try:
        return use(*classes)
    except Exception as error:
        return type(error)


USES = [
    lambda base, derived: vars(base(1)),
    lambda base, derived: vars(derived(1, "a", (2,), "r", 5, further=3)),
    lambda base, derived: repr(derived(1, remark="hidden")),
    lambda base, derived: vars(replace(derived(1, "a"), more=7)),
    lambda base, derived: [one.name for one in fields(derived)],
    lambda base, derived: (base(1) == base(1, remark="other"), base(1) == base(2), base(1) == derived(1), base(1) == 1),
    lambda base, derived: len({base(1), base(1), base(1, items=(1,)), base(2)}),
    lambda base, derived: base(),
    lambda base, derived: base(1, size=1),
    lambda base, derived: base(1, unknown=1),
    lambda base, derived: base(1, "a", (), "", 3),
    lambda base, derived: setattr(base(1), "size", 2),
    lambda base, derived: delattr(derived(1), "size"),
]


@pytest.mark.parametrize("options", [{}, {"frozen": True}, {"frozen": True, "eq": False}])
@pytest.mark.parametrize("use", USES)
def test_it_behaves_as_the_standard_one(use, options):
    assert outcome(use, made_with(dataclass, **options)) == outcome(use, made_with(dataclasses.dataclass, **options))


def test_a_frozen_one_survives_pickling():
    assert {pickle.loads(pickle.dumps(Phrase("a", "b"))): 1}[Phrase("a", "b")] == 1
