"""Several values in one word: `0..3`, `0..1..0.25` with a step, or a list such as `0,2,5..7`."""

import re
from contextlib import suppress

from flint import fmpq

from miopspec.oracle.errors import PastLimit
from miopspec.oracle.reading.spellings import parse_number, quoted
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.composite import Number

_DECIMAL_COMMA = re.compile(r"\s*[+-]?\d+,\d+(?:e[+-]?\d+)?\s*", re.IGNORECASE)


def is_several(text: str, *, whole: bool) -> bool:
    """Whether the word is a range or a list. Unless the number is `whole`, 0,5 may mean a half."""
    if ".." in text or "," not in text or whole:
        return ".." in text or "," in text
    with suppress(InvalidInput):
        parse_number("", text)
        return False  # a complex number, such as (1,2)
    return not _DECIMAL_COMMA.fullmatch(text)


def several(field: str, text: str, most: int) -> list[Number]:
    """The values in order, each exact. Both ends of a range count, if its steps meet the second.

    >>> several("x", "-1..0..1/2, 0.3, 3..1..-2", most=10)
    [-1, -1/2, 0, 3/10, 3, 1]
    """
    values: list[Number] = []
    for part in text.strip("{}[]").split(","):
        first, step, count = _progression(field, part)
        if len(values) + count > most:
            raise PastLimit(f"{field}: there are more values than the limit of {most:,}")
        values += [first + k * step for k in range(count)]
    return values


def _progression(field: str, part: str) -> tuple[Number, fmpq, int]:
    """Its first value, its step, and the number of its values."""
    if ".." not in part:
        return parse_number(field, part), fmpq(0), 1
    words = re.split(r"\.\.|:", part)
    if len(words) > 3 or "..." in part or not all(map(str.strip, words)):
        raise InvalidInput(f"{field}: {quoted(part)} is not a range such as 0..5 or 0..1..0.25")
    first, last, step = (parse_number(field, word) for word in [*words, "1"][:3])
    if not all(isinstance(number, fmpq) for number in (first, last, step)) or not step:
        raise InvalidInput(f"{field}: a range needs real ends, and a real step that is not zero")
    if (last - first) / step < 0:
        raise InvalidInput(f"{field}: the range {quoted(part)} runs backwards")
    return first, step, int(((last - first) / step).floor()) + 1
