"""Laguerre and Jacobi in float32: the determinant of case B, by Gaussian elimination."""

from typing import ClassVar

import numpy as np

ONE = np.float32(1)


def laguerre(n, alpha, x):
    before, now = 0 * ONE, ONE
    for k in range(n):
        before, now = now, ((2 * k + 1 + alpha - x) * now - (k + alpha) * before) / (k + 1)
    return now


def binomials(top, n):
    row = [ONE]
    for k in range(n):
        row.append(row[-1] * (top - k) / (k + 1))
    return row


def jacobi(n, alpha, beta, x):
    # Szego (4.3.2): Leibniz's rule on Rodrigues' formula.
    left, right = binomials(n + alpha, n), binomials(n + beta, n)
    below, above = (x - 1) / 2, (x + 1) / 2
    return sum(left[n - k] * right[k] * below**k * above ** (n - k) for k in range(n + 1))


class Laguerre:
    scale = 2

    def __init__(self, x, g):
        self.x, self.alpha = x, g - 0.5
        self.c2, self.u = x, {"I": ONE, "II": x}

    def poly(self, n, shift=0):
        return laguerre(n, self.alpha + shift, self.x)

    def factors(self, n):
        """The factors f and b of the energy."""
        return -2 * ONE, -2 * n * ONE

    def virtual(self, v, kind, shift=0):
        if kind == "I":
            return laguerre(v, self.alpha + shift, -self.x)
        return laguerre(v, -self.alpha - shift, self.x)

    def virtual_factors(self, v, kind):
        if kind == "I":
            return 2 * ONE, -2 * (self.alpha + 1 + v)
        return -2 * (self.alpha - v), 2 * ONE


class Jacobi:
    scale = -4

    def __init__(self, x, g, h):
        self.x, self.alpha, self.beta = x, g - 0.5, h - 0.5
        self.c2, self.u = 1 - x * x, {"I": (1 + x) / 2, "II": (1 - x) / 2}

    def poly(self, n, shift=0):
        return jacobi(n, self.alpha + shift, self.beta + shift, self.x)

    def factors(self, n):
        """The factors f and b of the energy."""
        return -2 * (n + self.alpha + self.beta + 1), -2 * n * ONE

    def virtual(self, v, kind, shift=0):
        alpha, beta = self.alpha + shift, self.beta + shift
        if kind == "I":
            return jacobi(v, alpha, -beta, self.x)
        return jacobi(v, -alpha, beta, self.x)

    def virtual_factors(self, v, kind):
        if kind == "I":
            return 2 * (self.beta - v), -2 * (self.alpha + 1 + v)
        return -2 * (self.alpha - v), 2 * (self.beta + 1 + v)


def setup(family, params, point):
    system = Laguerre if family == "laguerre" else Jacobi
    return system(np.float32(point["eta"]), **{k: np.float32(p) for k, p in params.items()})


def determinant(matrix):
    """With partial pivoting. NumPy's own would work in doubles."""
    result = ONE
    for k in range(len(matrix)):
        pivot = k + np.argmax(abs(matrix[k:, k]))
        if pivot != k:
            matrix[[k, pivot]] = matrix[[pivot, k]]
            result = -result
        result *= matrix[k, k]
        if matrix[k, k] == 0:  # the matrix is singular
            break
        matrix[k + 1 :] -= np.outer(matrix[k + 1 :, k] / matrix[k, k], matrix[k])
    return result


def case_b(system, indices, n):
    """The multi-indexed polynomial, or the denominator if n is None."""
    # A column needs a state, its forward shift and its energy.
    states = []
    for index in indices:
        v, kind = index.degree, index.type
        f, b = system.virtual_factors(v, kind)
        value = system.u[kind] * system.virtual(v, kind)
        states.append((value, f * system.virtual(v, kind, shift=1), f * b))
    if n is not None:
        f, b = system.factors(n)
        states.append((system.poly(n), f * system.poly(n - 1, shift=1) if n else 0, f * b))

    m = len(states)
    matrix = np.empty((m, m), dtype=np.float32)
    for k, (value, shifted, energy) in enumerate(states):
        for j in range(m):
            matrix[j, k] = (-energy) ** (j // 2) * (shifted if j % 2 else value)

    result = determinant(matrix) / (
        system.scale ** (m // 2) * (4 * system.c2) ** ((m - 1) ** 2 // 4)
    )
    count = {kind: sum(index.type == kind for index in indices) for kind in system.u}
    for kind, u in system.u.items():
        result *= u ** (count["I"] * count["II"] - (count[kind] if n is None else 0))
    return result


class SinglePrecision:
    arithmetic = "float"
    bits = 24
    families: ClassVar = ["laguerre", "jacobi"]
    limits: ClassVar = {"indices": 4, "degree": 16}

    def classical(self, family, params, n, point):
        return setup(family, params, point).poly(n)

    def virtual(self, family, params, index, point):
        return setup(family, params, point).virtual(index.degree, index.type)

    def denominator(self, family, params, indices, point):
        return case_b(setup(family, params, point), indices, None)

    def multi_indexed(self, family, params, indices, n, point):
        return case_b(setup(family, params, point), indices, n)
