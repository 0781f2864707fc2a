"""The side of a pytest run that starts it, gathers the outcomes and gives the verdict."""

import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from tempfile import TemporaryFile
from typing import TYPE_CHECKING, Any, NoReturn

import msgspec
import pytest

from miopspec.harness.exit_status import NO_VERDICT
from miopspec.harness.interruption import Terminated, interruptible
from miopspec.harness.plugin.cluster import Cluster
from miopspec.harness.plugin.worker import BRIEFING, OUTCOME, UNREADABLE, Briefing, Worker
from miopspec.harness.protocol.functions import Function
from miopspec.harness.protocol.program import Program
from miopspec.harness.protocol.target import DidNotStart
from miopspec.harness.reports import check_destination, write_file, write_report
from miopspec.harness.reports.terminal import show_report
from miopspec.harness.reports.text import printable_lines
from miopspec.harness.run.known.files import (
    read_if_present,
    read_known_failures,
    written_known_failures,
)
from miopspec.harness.run.options import Options
from miopspec.harness.run.results import EXIT_STATUS, Outcome, Report
from miopspec.harness.run.start import start_target
from miopspec.harness.run.verdict import Assessment
from miopspec.oracle.ops import OPS
from miopspec.oracle.reading.special_cases import FAMILY_NAMES, family_behind
from miopspec.oracle.reading.spellings import parse_name
from miopspec.reference.errors import InvalidInput
from miopspec.spec.requirements import REQUIREMENTS

if TYPE_CHECKING:
    from miopspec.harness.reports.progress import Progress


