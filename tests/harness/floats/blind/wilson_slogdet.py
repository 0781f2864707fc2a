"""Wilson and Askey-Wilson in complex doubles, by the Casoratian with imaginary shifts.

P_n is the Cauchy product from the generating function, which has no parameter in a denominator.
The determinant goes through slogdet, and the divisor is a sum of logarithms. Near a zero of the
divisor the value is the mean over a circle in eta, which is exact for a polynomial.
"""

import cmath
import math

import numpy as np


class Wilson:
    """A point is w = ix. move(y, k) steps a parameter or a point by k."""

    def __init__(self, params):
        self.a = [complex(params[f"a{k}"]) for k in (1, 2, 3, 4)]
        self.q = params.get("q", 1.0)

    def point(self, eta):
        return 1j * cmath.sqrt(eta)

    def move(self, y, k):
        return y + k

    def twist(self, y):
        return 1 - y

    def alpha(self, y):
        return 1.0

    def phi(self, w):
        return -2j * w

    def pair(self, y, w):
        """The two linear factors that a parameter gives to U."""
        return y + w, y - w

    def rising(self, y, w, up, down):
        return math.prod(y + w + k for k in range(up)) * math.prod(y - w + k for k in range(down))

    def half(self, a, b, w, n):
        k = np.arange(n)
        head = np.cumprod(np.r_[1, (a + w + k) * (b + w + k)])
        return head * np.cumprod(np.r_[1, (a + b + k)[::-1]])[::-1]

    def poly(self, a, n, w):
        binomials = np.array([float(math.comb(n, k)) for k in range(n + 1)])
        return np.sum(binomials * self.half(*a[:2], w, n) * self.half(*a[2:], -w, n)[::-1])


class AskeyWilson(Wilson):
    """A point is w = exp(ix)."""

    def point(self, eta):
        return cmath.exp(1j * cmath.acos(eta))

    def move(self, y, k):
        return y * self.q**k

    def twist(self, y):
        return self.q / y

    def alpha(self, y):
        return (y[0] * y[1]).real / self.q

    def phi(self, w):
        return -1j * (w - 1 / w)

    def pair(self, y, w):
        return (1 - y * w) / y, 1 - y / w

    def rising(self, y, w, up, down):
        left = math.prod(1 - y * w * self.q**k for k in range(up))
        return left * math.prod(1 - y / w * self.q**k for k in range(down)) * w ** ((down - up) / 2)

    def half(self, a, b, w, n):
        qk = self.q ** np.arange(n)
        head = np.cumprod(np.r_[1, (1 - a * w * qk) * (1 - b * w * qk) / w])
        return head * np.cumprod(np.r_[1, (1 - a * b * qk)[::-1]])[::-1]

    def poly(self, a, n, w):
        gaps = -np.expm1(np.arange(1, n + 1) * math.log(self.q))
        binomials = np.cumprod(np.r_[1, gaps[::-1] / gaps])
        return np.sum(binomials * self.half(*a[:2], w, n) * self.half(*a[2:], 1 / w, n)[::-1])


class Target:
    """The paper's normalisation, for any parameters in range and any complex point."""

    name = "wilson-slogdet"
    arithmetic = "float"
    bits = 53
    families = ["wilson", "askey_wilson"]
    features = ["complex", "any_point"]
    limits = {"indices": 4, "degree": 40}
    systems = {"wilson": Wilson, "askey_wilson": AskeyWilson}

    def casoratian(self, s, indices, n, eta, careful=True):
        size, w = len(indices), s.point(eta)
        m, extra = size + (n is not None), int(n is not None)
        ys = {"I": s.a, "II": s.a[2:] + s.a[:2]}
        other = {"I": "II", "II": "I"}
        count = {t: sum(index.type == t for index in indices) for t in ys}
        divisor = [s.phi(w)] * (m // 2)
        for k in range(1, m - 1):
            divisor += [s.phi(s.move(w, k / 2)), s.phi(s.move(w, -k / 2))] * ((m - k) // 2)
        for t in ys:
            for k in range(count[t]):
                for y in ys[other[t]][:2]:
                    divisor += s.pair(s.move(y, (1 - m) / 2 + k), w) * (count[t] - 1 + extra - k)
        if careful and any(abs(y) < 1e-3 for y in divisor):
            nodes = sum(index.degree for index in indices) + size * size + (n or 0) + 1
            ring = eta + 0.01 * np.exp(2j * np.pi * (np.arange(nodes) + 0.3) / nodes)
            return np.mean([self.casoratian(s, indices, n, y, False) for y in ring])
        matrix = np.empty((m, m), complex)
        for j in range(m):
            wj, r = s.move(w, j - (m - 1) / 2), {}
            for t in ys:
                y = [s.move(y, (1 - m) / 2) for y in ys[t][:2]]
                r[t] = s.alpha(y) ** ((1 - m) / 2) * s.q ** (j * (m - 1 - j) - (m - 1) ** 2 / 2)
                r[t] *= s.rising(y[0], w, j, m - 1 - j) * s.rising(y[1], w, j, m - 1 - j)
            for k, index in enumerate(indices):
                y = ys[index.type]
                mu = [s.twist(y[0]), s.twist(y[1]), y[2], y[3]]
                matrix[j, k] = r[other[index.type]] * s.poly(mu, index.degree, wj)
            if extra:
                matrix[j, size] = r["I"] * r["II"] * s.poly(s.a, n, wj)
        sign, log = np.linalg.slogdet(matrix)
        log += count["I"] * count["II"] * (size - 2 + 4 * extra) / 2 * math.log(s.q)
        return sign * 1j ** (m * (m - 1) // 2) * np.exp(log - sum(map(cmath.log, divisor)))

    def value(self, family, params, indices, n, point):
        with np.errstate(all="ignore"):
            y = complex(self.casoratian(self.systems[family](params), indices, n, point["eta"]))
        if not cmath.isfinite(y):
            raise NotImplementedError("overflow")
        return y if complex(point["eta"]).imag else y.real

    def classical(self, family, params, n, point):
        return self.value(family, params, [], n, point)

    def virtual(self, family, params, index, point):
        return self.value(family, params, [index], None, point)

    def denominator(self, family, params, indices, point):
        return self.value(family, params, indices, None, point)

    def multi_indexed(self, family, params, indices, n, point):
        return self.value(family, params, indices, n, point)
