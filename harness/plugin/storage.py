"""Hypothesis keeps caches and patches in `.hypothesis/`. Our tests must put none in a project."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from hypothesis import configuration


@contextmanager
def without_storage() -> Iterator[None]:
    """Hypothesis does without a folder that it cannot make. `--database` is a folder apart."""
    if any(name.startswith("HYPOTHESIS_EXPERIMENTAL_OBSERVABILITY") for name in os.environ):
        yield  # the user has asked for files
        return
    before = vars(configuration).get("__hypothesis_home_directory")  # which has no getter
    configuration.set_hypothesis_home_dir(os.devnull)
    try:
        yield
    finally:
        configuration.set_hypothesis_home_dir(before)
