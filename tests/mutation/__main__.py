"""The mutation campaign: `tox -e mutation`. It needs miopspec installed from a wheel."""

import argparse
import json
import os
import sys
import tomllib
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import mkdtemp

from miopspec.reference.families import FAMILIES
from tests.mutation.mutants import all_mutants, sample
from tests.mutation.trials import by_identities, by_own_tests, by_the_suite, lines_served

TRIALS = {"suite": by_the_suite, "identities": by_identities, "own-tests": by_own_tests}
SIZES = {"suite": 500, "identities": 100, "own-tests": 30}
EQUIVALENT = tomllib.loads(Path(__file__).with_name("equivalent.toml").read_text())

NEVER_SHAPES_AN_ANSWER = {"cost.py"}
"""`serve` runs these only to refuse oversized input, which the suite never sends."""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trial", choices=TRIALS, action="append")
    parser.add_argument("--size", type=int, help="of the sample")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--workers", type=int, default=os.cpu_count())
    parser.add_argument("--resume", metavar="FOLDER", help="keep results here, and go on from them")
    arguments = parser.parse_args()
    folder = Path(arguments.resume or mkdtemp())
    folder.mkdir(exist_ok=True)

    with ThreadPoolExecutor(arguments.workers) as pool:
        lines = pool.map(lambda f: remembered(folder, f, lambda: lines_served(f)), FAMILIES)
        served = dict(zip(FAMILIES, lines, strict=True))
        reach = families_reaching(list(all_mutants()), served)
        unexplained = 0
        for trial in arguments.trial or TRIALS:
            population = [m for m in reach if bool(reach[m]) != (trial == "own-tests")]
            chosen = sample(population, arguments.size or SIZES[trial], arguments.seed)

            def fate(mutant, trial=trial):
                key = f"{trial} {mutant.name}"
                return remembered(folder, key, lambda: TRIALS[trial](mutant, reach[mutant]))

            print(f"{trial}: {len(chosen)} of {len(population)} mutants", flush=True)
            survivors = summarise(dict(zip(chosen, pool.map(fate, chosen), strict=True)))
            unexplained += survivors if trial == "suite" else 0
    return int(unexplained > 0)


def families_reaching(mutants, served):
    """Every import runs a module's constants, so they count only where its functions run too."""
    in_functions = defaultdict(set)
    for mutant in mutants:
        in_functions[mutant.file].update(mutant.lines if mutant.is_in_function else ())

    def reaches(lines, mutant):
        needed = mutant.lines if mutant.is_in_function else in_functions[mutant.file]
        is_served = not set(needed).isdisjoint(lines.get(mutant.file, ()))
        return is_served and mutant.file not in NEVER_SHAPES_AN_ANSWER

    return {m: [family for family in served if reaches(served[family], m)] for m in mutants}


def remembered(folder, key, compute):
    path = folder / f"{key.replace('/', '.')}.json"
    if not path.exists():
        path.write_text(json.dumps(compute()))
    return json.loads(path.read_text())


def summarise(fates):
    """Print the counts and each survivor that is not known to be equivalent; return how many."""
    for mutant in fates:
        if fates[mutant] == "survived" and mutant.name in EQUIVALENT:
            fates[mutant] = "equivalent"
    counts = Counter(fates.values())
    for name in ("wrong answer", "crash", "equivalent", "survived"):
        print(f"  {name}: {counts[name]}")
    for mutant in sorted((m for m in fates if fates[m] == "survived"), key=lambda m: m.name):
        print(f"  {mutant.name}\n      {mutant.changed_line()}")
    return counts["survived"]


if __name__ == "__main__":
    sys.exit(main())
