"""Another declaration or call, under which a function that failed would pass.

A function's hello is mostly our guess: doubles, the usual normalisation and the whole range. Each
other guess is tried by running the agreement tasks again. A fault in a few places often fits one of
them too, so only a failure that looks like a convention gets a suggestion.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from functools import cached_property

import msgspec

from miopspec.harness.protocol.declarations import Fields, overlaid
from miopspec.harness.protocol.functions import Function
from miopspec.harness.protocol.messages import Hello, validated
from miopspec.harness.protocol.target import BadReply, Declined, DidNotStart, Target, Unreadable
from miopspec.harness.run.explain.command_lines import declaring
from miopspec.harness.run.explain.other_calls import Call, with_other_meanings, with_other_types
from miopspec.harness.run.explain.proposal import narrower_offer
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Task, plan
from miopspec.harness.run.results import Alternative, Counterexample, Outcome
from miopspec.harness.run.search import TaskRun
from miopspec.oracle.floats.noisy import DOUBLE_BITS
from miopspec.oracle.ops.record import Scaling
from miopspec.oracle.query import Query
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number
from miopspec.spec.requirements import REQUIREMENTS
from miopspec.strategies.cells import Cell

SINGLE_BITS = 24
LOW_DEGREES = (1, 2, 3)
"""A convention shows at two of these at least: (−1)ⁿ spares one, and so does a monic Legendre."""
REFUSAL = re.compile(r"error on valid input: (ValueError|AssertionError|TypeError)\b")
"""How a function usually rejects input that it is not meant for."""
WRONG_TYPE = re.compile(r"error on valid input: (TypeError|AttributeError|IndexError)\b")
"""How a function fails on a float, where it expects an int or an array."""


def alternative(
    target: Function, options: Options, failures: Sequence[Counterexample]
) -> Alternative | None:
    trial = _Trial(target, options)
    with closing(trial), suppress(Unreadable):
        for reason, fields in trial.guesses(failures):
            if trial.passes(fields):
                return Alternative(reason, declaring(options, fields))
        for call in trial.other_calls(failures):
            if found := _confirmed(call, target, options):
                return found
    return None


def _confirmed(call: Call, target: Function, options: Options) -> Alternative | None:
    """Generic input is enough, since a wrong call cannot fit that by chance. The line then finds
    whatever real fault there is."""
    options = replace(options, op=call.op or options.op)
    with (
        suppress(DidNotStart, InvalidInput, Unreadable),
        closing(target.called_as(call.expression, call.fields, options.op)) as other,
    ):
        for scale in ({}, {"normalisation": "any"}):
            with closing(_Trial(other, replace(options, profile="quick"))) as trial:
                if trial.passes(scale, only_generic=True):
                    line = declaring(replace(options, function=other.text), call.fields | scale)
                    return Alternative(call.reason, line)
    return None


def _is_generic(cell: Cell) -> bool:
    return not (cell.special or cell.special_point or cell.recipe or cell.in_textbook_range)


class _Trial:
    def __init__(self, target: Function, options: Options) -> None:
        self._target, self._hello = target, target.hello
        agreements = tuple(each.id for each in REQUIREMENTS.values() if each.is_agreement)
        self._options = replace(
            options,
            requirement=agreements,
            no_shrink=True,
            max_loss=None,
            examples=0,
            database=None,
        )

    def close(self) -> None:
        self._target.hello = self._hello

    def guesses(self, failures: Sequence[Counterexample]) -> Iterator[tuple[str, Fields]]:
        if any(REFUSAL.search(each.message) for each in failures):
            offer = narrower_offer(_Declining(self._target), self._hello.families, self._options)
            if offer and not offer.keys() & {"families", "ops"}:
                yield "It is right on all the input that it does not reject", offer
        if not any(each.kind == "mismatch" for each in failures) or not self._is_widespread:
            return
        record = self._target.convention.record
        scales: list[tuple[str, Fields]] = [
            (reason, {"normalisation": name})
            for name, reason in _NORMALISATIONS.items()
            if name != self._hello.normalisation and record.is_scaled
            if name != "monic" or record.scaling is not Scaling.FREE
        ]
        precisions: list[tuple[str, Fields]] = [
            (f"Its answers are right to {name} precision", {"arithmetic": "float", "bits": bits})
            for name, bits in (("double", DOUBLE_BITS), ("single", SINGLE_BITS))
            if bits < (self._hello.float_bits or bits + 1)
        ]
        # A rounded constant is a factor too, so the precisions go before the loosest normalisation.
        yield from scales[:-1] + precisions + scales[-1:]

    def other_calls(self, failures: Sequence[Counterexample]) -> Iterator[Call]:
        if any(WRONG_TYPE.search(each.message) for each in failures):
            yield from with_other_types(self._target)
        if any(each.is_gross and each.kind != "broken" for each in failures):
            calls = [*with_other_meanings(self._target)]
            if calls and (self._hello.ops != ("classical",) or self._is_widespread):
                yield from calls

    def passes(self, fields: Fields, *, only_generic: bool = False) -> bool:
        declared = msgspec.json.decode(msgspec.json.encode(self._hello))
        self._target.hello = validated(overlaid(declared, fields), Hello)
        passed, tasks = 0, plan(self._target.hello, self._options)
        if only_generic:
            tasks = [task for task in tasks if _is_generic(task.cell)]
        for outcome in self._outcomes(tasks):
            if outcome.failure:
                self.close()
                return False
            passed += outcome.counts.passed
        return passed > 0

    @cached_property
    def _is_widespread(self) -> bool:
        """Whether it fails at low degrees with generic input, and not just in some corner."""
        first = plan(self._hello, self._options)[0]
        plain = Cell(first.cell.family, first.cell.op, first.cell.scope, first.cell.shape)
        tasks = [replace(first, cell=replace(plain, degrees=(n, n)), seed=n) for n in LOW_DEGREES]
        return sum(bool(outcome.failure) for outcome in self._outcomes(tasks)) >= 2

    def _outcomes(self, tasks: Sequence[Task]) -> Iterator[Outcome]:
        return (TaskRun(task, self._target, self._options).outcome() for task in tasks)


_NORMALISATIONS = {
    "paper": "Its answers fit the usual normalisation",
    "monic": "Its answers fit a monic polynomial",
    "any": "Its answers are right up to a constant factor",
}


class _Declining:
    """The same `Target`, as if it declined what it rejects."""

    has_given_up = False

    def __init__(self, target: Target) -> None:
        self._target, self.hello = target, target.hello

    def ask(self, query: Query, *, may_crash: bool = False) -> Number:
        try:
            return self._target.ask(query, may_crash=may_crash)
        except BadReply as error:
            raise (Declined() if REFUSAL.search(str(error)) else error) from None

    def close(self) -> None:
        self._target.close()
