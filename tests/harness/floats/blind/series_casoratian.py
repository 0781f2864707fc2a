"""The lattice families: hypergeometric series summed term by term, in a Casoratian by LU."""

from itertools import combinations
from math import prod
from typing import ClassVar

import numpy as np


def q_rising(a, q, n):
    return prod(1 - a * q**k for k in range(n))


def hyper(n, top, bottom, z):
    """The terminating series whose first upper parameter, -n, is left out of `top`."""
    term = total = 1.0
    for k in range(n):
        term *= (k - n) * z / (k + 1) * prod(a + k for a in top) / prod(b + k for b in bottom)
        total += term
    return total


def q_hyper(n, top, bottom, q, z):
    """The terminating basic series whose first upper parameter, q^-n, is left out of `top`."""
    term = total = 1.0
    for k in range(n):
        term *= (1 - q ** (k - n)) * prod(1 - a * q**k for a in top) * z
        term /= (1 - q ** (k + 1)) * prod(1 - b * q**k for b in bottom)
        term *= (-(q**k)) ** (len(bottom) - len(top))
        total += term
    return total


# In each family phi(x, k) is taken after k shifts, and weight(x, j, m) counts rows from 0.
class Meixner:
    def __init__(self, beta, c):
        self.beta, self.c, self.alpha = beta, c, c

    def twisted(self):
        return Meixner(self.beta, 1 / self.c)

    def poly(self, n, x):
        return hyper(n, [-x], [self.beta], 1 - 1 / self.c)

    def energy(self, n):
        return (1 - self.c) * n

    def virtual_energy(self, v):
        return -(1 - self.c) * (v + self.beta)

    def birth(self, x):
        return self.c * (x + self.beta)

    def phi(self, x, k):
        return 1.0

    def weight(self, x, j, m):
        return self.c**j


class LittleQ:
    def __init__(self, a, q, b=0.0):
        self.a, self.b, self.q, self.alpha = a, b, q, a

    def twisted(self):
        return LittleQ(1 / self.a, self.q, self.b)

    def poly(self, n, x):
        a, b, q = self.a, self.b, self.q
        return q_hyper(n, [a * b * q ** (n + 1), q**-x], [b * q], q, q**x / a)

    def energy(self, n):
        return (self.q**-n - 1) * (1 - self.a * self.b * self.q ** (n + 1))

    def virtual_energy(self, v):
        return -(1 - self.a * self.q**-v) * (1 - self.b * self.q ** (v + 1))

    def birth(self, x):
        return self.a * (self.q**-x - self.b * self.q)

    def phi(self, x, k):
        return self.q**x

    def weight(self, x, j, m):
        return self.a**j * self.q ** (m * x)


class Racah:
    def __init__(self, a, b, c, d):
        self.p, self.dual, self.alpha = (a, b, c, d), a + b + c - d - 1, 1.0

    def twisted(self):
        a, b, c, d = self.p
        return Racah(d - a + 1, d - b + 1, c, d)

    def poly(self, n, x):
        return hyper(n, [n + self.dual, -x, x + self.p[3]], self.p[:3], 1.0)

    def energy(self, n):
        return n * (n + self.dual)

    def virtual_energy(self, v):
        a, b, c, d = self.p
        return -(c + v) * (a + b - d - v - 1)

    def birth(self, x):
        d = self.p[3]
        return -prod(x + p for p in self.p) / ((2 * x + d) * (2 * x + d + 1))

    def phi(self, x, k):
        d = self.p[3] + k
        return (2 * x + d + 1) / (d + 1)

    def weight(self, x, j, m):
        a, b, _, d = self.p
        top = prod((x + p + k if k < j else x + d - p + k + 1) for p in (a, b) for k in range(m))
        return top / prod(d - p + k + 1 for p in (a, b) for k in range(m))


class QRacah:
    def __init__(self, a, b, c, d, q):
        self.p, self.q = (a, b, c, d), q
        self.dual, self.alpha = a * b * c / (d * q), a * b / (d * q)

    def twisted(self):
        (a, b, c, d), q = self.p, self.q
        return QRacah(d * q / a, d * q / b, c, d, q)

    def poly(self, n, x):
        q = self.q
        return q_hyper(n, [self.dual * q**n, q**-x, self.p[3] * q**x], self.p[:3], q, q)

    def energy(self, n):
        return (self.q**-n - 1) * (1 - self.dual * self.q**n)

    def virtual_energy(self, v):
        return -(1 - self.p[2] * self.q**v) * (1 - self.alpha * self.q**-v)

    def birth(self, x):
        d, q = self.p[3], self.q
        return -prod(1 - p * q**x for p in self.p) / q_rising(d * q ** (2 * x), q, 2)

    def phi(self, x, k):
        d, q = self.p[3] * self.q**k, self.q
        return (q**-x - d * q ** (x + 1)) / (1 - d * q)

    def weight(self, x, j, m):
        (a, b, _, d), q = self.p, self.q
        r = 1 / (self.alpha**j * q ** (m * x))
        for p in (a, b):
            r *= q_rising(p * q**x, q, j) * q_rising(d * q ** (x + j + 1) / p, q, m - j)
            r /= q_rising(d * q / p, q, m)
        return r


SYSTEMS = {"meixner": Meixner, "racah": Racah, "q_racah": QRacah}
SYSTEMS["little_q_laguerre"] = SYSTEMS["little_q_jacobi"] = LittleQ


def casoratian(system, degrees, n, x):
    """The multi-indexed polynomial, or the denominator if n is None."""
    twisted, m = system.twisted(), len(degrees)
    size = m if n is None else m + 1
    matrix = np.empty((size, size))
    energies = [system.virtual_energy(v) for v in degrees]
    for j in range(size):
        matrix[j, :m] = [twisted.poly(v, x + j) for v in degrees]
    if n is not None:
        matrix[:, m] = [system.weight(x, j, m) * system.poly(n, x + j) for j in range(size)]
        energies.append(system.energy(n))
    divisor = 1.0
    for j, k in combinations(range(size), 2):
        divisor *= (energies[j] - energies[k]) / (system.alpha * twisted.birth(j))
        divisor *= system.phi(x + j, k - j - 1) / system.phi(j, k - j - 1)
    return float(np.linalg.det(matrix)) / divisor


class SeriesCasoratian:
    arithmetic = "float"
    bits = 53
    families: ClassVar = list(SYSTEMS)

    def classical(self, family, params, n, point):
        return SYSTEMS[family](**params).poly(n, point["x"])

    def virtual(self, family, params, index, point):
        return SYSTEMS[family](**params).twisted().poly(index.degree, point["x"])

    def denominator(self, family, params, indices, point):
        return self.multi_indexed(family, params, indices, None, point)

    def multi_indexed(self, family, params, indices, n, point):
        return casoratian(SYSTEMS[family](**params), [i.degree for i in indices], n, point["x"])

    def energy(self, family, params, n):
        return SYSTEMS[family](**params).energy(n)

    def virtual_energy(self, family, params, index):
        return SYSTEMS[family](**params).virtual_energy(index.degree)
