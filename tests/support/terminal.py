"""Driving the explorer in a real terminal: tmux.

No test may depend on the machine's speed. So every key, click and resize waits until the program is
at rest, and only a screen at rest is ever returned. The keys of one `type` come at once. A program
that waits for gnuplot or for a pipe is at rest, so expect what those bring before going on.
"""

import contextlib
import itertools
import os
import re
import shlex
import signal
import subprocess

from support.program import PROGRAM, ProgramTest, environment
from support.rest import ESCAPE, is_at_rest, state_of, wait_until

NUMBERS = itertools.count()


def expect_dead(pid):
    wait_until(lambda: state_of(pid) in ("gone", "Z"), lambda: f"{pid} is still there")


def without_dim(screen):
    """A screen that was captured with its colours, as text with the dim characters blanked."""
    dim, text = False, ""
    for codes, letters in re.findall(r"(?:\x1b\[([\d;]*)m)?([^\x1b]*)", screen):
        for code in re.sub(r"\b[34]8;5;\d+", "colour", codes).split(";"):
            dim = code == "2" or (dim and code not in ("0", "22"))
        text += re.sub(r"[^\n]", " ", letters) if dim else letters
    return text


def knobs_of(screen):
    """The panel of knobs or, where there is none, the last lines from the bottom up."""
    lines = screen.split("\n")
    for row, line in enumerate(lines):
        if panel := re.search(r"╭ Knobs ─*╮$|\+ Knobs -*\+$", line):
            return "\n".join(below[-len(panel[0]) + 1:] for below in lines[row:-4])
    return "\n".join(lines[-8:][::-1])


