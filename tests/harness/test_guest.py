"""In another project's pytest run, we raise no warning, spoil no report and leave no file."""

import subprocess
import sys
from xml.etree import ElementTree

import pytest

from tests.harness.in_process import broken
from tests.harness.running import environment, run_pytest

pytestmark = pytest.mark.slow
WRONG = [f"--miop-cmd={broken('is_wrong_from', 2)}", "--miop-profile=quick"]
PROFILE = """
from hypothesis import Verbosity, settings
from hypothesis.database import DirectoryBasedExampleDatabase

database = DirectoryBasedExampleDatabase("examples")
settings.register_profile("own", database=database, print_blob=True, verbosity=Verbosity.debug)
settings.load_profile("own")
"""
OWN_TEST = """
from hypothesis.configuration import storage_directory

def test_own():
    assert ".hypothesis" in str(getattr(folder := storage_directory(), "path", folder))
"""


def test_warnings_may_be_errors_after_the_package_was_imported(tmp_path):
    """pytest marks an installed plugin's package for rewriting, which an editable one escapes."""
    (tmp_path / "test_own.py").write_text("def test_own(): pass")
    program = "import miopspec, pytest; raise SystemExit(pytest.main(['-Werror', '-pmarking']))"
    (tmp_path / "marking.py").write_text(
        "import pytest; pytest.register_assert_rewrite('miopspec')"
    )
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=tmp_path, env=environment(), capture_output=True
    )
    assert (done.returncode, b"1 passed in" in done.stdout) == (0, True)


@pytest.mark.parametrize("workers", [0, 1])
def test_a_run_writes_only_what_was_asked_for(workers, tmp_path):
    (tmp_path / "conftest.py").write_text(PROFILE)
    (tmp_path / "test_own.py").write_text(OWN_TEST)
    tests = ["--pyargs", "miopspec.tests.conformance", "test_own.py"]
    words = [*WRONG, *tests, "-Werror", "--junitxml=out.xml", f"-n{workers}"]
    run = run_pytest(*words, cwd=tmp_path, env={"PYTHONDONTWRITEBYTECODE": "1"})
    assert (run.status, run.report["verdict"]) == (1, "does not conform")
    assert {path.name for path in tmp_path.iterdir()} == {"conftest.py", "test_own.py", "out.xml"}

    report = ElementTree.parse(tmp_path / "out.xml")
    assert {child.tag for child in report.iterfind(".//testcase/*")} - {"skipped"} == {"failure"}
    assert [[*case] for case in report.iterfind(".//testcase[@name='test_own']")] == [[]]
