"""Threads get the answers that one thread gets, and leave flint as they found it."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from flint import ctx

from miopspec import Family


@pytest.fixture
def restless_threads():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(interval)


def answers(mapper):
    """From one family, so that its caches are shared, with more polynomials than they hold."""
    family = Family("askey_wilson", a1="1/2", a2="1/3", a3="1/5", a4="1/7", q="1/3")
    shared = family.multi_indexed("1I,2II", 9)

    def answer(k):
        polynomial = family.multi_indexed(["1I", "1II", "0I,1I"][k % 3], k % 23 // 3 + k // 100)
        if k % 4 == 0:
            return polynomial.coefficients()
        if k % 7 == 0:
            return shared(x=[k / 50, 2.5, k]).tolist()
        return polynomial(x=1 + k % 2, digits=(5, 2000, 40, 700, 15)[k % 5])

    return [*mapper(answer, range(200))]


def test_threads_change_no_answer_and_no_precision(restless_threads):
    before = ctx.prec
    with ThreadPoolExecutor(8) as pool:
        assert answers(pool.map) == answers(map)
    assert ctx.prec == before


def test_one_place_sets_the_precision():
    root, setting = Path(__file__).parents[2], re.compile(r"ctx\.(work|extra|(prec|dps) *.?= )")
    folders = ("api", "harness", "oracle", "reference", "strategies")
    paths = (path for folder in folders for path in (root / folder).rglob("*.py"))
    assert [p.name for p in paths if setting.search(p.read_text("utf-8"))] == ["balls.py"]


FORK_BESIDE_A_THREAD = """
import os, signal, threading
from flint import ctx
import sympy
from miopspec import Family
from miopspec.oracle.balls import irrational
from miopspec.reference.numbers.balls import working_precision

inside, before, original = threading.Event(), ctx.prec, irrational.expressions

def busy(*arguments):
    with working_precision(999):
        inside.set()
        threading.Event().wait()

P = Family("laguerre", g=sympy.pi).classical(1)
irrational.expressions = busy
threading.Thread(target=P.expression, daemon=True).start()
inside.wait()
irrational.expressions = original
if os.fork() == 0:
    signal.alarm(30)
    print(ctx.prec == before, P.expression(), float(P(eta=1)), flush=True)
    os._exit(0)
os.wait()
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_fork_beside_a_busy_thread_can_compute():
    shown = subprocess.check_output([sys.executable, "-c", FORK_BESIDE_A_THREAD], text=True)
    assert shown == "True -eta + 1/2 + pi 2.641592653589793\n"
