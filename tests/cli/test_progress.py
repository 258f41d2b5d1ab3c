"""The line of progress on a terminal. Input from a pipe that is held open makes the work last."""

import os
import re
import select
import signal
import subprocess
import time
import unittest

from support.program import PATIENCE_SECONDS, PROGRAM, ProgramTest, environment

ERASE = b"\r\x1b[K"
LINE = rb"\r\x1b\[K\x1b\[\?7lgenetempo: [^\r\n\x1b]+ \d+%\x1b\[\?7h"
READING = b"genetempo: reading 0%\x1b[?7h"


class Run:
    def __init__(self, test, *words, term="xterm", on_terminal=True):
        self.screen, writing = os.openpty() if on_terminal else os.pipe()
        self.seen = b""
        self.process = subprocess.Popen(
            [PROGRAM, "rank", "-", "--samples", "sim.samples.tsv", "--top", "3", *words],
            cwd=test.folder, env=environment(TERM=term), stdin=subprocess.PIPE, stdout=writing,
            stderr=writing, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        for undo in (lambda: os.close(self.screen), lambda: os.close(writing), self.process.wait,
                     self.process.stdin.close, self.process.kill):
            test.addCleanup(undo)
        self.writing = writing

    def until(self, phrase):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while phrase not in self.seen:
            assert time.monotonic() < deadline, f"never saw {phrase} in {self.seen}"
            if select.select([self.screen], [], [], 0.1)[0]:
                self.seen += os.read(self.screen, 1 << 16)
        return self

    def finish(self, data=b""):
        """All that was written, with plain line ends."""
        self.process.stdin.write(data)
        self.process.stdin.close()
        self.process.wait(PATIENCE_SECONDS)
        os.write(self.writing, b"<end>")
        return self.until(b"<end>").seen.replace(b"\r\n", b"\n")[:-len(b"<end>")]


class Progress(ProgramTest):
    def setUp(self):
        super().setUp()
        self.data = self.simulate("tai-speed", "--genes", 60).read_bytes()

    def left_on_screen(self, written):
        """Without each run of progress lines that was erased before anything else came."""
        return re.sub(rb"(" + LINE + rb")+" + re.escape(ERASE), b"", written)

    def test_it_is_erased_before_results_and_shown_only_where_wanted(self):
        plain, dumb = Run(self, on_terminal=False), Run(self, term="dumb")
        quiet = Run(self, "--quiet")
        written = Run(self).until(READING).finish(self.data)
        expected = plain.finish(self.data)
        self.assertIn(b"genetempo: --statistic auto chose", expected)
        self.assertNotIn(b"\x1b", expected)
        self.assertEqual(self.left_on_screen(written), expected)
        self.assertEqual(dumb.finish(self.data), expected)
        self.assertEqual(quiet.finish(self.data), expected[expected.index(b"rank\t"):])

    def test_it_is_erased_before_a_failure(self):
        run = Run(self).until(READING)
        self.assertRegex(self.left_on_screen(run.finish()), rb"\Agenetempo: [^\x1b\r]+\n\Z")
        self.assertEqual(run.process.returncode, 1)

    def test_it_is_erased_on_a_signal_that_still_ends_the_program(self):
        runs = {number: Run(self) for number in (signal.SIGINT, signal.SIGTERM)}
        for number, run in runs.items():
            run.until(READING).process.send_signal(number)
            self.assertEqual(run.process.wait(PATIENCE_SECONDS), -number)
            self.assertEqual(self.left_on_screen(run.finish()), b"")


if __name__ == "__main__":
    unittest.main()
