"""Real gnuplot windows, on a screen of the test's own. GENETEMPO_GNUPLOT chooses the gnuplot."""

import os
import shutil
import signal
import subprocess
import unittest

from support.display import Display
from support.program import SAMPLES
from support.terminal import TerminalTest, expect_dead, wait_until

GNUPLOT = os.environ.get("GENETEMPO_GNUPLOT") or "gnuplot"
# The outer part of each quarter: a figure that was not redrawn for a larger window misses some.
CORNERS = [(x, y, x + 0.2, y + 0.45) for x in (0, 0.8) for y in (0.05, 0.55)]


def terminals():
    told = subprocess.run([GNUPLOT, "-d", "-e", "print GPVAL_TERMINALS"], capture_output=True,
                          text=True)
    return told.stderr.split()


class QtWindow(TerminalTest):
    kind = "qt"

    def setUp(self):
        for program in (GNUPLOT, "Xvfb", "xdotool"):
            if not shutil.which(program):
                self.skipTest(f"{program} is not installed")
        if self.kind not in terminals():
            self.skipTest(f"this gnuplot has no {self.kind} terminal")
        super().setUp()
        self.display = Display(self.folder)
        self.addCleanup(self.display.close)

    def start(self, *words):
        # Qt keeps settings and sockets in these folders.
        folders = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_RUNTIME_DIR", "TMPDIR"), self.folder)
        terminal = self.explore(SAMPLES / "time-course.tsv", *words, env={
            "DISPLAY": self.display.name, "GNUTERM": self.kind, "QT_QPA_PLATFORM": "xcb",
            **folders})
        terminal.settle("q ≤ 0.05")
        return terminal

    def window(self, terminal):
        return wait_until(lambda: self.display.windows("^genetempo"),
                          lambda: f"no window:\n{terminal.screen()}")[0]

    def expect_picture(self, terminal, condition, what):
        def seen():
            picture = self.display.picture(self.window(terminal))
            return picture and condition(picture) and picture
        return wait_until(seen, lambda: f"the window never showed {what}:\n{terminal.screen()}")

    def expect_curve(self, terminal, other_than=None):
        """The blue pixels of a whole figure, once gnuplot has no more to draw."""
        def curve(picture):
            terminal.settle()
            blue = picture.blue()
            return (blue and blue != other_than and
                    not self.display.is_busy() and
                    self.display.picture(self.window(terminal)).blue() == blue)
        return self.expect_picture(terminal, curve, "a new curve").blue()

    def expect_no_gnuplot(self):
        wait_until(lambda: not self.display.programs() and not self.display.windows("^genetempo"),
                   lambda: f"left behind: {self.display.programs()}")

    def test_follows_the_selection_and_a_knob_and_ends_with_the_program(self):
        terminal = self.start()
        terminal.keys("g", "Enter")
        first = self.expect_curve(terminal)
        terminal.keys("j")
        second = self.expect_curve(terminal, other_than=first)
        terminal.keys("g")
        terminal.choose("volcano")
        before = self.expect_curve(terminal, other_than=second)
        terminal.set("ν", "200")
        self.expect_curve(terminal, other_than=before)
        terminal.quit()
        self.expect_no_gnuplot()

    def test_four_genes_fill_a_resized_window(self):
        terminal = self.start()
        terminal.keys(*["Space"] * 4, "g", "Enter")
        for width, height in ((None, None), (1400, 985), (700, 492)):
            if width:
                self.display.xdotool("windowsize", self.window(terminal), width, height)
            self.expect_picture(
                terminal, lambda picture, width=width: width in (None, picture.width) and
                all(picture.has_colour(*corner) for corner in CORNERS), f"4 genes at {width}")
            self.expect_curve(terminal)

    def expect_closed(self, terminal):
        terminal.expect("The gnuplot window is closed")
        terminal.keys("j")
        terminal.settle()
        self.expect_no_gnuplot()

    def test_closed_by_the_user_it_can_be_opened_again(self):
        terminal = self.start()
        terminal.keys("g", "Enter")
        self.expect_curve(terminal)
        self.display.press_close_button(self.window(terminal))
        self.expect_closed(terminal)
        terminal.keys("g")
        terminal.choose("gene ")
        self.expect_curve(terminal)
        terminal.keys("g")
        terminal.choose("none")
        self.expect_no_gnuplot()

    def test_ends_when_the_program_is_killed_or_its_terminal_drops(self):
        for drop in (False, True):
            terminal = self.start()
            terminal.keys("g", "Enter")
            self.window(terminal)  # it may still be drawing
            if drop:
                terminal.tmux("kill-server")
            else:
                os.kill(terminal.pid(), signal.SIGKILL)
            expect_dead(terminal.pid())
            self.expect_no_gnuplot()
            terminal.close()

    def test_ends_though_gnuplot_could_not_close_it(self):
        terminal = self.start()
        terminal.keys("g", "Enter")
        self.expect_curve(terminal)
        gnuplot, = (pid for pid, name in self.display.programs().items() if name == "gnuplot")
        os.kill(int(gnuplot), signal.SIGKILL)
        os.kill(terminal.pid(), signal.SIGKILL)
        self.expect_no_gnuplot()

    def test_a_display_that_has_gone_gives_a_plot_in_the_terminal(self):
        self.display.name += ".9"  # a screen that this server does not have
        terminal = self.start()
        terminal.keys("g", "Enter")
        terminal.expect("─ gnuplot ─")
        self.expect_no_gnuplot()


class X11Window(QtWindow):
    kind = "x11"

    def expect_closed(self, terminal):
        """The explorer is not told."""
        wait_until(lambda: not self.display.windows("^genetempo"), lambda: "it stayed open")


if __name__ == "__main__":
    unittest.main()
