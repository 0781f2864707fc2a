"""What makes them orthogonal polynomials."""

from dataclasses import replace

from miopspec.harness.plugin.checks import checks
from miopspec.harness.run.judge.target_polynomial import sign_changes
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.measure.inner_products import norm
from miopspec.oracle.query import Query
from miopspec.reference.deformed import multiplier
from miopspec.reference.numbers.polynomials import horner
from miopspec.reference.system import ell
from miopspec.strategies.inputs import Inputs


@checks("DEFORMED-EQUATION", given=Inputs(whole=True, spare_sites=1))
def test_deformed_equation(probe, query):
    """H̃_D P̌_{D,n} = E_n P̌_{D,n}"""
    query = probe.with_denominator(query)
    system, D, x, P = query.system, query.indices, query.point.x, probe.function(query)
    Xi, Xi_up = (probe.function(Query("denominator", s, D)) for s in (system, system.shifted(1)))
    left = system.deformed_hamiltonian(D, Xi, Xi_up, P, x)
    probe.equal(left, probe.energy(system, query.n) * P(x))


@checks(
    "RECURRENCE",
    given=Inputs(
        min_size=1, max_size=2, whole=True, max_index_degree=3, max_degree=4, spare_sites=6
    ),
)
def test_recurrence_with_constant_coefficients(probe, query):
    """X(η) P_{D,n}(η) = Σ_{|k| ≤ L} r_k P_{D,n+k}(η), where X has the degree L = ℓ_D + 1"""
    query = probe.with_denominator(query)
    system, D, n, eta, L = (
        query.system,
        query.indices,
        query.n,
        query.point.eta,
        ell(query.indices) + 1,
    )
    denominator = Query("denominator", system, D)
    probe.assume_generic(denominator)
    X = multiplier(system, D, probe.polynomial(denominator).coefficients(L))
    product = probe.polynomial(query).times(X)
    span = {
        m + L - 1: probe.polynomial(replace(query, n=m)) for m in range(max(n - L, 0), n + L + 1)
    }
    probe.equal(horner(product, eta), sum(r * P(eta) for r, P in expansion(product, span)))


def expansion(coefficients, basis):
    """From the leading terms: the weight of each polynomial of the basis, which is by degree."""
    for degree, P in sorted(basis.items(), reverse=True):
        weight = coefficients[degree] / P.coefficient(degree)
        coefficients = [c - weight * P.coefficient(k) for k, c in enumerate(coefficients[:degree])]
        yield weight, P


@checks("ZEROS", given=Inputs(min_size=1, max_size=4, admissible=True, small=True, whole=True))
def test_number_of_zeros(probe, query):
    """In the physical domain, P_{D,n} changes sign n times, and Ξ_D never"""
    probe.assume(is_strictly_admissible(query.system, query.indices))
    found = sign_changes(probe.polynomial(query), query)
    probe.require(found == query.n, "the number of zeros is wrong", found=found, required=query.n)


@checks(
    "ORTHOGONALITY",
    given=Inputs(min_size=1, max_size=2, admissible=True, small=True, whole=True, spare_sites=1),
)
def test_orthogonality_and_norms(probe, query):
    """⟨P_{D,n}, P_{D,m}⟩ = h_{D,n} δ_nm, for m = n − 1 and n"""
    query = probe.with_denominator(query)
    system, D, degrees = query.system, query.indices, (max(query.n, 1), max(query.n, 1) - 1)
    probe.assume(is_strictly_admissible(system, D))
    products = probe.inner_products(*(replace(query, n=m) for m in degrees))
    for k, m in enumerate(degrees):
        probe.equal(products[k][k], norm(system, D, m), "squared norm, required")
    probe.equal(products[0][1], 0, "inner product, required")
