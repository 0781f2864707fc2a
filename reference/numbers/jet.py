"""Derivatives of any formula, by passing a truncated Taylor series through it."""

from collections.abc import Callable
from itertools import zip_longest
from math import factorial

from miopspec.reference.numbers.composite import FIRST_JET_RANK, Composite, Number, rank


class Jet(Composite):
    """Σ terms[k]·t^k + O(t^size). Terms left out are zero."""

    __slots__ = ("rank", "size", "terms")

    def __init__(self, terms: list[Number], size: int, rank: int) -> None:
        self.terms, self.size, self.rank = terms[:size], size, rank

    def _with(self, terms: list[Number]) -> "Jet":
        return Jet(terms, self.size, self.rank)

    def _terms_of(self, other: Number) -> list[Number]:
        return other.terms if rank(other) == self.rank else [other]

    def plus(self, other: Number) -> Number:
        if rank(other) < self.rank:
            first, *rest = self.terms
            return Jet([first + other, *rest], self.size, self.rank)
        pairs = zip_longest(self.terms, other.terms, fillvalue=0)
        return self._with([mine + theirs for mine, theirs in pairs])

    def times(self, other: Number) -> Number:
        if rank(other) < self.rank:
            return Jet([term * other for term in self.terms], self.size, self.rank)
        first, *rest = other.terms
        terms = [term * first for term in self.terms] + [0] * len(rest)
        for j, theirs in enumerate(rest, 1):
            for k, mine in enumerate(self.terms[: self.size - j]):
                terms[j + k] = terms[j + k] + mine * theirs
        return self._with(terms)

    def __neg__(self) -> Number:
        return Jet([-term for term in self.terms], self.size, self.rank)

    __radd__, __rmul__ = plus, times  # the other is of lower rank, or it would have answered

    def __truediv__(self, other: Number) -> Number:
        if rank(other) >= self.rank:
            return self * other.inverse()
        return self._with([term / other if term else term for term in self.terms])

    def inverse(self) -> Number:
        first, *rest = self.terms
        terms = [1 / first]
        while len(terms) < self.size:
            terms.append(-sum(a * b for a, b in zip(rest, terms[::-1], strict=False)) / first)
        return self._with(terms)


def taylor_terms(f: Callable[[Number], Number], x: Number, count: int) -> list[Number]:
    """The first Taylor coefficients of f at x. `x` may be a jet itself, so operators compose."""
    variable = Jet([x, x**0], count, max(FIRST_JET_RANK, rank(x) + 1))
    return (variable._terms_of(f(variable)) + [0] * count)[:count]


def derivatives(f: Callable[[Number], Number], x: Number, count: int) -> list[Number]:
    """f(x), f′(x), …: `count` of them."""
    return [term * factorial(k) for k, term in enumerate(taylor_terms(f, x, count))]
