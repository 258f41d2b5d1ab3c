"""The explorer on a bare pseudo-terminal, where tmux would be too slow or in the way."""

import fcntl
import os
import select
import struct
import subprocess
import termios
import time

from support.program import PATIENCE_SECONDS, PROGRAM, environment
from support.rest import is_at_rest, wait_until


class PseudoTerminal:
    def __init__(self, words, folder, size=(80, 24), env=None, limit=None):
        """`limit` is called in the child before the program starts."""
        def prepare():
            fcntl.ioctl(0, termios.TIOCSCTTY, 0)
            if limit:
                limit()

        self.master, self.slave = os.openpty()
        self.resize(*size)
        self.modes = termios.tcgetattr(self.slave)
        self.errors = open(os.path.join(folder, ".stderr"), "w+", errors="replace")
        state = {"XDG_STATE_HOME": os.path.abspath(os.path.join(folder, ".state"))}
        self.process = subprocess.Popen(
            [PROGRAM, *map(str, words)], stdin=self.slave, stdout=self.slave, stderr=self.errors,
            cwd=folder, env=environment(**{"TERM": "xterm-256color", **state, **(env or {})}),
            start_new_session=True, preexec_fn=prepare)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.errors.close()
        os.close(self.master)
        os.close(self.slave)

    def resize(self, width, height):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", height, width, 0, 0))

    def send(self, text):
        os.write(self.master, text.encode())

    def read(self, seconds):
        """What has been drawn, waiting at most this long for the first of it."""
        ready = select.select([self.master], [], [], seconds)[0]
        return os.read(self.master, 1 << 16) if ready else b""

    def read_until(self, phrase):
        """All that is drawn up to the phrase, or None if the program ends first."""
        drawn = b""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while phrase not in drawn:
            assert time.monotonic() < deadline, f"never saw {phrase} in {drawn[-2000:]}"
            more = self.read(0.02)
            if not more and self.process.poll() is not None:
                return None
            drawn += more
        return drawn

    def rest(self):
        """Waits until it has taken every key and drawn all, or has ended."""
        def is_done():
            while self.read(0):
                pass
            # It also sleeps while it waits for its drawing to be read.
            return is_at_rest(self.process.pid, self.slave) and not self.read(0)
        wait_until(is_done, lambda: "it never came to rest")

    def finish(self):
        """Waits for the end, and returns the status and what went to standard error."""
        assert self.read_until(b"\0never\0") is None
        assert termios.tcgetattr(self.slave) == self.modes, "the terminal's modes changed"
        self.errors.seek(0)
        return self.process.returncode, self.errors.read()
