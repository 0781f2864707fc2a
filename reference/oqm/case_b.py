"""Case B: (4.2) with (4.8). Rows alternate between (−H)^l f_k and A(−H)^l f_k."""

from miopspec.reference.equations import equation
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.system import Differential, alternating_rows
from miopspec.reference.system import Index, Indices, count_types


@equation("4.8")
def denominator(system: Differential, D: Indices, eta: Number) -> Number:
    M, (M_I, M_II) = len(D), count_types(D)
    u_I, u_II = system.u("I", eta), system.u("II", eta)
    determinant = system.det([virtual_column(system, M, index, eta) for index in D])
    top = determinant * (u_I * u_II) ** (M_I * M_II)
    return top / (u_I**M_I * u_II**M_II * divisor(system, M, eta))


@equation("4.8")
def multi_indexed(system: Differential, D: Indices, n: int, eta: Number) -> Number:
    size, (M_I, M_II) = len(D) + 1, count_types(D)
    columns = [virtual_column(system, size, index, eta) for index in D]
    lowered = system.forward_factor(n) * system.shifted(1).P(n - 1, eta)
    last = alternating_rows(size, system.energy(n), system.P(n, eta), lowered)
    top = system.det([*columns, last]) * (system.u("I", eta) * system.u("II", eta)) ** (M_I * M_II)
    return top / divisor(system, size, eta)


def divisor(system: Differential, size: int, eta: Number) -> Number:
    """The product of the rows' leading coefficients: c_F from each A, and 4c₂ from each −H."""
    return system.c_F ** (size // 2) * (4 * system.c2(eta)) ** ((size - 1) ** 2 // 4)


def virtual_column(system: Differential, size: int, index: Index, eta: Number) -> list[Number]:
    d, t = index
    odd = system.u(t, eta) * system.xi(d, eta, t)
    even = system.f_tilde(d, t) * system.shifted(1).xi(d, eta, t)
    return alternating_rows(size, system.virtual_energy(d, t), odd, even)
