"""Keeps what a target wrote as text, wherever it is shown."""

import re
import unicodedata
from typing import Any

import msgspec

from miopspec.harness.run.results import Report

_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f"  # controls, which a terminal obeys and XML forbids
    "\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069"  # these break or reorder a line
    "\ud800-\udfff\ufffe\uffff]"  # not characters at all
)
_IN_ASCII = str.maketrans(
    {"−": "-", "–": "-", "…": "...", "≥": ">=", "≤": "<=", "§": "section ", "′": "'", "²": "^2"}
    | {"ℓ": "l", "×": "x", "±": "+-", "√": "sqrt", "\u0303": "~", "\u030c": "v"}
)
_GREEK_LETTER = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (\w+)")


def printable(text: str) -> str:
    r"""On one line, with escapes in place of control characters.

    >>> print(printable("\x1b[2Jη\n"))
    \x1b[2Jη\n
    """
    return _UNPRINTABLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def printable_lines(text: str) -> str:
    return "\n".join(printable(line.expandtabs(4)) for line in re.split(r"\r?\n", text))


def printable_report(report: Report) -> Report:
    """Only a target's stderr keeps its line breaks."""

    def cleaned(data: Any, key: str = "") -> Any:
        if isinstance(data, dict):
            return {printable(name): cleaned(value, name) for name, value in data.items()}
        if isinstance(data, list | tuple):
            return [cleaned(each) for each in data]
        if isinstance(data, str):
            return printable_lines(data) if key == "stderr" else printable(data)
        return data

    return msgspec.convert(cleaned(msgspec.to_builtins(report)), Report)


def spelled_for(encoding: str, text: str) -> str:
    """
    >>> spelled_for("ascii", "Ξ_D(λ+δ) ≥ Ẽ_v")
    'Xi_D(lambda+delta) >= E~_v'
    """

    def spelled(character: str) -> str:
        if character.encode(encoding, "ignore"):
            return character
        if greek := _GREEK_LETTER.fullmatch(unicodedata.name(character, "")):
            name = greek[2].lower().replace("lamda", "lambda")
            return name.title() if greek[1] == "CAPITAL" else name
        plain = unicodedata.normalize("NFD", character).translate(_IN_ASCII)
        return (
            (plain if plain.isascii() else character).encode("ascii", "backslashreplace").decode()
        )

    return "".join(map(spelled, text))
