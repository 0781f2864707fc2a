"""Admissibility where √q is irrational, and next to the boundary."""

from random import Random

import pytest
from flint import ctx, fmpq

from miopspec.oracle.measure import admissibility
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.measure.roots import zero_balls
from miopspec.reference.numbers.radicals import principal_roots
from miopspec.strategies.cases import draw_case
from miopspec.strategies.cells import Cell, Scope
from tests.paper.literals import build, indices


@pytest.mark.parametrize("D", ["1I", "1I 2I", "1I 1II", "2I 1II", "1I 2I 1II", "5I", "1I 6II"])
def test_an_irrational_root_of_q_agrees_with_a_rational_one_nearby(D):
    rational = build("askey_wilson", "3/100 3/25 7/100 1/28 9/25")
    nearby = build("askey_wilson", "3/100 120001/1000000 7/100 1/28 360001/1000000")
    assert is_strictly_admissible(nearby, indices(D)) == is_strictly_admissible(
        rational, indices(D)
    )


@pytest.mark.parametrize(("side", "expected"), [(1, True), (0, False), (-1, False)])
def test_a_zero_next_to_an_end_of_the_domain(side, expected):
    h = fmpq(3, 2) + fmpq(side, 10**60)
    assert is_strictly_admissible(build("jacobi", f"2 {h}"), indices("1I")) is expected


def test_the_zeros_of_the_conjugate_polynomial_are_left_out():
    (r,) = principal_roots([fmpq(2)])
    with ctx.workprec(64):
        zeros = zero_balls([fmpq(-6), 2 + 6 * r, -3 - 2 * r, fmpq(1)])  # (η − √2)² (η − 3)
    assert sorted(round(float(zero.real), 6) for zero in zeros) == [1.414214, 1.414214, 3]


@pytest.mark.parametrize("family", ["little_q_laguerre", "little_q_jacobi", "q_racah"])
def test_balls_find_a_polynomial_positive_only_where_exact_numbers_do(family, monkeypatch):
    random = Random(0)
    scopes = (Scope(highest_degree=5, physical=each) for each in (False, True))
    cells = [Cell(family, "denominator", scope, (M, 0)) for scope in scopes for M in (1, 2, 3)]
    queries = [draw_case(random.randint, cell).query.at_point(None) for cell in cells * 5]
    in_balls = [*map(admissibility._is_plainly_positive, queries)]
    monkeypatch.setattr(admissibility, "_is_plainly_positive", lambda query: False)
    assert {*zip(in_balls, map(admissibility.has_no_zero, queries), strict=True)} - {
        (False, True)
    } == {(True, True), (False, False)}
