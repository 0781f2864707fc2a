"""CONTRIBUTING.md's recipes for a family and for an op, followed on a copy of the source."""

import json
import re
import shutil
import subprocess
import sys
import tomllib

import pytest

from tests.harness.running import ROOT, environment

pytestmark = pytest.mark.slow


class Copy:
    """Laid out as it installs."""

    def __init__(self, folder):
        self.folder = folder
        settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
        for package, name in settings["tool"]["setuptools"]["package-dir"].items():
            shutil.copytree(ROOT / name, folder.joinpath(*package.split(".")))

    def read(self, name):
        return (self.folder / "miopspec" / name).read_text("utf-8")

    def write(self, name, text):
        (self.folder / "miopspec" / name).write_text(text, "utf-8")

    def add_before(self, name, anchor, addition):
        text = self.read(name)
        assert anchor in text
        self.write(name, text.replace(anchor, addition + anchor, 1))

    def run(self, line, given=""):
        return subprocess.run(
            [sys.executable, "-m", "miopspec", *line.split()],
            input=given,
            cwd=self.folder,
            env=environment({"PYTHONPATH": str(self.folder)}),
            capture_output=True,
            encoding="utf-8",
        )


@pytest.mark.parametrize(
    ("folder", "name"), [("oqm", "laguerre"), ("rdqm", "meixner"), ("idqm", "wilson")]
)
def test_a_renamed_family_with_its_two_owners_conforms(folder, name, tmp_path):
    copy, title = Copy(tmp_path), name.title()

    def renamed(text):
        text = text.replace(f'name = "{name}"', 'name = "twin"').replace(f".{name} ", ".twin ")
        return re.sub(rf"\b{title}(?=\b|Sampler)", "Twin", text)

    copy.write(f"reference/{folder}/twin.py", renamed(copy.read(f"reference/{folder}/{name}.py")))
    imported = f"from miopspec.reference.{folder}.twin import Twin\n"
    copy.add_before("reference/families.py", "from miopspec.reference.system", imported)
    copy.add_before("reference/families.py", "    Jacobi,\n)", "    Twin,\n")
    assert "twin has no Sampler" in copy.run("check --family twin").stderr

    samplers = "strategies/samplers"
    copy.write(f"{samplers}/twin.py", renamed(copy.read(f"{samplers}/{name}.py")))
    imported = "from miopspec.strategies.samplers.twin import TwinSampler\n"
    copy.add_before(f"{samplers}/__init__.py", "\n\ndef by_family", imported)
    copy.add_before(
        f"{samplers}/__init__.py", "        JacobiSampler(),", "        TwinSampler(),\n"
    )
    done = copy.run("check --family twin --profile quick")
    assert done.returncode == 0, done.stdout + done.stderr
    assert re.search(r"^ORTHOGONALITY +ok$", done.stdout, re.MULTILINE)


RECORD = """
GAP = Op(
    name="gap",
    fields=("n",),
    result=Result.NUMBER,
    formula=lambda query: query.system.energy(query.n + 1) - query.system.energy(query.n),
    second_opinion=partial(
        continued, lambda q: _eigenvalue(q.system, q.n + 1) - q.system.energy(q.n)
    ),
    scaling=Scaling.NONE,
)
"""
REQUIREMENT = '    Requirement("AGREE-GAP", "The gap is right.", ("gap",), kind=Kind.AGREEMENT),\n'
PROPERTY = 'test_gap = checks("AGREE-GAP", given=Inputs(everywhere=True))(agreement)\n'
TARGETS = """
class Right:
    arithmetic, families, ops = "exact", ["jacobi"], ["gap"]

    def gap(self, family, params, n):
        return 4 * (2 * n + 1 + params["g"] + params["h"])


class Rounded(Right):
    arithmetic, bits = "float", 53


class Wrong(Rounded):
    def gap(self, family, params, n):
        return super().gap(family, params, min(n, 30))
"""


def test_a_new_op_with_its_record_and_a_property_is_served_evaluated_and_judged(tmp_path):
    copy = Copy(tmp_path)
    copy.write("oracle/ops/energies.py", copy.read("oracle/ops/energies.py") + RECORD)
    copy.add_before("oracle/ops/__init__.py", "    energies.ENERGY,", "    energies.GAP,\n")
    assert "gap has no AGREE- requirement" in copy.run("check").stderr
    copy.add_before("spec/requirements.py", '    Requirement(\n        "AGREE-ENERGY"', REQUIREMENT)
    copy.add_before("tests/conformance/test_agreement.py", "test_energy =", PROPERTY)

    request = {"id": 1, "op": "gap", "family": "jacobi", "params": {"g": "1", "h": "2"}, "n": 3}
    assert json.loads(copy.run("serve", json.dumps(request)).stdout) == {"id": 1, "value": "40"}
    assert copy.run("eval jacobi g=1 h=2 n=3 --op gap").stdout == "40\n"
    (tmp_path / "mine.py").write_text(TARGETS)
    statuses = [
        copy.run(f"check --impl mine:{c}").returncode for c in ("Right", "Rounded", "Wrong")
    ]
    assert statuses == [0, 0, 1]
