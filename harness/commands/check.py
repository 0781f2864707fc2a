"""`miopspec check`: pytest on the conformance tests, sheltered from the user's own set-up."""

import argparse
import os
from tempfile import TemporaryDirectory
from unittest.mock import patch

import pytest

from miopspec.harness.options import Options, conformance_folder, declare, given_options


def configure(parser: argparse.ArgumentParser) -> None:
    declare(parser.add_argument, "--")
    parser.add_argument("-n", type=_workers, metavar="WORKERS", help="a number, or auto")
    parser.add_argument("-x", action="store_true", help="stop at the first failure")
    parser.epilog = "Exits with 0 if the target conforms, 1 if it does not, and 2 for no verdict."


def run(arguments: argparse.Namespace) -> int:
    folder = conformance_folder()
    words = [
        *(str(folder), "-c", str(folder / "check.ini"), "--confcutdir", str(folder)),
        *("-p", "xdist.plugin", "-p", "miopspec.harness.plugin", "-p", "no:cacheprovider"),
        *("-p", "no:terminal"),
        *Options(**given_options(arguments)).as_arguments("--miop-"),
        *(["-n", arguments.n] if arguments.n else []),
        *(["-x"] if arguments.x else []),
    ]
    with TemporaryDirectory() as scratch, patch.dict(os.environ):
        os.environ.pop("PYTEST_ADDOPTS", None)
        os.environ.pop("PYTEST_PLUGINS", None)
        os.environ.update(PYTEST_DISABLE_PLUGIN_AUTOLOAD="1", HYPOTHESIS_STORAGE_DIRECTORY=scratch)
        return min(int(pytest.main(words)), 2)


def _workers(text: str) -> str:
    if text != "auto" and not (text.isascii() and text.isdigit() and int(text[:9]) <= 1024):
        raise argparse.ArgumentTypeError("must be auto, or a number up to 1024")
    return text
