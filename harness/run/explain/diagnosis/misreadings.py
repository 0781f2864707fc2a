"""What a target would answer if it followed another convention, or misread the request."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations

from flint import fmpq

from miopspec.harness.run.explain.diagnosis.derived_slips import derived_slips
from miopspec.harness.run.explain.diagnosis.samples import Source, true_answer
from miopspec.oracle.query import Point, Query
from miopspec.reference.errors import Undefined
from miopspec.reference.idqm.system import Analytic
from miopspec.reference.intervals import HalfLine
from miopspec.reference.numbers.composite import Number
from miopspec.reference.rdqm.system import Lattice, QLattice
from miopspec.reference.system import Index, opposite

Misreading = Callable[[Query], Query]
Parameters = dict[str, Number]


def misreadings(query: Query) -> Iterator[tuple[str, Source]]:
    """Each with its explanation, the likeliest first."""
    yield from derived_slips(query)
    for changes in (_of_the_parameters, _of_the_point, _of_the_degrees):
        for explanation, change in changes(query):
            yield explanation, _after(change)
    if query.wants_coefficients:
        yield "The coefficients descend: they must ascend in η.", lambda q: true_answer(q)[::-1]


def _after(change: Misreading) -> Source:
    def answer(query: Query) -> Number:
        changed = change(query)
        if min([changed.n, *(d for d, _ in changed.indices)]) < 0:
            raise Undefined
        return true_answer(changed)

    return answer


def _of_the_parameters(query: Query) -> Iterator[tuple[str, Misreading]]:
    system, names = query.system, query.system.parameter_names

    if (notation := system.textbook_notation) and notation.relation:

        def as_textbooks(old: Parameters) -> Parameters:
            return dict(zip(names, notation.to_paper(*old.values()), strict=True))

        explanation = f"It reads {notation.relation}. See spec/conventions.md."
        yield explanation, _with_parameters(as_textbooks)
        if system.N is not None and query.point:
            yield explanation, _keeping_eta(_with_parameters(as_textbooks))
    if system.section == 4:
        slip = _with_parameters(lambda old: {name: value + 1 for name, value in old.items()})
        yield "It adds 1/2 to a parameter where it should subtract it: α = g − 1/2.", slip
        slip = _with_parameters(lambda old: {name: value - 1 for name, value in old.items()})
        yield "Its parameters are 1 too low. For X₁ and X_m, see spec/conventions.md.", slip
    for pair in combinations([name for name in names if name != "q"], 2):
        yield "The parameters {} and {} are exchanged.".format(*pair), _exchanging(*pair)


def _with_parameters(misread: Callable[[Parameters], Parameters]) -> Misreading:
    def change(query: Query) -> Query:
        changed = replace(query, system=query.system.of(misread(query.system.parameters)))
        return changed.at(query.point.x) if query.point else changed

    return change


def _exchanging(first: str, second: str) -> Misreading:
    return _with_parameters(lambda old: old | {first: old[second], second: old[first]})


def _keeping_eta(change: Misreading) -> Misreading:
    return lambda query: replace(change(query), point=query.point and Point(query.point.eta))


def _of_the_point(query: Query) -> Iterator[tuple[str, Misreading]]:
    system = query.system

    def at_eta(eta: Callable[[Query, Number], Number]) -> Misreading:
        return lambda q: replace(q, point=q.point and Point(eta(q, q.point.x)))

    def at_x(x: Callable[[Query, Number], Number]) -> Misreading:
        return lambda q: q.at(x(q, q.point and q.point.x))

    if query.point is None:
        return
    if system.N is not None and query.record.has_indices:
        unshifted = "It uses the unshifted Racah coordinate η(x; λ); (2.65) shifts λ by M or M−1."
        yield unshifted, at_eta(lambda q, x: q.system.eta(x))
    if isinstance(system, QLattice) and system.N is None:
        mistaken = "It takes η for the textbook's variable, which is z = q^x = 1 − η."
        yield mistaken, at_eta(lambda q, x: x)
    if isinstance(system, Analytic) and system.interval == HalfLine():
        yield "It takes η for x: here η = x².", at_eta(lambda q, x: q.eta(x) ** 2)
        yield "It takes x for η: here η = x².", at_eta(lambda q, x: q.system.coordinates(x)["x"])
    if system.section == 4:
        yield "The sign of η is wrong.", at_x(lambda q, x: fmpq(-1) * x)
    if isinstance(system, Lattice):
        yield _off("x", 1), at_x(lambda q, x: system.step(x, 1))
        yield _off("x", -1), at_x(lambda q, x: system.step(x, -1))


def _of_the_degrees(query: Query) -> Iterator[tuple[str, Misreading]]:
    def each_index(misread: Callable[[int, str], Index]) -> Misreading:
        return lambda q: replace(q, indices=tuple(misread(*index) for index in q.indices))

    if query.indices and len(query.system.types) == 2:
        yield "Types I and II are exchanged.", each_index(lambda d, t: Index(d, opposite(t)))
    if query.record.has_n:
        yield _off("n", 1), lambda q: replace(q, n=q.n + 1)
        yield _off("n", -1), lambda q: replace(q, n=q.n - 1)
    if query.record.has_n and query.record.has_indices:
        whole = "It takes n for the polynomial's degree, which is ℓ_D + n."
        yield whole, lambda q: replace(q, n=2 * q.n - q.degree)
    if query.indices:
        yield _off("index degrees", 1), each_index(lambda d, t: Index(d + 1, t))
        yield _off("index degrees", -1), each_index(lambda d, t: Index(d - 1, t))


def _off(what: str, step: int) -> str:
    return f"Off by one: the answer is the one for {what} one too {'high' if step > 0 else 'low'}."
