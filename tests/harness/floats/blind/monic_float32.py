"""Monic classical polynomials in single precision, from the Jacobi matrix, as in Gautschi's codes.

Values and derivatives come from the three-term recurrence, and zeros from the symmetric
tridiagonal eigenproblem. There are no indices. It declines where a float32 overflows.
"""

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal


def laguerre(p, k):
    a = p["g"] - 0.5
    return 2 * k + a + 1, k * (k + a)


def jacobi(p, k):
    g, h = p["g"], p["h"]
    s = 2 * k + g + h
    if k == 0:
        return (h - g) / (s + 1), 0
    centre = (h - g) * (g + h - 1) / ((s - 1) * (s + 1))
    ratio = 1 if k == 1 else (k + g + h - 1) / (s - 2)
    return centre, 4 * k * (k + g - 0.5) * (k + h - 0.5) * ratio / ((s - 1) ** 2 * s)


def meixner(p, k):
    beta, c = p["beta"], p["c"]
    return (k + (k + beta) * c) / (1 - c), k * (k - 1 + beta) * c / (1 - c) ** 2


def askey_wilson(p, k):
    a, b, c, d = sorted((p[f"a{i}"] for i in (1, 2, 3, 4)), key=abs, reverse=True)
    q, s = p["q"], a * b * c * d

    def up(j):
        ratio = (1 - s * q ** (j - 1)) / (1 - s * q ** (2 * j - 1)) if j else 1
        top = (1 - a * b * q**j) * (1 - a * c * q**j) * (1 - a * d * q**j)
        return top * ratio / (a * (1 - s * q ** (2 * j)))

    if k == 0:
        return (a + 1 / a - up(0)) / 2, 0
    t = q ** (k - 1)
    down = a * (1 - q**k) * (1 - b * c * t) * (1 - b * d * t) * (1 - c * d * t)
    down /= (1 - s * t * t) * (1 - s * t * t * q)
    return (a + 1 / a - up(k) - down) / 2, up(k - 1) * down / 4


class Target:
    """p_(k+1) = (eta - centre_k) p_k - product_k p_(k-1)."""

    name = "monic-float32"
    arithmetic = "float"
    bits = 24
    families = ["meixner", "askey_wilson", "laguerre", "jacobi"]
    ops = ["classical", "multi_indexed", "derivative", "zeros"]
    features = ["textbook_range"]
    normalisation = "monic"
    only = {"sizes": [0]}
    limits = {"degree": 20}
    real = np.float32
    rules = {
        "meixner": meixner,
        "askey_wilson": askey_wilson,
        "laguerre": laguerre,
        "jacobi": jacobi,
    }

    def finite(self, y):
        if not np.all(np.isfinite(y)):
            raise NotImplementedError("beyond the range of the arithmetic")
        return y

    def recurrence(self, family, params, n):
        p = {name: self.real(y) for name, y in params.items()}
        with np.errstate(all="ignore"):
            rows = [self.rules[family](p, k) for k in range(n)]
        return self.finite(np.array(rows, self.real).reshape(n, 2))

    def derivative(self, family, params, indices, n, order, point):
        if order > n:
            return 0.0
        x, orders = self.real(point["eta"]), np.arange(order + 1, dtype=self.real)
        old, now = np.zeros_like(orders), (orders == 0).astype(self.real)
        with np.errstate(all="ignore"):
            for centre, product in self.recurrence(family, params, n):
                new = (x - centre) * now - product * old
                new[1:] += orders[1:] * now[:-1]
                old, now = now, new
        return self.finite(now[order])

    def classical(self, family, params, n, point):
        return self.derivative(family, params, [], n, 0, point)

    def multi_indexed(self, family, params, indices, n, point):
        return self.derivative(family, params, indices, n, 0, point)

    def zeros(self, family, params, indices, n):
        centres, products = self.recurrence(family, params, n).T
        if n < 2:
            return list(centres)
        return list(eigvalsh_tridiagonal(centres, np.sqrt(products[1:])))
