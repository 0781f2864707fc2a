"""The ops of the protocol, each by its record in oracle/ops/: one answer, or a table of them."""

import sys
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from itertools import product
from math import prod
from typing import Any

from miopspec.harness.commands.eval.question import Question
from miopspec.harness.commands.eval.table import Table
from miopspec.harness.commands.ranges import is_several, several
from miopspec.harness.files.formats import COORDINATES
from miopspec.harness.protocol.messages import line_of
from miopspec.oracle import progress
from miopspec.oracle.answers import printable
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.balls.changes import CoefficientMap, composed, derivative, monic
from miopspec.oracle.errors import PastLimit
from miopspec.oracle.exact.cache import Evaluator
from miopspec.oracle.measure.zeros import zeros
from miopspec.oracle.ops import OPS
from miopspec.oracle.ops.of_polynomials import DERIVATIVE, ZEROS
from miopspec.oracle.query import Query
from miopspec.oracle.reading.coordinates import check_coordinates, one_coordinate
from miopspec.oracle.reading.numerals import DEFAULT_DIGITS, abridged, write_number
from miopspec.oracle.reading.spellings import one_word, parse_number, parse_whole
from miopspec.oracle.reading.validation import at_point, make_query, without_point
from miopspec.reference.errors import InvalidInput, Undefined
from miopspec.reference.numbers.composite import Number
from miopspec.spec.limits import MOST_TABLE_ROWS

Coordinates = Mapping[str, Number]


class Subject:
    """What is asked for at one n, whatever the point.

    The shell gives the zeros and derivatives of any polynomial, and not only of P_{D,n}. So for
    those two ops `query` is the polynomial's.
    """

    def __init__(self, op: str | None, question: Question, n: Number, exact: Evaluator) -> None:
        self._question, self._exact, fields = question, exact, question.fields
        record = OPS[op] if op else None
        self.wants_zeros = record is ZEROS
        if "order" in fields and "derivative" in fields:
            raise InvalidInput("order: it is the same as --derivative; give one of them")
        order = fields.get("order", fields.get("derivative", 1 if record is DERIVATIVE else None))
        self._order = None if order is None else parse_whole("derivative", order)
        own: dict[str, Any] = {name: fields.get(name) for name in ("index", "indices", "form")}
        if record in (ZEROS, DERIVATIVE):
            self.query = make_query(None, question.system, n=n, **own)
        else:
            self.query = without_point(op, question.system, n=n, **own)
        question.refuse_strays(op or self.query.op, self._fields_taken())
        if self.wants_zeros:
            self._question = replace(question, digits=question.digits or DEFAULT_DIGITS)

    def _fields_taken(self) -> list[str]:
        record = self.query.record
        taken = [*record.fields, *["form"] * record.takes_form]
        taken += ["monic", "derivative", "order"] * record.is_polynomial
        if self.wants_zeros:
            return taken
        return [*taken, "latex", *COORDINATES * record.takes_point]

    @cached_property
    def _change(self) -> CoefficientMap | None:
        first = monic if "monic" in self._question.fields else None
        if self._order is None:
            return first
        return composed(first, derivative("derivative", self._order))

    @cached_property
    def _truth(self) -> Truth:
        return Truth(self.query, self._exact, self._change)

    def _by_papers_names(self, point: Coordinates) -> Coordinates:
        if self.query.record.is_physical and len(point) == 1:
            return dict([one_coordinate(self.query.system, point)])
        return check_coordinates(self.query.system, point)

    def _at(self, point: Coordinates) -> Query:
        record = self.query.record
        if not point and record.takes_point and not record.is_polynomial:
            raise InvalidInput(f"point: missing, and {record.name} needs it, such as x=1")
        return at_point(self.query, self._by_papers_names(point)) if point else self.query

    def _result(self, query: Query) -> Number:
        digits = self._question.digits
        if query.record.is_derived:
            return printable(query, digits)
        if self.wants_zeros:
            return zeros(self._truth, digits or DEFAULT_DIGITS)
        return self._truth.printable(query.point, digits)

    def lines(self, point: Coordinates) -> list[str]:
        result = self._result(self._at(point))
        numbers = result if isinstance(result, list) else [result]
        return [one_word(self._question.written(number)) for number in numbers]

    def latex(self, point: Coordinates) -> str:
        from miopspec.harness.commands.eval.latex import latex_of, latex_of_number

        question, query = self._question, self._at(point)
        if not query.record.is_derived:
            point = self._by_papers_names(point)
            return latex_of(query, question.parameters, point, question.digits, self._change)
        if question.has_symbols:
            raise InvalidInput(f"params: {query.op} needs a number for each, not a free symbol")
        return latex_of_number(self._result(query), question.digits)

    def row(self, point: Coordinates) -> dict[str, Any]:
        """The request with its answer, as in a file of values.

        The point is as it was typed, since its other coordinates may be irrational.
        """
        query, written = self._at(point), self._question.written
        row = self._question.request(self._as_in_a_file(query))
        if query.density and query.system.textbook:  # under the paper's names, x would be another
            typed = self._question.typed_parameters
            row["params"] = {k: write_number(parse_number(k, text)) for k, text in typed.items()}
        if point:
            row["point"] = {k: write_number(v) for k, v in self._by_papers_names(point).items()}
        if self.wants_zeros and self._order is not None:
            row["order"] = self._order
        if "monic" in self._question.fields and not self.wants_zeros:
            row["normalisation"] = "monic"
        result = self._result(query)
        answer = [*map(written, result)] if isinstance(result, list) else written(result)
        return row | {"zeros" if self.wants_zeros else query.answer_field: answer}

    def _as_in_a_file(self, query: Query) -> Query:
        """A file has the zeros of P_{D,n} under an op of their own, and so the derivatives."""
        is_multi_indexed = query.record.has_n  # P_n is the one without indices
        if self.wants_zeros:
            has_op = is_multi_indexed and self._order is None
            return replace(query, op=ZEROS.name, form=None) if has_op else query
        if self._order is None:
            return query
        if not is_multi_indexed or query.point is None:
            raise InvalidInput("a file of values has derivatives only of P_{D,n}, and at a point")
        return replace(query, op=DERIVATIVE.name, form=None, order=self._order)


