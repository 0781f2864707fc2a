"""A `--function`: its hello follows from the names that it uses, and from what is declared."""

import re
from collections.abc import Callable, Collection, Iterator
from difflib import get_close_matches
from typing import Any

from miopspec.harness.protocol.child import Channel
from miopspec.harness.protocol.conventions import Convention
from miopspec.harness.protocol.declarations import Fields, hello_of, overlaid
from miopspec.harness.protocol.hosted import Hosted
from miopspec.harness.protocol.messages import Hello, Only, line_of, read_message
from miopspec.harness.protocol.names import Names
from miopspec.harness.protocol.special_cases import narrowed
from miopspec.harness.protocol.target import Declined, Unreadable
from miopspec.oracle.answers import approximate
from miopspec.oracle.floats.noisy import DOUBLE_BITS
from miopspec.oracle.ops import OPS
from miopspec.oracle.ops.record import Op, Result
from miopspec.oracle.query import Query
from miopspec.oracle.reading.special_cases import family_behind
from miopspec.oracle.reading.spellings import quoted
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import real_and_imaginary

_PARTS = re.compile(r"((?:[A-Za-z]:[\\/])?[^:]+):(.*\S.*)", re.DOTALL)
"""WHERE may begin with a drive of Windows, and EXPRESSION may hold colons."""
_ONE_INDEX = ("m", "index")
_FROM_OPTIONS = {"families": "--family", "ops": "--op"}
_ENDINGS = {"tuple": "[0]", "function": "(x)"}
"""For a type that often holds the answer, how to get at it. A list is likely P_0, …, P_n."""


