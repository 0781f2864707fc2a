"""The definitions of Ξ̌_D and P̌_{D,n} (§2.4)."""

from miopspec.reference.equations import equation
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.normalisation import C_D, C_Dn
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Indices


@equation("2.63")
def denominator(system: Lattice, D: Indices, x: Number) -> Number:
    M = len(D)
    points = [system.step(x, j) for j in range(M)]
    columns = [[system.xi_check(d, x_j) for x_j in points] for d, _ in D]
    return system.det(columns) / (C_D(system, D) * system.phi_M(M, x))


@equation("2.68")
def multi_indexed(system: Lattice, D: Indices, n: int, x: Number) -> Number:
    M = len(D)
    points = [system.step(x, j) for j in range(M + 1)]
    columns = [[system.xi_check(d, x_j) for x_j in points] for d, _ in D]
    last = [system.r(j, x, M) * system.P_check(n, x_j) for j, x_j in enumerate(points, 1)]
    return system.det([*columns, last]) / (C_Dn(system, D, n) * system.phi_M(M + 1, x))
