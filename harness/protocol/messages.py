"""Protocol 1: its messages, and their translation from and to queries."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any, Literal, TypeVar

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import asdict, astuple

from miopspec.oracle.ops import OPS
from miopspec.oracle.query import Query
from miopspec.oracle.reading.forms import parse_form
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS, Numeral, read_number, write_number
from miopspec.oracle.reading.spellings import quoted
from miopspec.oracle.reading.validation import Dialect, read_query
from miopspec.reference.errors import InvalidInput
from miopspec.reference.families import FAMILIES, FORM_NAMES
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import is_real
from miopspec.reference.system import Index
from miopspec.spec.limits import HIGHEST_INDEX, MOST_INDICES, MOST_RESULT_DIGITS

PROTOCOL = 1
FEATURES = ("coefficients", "complex", "any_point", "wronskian_single", "textbook_range")
VOCABULARY = {
    "families": tuple(FAMILIES),
    "ops": tuple(OPS),
    "forms": FORM_NAMES,
    "features": FEATURES,
}

Message = TypeVar("Message", bound=Struct)
Count = Annotated[int, Meta(ge=0)]
Size = Annotated[int, Meta(ge=0, le=MOST_INDICES)]
Scalar = str | int | float
Written = Scalar | Annotated[list[Scalar], Meta(min_length=2, max_length=2)]


class Limits(Struct, frozen=True, omit_defaults=True):
    """The largest M, and the largest n or index degree."""

    indices: Count | None = None
    degree: Count | None = None


class IndexLabel(Struct, frozen=True):
    """A virtual state."""

    degree: int
    type: str


class Only(Struct, frozen=True, omit_defaults=True, dict=True):
    """A narrower offer: the only types, sizes and sets of indices, and the only parameters."""

    types: tuple[Literal["I", "II"], ...] | None = None
    index_sets: Annotated[tuple[tuple[IndexLabel, ...], ...], Meta(min_length=1)] | None = None
    params: dict[str, Annotated[list[Written], Meta(min_length=1)]] = {}
    sizes: Annotated[tuple[Size, ...], Meta(min_length=1)] | None = None
    equal: tuple[Annotated[tuple[str, ...], Meta(min_length=2)], ...] = ()

    @cached_property
    def sets(self) -> tuple[tuple[Index, ...], ...] | None:
        if self.index_sets is None:
            return None
        return tuple(tuple(Index(*astuple(label)) for label in D) for D in self.index_sets)

    @cached_property
    def pinned(self) -> dict[str, tuple[Number, ...]]:
        return {
            name: tuple(read_written(f"only.params.{name}", each) for each in values)
            for name, values in self.params.items()
        }

    def check(self, families: Sequence[str]) -> None:
        names = {name: 0 for family in families for name in FAMILIES[family].parameter_names}
        tied = [name for group in self.equal for name in group]
        for field, given in (("params", self.pinned), ("equal", tied)):
            if unknown := [name for name in given if name not in names]:
                raise ValueError(
                    f"only.{field}: {quoted(unknown[0])} is not one of {', '.join(names)}; "
                    "spec/conventions.md converts to the paper's parameters"
                )
        if len({*tied}) < len(tied):
            raise ValueError("only.equal: a parameter may be named only once")
        if not all(is_real(q) and 0 < q < 1 for q in self.pinned.get("q", ())):
            raise ValueError("only.params: q must lie between 0 and 1")
        for D in self.sets or ():
            is_valid = all(0 <= d <= HIGHEST_INDEX and t in ("I", "II") for d, t in D)
            if not is_valid or len({*D}) < len(D) or len(D) > MOST_INDICES:
                raise ValueError(
                    f"only.index_sets: each holds up to {MOST_INDICES} different indices, of type "
                    f"I or II and of degree 0 to {HIGHEST_INDEX}"
                )


class Hello(Struct, frozen=True, kw_only=True):
    """A target's reply to `hello`: what the suite may ask of it."""

    protocol: int
    name: str = "unnamed"
    arithmetic: Literal["exact", "float"]
    bits: Annotated[int, Meta(ge=2, le=100_000)] | None = None
    families: Annotated[tuple[str, ...], Meta(min_length=1)]
    ops: Annotated[tuple[str, ...], Meta(min_length=1)]
    forms: tuple[str, ...] = ()
    features: tuple[str, ...] = ()
    limits: Limits = Limits()
    domain: Literal["algebraic", "physical"] = "algebraic"
    normalisation: Literal["paper", "monic", "any"] = "paper"
    only: Only = msgspec.field(default_factory=Only)

    def __post_init__(self) -> None:
        if self.protocol != PROTOCOL:
            raise ValueError(f"protocol: this suite speaks {PROTOCOL}, not {self.protocol}")
        if self.arithmetic == "float" and self.bits is None:
            raise ValueError("bits: missing, and float arithmetic needs it (53 for doubles)")
        for form in self.forms:
            parse_form("forms", form, FORM_NAMES, fold=str)
        for field in ("families", "ops", "features"):
            known = VOCABULARY[field]
            if unknown := [word for word in getattr(self, field) if word not in known]:
                raise ValueError(f"{field}: {unknown[0]!r} is not one of {', '.join(known)}")
        self.only.check(self.families)

    @property
    def float_bits(self) -> int | None:
        """None for an exact target."""
        return self.bits if self.arithmetic == "float" else None


class OwnHello(Hello, frozen=True, kw_only=True):
    """That of the reference as its own target, which may be asked any word without listing it."""


