"""Regularity is decided modulo a prime, with the same result as in exact numbers."""

from dataclasses import replace
from random import Random

from miopspec.oracle.exact import regularity
from miopspec.oracle.remembering import remembering
from miopspec.reference.families import FAMILIES
from miopspec.strategies.cases import draw_case
from miopspec.strategies.cells import Cell, Scope
from miopspec.strategies.special import Coincidence


def in_exact_numbers(query):
    return replace(query, system=remembering(query.system, query.system.arithmetic, lambda x: x))


def test_residues_are_zero_where_the_exact_numbers_are(monkeypatch):
    random, scope = Random(0), Scope()
    cells = [
        Cell(family, "multi_indexed", scope, shape, emphasis="small", special=Coincidence(kind))
        for family in FAMILIES
        for M in (1, 2, 3)
        for shape in scope.shapes(family, M)
        for kind in ("whole", "half", "equal", "simple")
    ]
    queries = [draw_case(random.randint, cell).query for cell in cells]
    found = [*map(regularity._is_regular.__wrapped__, queries)]
    monkeypatch.setattr(regularity, "in_residues", in_exact_numbers)
    assert found == [*map(regularity._is_regular.__wrapped__, queries)]
    assert {*found} == {True, False}
