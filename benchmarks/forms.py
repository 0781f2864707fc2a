"""The digits that each determinant form loses in doubles."""

from collections.abc import Callable
from dataclasses import replace
from math import log10, prod
from random import Random
from statistics import median

import numpy
from flint import fmpq
from scipy.linalg import lu_factor

from benchmarks.measuring import print_header, print_row
from miopspec.oracle.floats.conditioning import Problem, modulus
from miopspec.oracle.matrices import divisor_of, rows_of
from miopspec.oracle.query import Query
from miopspec.oracle.reading.conversion import exact_number
from miopspec.reference.families import FAMILIES, applicable_forms
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.reference.system import Index

DRAWS, HIGHEST_N, HIGHEST_DEGREE, N = 40, 20, 12, 25
SIZES = (3, 6)
FORMS = (None, "case_a", "case_b", "B", "single_a", "single_b")

Uniform = Callable[[float, float], fmpq]


def _q_racah(u: Uniform) -> list[fmpq]:
    q, d = u(0.6, 0.95), u(0.2, 0.9)
    return [q**-N, u(0.05, 0.9) * d * q**N, d + u(0.1, 0.9) * (1 - d), d, q]


PARAMETERS: dict[str, Callable[[Uniform], list[fmpq]]] = {
    "meixner": lambda u: [u(0.5, 10), u(0.1, 0.9)],
    "little_q_laguerre": lambda u: [u(0.05, 0.95), u(0.6, 0.95)],
    "little_q_jacobi": lambda u: [u(0.05, 0.95), u(-2, 0.95), u(0.6, 0.95)],
    "racah": lambda u: [fmpq(-N), N + u(5, 30), u(0.2, 1.4), u(0.5, 5)],
    "q_racah": _q_racah,
    "wilson": lambda u: [u(0.5, 10) for _ in range(4)],
    "askey_wilson": lambda u: [*(u(0.3, 0.95) ** 2 for _ in range(4)), u(0.78, 0.97) ** 2],
    "laguerre": lambda u: [u(1, 15)],
    "jacobi": lambda u: [u(1, 15), u(1, 15)],
}
"""In the paper's ranges."""


def digits_lost() -> list[str]:
    for M in SIZES:
        print_header(f"M = {M}", "definition", *(f"`{form}`" for form in FORMS[1:]))
        for name, family in FAMILIES.items():
            _print_family(name, name, M, is_mixed=True)
            if len(family.types) > 1:
                _print_family(f"{name}, one type", name, M, is_mixed=False)
        print()
    return []


def _print_family(label: str, family: str, M: int, is_mixed: bool) -> None:
    random = Random(f"{label} {M}")
    problems = [Problem(_drawn(random, family, M, is_mixed), 53) for _ in range(DRAWS)]
    query, cells = problems[0].query, []
    printed = applicable_forms(query.system.section, query.indices)
    for form in FORMS:
        lost = [_lost(each, form) for each in problems] if form in (None, "B", *printed) else []
        cells.append(f"{_shown(median(lost))}, {_shown(max(lost))}" if lost else "")
    print_row(label, *cells)


def _drawn(random: Random, name: str, M: int, is_mixed: bool) -> Query:
    primes = iter((1009, 1013, 1019, 1021, 1031, 1033))  # so that no form divides by zero

    def uniform(low: float, high: float) -> fmpq:
        prime = next(primes)
        top = int(random.uniform(low, high) * prime)
        return fmpq(top + (top % prime == 0), prime)

    family = FAMILIES[name]
    system = family.of(dict(zip(family.parameter_names, PARAMETERS[name](uniform), strict=True)))
    kinds = family.types if is_mixed else [random.choice(family.types)]
    types = [*kinds, *random.choices(kinds, k=M - len(kinds))]
    D = tuple(map(Index, random.sample(range(1, HIGHEST_DEGREE + 1), M), types))
    query = Query("multi_indexed", system, D, random.randint(0, HIGHEST_N))
    return query.at(random.choice(system.nodes(N)))


def _lost(problem: Problem, form: str | None) -> float:
    query = replace(problem.query, form=form)
    answer = _determinant(rows_of(query)) / divisor_of(query)
    return problem.digits_lost(0, modulus(answer - problem.truth[0]))


def _determinant(rows: list[list[Number]]) -> Number:
    """LAPACK's LU in doubles, once each column and then each row is scaled by a power of two."""
    scale = fmpq(1)
    for _ in ("columns", "rows"):
        lines = list(zip(*rows, strict=True))
        largest = [max(map(modulus, line)) for line in lines]
        powers = [fmpq(2) ** (a.p.bit_length() - a.q.bit_length()) for a in largest]
        rows = [[a / power for a in line] for line, power in zip(lines, powers, strict=True)]
        scale *= prod(powers)
    doubles = numpy.array(
        [[complex(*map(_double, real_and_imaginary(a))) for a in r] for r in rows]
    )
    factors, pivots = lu_factor(doubles if doubles.imag.any() else doubles.real)
    sign = (-1) ** sum(j != pivot for j, pivot in enumerate(pivots.tolist()))
    return sign * scale * exact_number(factors.diagonal().prod().item())


def _double(rational: Number) -> float:
    return int(fmpq(rational).p) / int(fmpq(rational).q)


def _shown(lost: float) -> str:
    return "all" if lost >= 53 * log10(2) else f"{lost:.1f}"