class Terminal:
    """The program runs under a shell that records its status and the terminal's modes."""

    def __init__(self, folder, words, size, env, before, job_control):
        self.folder = folder
        # Several terminals may share the folder.
        self.own = folder / f".terminal-{next(NUMBERS)}"
        self.own.mkdir()
        self.socket = str(self.own / "tmux")
        self.env = environment(**{"XDG_STATE_HOME": folder / ".state", **env})
        own = self.own.name
        run = shlex.join(["sh", "-c", f'echo $$ >{own}/.pid; {before} exec "$@"', "sh", PROGRAM,
                          *words])
        run += f" 2>{own}/.stderr"
        if job_control:  # once it is suspended, a line of input resumes it
            run = f"set -m; {run}; read line; fg"
        script = (f"trap : INT QUIT; stty -g >{own}/.before; {run}; status=$?; "
                  f"stty -g >{own}/.after; echo $status >{own}/.status; exec sleep 1000")
        shell, server, self.device = self.tmux(
            "-f", "/dev/null", "new-session", "-dPF", "#{pane_pid} #{pid} #{pane_tty}",
            "-c", folder, "-x", size[0], "-y", size[1], "sh", "-c", script).split()
        self.shell, self.server = int(shell), int(server)

    def tmux(self, *words):
        return subprocess.run(["tmux", "-u", "-S", self.socket, *map(str, words)], env=self.env,
                              capture_output=True, check=True).stdout.decode(errors="replace")

    def close(self):
        """Nothing may still be writing to the folder when it is removed."""
        running = self.record(".status") is None and self.record(".pid")
        for pid in [self.shell] + ([self.pid()] if running else []):
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
            with contextlib.suppress(ProcessLookupError):
                os.killpg(pid, signal.SIGKILL)
            expect_dead(pid)
        subprocess.run(["tmux", "-S", self.socket, "kill-server"], capture_output=True)

    def record(self, name):
        """A file of the folder; or with a dot first, one of the shell's records."""
        path = (self.own if name.startswith(".") else self.folder) / name
        return (path.read_text(errors="replace") or None) if path.exists() else None

    def pid(self):
        return int(wait_until(lambda: self.record(".pid"), lambda: "it never started"))

    @contextlib.contextmanager
    def keyboard(self):
        """The program's side of the terminal."""
        descriptor = os.open(self.device, os.O_RDONLY | os.O_NOCTTY | os.O_NONBLOCK)
        try:
            yield descriptor
        finally:
            os.close(descriptor)

    def capture(self, *flags):
        """The screen as it is, perhaps half drawn."""
        return self.tmux("capture-pane", "-p", *flags)

    def rest(self):
        pid = self.pid()
        with self.keyboard() as keyboard:
            wait_until(lambda: is_at_rest(pid, keyboard, self.server),
                       lambda: f"it never came to rest:\n{self.capture()}")

    def screen(self, colours=False):
        """The same screen twice, as the last bytes may have been on their way to tmux."""
        def captured():
            self.rest()
            return self.capture(*(["-e"] if colours else []))
        return wait_until(lambda: (screen := captured()) == captured() and screen,
                          lambda: f"it kept changing:\n{self.capture()}")

    def keys(self, *names):
        """By tmux's names: "Right", "Enter", "C-r", "j", ..."""
        for name in names:
            if name == "Escape":
                self.type(ESCAPE)
            else:
                self.rest()
                self.tmux("send-keys", name)

    def send(self, data):
        self.rest()
        self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in data))

    def type(self, text):
        self.send(text.encode())

    def enter(self, text):
        self.type(text + "\r")

    def paste(self, text):
        self.type(f"\x1b[200~{text}\x1b[201~")

    def click(self, row, column):
        """Both count from 0."""
        self.rest()
        if self.tmux("display-message", "-p", "#{mouse_sgr_flag}") == "1\n":
            self.type(f"\x1b[<0;{column + 1};{row + 1}M\x1b[<0;{column + 1};{row + 1}m")
        else:
            place = (33 + column, 33 + row)
            self.send(bytes([27, *b"[M ", *place, 27, *b"[M#", *place]))

    def resize(self, width, height):
        """tmux tells the program a little later."""
        self.rest()
        self.tmux("resize-window", "-x", width, "-y", height)
        with self.keyboard() as keyboard:
            wait_until(lambda: os.get_terminal_size(keyboard) == (width, height),
                       lambda: f"the terminal stayed at {os.get_terminal_size(keyboard)}")

    def until(self, condition, what):
        """Waits for a screen that satisfies the condition, and returns it."""
        def check():
            screen = self.screen()
            if condition(screen):
                return screen
            assert self.record(".status") is None, f"it ended: {self.record('.stderr')}"
            return None
        return wait_until(check, lambda: f"never saw {what} in\n{self.capture()}")

    def expect(self, *phrases):
        """Waits until every phrase, or compiled pattern, is on the screen."""
        def has(screen, phrase):
            return phrase.search(screen) if isinstance(phrase, re.Pattern) else phrase in screen
        return self.until(lambda screen: all(has(screen, p) for p in phrases), phrases)

    settle = expect  # reads better before asserting what is not there

    def bright(self):
        """What the screen presents as current."""
        return without_dim(self.screen(colours=True))

    def expect_gone(self, phrase):
        return self.until(lambda screen: phrase not in screen, f"the end of {phrase!r}")

    def choose(self, item):
        """Picks the first item of an open menu that begins so."""
        pattern = re.compile(rf"│ (> |  )(\[.\] )?{re.escape(item)}")

        def rows(screen):
            box = re.search(r"^(.*)(┌.*┐)", screen, re.M)
            return box and [i for i, line in enumerate(screen.split("\n"))
                            if pattern.search(line, 0, len(box[0]))]
        self.click(rows(self.until(rows, f"the item {item!r}"))[0], self.width() // 2)

    def width(self):
        return int(self.tmux("display-message", "-p", "#{pane_width}"))

    def focus(self, knob):
        """Moves to a knob, by its label."""
        def focused(screen):
            match = re.search(r"(?:^|[ │])> (\S+) ", knobs_of(screen), re.M)
            return match and match.group(1)
        for _ in range(20):
            current = focused(self.until(focused, "a knob"))
            if current == knob:
                return
            self.keys("Tab")
            self.until(lambda screen: focused(screen) not in (None, current), "the next knob")
        raise AssertionError(f"no knob {knob} in\n{self.screen()}")

    def expect_knob(self, knob, value):
        """Moves to a knob, which may be folded away, and waits for its value."""
        self.focus(knob)
        return self.expect(re.compile(rf"> {re.escape(knob)} {re.escape(value)}\s"))

    def set(self, knob, value):
        """Types a knob's value."""
        self.focus(knob)
        self.keys("=")
        self.enter(value)

    def pick(self, knob, choice):
        """Picks a knob's value from its menu."""
        self.focus(knob)
        self.keys("=")
        self.choose(choice + " ")
        self.expect(f"{knob} {choice}")

    def export(self, item, name):
        """Exports a menu item such as "table genes", and returns the file's bytes."""
        self.keys("e")
        self.choose(item)
        self.expect("Enter accept")
        self.enter(name)
        self.expect(f"Wrote {name}")
        return (self.folder / name).read_bytes()

    def finish(self):
        """Waits for the end, checks that the terminal was restored, and returns the status."""
        status = int(wait_until(lambda: self.record(".status"),
                                lambda: f"it did not end:\n{self.screen()}"))
        errors = self.record(".stderr") or ""
        assert not re.search("Sanitizer|runtime error", errors), errors
        assert self.record(".before") == self.record(".after"), "the terminal's modes changed"
        wait_until(lambda: self.tmux("display-message", "-p",
                                     "#{alternate_on}#{cursor_flag}#{mouse_any_flag}") == "010\n",
                   lambda: "the screen, the cursor or the mouse was not restored")
        return status

    def quit(self):
        """Quits, not saving, and asserts a clean exit."""
        self.keys("q")
        wait_until(lambda: self.record(".status") or "y yes" in self.screen(), self.screen)
        if not self.record(".status"):
            self.keys("y")
        assert self.finish() == 0, self.record(".stderr")


class TerminalTest(ProgramTest):
    def explore(self, *words, size=(80, 24), env=None, before="", job_control=False):
        """`before` is shell text, such as "ulimit -f 1;", for the program's own process."""
        terminal = Terminal(self.folder, [str(word) for word in words], size, env or {}, before,
                            job_control)
        self.addCleanup(terminal.close)
        return terminal
