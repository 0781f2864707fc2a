"""`miopspec vectors`."""

import argparse
import os
import sys
from collections.abc import Collection
from contextlib import closing

from rich.console import Console
from rich.progress import track

from miopspec.harness.files import drawing, formats
from miopspec.harness.files.output import whole_file
from miopspec.oracle.ops import DEFAULT_OPS, OPS
from miopspec.oracle.reading.special_cases import FAMILY_NAMES
from miopspec.oracle.reading.spellings import parse_name, parse_whole
from miopspec.reference.families import FAMILIES
from miopspec.spec.limits import MOST_VECTORS, MOST_WORKERS

VECTORS_PER_WORKER = 200
"""Fewer do not repay the start of a process."""


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", default="-", metavar="FILE", help="default: stdout")
    add("--format", type=str.lower, choices=formats.FORMATS, help="default: by the file's ending")
    add("--family", action="append", metavar="F", help="repeat it for several; default: the nine")
    add("--op", action="append", help="repeat it for several; default: polynomials and energies")
    add("--level", choices=("core", "edge"), default="core", help="edge adds singular cases")
    add("--size", metavar="N", help="how many vectors; default: one for each cell of the grid")
    add("--seed", default="0", metavar="N", help="default: 0")
    add("-n", "--workers", default="auto", metavar="N", help="processes; default: auto")
    parser.epilog = "Try: miopspec vectors --family racah --size 100 -o racah.csv"


def run(arguments: argparse.Namespace) -> int:
    families = _chosen("family", arguments.family, FAMILY_NAMES)
    ops, seed = _chosen("op", arguments.op, OPS), parse_whole("seed", arguments.seed)
    grid = drawing.slots(families or [*FAMILIES], ops or [*DEFAULT_OPS], arguments.level, seed)
    size = len(grid)
    if arguments.size is not None:
        size = parse_whole("size", arguments.size, (1, MOST_VECTORS))
    workers = _workers(arguments.workers, size)
    format = arguments.format or ("csv" if arguments.output.lower().endswith(".csv") else "jsonl")
    command = " ".join(
        [
            "miopspec vectors",
            *(f"--family {family}" for family in families),
            *(f"--op {op}" for op in ops),
            f"--level {arguments.level} --size {size} --seed {seed} --format {format}",
        ]
    )
    columns = formats.columns_for(families, ops)
    shares_terminal = arguments.output == "-" and sys.stdout.isatty()
    hidden = shares_terminal or not sys.stderr.isatty()
    with whole_file(arguments.output) as file, closing(drawing.vectors(grid, size, workers)) as all:
        file.write(formats.header(format, command, columns).encode())
        console = Console(stderr=True)
        for vector in all if hidden else track(all, "vectors", size, console=console):
            file.write(formats.line(format, vector, columns).encode())
    return 0


def _chosen(field: str, typed: list[str] | None, names: Collection[str]) -> list[str]:
    """In one order, however they were typed."""
    chosen = {parse_name(field, word, names) for text in typed or [] for word in text.split(",")}
    return [name for name in names if name in chosen]


def _workers(text: str, size: int) -> int:
    if text != "auto":
        return parse_whole("workers", text, (1, MOST_WORKERS))
    return max(1, min(os.cpu_count() or 1, MOST_WORKERS, size // VECTORS_PER_WORKER))
