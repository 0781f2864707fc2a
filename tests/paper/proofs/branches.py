"""What a symbol cannot notice: code that tells it from a number, and a loop that counts its passes.

A symbol refuses each test whose answer depends on its value. But a formula could ask for its
type, or catch the refusal, and then treat numbers otherwise. So the formulas' bytecode is read.
"""

import builtins
import cProfile
import dis
import sysconfig
from itertools import pairwise
from types import CodeType

from flint import fmpq

from miopspec.reference import hypergeometric
from miopspec.reference.families import FAMILIES, FORMS, form_named
from miopspec.reference.system import Index
from tests.paper.proofs.forms import type_sequences
from tests.paper.proofs.rational import require

HARMLESS = {*"bool enumerate int len list map range reversed sum tuple zip".split()}  # noqa: SIM905
"""The builtins that a formula may use: each treats a symbol as a number, or raises."""
INSPECTING = ("PUSH_EXC_INFO", "MATCH_CLASS", "FORMAT_", "IMPORT_")
"""The instructions of `try` and `with`, `case int()`, f-strings and `import`."""
LOOPS = ("rising", "q_rising", "series", "cleared_series")
IN_LOOPS = {"bool", "list", "product", "range", "reversed", "takewhile"}


def prove_no_hidden_branch(family):
    for code in _executed(family):
        for before, each in pairwise([None, *dis.get_instructions(code), None]):
            require(not _inspects(before, each), f"{code.co_qualname} cannot tell a symbol apart")
    for name in LOOPS:
        _prove_uncounted(getattr(hypergeometric, name).__code__)


def _inspects(first, second):
    """Two instructions in a row. Only `type(self)` and `is None` may look at an object."""
    if first is None or second is None:
        return False
    if second.opname == "IS_OP":
        return first.opname != "LOAD_CONST" or first.argval is not None
    if first.opname == "LOAD_GLOBAL" and first.argval in vars(builtins):
        is_annotation = first.argval == "str" and second.opname in ("LOAD_CONST", "BUILD_TUPLE")
        is_own_class = (first.argval, second.argval) == ("type", "self")
        return not (first.argval in HARMLESS or is_annotation or is_own_class)
    is_special = first.opname in ("LOAD_ATTR", "LOAD_METHOD") and first.argval.startswith("__")
    return is_special or first.opname.startswith(INSPECTING)


def _prove_uncounted(code):
    """These run in the proofs at a few lengths only, so nothing in them may depend on a length."""
    claim = f"{code.co_qualname} treats every length alike"
    require({*code.co_names} <= IN_LOOPS, claim)
    for each in dis.get_instructions(code):
        require(not each.opname.startswith(("COMPARE_OP", "CONTAINS_OP", "MATCH_")), claim)
        if isinstance(each.argval, CodeType):
            _prove_uncounted(each.argval)
        elif each.opname in ("LOAD_CONST", "LOAD_SMALL_INT"):
            require(each.argval in (None, 0, 1, slice(1)) or isinstance(each.argval, tuple), claim)


def _executed(family):
    """The code that the forms run on numbers, outside Python's library and the number types."""
    cls = FAMILIES[family]
    squares = (fmpq(k, 101) ** 2 for k in (17, 29, 43, 59, 71))
    system, x = cls.of(dict(zip(cls.parameter_names, squares, strict=False))), fmpq(31, 7)
    calls = [
        (form_named(cls.section, name), tuple(map(Index, (2, 0, 3), types)))
        for name in (*FORMS[cls.section], "FB")
        for types in type_sequences(family, name, 3)
    ]
    with cProfile.Profile() as profile:
        for form, D in calls:
            form.denominator(system, D, x)
            form.multi_indexed(system, D, 2, x)
    elsewhere = (sysconfig.get_path("stdlib"), "<")
    codes = (entry.code for entry in profile.getstats() if isinstance(entry.code, CodeType))
    return [
        code
        for code in codes
        if not code.co_filename.startswith(elsewhere) and "/numbers/" not in code.co_filename
    ]
