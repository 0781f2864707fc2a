"""How an error goes on, on either side of the step at which it sets in.

A wrong branch costs its digits once. Rounding that looks sudden is either steep, and costs more at
the steps beside it, or unlucky, and gives digits back there. Overflow only gets worse.
"""

from collections.abc import Iterable

from miopspec.harness.run.judge.float_answer import Answer
from miopspec.harness.run.judge.onset import LONG_STEP, Onset, step_of
from miopspec.oracle.floats.axes import Axis

REACH = 3
"""The answers on each side of a step that are looked at."""


def is_lone_step(onset: Onset) -> bool:
    """Whether the error is about the same for a few answers below the step, and for a few above.

    It is not if the target may not be asked above. Where good answers turn straight into junk, the
    junk may vary, since what is read past the end of a table has any size.
    """
    answer, step = onset.answer, step_of(onset.answer.target.bits)
    if (axis := _main_axis(onset)) is None:
        return True
    *lower, own = axis.heights(answer.query)
    below = _answers_at(axis, answer, lower[-REACH:])
    above = _answers_at(axis, answer, range(own, own + REACH + 1))
    if len(above) <= REACH or not _is_level(below, step):
        return False
    gap = min(each.distance for each in above) - max(each.distance for each in below)
    is_cliff = len(below) == REACH and _is_level(below, step / 2) and gap >= LONG_STEP * step
    is_junk = all(each.digits < 1 for each in above)
    return (is_cliff and is_junk) or (gap >= step / 2 and _is_level(above, step))


def stays_level(onset: Onset) -> bool:
    """Whether the error leaves digits, and about as many a quarter higher up."""
    answer = onset.answer
    if (axis := _main_axis(onset)) is None or answer.digits < 1:
        return False
    own = axis.heights(answer.query)[-1]
    above = _answers_at(axis, answer, [own + own // 4 + REACH])
    return any(each.digits >= max(answer.digits - 1, 1) for each in above)


def _main_axis(onset: Onset) -> Axis | None:
    """Of the whole numbers at which the error has a step, such as n and the site, the largest.

    On another, a step may merely lead from an exact constant to the first value that is rounded.
    """
    return max(onset.steps, key=lambda axis: axis.heights(onset.answer.query)[-1], default=None)


def _answers_at(axis: Axis, answer: Answer, heights: Iterable[int]) -> list[Answer]:
    own = axis.heights(answer.query)[-1]
    queries = (axis.at(answer.query, each) for each in heights if axis.can_rise or each <= own)
    return [*filter(None, map(answer.elsewhere, queries))]


def _is_level(answers: list[Answer], step: float) -> bool:
    """A zero or NaN is off by 100%, but beside numbers it is a change all the same."""
    distances = [each.distance for each in answers]
    return max(distances) - min(distances) < step and len({not each.blanks for each in answers}) < 2
