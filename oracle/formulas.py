"""The printed formula for a query, in whatever kind of number the query holds."""

from miopspec.oracle.query import Query
from miopspec.reference.families import FORMS, Form, form_named
from miopspec.reference.numbers.balls import Computable
from miopspec.reference.numbers.composite import Number


def form_of(query: Query) -> Form:
    """The form that the query names, or else the definition."""
    section = query.system.section
    return form_named(section, query.form or next(iter(FORMS[section])))


def takes_eta(query: Query) -> bool:
    return not query.record.takes_form or form_of(query).takes_eta


def needs_coefficients(query: Query) -> bool:
    """Whether the exact formula cannot take the query's point, so that it must be expanded."""
    point, on_lattice = query.point, query.system.section == 2 and query.record.takes_form
    if point is None or point.x is not None or not query.record.is_polynomial:
        return False
    takes_x = on_lattice or (query.form is not None and not takes_eta(query))
    return takes_x or isinstance(point.eta, Computable)


def argument(query: Query) -> Number:
    """The coordinate of the query's point that its formula takes: η, or else x."""
    assert query.point is not None
    return query.point.eta if takes_eta(query) else query.point.x


def as_printed(query: Query) -> Number:
    """Raises ZeroDivisionError wherever the formula divides by zero, removably or not."""
    return query.record.formula(query)
