"""Case B for a single type. The operators are those of the twisted system, as in `single_a`."""

from miopspec.reference.equations import equation
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.system import Differential, alternating_rows
from miopspec.reference.system import Index, Indices


@equation("4.8")
def denominator(system: Differential, D: Indices, eta: Number) -> Number:
    M, t = len(D), D[0].type
    columns = [virtual_column(system, M, index, eta) for index in D]
    return system.det(columns) / divisor(system, t, M, eta)


@equation("4.8")
def multi_indexed(system: Differential, D: Indices, n: int, eta: Number) -> Number:
    M, t = len(D), D[0].type
    columns = [virtual_column(system, M + 1, index, eta) for index in D]
    u, twisted = system.u(t, eta), system.twisted(t)
    odd = u**M * system.P(n, eta)
    even = u ** (M - 1) * twisted.f_tilde(n, t) * system.tilde_shifted(1, t).P(n, eta)
    last = alternating_rows(M + 1, twisted.virtual_energy(n, t), odd, even)
    return system.det([*columns, last]) / divisor(system, t, M + 1, eta)


def divisor(system: Differential, t: str, size: int, eta: Number) -> Number:
    """The product of the rows' leading coefficients: αc_F from each A, and 4c₂ from each −H."""
    alpha = system.alpha(t)
    from_A = (alpha * system.c_F) ** (size // 2)
    return from_A * (4 * system.c2(alpha * eta)) ** ((size - 1) ** 2 // 4)


def virtual_column(system: Differential, size: int, index: Index, eta: Number) -> list[Number]:
    (d, t), twisted = index, system.twisted(index.type)
    lowered = twisted.forward_factor(d) * system.tilde_shifted(1, t).xi(d - 1, eta, t)
    return alternating_rows(size, twisted.energy(d), system.xi(d, eta, t), lowered)
