"""Whether a float target's error is a fault or its own rounding: the table of spec/verdict.md.

An error is a fault if one of the tests finds it, and none of that test's exemptions applies.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from typing import Any, Generic, TypeVar

from flint import fmpq

from miopspec.harness.run.judge import exemptions
from miopspec.harness.run.judge.float_answer import Answer
from miopspec.harness.run.judge.neighbourhood import (
    FAR,
    MANY_NEIGHBOURS,
    NEAR,
    Doubt,
    Neighbourhood,
    Observation,
)
from miopspec.harness.run.judge.onset import Onset, sudden_onset
from miopspec.oracle.floats.conditioning import at
from miopspec.oracle.floats.routes import Breadth
from miopspec.oracle.floats.uncertain import SAFETY, size

Evidence = TypeVar("Evidence")

DRAWS, RECURRENCES = 6, 2
"""Lost precision must show again in so many of so many draws of ordinary input."""


@dataclass(frozen=True)
class Test(Generic[Evidence]):
    name: str
    finds: Callable[[Neighbourhood], Evidence | None]
    unless: tuple[Callable[[Evidence], bool], ...]
    says: Callable[[Evidence], str]


def fault_in(answer: Answer) -> str | None:
    """What shows the answer to be wrong, as the end of a sentence. None if nothing does."""
    if not answer.doubtful and answer.numbers is not None:
        return None
    around = Neighbourhood(answer)
    for test in RULE:
        if (found := test.finds(around)) and not any(excuses(found) for excuses in test.unless):
            return test.says(found)
    return None


def stray_term(around: Neighbourhood) -> Doubt | None:
    """A number that is zero whatever the input, such as a coefficient past the degree."""
    answer = around.centre
    stray = {k for k in answer.doubtful if not answer.problem.scale(k)}
    return around.doubt(stray)


def breakdown(around: Neighbourhood) -> Doubt | None:
    """No number, or zero. Total cancellation gives those every time, so steadiness says nothing."""
    answer, problem = around.centre, around.centre.problem
    if not answer.blanks:
        return None
    k = max(answer.blanks, key=problem.size)
    everything = {k: max(problem.size(k), SAFETY * problem.margin * problem.scale(k))}
    if answer.noise_reaches(everything, Breadth.PLAIN):
        return None
    # If it breaks down all around, that is not the bad luck of an unusual algorithm.
    nearby = [at(each.numbers or [], k) for each in around.answers(FAR)]
    is_luck = (any(nearby) or not nearby) and answer.noise_reaches(everything, Breadth.DIRECT)
    return None if is_luck else around.doubt({k})


def wrong_sign(around: Neighbourhood) -> Doubt | None:
    """Where keeping any digit is luck, two neighbours that bear it out must do."""
    closely = max(fmpq(1, SAFETY**2), around.centre.problem.margin)

    def is_negated(seen: Observation) -> bool:
        return bool(size(seen.given + seen.truth) < closely * size(seen.truth))

    def stays_negated(k: int) -> bool:
        return len([*islice(filter(is_negated, around.observed(k, FAR)), 2)]) == 2

    negated = (k for k in _wrong_numbers(around.centre) if is_negated(around.own(k)))
    return around.doubt({*islice(filter(stays_negated, negated), 1)})


def bias(around: Neighbourhood) -> Doubt | None:
    """An error that stays the same under all three sizes of move."""
    steady = (k for k in _steady_in_the_last_bits(around) if around.is_steady(k, NEAR, 100))
    return around.doubt({k for k in steady if around.is_steady(k, FAR, 10, MANY_NEIGHBOURS)})


def lost_precision(around: Neighbourhood) -> Doubt | None:
    """Shorter floats on the way make an error that is beyond the noise model at any input."""

    def beyond_noise(each: Neighbourhood) -> Doubt | None:
        steady = _steady_in_the_last_bits(each)
        return None if each.centre.may_be_frozen_noise(steady) else each.doubt(steady)

    if not (found := beyond_noise(around)):
        return None
    again = filter(beyond_noise, map(Neighbourhood, around.centre.at_ordinary_input(DRAWS)))
    return found if len([*islice(again, RECURRENCES)]) == RECURRENCES else None


def _wrong_numbers(answer: Answer) -> set[int]:
    return {k for k in answer.doubtful - answer.blanks if answer.problem.scale(k)}


def _steady_in_the_last_bits(around: Neighbourhood) -> set[int]:
    """Without those that are within a rounding of the next coefficient.

    Interpolation rounds its nodes alike each time. That shifts η, and mixes in the next one.
    """
    answer, problem = around.centre, around.centre.problem
    positions = _wrong_numbers(answer)
    if answer.query.wants_coefficients:
        shifts = {k for k in positions if answer.errors[k] <= problem.margin * problem.size(k + 1)}
        positions -= shifts
    return {k for k in positions if around.is_steady(k, around.finest, 10)}


def _how_it_sets_in(onset: Onset) -> str:
    query = onset.answer.query
    starts = [f"{axis.name} = {axis.heights(query)[-1]}" for axis in onset.steps]
    if onset.is_local:
        return "the error vanishes at once when the input moves far enough, so it is not rounding"
    if starts:
        return f"the error sets in at once at {' and '.join(starts)}, so it is not rounding"
    return "the error is there even at the easiest input, so it is not rounding"


def _says(words: str) -> Callable[[Doubt], str]:
    return lambda doubt: words.format(bits=doubt.answer.target.bits)


RULE: tuple[Test[Any], ...] = (
    Test(
        "stray term",
        stray_term,
        (exemptions.within_noise,),
        _says("rounding does not explain a term that should be zero"),
    ),
    Test(
        "breakdown",
        breakdown,
        (exemptions.overflow_on_the_way, exemptions.absorption, exemptions.zero_divisor),
        _says("neither rounding nor overflow explains that"),
    ),
    Test(
        "wrong sign",
        wrong_sign,
        (exemptions.lost_square,),
        _says("the sign stays wrong when the input moves, so it is not rounding"),
    ),
    Test(
        "bias",
        bias,
        (exemptions.steady_rounding,),
        _says("the error stays the same when the input moves, so it is not rounding"),
    ),
    Test(
        "lost precision",
        lost_precision,
        (),
        _says("it keeps losing digits that rounding to {bits} bits would not"),
    ),
    Test(
        "sudden error",
        lambda around: sudden_onset(around.centre),
        (
            exemptions.sudden_overflow,
            exemptions.not_borne_out,
            exemptions.zero_divisor,
            exemptions.steep_input,
            exemptions.nothing_to_compare,
            exemptions.bad_luck,
        ),
        _how_it_sets_in,
    ),
)
