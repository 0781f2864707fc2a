"""Thirty wrong floating-point targets, each with one bug that touches part of its input.

The last paragraph of a fault's docstring is an input, in the words of `miopspec eval`, at which
the fault costs at least four digits more than its base class loses.
"""

import math

import mpmath
import numpy as np

from tests.harness.floats.blind.narrow import (
    AskeyWilsonClenshaw,
    Double,
    JacobiWronskian,
    LaguerreHorner,
    LittleQJacobiHalf,
    MeixnerSingle,
    RacahMarching,
    determinant,
    falling,
)

FAULTS = {}


def fault(cls):
    FAULTS[cls.__name__] = cls
    return cls


def precise(numbers):
    return {name: mpmath.mpf(value) for name, value in numbers.items()}


# Correct variants with free parameters.


class WideJacobi(JacobiWronskian):
    """The same Wronskian, in 60 digits, rounded to a double."""

    limits = {"indices": 6}
    only = {}

    def twisted(self, v, a, b, x):
        lo, hi, left, right = (x - 1) / 2, (x + 1) / 2, [1], [1]
        for k in range(v):
            left.append(left[-1] * (v + a - k) * hi / (k + 1))
            right.append(right[-1] * (v + b - k) * lo / (k + 1))
        return sum(left[v - s] * right[s] for s in range(v + 1))

    def det(self, rows):
        return determinant(rows)

    def multi_indexed(self, family, params, indices, n, point):
        with mpmath.workdps(60):
            params, point = precise(params), precise(point)
            return float(super().multi_indexed(family, params, indices, n, point))


class WideLaguerre(Double):
    """The three-term recurrence, with at most one index, of type I."""

    families = ("laguerre",)
    limits = {"indices": 1}
    only = {"types": ["I"]}

    def step(self, k, a, x, old, new):
        return new, ((2 * k + 1 + a - x) * new - (k + a) * old) / (k + 1)

    def laguerre(self, n, a, x):
        old, new = 0.0, 1.0
        for k in range(n):
            old, new = self.step(k, a, x, old, new)
        return new if n >= 0 else 0.0

    def multi_indexed(self, family, params, indices, n, point):
        a, x, f = params["g"] - 0.5, point["eta"], self.laguerre
        if not indices:
            return f(n, a, x)
        v = indices[0].degree
        return -f(v, a, -x) * f(n - 1, a + 1, x) - f(v, a + 1, -x) * f(n, a, x)


class WideAskeyWilson(AskeyWilsonClenshaw):
    """The same Jacobi matrix, in the forward recurrence."""

    features = ("complex",)
    only = {}

    def classical(self, family, params, n, point):
        old, new, below = 0.0, 1.0, 0.0
        for diagonal, above in self.jacobi_matrix(params, n):
            old, new, below = new, ((point["eta"] - diagonal) * new - below * old) / above, above
        return new


class WideMeixner(MeixnerSingle):
    """The same convolution in 150 digits, rounded to a double."""

    bits = 53
    limits = {"indices": 4}
    only = {}
    real = mpmath.mpf

    def multi_indexed(self, family, params, indices, n, point):
        with mpmath.workdps(150):
            return float(super().multi_indexed(family, params, indices, n, point))


class WideLittleQJacobi(LittleQJacobiHalf):
    """The same series in 150 digits, rounded to a double."""

    limits = {"indices": 3}
    only = {}

    def multi_indexed(self, family, params, indices, n, point):
        with mpmath.workdps(150):
            return float(super().multi_indexed(family, precise(params), indices, n, point))


# Faults under narrow offers.


@fault
class FactorialInInt64(JacobiWronskian):
    """The factorial in a binomial is a product of int64, which wraps from 21! on.

    g=7/3 h=41/4 indices=22II n=2 eta=-9/10
    """

    family = "jacobi"

    def binomial(self, a, k):
        return falling(a, k) / float(np.prod(np.arange(1, k + 1, dtype=np.int64)))


@fault
class DarbouxPhase(JacobiWronskian):
    """Darboux's asymptotic formula takes over above n = 64, with α - 1/2 for α + 1/2 in its phase.

    g=7/3 h=41/4 n=70 eta=3/10
    """

    family = "jacobi"

    def jacobi(self, n, a, b, x):
        if n <= 64 or abs(x) > 0.8:
            return super().jacobi(n, a, b, x)
        t = math.acos(x)
        envelope = math.sin(t / 2) ** (a + 0.5) * math.cos(t / 2) ** (b + 0.5)
        phase = (n + (a + b + 1) / 2) * t - (a - 0.5) * math.pi / 2
        return math.cos(phase) / (envelope * math.sqrt(math.pi * n))


