"""A target that declines in a pattern is told what to declare, and then gets a verdict."""

import json
from fractions import Fraction
from functools import partialmethod

import pytest

from miopspec.harness.protocol.target import Broken
from miopspec.harness.run.explain.proposal import proposal
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.declared import accepts
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.ops import DEFAULT_OPS
from miopspec.oracle.reading.validation import make_system
from miopspec.spec.limits import MOST_TRIALS
from tests.harness.correct import Correct, exact
from tests.harness.floats.narrow_offers import NARROW_OFFERS
from tests.harness.hosted import Hosted, judge
from tests.harness.running import check

QUICK = Options(profile="quick")
AGREEMENTS = ("AGREE-CLASSICAL", "AGREE-VIRTUAL", "AGREE-DENOMINATOR", "AGREE-MULTI-INDEXED")
X1 = [{"degree": 1, "type": "I"}]


class Choosy:
    """Correct, where `takes(request)`. A request has its one index as `indices` too."""

    arithmetic = "exact"
    families = ("laguerre",)
    ops = ("classical", "virtual", "multi_indexed")

    def __init__(self, takes, **hello):
        self.takes = takes
        vars(self).update(hello)

    def _op(self, op, **request):
        indices = [request["index"]] if "index" in request else request.get("indices", [])
        if not self.takes({"n": 0} | request | {"op": op, "indices": indices}):
            raise NotImplementedError
        return getattr(Correct(), op)(**request)


for op in DEFAULT_OPS:
    setattr(Choosy, op, partialmethod(Choosy._op, op))


def types(request):
    return {t for _, t in request["indices"]}


def degrees(request):
    return [d for d, _ in request["indices"]]


def has_integer_alpha(request):
    return request["params"]["g"].denominator == 2


def is_physical(request):
    system = make_system(request["family"], exact(request["params"]))
    return is_strictly_admissible(system, tuple(request["indices"]))


HALF_INTEGERS = [f"{k}/2" for k in range(3, 18, 2)]
PATTERNS = {
    "type I": (lambda r: "II" not in types(r), {}, {"only": {"types": ["I"]}}),
    "type II": (lambda r: "I" not in types(r), {}, {"only": {"types": ["II"]}}),
    "unmixed": (lambda r: len(types(r)) < 2, {}, {"only": {"types": ["I"]}}),
    "X1": (
        lambda r: r["indices"] == [(1, "I")],
        {},
        {"ops": ["virtual", "multi_indexed"], "only": {"index_sets": [X1]}},
    ),
    "Xm": (
        lambda r: types(r) == {"II"} and len(degrees(r)) == 1 and degrees(r) != [0],
        {"ops": ["multi_indexed"]},
        {"only": {"index_sets": [[{"degree": m, "type": "II"}] for m in range(1, 5)]}},
    ),
    "no index": (
        lambda r: not r["indices"],
        {},
        {"ops": ["classical", "multi_indexed"], "limits": {"indices": 0}},
    ),
    "one index": (lambda r: len(degrees(r)) < 2, {}, {"limits": {"indices": 1}}),
    "low n": (lambda r: r["n"] <= 3, {}, {"limits": {"degree": 3}}),
    "low index": (lambda r: max([0, *degrees(r)]) <= 3, {}, {"limits": {"degree": 3}}),
    "integer α": (
        has_integer_alpha,
        {"families": ["jacobi"]},
        {"only": {"params": {"g": HALF_INTEGERS}}},
    ),
    "Gegenbauer": (
        lambda r: r["params"]["g"] == r["params"]["h"],
        {"families": ["jacobi"]},
        {"only": {"equal": [["g", "h"]]}},
    ),
    "exactly one index": (
        lambda r: len(degrees(r)) == 1,
        {"ops": ["multi_indexed"]},
        {"only": {"sizes": [1]}},
    ),
    "one value": (
        lambda r: r["params"]["beta"] == 2,
        {"families": ["meixner"]},
        {"only": {"params": {"beta": ["2"]}}},
    ),
    "one q": (
        lambda r: r["params"]["q"] == Fraction(1, 2),
        {"families": ["q_racah"]},
        {"only": {"params": {"q": ["1/2"]}}},
    ),
    "op": (lambda r: r["op"] != "virtual", {}, {"ops": ["classical", "multi_indexed"]}),
    "family": (
        lambda r: r["family"] == "racah",
        {"families": ["meixner", "racah", "jacobi"]},
        {"families": ["racah"]},
    ),
    "domain": (is_physical, {"families": ["racah"]}, {"domain": "physical"}),
    "several": (
        lambda r: has_integer_alpha(r) and len(degrees(r)) < 2,
        {"only": {"types": ["I"]}, "limits": {"degree": 5}},
        {
            "only": {"types": ["I"], "params": {"g": HALF_INTEGERS}},
            "limits": {"degree": 5, "indices": 1},
        },
    ),
    "by family": (
        lambda r: r["n"] <= {"meixner": 3, "laguerre": 2}[r["family"]],
        {"families": ["meixner", "laguerre"]},
        {"limits": {"degree": 2}},
    ),
}
"""What is taken, what is declared, and what should be."""


