"""Results that are worked out when they are first read, and so never if no output needs them."""

import weakref
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import partial
from typing import Any, ClassVar, Generic, TypeVar

Kept = TypeVar("Kept")
Result = TypeVar("Result")
Guard = Callable[[], AbstractContextManager[Any]]


class Keeper(Generic[Kept]):
    """Holds what the results of one calculation are worked out from, and can make it again.

    That may be far larger than the results, of which a study keeps thousands. So only the keeper that was used last
    holds its own, and none is pickled.
    """

    _last: ClassVar["weakref.ref[Keeper[Any]] | None"] = None

    def __init__(self, make: Callable[[], Kept], guard: Guard) -> None:
        self._make, self._guard = make, guard
        self._kept: Kept | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._make, self._guard)

    def __call__(self) -> Kept:
        kept = self._kept
        if (last := Keeper._last and Keeper._last()) and last is not self:
            last._kept = None
        if kept is None:
            kept = self._kept = self._make()
        Keeper._last = weakref.ref(self)
        return kept

    def use(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """The function is given what is kept, then the arguments."""
        with self._guard():
            return function(self(), *arguments)

    def later(self, function: Callable[..., Result], *arguments: Any) -> "Later[Result]":
        """The same, when it is called. The function, its arguments and its result must all be fit to pickle."""
        return Later(partial(self.use, function, *arguments))


class Later(Generic[Result]):
    """Calling it gives the result, which is worked out once."""

    def __init__(self, work: Callable[[], Result]) -> None:
        self._work, self._found = work, list[Result]()

    def __call__(self) -> Result:
        if not self._found:
            self._found.append(self._work())
        return self._found[0]
