"""The determinant of any word of F and B, in exact arithmetic, from spec/forms.md.

Meixner and Racah (section 2), Wilson (section 3), Laguerre and Jacobi (section 4). Every value is
the determinant of the word asked for, over that word's divisor. Where this divides by zero, the
same determinant is taken with the parameters and the point moved by an infinitesimal.
"""

from fractions import Fraction
from math import factorial, prod

ONE, HALF = Fraction(1), Fraction(1, 2)
TYPES = ("I", "II")


class Laurent:
    """e**low * (c[0] + c[1] e + ...), known up to the last coefficient held."""

    def __init__(self, low, c):
        skip = next((i for i, y in enumerate(c) if y), len(c))
        self.low, self.c, self.top = low + skip, c[skip:], low + len(c)

    def at(self, k):
        return self.c[k - self.low] if k >= self.low else Fraction(0)

    def __add__(self, other):
        if not isinstance(other, Laurent):
            other = Laurent(0, [Fraction(other)] + [Fraction(0)] * max(self.top, 0))
        low, top = min(self.low, other.low), min(self.top, other.top)
        return Laurent(low, [self.at(k) + other.at(k) for k in range(low, top)])

    def __mul__(self, other):
        if not isinstance(other, Laurent):
            return Laurent(self.low, [y * other for y in self.c]) if other else Fraction(0)
        a, b = self.c, other.c
        c = [sum(a[i] * b[k - i] for i in range(k + 1)) for k in range(min(len(a), len(b)))]
        return Laurent(self.low + other.low, c)

    def __rtruediv__(self, other):
        if not self.c:
            raise ZeroDivisionError
        c = [1 / self.c[0]]
        for k in range(1, len(self.c)):
            c.append(-c[0] * sum(self.c[i] * c[k - i] for i in range(1, k + 1)))
        return Laurent(-self.low, c) * other

    def __truediv__(self, other):
        return self * (ONE / other)

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __pow__(self, k):
        return prod([self] * k, start=ONE) if k >= 0 else ONE / self**-k

    __radd__, __rmul__ = __add__, __mul__


def limit(f, values):
    """f(values), or its limit along a generic line."""
    try:
        return f(values)
    except ZeroDivisionError:
        pass
    for terms in (3, 6, 12, 24, 48):
        tail = [Fraction(0)] * (terms - 2)
        try:
            y = f([Laurent(0, [v, Fraction(17**i), *tail]) for i, v in enumerate(values)])
        except ZeroDivisionError:
            continue
        if not isinstance(y, Laurent):
            return y
        if y.c and y.low < 0:
            raise ZeroDivisionError("a pole")
        if y.top > 0:
            return y.at(0)
    raise ZeroDivisionError("no limit found")


def det(columns):
    """Laplace's expansion with shared minors, which needs no division."""
    minors = {0: ONE}
    for column in columns:
        grown = {}
        for used, minor in minors.items():
            for j, entry in enumerate(column):
                if not used >> j & 1:
                    term = (-1) ** (used >> j).bit_count() * entry * minor
                    grown[used | 1 << j] = grown.get(used | 1 << j, 0) + term
        minors = grown
    return minors.popitem()[1]


def poch(a, n):
    return prod((a + k for k in range(n)), start=ONE)


def cleared(n, upper, lower):
    """The sum over k of upper(0)...upper(k-1) lower(k)...lower(n-1), and 0 for n < 0."""
    total = term = ONE if n >= 0 else Fraction(0)
    for k in range(n):
        term = term * upper(k)
        total = total * lower(k) + term
    return total


def walk(steps, value, forward, backward):
    """The entry of a column in the row that belongs to these steps."""
    k, p, factor = 0, 0, ONE
    for letter in steps:
        factor = factor * (forward(k) if letter == "F" else backward(k))
        k, p = (k + 1, p) if letter == "F" else (k - 1, p + 1)
    return factor * value(k, p)


def before(steps):
    """h, L_h, k_h, p_h."""
    for h, letter in enumerate(steps, 1):
        p = steps[: h - 1].count("B")
        yield h, letter, h - 1 - 2 * p, p


