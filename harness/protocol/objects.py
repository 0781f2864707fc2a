"""An `--impl` object: its attributes are the hello, and its methods the ops."""

from typing import Any

from miopspec.harness.protocol.declarations import hello_of
from miopspec.harness.protocol.hosted import Hosted, argument
from miopspec.harness.protocol.messages import Hello, Only, fields_of
from miopspec.harness.protocol.target import Broken
from miopspec.oracle.ops import DEFAULT_OPS, OPS
from miopspec.oracle.query import Query
from miopspec.reference.numbers.composite import Number


class PythonObject(Hosted):
    def _greet(self) -> Hello:
        where, _, attribute = self._name.rpartition(":")
        if not where or not attribute:
            raise Broken(f"cannot load {self._name}: write it as module:attribute")
        asked = {"attribute": attribute, "fields": Hello.__struct_fields__, "ops": [*OPS]}
        found = self._load({"where": where, **asked})
        self._methods: dict[str, str] = found["methods"]
        fields = {"ops": [op for op in DEFAULT_OPS if op in self._methods], **found["attributes"]}
        if found["is_callable"] and not fields["ops"]:
            raise Broken(f"{self._name} is a function: name it with --function, and give --family")
        if "only" in fields:  # any other key is the object's own
            fields["only"] = {
                k: v for k, v in fields["only"].items() if k in Only.__struct_fields__
            }
        hello = hello_of(fields)
        unlisted = [op for op in self._methods if op not in (*DEFAULT_OPS, *hello.ops)]
        self.notes = [
            f"its method {op} was passed over; if that is the op of this name, list it in `ops`"
            for op in unlisted
        ]
        return hello

    def _answer(self, query: Query) -> Number:
        return self._result(query, self._call(query, self._keywords(query), query.op))

    def _keywords(self, query: Query) -> dict[str, Any]:
        fields, record = fields_of(query), query.record
        keywords = {name: fields[name] for name in ("family", *record.fields)}
        for name in ("params", "point") if record.takes_point else ("params",):
            numerals = fields.get(name)
            keywords[name] = numerals and {k: argument(v) for k, v in numerals.items()}
        # A request that names no form passes None, unless the method has a default of its own.
        form = self._methods.get(query.op)
        is_required = record.takes_form if form == "absent" else form == "required"
        if query.form is not None or (self.hello.forms and is_required):
            keywords["form"] = query.form
        return keywords
