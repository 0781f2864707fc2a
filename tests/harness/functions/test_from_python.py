"""`miopspec.check` and `assert_conforms`, here inside a running pytest."""

import random
import signal
import threading
import time
import warnings
from functools import cache

import hypothesis
import numpy
import pytest

import miopspec
from examples.meixner import Meixner
from tests.harness.functions import mine
from tests.harness.running import ROOT, python_command
from tests.harness.tools import require_module

BRIEF = {"profile": "quick", "requirement": "AGREE-CLASSICAL", "examples": 0}


def surroundings():
    generators = random.getstate(), numpy.random.get_state()[1].tolist()
    return generators, hypothesis.settings.default, signal.getsignal(signal.SIGUSR2)


def test_a_function_of_a_test_is_called_where_it_is_and_nothing_else_changes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lock, threads, before = threading.Lock(), set(), surroundings()

    @cache
    def laguerre(n, alpha, x, unrelated=1):
        with lock:  # which no pickle could carry
            threads.add(threading.current_thread())
        warnings.warn("overflow", RuntimeWarning, stacklevel=1)
        return mine.laguerre(n, alpha, x)

    with warnings.catch_warnings(action="error"):
        report = miopspec.assert_conforms(laguerre, family="laguerre", **BRIEF)
    assert (report.conforms, bool(report), threads) == (True, True, {threading.current_thread()})
    assert str(report).splitlines()[-1].startswith("conforms")
    assert (surroundings(), [*tmp_path.iterdir()]) == (before, [])


@pytest.mark.slow
def test_a_failure_has_its_counterexample_and_the_call_that_repeats_it():
    def wrong(n, alpha, x):
        return mine.laguerre(n, alpha, x) + (n > 2)

    with pytest.raises(AssertionError, match=r"eval laguerre alpha=.* n=3") as caught:
        miopspec.assert_conforms(wrong, family="laguerre", declare={"arithmetic": "exact"}, **BRIEF)
    (call,) = (line for line in str(caught.value).splitlines() if "miopspec.check(" in line)
    again = eval(call, {"miopspec": miopspec, "wrong": wrong})
    assert (again.conforms, bool(again), call in str(again)) == (False, False, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("target", "workers"), [(Meixner, 2), (python_command(ROOT / "examples/meixner.py"), None)]
)
def test_an_object_on_several_workers_and_a_command(target, workers):
    options = BRIEF | {"requirement": "AGREE-MULTI-INDEXED"}
    assert miopspec.check(target, n=workers, **options).conforms


@pytest.mark.slow
def test_another_call_is_offered_as_a_lambda():
    meixner = mine.meixner
    report = miopspec.check(meixner, family="meixner", x=True, **BRIEF)
    call = str(report).splitlines()[-3].strip()
    assert call.startswith("miopspec.check(lambda beta, c, x, n: meixner(n, int(x), beta, c), ")
    assert eval(call, {"miopspec": miopspec, "meixner": meixner}).conforms


@pytest.mark.slow
def test_text_may_be_a_function_as_in_the_shell():
    assert miopspec.check("scipy.special:eval_legendre(n, x)", family="legendre", **BRIEF).conforms


@pytest.mark.slow
def test_a_call_that_hangs_is_interrupted():
    def slow(n, alpha, x):
        time.sleep(600 * (n == 2))
        return mine.laguerre(n, alpha, x)

    report = miopspec.check(slow, family="laguerre", timeout=1, x=True, **BRIEF)
    assert (report.conforms, "no reply within 1 s" in str(report)) == (False, True)


@pytest.mark.slow
def test_a_run_that_cannot_start_raises():
    with pytest.raises(miopspec.InvalidInput, match="parameter 'a' is not one of alpha, g"):
        miopspec.check(lambda n, a, x: 0, family="laguerre")


def test_a_missing_target_or_a_misspelt_option_is_refused():
    with pytest.raises(miopspec.InvalidInput, match="give one target"):
        miopspec.check(None, family="laguerre")
    with pytest.raises(TypeError, match="no option 'maxloss'"):
        miopspec.check(mine.laguerre, family="laguerre", maxloss=3)
    with pytest.raises(TypeError, match=r"takes declare=\{'bits': 24\}"):
        miopspec.check(mine.laguerre, family="laguerre", bits=24)


def test_a_polynomial_too_long_to_read_is_not_typeset():
    legendre = miopspec.Family("legendre")
    assert legendre.classical(1)._repr_latex_() == r"$\displaystyle \eta$"
    assert legendre.classical(5000)._repr_latex_() is None


@pytest.mark.slow
def test_a_notebook_shows_a_report_as_html_and_a_polynomial_as_latex(tmp_path, monkeypatch):
    require_module("ipykernel")
    from jupyter_client.manager import start_new_kernel

    for name in ("IPYTHONDIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    manager, client = start_new_kernel(cwd=tmp_path)

    def cell(code):
        messages = []
        reply = client.execute_interactive(code, output_hook=messages.append, timeout=300)
        assert reply["content"]["status"] == "ok", reply["content"]
        return [m["content"]["data"] for m in messages if "data" in m["content"]]

    try:
        cell("import miopspec\ndef mine(n, x):\n    return x**n")
        (report,) = cell(f"miopspec.check(mine, family='legendre', **{BRIEF})")
        (polynomial,) = cell("miopspec.Family('laguerre', alpha=0).classical(2)")
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert "does not conform" in report["text/html"]
    assert "eval legendre n=2" in report["text/html"]
    assert "<body" not in report["text/html"]
    assert r"\frac{\eta^{2}}{2} - 2 \eta + 1" in polynomial["text/latex"]
