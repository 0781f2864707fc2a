"""Tables with a column of values for each n, or for each point."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from miopspec.harness.files.formats import ANSWERS, COORDINATES, FIELDS, NUMBERS
from miopspec.oracle.reading.notations import TO_ASCII
from miopspec.oracle.reading.spellings import folded
from miopspec.reference.errors import InvalidInput
from miopspec.spec.limits import HIGHEST_N

_NUMBER = r"[-+−]?(?:\d+(?:[.,/]\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_ASSIGNMENT = re.compile(rf"(?:\w+ ?\(|[PLTUCMRWp]_)?(\w+) ?[=:] ?({_NUMBER})\)?")
_DEGREE = re.compile(
    r"""(?: (?: [PLTUCMRW] | value | (?:laguerre|jacobi|legendre|chebyshev|gegenbauer)_?[LPTUC]?
              | meixner | q?_?racah | (?:askey_?)?wilson ) (?:_?n)? | n | deg(?:ree)? )
        [ _.]? [{(\[]? (?P<n>\d+) [})\]]?
        (?P<superscript> \^ (?: \{[^{}]*\} | \([^()]*\) | \w+ ) )?
        (?: \ ?[(\[,;]\ ? (?:x|z|\\?eta|η) [)\]] )?""",
    re.IGNORECASE | re.VERBOSE,
)
"""Not V1, X1 or Var1, by which R and MATLAB number columns that have no name."""
_CORNER = re.compile(r"(\w+) ?[\\/] ?(\w+)")
_AXES = {"n", *COORDINATES}
_PLAIN_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789") | TO_ASCII
_WHOLE = re.compile(r"\d+(?:[.,]0*)?|\d(?:[.,]\d*)?[eE]\+?\d+")


class Label(NamedTuple):
    """That a column holds the values at which `field` is `text`."""

    field: str
    text: str


def labels_in(names: Sequence[str]) -> dict[int, Label]:
    """By position; none unless the names head such a table.

    >>> labels_in(["x", "0", "P_1(x)", "n=2"])[2], labels_in(["n", "0.5", "1"])[2]
    (Label(field='n', text='1'), Label(field='x', text='1'))
    """
    fields = {folded(row_field(name)) for name in names} & FIELDS
    if fields & ANSWERS or not fields & _AXES:
        return {}
    names = [name.translate(_PLAIN_DIGITS) for name in names]
    if len({match["superscript"] for match in map(_DEGREE.fullmatch, names) if match}) > 1:
        return {}  # the columns differ in a parameter too
    bare, labels = _field_of_bare_numbers(names, fields), {}
    for k, name in enumerate(names):
        if (match := _ASSIGNMENT.fullmatch(name)) and folded(match[1]) in ("n", *NUMBERS):
            labels[k] = Label(folded(match[1]), match[2])
        elif (match := _DEGREE.fullmatch(name)) and "n" not in fields:
            labels[k] = Label("n", match["n"])
        elif bare and re.fullmatch(_NUMBER, name):
            labels[k] = Label(bare, name)
    others = [name for k, name in enumerate(names) if name.strip() and k not in labels]
    is_prose = len(others) - len(fields) >= len(labels) or not all(
        re.search(r"\w", k) for k in others
    )
    return {} if is_prose or {label.field for label in labels.values()} & fields else labels


def damaged_labels(names: Sequence[str]) -> list[int]:
    """The positions of headings that are no label, yet no word that names an extra column either.

    >>> damaged_labels(["", "x", "NaN", "1", "2", "3", "note", ""])
    [2, 7]
    """
    labels, axes = (
        labels_in(names),
        (k for k, n in enumerate(names) if folded(row_field(n)) in _AXES),
    )
    return [
        k
        for k in (range(next(axes), len(names)) if labels else ())
        if k not in labels
        and folded(row_field(names[k])) not in FIELDS
        and re.search(r"[\d#]|^(?:|nan|n/?a|[-+]?inf\w*)$", names[k], re.IGNORECASE)
    ]


def row_field(name: str) -> str:
    r"""A corner such as `x\n` names first what the rows vary, then what the columns do."""
    corner = _CORNER.fullmatch(name)
    return corner[1] if corner and folded(corner[2]) in _AXES else name


def _field_of_bare_numbers(names: Sequence[str], fields: set[str]) -> str | None:
    """Beside n, the columns 0, 1, 2 may as well be coefficients as points, so they are neither."""
    for name in names:
        if row_field(name) != name:
            return folded(re.split(r"[\\/]", name)[1])
    numbers = [name for name in names if re.fullmatch(_NUMBER, name)]
    if "n" not in fields:
        return "n" if all(map(_WHOLE.fullmatch, numbers)) else None
    return None if all(map(_WHOLE.fullmatch, numbers)) else "x"


def with_ranges_spelt_out(columns: Sequence[str]) -> list[str]:
    """
    >>> with_ranges_spelt_out(["x", "n=0..2"])
    ['x', 'n=0', 'n=1', 'n=2']
    """
    names: list[str] = []
    for name in columns:
        if not (match := re.fullmatch(r"(\w+=)?(\d{1,9})\.\.(\d{1,9})", name)):
            names.append(name)
        elif 0 <= int(match[3]) - int(match[2]) <= HIGHEST_N:
            names += [f"{match[1] or ''}{k}" for k in range(int(match[2]), int(match[3]) + 1)]
        else:
            raise InvalidInput(f"--columns: {name} must run upwards, by at most {HIGHEST_N:,}")
    return names


def with_value(shared: Mapping[str, Any], label: Label, value: Any) -> dict[str, Any]:
    """The row that one cell of such a table stands for."""
    return {**shared, label.field: label.text, "value": value}
