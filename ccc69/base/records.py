"""`dataclass`, without its cost at start-up.

The standard decorator compiles up to six methods for each class, which took half of the program's imports. This one
leaves the fields to it, so `replace` and `fields` work as usual, and gives each class ready-made methods instead.
"""

import dataclasses
from collections.abc import Callable
from operator import attrgetter
from typing import TYPE_CHECKING, Any

__all__ = ["dataclass"]


def _initialiser(cls: Any, fields: tuple[dataclasses.Field[Any], ...]) -> Callable[..., None]:
    names, positional = frozenset(one.name for one in fields), [one.name for one in fields if not one.kw_only]
    defaults = {one.name: one.default for one in fields if one.default is not dataclasses.MISSING}
    factories = [(one.name, one.default_factory) for one in fields if one.default_factory is not dataclasses.MISSING]
    finish, count = getattr(cls, "__post_init__", None), len(names)

    def __init__(self: Any, /, *given: Any, **named: Any) -> None:
        values = self.__dict__
        values.update(zip(positional, given))  # noqa: B905
        if named or len(values) != count or len(given) != count:
            expected = len(given) + len(named)
            values.update(named)
            if len(values) != expected or not names.issuperset(named):
                raise TypeError(f"{cls.__name__}() was given a field twice, or one that it does not have")
            if len(values) < count:
                for name, default in defaults.items():
                    values.setdefault(name, default)
                for name, factory in factories:
                    if name not in values:
                        values[name] = factory()
                if len(values) < count:
                    raise TypeError(f"{cls.__name__}() lacks {', '.join(sorted(names - values.keys()))}")
        if finish:
            finish(self)

    return __init__


def _refuse(self: Any, name: str, *value: Any) -> None:
    raise dataclasses.FrozenInstanceError(f"cannot change field {name!r}")


def _written(self: Any) -> str:
    shown = (f"{one.name}={getattr(self, one.name)!r}" for one in dataclasses.fields(self) if one.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _record(cls: Any, frozen: bool, eq: bool) -> Any:
    fields = dataclasses.fields(dataclasses.dataclass(cls, init=False, repr=False, eq=False))
    methods: dict[str, Any] = {"__init__": _initialiser(cls, fields), "__repr__": _written}
    if frozen:
        methods |= {"__setattr__": _refuse, "__delattr__": _refuse}
    if eq:
        # With one attribute more, so that a class with no field has a key too.
        compared = attrgetter(*(one.name for one in fields if one.compare), "__module__")
        hashed = attrgetter(
            *(one.name for one in fields if (one.compare if one.hash is None else one.hash)), "__module__"
        )
        methods["__eq__"] = lambda a, b: compared(a) == compared(b) if a.__class__ is b.__class__ else NotImplemented
        methods["__hash__"] = (lambda self: hash(hashed(self))) if frozen else None
    for name, method in methods.items():
        if name not in vars(cls):
            setattr(cls, name, method)
    return cls


if TYPE_CHECKING:
    from dataclasses import dataclass
else:

    def dataclass(cls: Any = None, /, *, frozen: bool = False, eq: bool = True) -> Any:
        """With these two options of the standard one."""
        return _record(cls, frozen, eq) if cls else lambda cls: _record(cls, frozen, eq)
