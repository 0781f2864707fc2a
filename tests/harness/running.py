"""Runs the suite as a user would, in a process of its own."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
HANG_GUARD = 900


class Run(NamedTuple):
    status: int
    output: str
    """Stdout, then stderr."""
    report: dict | None
    """The JSON report, if one was written."""


def check(*arguments, cwd=ROOT, env=None, timeout=HANG_GUARD):
    """`miopspec check ARGUMENTS`. `env` is added to the environment."""
    return _run(["miopspec", "check", *arguments], "--report", cwd, env, timeout)


def run_pytest(*arguments, cwd=ROOT, env=None, timeout=HANG_GUARD):
    words = ["pytest", "-p", "no:cacheprovider", *arguments]
    return _run(words, "--miop-report", cwd, env, timeout)


def python_command(*arguments):
    """For `--cmd`."""
    return shlex.join([sys.executable, *map(str, arguments)])


def environment(additions=None):
    """Without the marks of the pytest run that we are in."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("PYTEST_")}
    return inherited | (additions or {})


def _run(words, report_flag, cwd, env, timeout):
    with TemporaryDirectory() as scratch:
        report = Path(scratch, "report.json")
        done = subprocess.run(
            [sys.executable, "-m", *map(str, words), f"{report_flag}={report}"],
            cwd=cwd,
            env=environment(env),
            capture_output=True,
            encoding="utf-8",
            timeout=timeout,
        )
        parsed = json.loads(report.read_bytes()) if report.exists() else None
        return Run(done.returncode, done.stdout + done.stderr, parsed)
