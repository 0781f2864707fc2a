"""Zeros or coefficients that are written one a row, as `eval` prints them."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from miopspec.harness.files.requests import Requests, answer_in
from miopspec.harness.files.rows import Item, Row
from miopspec.oracle.query import Query
from miopspec.reference.errors import InvalidInput


def gathered(items: Iterable[Item], requests: Requests) -> Iterator[Item]:
    """Successive rows with one request and one number each become one row, up to the degree."""
    rows: list[Row] = []
    numbers: list[Any] = []
    request, field = None, ""
    for item in items:
        single = _single(item, requests)
        if rows and (isinstance(item, Row) and (not single or single[0] != request)):
            yield _joined(rows, field, numbers)
            rows, numbers = [], []
        if not single or not isinstance(item, Row):
            yield item
            continue
        request, number = single
        field, wanted = request.answer_field, request.degree + request.wants_coefficients
        rows.append(item)
        numbers.append(number)
        if len(rows) >= wanted:
            yield _joined(rows, field, numbers)
            rows, numbers = [], []
    if rows:
        yield _joined(rows, field, numbers)


def _single(item: Item, requests: Requests) -> tuple[Query, Any] | None:
    """The request and the number, if it is one of a list."""
    if not isinstance(item, Row) or not requests.may_ask_for_a_list(item.cells):
        return None
    with suppress(InvalidInput):  # which is told when the row is judged
        query = requests.query(item.cells)
        if query.wants_list and len(written := answer_in(item.cells, query)) == 1:
            return query, written[0]
    return None


def _joined(rows: list[Row], field: str, numbers: list[Any]) -> Row:
    first = rows[0]
    if len(rows) == 1:
        return first
    cells = {**first.cells, "value": None, field: numbers}
    return Row(first.place, cells, sum(row.length for row in rows))
