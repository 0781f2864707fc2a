"""A hello as a person writes it: in an object's attributes, or after `--declare`."""

from collections.abc import Mapping
from typing import Any

from miopspec.harness.protocol.messages import PROTOCOL, Hello, read_hello
from miopspec.harness.protocol.target import Broken
from miopspec.oracle.reading.spellings import parse_indices
from miopspec.reference.errors import InvalidInput

Fields = dict[str, Any]
"""Some fields of a hello, as JSON."""


def hello_of(fields: Mapping[str, Any]) -> Hello:
    """An index set may be spelled in any way, such as "1I,2II"."""
    fields = {"protocol": PROTOCOL, **fields}
    try:
        only = fields.get("only")
        if isinstance(only, dict) and isinstance(sets := only.get("index_sets"), list):
            fields["only"] = only | {"index_sets": [*map(_labels, sets)]}
        return read_hello(fields)
    except InvalidInput as error:
        raise Broken(f"its hello is invalid: {error}") from None


def _labels(indices: Any) -> list[Fields]:
    return [index._asdict() for index in parse_indices("only.index_sets", indices, ("I",))]


def overlaid(old: Any, new: Any) -> Any:
    """`new` in place of `old`, but an object keeps the entries that `new` does not have."""
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return new
    kept = {key: value for key, value in old.items() if value not in (None, {})}
    return kept | {key: overlaid(old.get(key), value) for key, value in new.items()}
