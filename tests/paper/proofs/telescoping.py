"""That a linear relation between classical polynomials holds at every degree n ≥ 2.

Each polynomial is read from the reference's `series` as scale · Σ_k t(k), where t(0) = 1 and
t(k+1)/t(k) is rational. The relation becomes Σ_k E(k) t(k) = 0 for one of these t. Any Y with

    Y(k+1) t(k+1) − Y(k) t(k) = E(k) t(k),    Y(0) = 0

proves it: the sum telescopes, and t(k) = 0 beyond k = n. How Y is found need not be trusted.
"""

from functools import partial
from inspect import getmodule
from math import prod
from typing import NamedTuple
from unittest.mock import patch

from miopspec.reference import hypergeometric
from miopspec.reference.numbers.jet import derivatives
from miopspec.reference.numbers.polynomials import horner, interpolate
from tests.paper.proofs.poles import require_no_pole
from tests.paper.proofs.rational import DEGREES, ONE, ZERO, NotProved, Rational, require, symbol
from tests.paper.proofs.unknowns import Linear, X

n, k = symbol("n"), symbol("k")


class Series(NamedTuple):
    """scale · Π_{k<degree} lower(k) · Σ_{k≤degree} t(k), where t(k+1) = ratio(k) t(k)."""

    degree: Rational
    scale: Rational
    lower: Rational
    ratio: Rational


def read_series(system, degree, eta):
    """Run the family's `series` with its loop over k replaced by one pass at the symbol k."""
    read = []

    def one_pass(stop):
        require(stop is degree, "the series has a ratio for each k below its degree")
        return [k]

    def cleared_series(pairs):
        ((upper, lower),) = pairs
        read.append((ONE * lower, upper / lower))
        return Linear({"the sum": ONE})

    def series(ratios):
        return cleared_series((ratio, ONE) for ratio in ratios)

    def factorial(m):
        return {n: symbol("n!"), n - 1: symbol("n!") / n}[m]

    hooks = {"series": series, "cleared_series": cleared_series, "factorial": factorial}
    with patch.dict(vars(getmodule(system.series)), hooks, range=one_pass):
        scale = system.series(degree, eta).terms["the sum"]
    ((lower, ratio),) = read
    return Series(degree, scale, lower, ratio)


def prove_summation(system, length):
    """What `read_series` takes the code around the loop to do, at one length."""
    uppers = [symbol(name) for name in DEGREES[:length]]
    lowers = [symbol(name) for name in DEGREES[length : 2 * length]]
    for zero in (None, *range(length)):  # `series` stops at a zero ratio
        tops = [ZERO if j == zero else upper for j, upper in enumerate(uppers)]
        total = sum(prod(tops[:j], start=ONE) / prod(lowers[:j]) for j in range(length + 1))
        pairs = list(zip(tops, lowers, strict=True))
        require(ONE * hypergeometric.series(a / b for a, b in pairs) is total, "the sum")
        cleared = ONE * hypergeometric.cleared_series(pairs)
        require(cleared is total * prod(lowers), "the cleared sum")


def prove_P_is_its_series(system):
    """The other steps put an unknown function in the place of `P`. Here it runs itself."""
    degree = symbol("l") + 1
    require(system.P(-degree, X) is ZERO, "P_n = 0 for n < 0")
    require(system.P(0, X) is ONE, "P_0 = 1")
    with patch.object(type(system), "series", lambda *arguments: arguments):
        require(system.P(degree, X) == (system, degree, X), "P_n is its series")


def prove_zero(relation):
    """`relation` is a Linear in values of P_n and P_{n−1}, or of their first derivatives."""
    series = {value: read_series(*value.function, value.point) for value in relation.terms}
    main = next(each for each in series.values() if each.degree is n)
    system = next(iter(series)).function.system
    finite = partial(require_no_pole, system, positive=(n, k + 1))

    E = ZERO
    for value, c in relation.terms.items():
        each = series[value]
        require(each.ratio.at(each.degree) is ZERO, "the series terminates")
        terms, lowers = telescoped(each.ratio / main.ratio), telescoped(each.lower / main.lower)
        last_lower = {n: ONE, n - 1: each.lower.at(n - 1)}[each.degree]
        scale = each.scale / main.scale * lowers.at(n) / last_lower
        weight = c * scale * differentiated(value)
        finite(each.ratio, 1 / each.lower, terms, lowers, weight)
        E += weight * terms

    for Y in guesses(E, main.ratio, system.q**k if hasattr(system, "q") else k):
        if Y.at(k + 1) * main.ratio - Y is E and Y.at(0) is ZERO:
            return finite(Y)
    raise NotProved("the sum telescopes")


def differentiated(value):
    """t′(k)/t(k) for a first derivative in η: the sum of ratio′/ratio over the k ratios in t(k)."""
    if value.order == 0:
        return ONE
    require(value.order == 1, "a relation of first order")
    ratio, slope = derivatives(lambda eta: _checked_ratio(value, eta), value.point, 2)
    require(not (slope / ratio).involves("k"), "every ratio has the same factor in η")
    return k * slope / ratio


def _checked_ratio(value, eta):
    series = read_series(*value.function, eta)
    require(type(series.lower) is type(series.scale) is Rational, "only the ratio depends on η")
    return series.ratio


def telescoped(ratio):
    """The rational function R(k) = Π_{j<k} ratio(j)."""
    R, rest = ONE, ratio
    for f in _in_k(ratio):
        for g in (f.at(k - 1), 1 / f):
            simpler = rest * g / g.at(k + 1)
            if len(_in_k(simpler)) < len(_in_k(rest)):
                R, rest = R * g, simpler
    R *= rest**k
    require(R.at(k + 1) / R is ratio, "the product telescopes")
    return R / R.at(0)


def guesses(E, ratio, variable):
    """Gosper's form of Y: known factors times at most two terms, fitted to the partial sums."""
    poles = prod(_in_k(1 / E), start=ONE) if E is not ZERO else ONE
    known = prod(_in_k(poles.at(k + 1) / (poles * ratio)), start=ONE).at(k - 1) / poles
    Y, nodes, values = ZERO, [], []
    for j in range(2):
        Y = (Y + E.at(j)) / ratio.at(j)
        nodes.append(variable.at(j + 1))
        values.append(Y / known.at(j + 1))
        for e in (0,) if variable is k else (0, 1):
            fitted = interpolate(
                nodes, [v * node**e for v, node in zip(values, nodes, strict=True)]
            )
            yield known * horner(fitted, variable) / variable**e


def _in_k(function):
    """The factors of the numerator that depend on k, powers of q^k aside."""
    factors = function.factors().items()
    return [f for f, e in factors for _ in range(e) if f.involves("k") and f is not symbol("s^k")]
