"""A default `check`, beside the release's. It needs git, the history, and cc."""

import shlex
import subprocess
from collections.abc import Mapping
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.baseline import ROOT, released
from benchmarks.commands import measured
from benchmarks.measuring import duration, print_header, print_row


class Run(NamedTuple):
    name: str
    words: list[str]
    """Of Python."""
    repeats: int
    goal: float | None
    """The most that it may take, as a share of the release's time."""


CHECK = ["-m", "miopspec", "check"]
# Planning and collection, and then no task is run.
START_UP = ["-m", "pytest", "--pyargs", "miopspec.tests.conformance", "--miop-seed=0", "--co", "-q"]


def default_run() -> list[str]:
    print_header("run", "time", "baseline", "ratio", "goal")
    missed = []
    with TemporaryDirectory() as folder, released() as release:
        program = f"{folder}/racah"
        subprocess.run(["cc", "-O2", "-o", program, ROOT / "examples/racah.c", "-lm"], check=True)
        wilson = f"{ROOT}/benchmarks/plain_wilson.py:Wilson"
        for run in (
            Run("`examples/racah.c`", [*CHECK, "--cmd", shlex.quote(program)], 11, 1),
            Run("Wilson in plain `Fraction`s", [*CHECK, "--impl", wilson], 1, 0.5),
            Run("the reference", CHECK, 1, None),
            Run("its start-up alone", START_UP, 3, None),
        ):
            now, then = _best_times(run, release)
            print_row(run.name, duration(now), duration(then), f"{now / then:.2f}", run.goal or "")
            if run.goal and now > run.goal * then:
                missed.append(f"a default run on {run.name} takes {run.goal} of the release's time")
    return missed


def _best_times(run: Run, release: Mapping[str, str]) -> tuple[float, float]:
    """The two take turns, so that a change in the machine's speed meets both."""
    pairs = [
        (measured(*run.words)[0], measured(*run.words, environment=release)[0])
        for _ in range(run.repeats)
    ]
    return min(now for now, _ in pairs), min(then for _, then in pairs)
