"""A broken program is told what is wrong with it, and cannot hold up the run or outlive it."""

import fcntl
import json
import signal
import subprocess
import sys
import time
import tracemalloc
from contextlib import closing, contextmanager
from os import killpg

import pytest

from miopspec.harness.protocol import child
from miopspec.harness.protocol.messages import Request, query_of
from miopspec.harness.protocol.pipes import STDERR_KEPT, PolledPipes, ThreadedPipes
from miopspec.harness.protocol.target import BadReply, Broken, DidNotStart
from miopspec.harness.run.options import Options
from miopspec.harness.run.start import start_target, words_of
from miopspec.spec.limits import LONGEST_LINE, LONGEST_NAME, MOST_CRASHES, MOST_TIME_OUTS
from tests.harness.in_process import broken, energy_report
from tests.harness.running import check, environment, run_pytest

ENERGY = query_of(Request(op="energy", family="meixner", params={"beta": 2, "c": "1/3"}, n=3))
HANG_GUARD = 60
pytestmark = pytest.mark.slow
CHECK, PYTEST = ("miopspec", "check", "--"), ("pytest", "--miop-")
"""Each command, and last the prefix of its options."""
WORKERS = [pytest.param([], id="alone"), pytest.param(["-n", "2"], id="two-workers")]


@pytest.fixture(params=[PolledPipes, ThreadedPipes])
def each_kind_of_pipes(request, monkeypatch):
    monkeypatch.setattr(child, "pipes_of", request.param)


def started(name, *arguments, timeout=HANG_GUARD):
    """A short time-out applies only after the hello, so that a busy machine can start it."""
    program = start_target(Options(cmd=broken(name, *arguments)))
    program._timeout = timeout
    return closing(program)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("crashes", "crashed with signal 9"),
        ("exits", "exited with status 3"),
        ("prints_junk", "on stdout, which is no JSON object"),
        ("prints_debug_text", "wrote 'entering energy()' on stdout"),
        ("answers_with_the_wrong_id", "wrong id: not the request's"),
        ("quotes_the_id", "wrong id: a string"),
        ("forgets_the_id", 'there is none in {"error":"cannot parse"}'),
        ("writes_an_endless_line", "past the limit of 16 MiB"),
    ],
)
@pytest.mark.usefixtures("each_kind_of_pipes")
def test_the_report_names_the_cause_the_request_and_the_end_of_stderr(name, cause):
    report = energy_report(cmd=broken(name), profile="quick", no_shrink=True)
    [told] = report.counterexamples
    assert (report.verdict, told.kind) == ("does not conform", "broken")
    assert cause in told.message
    assert json.loads(told.requests[0])["op"] == "energy"
    assert told.stderr.endswith("last words")


@pytest.mark.parametrize(
    ("name", "timeout", "cause"),
    [
        ("hangs", 0.5, "no reply within 0.5 s: it hangs"),
        ("prints_blank_lines_forever", 0.1, "no reply within 0.1 s"),
        ("never_flushes", 0.5, "flush stdout"),
        ("closes_stdout", HANG_GUARD, "closed its stdout"),
    ],
)
@pytest.mark.usefixtures("each_kind_of_pipes")
def test_silence_is_explained(name, timeout, cause):
    with started(name, timeout=timeout) as program, pytest.raises(Broken, match=cause) as caught:
        program.ask(ENERGY)
    assert caught.value.stderr == "last words"


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ("{}", "exactly one of"),
        ('{"value": "1", "error": "no"}', "exactly one of"),
        ('{"value": NaN}', "'NaN' is not a finite number"),
        ('{"value": "1/0"}', "divides by zero"),
        ('{"value": "1e99999999999"}', "past the limit"),
        ('{"value": true}', r"\$\.value"),
        ('{"coefficients": ["1"]}', "does not hold a value"),
        ('{"error": "half \\ud800"}', r"error on valid input: half \\ud800"),
    ],
)
def test_a_bad_reply_is_a_failure_but_no_breakdown(fields, cause):
    with started("replies", fields) as program:
        for _ in range(MOST_CRASHES):
            with pytest.raises(BadReply, match=cause):
                program.ask(ENERGY)
        assert not program.has_given_up


@pytest.mark.usefixtures("each_kind_of_pipes")
def test_a_flood_on_stderr_is_no_failure():
    assert energy_report(cmd=broken("floods_stderr"), profile="quick").verdict == "conforms"


def test_declining_everything_gives_no_verdict():
    report = energy_report(cmd=broken("declines_everything"))
    assert report.verdict == "no verdict"
    assert "declined" in report.summary
    assert "not today" in report.summary
    assert json.loads(report.declined.request)["op"] == "energy"


