"""Timing, and printing the results."""

from collections.abc import Callable
from time import process_time
from typing import Any, TypeVar

Result = TypeVar("Result")

RUNS = 5
ROUNDS = 3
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


def timed_in_turn(*works: Callable[[], Any]) -> list[tuple[float, Any]]:
    """`timed` of each, for a ratio. They take turns, so a change of load meets them all alike."""
    best = [*map(timed, works)]
    for _ in range(ROUNDS - 1):
        if sum(seconds for seconds, _ in best) > ENOUGH_SECONDS:
            break
        again = map(timed, works)
        best = [min(pair, key=lambda run: run[0]) for pair in zip(best, again, strict=True)]
    return best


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
