"""What the strategies draw, and what a default run covers."""

import doctest
from collections import defaultdict
from dataclasses import replace
from random import Random

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from miopspec import Family, InvalidInput
from miopspec import strategies as miop
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import plan
from miopspec.harness.run.start import Reference
from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.formulas import as_printed
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.reading.validation import make_system
from miopspec.reference.families import FAMILIES, applicable_forms
from miopspec.reference.numbers.quadratic import is_real
from miopspec.reference.system import Index, count_types
from miopspec.strategies import public
from miopspec.strategies.cases import draw_case, draw_regular_case
from miopspec.strategies.cells import Cell, Scope
from miopspec.strategies.grid import grid
from miopspec.strategies.samplers import SAMPLERS
from tests.harness.correct import Correct, exact
from tests.harness.hosted import drawn_cases, judge

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)


def drawn_in_a_default_run(family):
    queries = defaultdict(list)
    for task in plan(Reference.hello, Options(family=(family,))):
        if task.requirement.startswith("AGREE-"):
            queries[task.cell.op] += [q for case in drawn_cases(task) for q in case.queries()]
    return queries


def kinds(system):
    """The sign of each parameter, or that it is complex."""
    return tuple(p > 0 if is_real(p) else "complex" for p in system.parameters.values())


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_a_default_run_covers_the_grid(family):
    queries, types = drawn_in_a_default_run(family), FAMILIES[family].types
    shapes = {(i, j) for i in range(7) for j in range(7 - i) if j == 0 or "II" in types}
    signs = {"little_q_jacobi": 2, "wilson": 4, "askey_wilson": 9}.get(family, 1)
    for op in ("classical", "multi_indexed", "energy"):
        assert {query.n for query in queries[op]} >= {*range(22), 30, 50, 100}
    for op in ("virtual", "virtual_energy", "denominator", "multi_indexed"):
        drawn = {index for query in queries[op] for index in query.indices}
        assert drawn >= {Index(d, t) for d in (*range(13), 25) for t in types}
    for op in ("denominator", "multi_indexed"):
        for wants_coefficients in (False, True):
            some = [q for q in queries[op] if q.wants_coefficients == wants_coefficients]
            assert {count_types(query.indices) for query in some} == shapes
        assert any(query.indices != tuple(sorted(query.indices)) for query in queries[op])
    assert any(query.wants_coefficients and query.degree > 64 for query in queries["classical"])
    for M in range(7):
        at_M = [query for query in queries["multi_indexed"] if query.M == M]
        assert len({kinds(query.system) for query in at_M if query.system.in_range()}) == signs
        if FAMILIES[family].section == 2:
            ends = {(q.system.site(q.point.x), q.n, q.system.N) for q in at_M if q.point}
            assert any(x == 0 for x, _, _ in ends)
            assert "racah" not in family or any(x == n == N for x, n, N in ends)
    assert all(query.system.in_textbook_range() for each in queries.values() for query in each)


def test_each_form_is_asked_for_in_each_case():
    asked = []

    class Recording(Correct):
        def answer(self, query):
            asked.append((query.form, count_types(query.indices)))
            return super().answer(query)

    judge(Recording, family=("wilson",), requirement=("AGREE-DENOMINATOR",), profile="quick")
    shapes = {shape for _, shape in asked}
    single = {(form, s) for form in ("single_a", "single_b") for s in shapes if s.count(0) == 1}
    general = {(form, s) for form in (None, "casoratian", "case_a", "case_b") for s in shapes}
    assert (len(shapes), set(asked)) == (6, general | single)


@pytest.mark.parametrize("family", FAMILIES)
def test_no_printed_form_divides_by_zero_at_level_core(family):
    random, evaluated = Random(0), 0
    for cell in grid(family, "multi_indexed", Scope(most_indices=3).within(4, 4)):
        if not (case := draw_regular_case(random.randint, cell)) or not (query := case.query).point:
            continue
        for form in applicable_forms(query.system.section, query.indices):
            evaluated += as_printed(replace(query, form=form)) is not None
    assert evaluated > 80


