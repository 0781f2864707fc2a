"""From the cells of a row, and the fields on the command line, to a query and an answer."""

import re
from collections.abc import Callable, Mapping
from copy import copy
from typing import Any

from miopspec.harness.files.formats import ANSWERS, COORDINATES, LISTS, NUMBERS
from miopspec.oracle.ops import OPS
from miopspec.oracle.query import Query
from miopspec.oracle.reading.parameters import sets_of_names
from miopspec.oracle.reading.special_cases import parse_family
from miopspec.oracle.reading.spellings import folded
from miopspec.oracle.reading.validation import coordinate_names, read_query
from miopspec.reference.errors import InvalidInput

_ROW_NUMBER = re.compile(r"[0-9]+(?:\.0)?")
_TAKE_AN_INDEX = [folded(op) for op, record in OPS.items() if record.has_index]


class Requests:
    def __init__(self, defaults: Mapping[str, str], note: Callable[[str], None]) -> None:
        """`note` is told of each cell or default that is passed over."""
        self._defaults, self.note = defaults, note
        self._order_is_read: list[bool] = []
        """Empty until a row has shown it. The quiet copies share this list."""

    def quiet(self) -> "Requests":
        """For reading a row ahead of its turn, or once more."""
        twin = copy(self)
        twin.note = lambda text: None
        return twin

    def leaves_order_open(self, cells: Mapping[str, Any]) -> bool:
        has_op = not _is_empty(cells.get("op")) or "op" in self._defaults
        return not (self._order_is_read or has_op or _is_empty(cells.get("order")))

    def settle_order(self, is_read: bool) -> None:
        self._order_is_read.append(is_read)
        if not is_read:
            self.note(
                "columns not read: 'order', since these are no derivatives; else give their op"
            )

    def may_ask_for_a_list(self, cells: Mapping[str, Any]) -> bool:
        """Without the work of reading the request."""
        op = cells.get("op") or self._defaults.get("op")
        return any(map(cells.get, LISTS)) or folded(str(op)) == "zeros"

    def query(self, cells: Mapping[str, Any]) -> Query:
        own = {name: cell for name, cell in cells.items() if not _is_empty(cell)}
        for name in sorted(own.keys() & self._defaults.keys()):
            self.note(f"a row has its own {name}, which counts and not the command line's")
        given = {**self._defaults, **own}
        if "family" not in given:
            raise InvalidInput("family: missing; name it after the file, as in family=laguerre")
        family = parse_family(given["family"])
        if _has_index_set_as_d(family, given):
            given["indices"] = given.pop("d")
        if "op" not in given and (op := self._implied_op(given, cells)):
            given["op"] = op
        point = {name: given[name] for name in COORDINATES if name in given}
        fields = given | {"params": self._parameters(family, given), "point": point or None}
        return read_query(fields | self._indices(given, cells))

    def _implied_op(self, given: Mapping[str, Any], cells: Mapping[str, Any]) -> str | None:
        """None for a polynomial, whose op follows from its fields."""
        others = given.keys() & ANSWERS - {"zeros"}
        if not others and ("zeros" in given or cells.keys() & ANSWERS == {"zeros"}):
            return "zeros"
        is_derivative = "order" in given and self._order_is_read != [False] and "n" in given
        return "derivative" if is_derivative else None

    def _parameters(self, family: str, given: Mapping[str, Any]) -> dict[str, Any]:
        """A complete set of the paper's names wins. Beside either set, `delta` may be an error."""
        names = [name for name in NUMBERS if name in given and name not in COORDINATES]
        papers, *textbooks = sets_of_names(family)
        wanted = papers if given.keys() >= {*papers} or not textbooks else textbooks[0]
        skipped = [name for name in names if name not in wanted]
        if skipped and given.keys() >= {*wanted} and not {*skipped} & {*papers}:
            beside = ", ".join(wanted) or family
            self.note(f"columns not read, beside {beside}: {', '.join(skipped)}")
            names = [*wanted]
        return {name: given[name] for name in names}

    def _indices(self, given: Mapping[str, Any], cells: Mapping[str, Any]) -> dict[str, Any]:
        """Either column serves for either field, unless `index` is pandas' row number."""
        index, indices, op = given.get("index"), given.get("indices"), given.get("op")
        if isinstance(index, str) and _ROW_NUMBER.fullmatch(index) and cells.get("index"):
            if op is None:
                is_row_number = "indices" in cells or "indices" in given or "n" in given
            elif folded(str(op)) in _TAKE_AN_INDEX:
                is_row_number = indices is not None and len(_listed(indices)) == 1
            else:
                is_row_number = indices is not None or "indices" in cells
            if is_row_number:
                self.note("columns not read: 'index', which is taken for row numbers")
                index = None
        if op is None and (index is None or "n" not in given):
            return {"index": index, "indices": indices}
        if indices is None and cells.keys() & {"indices", "index"}:
            indices = "" if index is None else index if isinstance(index, str) else [index]
        if index is None and indices:
            index = indices[0] if isinstance(indices, list) and len(indices) == 1 else indices
        return {"index": index, "indices": indices}


def answer_in(cells: Mapping[str, Any], query: Query) -> list[Any]:
    """The coefficients or the zeros as written, or the value as a list of one."""
    value, coefficients = cells.get("value"), cells.get("coefficients")
    if query.record.gives_zeros:
        return _zeros_in(cells, query)
    if value is None and coefficients is None:
        raise InvalidInput("the row has no value and no coefficients")
    if value is not None and coefficients is not None:
        raise InvalidInput("the row has both a value and coefficients; keep one")
    if coefficients is None and query.wants_coefficients:
        names = " or ".join(coordinate_names(query.system))
        raise InvalidInput(f"a value needs a point: {names}; an energy or a norm needs its op")
    if coefficients is None:
        return [value]
    if not query.wants_coefficients:
        raise InvalidInput("coefficients go with a polynomial and no point")
    if not isinstance(coefficients, list) or not coefficients:
        raise InvalidInput("coefficients: must be a list of numbers")
    return coefficients


def _zeros_in(cells: Mapping[str, Any], query: Query) -> list[Any]:
    """A constant has none. One of several may stand in the value's place."""
    if (zeros := cells.get("zeros")) is None and (value := cells.get("value")) is not None:
        return [value]
    if zeros is None and query.degree:
        raise InvalidInput("the row has no zeros")
    return zeros if isinstance(zeros, list) else [] if zeros is None else [zeros]


def _has_index_set_as_d(family: str, given: Mapping[str, Any]) -> bool:
    """The paper's D, in a family without a parameter d. A bare number may be anything."""
    if "d" in sets_of_names(family)[0] or given.keys() & {"op", "index", "indices"}:
        return False
    cell = given.get("d", "")
    return isinstance(cell, list) or bool(re.search(r"[0-9] *I|^[\[{]", str(cell)))


def _is_empty(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell)


def _listed(indices: Any) -> list[Any]:
    return indices if isinstance(indices, list) else re.findall(r"[0-9.]+", str(indices))