def pasted(text):
    return json.loads("{" + text.partition("in its hello: ")[2] + "}")


@pytest.mark.slow
@pytest.mark.parametrize(("takes", "hello", "expected"), PATTERNS.values(), ids=PATTERNS)
def test_a_pattern_is_found_with_requests_that_the_hello_allows(takes, hello, expected):
    target = Hosted(Choosy(takes, **hello))
    assert pasted(proposal(target, target.hello.families, QUICK)) == expected
    assert all(accepts(target.hello, query) for query in target.asked)
    assert len(target.asked) <= MOST_TRIALS * len(target.hello.families)


def paste_and_judge_again(implementation, **options):
    before = judge(implementation, **options)
    assert before.verdict == "no verdict"
    vars(implementation).update(pasted(before.summary))
    return judge(implementation, **options).verdict


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=() if name == "X1" else pytest.mark.slow) for name in PATTERNS],
)
def test_pasting_the_proposal_gives_a_verdict(name):
    takes, hello, _ = PATTERNS[name]
    profile = "default" if name == "unmixed" else "quick"  # a quick run mixes too few types
    verdict = paste_and_judge_again(Choosy(takes, **hello), profile=profile, requirement=AGREEMENTS)
    assert verdict == "conforms"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["types-float", "index_sets-exact", "params-float"])
def test_a_narrow_offer_that_declares_nothing_gets_a_verdict_on_a_default_run(name):
    offer = NARROW_OFFERS[name].correct

    class Undeclared(Choosy):
        arithmetic, bits, ops = offer.arithmetic, offer.bits, tuple(DEFAULT_OPS)

        def __getattribute__(self, op):
            def answer(**request):
                try:
                    return getattr(offer, op)(**request)
                except ValueError as error:
                    raise NotImplementedError from error

            return answer if op in DEFAULT_OPS else super().__getattribute__(op)

    assert paste_and_judge_again(Undeclared(None), requirement=AGREEMENTS) == "conforms"


@pytest.mark.parametrize(
    "takes",
    [lambda r: True, lambda r: False, lambda r: r["n"] != 3, lambda r: r["point"]["eta"] < 3],
    ids=["everything", "nothing", "a hole", "a range of points"],
)
def test_nothing_is_proposed_where_no_declaration_is_needed_or_none_helps(takes):
    assert proposal(Hosted(Choosy(takes)), ["laguerre"], QUICK) == ""


def test_a_breakdown_ends_the_experiment():
    class Crashing(Hosted):
        def ask(self, query, *, may_crash=False):
            self.asked.append(may_crash)
            raise Broken("it crashed")

    target = Crashing(Choosy(None))
    assert proposal(target, ["laguerre"], QUICK) == ""
    assert target.asked == [True]


SOURCE = """
from tests.harness.test_proposal import PATTERNS, Choosy
class Mine(Choosy):
    def __init__(self):
        super().__init__(PATTERNS["X1"][0])
"""


@pytest.mark.slow
@pytest.mark.parametrize("workers", [[], ["-n", "1"]], ids=["alone", "xdist"])
def test_the_attributes_can_be_pasted_into_a_class(workers, tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(SOURCE, encoding="utf-8")
    words = ["--impl", f"{path}:Mine", "--profile=quick"]
    attributes = check(*words, *workers).output.splitlines()[-1].partition("the attributes ")[2]
    path.write_text(f"{SOURCE}    {attributes}\n", encoding="utf-8")
    assert check(*words).status == 0
