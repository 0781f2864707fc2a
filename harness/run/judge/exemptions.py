"""The ways in which honest rounding can look like a fault. spec/verdict.md lists them by name.

Each is here because an honest algorithm needs it. tests/harness/floats/test_exemptions.py has that
algorithm, and the worst fault that the exemption would excuse.
"""

from dataclasses import replace
from itertools import islice

from flint import fmpq

from miopspec.harness.run.judge.float_answer import Answer
from miopspec.harness.run.judge.growth import is_lone_step, stays_level
from miopspec.harness.run.judge.neighbourhood import FAR, NEAR, Doubt
from miopspec.harness.run.judge.onset import DRAWS, Onset
from miopspec.oracle.floats import exponents, noise, routes
from miopspec.oracle.floats.conditioning import at
from miopspec.oracle.floats.routes import Breadth
from miopspec.oracle.floats.uncertain import SAFETY, size
from miopspec.reference.numbers.composite import Number
from miopspec.strategies.ordinary import ROOTS_OF_Q

FACTORS = 4
"""The other answers in which a constant factor must show."""
SAME, SAME_IF_ABSORBING = 200, 10**5
"""Two factors are the same if they agree to one part in so many. The loss of a whole term changes
an answer by a factor that hardly varies either, so there they must agree more closely."""
HIGH_Q = max(ROOTS_OF_Q) ** 2, fmpq(199, 200) ** 2
"""From the highest ordinary q, to where a single factor 1 − q begins to cost over two digits."""


def within_noise(doubt: Doubt) -> bool:
    return doubt.answer.is_within_noise(doubt.positions)


# Of a breakdown, and of a wrong sign


def overflow_on_the_way(doubt: Doubt) -> bool:
    query, target = doubt.answer.query, doubt.answer.target
    return target.may_leave_range(query) or noise.overflows(query, target.bits)


def zero_divisor(found: Doubt | Onset) -> bool:
    """A pivot is zero by accident or by absorption, or rounding can make a divisor zero."""
    answer, query = found.answer, found.answer.query
    # Orthonormal code needs the recurrence's next row as well.
    nearby = (replace(query, n=query.n + k) for k in range(1 + query.record.has_n))
    return answer.numbers is None and (
        routes.has_zero_pivot(query)
        or any(routes.may_round_to_a_pole(each, answer.target.bits) for each in nearby)
        or (_may_absorb(answer) and noise.may_lose_a_pivot(query, answer.target.bits))
    )


def lost_square(doubt: Doubt) -> bool:
    """Beside a tiny input a determinant may lose one of its terms, and leave the truth negated."""
    answer = doubt.answer
    return exponents.loses_a_square(answer.query, answer.target.bits) and within_noise(doubt)


# Of a bias


def steady_rounding(doubt: Doubt) -> bool:
    """Something keeps the rounding from changing with the input, and the model allows its size."""
    return (
        any(holds(doubt) for holds in CAUSES_OF_STEADY_ROUNDING)
        and doubt.answer.may_be_frozen_noise(doubt.positions)
        and not _is_one_factor(doubt)
    )


def pinned_parameter(doubt: Doubt) -> bool:
    return bool(doubt.answer.target.offer.pinned)


def absorption(doubt: Doubt) -> bool:
    """A tiny term is lost in a sum with a large one, however it moves."""
    return _may_absorb(doubt.answer)


def overflow(doubt: Doubt) -> bool:
    """A term whose denominator is infinite drops out of its sum."""
    return doubt.answer.target.may_leave_range(doubt.answer.query)


def weak_bias(doubt: Doubt) -> bool:
    """n, lattice sites and nodes never move, so part of the rounding does not either."""
    around, firmly = doubt.around, 10**5 if doubt.answer.query.wants_coefficients else 10**4
    return not all(
        any(around.is_steady(k, move, factor) for k in doubt.positions)
        for move, factor in ((NEAR, firmly), (FAR, 100))
    )


def shared_rounding(doubt: Doubt) -> bool:
    """It is worked out together with an erratic number: another coefficient, or its anchor."""
    answer, target = doubt.answer, doubt.answer.target
    nearest = [*doubt.around.answers(doubt.around.finest)]
    own, *scales = (target.scale_of(each.query) for each in (answer, *nearest))
    if any(100 * size(scale / own - 1) > 1 for scale in scales if scale):
        return True
    return answer.query.wants_list and not all(
        answer.problem.is_right(k, size(at(each.numbers or [], k) - at(answer.numbers or [], k)))
        for each in nearest[:1]
        for k in answer.doubtful
    )


CAUSES_OF_STEADY_ROUNDING = (
    pinned_parameter,
    absorption,
    overflow,
    weak_bias,
    shared_rounding,
)


