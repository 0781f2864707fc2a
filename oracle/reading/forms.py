"""The name of a determinant form: one of a list, or any word of F and B."""

from collections.abc import Callable, Collection
from typing import Any

from miopspec.oracle.errors import PastLimit
from miopspec.oracle.reading.spellings import folded, parse_name
from miopspec.reference.errors import InvalidInput
from miopspec.reference.words import is_word
from miopspec.spec.limits import LONGEST_WORD


def parse_form(
    field: str, given: Any, names: Collection[str], fold: Callable[[str], str] = folded
) -> str:
    """
    >>> [parse_form("form", given, ["case_a"]) for given in ("Case A", "ffb")]
    ['case_a', 'FFB']
    """
    word = fold(str(given)).upper()
    if is_word(word) and fold(word) == fold(str(given)):
        if len(word) > LONGEST_WORD:
            raise PastLimit(f"{field}: the word is past the limit of {LONGEST_WORD} letters")
        return word
    try:
        return parse_name(field, given, names, fold)
    except InvalidInput as error:
        raise InvalidInput(f"{error}, or a word of F and B such as FFB") from None
