"""`miopspec check`: pytest on the conformance tests, sheltered from the user's own set-up."""

import argparse
import os

import pytest

from miopspec.harness.exit_status import NO_VERDICT
from miopspec.harness.run.options import (
    SHELTER,
    Options,
    conformance_folder,
    declare,
    given_options,
    sheltered_arguments,
    users_environment,
)


def configure(parser: argparse.ArgumentParser) -> None:
    declare(parser.add_argument, "--")
    parser.add_argument("-n", type=_workers, metavar="WORKERS", help="a number, or auto")
    parser.add_argument(
        "--tx",
        action="append",
        default=[],
        metavar="SPEC",
        help="a worker elsewhere, as ssh=HOST//python=PATH//chdir=FOLDER; may be repeated",
    )
    parser.add_argument("-x", action="store_true", help="stop at the first failure")
    parser.epilog = "Exits with 0 if the target conforms, 1 if it does not, and 2 for no verdict."


def run(arguments: argparse.Namespace) -> int:
    words = [
        *sheltered_arguments(str(conformance_folder())),
        *Options(**given_options(arguments)).as_arguments("--miop-"),
        *_worker_arguments(arguments.n, arguments.tx),
        *(["-x"] if arguments.x else []),
    ]
    before, no_caches = dict(os.environ), {"HYPOTHESIS_STORAGE_DIRECTORY": os.devnull}
    try:
        _set_environment(users_environment() | SHELTER | no_caches)
        return min(int(pytest.main(words)), NO_VERDICT)
    finally:
        _set_environment(before)


def _set_environment(variables: dict[str, str]) -> None:
    os.environ.clear()
    os.environ.update(variables)


def _worker_arguments(local: str | None, remote: list[str]) -> list[str]:
    if not remote:
        return [f"--numprocesses={local}"] if local else []
    count = os.cpu_count() or 1 if local == "auto" else int(local or 0)
    return [f"--tx={spec}" for spec in remote + ["popen"] * count]  # xdist's -n would replace --tx


def _workers(text: str) -> str:
    if text != "auto" and not (text.isascii() and text.isdigit() and int(text[:9]) <= 1024):
        raise argparse.ArgumentTypeError("must be auto, or a number up to 1024")
    return text