@pytest.mark.parametrize(
    ("family", "recipe", "form"),
    [
        ("wilson", "zero-of-S", "case_a"),
        ("wilson", "zero-of-U", "casoratian"),
        ("wilson", "real-zero-of-U", "casoratian"),
        ("wilson", "equal-pairs", "single_b"),
        ("wilson", "domain-end", "casoratian"),
        ("askey_wilson", "zero-of-S", "case_b"),
        ("askey_wilson", "zero-of-U", "casoratian"),
        ("askey_wilson", "equal-pairs", "single_a"),
        ("askey_wilson", "domain-end", "casoratian"),
        ("racah", "round", "casoratian"),
        ("little_q_laguerre", "round", "casoratian"),
        ("laguerre", "domain-end", "case_b"),
        ("jacobi", "domain-end", "wronskian"),
    ],
)
def test_an_edge_recipe_makes_a_printed_form_divide_by_zero(family, recipe, form):
    random = Random(0)
    shapes = Scope().shapes(family, 2)
    cells = [
        Cell(family, op, Scope(), shape, emphasis="small", recipe=recipe)
        for shape in shapes
        for op in ("denominator", "multi_indexed")
    ]
    queries = [draw_case(random.randint, cell).query for cell in cells * 12]
    assert all(query.system.in_range() for query in queries)
    with pytest.raises(ZeroDivisionError):
        [
            as_printed(replace(q, form=form))
            for q in queries
            if form in applicable_forms(q.system.section, q.indices)
        ]


@pytest.mark.parametrize("family", [f for f in FAMILIES if "degree-drop" in SAMPLERS[f].singular()])
def test_the_degree_drops_when_the_recipe_says_so(family):
    random = Random(0)
    for shape in Scope().shapes(family, 1) * 5:
        query = draw_case(
            random.randint, Cell(family, "virtual", Scope(), shape, recipe="degree-drop")
        ).query
        assert query.system.in_range()
        assert len(coefficients(query)) <= max(query.degree, 1)


@pytest.mark.parametrize("family", FAMILIES)
def test_an_exact_root_is_drawn(family):
    cell = Cell(family, "classical", Scope(), recipe="root")
    random = Random(0)
    assert 0 in [as_printed(draw_case(random.randint, cell).query) for _ in range(4)]


def test_the_docstrings():
    failed, attempted = doctest.testmod(public)
    assert (failed, bool(attempted)) == (0, True)


@seeded
@given(st.data())
def test_the_public_strategies_compose(data):
    family = data.draw(miop.families())
    D = data.draw(miop.index_sets(family, max_size=3, max_degree=4))
    params = data.draw(miop.parameters(family, conjugate=True, admitting=D))
    n = data.draw(miop.degrees(family, params, max_degree=4))
    point = data.draw(miop.points(family, params, op="multi_indexed", indices=D))
    P = Family(family, **params).multi_indexed(D, n)
    assert is_strictly_admissible(make_system(family, exact(params)), D)
    assert P(**point) == P(eta=point["eta"])


@seeded
@given(miop.requests(max_size=3, max_degree=5, conjugate=True))
def test_a_request_fits_an_impl_method(keywords):
    P = Family(keywords["family"], **keywords["params"]).multi_indexed(
        keywords["indices"], keywords["n"]
    )
    assert Correct().multi_indexed(**keywords) == P(eta=keywords["point"]["eta"])


@pytest.mark.parametrize(
    ("strategy", "cause"),
    [
        (miop.parameters("hahn"), "family"),
        (miop.requests("racah", "weight"), "op"),
        (miop.index_sets("racah", min_size=4, max_degree=2), "no index set"),
    ],
    ids=["family", "op", "size"],
)
def test_bad_arguments_are_named(strategy, cause):
    with pytest.raises(InvalidInput, match=cause):
        seeded(given(strategy)(lambda drawn: None))()
