"""Do the proofs have teeth? `tox -e proof-mutants`.

Every function that a form executes is changed by one token in every way. Exact values tell which
mutants are wrong, and each of those must fail the proofs for M ≤ 5, which use no sampled number.
A mutant of one step of a word faces the proof of that step alone.
"""

import argparse
import cProfile
import gc
import sys
import warnings
from collections import Counter, defaultdict
from functools import partial
from itertools import cycle, islice
from random import Random
from types import FunctionType

from flint import fmpq

from miopspec.reference.families import FAMILIES, FORMS, form_named
from miopspec.reference.system import Index
from tests.mutation.children import STOPPED, each_in_a_child
from tests.mutation.tokens import control, token_mutants
from tests.paper.proofs.forms import WORDS, Forms, sorted_type_sequences, type_sequences
from tests.paper.proofs.induction import prove_step
from tests.paper.proofs.normalisation import prove_normalisation
from tests.paper.proofs.shift_relations import prove_shift_relations

SIZES = range(6)
VALUE_SECONDS, PROOF_SECONDS = 5, 60
"""Of CPU time for one mutant: several times what the unchanged code needs."""

PAIRS = [(name, form) for name in FAMILIES for form in (*FORMS[FAMILIES[name].section], *WORDS)]
OF_A_STEP = (
    "word.theta",
    "word.virtual_column",
    "word.last_column",
    "Column.factor",
    "Place.after",
)
SAME, OTHER, ERROR = "the same values", "another value", "an error"
PASSES, FAILS = "passes", "fails"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="functions whose full name contains this")
    parser.add_argument("--verbose", action="store_true", help="list the harmless mutants too")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", SyntaxWarning)

    values, proofs, counts = Values(), Proofs(), Counter()
    gc.freeze()  # the remembered arithmetic is never garbage
    functions = [function for function in values.reach if arguments.only in _name(function)]
    for function in functions:
        for mutant, outcome, verdict in _trials(function, values, proofs):
            counts[outcome, verdict] += 1
            if verdict in (PASSES, STOPPED) or (arguments.verbose and outcome == SAME):
                print(f"{outcome}, {verdict}: {_name(function)}: {mutant.line}", flush=True)

    print(f"{counts.total()} mutants of {len(functions)} functions")
    for (outcome, verdict), count in sorted(counts.items()):
        print(f"  {outcome}, {verdict}: {count}")
    return int(any(verdict == PASSES for _, verdict in counts))


def _trials(function, values, proofs):
    mutants, unchanged = [*token_mutants(function)], control(function)
    pairs = values.reach[function]
    *outcomes, last_outcome = each_in_a_child(
        partial(values.compare, pairs), [*mutants, unchanged], VALUE_SECONDS
    )
    wrong = [mutant for mutant, outcome in zip(mutants, outcomes, strict=True) if outcome != SAME]
    *verdicts, last_verdict = each_in_a_child(
        lambda mutant: proofs.verdict(pairs, mutant, SIZES[:2] if mutant is unchanged else SIZES),
        [*wrong, unchanged],
        PROOF_SECONDS,
    )
    if (last_outcome, last_verdict) != (SAME, PASSES):  # then the failures above say nothing
        raise RuntimeError(f"{_name(function)} fails with no token changed")
    for mutant, outcome in zip(mutants, outcomes, strict=True):
        verdict = "not tried" if outcome == SAME else verdicts.pop(0)
        yield mutant, ERROR if outcome == STOPPED else outcome, verdict


class Values:
    """Each form at every sequence of types, with seeded parameters, points and degrees."""

    def __init__(self):
        self.cases, self.reach = {}, defaultdict(list)
        functions = {f.__code__: f for f in gc.get_objects() if _is_formula(f)}
        for pair in PAIRS:
            calls = list(_calls(*pair))
            with cProfile.Profile() as profile:
                self.cases[pair] = [(M, call, call()) for M, call in calls]
            for entry in profile.getstats():
                if entry.code in functions:
                    self.reach[functions[entry.code]].append(pair)
        self.reach = dict(sorted(self.reach.items(), key=lambda item: _name(item[0])))

    def compare(self, pairs, mutant):
        cases = sorted((case for pair in pairs for case in self.cases[pair]), key=lambda c: c[0])
        try:
            with mutant.applied():
                return SAME if all(call() == value for _, call, value in cases) else OTHER
        except Exception:
            return ERROR


def _calls(family, name):
    cls, random = FAMILIES[family], Random(family)
    numerators = iter(random.sample(range(2, 100), 98))

    def square():  # so that Askey-Wilson's roots are rational
        return fmpq(next(numerators), 101) ** 2

    def at_point(op, system, *arguments, x):
        form = form_named(cls.section, name)
        return getattr(form, op)(system, *arguments, system.eta(x) if form.takes_eta else x)

    system = cls.of({parameter: square() for parameter in cls.parameter_names})
    for M in SIZES:
        sequences = _sequences(family, name, M)
        for k, types in enumerate(islice(cycle(sequences), max(4, len(sequences)))):
            # Each size has a case of the lowest degrees, and in §2 one where the series end early.
            degrees = random.sample(range(7 if k else M), M)
            D, n = tuple(map(Index, degrees, types)), random.randrange(1, 7) if k else 0
            x = system.lattice(M % 2) if cls.section == 2 and k == 1 else square()
            yield M, partial(at_point, "denominator", system, D, x=x)
            yield M, partial(at_point, "multi_indexed", system, D, n, x=x)


def _sequences(family, name, M):
    return (sorted_type_sequences if name in WORDS else type_sequences)(family, name, M)


class Proofs:
    """Those that execute a function, cheapest first."""

    def __init__(self):
        self.kept = {family: Forms(family) for family in FAMILIES}
        self._prove(PAIRS, SIZES, is_basic=False)  # so that every child inherits the arithmetic

    def verdict(self, pairs, mutant, sizes):
        try:
            with mutant.applied():
                if _name(mutant.function).endswith(OF_A_STEP):
                    for family in dict(pairs):
                        prove_step(family)
                else:
                    self._prove(pairs, sizes, _is_basic(mutant.function))
        except Exception:
            return FAILS
        return PASSES

    def _prove(self, pairs, sizes, is_basic):
        families = list(dict.fromkeys(family for family, _ in pairs))
        forms = {family: Forms(family) if is_basic else self.kept[family] for family in families}
        for each in forms.values():
            each.value.cache_clear()
        for M in sizes:
            for family in families:
                definition, *others = forms[family].forms
                for name in (*others, *WORDS):
                    if (family, name) in pairs or (family, definition) in pairs:
                        for types in _sequences(family, name, M):
                            forms[family].prove(name, types)
                if FAMILIES[family].section == 2:
                    prove_normalisation(family, M)
                if is_basic and M == 1:
                    for t in (None, *FAMILIES[family].types):
                        prove_shift_relations(family, t)


def _is_basic(function):
    """Steps 1 and 2 run only the families' methods, and what those call."""
    if _name(function).startswith(("words.", "families.")):
        return False
    return "." in function.__qualname__ or function.__module__.count(".") == 2


def _is_formula(function):
    """Whether it is written in `reference/`, outside the number types and other functions."""
    return (
        isinstance(function, FunctionType)
        and str(function.__module__).startswith("miopspec.reference.")
        and ".numbers." not in function.__module__
        and "<" not in function.__code__.co_filename + function.__qualname__
    )


def _name(function):
    return f"{function.__module__.removeprefix('miopspec.reference.')}.{function.__qualname__}"


if __name__ == "__main__":
    sys.exit(main())
