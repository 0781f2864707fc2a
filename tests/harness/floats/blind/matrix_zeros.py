"""Monic classical polynomials as products over their zeros, the Jacobi matrix's eigenvalues."""

from typing import ClassVar

import numpy as np
from scipy.linalg import eigvalsh_tridiagonal

# Each family is a birth and death process. Its function gives the rates up[k] out of the
# states k = 0 .. n-1, and down[k] out of k = 1 .. n-1; the array `k` holds the latter states.
# The first rate up is written in lowest terms.


def laguerre(k, g):
    return np.append(g + 0.5, k + g + 0.5), k


def jacobi(k, g, h):
    alpha, beta = g - 0.5, h - 0.5
    t = 2 * k + alpha + beta
    up = 2 * (k + alpha + 1) * (k + alpha + beta + 1) / ((t + 1) * (t + 2))
    down = 2 * k * (k + beta) / (t * (t + 1))
    return np.append(2 * (alpha + 1) / (alpha + beta + 2), up), down


def meixner(k, beta, c):
    return c * np.append(beta, k + beta) / (1 - c), k / (1 - c)


def little_q(k, a, q, b=0.0):
    w = q**k
    t = a * b * w * w
    up = w * (1 - a * q * w) * (1 - a * b * q * w) / ((1 - t * q) * (1 - t * q * q))
    down = a * w * (1 - w) * (1 - b * w) / ((1 - t) * (1 - t * q))
    return np.append((1 - a * q) / (1 - a * b * q * q), up), down


def racah(k, a, b, c, d):
    s = a + b + c - d - 1
    t = 2 * k + s
    up = -(k + a) * (k + b) * (k + c) * (k + s) / (t * (t + 1))
    down = -k * (k + s - a) * (k + s - b) * (k + s - c) / ((t - 1) * t)
    return np.append(-a * b * c / (s + 1), up), down


def q_racah(k, a, b, c, d, q):
    s, w = a * b * c / (d * q), q**k
    t = s * w * w
    up = -(1 - a * w) * (1 - b * w) * (1 - c * w) * (1 - s * w) / ((1 - t) * (1 - t * q))
    down = -d * (1 - w) * (1 - s * w / a) * (1 - s * w / b) * (1 - s * w / c)
    down /= (1 - t / q) * (1 - t)
    return np.append(-(1 - a) * (1 - b) * (1 - c) / (1 - s * q), up), down


RATES = {
    "laguerre": laguerre,
    "jacobi": jacobi,
    "meixner": meixner,
    "little_q_laguerre": little_q,
    "little_q_jacobi": little_q,
    "racah": racah,
    "q_racah": q_racah,
}

# In these families the eigenvalues are the zeros in 1 - eta.
REFLECTED = {"jacobi", "little_q_laguerre", "little_q_jacobi"}


def zeros(family, params, n):
    if n == 0:
        return np.empty(0)
    up, down = RATES[family](np.arange(1.0, n), **params)
    nodes = eigvalsh_tridiagonal(up + np.append(0.0, down), np.sqrt(up[:-1] * down))
    return 1 - nodes if family in REFLECTED else nodes


class MatrixZeros:
    arithmetic = "float"
    bits = 53
    families: ClassVar = list(RATES)
    features: ClassVar = ["textbook_range"]
    normalisation = "monic"

    def classical(self, family, params, n, point):
        return np.prod(point["eta"] - zeros(family, params, n))
