"""The Data view, driven in a terminal."""

import os
import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

COURSE = SAMPLES / "time-course.tsv"


def line(pattern):
    return re.compile(f"^{pattern}", re.M)


class DataView(TerminalTest):
    def open_unclear(self):
        """Two conditions, two times and two replicates, under names that do not show it."""
        cells = [row[:9] for row in self.cells(COURSE)[:101]]
        cells[0] = ["gene", *(f"array{s}" for s in range(1, 9))]
        terminal = self.explore(self.write("t.tsv", cells))
        terminal.expect("[5 Data]", "The design is unclear", "PC1 (")
        return terminal

    def type_fact(self, terminal, key, text):
        terminal.keys(key)
        terminal.expect("One value, or a list")
        terminal.enter(text)

    def test_is_complete_at_80_by_24(self):
        terminal = self.explore(COURSE, "--view", "data")
        terminal.expect(line("  all( +3){8}"), line("  Sample +Condition +Time +Rep +NA"), "PC2 (",
                        re.compile("▒*█▒*─"), "no missing values", "x exclude", "s save", "q quit")
        terminal.keys("End")
        terminal.expect("Sample 24 of 24")
        for size in ((1, 1), (20, 5), (73, 9), (200, 60)):
            terminal.resize(*size)
            terminal.keys("k")
        terminal.expect("Sample 20 of 24")
        terminal.quit()

    def test_a_design_is_typed_used_and_saved(self):
        terminal = self.open_unclear()
        self.type_fact(terminal, "c", "wt*4,ko*4")
        terminal.expect("wt: 4 · ko: 4")
        self.type_fact(terminal, "t", "late")
        terminal.expect("'late' is not a time")
        terminal.keys("C-u")
        terminal.enter("30 min,2h")
        self.type_fact(terminal, "r", "a*2,b*2")
        terminal.expect(line(r"  Time \(min\) +30 +120"), line("  ko +2 +2"),
                        line("  array8 +ko +120 b"))
        terminal.keys("s")
        terminal.expect("t.samples.tsv")
        terminal.keys("Enter")
        terminal.expect("Wrote t.samples.tsv")
        terminal.keys("1")
        exported = terminal.expect("q ≤ 0.05") and terminal.export("table genes", "genes.tsv")
        self.assertEqual(exported.decode(), self.run_program("rank", "t.tsv").stdout)
        self.assertEqual(self.json("info", "t.tsv")["time_unit"], "min")
        terminal.quit()

    def test_marked_samples_are_set_and_the_rest_excluded(self):
        terminal = self.open_unclear()
        terminal.keys("j", "j", "j", "j", "j", "M")
        terminal.expect("6 marked")
        self.type_fact(terminal, "c", "drug")
        terminal.expect("2 samples have no condition (array7, array8)")
        terminal.keys("j", "Space", "Space", "x")
        terminal.expect_gone("unclear")
        terminal.expect("drug: 6", line("> array8 .*excluded"))
        terminal.keys("u")
        terminal.expect("2 samples have no condition")
        terminal.quit()

    def test_a_refused_transform_is_explained(self):
        terminal = self.explore(self.write("t.tsv", "gene\tt0\tt1\ng1\t0\t3\ng2\t1\t7\n"),
                                "--view", "data")
        terminal.expect("transform none")
        terminal.keys("=")
        terminal.choose("log2 ")
        terminal.expect("zero or negative", "Sample ")
        terminal.keys("=")
        terminal.choose("log2p1")
        terminal.expect("· log2p1", re.compile(r"NA 0\.05 +Values +2\.9 "))
        terminal.quit()

    def test_a_load_that_waits_can_be_cancelled(self):
        os.mkfifo(self.folder / "slow.tsv")
        terminal = self.explore("slow.tsv")
        terminal.expect("Reading slow.tsv", "Esc cancels")
        terminal.keys("Escape")
        self.assertEqual(terminal.finish(), 0)


if __name__ == "__main__":
    unittest.main()
