"""How a sudden error goes on, above the step at which it begins.

A wrong branch costs its digits once. Rounding that is steep enough to look sudden costs more with
each further step, and so does overflow.
"""

from miopspec.harness.run.judge.float_answer import Answer
from miopspec.harness.run.judge.onset import Onset, step_of
from miopspec.oracle.floats.axes import Axis

STEPS_UP = 3
"""Within which steep rounding loses as much again, even with some luck."""


def is_one_of_many_steps(onset: Onset) -> bool:
    """Whether the step before it or the next ones cost digits too, or cannot be asked."""
    if (axis := _main_axis(onset)) is None:
        return False
    above = (_raised(axis, onset.answer, by) for by in range(1, STEPS_UP + 1))
    return _is_worse_than_below(axis, onset.steps[axis]) or any(
        each is None or _has_grown(onset.answer, each, 1) for each in above
    )


def stays_level(onset: Onset) -> bool:
    """Whether the error leaves digits, and about as many a quarter higher up."""
    answer = onset.answer
    if (axis := _main_axis(onset)) is None or answer.digits < 1:
        return False
    above = _raised(axis, answer, STEPS_UP + _height(axis, answer) // 4)
    return above is not None and above.digits >= max(answer.digits - 1, 1)


def _main_axis(onset: Onset) -> Axis | None:
    """The one on which it stands highest.

    On another, a step may merely lead from an exact constant to the first value that is rounded.
    """
    axes = (axis for axis in onset.steps if axis.can_rise)
    return max(axes, key=lambda axis: _height(axis, onset.answer), default=None)


def _is_worse_than_below(axis: Axis, answer: Answer) -> bool:
    if len(axis.heights(answer.query)) < 2 or not answer.doubtful:
        return False
    below = _raised(axis, answer, -1)
    return below is not None and _has_grown(below, answer, 1 / 2)


def _has_grown(before: Answer, after: Answer, steps: float) -> bool:
    if after.blanks and not before.blanks:
        return True
    return after.distance - before.distance >= steps * step_of(after.target.bits)


def _raised(axis: Axis, answer: Answer, by: int) -> Answer | None:
    return answer.elsewhere(axis.at(answer.query, _height(axis, answer) + by))


def _height(axis: Axis, answer: Answer) -> int:
    return axis.heights(answer.query)[-1]
