"""B_D and D_D: the rates of the birth and death process that a deformed lattice system is.

`Xi` is Ξ̌_D(λ) and `Xi_up` is Ξ̌_D(λ+δ), each a function of the carried point.
"""

from miopspec.reference.inverse_problem import Ratios, rate_towards
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import Function, Indices


def B_D(system: Lattice, D: Indices, Xi: Function, Xi_up: Function, x: Number) -> Number:
    above = system.step(x, 1)
    return system.deformed(D).B(x) * Xi(x) / Xi(above) * Xi_up(above) / Xi_up(x)


def D_D(system: Lattice, D: Indices, Xi: Function, Xi_up: Function, x: Number) -> Number:
    above, below = system.step(x, 1), system.step(x, -1)
    return system.deformed(D).D(x) * Xi(above) / Xi(x) * Xi_up(below) / Xi_up(x)


def B_D_from_states(system: Lattice, f: Ratios, x: Number) -> Number:
    return rate_towards(system.step(x, 1), system.step(x, -1), system.energy, f, x)


def D_D_from_states(system: Lattice, f: Ratios, x: Number) -> Number:
    return rate_towards(system.step(x, -1), system.step(x, 1), system.energy, f, x)
