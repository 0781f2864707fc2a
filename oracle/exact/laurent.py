"""Truncated Laurent series in ε, which turn 0/0 into its limit.

flint's `fmpq_series` cannot take their place. It has no negative powers, so it refuses the poles
that a formula passes through on its way to a finite limit. It also cuts every result to one length
for the whole process, which threads would have to share.
"""

from flint import fmpq, fmpq_poly

from miopspec.reference.numbers.composite import FUNCTION_RANK, Composite, Number


class Laurent(Composite):
    """ε^order · (terms + O(ε^known)). The first term is non-zero, unless none is known."""

    __slots__ = ("known", "order", "terms")
    rank = FUNCTION_RANK

    def __init__(self, terms: fmpq_poly, known: int, order: int = 0) -> None:
        zeros = next((k for k in range(known) if terms[k]), known)
        self.terms = terms.truncate(known).right_shift(zeros)
        self.known, self.order = known - zeros, order + zeros

    def plus(self, other: Number) -> Number:
        if not isinstance(other, Laurent):
            other = Laurent(fmpq_poly([other]), max(self.order + self.known, 1))
        order = min(self.order, other.order)
        end = min(self.order + self.known, other.order + other.known)
        mine, theirs = (each.terms.left_shift(each.order - order) for each in (self, other))
        return Laurent(mine + theirs, end - order, order)

    def times(self, other: Number) -> Number:
        if not isinstance(other, Laurent):
            return Laurent(self.terms * other, self.known, self.order) if other else fmpq(0)
        known = min(self.known, other.known)
        return Laurent(self.terms * other.terms, known, self.order + other.order)

    def inverse(self) -> Number:
        if not self.known:
            raise ZeroDivisionError("too few terms to tell the divisor from zero")
        inverse, correct = fmpq_poly([1 / self.terms[0]]), 1
        while correct < self.known:  # Newton's iteration
            correct *= 2
            inverse = (inverse * (2 - self.terms * inverse).truncate(correct)).truncate(correct)
        return Laurent(inverse, self.known, -self.order)

    def at_zero(self) -> fmpq:
        """The limit as ε → 0. Raises OverflowError at a pole."""
        if self.order > 0:
            return fmpq(0)
        if not self.known:
            raise ZeroDivisionError("too few terms to reach ε^0")
        if self.order < 0:
            raise OverflowError("a pole")
        return self.terms[0]
