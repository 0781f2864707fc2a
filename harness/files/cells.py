"""One line of a table, cut into cells; and whether it is a row, a header or mere text."""

import csv
import re
from collections.abc import Iterable

from miopspec.harness.files.formats import ANSWERS, FIELDS
from miopspec.harness.files.wide import labels_in, row_field
from miopspec.oracle.ops import OPS
from miopspec.oracle.reading.special_cases import FAMILY_NAMES
from miopspec.oracle.reading.spellings import folded

WHITE_SPACE = " "
DELIMITERS = (",", ";", "\t", "|", WHITE_SPACE)
COMMENT_MARKS = ("#", "%", "!", "//")
GLANCE = 10_000
"""How many characters of a line are enough to tell what it is."""

_FAMILIES, _OPS = {*map(folded, FAMILY_NAMES)}, {*map(folded, OPS)}
_KEPT_AS_TEXT = re.compile(r"'(.*)|=\"(.*)\"", re.DOTALL)  # the two ways to stop a spreadsheet
_WORD = re.compile(r'"([^"]*)"|((?:[(\[{][^()\[\]{}]*[)\]}]|\S)+)')
_IMAGINARY_PART = re.compile(r"(?:[(0-9.].*)?(?:im|[ijI])\)?(?:/[0-9]+)?,?")
_NUMERIC = re.compile(r"[\"'(\[{ ]*[-+−]?\.?[0-9]")
_MENTIONS_A_COLUMN = re.compile(rf"{'|'.join(ANSWERS)}|family|\b(?:[nxzη]|eta)\b", re.IGNORECASE)
_SPACED_EQUALS = re.compile(r"(?<=\b[nxz]) = (?=[-+.\d])")
_SPREADSHEET_ERROR = re.compile(
    r'"?#(?:(?:N/[AD]|NV|[¡¿]?[A-ZÀ-Ý/0]{3,}[!?])"?[\s,;|]|#{2,}"?[,;\t]).*\d'
)
"""In English and other languages, or the ##### of a narrow column; then the rest of its row."""


def split(lines: Iterable[str], delimiter: str) -> list[str]:
    """The first row of the lines. Only a quoted cell of CSV takes more than one."""
    if delimiter == WHITE_SPACE:
        return words_of(next(iter(lines)))
    return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))


def unwrapped(text: str) -> str:
    """A row that was printed as a tuple or a list, or as a line of a matrix.

    >>> unwrapped("(1, 0.5)"), unwrapped(" [1. 0.5]"), unwrapped("{1, {2, 3}},")
    ('1, 0.5', '1. 0.5', '1, {2, 3}')
    >>> unwrapped("(1+2j) (3+4j)")
    '(1+2j) (3+4j)'
    """
    opened = text.strip().removesuffix(",")
    if not opened.startswith(("(", "[", "{")):
        return text
    inside, depth = opened[1:], 0
    for end, character in enumerate(inside):
        if (depth := depth + (character in "([{") - (character in ")]}")) < 0:
            return text if inside[end:].strip(")]}") else inside[:end]
    return text


def starts_as_comment(text: str) -> bool:
    """
    >>> starts_as_comment("# 1,0.5,99"), starts_as_comment("#N/A,0.5,99")
    (True, False)
    """
    text = text.lstrip(" \t")
    return text.lstrip('" \t').startswith(COMMENT_MARKS) and not _SPREADSHEET_ERROR.match(text)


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
    if len(cell) > 2 and cell[0] == cell[-1] == "$":  # mathematics in Markdown or LaTeX
        cell = cell[1:-1]
    match = _KEPT_AS_TEXT.fullmatch(cell)
    return (match[1] or match[2] or "").strip("'") if match else cell


def header_in(text: str) -> tuple[str, list[str]] | None:
    """The delimiter and the column names, if this line could be a header."""
    if len(text) >= GLANCE or not _MENTIONS_A_COLUMN.search(text):
        return None
    text = unwrapped(text.lstrip("#%!/ "))
    text = _SPACED_EQUALS.sub("=", text)
    splits = {each: [*map(plain, split([text], each))] for each in DELIMITERS}
    for each in DELIMITERS:
        if is_full(each, splits[each]):
            return each, splits[each]
    delimiter = max(
        splits, key=lambda each: len(fields_in(splits[each])) + len(labels_in(splits[each]))
    )
    if delimiter == "\t" and "\t\t" in text.strip():  # the tabs only align the columns
        delimiter = WHITE_SPACE
    fields = fields_in(names := splits[delimiter])
    is_title = len(names) > 1 and delimiter == WHITE_SPACE
    heads_zeros = "zeros" in fields and not (is_title or count_numeric(names))
    could_be = (fields & ANSWERS and len(fields) > 1) or heads_zeros or labels_in(names)
    return (delimiter, names) if could_be and '":' not in text else None  # the last is broken JSON


def fields_in(names: Iterable[str]) -> set[str]:
    return {folded(row_field(name)) for name in names} & FIELDS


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
