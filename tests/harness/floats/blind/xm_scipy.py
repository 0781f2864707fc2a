"""The exceptional X_m Laguerre and Jacobi polynomials by their closed formulas, on scipy.special.

One admissible index. Weights, norms and eigenfunctions are put together in logarithms, with
gammaln. Jacobi's type I is the mirror image of its type II.
"""

import math

from scipy import special


def lag(n, a, x):
    """L_n^(a)(x). SciPy takes only a > -1."""
    if n < 0:
        return 0.0
    if a > -1:
        return float(special.eval_genlaguerre(n, a, x))
    terms = (choose(n + a, n - k) * (-x) ** k / math.factorial(k) for k in range(n + 1))
    return math.fsum(terms)


def jac(n, a, b, x):
    """P_n^(a,b)(x). SciPy's recurrence can divide by zero unless a, b > -1."""
    if n < 0:
        return 0.0
    if a > -1 and b > -1:
        return float(special.eval_jacobi(n, a, b, x))
    return math.fsum(
        choose(n + a, n - k) * choose(n + b, k) * ((x - 1) / 2) ** k * ((x + 1) / 2) ** (n - k)
        for k in range(n + 1)
    )


def choose(a, k):
    return math.prod((a - i) / (i + 1) for i in range(k))


class Target:
    """The paper's normalisation, with M = 1."""

    name = "xm-scipy"
    arithmetic = "float"
    bits = 53
    families = ["laguerre", "jacobi"]
    ops = ["classical", "denominator", "multi_indexed", "energy", "weight", "norm", "eigenfunction"]
    features = ["textbook_range"]
    domain = "physical"
    only = {"sizes": [1]}
    lag, jac = staticmethod(lag), staticmethod(jac)

    def lgamma(self, y):
        return float(special.gammaln(y))

    def classical(self, family, params, n, point):
        if family == "laguerre":
            return self.lag(n, params["g"] - 0.5, point["eta"])
        return self.jac(n, params["g"] - 0.5, params["h"] - 0.5, point["eta"])

    def energy(self, family, params, n):
        return 4.0 * n * (1 if family == "laguerre" else n + params["g"] + params["h"])

    def denominator(self, family, params, indices, point):
        m, first, a, x = indices[0].degree, indices[0].type == "I", params["g"] - 0.5, point["eta"]
        if family == "laguerre":
            return self.lag(m, a, -x) if first else self.lag(m, -a, x)
        b = params["h"] - 0.5
        return self.jac(m, a, -b, x) if first else self.jac(m, -a, b, x)

    def multi_indexed(self, family, params, indices, n, point):
        m, first, a, x = indices[0].degree, indices[0].type == "I", params["g"] - 0.5, point["eta"]
        L, P = self.lag, self.jac
        if family == "laguerre":
            if first:
                return -L(m, a + 1, -x) * L(n, a, x) - L(m, a, -x) * L(n - 1, a + 1, x)
            return (a - m) * L(m, -a - 1, x) * L(n, a, x) - x * L(m, -a, x) * L(n - 1, a + 1, x)
        b, sign = params["h"] - 0.5, 1
        if first:
            a, b, x, sign = b, a, -x, (-1) ** (m + n + 1)
        left = (1 + a + b + n) * (x - 1) / 2 * P(m, -a, b, x) * P(n - 1, a + 1, b + 1, x)
        return -sign * (left + (a - m) * P(m, -a - 1, b + 1, x) * P(n, a, b, x)) / 2

    def log_ground(self, family, params, indices, x, shift):
        """The logarithm of the ground state's square, for dx at shift 0 and for d eta at 1/2."""
        step = 1 if indices[0].type == "I" else -1
        g = params["g"] + step - shift
        if family == "laguerre":
            return float(special.xlogy(g, x)) - x - shift * math.log(4)
        h = params["h"] - step - shift
        logs = special.xlogy(g, (1 - x) / 2) + special.xlogy(h, (1 + x) / 2)
        return float(logs) - shift * math.log(16)

    def log_norm(self, family, params, indices, n):
        m, first, a, lg = indices[0].degree, indices[0].type == "I", params["g"] - 0.5, self.lgamma
        if family == "laguerre":
            return lg(n + a + 1) - lg(n + 1) + math.log((n + a + m + 1 if first else n + a - m) / 2)
        b = params["h"] - 0.5
        gap = (n + a + m + 1) * (n + b - m) if first else (n + b + m + 1) * (n + a - m)
        s = a + b + 1
        below = lg(n + s) + math.log(2 * n + s) if n else lg(s + 1)
        return lg(n + a + 1) + lg(n + b + 1) - lg(n + 1) - below + math.log(gap / 8)

    def exp(self, y):
        if y > 709.78:
            raise NotImplementedError("beyond the range of a double")
        return math.exp(y)

    def weight(self, family, params, indices, point):
        xi = self.denominator(family, params, indices, point)
        log = self.log_ground(family, params, indices, point["eta"], 0.5)
        return self.exp(log - 2 * math.log(abs(xi)))

    def norm(self, family, params, indices, n):
        return self.exp(self.log_norm(family, params, indices, n))

    def eigenfunction(self, family, params, indices, n, point):
        p = self.multi_indexed(family, params, indices, n, point)
        p /= abs(self.denominator(family, params, indices, point))
        if p == 0:
            return 0.0
        log = self.log_ground(family, params, indices, point["eta"], 0)
        log -= self.log_norm(family, params, indices, n)
        return math.copysign(self.exp(log / 2 + math.log(abs(p))), p)