class Request(Struct, kw_only=True, omit_defaults=True):
    """One question. Without a point, a polynomial's coefficients are wanted."""

    id: Any = None
    op: str
    family: str
    params: dict[str, Written]
    index: IndexLabel | None = None
    indices: list[IndexLabel] | None = None
    n: int | None = None
    order: int | None = None
    point: dict[str, Any] | None = None
    form: str | None = None
    digits: Annotated[int, Meta(ge=1, le=MOST_RESULT_DIGITS)] = DEFAULT_DIGITS


class Reply(Struct, kw_only=True, omit_defaults=True):
    """The request's id, and exactly one of the other fields."""

    id: Any
    value: Written | None = None
    coefficients: Annotated[list[Written], Meta(min_length=1)] | None = None
    zeros: list[Written] | None = None
    unsupported: str | None = None
    error: str | None = None

    def __post_init__(self) -> None:
        fields = (self.value, self.coefficients, self.zeros, self.unsupported, self.error)
        if sum(field is not None for field in fields) != 1:
            raise ValueError(
                "it needs exactly one of value, coefficients, zeros, unsupported and error"
            )


def read_json(line: bytes | str, decimal: Callable[[str], Any] = str) -> Any:
    """Bare decimals stay text, so that they are read exactly."""
    try:
        return msgspec.json.Decoder(float_hook=decimal).decode(line)
    except (msgspec.MsgspecError, UnicodeError, RecursionError):
        pass
    try:  # The slow reader also takes bare NaN, and integers of any length.
        data = json.loads(line, parse_float=decimal, parse_constant=str, parse_int=_whole_or_text)
        return _encodable(data)
    except (ValueError, RecursionError) as error:
        raise InvalidInput(f"not JSON: {error}") from None


def read_message(line: bytes | str) -> Any:
    """As in JSON Schema, 1.0 is an integer. A field that is null is left out."""
    try:
        return _without_nulls(read_json(line, _whole_or_text))
    except RecursionError as error:
        raise InvalidInput(f"not JSON: {error}") from None


def _without_nulls(data: Any) -> Any:
    if not isinstance(data, dict):
        return data
    return {key: _without_nulls(value) for key, value in data.items() if value is not None}


def _encodable(data: Any) -> Any:
    """JSON can spell half a surrogate pair, which UTF-8 cannot. It is kept as its escape."""
    if isinstance(data, dict):
        return {_encodable(key): _encodable(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_encodable(each) for each in data]
    return data.encode(errors="backslashreplace").decode() if isinstance(data, str) else data


def _whole_or_text(text: str) -> int | str:
    is_short = re.fullmatch(r"[-\d.]{1,99}([eE][-+]?0*\d)?", text)
    return int(number) if is_short and (number := Fraction(text)).denominator == 1 else text


def validated(data: Any, kind: type[Message]) -> Message:
    try:
        return msgspec.convert(data, kind)
    except msgspec.ValidationError as error:
        raise InvalidInput(str(error)) from None


def read_hello(message: Mapping[str, Any]) -> Hello:
    """A target may have a `normalisation` or an `only` of its own, which is of another type."""
    kinds, only = {"normalisation": str, "only": dict}, message.get("only")
    for key in only.keys() - {*Only.__struct_fields__} if isinstance(only, dict) else ():
        for meant in get_close_matches(str(key), Only.__struct_fields__, 1, cutoff=0.8):
            raise InvalidInput(f"only: {quoted(key)} is not known; did you mean {meant!r}?")
    return validated(
        {k: v for k, v in message.items() if isinstance(v, kinds.get(k, object))}, Hello
    )


def read_written(field: str, written: Any) -> Number:
    try:
        return read_number(list(map(str, written)) if isinstance(written, list) else str(written))
    except InvalidInput as error:
        raise InvalidInput(f"{field}: {error}") from None


def query_of(request: Request) -> Query:
    """Names and numbers count only as the protocol spells them."""
    index = request.index and astuple(request.index)
    indices = None if request.indices is None else [astuple(each) for each in request.indices]
    fields = asdict(request) | {"index": index, "indices": indices}
    return read_query(fields, Dialect(str, read_written, textbook=False, is_protocol=True))


def fields_of(query: Query) -> dict[str, Any]:
    """The request for a query, without an id."""
    system = query.system
    labels = [index._asdict() for index in query.indices]
    own = {"index": labels and labels[0], "indices": labels, "n": query.n, "order": query.order}
    fields: dict[str, Any] = {"op": query.op, "family": system.name}
    fields["params"] = _write_all(system.parameters)
    fields |= {name: own[name] for name in query.record.fields}
    if (point := query.point) is not None:
        others = {} if point.x is None else system.coordinates(point.x)
        written = _write_all({"eta": point.eta, **others})
        if system.section == 3 and isinstance(z := written.get("z"), str):
            written["z"] = [z, "0"]  # e^{ix} is always a pair
        fields["point"] = written
    if query.form is not None:
        fields["form"] = query.form
    return fields


def result_fields(query: Query, result: Number, digits: int = DEFAULT_DIGITS) -> dict[str, Any]:
    if isinstance(result, list):
        return {query.answer_field: [write_number(number, digits) for number in result]}
    return {"value": write_number(result, digits)}


_COMPACT = json.JSONEncoder(separators=(",", ":"))


def line_of(message: Any) -> str:
    """Compact JSON, in ASCII so that no locale can garble it."""
    return _COMPACT.encode(message)


def _write_all(numbers: Mapping[str, Number]) -> dict[str, Numeral]:
    return {name: write_number(number) for name, number in numbers.items()}
