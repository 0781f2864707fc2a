"""Identities proved for all parameters, and changed signs that the proofs must reject."""

from pathlib import Path

import pytest

from miopspec.reference.families import FAMILIES
from tests.paper.literals import indices
from tests.paper.proofs.cases import CASES, table
from tests.paper.proofs.claims import (
    false_forms,
    false_shift_relations,
    false_virtual_shift_relations,
)
from tests.paper.proofs.symbols import free

every_family = pytest.mark.parametrize("family", FAMILIES)


def marked(by_section):
    return [
        pytest.param(name, marks=pytest.mark.equation(*by_section[family.section]))
        for name, family in FAMILIES.items()
    ]


@pytest.mark.parametrize("family", marked({2: ["2.52"], 3: ["3.34"], 4: ["4.3"]}))
def test_the_shift_relations(family):
    assert false_shift_relations(*free(family)) == []


@pytest.mark.parametrize("family", marked({2: ["2.58", "2.59"], 3: ["3.42"], 4: ["4.4"]}))
def test_the_virtual_shift_relations(family):
    assert false_virtual_shift_relations(*free(family)) == []


@pytest.mark.parametrize(
    "case",
    [pytest.param(case, marks=() if case.quick else pytest.mark.campaign) for case in CASES],
    ids=lambda case: f"{case.family}-{case.D}",
)
def test_all_forms_are_equal(case):
    system, x = free(case.family)
    degrees = [] if case.highest_n is None else range(case.highest_n + 1)
    for n in (None, *degrees):
        assert false_forms(system, indices(case.D), n, x) == [], n


def negate(monkeypatch, family, method):
    original = getattr(FAMILIES[family], method)
    monkeypatch.setattr(FAMILIES[family], method, lambda *arguments: -original(*arguments))


@every_family
def test_a_changed_sign_breaks_the_shift_relations(family, monkeypatch):
    negate(monkeypatch, family, "backward_factor")
    assert false_shift_relations(*free(family)) == ["backward 1", "backward 2", "backward 3"]


@every_family
def test_a_changed_sign_breaks_the_equality_of_forms(family, monkeypatch):
    method = {2: "case_a_factor", 3: "f_tilde", 4: "f_tilde"}[FAMILIES[family].section]
    negate(monkeypatch, family, method)
    system, x = free(family)
    assert "case_a" in false_forms(system, indices("1I"), 1, x)


def test_a_sign_changed_inside_a_formula_breaks_a_virtual_shift_relation(monkeypatch):
    def wrong(system, v, t):
        return sum(system.pair(t)) + v - 1

    monkeypatch.setattr(FAMILIES["wilson"], "f_tilde", wrong)
    broken = {f"forward {v}{t}" for v in (1, 2, 3) for t in ("I", "II")}
    assert set(false_virtual_shift_relations(*free("wilson"))) == broken


def test_the_documentation_lists_exactly_these_cases():
    page = Path(__file__).parents[3] / "docs" / "proofs.md"
    assert f"\n{table()}\n\n" in page.read_text(encoding="utf-8"), f"It should have:\n{table()}"
