"""No wrong implementation passes, and no correct one fails."""

import pytest

from tests.harness.floats.blind import branch_faults, faults
from tests.harness.hosted import judge, seeds, share_between_runs
from tests.harness.wrong import WRONG, Cached


def report_on(name, **options):
    """A family's tasks are the same whether or not the others run, so its own family settles it."""
    return judge(WRONG[name], family=(WRONG[name].family,), stop_early=True, **options)


@pytest.mark.parametrize("seed", seeds(10))
def test_a_default_run_catches_each_and_passes_their_twin(seed, monkeypatch):
    share_between_runs(monkeypatch)
    assert len(WRONG) >= 30
    assert judge(Cached, seed=seed).verdict == "conforms"  # `Correct` with a sound cache
    verdicts = {name: report_on(name, seed=seed, no_shrink=True).verdict for name in WRONG}
    assert [name for name in WRONG if verdicts[name] != "does not conform"] == []


FAULTS = faults.FAULTS | branch_faults.FAULTS
AT_SINGULAR_INPUT = (
    *("ZerosWithoutMultiplicity", "ParityFromSquares"),
    *("ZeroOverZeroIsZero", "VanishingPrefactor"),
)


@pytest.mark.parametrize("seed", seeds(3))
@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_that_was_written_blind_is_caught(name, seed):
    level = "edge" if name in AT_SINGULAR_INPUT else "core"
    report = judge(FAULTS[name], level=level, seed=seed, stop_early=True, no_shrink=True)
    assert report.verdict == "does not conform"


@pytest.mark.parametrize(
    ("name", "diagnosis"),
    [
        ("SignAtOddM", "The sign is wrong"),
        ("Monic", "It is monic"),
        ("ExtraRisingFactorial", "A constant factor"),
        ("UnshiftedRacahCoordinate", "unshifted Racah coordinate"),
        ("TypesExchanged", "Types I and II are exchanged"),
        ("SignWhenTypeIIComesFirst", "The sign is wrong"),
        ("IndexDegreesStartAtOne", "index degrees one too high"),
        ("ErrorInTheFortiethDigit", "about 39 digits are right"),
    ],
)
def test_the_usual_causes_are_named(name, diagnosis):
    (told,) = report_on(name, profile="quick").counterexamples
    assert diagnosis in told.diagnosis


def test_an_unusual_cause_gets_no_diagnosis():
    (told,) = report_on("RecurrenceWrongFromTwo", profile="quick").counterexamples
    assert told.diagnosis == ""
    assert '"n":2' in told.requests[0]


def test_a_forgetful_cache_is_told_by_the_field_it_forgets():
    (told,) = report_on(
        "CacheForgetsQ", profile="quick", requirement=("STATELESS",)
    ).counterexamples
    assert "once q is changed" in told.message
    assert len(told.requests) == 2


def test_one_cause_is_told_once():
    report = judge(WRONG["ExtraRisingFactorial"], family=("meixner",), profile="quick")
    failed = {entry.requirement: entry.note for entry in report.entries if entry.status == "fail"}
    assert failed["NORMALISATION"] == "follows from AGREE-CLASSICAL"
    assert [told.requirement for told in report.counterexamples] == ["AGREE-CLASSICAL"]
