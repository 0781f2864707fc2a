"""What a written file looks like, and its format's version."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from miopspec.harness.protocol.messages import line_of
from miopspec.oracle.ops import OPS
from miopspec.oracle.reading.special_cases import SPECIAL_CASES
from miopspec.oracle.reading.spellings import one_word, quoted
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FAMILIES

NAME = "miopspec-vectors"
VERSION = 1
FORMATS = ("jsonl", "csv")
PARAMETERS = tuple(dict.fromkeys(n for f in FAMILIES.values() for n in f.parameter_names))
TEXTBOOK_PARAMETERS = ("alpha", "gamma", "delta", "lam")
"""Those that no family has among the paper's."""
COORDINATES = ("x", "z", "eta")
LISTS = ("coefficients", "zeros")
ANSWERS = {"value", *LISTS}
COLUMNS = ("id", "family", "op", *PARAMETERS, "indices", "n", *COORDINATES, "value", "coefficients")
NUMBERS = (*PARAMETERS, *TEXTBOOK_PARAMETERS, *COORDINATES)
"""The real or complex input of a row."""
FIELDS = frozenset({*COLUMNS, *NUMBERS, *ANSWERS, "index", "order", "form"})
"""All that `verify` reads."""

_HEADER_COMMENT = re.compile(rf"\W{{0,3}}{NAME} +(\w+)", re.IGNORECASE)


def columns_for(families: Iterable[str], ops: Iterable[str]) -> tuple[str, ...]:
    """A column that only some families or ops need comes last, and only with them."""
    records = [OPS[op] for op in ops]
    further = ["order"] * any(record.has_order for record in records)
    further += ["zeros"] * any(record.gives_zeros for record in records)
    own = (name for each in families if each in SPECIAL_CASES for name in SPECIAL_CASES[each].names)
    return (*COLUMNS, *further, *own)


def header(format: str, command: str, columns: Sequence[str] = COLUMNS) -> str:
    if format == "csv":
        return f"# {NAME} {VERSION}: {command}\n{','.join(columns)}\n"
    return line_of({"format": NAME, "version": VERSION, "command": command}) + "\n"


def line(format: str, vector: Mapping[str, Any], columns: Sequence[str] = COLUMNS) -> str:
    if format != "csv":
        return line_of(vector) + "\n"
    numbers = vector["params"] | vector.get("point", {})
    if "value" in vector:
        numbers["value"] = vector["value"]
    indices = [vector["index"]] if "index" in vector else vector.get("indices", [])
    cells = {
        **vector,
        **{name: one_word(numeral) for name, numeral in numbers.items()},
        "indices": " ".join(f"{index['degree']}{index['type']}" for index in indices),
        **{name: " ".join(map(one_word, vector.get(name, []))) for name in LISTS},
    }
    return ",".join(str(cells.get(column, "")) for column in columns) + "\n"  # none needs quotes


def is_header_comment(text: str) -> bool:
    """Raises InvalidInput if it is, but of a version that this release cannot read."""
    if match := _HEADER_COMMENT.match(text):
        _check_version(match[1])
    return bool(match)


def is_header_object(fields: Mapping[str, Any]) -> bool:
    if is_header := str(fields.get("format")).lower() == NAME:
        _check_version(str(fields.get("version")))
    return is_header


def _check_version(version: str) -> None:
    if version.removesuffix(".0") != str(VERSION):
        raise InvalidInput(
            f"the file is in version {quoted(version)} of the format, and this miopspec reads "
            f"version {VERSION}: upgrade miopspec"
        )
