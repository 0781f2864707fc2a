import json
import re
from pathlib import Path

import pytest

from miopspec.harness.run.known.excuses import KnownFailure
from miopspec.harness.run.known.files import read_known_failures, written_known_failures
from miopspec.harness.run.results import FailedCell
from miopspec.oracle.exact.evaluate import evaluate
from miopspec.reference.errors import InvalidInput
from tests.harness.correct import Correct, each
from tests.harness.hosted import Hosted, assess, judge
from tests.harness.in_process import broken, energy_report
from tests.harness.running import check

STORED = Path(__file__).with_name("stored")
FIRST = STORED / "known-failures-1.json"
ENERGY, REORDER = ("AGREE-ENERGY", "meixner"), ("REORDER", "askey_wilson")
WRONG, SOUND = broken("is_wrong_from", 2), broken("is_sound")


def whole(reasons):
    return {key: KnownFailure(*key, reason) for key, reason in reasons.items()}


KNOWN = whole({ENERGY: "off by one from n = 2", REORDER: "Ξ_D sorts its indices; see the ticket"})


def read(tmp_path, content):
    path = tmp_path / "known.json"
    path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
    return read_known_failures(str(path))


def listing(**entry):
    return {"format": 1, "known_failures": [entry]}


def with_cells(cells):
    return listing(requirement="ZEROS", family="racah", cells=cells) | {"format": 2}


@pytest.mark.slow
def test_a_written_file_excuses_the_next_run_and_the_verdict_says_so(tmp_path):
    path, target = tmp_path / "known.json", ["--cmd", WRONG, "--profile", "quick"]
    assert check(*target, "--write-known-failures", path).status == 1
    assert ENERGY in read_known_failures(str(path))
    run = check(*target, "--known-failures", path)
    assert run.status == 0
    assert re.search(r"known failures? excused", run.output.splitlines()[-1])
    assert "AGREE-ENERGY is a known failure for meixner" in run.output
    assert run.report["counterexamples"] == []


def test_an_entry_excuses_only_its_own_requirement_and_family():
    others = whole({("AGREE-ENERGY", "racah"): "", ("SHIFT-ENERGY", "meixner"): ""})
    assert energy_report(others, cmd=WRONG, profile="quick").verdict == "does not conform"


def meixner(factor, **hello):
    """P_{D,n} times factor(query)."""

    def answer(query):
        return each(lambda number: number * factor(query), evaluate(query))

    fields = {"families": ["meixner"], "ops": ["multi_indexed"], "forms": (), "features": ()}
    return type("Target", (Correct,), fields | hello | {"answer": staticmethod(answer)})


def written(target, tmp_path, old=None, **options):
    assessment = assess(target, write_known_failures="known.json", no_shrink=True, **options)
    assessment.report()
    return read(tmp_path, written_known_failures(assessment.updated(old or {})))


def old_bug(query):
    return 1 + query.point.eta if (query.M, query.n > 3) == (1, True) else 1


def other_normalisation(query):
    return query.n + 2


NEW_BUGS = {
    "another M": (old_bug, lambda q: q.M == 2 and q.n > 3),
    "another n": (old_bug, lambda q: q.M == 1 and q.n == 1),
    "under another normalisation": (other_normalisation, lambda q: q.M == 1 and q.n > 3),
}


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1], ids=["same seed", "another seed"])
@pytest.mark.parametrize("name", NEW_BUGS)
def test_an_entry_hides_nothing_new(name, seed, tmp_path):
    (old, is_new), options = NEW_BUGS[name], {"profile": "quick"}
    known = written(meixner(old), tmp_path, **options)
    assert judge(meixner(old), known, seed=seed, **options).verdict == "conforms"
    worse = meixner(lambda q: old(q) * (1 + 2 * q.point.eta if is_new(q) else 1))
    report = judge(worse, known, seed=seed, **options)
    assert report.verdict == "does not conform"
    assert any("is a known failure, but not at multi_indexed" in note for note in report.notes)


