"""`miopspec plot`."""

import argparse
import re
from importlib.util import find_spec
from io import BytesIO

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
from miopspec.spec.limits import HIGHEST_PLOTTED_N, MOST_CURVES

EXAMPLES = """\
examples:
  miopspec plot Laguerre g=7/2 indices=2I,2II n=0..3 -o laguerre.png
  miopspec plot Racah a=-12 b=25 c=1/2 d=1 indices=1,3 n=0,1,4 -o racah.pdf

On the left is P_{D,n} * sqrt(weight / norm) over the physical domain, and on the right are its
zeros in the complex plane of eta. The index set must be admissible.
"""
FORMATS = ("png", "svg", "pdf")


def configure(parser: argparse.ArgumentParser) -> None:
    add_words(
        parser, "each parameter; indices; and n, as 3 or 0,2,5 or 0..4 (the default)", EXAMPLES
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="a .png, .svg or .pdf (default: FAMILY.png)"
    )


def run(arguments: argparse.Namespace) -> int:
    if asks_for_help(arguments):
        return 0
    fields = gathered(arguments, ["output"])
    if strays := [
        name for name in fields if name in FIELDS and name not in ("n", "indices", "form")
    ]:
        raise InvalidInput(f"{strays[0]}: plot does not take it, only indices, n and form")
    typed = parameters_among(fields, ["output"])
    system = make_system(arguments.family, typed)
    output = fields.get("output", f"{name_of(system)}.png")
    if (format := output.rpartition(".")[2].lower()) not in FORMATS:
        raise InvalidInput(f"output: {quoted(output)} must end in .png, .svg or .pdf")
    degrees = _degrees(fields.get("n", f"0..{4 if system.N is None else min(4, system.N)}"))
    indices, form, evaluator = fields.get("indices", "{}"), fields.get("form"), Evaluator()
    queries = [make_query(None, system, indices=indices, n=n, form=form) for n in degrees]
    if find_spec("matplotlib") is None:
        raise InvalidInput(
            "it needs Matplotlib: pip install matplotlib, or the extra miopspec[plot]"
        )
    from miopspec.harness.figure import draw

    D, picture = queries[0].indices, BytesIO()
    truths = [Truth(query, evaluator) for query in queries]
    values = ", ".join(f"{name} = {abridged(text, 24)}" for name, text in typed.items())
    title = f"{name_of(system)}:  {values}{';  ' * bool(values)}D = {{{', '.join(map(str, D))}}}"
    draw(title, Measure(system, system.parameters, D), truths).savefig(picture, format=format)
    with whole_file(output) as stream:
        stream.write(picture.getvalue())
    print(f"wrote {output}")
    return 0


def _degrees(text: str) -> list[int]:
    degrees: set[int] = set()
    for part in text.strip("{}[]").split(","):
        ends = re.split(r"(?<=\d)\s*(?:\.\.|-)", part, maxsplit=1)
        first, last = (parse_whole("n", ends[k], (0, HIGHEST_PLOTTED_N)) for k in (0, -1))
        if first > last:
            raise InvalidInput(f"n: the range {quoted(part)} runs backwards")
        degrees.update(range(first, last + 1))
    if len(degrees) > MOST_CURVES:
        raise InvalidInput(f"n: {len(degrees)} degrees are more than the limit of {MOST_CURVES}")
    return sorted(degrees)
