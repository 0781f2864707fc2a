"""The pytest plugin. It loads in everyone's runs, so it only adds options until one is used."""

import gc
from functools import partial

import pytest

from miopspec.harness.run.options import Options, conformance_folder, declare, given_options

_OURS_ALONE = pytest.StashKey[bool]()
OBJECTS_BETWEEN_COLLECTIONS = 200_000
"""In a process of our own. At Python's threshold, seeking garbage takes a twentieth of a run."""


def pytest_addoption(parser: pytest.Parser) -> None:
    declare(
        parser.getgroup("miopspec", "conformance to the MIOP specification").addoption, "--miop-"
    )
    parser.addini("miop_console", "set by `miopspec check`", type="bool", default=False)


def pytest_configure(config: pytest.Config) -> None:
    given = given_options(config.option)
    if not (given or config.getini("miop_console")) or config.option.help:
        return
    if config.args_source != config.ArgsSource.ARGS or config.getini("miop_console"):
        config.args = [str(conformance_folder())]
        config.stash[_OURS_ALONE] = not config.getini("miop_console")
    if config.getini("miop_console"):
        config.add_cleanup(partial(gc.set_threshold, *gc.get_threshold()))
        config.add_cleanup(gc.freeze)  # or Python would search all the results as it exits
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    from miopspec.harness.plugin.worker import Worker, is_remote

    if is_remote(config):
        Worker.of(config)
    else:
        from miopspec.harness.plugin.controller import Controller

        config.pluginmanager.register(Controller(config, Options(**given)))


def pytest_collection_finish(session: pytest.Session) -> None:
    if session.config.getini("miop_console"):
        gc.freeze()  # the modules and the tests are never garbage


def pytest_report_header(config: pytest.Config) -> list[str]:
    alone = (
        "miopspec: only the conformance tests are collected. To run yours too, name both: "
        "pytest --pyargs miopspec.tests.conformance tests/"
    )
    return [alone] if config.stash.get(_OURS_ALONE, False) else []
