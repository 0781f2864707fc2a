"""The relations between the polynomials at λ and at λ+δ."""

from dataclasses import replace

from miopspec.harness.plugin.checks import checks
from miopspec.reference.deformed import deformed_backward, deformed_forward
from miopspec.strategies.inputs import Inputs


def shifted(query, **changes):
    return replace(query, system=query.system.shifted(1), point=None, **changes)


def denominators(probe, query):
    """Ξ_D at λ and at λ+δ."""
    Xi = replace(query, op="denominator", n=0)
    return probe.function(Xi), probe.function(shifted(Xi))


@checks("SHIFT-FORWARD", given=Inputs(whole=True))
def test_forward_shift(probe, query):
    """F(λ) P̌_n(λ) = f_n P̌_{n−1}(λ+δ)"""
    system, n, x = query.system, query.n, query.point.x
    lowered = probe.function(shifted(query, n=n - 1))(x) if n else 0
    probe.equal(system.forward(probe.function(query), x), system.forward_factor(n) * lowered)


@checks("SHIFT-BACKWARD", given=Inputs(whole=True))
def test_backward_shift(probe, query):
    """B(λ) P̌_{n−1}(λ+δ) = b_{n−1} P̌_n(λ)"""
    system, n, x = query.system, max(query.n, 1), query.point.x
    P, lowered = probe.function(replace(query, n=n)), probe.function(shifted(query, n=n - 1))
    probe.equal(system.backward(lowered, x), system.backward_factor(n - 1) * P(x))


@checks("DEFORMED-FORWARD", given=Inputs(min_size=1, whole=True, spare_sites=2))
def test_deformed_forward_shift(probe, query):
    """F_D(λ) P̌_{D,n}(λ) = f_n P̌_{D,n−1}(λ+δ)"""
    query = probe.with_denominator(replace(query, n=max(query.n, 1)))
    system, D, n, x = query.system, query.indices, query.n, query.point.x
    P, lowered = probe.function(query), probe.function(shifted(query, n=n - 1))
    left = deformed_forward(system, D, *denominators(probe, query), P, x)
    probe.equal(left, system.forward_factor(n) * lowered(x))


@checks("DEFORMED-BACKWARD", given=Inputs(min_size=1, whole=True, spare_sites=2))
def test_deformed_backward_shift(probe, query):
    """B_D(λ) P̌_{D,n−1}(λ+δ) = b_{n−1} P̌_{D,n}(λ)"""
    query = probe.with_denominator(replace(query, n=max(query.n, 1)))
    system, D, n, x = query.system, query.indices, query.n, query.point.x
    P, lowered = probe.function(query), probe.function(shifted(query, n=n - 1))
    left = deformed_backward(system, D, *denominators(probe, query), lowered, x)
    probe.equal(left, system.backward_factor(n - 1) * P(x))


@checks("SHIFT-XI-FORWARD", given=Inputs(whole=True))
def test_forward_shift_of_xi(probe, query):
    """A(x) ξ̌_v(x; λ) − B(x) ξ̌_v(x+1; λ) = C(x) ξ̌_v(x; λ+δ), and its like in §3 and §4"""
    xi, xi_up = probe.function(query), probe.function(shifted(query))
    probe.equal(*query.system.virtual_forward(*query.indices, xi, xi_up, query.point.x))


@checks("SHIFT-XI-BACKWARD", given=Inputs(whole=True))
def test_backward_shift_of_xi(probe, query):
    """A(x) ξ̌_v(x; λ+δ) − B(x) ξ̌_v(x−1; λ+δ) = C(x) ξ̌_v(x; λ), and its like in §3 and §4"""
    xi, xi_up = probe.function(query), probe.function(shifted(query))
    probe.equal(*query.system.virtual_backward(*query.indices, xi, xi_up, query.point.x))


@checks("SHIFT-ENERGY", given=Inputs(whole=True))
def test_shift_of_the_energies(probe, query):
    """E_n(λ) = κ E_{n−1}(λ+δ) + E_1(λ), and Ẽ_v(λ) = κ Ẽ_v(λ+δ) + E_1(λ)"""
    system = query.system
    if query.op == "energy":
        query = replace(query, n=max(query.n, 1))
    above = shifted(query, n=max(query.n - 1, 0))
    probe.equal(probe.answer(query), system.kappa * probe.answer(above) + probe.energy(system, 1))


@checks("EQUATION", given=Inputs(whole=True))
def test_equation(probe, query):
    """H̃ P̌_n = E_n P̌_n"""
    system, x, P = query.system, query.point.x, probe.function(query)
    probe.equal(system.hamiltonian(P, x), probe.energy(system, query.n) * P(x))