def test_a_known_failure_is_not_shrunk():
    def requests(known):
        target = Hosted(meixner(lambda query: 2 + query.n))
        judge(target, known, profile="quick", requirement=("AGREE-MULTI-INDEXED",))
        return {*target.asked}

    assert requests({}) - requests(whole({("AGREE-MULTI-INDEXED", "meixner"): ""}))


def test_an_entry_that_has_begun_to_pass_is_reported():
    report = energy_report(KNOWN, cmd=SOUND, profile="quick")
    assert report.verdict == "conforms"
    assert report.notes == ["AGREE-ENERGY for meixner is a known failure, but now passes"]


def test_rewriting_keeps_reasons_and_what_was_not_checked_and_drops_what_passes(tmp_path):
    agreement, passing = ("AGREE-MULTI-INDEXED", "meixner"), ("NORMALISATION", "meixner")
    old = KNOWN | whole({agreement: "see the ticket", passing: "mended"})
    new = written(meixner(old_bug), tmp_path, old, profile="quick")
    assert (new[REORDER], new[agreement].reason) == (KNOWN[REORDER], "see the ticket")
    assert {(cell.op, cell.shape) for cell in new[agreement].cells} == {("multi_indexed", (1, 0))}
    assert passing not in new


def test_a_stored_file_of_format_2_is_written_back_as_it_was(tmp_path):
    stored = (STORED / "known-failures-2.json").read_bytes()
    known = read(tmp_path, stored)
    assert known[ENERGY].cells == {FailedCell("energy", (0, 0), (), n) for n in (2, 4, 5, 6)}
    assert known[REORDER] == KNOWN[REORDER]
    assert written_known_failures(known) == stored


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_stored_file_of_format_1_still_opens(encoding, tmp_path):
    assert read(tmp_path, FIRST.read_text("utf-8").encode(encoding)) == KNOWN


def test_names_may_be_typed_as_on_the_command_line(tmp_path):
    typed = listing(requirement="reorder", family="Askey-Wilson ", reason=None)
    assert read(tmp_path, typed) == whole({REORDER: ""})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ({"format": 3, "entries": {}}, "format 3 needs a later miopspec"),
        ({"format": 0, "known_failures": []}, "format"),
        ({"format": 1}, "known_failures"),
        (listing(requirement="AGREE", family="racah"), "requirement: 'AGREE'"),
        (listing(requirement="ZEROS", family="hermite"), "family: 'hermite'"),
        (listing(requirement="ZEROS"), "family"),
        (with_cells({"energy": "1"}), "not an op and a shape"),
        (with_cells({"energy 0+0": "7-3"}), "not degrees"),
        (with_cells({"energy 0+0 typo": "1"}), "typo"),
        (with_cells({f"energy {k}+0": "0-9999" for k in range(99)}), "past the limit"),
        (b"", "not JSON"),
        (b'{"format": 1, "known_failures": [], "by": "\xe9"}', "not JSON"),
        (b" " * 2**23, "past the limit"),
    ],
    ids=range(13),
)
def test_a_wrong_file_is_refused_by_name(content, cause, tmp_path):
    with pytest.raises(InvalidInput, match=f"known.json is not a file of known .*{cause}"):
        read(tmp_path, content)


@pytest.mark.slow
@pytest.mark.parametrize("flag", ["--known-failures", "--write-known-failures"])
def test_a_file_of_a_later_format_stops_the_run_and_is_kept(flag, tmp_path):
    path = tmp_path / "known.json"
    path.write_text('{"format": 3}')
    run = check("--cmd", SOUND, flag, path)
    assert (run.status, path.read_text()) == (2, '{"format": 3}')
    assert "needs a later miopspec" in run.output


@pytest.mark.slow
def test_a_report_may_not_replace_the_known_failures(tmp_path):
    path = tmp_path / "known.json"
    path.write_bytes(FIRST.read_bytes())
    assert check("--cmd", SOUND, "--known-failures", path, "--report", path).status == 2
    assert path.read_bytes() == FIRST.read_bytes()
