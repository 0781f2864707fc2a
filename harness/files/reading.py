"""A file's rows, one at a time. Its content says which format it is in, never its name."""

import io
import re
from collections.abc import Iterator, Sequence
from itertools import chain

from miopspec.harness.files.cells import (
    COMMENT_MARKS,
    header_in,
    is_full,
    is_mostly_numbers,
    names_family_and_op,
    rows_of_matrix,
)
from miopspec.harness.files.lines import INVISIBLE, TOO_LONG, Line, lines_of, pieces_of
from miopspec.harness.files.records import json_array, json_lines
from miopspec.harness.files.rows import Item, Note, Place, Unreadable
from miopspec.harness.files.table import Header, is_blank, tables
from miopspec.oracle.reading.spellings import quoted
from miopspec.reference.errors import InvalidInput
from miopspec.spec.limits import MOST_TITLE_LINES

_JSON_OVER_LINES = re.compile(rf"[\s{INVISIBLE}]*(?:\[\s*\{{|[\[{{]\s*$)")


def items_of(stream: io.BufferedReader, columns: Sequence[str] = ()) -> Iterator[Item]:
    """Each line that is not blank or a header gives one. Raises InvalidInput if it is no table.

    `columns` name a table's columns, in place of any header.
    """
    return _items(pieces_of(stream), columns, [])


def _items(pieces: Iterator[Line], columns: Sequence[str], above: list[Line]) -> Iterator[Item]:
    header = None
    for piece in pieces:
        if _JSON_OVER_LINES.match(piece.text):
            yield from _titles(above, columns, is_json=True)
            yield from json_array(chain([piece], pieces), piece.number)
            return
        line = next(lines_of(chain([piece], pieces)))
        if not header and len(rows := rows_of_matrix(line.text)) > 1:
            unfolded = (Line(line.number, f"{row}\n") for row in rows)
            yield from _items(chain(unfolded, pieces), columns, above)
            return
        if _is_json(line.text):
            yield from _titles(above, columns, is_json=True)
            yield from json_lines(chain([line], lines_of(pieces)))
            return
        if is_blank(line):
            continue
        above.append(line)
        if columns and _is_data(line):
            header = Header(line._replace(text=""), None, columns)
            break
        if not columns and (found := header_in(line.text)):
            header = Header(line, *found)
        if (header and _is_confirmed(header, line)) or len(above) > MOST_TITLE_LINES:
            break
    if header:
        yield from _titles([line for line in above if line.number < header.line.number], columns)
        below = (line for line in above if line.number >= header.line.number)
        yield from tables(header, chain((k for k in below if k != header.line), lines_of(pieces)))
    elif above:
        raise InvalidInput(
            "no row of numbers was found"
            if columns
            else "the file starts with neither a JSON object nor a header with a value column; "
            "name its columns, as in --columns n,x,value"
        )


def _is_json(text: str) -> bool:
    """Mathematica's lists start with a brace too."""
    is_list = re.match(r"[{\s]*[-0-9]", text) or (":" not in text and header_in(text))
    return text.lstrip().startswith("{") and not is_list


def _is_confirmed(header: Header, line: Line) -> bool:
    """A title may speak of n and the value too, but no row follows it."""
    return is_full(header.delimiter, header.names) or (_is_data(line) and line != header.line)


def _is_data(line: Line) -> bool:
    is_comment = line.text.lstrip('" \t').startswith(COMMENT_MARKS)
    return not is_comment and (is_mostly_numbers(line.text) or names_family_and_op(line.text))


def _titles(lines: Sequence[Line], columns: Sequence[str], is_json: bool = False) -> Iterator[Item]:
    if is_json and columns:
        raise InvalidInput("--columns is for tables, and this file is JSON")
    for line in lines:
        place, text = Place(line.number), line.text.strip()
        if line.too_long:
            yield Unreadable(place, TOO_LONG)
        elif _is_data(line) and _is_no_title(text):
            yield Unreadable(place, "a row above the header, or broken JSON")
        else:
            yield Note(place, f"skipped the title {quoted(text)}")


def _is_no_title(text: str) -> bool:
    """A date or a count may stand above a table, but three numbers in a row are a row."""
    numbers = re.findall(r"(?:^|[\s,;|])[-+]?[0-9.][-+0-9./eE]*(?=$|[\s,;|])", text)
    return names_family_and_op(text) or len(numbers) >= 3
