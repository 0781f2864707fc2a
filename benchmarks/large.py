"""Zeros, derivatives and `assert_close` at large sizes, beside the release."""

import json
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from math import inf
from pathlib import Path
from typing import NamedTuple

from benchmarks.baseline import released
from benchmarks.measuring import (
    ENOUGH_SECONDS,
    ROUNDS,
    duration,
    print_header,
    print_row,
    require_agreement,
)

LEAST_GAIN_IN_ZEROS = 50
MOST_MEGABYTES = 1000
MOST_OVER_THE_VALUE = 5
MOST_OVER_THE_ARRAY = 3
PATIENCE = 40
"""Seconds after which the release is stopped, unless a goal needs it to run longer."""

SYSTEMS: dict[str, tuple[dict[str, object], str]] = {
    "meixner": ({"beta": "7/3", "c": "1/3"}, "1,3"),
    "little_q_laguerre": ({"a": "1/3", "q": "19/20"}, "1,2"),
    "little_q_jacobi": ({"a": "1/3", "b": -2, "q": "19/20"}, "1,2"),
    "racah": ({"a": -5000, "b": "15037/3", "c": "1/2", "d": 1}, "1,2"),
    "q_racah": ({"a": 2**5000, "b": f"1/{2**5010}", "c": "1/2", "d": "1/3", "q": "1/2"}, "1,2"),
    "wilson": ({"a1": "7/3", "a2": "11/5", "a3": "3+2i", "a4": "3-2i"}, "1I,2II"),
    "askey_wilson": ({"a1": "1/9", "a2": "1/15", "a3": "1/7", "a4": "1/11", "q": "2/3"}, "1I,2II"),
    "laguerre": ({"g": "22/5"}, "2I,3II"),
    "jacobi": ({"g": "7/3", "h": "21/5"}, "2I,1II"),
}
"""The parameters, and an admissible index set."""


class Timing(NamedTuple):
    seconds: float
    """Infinite if the work was refused."""
    result: object = None
    megabytes: float = 0
    is_stopped: bool = False

    def __str__(self) -> str:
        return (
            "refused" if self.seconds == inf else "over " * self.is_stopped + duration(self.seconds)
        )

    def over(self, other: "Timing") -> str:
        if self.seconds == inf:
            return "–"
        return "over " * self.is_stopped + f"{self.seconds / other.seconds:,.0f}"


def zeros() -> list[str]:
    print_header("family", "n = 300", "the release", "ratio", "goal")
    missed, goal = [], LEAST_GAIN_IN_ZEROS
    with released() as release:
        for name in SYSTEMS:
            now = _timing("zeros", name, 300)
            then = _beside(
                now, "zeros", name, 300, release, max(PATIENCE, 1.1 * goal * now.seconds)
            )
            print_row(name, now, then, then.over(now), goal)
            if then.seconds < goal * now.seconds:
                missed.append(f"the zeros of {name} at {goal} times the release")
        print()
        print_header("family", "degree 2,000", "peak memory", "the release")
        now, then = (_timing("zeros", "jacobi", 1996, each) for each in (None, release))
        print_row("jacobi", now, f"{now.megabytes:.0f} MB", then)
    is_met = now.seconds < inf and now.megabytes < MOST_MEGABYTES
    return missed + [f"2,000 zeros within {MOST_MEGABYTES} MB"] * (not is_met)


def derivative() -> list[str]:
    return _beside_its_base("value", "derivative", 5000, MOST_OVER_THE_VALUE)


def assertion() -> list[str]:
    return _beside_its_base("array", "assert_close", 20, MOST_OVER_THE_ARRAY)


def _beside_its_base(base: str, work: str, n: int, goal: int) -> list[str]:
    print_header("family", base, work, f"÷ {base}", "goal", "the release", "÷ ours")
    missed = []
    with released() as release:
        for name in SYSTEMS:
            alone, now = _in_turn((base, work), name, n)
            then, ratio = (
                _beside(now, work, name, n, release, PATIENCE / 4),
                now.seconds / alone.seconds,
            )
            print_row(name, alone, now, f"{ratio:.1f}", goal, then, then.over(now))
            if not ratio <= goal:
                missed.append(f"{work} of {name} within {goal} times the {base}")
    return missed


def _in_turn(works: Sequence[str], name: str, n: int) -> list[Timing]:
    """As `timed_in_turn`, but each in a process of its own."""
    rounds = [[_timing(work, name, n) for work in works]]
    while len(rounds) < ROUNDS and sum(each.seconds for each in rounds[0]) < ENOUGH_SECONDS:
        rounds.append([_timing(work, name, n) for work in works])
    return [min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True)]


def _beside(
    now: Timing, work: str, name: str, n: int, release: Mapping[str, str], patience: float
) -> Timing:
    then = _timing(work, name, n, release, patience)
    if then.result is not None:
        require_agreement(f"{work} of {name}", now.result, then.result)
    return then


def _timing(
    work: str, name: str, n: int, environment: Mapping[str, str] | None = None, patience: float = 0
) -> Timing:
    parameters, D = SYSTEMS[name]
    words = work, name, json.dumps(parameters), D, str(n), str(patience)
    command = [sys.executable, str(Path(__file__).with_name("one_call.py")), *words]
    finished = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=False)
    if finished.returncode == -signal.SIGPROF:
        return Timing(patience, is_stopped=True)
    finished.check_returncode()
    seconds, result, megabytes = json.loads(finished.stdout)
    return Timing(inf if seconds is None else seconds, result, megabytes)
