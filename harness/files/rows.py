"""What reading a file yields, whatever its format."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from miopspec.spec.limits import LOOKAHEAD


class Location(NamedTuple):
    line: int
    """0 in a binary file."""
    record: int = 0
    """In a JSON array, where one line may hold them all."""
    row: int = 0
    """In a record that holds several, or in a binary file."""
    column: str = ""
    """Its heading, where a row has several values."""

    def __str__(self) -> str:
        parts = zip(("line", "record", "row", "column"), self, strict=True)
        return ", ".join(f"{name} {where}" for name, where in parts if where) or "the file"


class Doubt(NamedTuple):
    """That a row can be read in another way."""

    cause: str
    otherwise: Mapping[str, Any] | None = None
    """None if it would then be no row."""


class Row(NamedTuple):
    place: Location
    cells: Mapping[str, Any]
    """By the names in `formats.FIELDS`, as they are written. An empty cell is None."""
    length: int
    """In characters."""
    doubt: Doubt | None = None


class Unreadable(NamedTuple):
    place: Location
    cause: str


class Note(NamedTuple):
    """About text that is no row, such as a title."""

    place: Location
    text: str


class Origin(NamedTuple):
    """What the file shows about the program that wrote it."""

    place: Location
    is_display: bool = False
    """Whether it printed a matrix for people to read, and so rounded every column alike."""
    bits: int | None = None
    """The precision of its floats."""


Item = Row | Unreadable | Note | Origin


class Line(NamedTuple):
    number: int
    text: str
    instead: Unreadable | Note | Origin | None = None
    """What the line amounts to, where that is known before its table is. It has no text then."""


def foreseen(items: Iterable[Item], learn: Callable[[Item], None]) -> Iterator[Item]:
    """The same items, each after `learn` has seen those before it and a good many after it."""
    waiting: deque[Item] = deque()
    length = 0
    for item in items:
        learn(item)
        waiting.append(item)
        length += _length(item)
        while length > LOOKAHEAD:
            length -= _length(waiting[0])
            yield waiting.popleft()
    yield from waiting


def _length(item: Item) -> int:
    return item.length if isinstance(item, Row) else len(str(item[1]))
