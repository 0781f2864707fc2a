"""A function of `mine.py` as a target, without a process of its own."""

import json
from functools import partial

from miopspec.harness.protocol.functions import Function
from miopspec.harness.protocol.special_cases import narrowed
from tests.harness.functions import mine
from tests.harness.hosted import InProcess, assess


def function(expression, family, declared=None, op=None):
    channel = partial(InProcess, mine, is_module=True)
    target = Function(f"mine:{expression}", family, op, declared or {}, channel, 60)
    if target.names.is_special:
        target.hello = narrowed(target.hello, family)
    return target


def options(expression, family, declared=None, op=None):
    line = {"function": f"mine:{expression}", "family": (family,), "op": op, "profile": "quick"}
    return line | {"declare": declared and json.dumps(declared)}


def verdict(*line):
    target = function(*line)
    settings = options(*line) | {"first_derivative_only": target.is_first_derivative}
    return assess(target, stop_early=True, no_shrink=True, **settings).report()
