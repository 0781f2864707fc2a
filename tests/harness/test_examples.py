"""The examples get the verdicts that the docs report."""

import json
import re
import shlex
import subprocess

import pytest
from hypothesis import seed

from examples.meixner import Meixner
from tests.harness.hosted import judge
from tests.harness.running import ROOT, check, python_command
from tests.harness.tools import require

EXAMPLES = ROOT / "examples"


def test_the_python_example_conforms_as_an_object():
    assert judge(Meixner, profile="quick").verdict == "conforms"


@pytest.mark.slow
def test_the_python_example_conforms_as_a_program():
    assert check("--cmd", python_command(EXAMPLES / "meixner.py")).status == 0


@pytest.mark.slow
def test_one_changed_sign_gives_a_small_case_its_equation_and_a_command(tmp_path):
    source = (EXAMPLES / "meixner.py").read_text(encoding="utf-8")
    assert source.count("1 - 1 / c") == 1
    (tmp_path / "mine.py").write_text(source.replace("1 - 1 / c", "1 + 1 / c"), encoding="utf-8")
    run = check("--cmd", python_command("mine.py"), "-x", cwd=tmp_path)
    (told,) = run.report["counterexamples"]
    request = json.loads(told["requests"][0])
    assert (run.status, request["indices"], request["n"]) == (1, [], 1)
    assert request["params"] == {"beta": "1/3", "c": "1/5"}
    assert "(2.68)" in run.output
    assert told["repeat"] in run.output

    again = check(*shlex.split(told["repeat"])[2:], cwd=tmp_path)
    assert again.report["counterexamples"] == [told]


@pytest.mark.slow
def test_the_c_example_conforms(tmp_path):
    program = tmp_path / "racah"
    subprocess.run([require("cc"), "-O2", "-o", program, EXAMPLES / "racah.c", "-lm"], check=True)
    assert check("--cmd", shlex.quote(str(program))).status == 0


@pytest.mark.slow
def test_the_javascript_example_conforms():
    assert check("--cmd", shlex.join([require("node"), str(EXAMPLES / "wilson.mjs")])).status == 0


def python_blocks(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.slow
def test_the_guides_commands_conform(tmp_path):
    (tmp_path / "mine.py").write_text("\n".join(python_blocks("docs/guide.md")), encoding="utf-8")
    guide = (ROOT / "docs/guide.md").read_text(encoding="utf-8")
    commands = re.findall(r"^miopspec check (.*)", guide, re.MULTILINE)
    assert len(commands) == 2
    for command in commands:
        run = check(*shlex.split(command), cwd=tmp_path)
        assert (run.status, run.report["target"]["features"]) == (0, ["textbook_range"])


def test_the_strategies_page_tells_right_from_wrong():
    def run(mine):
        names = {"mine": mine}
        exec(python_blocks("docs/strategies.md")[0], names)
        seed(0)(names["test_mine"])()

    run(Meixner().multi_indexed)
    with pytest.raises(AssertionError):
        run(lambda **case: 0)
