"""A matrix that was printed as a list of lists, however it is broken over lines.

NumPy, Python, Mathematica, Maple and SymPy print one so. MATLAB and Julia put `;` between rows.
A flat list is a matrix of one row.
"""

import re
from collections.abc import Iterator
from itertools import chain

from miopspec.harness.files.cells import rejoined
from miopspec.harness.files.rows import Line, Location, Origin, Unreadable
from miopspec.spec.limits import LONGEST_LINE

_OPENING = re.compile(
    r"""\s*
    (?: Out\[\d+\][^=:]{0,20}[=:]\s* )?              # a notebook's label
    (?: (?:[A-Za-z_]\w*\ ){0,4} [A-Za-z_][\w.]* (?:\[\w*\])* \s*:?=\s* )?  # an assignment, also C's
    (?P<call> [A-Za-z][\w.]*(?:\{[\w{}, ]*\})? (?: \((?:[\d., ]*,\s*)? | \[(?=\{) | (?=\[) ) )?
    (?= [\[({] \s* (?: [\[({] | $ ) | (?<=matrix\()$ | \[ [^\[\]]* [-\d.] \s* ;
      | (?: (?<=\()\[ | [\[{](?![^\]}]*[\]}]) ) \s* [-+]?\.?\d )  # a flat list, called or left open
    """,
    re.VERBOSE,
)
_MARKS = re.compile(r"([\[({\])};])")
_BITS = {"float16": 11, "bfloat16": 8, "float32": 24, "complex64": 24}


def starts_a_list(text: str) -> bool:
    """
    >>> [*map(starts_a_list, ["array([[1., 2.],", "A := Matrix(2, 2, [[", "[1 2; 3 4]", "[1, 2]"])]
    [True, True, True, False]
    """
    return bool(_OPENING.match(text[:1000]))


def unfolded(lines: Iterator[Line]) -> Iterator[Line]:
    """The same lines, but with each row of such a matrix on one line of its own."""
    for line in lines:
        if opening := _OPENING.match(line.text[:1000]):
            yield Line(line.number, "", _origin(line.number, opening[0]))
            yield from _rows(
                chain([line._replace(text=line.text[opening.end() :])], lines), opening
            )
        else:
            yield line


def _origin(number: int, text: str) -> Origin:
    """NumPy names the type of short floats after the rows, and Julia before them."""
    return Origin(Location(number), is_display=True, bits=short_bits(text))


def short_bits(text: str) -> int | None:
    """The precision of the type of short floats that the text names, if it names one."""
    return next((_BITS[word] for word in re.findall(r"\w+", text.lower()) if word in _BITS), None)


def _rows(lines: Iterator[Line], opening: re.Match[str]) -> Iterator[Line]:
    """Takes no line beyond the one on which the list, or the call around it, is closed."""
    depth, row = 0, _Row()
    by_lines = None
    for line in lines:
        if line.instead:
            yield line
            continue
        if not (text := line.text.strip()):
            continue
        if by_lines is None:  # in MATLAB's source a line's end is a row's end too
            by_lines = text == "[" or (text.endswith(";") and not text.endswith("];"))
        if depth:
            text = text.removeprefix(">").lstrip()  # Mathematica's terminal continues a line so
        parts = iter(_MARKS.split(text.removesuffix("\\")))
        for part in parts:
            depth += (part in ("[", "(", "{")) - (part in ("]", ")", "}"))
            if depth == 0 and part in ("]", ")", "}"):
                yield from row.ended()
                yield from _closing(line._replace(text="".join(parts)), lines, opening)
                return
            if depth == 1 and part in ("[", "(", "{"):
                continue
            if depth == 1 and part == ";":
                yield from row.ended()
            elif depth == 1 and part in ("]", ")", "}") and row.is_list:
                row.add(line.number, part)
                yield from row.ended()
            else:
                if depth == 2 and part in ("[", "(", "{") and row.is_ellipsis:
                    yield from row.ended()
                row.add(line.number, part)
        if depth == 1 and by_lines:
            yield from row.ended()
        elif not text.endswith("\\"):  # which cuts a long number in two
            row.add(line.number, " ")
        if row.length > LONGEST_LINE:
            break
    cause = "the list is not closed"
    if row.length > LONGEST_LINE:
        cause = f"a row of the list is past the limit of {LONGEST_LINE:,} characters"
    yield Line(line.number, "", Unreadable(Location(line.number), cause))


def _closing(last: Line, lines: Iterator[Line], opening: re.Match[str]) -> Iterator[Line]:
    """What follows the list: the rest of a call such as `array(…, dtype=float32)`, or nothing."""
    text, rest = last.text, last.text
    if (opening["call"] or "").rstrip("0123456789., ").endswith(("(", "[")):
        while sum(map(text.count, ")]")) <= sum(map(text.count, "([")) and len(text) < 10_000:
            if (last := next(lines, Line(last.number, ")"))).instead:
                yield last
            text += last.text
        yield Line(last.number, "", _origin(last.number, text))
        rest = re.split(r"[)\]]", text)[-1]
    if rest.strip(" ,;:"):
        yield last._replace(text=rest)


class _Row:
    """One element of the outer list, as far as it has been read."""

    def __init__(self) -> None:
        self._parts: list[str] = []
        self._number, self.length = 0, 0

    def add(self, number: int, part: str) -> None:
        if self._parts or (part := part.lstrip(", \t")):
            self._number = self._number if self._parts else number
            self._parts.append(part)
            self.length += len(part)

    @property
    def is_list(self) -> bool:
        return self._parts[:1] in (["["], ["("], ["{"])

    @property
    def is_ellipsis(self) -> bool:
        return bool(self._parts) and self._parts[0].startswith(("...", "<<"))

    def ended(self) -> Iterator[Line]:
        text, self._parts, self.length = "".join(self._parts).strip(" \t,"), [], 0
        return (Line(self._number, row) for row in _flattened(text) if row)


def _flattened(text: str, depth: int = 5) -> list[str]:
    """A `Table` over several variables is a list of lists of rows.

    >>> _flattened("{{1, 2}, {3, 4}}"), _flattened("{{1, 2}, 3}"), _flattened("[[1 2] [3 4]]")
    (['{1, 2}', '{3, 4}'], ['{{1, 2}, 3}'], ['[1 2]', '[3 4]'])
    """
    if depth and re.match(r"[\[{]\s*[\[{]", text):
        inner = [
            each.strip() for each in rejoined(re.sub(r"\]\s+\[", "],[", text[1:-1]).split(","))
        ]
        if all(each.startswith(("[", "{")) for each in inner):
            return [row for each in inner for row in _flattened(each, depth - 1)]
    return [text]
