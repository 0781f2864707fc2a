"""Functions as their authors write them. They need the standard library alone, of Python 3.9."""

import math
import struct


def laguerre(n, alpha, x):
    before, now = 0, 1
    for k in range(n):
        before, now = now, ((2 * k + 1 + alpha - x) * now - (k + alpha) * before) / (k + 1)
    return now if n >= 0 else 0


def xlag(m, degree, alpha, x):
    """The exceptional X_m Laguerre polynomial of type I."""
    j = degree - m
    first = laguerre(m, alpha, -x) * laguerre(j, alpha - 1, x)
    return first + laguerre(m, alpha - 1, -x) * laguerre(j - 1, alpha, x)


def gegenbauer(n, lam, x):
    before, now = 0, 1
    for k in range(n):
        before, now = now, (2 * (k + lam) * x * now - (k + 2 * lam - 1) * before) / (k + 1)
    return now


def chebyshev_t(n, x):
    before, now = x, 1
    for _ in range(n):
        before, now = now, 2 * x * now - before
    return now


def laguerre_coefficients(n, alpha):
    return [
        math.prod((alpha + j) / (j - k) for j in range(k + 1, n + 1))
        * math.prod(-(alpha**0) / j for j in range(1, k + 1))
        for k in range(n + 1)
    ]


def laguerre_function(n, alpha, x):
    """Of norm 1 for dx."""
    logarithm = alpha * math.log(x) - x + math.lgamma(n + 1) - math.lgamma(n + alpha + 1)
    return math.exp(logarithm / 2) * laguerre(n, alpha, x)


def racah(n, x, beta, gamma, delta, N):
    alpha = -N - 1
    term = total = 1
    for k in range(n):
        term *= (k - n) * (k + n + alpha + beta + 1) * (k - x) * (k + x + gamma + delta + 1)
        term /= (k + alpha + 1) * (k + beta + delta + 1) * (k + gamma + 1) * (k + 1)
        total += term
    return total


def single(number):
    """The nearest float32."""
    return struct.unpack("f", struct.pack("f", number))[0] if abs(number) < 3e38 else math.inf


def require(condition, error=ValueError):
    if not condition:
        raise error("not for this input")
    return 1


def xlag_of_type_II(m, n, alpha, x):
    """As the literature has it, where n is the degree."""
    require(n >= m)
    first = x * laguerre(m, -alpha - 1, x) * laguerre(n - m - 1, alpha + 2, x)
    return first + (m - alpha - 1) * laguerre(m, -alpha - 2, x) * laguerre(n - m, alpha + 1, x)


def meixner(n, x, beta, c):
    return sum(
        math.comb(n, k) * math.perm(x, k) * math.prod((1 - 1 / c) / (beta + j) for j in range(k))
        for k in range(n + 1)
    )


def little_q_laguerre(n, x, a, q):
    """In the textbook's variable and normalisation."""
    term = total = 1
    for k in range(n):
        term *= (1 - q ** (k - n)) * q * x / ((1 - a * q ** (k + 1)) * (1 - q ** (k + 1)))
        total += term
    return total
