"""Commas and points in a table's numbers: decimal marks, thousands separators, or a list's."""

import re
from collections.abc import Mapping
from typing import Any

from miopspec.harness.files.cells import rejoined, words_of
from miopspec.harness.files.formats import LISTS, NUMBERS
from miopspec.harness.files.rows import Doubt, Item, Row, Unreadable
from miopspec.oracle.reading.spellings import quoted
from miopspec.reference.errors import InvalidInput

_SINGLE_NUMBERS = {*NUMBERS, "n", "value"}
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL = re.compile(r"[-+−]?\d*([.,])\d+(?:[eEdD][-+]?\d+)?")
_PAIR = re.compile(r"\([^ij]*\)")


class Separators:
    """Learns the decimal mark from the numbers that can be read in one way only."""

    def __init__(self, delimiter: str) -> None:
        self._has_semicolons = delimiter == ";"
        self._marks: set[str] = set()

    def learn(self, row: Item) -> None:
        if not isinstance(row, Row):
            return
        texts = [text for name, text in row.cells.items() if text and name in _SINGLE_NUMBERS]
        for name in LISTS:
            texts += (row.cells.get(name) or "").split()[1:-1]  # a list's ends may have brackets
        for text in texts:
            if (decimal := _DECIMAL.fullmatch(text)) and not _GROUPED.fullmatch(text):
                self._marks.add(decimal[1])

    def resolved(self, row: Row) -> Item:
        """With decimal points only, and the coefficients or the zeros as a list."""
        doubts: list[str] = []
        try:
            cells = self._read(row.cells, doubts, as_decimals=True)
            doubt = Doubt(doubts[0], self._read(row.cells, [], False)) if doubts else row.doubt
        except InvalidInput as error:
            return Unreadable(row.place, str(error))
        return Row(row.place, cells, row.length, doubt)

    def _read(
        self, written: Mapping[str, Any], doubts: list[str], as_decimals: bool
    ) -> dict[str, Any]:
        def number(column: str, text: str) -> str:
            if grouped := _GROUPED.fullmatch(text):
                doubts.extend(self._doubt(column, text, grouped[1]))
                if not as_decimals and self._doubt(column, text, grouped[1]):
                    return text.replace(grouped[1], "")
            return _with_point(column, text)

        cells = {k: number(k, v) if v and k in _SINGLE_NUMBERS else v for k, v in written.items()}
        for name, text in [(name, written[name]) for name in LISTS if written.get(name)]:
            could_be_one = _DECIMAL.fullmatch(text) and "," in text
            if could_be_one and not self._marks:
                doubts.append(
                    f"{name}: {quoted(text)} may be one decimal or a list of two; "
                    "write a decimal with a point, or a list in braces"
                )
            is_one = could_be_one and ("," in self._marks if self._marks else as_decimals)
            cells[name] = [number(name, each) for each in ([text] if is_one else _listed(text))]
        return cells

    def _doubt(self, column: str, text: str, mark: str) -> list[str]:
        """About 1.234 or 1,234. Raises InvalidInput where a decimal is not even the likelier."""
        cause = (
            f"{column}: {quoted(text)} may be a decimal or have a thousands separator; "
            "write it without one, or with four decimal places"
        )
        has_commas = "," in self._marks
        if has_commas if mark == "." else not (has_commas or self._has_semicolons):
            raise InvalidInput(cause)
        return [cause] if self._has_semicolons and mark not in self._marks else []


def _with_point(column: str, text: str) -> str:
    if "," not in text or _PAIR.fullmatch(text):
        return text
    if "." in text or re.search(r",\d*,", text):
        raise InvalidInput(f"{column}: {quoted(text)} has thousands separators; remove them")
    return text.replace(",", ".")


def _listed(text: str) -> list[str]:
    """
    >>> _listed("{1,2}"), _listed("[ 3. -0.5]"), _listed("0,5 1,5"), _listed("1, 2 + 3 I")
    (['1', '2'], ['3.', '-0.5'], ['0,5', '1,5'], ['1', '2 + 3 I'])
    """
    if not (inside := text.strip("[]{} ")):
        return []
    words = words_of(inside.replace(";", " "))
    with_commas = [cell.strip() for cell in rejoined(inside.split(","))]
    if len(words) == 1 or (len(with_commas) > 1 and ("." in inside or ", " in inside)):
        return with_commas
    return words
