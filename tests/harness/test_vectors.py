import hashlib
import json
import os
import pty
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from miopspec.harness.files import drawing
from miopspec.oracle.ops import DEFAULT_OPS
from miopspec.reference.families import FAMILIES

STANDARD = Path(__file__).parents[2] / "vectors"
VECTORS = [sys.executable, "-m", "miopspec", "vectors"]


def rows(text):
    return [json.loads(line) for line in text.splitlines()[1:]]


@pytest.mark.slow
@pytest.mark.parametrize("level", ["core", "edge"])
@pytest.mark.parametrize("ending", ["jsonl", "csv"])
def test_verify_passes_vectors_and_fails_them_with_one_digit_changed(
    miopspec, verify, tmp_path, ending, level
):
    path = tmp_path / f"vectors.{ending}"
    assert miopspec(f"vectors --level {level} --size 54 --seed 3 -o", path) == (0, "", "")
    lines = path.read_text().splitlines()
    passed = verify("\n".join(lines))
    assert (passed.status, passed.err) == (0, "")
    assert "54 right, 0 wrong" in passed.out
    lines[20] = re.sub(r"\d(?=\D*$)", lambda digit: str(int(digit[0]) % 9 + 1), lines[20])
    failed = verify("\n".join(lines[:25]))
    assert failed.status == 1
    assert failed.out.startswith("line 21: wrong: ")


def test_the_choice_of_family_and_op(miopspec):
    found = rows(miopspec("vectors --family q-Racah,jacobi --op energy --size 9").out)
    assert len({row["id"] for row in found}) == 9
    assert {(row["family"], row["op"]) for row in found} == {
        ("q_racah", "energy"),
        ("jacobi", "energy"),
    }


def test_the_bytes_depend_on_the_seed_and_not_on_the_workers(miopspec):
    command = "vectors --family laguerre --size 100"
    alone = miopspec(f"{command} -n 1").out
    assert miopspec(f"{command} -n 2").out == alone
    assert rows(miopspec(f"{command} --seed 1").out) != rows(alone)


def test_the_header_says_how_to_make_the_file_again(miopspec):
    out = miopspec("vectors --op energy --family Meixner --seed 7").out
    command = json.loads(out.splitlines()[0])["command"]
    assert miopspec(command.removeprefix("miopspec ")).out == out


def test_hypothesis_has_no_part_in_the_vectors():
    command = [sys.executable, "-X", "importtime", *VECTORS[1:], "--size", "5"]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "miopspec.strategies.cases" in log
    assert "hypothesis" not in log


def test_an_id_depends_on_the_request_alone():
    request = {"op": "energy", "family": "laguerre", "params": {"g": "1"}, "n": 1}
    canonical = b'{"family":"laguerre","n":1,"op":"energy","params":{"g":"1"}}'
    assert drawing.vector_id(request) == "v" + hashlib.sha256(canonical).hexdigest()[:16]


@pytest.mark.parametrize("name", ["standard.jsonl", "standard.csv"])
def test_the_standard_set_is_pinned(name):
    digest = hashlib.sha256((STANDARD / name).read_bytes()).hexdigest()
    assert f"{digest}  {name}" in (STANDARD / "SHA256SUMS").read_text().splitlines()


def test_the_standard_set_is_what_its_header_makes(miopspec):
    text = (STANDARD / "standard.jsonl").read_text()
    command = json.loads(text.splitlines()[0])["command"].removeprefix("miopspec ")
    assert rows(miopspec(command, "-n", 1).out) == rows(text), "see vectors/regenerate.sh"


def test_the_standard_set_is_small_and_has_every_family_and_op():
    found = rows((STANDARD / "standard.jsonl").read_text())
    table = (STANDARD / "standard.csv").read_text().splitlines()[2:]
    assert sum(path.stat().st_size for path in STANDARD.iterdir()) < 1_000_000
    assert len({(row["family"], row["op"]) for row in found}) == len(FAMILIES) * len(DEFAULT_OPS)
    assert [line.split(",")[0] for line in table] == [row["id"] for row in found]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["standard.jsonl", "standard.csv"])
def test_the_standard_set_conforms(miopspec, name):
    assert miopspec("verify", STANDARD / name).status == 0


@pytest.mark.parametrize(
    ("stop", "workers"),
    [
        (signal.SIGINT, "1"),
        (signal.SIGTERM, "1"),
        pytest.param(signal.SIGHUP, "2", marks=pytest.mark.slow),
        pytest.param(signal.SIGINT, "2", marks=pytest.mark.slow),
    ],
)
def test_an_interrupted_run_leaves_the_old_file_alone(tmp_path, stop, workers):
    path = tmp_path / "vectors.jsonl"
    path.write_text("old")
    command = [*VECTORS, "--size", "1000000", "-n", workers, "-o", path]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(stop, signal.SIG_DFL),  # off in a background job
    ) as process:
        while process.poll() is None and not any(p.stat().st_size for p in tmp_path.glob(".*")):
            time.sleep(0.02)
        process.send_signal(stop)
        assert (process.stderr.read(), process.wait()) == (b"", 130)
    assert [(each, each.read_text()) for each in tmp_path.iterdir()] == [(path, "old")]


def test_a_terminal_gets_a_progress_bar(tmp_path):
    screen, terminal = pty.openpty()
    command = [*VECTORS, "--size", "3", "-o", tmp_path / "few.csv"]
    subprocess.run(command, stderr=terminal, check=True, env=os.environ | {"TERM": "xterm"})
    shown = b""
    os.write(terminal, b"END")
    while not shown.endswith(b"END"):
        shown += os.read(screen, 4096)
    os.close(terminal)
    os.close(screen)
    assert b"100%" in shown


def test_a_singular_point_outside_the_domain_has_no_weight():
    grid = drawing.slots(["wilson"], ["weight"], "edge", 8)
    outside = [slot for slot in grid if slot[2].recipe == "real-zero-of-U"]
    assert outside
    assert len([*drawing.vectors([*outside, grid[0]], size=2, workers=1)]) == 2


def test_asking_for_more_than_there_are(miopspec, monkeypatch):
    monkeypatch.setattr(drawing, "chooser", lambda name: lambda low, high: low)
    monkeypatch.setattr(drawing, "MOST_REPEATS", 20)
    status, _, err = miopspec("vectors --family laguerre --op energy --size 100")
    assert (status, "only about" in err) == (2, True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--size 0", "size: must lie between"),
        ("--seed x", "seed: 'x' is not a whole number"),
        ("--family hahn", "not one of"),
        ("-n 0", "workers: must lie between"),
        ("-o no/such/folder.csv", "cannot write"),
        ("-o .", "cannot write"),
    ],
)
def test_bad_options(miopspec, options, cause):
    status, out, err = miopspec(f"vectors {options}")
    assert (status, out) == (2, "")
    assert cause in err
