"""The gnuplot window, with a script in place of gnuplot, and pictures in the terminal."""

import base64
import contextlib
import fcntl
import os
import re
import struct
import subprocess
import termios
import unittest

from support.program import PROGRAM, SAMPLES, environment
from support.stand_in import GNUPLOT
from support.terminal import TerminalTest, wait_until


class LivePlot(TerminalTest):
    def open(self, graphics):
        self.write("gnuplot", GNUPLOT).chmod(0o755)
        terminal = self.explore(SAMPLES / "time-course.tsv", "--graphics", graphics,
                                env={"GENETEMPO_GNUPLOT": self.folder / "gnuplot",
                                     "DISPLAY": "unused"})
        return terminal, re.findall(r"(?m)^[> ] +\d+ +(sim\d+)", terminal.settle("q ≤ 0.05"))

    def expect_figure_of(self, terminal, *genes):
        def plotted():
            script = re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)),
                            terminal.record("figure") or "")
            return set(re.findall(r"sim\d+", script))
        wait_until(lambda: plotted() == set(genes), lambda: f"{plotted()} in place of {genes}")

    def test_follows_other_marks_of_the_same_number(self):
        terminal, genes = self.open("window")
        terminal.keys("g", "Enter")
        self.expect_figure_of(terminal, genes[0])
        terminal.keys("j", "Space")
        self.expect_figure_of(terminal, genes[1])
        terminal.settle("1 marked")
        # While the window is busy with two marks, one moves, and the cursor comes back.
        self.write("hold", "")
        terminal.keys("Space")
        self.expect_figure_of(terminal, genes[1], genes[2])
        terminal.keys("k", "Space", "Space", "k")
        terminal.expect(re.compile(rf"^>● +4 +{genes[3]}", re.M))
        (self.folder / "hold").unlink()
        self.expect_figure_of(terminal, genes[1], genes[3])

    def test_follows_a_new_title(self):
        terminal, genes = self.open("window")
        terminal.keys("g", "Enter")
        self.expect_figure_of(terminal, genes[0])
        terminal.keys("Y")
        terminal.choose("  its title")
        terminal.enter("sim0")
        self.expect_figure_of(terminal, genes[0], "sim0")

    def test_a_picture_of_earlier_settings_is_not_shown(self):
        terminal, _ = self.open("text")
        self.write("hold", "")
        terminal.keys("g", "Enter", "=")
        terminal.enter("3")
        terminal.expect("ν 3 ", "Plotting")
        (self.folder / "hold").unlink()
        terminal.expect("The settings changed before the plot was ready")


class Pictures(TerminalTest):
    def plot_after_a_claim_of_sixels(self, before=""):
        terminal = self.explore(SAMPLES / "time-course.tsv", before=before)
        terminal.settle("q ≤ 0.05")
        terminal.type("\x1b[?1;2;4c")
        terminal.keys("g", "Enter")
        return terminal

    def test_tmux_is_not_believed_when_it_claims_sixels(self):
        self.plot_after_a_claim_of_sixels().expect("─ gnuplot ─")

    def test_sixels_need_a_client_of_tmux_with_them_and_with_a_cell_size(self):
        for answer, shown in (("9 RGB,sixel", "Press any key"), ("9 RGB,title", "─ gnuplot ─"),
                              ("0 RGB,sixel", "─ gnuplot ─")):
            self.write("tmux", f"#!/bin/sh\necho {answer}\n").chmod(0o755)
            self.plot_after_a_claim_of_sixels('PATH="$PWD:$PATH";').expect(shown)

    def batch_plot(self, size, *words):
        """What `plot` writes to a kitty of these rows, columns, and pixels across and down."""
        ours, theirs = os.openpty()
        fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", *size))
        written = b""
        with subprocess.Popen([PROGRAM, "plot", "gene", SAMPLES / "time-course.tsv", *words],
                              stdout=theirs, stderr=subprocess.DEVNULL,
                              env=environment(TERM="xterm-kitty")) as program:
            os.close(theirs)
            with open(ours, "rb", buffering=0) as screen, contextlib.suppress(OSError):
                while more := screen.read(65536):
                    written += more
        self.assertEqual(program.returncode, 0)
        return written

    def test_a_batch_picture_leaves_two_rows_and_a_column_of_the_terminal(self):
        for size, words, expected in (((30, 100, 1000, 600), [], (990, 560)),
                                      ((24, 60, 0, 0), [], (59 * 8, 22 * 16)),
                                      ((30, 100, 1000, 600), ["--size", "500x400"], (500, 400))):
            written = self.batch_plot(size, *words)
            png = base64.b64decode(written.partition(b";")[2][:32])
            self.assertEqual(struct.unpack(">2I", png[16:]), expected)
            self.assertTrue(written.endswith(b"\x1b\\\r\n"))
        self.assertRegex(self.batch_plot((30, 100, 1000, 600), "--format", "sixel")[:40],
                         rb'^\x1bP[\d;]*q"1;1;990;560')


if __name__ == "__main__":
    unittest.main()
