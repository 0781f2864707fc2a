"""Whether an index set is admissible: the reference's conditions, on certified zeros."""

from collections.abc import Callable
from functools import lru_cache, partial

from flint import acb, arb, fmpq_poly

from miopspec.oracle import cost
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
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Index, System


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
    system, polynomial = query.system, coefficients(query)
    if isinstance(system, Lattice) and system.N is not None:
        at = fmpq_poly(polynomial)
        return all(at(query.eta(system.lattice(x))) > 0 for x in range(system.N + 2))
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
