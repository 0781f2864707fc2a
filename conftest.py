"""Only in this folder does a conftest reach the controller of an xdist run."""

import pytest


def pytest_configure(config: pytest.Config) -> None:
    # `miopspec check` may pass through here too, under a configuration of its own.
    if any(line.startswith("equation(") for line in config.getini("markers")):
        from tests.paper.earned_marks import EarnedMarks

        config.pluginmanager.register(EarnedMarks(), "earned-marks")
