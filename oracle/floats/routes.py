"""The honest ways to compute an answer in floating point, and how far rounding takes each."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import pairwise
from operator import mul

from flint import fmpq

from miopspec.oracle.balls.enclosures import enclosed, in_balls
from miopspec.oracle.floats.conditioning import solve
from miopspec.oracle.floats.noisy import Machine, machine
from miopspec.oracle.floats.uncertain import size
from miopspec.oracle.formulas import as_printed, form_of, takes_eta
from miopspec.oracle.query import Point, Query
from miopspec.reference.families import applicable_forms
from miopspec.reference.numbers.arithmetic import Arithmetic
from miopspec.reference.numbers.balls import working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import (
    Matrix,
    cofactor_expansion,
    elimination,
    exact_determinant,
)
from miopspec.reference.numbers.jet import taylor_terms
from miopspec.reference.numbers.polynomials import horner, lagrange_basis
from miopspec.reference.numbers.quadratic import I
from miopspec.reference.rdqm.system import QLattice
from miopspec.reference.recurrence import by_recurrence
from miopspec.reference.system import System

Classical = Callable[[System, int, Number], Number] | None
LARGEST_COFACTOR_EXPANSION = 8
SURE_BITS = 256


class Breadth(IntEnum):
    """Which algorithms are allowed for. Each includes those above it."""

    PLAIN = 0
    """The definition, with the series or the recurrence."""
    USUAL = 1
    """Every form, other series and recurrences, and Horner's rule."""
    DIRECT = 2
    """Orthogonal factorisations and Darboux steps."""
    ANY = 3
    """Interpolation."""
    EXPANDED = 4
    """Horner's rule, on coefficients that have the noise of any of the above."""


def other_series(system: System, n: int, eta: Number) -> Number:
    return system.other_series(n, eta)


def other_recurrence(system: System, n: int, eta: Number) -> Number:
    """On a q-lattice the textbook's variable has another origin, as in q^x = 1 − η."""
    return by_recurrence(system, n, eta - 1 + 1)


def by_powers(system: System, n: int, eta: Number) -> Number:
    """Horner's rule, on coefficients that were themselves computed with rounding."""
    return horner(taylor_terms(lambda y: system.series(n, y), system.one * 0, n + 1), eta)


@dataclass(frozen=True)
class Route:
    form: str | None
    classical: Classical

    def is_singular(self, query: Query) -> bool:
        if self.is_finite_in_balls(query, SURE_BITS):  # far quicker than exact numbers
            return False
        system = query.system.using(classical=self.classical)
        try:
            as_printed(replace(query, system=system, form=self.form))
        except ZeroDivisionError:
            return True
        return False

    def is_finite_in_balls(self, query: Query, bits: int) -> bool:
        """Then no divisor is zero, nor can rounding to so many bits make it so."""
        with working_precision(bits), suppress(ZeroDivisionError):
            system = in_balls(query.system).using(classical=self.classical, determinant=_total)
            point = query.point and Point(*(c if c is None else enclosed(c) for c in query.point))
            found = as_printed(replace(query, system=system, point=point, form=self.form))
            return bool((system.one * found).is_finite())
        return False

    def noise(self, query: Query, truth: Number, bits: int, seed: int, breadth: Breadth) -> fmpq:
        """The largest error of one noisy evaluation, over the ways to take its determinant."""
        determinants: list[Number] = []

        def set_aside(columns: Matrix) -> Number:
            # Every form is linear in one determinant, so one evaluation serves all methods.
            determinants.extend(_determinants(columns, breadth))
            return determinants[0] ** 0

        with machine(bits, seed) as noisy:
            arithmetic = Arithmetic(
                number=noisy.whole,
                i=noisy.input(I),
                square_roots=lambda squares: [*map(noisy.root, squares)],
                determinant=set_aside,
                classical=self.classical,
            )
            rest = as_printed(_noisy(replace(query, form=self.form), noisy, arithmetic))
            return max(size(noisy.exact(rest * each) - truth) for each in determinants or [1])


def routes(query: Query, breadth: Breadth) -> Iterator[Route]:
    """The commonest first. A named form is the only one that counts."""
    forms: list[str | None] = [query.form]
    if query.record.takes_form and query.form is None:
        forms = [*applicable_forms(query.system.section, query.indices)]
    if query.point is not None and query.point.x is None:
        forms = [form for form in forms if takes_eta(replace(query, form=form))]
    if breadth == Breadth.PLAIN:
        forms = forms[:1]
    classicals: list[Classical] = (
        [None] if not query.record.is_polynomial else [None, by_recurrence]
    )
    yield from (Route(form, classical) for form in forms for classical in classicals)
    if breadth > Breadth.PLAIN and query.record.is_polynomial:
        others = [other_series, by_powers, *[other_recurrence] * isinstance(query.system, QLattice)]
        yield from (Route(form, each) for each in others for form in forms)


