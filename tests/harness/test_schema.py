import json
from contextlib import suppress
from unittest.mock import Mock

import pytest
from jsonschema import Draft202012Validator

from miopspec.harness.protocol import program
from miopspec.harness.protocol.messages import Hello, Reply, Request, fields_of, query_of, validated
from miopspec.harness.protocol.server import HELLO, reply_to
from miopspec.harness.protocol.target import BadReply, Broken, DidNotStart
from tests.harness.running import ROOT
from tests.harness.schema import PUBLISHED, schema_text

SCHEMA = json.loads(PUBLISHED.read_bytes())
MINE = {"protocol": 1, "arithmetic": "exact", "families": ["racah"], "ops": ["energy"]}
INDEX = {"degree": 1, "type": "I"}
ENERGY = {"op": "energy", "family": "laguerre", "params": {"g": "2"}, "n": 1}


def validator(name):
    return Draft202012Validator({"$ref": f"#/$defs/{name}", "$defs": SCHEMA["$defs"]})


def test_the_published_schema_is_current_and_valid():
    assert json.loads(schema_text()) == SCHEMA, "run `python -m tests.harness.schema`"
    Draft202012Validator.check_schema(SCHEMA)


def test_real_messages_fit():
    requests, replies = validator("Request"), validator("Reply")
    validator("Hello").validate(json.loads(json.dumps(HELLO)))
    for line in (ROOT / "tests" / "cross-check.jsonl").read_bytes().splitlines():
        requests.validate({"id": 1, **fields_of(query_of(validated(json.loads(line), Request)))})
        replies.validate(reply_to(line))
    replies.validate(reply_to(b"junk"))


def test_the_specifications_messages_fit_and_its_values_are_true():
    page = (ROOT / "spec" / "protocol.md").read_text("utf-8").splitlines()
    lines = [line[2:] for line in page if line.startswith(("→ ", "← "))]
    assert len(lines) > 4
    for line in lines:
        Draft202012Validator(SCHEMA).validate(json.loads(line))
    for request, reply in zip(lines[2::2], lines[3::2], strict=True):
        assert reply_to(request.encode()) == json.loads(reply)


def is_accepted(kind, line):
    """By the code that reads such a line in earnest."""
    if kind is Request:
        return "error" not in reply_to(line.encode())
    with suppress(DidNotStart, Broken):
        lines = [line] if kind is Hello else [json.dumps(MINE), line]
        child = Mock(**{"exchange.side_effect": [each.encode() for each in lines]})
        target = program.Program(lambda: child, timeout=1)
        with suppress(BadReply):
            query = query_of(validated(ENERGY, Request))
            return kind is Hello or bool(target._reply(query))
    return False


def variations(data):
    """With one part replaced by each kind of JSON value, or left out."""
    yield from (None, True, -1, 0.0, 1.0, [], {}, [None])
    if isinstance(data, int):
        yield from (float(data), data + 0.5, str(data))
    elif isinstance(data, list):
        yield from ([other, *data[1:]] for other in variations(data[0]))
    elif isinstance(data, dict):
        for key, value in data.items():
            yield {name: each for name, each in data.items() if name != key}
            yield from (data | {key: other} for other in variations(value))


@pytest.mark.parametrize(
    ("kind", "message"),
    [
        (Hello, MINE | {"unknown": 1, "name": "mine", "domain": "physical", "bits": 53}),
        (Hello, MINE | {"arithmetic": "float", "bits": 53, "limits": {"indices": 1, "degree": 9}}),
        (Hello, MINE | {"forms": ["case_a"], "features": ["complex"]}),
        (Request, ENERGY | {"id": 1, "digits": 5}),
        (
            Request,
            ENERGY | {"op": "virtual", "n": None, "index": INDEX, "point": {"eta": ["1", "2"]}},
        ),
        (Request, ENERGY | {"op": "multi_indexed", "indices": [INDEX], "form": "case_a"}),
        (Reply, {"id": 1, "value": ["1", "2"], "error": None}),
        (Reply, {"id": 1, "coefficients": ["1"], "unsupported": None}),
    ],
)
def test_the_schema_and_the_real_reader_agree(kind, message):
    schema = validator(kind.__name__)
    assert schema.is_valid(message)
    disputed = [
        (each, schema.is_valid(each))
        for each in [message, *variations(message)]
        if schema.is_valid(each) != is_accepted(kind, json.dumps(each))
        and (kind is not Reply or repr(each.get("id")) in ("1", "1.0"))  # the request's
    ]
    assert disputed == []


@pytest.mark.parametrize("n", ["1.0", "1e0", "10E-1", "0.1e+01"])
def test_an_integer_may_be_written_with_a_point_and_null_is_absence(n):
    line = json.dumps(ENERGY | {"digits": None, "n": "N"}).replace('"N"', n)
    assert reply_to(line.encode()) == {"id": None, "value": "4"}
    assert is_accepted(Hello, json.dumps(MINE | dict.fromkeys(["name", "forms", "limits"])))
