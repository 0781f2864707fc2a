"""The operators and states of §3 that contain square roots, for a system in mpmath arithmetic.

A root is taken factor by factor. No factor meets its branch cut under an imaginary shift, if
Re x > max |Im a_j| (Wilson) or 0 < Re x < π (Askey-Wilson), so there each is one analytic function.
"""

from miopspec.reference.equations import equation
from miopspec.reference.hypergeometric import product
from miopspec.reference.idqm import casoratian
from miopspec.reference.idqm.determinant_identity import W_gamma
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.composite import Number
from miopspec.reference.system import Function, Index, Indices, count_types


def sqrt(number: Number) -> Number:
    return number.context.sqrt(number)


def root_V(system: Analytic, x: Number) -> Number:
    top, bottom = system.V_factors(x)
    return product(map(sqrt, top)) / product(map(sqrt, bottom))


def root_V_star(system: Analytic, x: Number) -> Number:
    return root_V(system, system.mirror(x))


@equation("3.1")
def H(system: Analytic, f: Function, x: Number) -> Number:
    below, above = system.step(x, -2), system.step(x, 2)
    return (
        root_V(system, x) * root_V_star(system, below) * f(below)
        + root_V_star(system, x) * root_V(system, above) * f(above)
        - (system.V(x) + system.V_star(x)) * f(x)
    )


@equation("3.2")
def A(system: Analytic, f: Function, x: Number) -> Number:
    below, above = system.step(x, -1), system.step(x, 1)
    return system.arithmetic.i * (
        root_V_star(system, below) * f(below) - root_V(system, above) * f(above)
    )


@equation("3.2")
def A_dagger(system: Analytic, f: Function, x: Number) -> Number:
    below, above = system.step(x, -1), system.step(x, 1)
    return -system.arithmetic.i * (root_V(system, x) * f(below) - root_V_star(system, x) * f(above))


@equation("3.12")
def ground_state(system: Analytic, x: Number) -> Number:
    return system.half_ground_state(x) * system.half_ground_state(system.mirror(x))


@equation("3.10")
def eigenstate(system: Analytic, n: int, x: Number) -> Number:
    return ground_state(system, x) * system.P_check(n, x)


def epsilon(system: Analytic, t: str, x: Number) -> int:
    """The ε of spec/states.md: −1 where Re x lies beyond the branch points of the twisted pair."""
    a, _ = system.pair(t)
    return -1 if system.real_x(x) > abs(system.real_x(a)) else 1


@equation("3.18")
def virtual_ground_state(system: Analytic, t: str, x: Number) -> Number:
    """φ₀(x; t(λ)), with a sign that gains a factor ε at each step from λ to λ+δ.

    Then (3.23) and (3.39) hold as printed. With the positive root they gain that factor.
    """
    mp = x.context
    # λ₁+λ₂ moves in steps of 1. The irrational offset keeps it away from the floor's jumps.
    steps = int(mp.floor(system.lambda_sum(t) + mp.pi))
    return epsilon(system, t, x) ** (steps % 2) * ground_state(system.twisted(t), x)


@equation("3.18")
def virtual_state(system: Analytic, index: Index, x: Number) -> Number:
    v, t = index
    return virtual_ground_state(system, t, x) * system.xi_check(v, x, t)


@equation("3.21")
def nu(system: Analytic, t: str, x: Number) -> Number:
    return ground_state(system, x) / virtual_ground_state(system, t, x)


@equation("3.44")
def deformed_eigenstate(system: Analytic, D: Indices, n: int, x: Number) -> Number:
    """φ_{D n} from the Darboux transformations, at a real x. Its sign follows those of the φ̃₀."""
    M, step = len(D), system.step
    seeds = [lambda y, index=index: virtual_state(system, index, y) for index in D]
    Vs = system.one * product(
        system.V(step(x, M - 2 * j)) * system.V_star(step(x, 2 * j - M)) for j in range(M)
    )
    Ws = W_gamma(system, seeds, step(x, -1)) * W_gamma(system, seeds, step(x, 1))
    return sqrt(sqrt(Vs) / Ws) * W_gamma(system, [*seeds, lambda y: eigenstate(system, n, y)], x)


@equation("3.44")
def deformed_eigenstate_constant(system: Analytic, D: Indices) -> Number:
    """φ_{D n}/(ψ_D P̌_{D,n}), if the φ̃₀ are positive at λ+Mδ."""
    (M_I, M_II), deformed = count_types(D), system.deformed(D)
    exponent = 5 * M_I * M_II - M_I * (M_I + 1) // 2 - M_II * (M_II + 1) // 2
    alphas = deformed.root_alpha("I") ** M_I * deformed.root_alpha("II") ** M_II
    return alphas * system.root_kappa**exponent


@equation("3.45")
def psi(system: Analytic, D: Indices, x: Number) -> Number:
    """At a real x."""
    Xis = product(casoratian.denominator(system, D, system.step(x, k)) for k in (-1, 1))
    return ground_state(system.deformed(D), x) / sqrt(Xis)
