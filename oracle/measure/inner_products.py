"""Sums and integrals under the weight of spec/orthogonality.md, and the norms that they give.

The parameters are exact, and D is admissible for them. In §3 that includes that Ξ̌_D has no zero
with |Im x| ≤ |γ|/2: with one, the integrals may still converge, but to other values.
"""

from collections.abc import Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from flint import acb, arb, fmpq, fmpq_poly

from miopspec.oracle.measure.domain import eta_of_x
from miopspec.oracle.measure.zeros import counted_roots
from miopspec.reference.hypergeometric import product
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.idqm.wilson import Wilson
from miopspec.reference.numbers.balls import ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import VARIABLE, horner, interpolate
from miopspec.reference.oqm.jacobi import Jacobi
from miopspec.reference.orthogonality.admissibility import beyond_domain
from miopspec.reference.orthogonality.norms import deformation_factor, h
from miopspec.reference.orthogonality.weights import continuous_weight, lattice_weight
from miopspec.reference.rdqm.little_q import LittleQ
from miopspec.reference.rdqm.meixner import Meixner
from miopspec.reference.rdqm.system import Lattice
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
    """⟨P_{D,n}, P_{D,n}⟩: exact for Racah and q-Racah, and otherwise good to 50 digits.

    >>> from miopspec.reference.system import Index
    >>> float(norm(Meixner(fmpq(2), fmpq(1, 2)), [Index(1)], 0))
    5.333333333333333
    """
    with working_precision(FINE_BITS):
        return _middle(h(system, n)) * _middle(deformation_factor(system, D, n))


def _middle(real: Number) -> fmpq:
    return real if isinstance(real, fmpq) else ball(real).real.mid().fmpq()


def gram(
    system: System, D: Indices, Xi: Sequence[fmpq], polynomials: Sequence[Sequence[fmpq]]
) -> Gram:
    """The inner products of `polynomials`, under the weight that `Xi` gives.

    Each is a list of coefficients, ascending in η: for Racah and q-Racah, in the η of (2.65).
    Those two families give exact sums, with error 0. For the others the error is at most about
    1e-15. Raises ArithmeticError if the weight is singular or the sum does not settle.

    >>> from miopspec.reference.rdqm.racah import Racah
    >>> gram(Racah(fmpq(-1), fmpq(4), fmpq(1), fmpq(1)), [], [1], [[1], [1, fmpq(-3, 8)]]).error
    0
    """
    denominator, Ps = fmpq_poly(list(Xi)), [fmpq_poly(list(P)) for P in polynomials]
    with working_precision(WORKING_BITS):
        if isinstance(system, Meixner):
            return _meixner_sum(system.deformed(D), denominator, Ps)
        if isinstance(system, LittleQ):
            return _little_q_sum(system.deformed(D), denominator, Ps)
        if isinstance(system, Lattice):
            return _finite_sum(system, D, denominator, Ps)
        return _integral(system.deformed(D), denominator, Ps)


