"""Step 2: polynomials of every kind and degree, times a weight, obey one pair of relations.

Let p_m be an eigenpolynomial or a virtual polynomial at the level m. Its *seed* f_m = w_m p_m has

    F f_m = f_{m+1},    B f_{m+1} = E_m f_m

where E_m is a number, and F and B know nothing of p. So a path takes f_0 to a multiple of f_m. The
weight w_m is the paper's ν or ρ, times the factors f_n or f̃_v met on the way up. How it is found
need not be trusted: `Seed.energy` derives both relations from those of step 1.
"""

from functools import cache, partial
from itertools import chain, pairwise
from math import prod

from tests.paper.proofs.operators import Differences, Product
from tests.paper.proofs.poles import require_no_pole
from tests.paper.proofs.rational import DEGREES, ONE, ZERO, NotProved, require, symbol
from tests.paper.proofs.unknowns import Linear, X, smooth

Q_POWERS = {symbol(f"s^{degree}") for degree in DEGREES}


class Seed:
    def __init__(self, operators, polynomial):
        self.operators, self.degree = operators, polynomial.degree
        self.p = cache(polynomial.shifted)
        for method in ("energy", "weight", "read", "_explained", "_unknowns", "_rise"):
            setattr(self, method, cache(getattr(self, method)))

    def f(self, m, y):
        return self.weight_at(m, y) * self.p(m)(y)

    def read(self, m, k):
        return self.operators.read(partial(self.f, m), k)

    def energy(self, m):
        """E_m, once each relation is seen to be a multiple of that of p_m. Both hold at any x."""
        here, above = partial(self.f, m), partial(self.f, m + 1)
        raised = self.operators.operator(m, m + 1)(here, X)
        lowered = self.operators.operator(m + 1, m)(above, X)
        forward, backward = self.p(m).forward(X), self.p(m).backward(X)

        up = (raised - above(X)).over(forward)
        unknown = next(iter(lowered.terms))
        down = lowered.terms[unknown] / backward.terms[unknown]
        E = (lowered - down * backward).over(here(X))

        require(not E.involves("x"), "the energy is constant")
        factors = up, down, E, here(X).over(self.p(m)(X))
        raised_degrees = [self.degree + up for up in range(1, 1 - m)]
        require_no_pole(self.operators.system, *factors, positive=raised_degrees)
        return E

    def explained(self, entry):
        """The operator and the scalar for which entry = scalar · (operator f_0)."""
        return self._explained(frozenset(entry.terms.items()))

    def _explained(self, terms):
        rest = Linear(dict(terms))
        highest = max(rest.terms, key=lambda unknown: unknown.order)
        m, k = self._place(highest)
        multiples = []
        for lowered in range(highest.order + 1):
            value, unknown = (
                self.read(m, k - lowered),
                highest._replace(order=highest.order - lowered),
            )
            multiples.append(rest.terms.get(unknown, ZERO) / value.terms[unknown])
            rest -= multiples[-1] * value
        require(not rest.terms, "each entry is one value of a seed, or derivatives at one point")
        multiple, *lower = multiples
        path = self._path(m, multiple)
        # Asking for an energy proves the relations of its level, which a step up needs too.
        energies = {level: self.energy(level) for level in range(min(path), max(path))}
        scalar = multiple / prod(energies[to] for at, to in pairwise(path) if to < at)
        require(not _has_degree(scalar), "each entry is a product of shift operators on a seed")
        return Product(path, k, tuple(c / multiple for c in lower)), scalar

    def _path(self, m, multiple):
        """Straight to the level m, with a detour for each further energy that the multiple has."""
        straight = range(m + 1) if m >= 0 else range(0, m - 1, -1)
        rest = multiple / prod(map(self.energy, range(m, 0)))

        def with_detours(level):
            nonlocal rest
            path = [level]
            for other in (level + 1, level - 1):
                while _has_degree(rest) and _divides(E := self.energy(min(level, other)), rest):
                    rest /= E
                    path += [*with_detours(other), level]
            return path

        return tuple(chain.from_iterable(map(with_detours, straight)))

    def _place(self, unknown):
        """The level and position at which p has this value."""
        for m in Differences.nearest_first:
            if unknown.function in {each.function for each in self._unknowns(m, 0)}:
                for k in self.operators.nearest_first:
                    if unknown in self._unknowns(m, k):
                        return m, k
        raise NotProved("each entry is a value of its column's polynomial")

    def _unknowns(self, m, k):
        return self.operators.read(self.p(m), k).terms

    def _rise(self, m, k, position):
        """w_{m+1} at k over w_m at one of the positions that F reads, for their terms to agree."""
        operators, y = self.operators, self.operators.point(k)
        relation = self.p(m).forward(y)
        below = relation.coefficient(operators.read(self.p(m), position))
        above = relation.coefficient(self.p(m + 1)(y))
        return -operators.coefficients(m, m + 1, k)[position] * above / below


def _has_degree(function):
    return any(map(function.involves, DEGREES))


def _divides(energy, function):
    """As far as the factors go that hold a degree. A power of q is in every energy."""
    own = [f for f, e in energy.factors().items() if e > 0 and _has_degree(f)]
    return bool(own) and all(function.factors().get(f, 0) > 0 for f in own if f not in Q_POWERS)


class DifferenceSeed(Seed):
    def weight_at(self, m, y):
        return self.weight(m, self.operators.positions[y])

    def weight(self, m, k):
        """From a neighbour, by a rule that is the same at every position."""
        left, right = sorted(self.operators.coefficients(0, 1, 0))
        if m > 0:
            return self.weight(m - 1, k + left) * self._rise(m - 1, k, k + left)
        if m < 0:
            return self.weight(m + 1, k - left) / self._rise(m, k - left, k)
        if 0 <= k < right - left:
            return ONE
        above = k - right if k > 0 else k - left
        other = above + left if k > 0 else above + right
        return self.weight(0, other) * self._rise(0, above, other) / self._rise(0, above, k)


class DerivativeSeed(Seed):
    def weight_at(self, m, y):
        def derivative(at, order):
            require(at is X, "a differential operator")
            return self.weight(m, order)

        return smooth(derivative, y)

    def weight(self, m, order):
        """That derivative of w_m, over w_0."""
        if order > 0:
            relation, p = self.p(0).forward(X), self.p(0)
            slope = relation.coefficient(p(X)) / relation.coefficient(self.operators.read(p, 1))
            lower = self.weight(m, order - 1)
            return lower.derivative() + slope * lower if lower is not ZERO else ZERO
        up, down = (
            [self._rise(level, 0, 1) for level in levels] for levels in (range(m), range(m, 0))
        )
        return prod(up, start=ONE) / prod(down)
