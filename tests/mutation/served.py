"""`miopspec serve` as a target in this process: as it is, or with a mutant in it."""

import signal
import sys
from collections import defaultdict

from msgspec.structs import replace

from miopspec.harness.protocol.messages import Reply, fields_of, line_of, validated
from miopspec.harness.protocol.program import result_of
from miopspec.harness.protocol.target import BadReply, Broken
from miopspec.harness.run.start import Reference
from miopspec.reference.errors import InvalidInput
from tests.mutation.loading import second_server

REQUEST_SECONDS = 20
"""Of CPU time. A mutant that takes longer hangs."""


class Recording:
    """The unchanged server's replies, and the code that it ran for them."""

    def __init__(self):
        self._reply_to, self._unseen = second_server({}), {}
        self.replies, self.functions = {}, {}
        self.lines = defaultdict(set)
        """For each family, the (file, line) that it executes."""

    def reply(self, request, family):
        if request not in self.replies:
            called = set()
            sys.settrace(self._tracer(called, family))
            try:
                self.replies[request] = self._reply_to(request)
            finally:
                sys.settrace(None)
            self.functions[request] = {sys.intern(code.co_name) for code in called}
        return self.replies[request]

    def _tracer(self, called, family):
        unseen = self._unseen.setdefault(family, {})

        def on_call(frame, *_):
            if (code := frame.f_code) not in unseen:
                unseen[code] = {n for *_, n in code.co_lines() if n} - {code.co_firstlineno}
            called.add(code)
            return on_line if unseen[code] else None

        def on_line(frame, *_):
            unseen[frame.f_code].discard(frame.f_lineno)
            self.lines[family].add((frame.f_code.co_filename, frame.f_lineno))
            return on_line

        return on_call


class Served:
    has_given_up = False

    def __init__(self, recording, normalisation):
        self.recording = recording
        self.hello = replace(Reference.hello, normalisation=normalisation)

    def ask(self, query, *, may_crash=False):
        request = line_of({"id": 1, **fields_of(query)}).encode()
        try:
            reply = validated(self.reply(request, query.system.name), Reply)
        except InvalidInput as error:
            raise BadReply(str(error)) from None
        return result_of(reply, query)

    def reply(self, request, family):
        return self.recording.reply(request, family)

    def close(self):
        pass


class ServedMutant(Served):
    """A request that never enters the changed function gets the recorded reply."""

    def __init__(self, recording, normalisation, mutant):
        super().__init__(recording, normalisation)
        self._function = mutant.function
        self._reply_to = second_server({mutant.path: mutant.source()})

    def reply(self, request, family):
        called = self.recording.functions.get(request)
        if self._function and called and self._function not in called:
            return self.recording.replies[request]
        remaining, _ = signal.setitimer(signal.ITIMER_PROF, REQUEST_SECONDS)
        try:
            return self._reply_to(request)
        except Exception as error:
            raise Broken(repr(error)) from None
        finally:
            signal.setitimer(signal.ITIMER_PROF, remaining)