def _finite_sum(system: Lattice, D: Indices, Xi: fmpq_poly, Ps: list[fmpq_poly]) -> Gram:
    if system.N is None:
        raise ArithmeticError("the lattice does not end: a must be −N, or q^−N")
    sites = [system.lattice(x) for x in range(system.N + 2)]
    Xis = [Xi(system.shifted(len(D) - 1).eta(x)) for x in sites]
    weights = [
        lattice_weight(system.deformed(D), x) / (Xis[x] * Xis[x + 1]) for x in range(system.N + 1)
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


def _meixner_sum(system: Meixner, Xi: fmpq_poly, Ps: list[fmpq_poly]) -> Gram:
    if not system.in_range():
        raise ArithmeticError("the deformed parameters are out of range")
    sums, divisor, envelopes = _Sums(Ps), Xi * Xi(VARIABLE + 1), [_absolute(P) for P in Ps]
    x, weight, degree = fmpq(0), arb(1), max([0, *(P.degree() for P in Ps)])
    while True:
        for _ in range(16):
            sums.add(x, weight, divisor(x))
            weight *= system.B(x) / system.D(x + 1)
            x += 1
        # From here on the envelopes' terms fall at least this fast, if the divisor only grows.
        ratio = system.c * max(1, (x + system.beta) / (x + 1)) * (1 + 1 / x) ** (2 * degree)
        if ratio < 1 and min(divisor(VARIABLE + x).coeffs()) > 0:
            tail = weight / (divisor(x) * (1 - ratio))
            if sums.negligible([tail * P(x) ** 2 for P in envelopes]):
                return sums.result()


def _little_q_sum(system: LittleQ, Xi: fmpq_poly, Ps: list[fmpq_poly]) -> Gram:
    """Once z is too small to matter to anything, the rest is a geometric series in aq."""
    if not system.in_range():
        raise ArithmeticError("the deformed parameters are out of range")
    aq, bq, q = (arb(p * system.q) for p in (system.a, system.b, system.one))
    divisor = Xi(1 - VARIABLE) * Xi(1 - system.q * VARIABLE)
    sums = _Sums([P(1 - VARIABLE) for P in Ps])
    slopes = (
        _absolute(P)(1) / abs(next(filter(None, P.coeffs()))) for P in [divisor, *sums.Ps] if P
    )
    last_z = NEGLIGIBLE * (1 - q) / (1 + abs(bq) + sum(slopes))
    # P_n has a zero within about q^(n²) of each of the first n sites, so those must be exact.
    exact_sites = 8 + max([0, *(P.degree() for P in Ps)])
    z = weight = arb(1)
    while z > last_z:
        node = system.lattice(sums.nodes) if sums.nodes < exact_sites else _middle(z)
        sums.add(node, weight, divisor(node))
        weight, z = weight * aq * (1 - bq * z) / (1 - q * z), z * q
    if not divisor(0):
        raise ArithmeticError("Ξ vanishes at the end of the lattice")
    sums.add(fmpq(0), weight / (1 - system.a * system.q), divisor(0))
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


def _node(system: System, t: arb) -> tuple[arb, arb]:
    """η and φ₀² dx/dt, for a variable t in which the trapezoid rule converges exponentially."""
    if isinstance(system, Wilson):
        nearest_pole = min(float(abs(ball(a))) for a in system.a)
        scale = arb(min(2, nearest_pole))
        x, slope = scale * t.sinh(), scale * t.cosh()
    elif system.name == "askey_wilson":
        x, slope = arb.pi() * t / 4, arb.pi() / 4
    elif system.name == "laguerre":
        x = ((t - (-t - 4).exp()) / 2).exp()
        slope = x * (1 + (-t - 4).exp()) / 2
    elif isinstance(system, Jacobi) and t > 0:  # x would lose its distance from π/2
        eta, density = _node(Jacobi(system.h, system.g), -t)
        return -eta, density
    else:
        x = (2 * t.sinh()).exp().atan()
        slope = (2 * x).sin() * t.cosh()
    return eta_of_x(system, acb(x)).real, continuous_weight(system, acb(x)).real * slope


def _integral(system: System, Xi: fmpq_poly, Ps: list[fmpq_poly]) -> Gram:
    """The trapezoid rule, with its step halved until the result stops changing."""
    if system.section == 4 and any(beyond_domain(system, r) < 0 for r, _ in counted_roots(Xi)):
        raise ArithmeticError("Ξ vanishes in the domain")  # which spares the longest search
    sums = _Sums(Ps)
    divisor = _shifted_product(system, Xi) if isinstance(system, Analytic) else Xi * Xi

    def add(t: float) -> list[Number]:
        eta, weight = _node(system, arb(t))
        return sums.add(_middle(eta), weight, divisor(_middle(eta)))

    def reach(step: float) -> float:
        """Walk out from t = 0 to x = π, or to where two terms in a row are negligible."""
        t, in_a_row = step, 0
        while system.name != "askey_wilson" or t < 4:
            in_a_row = in_a_row + 1 if sums.negligible(add(t)) else 0
            if in_a_row == 2:
                return t - step
            t += step
        return t

    step = 0.5 if system.name in ("askey_wilson", "laguerre") else 0.25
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
