"""`dataclass`, without its cost at start-up.

The standard decorator compiles up to six methods for each class, which took half of the program's imports. This one
leaves the fields to it, so `replace` and `fields` work as usual. It compiles `__init__` when that is first called, and
has the other methods ready made.
"""

import dataclasses
from collections.abc import Callable
from operator import attrgetter
from typing import TYPE_CHECKING, Any

__all__ = ["dataclass"]


_MADE = object()  # stands for the default of a field that has a factory


def _compiled(cls: Any) -> Callable[..., None]:
    """Its `__init__`. It fills the instance's dictionary, which a frozen class does not guard."""
    names: dict[str, Any] = {"_MADE": _MADE}
    parameters: dict[bool, list[str]] = {False: [], True: []}  # by whether they need their keyword
    body = ["_values = _self.__dict__"]
    for one in dataclasses.fields(cls):
        name, made = one.name, one.default_factory is not dataclasses.MISSING
        names[f"_{name}_"] = one.default_factory if made else one.default
        default = "=_MADE" if made else f"=_{name}_" * (one.default is not dataclasses.MISSING)
        parameters[bool(one.kw_only)].append(name + default)
        body.append(f"_values['{name}'] = " + f"_{name}_() if {name} is _MADE else " * made + name)
    body += ["_self.__post_init__()"] * hasattr(cls, "__post_init__")
    signature = ", ".join(["_self", *parameters[False], *["*"] * bool(parameters[True]), *parameters[True]])
    exec(f"def __init__({signature}): {'; '.join(body)}", names)
    return names["__init__"]


def _initialiser(cls: Any) -> Callable[..., None]:
    def first(self: Any, /, *given: Any, **named: Any) -> None:
        cls.__init__ = _compiled(cls)
        cls.__init__(self, *given, **named)

    return first


def _refuse(self: Any, name: str, *value: Any) -> None:
    raise dataclasses.FrozenInstanceError(f"cannot change field {name!r}")


def _written(self: Any) -> str:
    shown = (f"{one.name}={getattr(self, one.name)!r}" for one in dataclasses.fields(self) if one.repr)
    return f"{type(self).__qualname__}({', '.join(shown)})"


def _record(cls: Any, frozen: bool, eq: bool) -> Any:
    fields = dataclasses.fields(dataclasses.dataclass(cls, init=False, repr=False, eq=False))
    methods: dict[str, Any] = {"__init__": _initialiser(cls), "__repr__": _written}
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
