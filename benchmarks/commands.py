"""The commands, each in a process of its own."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import duration, print_header, print_row

SMALL_CASE = "-m miopspec eval racah a=-5 b=12 c=1/2 d=1 indices=1,2 n=1 x=2"
ROWS = (5_000, 50_000)
MOST_TIME_RATIO = 13
MOST_MEMORY_RATIO = 1.1

# A child's peak memory starts at its parent's, so a small process stands in between.
_MEASURE = """
import resource, subprocess, sys
subprocess.run([sys.executable, *sys.argv[1:]], check=True, stdout=subprocess.DEVNULL)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
megabyte = 2**20 if sys.platform == "darwin" else 2**10
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / megabyte)
"""


def start() -> list[str]:
    print_header("command", "time")
    ours = min(_measured(*SMALL_CASE.split())[0] for _ in range(5))
    theirs = min(_measured("-c", "import sympy")[0] for _ in range(5))
    print_row("`miopspec eval`, a small case", duration(ours))
    print_row("`python -c 'import sympy'`", duration(theirs))
    return [] if ours < theirs else ["eval answers before SymPy has loaded"]


def streaming() -> list[str]:
    print_header("format", "rows", "time", "peak memory")
    missed = []
    with TemporaryDirectory() as folder:
        for format in ("csv", "jsonl"):
            costs = []
            for rows in ROWS:
                path = Path(folder, f"{rows}.{format}")
                path.write_text(_file_of(rows, format))
                costs.append(_measured("-m", "miopspec", "verify", str(path)))
                print_row(format, f"{rows:,}", duration(costs[-1][0]), f"{costs[-1][1]:.1f} MB")
            (few_time, few_memory), (many_time, many_memory) = costs
            if (
                many_time > MOST_TIME_RATIO * few_time
                or many_memory > MOST_MEMORY_RATIO * few_memory
            ):
                missed.append(f"verify streams {format}")
    return missed


def _file_of(rows: int, format: str) -> str:
    """No two rows share their parameters. The X₁ Laguerre polynomial is η² − k(k+2), k = g+½."""
    cases = [(f"{2 * k - 1}/2", 9 - k * (k + 2)) for k in range(2, rows + 2)]
    if format == "csv":
        lines = (f"laguerre,multi_indexed,{g},1I,1,3,{value}\n" for g, value in cases)
        return "family,op,g,indices,n,eta,value\n" + "".join(lines)
    return "".join(
        f'{{"family":"laguerre","op":"multi_indexed","params":{{"g":"{g}"}},"n":1,'
        f'"indices":[{{"degree":1,"type":"I"}}],"point":{{"eta":"3"}},"value":"{value}"}}\n'
        for g, value in cases
    )


def _measured(*words: str) -> tuple[float, float]:
    """CPU seconds and peak megabytes of Python, run with these arguments."""
    output = subprocess.check_output([sys.executable, "-c", _MEASURE, *words], text=True)
    seconds, megabytes = map(float, output.split())
    return seconds, megabytes
