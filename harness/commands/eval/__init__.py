"""`miopspec eval`."""

import argparse

from miopspec.harness.commands.eval.extras import EXTRAS, print_extra
from miopspec.harness.commands.eval.question import OPTIONS, Question
from miopspec.harness.commands.eval.values import print_values
from miopspec.harness.commands.words import add_words, asks_for_help, gathered
from miopspec.oracle.ops import OPS
from miopspec.oracle.reading.spellings import parse_name

EXAMPLES = """\
examples:
  miopspec eval meixner beta=2 c=1/3 indices=1,2 n=3 x=4
  miopspec eval little-q-Laguerre a=0.01 q=1/2 indices=1 n=2 x=3 --digits 20
  miopspec eval little-q-Jacobi a=1e-3 b=-5 q=0.25 index=2
  miopspec eval Racah a=-5 b=12 c=1/2 d=1 indices=1,2 n=1 x=2
  miopspec eval q-Racah a=8 b=1/100 c=1/2 d=1/3 q=1/2 indices=1 n=2 x=1 --json
  miopspec eval Wilson a1=2+3i a2=2-3i a3=7/3 a4=11/5 indices=1I,2II eta=1/4
  miopspec eval Askey-Wilson a1=1/3 a2=1/5 a3=1/7 a4=1/11 q=0.4 indices=1I,2II n=1 x=0.7
  miopspec eval Laguerre g=g indices=1I n=1 --latex
  miopspec eval Jacobi alpha=1 beta=2 n=4 --op energy
  miopspec eval Gegenbauer lam=3/2 n=4 x=0.3
  miopspec eval Jacobi alpha=1 beta=4 indices=2I n=3 --op zeros --digits 16
  miopspec eval Laguerre alpha=1/2 indices=1I x=2 --op weight
  miopspec eval Laguerre g=7/2 indices=2I n=0..3 x=0..4..0.5 --op eigenfunction --digits 8
  miopspec eval Racah a=-5 b=12 c=1/2 d=1 indices=1 x=0..5 --op birth_rate
  miopspec eval Meixner beta=2 c=1/3 indices=1 --op hamiltonian --size 4 --digits 6
  miopspec eval Laguerre g=g indices=1I,2II n=1 --op matrix --form FB --latex

The op follows from the fields: n gives P_n, index gives xi_v, indices gives Xi_D, and indices with
n gives P_{D,n}. Without a point the coefficients in eta are printed, one a line, ascending.
Parameters have the paper's names or the textbook's. With the latter, x is the textbook's too.
A range, as in n=0..3 or x=0..1..0.25, gives a table in CSV that `verify` reads.
"""
ALL_OPS = (*OPS, *EXTRAS)


def configure(parser: argparse.ArgumentParser) -> None:
    add_words(parser, "each parameter; n, index or indices; and x, z or eta", EXAMPLES)
    add = parser.add_argument
    add("--op", help=f"{', '.join(ALL_OPS)} (default: from the fields)")
    add("--form", help="the determinant to use, such as case_a or FFB (default: any)")
    add("--monic", action="store_true", help="divide by the leading coefficient in eta")
    add("--derivative", metavar="K", help="differentiate K times in eta, after --monic")
    add("--order", metavar="K", help="the same, as the op derivative calls it")
    add("--size", help="the sites to keep in a hamiltonian (default: all of a finite lattice)")
    add("--digits", help="print decimals, correct to this many significant digits")
    add("--json", action="store_true", help="print JSON, a line for each result")
    add("--latex", action="store_true", help="print LaTeX; g=g leaves g free")


def run(arguments: argparse.Namespace) -> int:
    if asks_for_help(arguments):
        return 0
    fields = gathered(arguments, OPTIONS, ALL_OPS)
    op = parse_name("op", fields["op"], ALL_OPS) if "op" in fields else None
    if op in EXTRAS:
        print_extra(op, Question.read(arguments.family, fields, EXTRAS[op].takes_symbols))
    else:
        print_values(op, Question.read(arguments.family, fields, "latex" in fields))
    return 0
