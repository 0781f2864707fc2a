"""The operators and states of §4 in x itself, for a system in mpmath arithmetic."""

from collections.abc import Callable
from functools import partial

from miopspec.reference.equations import equation
from miopspec.reference.numbers.balls import Computable, ball, in_context
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.system import Differential
from miopspec.reference.system import Function, Index

Operator = Callable[[Function, Number], Number]


def eta(system: Differential, x: Number) -> Number:
    return system.interval.eta(x, x.context.cos)


def ground_state(system: Differential, x: Number) -> Number:
    weight = Computable(lambda: system.continuous_weight(ball(x)))
    return x.context.sqrt(in_context(x.context, weight))


def eigenstate(system: Differential, n: int, x: Number) -> Number:
    return ground_state(system, x) * system.P(n, eta(system, x))


def virtual_state(system: Differential, index: Index, x: Number) -> Number:
    """Laguerre's twist of type I takes x to ix, which turns e^(−x²/2) into e^(x²/2)."""
    v, t = index
    growth = x.context.exp(x * x) if system.alpha(t) < 0 else 1
    return growth * ground_state(system.twisted(t), x) * system.xi(v, eta(system, x), t)


def _logarithmic_slope(system: Differential, x: Number) -> Number:
    return x.context.diff(partial(ground_state, system), x) / ground_state(system, x)


@equation("4.3", "4.4")
def A(system: Differential, f: Function, x: Number) -> Number:
    return x.context.diff(f, x) - _logarithmic_slope(system, x) * f(x)


@equation("4.3", "4.4")
def A_dagger(system: Differential, f: Function, x: Number) -> Number:
    return -x.context.diff(f, x) - _logarithmic_slope(system, x) * f(x)


@equation("4.7")
def case_a(system: Differential, j: int) -> Operator:
    return partial(A, system.shifted(j - 1))


@equation("4.8")
def case_b(system: Differential, j: int) -> Operator:
    return partial(A, system) if j % 2 else lambda f, x: -A_dagger(system, f, x)
