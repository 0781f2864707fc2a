"""When an index set gives a well-defined quantum system: the `physical` domain."""

from flint import acb, arb

from miopspec.reference.idqm.system import Analytic
from miopspec.reference.system import Index, System


def is_virtual_state(system: System, index: Index) -> bool:
    """The conditions on one index, but for that on the zeros of ξ_v."""
    v, t = index
    if system.section < 4 and not system.alpha(t) > 0:  # Laguerre's first twist has α = −1
        return False
    if isinstance(system, Analytic) and not _has_room(system, index):
        return False
    return bool(system.virtual_energy(v, t) < 0 and system.alpha_prime(t) < 0)


def _has_room(system: Analytic, index: Index) -> bool:
    """Whether the twisted pair stays in range when it is lowered by (d+1)/2."""
    return all(map(system.allows, system.shifted(-index.degree - 1).pair(index.type)))


def beyond_domain(system: System, eta: acb) -> arb:
    """Positive where η lies outside the closed range of the physical η."""
    if not eta.imag.is_zero():
        return abs(eta.imag)
    low, high = system.eta_range
    return low - eta.real if high is None else (low - eta.real).max(eta.real - high)
