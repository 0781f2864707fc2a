"""Systems that work out each of their shifts and twists only once.

A determinant asks for the same few at every entry, and building them is a third of its cost.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from miopspec.reference.numbers.arithmetic import Arithmetic
from miopspec.reference.system import Function, System

REMEMBERED = ("shifted", "tilde_shifted", "twisted", "alpha", "virtual_energy")
"""The methods whose arguments are only whole numbers and types."""


def remembering(system: System, arithmetic: Arithmetic, convert: Function) -> System:
    """A short-lived copy in other numbers, with the roots that an Askey-Wilson system carries.

    The systems that it derives remember too.
    """
    names: tuple[str, ...] = system.__match_args__
    numbers = (convert(getattr(system, name)) for name in names)
    copy: System = _subclass(type(system))(*numbers, arithmetic=arithmetic)
    return copy


@cache
def _subclass(family: type) -> type:
    if "is_remembering" in vars(family):
        return family
    methods = {name: _remembered(getattr(family, name)) for name in REMEMBERED}
    return type(family.__name__, (family,), {"is_remembering": True, **methods})


def _remembered(method: Callable[..., Any]) -> Callable[..., Any]:
    def recall(system: System, *arguments: object) -> Any:
        known = system.__dict__.setdefault("known", {})  # the dataclass itself is frozen
        if (found := known.get(key := (method, arguments))) is None:
            found = known[key] = method(system, *arguments)
        return found

    return recall
