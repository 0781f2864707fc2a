"""JSON objects that hold several rows: under a key, as lists side by side, or a key for each n."""

from collections.abc import Iterator, Mapping
from typing import Any

from miopspec.harness.files.formats import ANSWERS, FIELDS, NUMBERS
from miopspec.harness.files.wide import labels_in, with_value
from miopspec.oracle.reading.special_cases import FAMILY_NAMES
from miopspec.oracle.reading.spellings import folded
from miopspec.reference.errors import InvalidInput

Record = Mapping[str, Any]
"""With its keys folded, and its numbers as text."""

_INPUTS = ("n", *NUMBERS)
_OWN_KEYS = {*FIELDS, "params", "point"}
_FAMILIES = {*map(folded, FAMILY_NAMES)}
DEEPEST = 6


def records_in(record: Record, depth: int = DEEPEST) -> list[Any]:
    """The record itself, unless it holds several. Each of those has the fields beside them too.

    >>> records_in({"n": "1", "rows": [{"x": "0", "value": "1"}, {"x": "1", "value": "0"}]})
    [{'n': '1', 'x': '0', 'value': '1'}, {'n': '1', 'x': '1', 'value': '0'}]
    """
    if record.keys() & ANSWERS:
        return _side_by_side(record)
    shared = {key: value for key, value in record.items() if key in _OWN_KEYS}
    keys = [*record]
    labels = labels_in(keys)
    if labels and not any(isinstance(record[keys[k]], dict) for k in labels):
        rows = (with_value(shared, label, record[keys[k]]) for k, label in labels.items())
        return [each for row in rows for each in _side_by_side(row)]
    if isinstance(names := record.get("columns"), list) and "index" in shared:
        del shared["index"]  # pandas' row numbers
    found: list[Any] = []
    for key, value in record.items():
        if depth and key not in _OWN_KEYS and not key.isdigit():
            outer = {**shared, "family": key} if key in _FAMILIES else shared
            found += _under_key(outer, value, names, depth - 1)
    return found or [record]


def _under_key(shared: Record, value: Any, names: Any, depth: int) -> list[Any]:
    """Nothing, if no answer is in it: it is then a note, such as a list of authors."""
    found = []
    for each in value if isinstance(value, list) else [value]:
        if isinstance(each, list) and isinstance(names, list) and len(each) == len(names):
            each = dict(zip((folded(str(name)) for name in names), each, strict=True))
        if isinstance(each, dict):
            found += records_in(_merged(shared, each), depth)
        else:
            found.append(each)
    return found if any(isinstance(each, dict) and each.keys() & ANSWERS for each in found) else []


def _merged(outer: Record, inner: Record) -> dict[str, Any]:
    both = {**outer, **inner}
    for group in ("params", "point"):
        if isinstance(outer.get(group), dict) and isinstance(inner.get(group), dict):
            both[group] = {**outer[group], **inner[group]}
    return both


def _side_by_side(record: Record) -> list[Any]:
    """Two numbers in a list are one complex number, unless n is a list too."""
    values, lists = record.get("value"), _lists_in(record)
    if not isinstance(values, list) or not lists or (len(values) == 2 and "n" not in lists):
        return [record]
    return [*columns_as_rows(record)]


def columns_as_rows(record: Record) -> Iterator[Record]:
    """Of lists side by side, as MATLAB, R and Julia write a table. One number holds for all."""
    lists = {**_lists_in(record), "value": record["value"]}
    for key, column in lists.items():
        if len(column) != len(lists["value"]):
            raise InvalidInput(f"the lists {key} and value differ in length")
    for row in zip(*lists.values(), strict=True):
        yield {**record, **dict(zip(lists, row, strict=True))}


def may_be_two_rows(record: Record) -> bool:
    """Rather than one row with a complex point and value."""
    lengths = {len(each) for each in _lists_in(record).values()}
    return isinstance(value := record.get("value"), list) and lengths == {2} == {len(value)}


def _lists_in(record: Record) -> dict[str, list[Any]]:
    return {key: record[key] for key in _INPUTS if isinstance(record.get(key), list)}
