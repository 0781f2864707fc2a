"""Forty wrong implementations, each one bug in a right one, written with no sight of the suite."""

import cmath
import math
import sys
from fractions import Fraction

import numpy as np

from tests.harness import blind_words as words
from tests.harness.floats.blind import lattice_horner as lattice
from tests.harness.floats.blind import monic_float32 as monic
from tests.harness.floats.blind import polynomial_algebra as algebra
from tests.harness.floats.blind import wilson_slogdet as shifts
from tests.harness.floats.blind import xm_scipy as xm

FAULTS = {}


def fault(family, *ops):
    """Register a class, and narrow its hello to one family and these ops."""

    def register(cls):
        cls.name, cls.families, cls.ops = cls.__name__, [family], list(ops)
        if family not in ("laguerre", "jacobi") and hasattr(cls, "features"):
            cls.features = [f for f in cls.features if f != "textbook_range"] or None
        FAULTS[cls.__name__] = cls
        return cls

    return register


# On a lattice, in doubles.


@fault("meixner", "classical")
class SeriesStopsEarly(lattice.Target):
    """The terminating series is left as soon as a term falls below 1e-7."""

    class system(lattice.System):
        def poly(self, n, x):
            total = term = 1.0
            for k in range(min(n, x)):
                term *= self.ratio(n, x, k)
                if abs(term) < 1e-7:
                    break
                total += term
            return total


@fault("little_q_jacobi", "multi_indexed")
class SmallBIsLaguerre(lattice.Target):
    """A b below 0.01 in size is taken for little q-Laguerre's 0."""

    def value(self, family, params, indices, n, point):
        if abs(params["b"]) < 0.01:
            params = params | {"b": 0.0}
        return super().value(family, params, indices, n, point)


@fault("little_q_laguerre", "classical")
class LatticeEnds(lattice.Target):
    """The sites are tabulated until q**x is 1e-6, and later ones get the last entry."""

    def classical(self, family, params, n, point):
        last = math.ceil(math.log(1e-6) / math.log(params["q"]))
        return super().classical(family, params, n, {"x": min(point["x"], last)})


@fault("racah", "denominator")
class SinglePrecisionMatrix(lattice.Target):
    """Matrices beyond the hand-written 2 by 2 are stored as float32."""

    class system(lattice.System):
        def det(self, matrix):
            return super().det(matrix.astype(np.float32) if len(matrix) > 2 else matrix)


@fault("q_racah", "multi_indexed")
class ConstantAssumesAscending(lattice.Target):
    """The normalising constant is for ascending degrees, but the columns keep the given order."""

    class system(lattice.System):
        def casoratian(self, degrees, n, x):
            swaps = sum(v > w for j, v in enumerate(degrees) for w in degrees[j + 1 :])
            return (-1) ** swaps * super().casoratian(sorted(degrees), n, x)


@fault("meixner", "denominator")
class SmallDeterminantIsZero(lattice.Target):
    """A determinant below 1e-12 is declared singular, whatever its scale."""

    class system(lattice.System):
        def det(self, matrix):
            value = super().det(matrix)
            return value if abs(value) > 1e-12 else 0.0


@fault("meixner", "virtual")
class CacheKeyOmitsC(lattice.Target):
    """The cache of virtual polynomials is keyed by beta, degree and site, and forgets c."""

    def __init__(self):
        self.cache = {}

    def virtual(self, family, params, index, point):
        key = params["beta"], index.degree, point["x"]
        if key not in self.cache:
            self.cache[key] = super().virtual(family, params, index, point)
        return self.cache[key]


@fault("q_racah", "classical")
class TruncatedLogGivesN(lattice.Target):
    """N is int(-log a / log q), which rounding can make one too small, and x is clipped to it."""

    def classical(self, family, params, n, point):
        last = int(-math.log(params["a"]) / math.log(params["q"]))
        return super().classical(family, params, n, {"x": min(point["x"], last)})


@fault("little_q_jacobi", "energy")
class EnergyThroughLogs(lattice.Target):
    """The product a b q**(n+1) goes through logarithms, and loses the sign of a negative b."""

    def energy(self, family, params, n):
        return super().energy(family, params | {"b": abs(params["b"])}, n)


