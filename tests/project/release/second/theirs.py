"""Targets as their authors wrote them for the second release, commit e1931da."""

from fractions import Fraction
from math import factorial


def laguerre(n, alpha, x):
    before, now = 0, 1
    for k in range(n):
        before, now = now, ((2 * k + 1 + alpha - x) * now - (k + alpha) * before) / (k + 1)
    return now


class Plain:
    arithmetic = "exact"
    families = ("laguerre",)

    def classical(self, family, params, n, point):
        return laguerre(n, params["g"] - Fraction(1, 2), point["eta"])


class WithHelpers(Plain):
    """It lists no `ops`, and these helpers are none: that release had no op of their names."""

    def weight(self, alpha, x):
        return x**alpha

    def norm(self, n):
        return -1

    def zeros(self, size):
        return [0] * size

    def derivative(self, n, alpha, x):
        return -laguerre(n - 1, alpha + 1, x)

    eigenfunction = birth_rate = death_rate = potential = norm


class WrongFromFour(Plain):
    def classical(self, family, params, n, point):
        return super().classical(family, params, n, point) + (n >= 4)


class WrongFromZero(Plain):
    def classical(self, family, params, n, point):
        return super().classical(family, params, n, point) + 1


class Doubles:
    arithmetic, bits = "float", 53
    families = ("laguerre",)

    def classical(self, family, params, n, point):
        return laguerre(n, params["g"] - 0.5, point["eta"])


class Monic(Plain):
    normalisation = "monic"

    def classical(self, family, params, n, point):
        return super().classical(family, params, n, point) * (-1) ** n * factorial(n)


class Scaled(Plain):
    normalisation = "any"

    def classical(self, family, params, n, point):
        return super().classical(family, params, n, point) * (n + 2)


class WholeAlpha(Plain):
    only = {"params": {"g": ["1/2", "3/2", "5/2"]}}  # noqa: RUF012
    limits = {"degree": 30}  # noqa: RUF012

    def classical(self, family, params, n, point):
        assert params["g"] in (Fraction(1, 2), Fraction(3, 2), Fraction(5, 2))
        assert n <= 30
        return super().classical(family, params, n, point)


class OneIndexSet:
    arithmetic = "exact"
    families = ("laguerre",)
    only = {"index_sets": [[{"degree": 1, "type": "I"}]]}  # noqa: RUF012

    def denominator(self, family, params, indices, point):
        assert [*indices] == [(1, "I")]
        return point["eta"] + params["g"] + Fraction(1, 2)


class OneType:
    arithmetic = "exact"
    families = ("laguerre",)
    only = {"types": ["I"]}  # noqa: RUF012

    def virtual(self, family, params, index, point):
        assert index.type == "I"
        return laguerre(index.degree, params["g"] - Fraction(1, 2), -point["eta"])
