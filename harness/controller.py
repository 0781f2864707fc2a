"""The side of a pytest run that starts it, gathers the outcomes and gives the verdict."""

import re
import sys
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import msgspec
import pytest

from miopspec.harness.known_failures import (
    read_if_present,
    read_known_failures,
    updated_known_failures,
)
from miopspec.harness.options import Options
from miopspec.harness.reports import check_destination, write_file, write_report
from miopspec.harness.reports.terminal import Progress, printable, show_report
from miopspec.harness.results import EXIT_STATUS, Outcome, Report
from miopspec.harness.targets.base import DidNotStart
from miopspec.harness.targets.start import start_target
from miopspec.harness.verdict import Judge
from miopspec.harness.worker import BRIEFING, OUTCOME, Briefing, Worker
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FAMILIES
from miopspec.spec.requirements import REQUIREMENTS

NO_VERDICT = EXIT_STATUS["no verdict"]


class Controller:
    def __init__(self, config: pytest.Config, options: Options) -> None:
        self.config, self.options = config, options
        self.outcomes: dict[str, Outcome] = {}
        self.mishaps: list[str] = []
        self.progress: Progress | None = None
        self.report: Report | None = None
        self.worker: Worker | None = None

    @pytest.hookimpl(tryfirst=True)
    def pytest_sessionstart(self) -> None:
        try:
            self._prepare()
        except InvalidInput as error:
            self._refuse(str(error))
        except DidNotStart as error:
            self._refuse(f"the target did not start: {error}")

    def _prepare(self) -> None:
        options = self.options = _checked(self.options)
        self.known = read_known_failures(options.known_failures) if options.known_failures else {}
        written = options.write_known_failures
        self.kept_known = self.known | (read_if_present(written) if written else {})
        target = start_target(options)
        briefing = Briefing(options, target.hello, list(self.known))
        self.worker = Worker(briefing, target)
        self.config.pluginmanager.register(self.worker, "miopspec-worker")
        if absent := [family for family in options.family if family not in target.hello.families]:
            raise InvalidInput(f"the target does not offer the family {absent[0]}")
        if self.config.pluginmanager.has_plugin("dsession"):
            target.close()  # each of xdist's workers starts its own
        if self.config.getini("miop_console"):
            self.progress = Progress(len(self.worker.tasks))
        elif reporter := self.config.pluginmanager.get_plugin("terminalreporter"):
            # The summary tells each cause once, where pytest would tell it for every task.
            self.config.option.tbstyle, reporter.reportchars = "no", "E"

    def _refuse(self, message: str) -> None:
        if self.config.getini("miop_console"):
            raise InvalidInput(printable(message))
        pytest.exit(printable(message), returncode=NO_VERDICT)

    @pytest.hookimpl(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        assert self.worker is not None
        node.workerinput[BRIEFING] = msgspec.json.encode(self.worker.briefing)

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed:
            self.mishaps.append(f"the suite could not be collected: {_last_line(report)}")

    def pytest_internalerror(self, excrepr: object) -> None:
        self.mishaps.append(f"the run failed: {str(excrepr).splitlines()[-1]}")

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        sent = dict(report.user_properties).get(OUTCOME)
        if report.when == "call" and isinstance(sent, str):
            outcome = msgspec.json.decode(sent, type=Outcome)
            self.outcomes[outcome.task] = outcome
            if self.progress:
                self.progress.advance(failed=report.failed)
        elif report.failed and sent is None:
            self.mishaps.append(f"{report.head_line} could not be run: {_last_line(report)}")

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self.progress:
            self.progress.close()
        if self.worker is None or session.exitstatus == pytest.ExitCode.USAGE_ERROR:
            return
        if self.config.option.collectonly:
            return
        hello, tasks = self.worker.briefing.hello, self.worker.tasks
        judge = Judge(hello, self.options, self.known, tasks, self.outcomes, sorted(self.mishaps))
        self.report = judge.report()
        session.exitstatus = EXIT_STATUS[self.report.verdict]
        if self.progress:
            show_report(self.report, sys.stdout)
        try:
            self._write_files(self.report)
        except InvalidInput as error:
            print(printable(f"miopspec: {error}"), file=sys.stderr)
            session.exitstatus = session.exitstatus or NO_VERDICT

    def _write_files(self, report: Report) -> None:
        for path in self.options.report:
            write_report(report, path)
        if path := self.options.write_known_failures or "":
            write_file(path, updated_known_failures(self.kept_known, report))

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if self.report is not None:
            terminalreporter.section("miopspec")
            terminalreporter.flush()
            show_report(self.report, sys.stdout)


def _checked(options: Options) -> Options:
    """With names as the protocol spells them. Whatever is wrong is refused before the run."""
    if options.cmd is not None and options.impl is not None:
        raise InvalidInput("give a command or a Python object as the target, not both")
    for path in options.report:
        check_destination(path, is_report=True)
    if options.write_known_failures:
        check_destination(options.write_known_failures, is_report=False)
    return replace(
        options,
        family=tuple(_spelled("family", word, FAMILIES) for word in options.family),
        requirement=tuple(_spelled("requirement", w, REQUIREMENTS) for w in options.requirement),
    )


def _spelled(kind: str, word: str, names: Iterable[str]) -> str:
    by_letters = {re.sub(r"[\W_]", "", name).lower(): name for name in names}
    if name := by_letters.get(re.sub(r"[\W_]", "", word).lower()):
        return name
    raise InvalidInput(f"{kind}: {word!r} is not one of {', '.join(names)}")


def _last_line(report: pytest.TestReport | pytest.CollectReport) -> str:
    crash = getattr(report.longrepr, "reprcrash", None)
    return (crash.message if crash else report.longreprtext).strip().splitlines()[-1]
