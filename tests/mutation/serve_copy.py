"""`miopspec serve` from a copy of the package: python serve_copy.py FOLDER."""

import resource
import runpy
import sys

MEMORY = 2 * 2**30  # a mutant may raise a number to a huge power

if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    sys.path.insert(0, sys.argv[1])
    sys.argv[1:] = ["serve"]
    runpy.run_module("miopspec", run_name="__main__")
