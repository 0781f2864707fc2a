"""The whole numbers of a query, each as an axis along which it can be made easier or harder."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from miopspec.oracle.floats.inputs import site_of
from miopspec.oracle.query import Query
from miopspec.reference.rdqm.extent import FiniteLattice
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Index, count_types


class Axis(NamedTuple):
    name: str
    heights: Callable[[Query], range]
    """From the lowest value up to the query's own. There are none if the query lacks the axis."""
    at: Callable[[Query, int], Query]
    """The query at another height."""
    can_rise: bool = True
    """False if `at` can only lower it."""


def _at_same_point(changed: Query) -> Query:
    """η is worked out afresh, since Racah's depends on M."""
    point = changed.point
    return changed if point is None or point.x is None else changed.at(point.x)


def _degrees(query: Query) -> range:
    """A constant has no zeros, and so shows nothing."""
    return range(min(query.n, 1) if query.record.gives_zeros else 0, query.n + 1)


def _reaching(query: Query, height: int) -> Query:
    """A finite lattice is lengthened, if it ends below that degree or site."""
    N = query.system.N
    return query if N is None or height <= N else _ending_at(query, height)


def _at_degree(query: Query, n: int) -> Query:
    return replace(_reaching(query, n), n=n)


def _sites(query: Query) -> range:
    return range(0 if (site := site_of(query)) is None else site + 1)


def _at_site(query: Query, site: int) -> Query:
    assert isinstance(query.system, Lattice)
    return _reaching(query, site).at(query.system.lattice(site))


def _last_sites(query: Query) -> range:
    if query.system.N is None:
        return range(0)
    return range(max(query.n, site_of(query) or 0, 1), query.system.N + 1)


def _ending_at(query: Query, N: int) -> Query:
    assert isinstance(query.system, FiniteLattice)
    return _at_same_point(replace(query, system=query.system.ending_at(N)))


def _top_degrees(query: Query) -> range:
    if not query.indices:
        return range(0)
    return range(max(count_types(query.indices)) - 1, max(query.indices).degree + 1)


def _with_degrees_to(query: Query, top: int) -> Query:
    """Indices of one type must differ, so each is capped one lower than the next higher one."""
    D, highest = query.indices, max(query.indices).degree

    def capped(index: Index) -> Index:
        higher = sum(t == index.type and d > index.degree for d, t in D)
        degree = top if index.degree == highest else min(index.degree, top - higher)
        return Index(degree, index.type)

    return replace(query, indices=tuple(map(capped, D)))


def _with_size(query: Query, M: int) -> Query:
    """The M lowest indices, in their order."""
    kept = sorted(query.indices)[:M]
    D = tuple(index for index in query.indices if index in kept)
    form = query.form if D else None  # the single-type forms need an index
    return _at_same_point(replace(query, indices=D, form=form))


AXES = (
    Axis("n", _degrees, _at_degree),
    Axis("x", _sites, _at_site),
    Axis("N", _last_sites, _ending_at),
    Axis("the highest index degree", _top_degrees, _with_degrees_to),
    Axis("M", lambda query: range(query.M + 1), _with_size, can_rise=False),
    Axis("the order", lambda query: range(query.order + 1), lambda q, k: replace(q, order=k)),
)
"""M comes after the degrees, because one more index is a small step only if its degree is low."""
