"""The ball path gives the exact path's answer, correctly rounded."""

import json
from dataclasses import replace
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from random import Random

import pytest
from flint import fmpq

from benchmarks.cases import FLOAT_SYSTEMS, indices_for
from miopspec import Family
from miopspec.harness.protocol.server import reply_to
from miopspec.oracle.balls import certified
from miopspec.oracle.balls.arrays import nearest_doubles
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.exact.evaluate import evaluate
from miopspec.oracle.ops import DEFAULT_OPS, OPS
from miopspec.oracle.query import Point
from miopspec.oracle.reading.numerals import is_rational, write_decimal
from miopspec.oracle.reading.validation import at_point, make_query, make_system
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.families import FAMILIES, applicable_forms
from miopspec.reference.numbers.quadratic import real_and_imaginary
from miopspec.strategies.cases import draw_case
from miopspec.strategies.cells import Scope
from miopspec.strategies.grid import grid

EVEN_ASKEY_WILSON = {"a1": 0.3, "a2": 0.4, "a3": -0.3, "a4": -0.4, "q": 0.9}


def listed(result):
    return result if isinstance(result, list) else [result]


def by_decimal_module(exact, digits):
    context = Context(digits, ROUND_HALF_UP)
    parts = real_and_imaginary(exact)
    return [context.divide(Decimal(str(part.p)), Decimal(str(part.q))) for part in parts]


def printed(number, digits):
    numeral = write_decimal(number, digits)
    return [*map(Decimal, [numeral, "0"] if isinstance(numeral, str) else numeral)]


def no_exact_arithmetic(query):
    raise AssertionError(f"balls did not decide {query}")


def assert_correctly_rounded(query, digits, last_resort=evaluate):
    try:
        exact = listed(evaluate(query))
    except Undefined:
        with pytest.raises(Undefined):
            Truth(query).printable(query.point, digits)
        return
    result = Truth(query, last_resort).printable(query.point, digits)
    found = [printed(each, digits) for each in listed(result)]
    expected = by_decimal_module if all(map(is_rational, exact)) else printed
    assert found == [expected(each, digits) for each in exact], query


def drawn(family, scope, share, seed):
    """From a share of the cells of a run: at x, at η alone, or whole, and by any form."""
    random = Random(f"{family} {seed}")
    for op in DEFAULT_OPS:
        for cell in grid(family, op, scope):
            if random.random() > share:
                continue
            query = draw_case(random.randint, cell).query
            if query.point and random.random() < 0.3:
                query = query.at_point(Point(query.point.eta))
            if OPS[op].has_indices and random.random() < 0.3:
                forms = applicable_forms(query.system.section, query.indices)
                query = replace(query, form=random.choice(forms))
            yield query, random.choice([1, 2, 16, 17, 40, 150])


@pytest.fixture
def balls_first(monkeypatch):
    """Exact arithmetic looks dear, so that it decides only what balls really cannot."""
    monkeypatch.setattr(certified.cost, "exact_cost", lambda query: 0.02)


@pytest.mark.parametrize("level", ["core", "edge"])
@pytest.mark.parametrize("family", FAMILIES)
def test_balls_round_as_the_exact_answer_does(family, level, balls_first):
    cases, undecided = [*drawn(family, Scope(level, 3, 8, 5), share=0.3, seed=0)], []
    for query, digits in cases:
        assert_correctly_rounded(query, digits, lambda q: undecided.append(q) or evaluate(q))
    assert len(undecided) < len(cases) / (4 if level == "core" else 2)


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_balls_round_as_the_exact_answer_does_in_every_cell(family):
    for query, digits in drawn(family, Scope("edge"), share=1, seed=1):
        assert_correctly_rounded(query, digits)


