"""The nine families, and the determinant forms of each."""

from collections.abc import Callable
from functools import partial
from inspect import get_annotations
from types import ModuleType
from typing import ClassVar, NamedTuple

from miopspec.reference.idqm import case_a as idqm_a
from miopspec.reference.idqm import case_b as idqm_b
from miopspec.reference.idqm import casoratian as idqm_casoratian
from miopspec.reference.idqm import single_a as idqm_single_a
from miopspec.reference.idqm import single_b as idqm_single_b
from miopspec.reference.idqm import word as idqm_word
from miopspec.reference.idqm.askey_wilson import AskeyWilson
from miopspec.reference.idqm.wilson import Wilson
from miopspec.reference.numbers.composite import Number
from miopspec.reference.oqm import case_a as oqm_a
from miopspec.reference.oqm import case_b as oqm_b
from miopspec.reference.oqm import single_a as oqm_single_a
from miopspec.reference.oqm import single_b as oqm_single_b
from miopspec.reference.oqm import word as oqm_word
from miopspec.reference.oqm import wronskian
from miopspec.reference.oqm.jacobi import Jacobi
from miopspec.reference.oqm.laguerre import Laguerre
from miopspec.reference.rdqm import case_a as rdqm_a
from miopspec.reference.rdqm import case_b as rdqm_b
from miopspec.reference.rdqm import casoratian as rdqm_casoratian
from miopspec.reference.rdqm import word as rdqm_word
from miopspec.reference.rdqm.little_q import LittleQJacobi, LittleQLaguerre
from miopspec.reference.rdqm.meixner import Meixner
from miopspec.reference.rdqm.q_racah import QRacah
from miopspec.reference.rdqm.racah import Racah
from miopspec.reference.system import Indices, System


def table_of(*families: type[System]) -> dict[str, type[System]]:
    """The families by name. One that lacks a piece is refused here, before anything uses it."""
    table: dict[str, type[System]] = {}
    for family in families:
        stated = (
            name
            for base in family.__mro__
            for name, kind in get_annotations(base).items()
            if getattr(kind, "__origin__", None) is ClassVar
        )
        missing = {*family.__abstractmethods__, *(n for n in stated if not hasattr(family, n))}
        if missing:
            raise TypeError(f"the family {family.__name__} lacks {', '.join(sorted(missing))}")
        if table.setdefault(family.name, family) is not family:
            raise TypeError(f"two families have the name {family.name}")
    return table


FAMILIES = table_of(
    Meixner,
    LittleQLaguerre,
    LittleQJacobi,
    Racah,
    QRacah,
    Wilson,
    AskeyWilson,
    Laguerre,
    Jacobi,
)


class Form(NamedTuple):
    denominator: Callable[..., Number]
    multi_indexed: Callable[..., Number]
    takes_eta: bool
    """Whether the point is given as η rather than x."""
    single_type: bool


def _form(module: ModuleType, *, takes_eta: bool, single_type: bool = False) -> Form:
    return Form(module.denominator, module.multi_indexed, takes_eta, single_type)


FORMS = {
    2: {
        "casoratian": _form(rdqm_casoratian, takes_eta=False),
        "case_a": _form(rdqm_a, takes_eta=False),
        "case_b": _form(rdqm_b, takes_eta=False),
    },
    3: {
        "casoratian": _form(idqm_casoratian, takes_eta=False),
        "case_a": _form(idqm_a, takes_eta=True),
        "case_b": _form(idqm_b, takes_eta=True),
        "single_a": _form(idqm_single_a, takes_eta=True, single_type=True),
        "single_b": _form(idqm_single_b, takes_eta=True, single_type=True),
    },
    4: {
        "wronskian": _form(wronskian, takes_eta=True),
        "case_a": _form(oqm_a, takes_eta=True),
        "case_b": _form(oqm_b, takes_eta=True),
        "single_a": _form(oqm_single_a, takes_eta=True, single_type=True),
        "single_b": _form(oqm_single_b, takes_eta=True, single_type=True),
    },
}
"""By section. The first of each is the definition."""

FORM_NAMES = tuple(dict.fromkeys(name for forms in FORMS.values() for name in forms))


def _word(polynomial: Callable[..., Number], word: str, *, takes_eta: bool) -> Form:
    def denominator(system: System, D: Indices, point: Number) -> Number:
        return polynomial(word, system, D, None, point)

    return Form(denominator, partial(polynomial, word), takes_eta, single_type=False)


_WORDS = {
    2: partial(_word, rdqm_word.polynomial, takes_eta=False),
    3: partial(_word, idqm_word.polynomial, takes_eta=True),
    4: partial(_word, oqm_word.polynomial, takes_eta=True),
}


def form_named(section: int, name: str) -> Form:
    """One of `FORMS`, or else a word such as FFB."""
    return FORMS[section].get(name) or _WORDS[section](name)


def applicable_forms(section: int, D: Indices) -> list[str]:
    """Of those in `FORMS`. Every word applies too."""
    one_type = len({t for _, t in D}) == 1
    return [name for name, form in FORMS[section].items() if one_type or not form.single_type]
