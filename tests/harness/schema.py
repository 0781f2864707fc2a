"""The protocol's JSON Schema, from the types that validate its messages.

`python -m tests.harness.schema` writes it again.
"""

import json
from pathlib import Path

import msgspec

from miopspec.harness.protocol.messages import PROTOCOL, VOCABULARY, Hello, Reply, Request, Written
from miopspec.oracle.ops import OPS
from miopspec.oracle.ops.record import Result
from miopspec.reference.families import FAMILIES
from miopspec.spec.limits import LONGEST_WORD

PUBLISHED = Path(__file__).parents[2] / "spec" / "protocol.schema.json"
COORDINATES = ("eta", "x", "z")
WORD = {"type": "string", "pattern": f"^[FB]{{1,{LONGEST_WORD}}}$"}
FORM = {"anyOf": [{"enum": list(VOCABULARY["forms"])}, WORD]}
GREETING = {
    "title": "Greeting",
    "description": "The suite's first message.",
    "type": "object",
    "properties": {"op": {"const": "hello"}, "protocol": {"type": "integer"}},
    "required": ["op", "protocol"],
}


def schema():
    (*messages, written), types = msgspec.json.schema_components([Hello, Request, Reply, Written])
    # What follows is checked by code, which msgspec cannot describe.
    _narrow_hello(types["Hello"])
    _narrow_request(types["Request"], written)
    types["IndexLabel"]["properties"] = {
        "degree": {"type": "integer", "minimum": 0},
        "type": {"enum": ["I", "II"]},
    }
    types["Reply"]["oneOf"] = [_has(name) for name in Reply.__struct_fields__ if name != "id"]
    types["Request"]["properties"]["id"] = {"type": ["number", "string"]}
    for described in types.values():
        _allow_null(described)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"A message of miopspec's protocol {PROTOCOL}",
        "anyOf": [{"$ref": "#/$defs/Greeting"}, *messages],
        "$defs": {"Greeting": GREETING, **dict(sorted(types.items()))},
    }


def schema_text():
    return json.dumps(schema(), indent=2) + "\n"


def _narrow_hello(hello):
    fields = hello["properties"]
    fields["protocol"] = {"const": PROTOCOL}
    for name, words in VOCABULARY.items():
        fields[name]["items"] = {"enum": list(words)}
    fields["forms"]["items"] = FORM
    hello["if"], hello["then"] = _is("arithmetic", "float"), _has("bits")


def _narrow_request(request, written):
    fields = request["properties"]
    fields["op"] = {"enum": list(OPS)}
    fields["family"] = {"enum": list(VOCABULARY["families"])}
    fields["form"] = FORM
    fields["point"] = {
        "type": "object",
        "properties": dict.fromkeys(COORDINATES, written),
        "anyOf": [*map(_has, COORDINATES)],
    }
    _allow_null(fields["point"])
    for name, family in FAMILIES.items():
        params = _has(*family.parameter_names) | {"maxProperties": len(family.parameter_names)}
        request.setdefault("allOf", []).append(
            {"if": _is("family", name), "then": {"properties": {"params": params}}}
        )
    for op, own in ((op, record.fields) for op, record in OPS.items()):
        needed = _has(*own, *["point"] * (OPS[op].result is Result.VALUE))
        for counting in {"n", "order"} & {*own}:
            needed["properties"][counting]["minimum"] = 0
        request["allOf"].append({"if": _is("op", op), "then": needed})


def _allow_null(described):
    """In each optional field."""
    null = {"type": "null"}
    for name, field in described.get("properties", {}).items():
        if name not in described.get("required", []) and null not in field.get("anyOf", []):
            described["properties"][name] = {"anyOf": [field, null]}


def _is(name, value):
    return {"properties": {name: {"const": value}}}


def _has(*names):
    """A null counts as absent."""
    return {"required": [*names], "properties": {n: {"not": {"type": "null"}} for n in names}}


if __name__ == "__main__":
    PUBLISHED.write_text(schema_text(), "utf-8")
