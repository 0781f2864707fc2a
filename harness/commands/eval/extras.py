"""What the shell gives besides the ops of the protocol. No implementation is asked for these."""

import sys
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from miopspec.harness.commands.eval.matrix import as_latex, entry_text, form_matrix
from miopspec.harness.commands.eval.question import Question
from miopspec.harness.commands.ranges import is_several
from miopspec.harness.files.formats import COORDINATES
from miopspec.harness.protocol.messages import line_of
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.operators.hamiltonian import diagonals
from miopspec.oracle.operators.recurrence import Recurrence
from miopspec.oracle.ops.multiplier import multiplier_query
from miopspec.oracle.query import Query
from miopspec.oracle.reading.spellings import one_word, parse_whole
from miopspec.oracle.reading.validation import make_query
from miopspec.reference.errors import InvalidInput


class Answer(NamedTuple):
    query: Query
    fields: dict[str, Any]
    """What `--json` adds to those of the query."""
    lines: Iterable[Iterable[str]]
    """The words of each line, without `--json`."""


class Extra(NamedTuple):
    fields: tuple[str, ...]
    answer: Callable[[Question], Answer]
    takes_symbols: bool = False


def print_extra(op: str, question: Question) -> None:
    fields = question.fields
    question.refuse_strays(op, EXTRAS[op].fields)
    for name in ("n", *COORDINATES):
        if is_several(fields.get(name, ""), whole=name == "n"):
            raise InvalidInput(f"{name}: {op} takes one value, and no range")
    answer = EXTRAS[op].answer(question)
    if "json" not in fields:
        sys.stdout.writelines("\t".join(words) + "\n" for words in answer.lines)
        return
    request = question.request(answer.query) | {"op": op}
    if question.has_symbols:
        request["params"] = question.typed_parameters
    print(line_of(request | answer.fields))


def _query(question: Question, op: str) -> Query:
    fields = question.fields
    return make_query(op, question.system, indices=fields.get("indices", ()), n=fields.get("n"))


def _admissible(question: Question) -> Answer:
    query = _query(question, "denominator")
    obstacle = Measure(question.system, question.parameters, query.indices).obstacle
    if obstacle:
        print(f"miopspec eval: note: {obstacle}", file=sys.stderr)
    return Answer(query, {"admissible": not obstacle}, [["false" if obstacle else "true"]])


def _hamiltonian(question: Question) -> Answer:
    query, fields = _query(question, "denominator"), question.fields
    size = parse_whole("size", fields["size"]) if "size" in fields else None
    found = diagonals(query.system, question.parameters, query.indices, size, not question.digits)
    main, beside = ([*map(question.written, diagonal)] for diagonal in found)

    def row(x: int) -> list[Any]:
        entries: list[Any] = ["0"] * len(main)
        entries[max(x - 1, 0) : x + 2] = [*beside[max(x - 1, 0) : x], main[x], *beside[x : x + 1]]
        return entries

    rows = [*map(row, range(len(main)))]
    return Answer(query, {"rows": rows}, (map(one_word, each) for each in rows))


def _recurrence(question: Question) -> Answer:
    if "n" not in question.fields:
        raise InvalidInput("n: missing, and recurrence needs it")
    query = _query(question, "multi_indexed")
    found = Recurrence(query, question.parameters).coefficients(exact=not question.digits)
    multiplier = Truth(multiplier_query(query.system, query.indices))
    X = [*map(question.written, multiplier.printable(None, question.digits))]
    r = {str(k): question.written(number) for k, number in found.items()}
    lines = [["X", *map(one_word, X)], *([k, one_word(numeral)] for k, numeral in r.items())]
    return Answer(query, {"X": X, "r": r}, lines)


def _matrix(question: Question) -> Answer:
    query, rows, divisor = form_matrix(question)
    if "latex" in question.fields:
        return Answer(query, {}, [[as_latex(rows, divisor, question.digits)]])
    texts = [[entry_text(question, entry) for entry in row] for row in rows]
    last = entry_text(question, divisor)
    fields = {"point": question.typed_point, "rows": texts, "divisor": last}
    lines = [*(map(one_word, row) for row in texts), ["divisor", one_word(last)]]
    return Answer(query, fields, lines)


EXTRAS = {
    "admissible": Extra(("indices",), _admissible),
    "hamiltonian": Extra(("indices", "size"), _hamiltonian),
    "recurrence": Extra(("indices", "n"), _recurrence),
    "matrix": Extra(("indices", "n", "form", "latex", *COORDINATES), _matrix, takes_symbols=True),
}
