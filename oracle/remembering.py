"""Systems that work out each of their shifts and twists only once.

A determinant asks for the same few at every entry, and building them is a third of its cost.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from miopspec.reference.system import System

AnySystem = TypeVar("AnySystem", bound=System)

REMEMBERED = ("shifted", "tilde_shifted", "twisted", "alpha", "virtual_energy")
"""The methods whose arguments are only whole numbers and types."""


@cache
def remembering(family: type[AnySystem]) -> type[AnySystem]:
    """A subclass for short-lived systems. The systems that one derives are of it too."""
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
