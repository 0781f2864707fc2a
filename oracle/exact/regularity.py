"""Whether a faithful transcription of any of the formulas can answer a query.

That is so where no printed form, series or three-term recurrence divides by zero, and no degree
drops. Generic input always is regular. Whole or equal parameters may or may not be.
"""

from dataclasses import replace
from functools import lru_cache

from miopspec.oracle.exact.residues import in_residues
from miopspec.oracle.formulas import as_printed
from miopspec.oracle.query import Query
from miopspec.reference.families import applicable_forms
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import System


def is_regular(query: Query) -> bool:
    """A word that the query names counts as a printed form too."""
    named = applicable_forms(query.system.section, query.indices)
    return _is_regular(replace(query, form=None) if query.form in named else query)


@lru_cache(maxsize=1024)
def _is_regular(query: Query) -> bool:
    try:
        if query.record.is_physical or (query.record.is_polynomial and not query.indices):
            _run_first_steps(query)
        return all(map(_is_regular_polynomial, _polynomials_in(query)))
    except ZeroDivisionError:
        return False


def _run_first_steps(query: Query) -> None:
    """Norms, and so orthonormal code, have the divisors of the recurrence even at n = 0.

    On a lattice, weights have those of the rates at x = 0.
    """
    for system in (query.system, query.system.deformed(query.indices)):
        if system.in_range():  # beyond it, see the remark on Legendre's below
            system.recurrence(0)
        if query.record.is_physical and isinstance(system, Lattice):
            system.B(system.lattice(0))
            system.D(system.lattice(0))


def _polynomials_in(query: Query) -> list[Query]:
    """The polynomials that its result is made of, each at a point."""
    record, system, D = query.record, query.system, query.indices
    if record.is_polynomial:
        found = [query]
    elif record.has_indices:
        found = [Query("multi_indexed", system, D, query.n)] * record.has_n
        found += [Query("denominator", each, D) for each in (system, system.shifted(1))]
    else:
        found = []
    has_x = query.point is not None and query.point.x is not None
    x = query.point.x if query.point and has_x else system.nodes(2)[-1]
    return [each.at(x) for each in found]


def _is_regular_polynomial(query: Query) -> bool:
    """Each form is run for its divisions alone: its entries are only noted, and not summed."""
    system, record = query.system, query.record
    entries: dict[int, tuple[System, int]] = {}  # by identity, since rationals hash slowly

    def note(of: System, n: int, eta: Number) -> Number:
        if n > entries.get(id(of), (of, 0))[1]:
            entries[id(of)] = of, n
        return one

    bare = in_residues(query)
    one = bare.system.one
    bare = replace(bare, system=bare.system.using(classical=note, determinant=lambda columns: one))
    forms = [*applicable_forms(system.section, query.indices), *filter(None, [query.form])]
    for form in forms if record.takes_form and query.indices else [None]:
        as_printed(replace(bare, form=form))
    # The textbook's recurrence for Legendre's polynomials is 0/0 at its first step. Whoever offers
    # the textbook's range has to know that.
    is_textbooks = not query.indices and not system.in_range() and system.in_textbook_range()
    has_degree = record.leading is None or record.leading(bare)
    return bool(has_degree) and (is_textbooks or all(map(_can_be_summed, entries.values())))


def _can_be_summed(entry: tuple[System, int]) -> bool:
    """Whether P_0 … P_n all have their degree, and every series and the recurrence give them.

    Each lower parameter of a series is a factor of some A_k or C_k.
    """
    system, n = entry
    steps = [system.recurrence(k) for k in range(n)]
    if not all(A for A, _ in steps) or not all(C for _, C in steps[1:]):
        return False
    try:
        return bool(system.recurrence(n)[1])
    except ZeroDivisionError:
        return False
