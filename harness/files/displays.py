"""From a matrix as MATLAB, Octave, R, Julia, pandas or Maple display it, to plain rows."""

import re
from collections.abc import Iterator
from decimal import Decimal

from miopspec.harness.files.blocks import side_by_side
from miopspec.harness.files.formats import FIELDS
from miopspec.harness.files.nested_lists import short_bits, unfolded
from miopspec.harness.files.rows import Line, Location, Note, Origin
from miopspec.oracle.reading.spellings import folded, quoted
from miopspec.spec.limits import LONGEST_LINE

_COMMAND = re.compile(r"\s*(?:>>>? |julia> |octave:\d+> |> [A-Za-z]|In ?\[\d+\]:|\(\*.*\*\)\s*$)")
"""What was typed at a prompt, or one of Mathematica's comments."""
_CAPTION = re.compile(
    r"""\s*(?:
        [A-Za-z_][\w.]*(?:\([:,\d]+\))?\ =                     # MATLAB's A =
      | Out\[\d+\][^=:]{0,20}[=:]                              # a notebook's label
      | \d+(?:[×x]\d+|-element)\ (?:[A-Z]\w*\{.*\}:|table|DataFrame|(?:single|double)\ matrix)
      | \[\d+\ rows\ x\ \d+\ columns\]                         # pandas
      | (?:\[,\d+\]\s*)+                                       # R's column numbers
      | (?:<[a-z]{3,4}>\s*)+                                   # R's column types
      | │(?:\s+[A-Z][\w{}?]*)+                                 # Julia's column types
      | [_\ ]{3,} | [─┼]{3,} | [\[⎢]\s+[\]⎥] | \|[-:|\ ]*-[-:|\ ]*\|   # rules
    )\s*""",
    re.VERBOSE,
)
_SHORT_FLOATS = {"Float32": 24, "ComplexF32": 24, "single": 24, "Float16": 11}
_FACTOR = re.compile(r"\s*(?:1(?:\.0*)?[eEdD]|10\^)([-+]?\d{1,3})\s*[*×]\s*")
_OCTAVES_FACTOR = re.compile(r"\s*Common scale factor is (1(?:\.0*)?e[-+]\d{1,3}|10+|0\.0*10*)\s*")
_MANTISSA = re.compile(r"(?<![\d.])\d+\.\d*(?![\d.eEdD])")
_ROW_LABEL = re.compile(r"\s*(?:\[\d+,\]|(?:Row|\d+) │|Out\[\d+\][^=:]{0,20}=)")
_POSITION = re.compile(r" *\[(\d{1,9})\] +(?=-?\d)")
_FOUR_PLACES = re.compile(r"(?: {2,}(?:-?\d+\.\d{4}(?:e[-+]\d+)?|0))+\s*")
"""MATLAB's `disp`, which has no caption."""
_WRAPPED = re.compile(
    r"""\b(?:np\.\w+|mpf|Decimal)\('?([-+.\w]+)'?\)  # a number
      | (?<=[\[ ])array\((\[[^\[\]]*\])\)             # a row""",
    re.VERBOSE,
)
_TALL_BRACKETS = str.maketrans("⎡⎢⎣⎤⎥⎦", "[[[]]]")


def plain_lines(lines: Iterator[Line]) -> Iterator[Line]:
    """A display rounds the input as it does the values, so one is announced by an `Origin`."""
    lines = unfolded(_whole_vectors(_without_wrappers(_without_commands(lines))))
    return _without_captions(_with_corner(side_by_side(lines)))


def _without_commands(lines: Iterator[Line]) -> Iterator[Line]:
    for line in lines:
        if _COMMAND.match(line.text):
            note = Note(Location(line.number), f"skipped {quoted(line.text.strip())}")
            line = Line(line.number, "", note)
        yield line


def _without_wrappers(lines: Iterator[Line]) -> Iterator[Line]:
    """In a Python list or tuple, a number of NumPy or mpmath shows as a call of its type."""
    for line in lines:
        if "(" in line.text and line.text.lstrip().startswith(("[", "(", "array(")):
            if bits := short_bits(line.text):
                yield Line(line.number, "", Origin(Location(line.number), bits=bits))
            line = line._replace(text=_WRAPPED.sub(r"\1\2", line.text))
        yield line


def _whole_vectors(lines: Iterator[Line]) -> Iterator[Line]:
    """R breaks a vector over lines, and starts each with the position of its first entry."""
    number, entries, length = 0, list[str](), 0
    for line in lines:
        start = _POSITION.match(line.text)
        position = int(start[1]) if start else 0
        if entries and (position != len(entries) + 1 or length > LONGEST_LINE):
            yield Line(number, " ".join(entries))
            entries, length = [], 0
        if not start or position != len(entries) + 1:
            yield line
            continue
        if not entries:
            number = line.number
            yield Line(number, "", Origin(Location(number), is_display=True))
        entries += line.text[start.end() :].split()
        length += len(line.text)
    if entries:
        yield Line(number, " ".join(entries))


def _with_corner(lines: Iterator[Line]) -> Iterator[Line]:
    """pandas heads a pivot with two lines: what the columns are, then what the rows are.

    The columns of any other frame with a named index have no such name.
    """
    above: Line | None = None
    for line in lines:
        if above and folded(name := line.text[:1000].strip()) in FIELDS:
            yield Line(above.number, "", Origin(Location(above.number), is_display=True))
            mark = "" if above.text.startswith(" ") else "\\"
            line = above._replace(text=f"{name}{mark}{above.text}")
            above = None
        if above:
            yield above
        above = line if re.match(r"(?:n|x|z|eta) +-?\d| {2,}\w", line.text) else None
        if not above:
            yield line
    if above:
        yield above


def _without_captions(lines: Iterator[Line]) -> Iterator[Line]:
    """MATLAB's common factor holds for every number below it, up to the next caption."""
    exponent, is_announced = "", False
    for line in lines:
        text, origin = line.text, Origin(Location(line.number), is_display=True)
        if len(text) < 1000 and (factor := _exponent_of_factor(text)):
            exponent = factor
            yield Line(line.number, "", origin)
        elif len(text) < 10_000 and _CAPTION.fullmatch(text):
            exponent = ""
            bits = [
                _SHORT_FLOATS[word] for word in re.findall(r"\w+", text) if word in _SHORT_FLOATS
            ]
            yield Line(line.number, "", origin._replace(bits=min(bits, default=None)))
        else:
            label = _ROW_LABEL.match(text)
            if not is_announced and (label or _FOUR_PLACES.fullmatch(text[:1000])):
                is_announced = True
                yield Line(line.number, "", origin)
            if label:
                text = text[label.end() :]
            if text.startswith(("⎡", "⎢", "⎣")):
                text = text.translate(_TALL_BRACKETS)
            if exponent:
                text = _MANTISSA.sub(rf"\g<0>{exponent}", text)
            yield line if text is line.text else line._replace(text=text)


def _exponent_of_factor(text: str) -> str:
    """Empty unless the line gives a common factor.

    >>> _exponent_of_factor("  1.0e+03 *"), _exponent_of_factor("Common scale factor is 0.01")
    ('e+03', 'e-2')
    """
    if factor := _FACTOR.fullmatch(text):
        return f"e{factor[1]}"
    factor = _OCTAVES_FACTOR.fullmatch(text)
    return f"e{Decimal(factor[1]).adjusted()}" if factor else ""
