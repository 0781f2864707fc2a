"""Degree, normalisation, and being a polynomial in η at all."""

from miopspec.harness.plugin.checks import checks
from miopspec.strategies.inputs import Inputs


@checks("DEGREE", given=Inputs(whole=True))
def test_degree(probe, query):
    """deg P_n = n, deg ξ_v = v, deg Ξ_D = ℓ_D, deg P_{D,n} = ℓ_D + n"""
    probe.assume_generic(query)
    found = probe.polynomial(query, spare=1).degree(expected=query.degree)
    probe.require(found == query.degree, "the degree is wrong", found=found, required=query.degree)


@checks("POLYNOMIAL", given=Inputs(whole=True))
def test_values_lie_on_one_polynomial(probe, query):
    """P̌(x) = P(η(x)), where P is from the coefficients, or through other points"""
    polynomial, further = probe.polynomial(query), query.system.nodes(query.degree + 3)[-1]
    for x in (x for x in (query.point.x, further) if x not in probe.nodes(query)):
        probe.equal(probe.answer(query.at(x)), polynomial(query.eta(x)), "value, polynomial there")


@checks("NORMALISATION", given=Inputs(whole=True))
def test_normalisation(probe, query):
    """P̌(0) = 1 in §2. Elsewhere P_n(η₀) is the prefactor of its series, whose other terms vanish"""
    system, labels = query.system, "found, required"
    if system.section == 2:
        probe.equal(probe.answer(query.at(system.lattice(0))), 1, labels)
        return
    if query.op == "virtual":
        system = system.twisted(query.indices[0].type)
    probe.equal(probe.polynomial(query)(system.origin), system.at_origin(query.degree), labels)
