"""Weights and norms by other routes than `Measure` takes. Each is exact where it is rational.

The index set is admissible, and the point lies inside the physical domain.
"""

from collections.abc import Callable

from flint import fmpq

from miopspec.oracle.exact.second_opinion import second_opinion
from miopspec.oracle.measure.inner_products import gram
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.query import Query
from miopspec.reference.hypergeometric import product
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.numbers.balls import Computable, ball
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm.system import Differential
from miopspec.reference.orthogonality.norms import deformation_factor
from miopspec.reference.rdqm.system import Lattice
from miopspec.reference.system import System


def weight_by_steps(query: Query) -> Number:
    """φ₀² at λ_D, over values of Ξ_D that come from another determinant than its coefficients.

    On a lattice φ₀² is the closed formula, where `Measure` multiplies the rates. In §4 it is
    stepped down from λ_D + δ.
    """
    assert query.point is not None
    system, (eta, x) = query.system, query.point
    denominator = Query("denominator", system, query.indices)
    Xi: Callable[[Number], Number] = lambda y: second_opinion(denominator.at(y))  # noqa: E731
    match deformed := system.deformed(query.indices):
        case Lattice():
            site = deformed.site(x)
            assert site is not None
            return deformed.lattice_weight(site) / (Xi(x) * Xi(deformed.step(x, 1)))
        case Analytic():
            divisor = Xi(deformed.step(x, -1)) * Xi(deformed.step(x, 1))
        case Differential():
            divisor = Xi(x) ** 2 * 4 * deformed.c2(eta) / deformed.c_F**2
            deformed = deformed.shifted(1)
    classical = _classical(deformed).weight({"eta": eta}, exact=True, density=query.density)
    return _times(classical, 1 / divisor)


def norm_by_recurrence(query: Query) -> Number:
    """On a finite lattice the sum itself. Elsewhere h_n follows from h_0 by the recurrence."""
    system, D, n = query.system, query.indices, query.n
    if system.N is not None:
        Xi, P = map(second_opinion, (Query("denominator", system, D), query.polynomial))
        return gram(system, D, Xi, [P]).entries[0][0]
    steps = product(system.recurrence(k + 1)[1] / system.recurrence(k)[0] for k in range(n))
    factor = steps * system.at_origin(n) ** 2 * deformation_factor(system, D, n)
    return _times(_classical(system).norm(0, exact=True), factor)


def _classical(system: System) -> Measure:
    return Measure(system, system.parameters, ())


def _times(number: Number, factor: Number) -> Number:
    if isinstance(number, fmpq):
        return number * factor
    return Computable(lambda: (ball(number) * ball(factor)).real)
