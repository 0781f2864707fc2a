"""`miopspec verify`."""

import argparse
import io
import sys
from collections import Counter
from typing import cast, get_args

from miopspec.harness.files.judging import Judge, Outcome, Verdict
from miopspec.harness.files.reading import items_of
from miopspec.harness.files.rows import Note, Row
from miopspec.harness.protocol import MOST_RESULT_DIGITS
from miopspec.harness.typed import quoted, typed_whole
from miopspec.reference.errors import InvalidInput

CONFORMS, DOES_NOT_CONFORM, NO_VERDICT = 0, 1, 2


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="JSON Lines or CSV; - is stdin")
    parser.add_argument(
        "--bits",
        metavar="N",
        help="the precision that computed the values, such as 24 for single precision "
        "(default: 53, or more where over 20 digits are written)",
    )
    parser.epilog = "Exit status: 0 conforms, 1 does not conform, 2 no verdict."


def run(arguments: argparse.Namespace) -> int:
    bits = None if arguments.bits is None else typed_whole("bits", arguments.bits)
    if bits is not None and not 2 <= bits <= MOST_RESULT_DIGITS:
        raise InvalidInput(f"bits: must lie between 2 and {MOST_RESULT_DIGITS:,}")
    try:
        if arguments.file == "-":
            counts = _judged(cast(io.BufferedReader, sys.stdin.buffer), Judge(bits))
        else:
            with open(arguments.file, "rb") as stream:
                counts = _judged(stream, Judge(bits))
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InvalidInput(f"cannot read {quoted(arguments.file)}: {error.strerror}") from None
    status, verdict = _conclusion(counts)
    tally = ", ".join(f"{counts[outcome]:,} {outcome}" for outcome in get_args(Outcome))
    print(f"{verdict}: {tally}")
    return status


def _judged(stream: io.BufferedReader, judge: Judge) -> Counter[Outcome]:
    counts: Counter[Outcome] = Counter()
    for item in items_of(stream):
        if isinstance(item, Note):
            print(f"line {item.line}: note: {item.text}", file=sys.stderr)
            continue
        verdict = judge(item) if isinstance(item, Row) else Verdict("unreadable", item.cause)
        counts[verdict.outcome] += 1
        if verdict.outcome != "right":
            print(f"line {item.line}: {verdict.outcome}: {verdict.cause}")
    return counts


def _conclusion(counts: Counter[Outcome]) -> tuple[int, str]:
    if counts["wrong"]:
        return DOES_NOT_CONFORM, "does not conform"
    if counts["unreadable"]:
        return NO_VERDICT, "no verdict, since rows could not be read"
    if not counts.total():
        return NO_VERDICT, "no verdict, since the file has no rows"
    if counts["inconclusive"] >= counts["right"]:
        return NO_VERDICT, "no verdict, since too few rows could be judged"
    return CONFORMS, "conforms"
