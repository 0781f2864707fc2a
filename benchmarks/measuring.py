"""Timing, and printing the results."""

from collections.abc import Callable
from time import process_time
from typing import TypeVar

Result = TypeVar("Result")

RUNS = 5
LEAST_SECONDS = 0.2
ENOUGH_SECONDS = 3.0


def timed(work: Callable[[], Result]) -> tuple[float, Result]:
    """The least CPU time of a few runs: of many if they are short, and of one if it is long."""
    times: list[float] = []
    while True:
        start = process_time()
        result = work()
        times.append(process_time() - start)
        if sum(times) > (LEAST_SECONDS if len(times) >= RUNS else ENOUGH_SECONDS):
            return min(times), result


def require_agreement(what: str, first: object, second: object) -> None:
    if first != second:
        raise SystemExit(f"{what}: the two results differ")


def duration(seconds: float) -> str:
    if seconds < 1e-3:
        return f"{1e6 * seconds:.3g} µs"
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def print_header(*names: str) -> None:
    print_row(*names)
    print("|---" * len(names) + "|")


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
