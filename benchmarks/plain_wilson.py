"""An exact target as people first write one: Wilson's Casoratian in plain `Fraction`s.

Each term of the series is multiplied out afresh, and nothing is cached. So most of a run's time is
its own, and tells how large the suite's cases are.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import factorial, prod
from typing import Any


@dataclass(frozen=True)
class Complex:
    re: Fraction
    im: Fraction = Fraction(0)

    def __add__(self, other: Any) -> "Complex":
        other = number(other)
        return Complex(self.re + other.re, self.im + other.im)

    def __sub__(self, other: Any) -> "Complex":
        return self + number(other) * -1

    def __mul__(self, other: Any) -> "Complex":
        b = number(other)
        return Complex(self.re * b.re - self.im * b.im, self.re * b.im + self.im * b.re)

    def __truediv__(self, other: Any) -> "Complex":
        b = number(other)
        norm = b.re**2 + b.im**2
        return self * Complex(b.re / norm, -b.im / norm)


ONE, I = Complex(Fraction(1)), Complex(Fraction(0), Fraction(1))
OTHER = {"I": "II", "II": "I"}
Parameters = Sequence[Complex]


def number(given: Any) -> Complex:
    if isinstance(given, Complex):
        return given
    return Complex(*given) if isinstance(given, tuple) else Complex(Fraction(given))


def product(factors: Any) -> Complex:
    return number(prod(factors, start=ONE))


def rising(a: Complex, n: int) -> Complex:
    return product(a + k for k in range(n))


def pair(a: Parameters, t: str) -> Parameters:
    return a[:2] if t == "I" else a[2:]


def wilson(a: Parameters, n: int, x: Complex) -> Complex:
    """(3.11)."""
    upper = (number(-n), a[0] + a[1] + a[2] + a[3] + (n - 1), a[0] + I * x, a[0] - I * x)
    lower, total = [a[0] + b for b in a[1:]], number(0)
    for k in range(n + 1):
        top, bottom = (product(rising(b, k) for b in each) for each in (upper, lower))
        total += top / bottom / factorial(k)
    return total * product(rising(b, n) for b in lower)


def xi(a: Parameters, index: Any, x: Complex) -> Complex:
    """(3.16) and (3.18)."""
    twisted = [ONE - b if (k < 2) == (index.type == "I") else b for k, b in enumerate(a)]
    return wilson(twisted, index.degree, x)


def determinant(rows: list[list[Complex]]) -> Complex:
    for k, (pivot, *tail) in enumerate(rows):
        if pivot != number(0):
            rest = rows[:k] + rows[k + 1 :]
            minor = [
                [b - top / pivot * p for b, p in zip(row, tail, strict=True)] for top, *row in rest
            ]
            return determinant(minor) * pivot * (-1 if k % 2 else 1)
    return number(0 if rows else 1)


def casoratian(a: Parameters, D: Sequence[Any], n: int | None, x: Complex) -> Complex:
    """Ξ_D of (3.47), or with an n, P_{D,n} of (3.48)."""
    size = len(D) + (n is not None)

    def r(t: str, j: int) -> Complex:
        lowered = [b - Fraction(size - 1, 2) for b in pair(a, t)]
        return product(rising(b + I * x, j - 1) * rising(b - I * x, size - j) for b in lowered)

    def row(j: int) -> list[Complex]:
        x_j = x + I * Fraction(size + 1 - 2 * j, 2)
        X = [r(OTHER[index.type], j) * xi(a, index, x_j) for index in D]
        return X if n is None else [*X, r("I", j) * r("II", j) * wilson(a, n, x_j)]

    divisors = [x * 2] * (size // 2)
    for k in range(1, size):
        divisors += [x * x * 4 + k * k] * ((size - k) // 2)
    for t in OTHER:
        count = sum(index.type == t for index in D) + (n is not None)
        for l in range(count):
            shifted = [b + Fraction(1 - size + 2 * l, 2) for b in pair(a, OTHER[t])]
            divisors += [b * b + x * x for b in shifted] * (count - 1 - l)
    W = product([I] * (size * (size - 1) // 2)) * determinant([*map(row, range(1, size + 1))])
    return W / product(divisors)


class Wilson:
    name = "Wilson in plain fractions"
    arithmetic = "exact"
    families = ("wilson",)
    features = ("complex",)

    def classical(self, family: str, params: Any, n: int, point: Any) -> Any:
        return self.multi_indexed(family, params, [], n, point)

    def denominator(self, family: str, params: Any, indices: Any, point: Any) -> Any:
        return self.multi_indexed(family, params, indices, None, point)

    def multi_indexed(self, family: str, params: Any, indices: Any, n: Any, point: Any) -> Any:
        a = [number(params[f"a{k}"]) for k in (1, 2, 3, 4)]
        value = casoratian(a, indices, n, number(point["x"]))
        return value.re, value.im
