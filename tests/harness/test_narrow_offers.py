"""For each kind of offer, a correct target conforms and its faulty twin fails."""

import pytest

from miopspec.harness.protocol.messages import read_hello
from miopspec.reference.errors import InvalidInput
from miopspec.spec.requirements import REQUIREMENTS
from tests.harness.floats.narrow_offers import NARROW_OFFERS
from tests.harness.hosted import judge, seeds

IDENTITIES = tuple(
    r.id for r in REQUIREMENTS.values() if not r.is_agreement and r.id != "STATELESS"
)


@pytest.mark.slow
@pytest.mark.parametrize("name", NARROW_OFFERS)
def test_a_quick_run_tells_the_twins_apart(name):
    correct, faulty = NARROW_OFFERS[name]
    options = {"family": correct.families[:1], "profile": "quick", "no_shrink": True}
    assert judge(correct, **options).verdict == "conforms"
    assert judge(faulty, stop_early=True, **options).verdict == "does not conform"


@pytest.mark.parametrize("seed", seeds(9))
@pytest.mark.parametrize("name", NARROW_OFFERS)
def test_a_default_run_tells_them_apart_in_each_family_in_turn(name, seed):
    correct, faulty = NARROW_OFFERS[name]
    family = correct.families[(seed - 1) % len(correct.families)]
    options = {"family": (family,), "seed": seed, "no_shrink": True}
    assert judge(correct, **options).verdict == "conforms"
    assert judge(faulty, stop_early=True, **options).verdict == "does not conform"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["monic-exact", "any-exact", "multi_indexed-exact"])
def test_the_identities_keep_their_power(name):
    options = {"family": ("meixner",), "requirement": IDENTITIES, "no_shrink": True}
    report = judge(NARROW_OFFERS[name].faulty, **options)
    failed = {entry.requirement for entry in report.entries if entry.status == "fail"}
    assert {"DEFORMED-EQUATION", "DEFORMED-FORWARD", "DEFORMED-BACKWARD"} <= failed


def test_what_loses_its_meaning_is_shown_as_not_applying():
    report = judge(NARROW_OFFERS["any-exact"].correct, family=("meixner",), profile="quick")
    statuses = {entry.requirement: entry.status for entry in report.entries}
    assert statuses.pop("NORMALISATION") == "inapplicable"
    assert {*statuses.values()} <= {"pass", "undeclared"}


@pytest.mark.parametrize("name", ["any-exact", "any-float"])
def test_zero_is_no_normalisation(name, monkeypatch):
    target = NARROW_OFFERS[name].faulty
    monkeypatch.setattr(target, "fault", lambda answer, n, **rest: answer(n=n, **rest) * (n != 2))
    options = {"family": ("racah",), "profile": "quick", "stop_early": True, "no_shrink": True}
    assert judge(target, **options).verdict == "does not conform"


def test_a_misspelt_key_of_only_is_refused_and_a_strange_one_ignored():
    hello = {"protocol": 1, "arithmetic": "exact", "families": ["laguerre"], "ops": ["virtual"]}
    assert read_hello(hello | {"only": {"colour": "red"}}) == read_hello(hello)
    with pytest.raises(InvalidInput, match="did you mean 'index_sets'"):
        read_hello(hello | {"only": {"index_set": [[]]}})
