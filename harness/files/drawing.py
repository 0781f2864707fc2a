"""The vectors that a set of arguments stands for. Nothing else has a say in them."""

import hashlib
import json
import os
import signal
from collections import deque
from collections.abc import Generator, Iterator, Mapping, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from itertools import count, islice
from multiprocessing import get_context, parent_process
from threading import Thread
from typing import Any

from miopspec.harness.protocol.messages import fields_of, result_fields
from miopspec.oracle.answers import printable
from miopspec.oracle.ops import OPS
from miopspec.oracle.query import Query
from miopspec.oracle.reading.special_cases import SPECIAL_CASES, family_behind, request_fields
from miopspec.oracle.reading.validation import at_point, make_system
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.families import FAMILIES
from miopspec.spec.limits import MOST_REPEATS
from miopspec.strategies.cases import draw_case
from miopspec.strategies.cells import Cell
from miopspec.strategies.numbers import Choose
from miopspec.strategies.vector_grid import vector_cells

Vector = dict[str, Any]
Slot = tuple[str, str, Cell]
"""A name that is its own whichever other families and ops are chosen; a family; and a cell."""

BATCH = 32


def slots(families: Sequence[str], ops: Sequence[str], level: str, seed: int) -> list[Slot]:
    """The grid, ordered so that any start of it has each family and op in proportion."""
    ranked = []
    for family in families:
        drawn = family_behind(family)
        for op in (op for op in ops if FAMILIES[drawn].section in OPS[op].sections):
            cells = enumerate(vector_cells(drawn, op, level))
            named = [(f"{seed} {level} {family} {op} {k}", family, cell) for k, cell in cells]
            named.sort(key=lambda slot: _hash(slot[0]))
            ranked += [(Fraction(k, len(named)), slot) for k, slot in enumerate(named)]
    if not ranked:
        raise InvalidInput(f"op: {', '.join(ops)} does not belong to {', '.join(families)}")
    return [slot for _, slot in sorted(ranked, key=lambda pair: pair[0])]


def vectors(grid: Sequence[Slot], size: int, workers: int) -> Generator[Vector, None, None]:
    """`size` different ones, going round the grid as often as that takes."""
    jobs = ((f"{name} {turn}", family, cell) for turn in count() for name, family, cell in grid)
    seen: set[str] = set()
    repeats = 0
    drawn = _in_parallel(jobs, workers) if workers > 1 else (_vector(job) for job in jobs)
    with closing(drawn):
        while len(seen) < size:
            vector = next(drawn)
            if vector and vector["id"] not in seen:
                seen.add(vector["id"])
                repeats = 0
                yield vector
            elif (repeats := repeats + 1) > MOST_REPEATS:
                raise InvalidInput(f"size: only about {len(seen):,} such vectors can be drawn")


def vector_id(request: Mapping[str, Any]) -> str:
    """It starts with a letter, so that no spreadsheet takes it for a number."""
    return "v" + _hash(json.dumps(request, sort_keys=True, separators=(",", ":")))[:16]


def chooser(name: str) -> Choose:
    """SHA-256 of a counter: the same on every platform, and in every version of everything."""
    counter = count()
    return lambda low, high: low + int(_hash(f"{name} {next(counter)}"), 16) % (high - low + 1)


def _hash(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _vector(job: Slot) -> Vector | None:
    name, family, cell = job
    query = draw_case(chooser(name), cell).query
    if family in SPECIAL_CASES:
        query = _in_special_case(query, family)
    try:
        result = printable(query, None)
    except Undefined:
        return None
    except InvalidInput:  # a form's singular point may lie outside the domain of the weight
        if query.record.is_physical and query.point and not query.system.in_domain(query.point.x):
            return None
        raise
    if query.wants_list and not result:  # a table could not tell no zeros from a missing answer
        return None
    request = fields_of(query) | request_fields(query.system)
    return {"id": vector_id(request), **request, **result_fields(query, result)}


def _in_special_case(query: Query, name: str) -> Query:
    """A query of the family behind it, with the parameters made the special case's."""
    system = make_system(name, SPECIAL_CASES[name].from_paper(query.system.parameters))
    query = replace(query, system=system)
    return at_point(query, {"eta": query.point.eta}) if query.point else query


def _batch(jobs: Sequence[Slot]) -> list[Vector | None]:
    return [*map(_vector, jobs)]


def _in_parallel(jobs: Iterator[Slot], workers: int) -> Generator[Vector | None, None, None]:
    pool = ProcessPoolExecutor(workers, get_context("spawn"), initializer=_start_worker)
    pending: deque[Future[list[Vector | None]]] = deque()
    try:
        while True:
            while len(pending) < 2 * workers:
                pending.append(pool.submit(_batch, list(islice(jobs, BATCH))))
            yield from pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Ctrl-C is the parent's to handle, and a worker ends with it however it ends."""

    def follow_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=follow_parent, daemon=True).start()