@pytest.mark.parametrize("name", ["writes_an_endless_line", "floods_stderr_and_exits"])
@pytest.mark.usefixtures("each_kind_of_pipes")
def test_memory_stays_bounded(name):
    with started(name) as program:
        tracemalloc.start()
        try:
            with pytest.raises(Broken) as caught:
                program.ask(ENERGY)
            _, peak = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
    assert peak < 5 * LONGEST_LINE
    assert len(caught.value.stderr) <= STDERR_KEPT
    assert caught.value.stderr.endswith("last words")


def test_a_program_is_given_up_after_a_few_crashes():
    with started("exits") as program:
        for _ in range(MOST_CRASHES):
            assert not program.has_given_up
            with pytest.raises(Broken, match="status 3"):
                program.ask(ENERGY)
        assert program.has_given_up


def test_a_run_is_given_up_after_a_few_time_outs(tmp_path):
    lock = tmp_path / "lock"
    run = check("--cmd", broken("leaves_a_grandchild", lock, "hangs"), "--timeout", "2")
    assert run.status == 1
    assert "the run was given up" in run.output
    assert lock.read_text().count("asked") == MOST_TIME_OUTS
    wait_until(is_free, lock)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("", "the command is empty"),
        ("'unclosed", "cannot split the command"),
        ("./no-such-program", "cannot run './no-such-program': No such file"),
        (__file__, "Permission denied"),
        (broken("exits_before_hello"), "status 1 without replying\n.*stderr:\nlast words"),
    ],
    ids=["empty", "unclosed", "missing", "not-executable", "exits"],
)
def test_a_program_that_does_not_start(command, cause):
    with pytest.raises(DidNotStart, match=cause):
        start_target(Options(cmd=command))


def test_a_program_that_never_says_hello():
    with pytest.raises(DidNotStart, match=r"no reply within 0\.1 s"):
        start_target(Options(cmd=broken("never_says_hello"), timeout=0.1))


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("protocol", 2),
        ("arithmetic", "decimal"),
        ("bits", 0),
        ("families", []),
        ("families", ["hermite"]),
        ("ops", "energy"),
        ("forms", ["\ud800"]),
        ("limits", {"degree": -1}),
        ("name", 7),
    ],
)
def test_an_invalid_hello_names_the_field(field, value):
    with pytest.raises(DidNotStart, match=f"hello is invalid: .*{field}"):
        started("says_hello_with", json.dumps({field: value}))


def test_a_name_is_kept_short_and_encodable():
    with started("says_hello_with", json.dumps({"name": "\ud800" + "x" * 9999})) as program:
        assert program.hello.name.startswith(r"\ud800x")
        assert len(program.hello.name) <= LONGEST_NAME


def test_on_windows_quotes_group_words_and_backslashes_stay():
    command = r"""python "my file.py" C:\Users\O'Brien\ --name="a b" #1"""
    words = ["python", "my file.py", "C:\\Users\\O'Brien\\", "--name=a b", "#1"]
    assert words_of(command, "nt") == words


def test_a_target_inherits_nothing_that_is_meant_for_us(monkeypatch):
    for name in ("PYTEST_ADDOPTS", "HYPOTHESIS_STORAGE_DIRECTORY", "MINE_TOO"):
        monkeypatch.setenv(name, "")
    with started("shows_its_environment", "PYTEST", "HYPOTHESIS", "MINE_TOO") as program:
        assert program.hello.name == "MINE_TOO"


def test_no_shell_reads_the_command(tmp_path):
    words = f"$HOME `id` * ; touch {tmp_path}/made > {tmp_path}/out"
    with closing(start_target(Options(cmd=f"{broken('shows_its_arguments')} {words}"))) as program:
        assert program.hello.name.startswith("$HOME `id` * ; touch")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("workers", WORKERS)
@pytest.mark.parametrize(("run", "flag"), [(check, "--cmd"), (run_pytest, "--miop-cmd")])
def test_a_failure_to_start_is_told_once(run, flag, workers):
    status, output, report = run(f"{flag}={broken('exits_before_hello')}", *workers)
    assert (status, report) == (2, None)
    assert output.count("the target did not start") == output.count("last words") == 1
    assert "Traceback" not in output


@pytest.mark.parametrize(
    ("name", "cause"), [("starts_only_once", "FileExistsError"), ("changes_its_hello", "differs")]
)
def test_a_target_that_fails_to_start_on_the_workers_gives_no_verdict(name, cause, tmp_path):
    run = check("--cmd", broken(name, tmp_path / "marker"), "-n", "2")
    assert run.status == 2
    assert "did not start on a worker" in run.report["summary"]
    assert run.output.count(cause) == 1