# Of a sudden error


def sudden_overflow(onset: Onset) -> bool:
    """Overflow sets in at once too. But not with a wrong number at the same n for all input.

    And it gets worse further up, unlike a wrong branch that is there to avoid it.
    """
    answer = onset.answer
    if answer.target.may_leave_range(answer.query):
        may_overflow = bool(answer.blanks) or onset.is_absent_elsewhere
    else:
        may_overflow = onset.is_local and noise.overflows(answer.query, answer.target.bits)
    return may_overflow and not stays_level(onset)


def not_borne_out(onset: Onset) -> bool:
    """At ordinary input the step is not there, and on the way to it the error fades by degrees.

    Near q = 1 a series keeps more digits and a fault may cost more, so an ordinary q can hide the
    step. Such a q is then kept, and as under a pin only a lone step counts.
    """
    if onset.extent is not None:
        return False
    is_near_one = HIGH_Q[0] < onset.answer.query.system.parameters.get("q", 0) <= HIGH_Q[1]
    is_sharp = is_near_one and onset.has_small_step and is_lone_step(onset)
    return not (is_sharp and onset.has_its_steps_at_its_own_q())


def steep_input(onset: Onset) -> bool:
    """Input that cannot be made easy, such as a pinned q, may cost many digits in a step.

    But then not in one step alone, unless that one absorbed all that there was to lose.
    """
    answer = onset.answer
    return (
        onset.is_held
        and (bool(answer.blanks and _may_absorb(answer)) or not is_lone_step(onset))
        and answer.is_within_noise(answer.doubtful | answer.blanks)
    )


def nothing_to_compare(onset: Onset) -> bool:
    """Without a small step, or other input to confirm it at, only the noise model can tell.

    At pinned values such as 1/2, floats are exact up to some degree, and then lose digits at once.
    """
    answer, query = onset.answer, onset.answer.query
    was_exact = any(map(exponents.is_binary, query.system.parameters.values()))
    is_alone = was_exact and not answer.target.offer.movable(query) and answer.digits >= 1
    has_no_step = not onset.has_small_step and not onset.is_local
    # With each index, an algorithm that the model lacks may fall further behind it.
    margin = SAFETY if onset.steps and has_no_step else 1
    errors = {k: answer.errors[k] / margin for k in answer.doubtful | answer.blanks}
    return (is_alone or has_no_step) and answer.noise_reaches(errors, Breadth.ANY)


def bad_luck(onset: Onset) -> bool:
    """Large terms may cancel exactly at most input, and leave an error at the rest.

    That is at single floats, or at input so extreme that it alone makes the terms large.
    """
    answer = onset.answer
    positions = answer.doubtful | answer.blanks
    if not onset.is_local or not answer.is_within_noise(positions, Breadth.USUAL):
        return False
    return onset.is_isolated or _may_absorb(answer) or _is_beyond_ordinary_noise(answer)


def _is_beyond_ordinary_noise(answer: Answer) -> bool:
    """Whether no usual algorithm would lose as many digits at ordinary input."""
    if noise.overflows(answer.query, answer.target.bits):  # then the model says nothing here
        return False
    ordinary = next(answer.at_ordinary_input(DRAWS))
    share = fmpq(1, 10 ** round(answer.digits))
    errors = {k: share * size for k, size in enumerate(ordinary.problem.sizes)}
    return not any(ordinary.noise_reaches({k: e}, Breadth.USUAL) for k, e in errors.items() if e)


def _may_absorb(answer: Answer) -> bool:
    return exponents.may_absorb(answer.query, answer.target.bits, FAR)


def _is_one_factor(doubt: Doubt) -> bool:
    """Whether a value is wrong by the same factor at other parameters, as no rounding is.

    Not all of the others need agree, since some may lie outside the place of a fault.
    """

    def factor(each: Answer) -> Number:
        return at(each.numbers or [], 0) / (at(each.problem.truth, 0) or 1)

    answer, query, target = doubt.answer, doubt.answer.query, doubt.answer.target
    # A parameter that vanishes from every sum varies no more than a pinned one does.
    is_fixed = target.offer.has_fixed_parameters(query) or exponents.is_swamped(query, target.bits)
    if query.wants_list or is_fixed:
        return False
    if size((own := factor(answer)) - 1) < SAFETY * answer.problem.margin:
        return False
    tolerance = min(size(own), size(own - 1)) / (SAME_IF_ABSORBING if absorption(doubt) else SAME)
    alike = (each for each in doubt.around.further_off() if size(factor(each) - own) < tolerance)
    return len([*islice(alike, FACTORS)]) == FACTORS
