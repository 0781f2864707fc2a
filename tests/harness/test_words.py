"""Words of F and B as forms: in the API, the server, a hello and the run."""

import json

import pytest

from miopspec import Family
from miopspec.harness.protocol.messages import read_hello
from miopspec.harness.protocol.server import HELLO, reply_to
from miopspec.harness.run.known.files import read_known_failures
from miopspec.harness.run.start import Reference
from miopspec.reference.errors import InvalidInput
from miopspec.reference.oqm import word as oqm_word
from tests.harness import blind_words
from tests.harness.correct import Correct
from tests.harness.hosted import Hosted, judge
from tests.harness.test_serve import ANSWER, GOOD
from tests.harness.wrong import scaled

QUICK = {"profile": "quick", "family": ("laguerre",)}


@pytest.mark.parametrize(
    "family",
    [
        Family("meixner", beta=2, c="1/2"),
        Family("racah", a=-5, b=12, c="1/2", d=1),
        Family("askey_wilson", a1="1/3", a2="1/5", a3="1/7", a4="1/11", q="2/5"),
        Family("jacobi", g="3/2", h="5/2"),
    ],
    ids=lambda family: family.name,
)
def test_the_api_takes_a_word_also_where_it_divides_by_zero(family):
    P, by_word = (family.multi_indexed("1I,2I", 1, form=form) for form in (None, "bb"))
    assert by_word(eta=1, digits=20) == P(eta=1, digits=20)
    assert by_word.coefficients() == P.coefficients()


def test_the_server_takes_a_word_as_the_protocol_spells_it():
    assert reply_to(json.dumps(GOOD | {"form": "FBB"}).encode()) == ANSWER
    for form in ("fbb", "", "F B", "F" * 101):
        assert "form" in reply_to(json.dumps(GOOD | {"form": form}).encode())["error"]
        with pytest.raises(InvalidInput, match="forms"):
            read_hello(HELLO | {"forms": [form]})


def test_a_declared_word_is_judged_and_no_other_is_sent():
    class Target(Correct):
        forms = ("case_a", "FB", "BF")

        def answer(self, query):
            return scaled(query, 2 if query.form == "BF" else 1)

    target = Hosted(Target)
    report = judge(target, requirement=("AGREE-MULTI-INDEXED", "FORMS"), **QUICK)
    failed = {entry.requirement for entry in report.entries if entry.status == "fail"}
    assert failed == {"AGREE-MULTI-INDEXED", "FORMS"}
    assert {query.form for query in target.asked} <= {None, *Target.forms}


@pytest.mark.slow
@pytest.mark.parametrize("family", blind_words.Target.families)
def test_an_implementation_from_the_specification_alone_conforms(family):
    assert judge(blind_words.Target, profile="quick", family=(family,)).verdict == "conforms"


def test_the_reference_is_asked_in_drawn_words(monkeypatch):
    theta = oqm_word.theta
    monkeypatch.setattr(oqm_word, "theta", lambda s, w, eta: theta(s, w, eta) * (1 + (w == "B")))
    assert judge(Reference(), requirement=("FORMS",), **QUICK).verdict == "does not conform"


def test_a_known_failure_may_be_in_a_word(tmp_path):
    entry = {"requirement": "FORMS", "family": "jacobi", "cells": {"denominator 2+0 FFB": "3"}}
    path = tmp_path / "known.json"
    path.write_text(json.dumps({"format": 2, "known_failures": [entry]}))
    (cell,) = read_known_failures(str(path))["FORMS", "jacobi"].cells
    assert cell.traits == ("FFB",)
