"""`python -m benchmarks [NAME...]` prints Markdown tables, and exits with 1 if a goal is missed."""

import argparse
import platform
import sys

import flint
import sympy

from benchmarks import commands, doubles, eigenfunctions, families, forms, large, release, rivals

BENCHMARKS = {
    "degree": doubles.high_degree,
    "arrays": doubles.arrays,
    "eigenfunctions": eigenfunctions.run,
    "zeros": large.zeros,
    "derivative": large.derivative,
    "assertion": large.assertion,
    "classical": doubles.classical,
    "casoratians": doubles.casoratians,
    "rivals": rivals.run,
    "families": families.every_family,
    "reuse": families.reuse,
    "forms": forms.digits_lost,
    "check": release.default_run,
    "start": commands.start,
    "streaming": commands.streaming,
    "decimals": commands.decimals,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    names = parser.parse_args().names or list(BENCHMARKS)
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"{unknown[0]} is not one of {', '.join(BENCHMARKS)}")
    print(
        f"Python {platform.python_version()}, python-flint {flint.__version__}, "
        f"SymPy {sympy.__version__}, {platform.machine()}. Times are CPU time."
    )
    missed = []
    for name in names:
        print(f"\n## {name}\n")
        missed += BENCHMARKS[name]()
    for goal in missed:
        print(f"missed: {goal}", file=sys.stderr)
    return 1 if missed else 0


sys.exit(main())
