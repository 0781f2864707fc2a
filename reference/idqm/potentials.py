"""V_D: the complex potential of a deformed Wilson or Askey-Wilson system.

`Xi` is Ξ̌_D(λ) and `Xi_up` is Ξ̌_D(λ+δ), each a function of the carried point.
"""

from miopspec.reference.idqm.system import Analytic
from miopspec.reference.inverse_problem import Ratios, rate_towards
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Function, Indices


def V_D(system: Analytic, D: Indices, Xi: Function, Xi_up: Function, x: Number) -> Number:
    ratio = Xi(system.step(x, 1)) / Xi(system.step(x, -1))
    return system.deformed(D).V(x) * ratio * Xi_up(system.step(x, -2)) / Xi_up(x)


def V_D_from_states(system: Analytic, f: Ratios, x: Number) -> Number:
    """From V_D·(f_n(x−iγ) − f_n(x)) + V_D*·(f_n(x+iγ) − f_n(x)) = E_n f_n(x)."""
    return -rate_towards(system.step(x, -2), system.step(x, 2), system.energy, f, x)
