"""`miopspec.check`: the suite runs in a process of its own, and the target stays in the caller's.

So the target need not be importable or picklable, and the suite's pytest and Hypothesis never meet
the caller's.
"""
