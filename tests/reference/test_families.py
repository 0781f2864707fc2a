"""A family's class is all that the reference and the oracle know of it."""

import inspect
import re
import sys
from types import ModuleType

import pytest
import sympy

from miopspec import Family
from miopspec.oracle.exact.evaluate import coefficients
from miopspec.oracle.measure.inner_products import gram
from miopspec.oracle.reading import special_cases, validation
from miopspec.oracle.reading.validation import make_query, make_system
from miopspec.reference.families import FAMILIES, table_of

CASES = {
    "meixner": ({"beta": "7/3", "c": "1/3"}, "1", {"x": 2}),
    "little_q_laguerre": ({"a": "1/30", "q": "1/2"}, "1", {"x": 2}),
    "little_q_jacobi": ({"a": "1/30", "b": -2, "q": "1/2"}, "1", {"x": 2}),
    "racah": ({"a": -5, "b": 12, "c": "1/2", "d": 1}, "1", {"x": 2}),
    "q_racah": ({"a": 32, "b": "1/999", "c": "1/2", "d": "1/3", "q": "1/2"}, "1", {"x": 2}),
    "wilson": ({"a": "7/3", "b": "11/5", "c": "3+2i", "d": "3-2i"}, "1I", {"x": 2}),
    "askey_wilson": ({"a": "1/9", "b": "1/16", "c": "1/7", "d": 0.1, "q": "4/9"}, "1I", {"x": 0.5}),
    "laguerre": ({"alpha": "22/5"}, "1I,2II", {"x": 2}),
    "jacobi": ({"alpha": "7/3", "beta": "21/5"}, "2I", {"x": 0.5}),
}


def copy_of(name, monkeypatch, edit=str):
    """The class from a second reading of the family's file, under another name."""
    original = FAMILIES[name]
    source = inspect.getsource(sys.modules[original.__module__])
    source = re.sub(r" *@equation\(.*\)\n", "", source).replace(f'name = "{name}"', 'name = "copy"')
    monkeypatch.setitem(sys.modules, "copied", module := ModuleType("copied"))
    exec(edit(source), vars(module))
    return getattr(module, original.__name__)


def answers(name, parameters, D, point):
    family, system = Family(name, **parameters), make_system(name, parameters)
    P, Xi = family.multi_indexed(D, 2), make_query("denominator", system, indices=D)
    ((coordinate, value),) = point.items()
    return [
        P(**point),
        P(eta=sympy.sqrt(2), digits=20),
        P(**{coordinate: [value, 0.25, 0.75]}).tolist(),
        P.monic().derivative()(**point, digits=20),
        P.zeros(10),
        family.is_admissible(D),
        family.weight(D, **point),
        family.norm(D, 2),
        family.eigenfunction(D, 2, **point),
        gram(system, Xi.indices, coefficients(Xi), [[1], [0, 1]]),
    ]


@pytest.mark.parametrize("name", CASES)
def test_a_renamed_copy_gives_the_same_answers(name, monkeypatch):
    monkeypatch.setitem(FAMILIES, "copy", table_of(copy_of(name, monkeypatch))["copy"])
    monkeypatch.setattr(validation, "FAMILY_NAMES", [*FAMILIES])
    monkeypatch.setattr(special_cases, "FAMILY_NAMES", [*FAMILIES])
    assert answers("copy", *CASES[name]) == answers(name, *CASES[name])


@pytest.mark.parametrize("piece", ["squared_norm", "interval", "bits_lost_per_degree", "nodes"])
def test_a_missing_piece_is_named(piece, monkeypatch):
    def without_it(source):
        return re.sub(rf"^(    (def )?){piece}\b", r"\1other", source, flags=re.M)

    with pytest.raises(TypeError, match=f"Laguerre lacks {piece}$"):
        table_of(copy_of("laguerre", monkeypatch, without_it))
