"""The fast routes give the plain routes' answers, and really skip the work."""

from dataclasses import replace
from random import Random

import pytest
from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from benchmarks import rivals
from benchmarks.cases import SYSTEMS, query_for
from miopspec.oracle.cost import polynomial_cost
from miopspec.oracle.exact import cache
from miopspec.oracle.exact.bareiss import cofactors, polynomial_determinant
from miopspec.oracle.exact.evaluate import coefficients, evaluate, value
from miopspec.reference.numbers.determinants import cofactor_expansion
from miopspec.reference.numbers.polynomials import horner
from miopspec.reference.numbers.quadratic import I
from miopspec.reference.system import Index
from miopspec.spec.limits import MOST_SECONDS


@pytest.mark.parametrize("seed", range(60))
def test_the_determinant_and_the_cofactors_agree_with_laplace(seed):
    random = Random(seed)

    def entry():
        terms = range(random.choice([0, 0, 1, 2, 3]))  # many zeros, so some are singular
        return fmpq_poly([fmpq(random.randint(-6, 6), random.randint(1, 4)) for _ in terms])

    size, unit = 1 + seed % 5, I if seed % 3 == 0 else 0
    columns = [[entry() + unit * entry() for _ in range(size)] for _ in range(size)]
    expanded = sum(a * b for a, b in zip(cofactors(columns[:-1]), columns[-1], strict=True))
    assert polynomial_determinant(columns) == cofactor_expansion(columns) == expanded


@pytest.mark.parametrize("seed", range(12))
def test_the_same_elimination_serves_several_variables(seed):
    random, (x, y) = Random(seed), fmpq_mpoly_ctx.get(("x", "y")).gens()
    entries, size = [0 * x, x**0 / 3, x, y - 2, x * y + 1, (x + y) ** 2], 1 + seed % 4
    columns = [random.choices(entries, k=size) for _ in range(size)]
    assert polynomial_determinant(columns) == cofactor_expansion(columns)


@pytest.mark.parametrize("op", ["denominator", "multi_indexed"])
@pytest.mark.parametrize("label", SYSTEMS)
def test_coefficients_agree_with_the_definition_at_a_point(label, op):
    query, x = query_for(label, 4, op), fmpq(29, 31)
    assert horner(coefficients(query), query.eta(x)) == value(query.at(x))


def counted(monkeypatch, name):
    calls, function = [], getattr(cache, name)
    monkeypatch.setattr(cache, name, lambda *given: calls.append(1) or function(*given))
    return calls


@pytest.mark.parametrize("label", ["Askey-Wilson, both", "q-Racah", "Meixner", "Jacobi"])
def test_many_n_share_one_set_of_cofactors(label, monkeypatch):
    eliminations = [counted(monkeypatch, name) for name in ("cofactors", "polynomial_determinant")]
    queries = [replace(query_for(label, 4), n=n) for n in range(6)]
    assert [*map(cache.Evaluator(), queries)] == [*map(evaluate, queries)]
    assert eliminations == [[1], [1]]


def test_another_index_set_gets_cofactors_of_its_own():
    first = query_for("Jacobi", 4)
    second = replace(first, indices=(Index(0), *first.indices[1:]))
    queries = [replace(query, n=n) for query in (first, second) for n in range(3)]
    assert [*map(cache.Evaluator(), queries)] == [*map(evaluate, queries)]


@pytest.mark.parametrize("label", ["Racah", "Askey-Wilson, both"])
def test_many_points_share_one_polynomial(label, monkeypatch):
    expansions, direct = counted(monkeypatch, "coefficients"), counted(monkeypatch, "evaluate")
    queries = [query_for(label, 4).at(x) for x in (*map(fmpq, range(20, 26)), 2 + I)]
    assert [*map(cache.Evaluator(), queries)] == [*map(evaluate, queries)]
    assert (len(expansions), len(direct)) == (1, 1 + queries[0].degree // 8)


def test_the_memory_is_bounded(monkeypatch):
    monkeypatch.setattr(cache, "POLYNOMIALS_KEPT", 2)
    expansions, evaluator = counted(monkeypatch, "coefficients"), cache.Evaluator()
    for n in (0, 1, 0, 2, 0, 1):
        evaluator(replace(query_for("Laguerre", 4), n=n))
    assert len(expansions) == 4


@pytest.mark.parametrize("label", SYSTEMS)
def test_the_limit_on_work_is_well_above_real_use(label):
    assert polynomial_cost(query_for(label, 10)) < MOST_SECONDS / 50


@pytest.mark.parametrize("rival", ["SymPy", "Fraction"])
def test_the_benchmarks_rivals_compute_the_same_polynomial(rival):
    query = replace(query_for("Askey-Wilson", 4), indices=(Index(1, "II"), Index(0)), n=1)
    assert [*map(str, rivals.by_hand(rival, query))] == [*map(str, coefficients(query))]
