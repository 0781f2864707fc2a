"""Laguerre and Jacobi: the Wronskian expanded by minors on monomial coefficients, then Horner."""

from functools import cache
from math import prod
from typing import ClassVar

import numpy as np
from numpy.polynomial import polynomial as poly


def binomial(top, k):
    return prod((top - j) / (j + 1) for j in range(k))


def laguerre(n, alpha, sign=-1):
    """The coefficients of L_n(x), or with sign = 1 those of L_n(-x)."""
    coefficients, power = [], 1.0
    for k in range(n + 1):
        coefficients.append(binomial(n + alpha, n - k) * power)
        power *= sign / (k + 1)
    return np.array(coefficients)


def jacobi(n, alpha, beta):
    """The coefficients of P_n(x), multiplied out from its series in (x - 1)/2."""
    total, power = np.zeros(n + 1), np.ones(1)
    for k in range(n + 1):
        total[: k + 1] += binomial(n + alpha, n - k) * binomial(n + alpha + beta + k, k) * power
        power = np.convolve(power, [-0.5, 0.5])
    return total


def eigenpolynomial(family, params, n):
    if family == "laguerre":
        return laguerre(n, params["g"] - 0.5)
    return jacobi(n, params["g"] - 0.5, params["h"] - 0.5)


def seed(family, params, index):
    """The seed exp(rate x) u^exponent xi, as (rate, u, exponent, xi)."""
    v, alpha = index.degree, params["g"] - 0.5
    if family == "laguerre":
        if index.type == "I":
            return 1.0, [1.0], 0.0, laguerre(v, alpha, sign=1)
        return 0.0, [0.0, 1.0], -alpha, laguerre(v, -alpha)
    beta = params["h"] - 0.5
    if index.type == "I":
        return 0.0, [0.5, 0.5], -beta, jacobi(v, alpha, -beta)
    return 0.0, [0.5, -0.5], -alpha, jacobi(v, -alpha, beta)


def derivatives(rate, u, exponent, f, size):
    """A seed's first `size` derivatives, over their factor exp(rate x) u^(exponent + 1 - size)."""
    column = []
    for j in range(size):
        column.append(poly.polymul(f, poly.polypow(u, size - 1 - j)))
        inner = poly.polymul(u, poly.polyadd(poly.polyder(f), rate * f))
        f = poly.polyadd(inner, (exponent - j) * poly.polymul(poly.polyder(u), f))
    return column


def determinant(columns):
    """Laplace's expansion, for entries that are polynomials."""

    @cache
    def minor(rows):
        if not rows:
            return np.ones(1)
        column, total = columns[-len(rows)], np.zeros(1)
        for k, row in enumerate(rows):
            term = poly.polymul(column[row], minor(rows[:k] + rows[k + 1 :]))
            total = poly.polyadd(total, (-1) ** k * term)
        return total

    return minor(tuple(range(len(columns))))


def wronskian(family, params, indices, n):
    """The coefficients of the multi-indexed polynomial, or of the denominator if n is None."""
    m = len(indices)
    size = m if n is None else m + 1
    seeds = [seed(family, params, index) for index in indices]
    columns = [derivatives(*s, size) for s in seeds]
    first = sum(index.type == "I" for index in indices)
    degree = sum(index.degree for index in indices) - m * (m - 1) // 2 + 2 * first * (m - first)
    if n is not None:
        p = eigenpolynomial(family, params, n)
        columns.append([poly.polyder(p, j) for j in range(size)])
        degree += n
    result = determinant(columns)
    # Each seed leaves a factor u for every other seed of its type. The division is exact.
    for index, (_, u, _, _) in zip(indices, seeds, strict=True):
        others = (first if index.type == "I" else m - first) - 1
        result = poly.polydiv(result, poly.polypow(u, others))[0]
    return result[: degree + 1]


def answer(coefficients, point):
    if point is None:
        return coefficients.tolist()
    return poly.polyval(point["eta"], coefficients)


class CoefficientWronskian:
    arithmetic = "float"
    bits = 53
    families: ClassVar = ["laguerre", "jacobi"]
    features: ClassVar = ["coefficients", "any_point", "textbook_range"]

    def classical(self, family, params, n, point):
        return answer(eigenpolynomial(family, params, n), point)

    def virtual(self, family, params, index, point):
        return answer(seed(family, params, index)[3], point)

    def denominator(self, family, params, indices, point):
        return answer(wronskian(family, params, indices, None), point)

    def multi_indexed(self, family, params, indices, n, point):
        return answer(wronskian(family, params, indices, n), point)
