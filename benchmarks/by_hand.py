"""What a user would write instead: the Askey-Wilson Casoratian (3.48), with SymPy or `Fraction`."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

import sympy

Indices = Sequence[tuple[int, str]]
PAIRS = {"I": (0, 1), "II": (2, 3)}


class Parameters(NamedTuple):
    a: Sequence[Any]
    root_q: Any
    roots: dict[str, Any]
    """√(a₁a₂) and √(a₃a₄), by type."""


def with_sympy(p: Parameters, D: Indices, n: int) -> list[Any]:
    """One determinant in z, and then the change of variable to η."""
    sympy.core.cache.clear_cache()
    z, eta = sympy.symbols("z eta")
    matrix = sympy.Matrix(columns(p, D, n, z)).applyfunc(sympy.expand).to_DM()
    casoratian = matrix.domain.to_sympy(matrix.det())  # several times faster than `Matrix.det`
    top, bottom = sympy.fraction(sympy.cancel(casoratian * factor(p, D, z)))
    in_z, degree = sympy.Poly(top, z), sympy.degree(bottom, z)
    in_eta = sum(
        in_z.nth(degree + k) * sympy.chebyshevt(k, eta) * (2 if k else 1) for k in range(degree + 1)
    )
    return list(reversed(sympy.Poly(in_eta / sympy.LC(bottom, z), eta).all_coeffs()))


def with_fractions(p: Parameters, D: Indices, n: int, degree: int) -> list[Fraction]:
    """Values at whole z, and Newton's interpolation."""
    zs = [Fraction(z) for z in range(20, 21 + degree)]
    nodes = [(z + 1 / z) / 2 for z in zs]
    table = [determinant(columns(p, D, n, z)) * factor(p, D, z) for z in zs]
    for gap in range(1, degree + 1):
        for k in range(degree, gap - 1, -1):
            table[k] = (table[k] - table[k - 1]) / (nodes[k] - nodes[k - gap])
    result: list[Any] = []
    for node, difference in zip(nodes[::-1], table[::-1], strict=True):
        result = [a - node * b for a, b in zip([difference, *result], [*result, 0], strict=True)]
    return result


def determinant(rows: list[list[Fraction]]) -> Fraction:
    result = Fraction(1)
    while rows:
        (pivot, *tail), *rest = rows
        result *= pivot
        tail = [entry / pivot for entry in tail]
        rows = [[a - top * b for a, b in zip(low, tail, strict=True)] for top, *low in rest]
    return result


def rising(a: Any, q: Any, n: int) -> Any:
    return prod(1 - a * q**k for k in range(n))


def askey_wilson(n: int, a: Sequence[Any], q: Any, z: Any) -> Any:
    first, *others = a
    total = term = 1
    for k in range(n):
        upper = (q**-n, prod(a) * q ** (n - 1), first * z, first / z)
        lower = (q, *(first * other for other in others))
        term *= q * prod(1 - u * q**k for u in upper) / prod(1 - l * q**k for l in lower)
        total += term
    return prod(rising(first * other, q, n) for other in others) / first**n * total


def columns(p: Parameters, D: Indices, n: int, z: Any) -> list[list[Any]]:
    s, q, M = p.root_q, p.root_q**2, len(D)
    points = [z * s ** (2 * j - M) for j in range(M + 1)]

    def r(t: str, j: int) -> Any:
        lowered = [p.a[k] * s**-M for k in PAIRS[t]]
        rest = prod(rising(a * z, q, j) * rising(a / z, q, M - j) for a in lowered)
        return (
            (p.roots[t] * s ** (-M - 1)) ** -M
            * s ** (2 * j * (M - j) - M * M)
            * z ** (M - 2 * j)
            * rest
        )

    def xi(d: int, t: str, y: Any) -> Any:
        return askey_wilson(d, [q / a if k in PAIRS[t] else a for k, a in enumerate(p.a)], q, y)

    r_I, r_II = ([r(t, j) for j in range(M + 1)] for t in PAIRS)
    X = [[(r_II if t == "I" else r_I)[j] * xi(d, t, y) for j, y in enumerate(points)] for d, t in D]
    return [*X, [r_I[j] * r_II[j] * askey_wilson(n, p.a, q, y) for j, y in enumerate(points)]]


def factor(p: Parameters, D: Indices, z: Any) -> Any:
    """With the powers of i cancelled."""
    s, M, M_I = p.root_q, len(D), sum(t == "I" for _, t in D)

    def phi(k: int) -> Any:
        return 1 / (z * s**k) - z * s**k

    phis = phi(0) ** ((M + 1) // 2) * prod(
        (phi(k) * phi(-k)) ** ((M + 1 - k) // 2) for k in range(1, M)
    )
    Us = prod(
        (a + 1 / a - z - 1 / z) ** (count - l)
        for t, count in (("II", M_I), ("I", M - M_I))
        for l in range(count)
        for a in (p.a[k] * s ** (2 * l - M) for k in PAIRS[t])
    )
    return s ** (M_I * (M - M_I) * (M + 2)) / (phis * Us)
