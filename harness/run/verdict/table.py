"""The table of checks, and the counterexamples that are told beside it."""

from dataclasses import dataclass

from msgspec.structs import replace

from miopspec.harness.protocol.messages import Hello
from miopspec.harness.run.explain.command_lines import repeat_command
from miopspec.harness.run.explain.counterexamples import WRONG_WITHOUT_STATE
from miopspec.harness.run.known.excuses import Key, Known
from miopspec.harness.run.options import Options
from miopspec.harness.run.plan.offers import why_never_asked
from miopspec.harness.run.plan.tasks import (
    has_meaning,
    offered_ops,
    selected_families,
    selected_requirements,
)
from miopspec.harness.run.results import Counterexample, Entry, Status
from miopspec.harness.run.verdict.evidence import Evidence
from miopspec.reference.families import FAMILIES
from miopspec.spec.requirements import REQUIREMENTS, Kind

NO_BOUND = "the digits were measured, but without --max-loss none are required"


@dataclass
class Table:
    hello: Hello
    options: Options
    known: Known
    evidence: dict[Key, Evidence]

    def entries(self) -> list[Entry]:
        return [
            Entry(requirement=r.id, family=family, status=status, counts=evidence.counts, note=note)
            for r in selected_requirements(self.hello, self.options)
            for family in selected_families(self.hello, self.options)
            if FAMILIES[family].section in r.sections
            for evidence in [self.evidence[r.id, family]]
            for status, note in [self._status((r.id, family))]
        ]

    def _status(self, key: Key) -> tuple[Status, str]:
        requirement, evidence = REQUIREMENTS[key[0]], self.evidence[key]
        if evidence.failures:
            failure, cause = evidence.worth_telling()[0], self._cause(key)
            return (
                "fail",
                f"follows from {cause}" if cause else failure.diagnosis or failure.message,
            )
        if evidence.failed_cells:
            return "known", self.known[key].reason
        if not has_meaning(requirement, self.hello):
            return "inapplicable", ""
        if not evidence.is_complete:
            return "unfinished", ""
        if requirement.kind is Kind.ACCURACY and self.options.max_loss is None:
            return "inapplicable", NO_BOUND
        if (counts := evidence.counts).passed:
            return "pass", ""
        if counts.declined or counts.inconclusive:
            return "unchecked", evidence.decline_reason
        for op in offered_ops(requirement, key[1], self.hello) if requirement.is_agreement else ():
            if reason := why_never_asked(self.hello, op):
                return "inapplicable", reason
        return "undeclared", ""

    def _cause(self, key: Key) -> str | None:
        """The failed agreement that the failure of another check follows from."""
        requirement, failure = REQUIREMENTS[key[0]], self.evidence[key].failures[0]
        has_state = requirement.kind is Kind.STATE and failure.message != WRONG_WITHOUT_STATE
        if requirement.is_agreement or has_state:
            return None
        agreements = (r.id for r in REQUIREMENTS.values() if r.is_agreement)
        return next((r for r in agreements if self.evidence[r, key[1]].failures), None)

    def counterexamples(self, entries: list[Entry]) -> list[Counterexample]:
        """A fault that several families share is told once."""
        told: dict[object, Counterexample] = {}
        for entry in entries:
            if entry.status != "fail" or self._cause(key := (entry.requirement, entry.family)):
                continue
            for failure in self.evidence[key].worth_telling():
                if (fault := _fault_of(failure)) not in told:
                    repeat = repeat_command(self.options, failure)
                    told[fault] = replace(failure, repeat=repeat, also_in=[])
                elif entry.family not in (told[fault].family, *told[fault].also_in):
                    told[fault].also_in.append(entry.family)
        return list(told.values())


def _fault_of(failure: Counterexample) -> object:
    """What two failures must share to be the same fault: their kind, and where they begin."""
    if failure.kind == "broken":
        return failure.message
    begins = failure.requirement, failure.is_gross, failure.M, failure.degree
    if failure.diagnosis:
        return *begins, failure.kind, failure.diagnosis.split(":")[0]
    return *begins, failure.message, FAMILIES[failure.family].section
