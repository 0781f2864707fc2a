"""Run by its path, in a process of its own, so a hang, a crash or a `print` harms nothing."""

import json
import os
import sys
from importlib.util import module_from_spec, spec_from_file_location

HERE = os.path.dirname(os.path.abspath(__file__))
OURS = {
    "miopspec.oracle.reading.ratios": "../../oracle/reading/ratios.py",
    "miopspec.harness.host": "__init__.py",
}


def import_ours() -> None:
    """By their files. The folder that they are installed in holds libraries that the target must
    not see."""
    sys.path[:] = [folder for folder in sys.path if not _is_here(folder)]
    for name, file in OURS.items():
        spec = spec_from_file_location(name, os.path.normpath(os.path.join(HERE, file)))
        assert spec is not None
        assert spec.loader is not None
        sys.modules[name] = module_from_spec(spec)
        spec.loader.exec_module(sys.modules[name])


def _is_here(folder: str) -> bool:
    return os.path.realpath(folder) == os.path.realpath(HERE)


def main() -> None:
    if sys.version_info < (3, 9):  # noqa: UP036
        sys.exit("miopspec needs Python 3.9 or later for a target")
    import_ours()
    from miopspec.harness.host.calling import Host

    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # the target cannot eat a request
    os.dup2(2, 1)  # and whatever it prints joins its log, at once
    sys.stdout = sys.stderr
    sys.path.insert(0, os.getcwd())
    host = Host()
    for line in requests:
        print(json.dumps(host.answer(json.loads(line))), file=replies, flush=True)


if __name__ == "__main__":
    main()
