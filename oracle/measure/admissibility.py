"""Whether an index set is admissible: the reference's conditions, on certified zeros."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

from flint import acb, arb, arb_poly, fmpq_poly

from miopspec.oracle import cost
from miopspec.oracle.balls.enclosures import coefficient_balls, in_balls
from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.measure.roots import zero_balls
from miopspec.oracle.query import Query
from miopspec.reference.errors import Undefined
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.balls import working_precision
from miopspec.reference.orthogonality.admissibility import (
    beyond_domain,
    is_virtual_state,
)
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import Function, Index, System


@lru_cache(maxsize=256)
def is_strictly_admissible(system: System, D: tuple[Index, ...]) -> bool:
    """By the conditions of the `physical` domain. `Family.is_admissible` allows more."""
    afford_admissibility(system, D)
    try:
        return (
            system.in_range()
            and all(is_virtual_state(system, index) for index in D)
            and all(has_no_zero(Query("virtual", system, (index,))) for index in D)
            and has_no_zero(Query("denominator", system, D))
        )
    except Undefined:
        return False


def afford_admissibility(system: System, D: tuple[Index, ...]) -> None:
    """Refuses at once if Ξ_D's coefficients and the search for its zeros would take too long."""
    Xi = Query("denominator", system, D)
    search = cost.lattice_cost(system, Xi.degree) if system.N else cost.roots_cost(Xi.degree, 64)
    cost.afford(cost.polynomial_cost(Xi) + search)


def has_no_zero(query: Query) -> bool:
    """Whether Ξ_D or ξ_v keeps its zeros away from the physical domain."""
    system = query.system
    if isinstance(system, QLattice) and system.is_real() and _is_plainly_positive(query):
        return True
    polynomial = coefficients(query)
    if system.N is not None:
        return _is_positive_at_each_site(fmpq_poly(polynomial), query, system.N)
    if not any(polynomial):
        return False
    beyond: Callable[[acb], arb] = partial(beyond_domain, system)
    if isinstance(system, Analytic) and query.record.has_indices:  # Ξ_D is needed off the axis too
        beyond = system.beyond_strip
    for bits in (64, 512, 4096):
        with working_precision(bits):
            if (zeros := zero_balls(polynomial)) is not None:
                margins = [*map(beyond, zeros)]
                if all(m > 0 for m in margins) or any(m <= 0 for m in margins):
                    return all(m > 0 for m in margins)
    return False  # a zero lies on the boundary


def _is_plainly_positive(query: Query) -> bool:
    """As far as balls can tell. Exact powers of q are long, and a float run asks at each move."""
    with working_precision(64 + cost.bits_lost(query)):
        query = replace(query, system=in_balls(system := query.system))
        if acb in map(type, balls := coefficient_balls(query)):
            return False
        if system.N is not None:
            return _is_positive_at_each_site(arb_poly(balls), query, system.N)
        # η runs over [0, 1] as t = 1/η − 1 runs over [0, ∞]. Positive terms in t leave no zero.
        in_t = arb_poly(balls[::-1])(arb_poly([1, 1]))
        return system.eta_range == (0, 1) and all(in_t[k] > 0 for k in range(len(balls)))


def _is_positive_at_each_site(polynomial: Function, query: Query, N: int) -> bool:
    """And at one past the last, where the potentials need it."""
    assert isinstance(query.system, Lattice)
    return all(polynomial(query.eta(query.system.lattice(x))) > 0 for x in range(N + 2))
