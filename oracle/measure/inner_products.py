"""Sums and integrals under the weight of spec/orthogonality.md, and the norms that they give.

The parameters are exact, and D is admissible for them. In §3 that includes that Ξ̌_D has no zero
with |Im x| ≤ |γ|/2: with one, the integrals may still converge, but to other values.

The integrals use the trapezoid rule, whose nodes serve every pair of polynomials at once, since the
weight is what costs. For three polynomials at M = 2, `mpmath.quad` takes over ten times as long and
is no more certain. flint's `acb.integral` is rigorous, but takes over 25 times as long, and cannot
bound the power at an end of the interval in §4.
"""

from collections.abc import Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from flint import arb, fmpq, fmpq_poly

from miopspec.oracle.measure.roots import counted_roots
from miopspec.reference.continuous import Continuous
from miopspec.reference.hypergeometric import product
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.balls import ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import VARIABLE, horner, interpolate
from miopspec.reference.orthogonality.admissibility import beyond_domain
from miopspec.reference.orthogonality.norms import deformation_factor
from miopspec.reference.rdqm.extent import FiniteLattice, InfiniteLattice
from miopspec.reference.rdqm.system import LinearLattice, QLattice
from miopspec.reference.system import Indices, System
from miopspec.spec.limits import MOST_NODES

WORKING_BITS, FINE_BITS = 96, 200
TOLERANCE = 1e-15
"""The most that two successive trapezoid rules may differ by, relative to the diagonal."""
NEGLIGIBLE = 1e-20
ROUNDING = fmpq(1, 10**18)
"""Covers the rounding at the working precision, and the negligible terms left out."""


class Gram(NamedTuple):
    entries: list[list[fmpq]]
    error: fmpq
    """entries[j][k] is within error · √(entries[j][j] · entries[k][k]) of the truth."""


def norm(system: System, D: Indices, n: int) -> fmpq:
    """⟨P_{D,n}, P_{D,n}⟩: exact on a finite lattice, and otherwise good to 50 digits.

    >>> from miopspec.reference.rdqm.meixner import Meixner
    >>> from miopspec.reference.system import Index
    >>> float(norm(Meixner(fmpq(2), fmpq(1, 2)), [Index(1)], 0))
    5.333333333333333
    """
    with working_precision(FINE_BITS):
        return _middle(system.squared_norm(n)) * _middle(deformation_factor(system, D, n))


def _middle(real: Number) -> fmpq:
    return real if isinstance(real, fmpq) else ball(real).real.mid().fmpq()


def gram(
    system: System, D: Indices, Xi: Sequence[fmpq], polynomials: Sequence[Sequence[fmpq]]
) -> Gram:
    """The inner products of `polynomials`, under the weight that `Xi` gives.

    Each is a list of coefficients, ascending in η: on a finite lattice, in the η of (2.65).
    Those families give exact sums, with error 0. For the others the error is at most about
    1e-15. Raises ArithmeticError if the weight is singular or the sum does not settle.

    >>> from miopspec.reference.rdqm.racah import Racah
    >>> gram(Racah(fmpq(-1), fmpq(4), fmpq(1), fmpq(1)), [], [1], [[1], [1, fmpq(-3, 8)]]).error
    0
    """
    denominator, Ps = fmpq_poly(list(Xi)), [fmpq_poly(list(P)) for P in polynomials]
    with working_precision(WORKING_BITS):
        match deformed := system.deformed(D):
            case Continuous():
                return _integral(deformed, denominator, Ps)
            case InfiniteLattice() if not deformed.in_range():
                raise ArithmeticError("the deformed parameters are out of range")
            case InfiniteLattice() if isinstance(deformed, LinearLattice):
                return _linear_sum(deformed, denominator, Ps)
            case InfiniteLattice() if isinstance(deformed, QLattice):
                return _geometric_sum(deformed, denominator, Ps)
        assert isinstance(system, FiniteLattice)
        return _finite_sum(system, D, denominator, Ps)


def _finite_sum(system: FiniteLattice, D: Indices, Xi: fmpq_poly, Ps: list[fmpq_poly]) -> Gram:
    if system.N is None:
        raise ArithmeticError(f"the lattice does not end: a must be exactly {system.ending}")
    sites = [system.lattice(x) for x in range(system.N + 2)]
    Xis = [Xi(system.shifted(len(D) - 1).eta(x)) for x in sites]
    weights = [
        system.deformed(D).lattice_weight(x) / (Xis[x] * Xis[x + 1]) for x in range(system.N + 1)
    ]
    rows = [[P(system.shifted(len(D)).eta(x)) for x in sites[:-1]] for P in Ps]
    entries: list[list[Number]] = [
        [sum(map(product, zip(weights, f, g, strict=True)), fmpq(0)) for g in rows] for f in rows
    ]
    return Gram(entries, fmpq(0))


class _Sums:
    """Running sums of weight · P_j(η) P_k(η). Polynomials cancel badly, so they are exact."""

    def __init__(self, Ps: list[fmpq_poly]) -> None:
        self.Ps, self.nodes = Ps, 0
        pairs = combinations_with_replacement(range(len(Ps)), 2)
        self.totals = dict.fromkeys(pairs, arb(0))

    def add(self, eta: fmpq, weight: Number, divisor: fmpq) -> list[Number]:
        """Add one node, and return its terms on the diagonal."""
        self.nodes += 1
        if self.nodes > MOST_NODES:
            raise ArithmeticError(f"the inner products have not settled after {MOST_NODES} nodes")
        if divisor <= 0:
            raise ArithmeticError("Ξ vanishes or changes sign in the domain")
        weight /= divisor
        values = [arb(P(eta)) for P in self.Ps]
        weighted = [weight * value for value in values]
        for j, k in self.totals:
            self.totals[j, k] += weighted[j] * values[k]
        return [a * b for a, b in zip(weighted, values, strict=True)]

    def negligible(self, diagonal: list[Number]) -> bool:
        return all(term <= NEGLIGIBLE * self.totals[j, j] for j, term in enumerate(diagonal))

    def result(self, step: Number = 1, error: Number = 0) -> Gram:
        size = range(len(self.Ps))
        entries = [[_middle(step * self.totals[min(j, k), max(j, k)]) for k in size] for j in size]
        return Gram(entries, _middle(error) + ROUNDING)