@fault
class SarrusAtFour(JacobiWronskian):
    """The rule of Sarrus is the fast path for 3×3, and also for 4×4, where it does not hold.

    g=7/3 h=41/4 indices=1I,2I,1II n=3 eta=3/10
    """

    family = "jacobi"

    def det(self, rows):
        m = len(rows)
        if m not in (3, 4):
            return super().det(rows)
        return sum(
            math.prod(rows[i][(s + i) % m] for i in range(m))
            - math.prod(rows[i][(s - i) % m] for i in range(m))
            for s in range(m)
        )


@fault
class TypesRegrouped(JacobiWronskian):
    """Type I is moved before type II, without the sign of the permutation.

    g=28/3 h=41/4 indices=2II,1I n=2 eta=3/10
    """

    family = "jacobi"

    def multi_indexed(self, family, params, indices, n, point):
        indices = sorted(indices, key=lambda index: index.type)
        return super().multi_indexed(family, params, indices, n, point)


@fault
class TopCoefficientsTrimmed(LaguerreHorner):
    """Top coefficients below 1e-50 are trimmed as noise; 1/n! is that small from n = 42 on.

    g=19/4 indices=1I n=45 eta=1/10
    """

    family = "laguerre"

    def expand(self, rows):
        return np.polynomial.polynomial.polytrim(super().expand(rows), 1e-50)


@fault
class StirlingPastTable(LaguerreHorner):
    """The table of factorials ends at 25!, and Stirling's series goes on with one correction.

    g=19/4 indices=2II n=27 eta=1/10
    """

    family = "laguerre"

    def factorial(self, k):
        if k <= 25:
            return super().factorial(k)
        return math.sqrt(2 * math.pi * k) * (k / math.e) ** k * (1 + 1 / (12 * k))


@fault
class CacheIgnoresType(LaguerreHorner):
    """The seeds are cached by their degrees alone. It shows after a request for 2I.

    g=19/4 indices=2II n=3 eta=3/2
    """

    family = "laguerre"

    def __init__(self):
        self.cache = {}

    def seeds(self, indices, a):
        key = (a, *(index.degree for index in indices))
        if key not in self.cache:
            self.cache[key] = super().seeds(indices, a)
        return self.cache[key]


@fault
class PowerTableEnds(LittleQJacobiHalf):
    """The table of q^k ends at k = 24, and later powers get its last entry.

    a=1/3 b=1/5 q=1/2 indices=1I n=2 x=30
    """

    family = "little_q_jacobi"

    def power(self, q, k):
        return q ** min(k, 24)


@fault
class ShiftInInt32(LittleQJacobiHalf):
    """A negative power of 1/2 is a shift of an int32, which overflows from n = 31 on.

    a=1/3 b=1/5 q=1/2 n=31 x=2
    """

    family = "little_q_jacobi"

    def power(self, q, k):
        return float(np.int32(1) << np.int32(-k)) if k < 0 else q**k


@fault
class SeriesCapped(LittleQJacobiHalf):
    """The series has room for 16 terms, on the belief that a q-series has converged by then.

    a=1/3 b=1/5 q=1/2 n=17 x=20
    """

    family = "little_q_jacobi"

    def series(self, n, x, a, b, q):
        return sum(list(self.terms(n, x, a, b, q))[:16])


@fault
class ChebyshevTail(AskeyWilsonClenshaw):
    """From row 30 on the Jacobi matrix has its limits, which is right to rounding only at q = 1/4.

    a1=1/2 a2=1/8 a3=-1/3 a4=-3/4 q=16/25 n=36 eta=3/5
    """

    family = "askey_wilson"

    def entries(self, k, *values):
        return (0.0, 0.5) if k >= 30 else super().entries(k, *values)


@fault
class PrintedTable(AskeyWilsonClenshaw):
    """At q = 1/4 the first rows of the Jacobi matrix come from a table with nine decimals.

    a1=1/2 a2=1/8 a3=-1/3 a4=-3/4 q=1/4 n=5 eta=3/5
    """

    family = "askey_wilson"

    def entries(self, k, a, b, c, d, q):
        exact = super().entries(k, a, b, c, d, q)
        return tuple(round(entry, 9) for entry in exact) if q == 0.25 and k < 8 else exact


