"""The four polynomials: P_n, ξ_v, Ξ_D and P_{D,n}."""

from dataclasses import replace

from miopspec.oracle.exact.second_opinion import by_other_form, by_three_term_recurrence
from miopspec.oracle.formulas import argument, form_of
from miopspec.oracle.ops.record import Op, Result, Scaling, StandIn
from miopspec.oracle.query import Query
from miopspec.reference.leading import leading_coefficient, virtual_leading_coefficient
from miopspec.reference.numbers.composite import Number


def _classical(query: Query) -> Number:
    return query.system.rescaled(query.n, query.system.P(query.n, argument(query)))


def _virtual(query: Query) -> Number:
    ((v, t),) = query.indices
    return query.system.xi(v, argument(query), t)


def _denominator(query: Query) -> Number:
    return form_of(query).denominator(query.system, query.indices, argument(query))


def _multi_indexed(query: Query) -> Number:
    system, n = query.system, query.n
    value = form_of(query).multi_indexed(system, query.indices, n, argument(query))
    return system.rescaled(n, value)


def _leading(query: Query) -> Number:
    system, n = query.system, query.n
    return system.rescaled(n, leading_coefficient(system, query.indices, n))


def _lowest(query: Query) -> Query:
    """By LOWEST, P_{D,0} at λ−δ is a known multiple of Ξ_D."""
    return replace(query, op=MULTI_INDEXED.name, system=query.system.shifted(-1))


CLASSICAL = Op(
    name="classical",
    fields=("n",),
    result=Result.POLYNOMIAL,
    formula=_classical,
    second_opinion=by_three_term_recurrence,
    scaling=Scaling.LINEAR,
    leading=_leading,
    must_be_listed=False,
)

VIRTUAL = Op(
    name="virtual",
    fields=("index",),
    result=Result.POLYNOMIAL,
    formula=_virtual,
    second_opinion=by_three_term_recurrence,
    scaling=Scaling.LINEAR,
    leading=lambda query: virtual_leading_coefficient(query.system, *query.indices),
    must_be_listed=False,
)

DENOMINATOR = Op(
    name="denominator",
    fields=("indices",),
    result=Result.POLYNOMIAL,
    formula=_denominator,
    second_opinion=by_other_form,
    scaling=Scaling.LINEAR,
    leading=lambda query: leading_coefficient(query.system, query.indices),
    takes_form=True,
    extra_columns=0,
    stand_in=StandIn(_lowest, lambda lowest: lowest.system.lowest_factor(lowest.indices)),
    must_be_listed=False,
)

MULTI_INDEXED = Op(
    name="multi_indexed",
    fields=("indices", "n"),
    result=Result.POLYNOMIAL,
    formula=_multi_indexed,
    second_opinion=by_other_form,
    scaling=Scaling.LINEAR,
    leading=_leading,
    takes_form=True,
    must_be_listed=False,
)
