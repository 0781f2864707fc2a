"""The index sets for which all forms are proved equal. docs/proofs.md lists the same."""

from typing import NamedTuple

from miopspec.reference.families import FAMILIES


class Case(NamedTuple):
    family: str
    D: str
    highest_n: int | None
    """Ξ_D is proved, and P_{D,n} for each n up to this one."""
    quick: bool = True


def _for_each(families, sets, highest_n):
    return [Case(family, D, highest_n) for family in families for D in sets]


ONE_TYPE = [name for name, family in FAMILIES.items() if family.section == 2]
TWO_TYPES = [name for name in FAMILIES if name not in ONE_TYPE]

CASES = [
    *_for_each(ONE_TYPE, ["1I", "2I"], 2),
    *_for_each(TWO_TYPES, ["1I", "2I", "1II", "2II"], 2),
    *_for_each(["meixner", "little_q_laguerre", "little_q_jacobi"], ["1I 2I", "1I 2I 4I"], 2),
    *_for_each(["meixner", "little_q_laguerre"], ["1I 2I 3I 5I"], 2),
    *_for_each(["racah", "q_racah"], ["1I 2I"], 1),
    *_for_each(["wilson"], ["1I 2I", "1II 2II", "1I 1II"], 1),
    *_for_each(["askey_wilson"], ["0I 1I", "0I 0II"], 1),
    *_for_each(["askey_wilson"], ["1I 2I", "1II 2II", "1I 1II", "0I 1I 0II"], None),
    *_for_each(["laguerre", "jacobi"], ["1I 2I", "1II 2II", "1I 2II", "1I 2I 1II"], 2),
    *_for_each(["laguerre", "jacobi"], ["1I 2I 3I 5I", "1I 2I 1II 3II"], 2),
    Case("meixner", "1I 2I 3I 4I 5I 7I", 3, quick=False),
    Case("little_q_laguerre", "1I 2I 3I 4I 5I 7I", 3, quick=False),
    Case("little_q_jacobi", "1I 2I 3I 5I", 2, quick=False),
    Case("racah", "1I 2I 3I", 1, quick=False),
    Case("racah", "1I 2I 3I 4I", None, quick=False),
    Case("q_racah", "0I 1I 2I", 1, quick=False),
    Case("q_racah", "1I 2I 3I", None, quick=False),
    Case("wilson", "1I 2II", 2, quick=False),
    Case("wilson", "0I 1I 0II", 1, quick=False),
    Case("wilson", "1I 2I 3I", None, quick=False),
    Case("wilson", "1I 2I 1II", None, quick=False),
    Case("askey_wilson", "0II 1II", 1, quick=False),
    Case("askey_wilson", "0I 1I 2I", None, quick=False),
    Case("laguerre", "1I 2I 4I 1II 2II 3II", 3, quick=False),
    Case("jacobi", "1I 2I 4I 1II 2II", 2, quick=False),
]


def table():
    """As Markdown: a row for each family, a column for the quick cases and one for the rest."""

    def cell(family, quick):
        groups = {}
        for case in CASES:
            if (case.family, case.quick) == (family, quick):
                scope = "Ξ only" if case.highest_n is None else f"n ≤ {case.highest_n}"
                groups.setdefault(scope, []).append("{" + case.D.replace(" ", ", ") + "}")
        return "<br>".join(f"{scope}: {' '.join(sets)}" for scope, sets in groups.items())

    rows = [f"| `{name}` | {cell(name, True)} | {cell(name, False)} |" for name in FAMILIES]
    return "\n".join(["| family | with the tests | in `tox -e proofs` |", "|---|---|---|", *rows])
