"""What follows from Ξ_D and P_{D,n} being determinants."""

from dataclasses import replace

from miopspec.harness.plugin.checks import checks
from miopspec.harness.protocol.messages import OwnHello
from miopspec.oracle.query import Query
from miopspec.reference.equivalence import single_type_equivalent
from miopspec.reference.system import opposite
from miopspec.strategies.inputs import Inputs
from miopspec.strategies.words import drawn_words


@checks("FORMS", given=Inputs(every_mix_of_types=True))
def test_all_forms_are_equal(probe, query):
    """Casoratian = case A = case B = … = each word"""
    forms = probe.forms(query)
    if isinstance(probe.hello, OwnHello):
        forms = [*forms, *drawn_words(query)]
    probe.assume(len(forms) > 1)
    for form in forms[1:]:
        first, other = (probe.answer(replace(query, form=each)) for each in (forms[0], form))
        probe.equal(first, other, f"{forms[0]}, {form}")


@checks("EMPTY-SET", given=Inputs(max_size=0, whole=True))
def test_empty_set(probe, query):
    """Ξ_∅ = 1, and P_{∅,n} = P_n"""
    system, x, classical = query.system, query.point.x, replace(query, op="classical")
    if query.op == "denominator":
        probe.equal(probe.answer(query), 1, "Ξ_D, required")
    elif probe.accepts(classical):
        probe.equal(probe.answer(query), probe.answer(classical), "P_{D,n}, P_n")
    else:
        P = probe.function(query)
        probe.equal(system.hamiltonian(P, x), probe.energy(system, query.n) * P(x))


@checks("REORDER", given=Inputs(min_size=2, small=True))
def test_reordering(probe, query):
    """P_{σD,n} = P_{D,n} in §2, and sgn(σ) P_{D,n} in §3 and §4; Ξ_D likewise"""
    D, M = query.indices, len(query.indices)
    probe.assume(M > 1)
    exchanges = {(D[-1], *D[1:-1], D[0]): 1, (*D[1:], D[0]): M - 1, D[::-1]: M // 2}
    for order, count in exchanges.items():
        sign = 1 if query.system.section == 2 else (-1) ** count
        expected = sign * probe.answer(query)
        probe.equal(probe.answer(replace(query, indices=order)), expected, "reordered, required")


@checks("LOWEST", given=Inputs(min_size=1))
def test_lowest_polynomial_is_the_shifted_denominator(probe, query):
    """P̌_{D,0}(x; λ) = A_D(λ) Ξ̌_D(x; λ+δ), where A_D is 1 in §2"""
    query = probe.with_denominator(replace(query, n=0))
    system, D, x = query.system, query.indices, query.point.x
    Xi_up = Query("denominator", system.shifted(1), D).at(x)
    probe.equal(probe.answer(query), system.lowest_factor(D) * probe.answer(Xi_up))


@checks("EQUIVALENCE", given=Inputs(min_size=1, max_size=3, admissible=True, small=True))
def test_equivalent_set_of_a_single_type(probe, query):
    """P_{D,n}(x; λ) P_{D′,n}(y; λ′) = P_{D,n}(y; λ) P_{D′,n}(x; λ′)"""
    probe.assume(query.indices)
    system, D = single_type_equivalent(query.system, query.indices, opposite(query.indices[0].type))
    P, P_prime = probe.function(query), probe.function(replace(query, system=system, indices=D))
    x = query.point.x
    y = next(y for y in system.nodes(2) if y != x)
    probe.equal(P(x) * P_prime(y), P(y) * P_prime(x))
