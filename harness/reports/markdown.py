"""The report as GitHub's Markdown, for a job summary or a pull request."""

import re
from collections.abc import Iterator

from miopspec.harness.reports import accuracy, contents
from miopspec.harness.reports.text import printable_report
from miopspec.harness.run.results import Counterexample, Entry, Report

# Besides markup: what GitHub makes into links, mentions, emoji and formulas.
_ACTIVE = re.compile(r"[\\`*\[\]<>&|~#!$@]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.", re.I)


def as_markdown(report: Report) -> str:
    return "\n\n".join(_blocks(printable_report(report))) + "\n"


def _blocks(report: Report) -> Iterator[str]:
    yield f"# miopspec: {_text(report.target.name)}"
    yield f"**Verdict:** {_text(report.summary)}"
    facts = contents.run_facts(report)
    yield "\n".join(f"- {name}: {_text(fact)}" for name, fact in facts.items())
    if instead := report.instead:
        yield _text(contents.offer_of(instead))
        yield _verbatim(instead.line)
    for told in report.counterexamples:
        yield from _counterexample(told)
    if report.entries:
        yield "## Requirements"
        rows = [[name, *map(_cell, row)] for name, row in contents.grid(report).items()]
        yield _table(["requirement", *contents.families(report)], rows)
        legend = contents.legend(contents.grid(report).values())
        yield "; ".join(f"`{mark.sign}` {mark.meaning}" for mark in legend.values())
    yield contents.tally(report)
    for remark in contents.remarks(report):
        yield f"Note: {_text(remark)}"
    if declined := report.declined:
        yield "A request that it declined:"
        yield _verbatim(declined.request)
        yield from _stderr(declined.stderr)
    if report.losses:
        yield from _accuracy(report)


def _accuracy(report: Report) -> Iterator[str]:
    yield "## Accuracy"
    yield accuracy.bound(report)
    for title, headings, rows in (accuracy.whole_table(report), accuracy.digits_table(report)):
        yield f"{title}:"
        yield _table(headings, rows)
    for case in accuracy.worst_first(report):
        yield _text(accuracy.worst_heading(case))
        values = contents.value_lines(accuracy.worst_values(case))
        yield _verbatim("\n".join([case.request, *values]))


def _counterexample(told: Counterexample) -> Iterator[str]:
    yield f"## {_text(contents.heading(told))}"
    yield f"Required: {_text(told.statement)}"
    yield f"Found: {_text(told.message)}"
    if lines := [*told.requests, *told.evals, *contents.value_lines(told.values)]:
        yield _verbatim("\n".join(lines))
    if told.diagnosis:
        yield f"**Diagnosis:** {_text(told.diagnosis)}"
    yield from _stderr(told.stderr)
    yield "To repeat:"
    yield _verbatim(told.repeat)
    if told.also_in:
        yield f"Fails alike for {', '.join(told.also_in)}."


def _stderr(log: str) -> list[str]:
    return ["The end of its stderr:", _verbatim(log)] if log else []


def _cell(entry: Entry | None) -> str:
    if entry is None:
        return ""
    sign = contents.MARKS[entry.status].sign
    return f"**{sign}**" if entry.status == "fail" else sign


def _table(headings: list[str], rows: list[list[str]]) -> str:
    rule = ["---"] + [":-:"] * (len(headings) - 1)
    return "\n".join(f"| {' | '.join(row)} |" for row in [headings, rule, *rows])


def _text(words: str) -> str:
    """For the middle of a line."""
    return _ACTIVE.sub(r"\\\g<0>", words)


def _verbatim(lines: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", lines))])
    return f"{fence}\n{lines}\n{fence}"
