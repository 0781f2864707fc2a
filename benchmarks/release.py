"""A default `check`, beside the release's. It needs git, the history, and cc."""

import shlex
import subprocess
from tempfile import TemporaryDirectory

from benchmarks.baseline import ROOT, released
from benchmarks.commands import measured
from benchmarks.measuring import duration, print_header, print_row


def default_run() -> list[str]:
    print_header("target", "time", "baseline", "ratio")
    missed = []
    with TemporaryDirectory() as folder, released() as release:
        program = f"{folder}/racah"
        subprocess.run(["cc", "-O2", "-o", program, ROOT / "examples/racah.c", "-lm"], check=True)
        targets = {"the reference": [], "`examples/racah.c`": ["--cmd", shlex.quote(program)]}
        for name, options in targets.items():
            words = "-m", "miopspec", "check", *options
            runs = range(3 if options else 1)
            now = min(measured(*words)[0] for _ in runs)
            then = min(measured(*words, environment=release)[0] for _ in runs)
            print_row(name, duration(now), duration(then), f"{now / then:.2f}")
            missed += [f"a default run on {name} is no slower than the release's"] * (now > then)
    return missed
