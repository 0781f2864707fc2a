"""Whether the P_{D,n} are orthogonal under a positive weight, and if not, why.

That holds more widely than in the suite's `physical` domain: for Legendre's parameters, say.
"""

from collections.abc import Mapping

from flint import fmpq

from miopspec.oracle.cost import height
from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.measure.admissibility import afford_admissibility, has_no_zero
from miopspec.oracle.query import Query
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.balls import ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import Quadratic, conjugate, is_real
from miopspec.reference.orthogonality.norms import deformation_factor
from miopspec.reference.rdqm.extent import FiniteLattice
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import Index, System
from miopspec.spec.limits import FARTHEST_WEIGHT

NEARNESS = fmpq(1, 10**60)


def obstacle(system: System, D: tuple[Index, ...]) -> str | None:
    """For exact parameters. None if there is no obstacle."""
    if isinstance(system, FiniteLattice) and system.N is None:
        return f"the lattice does not end: a must be exactly {system.ending}"
    if (system.N or 0) > FARTHEST_WEIGHT:
        raise InvalidInput(f"params: N is past the limit of {FARTHEST_WEIGHT:,} for a weight")
    afford_admissibility(system, D)
    try:
        if not _has_ground_state(system.deformed(D)):
            where = "the parameters as D shifts them" if D else "these parameters"
            return f"φ₀² is not a positive weight of finite total at {where}"
        if not has_no_zero(Query("denominator", system, D)):
            strip = ", or within |γ|/2 of it" if system.section == 3 else ""
            return f"Ξ_D has a zero in the physical domain{strip}"
        if _is_degenerate(system, D):
            return "a norm is zero or negative"
    except (Undefined, ZeroDivisionError):
        return "the weight or a norm is undefined at these parameters"
    return None


def _has_ground_state(system: System) -> bool:
    if isinstance(system, Lattice) and system.N is not None:
        x = [system.lattice(k) for k in range(system.N + 1)]
        steps = (system.B(x[k]) / system.D(x[k + 1]) for k in range(1, system.N))
        first = system.lattice_weight(min(1, system.N))
        return system.is_real() and first > 0 and all(step > 0 for step in steps)
    return (system.shifted(1) if system.section == 4 else system).in_range()  # there, α, β > −1


def _is_degenerate(system: System, D: tuple[Index, ...]) -> bool:
    last = len(D) + max([1, *(d for d, _ in D)]) + 1 if system.N is None else system.N
    energies = {system.energy(n) for n in range(last + 1)}
    if len(energies) <= last or any(system.virtual_energy(*index) in energies for index in D):
        return True
    if not is_real(coefficients(Query("denominator", system, D))[-1]):
        return True  # as where Askey-Wilson's a₁a₂ is negative
    with working_precision(128 + 4 * sum(map(height, system.parameters.values()))):
        h_0 = 1 if system.in_range() else system.squared_norm(0)  # only its sign matters
        return not (ball(h_0) * ball(deformation_factor(system, D, 0))).real > 0


def rational_neighbours(system: System, parameters: Mapping[str, Number]) -> list[System]:
    """The system itself; or if a parameter is irrational, one on either side of it."""
    irrational = {k: v for k, v in parameters.items() if not isinstance(v, fmpq | Quadratic)}
    if free := [name for name, value in irrational.items() if value.free_symbols]:
        raise InvalidInput(f"params.{free[0]}: a weight needs a number here, not a free symbol")
    if not irrational:
        return [system]
    from miopspec.oracle.symbolic.certain import rational_near

    N = last_site(system, parameters) if isinstance(system, QLattice) else None

    def neighbour(side: int) -> System:
        values = dict(parameters)
        for name, expression in irrational.items():
            p = rational_near(expression, 266)
            # Conjugates move together, and others apart, so that no boundary is followed.
            values[name] = p * (1 + side * NEARNESS / (1 + p * conjugate(p)))
        return system.of(values if N is None else values | {"a": values["q"] ** -N})

    return [neighbour(1), neighbour(-1)]


def last_site(system: System, parameters: Mapping[str, Number]) -> int | None:
    """N, also where a = q^−N with an irrational or free q."""
    ends_at_a_power = isinstance(system, FiniteLattice) and isinstance(system, QLattice)
    if not ends_at_a_power or all(isinstance(parameters[k], fmpq | Quadratic) for k in "aq"):
        return system.N
    import sympy

    from miopspec.oracle.symbolic.certain import enclosure, is_real, is_zero
    from miopspec.oracle.symbolic.expressions import to_sympy

    a, q = to_sympy(parameters["a"]), to_sympy(parameters["q"])
    exponent = sympy.expand_log(-sympy.log(a), force=True) / sympy.log(q)
    if not (exponent.is_number and is_real(exponent)):
        return None
    with working_precision(64):
        estimate = float(enclosure(exponent).real)
    if not -1 < estimate <= FARTHEST_WEIGHT:
        return None
    return N if (N := round(estimate)) >= 0 and is_zero(a * q**N - 1) else None
