"""Wrong implementations, each named after its bug. Try `--impl tests.harness.wrong:Monic`.

Each is wrong in one family only, so that the others give the suite no second chance.
"""

from dataclasses import replace

from flint import fmpq

from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.query import Point
from miopspec.reference.hypergeometric import rising
from miopspec.reference.numbers.quadratic import I, conjugate, is_real
from miopspec.reference.system import Index, count_types, opposite
from tests.harness.correct import Correct, each, true_answer

WRONG = {}


class Wrong(Correct):
    """Where `when` holds it gives `instead`: by default, the wrong sign."""

    def __init_subclass__(cls, family):
        cls.family = family
        WRONG[cls.__name__] = cls

    def answer(self, query):
        is_affected = query.system.name == self.family and self.when(query)
        return self.instead(query) if is_affected else true_answer(query)

    def when(self, query):
        return True

    def instead(self, query):
        return scaled(query, -1)


def scaled(query, factor):
    return each(lambda number: factor * number, true_answer(query))


def site(query):
    return query.point and query.system.site(query.point.x)


# One region of the input


class SignAtOddM(Wrong, family="meixner"):
    def when(self, query):
        return query.op == "multi_indexed" and query.M % 2 == 1


class SignWhereBetaIsWhole(Wrong, family="meixner"):
    def when(self, query):
        return query.M >= 1 and query.system.beta.q == 1


class CoefficientsPastThe32ndAreLost(Wrong, family="laguerre"):
    def instead(self, query):
        return true_answer(query)[:32] if query.wants_coefficients else true_answer(query)


class SignAtEvenMAboveTwo(Wrong, family="little_q_jacobi"):
    def when(self, query):
        return query.op == "denominator" and query.M in (4, 6)


class SignForTwoOfTypeIAndThreeOfTypeII(Wrong, family="wilson"):
    def when(self, query):
        return query.op == "multi_indexed" and count_types(query.indices) == (2, 3)


class SignWhenTypeIIComesFirst(Wrong, family="jacobi"):
    def when(self, query):
        return query.M > 1 and (query.indices[0].type, query.indices[-1].type) == ("II", "I")


class SignInCaseBAtThreeIndices(Wrong, family="q_racah"):
    def when(self, query):
        return query.form == "case_b" and query.M == 3


class SignInSingleBForTypeII(Wrong, family="askey_wilson"):
    def when(self, query):
        return query.form == "single_b" and count_types(query.indices) == (0, 2)


class SignAtSixIndices(Wrong, family="racah"):
    def when(self, query):
        return query.op == "multi_indexed" and query.M == 6


class SignAtHighN(Wrong, family="laguerre"):
    def when(self, query):
        return query.op == "multi_indexed" and query.M == 4 and query.n >= 18


class SignAtOneN(Wrong, family="little_q_laguerre"):
    def when(self, query):
        return query.op == "multi_indexed" and query.n == 13


class SignAtHighIndexDegree(Wrong, family="wilson"):
    def when(self, query):
        return query.op == "denominator" and query.M == 2 and max(query.indices).degree >= 12


class SignAtIndexDegreeZero(Wrong, family="racah"):
    def when(self, query):
        return query.op == "multi_indexed" and query.M == 2 and Index(0) in query.indices


class ZeroForTheEmptySet(Wrong, family="askey_wilson"):
    def when(self, query):
        return query.op == "denominator" and query.M == 0

    def instead(self, query):
        return scaled(query, 0)


class SignAtTheFirstSite(Wrong, family="little_q_laguerre"):
    def when(self, query):
        return query.M == 5 and site(query) == 0


class SignAtTheLastSiteAndDegree(Wrong, family="q_racah"):
    def when(self, query):
        return query.M == 3 and site(query) == query.n == query.system.N


class SignAtOneSite(Wrong, family="meixner"):
    def when(self, query):
        return query.op == "multi_indexed" and site(query) == 17


class SignOffTheLattice(Wrong, family="racah"):
    def when(self, query):
        return query.M == 2 and query.point and site(query) is None


class NegativeBLosesItsSign(Wrong, family="little_q_jacobi"):
    def instead(self, query):
        return true_answer(replace(query, system=replace(query.system, b=abs(query.system.b))))


class SignAtAAboveOne(Wrong, family="little_q_laguerre"):
    def when(self, query):
        return query.M == 4 and query.system.a > 1


class WrongRootOfNegativePair(Wrong, family="askey_wilson"):
    def when(self, query):
        return query.M == 1 and is_real(query.system.a1) and query.system.a1 < 0


class SignWhenBothPairsAreComplex(Wrong, family="wilson"):
    def when(self, query):
        return query.M == 3 and not any(map(is_real, query.system.a))


class ConjugatedAtComplexPoints(Wrong, family="jacobi"):
    def instead(self, query):
        return each(conjugate, true_answer(query))


