"""Wilson and Askey-Wilson: the three-term recurrence, in a Casoratian at complex points."""

import cmath
from math import log, prod
from typing import ClassVar

import numpy as np

OTHER = {"I": "II", "II": "I"}


def ordered(a, kind):
    """The parameters, with the pair that this type twists in front."""
    return a if kind == "I" else a[2:] + a[:2]


class Wilson:
    gamma = kappa = 1.0

    def eta(self, x):
        return x * x

    def phi(self, x):
        return 2 * x

    def shift(self, a, k):
        return [p + k / 2 for p in a]

    def twist(self, a):
        return [1 - a[0], 1 - a[1], a[2], a[3]]

    def energy(self, a, n):
        return n * (n + sum(a) - 1)

    def virtual_energy(self, a, v):
        return -(a[0] + a[1] - v - 1) * (a[2] + a[3] + v)

    def u(self, a, eta):
        return (a[0] ** 2 + eta) * (a[1] ** 2 + eta)

    def weight(self, a, x, j, m):
        left = prod(p + 1j * x + k for p in a[:2] for k in range(j - 1))
        return left * prod(p - 1j * x + k for p in a[:2] for k in range(m - j))

    def poly(self, params, n, eta):
        # Koekoek, Lesky and Swarttouw (9.1.4), rescaled to W_n itself.
        a, b, c, d = params
        s, y = a + b + c + d, a * a + eta
        scale = (a + b) * (a + c) * (a + d)
        before, now = 1.0, scale - s * y
        for k in range(1, n):
            t = 2 * k + s
            lead = (k + s - 1) / ((t - 1) * t)
            down = k * (k + b + c - 1) * (k + b + d - 1) * (k + c + d - 1) / ((t - 2) * (t - 1))
            last, scale = scale, (k + a + b) * (k + a + c) * (k + a + d)
            before, now = now, ((lead * scale + down - y) * now - down * last * before) / lead
        return now if n else before


class AskeyWilson:
    def __init__(self, q):
        self.q, self.gamma, self.kappa = q, log(q), 1 / q

    def eta(self, x):
        return cmath.cos(x)

    def phi(self, x):
        return 2 * cmath.sin(x)

    def shift(self, a, k):
        return [p * self.q ** (k / 2) for p in a]

    def twist(self, a):
        return [self.q / a[0], self.q / a[1], a[2], a[3]]

    def energy(self, a, n):
        return (self.q**-n - 1) * (1 - prod(a) * self.q ** (n - 1))

    def virtual_energy(self, a, v):
        return -(1 - a[0] * a[1] * self.q ** (-v - 1)) * (1 - a[2] * a[3] * self.q**v)

    def u(self, a, eta):
        return (a[0] + 1 / a[0] - 2 * eta) * (a[1] + 1 / a[1] - 2 * eta)

    def weight(self, a, x, j, m):
        q, z = self.q, cmath.exp(1j * x)
        r = cmath.sqrt(a[0] * a[1] / q) ** (1 - m) * z ** (m + 1 - 2 * j)
        r *= self.kappa ** ((m - 1) ** 2 / 2 - (j - 1) * (m - j))
        r *= prod(1 - p * z * q**k for p in a[:2] for k in range(j - 1))
        return r * prod(1 - p / z * q**k for p in a[:2] for k in range(m - j))

    def poly(self, params, n, eta):
        # Koekoek, Lesky and Swarttouw (14.1.4), rescaled to p_n itself.
        a, b, c, d = params
        q, s, y = self.q, a * b * c * d, a + 1 / a - 2 * eta
        scale = (1 - a * b) * (1 - a * c) * (1 - a * d) / a
        before, now = 1.0, scale - (1 - s) * y
        for k in range(1, n):
            w, t = q ** (k - 1), s * q ** (2 * k - 1)
            lead = (1 - s * w) / ((1 - t) * (1 - t * q))
            down = a * (1 - q * w) * (1 - b * c * w) * (1 - b * d * w) * (1 - c * d * w)
            down /= (1 - t / q) * (1 - t)
            last, scale = scale, prod(1 - a * p * q**k for p in (b, c, d)) / a
            before, now = now, ((lead * scale + down - y) * now - down * last * before) / lead
        return now if n else before


def setup(family, params):
    system = Wilson() if family == "wilson" else AskeyWilson(params["q"])
    return system, [params[name] for name in ("a1", "a2", "a3", "a4")]


def virtual_poly(system, a, index, eta):
    # The polynomials are symmetric in their parameters, so the pairs need not be put back.
    return system.poly(system.twist(ordered(a, index.type)), index.degree, eta)


def casoratian(family, params, indices, n, point):
    """The multi-indexed polynomial, or the denominator if n is None."""
    system, a = setup(family, params)
    x = point["x"] if family == "wilson" else cmath.phase(point["z"])
    extra = 0 if n is None else 1
    m = len(indices) + extra
    half_step = 0.5j * system.gamma

    matrix = np.empty((m, m), dtype=complex)
    lowered = system.shift(a, 1 - m)
    for j in range(1, m + 1):
        eta = system.eta(x + (m + 1 - 2 * j) * half_step)
        r = {kind: system.weight(ordered(lowered, kind), x, j, m) for kind in OTHER}
        row = [r[OTHER[i.type]] * virtual_poly(system, a, i, eta) for i in indices]
        if extra:
            row.append(r["I"] * r["II"] * system.poly(a, n, eta))
        matrix[j - 1] = row

    divisor = system.phi(x) ** (m // 2)
    for k in range(1, m - 1):
        pair = system.phi(x - k * half_step) * system.phi(x + k * half_step)
        divisor *= pair ** ((m - k) // 2)
    count = {kind: sum(i.type == kind for i in indices) for kind in OTHER}
    for kind in OTHER:
        for k in range(count[kind]):
            shifted = ordered(system.shift(a, 1 - m + 2 * k), OTHER[kind])
            divisor *= system.u(shifted, point["eta"]) ** (count[kind] - 1 + extra - k)

    power = count["I"] * count["II"] * (len(indices) + (2 if extra else -2)) / 2
    factor = 1j ** (m * (m - 1) // 2) * system.kappa**-power
    return (factor * complex(np.linalg.det(matrix)) / divisor).real


class RecurrenceCasoratian:
    arithmetic = "float"
    bits = 53
    families: ClassVar = ["wilson", "askey_wilson"]
    features: ClassVar = ["complex"]

    def classical(self, family, params, n, point):
        system, a = setup(family, params)
        return system.poly(a, n, point["eta"]).real

    def virtual(self, family, params, index, point):
        system, a = setup(family, params)
        return virtual_poly(system, a, index, point["eta"]).real

    def denominator(self, family, params, indices, point):
        return casoratian(family, params, indices, None, point)

    def multi_indexed(self, family, params, indices, n, point):
        return casoratian(family, params, indices, n, point)

    def energy(self, family, params, n):
        system, a = setup(family, params)
        return system.energy(a, n).real

    def virtual_energy(self, family, params, index):
        system, a = setup(family, params)
        return system.virtual_energy(ordered(a, index.type), index.degree).real
