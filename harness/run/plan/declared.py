"""What may be sent to a target: only what its `hello` declares, and only input in range."""

from collections.abc import Set
from functools import lru_cache
from itertools import combinations
from random import Random

from flint import fmpq

from miopspec.harness.protocol.messages import Hello, Only
from miopspec.harness.run.plan.offers import in_textbook_range, may_ask
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import is_rational
from miopspec.reference.families import FAMILIES, FORMS, applicable_forms
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.extent import FiniteLattice
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import System
from miopspec.reference.words import is_word
from miopspec.spec.limits import MOST_COEFFICIENTS
from miopspec.strategies.cases import draw_case
from miopspec.strategies.cells import Cell, Scope

IN_EVERY_RANGE = fmpq(9, 16)


def accepts(
    hello: Hello, query: Query, *, at_an_end: bool = False, beyond_range: bool = False
) -> bool:
    """`at_an_end` lets the ends of an open domain count as part of it."""
    system, point, limits = query.system, query.point, hello.limits
    highest = max([query.n, *(d for d, _ in query.indices)])
    return (
        query.op in hello.ops
        and (limits.indices is None or limits.indices >= query.M)
        and (limits.degree is None or highest <= limits.degree)
        and (not query.wants_coefficients or "coefficients" in hello.features)
        and (not query.wants_coefficients or query.degree < MOST_COEFFICIENTS)
        and ("complex" in hello.features or system.is_real())
        and (
            point is None or at_an_end or "any_point" in hello.features or system.in_domain(point.x)
        )
        and _offers_indices(hello.only, query)
        and _offers_parameters(hello, query, beyond_range)
        and (system.N is None or query.n <= system.N)
        and may_ask(hello, query)
    )


def _offers_indices(only: Only, query: Query) -> bool:
    if only.types is not None and any(t not in only.types for _, t in query.indices):
        return False
    if only.sizes is not None and query.record.has_indices and query.M not in only.sizes:
        return False
    if only.sets is None:
        return True
    if query.record.has_indices:
        return query.indices in only.sets
    return all(any(index in D for D in only.sets) for index in query.indices)


def _offers_parameters(hello: Hello, query: Query, beyond_range: bool) -> bool:
    system, only, D = query.system, hello.only, query.indices
    given = system.parameters
    if any(len({given[name] for name in group if name in given}) > 1 for group in only.equal):
        return False
    if names := only.pinned.keys() & given.keys():
        if not all(given[name] in only.pinned[name] for name in names):
            return False
        if not all(map(is_rational, given.values())):  # as at λ+δ, where the listed q is no square
            return False
    is_in_range = beyond_range or system.in_range() or _is_in_range_but_for(names, system)
    if is_in_range and (hello.domain == "algebraic" or not D or is_strictly_admissible(system, D)):
        return True
    return "textbook_range" in hello.features and in_textbook_range(system, D)


def _is_in_range_but_for(listed: Set[str], system: System) -> bool:
    """Listed values may be out of range, while the other parameters may not."""
    if not listed:
        return False
    if isinstance(system, FiniteLattice):  # here each range depends on the other parameters
        values = tuple((name, (system.parameters[name],)) for name in sorted(listed))
        has_lattice = bool(system.N) or (system.N is None and "a" in listed)
        return has_lattice and not _can_be_drawn_in_range(system.name, values)
    return system.of(system.parameters | dict.fromkeys(listed - {"q"}, IN_EVERY_RANGE)).in_range()


@lru_cache(maxsize=256)
def _can_be_drawn_in_range(family: str, pinned: tuple[tuple[str, tuple[Number]], ...]) -> bool:
    """Whether the sampler finds values of the other parameters with which these are in range."""
    cell = Cell(family, "classical", Scope(pinned=pinned), emphasis="small")
    return any(draw_case(Random(seed).randint, cell).query.system.in_range() for seed in range(3))


def pinned_names(hello: Hello, family: str) -> list[str]:
    return [name for name in FAMILIES[family].parameter_names if name in hello.only.params]


def declared_forms(hello: Hello, section: int) -> list[str]:
    """In §4 the single-type forms count only with their feature."""
    has_single = section != 4 or "wronskian_single" in hello.features
    forms = FORMS[section]
    named = [f for f in forms if f in hello.forms and (has_single or not forms[f].single_type)]
    return [*named, *dict.fromkeys(filter(is_word, hello.forms))]


def offered_forms(hello: Hello, query: Query) -> list[str]:
    if not query.record.takes_form:
        return []
    section = query.system.section
    applicable = applicable_forms(section, query.indices)
    return [f for f in declared_forms(hello, section) if f in applicable or is_word(f)]


def cannot_be_normalised(query: Query) -> bool:
    """Whether C_D or C_{D,n} is zero. The limit exists, but the definition gives no value."""
    system = query.system
    if not isinstance(system, Lattice) or not query.record.has_indices:
        return False
    energies = [system.virtual_energy(*index) for index in query.indices]
    if query.record.has_n:
        energies.append(system.energy(query.n))
    return any(a == b for a, b in combinations(energies, 2))  # rationals hash slowly
