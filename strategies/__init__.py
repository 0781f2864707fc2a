"""Hypothesis strategies for the multi-indexed polynomials, for use in any project's tests.

They give ordinary Python values: `Fraction`s, and `(re, im)` tuples for complex numbers. All are
in range, and at none does a printed formula divide by zero.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from miopspec.strategies.public import (
        degrees,
        families,
        index_sets,
        parameters,
        points,
        requests,
    )

__all__ = ["degrees", "families", "index_sets", "parameters", "points", "requests"]


def __getattr__(name: str) -> Any:
    # Lazy, because `vectors` and the float rule use this package without Hypothesis.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from miopspec.strategies import public

    return getattr(public, name)
