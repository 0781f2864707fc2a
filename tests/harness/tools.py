"""Programs and libraries that some tests need."""

import os
import shutil
from importlib import import_module
from importlib.util import find_spec

import pytest


def require(name):
    """The program's path. Where it is missing the test skips, unless no skip is allowed."""
    search_path = os.pathsep.join([os.environ.get("PATH", os.defpath), "/usr/sbin"])
    if path := shutil.which(name, path=search_path):
        return path
    return missing(name)


def require_module(name):
    return import_module(name) if find_spec(name) else missing(name)


def missing(name):
    if os.environ.get("MIOPSPEC_REQUIRE_TOOLS") == "1":
        pytest.fail(f"{name} is not installed, and MIOPSPEC_REQUIRE_TOOLS=1 allows no skip")
    pytest.skip(f"{name} is not installed")