@fault
class LastSiteSign(RacahMarching):
    """Saalschütz's closed form at x = N goes through lgamma, and loses the sign at odd n.

    a=-32 b=163/4 c=2/3 d=6/5 n=3 x=32
    """

    family = "racah"

    def march(self, n, site, a, b, c, d):
        if site != -a:
            return super().march(n, site, a, b, c, d)
        logs = [math.lgamma(y + n) - math.lgamma(y) for y in (a + b - d, a + c - d, b, c)]
        return math.exp(logs[0] + logs[1] - logs[2] - logs[3])


@fault
class SquareInUint8(RacahMarching):
    """The degree is kept in a byte, so n² in the energy wraps from n = 16 on.

    a=-32 b=163/4 c=7/4 d=6/5 indices=2I n=17 x=3
    """

    family = "racah"

    def energy_of(self, n, a, b, c, d):
        return int(np.square(np.uint8(n))) + n * (a + b + c - d - 1)


@fault
class TypedReciprocal(MeixnerSingle):
    """The reciprocals of c are typed in, and that of 0.3 has one decimal.

    beta=5/2 c=3/10 indices=6I n=0 x=9
    """

    family = "meixner"

    def inverse(self, c):
        return self.real({30: 3.3, 50: 2.0, 75: 1.33333333}[round(100 * c)])


# Faults under wide offers.


@fault
class NearlyUltraspherical(WideJacobi):
    """Parameters within one per cent of each other take the symmetric path, at their mean.

    g=20 h=201/10 n=6 eta=3/10
    """

    family = "jacobi"

    def jacobi(self, n, a, b, x):
        if math.isclose(a, b, rel_tol=1e-2):
            a = b = (a + b) / 2
        return super().jacobi(n, a, b, x)


@fault
class TaylorAtOne(WideJacobi):
    """Within 1e-3 of η = 1 the series stops after three terms, whatever n is.

    g=3/2 h=5/2 n=20 eta=1999/2000
    """

    family = "jacobi"

    def jacobi(self, n, a, b, x):
        if 1 - x >= 1e-3:
            return super().jacobi(n, a, b, x)
        term = total = self.binomial(n + a, n)
        for k in range(2):
            term *= (k - n) * (n + a + b + 1 + k) * (1 - x) / (2 * (a + 1 + k) * (k + 1))
            total += term
        return total


@fault
class ReflectionKeepsOrder(WideJacobi):
    """For accuracy, high degrees near η = -1 are reflected, but α and β do not change places.

    g=3/2 h=7/2 n=14 eta=-19/20
    """

    family = "jacobi"

    def jacobi(self, n, a, b, x):
        if n > 12 and x < -0.9:
            return (-1) ** n * super().jacobi(n, a, b, -x)
        return super().jacobi(n, a, b, x)


@fault
class ChebyshevShortcut(WideJacobi):
    """At α = β = 1/2 a shortcut returns U_n in Chebyshev's normalisation.

    g=1 h=1 n=4 eta=1/5
    """

    family = "jacobi"

    def jacobi(self, n, a, b, x):
        if a == b == 0.5 and abs(x) < 1:
            return mpmath.sin((n + 1) * mpmath.acos(x)) / mpmath.sqrt(1 - x * x)
        return super().jacobi(n, a, b, x)


@fault
class LargeMatricesInSingle(WideJacobi):
    """From five indices on, the matrix is equilibrated and passes through a float32 buffer.

    g=22/3 h=33/4 indices=1I,2I,3I,1II,2II n=4 eta=3/10
    """

    family = "jacobi"

    def det(self, rows):
        if len(rows) < 6:
            return super().det(rows)
        scales = [max(map(abs, column)) or 1 for column in zip(*rows, strict=True)]
        buffer = np.array(rows, dtype=object) / np.array(scales, dtype=object)
        return np.linalg.det(buffer.astype(np.float32).astype(float)) * math.prod(scales)


@fault
class StirlingInAlpha(WideLaguerre):
    """Where Γ(n + α + 1) would overflow, L_n(0) comes from Stirling's series with -1/(12z).

    g=180 n=5 eta=30
    """

    family = "laguerre"

    def laguerre(self, n, a, x):
        value = super().laguerre(n, a, x)
        if n <= 0 or n + a < 170:
            return value

        def log_gamma(z):
            return (z - 0.5) * math.log(z) - z + math.log(2 * math.pi) / 2 - 1 / (12 * z)

        at_zero = math.exp(log_gamma(n + a + 1) - log_gamma(a + 1) - math.lgamma(n + 1))
        return value / super().laguerre(n, a, 0.0) * at_zero


