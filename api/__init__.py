"""True values of the multi-indexed orthogonal polynomials.

>>> from miopspec import Family
>>> Family("racah", a=-5, b=12, c="1/2", d=1).multi_indexed("1I,2I", n=1)(x=2)
Fraction(587, 840)

PYTEST_DONT_REWRITE: there is no assert here, so pytest need not warn if this was imported first.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "Family",
    "Index",
    "InvalidInput",
    "Polynomial",
    "Undefined",
    "assert_close",
    "assert_conforms",
    "check",
]

# The pytest plugin imports this package in every run, so each name loads on first use.
_HOMES = {
    "Family": "miopspec._family",
    "Index": "miopspec.reference.system",
    "InvalidInput": "miopspec.reference.errors",
    "Polynomial": "miopspec._polynomial",
    "Undefined": "miopspec.reference.errors",
    "assert_close": "miopspec._assertion",
    "assert_conforms": "miopspec._checking",
    "check": "miopspec._checking",
}

if TYPE_CHECKING:
    from miopspec._assertion import assert_close
    from miopspec._checking import assert_conforms, check
    from miopspec._family import Family
    from miopspec._polynomial import Polynomial
    from miopspec.reference.errors import InvalidInput, Undefined
    from miopspec.reference.system import Index
else:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
