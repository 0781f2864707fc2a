"""Systems that work out each of their shifts and twists only once.

A determinant asks for the same few at every entry, and building them is a third of its cost.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from miopspec.reference.numbers.arithmetic import Arithmetic
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Function, System

REMEMBERED = ("shifted", "tilde_shifted", "twisted", "alpha", "virtual_energy")
"""The methods whose arguments are only whole numbers and types."""


def remembering(system: System, arithmetic: Arithmetic, convert: Function) -> System:
    """A short-lived copy in other numbers. The systems that it derives remember too."""
    copy: System = _subclass(type(system))(*map(convert, numbers_of(system)), arithmetic=arithmetic)
    return copy


def numbers_of(system: System) -> list[Number]:
    """Its parameters, and the roots that an Askey-Wilson system carries."""
    names: tuple[str, ...] = system.__match_args__
    return [getattr(system, name) for name in names]


@cache
def _subclass(family: type) -> type:
    if "known" in vars(family):
        return family
    methods = {name: _remembered(getattr(family, name)) for name in REMEMBERED}
    return type(family.__name__, (family,), {"known": None, "_at": _at, **methods})


def _at(system: System, *numbers: Number) -> System:
    """`System._at`, without the slow way in which a frozen dataclass sets its fields."""
    other = object.__new__(type(system))
    names: tuple[str, ...] = system.__match_args__
    other.__dict__.update(zip(names, numbers, strict=True), arithmetic=system.arithmetic)
    return other


def _remembered(method: Callable[..., Any]) -> Callable[..., Any]:
    def recall(system: Any, *arguments: object) -> Any:
        if (known := system.known) is None:
            known = system.__dict__["known"] = {}  # the dataclass itself is frozen
        if (found := known.get(key := (method, arguments))) is None:
            found = known[key] = method(system, *arguments)
        return found

    return recall