class TypeIIEnergyIsTypeI(Wrong, family="jacobi"):
    def when(self, query):
        return query.op == "virtual_energy"

    def instead(self, query):
        return query.system.virtual_energy(query.indices[0].degree, "I")


# Another convention


class Monic(Wrong, family="wilson"):
    def when(self, query):
        return query.op == "multi_indexed"

    def instead(self, query):
        return scaled(query, 1 / coefficients(query)[-1])


class SortedIndices(Wrong, family="askey_wilson"):
    def instead(self, query):
        return true_answer(replace(query, indices=tuple(sorted(query.indices))))


class TypesExchanged(Wrong, family="laguerre"):
    def instead(self, query):
        exchanged = tuple(Index(d, opposite(t)) for d, t in query.indices)
        return true_answer(replace(query, indices=exchanged))


class UnshiftedRacahCoordinate(Wrong, family="racah"):
    def when(self, query):
        return query.record.has_indices and query.point

    def instead(self, query):
        return true_answer(replace(query, point=Point(query.system.eta(query.point.x))))


class IndexDegreesStartAtOne(Wrong, family="meixner"):
    def instead(self, query):
        return true_answer(replace(query, indices=tuple(Index(d + 1) for d, _ in query.indices)))


class CoefficientsDescend(Wrong, family="little_q_jacobi"):
    def when(self, query):
        return query.wants_coefficients and query.M > 0

    def instead(self, query):
        return true_answer(query)[::-1]


class ErrorInTheFortiethDigit(Wrong, family="q_racah"):
    def when(self, query):
        return query.op == "multi_indexed" and query.M == 2

    def instead(self, query):
        return scaled(query, 1 + fmpq(1, 10**39))


# Answers that depend on earlier requests


class Cached(Correct):
    """The correct twin of the caches below."""

    def __init__(self):
        self.cache = {}

    def key(self, query):
        return query

    def answer(self, query):
        key = self.key(query) if query.system.name == getattr(self, "family", "") else query
        return self.cache.setdefault(key, true_answer(query))


class CacheForgetsAParameter(Cached, Wrong, family="wilson"):
    def key(self, query):
        return replace(query, system=replace(query.system, a3=0))


class CacheForgetsQ(Cached, Wrong, family="little_q_jacobi"):
    def key(self, query):
        forgetful = replace(query, system=replace(query.system, q=0), point=None), site(query)
        return forgetful if query.op == "multi_indexed" and site(query) else query


class CacheForgetsTheOrder(Cached, Wrong, family="laguerre"):
    def key(self, query):
        return replace(query, indices=frozenset(query.indices))


class CacheForgetsTheType(Cached, Wrong, family="askey_wilson"):
    def key(self, query):
        return replace(query, indices=tuple(d for d, _ in query.indices))


class SecondAnswerDiffers(Cached, Wrong, family="meixner"):
    def answer(self, query):
        is_repeat = query.system.name == self.family and query in self.cache
        return scaled(query, -1) if is_repeat else super().answer(query)


# Faults of other software


class RecurrenceWrongFromTwo(Wrong, family="racah"):
    """C_n takes the place of C_{n−1}, which P_0 and P_1 do not notice."""

    def when(self, query):
        return query.op == "classical" and query.point and query.n >= 2

    def instead(self, query):
        system, n, eta = query.system, query.n, query.point.eta
        A, C = system.recurrence(n - 1)[0], system.recurrence(n)[1]
        return ((eta + A + C) * system.P(n - 1, eta) - C * system.P(n - 2, eta)) / A


class ExtraRisingFactorial(Wrong, family="meixner"):
    def when(self, query):
        return query.op == "classical"

    def instead(self, query):
        return scaled(query, rising(query.system.beta, query.n))


class SeriesFailsAtQOneHalf(Wrong, family="little_q_jacobi"):
    def when(self, query):
        return query.op == "classical" and query.system.q == fmpq(1, 2)

    def instead(self, query):
        raise ArithmeticError("the series does not converge")


class LongSeriesLosesItsDigits(Wrong, family="askey_wilson"):
    def when(self, query):
        return query.op == "classical" and query.n >= 12

    def instead(self, query):
        return each(lambda number: number + 10**15, true_answer(query))


class RaisesAtExactRoots(Wrong, family="meixner"):
    def when(self, query):
        return query.record.is_polynomial and query.point and true_answer(query) == 0

    def instead(self, query):
        raise ValueError("cannot reach the requested accuracy")


class TinyValuesCountAsZero(Wrong, family="wilson"):
    def instead(self, query):
        return each(
            lambda v: 0 * v if is_real(v) and abs(v) < fmpq(1, 10**15) else v, true_answer(query)
        )


class ImaginaryWhereAlphaIsMinusBeta(Wrong, family="jacobi"):
    def when(self, query):
        return query.op == "virtual" and query.system.g == query.system.h

    def instead(self, query):
        return scaled(query, I)