class Lattice:
    """Section 2."""

    coordinate = "x"

    def xi(self, lam, v, t, x):
        return self.P(self.twist(lam), v, x)

    def phi_m(self, lam, m, x):
        pairs = ((j, k) for k in range(1, m + 1) for j in range(1, k))
        return prod((self.phi(self.shift(lam, k - j - 1), x + j - 1) for j, k in pairs), start=ONE)

    def form(self, lam, D, n, x, steps):
        M, m = len(D), len(D) + (n is not None)
        rows = [steps[:j] for j in range(m)]

        def mu(k):
            return self.shift(self.twist(lam), k)

        def X(v, row):
            def value(k, p):
                return self.xi(self.tilde(lam, k), v - k, "I", x + p)

            return walk(row, value, lambda k: self.E(mu(k), v - k), lambda k: 1)

        def Z(row):
            def value(k, p):
                at = self.tilde(lam, k)
                return self.r(at, p + 1, x, M - k) * self.P(at, n, x + p)

            return walk(row, value, lambda k: self.Et(mu(k), n, "I"), lambda k: 1)

        columns = [[X(v, row) for row in rows] for v, _ in D]
        Et = [self.Et(lam, v, t) for v, t in D]
        scale = [self.alpha(lam) * self.B(mu(0), j) for j in range(M)]
        Q = prod((Et[j] - Et[k]) / scale[j] for k in range(M) for j in range(k))
        Q = Q / self.phi_m(lam, M, 0)
        if n is not None:
            columns.append([Z(row) for row in rows])
            Q = Q * (-1) ** M * self.phi_m(lam, M, 0) / self.phi_m(lam, m, 0)
            Q = Q * prod((self.E(lam, n) - Et[j]) / scale[j] for j in range(M))
        Q = Q * self.phi_m(lam, m, x)
        for h, letter, k, p in before(steps):
            for y in (x + p + i for i in range(m - h)):
                if letter == "F":
                    Q = -Q * self.B(mu(k), 0) / self.phi(mu(k), y)
                else:
                    at = mu(k - 1)
                    Q = Q * self.B(at, y + 1) * self.phi(at, y + 1) / self.B(at, 0)
        return det(columns) / Q


class Meixner(Lattice):
    names = ("beta", "c")

    def shift(self, lam, k):
        return lam[0] + k, lam[1]

    tilde = shift

    def twist(self, lam):
        return lam[0], 1 / lam[1]

    def alpha(self, lam):
        return lam[1]

    def phi(self, lam, x):
        return ONE

    def B(self, lam, x):
        return lam[1] * (x + lam[0])

    def E(self, lam, n):
        return (1 - lam[1]) * n

    def Et(self, lam, v, t):
        return -(1 - lam[1]) * (v + lam[0])

    def r(self, lam, j, x, M):
        return lam[1] ** (j - 1)

    def P(self, lam, n, x):
        beta, z = lam[0], 1 - 1 / lam[1]
        return cleared(n, lambda k: (k - n) * (k - x) * z / ((beta + k) * (k + 1)), lambda k: 1)


class Racah(Lattice):
    names = ("a", "b", "c", "d")

    def shift(self, lam, k):
        return tuple(y + k for y in lam)

    def tilde(self, lam, k):
        a, b, c, d = lam
        return a, b, c + k, d + k

    def twist(self, lam):
        a, b, c, d = lam
        return d - a + 1, d - b + 1, c, d

    def alpha(self, lam):
        return ONE

    def phi(self, lam, x):
        return (2 * x + lam[3] + 1) / (lam[3] + 1)

    def B(self, lam, x):
        return -prod(x + y for y in lam) / ((2 * x + lam[3]) * (2 * x + lam[3] + 1))

    def E(self, lam, n):
        a, b, c, d = lam
        return n * (n + a + b + c - d - 1)

    def Et(self, lam, v, t):
        a, b, c, d = lam
        return -(c + v) * (a + b - d - v - 1)

    def r(self, lam, j, x, M):
        a, b, _, d = lam
        return prod(
            poch(x + y, j - 1) * poch(x + d - y + j, M + 1 - j) / poch(d - y + 1, M) for y in (a, b)
        )

    def P(self, lam, n, x):
        a, b, c, d = lam

        def ratio(k):
            top = (k - n) * (n + a + b + c - d - 1 + k) * (k - x) * (x + d + k)
            return top / ((a + k) * (b + k) * (c + k) * (k + 1))

        return cleared(n, ratio, lambda k: 1)


