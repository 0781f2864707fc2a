"""The declaration that would spare a target the requests that it declines.

It is found by experiment: one request that each op takes, then one change at a time. It is proposed
only if the target then takes every one of a sample of the run's own cases.
"""

import json
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator
from functools import reduce
from itertools import combinations
from typing import Any

from flint import fmpq

from miopspec.harness.protocol.declarations import Fields
from miopspec.harness.protocol.target import Broken, DidNotStart, Target, Unreadable
from miopspec.harness.run.explain.command_lines import declaring
from miopspec.harness.run.explain.trials import Indices, TooManyTrials, Trials
from miopspec.harness.run.options import Options
from miopspec.oracle.measure.admissibility import is_strictly_admissible
from miopspec.oracle.ops import OPS
from miopspec.reference.families import FAMILIES
from miopspec.reference.system import Index

HALVES = [fmpq(k, 2) for k in range(1, 18)]
"""The values tried for a parameter that may not be generic. An integer α makes g one of them."""
FIRST_HALVES = [fmpq(3, 2), fmpq(2), fmpq(1), fmpq(5, 2), fmpq(1, 2)]

TEXTBOOK = "textbook_range"

Taken = dict[str, Indices]
"""For each op that answers, indices at which it does."""


def proposal(target: Target, families: Iterable[str], options: Options) -> str:
    """What to paste, for the families in which it declines. Empty if no one hello suits them."""
    if not (fields := narrower_offer(target, families, options)):
        return ""
    if options.function:
        return "" if fields.keys() & {"families", "ops"} else f"as in: {declaring(options, fields)}"
    if options.impl:
        lines = (f"{name} = {json.dumps(value)}" for name, value in fields.items())
        return f"with the attribute{'s' * (len(fields) > 1)} {'; '.join(lines)}"
    return f"with this in its hello: {json.dumps(fields)[1:-1]}"


def narrower_offer(target: Target, families: Iterable[str], options: Options) -> Fields:
    fields: Fields = reduce(_both, (_narrowing(target, each, options) for each in families), {})
    return {} if any(_is_empty(v) for k, v in fields.items() if k != "features") else fields


def _narrowing(target: Target, family: str, options: Options) -> Fields:
    """The fields of the hello to replace. Empty if no pattern shows."""
    trials = Trials(target, family, options)
    try:
        _tie_parameters(trials)
        if not (taken := _find_taken(trials)):
            return {"families": [name for name in target.hello.families if name != family]}
        if untaken := {op for op in target.hello.ops if _can_be_asked(trials, op)} - taken.keys():
            trials.narrow("ops", [op for op in target.hello.ops if op not in untaken])
        _limit_n(trials, taken)
        _narrow_indices(trials, taken)
        declined = trials.first_declined()
        if declined and not declined.system.in_range() and TEXTBOOK in trials.hello.features:
            trials.narrow("features", [f for f in trials.hello.features if f != TEXTBOOK])
            declined = trials.first_declined()
        if declined and not is_strictly_admissible(declined.system, declined.indices):
            trials.narrow("domain", "physical")
            declined = trials.first_declined()
    except (TooManyTrials, Broken, DidNotStart, Unreadable):
        return {}
    return {} if declined else trials.narrowed


def _both(first: Any, second: Any) -> Any:
    if isinstance(first, dict):
        shared = {key: _both(first[key], second[key]) for key in first if key in second}
        return first | second | shared
    if isinstance(first, list):
        return [each for each in first if each in second]
    return min(first, second)


def _is_empty(value: Any) -> bool:
    return any(map(_is_empty, value.values())) if isinstance(value, dict) else value == []


# Ops and parameters


def _tie_parameters(trials: Trials) -> None:
    """If it takes no generic request, the fewest parameters that it needs to be equal."""
    attempts = [(op, D) for op in trials.hello.ops for D in _first_sets(trials, op)[:3]]
    if trials.hello.only.equal or any(trials.takes(op, D) for op, D in attempts):
        return
    names = [name for name in FAMILIES[trials.family].parameter_names if name != "q"]
    for size in range(2, len(names) + 1):
        for group in combinations(names, size):
            if any(trials.takes_if_equal(group, op, D) for op, D in attempts[:3]):
                trials.narrow("only", {"equal": [[*group]]})
                return


def _find_taken(trials: Trials) -> Taken:
    taken = {}
    for op in trials.hello.ops:
        sets = _first_sets(trials, op)
        attempts = [(D, trials.pins) for D in sets]
        if not trials.pins:
            attempts += [(D, pins) for pins in _round_parameters(trials, op) for D in sets[:3]]
        for D, pins in attempts:
            if trials.takes(op, D, pins=pins):
                taken[op] = D
                if pins and not trials.pins:
                    _narrow_parameters(trials, op, D, dict(pins))
                break
    return taken


def _can_be_asked(trials: Trials, op: str) -> bool:
    """An op may belong to other families, or have no result that an exact target could give."""
    return not OPS[op].is_derived or any(trials.query(op, D, 1) for D in _first_sets(trials, op))


