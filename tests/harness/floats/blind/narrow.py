"""Six correct floating-point targets, each with its own algorithm and a narrow offer."""

import math
from itertools import combinations

import numpy as np
from numpy.polynomial import chebyshev, polynomial


def index_sets(*sets):
    """Turn strings such as "1I 2II" into the protocol's lists of indices."""
    return [
        [{"degree": int(word.rstrip("I")), "type": "I" * word.count("I")} for word in text.split()]
        for text in sets
    ]


def falling(a, k):
    return math.prod(a - j for j in range(k))


def determinant(rows):
    """Gaussian elimination with partial pivoting, in the arithmetic of the entries."""
    rows, result = [list(row) for row in rows], 1
    for k in range(len(rows)):
        p = max(range(k, len(rows)), key=lambda i: abs(rows[i][k]))
        rows[k], rows[p] = rows[p], rows[k]
        result *= rows[k][k] if p == k else -rows[k][k]
        if rows[k][k] == 0:
            break
        for i in range(k + 1, len(rows)):
            factor = rows[i][k] / rows[k][k]
            rows[i] = [s - factor * t for s, t in zip(rows[i], rows[k], strict=True)]
    return result


class Double:
    arithmetic = "float"
    bits = 53
    ops = ("multi_indexed",)


class JacobiWronskian(Double):
    """The Wronskian at a point, by LAPACK, with every derivative in closed form."""

    families = ("jacobi",)
    limits = {"indices": 4}
    only = {"params": {"g": ["7/3", "28/3"], "h": ["41/4"]}}

    def jacobi(self, n, a, b, x):
        """The three-term recurrence, for a, b > -1."""
        if n == 0:
            return 1.0
        old, new = 1.0, (a - b + (a + b + 2) * x) / 2
        for k in range(2, n + 1):
            s = 2 * k + a + b
            first = (s - 1) * (s * (s - 2) * x + (a - b) * (a + b)) * new
            second = 2 * (k + a - 1) * (k + b - 1) * s * old
            old, new = new, (first - second) / (2 * k * (k + a + b) * (s - 2))
        return new

    def binomial(self, a, k):
        return falling(a, k) / math.factorial(k)

    def twisted(self, v, a, b, x):
        """Szegő's explicit sum, which holds at any a and b."""
        lo, hi = (x - 1) / 2, (x + 1) / 2
        return math.fsum(
            self.binomial(v + a, v - s) * self.binomial(v + b, s) * lo**s * hi ** (v - s)
            for s in range(v + 1)
        )

    def seed(self, index, k, a, b, x):
        """The k-th derivative of a seed, over its prefactor ρ."""
        v = index.degree
        if index.type == "I":
            return falling(v - b, k) * self.twisted(v, a + k, -b - k, x) / (x + 1) ** k
        return falling(v - a, k) * self.twisted(v, -a - k, b + k, x) / (x - 1) ** k

    def det(self, rows):
        return np.linalg.det(rows)

    def multi_indexed(self, family, params, indices, n, point):
        a, b, x = params["g"] - 0.5, params["h"] - 0.5, point["eta"]
        if indices and abs(x) == 1:
            raise NotImplementedError("the seeds are singular at the ends")
        rows = []
        for k in range(len(indices) + 1):
            last = self.jacobi(n - k, a + k, b + k, x) if k <= n else 0.0
            last *= falling(n + a + b + k, k) / 2**k
            rows.append([*(self.seed(index, k, a, b, x) for index in indices), last])
        one = sum(index.type == "I" for index in indices)
        two = len(indices) - one
        gauge = ((1 + x) / 2) ** (one * (two + 1)) * ((1 - x) / 2) ** (two * (one + 1))
        return self.det(rows) * gauge


