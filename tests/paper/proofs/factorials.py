"""Shifted factorials whose length is a symbol.

(a)_n = G(a + n)/G(a) for a function with G(y + 1) = y G(y), and (a; q)_n = G(aqⁿ)/G(a) for one with
G(yq) = (1 − y) G(y). Nothing else is known about G, so its values are free symbols, except that
those a few steps apart are tied by that rule.
"""

from contextlib import contextmanager
from inspect import getmodule
from math import prod
from unittest.mock import patch

from tests.paper.proofs.rational import ONE, is_count, opaque, require, symbol

NEAR = range(1, 4)


@contextmanager
def any_length(system):
    """The family's own module takes these factorials in place of the reference's."""
    plain = Factorial(term=lambda y: y, step=lambda y, n: y + n)
    basic = Factorial(term=lambda y: 1 - y, step=lambda y, n: y * system.q**n)

    def q_rising(a, q, n):
        require(q is system.q, "every factorial has the base q")
        return basic(a, n)

    with patch.dict(vars(getmodule(system.series)), rising=plain, q_rising=q_rising):
        yield


class Factorial:
    def __init__(self, term, step):
        self.term, self.step, self.known = term, step, []

    def __call__(self, a, length):
        require(is_count(ONE * length), "no factorial has a negative length")
        return self._G(self.step(a, length)) / self._G(a)

    def _G(self, y):
        for other, value in self.known:
            if y is other:
                return value
            for n in NEAR:
                if y is self.step(other, n):
                    return value * self._product(other, n)
                if other is self.step(y, n):
                    return value / self._product(y, n)
        any_term = self.term(self.step(y, symbol("d2")))
        self.known.append((y, opaque(any_term)))
        return self.known[-1][1]

    def _product(self, y, n):
        return prod(self.term(self.step(y, k)) for k in range(n))
