"""The report and the progress bar in a terminal."""

import io
import re
import sys

import pytest
from msgspec.structs import replace

from miopspec.harness.reports.progress import Progress
from miopspec.harness.run.verdict.digits import BANDS, FEWEST_ANSWERS
from miopspec.reference.families import FAMILIES
from miopspec.spec.requirements import REQUIREMENTS
from tests.harness.reports.samples import (
    FAILING,
    READINGS,
    entry,
    in_terminal,
    measured,
)
from tests.harness.running import check


def test_the_terminal_keeps_requests_whole_and_ends_with_the_verdict():
    lines = in_terminal(FAILING).splitlines()
    request = FAILING.counterexamples[0].requests[0]
    assert len(request) > 80
    assert request in lines
    assert lines[-1] == FAILING.summary


def test_nine_families_and_eleven_sizes_fit_80_columns():
    entries = [entry(r, family, "known") for r in REQUIREMENTS for family in FAMILIES]
    readings = [(M, n, 300.0, 200.0) for M in range(11) for n in BANDS] * FEWEST_ANSWERS
    report = replace(FAILING, counterexamples=[], entries=entries)
    report = measured(report, dict.fromkeys(FAMILIES, readings))
    shown = in_terminal(report)
    rows = [line.split() for line in shown.splitlines()]
    assert max(map(len, shown.splitlines())) <= 80
    assert ["requirement", "M", "lqL", "lqJ", "R", "qR", "W", "AW", "L", "J"] in rows
    assert all([requirement, *["known"] * 9] in rows for requirement in REQUIREMENTS)
    assert shown.count("300/1000+") == 99
    assert shown.split().count("300") == 9 * len(BANDS)


def test_the_terminal_sums_the_map_up_and_shows_the_worst_family():
    rows = [line.split() for line in in_terminal(measured(FAILING, READINGS), "ascii").splitlines()]
    assert ["family", "0-4", "5-9", "10-14", "51-100"] in rows
    assert ["racah", "13", "4", "31"] in rows
    assert ["racah", "31/7", "13/none"] in rows
    assert ["jacobi", "1/3?"] in rows
    assert (["<racah>"] in rows, ["<jacobi>"] in rows) == (True, False)


def test_the_terminal_names_undeclared_requirements_in_place_of_empty_rows():
    entries = [entry("ZEROS", "racah", "pass"), entry("ZEROS", "wilson", "undeclared")]
    entries += [entry(r, "racah", "undeclared") for r in ("FORMS", "LOWEST")]
    shown = in_terminal(replace(FAILING, entries=entries))
    assert re.search(r"^ZEROS +ok +-$", shown, re.MULTILINE)
    assert "does not declare: FORMS, LOWEST." in shown


def test_an_ascii_terminal_gets_every_statement_spelled_out():
    told = FAILING.counterexamples[0]
    each = [replace(told, statement=requirement.statement) for requirement in REQUIREMENTS.values()]
    shown = in_terminal(replace(FAILING, counterexamples=each), "ascii")
    assert "Xi_D" in shown
    assert "\\" not in shown


def test_identities_that_could_not_be_checked_are_named():
    entries = [entry("ZEROS", name, "unchecked", note="too big") for name in ("racah", "wilson")]
    shown = in_terminal(replace(FAILING, entries=entries))
    assert "ZEROS could not be checked for racah, wilson: too big" in shown


def test_progress_shows_on_a_terminal(monkeypatch):
    stderr = io.StringIO()
    stderr.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", stderr)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("FORCE_COLOR", "1")
    progress = Progress(7)
    progress.advance(failed=True)
    progress.close()
    assert "1/7" in stderr.getvalue()


@pytest.mark.slow
def test_progress_shows_nowhere_else():
    words = "--family", "laguerre", "--requirement", "AGREE-ENERGY"
    output = check(*words, env={"TERM": "xterm", "FORCE_COLOR": "1"}).output
    assert "conforms" in output.splitlines()[-1]
