"""Rows from a table: CSV as spreadsheets and scripts save it, or columns in white space."""

import csv
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from miopspec.harness.files import formats
from miopspec.harness.files.cells import (
    COMMENT_MARKS,
    DELIMITERS,
    GLANCE,
    WHITE_SPACE,
    count_numeric,
    fields_in,
    header_in,
    is_full,
    is_mostly_numbers,
    names_family_and_op,
    plain,
    rejoined,
    split,
    starts_as_comment,
    unwrapped,
)
from miopspec.harness.files.formats import ANSWERS
from miopspec.harness.files.rows import (
    Doubt,
    Item,
    Line,
    Location,
    Note,
    Origin,
    Row,
    Unreadable,
    foreseen,
)
from miopspec.harness.files.separators import Separators
from miopspec.harness.files.wide import damaged_labels, labels_in, row_field, with_value
from miopspec.oracle.reading.spellings import folded, quoted
from miopspec.reference.errors import InvalidInput
from miopspec.spec.limits import LONGEST_LINE

_NOTHING = {"", "na", "n/a", "#n/a", "<na>", "null", "none", "-", "–", "—"}
_TOUCHING = re.compile(r"\.\d+(?:[eEdD][-+]\d+)?-\d*\.\d+(?:[eEdD][-+]\d+)?$")
_LEFT_OUT = re.compile(r"(?<![^\s,\[{])(?:\.\.\.|[…⋮⋱]|<<\d+>>)(?![^\s,\]}])|max\.print")
_SCALED = re.compile(r"-?0\.(0\d{2,})e\+?(\d{1,3})")
"""A number far below the common factor that MATLAB prints above its matrix."""
_BLANK_OR_RULE = re.compile(r'[,;|"\s]*|[-=+|:#\s]{3,}')


class Header(NamedTuple):
    line: Line
    """With names from the command line, its text is the title that stands above the rows."""
    delimiter: str | None
    """None if the names come from the command line."""
    names: Sequence[str]


def tables(header: Header | None, lines: Iterator[Line]) -> Iterator[Item]:
    """Of files that were joined, each part has its own header and its own decimal mark."""
    csv.field_size_limit(LONGEST_LINE)
    while header:
        table = Table(header, lines)
        yield from table
        header = table.next_header


def is_blank(line: Line) -> bool:
    is_empty = _BLANK_OR_RULE.fullmatch(line.text) or formats.is_header_comment(line.text)
    return bool(is_empty) and not line.instead


