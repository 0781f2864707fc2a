"""The report in a terminal."""

from typing import TextIO

from miopspec.harness.results import Report


def printable(text: str) -> str:
    return text


class Progress:
    def __init__(self, total: int) -> None: ...
    def advance(self, *, failed: bool) -> None: ...
    def close(self) -> None: ...


def show_report(report: Report, stream: TextIO) -> None:
    for each in [*report.counterexamples, *report.notes, report.counts, report.summary]:
        print(each, file=stream)
    print([(e.requirement, e.family, e.status) for e in report.entries if e.status == "unchecked"])
