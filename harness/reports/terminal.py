"""The report in a terminal."""

from collections.abc import Iterator
from typing import TextIO

from rich.console import Console
from rich.table import Table
from rich.text import Text

from miopspec.harness.reports import accuracy, contents
from miopspec.harness.reports.text import printable_report, spelled_for
from miopspec.harness.run.results import Counterexample, Entry, Report
from miopspec.reference.families import FAMILIES

STYLES = {
    "pass": "green",
    "fail": "bold red",
    "known": "yellow",
    "unchecked": "yellow",
    "undeclared": "dim",
    "unfinished": "dim",
    "inapplicable": "dim",
    "conforms": "bold green",
    "does not conform": "bold red",
    "no verdict": "bold yellow",
}
NARROWEST = 80
"""A narrower terminal wraps the table's lines, which is better than losing cells."""
NARROWEST_COLUMN = 5


def show_report(report: Report, stream: TextIO, *, plain: bool = False) -> None:
    """`plain` is without colour, whatever the environment says."""
    page = _Page(stream, plain)
    with page.console.capture() as captured:
        _show(printable_report(report), page)
    stream.write(captured.get())  # on a closed pipe Rich would exit with 1, which is a verdict


def _show(report: Report, page: "_Page") -> None:
    facts = contents.run_facts(report)
    page.prose(facts.pop("target"), "bold")
    versions = facts.pop("versions")
    page.prose("; ".join(f"{name}: {fact}" for name, fact in facts.items()), "dim")
    page.prose(versions, "dim")
    for told in report.counterexamples:
        _show_counterexample(told, page)
    if report.entries:
        _show_grid(report, page)
    if report.losses:
        _show_accuracy(report, page)
    page.line()
    page.prose(contents.tally(report))
    for remark in contents.remarks(report):
        page.prose(f"Note: {remark}", "yellow")
    if declined := report.declined:
        page.line("A request that it declined:")
        page.line(declined.request, "cyan")
        _show_stderr(declined.stderr, page)
    if instead := report.instead:
        page.line()
        page.prose(contents.offer_of(instead), "bold")
        page.line(f"  {instead.line}", "cyan")
    page.line()
    page.line(report.summary, STYLES[report.verdict])


class _Page:
    """Rich is given only `Text`, so it finds no markup in what a target wrote."""

    def __init__(self, stream: TextIO, plain: bool) -> None:
        self.console = Console(
            file=stream,
            markup=False,
            emoji=False,
            highlight=False,
            force_jupyter=False,
            color_system=None if plain else "auto",
        )
        self.width = max(self.console.width, NARROWEST) if stream.isatty() else NARROWEST
        self.console.width = self.width

    def prose(self, words: str, style: str = "") -> None:
        for line in self._text(words, style).wrap(self.console, self.width):
            line.rstrip()
            self.console.print(line)

    def line(self, words: str = "", style: str = "") -> None:
        """Never wrapped, so that it can be copied."""
        self.console.print(self._text(words, style), soft_wrap=True)

    def table(self, headings: list[str], rows: list[list[Text]]) -> None:
        spelled = (spelled_for(self.console.encoding, heading) for heading in headings)
        table = Table(*spelled, box=None, padding=(0, 1, 0, 0), pad_edge=False)
        for column in table.columns[1:]:
            column.justify, column.min_width = "right", NARROWEST_COLUMN
        for row in rows:
            table.add_row(*row)
        self.console.print(table)

    def _text(self, words: str, style: str) -> Text:
        return Text(spelled_for(self.console.encoding, words), style)


def _show_counterexample(told: Counterexample, page: _Page) -> None:
    page.line()
    page.prose(contents.heading(told), "bold red")
    page.prose(f"Required: {told.statement}")
    page.prose(f"Found: {told.message}")
    for request in [*told.requests, *told.evals]:
        page.line(request, "cyan")
    for line in contents.value_lines(told.values):
        page.line(f"  {line}")
    if told.diagnosis:
        page.prose(f"Diagnosis: {told.diagnosis}", "bold")
    _show_stderr(told.stderr, page)
    page.line("To repeat:")
    page.line(f"  {told.repeat}", "cyan")
    if told.also_in:
        page.prose(f"Fails alike for {', '.join(told.also_in)}.")


def _show_stderr(stderr: str, page: _Page) -> None:
    if stderr:
        page.line("The end of its stderr:")
        for line in stderr.split("\n"):
            page.line(f"  | {line}", "dim")


def _show_grid(report: Report, page: _Page) -> None:
    names, idle = contents.families(report), contents.idle(report)
    grid = contents.grid(report, without=idle)
    short = {name: FAMILIES[name].short_name for name in names}
    fits = max(map(len, [*grid, *idle])) + sum(len(name) + 1 for name in names) <= page.width
    rows = [[Text(r), *map(_cell, row)] for r, row in grid.items()]
    page.line()
    page.table(["requirement", *(names if fits else short.values())], rows)
    page.line()
    if not fits:
        page.prose("  ".join(f"{short[name]}={name}" for name in names), "dim")
    for mark in contents.legend(grid.values()).values():
        page.line(f"{mark.sign:>5}  {mark.meaning}", "dim")
    if idle:
        page.prose(contents.left_out(idle), "dim")


def _cell(entry: Entry | None) -> Text:
    return Text(contents.MARKS[entry.status].sign, STYLES[entry.status]) if entry else Text()


def _show_accuracy(report: Report, page: _Page) -> None:
    for title, headings, rows in accuracy.brief_tables(report):
        page.line()
        page.prose(title, "bold")
        for head, *body in _pieces([headings, *rows], page.width):
            page.table(head, [[*map(Text, row)] for row in body])
    for case in accuracy.worst_first(report)[:1]:
        page.line()
        page.prose(accuracy.worst_heading(case), "bold")
        page.line(case.request, "cyan")
        for line in contents.value_lines(accuracy.worst_values(case)):
            page.line(f"  {line}")
    page.prose(accuracy.bound(report), "dim")


def _pieces(rows: list[list[str]], width: int) -> Iterator[list[list[str]]]:
    """A table that is too wide, as several with the same first column."""
    first, *others = (max(NARROWEST_COLUMN, *map(len, c)) for c in zip(*rows, strict=True))
    step = (width - first) // (max(others) + 1)
    for start in range(1, len(others) + 1, step):
        yield [[row[0], *row[start : start + step]] for row in rows]