def test_a_lost_workers_task_is_run_again(tmp_path):
    lost = check("--cmd", broken("kills_its_worker", tmp_path / "marker"), "-n", "2")
    whole = check("--cmd", broken("is_sound"))
    assert "lost the worker" in lost.output
    assert (lost.status, lost.report) == (0, whole.report)


def test_tasks_that_end_every_worker_give_no_verdict():
    run = check("--cmd", broken("kills_its_worker"), "--requirement", "AGREE-ENERGY", "-n", "1")
    assert (run.status, run.report["verdict"]) == (2, "no verdict")
    assert "Traceback" not in run.output


def test_no_process_outlives_a_normal_end(tmp_path):
    lock = tmp_path / "lock"
    with started("leaves_a_grandchild", lock, "answers") as program:
        assert program.ask(ENERGY) == 2
        assert not is_free(lock)
    wait_until(is_free, lock)


def test_no_process_outlives_a_time_out(tmp_path):
    lock = tmp_path / "lock"
    with started("leaves_a_grandchild", lock, "hangs", timeout=0.1) as program:
        assert not is_free(lock)
        with pytest.raises(Broken, match="it hangs"):
            program.ask(ENERGY)
        wait_until(is_free, lock)


@pytest.mark.parametrize("workers", WORKERS)
def test_ctrl_c_gives_no_verdict_and_leaves_no_process(workers, tmp_path):
    with waiting_run(tmp_path / "lock", workers) as run:
        killpg(run.pid, signal.SIGINT)  # as a terminal does
        output, _ = run.communicate(timeout=HANG_GUARD)
    assert run.returncode == 2
    assert "no verdict: the run was interrupted" in output
    assert "Traceback" not in output
    wait_until(is_free, tmp_path / "lock")


@pytest.mark.parametrize(
    ("ending", "workers", "command"),
    [
        (signal.SIGHUP, [], CHECK),
        (signal.SIGTERM, ["-n2"], CHECK),
        (signal.SIGINT, ["-n2"], CHECK),
        (signal.SIGTERM, ["-n2"], PYTEST),
    ],
)
def test_a_signal_is_an_interruption_that_leaves_nothing_stale(ending, workers, command, tmp_path):
    report = tmp_path / "report.json"
    report.write_text("stale")
    options = [*workers, f"{command[-1]}report={report}"]
    with waiting_run(tmp_path / "lock", options, command) as run:
        run.send_signal(ending)
        output, _ = run.communicate(timeout=HANG_GUARD)  # the workers hold this pipe too
    assert (run.returncode, "Traceback" in output) == (2, False)
    assert json.loads(report.read_bytes())["summary"] == "no verdict: the run was interrupted"
    wait_until(is_free, tmp_path / "lock")
    if command is CHECK:
        assert {path.name for path in tmp_path.iterdir()} == {"lock", "report.json"}


@pytest.mark.parametrize("workers", WORKERS)
def test_no_process_outlives_a_killed_run(workers, tmp_path):
    with waiting_run(tmp_path / "lock", workers) as run:
        run.kill()
    wait_until(is_free, tmp_path / "lock")


def heed_signals():
    """A test run in the background inherits ignored ones."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


@contextmanager
def waiting_run(lock, options, command=CHECK):
    """A run whose target has been asked, and will never answer."""
    *words, prefix = command
    words += [f"{prefix}cmd={broken('leaves_a_grandchild', lock, 'hangs')}", f"{prefix}timeout=999"]
    with subprocess.Popen(
        [sys.executable, "-m", *words, *options],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        cwd=lock.parent,
        env=environment({"TMPDIR": str(lock.parent)}),
        start_new_session=True,
        preexec_fn=heed_signals,
    ) as run:
        try:
            wait_until(lambda path: path.exists() and "asked" in path.read_text(), lock)
            assert not is_free(lock)
            yield run
        finally:
            run.kill()


def is_free(lock):
    with lock.open() as stream:
        try:
            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
    return True


def wait_until(condition, path):
    deadline = time.monotonic() + HANG_GUARD
    while not condition(path):
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize(("n", "verdict"), [(20, "does not conform"), (30, "conforms")])
def test_only_a_high_degree_may_take_too_long(n, verdict):
    report = energy_report(cmd=broken("hangs_from", n), timeout=2)
    assert report.verdict == verdict
    assert any("ran out of time" in note for note in report.notes) or n == 20
