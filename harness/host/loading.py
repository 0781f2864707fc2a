"""Finds a module, a `.py` file or a shared library."""

from __future__ import annotations

import math
import os
import re
import sys
from collections.abc import Callable
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from numbers import Integral, Real
from typing import Any

LIBRARY = re.compile(r".*\.(so(\.[0-9]+)*|dylib|dll)", re.IGNORECASE)


class Refusal(Exception):
    """The target cannot be used as it was named. The message says why, without a traceback."""


def load(where: str) -> Any:
    """An object whose attributes are the names that `where` defines."""
    if LIBRARY.fullmatch(where):
        return SharedLibrary(where)
    if where.endswith(".py") and os.path.isfile(where):
        return _run_file(os.path.abspath(where))
    if "/" in where or os.sep in where:
        raise Refusal(f"{where} is no .py file or shared library that exists")
    return import_module(where.removesuffix(".py"))


def _run_file(path: str) -> Any:
    """Its neighbours can be imported. Its name may be one that is taken, such as `numbers.py`."""
    folder, name = os.path.split(path.removesuffix(".py"))
    sys.path.insert(0, folder)
    spec = spec_from_file_location(name, path)
    assert spec is not None
    assert spec.loader is not None
    module = module_from_spec(spec)
    sys.modules.setdefault(name, module)
    spec.loader.exec_module(module)
    return module


class SharedLibrary:
    """Each function takes an `int` for a Python int, otherwise a `double`, and returns a double."""

    def __init__(self, name: str) -> None:
        import ctypes.util  # which some builds of Python lack

        path = os.path.abspath(name) if os.path.exists(name) else name
        try:
            self._library = ctypes.CDLL(path)
        except OSError as error:  # without its development files, a library has only libX.so.N
            stem = re.fullmatch(r"lib([^/]+)\.so", path)
            if not (versioned := stem and ctypes.util.find_library(stem[1])):
                raise Refusal(str(error)) from None
            self._library = ctypes.CDLL(versioned)

    def __getattr__(self, name: str) -> Callable[..., float]:
        import ctypes

        if hasattr(math, name) and os.name == "posix" and hasattr(ctypes.CDLL(None), name):
            raise AttributeError(name)  # C's own sqrt would misread an int, so Python's is taken
        function = getattr(self._library, name)
        function.restype = ctypes.c_double

        def in_c(value: Any) -> Any:
            if isinstance(value, Integral):
                return ctypes.c_int(int(value))
            if isinstance(value, Real):
                return ctypes.c_double(float(value))
            raise Refusal(f"{name} can be given only int and double, not {type(value).__name__}")

        return lambda *values: function(*map(in_c, values))