def _absolute(P: fmpq_poly) -> fmpq_poly:
    return fmpq_poly([abs(coefficient) for coefficient in P.coeffs()])


def _linear_sum(system: InfiniteLattice, Xi: fmpq_poly, Ps: list[fmpq_poly]) -> Gram:
    """Over η = x = 0, 1, 2, …, until a bound on the rest is negligible."""
    limit, drift = system.weight_tail()
    sums, divisor, envelopes = _Sums(Ps), Xi * Xi(VARIABLE + 1), [_absolute(P) for P in Ps]
    x, weight, degree = fmpq(0), arb(1), max([0, *(P.degree() for P in Ps)])
    while True:
        for _ in range(16):
            sums.add(x, weight, divisor(x))
            weight *= system.B(x) / system.D(x + 1)
            x += 1
        # From here on the envelopes' terms fall at least this fast, if the divisor only grows.
        ratio = limit * (1 + drift / (x + 1)) * (1 + 1 / x) ** (2 * degree)
        if ratio < 1 and min(divisor(VARIABLE + x).coeffs()) > 0:
            tail = weight / (divisor(x) * (1 - ratio))
            if sums.negligible([tail * P(x) ** 2 for P in envelopes]):
                return sums.result()


def _geometric_sum(system: InfiniteLattice, Xi: fmpq_poly, Ps: list[fmpq_poly]) -> Gram:
    """Over z = 1, q, q², …. Once z is too small to matter, the rest is a geometric series."""
    (limit, drift), q, eta = system.weight_tail(), arb(system.lattice(1)), system.eta
    here, above = (fmpq_poly(eta(system.step(VARIABLE, k))) for k in (0, 1))
    divisor, sums = Xi(here) * Xi(above), _Sums([P(here) for P in Ps])
    slopes = (
        _absolute(P)(1) / abs(next(filter(None, P.coeffs()))) for P in [divisor, *sums.Ps] if P
    )
    last_z = NEGLIGIBLE * (1 - q) / (drift + sum(slopes))
    # P_n has a zero within about q^(n²) of each of the first n sites, so those must be exact.
    exact_sites = 8 + max([0, *(P.degree() for P in Ps)])
    z = weight = arb(1)
    while z > last_z:
        node = system.lattice(sums.nodes) if sums.nodes < exact_sites else _middle(z)
        sums.add(node, weight, divisor(node))
        weight, z = weight * system.B(z) / system.D(q * z), z * q
    if not divisor(0):
        raise ArithmeticError("Ξ vanishes at the end of the lattice")
    sums.add(fmpq(0), weight / (1 - limit), divisor(0))
    return sums.result()


def _shifted_product(system: Analytic, Xi: fmpq_poly) -> fmpq_poly:
    """Ξ̌(x − iγ/2) Ξ̌(x + iγ/2), which is a polynomial in η(x)."""
    coefficients = Xi.coeffs() or [fmpq(0)]
    points = [fmpq(k) for k in range(1, 2 * len(coefficients))]
    values = [
        product(horner(coefficients, system.eta(system.step(x, k))) for k in (-1, 1))
        for x in points
    ]
    exact = interpolate([system.eta(x) for x in points], values)
    with working_precision(FINE_BITS):
        return fmpq_poly([*map(_middle, exact)])


def _integral(system: Continuous, Xi: fmpq_poly, Ps: list[fmpq_poly]) -> Gram:
    """The trapezoid rule, with its step halved until the result stops changing."""
    if system.section == 4 and any(beyond_domain(system, r) < 0 for r, _ in counted_roots(Xi)):
        raise ArithmeticError("Ξ vanishes in the domain")  # which spares the longest search
    sums = _Sums(Ps)
    divisor = _shifted_product(system, Xi) if isinstance(system, Analytic) else Xi * Xi

    def add(t: float) -> list[Number]:
        eta, weight = system.quadrature_node(arb(t))
        return sums.add(_middle(eta), weight, divisor(_middle(eta)))

    def reach(step: float) -> float:
        """Walk from t = 0 to the interval's end, or until two terms in a row are negligible."""
        t, in_a_row = step, 0
        while t < system.trapezoid.last_t:
            in_a_row = in_a_row + 1 if sums.negligible(add(t)) else 0
            if in_a_row == 2:
                return t - step
            t += step
        return t

    step = system.trapezoid.step
    if system.section == 4:  # in §3 the integrand is even in t, and vanishes at 0
        add(0)
    high, low = reach(step), reach(-step) if system.section == 4 else 0
    while True:
        coarse, intervals, step = dict(sums.totals), round((high - low) / step), step / 2
        for k in range(intervals):
            add(low + (2 * k + 1) * step)
        changes = [
            abs(total - 2 * coarse[j, k]) / (sums.totals[j, j] * sums.totals[k, k]).sqrt()
            for (j, k), total in sums.totals.items()
            if Ps[j] and Ps[k]
        ]
        if all(change <= TOLERANCE for change in changes):
            return sums.result(step, max((change.upper() for change in changes), default=0))
