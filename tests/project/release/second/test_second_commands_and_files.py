"""The command lines that the second release added, and the files that it wrote. Never edit these.

`written.sh` has the commands that wrote the files. A later release may draw other cases in a run,
word its messages otherwise and add fields, so none of that is pinned.
"""

import hashlib
import json
import os
import shlex
import shutil
import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path

import pytest

HERE = Path(__file__).parent
slow = pytest.mark.slow
QUICK = "--profile quick --requirement AGREE-CLASSICAL"
CHECKSUMS = [line.split(" ", 1) for line in (HERE / "vectors.sha256").read_text().splitlines()]


@pytest.fixture(autouse=True)
def in_the_users_folder(tmp_path, monkeypatch):
    shutil.copytree(HERE, tmp_path / "user", ignore=shutil.ignore_patterns("test_*", "__*"))
    monkeypatch.chdir(tmp_path / "user")


@pytest.fixture
def command(capsys):
    """The `miopspec` script, in this process."""
    [script] = entry_points(group="console_scripts", name="miopspec")

    def run(line):
        return script.load()(shlex.split(line)), capsys.readouterr().out

    return run


def shell(line):
    """The exit status of `miopspec ...` or `pytest ...`."""
    environment = {k: v for k, v in os.environ.items() if not k.startswith("PYTEST_")}
    return subprocess.run([sys.executable, "-m", *shlex.split(line)], env=environment).returncode


def checked(line):
    """The exit status of `miopspec check`, and its report."""
    status = shell(f"miopspec check {line} --report new.json")
    return status, json.loads(Path("new.json").read_bytes())


def fields(data, path=""):
    """Each path to a value, with the value's type. `values` has labels for keys."""
    if isinstance(data, dict) and not path.endswith(".values"):
        return {each for key, value in data.items() for each in fields(value, f"{path}.{key}")}
    if isinstance(data, list):
        return {(path, list), *(each for value in data for each in fields(value, f"{path}[]"))}
    return {(path, type(data))}


@pytest.mark.parametrize(
    ("line", "printed"),
    [
        ("Jacobi alpha=0 beta=0 n=2 x=0.5", "-1/8"),
        ("Laguerre --alpha 1 --n 1 --x 3//2", "1/2"),
        ("Laguerre alpha=1 n=1 x=0x1.8p+0", "1/2"),
        ("Laguerre alpha=1 n=1.0 x=1.5*^0", "1/2"),
        ("Laguerre alpha=1 n=1 x=(1.0,2.0)", "1-2i"),
        ("Racah alpha=-6 beta=12 gamma=-1/2 delta=1/2 n=0 x=2", "1"),
        ("Wilson a=1 b=1 c=1 d=1 n=1 --op energy", "4"),
        ("Laguerre g=3/2 n=2 --monic", "6\n-6\n1"),
        ("Laguerre g=3/2 n=2 eta=1 --monic --derivative 1", "-4"),
        (
            "Jacobi alpha=0 beta=0 n=3 --derivative 1 --op zeros --digits 10",
            "-4.472135955e-1\n4.472135955e-1",
        ),
        ("Meixner beta=2 c=1/2 indices=1 x=3 --op weight", "5/14"),
        ("Meixner beta=2 c=1/2 x=3 --op weight", "1/2"),
        ("Meixner beta=2 c=1/2 indices=1 n=0 --op norm", "16/3"),
        ("Laguerre g=7/4 indices=1II --op admissible", "true"),
        ("Laguerre g=7/4 indices=2II --op admissible", "false"),
    ],
)
def test_eval(command, line, printed):
    assert command(f"eval {line}") == (0, printed + "\n")


def test_explain_as_latex(command):
    status, printed = command("explain 2.20 --latex")
    assert (status, "\\" in printed) == (0, True)


