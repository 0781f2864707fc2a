"""`miopspec verify`."""

import argparse
import io
import sys
from collections import Counter
from collections.abc import Iterable
from typing import cast

from miopspec.harness.exit_status import CONFORMS, DOES_NOT_CONFORM, NO_VERDICT
from miopspec.harness.files.answers import Rule
from miopspec.harness.files.comparison import RowStatus, RowVerdict
from miopspec.harness.files.factors import NORMALISATIONS
from miopspec.harness.files.formats import ANSWERS, FIELDS, NUMBERS
from miopspec.harness.files.gathering import gathered
from miopspec.harness.files.hints import Hints
from miopspec.harness.files.judging import RowJudge
from miopspec.harness.files.reading import items_of
from miopspec.harness.files.requests import Requests
from miopspec.harness.files.rows import Note, Origin, Row, foreseen
from miopspec.oracle import progress
from miopspec.oracle.reading.special_cases import parse_family
from miopspec.oracle.reading.spellings import (
    folded,
    parse_bits,
    parse_max_loss,
    parse_name,
    parse_number,
    quoted,
)
from miopspec.reference.errors import InvalidInput
from miopspec.spec.limits import MOST_NOTES

EPILOG = """\
examples:
  miopspec verify values.csv
  miopspec verify table.txt family=laguerre alpha=0 --columns n,x,value
  miopspec verify nodes.txt family=legendre n=20 --columns zeros
  miopspec verify monic.csv family=jacobi --normalisation monic

Exit status: 0 conforms, 1 does not conform, 2 no verdict.
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class, parser.epilog = argparse.RawDescriptionHelpFormatter, EPILOG
    parser.add_argument("file", metavar="FILE", help="a table, CSV, JSON or .npy; - is stdin")
    parser.add_argument(
        "words",
        nargs=argparse.REMAINDER,
        metavar="NAME=VALUE",
        help="a field that the rows leave out, as in `eval`",
    )
    _add_options(parser)
    parser.set_defaults(print_help=parser.print_help)


def _add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--columns", metavar="NAMES", help="a table's columns, such as n,x,value; _ skips one")
    add("--op", help="of the rows that name none, such as weight; the same as op=OP")
    add(
        "--bits",
        metavar="N",
        help="the precision that computed the values, such as 24 for single precision "
        "(default: 53, or more where over 20 digits are written)",
    )
    add("--max-loss", metavar="DIGITS", help="a row that loses more digits than this is wrong")
    add("--rounded-input", action="store_true", help="the parameters and points are rounded too")
    add(
        "--normalisation",
        "--normalization",
        metavar="NAME",
        help="paper (the default); monic; or any: each polynomial times a factor of its own",
    )


def run(arguments: argparse.Namespace) -> int:
    if {"-h", "--help"} & set(arguments.words):
        arguments.print_help()
        return 0
    after_the_file = argparse.ArgumentParser(prog="miopspec verify", add_help=False)
    _add_options(after_the_file)
    words = after_the_file.parse_known_args(arguments.words, arguments)[1]
    defaults = _defaults([*words, *[f"op={arguments.op}"] * bool(arguments.op)])
    with _opened(arguments.file) as stream:
        counts = _judged(stream, arguments, defaults)
    status, verdict = _conclusion(counts)
    print(f"{verdict}: {_tally(counts)}")
    return status


def _opened(name: str) -> io.BufferedReader:
    if name == "-" and sys.stdin is None:
        raise InvalidInput("stdin is closed")
    try:
        return cast(io.BufferedReader, sys.stdin.buffer) if name == "-" else open(name, "rb")
    except OSError as error:
        raise InvalidInput(f"cannot read {quoted(name)}: {error.strerror}") from None


def _defaults(words: Iterable[str]) -> dict[str, str]:
    """A mistake among them is told once, and not for each row. An unknown family comes first."""
    fields: dict[str, str] = {}
    for word in sorted(words, key=lambda word: folded(word.partition("=")[0]) != "family"):
        typed, equals, text = word.partition("=")
        name = "indices" if typed == "D" else folded(typed)
        if not equals or typed == "N" or name not in FIELDS - {"id", *ANSWERS}:
            raise InvalidInput(f"{quoted(word)} is neither an option nor a field such as alpha=0")
        if name in fields:
            raise InvalidInput(f"{name} is given twice")
        if name in NUMBERS:
            parse_number(name, text)
        fields[name] = parse_family(text) if name == "family" else text
    return fields


def _judged(
    stream: io.BufferedReader, arguments: argparse.Namespace, defaults: dict[str, str]
) -> Counter[RowStatus]:
    told: set[str] = set()

    def note_once(text: str) -> None:
        if text not in told and len(told) < MOST_NOTES:
            told.add(text)
            print(f"{item.place}: note: {text}", file=sys.stderr)

    bits = None if arguments.bits is None else parse_bits(arguments.bits)
    normalisation = parse_name("normalisation", arguments.normalisation or "paper", NORMALISATIONS)
    rule = Rule(bits, parse_max_loss(arguments.max_loss), arguments.rounded_input, normalisation)
    judge = RowJudge(rule, Requests(defaults, note_once))
    typed = arguments.columns or ""
    columns = [name.strip() for name in typed.split("," if "," in typed else None)]
    counts: Counter[RowStatus] = Counter()
    hints, items = Hints(judge), gathered(items_of(stream, columns), judge.requests.quiet())
    for item in foreseen(items, judge.learn):
        if isinstance(item, Origin):
            continue
        if isinstance(item, Note):
            print(f"{item.place}: note: {item.text}", file=sys.stderr)
            continue
        verdict = judge(item) if isinstance(item, Row) else RowVerdict("unreadable", item.cause)
        counts[verdict.status] += 1
        progress.count(counts.total(), "rows")
        if isinstance(item, Row):
            hints.learn(item, verdict.status)
        if verdict.status != "right":
            print(f"{item.place}: {verdict.status}: {verdict.cause}")
    if hint := hints.hint():
        print(f"hint: {hint}")
    counts["right"] += counts["inaccurate"]
    return counts


def _conclusion(counts: Counter[RowStatus]) -> tuple[int, str]:
    if counts["wrong"]:
        return DOES_NOT_CONFORM, "does not conform"
    if counts["unreadable"]:
        return NO_VERDICT, "no verdict, since rows could not be read"
    if counts["past a limit"]:
        return NO_VERDICT, "no verdict, since rows are past a limit"
    if not counts.total():
        return NO_VERDICT, "no verdict, since the file has no rows"
    if counts["inconclusive"] >= counts["right"]:
        return NO_VERDICT, "no verdict, since too few rows could be judged"
    return CONFORMS, "conforms"


def _tally(counts: Counter[RowStatus]) -> str:
    shown: list[RowStatus] = ["right", "wrong", "unreadable", "inconclusive"]
    if counts["past a limit"]:
        shown.append("past a limit")
    tally = ", ".join(f"{counts[status]:,} {status}" for status in shown)
    inaccurate = counts["inaccurate"]
    return f"{tally}; {inaccurate:,} inaccurate among the right" if inaccurate else tally
