"""Birth rates, death rates and potentials at an exact point, at singular input too.

Each function takes the name of the op, the system, the index set and the carried point.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial

from flint import fmpq

from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.exact.singularities import limit
from miopspec.oracle.formulas import argument
from miopspec.oracle.query import Point, Query
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.families import FORMS
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.determinants import cofactor_expansion
from miopspec.reference.numbers.jet import Jet
from miopspec.reference.numbers.polynomials import horner
from miopspec.reference.potentials import POTENTIALS, Potential
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Function, Index, System

IndexSet = tuple[Index, ...]
Formula = Callable[[System, Number], Number]
"""Of a system and a carried point."""

ANY_POINT = fmpq(103, 101)


def potential_named(name: str, system: System) -> Potential:
    """Raises if the family has no such thing, and says what it has."""
    own = POTENTIALS[system.section]
    if name not in own:
        raise InvalidInput(f"{system.name} has no {name}; ask for its {' or '.join(own)}")
    return own[name]


def by_determinants(name: str, system: System, D: IndexSet, x: Number, form: str) -> Number:
    """The definition in any kind of number. Raises ZeroDivisionError where it divides by zero."""
    Xi, Xi_up = (_determinant(form, each, D, None) for each in (system, system.shifted(1)))
    return potential_named(name, system).from_denominators(system, D, Xi, Xi_up, x)


def exact_potential(name: str, system: System, D: IndexSet, x: Number) -> Number:
    """The true value. Raises `Undefined` at a pole."""
    definition = potential_named(name, system).from_denominators
    Xi, Xi_up = _denominators(system, D)
    return _continued(name, lambda at, y: definition(at, D, Xi, Xi_up, y), system, x)


def potential_from_states(name: str, system: System, D: IndexSet, x: Number) -> Number:
    """A second opinion: the value for which P_{D,0}, P_{D,1} and P_{D,2} are eigenstates."""
    solve = potential_named(name, system).from_states
    _denominators(system, D)  # without these there is no potential, whatever the states say

    def formula(at: System, y: Number) -> Number:
        P = partial(_determinant, "case_a", at, D)
        return solve(at, lambda n, point: P(n)(point) / P(0)(point), y)

    return _continued(name, formula, system, x)


def is_closed_site(name: str, system: System, site: int | None) -> bool:
    """Whether this is the rate of a step off the lattice, which is zero by definition."""
    return site is not None and site == potential_named(name, system).closed_site(system)


def as_function(polynomial: list[Number], system: System, D: IndexSet) -> Function:
    """Ξ̌_D as a function of the carried point, from its coefficients in η."""
    eta = system.shifted(len(D) - 1).eta
    return lambda x: horner(polynomial, eta(x))


@lru_cache(maxsize=16)
def _denominators(system: System, D: IndexSet) -> list[Function]:
    """Ξ̌_D at λ and at λ+δ."""
    found = []
    for each in (system, system.shifted(1)):
        if not any(polynomial := coefficients(Query("denominator", each, D))):
            raise Undefined("there is no deformed system at these parameters, because Ξ_D is zero")
        found.append(as_function(polynomial, each, D))
    return found


def _determinant(form_name: str, system: System, D: IndexSet, n: int | None) -> Function:
    """P̌_{D,n}, or without n Ξ̌_D, as a function of the carried point."""
    form = FORMS[system.section][form_name]
    expanding = system.using(determinant=cofactor_expansion)

    def at(x: Number) -> Number:
        own = expanding if isinstance(x, Jet) else system  # a jet cannot show that it is a pivot
        y = system.eta(x) if form.takes_eta else x
        return form.denominator(own, D, y) if n is None else form.multi_indexed(own, D, n, y)

    return at


def _continued(name: str, formula: Formula, system: System, x: Number) -> Number:
    """The formula's value, or its limit.

    A site of a lattice cannot move, so there the limit is taken in the parameters. Anywhere else
    the parameters stay as they are, if they can, and the limit is taken in the point.
    """
    with suppress(ZeroDivisionError):
        return formula(system, x)
    site = system.site(x) if isinstance(system, Lattice) else None
    if is_closed_site(name, system, site):
        return system.arithmetic.number(0)
    ways: list[Callable[[Query], Number]] = []
    if site is not None:
        ways.append(lambda nudged: formula(nudged.system, x))
    with suppress(ZeroDivisionError):
        formula(system, ANY_POINT)  # if it fails here too, moving the point alone cannot help
        ways.append(lambda nudged: formula(system, argument(nudged)))
    ways.append(lambda nudged: formula(nudged.system, argument(nudged)))
    for way in ways:
        with suppress(Undefined):
            return limit(way, Query("classical", system, point=Point(x)))
    raise Undefined(f"the {name.replace('_', ' ')} has a pole at this point")