class LaguerreHorner(Double):
    """Monic coefficients from a Laplace expansion over polynomials, then Horner's rule."""

    families = ("laguerre",)
    features = ("coefficients",)
    normalisation = "monic"
    limits = {"degree": 60}
    only = {
        "params": {"g": ["19/4"]},
        "index_sets": index_sets("", "1I", "2I", "2II", "1I 2I", "1II 2II", "1I 2I 1II"),
    }

    def factorial(self, k):
        return float(math.factorial(k))

    def laguerre(self, n, a, sign=1):
        """The coefficients of L_n^a(sign * η)."""
        f = self.factorial
        terms = [(-sign) ** k * falling(n + a, n - k) / (f(k) * f(n - k)) for k in range(n + 1)]
        return np.array(terms or [0.0])

    def seed(self, index, k, m, a):
        """The k-th derivative of a seed over ρ, times η^m for type II."""
        v = index.degree
        if index.type == "I":
            return self.laguerre(v, a + k, -1)
        return np.pad(falling(v - a, k) * self.laguerre(v, -a - k), (m - k, 0))

    def expand(self, rows):
        if not rows:
            return np.ones(1)
        total = np.zeros(1)
        for i, row in enumerate(rows):
            minor = self.expand([other[1:] for other in rows[:i] + rows[i + 1 :]])
            total = polynomial.polyadd(total, (-1) ** i * np.convolve(row[0], minor))
        return total

    def seeds(self, indices, a):
        m = len(indices)
        return [[self.seed(index, k, m, a) for index in indices] for k in range(m + 1)]

    def multi_indexed(self, family, params, indices, n, point):
        a, m = params["g"] - 0.5, len(indices)
        rows = [
            [*row, (-1) ** k * self.laguerre(n - k, a + k)]
            for k, row in enumerate(self.seeds(indices, a))
        ]
        two = sum(index.type == "II" for index in indices)
        ell = sum(index.degree for index in indices) - m * (m - 1) // 2 + 2 * two * (m - two)
        coefficients = self.expand(rows)[two * (two - 1) :][: ell + n + 1]
        coefficients = coefficients / coefficients[-1]
        if point is None:
            return list(coefficients)
        return polynomial.polyval(point["eta"], coefficients)


class LittleQJacobiHalf(Double):
    """q = 1/2: terminating 3φ1 series in the one-point determinant (2.88), scaled to 1 at x = 0."""

    families = ("little_q_jacobi",)
    limits = {"indices": 2, "degree": 40}
    only = {"params": {"q": ["1/2"]}}

    def power(self, q, k):
        return q**k

    def terms(self, n, x, a, b, q):
        p, term = self.power, 1
        yield term
        for k in range(min(n, x)):
            term *= (1 - p(q, k - n)) * (1 - a * b * p(q, n + 1 + k)) * (p(q, x) - p(q, k))
            term /= -a * p(q, k) * (1 - b * p(q, k + 1)) * (1 - p(q, k + 1))
            yield term

    def series(self, n, x, a, b, q):
        return sum(self.terms(n, x, a, b, q))

    def matrix(self, degrees, n, x, a, b, q):
        m, rows = len(degrees), []
        for j in range(m + 1):
            aj, bj = a / q**j, b * q**j
            row = []
            for v in degrees:
                energies = [(q ** (k - v) - 1) * (1 - b / a * q ** (v + k + 1)) for k in range(j)]
                xi = self.series(v - j, x, 1 / aj, bj, q) if j <= v else 0
                row.append(xi * math.prod(energies))
            energies = [(q ** (k - n) / a - 1) * (1 - b * q ** (n + k + 1)) for k in range(j)]
            last = self.power(q, x) ** (m - j) * self.series(n, x, aj, bj, q)
            rows.append([*row, last * math.prod(energies)])
        return rows

    def multi_indexed(self, family, params, indices, n, point):
        degrees, rest = [index.degree for index in indices], [params[k] for k in "abq"]
        a, b, q = rest
        poles = [q ** (v - n) for v in degrees]
        poles += [b * q ** (v + w + 1) for v, w in combinations(degrees, 2)]
        if any(math.isclose(a, pole, rel_tol=1e-13) for pole in poles):
            raise NotImplementedError("two energies coincide, so the determinant is 0 at x = 0")
        top = determinant(self.matrix(degrees, n, round(point["x"]), *rest))
        return top / determinant(self.matrix(degrees, n, 0, *rest))


class AskeyWilsonClenshaw(Double):
    """Orthonormal classical polynomials: Chebyshev coefficients first, then Clenshaw's sum."""

    families = ("askey_wilson",)
    ops = ("classical",)
    normalisation = "any"
    only = {
        "params": {"a1": ["1/2"], "a2": ["1/8"], "a3": ["-1/3"], "a4": ["-3/4"]}
        | {"q": ["1/4", "16/25"]}
    }

    def up(self, k, a, b, c, d, q):
        s, t = a * b * c * d, q**k
        ratio = (1 - s * t / q) / (1 - s * t * t / q) if k else 1
        return ratio * (1 - a * b * t) * (1 - a * c * t) * (1 - a * d * t) / (a * (1 - s * t * t))

    def down(self, k, a, b, c, d, q):
        if k == 0:
            return 0.0
        s, t = a * b * c * d, q ** (k - 1)
        top = a * (1 - q * t) * (1 - b * c * t) * (1 - b * d * t) * (1 - c * d * t)
        return top / ((1 - s * t * t) * (1 - s * t * t * q))

    def entries(self, k, a, b, c, d, q):
        """The entries (k, k) and (k, k + 1) of the Jacobi matrix."""
        up = self.up(k, a, b, c, d, q)
        diagonal = (a + 1 / a - up - self.down(k, a, b, c, d, q)) / 2
        return diagonal.real, math.sqrt((up * self.down(k + 1, a, b, c, d, q)).real) / 2

    def jacobi_matrix(self, params, n):
        values = [params[name] for name in ("a1", "a2", "a3", "a4", "q")]
        return [self.entries(k, *values) for k in range(n)]

    def classical(self, family, params, n, point):
        old, new, below = np.zeros(1), np.ones(1), 0.0
        for diagonal, above in self.jacobi_matrix(params, n):
            step = chebyshev.chebsub(chebyshev.chebmulx(new), diagonal * new)
            old, new, below = new, chebyshev.chebsub(step, below * old) / above, above
        return chebyshev.chebval(point["eta"], new)


