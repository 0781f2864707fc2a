"""Answers the suite's two kinds of message: one that loads the target, and one that calls it."""

from __future__ import annotations

import os
import sys
import traceback
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

from miopspec.harness.host.answers import NoValue, Unreadable, type_name, written
from miopspec.harness.host.declarations import attributes_of, methods_of
from miopspec.harness.host.expression import FILE, Expression
from miopspec.harness.host.loading import Refusal, load


class Index(NamedTuple):
    """Like `miopspec.Index`, for an interpreter that lacks it."""

    degree: int
    type: str = "I"

    def __str__(self) -> str:
        return f"{self.degree}{self.type}"


class Host:
    def __init__(self, load: Callable[[str], Any] = load) -> None:
        self._load = load
        self._target: Any = None

    def answer(self, message: dict[str, Any]) -> dict[str, Any]:
        if "where" not in message:
            return {"id": message["id"], **self._call(message)}
        try:
            return self._describe(self._load(message["where"]), message)
        except Exception as error:
            if not isinstance(error, (Refusal, ModuleNotFoundError)):
                traceback.print_exc()
            missing = isinstance(error, ModuleNotFoundError)
            return {"error": str(error) if missing else _described(error), "is_missing": missing}

    def _describe(self, module: Any, message: dict[str, Any]) -> dict[str, Any]:
        if "expression" in message:
            text, names = message["expression"], message["names"]
            self._target = Expression(text, module, names, message["is_exact"])
            return {"expression": self._target.text, "names": self._target.names}
        try:
            found = reduce(getattr, message["attribute"].split("."), module)
        except AttributeError as error:
            raise Refusal(str(error)) from None
        self._target = found() if isinstance(found, type) else found
        return {
            "attributes": attributes_of(self._target, message["fields"]),
            "methods": methods_of(self._target, message["ops"]),
            "is_callable": callable(self._target),
        }

    def _call(self, message: dict[str, Any]) -> dict[str, Any]:
        try:
            keywords = _read(message["keywords"], message["in_floats"])
        except OverflowError:
            return {"unsupported": "the input is past the range of doubles"}
        try:
            method = message.get("method")
            result = (getattr(self._target, method) if method else self._target)(**keywords)
            if hasattr(result, "__next__"):  # a generator has not run yet
                result = [*result]
        except NotImplementedError as error:
            return {"unsupported": str(error) or "not implemented"}
        except Refusal as error:
            return {"unreadable": str(error)}
        except Exception as error:
            return {"error": _described(error)}
        try:
            found = written(result, message["wants_list"], message["in_floats"])
        except NoValue as error:
            return {"error": str(error)}
        except Exception as error:  # whatever goes wrong in reading it is not the target's fault
            reason = error if isinstance(error, Unreadable) else _described(error)
            return {"unreadable": str(reason), "type": type_name(result)}
        return {**found, "type": type_name(result)}


def _read(given: Any, in_floats: bool) -> Any:
    if isinstance(given, list):
        return [_read(each, in_floats) for each in given]
    if not isinstance(given, dict):
        return given
    if "degree" in given:  # a target that uses miopspec may expect the class that it has
        return getattr(sys.modules.get("miopspec"), "Index", Index)(**given)
    if "parts" not in given:
        return {name: _read(each, in_floats) for name, each in given.items()}
    ratios = [(int(top, 16), int(bottom, 16)) for top, bottom in given["parts"]]
    if in_floats:
        real, *imaginary = (top / bottom for top, bottom in ratios)
        return complex(real, *imaginary) if imaginary else real
    fractions = tuple(Fraction(*ratio) for ratio in ratios)
    return fractions if len(fractions) > 1 else fractions[0]


def _described(error: Exception) -> str:
    if isinstance(error, Refusal):
        return str(error)
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = (
        "" if frame.filename == FILE else f" ({os.path.basename(frame.filename)}:{frame.lineno})"
    )
    return f"{type(error).__name__}: {error}{place}"
