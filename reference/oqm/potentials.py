"""U_D: the potential in H_D = −d²/dx² + U_D of a deformed Laguerre or Jacobi system.

It is written as a function of η, and primes stand for d/dη. Since (dη/dx)² = 4c₂, the operator
d²/dx² is 4c₂ d²/dη² + 2c₂′ d/dη.
"""

from functools import partial

from miopspec.reference.inverse_problem import Ratios
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.jet import derivatives
from miopspec.reference.oqm.system import Differential
from miopspec.reference.system import Function, Indices


def U_D(system: Differential, D: Indices, Xi: Function, Xi_up: Function, eta: Number) -> Number:
    """U − 2 d²/dx² log Ξ_D. Unlike the potentials of §2 and §3, it does not need Ξ_D(λ+δ)."""
    (X0, X1, X2), (c2, c2_slope) = derivatives(Xi, eta, 3), derivatives(system.c2, eta, 2)
    log_slope = X1 / X0
    log_curvature = X2 / X0 - log_slope * log_slope
    return system.deformed(D).U(eta) - 2 * (4 * c2 * log_curvature + 2 * c2_slope * log_slope)


def U_D_from_states(system: Differential, f: Ratios, eta: Number) -> Number:
    """With e^w the ground state, U_D = w_x² + w_xx; and −f_xx − 2 w_x f_x = E₁ f₁ gives w_x."""
    f0, f1, f2, f3 = derivatives(partial(f, 1), eta, 4)
    c2, c2_slope, c2_curvature = derivatives(system.c2, eta, 3)
    E = system.energy(1)
    s = -(4 * c2 * f2 + E * f0) / (2 * f1) - c2_slope  # w_x · dη/dx
    s_slope = -(4 * c2 * f3 + 4 * c2_slope * f2 + E * f1 + 2 * (s + c2_slope) * f2) / (2 * f1)
    return s * (s - 2 * c2_slope) / (4 * c2) + s_slope - c2_curvature