class RacahMarching(Double):
    """N = 32: march the difference equation along the lattice, then take one Darboux step."""

    families = ("racah",)
    only = {
        "params": {"a": ["-32"], "b": ["163/4"], "c": ["2/3", "7/4"], "d": ["6/5"]},
        "index_sets": index_sets("", "1I", "2I", "3I"),
    }

    def energy_of(self, n, a, b, c, d):
        return n * (n + a + b + c - d - 1)

    def march(self, n, site, a, b, c, d):
        """P_n at a site, from P_n(0) = 1."""
        energy, value, step = self.energy_of(n, a, b, c, d), 1.0, 0.0
        for x in range(site):
            birth = -(x + a) * (x + b) * (x + c) * (x + d) / ((2 * x + d) * (2 * x + d + 1))
            death = -(x + d - a) * (x + d - b) * (x + d - c) * x / ((2 * x + d - 1) * (2 * x + d))
            step = (death * step - energy * value) / birth
            value += step
        return value

    def casoratian(self, v, n, x, a, b, c, d):
        twisted = (d - a + 1, d - b + 1, c, d)
        lower = (x + d - a + 1) * (x + d - b + 1) * self.march(n, x, a, b, c, d)
        upper = (x + a) * (x + b) * self.march(n, x + 1, a, b, c, d) if x < -a else 0.0
        det = self.march(v, x, *twisted) * upper - self.march(v, x + 1, *twisted) * lower
        return det / (2 * x + d + 1)

    def multi_indexed(self, family, params, indices, n, point):
        x, rest = round(point["x"]), [params[k] for k in "abcd"]
        if not indices:
            return self.march(n, x, *rest)
        v = indices[0].degree
        return self.casoratian(v, n, x, *rest) / self.casoratian(v, n, 0, *rest)


class MeixnerSingle(Double):
    """float32: a Casoratian of coefficients of the generating function (1-t/c)^x (1-t)^(-x-β)."""

    families = ("meixner",)
    bits = 24
    limits = {"indices": 2, "degree": 16}
    only = {"params": {"beta": ["1", "5/2"], "c": ["3/10", "1/2", "3/4"]}}
    real = np.float32

    def binomial_series(self, power, scale, n):
        """The coefficients of (1 - scale * t)^power, up to t^n."""
        terms = [self.real(1)]
        for k in range(n):
            terms.append(terms[-1] * ((k - power) * scale / (k + 1)))
        return terms

    def leading(self, beta, n):
        """(β)_n / n!"""
        return self.binomial_series(-beta, 1, n)[n]

    def meixner(self, n, x, beta, c):
        left, right = self.binomial_series(x, 1 / c, n), self.binomial_series(-x - beta, 1, n)
        return sum(left[k] * right[n - k] for k in range(n + 1)) / self.leading(beta, n)

    def inverse(self, c):
        return 1 / c

    def multi_indexed(self, family, params, indices, n, point):
        beta, c, x = self.real(params["beta"]), self.real(params["c"]), self.real(point["x"])
        degrees = [index.degree for index in indices]
        rows = [
            [self.meixner(v, x + j, beta, self.inverse(c)) for v in degrees]
            + [c**j * self.meixner(n, x + j, beta, c)]
            for j in range(len(degrees) + 1)
        ]
        constant = self.real(1)
        for (j, v), (_, w) in combinations(enumerate(degrees), 2):
            constant *= (1 - c) * (w - v) / (beta + j)
        for j, v in enumerate(degrees):
            constant *= (c - 1) * (n + v + beta) / (beta + j)
        return determinant(rows) / constant


NARROW = {
    cls.__name__: cls
    for cls in (
        JacobiWronskian,
        LaguerreHorner,
        LittleQJacobiHalf,
        AskeyWilsonClenshaw,
        RacahMarching,
        MeixnerSingle,
    )
}
