"""A target's polynomial in η: its coefficients, its inner products and the count of its zeros."""

from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from itertools import product as pairs_of

from flint import fmpq, fmpq_poly

from miopspec.oracle.floats.uncertain import Inconclusive, Uncertain, leaves_digits, size
from miopspec.oracle.measure.inner_products import gram, norm
from miopspec.oracle.measure.roots import counted_roots
from miopspec.oracle.query import Query
from miopspec.reference.numbers.balls import working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import horner
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.reference.rdqm.system import Lattice
from miopspec.spec.limits import FARTHEST_SITE


@dataclass(frozen=True)
class TargetPolynomial:
    """Σ answer·basis. Kept as that sum, so that each answer's uncertainty counts only once."""

    basis: Sequence[Sequence[fmpq]]
    answers: Sequence[Number]

    @staticmethod
    def of_coefficients(coefficients: Sequence[Number]) -> "TargetPolynomial":
        powers = [[fmpq(0)] * k + [fmpq(1)] for k in range(len(coefficients))]
        return TargetPolynomial(powers, coefficients)

    def __call__(self, eta: Number) -> Number:
        return sum(answer * horner(term, eta) for term, answer in self._terms())

    def coefficient(self, k: int) -> Number:
        return sum((answer * term[k] for term, answer in self._terms() if k < len(term)), fmpq(0))

    def coefficients(self, count: int) -> list[Number]:
        return [*map(self.coefficient, range(count))]

    def times(self, factor: Sequence[Number]) -> list[Number]:
        """The coefficients of the product."""
        own = self.coefficients(len(self.answers))
        product = [fmpq(0)] * (len(own) + len(factor) - 1)
        for (j, a), (k, b) in pairs_of(enumerate(own), enumerate(factor)):
            product[j + k] = a * b + product[j + k]
        return product

    def degree(self, expected: int) -> int:
        terms = [*map(Uncertain.of, self.coefficients(len(self.answers)))]
        found = max(
            (k for k, term in enumerate(terms) if size(term.value) > term.error), default=-1
        )
        if found < expected and terms[min(expected, len(terms) - 1)].error:
            raise Inconclusive  # the leading coefficient may be lost in rounding
        return found

    def central(self) -> fmpq_poly:
        """The real part, without the uncertainty."""
        reals = (real_and_imaginary(Uncertain.of(answer).value)[0] for answer in self.answers)
        return self._combined(reals)

    def typical_errors(self) -> list[fmpq_poly]:
        """The answers' tolerances, once with equal signs and once with alternating ones."""
        errors = [Uncertain.of(answer).error for answer in self.answers]
        return [
            self._combined(s**k * e for k, e in enumerate(errors)) for s in (1, -1) if any(errors)
        ]

    def _terms(self) -> Iterator[tuple[Sequence[fmpq], Number]]:
        return zip(self.basis, self.answers, strict=True)

    def _combined(self, weights: Iterator[fmpq]) -> fmpq_poly:
        terms = (fmpq_poly(list(term)) * w for term, w in zip(self.basis, weights, strict=True))
        return sum(terms, fmpq_poly())


def inner_products(
    queries: Sequence[Query], Xi: Sequence[fmpq], polynomials: Sequence[TargetPolynomial]
) -> list[list[Uncertain]]:
    """By Cauchy and Schwarz, an error δP moves ⟨P, Q⟩ by at most ‖δP‖ ‖Q‖."""
    system, D = queries[0].system, queries[0].indices
    norms = [norm(system, D, query.n) for query in queries]
    errors = [
        (e, own) for P, own in zip(polynomials, norms, strict=True) for e in P.typical_errors()
    ]
    functions = [*(P.central() for P in polynomials), *(error for error, _ in errors)]
    entries, rounding = gram(system, D, Xi, [each.coeffs() for each in functions])
    relative = 2 * rounding + 2 * sum(
        _root_above(entries[k][k] / own) for k, (_, own) in enumerate(errors, len(polynomials))
    )
    if not leaves_digits(relative, 1):
        raise Inconclusive
    return [
        [Uncertain(entries[j][k], relative * _root_above(a * b)) for k, b in enumerate(norms)]
        for j, a in enumerate(norms)
    ]


def _root_above(square: fmpq) -> fmpq:
    """A rational no less than the square root, and close to it."""
    return fmpq((abs(square.p) * square.q * 10**6).isqrt() + bool(square), square.q * 10**3)


def sign_changes(polynomial: TargetPolynomial, query: Query) -> int:
    """Along the physical domain, looking on both sides of every root."""
    system = query.system
    if isinstance(system, Lattice) and system.N is not None:
        values = [polynomial(query.eta(system.lattice(x))) for x in range(system.N + 1)]
    else:
        low, high = system.eta_range
        last = polynomial.coefficient(query.degree) if high is None else polynomial(fmpq(high))
        values = [polynomial(eta) for eta in [fmpq(low), *_between_roots(polynomial, query)]]
        values.append(last)
    signs = [sign for sign in map(_sign, values) if sign]
    return sum(a != b for a, b in pairwise(signs))


def _between_roots(polynomial: TargetPolynomial, query: Query) -> list[fmpq]:
    system, central = query.system, polynomial.central()
    low, high = system.eta_range
    with working_precision(256):
        roots = counted_roots(central) if central else []
        places = {(root.real.mid().fmpq(), root.imag.is_zero()) for root, _ in roots}
    inside = sorted(each for each in places if low < each[0] and (high is None or each[0] < high))
    if isinstance(system, Lattice):
        sites = range(FARTHEST_SITE)
        after = [
            bisect(sites, eta, key=lambda x: query.eta(system.lattice(x))) for eta, _ in inside
        ]
        near = {x + step for x in after for step in (-2, -1, 0, 1) if x + step >= 0}
        return [query.eta(system.lattice(x)) for x in sorted(near)]
    middles = [(a + b) / 2 for (a, _), (b, _) in pairwise(inside)]
    return sorted(middles + [eta for eta, is_real in inside if not is_real])


def _sign(number: Number) -> int:
    number = Uncertain.of(number)
    if number.error and size(number.value) <= number.error:
        raise Inconclusive
    real = real_and_imaginary(number.value)[0]
    return int(real > 0) - int(real < 0)
