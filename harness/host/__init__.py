"""Calls a Python target for the suite, in the target's own interpreter.

That may be Python 3.9 with nothing installed, so this package and `oracle/reading/ratios.py`
import only each other and the standard library. They know nothing of families and ops:
`protocol/hosted.py` sends the arguments ready made, and interprets what comes back.
"""