class Table:
    def __init__(self, header: Header, lines: Iterator[Line]) -> None:
        self._header, self._lines = header, lines
        self._columns, self._width = _columns(header), len(header.names)
        self._labels = labels_in(header.names)
        self._damaged = damaged_labels(header.names)
        self._is_full = is_full(header.delimiter, header.names)
        self._delimiter = header.delimiter or WHITE_SPACE
        self._has_row_labels = False
        self.next_header: Header | None = None

    def __iter__(self) -> Iterator[Item]:
        place, read = Location(self._header.line.number), {*self._columns.values(), *self._labels}
        names = enumerate(self._header.names)
        if extra := [name for k, name in names if folded(name) and k not in read]:
            yield Note(place, f"columns not read: {', '.join(map(quoted, extra[:10]))}")
        for first in self._lines:
            if first.instead or (self._is_comment(first) and not header_in(first.text)):
                yield from self._items(iter([first]))
            elif not is_blank(first):
                break
        else:
            return
        self._learn_layout(self._bare(first)[:GLANCE])
        if self._has_row_labels:
            yield Note(place, "the first column has no name, and is not read")
            yield Origin(place, is_display=self._header.line.text.startswith("  "))
        separators = Separators(self._delimiter)
        for item in foreseen(self._items(chain([first], self._lines)), separators.learn):
            yield separators.resolved(item) if isinstance(item, Row) else item

    def _bare(self, line: Line) -> str:
        return unwrapped(line.text) if self._width > 1 else line.text

    def _learn_layout(self, first_row: str) -> None:
        """A header that was typed, or is a comment, need not have the rows' delimiter."""

        def fit(delimiter: str) -> tuple[bool, int]:
            cells = split([first_row], delimiter)
            return len(cells) == self._width, count_numeric(c for c in cells if c[-1:] not in ",;|")

        if self._delimiter == WHITE_SPACE:
            self._delimiter = max((WHITE_SPACE, *DELIMITERS), key=fit)
        elif not self._is_full and not fit(self._delimiter)[0] and self._is_spaced(first_row):
            self._delimiter = WHITE_SPACE
        header, cells = self._header.line.text, split([first_row], self._delimiter)
        if len(cells) == self._width + 1:
            indent = len(header) - len(header.lstrip())
            has_room = indent > len(cells[0]) or (indent == 1 and cells[0] == "0")
            from_pandas = first_row.startswith(cells[0]) and has_room
            from_r = header.startswith('"') and first_row.startswith('"1"')
            is_unnamed = header.startswith((",", ";", '""')) and not self._header.delimiter
            self._has_row_labels = from_pandas or from_r or is_unnamed

    def _is_spaced(self, row: str) -> bool:
        has_no_other = self._delimiter == "\t" or self._delimiter not in row
        return has_no_other and len(split([row], WHITE_SPACE)) == self._width

    def _items(self, lines: Iterator[Line]) -> Iterator[Item]:
        for line in lines:
            place = Location(line.number)
            if line.instead:
                yield line.instead
            elif is_blank(line):
                continue
            elif (found := header_in(line.text)) and self._is_surely_a_header(*found):
                if self._header.delimiter:
                    self.next_header = Header(line, *found)
                    return
                yield Note(place, f"skipped the header {quoted(line.text)}, for --columns")
            elif self._is_comment(line):
                yield Note(place, f"skipped the comment {quoted(line.text)}")
            else:
                try:
                    yield from self._rows(line, self._cells(line))
                except InvalidInput as error:
                    yield Unreadable(place, str(error))

    def _rows(self, line: Line, cells: Sequence[str]) -> Iterator[Item]:
        """One for each value in the line."""
        cells = [*map(plain, cells), *[""] * self._width]
        named = {name: cells[k] for name, k in self._columns.items()}
        doubt = self._doubt(line, cells, named)
        if not self._labels:
            yield Row(Location(line.number), _without_gaps(named), len(line.text), doubt)
        for k, label in self._labels.items():
            place = Location(line.number, column=quoted(self._header.names[k]))
            row = _without_gaps(with_value(named, label, cells[k]))
            yield Row(place, row, len(line.text) // len(self._labels) + 1, doubt)
        for k in self._damaged:
            if count_numeric([cells[k]]):
                place = Location(line.number, column=quoted(self._header.names[k]))
                yield Unreadable(
                    place, "its heading is no n or point; mend it, or remove the column"
                )

    def _doubt(self, line: Line, cells: Sequence[str], named: Mapping[str, str]) -> Doubt | None:
        """Why the line may not mean what it seems to."""
        is_first = line.number == self._header.line.number
        if is_first and all(cells[k] == str(k) for k in range(self._width)):
            return Doubt("the row may be pandas' column numbers; if so, remove it")
        for name, text in named.items():
            scaled = name not in ANSWERS and _SCALED.fullmatch(text)
            if scaled and int(scaled[2]) > len(scaled[1]):
                return Doubt(
                    f"{name}: the common factor has hidden its units; print more digits, as with "
                    "MATLAB's `format long g`"
                )
        if not named.get("op"):  # then a missing field makes it another request
            for name in ("n", "index", "indices", *formats.COORDINATES):
                if named.get(name, "").startswith("#"):
                    return Doubt(f"{name}: {quoted(named[name])} is a spreadsheet's error")
        return None

    def _is_surely_a_header(self, delimiter: str, names: Sequence[str]) -> bool:
        """Rather than a damaged row. Only a table like this one is headed by numbers."""
        if labels_in(names):
            return bool(self._labels) or not count_numeric(names)
        is_mostly_fields = 2 * len(fields_in(names)) > len(names) and not count_numeric(names)
        return is_mostly_fields or is_full(delimiter, names)

    def _is_comment(self, line: Line) -> bool:
        """In a column that we do not read, a mark may just start an ID such as #1."""
        if not starts_as_comment(line.text):
            return False
        first = [name for name, k in self._columns.items() if k == 0 and name != "id"]
        is_spaced = self._delimiter == WHITE_SPACE and len(line.text.split()) != self._width
        return bool(first) or is_spaced or not self._looks_like_row(line.text)

    def _looks_like_row(self, text: str) -> bool:
        if self._is_full and self._delimiter != WHITE_SPACE:
            return names_family_and_op(text)
        return is_mostly_numbers(text)

    def _cells(self, first: Line) -> list[str]:
        """A quoted cell may run over several lines, but a stray quote must not swallow rows."""

        def texts() -> Iterator[str]:
            yield self._bare(first)
            line, rows, length = first, int(self._looks_like_row(first.text)), len(first.text)
            for line in self._lines:
                rows, length = rows + self._looks_like_row(line.text), length + len(line.text) + 1
                if rows > 1 or isinstance(line.instead, Unreadable) or length > LONGEST_LINE:
                    break
                yield "\n" + line.text
            end = "" if line is first else f", so lines up to {line.number} are not read"
            raise InvalidInput(f"a quote is not closed{end}")

        try:
            cells = split(texts(), self._delimiter)[self._has_row_labels :]
        except csv.Error as error:
            raise InvalidInput(f"not CSV: {error}") from None
        if len(cells) != self._width and _LEFT_OUT.search(first.text):
            raise InvalidInput("the row stands for what was left out; print the whole table")
        if self._bare(first) != first.text and self._is_too_long(cells):
            raise self._misfit(cells, "if each list holds one variable, print the transpose")
        return self._spaced(cells) if self._delimiter == WHITE_SPACE else self._delimited(cells)

    def _is_too_long(self, cells: Sequence[str]) -> bool:
        has_a_list = any(name in self._columns for name in formats.LISTS)
        return not has_a_list and count_numeric(rejoined(cells)) > self._width

    def _delimited(self, cells: list[str]) -> list[str]:
        """Empty cells at the end may be left out."""
        if len(cells) > self._width and self._delimiter == ",":
            cells = rejoined(cells)
        if any(cell.strip() for cell in cells[self._width :]):
            raise self._misfit(cells, f"quote any cell that contains {self._delimiter!r}")
        return cells

    def _spaced(self, cells: list[str]) -> list[str]:
        """No cell may be left out, or the later ones would move up."""
        last = self._width - 1
        ends = (k for k in range(self._width, len(cells)) if cells[k].startswith(COMMENT_MARKS))
        cells = cells[: next(ends, None)]
        if last in map(self._columns.get, formats.LISTS) and len(cells) > self._width:
            return [*cells[:last], " ".join(cells[last:])]
        if len(cells) != self._width:
            if len(cells) < self._width and any(map(_TOUCHING.search, cells)):
                raise self._misfit(cells, "two numbers touch, so print them in wider fields")
            raise self._misfit(cells, "write - for an empty cell, and quote one that has spaces")
        return cells

    def _misfit(self, cells: Sequence[str], advice: str) -> InvalidInput:
        names = "the header" if self._header.delimiter else "--columns"
        return InvalidInput(f"the row has {len(cells)} cells and {names} {self._width}; {advice}")


def _without_gaps(row: Mapping[str, str]) -> dict[str, str | None]:
    """NaN is how pandas shows an empty cell, but where it is the only answer it is a wrong one."""
    answers = [row.get(name, "").casefold() for name in ANSWERS]
    has_answer = any(text not in _NOTHING and text != "nan" for text in answers)
    return {
        name: None
        if text.casefold() in _NOTHING
        or (text.casefold() == "nan" and (has_answer or name not in ANSWERS))
        else text
        for name, text in row.items()
    }


def _columns(header: Header) -> dict[str, int]:
    """Where each field is."""
    names, columns = header.names, {}
    source = f"line {header.line.number}: the header" if header.delimiter else "--columns"
    for field in sorted(fields_in(names)):
        places = [k for k, name in enumerate(names) if folded(row_field(name)) == field]
        if len(places) > 1:  # beside n and d, the paper's N and D are extra columns
            places = [k for k in places if names[k] == field] or places
        if len(places) > 1:
            raise InvalidInput(f"{source} has {field} twice; keep one")
        columns[field] = places[0]
    if {"d", "D"} <= {*names} and not columns.keys() & {"op", "index", "indices"}:
        columns["indices"] = names.index("D")
    if not columns.keys() & ANSWERS and not labels_in(names):
        raise InvalidInput(f"{source} has no value or coefficients column")
    return columns
