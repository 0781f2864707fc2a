"""Long work says here how far it has come. Nothing happens unless a command has begun to listen."""

from collections.abc import Callable, Iterable, Iterator
from time import monotonic
from typing import TypeVar

Item = TypeVar("Item")

PAUSE = 0.25
"""The least seconds between two counts."""

listeners: list[Callable[[str], None]] = []
_quiet_until = 0.0


def expect(seconds: float) -> None:
    """Of a step that is about to start, and may give no sign of life until it ends."""
    if listeners and seconds >= 1:
        _tell(f"this step is estimated at {seconds:,.0f} s")


def count(done: int, noun: str, total: int | None = None) -> None:
    global _quiet_until
    if listeners and (now := monotonic()) >= _quiet_until:
        _quiet_until = now + PAUSE
        _tell(f"{done:,} {noun} done" if total is None else f"{done:,} of {total:,} {noun} done")


def counted(items: Iterable[Item], noun: str, total: int | None = None) -> Iterator[Item]:
    for done, item in enumerate(items):
        count(done, noun, total)
        yield item


def _tell(text: str) -> None:
    for listener in listeners:
        listener(text)
