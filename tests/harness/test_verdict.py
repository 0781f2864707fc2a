"""Correct implementations of every kind conform, and an empty run never does."""

from dataclasses import replace

import msgspec
import pytest

from miopspec.harness.protocol.messages import VOCABULARY
from miopspec.harness.run.properties import property_of
from miopspec.harness.run.start import Reference
from miopspec.oracle.ops import OPS
from miopspec.reference.families import FAMILIES
from miopspec.spec.requirements import REQUIREMENTS
from tests.harness import honest
from tests.harness.correct import Correct, each
from tests.harness.hosted import judge
from tests.harness.running import check
from tests.harness.wrong import scaled

ONE_OF_EACH_SECTION = ("q_racah", "wilson", "jacobi")
AGREEMENT = tuple(r.id for r in REQUIREMENTS.values() if r.is_agreement)


def statuses(report, *wanted):
    return {entry.requirement for entry in report.entries if entry.status in wanted}


def test_each_requirement_has_a_property():
    assert all(map(property_of, REQUIREMENTS))


@pytest.mark.slow
def test_values_at_physical_points_are_enough_for_every_property():
    report = judge(honest.Strict, profile="quick", family=ONE_OF_EACH_SECTION)
    assert report.verdict == "conforms"
    assert statuses(report, "undeclared", "unchecked") - {*AGREEMENT} == {"FORMS"}


@pytest.mark.slow
@pytest.mark.parametrize("target", [honest.Physical, honest.Limited])
def test_only_what_is_declared_is_asked(target):
    assert judge(target, profile="quick", family=("racah", "wilson")).verdict == "conforms"


def test_printed_formulas_pass_core_and_fail_edge():
    options = {"profile": "quick", "family": ("laguerre",), "requirement": AGREEMENT}
    assert judge(honest.AsPrinted, **options).verdict == "conforms"
    assert judge(honest.AsPrinted, level="edge", **options).verdict == "does not conform"


def test_undefined_cases_are_counted_and_never_sent():
    report = judge(
        Correct, level="edge", profile="quick", family=("q_racah",), requirement=AGREEMENT
    )
    assert report.verdict == "conforms"
    assert report.counts.undefined > 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("target", "level"),
    [
        (honest.Strict, "core"),
        (honest.PhysicalUpToTheEnds, "edge"),
        (honest.in_doubles(forms=VOCABULARY["forms"], features=VOCABULARY["features"]), "core"),
        (honest.in_doubles(form=2), "core"),
        (honest.in_quadruple_precision(), "core"),
        (honest.CorrectlyRounded, "edge"),
        (Reference, "edge"),
    ],
    ids=["strict", "physical", "forms", "case-b", "113-bits", "rounded", "reference"],
)
def test_honest_targets_conform_in_every_family(target, level):
    report = judge(target, profile="quick", level=level)
    assert (report.verdict, report.counterexamples) == ("conforms", [])


@pytest.mark.slow
def test_the_served_reference_conforms():
    assert check("--cmd", "miopspec serve", "--profile", "quick").status == 0


class DeclinesLargeSets(Correct):
    def answer(self, query):
        if query.M > 1:
            raise NotImplementedError("one index at most")
        return super().answer(query)


def test_declining_much_gives_no_verdict():
    report = judge(DeclinesLargeSets, profile="quick", family=("meixner",))
    assert report.verdict == "no verdict"
    assert "one index at most" in report.summary
    assert "REORDER" in statuses(report, "unchecked")


def test_too_few_bits_for_any_conclusive_case_give_no_verdict():
    target = honest.in_doubles()
    target.hello = msgspec.structs.replace(target.hello, bits=8)
    report = judge(target, profile="quick", family=("meixner",), requirement=("AGREE-DENOMINATOR",))
    assert (report.verdict, report.counts.passed) == ("no verdict", 0)
    assert report.counts.inconclusive > 0


def bent(query):
    """Still 1 at x = 0 and symmetric in D, but no polynomial."""
    return scaled(query, 1 + query.point.eta / (7 + query.point.eta**2))


FAULTS = {
    "SHIFT-FORWARD": lambda q: scaled(q, q.n + 1),
    "SHIFT-BACKWARD": lambda q: scaled(q, q.n + 1),
    "SHIFT-XI-FORWARD": bent,
    "SHIFT-XI-BACKWARD": bent,
    "SHIFT-ENERGY": lambda q: scaled(q, q.degree + 1),
    "EQUATION": lambda q: bent(q) if q.point else scaled(q, 1),
    "FORMS": lambda q: scaled(q, 2 if q.form == "case_b" else 1),
    "DEGREE": lambda q: each(lambda v: v**0, scaled(q, 1)),
    "POLYNOMIAL": bent,
    "NORMALISATION": lambda q: scaled(q, 2),
    "LOWEST": lambda q: scaled(q, 2 if q.op == "denominator" else 1),
    "EMPTY-SET": lambda q: scaled(q, 2 if OPS[q.op].has_indices else 1),
    "REORDER": lambda q: scaled(q, q.indices[0].degree + 1),
    "DEFORMED-EQUATION": lambda q: bent(q) if q.op == "denominator" else scaled(q, 1),
    "EQUIVALENCE": lambda q: bent(q) if "II" in {t for _, t in q.indices} else scaled(q, 1),
    "ZEROS": lambda q: scaled(replace(q, n=0), 1),
    "ORTHOGONALITY": lambda q: scaled(q, 2 if q.op == "multi_indexed" else 1),
}


@pytest.mark.parametrize("family", ["little_q_jacobi", "racah", "askey_wilson", "laguerre"])
@pytest.mark.parametrize("requirement", FAULTS)
def test_each_identity_can_fail_without_the_reference(requirement, family):
    class Faulty(Correct):
        features = ()

        def answer(self, query):
            return FAULTS[requirement](query)

    options = {"family": (family,), "requirement": (requirement,), "no_shrink": True}
    report = judge(Faulty, stop_early=True, **options)
    applies = FAMILIES[family].section in REQUIREMENTS[requirement].sections
    assert [told.kind for told in report.counterexamples] == ["mismatch"] * applies
