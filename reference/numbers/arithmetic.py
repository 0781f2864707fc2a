"""The few things that formulas need beyond + − × ÷, for each kind of number."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from flint import fmpq

from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import Matrix, exact_determinant
from miopspec.reference.numbers.quadratic import I
from miopspec.reference.numbers.radicals import principal_roots


@dataclass(frozen=True)
class Arithmetic:
    number: Callable[[int], Number]
    """An integer as this kind of number, so that dividing it gives no float."""
    i: Number
    square_roots: Callable[[Sequence[Number]], Sequence[Number]]
    determinant: Callable[[Matrix], Number]
    classical: Callable[[Any, int, Number], Number] | None = None
    """Another way to P_n(η) than its series, given the system, n and η."""


EXACT = Arithmetic(number=fmpq, i=I, square_roots=principal_roots, determinant=exact_determinant)
