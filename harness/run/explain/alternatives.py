"""Another declaration, under which a function that failed would pass.

A function's hello is mostly our guess: doubles, the usual normalisation and the whole range. Each
other guess is tried by running the agreement tasks again. A fault in a few places often fits one of
them too, so only a failure that looks like a convention gets a suggestion.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace

import msgspec

from miopspec.harness.protocol.declarations import Fields, overlaid
from miopspec.harness.protocol.functions import Function
from miopspec.harness.protocol.messages import Hello, validated
from miopspec.harness.protocol.target import BadReply, Declined, Target, Unreadable
from miopspec.harness.run.explain.command_lines import declaring
from miopspec.harness.run.explain.proposal import narrower_offer
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.tasks import Task, plan
from miopspec.harness.run.results import Alternative, Counterexample, Outcome
from miopspec.harness.run.search import TaskRun
from miopspec.oracle.floats.noisy import DOUBLE_BITS
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number
from miopspec.spec.requirements import REQUIREMENTS
from miopspec.strategies.cells import Cell

SINGLE_BITS = 24
LOW_DEGREES = (1, 2, 3)
"""A convention shows at two of these at least: (−1)ⁿ spares one, and so does a monic Legendre."""
REFUSAL = re.compile(r"error on valid input: (ValueError|AssertionError|TypeError)\b")
"""How a function usually rejects input that it is not meant for."""


def alternative(
    target: Function, options: Options, failures: Sequence[Counterexample]
) -> Alternative | None:
    trial = _Trial(target, options)
    with closing(trial), suppress(Unreadable):
        for reason, fields in trial.guesses(failures):
            if trial.passes(fields):
                return Alternative(reason, declaring(options, fields))
    return None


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
        if not any(each.kind == "mismatch" for each in failures) or not self._is_widespread():
            return
        scales: list[tuple[str, Fields]] = [
            (reason, {"normalisation": name})
            for name, reason in _NORMALISATIONS.items()
            if name != self._hello.normalisation and self._target.convention.record.is_scaled
        ]
        precisions: list[tuple[str, Fields]] = [
            (f"Its answers are right to {name} precision", {"arithmetic": "float", "bits": bits})
            for name, bits in (("double", DOUBLE_BITS), ("single", SINGLE_BITS))
            if bits < (self._hello.float_bits or bits + 1)
        ]
        # A rounded constant is a factor too, so the precisions go before the loosest normalisation.
        yield from scales[:-1] + precisions + scales[-1:]

    def passes(self, fields: Fields) -> bool:
        declared = msgspec.json.decode(msgspec.json.encode(self._hello))
        self._target.hello = validated(overlaid(declared, fields), Hello)
        passed = 0
        for outcome in self._outcomes(plan(self._target.hello, self._options)):
            if outcome.failure:
                self.close()
                return False
            passed += outcome.counts.passed
        return passed > 0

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
