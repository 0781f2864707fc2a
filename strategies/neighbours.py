"""Queries that differ from a given one in a single field, to expose a cache that forgets it."""

from collections.abc import Iterator
from dataclasses import replace

from flint import fmpq

from miopspec.oracle.query import Query
from miopspec.reference.numbers.quadratic import conjugate, is_real
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import Index, System, opposite
from miopspec.strategies.numbers import SPARE_PRIMES
from miopspec.strategies.recipes import Parameters

FACTOR = fmpq(*SPARE_PRIMES) ** 2
"""A square, so that Askey-Wilson results stay rational."""


def neighbours(query: Query) -> Iterator[tuple[str, Query]]:
    """Each with the name of what differs."""
    system, x = query.system, query.point and query.point.x

    def moved(**changes: object) -> Query:
        changed = replace(query, **changes)  # type: ignore[arg-type]
        return changed if x is None else changed.at(_same_site(system, changed.system, x))

    for name in system.parameter_names:
        candidates = (system.of(system.parameters | change) for change in _changes(system, name))
        if nearby := next((each for each in candidates if _has_room(each, query)), None):
            yield name, moved(system=nearby)
    if query.record.has_n:
        yield "n", moved(n=query.n - 1 if query.n else 1)
    D = query.indices
    for k, (d, t) in enumerate(D):
        free = next(e for e in range(len(D) + 1) if Index(e, t) not in D)
        yield "an index's degree", moved(indices=(*D[:k], Index(free, t), *D[k + 1 :]))
        if len(system.types) == 2 and Index(d, opposite(t)) not in D:
            yield "an index's type", moved(indices=(*D[:k], Index(d, opposite(t)), *D[k + 1 :]))
    if len(D) > 1:
        yield "the order of D", moved(indices=(D[1], D[0], *D[2:]))
    if x is not None:
        other = next(y for y in system.nodes(3)[1:] if y != x)
        yield "the point", query.at(other)


def _changes(system: System, name: str) -> Iterator[Parameters]:
    old = system.parameters[name]
    if isinstance(system, Lattice) and system.N and name == "a":
        yield from ({"a": system.lattice(-system.N + k)} for k in (1, -1))
    elif isinstance(system, QLattice) and system.N and name == "q":
        # a = q^−N ties a to q. Squaring q alone halves N.
        yield from ({"q": old**2}, *({"q": q, "a": q**-system.N} for q in _scaled(old)))
    elif is_real(old):
        yield from ({name: new} for new in _scaled(old))
    else:  # its partner must follow; the two members of a pair change in different ways
        partner = next(k for k, value in system.parameters.items() if value == conjugate(old))
        for new in _scaled(old) if name < partner else [conjugate(old)]:
            yield {name: new, partner: conjugate(new)}


def _scaled(number: fmpq) -> list[fmpq]:
    return [number * FACTOR, number / FACTOR]


def _has_room(system: System, query: Query) -> bool:
    if not system.in_range():
        return False
    if system.N is None:
        return True
    inside = query.point is None or system.in_domain(
        _same_site(query.system, system, query.point.x)
    )
    return inside and query.n <= system.N


def _same_site(old: System, new: System, x: fmpq) -> fmpq:
    if isinstance(old, Lattice) and isinstance(new, Lattice) and (site := old.site(x)) is not None:
        return fmpq(new.lattice(site))
    return x