@slow
@pytest.mark.parametrize(
    ("flags", "name", "start"),
    [
        ("indices=3I,2II n=0..3 -o a.png", "a.png", b"\x89PNG"),
        ("n=0,2,5 --output a.svg", "a.svg", b"<?xml"),
        ("indices=1I n=3 form=case_a -o a.pdf", "a.pdf", b"%PDF"),
        ("", "jacobi.png", b"\x89PNG"),
    ],
)
def test_plot(command, flags, name, start):
    assert command(f"plot Jacobi alpha=3 beta=5 {flags}")[0] == 0
    assert Path(name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("table", "flags", "status"),
    [
        ("2 0.7 -0.155", "--columns n,x,value", 0),
        ("2 0.7 -0.165", "--columns n,x,value", 1),
        ("a 2 0.7 -0.155", "--columns _,n,x,value", 0),
        ("# n x value\n2 0.7 -0.155", "", 0),
        ("N;X;Value\n2;0,7;-0,155", "", 0),
        ("| n | x | value |\n|---|---|---|\n| 2 | 0.7 | -0.155 |", "", 0),
        ("{{2, 7/10, -31/200}, {1, 1/2, 1/2}}", "--columns n,x,value", 0),
        ('[{"n": 2, "x": 0.7, "value": -0.155}]', "", 0),
        ("x,value\n0.7,-0.155", "n=2", 0),
        ("n,coefficients\n2,1 -2 1/2", "", 0),
        ("n,x,value\n2,0.7,-0.15500000000000301", "", 0),
        ("n,x,value\n2,0.7,-0.15500000000000301", "--max-loss 0.5", 1),
        ("n,x,value\n2,0.333333,0.388888888889", "", 1),
        ("n,x,value\n2,0.333333,0.388888888889", "--rounded-input", 0),
    ],
)
def test_verify(command, table, flags, status):
    Path("table").write_text(table + "\n")
    assert command(f"verify table family=laguerre alpha=0 {flags}")[0] == status


def test_stored_vectors_open_whole(command):
    status, printed = command("verify vectors.jsonl")
    assert (status, "36 right, 0 wrong, 0 unreadable" in printed) == (0, True)


@pytest.mark.parametrize(
    ("checksum", "flags"), [*CHECKSUMS[:-1], pytest.param(*CHECKSUMS[-1], marks=slow)]
)
def test_vectors_writes_the_same_bytes(command, checksum, flags):
    assert command(f"vectors {flags} -o new")[0] == 0
    assert hashlib.sha256(Path("new").read_bytes()).hexdigest() == checksum


@slow
@pytest.mark.parametrize(
    ("stored", "line", "status"),
    [
        ("wrong.json", f"--impl theirs:WrongFromFour {QUICK}", 1),
        ("doubles.json", f"--impl theirs:Doubles {QUICK} --max-loss 6", 0),
    ],
)
def test_reports_keep_each_field(stored, line, status):
    old, (found, new) = json.loads(Path(stored).read_bytes()), checked(line)
    assert (found, new["format"], new["verdict"]) == (status, 1, old["verdict"])
    assert fields(old) - fields(new) == set()
    assert new["max_loss"] == old["max_loss"]
    assert [entry["status"] for entry in new["entries"]] == [e["status"] for e in old["entries"]]


@pytest.mark.parametrize(
    "flags",
    [
        "--known-failures known-quick.json --profile quick",
        pytest.param("--known-failures known-default.json", marks=slow),
        pytest.param("--known-failures known-default.json --profile quick --seed 7", marks=slow),
    ],
)
def test_stored_known_failures_excuse_the_same_bug(flags):
    status, report = checked(f"--impl theirs:WrongFromFour {flags}")
    statuses = {entry["requirement"]: entry["status"] for entry in report["entries"]}
    assert (status, statuses["AGREE-CLASSICAL"]) == (0, "known")


@slow
def test_stored_known_failures_excuse_no_other_bug():
    assert checked(f"--impl theirs:WrongFromZero {QUICK} --known-failures known-quick.json")[0] == 1


def test_helpers_named_like_later_ops_are_not_asked():
    status, report = checked("--impl theirs:WithHelpers --profile quick")
    assert (status, report["target"]["ops"]) == (0, ["classical"])


@slow
@pytest.mark.parametrize("target", ["Monic", "Scaled", "WholeAlpha", "OneIndexSet", "OneType"])
def test_each_narrower_offer_conforms(target):
    assert shell(f"miopspec check --impl theirs:{target} --profile quick") == 0


@slow
@pytest.mark.parametrize(("bound", "status"), [("6", 0), ("0", 1)])
def test_the_plugin_takes_a_bound_on_the_loss(bound, status):
    line = "pytest --miop-impl theirs:Doubles --miop-profile quick"
    assert shell(f"{line} --miop-max-loss {bound}") == status
