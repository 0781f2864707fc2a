"""The operators D̂_j and D̂′_j of each case, and their coefficients (§3.5.1–§3.5.4)."""

from miopspec.reference.equations import equation
from miopspec.reference.idqm.determinant_identity import Coefficients, Operator
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.composite import Number


@equation("3.58")
def case_a(system: Analytic, j: int) -> tuple[Operator, Operator]:
    return system.shifted(j - 1).forward, system.shifted(j - 2).backward


@equation("3.59")
def case_b(system: Analytic, j: int) -> tuple[Operator, Operator]:
    if j % 2:
        return system.forward, system.shifted(-1).backward
    return system.backward, system.shifted(1).forward


@equation("3.60")
def S_check(system: Analytic, x: Number) -> Number:
    below, above = system.step(x, -1), system.step(x, 1)
    return -system.arithmetic.i * (
        system.V(x) * system.phi(below) - system.V_star(x) * system.phi(above)
    )


def _of_forward(system: Analytic, x: Number) -> tuple[Number, Number]:
    i = system.arithmetic.i
    return i / system.phi(x), -i / system.phi(x)


def _of_backward(system: Analytic, x: Number) -> tuple[Number, Number]:
    i, below, above = system.arithmetic.i, system.step(x, -1), system.step(x, 1)
    return -i * system.V(x) * system.phi(below), i * system.V_star(x) * system.phi(above)


@equation("3.61", "3.84")
def case_a_coefficients(system: Analytic, j: int, x: Number) -> Coefficients:
    """For a single type, `system` is the twisted one, here and in the next three."""
    return Coefficients(*_of_forward(system, x), *_of_backward(system.shifted(j - 2), x))


@equation("3.61", "3.84")
def case_a_D(system: Analytic, j: int, x: Number) -> Number:
    return -system.arithmetic.i / system.phi(x) * S_check(system.shifted(j - 2), x)


@equation("3.67", "3.90")
def case_b_coefficients(system: Analytic, j: int, x: Number) -> Coefficients:
    if j % 2:
        return Coefficients(*_of_forward(system, x), *_of_backward(system.shifted(-1), x))
    return Coefficients(*_of_backward(system, x), *_of_forward(system, x))


@equation("3.67", "3.90")
def case_b_D(system: Analytic, j: int, x: Number) -> Number:
    if j % 2:
        return -system.arithmetic.i / system.phi(x) * S_check(system.shifted(-1), x)
    return system.arithmetic.i / system.phi(x) * S_check(system, x)


@equation("3.77")
def forward_prime(system: Analytic, t: str, u: int = 0) -> Operator:
    """F′(λ + uδ̃)."""
    return system.tilde_shifted(u, t).twisted(t).forward


@equation("3.77")
def backward_prime(system: Analytic, t: str, u: int = 0) -> Operator:
    """B′(λ + uδ̃)."""
    return system.tilde_shifted(u, t).twisted(t).backward


@equation("3.82")
def single_a(system: Analytic, t: str, j: int) -> tuple[Operator, Operator]:
    return forward_prime(system, t, j - 1), backward_prime(system, t, j - 2)


@equation("3.83")
def single_b(system: Analytic, t: str, j: int) -> tuple[Operator, Operator]:
    if j % 2:
        return forward_prime(system, t), backward_prime(system, t, -1)
    return backward_prime(system, t), forward_prime(system, t, 1)