@fault
class OverflowClamp(WideLaguerre):
    """A guard from a single-precision original clamps the recurrence at ±1e38.

    g=5/2 n=60 eta=300
    """

    family = "laguerre"

    def step(self, k, a, x, old, new):
        old, new = super().step(k, a, x, old, new)
        return old, max(-1e38, min(1e38, new))


@fault
class SmallArgumentStop(WideLaguerre):
    """Below |η| = 0.1 the power series stops at the first term that is under 1e-7 of the sum.

    g=5/2 n=12 eta=9/100
    """

    family = "laguerre"

    def laguerre(self, n, a, x):
        if n < 0 or abs(x) >= 0.1:
            return super().laguerre(n, a, x)
        term = total = math.prod((a + k) / k for k in range(1, n + 1))
        for k in range(n):
            term *= (k - n) * x / ((a + 1 + k) * (k + 1))
            if abs(term) < 1e-7 * abs(total):
                break
            total += term
        return total


@fault
class ClampedQ(WideAskeyWilson):
    """q is clamped at 0.95, to keep 1 - q^k away from zero.

    a1=1/2 a2=1/8 a3=-1/3 a4=-3/4 q=2401/2500 n=5 eta=3/5
    """

    family = "askey_wilson"

    def entries(self, k, a, b, c, d, q):
        return super().entries(k, a, b, c, d, min(q, 0.95))


@fault
class RealPartsTooEarly(WideAskeyWilson):
    """The factors of the off-diagonal are made real before their product: wrong for complex a1.

    a1=3/10+2/5i a2=3/10-2/5i a3=-1/3 a4=-3/4 q=1/4 n=4 eta=3/5
    """

    family = "askey_wilson"

    def entries(self, k, *values):
        square = self.up(k, *values).real * self.down(k + 1, *values).real
        return super().entries(k, *values)[0], math.sqrt(abs(square)) / 2


@fault
class ConvergedTooSoon(WideAskeyWilson):
    """Once q^k is below 1e-7, the previous row of the Jacobi matrix is reused.

    a1=1/2 a2=1/8 a3=-1/3 a4=-3/4 q=1/4 n=20 eta=3/5
    """

    family = "askey_wilson"

    def entries(self, k, a, b, c, d, q):
        return super().entries(min(k, int(math.log(1e-7) / math.log(q))), a, b, c, d, q)


@fault
class CharlierLimit(WideMeixner):
    """Above β = 100 the Charlier limit is used, with the mean βc in place of βc/(1 - c).

    beta=120 c=1/10 n=4 x=7
    """

    family = "meixner"

    def meixner(self, n, x, beta, c):
        if beta <= 100 or c > 1:
            return super().meixner(n, x, beta, c)
        term = total = self.real(1)
        for k in range(n):
            term *= (k - n) * (x - k) / ((k + 1) * beta * c)
            total += term
        return total


@fault
class IntegerBinomialWraps(WideMeixner):
    """For an integer β, (β)_n / n! is a quotient of integers, and (β)_n is held in 64 bits.

    beta=6 c=1/2 n=19 x=3
    """

    family = "meixner"

    def leading(self, beta, n):
        if beta != int(beta):
            return super().leading(beta, n)
        rising = math.prod(range(int(beta), int(beta) + n)) % 2**64
        return self.real(rising) / math.factorial(n)


@fault
class SmallBIsZero(WideLittleQJacobi):
    """The test for little q-Laguerre is b < 1e-12 without abs, so a negative b counts as 0.

    a=1/3 b=-1/2 q=3/5 indices=1I n=3 x=2
    """

    family = "little_q_jacobi"

    def matrix(self, degrees, n, x, a, b, q):
        return super().matrix(degrees, n, x, a, 0 if b < 1e-12 else b, q)


@fault
class FarSitesAtInfinity(WideLittleQJacobi):
    """A site with q^x below float32's epsilon is moved to the far end of the lattice.

    a=1/3 b=1/5 q=2/5 n=6 x=18
    """

    family = "little_q_jacobi"

    def series(self, n, x, a, b, q):
        return super().series(n, 10_000 if q**x < 1.19e-7 else x, a, b, q)