class Controller:
    def __init__(self, config: pytest.Config, options: Options) -> None:
        self.config, self.options = config, options
        self.is_console: bool = config.getini("miop_console")
        self.outcomes: dict[str, Outcome] = {}
        self.mishaps: dict[str, str] = {}
        """For each thing that went wrong in the run itself, the first way it was told."""
        self.notes: Sequence[str] = ()
        self.another_test_failed = False
        self.progress: Progress | None = None
        self.report: Report | None = None
        self.worker: Worker | None = None
        self.cleanup = ExitStack()
        self.cleanup.enter_context(interruptible())
        config.add_cleanup(self.cleanup.close)
        if config.getoption("tx", None):
            config.pluginmanager.register(Cluster(config))

    @pytest.hookimpl(wrapper=True, trylast=True)
    def pytest_sessionstart(self, session: pytest.Session) -> Any:
        """Wraps xdist's start of its workers, so that they are refused in the same way."""
        try:
            self._prepare()
            return (yield)
        except InvalidInput as error:
            self._refuse(str(error))
        except DidNotStart as error:
            self._refuse(f"the target did not start: {error}")
        except KeyboardInterrupt:  # pytest finishes only a session that has started
            self.mishaps["interrupt"] = "the run was interrupted"
            self.pytest_sessionfinish(session)
            raise

    def _prepare(self) -> None:
        options = self.options = _checked(self.options)
        self.known = read_known_failures(options.known_failures) if options.known_failures else {}
        written = options.write_known_failures
        self.kept_known = self.known | (read_if_present(written) if written else {})
        target = start_target(options)
        if isinstance(target, Function) and target.is_first_derivative:
            options = self.options = replace(options, first_derivative_only=True)
        briefing = Briefing(options, target.hello, [*self.known.values()])
        self.worker = Worker(briefing, target)
        self.config.pluginmanager.register(self.worker, "miopspec-worker")
        if absent := [
            f for f in map(family_behind, options.family) if f not in target.hello.families
        ]:
            raise InvalidInput(f"the target does not offer the family {absent[0]}")
        self.notes = target.notes if isinstance(target, Program) else ()
        if self.config.pluginmanager.has_plugin("dsession"):
            target.close()  # each of xdist's workers starts its own
        self.task_ids = {task.id for task in self.worker.tasks}

    def _refuse(self, message: str) -> NoReturn:
        self._complain(message)
        if self.is_console:
            raise pytest.UsageError  # the one way out to which pytest adds no words
        pytest.exit("no verdict", returncode=NO_VERDICT)

    def _complain(self, message: str) -> None:
        name = "miopspec check" if self.is_console else "miopspec"
        print(f"{name}: {printable_lines(message)}", file=sys.stderr)

    @pytest.hookimpl(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        assert self.worker is not None
        node.workerinput[BRIEFING] = msgspec.json.encode(self.worker.briefing)

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtestloop(self) -> None:
        if self.is_console and sys.stderr.isatty():
            from miopspec.harness.reports.progress import Progress

            self.progress = Progress(len(self.task_ids))
            self.cleanup.callback(self.progress.close)

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed:
            self.mishaps["collection"] = f"the tests could not be collected: {_reason(report)}"

    def pytest_internalerror(self, excinfo: pytest.ExceptionInfo[BaseException]) -> bool:
        """True where there is no bug, and so no use for a traceback."""
        error = excinfo.value
        last_line = (str(error).strip() or excinfo.typename).splitlines()[-1]
        self.mishaps["internal"] = f"the run failed: {last_line}"
        return isinstance(error, InvalidInput)

    def pytest_keyboard_interrupt(self, excinfo: pytest.ExceptionInfo[BaseException]) -> None:
        if excinfo.type in (KeyboardInterrupt, Terminated):  # xdist stops early with a subclass
            self.mishaps["interrupt"] = "the run was interrupted"

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        sent = getattr(report, OUTCOME, None)
        if report.when == "call" and isinstance(sent, str):
            outcome = msgspec.json.decode(sent, type=Outcome)
            if self.progress and outcome.task not in self.outcomes:
                self.progress.advance(failed=report.failed)
            self.outcomes.setdefault(outcome.task, outcome)
        elif unreadable := dict(report.user_properties).get(UNREADABLE):
            self.mishaps.setdefault(UNREADABLE, str(unreadable))
        elif report.failed and sent is None:
            task, reason = report.nodeid.partition("[")[2].removesuffix("]"), _reason(report)
            if task in self.task_ids:
                self.mishaps.setdefault(reason, f"{task} could not be run: {reason}")
            else:
                self.another_test_failed = True

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self.progress:
            self.progress.close()
        if self.worker is None or session.exitstatus == pytest.ExitCode.USAGE_ERROR:
            return
        if self.config.option.collectonly:
            return
        hello, tasks = self.worker.briefing.hello, self.worker.tasks
        mishaps = sorted(self.mishaps.values())
        assessment = Assessment(
            hello, self.options, self.known, tasks, self.outcomes, mishaps, self.worker.propose
        )
        self.report = assessment.report()
        self.report.notes += self.notes
        if not mishaps:
            self.report.instead = self.worker.alternative(self.report.counterexamples)
        session.exitstatus = self._status(EXIT_STATUS[self.report.verdict], session.exitstatus)
        if not self._write_files(self.report, assessment):  # first: stdout may be a closed pipe
            session.exitstatus = session.exitstatus or NO_VERDICT
        if self.is_console:
            show_report(self.report, sys.stdout)
        elif not self.another_test_failed and not self.mishaps:
            self._quieten_pytest()

    def _status(self, ours: int, pytests: int) -> int:
        """Another test, another plugin or `pytest.exit` may have failed the run too."""
        codes = pytest.ExitCode
        ours_can_cause = (codes.OK, codes.TESTS_FAILED, codes.INTERRUPTED, codes.NO_TESTS_COLLECTED)
        is_explained = pytests in ours_can_cause or "internal" in self.mishaps
        return ours if self.is_console or (ours and is_explained) else pytests

    def _write_files(self, report: Report, assessment: Assessment) -> bool:
        """Whether all could be written. One that cannot does not cost the others."""
        all_written = True
        known_failures = self.options.write_known_failures
        for path in filter(None, [*self.options.report, known_failures]):
            try:
                if path == known_failures:
                    write_file(path, written_known_failures(assessment.updated(self.kept_known)))
                else:
                    write_report(report, path)
            except InvalidInput as error:
                self._complain(str(error))
                all_written = False
        return all_written

    def _quieten_pytest(self) -> None:
        """The summary tells each cause once, where pytest would tell it for every task."""
        if reporter := self.config.pluginmanager.get_plugin("terminalreporter"):
            self.config.option.tbstyle, reporter.reportchars = "no", "E"

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if self.report is not None:
            terminalreporter.section("miopspec")
            terminalreporter.flush()
            show_report(self.report, sys.stdout)


def _checked(options: Options) -> Options:
    """With names as the protocol spells them. Whatever is wrong is refused before the run."""
    family = tuple(parse_name("family", word, FAMILY_NAMES) for word in options.family)
    lists = filter(None, (options.known_failures, options.write_known_failures))
    kept = {*map(os.path.realpath, lists)}
    for path in options.report:
        check_destination(path, is_report=True)
        if os.path.realpath(path) in kept:
            raise InvalidInput(f"report: {path!r} would overwrite the known failures")
    if options.write_known_failures is not None:
        check_destination(options.write_known_failures, is_report=False)
    if options.database is not None:
        _make_database(options.database)
    return replace(
        options,
        family=family,
        op=options.op and parse_name("op", options.op, OPS),
        requirement=tuple(parse_name("requirement", w, REQUIREMENTS) for w in options.requirement),
    )


def _make_database(folder: str) -> None:
    """Hypothesis would do without a folder that it cannot write to, and say nothing."""
    try:
        os.makedirs(folder, exist_ok=True)
        TemporaryFile(dir=folder).close()
    except (OSError, ValueError):
        raise InvalidInput(f"database: {folder!r} is no folder that can be written to") from None


def _reason(report: pytest.TestReport | pytest.CollectReport) -> str:
    crash = getattr(report.longrepr, "reprcrash", None)
    text = crash.message if crash else report.longreprtext.strip().rpartition("\n")[2]
    return " ".join(text.split()).removeprefix("Failed: ")
