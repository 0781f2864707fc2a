"""The polynomial X of the recurrence. It has a record so that the oracle can evaluate it.

No implementation is asked for it, so it is not among `OPS`.
"""

from functools import partial

from miopspec.oracle.exact.evaluate import continued
from miopspec.oracle.formulas import argument
from miopspec.oracle.ops.record import Op, Result, Scaling
from miopspec.oracle.query import Query
from miopspec.reference.deformed import multiplier
from miopspec.reference.families import FORMS
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.polynomials import horner, interpolate
from miopspec.reference.system import Index, System, ell


def multiplier_query(system: System, D: tuple[Index, ...]) -> Query:
    """X has the degree and the η of P_{D,1}."""
    return Query(MULTIPLIER.name, system, D, n=1)


def _multiplier(form_name: str, query: Query) -> Number:
    system, D = query.system, query.indices
    form = FORMS[system.section][form_name]
    xs = [system.one * (11 * k + 12) / 11 for k in range(ell(D) + 1)]  # off the usual singularities
    etas = [system.eta_of_determinant(len(D), x) for x in xs]
    values = [form.denominator(system, D, point) for point in (etas if form.takes_eta else xs)]
    return horner(multiplier(system, D, interpolate(etas, values)), argument(query))


MULTIPLIER = Op(
    name="multiplier",
    fields=("indices",),
    result=Result.POLYNOMIAL,
    formula=partial(_multiplier, "case_a"),
    second_opinion=partial(continued, partial(_multiplier, "case_b")),
    scaling=Scaling.NONE,
)
