"""However things go wrong: a message or a clean exit, the terminal restored, no child left."""

import os
import signal
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest, expect_dead, state_of, wait_until

COURSE = SAMPLES / "time-course.tsv"


class Endings(TerminalTest):
    def open(self, **options):
        terminal = self.explore(COURSE, **options)
        terminal.expect("q ≤ 0.05")
        return terminal

    def plot_with_hung_gnuplot(self):
        self.write("hung", "#!/bin/sh\necho $$ >child\nexec sleep 1000\n").chmod(0o755)
        (self.folder / "child").unlink(missing_ok=True)
        terminal = self.open(env={"GENETEMPO_GNUPLOT": self.folder / "hung"})
        terminal.keys("g", "Enter")
        terminal.expect("Plotting")
        return terminal, int(wait_until(lambda: terminal.record("child"), terminal.screen))

    def test_every_ending_signal_restores_the_terminal(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT,
                       signal.SIGUSR1, signal.SIGALRM, signal.SIGABRT, signal.SIGSEGV):
            with self.subTest(number):
                terminal = self.open(before="ulimit -c 0;")
                os.kill(terminal.pid(), number)
                self.assertEqual(terminal.finish(), 128 + number)

    def test_control_c(self):
        terminal = self.open()
        terminal.keys("C-c")
        self.assertEqual(terminal.finish(), 128 + signal.SIGINT)

    def test_suspend_and_resume(self):
        terminal = self.explore(COURSE, job_control=True)
        terminal.expect("q ≤ 0.05")
        terminal.keys("C-z")
        wait_until(lambda: state_of(terminal.pid()) == "T", terminal.screen)
        terminal.expect_gone("[1 Genes]")
        terminal.keys("Enter")
        terminal.expect("[1 Genes]")
        terminal.keys("Right")
        terminal.expect("Spearman")
        terminal.quit()

    def test_a_lost_terminal_ends_it_and_its_child(self):
        terminal, child = self.plot_with_hung_gnuplot()
        pid = terminal.pid()
        terminal.tmux("kill-server")
        expect_dead(pid)
        expect_dead(child)

    def test_a_hung_gnuplot_holds_up_no_key_and_can_be_cancelled(self):
        terminal, child = self.plot_with_hung_gnuplot()
        terminal.keys("Right")
        terminal.expect("Spearman")
        terminal.keys("Escape")
        terminal.expect("cancelled")
        expect_dead(child)
        terminal.quit()

    def test_no_child_is_left_by_quitting_or_by_being_killed(self):
        terminal, child = self.plot_with_hung_gnuplot()
        terminal.quit()
        expect_dead(child)
        terminal, child = self.plot_with_hung_gnuplot()
        os.kill(terminal.pid(), signal.SIGKILL)
        expect_dead(child)

    def test_a_killed_gnuplot_is_reported(self):
        terminal, child = self.plot_with_hung_gnuplot()
        os.kill(child, signal.SIGKILL)
        terminal.expect("! gnuplot")
        terminal.quit()

    def test_a_missing_gnuplot_says_what_to_install(self):
        terminal = self.open(before="PATH=/nowhere;")
        terminal.keys("g", "Enter")
        terminal.expect("install")
        terminal.quit()

    def test_a_full_disk_leaves_no_file(self):
        terminal = self.open(before="ulimit -f 4;")
        terminal.keys("e", "Enter")
        terminal.enter("big.tsv")
        terminal.expect("make room")
        terminal.quit()
        self.assertEqual([p.name for p in self.folder.iterdir() if "tsv" in p.name
                          or "genetempo" in p.name], [])

    def test_quitting_waits_for_an_export(self):
        terminal = self.open()
        terminal.type("e\rlast.tsv\rq")
        self.assertEqual(terminal.finish(), 0)
        self.assertEqual((self.folder / "last.tsv").read_text().count("\n"), 2001)

    def test_a_bad_file_is_explained_after_the_screen_is_gone(self):
        terminal = self.explore(self.write("void.tsv", ""))
        self.assertEqual(terminal.finish(), 1)
        self.assertIn("void.tsv", terminal.record(".stderr"))

    def test_the_table_can_come_on_standard_input(self):
        terminal = self.explore("-", "--samples", SAMPLES / "time-course.samples.tsv",
                                before=f"exec <'{COURSE}';")
        terminal.expect("q ≤ 0.05")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
