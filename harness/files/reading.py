"""A file's rows, one at a time. Its content says which format it is in, never its name."""

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from miopspec.harness.files.binary import NPY, npy_items, refuse_binary
from miopspec.harness.files.cells import (
    header_in,
    is_full,
    is_mostly_numbers,
    names_family_and_op,
    starts_as_comment,
    words_of,
)
from miopspec.harness.files.displays import plain_lines
from miopspec.harness.files.lines import INVISIBLE, encoding_of, lines_of, pieces_of
from miopspec.harness.files.nested_lists import starts_a_list
from miopspec.harness.files.records import json_array, json_lines
from miopspec.harness.files.rows import Item, Line, Location, Note, Unreadable
from miopspec.harness.files.table import Header, is_blank, tables
from miopspec.harness.files.wide import with_ranges_spelt_out
from miopspec.oracle.reading.spellings import quoted
from miopspec.reference.errors import InvalidInput
from miopspec.spec.limits import MOST_TITLE_LINES

_LONE_BRACKET = re.compile(rf"[\s{INVISIBLE}]*[\[{{]\s*")
_JSON_OVER_LINES = re.compile(rf"""[\s{INVISIBLE}]*(?:\[\s*(?:\{{|\]|$)|\{{[ \t]*\n(?!\s*\{{))""")
_FENCE = re.compile(r" {0,3}(?:```+|~~~+)[\w -]*\s*")


def items_of(stream: io.BufferedReader, columns: Sequence[str] = ()) -> Iterator[Item]:
    """Each line that is not blank or a header gives one. Raises InvalidInput if it is no table.

    `columns` name a table's columns, in place of any header.
    """
    start, columns = stream.peek(512)[:512], with_ranges_spelt_out(columns)
    if start.startswith(NPY):
        return npy_items(stream, columns)
    refuse_binary(start, encoding := encoding_of(start))
    pieces = pieces_of(stream, encoding)
    return _items((each for each in pieces if not _FENCE.fullmatch(each.text)), columns)


def _items(pieces: Iterator[Line], columns: Sequence[str]) -> Iterator[Item]:
    """Reads as far as it takes to tell JSON from a table."""
    above: list[Line] = []
    has_header = bool(columns)
    while len(above) <= MOST_TITLE_LINES and (start := _next_start(pieces)):
        if _JSON_OVER_LINES.match("".join(piece.text for piece in start)):
            yield from _titles(each for each in above if not is_blank(each))
            yield from json_array(chain(start, pieces), start[0].number, columns)
            return
        *blank, line = _whole_lines(start, pieces)
        if _is_json(line.text) and not blank:
            yield from _titles(each for each in above if not is_blank(each))
            if _is_left_open(line.text):
                first = line._replace(text=f"{line.text}\n")
                yield from json_array(chain([first], pieces), line.number, columns)
            else:
                yield from json_lines(chain([line], lines_of(pieces)), columns)
            return
        above += [each for each in (*blank, line) if each.text.strip() or each.instead]
        if blank or starts_a_list(line.text) or (has_header and _is_data(line)):
            break
        has_header = has_header or bool(header_in(line.text))
    yield from _table(plain_lines(chain(above, lines_of(pieces))), columns)


def _next_start(pieces: Iterator[Line]) -> list[Line]:
    """The next piece. A bracket alone may open JSON or a list of rows, so the next comes too."""
    start = [piece] if (piece := next(pieces, None)) else []
    if piece and _LONE_BRACKET.fullmatch(piece.text):
        start += (
            [following] if (following := next((k for k in pieces if k.text.strip()), None)) else []
        )
    return start


def _whole_lines(start: list[Line], pieces: Iterator[Line]) -> list[Line]:
    lines = lines_of(chain(start, pieces))
    return [next(lines) for _ in {piece.number for piece in start}]


def _table(lines: Iterator[Line], columns: Sequence[str]) -> Iterator[Item]:
    header, above = None, list[Line]()
    for line in lines:
        if is_blank(line):
            continue
        above.append(line)
        found = header_in(line.text)
        if columns and _is_data(line) and not found and not _is_column_numbers(line.text):
            titles = [each.text for each in above[:-1] if each.text]
            header = Header(line._replace(text=titles[-1] if titles else ""), None, columns)
            yield from _titles(above[:-1])
            yield from tables(header, chain([line], lines))
            return
        if found and not columns:
            header = Header(line, *found)
        if (header and _is_confirmed(header, line)) or len(above) > MOST_TITLE_LINES:
            break
    if header:
        k = above.index(header.line)
        yield from _titles(above[:k])
        yield from tables(header, chain(above[k + 1 :], lines))
    elif faults := [line.instead for line in above if isinstance(line.instead, Unreadable)]:
        yield from faults
    elif any(line.text for line in above):
        raise InvalidInput("no row of numbers was found" if columns else _no_header(above))


def _no_header(lines: Iterable[Line]) -> str:
    if any(re.match(r'"?n"?\W+0\W+1\b', line.text) for line in lines):
        return (
            "the columns 0, 1, … beside n may be points or coefficients; head them x=0, x=1, …, "
            "or give --columns n,x=0..K"
        )
    return (
        "the file starts with neither a JSON object nor a header with a value column; "
        "name its columns, as in --columns n,x,value, or --columns x,n=0..3 for a column for each n"
    )


def _is_json(text: str) -> bool:
    """Mathematica's lists start with a brace too."""
    is_list = re.match(r"\s*\{\s*(?:[-0-9.{]|$)", text) or (":" not in text and header_in(text))
    return text.lstrip().startswith("{") and not is_list


def _is_left_open(text: str) -> bool:
    """Whether the JSON goes on in the next line, and was not merely cut off."""
    is_open = sum(map(text.count, "[{")) > sum(map(text.count, "]}"))
    return is_open and text.rstrip().endswith(("[", "{", ","))


def _is_confirmed(header: Header, line: Line) -> bool:
    """A title may speak of n and the value too, but no row follows it."""
    return is_full(header.delimiter, header.names) or (_is_data(line) and line != header.line)


def _is_data(line: Line) -> bool:
    text = line.text
    return not starts_as_comment(text) and (is_mostly_numbers(text) or names_family_and_op(text))


def _is_column_numbers(text: str) -> bool:
    """0, 1, 2 as headings: after the gap above pandas' row numbers, or a letter such as t."""
    words = words_of(re.sub("[,;|]", " ", text[:1000]))
    if len(words) > 3 and len(words[0]) == 1 and words[0].isalpha():
        return words[1:] == [*map(str, range(len(words) - 1))]
    has_gap = bool(re.match(r"[,;\t]|\|? {3}", text))
    return has_gap and len(words) > 1 and words == [*map(str, range(len(words)))]


def _titles(lines: Iterable[Line]) -> Iterator[Item]:
    for line in lines:
        place, text = Location(line.number), line.text.strip()
        is_header = header_in(line.text) or _is_column_numbers(line.text)
        if line.instead:
            yield line.instead
        elif _is_data(line) and _is_no_title(text) and not is_header:
            yield Unreadable(place, "a row above the header, or broken JSON")
        else:
            yield Note(place, f"skipped the title {quoted(text)}")


def _is_no_title(text: str) -> bool:
    """A date or a count may stand above a table, but three numbers in a row are a row."""
    numbers = re.findall(r"(?:^|[\s,;|])[-+]?[0-9.][-+0-9./eE]*(?=$|[\s,;|])", text)
    return names_family_and_op(text) or len(numbers) >= 3