def has_zero_pivot(query: Query) -> bool:
    """Whether elimination without pivoting divides by zero in the definition, by an accident.

    The other forms have zeros by their structure, so code that takes them must pivot.
    """
    if not query.record.takes_form or query.point is None:
        return False
    if form_of(query) != form_of(replace(query, form=None)):
        return False
    minors: list[Number] = []

    def leading_minors(columns: Matrix) -> Number:
        corners = ([column[:k] for column in columns[:k]] for k in range(1, len(columns)))
        minors.extend(map(exact_determinant, corners))
        return fmpq(1)

    try:
        as_printed(replace(query, system=query.system.using(determinant=leading_minors)))
    except ZeroDivisionError:
        return False
    return not all(minors)


def may_round_to_a_pole(query: Query, bits: int) -> bool:
    """Whether a usual algorithm has a divisor that is not zero, but that rounding can make so."""
    if query.record.is_derived:
        return may_round_to_a_pole(query.polynomial, bits)
    if query.wants_coefficients:
        query = query.at(query.system.nodes(2)[-1])
    return any(
        not route.is_finite_in_balls(query, max(bits - 2, 2)) and not route.is_singular(query)
        for route in routes(query, Breadth.USUAL)
    )


def _total(columns: Matrix) -> Number:
    """Not finite if an entry is not."""
    return sum(map(sum, columns))


def interpolation_noise(query: Query, bits: int) -> fmpq:
    """Of Horner's rule, on coefficients from the true values at physical points."""
    assert query.point is not None
    etas = [query.eta(x) for x in query.system.nodes(query.degree + 1)]
    polynomial = [*map(size, solve(replace(query, point=None), 8))]
    at_nodes = (horner(polynomial, size(eta)) for eta in etas)
    terms = (horner([*map(size, each)], size(query.point.eta)) for each in lagrange_basis(etas))
    return fmpq(sum(map(mul, at_nodes, terms)) / 2**bits)


def _noisy(query: Query, noisy: Machine, arithmetic: Arithmetic) -> Query:
    parameters = {name: noisy.input(value) for name, value in query.system.parameters.items()}
    if "q" not in parameters:  # a loop that forms β + k − 1 loses digits of a small β
        parameters = {name: value + 1 - 1 for name, value in parameters.items()}
    point = query.point and Point(*(None if c is None else noisy.input(c) for c in query.point))
    return replace(query, system=query.system.of(parameters, arithmetic), point=point)


def _determinants(columns: Matrix, breadth: Breadth) -> Iterator[Number]:
    one = next(entry for column in columns for entry in column if not isinstance(entry, int)) ** 0
    columns = [[one * a if isinstance(a, int) else a for a in column] for column in columns]
    rows = list(zip(*columns, strict=True))
    yield elimination(rows, abs)
    yield elimination(rows, bool)  # without pivoting
    if len(rows) <= LARGEST_COFACTOR_EXPANSION:
        yield cofactor_expansion(rows)
        if breadth > Breadth.PLAIN:
            yield cofactor_expansion(columns)
            yield (-1) ** (len(rows) // 2) * cofactor_expansion(columns[::-1])
    if breadth > Breadth.PLAIN:
        yield elimination(columns, abs)
    for lines in (columns, rows) if breadth > Breadth.USUAL else ():
        with suppress(ZeroDivisionError):  # it cannot pivot, and some forms have zeros built in
            yield _by_neighbours(lines)
        yield elimination([*map(_as_qr_sees_it, lines)], abs)


def _by_neighbours(lines: Matrix) -> Number:
    """Neville's elimination, which is what one Darboux step after another does."""
    result = 1
    while lines:
        result = result * lines[0][0]
        lines = [
            [b - a * (after[0] / line[0]) for a, b in zip(line[1:], after[1:], strict=True)]
            for line, after in pairwise(lines)
        ]
    return result


def _as_qr_sees_it(line: Sequence[Number]) -> list[Number]:
    """Each entry is known only to a rounding of the largest."""
    largest = max(line, key=abs)
    return [entry + largest - largest for entry in line]
