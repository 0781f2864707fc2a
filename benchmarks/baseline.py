"""The latest release, to time beside this checkout. It needs git and the history."""

import io
import os
import shutil
import subprocess
import tarfile
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[1]
RELEASE = "e1931da"


@contextmanager
def released() -> Iterator[dict[str, str]]:
    """The environment of a process that imports the release."""
    with TemporaryDirectory() as folder:
        source, packages = Path(folder, "source"), Path(folder, "packages")
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(source, filter="data")
        settings = tomllib.loads((source / "pyproject.toml").read_text("utf-8"))
        for package, name in settings["tool"]["setuptools"]["package-dir"].items():
            shutil.copytree(source / name, packages.joinpath(*package.split(".")))
        yield os.environ | {"PYTHONPATH": str(packages)}
