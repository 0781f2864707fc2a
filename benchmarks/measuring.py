"""Timing, and printing the results."""

from collections.abc import Callable
from time import process_time
from typing import TypeVar

Result = TypeVar("Result")

MOST_RUNS = 5
ENOUGH_SECONDS = 1.0


def timed(work: Callable[[], Result]) -> tuple[float, Result]:
    """The least CPU time of a few runs, or of one if that is long."""
    times: list[float] = []
    while True:
        start = process_time()
        result = work()
        times.append(process_time() - start)
        if len(times) == MOST_RUNS or sum(times) > ENOUGH_SECONDS:
            return min(times), result


def require_agreement(what: str, first: object, second: object) -> None:
    if first != second:
        raise SystemExit(f"{what}: the two results differ")


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def print_header(*names: str) -> None:
    print_row(*names)
    print("|---" * len(names) + "|")


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
