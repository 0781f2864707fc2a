"""Where an error begins, on the way from a case down to the easiest input.

Rounding costs digits gradually, so on that way its error fades. A wrong branch, table or cut-off
sets in at once: its error stays as it is, and then vanishes in a single step or never. That tells
the two apart with no model of the target's algorithm.
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from math import inf, sqrt

from miopspec.harness.run.judge.float_answer import Answer
from miopspec.oracle.floats.axes import AXES, Axis
from miopspec.oracle.floats.digits import digits_of

DRAWS, VOTES = 12, 8
"""Of so many draws of ordinary input, so many must bear a sudden error out."""
LONG_STEP = 1.5
"""Times as many digits must be lost in a step that is not small."""
HALVINGS = 16
"""Of the way to ordinary input. They narrow it to a thousandth of the distance gone."""
BESIDE_THE_END = (1.01, 1.02, 1.03)
"""The factors on that distance at which both sides are asked again."""


class _Gradual(Exception):
    """The error fades by degrees."""


class _Unanswered(Exception):
    """A case on the way may not be asked, or has no answer."""


@dataclass
class Onset:
    """The simplest case that has a sudden error."""

    answer: Answer
    steps: dict[Axis, Answer]
    """The far better answers one step down, on each axis that goes further down."""
    is_held: bool = False
    """Whether the offer kept a parameter or an axis from being made easy."""

    @cached_property
    def extent(self) -> float | None:
        """The share of the way to ordinary input at which the error ends, or infinity.

        None if ordinary input does not bear it out. Telling takes many requests.
        """
        try:
            return _extent(self)
        except _Gradual:
            return None

    def has_its_steps_at_its_own_q(self) -> bool:
        """Whether the same steps show with q kept, and ordinary values for the other inputs."""
        drawn = self.answer.at_ordinary_input(DRAWS, keeping=["q"])
        alike = (each for each in drawn if _steps_down(each, [*self.steps]) is not None)
        return len([*islice(alike, VOTES)]) == VOTES

    @property
    def is_absent_elsewhere(self) -> bool:
        return any(_is_step(self.answer, each) for each in self.answer.at_ordinary_input(DRAWS))

    @property
    def is_local(self) -> bool:
        return self.extent is not None and self.extent < inf

    @property
    def has_small_step(self) -> bool:
        return any(_are_adjacent(self.answer, below) for below in self.steps.values())

    @property
    def is_isolated(self) -> bool:
        """Whether the error ends within the last ten bits of the input."""
        return (self.extent or 1) < 2.0 ** (10 - min(self.answer.target.bits, 100))


def step_of(bits: int) -> float:
    """The digits that make a step sudden: 4 for doubles, 3 for float32 and 2 for float16."""
    return min(max(digits_of(bits) / 4, 3), 0.6 * digits_of(bits))


def sudden_onset(answer: Answer) -> Onset | None:
    """None if the error is small, or fades by degrees along any axis."""
    try:
        onset = _descend(answer)
        return onset if answer.target.offer.is_regular(onset.answer.query) else None
    except _Gradual:
        return None


def _descend(answer: Answer) -> Onset:
    """Lowers one whole number after another, as far as the error lasts."""
    ends, is_held = [], bool(answer.target.offer.pinned)
    for axis in AXES:
        _require_large_error(answer)
        try:
            answer, has_step = _lowest_on(axis, answer)
        except _Unanswered:
            is_held = True
        else:
            ends += [axis] * has_step
    _require_large_error(answer)
    if (steps := _steps_down(answer, ends)) is None or not answer.doubtful | answer.blanks:
        raise _Gradual
    return Onset(answer, steps, is_held)


def _require_large_error(answer: Answer) -> None:
    if answer.problem.all_digits - answer.digits < step_of(answer.target.bits):
        raise _Gradual


def _lowest_on(axis: Axis, answer: Answer) -> tuple[Answer, bool]:
    """The lowest answer that has the error, and whether a sudden step lies below it."""
    heights = axis.heights(answer.query)
    if len(heights) < 2:
        return answer, False

    def at_height(height: int) -> Answer:
        return _answered(answer.elsewhere(axis.at(answer.query, height)))

    (high, bad), (low, good) = (heights[-1], answer), (heights[0], at_height(heights[0]))
    if not _is_step(bad, good):
        return good, False
    while high - low > 1:
        height = (low + high) // 2
        if _is_in_first_half(bad, middle := at_height(height), good):
            low, good = height, middle
        else:
            high, bad = height, middle
    return bad, True


def _steps_down(answer: Answer, axes: list[Axis]) -> dict[Axis, Answer] | None:
    """The answers one step down on each axis, if all of those steps are sudden."""
    steps = {}
    for axis in axes:
        if len(heights := axis.heights(answer.query)) > 1:
            below = answer.elsewhere(axis.at(answer.query, heights[-2]))
            if below is None or not _is_step(answer, below, _least_step(answer, below)):
                return None
            steps[axis] = below
    return steps


def _extent(onset: Onset) -> float | None:
    """At ordinary input the error must have the same steps, or have ended at once on the way."""
    answer, votes, extent = onset.answer, 0, inf
    if not answer.target.offer.movable(answer.query):
        return extent
    for drawn, ordinary in enumerate(answer.at_ordinary_input(DRAWS), 1):
        if _is_step(answer, ordinary):
            with suppress(_Unanswered):
                extent = min(extent, _end_of_error(answer, ordinary))
                votes += 1
        elif ordinary.doubtful | ordinary.blanks:
            votes += _steps_down(ordinary, [*onset.steps]) is not None
        if votes == VOTES or drawn - votes > DRAWS - VOTES:
            break
    return extent if votes == VOTES else None


def _end_of_error(answer: Answer, ordinary: Answer) -> float:
    """The share of the way to ordinary input at which the error ends at once."""

    def at_share(share: float) -> Answer:
        query = answer.target.offer.towards(answer.query, ordinary.query, min(share, 1))
        return _answered(answer.elsewhere(query))

    (near, bad), (far, good) = (2.0 ** -min(answer.target.bits + 4, 120), answer), (1.0, ordinary)
    for halving in range(HALVINGS):
        # Then the logarithm is halved, since a fault may keep very close to a special value.
        share = (near + far) / 2 if halving < 2 else sqrt(near * far)
        if _is_in_first_half(bad, middle := at_share(share), good):
            far, good = share, middle
        else:
            near, bad = share, middle
    # Rounding is now and then lucky, and halving finds the luck. A true end is good on one side.
    for factor in BESIDE_THE_END:
        inside = bad if bad is answer else at_share(near / factor)  # a fault may be at one point
        if not _is_step(inside, at_share(far * factor)):
            raise _Gradual
    return far


def _is_in_first_half(bad: Answer, middle: Answer, good: Answer) -> bool:
    """Of the two halves of a step, whether the one next to the bad answer holds it."""
    if _is_step(bad, middle):
        return True
    if _is_step(middle, good):
        return False
    raise _Gradual


def _is_step(bad: Answer, good: Answer, steps: float = 1) -> bool:
    return good.digits - bad.digits >= steps * step_of(bad.target.bits)


def _least_step(answer: Answer, below: Answer) -> float:
    return 1 if _are_adjacent(answer, below) else LONG_STEP


def _are_adjacent(answer: Answer, below: Answer) -> bool:
    """One more index is never a small step, and nor is one that adds several degrees."""
    return answer.query.M == below.query.M and answer.query.degree - below.query.degree <= 1


def _answered(answer: Answer | None) -> Answer:
    if answer is None:
        raise _Unanswered
    return answer
