"""From a failed case to what a person needs in order to fix it."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from miopspec.harness.protocol.functions import Function, scaled
from miopspec.harness.protocol.messages import fields_of, line_of
from miopspec.harness.protocol.program import Program
from miopspec.harness.protocol.target import BadReply, Broken, Target
from miopspec.harness.run.explain.command_lines import eval_command
from miopspec.harness.run.explain.diagnosis import diagnose, repeats_when_fresh
from miopspec.harness.run.explain.diagnosis.samples import fewest_digits
from miopspec.harness.run.judge.probe import Mismatch
from miopspec.harness.run.plan.tasks import Task
from miopspec.harness.run.results import Counterexample, FailedCell
from miopspec.oracle.balls.rounding import decimals
from miopspec.oracle.floats.conditioning import listed
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS
from miopspec.oracle.query import Query
from miopspec.oracle.reading.numerals import Numeral, abridged, write_number
from miopspec.reference.equations import MARKED
from miopspec.reference.numbers.composite import Number
from miopspec.reference.words import is_word
from miopspec.spec.limits import LONGEST_VALUE
from miopspec.spec.requirements import (
    FORM_EQUATIONS,
    REQUIREMENTS,
    WORD_EQUATIONS,
    Kind,
    Requirement,
)

MOST_EVALS = 3
"""An identity may rest on dozens of requests, which differ only in the point."""
WRONG_WITHOUT_STATE = (
    "it is wrong in a fresh process too, so the fault is in the formula, not state"
)


class Finding(NamedTuple):
    case: Query
    error: Mismatch | BadReply | Broken
    requests: list[Query]
    cell: FailedCell | None = None

    @property
    def is_mismatch(self) -> bool:
        """Whether the target gave an answer, and not an error or a breakdown."""
        return isinstance(self.error, Mismatch)

    @property
    def is_gross(self) -> bool:
        """False only for an answer that shares its first digits with the reference's."""
        values = self.error.values if isinstance(self.error, Mismatch) else {}
        if not {"target", "reference"} <= values.keys():
            return True
        got, true = listed(values["target"]), listed(values["reference"])
        return not (got and any(true)) or fewest_digits(got, true) < FEWEST_DIGITS


@contextmanager
def dispensable(step: str) -> Iterator[None]:
    """For what only shrinks or explains a failure. A bug there must not lose the failure."""
    try:
        yield
    except Exception as error:
        logging.getLogger("miopspec").warning("a bug in miopspec cut short %s: %r", step, error)


def counterexample(task: Task, finding: Finding, target: Target, diagnosed: bool) -> Counterexample:
    requirement, error = REQUIREMENTS[task.requirement], finding.error
    told = Counterexample(
        requirement=requirement.id,
        family=task.cell.family,
        statement=requirement.statement,
        equations=_equations(requirement, (finding.requests or [finding.case])[-1]),
        kind="bad reply",
        message=str(error),
        requests=[],
        is_gross=finding.is_gross,
        M=finding.case.M,
        degree=finding.case.degree,
    )
    if isinstance(error, Broken):
        told.kind, told.stderr = "broken", error.stderr
    elif isinstance(error, Mismatch):
        bits = target.hello.float_bits
        told.kind, told.message = "mismatch", error.message
        with dispensable("the values"):
            values = _as_written(error, finding, target)
            told.values = {label: shown(value, bits) for label, value in values.items()}
    asked = finding.requests
    with dispensable("the diagnosis"):
        if asked and not isinstance(error, Broken):
            asked = _diagnose(told, finding, target, diagnosed)
    told.requests = [line_of({"id": k, **fields_of(query)}) for k, query in enumerate(asked, 1)]
    with dispensable("the commands"):
        shown_too = [*dict.fromkeys(asked)][-MOST_EVALS:]
        if isinstance(target, Function):
            shown_too = [*map(target.convention.own, shown_too)]
        told.evals = [eval_command(query, target.hello.normalisation) for query in shown_too]
    return told


def _as_written(error: Mismatch, finding: Finding, target: Target) -> Mapping[str, Number]:
    """A function's answer as it gave it, such as T_n and not the Jacobi polynomial behind it."""
    if not (isinstance(target, Function) and "target" in error.values):
        return error.values
    factor = target.convention.factor(error.query or finding.requests[-1], target.hello)
    return {label: scaled(value, 1 / factor) for label, value in error.values.items()}


def _diagnose(told: Counterexample, finding: Finding, target: Target, in_full: bool) -> list[Query]:
    """Gives the requests that show the fault, which may be fewer than were thought to."""
    error, asked = finding.error, finding.requests
    is_about_state = REQUIREMENTS[told.requirement].kind is Kind.STATE
    if not isinstance(error, Mismatch):
        told.diagnosis = diagnose(target, asked[-1]) if in_full else ""
    elif "target" in error.values and (in_full or is_about_state):
        query = error.query or asked[-1]
        repeats = repeats_when_fresh(target, query, error.values["target"])
        if repeats is False:
            told.diagnosis = "It has state: a fresh process gives another answer to this request."
        elif repeats and is_about_state and not _keeps_its_process(target):
            told.message, asked = WRONG_WITHOUT_STATE, [query]
        if repeats and in_full:
            told.diagnosis = diagnose(target, query)
    return asked


def _keeps_its_process(target: Target) -> bool:
    return isinstance(target, Program) and target.is_in_caller


def _equations(requirement: Requirement, query: Query) -> str:
    family = type(query.system)
    formula = getattr(family, requirement.formula, None)
    own = ", ".join(f"({number})" for number in MARKED if formula in MARKED[number])
    if is_word(query.form or ""):
        return WORD_EQUATIONS[family.section]
    of_form = FORM_EQUATIONS.get((family.section, query.form or ""))
    return own or of_form or requirement.equations.get(family.section, "")


def shown(value: Number, bits: int | None) -> str:
    if isinstance(value, list):
        return abridged(f"[{', '.join(shown(each, bits) for each in value)}]", LONGEST_VALUE)
    if isinstance(value, int):
        return str(value)
    if bits:
        return _complex(list(decimals(value, bits * 3 // 10 + 2)))
    exact = abridged(_complex(write_number(value)), LONGEST_VALUE)
    return (
        exact if len(exact) < 30 else f"{_complex(list(decimals(value, 10)))}, or exactly {exact}"
    )


def _complex(numeral: Numeral) -> str:
    real, imaginary = (numeral, "0") if isinstance(numeral, str) else numeral
    return real if imaginary == "0" else f"({real}) + ({imaginary})i"
