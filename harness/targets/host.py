"""Serves an `--impl` object over the protocol.

It runs in a process of its own, so a hang, a crash or a `print` in it is handled like any program's.
"""

import os
import sys
import traceback
from collections.abc import Callable, Mapping
from functools import reduce
from importlib import import_module
from typing import Any

from miopspec.harness.numerals import Numeral, read_number, write_number
from miopspec.harness.protocol import PROTOCOL, Hello, line_of, read_json
from miopspec.reference.errors import InvalidInput
from miopspec.reference.numbers.conversion import exact_number, python_number
from miopspec.reference.query import ENERGIES, OPS
from miopspec.reference.system import Index

DOUBLE_BITS = 53


def main(name: str) -> None:
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # whatever the object prints joins its log
    sys.path.insert(0, os.getcwd())
    answer: Callable[[dict[str, Any]], dict[str, Any]]
    try:
        answer = Host(load(name)).answer
    except Exception as error:
        if not isinstance(error, InvalidInput):
            traceback.print_exc()
        failure = {"error": f"cannot load {name}: {_described(error)}"}
        answer = lambda request: failure  # noqa: E731
    for line in sys.stdin.buffer:
        print(line_of(answer(read_json(line))), file=replies, flush=True)


def load(name: str) -> Any:
    module, _, attribute = name.rpartition(":")
    if not module or not attribute:
        raise InvalidInput("write it as module:attribute")
    if module.endswith(".py"):
        folder, module = os.path.split(module.removesuffix(".py"))
        sys.path.insert(0, os.path.abspath(folder))
    try:
        imported = import_module(module)
    except ModuleNotFoundError as error:
        raise InvalidInput(str(error)) from None
    try:
        found = reduce(getattr, attribute.split("."), imported)
    except AttributeError as error:
        raise InvalidInput(str(error)) from None
    return found() if isinstance(found, type) else found


class Host:
    def __init__(self, implementation: Any) -> None:
        self.implementation = implementation
        self.hello = {
            "protocol": PROTOCOL,
            "name": type(implementation).__name__,
            "ops": [op for op in OPS if callable(getattr(implementation, op, None))],
        }
        for field in Hello.__struct_fields__:
            if (value := getattr(implementation, field, None)) is not None:
                self.hello[field] = _as_json(value)
        bits = getattr(implementation, "bits", None) or DOUBLE_BITS
        self.takes_floats = self.hello.get("arithmetic") == "float" and bits <= DOUBLE_BITS

    def answer(self, request: dict[str, Any]) -> dict[str, Any]:
        if request["op"] == "hello":
            return self.hello
        try:
            result = getattr(self.implementation, request["op"])(**self._keywords(request))
            return {"id": request["id"], **_written(result, request)}
        except NotImplementedError as error:
            return {"id": request["id"], "unsupported": str(error) or "not implemented"}
        except Exception as error:
            return {"id": request["id"], "error": _described(error)}

    def _keywords(self, request: dict[str, Any]) -> dict[str, Any]:
        keywords = {"family": request["family"], "params": self._numbers(request["params"])}
        if "index" in request:
            keywords["index"] = Index(**request["index"])
        if "indices" in request:
            keywords["indices"] = [Index(**label) for label in request["indices"]]
            if self.hello.get("forms"):
                keywords["form"] = request.get("form")
        if "n" in request:
            keywords["n"] = request["n"]
        if request["op"] not in ENERGIES:
            keywords["point"] = self._numbers(request["point"]) if "point" in request else None
        return keywords

    def _numbers(self, written: dict[str, Any]) -> dict[str, Any]:
        return {name: self._number(numeral) for name, numeral in written.items()}

    def _number(self, numeral: Any) -> Any:
        if isinstance(numeral, list):
            pair = tuple(map(self._number, numeral))
            return complex(*pair) if self.takes_floats else pair
        fraction: Any = python_number(read_number(numeral))
        return float(fraction) if self.takes_floats else fraction


def _written(result: Any, request: dict[str, Any]) -> dict[str, Any]:
    if "point" in request or request["op"] in ENERGIES:
        return {"value": _numeral(result)}
    coefficients = (result.coeffs() or [0]) if type(result).__name__.endswith("_poly") else result
    return {"coefficients": [_numeral(each) for each in coefficients]}


def _numeral(number: Any) -> Numeral:
    return number if isinstance(number, str) else write_number(exact_number(number))


def _as_json(value: Any) -> Any:
    if isinstance(value, str | int | float):
        return value
    is_limits = isinstance(value, Mapping) and set(value) <= {"indices", "degree"}
    return dict(value) if is_limits else [*map(str, value)]


def _described(error: Exception) -> str:
    if isinstance(error, InvalidInput):
        return str(error)
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{os.path.basename(frame.filename)}:{frame.lineno}"
    return f"{type(error).__name__}: {error} ({place})"


if __name__ == "__main__":
    main(sys.argv[1])
