"""What the spelling of a file's numbers says about their accuracy."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import log10
from typing import Any, Literal, NamedTuple

from flint import fmpq

from miopspec.harness.files.formats import ANSWERS, NUMBERS
from miopspec.harness.files.rows import Item, Origin, Row
from miopspec.oracle.floats.uncertain import FEWEST_DIGITS
from miopspec.oracle.reading.notations import HEX_FLOAT, parse_numeral

_DECIMAL = re.compile(r"[-+]?(?=\.?\d)(\d*)(\.\d*)?(?:[eE]([-+]?)0*(\d{1,7}))?")
_FULL = re.compile(
    r"\.\d{3,}[1-9](?!\d)|[1-9]\d*\.\d*[1-9](?<=[\d.]{6})(?!\d)|\b0\.0{4,}e[-+]?0*[1-9]"
)
"""Four places or five digits, and no 0 at the end; or a number that a common factor has hidden."""
FEWEST_DISPLAYED_DIGITS, MOST_DISPLAYED_DIGITS = 5, 12
"""Of the displays that count significant digits: Octave's has 5, Julia's 6, and R's 7 or more."""


class Part(NamedTuple):
    """A real number as it is written, or one part of a complex one."""

    kind: Literal["decimal", "integer", "fraction", "hex"]
    significant: int = 0
    last_place: int = 0
    """As a power of ten."""
    exponent: int | None = None

    @property
    def is_long(self) -> bool:
        return self.significant >= FEWEST_DIGITS


def parts_of(written: Any) -> list[Part]:
    """Of a cell, or of a list of them. What is no number has none."""
    if isinstance(written, list):
        return [part for each in written for part in parts_of(each)]
    if not isinstance(written, str):
        return []
    if hex_float := HEX_FLOAT.search(written):
        length = len(hex_float[1] + (hex_float[2] or ""))
        return [Part("hex", 2 + int(length * log10(16)))]
    numeral = parse_numeral(written)
    texts = [numeral] if isinstance(numeral, str) else numeral
    return [part for text in texts for part in _part(text)]


def _part(text: str) -> list[Part]:
    if not (match := _DECIMAL.fullmatch(text)):
        return [Part("fraction")] if "/" in text else []
    whole, places, sign, exponent = match.groups("")
    significant = len((whole + places[1:]).lstrip("0"))
    power = int(sign + exponent) if exponent else None
    last_place = (power or 0) - len(places[1:])
    kind: Literal["decimal", "integer"] = "decimal" if places or exponent else "integer"
    return [Part(kind, significant, last_place, power)]


def half_unit(place: int) -> fmpq:
    return fmpq(10) ** place / 2


@dataclass
class Format:
    """How far some decimals were written. `%g` and `repr` leave out the zeros at the end of one."""

    most_digits: int = 0
    finest_place: int = 0

    def learn(self, parts: Iterable[Part]) -> None:
        for part in parts:
            if part.kind == "decimal":
                self.most_digits = max(self.most_digits, part.significant)
                self.finest_place = min(self.finest_place, part.last_place)

    def filled(self, part: Part) -> Part:
        """With the zeros that the format may have left out."""
        room = part.last_place - self.finest_place
        if not part.significant:
            place = part.last_place if part.exponent else min(part.last_place, self.finest_place)
            return part._replace(last_place=place)
        zeros = max(0, min(self.most_digits - part.significant, room))
        return part._replace(
            significant=part.significant + zeros, last_place=part.last_place - zeros
        )


class Habits:
    """How a file writes its input and its answers, as far as it has been seen."""

    def __init__(self) -> None:
        self.inputs, self.answers = Format(), Format()
        self.long_inputs: set[str] = set()
        """The columns that have a decimal of three digits or more."""
        self.kinds_of_answer: set[str] = set()
        self.is_display = False
        self.bits: int | None = None
        self._full_inputs: defaultdict[str, Format] = defaultdict(Format)
        """By column, of the decimals that are long enough for a display to have cut them."""

    def learn(self, item: Item) -> None:
        if isinstance(item, Origin):
            self.is_display, self.bits = self.is_display or item.is_display, item.bits or self.bits
        for name, cell in item.cells.items() if isinstance(item, Row) else ():
            if name in ANSWERS:
                self.answers.learn(parts := parts_of(cell))
                self.kinds_of_answer.update(part.kind for part in parts)
            elif name in NUMBERS and cell:
                self.inputs.learn(parts := parts_of(cell))
                if any(part.kind == "decimal" and part.is_long for part in parts):
                    self.long_inputs.add(name)
                if isinstance(cell, str) and _FULL.search(cell):
                    self._full_inputs[name].learn(parts)

    @property
    def cut_inputs(self) -> set[str]:
        """The columns that a display has rounded: it wrote them as far as it did the answers.

        A column of 0.5000 and 2.2500 had room to spare, so it is exact.
        """
        by_digits = self.answers.most_digits <= MOST_DISPLAYED_DIGITS
        return {
            name
            for name, column in self._full_inputs.items()
            if self.is_display
            and (
                column.finest_place <= self.answers.finest_place
                or (by_digits and column.most_digits >= FEWEST_DISPLAYED_DIGITS)
            )
        }

    def slack(self, parts: list[Part], integers_too: bool) -> tuple[fmpq, fmpq]:
        """What writing down one answer may have added: that which leaves three digits, and all.

        A short decimal may be a float that needs no more digits, or one cut short. A short integer
        is cut no shorter than the file's decimals, and never to one digit: else 1 would do for 0.7.
        """
        kinds = ("decimal", "integer") if integers_too else ("decimal",)
        rounded = [part for part in parts if part.kind in kinds]
        longest = max(rounded, key=lambda part: part.significant, default=None)
        sure = loose = fmpq(0)
        for part in rounded:
            filled = part if part.is_long else self.answers.filled(part)
            if filled.is_long:
                sure += half_unit(filled.last_place)
            elif longest and longest.is_long:  # the other part of a complex number
                sure += half_unit(min(filled.last_place, longest.last_place))
            if part.kind == "decimal" and (part.significant or part.exponent != 0):  # 0.0e+00 is 0
                loose += half_unit((part if part.significant else filled).last_place)
            elif part.kind == "integer" and part.significant > 1:
                loose += half_unit(filled.last_place)
        return sure, max(sure, loose)
