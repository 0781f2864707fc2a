"""Rows from JSON: one object a line, or an array of them."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from miopspec.harness.files import formats
from miopspec.harness.files.formats import ANSWERS
from miopspec.harness.files.lines import INVISIBLE
from miopspec.harness.files.rows import Doubt, Item, Line, Location, Note, Row, Unreadable
from miopspec.harness.files.wrappers import (
    columns_as_rows,
    has_bare_rows,
    may_be_two_rows,
    records_in,
)
from miopspec.oracle.reading.spellings import folded, quoted
from miopspec.reference.errors import InvalidInput
from miopspec.spec.limits import LONGEST_LINE

_BETWEEN_RECORDS = re.compile(rf"[\s,\[\]{INVISIBLE}]*")
_TWICE = object()


def _by_name(pairs: Sequence[tuple[str, Any]]) -> dict[str, Any]:
    """With keys in lower case. Of `n` and `N`, the first is meant and the second is extra."""
    keys = {key for key, _ in pairs}
    named: dict[str, Any] = {}
    for key, value in pairs:
        if key == "D" and "d" in keys and not keys & {"op", "index", "indices"}:
            named["indices"] = value
        if (name := folded(key)) == key or name not in keys:
            named[name] = value if named.get(name, value) == value else _TWICE
    return named


_DECODER = json.JSONDecoder(
    object_pairs_hook=_by_name, parse_float=str, parse_int=str, parse_constant=str
)
"""Numbers stay text, so that they are read exactly and their digits can be counted."""


def json_lines(lines: Iterable[Line], columns: Sequence[str]) -> Iterator[Item]:
    for number, text, instead in lines:
        place, text = Location(number), text.strip()
        if instead:
            yield instead
        elif text.startswith(("#", "//")):
            yield Note(place, f"skipped the comment {quoted(text)}")
        elif text:
            try:
                record = _DECODER.decode(text.removesuffix(","))
            except (ValueError, RecursionError) as error:
                yield _not_json(place, error, text)
            else:
                yield from _rows(place, record, len(text), columns)


def json_array(pieces: Iterator[Line], line: int, columns: Sequence[str]) -> Iterator[Item]:
    """One record at a time, whether all are on one line or each has many."""
    text, start, count, depth = "", 0, 0, 0
    while True:
        between = _BETWEEN_RECORDS.match(text, start)
        assert between
        start, line = between.end(), line + between[0].count("\n")
        depth += between[0].count("[") - between[0].count("]")
        place = Location(line, count + 1)
        try:
            record, end = _DECODER.raw_decode(text, start)
        except (ValueError, RecursionError) as error:
            text, start = text[start:], 0
            if len(text) <= LONGEST_LINE and (more := _more(pieces, len(text))):
                text += more
                continue
            if text or depth:
                yield _not_json(place, error if text else "the array is not closed", text)
            if len(text) > LONGEST_LINE:
                yield Note(place, f"the limit on a record is {LONGEST_LINE:,} characters")
            return
        yield from _rows(place, record, end - start, columns)
        start, line, count = end, line + text.count("\n", start, end), count + 1


def _more(pieces: Iterator[Line], length: int) -> str:
    """As much again, so that a long record is not parsed too often."""
    parts = []
    for piece in pieces:
        parts.append(piece.text)
        if (length := length - len(piece.text)) < 0:
            break
    return "".join(parts)


def _not_json(place: Location, error: object, text: str) -> Unreadable:
    hint = "; save the file as UTF-8" if "\ufffd" in text else ""
    rest = "; the rest is not read" if place.record and text else ""
    if isinstance(error, json.JSONDecodeError):
        error = f"{error.msg} at {quoted(error.doc[error.pos :][:20])}"
    return Unreadable(place, f"not JSON: {error}{hint}{rest}")


def _rows(place: Location, record: Any, length: int, columns: Sequence[str]) -> Iterator[Item]:
    if columns:
        if not isinstance(record, dict) or not has_bare_rows(record):
            raise InvalidInput("--columns is for tables, and this file is JSON")
        record = {**record, "columns": [*columns]}
    try:
        records = records_in(record) if isinstance(record, dict) else [record]
    except InvalidInput as error:
        yield Unreadable(place, str(error))
        return
    if len(records) > 1:
        formats.is_header_object(record)  # refuses a later version
    for k, each in enumerate(records, 1):
        is_one = len(records) == 1
        inner = place if is_one else place._replace(row=k)
        yield from _row(inner, each, length // len(records) + 1)


def _row(place: Location, record: Any, length: int) -> Iterator[Item]:
    if not isinstance(record, dict):
        yield Unreadable(place, "not a JSON object")
    elif not formats.is_header_object(record):
        try:
            yield Row(place, _flat(record), length, _doubt(record))
        except InvalidInput as error:
            yield Unreadable(place, str(error))


def _doubt(record: dict[str, Any]) -> Doubt | None:
    if not may_be_two_rows(record):
        return None
    cause = "a list of two may be one complex number or two rows; write an object for each row"
    return Doubt(cause, _flat(dict(next(columns_as_rows(record)))))


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """Beside `params` or `point`, a key such as c or x is extra."""
    cells = {name: value for name, value in record.items() if name in formats.FIELDS - {"id"}}
    groups = {"params": {*formats.NUMBERS} - {*formats.COORDINATES}, "point": formats.COORDINATES}
    has_no_point = "params" in record and record.get("value") is None
    for group, names in groups.items():
        if (inner := _checked(group, record.get(group))) is not None or has_no_point:
            if not isinstance(inner, dict | None):
                raise InvalidInput(f"{group}: must be an object")
            inner = inner or {}
            if group == "params" and (unknown := sorted(inner.keys() - names)):
                raise InvalidInput(f"params: {quoted(unknown[0])} is unknown")
            cells |= {name: inner.get(name) for name in names if name in inner or name in cells}
    if isinstance(cells.get("value"), dict) or (
        record.keys() & {"data", "0"} and not cells.keys() & ANSWERS
    ):
        raise InvalidInput("each row must be an object of its own; in pandas, use orient='records'")
    if not cells and any(isinstance(value, list | dict) for value in record.values()):
        advice = "name the columns of its rows, as in --columns n,x,value"
        cause = advice if has_bare_rows(record) else "give each row the key 'value'"
        raise InvalidInput(f"the object has no value, at any depth; {cause}")
    return {name: _checked(name, value) for name, value in cells.items()}


def _checked(key: str, value: Any, depth: int = 3) -> Any:
    if value is _TWICE:
        raise InvalidInput(f"the key {quoted(key)} is there twice; keep one")
    if depth and isinstance(value, dict):
        return {name: _checked(name, each, depth - 1) for name, each in value.items()}
    if depth and isinstance(value, list):
        return [_checked(key, each, depth - 1) for each in value]
    if isinstance(value, dict | list):
        return "(nested too deeply)"
    return str(value) if isinstance(value, bool) else value  # or true would count as 1
