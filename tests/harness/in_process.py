"""The suite without pytest around it, which spares a test the second that a whole run takes."""

from pathlib import Path

from miopspec.harness.plugin.worker import Briefing, Worker
from miopspec.harness.run.options import Options
from miopspec.harness.run.start import start_target
from miopspec.harness.run.verdict import Assessment
from tests.harness.running import python_command

BROKEN_PROGRAMS = Path(__file__).with_name("broken_programs.py")


def broken(name, *arguments):
    """The command of a broken program. -I keeps PYTHONUNBUFFERED from mending one."""
    return python_command("-I", "-S", BROKEN_PROGRAMS, name, *arguments)


def energy_report(known=None, **options):
    """On AGREE-ENERGY alone."""
    options = Options(requirement=("AGREE-ENERGY",), **options)
    target, known, outcomes = start_target(options), known or {}, {}
    worker = Worker(Briefing(options, target.hello, [*known.values()]), target)
    try:
        for task in worker.tasks:
            if not target.has_given_up:
                outcomes[task.id] = worker.run(task)
    finally:
        target.close()
    return Assessment(target.hello, options, known, worker.tasks, outcomes).report()
