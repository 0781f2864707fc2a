"""What a target would answer if it had the right polynomials, and slipped on the way from them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import factorial
from operator import add, mul, sub, truediv

from miopspec.harness.run.explain.diagnosis.samples import TRUE_BITS, Source, true_answer
from miopspec.oracle.ops import OPS
from miopspec.oracle.ops.record import Scaling
from miopspec.oracle.query import Query
from miopspec.reference.errors import Undefined
from miopspec.reference.numbers.balls import ball, working_precision
from miopspec.reference.numbers.composite import Number
from miopspec.reference.numbers.quadratic import conjugate
from miopspec.reference.system import System

Operation = Callable[[Number, Number], Number]
Slips = Iterator[tuple[str, Source]]


def derived_slips(query: Query) -> Slips:
    """Each with its explanation."""
    record = query.record
    if record.has_order:
        yield from _of_the_order()
    if record.density is not None and query.system.section > 2:
        yield from _of_the_measure()
    if record.scaling in (Scaling.SQUARE, Scaling.FREE):
        yield f"It gives the square root of the {query.op}.", _square_root
        yield f"It gives the reciprocal of the {query.op}.", lambda q: 1 / true_answer(q)
    if record.is_physical and query.indices:
        yield from _of_the_deformation(query)
    if record.is_physical and record.takes_point:
        yield "It gives the complex conjugate.", lambda q: conjugate(true_answer(q))
        for other in OPS.values():
            is_alike = (other.fields, other.sections) == (record.fields, record.sections)
            if is_alike and other.result is record.result and other is not record:
                yield f"It gives the {other.name}.", _changed(op=other.name)


def _changed(**fields: str) -> Source:
    return lambda query: true_answer(replace(query, **fields))  # type: ignore[arg-type]


def _of_the_order() -> Slips:
    def of_order(order: Callable[[int], int]) -> Source:
        return lambda q: true_answer(replace(q, order=max(order(q.order), 0)))

    yield "It gives the first derivative, whatever the order.", of_order(lambda k: 1)
    yield "Off by one: the order is one too high.", of_order(lambda k: k + 1)
    yield "Off by one: the order is one too low.", of_order(lambda k: k - 1)
    taylor = "It gives Taylor's coefficient, which lacks the factorial of the order."
    yield taylor, lambda q: true_answer(q) / factorial(q.order)


def _of_the_measure() -> Slips:
    yield "The Jacobian |dη/dx| is missing: it is for dx, not for dη.", _changed(density="x")
    yield "It has a Jacobian too many: it is for dη, not for dx.", _changed(density="eta")


def _square_root(query: Query) -> Number:
    with working_precision(TRUE_BITS):
        return abs(ball(true_answer(query))).sqrt().mid().fmpq()


def _of_the_deformation(query: Query) -> Slips:
    def undeformed(q: Query, system: System) -> Number:
        changed = replace(q, system=system, indices=())
        if system.N is not None and q.n > system.N:
            raise Undefined
        return true_answer(changed.at(q.point.x) if q.point else changed)

    def unshifted(take_out: Operation, put_in: Operation) -> Source:
        def answer(q: Query) -> Number:
            rest = take_out(true_answer(q), undeformed(q, q.system.deformed(q.indices)))
            return put_in(rest, undeformed(q, q.system))

        return answer

    yield "It ignores the indices.", lambda q: undeformed(q, q.system)
    if query.point is None:
        return
    yield "The factors with Ξ_D are missing.", lambda q: undeformed(q, q.system.deformed(q.indices))
    told = "Its parameters are not shifted: the undeformed part is at λ_D, not at λ."
    yield from ((told, unshifted(*pair)) for pair in ((truediv, mul), (sub, add)))
