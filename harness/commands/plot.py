"""`miopspec plot`."""

import argparse
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from io import BytesIO

from miopspec.harness.commands.ranges import several
from miopspec.harness.commands.words import (
    FIELDS,
    add_words,
    asks_for_help,
    gathered,
    parameters_among,
)
from miopspec.harness.files.output import whole_file
from miopspec.oracle.balls.certified import Truth
from miopspec.oracle.exact.cache import Evaluator
from miopspec.oracle.measure.weights import Measure
from miopspec.oracle.reading.numerals import abridged
from miopspec.oracle.reading.special_cases import name_of
from miopspec.oracle.reading.spellings import parse_whole, quoted
from miopspec.oracle.reading.validation import make_query, make_system
from miopspec.reference.errors import InvalidInput
from miopspec.spec.limits import HIGHEST_PLOTTED_N, MOST_CURVES, MOST_TABLE_ROWS

EXAMPLES = """\
examples:
  miopspec plot Laguerre g=7/2 indices=2I,2II n=0..3 --potential -o laguerre.png
  miopspec plot Racah a=-12 b=25 c=1/2 d=1 indices=1,3 n=0,1,4 -o racah.pdf

On the left is P_{D,n} * sqrt(weight / norm) over the physical domain, and on the right are its
zeros in the complex plane of eta. --potential puts the potential between them.
The index set must be admissible.
"""
OPTIONS = ("output", "potential")
FORMATS = ("png", "svg", "pdf")


def configure(parser: argparse.ArgumentParser) -> None:
    add_words(
        parser, "each parameter; indices; and n, as 3 or 0,2,5 or 0..4 (the default)", EXAMPLES
    )
    parser.add_argument(
        "--potential", action="store_true", help="also draw the potential, or the two rates"
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="a .png, .svg or .pdf (default: FAMILY.png)"
    )


def run(arguments: argparse.Namespace) -> int:
    if asks_for_help(arguments):
        return 0
    fields = gathered(arguments, OPTIONS)
    if strays := [
        name for name in fields if name in FIELDS and name not in ("n", "indices", "form")
    ]:
        raise InvalidInput(f"{strays[0]}: plot does not take it, only indices, n and form")
    typed = parameters_among(fields, OPTIONS)
    system = make_system(arguments.family, typed)
    output = fields.get("output", f"{name_of(system)}.png")
    if (format := output.rpartition(".")[2].lower()) not in FORMATS:
        raise InvalidInput(f"output: {quoted(output)} must end in .png, .svg or .pdf")
    degrees = _degrees(fields.get("n", f"0..{4 if system.N is None else min(4, system.N)}"))
    indices, form, evaluator = fields.get("indices", "{}"), fields.get("form"), Evaluator()
    queries = [make_query(None, system, indices=indices, n=n, form=form) for n in degrees]
    D, picture = queries[0].indices, BytesIO()
    truths = [Truth(query, evaluator) for query in queries]
    values = ", ".join(f"{name} = {abridged(text, 24)}" for name, text in typed.items())
    title = f"{name_of(system)}:  {values}{';  ' * bool(values)}D = {{{', '.join(map(str, D))}}}"
    with _matplotlib():
        from miopspec.harness.figure import draw

        figure = draw(title, Measure(system, system.parameters, D), truths, "potential" in fields)
        figure.savefig(picture, format=format)
    with whole_file(output) as stream:
        stream.write(picture.getvalue())
    print(f"wrote {output}")
    return 0


@contextmanager
def _matplotlib() -> Iterator[None]:
    """Loads it without the user's backend and TeX, which a file does not need."""
    if find_spec("matplotlib") is None:
        raise InvalidInput(
            "it needs Matplotlib: pip install matplotlib, or the extra miopspec[plot]"
        )
    backend = os.environ.pop("MPLBACKEND", None)  # it is checked on import
    try:
        import matplotlib
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    with matplotlib.rc_context({"text.usetex": False, "pdf.use14corefonts": False}):
        yield


def _degrees(text: str) -> list[int]:
    text = re.sub(r"(?<=\d)\s*-", "..", text)  # 0-4 is a range too
    given = several("n", text, MOST_TABLE_ROWS)
    degrees = {parse_whole("n", str(n), (0, HIGHEST_PLOTTED_N)) for n in given}
    if len(degrees) > MOST_CURVES:
        raise InvalidInput(f"n: {len(degrees)} degrees are more than the limit of {MOST_CURVES}")
    return sorted(degrees)