def print_values(op: str | None, question: Question) -> None:
    fields, exact = question.fields, Evaluator()
    typed = {name: fields[name] for name in ("n", *COORDINATES) if name in fields}
    ranges = {
        name: several(name, text, MOST_TABLE_ROWS)
        for name, text in typed.items()
        if is_several(text, whole=name == "n")
    }
    if prod(map(len, ranges.values())) > MOST_TABLE_ROWS:
        raise PastLimit(f"the table has more rows than the limit of {MOST_TABLE_ROWS:,}")
    axes = {k: ranges.get(k) or [parse_number(k, text)] for k, text in question.typed_point.items()}
    points = [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]
    degrees = [*map(str, ranges["n"])] if "n" in ranges else [fields.get("n")]
    subjects = [Subject(op, question, n, exact) for n in degrees]
    has_note = not question.has_symbols and _deserves_a_warning(subjects[0].query)
    if ranges:
        _print_table(question, subjects, points)
    elif "json" in fields:
        print(line_of(subjects[0].row(points[0])))
    elif "latex" in fields:
        print(subjects[0].latex(points[0]))
    else:
        sys.stdout.writelines(f"{line}\n" for line in subjects[0].lines(points[0]))
    if has_note:
        print("miopspec eval: note: the parameters lie outside the paper's ranges", file=sys.stderr)


def _print_table(question: Question, subjects: list[Subject], points: list[Any]) -> None:
    """A row that has no value is left out, and reported after the others."""
    if "latex" in question.fields:
        raise InvalidInput("--latex: it prints one result, and takes no range")
    if len(question.typed_point) > 1:
        raise InvalidInput("point: a table takes one coordinate")
    table, left_out, first_cause = Table(question), 0, ""
    total = len(subjects) * len(points)
    subjects.reverse()
    while subjects:  # each is dropped once it is done, with the coefficients that it holds
        subject = subjects.pop()
        done = total - (len(subjects) + 1) * len(points)
        for k, point in enumerate(points):
            progress.count(done + k, "rows", total)
            try:
                row = subject.row(point)
            except Undefined as error:
                left_out += 1
                first_cause = first_cause or f"{_where(subject.query, point)}, {error}"
            except InvalidInput as error:
                raise type(error)(f"{_where(subject.query, point)}, {error}") from None
            else:
                print(line_of(row) if "json" in question.fields else table.lines(row, point))
    if left_out:
        raise Undefined(f"rows left out: {left_out:,}; {first_cause}")


def _where(query: Query, point: Coordinates) -> str:
    words = [f"{k}={abridged(one_word(write_number(v)))}" for k, v in point.items()]
    return " ".join(["at", *[f"n={query.n}"] * query.record.has_n, *words])


def _deserves_a_warning(query: Query) -> bool:
    """The paper narrows the textbook's ranges for the sake of virtual states, so P_n needs none."""
    system = query.system
    if query.record.is_physical:  # it has wider ranges of its own
        return False
    if query.indices:
        return not system.in_range()
    if system.section == 4:
        return not system.shifted(1).in_range()  # α, β > −1
    is_finite = system.textbook and system.is_real() and bool(system.N)
    return not (is_finite or system.in_range())
