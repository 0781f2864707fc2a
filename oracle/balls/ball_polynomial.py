"""Polynomials with ball coefficients, as numbers that can pass through the formulas."""

from flint import acb, arb, arb_poly

from miopspec.reference.numbers.composite import FUNCTION_RANK, Composite, Number
from miopspec.reference.numbers.jet import Jet


class BallPolynomial(Composite):
    """y^low · terms. flint's own polynomials lack division and negative powers."""

    __slots__ = ("low", "terms")
    rank = FUNCTION_RANK

    def __init__(self, terms: Number, low: int = 0) -> None:
        self.terms, self.low = terms, low

    @staticmethod
    def variable() -> "BallPolynomial":
        return BallPolynomial(arb_poly([1]), 1)

    def coefficient(self, power: int) -> Number:
        return self.terms[power - self.low] if power >= self.low else arb(0)

    def plus(self, other: Number) -> Number:
        if not isinstance(other, BallPolynomial):
            other = BallPolynomial(arb_poly([1]) * finite(other))
        first, last = (self, other) if self.low <= other.low else (other, self)
        return BallPolynomial(first.terms + last.terms.left_shift(last.low - first.low), first.low)

    def times(self, other: Number) -> Number:
        if isinstance(other, BallPolynomial):
            return BallPolynomial(self.terms * other.terms, self.low + other.low)
        return BallPolynomial(self.terms * finite(other), self.low)

    def __truediv__(self, other: Number) -> Number:
        """The formulas divide by a polynomial only where it leaves no remainder."""
        if not isinstance(other, BallPolynomial):
            return self * (arb(1) / other)
        spare = other.terms.length()  # so that a factor y of the divisor cuts nothing off
        return BallPolynomial(
            self.terms.left_shift(spare) // other.terms, self.low - spare - other.low
        )

    def inverse(self) -> Number:
        return BallPolynomial(arb_poly([1])) / self

    def __rtruediv__(self, other: Number) -> Number:
        return BallPolynomial(arb_poly([1])) * other / self

    def in_powers_of(self, eta: "BallPolynomial", count: int) -> list[Number]:
        """The coefficients of this as a polynomial in η, whose own leading coefficient is 1."""
        degree = eta.low + eta.terms.degree()
        if degree == 1 and eta.low >= 0 and eta.coefficient(0).is_zero():
            return [*map(self.coefficient, range(count))]
        powers = [eta**0]
        while len(powers) < count:
            powers.append(powers[-1] * eta)
        rest, found = self, []
        while powers:
            found.append(rest.coefficient(degree * (len(powers) - 1)))
            rest -= powers.pop() * found[-1]
        return found[::-1]


def finite(number: Number) -> Number:
    """Raises for a ball that came from a zero divisor, where flint might lose it in a product."""
    if isinstance(number, arb | acb) and not number.is_finite():
        raise ZeroDivisionError
    if isinstance(number, Jet):
        for term in number.terms:
            finite(term)
    return number
