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
    record = _with_plain_keys(record)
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


def _with_plain_keys(record: Record) -> Record:
    """`value` may be the key above the records, and `values` the list beside that of the points."""
    if _holds_records(record.get("value")):
        return {("value rows" if key == "value" else key): each for key, each in record.items()}
    is_listed = isinstance(values := record.get("values"), list) and not _holds_records(values)
    if is_listed and _lists_in(record) and not record.keys() & ANSWERS:
        return {**record, "value": values}
    return record


def _holds_records(value: Any) -> bool:
    first = value[0] if isinstance(value, list) and value else None
    return isinstance(first, dict) and not first.keys().isdisjoint({*_OWN_KEYS, "values"})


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
    are_pairs = {len(each) for each in lists.values()} == {len(values)} and _all_lists(values, 2)
    if len(lists) == 2 and values and _all_lists(values) and not are_pairs:
        return _grid(record)
    return [*columns_as_rows(record)]


def _all_lists(values: list[Any], length: int | None = None) -> bool:
    return all(isinstance(each, list) and length in (None, len(each)) for each in values)


def _grid(record: Record) -> list[Any]:
    """A matrix of values, with one list for its rows and one for its columns."""
    values, lists = record["value"], _lists_in(record)
    down = [key for key in lists if len(lists[key]) == len(values)]
    if len(down) != 1:
        first, second = lists
        raise InvalidInput(
            f"the shape of value does not tell whether its rows go with {first} or with {second}; "
            "write an object for each row"
        )
    return [
        row
        for label, line in zip(lists[down[0]], values, strict=True)
        for row in columns_as_rows({**record, down[0]: label, "value": line})
    ]


def columns_as_rows(record: Record) -> Iterator[Record]:
    """Of lists side by side, as MATLAB, R and Julia write a table. One number holds for all."""
    lists = {**_lists_in(record), "value": record["value"]}
    for key, column in lists.items():
        if len(column) != len(lists["value"]):
            raise InvalidInput(f"the lists {key} and value differ in length")
    for row in zip(*lists.values(), strict=True):
        yield {**record, **dict(zip(lists, row, strict=True))}


def has_bare_rows(record: Record) -> bool:
    """Whether a key holds rows that are lists, whose columns need names."""
    under = (value for key, value in record.items() if key not in _OWN_KEYS)
    return any(isinstance(value, list) and value and _all_lists(value) for value in under)


def may_be_two_rows(record: Record) -> bool:
    """Rather than one row with a complex point and value."""
    lengths = {len(each) for each in _lists_in(record).values()}
    return isinstance(value := record.get("value"), list) and lengths == {2} == {len(value)}


def _lists_in(record: Record) -> dict[str, list[Any]]:
    return {key: record[key] for key in _INPUTS if isinstance(record.get(key), list)}
