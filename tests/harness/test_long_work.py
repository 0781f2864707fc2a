"""Long work is refused, or else shows that it goes on and stops when it is told to."""

import os
import pty
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

HANG_GUARD = 60
IN_FLINT = """
import sys
from flint import fmpz
from miopspec.harness import cli
from miopspec.harness.commands import eval as command
from miopspec.harness.files.output import whole_file
from miopspec.oracle import cost

def run(arguments):
    with whole_file("result"):
        cost.afford(123)
        print("started", flush=True)
        (fmpz(2) ** 1277 - 1).factor()  # one call of flint, which nobody has seen end

command.run = run
sys.exit(cli.main())
"""


@contextmanager
def stuck_in_flint(folder, stderr=subprocess.PIPE):
    with subprocess.Popen(
        [sys.executable, "-c", IN_FLINT, "eval", "laguerre"],
        stdout=subprocess.PIPE,
        stderr=stderr,
        cwd=folder,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # off in the background
    ) as process:
        try:
            assert process.stdout.readline() == b"started\n"
            yield process
        finally:
            process.kill()


@pytest.mark.parametrize(
    ("send", "number"),
    [(os.killpg, signal.SIGINT), pytest.param(os.kill, signal.SIGTERM, marks=pytest.mark.slow)],
    ids=["Ctrl-C", "SIGTERM"],
)
def test_a_signal_ends_a_command_inside_flint_and_leaves_no_file(tmp_path, send, number):
    with stuck_in_flint(tmp_path) as process:
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.2)
        send(process.pid, number)
        assert process.communicate(timeout=HANG_GUARD) == (b"", b"")
    assert (process.returncode, [*tmp_path.iterdir()]) == (130, [])


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the work runs to its end")
def test_the_work_does_not_outlive_a_killed_command(tmp_path):
    with stuck_in_flint(tmp_path) as process:
        process.kill()
        process.communicate(timeout=HANG_GUARD)  # which waits for all that hold its pipes


@pytest.mark.slow
def test_a_terminal_is_told_the_estimate_while_flint_computes(tmp_path):
    screen, terminal = pty.openpty()
    with stuck_in_flint(tmp_path, terminal), open(screen, "rb") as shown:
        os.close(terminal)
        line = next(line for line in shown if b"estimated" in line)
    assert line.startswith(b"miopspec eval: still working after ")
    assert line.endswith(b" s; this step is estimated at 123 s\r\n")


WIDE = "indices=" + ",".join(f"{500 - k}I" for k in range(4))


@pytest.mark.parametrize(
    "words",
    [
        f"eval laguerre g=2 {WIDE} --op admissible",
        "eval q_racah a=1e30000 b=1e-30001 c=1/2 d=1/2 q=1/10 --op admissible",
        "eval wilson a1=1/3 a2=1 a3=1 a4=1 n=10000 x=1/3 --derivative 5000 --digits 9",
        "eval little_q_laguerre a=1/3 q=1/2 n=2000 --op zeros",
        "plot askey_wilson a1=0.1 a2=0.2 a3=0.3 a4=0.4 q=0.9999 n=0..29",
        "plot little_q_laguerre a=1/3 q=1e-30 n=171..200",
    ],
)
def test_work_past_the_limit_is_refused_before_it_starts(miopspec, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, _, err = miopspec(words)
    assert (status, "past the limit on work" in err) == (2, True)


def test_a_derivative_past_the_degree_is_zero(miopspec):
    words = "eval jacobi alpha=0 beta=0 n=5000 x=0.5 --derivative 1000000000"
    assert miopspec(words).out == "0\n"
