"""The five lattice families: Horner on the nested series, and the Casoratian by np.linalg.det.

Admissible indices only. It declines where a divisor of the definition vanishes, or a double
overflows.
"""

import math

import numpy as np


class System:
    """One family at given parameters. s(y, k) is the k-th factor of the (q-)factorial of y."""

    def __init__(self, family, p):
        self.family, self.p, self.q = family, p, p.get("q", 1.0)
        self.a, self.b, self.c, self.d = (p.get(name, 0.0) for name in "abcd")
        a, b, c, d, q = self.a, self.b, self.c, self.d, self.q
        self.finite, self.basic = family.endswith("racah"), "q" in p
        if family == "meixner":
            self.alpha, self.twisted = c, {"c": 1 / c}
        elif family == "racah":
            self.alpha, self.twisted = 1.0, {"a": d - a + 1, "b": d - b + 1}
            self.dt = a + b + c - d - 1
        elif family == "q_racah":
            self.alpha, self.twisted = a * b / (d * q), {"a": d * q / a, "b": d * q / b}
            self.dt = c * self.alpha
        else:
            self.alpha, self.twisted = a, {"a": 1 / a}

    def twist(self):
        return type(self)(self.family, self.p | self.twisted)

    def s(self, y, k):
        return 1 - y * self.q**k if self.basic else y + k

    def num(self, k):
        return -math.expm1(k * math.log(self.q)) if self.basic else k

    def energy(self, n):
        if self.family == "meixner":
            return (1 - self.c) * n
        other = self.s(self.dt, n) if self.finite else self.s(self.a * self.b, n + 1)
        return self.num(n) / self.q**n * other

    def virtual_energy(self, v):
        if self.family == "meixner":
            return -(1 - self.c) * (v + self.p["beta"])
        if self.family == "racah":
            return -(self.c + v) * (self.a + self.b - self.d - v - 1)
        first = self.s(self.c, v) if self.finite else self.s(self.b, v + 1)
        return -first * self.s(self.alpha, -v)

    def birth(self, x):
        s, d = self.s, self.d
        if self.family == "meixner":
            return self.c * (x + self.p["beta"])
        if not self.finite:
            return self.a * s(self.b, x + 1) / self.q**x
        return -math.prod(s(self.p[k], x) for k in "abcd") / (s(d, 2 * x) * s(d, 2 * x + 1))

    def ratio(self, n, x, k):
        """Term k + 1 of the series over term k."""
        s, top = self.s, self.num(k - n) * self.num(k - x) / self.num(k + 1)
        if self.family == "meixner":
            return top * (1 - 1 / self.c) / (self.p["beta"] + k)
        if not self.finite:
            top *= -s(self.a * self.b, n + 1 + k) * self.q ** (x - k)
            return top / (self.a * s(self.b, k + 1))
        top *= s(self.dt, n + k) * s(self.d, x + k) * self.q
        return top / (s(self.a, k) * s(self.b, k) * s(self.c, k))

    def poly(self, n, x):
        total = 1.0
        for k in reversed(range(min(n, x))):
            total = 1 + self.ratio(n, x, k) * total
        return total

    def phi(self, m, x):
        pairs = [(x + j, k - j - 1) for k in range(m) for j in range(k)]
        if not self.finite:
            return self.q ** sum(y for y, _ in pairs)
        s, d = self.s, self.d
        return math.prod(s(d, 2 * y + k + 1) / s(d, k + 1) / self.q**y for y, k in pairs)

    def row_weight(self, j, x, size):
        if not self.finite:
            return self.alpha**j * self.q ** (size * x)
        s, out = self.s, self.alpha**-j / self.q ** (size * x)
        for name, y in self.twisted.items():
            for k in range(size):
                out *= s(self.p[name] if k < j else y, x + k) / s(y, k)
        return out

    def gap(self, e, f):
        if abs(e - f) <= 1e-13 * max(abs(e), abs(f)):
            raise NotImplementedError("two energies coincide, so the definition is 0/0")
        return e - f

    def casoratian(self, degrees, n, x):
        mu, size = self.twist(), len(degrees)
        m = size + (n is not None)
        if not 1e-150 < self.phi(m, x) < 1e150:
            raise NotImplementedError("the determinant may leave the range of a double")
        columns = [[mu.poly(v, x + j) for j in range(m)] for v in degrees]
        levels = [self.virtual_energy(v) for v in degrees]
        if n is not None:
            columns.append([self.row_weight(j, x, size) * self.poly(n, x + j) for j in range(m)])
            levels.append(self.energy(n))
        value = self.det(np.array(columns).reshape(m, m).T) * (self.phi(m, 0) / self.phi(m, x))
        for k in range(m):
            for j in range(k):
                value *= self.alpha * mu.birth(j) / self.gap(levels[j], levels[k])
        return value

    def det(self, matrix):
        return float(np.linalg.det(matrix))


class Target:
    """The paper's normalisation, at the sites of the lattice."""

    name = "lattice-horner"
    arithmetic = "float"
    bits = 53
    families = ["meixner", "little_q_laguerre", "little_q_jacobi", "racah", "q_racah"]
    domain = "physical"
    limits = {"degree": 40}
    system = System

    def value(self, family, params, indices, n, point):
        degrees = [index.degree for index in indices]
        try:
            y = self.system(family, params).casoratian(degrees, n, round(point["x"]))
        except (OverflowError, ZeroDivisionError) as error:
            raise NotImplementedError(str(error)) from None
        if not math.isfinite(y):
            raise NotImplementedError("overflow")
        return y

    def classical(self, family, params, n, point):
        return self.value(family, params, [], n, point)

    def virtual(self, family, params, index, point):
        return self.value(family, params, [index], None, point)

    def denominator(self, family, params, indices, point):
        return self.value(family, params, indices, None, point)

    def multi_indexed(self, family, params, indices, n, point):
        return self.value(family, params, indices, n, point)

    def energy(self, family, params, n):
        return self.system(family, params).energy(n)

    def virtual_energy(self, family, params, index):
        return self.system(family, params).virtual_energy(index.degree)
