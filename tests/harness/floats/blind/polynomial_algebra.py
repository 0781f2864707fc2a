"""Laguerre and Jacobi as numpy.polynomial objects, the way one would in computer algebra.

The seeds are differentiated by the product rule, the Wronskian is expanded by minors, and its
known factor is divided out. Laguerre lives in the power basis (Horner, companion matrix), and
Jacobi in Chebyshev's (Clenshaw, colleague matrix).
"""

import math

from numpy.polynomial import Chebyshev, Polynomial


def falling(a, k):
    """The binomial coefficient of a over k."""
    return math.prod((a - i) / (i + 1) for i in range(k))


def expand(columns):
    """A determinant of polynomials, along its first column."""
    if len(columns) == 1:
        return columns[0][0]
    return sum(
        (-1) ** j * entry * expand([c[:j] + c[j + 1 :] for c in columns[1:]])
        for j, entry in enumerate(columns[0])
    )


class Target:
    """The paper's normalisation, with coefficients, derivatives and zeros."""

    name = "polynomial-algebra"
    arithmetic = "float"
    bits = 53
    families = ["laguerre", "jacobi"]
    ops = ["classical", "virtual", "denominator", "multi_indexed", "derivative", "zeros"]
    features = ["coefficients", "any_point", "textbook_range"]
    limits = {"indices": 3, "degree": 16}

    def laguerre(self, n, a):
        c = [(-1) ** k * falling(n + a, n - k) / math.factorial(k) for k in range(n + 1)]
        return Polynomial(c)

    def jacobi(self, n, a, b):
        minus, plus = Chebyshev([-0.5, 0.5]), Chebyshev([0.5, 0.5])
        total, power = Chebyshev([falling(n + b, n)]), Chebyshev([1.0])
        for k in range(1, n + 1):
            power = power * plus
            total = total * minus + falling(n + a, k) * falling(n + b, n - k) * power
        return total

    def seed(self, family, params, index):
        """xi, u, and the polynomial u rho' / rho."""
        v, a = index.degree, params["g"] - 0.5
        if family == "laguerre":
            if index.type == "I":
                return self.laguerre(v, a)(Polynomial([0, -1])), Polynomial([1.0]), 1.0
            return self.laguerre(v, -a), Polynomial([0, 1.0]), -a
        b = params["h"] - 0.5
        if index.type == "I":
            return self.jacobi(v, a, -b), Chebyshev([0.5, 0.5]), -b / 2
        return self.jacobi(v, -a, b), Chebyshev([0.5, -0.5]), a / 2

    def degree(self, indices, n):
        size, first = len(indices), sum(index.type == "I" for index in indices)
        total = sum(index.degree for index in indices) + (n or 0)
        return total - size * (size - 1) // 2 + 2 * first * (size - first)

    def build(self, family, params, indices, n):
        m = len(indices) + (n is not None)
        columns, divisors = [], []
        for index in indices:
            f, u, slope = self.seed(family, params, index)
            column = []
            for j in range(m):
                column.append(f * u ** (m - 1 - j))
                f = u * f.deriv() + (slope - j * u.deriv()) * f
            columns.append(column)
            divisors += [u] * (sum(other.type == index.type for other in indices) - 1)
        if n is not None:
            a = params["g"] - 0.5
            p = self.jacobi(n, a, params["h"] - 0.5) if family == "jacobi" else self.laguerre(n, a)
            columns.append([p.deriv(j) for j in range(m)])
        result = expand(columns) if columns else Polynomial([1.0])
        for u in divisors:
            result = result // u
        return result.cutdeg(self.degree(indices, n))

    def answer(self, p, point):
        return list(p.convert(kind=Polynomial).coef) if point is None else p(point["eta"])

    def classical(self, family, params, n, point):
        return self.answer(self.build(family, params, [], n), point)

    def virtual(self, family, params, index, point):
        return self.answer(self.seed(family, params, index)[0], point)

    def denominator(self, family, params, indices, point):
        return self.answer(self.build(family, params, indices, None), point)

    def multi_indexed(self, family, params, indices, n, point):
        return self.answer(self.build(family, params, indices, n), point)

    def derivative(self, family, params, indices, n, order, point):
        return self.answer(self.build(family, params, indices, n).deriv(order), point)

    def zeros(self, family, params, indices, n):
        p = self.build(family, params, indices, n).trim()
        if p.degree() != self.degree(indices, n):
            raise NotImplementedError("the leading coefficient was lost to rounding")
        return [complex(zero) for zero in p.roots()]