class Wilson:
    """Section 3, where kappa and alpha are 1."""

    names, coordinate = ("a1", "a2", "a3", "a4"), "eta"

    def ys(self, lam, t):
        return lam if t == "I" else (*lam[2:], *lam[:2])

    def E(self, lam, n):
        return n * (n + sum(lam) - 1)

    def Et(self, lam, v, t):
        y = self.ys(lam, t)
        return -(y[0] + y[1] - v - 1) * (y[2] + y[3] + v)

    def P(self, lam, n, eta):
        a, s = lam[0], sum(lam)
        return cleared(
            n,
            lambda k: (k - n) * (n + s - 1 + k) * ((a + k) ** 2 + eta) / (k + 1),
            lambda k: prod(a + y + k for y in lam[1:]),
        )

    def xi(self, lam, v, t, eta):
        y = self.ys(lam, t)
        return self.P((1 - y[0], 1 - y[1], y[2], y[3]), v, eta)

    def form(self, lam, D, n, eta, steps):
        m = len(D) + (n is not None)

        def at(k):
            return tuple(a + k * HALF for a in lam)

        def U(t, k):
            return prod(y * y + eta for y in self.ys(at(k), t)[:2])

        def S(k):
            a, b, c, d = at(k)
            return (a + b + c + d) * eta - a * b * (c + d) - c * d * (a + b)

        def X(v, t, row):
            def value(k, p):
                us = prod(U(t, m - 1 - 2 * i) for i in range(1, (m - 1 - k) // 2 + 1))
                return self.xi(at(k), v, t, eta) * us

            return walk(
                row,
                value,
                lambda k: sum(self.ys(at(k), t)[:2]) - v - 1,
                lambda k: -(sum(self.ys(at(k - 1), t)[2:]) + v),
            )

        def Z(row):
            return walk(
                row,
                lambda k, p: self.P(at(k), n - k, eta),
                lambda k: -self.E(at(k), n - k),
                lambda k: -1,
            )

        upper = (m + 1) // 2
        rows = [steps[: m + 1 - 2 * j] for j in range(1, upper + 1)]
        for j in range(upper + 1, m + 1):
            row = steps[: 2 * j - m - 1]
            rows.append(row[:-1] + ("B" if row[-1] == "F" else "F"))
        columns = [[X(v, t, row) for row in rows] for v, t in D]
        if n is not None:
            columns.append([Z(row) for row in rows])
        Q = ONE * (-1) ** (m * m // 4)
        for t in TYPES:
            Mt = sum(s == t for _, s in D)
            Q = Q * prod(U(t, m - 1 - 2 * i) ** (Mt - i) for i in range(1, Mt))
        for h, letter, k, _ in before(steps):
            for s in range(m - 1 - h, -1, -2):
                if s == 0:
                    Q = Q * (S(k - 1) if letter == "F" else -S(k - 1))
                elif letter == "B":
                    Q = Q * U("I", k - 1 + s) * U("II", k - 1 + s)
        return det(columns) / Q


class Continuous:
    """Section 4."""

    coordinate = "eta"

    def Et(self, lam, v, t):
        return self.ft(lam, v, t) * self.bt(lam, v, t)

    def form(self, lam, D, n, eta, steps):
        m = len(D) + (n is not None)
        rows = [steps[:j] for j in range(m)]

        def at(k):
            return tuple(y + k for y in lam)

        def X(v, t, row):
            return walk(
                row,
                lambda k, p: self.u(t, eta) ** (m - 1 - k) * self.xi(at(k), v, t, eta),
                lambda k: self.ft(at(k), v, t),
                lambda k: -self.bt(at(k - 1), v, t),
            )

        def Z(row):
            return walk(
                row,
                lambda k, p: self.P(at(k), n - k, eta),
                lambda k: self.f(at(k), n - k),
                lambda k: 2 * (n - k + 1),
            )

        columns = [[X(v, t, row) for row in rows] for v, t in D]
        if n is not None:
            columns.append([Z(row) for row in rows])
        Q = ONE
        for t in TYPES:
            Mt = sum(s == t for _, s in D)
            Q = Q * self.u(t, eta) ** (Mt * (Mt - 1))
        for h, letter, _, _ in before(steps):
            Q = Q * (self.cF if letter == "F" else 4 * self.c2(eta) / self.cF) ** (m - h)
        return det(columns) / Q


class Laguerre(Continuous):
    names, cF = ("g",), 2

    def c2(self, eta):
        return eta

    def u(self, t, eta):
        return ONE if t == "I" else eta

    def E(self, lam, n):
        return 4 * n

    def f(self, lam, n):
        return -2

    def ft(self, lam, v, t):
        return 2 if t == "I" else -2 * (lam[0] - HALF - v)

    def bt(self, lam, v, t):
        return -2 * (lam[0] + HALF + v) if t == "I" else 2

    def P(self, lam, n, eta):
        total = cleared(n, lambda k: (k - n) * eta / (k + 1), lambda k: lam[0] + HALF + k)
        return total / factorial(max(n, 0))

    def xi(self, lam, v, t, eta):
        return self.P(lam, v, -eta) if t == "I" else self.P((1 - lam[0],), v, eta)


class Jacobi(Continuous):
    names, cF = ("g", "h"), -4

    def c2(self, eta):
        return 1 - eta * eta

    def u(self, t, eta):
        return (1 + eta) / 2 if t == "I" else (1 - eta) / 2

    def E(self, lam, n):
        return 4 * n * (n + sum(lam))

    def f(self, lam, n):
        return -2 * (n + sum(lam))

    def ft(self, lam, v, t):
        return 2 * (lam[1] - HALF - v) if t == "I" else -2 * (lam[0] - HALF - v)

    def bt(self, lam, v, t):
        return -2 * (lam[0] + HALF + v) if t == "I" else 2 * (lam[1] + HALF + v)

    def P(self, lam, n, eta):
        g, h = lam
        total = cleared(
            n, lambda k: (k - n) * (n + g + h + k) * (1 - eta) / (2 * k + 2), lambda k: g + HALF + k
        )
        return total / factorial(max(n, 0))

    def xi(self, lam, v, t, eta):
        g, h = lam
        return self.P((g, 1 - h) if t == "I" else (1 - g, h), v, eta)


class Target:
    """Each polynomial by the word that the request names, and by F if it names none."""

    name = "words"
    arithmetic = "exact"
    families = ["meixner", "racah", "wilson", "laguerre", "jacobi"]
    forms = ["F", "B", "FB", "BF", "FFB", "BFF", "BBF", "FBBFB", "case_a", "case_b"]
    systems = {
        "meixner": Meixner(),
        "racah": Racah(),
        "wilson": Wilson(),
        "laguerre": Laguerre(),
        "jacobi": Jacobi(),
    }

    def parameters(self, family, params):
        return tuple(Fraction(params[name]) for name in self.systems[family].names)

    def evaluate(self, family, params, point, f):
        system = self.systems[family]
        values = [*self.parameters(family, params), Fraction(point[system.coordinate])]
        return limit(lambda y: f(system, tuple(y[:-1]), y[-1]), values)

    def by_word(self, family, params, indices, n, point, form):
        word = {None: "F", "case_a": "F", "case_b": "FB"}.get(form, form)
        D = [(index.degree, index.type) for index in indices]
        count = max(len(D) - (n is None), 0)
        steps = (word * count)[:count]
        return self.evaluate(family, params, point, lambda s, lam, x: s.form(lam, D, n, x, steps))

    def classical(self, family, params, n, point):
        return self.evaluate(family, params, point, lambda s, lam, x: s.P(lam, n, x))

    def virtual(self, family, params, index, point):
        v, t = index.degree, index.type
        return self.evaluate(family, params, point, lambda s, lam, x: s.xi(lam, v, t, x))

    def denominator(self, family, params, indices, point, form=None):
        return self.by_word(family, params, indices, None, point, form)

    def multi_indexed(self, family, params, indices, n, point, form=None):
        return self.by_word(family, params, indices, n, point, form)

    def energy(self, family, params, n):
        return self.systems[family].E(self.parameters(family, params), n)

    def virtual_energy(self, family, params, index):
        return self.systems[family].Et(self.parameters(family, params), index.degree, index.type)
