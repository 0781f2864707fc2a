"""From bytes to numbered lines of text, however the file was saved."""

import codecs
import io
from collections.abc import Iterable, Iterator

from miopspec.harness.files.rows import Line, Location, Unreadable
from miopspec.spec.limits import LONGEST_LINE

PIECE = 2**16
INVISIBLE = "\ufeff\x1a\0"
TOO_LONG = f"the line is past the limit of {LONGEST_LINE:,} characters"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16's, with which it starts
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def pieces_of(stream: io.BufferedReader, encoding: str) -> Iterator[Line]:
    """Lines with their endings, a long one in several pieces.

    Bytes that do not decode can only be in titles and notes, or else they spoil a number.
    """
    text = io.TextIOWrapper(stream, encoding, errors="replace")
    number = 1
    while piece := text.readline(PIECE):
        yield Line(number, piece)
        number += piece.endswith("\n")


def lines_of(pieces: Iterable[Line]) -> Iterator[Line]:
    """Takes no piece beyond the line that it gives."""
    rest = iter(pieces)
    for number, piece, _ in rest:
        parts, length = [piece], len(piece.removesuffix("\n"))
        while piece and not piece.endswith("\n"):
            piece = next(rest, Line(number, "")).text
            length += len(piece.removesuffix("\n"))
            if length <= LONGEST_LINE:
                parts.append(piece)
        if length > LONGEST_LINE:
            yield Line(number, "", Unreadable(Location(number), TOO_LONG))
        else:
            yield Line(number, "".join(parts).removesuffix("\n").strip(INVISIBLE))


def encoding_of(start: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4:  # UTF-16 without its mark
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