class Function(Hosted):
    def __init__(
        self,
        text: str,
        family: str,
        op: str | None,
        declared: Fields,
        open_channel: Callable[[], Channel],
        timeout: float,
    ) -> None:
        if not (parts := _PARTS.fullmatch(text)):
            example = "'scipy.special:eval_jacobi(n, alpha, beta, x)'"
            raise InvalidInput(f"function: write it as WHERE:EXPRESSION, such as {example}")
        self.where, self._expression = parts[1].strip(), parts[2]
        self.text, self.names, self._op, self._declared = text, Names(family), op, declared
        super().__init__(text, open_channel, timeout)

    def called_as(self, expression: str, fields: Fields, op: str | None) -> "Function":
        """A new target from the same module, which also declares these fields."""
        family, declared = self.names.family, overlaid(self._declared, fields)
        text = f"{self.where}:{expression}"
        other = Function(text, family, op, declared, self._open_channel, self._timeout)
        if self.names.is_special:
            other.hello = narrowed(other.hello, family)
        return other

    def _greet(self) -> Hello:
        is_exact = self._declared.get("arithmetic") == "exact"
        bits = None if is_exact else self._declared.get("bits", DOUBLE_BITS)
        in_floats = isinstance(bits, int) and bits <= DOUBLE_BITS
        asked = {"expression": self._expression, "names": self.names.offered}
        found = self._load({"where": self.where, "is_exact": not in_floats, **asked})
        self.used: list[str] = found["names"]
        self.expression: str = found["expression"]
        """With the arguments written out, if it was given as a bare name."""
        record = OPS[self._op or self._implied_op()]
        convention = self.convention = Convention(self.names, self.used, record)
        self._check_names(record)
        self.gives_coefficients = record.is_polynomial and not convention.coordinates
        if convention.x_is_eta or "x" not in self.names.system.coordinate_names:
            self.variables = (*Hosted.variables, "x")
        features = ["textbook_range"] * convention.is_textbook
        features += ["coefficients"] * self.gives_coefficients
        implied = {
            "name": " ".join(self.expression.split()),
            "arithmetic": "float",
            "bits": bits,
            "families": [family_behind(self.names.family)],
            "ops": [record.name],
            "features": features,
            "only": self._implied_only(record),
        }
        hello = hello_of(self._with_declared(implied))
        self.notes = [*self._notes(hello)]
        return hello

    @property
    def is_first_derivative(self) -> bool:
        return self.convention.record.has_order and "order" not in self.used

    def _implied_op(self) -> str:
        """The first op that has just these fields. One index makes an index set of one."""
        only = self._declared.get("only")
        has_set = "m" in self.used or (isinstance(only, dict) and "index_sets" in only)
        fields = {name for name in ("index", "indices", "n", "order") if name in self.used}
        if has_set or ("index" in fields and "n" in fields):
            fields = fields - {"index"} | {"indices"}
        for wanted in (fields, fields | {"indices"}) if fields else ():
            if op := next((op for op in OPS if {*OPS[op].fields} == wanted), None):
                return op
        raise InvalidInput(
            "op: the function uses none of n, m, index and indices, so say what it computes"
            if not fields
            else f"op: none follows from {', '.join(sorted(fields))}, so give --op"
        )

    def _check_names(self, record: Op) -> None:
        has = [*record.fields, *self.names.coordinates * record.takes_point]
        has += [*_ONE_INDEX, "indices"] * (record.has_index or record.has_indices)
        for name in (*self.names.coordinates, *_ONE_INDEX, "indices", "n", "order"):
            if name in self.used and name not in has:
                raise InvalidInput(f"op: the function uses {name}, which {record.name} has not")
        if record.result is Result.VALUE and not self.convention.coordinates:
            coordinates = " or ".join(self.names.coordinates)
            raise InvalidInput(
                f"op: {record.name} has a point, but the function uses no {coordinates}"
            )

    def _implied_only(self, record: Op) -> Fields:
        declared = self._declared.get("only")
        if isinstance(declared, dict) and "index_sets" in declared:
            return {}
        only: Fields = {"types": ["I"]} if "m" in self.used else {}
        if record.has_indices and "indices" not in self.used:
            only["sizes"] = [1] if {*self.used} & {*_ONE_INDEX} else [0]
        return only

    def _with_declared(self, implied: Fields) -> Fields:
        declared = dict(self._declared)
        if isinstance(only := declared.get("only"), dict):
            declared["only"] = self.names.only_in_paper_names(only)
        if isinstance(features := declared.get("features"), list):
            kept = implied["features"] if features else ["coefficients"] * self.gives_coefficients
            declared["features"] = [*kept, *(each for each in features if each not in kept)]
        fields: Fields = overlaid(implied, declared)
        return fields

    def _notes(self, hello: Hello) -> Iterator[str]:
        tied = [name for group in hello.only.equal for name in group]
        convention = self.convention
        if "x" in self.used and convention.x_is_eta and not convention.is_textbook:
            yield "x was taken to be η, the variable of the polynomial"
        unused = convention.unused_parameters([*hello.only.params, *tied])
        if unused and convention.record.result is not Result.NUMBER:
            example = line_of({"only": {"params": {unused[0]: [0]}}})
            note = f"the function does not use {', '.join(unused)}. If it is for one value only, "
            note += f"declare that, as in {example}"
            names = self.names.textbook if convention.is_textbook else self.names.paper
            if len(unused) == 1 and len(names) == 2 and self.names.textbook:
                note += f"; if {' = '.join(names)}, declare {line_of({'only': {'equal': [names]}})}"
            yield note

    def _answer(self, query: Query) -> Number:
        if self.is_first_derivative and query.order != 1:
            raise Undefined("a function that does not use order is the first derivative")
        if query.record.gives_zeros and not query.degree:
            raise Undefined("a constant has no zeros for a function to find")
        keywords = self.convention.keywords(query, self.hello)
        if missing := [name for name, value in keywords.items() if value is None]:
            raise Declined(f"this request has no {missing[0]}")
        factor = self.convention.factor(query, self.hello)
        reply = self._call(query, keywords)
        result = self._result(query, reply)
        if reply["type"] == "tuple" and self._is_two_results(query, result):
            raise self._misshapen(query, reply, "2 numbers, where one is needed")
        return scaled(result, factor)

    def _is_two_results(self, query: Query, pair: Number) -> bool:
        """In floats, a pair in reply to a real question is rather a value and its derivative."""
        if isinstance(pair, list) or not self.hello.float_bits or not real_and_imaginary(pair)[1]:
            return False
        return not real_and_imaginary(approximate(query, DOUBLE_BITS))[1]

    def _wants_list(self, query: Query) -> bool:
        return super()._wants_list(query) or self.gives_coefficients

    def _misshapen(self, query: Query, reply: dict[str, Any], what: str) -> Exception:
        """The line that calls it is the likelier cause."""
        if self.gives_coefficients:
            coordinates = " or ".join(self.names.coordinates)
            what += f". It uses no {coordinates}, so it must give coefficients, or --op another op"
        return self._unreadable(reply, f"it is {what}")

    def _unreadable(self, reply: dict[str, Any], reason: str) -> Unreadable:
        if ending := _ENDINGS.get(reply["type"], "[-1]" if "list" in reply else ""):
            reason += f". Get the answer out of it, as in {self.expression}{ending}"
        return super()._unreadable(reply, reason)


def scaled(result: Number, factor: Number) -> Number:
    if factor == 1:
        return result
    return [factor * each for each in result] if isinstance(result, list) else factor * result


def read_declared(text: str | None) -> Fields:
    """A misspelt field would pass unnoticed in a program's hello. Here a person typed it."""
    try:
        declared = read_message(text or "{}")
    except InvalidInput as error:
        declared = error
    if not isinstance(declared, dict):
        reason = declared if isinstance(declared, InvalidInput) else "not an object"
        raise InvalidInput(f"""declare: {reason}; write it like '{{"normalisation": "monic"}}'""")
    _refuse_unknown("declare", declared, Hello.__struct_fields__)
    if isinstance(only := declared.get("only", {}), dict):
        _refuse_unknown("declare: only", only, Only.__struct_fields__)
    for field, kind in (("only", dict), ("normalisation", str)):
        if not isinstance(declared.get(field, kind()), kind):
            raise InvalidInput(
                f"declare: {field} must be {'an object' if kind is dict else 'text'}"
            )
    for field in declared.keys() & _FROM_OPTIONS.keys():
        raise InvalidInput(f"declare: a function's {field} are given by {_FROM_OPTIONS[field]}")
    return declared


def _refuse_unknown(place: str, given: Fields, known: Collection[str]) -> None:
    for key in (key for key in given if key not in known):
        meant = get_close_matches(key, known, 1)
        advice = f"did you mean {meant[0]!r}?" if meant else f"it takes {', '.join(known)}"
        raise InvalidInput(f"{place}: {quoted(key)} is not known; {advice}")
