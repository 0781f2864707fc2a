"""One line of a table, cut into cells; and whether it is a row, a header or mere text."""

import csv
import re
from collections.abc import Iterable

from miopspec.harness.files.formats import FIELDS
from miopspec.oracle.ops import OPS
from miopspec.oracle.reading.spellings import folded
from miopspec.reference.families import FAMILIES

WHITE_SPACE = " "
DELIMITERS = (",", ";", "\t", "|", WHITE_SPACE)
COMMENT_MARKS = ("#", "%", "!", "//")
ANSWERS = {"value", "coefficients"}
GLANCE = 10_000
"""How many characters of a line are enough to tell what it is."""

_FAMILIES, _OPS = {*map(folded, FAMILIES)}, {*map(folded, OPS)}
_KEPT_AS_TEXT = re.compile(r"'(.*)|=\"(.*)\"", re.DOTALL)  # the two ways to stop a spreadsheet
_WORD = re.compile(r'"([^"]*)"|((?:[(\[{][^()\[\]{}]*[)\]}]|\S)+)')
_IMAGINARY_PART = re.compile(r"(?:[(0-9.].*)?(?:im|[ijI])\)?(?:/[0-9]+)?,?")
_NUMERIC = re.compile(r"[\"'(\[{ ]*[-+−]?\.?[0-9]")
_MENTIONS_AN_ANSWER = re.compile("value|coefficients|family", re.IGNORECASE)


def split(lines: Iterable[str], delimiter: str) -> list[str]:
    """The first row of the lines. Only a quoted cell of CSV takes more than one."""
    if delimiter == WHITE_SPACE:
        return words_of(next(iter(lines)))
    return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))


def unwrapped(text: str) -> str:
    """A row that was printed as a tuple or a list, or as a line of a matrix.

    >>> unwrapped("(1, 0.5)"), unwrapped(" [1. 0.5]]"), unwrapped("{{1, {2, 3}},")
    ('1, 0.5', '1. 0.5', '1, {2, 3}')
    >>> unwrapped("(1+2j) (3+4j)")
    '(1+2j) (3+4j)'
    """
    opened = text.strip().removesuffix(",")
    inside, depth = opened.lstrip("([{"), 0
    if inside == opened:
        return text
    for end, character in enumerate(inside):
        if (depth := depth + (character in "([{") - (character in ")]}")) < 0:
            return text if inside[end:].strip(")]}") else inside[:end]
    return text


def rows_of_matrix(text: str) -> list[str]:
    """None, unless the line is a whole matrix.

    >>> rows_of_matrix("{{1, {2, 3}}, {4, 5}}"), rows_of_matrix("[1 2; 3 4]")
    (['{1, {2, 3}}', '{4, 5}'], ['1 2', '3 4'])
    """
    text = text.strip()
    if (text[:2], text[-2:]) in (("{{", "}}"), ("[[", "]]"), ("[(", ")]")):
        return [row.strip() for row in rejoined(text[1:-1].split(","))]
    rows = [row.strip() for row in text[1:-1].split(";")]
    is_julias = text[:1] + text[-1:] == "[]" and rows[1:] and all(" " in row for row in rows)
    return rows if is_julias else []


def words_of(text: str) -> list[str]:
    """Cut at white space, but not within quotes, brackets or a complex number.

    >>> words_of('"1I 2I" ( 1.0, 2.0) 1.0 - 2.0im -3')
    ['1I 2I', '( 1.0, 2.0)', '1.0 - 2.0im', '-3']
    """
    words: list[str] = []
    for quoted, word in _WORD.findall(text):
        if words[1:] and words[-1] in ("+", "-") and _IMAGINARY_PART.fullmatch(word):
            words[-2:] = [" ".join([*words[-2:], word])]
        else:
            words.append(quoted or word)
    return words


def rejoined(cells: Iterable[str]) -> list[str]:
    """What was cut at commas, with each (1.0,2.0) or {1,2} in one piece again."""
    groups: list[list[str]] = []
    depth = 0
    for cell in cells:
        if depth <= 0:
            groups.append([])
        groups[-1].append(cell)
        depth = max(depth, 0) + sum(map(cell.count, "([{")) - sum(map(cell.count, ")]}"))
    return [",".join(group) for group in groups]


def plain(cell: str) -> str:
    cell = cell.strip().strip("\u200b\ufeff\0")
    match = _KEPT_AS_TEXT.fullmatch(cell)
    return (match[1] or match[2] or "").strip("'") if match else cell


def header_in(text: str) -> tuple[str, list[str]] | None:
    """The delimiter and the column names, if this line could be a header."""
    if len(text) >= GLANCE or not _MENTIONS_AN_ANSWER.search(text):
        return None
    text = unwrapped(text.lstrip("#%!/ "))
    splits = {each: [*map(plain, split([text], each))] for each in DELIMITERS}
    for each in DELIMITERS:
        if is_full(each, splits[each]):
            return each, splits[each]
    delimiter = max(splits, key=lambda each: len(fields_in(splits[each])))
    if delimiter == "\t" and "\t\t" in text.strip():  # the tabs only align the columns
        delimiter = WHITE_SPACE
    fields = fields_in(names := splits[delimiter])
    could_be = fields & ANSWERS and len(fields) > 1 and '":' not in text  # the last is broken JSON
    return (delimiter, names) if could_be else None


def fields_in(names: Iterable[str]) -> set[str]:
    return {*map(folded, names)} & FIELDS


def is_full(delimiter: str | None, names: Iterable[str]) -> bool:
    """Whether it is CSV with the columns family and op, as `vectors` writes. No title looks so."""
    return delimiter not in (None, WHITE_SPACE) and {"family", "op"} <= fields_in(names)


def names_family_and_op(text: str) -> bool:
    """Then it is a row, and no title or note."""
    cells = {folded(cell.strip(" \"'")) for cell in re.split("[,;\t|:}]", text[:GLANCE])}
    return bool(cells & _FAMILIES and cells & _OPS)


def count_numeric(cells: Iterable[str]) -> int:
    return sum(bool(_NUMERIC.match(cell)) for cell in cells)


def is_mostly_numbers(text: str) -> bool:
    words = re.findall(r"[^\s,;|]+", text[:GLANCE])
    return 2 * count_numeric(words) >= max(len(words), 1)
