"""`python -m miopspec`."""

import sys

from miopspec.harness.cli import main

sys.exit(main())
