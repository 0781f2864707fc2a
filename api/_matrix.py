"""A form's matrix, between the caller's numbers and the reference's."""

from collections.abc import Mapping
from itertools import chain
from typing import Any

from miopspec._arrays import is_array
from miopspec._numbers import given_number, returned
from miopspec.oracle.matrices import matrix
from miopspec.oracle.query import Query
from miopspec.oracle.reading.parameters import Parameters
from miopspec.oracle.reading.spellings import parse_digits
from miopspec.oracle.reading.validation import check_coordinates
from miopspec.reference.errors import InvalidInput


def returned_matrix(
    query: Query, parameters: Parameters, given: Mapping[str, Any], digits: int | None
) -> tuple[list[list[Any]], Any]:
    """The entries and the divisor are all of one kind. A coordinate that is None is not given."""
    if any(map(is_array, given.values())):
        raise InvalidInput("point: a matrix is at one point, not at an array of them")
    digits = parse_digits(digits)
    point = {k: given_number(f"point.{k}", v) for k, v in given.items() if v is not None}
    rows, divisor = matrix(query, parameters, check_coordinates(query.system, point))
    divisor, *entries = returned([divisor, *chain(*rows)], digits)
    return [entries[j * len(rows) : (j + 1) * len(rows)] for j in range(len(rows))], divisor