def _first_sets(trials: Trials, op: str) -> list[Indices]:
    if not _takes_indices(op):
        return [()]
    scope = trials.scope if OPS[op].has_indices else trials.scope.for_one_index()
    if (listed := scope.sets_of(trials.family)) is not None:
        return listed
    singles = [_run(d, 1, t) for d in (1, 2, 3, 0) for t in _types(trials)]
    pairs = [_run(d, 2, t) for d in (1, 2) for t in _types(trials)]
    return [*singles[:2], (), *singles[2:], *pairs] if OPS[op].has_indices else singles


def _round_parameters(trials: Trials, op: str) -> Iterator[dict[str, fmpq]]:
    """A round q, or the same round value for every parameter that can have it."""
    family = FAMILIES[trials.family]
    if "q" in family.parameter_names:
        yield from ({"q": fmpq(1, k)} for k in ((4,) if family.section == 3 else (2, 4)))
        return
    for D in _first_sets(trials, op)[:1]:
        for value in FIRST_HALVES:
            names = (p for p in family.parameter_names if trials.query(op, D, 1, {p: value}))
            if pins := dict.fromkeys(names, value):
                yield pins


def _narrow_parameters(trials: Trials, op: str, D: Indices, pins: dict[str, fmpq]) -> None:
    for name in [*pins]:
        others = {other: value for other, value in pins.items() if other != name}
        if trials.takes(op, D, pins=others):
            pins = others
            continue
        values = [pins[name]] if name == "q" else HALVES
        values = [v for v in values if trials.takes(op, D, pins=others | {name: v})]
        trials.narrow("only", {"params": {name: [*map(str, values)]}})
        pins[name] = values[-1]  # a large one admits most indices
    trials.pins = pins


# Degrees and indices


def _limit_n(trials: Trials, taken: Taken) -> None:
    for op in (op for op in taken if OPS[op].has_n):
        highest = max([trials.scope.highest_n, *trials.scope.high_n])
        _limit_degree(trials, highest, lambda n, op=op: trials.refuses(op, taken[op], n))


def _limit_degree(trials: Trials, highest: int, refuses: Callable[..., bool]) -> None:
    """Degree 1 is known to be taken. The search goes upward, since high degrees cost more."""
    low = 1
    while low < highest and not refuses(high := min(2 * low, highest)):
        low = high
    if low < highest:
        trials.narrow("limits", {"degree": low + bisect(range(low + 1, high), False, key=refuses)})


def _narrow_indices(trials: Trials, taken: Taken) -> None:
    op = max(filter(_takes_indices, taken), key=_demand, default=None)
    if op is None:
        return
    types = [t for t in _types(trials) if any(trials.takes(op, _run(d, 1, t)) for d in (1, 2))]
    small = [_run(d, 1, t) for t in types for d in range(4)]
    if not types or any(trials.refuses(op, D) for D in small):
        _list_index_sets(trials, op)
        return
    has_pairs = OPS[op].has_indices and trials.takes(op, _run(0, 2, types[0]))
    if has_pairs and trials.refuses(op, tuple(Index(1, t) for t in types)):
        types = types[:1]  # a hello cannot say "either, but not mixed"
    if types != _types(trials):
        trials.narrow("only", {"types": types})
    for t in types:
        highest = trials.scope.highest_degree
        _limit_degree(trials, highest, lambda d, t=t: trials.refuses(op, _run(d, 1, t)))
    if OPS[op].has_indices:
        _narrow_sizes(trials, op, types)


def _narrow_sizes(trials: Trials, op: str, types: list[str]) -> None:
    def refuses(M: int) -> bool:
        lowest = (Index(k // len(types), types[k % len(types)]) for k in range(M))
        return trials.refuses(op, tuple(lowest))

    most = trials.scope.most_indices
    first_refused = next(filter(refuses, range(2, most + 1)), most + 1)
    if refuses(0):
        trials.narrow("only", {"sizes": [*range(1, first_refused)]})
    elif first_refused <= most:
        trials.narrow("limits", {"indices": first_refused - 1})


def _list_index_sets(trials: Trials, op: str) -> None:
    """Those taken among the single indices, and among runs of consecutive degrees."""
    scope, types = trials.scope, _types(trials)
    candidates = [_run(d, 1, t) for t in types for d in range(scope.highest_degree + 1)]
    if OPS[op].has_indices:
        sizes = range(2, scope.most_indices + 1)
        candidates = [(), *candidates]
        candidates += [_run(d, M, t) for M in sizes for t in types for d in (1, 2)]
        candidates += [(Index(1, "I"), Index(d, "II")) for d in (1, 2) if len(types) == 2]
    sets = [D for D in scope.sets_of(trials.family) or candidates if trials.takes(op, D)]
    if sets == [()]:
        trials.narrow("limits", {"indices": 0})
    else:
        trials.narrow("only", {"index_sets": [[index._asdict() for index in D] for D in sets]})


def _takes_indices(op: str) -> bool:
    return OPS[op].has_index or OPS[op].has_indices


def _demand(op: str) -> tuple[bool, ...]:
    """It is highest for the op that asks most of the indices, and can be asked most widely."""
    record = OPS[op]
    return record.has_indices, not record.is_physical, record.is_polynomial, record.has_n


def _types(trials: Trials) -> list[str]:
    return [t for t in FAMILIES[trials.family].types if t in trials.scope.types]


def _run(first: int, count: int, t: str) -> Indices:
    return tuple(Index(first + k, t) for k in range(count))