@pytest.mark.slow
@pytest.mark.parametrize("level", ["core", "edge"])
@pytest.mark.parametrize("family", FAMILIES)
def test_many_points_round_as_the_exact_answers_do(family, level, balls_first):
    random, compared = Random(f"{family} {level}"), 0
    for query, _ in drawn(family, Scope(level, 3, 8, 5), share=0.1, seed=2):
        if query.op.endswith("energy"):
            continue
        name = random.choice(query.system.coordinate_names)
        points = [random.uniform(-3, 3) for _ in range(random.choice([2, 12]))]
        if name == "x" and "z" in query.system.coordinate_names:
            points = [0] if family == "askey_wilson" else [*range(-2, len(points))]  # rational z
        found = nearest_doubles(Truth(query), name, points)
        for point, doubles in zip(points, found, strict=True):
            if doubles is None:
                continue
            exact = evaluate(at_point(query, {name: fmpq(*point.as_integer_ratio())}))
            assert [*doubles] == [*map(float, printed(exact, 800))], (query, name, point)
            compared += 1
    assert compared > 15


@pytest.mark.parametrize("M", [0, 4])
@pytest.mark.parametrize("family", FAMILIES)
def test_balls_alone_decide_at_degrees_where_other_routes_take_over(family, M, balls_first):
    parameters = {k: Fraction(str(round(p, 3))) for k, p in FLOAT_SYSTEMS[family][0].items()}
    system = make_system(family, parameters | ({"a": -40} if family == "racah" else {}))
    query = make_query(None, system, indices=indices_for(system.types, 4)[:M] or None, n=33)
    for each in (query, query.at_point(Point(fmpq(1, 3)))):
        assert_correctly_rounded(each, 17, no_exact_arithmetic)


@pytest.mark.parametrize(
    ("eta", "rounded"), [("7/60", "1.3e0"), ("41/30", "0"), ("157/60", "-1.3e0")]
)
def test_exact_arithmetic_decides_a_tie_and_a_zero(eta, rounded):
    """P₁ = g + ½ − η, where no ball holds g exactly."""
    query = make_query(None, make_system("laguerre", {"g": "13/15"}), n=1, point={"eta": eta})
    assert write_decimal(Truth(query).printable(query.point, 2), 2) == rounded


def test_an_odd_polynomial_is_zero_at_zero_beyond_the_reach_of_exact_arithmetic():
    for family in (Family("jacobi", g=2.3, h=2.3), Family("askey_wilson", **EVEN_ASKEY_WILSON)):
        assert family.classical(9999)(eta=0, digits=16) == 0 == family.classical(7)(eta=0)
        assert family.classical(8)(eta=0, digits=16) != 0
        assert family.classical(7).derivative()(eta=0, digits=16) != 0
    assert Family("jacobi", g=2.3, h=2.4).classical(7)(eta=0, digits=16) != 0
    lopsided = Family("askey_wilson", **EVEN_ASKEY_WILSON | {"a4": 0.4})
    assert lopsided.classical(7)(eta=0, digits=16) != 0


@pytest.mark.slow
@pytest.mark.parametrize("digits", [{"digits": 16}, {}])
def test_the_server_gives_decimals_only_if_they_are_asked_for(digits):
    request = {"family": "meixner", "params": {"beta": "10.5", "c": "100"}, "op": "classical"}
    small = json.dumps(request | {"n": 1, "point": {"x": "-10"}} | digits)
    assert reply_to(small.encode())["value"] == "2/35"
    params = {"a1": "0.25", "a2": "0.36", "a3": "0.49", "a4": "0.09", "q": "0.81"}
    request |= {"family": "askey_wilson", "params": params, "n": 5000, "point": {"eta": "0.6"}}
    reply = reply_to(json.dumps(request | digits).encode())
    assert ("value" in reply) == bool(digits)


def test_the_limit_on_work_follows_the_path_taken():
    polynomial = Family("askey_wilson", **EVEN_ASKEY_WILSON).classical(1000)
    assert polynomial(eta=0.3, digits=16)
    with pytest.raises(PastLimit, match="digits takes far less"):
        polynomial(eta=0.3)
    with pytest.raises(PastLimit):
        Family("jacobi", g=1, h=2).classical(10_000)(eta=[0.3] * 200_000)
    with pytest.raises(InvalidInput, match="10,000"):
        Family("jacobi", g=1, h=2).classical(10_001)