@fault("meixner", "classical")
class CharlierAtLargeBeta(lattice.Target):
    """Above beta = 100, (beta)_k is replaced by beta**k."""

    class system(lattice.System):
        def ratio(self, n, x, k):
            beta = self.p["beta"]
            return super().ratio(n, x, k) * ((beta + k) / beta if beta > 100 else 1)


# Wilson and Askey-Wilson, in doubles.


@fault("wilson", "multi_indexed")
class PhaseHasPeriodFour(shifts.Target):
    """The phase i**(m(m-1)/2) is looked up at m % 4, though its period is 8."""

    def multi_indexed(self, family, params, indices, n, point):
        m = len(indices) + 1
        k = m % 4
        phase = 1j ** (k * (k - 1) // 2) / 1j ** (m * (m - 1) // 2)
        return phase.real * super().multi_indexed(family, params, indices, n, point)


@fault("wilson", "classical")
class NearlyRealIsReal(shifts.Target):
    """A parameter whose imaginary part is under 5% of its size is made real."""

    def classical(self, family, params, n, point):
        params = {k: a.real if abs(a.imag) < 0.05 * abs(a) else a for k, a in params.items()}
        return super().classical(family, params, n, point)


@fault("wilson", "multi_indexed")
class NudgedOffTheOrigin(shifts.Target):
    """The 0/0 at x = 0 is dodged by moving x to 1e-3."""

    def multi_indexed(self, family, params, indices, n, point):
        if indices and abs(point["eta"]) < 1e-6:
            point = {"eta": 1e-6}
        return super().multi_indexed(family, params, indices, n, point)


@fault("askey_wilson", "classical")
class ClippedBeforeArccos(shifts.Target):
    """A real eta is clipped to [-1, 1] to keep arccos quiet, though any point is offered."""

    class System(shifts.AskeyWilson):
        def point(self, eta):
            if eta.imag:
                return super().point(eta)
            return cmath.exp(1j * math.acos(max(-1.0, min(1.0, eta.real))))

    systems = {"askey_wilson": System}


@fault("wilson", "classical")
class FactorialsInInt64(shifts.Target):
    """The binomials come from an int64 cumprod of factorials, which wraps at 21!."""

    class System(shifts.Wilson):
        def poly(self, a, n, w):
            f = np.cumprod(np.r_[1, np.arange(1, n + 1)].astype(np.int64)).astype(float)
            halves = self.half(*a[:2], w, n) * self.half(*a[2:], -w, n)[::-1]
            return np.sum(f[n] / (f * f[::-1]) * halves)

    systems = {"wilson": System}


@fault("askey_wilson", "virtual")
class TwistByArctan(shifts.Target):
    """The twist q/y is taken in polar form with atan for atan2, so a negative y loses its sign."""

    class System(shifts.AskeyWilson):
        def twist(self, y):
            angle = math.atan(y.imag / y.real) if y.real else cmath.phase(y)
            return cmath.rect(self.q / abs(y), -angle)

    systems = {"askey_wilson": System}


@fault("wilson", "denominator")
class IndicesKeyedByDegree(shifts.Target):
    """The indices are held in a dict by degree, so that 1I and 1II become one."""

    def denominator(self, family, params, indices, point):
        kept = {index.degree: index for index in indices}
        return super().denominator(family, params, list(kept.values()), point)


@fault("askey_wilson", "classical")
class OrdinaryBinomialsNearOne(shifts.Target):
    """Above q = 0.98 the q-binomials are replaced by their limits."""

    class System(shifts.AskeyWilson):
        def poly(self, a, n, w):
            if self.q <= 0.98:
                return super().poly(a, n, w)
            halves = self.half(*a[:2], w, n) * self.half(*a[2:], 1 / w, n)[::-1]
            return sum(math.comb(n, k) * y for k, y in enumerate(halves))

    systems = {"askey_wilson": System}


# Laguerre and Jacobi as polynomial objects.


@fault("laguerre", "multi_indexed")
class TrimmedCoefficients(algebra.Target):
    """Leading coefficients below 1e-12 are trimmed as noise."""

    def build(self, family, params, indices, n):
        return super().build(family, params, indices, n).trim(1e-12)


@fault("laguerre", "zeros")
class ZerosWithoutMultiplicity(algebra.Target):
    """Zeros that agree to four decimals are reported once."""

    def zeros(self, family, params, indices, n):
        zeros = super().zeros(family, params, indices, n)
        return list({(round(z.real, 4), round(z.imag, 4)): z for z in zeros}.values())


@fault("jacobi", "derivative")
class DerivativeVanishesAboveN(algebra.Target):
    """A derivative of an order above n is returned as 0, though the degree is l + n."""

    def derivative(self, family, params, indices, n, order, point):
        if order > n:
            return [0.0] if point is None else 0.0
        return super().derivative(family, params, indices, n, order, point)


@fault("jacobi", "virtual")
class ParityFromSquares(algebra.Target):
    """Terms of the other parity are cleared when alpha**2 == beta**2, so also at alpha = -beta."""

    def jacobi(self, n, a, b):
        p = super().jacobi(n, a, b)
        if a * a == b * b:
            p.coef[(n + 1) % 2 :: 2] = 0
        return p


@fault("laguerre", "denominator")
class CombOfNegativeInteger(algebra.Target):
    """An integer alpha takes a path through comb, which gives 0 for a negative upper entry."""

    def laguerre(self, n, a):
        if a != int(a):
            return super().laguerre(n, a)
        top = n + int(a)
        c = [math.comb(top, n - k) if top >= 0 else 0 for k in range(n + 1)]
        return algebra.Polynomial([(-1) ** k * y / math.factorial(k) for k, y in enumerate(c)])


# The X_m formulas.


@fault("laguerre", "norm")
class ShortStirling(xm.Target):
    """Above 20, log-gamma is Stirling's series with the 1/(12 y) term and no more."""

    def lgamma(self, y):
        if y <= 20:
            return super().lgamma(y)
        return (y - 0.5) * math.log(y) - y + math.log(2 * math.pi) / 2 + 1 / (12 * y)


@fault("laguerre", "weight")
class WeightFlushed(xm.Target):
    """A weight below machine epsilon is returned as 0."""

    def weight(self, family, params, indices, point):
        w = super().weight(family, params, indices, point)
        return w if w > sys.float_info.epsilon else 0.0


@fault("laguerre", "eigenfunction")
class RootOfSquareKeepsSign(xm.Target):
    """The eigenfunction divides by Xi for the root of Xi**2, so it flips where Xi is negative."""

    def eigenfunction(self, family, params, indices, n, point):
        sign = math.copysign(1, self.denominator(family, params, indices, point))
        return sign * super().eigenfunction(family, params, indices, n, point)


@fault("laguerre", "multi_indexed")
class ThreeTermsAtLargeArgument(xm.Target):
    """Beyond |x| = 100 + 10 n a Laguerre polynomial is its three leading terms."""

    def lag(self, n, a, x):
        if n < 0 or abs(x) <= 100 + 10 * n:
            return xm.lag(n, a, x)
        ks = range(max(n - 2, 0), n + 1)
        return sum(xm.choose(n + a, n - k) * (-x) ** k / math.factorial(k) for k in ks)


@fault("jacobi", "multi_indexed")
class SnappedToTheEnds(xm.Target):
    """A point that np.isclose finds at 1 or -1 is moved there."""

    def jac(self, n, a, b, x):
        return xm.jac(n, a, b, math.copysign(1, x) if np.isclose(abs(x), 1) else x)


@fault("jacobi", "classical")
class DarbouxAboveSixty(xm.Target):
    """Above n = 60, for |x| < 0.9, the first term of Darboux's asymptotic formula is used."""

    def jac(self, n, a, b, x):
        if n <= 60 or abs(x) >= 0.9:
            return xm.jac(n, a, b, x)
        t = math.acos(x)
        size = math.sin(t / 2) ** (a + 0.5) * math.cos(t / 2) ** (b + 0.5) * math.sqrt(math.pi * n)
        return math.cos((n + (a + b + 1) / 2) * t - (a + 0.5) * math.pi / 2) / size


@fault("laguerre", "classical")
class RescalingForgetsOneTerm(xm.Target):
    """When the recurrence passes 1e30 it rescales the newest value, but not the one before."""

    def lag(self, n, a, x):
        old, now, scale = 0.0, 1.0, 1.0
        for k in range(n):
            old, now = now, ((2 * k + a + 1 - x) * now - (k + a) * old) / (k + 1)
            if abs(now) > 1e30:
                now, scale = now * 1e-30, scale * 1e30
        return now * scale


@fault("jacobi", "classical")
class OddDegreeVanishesAtZero(xm.Target):
    """An odd degree gives 0 at x = 0, as if alpha were always beta."""

    def jac(self, n, a, b, x):
        return 0.0 if x == 0 and n % 2 else xm.jac(n, a, b, x)


# Monic, in single precision.


@fault("jacobi", "zeros")
class ChebyshevGetsAQuarter(monic.Target):
    """The 0/0 in the first off-diagonal entry at alpha + beta = -1 is filled with 1/4."""

    def recurrence(self, family, params, n):
        rows = super().recurrence(family, params, n)
        if n > 1 and params["g"] + params["h"] == 0:
            rows[1, 1] = 0.25
        return rows


@fault("askey_wilson", "classical")
class RecurrenceTableEnds(monic.Target):
    """Sixteen recurrence coefficients are computed, and the last is repeated after them."""

    def recurrence(self, family, params, n):
        return super().recurrence(family, params, n)[np.minimum(np.arange(n), 15)]


# In exact arithmetic.


class Exact(words.Target):
    """The exact parent, offering no forms."""

    forms = None


@fault("meixner", "multi_indexed")
class LimitedDenominators(Exact):
    """The parameters are tidied with limit_denominator(), whose default is a million."""

    def parameters(self, family, params):
        return tuple(y.limit_denominator() for y in super().parameters(family, params))


@fault("wilson", "denominator")
class SignTableEnds(Exact):
    """The divisor's sign is tabulated up to M = 5, and is +1 after that."""

    signs = {0: 1, 1: 1, 2: -1, 3: 1, 4: 1, 5: 1}

    def denominator(self, family, params, indices, point, form=None):
        m = len(indices)
        value = super().denominator(family, params, indices, point, form)
        return value * (-1) ** (m * m // 4) * self.signs.get(m, 1)


@fault("laguerre", "multi_indexed")
class ZeroOverZeroIsZero(Exact):
    """Where the divisor vanishes with the determinant, the result is 0."""

    def evaluate(self, family, params, point, f):
        try:
            return f(self.systems[family], self.parameters(family, params), Fraction(point["eta"]))
        except ZeroDivisionError:
            return Fraction(0)


@fault("meixner", "denominator")
class RateTakenPositive(Exact):
    """The birth rate is wrapped in abs(), which is wrong at the negative levels of a word."""

    class System(words.Meixner):
        def B(self, lam, x):
            rate = super().B(lam, x)
            return abs(rate) if isinstance(rate, Fraction) else rate

    systems = {"meixner": System()}
    forms = ["F", "B", "BBF"]


@fault("jacobi", "virtual_energy")
class HalfIsAFloat(Exact):
    """Type II writes 0.5 for one half, so its exact energy passes through a double."""

    def virtual_energy(self, family, params, index):
        if index.type == "I":
            return super().virtual_energy(family, params, index)
        v = index.degree
        return Fraction(-4 * (params["g"] - 0.5 - v) * (params["h"] + 0.5 + v))


@fault("jacobi", "virtual")
class VanishingPrefactor(Exact):
    """A polynomial is 0 whenever its prefactor (alpha + 1)_n is, though the series has a pole."""

    class System(words.Jacobi):
        def P(self, lam, n, eta):
            if words.poch(lam[0] + words.HALF, n) == 0:
                return Fraction(0)
            return super().P(lam, n, eta)

    systems = {"jacobi": System()}


@fault("racah", "classical")
class SeriesStopsBeforeN(Exact):
    """To keep clear of the zero of (-N)_k the sum ends at k = N - 1, which matters at n = x = N."""

    class System(words.Racah):
        def P(self, lam, n, x):
            a, b, c, d = lam
            total = term = Fraction(1)
            for k in range(min(n, int(-a) - 1)):
                term *= (k - n) * (n + a + b + c - d - 1 + k) * (k - x) * (x + d + k)
                term /= (a + k) * (b + k) * (c + k) * (k + 1)
                total += term
            return total

    systems = {"racah": System()}
