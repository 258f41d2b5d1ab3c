"""The columns of the Patterns view's heat map, and shapes from both conditions."""

import re
import unittest

from support.terminal import TerminalTest


class HeatColumns(TerminalTest):
    def open(self, *words, **options):
        table = self.simulate("tai-speed", "--genes", 200, "--conditions", 2, "--changed", 0.3)
        self.words = [table, "--conditions", "c01,c02", "--test", "response", "--subjects",
                      "followed", "--top", 20, *words]
        return self.explore(*self.words, "--view", "patterns", **options)

    def choose(self, terminal, columns):
        terminal.keys("C")
        terminal.choose(columns)

    def test_c_changes_the_columns_and_their_label_as_the_flag_does(self):
        terminal = self.open(size=(160, 40))
        terminal.expect(re.compile(r"c01 − c02 +-\d"))
        self.choose(terminal, "conditions")
        terminal.expect("From gene's mean", re.compile("Condition c01 +c02"))
        self.choose(terminal, "samples")
        terminal.expect("Subject ", "columns samples")
        self.assertEqual(terminal.export("table heat", "heat.tsv").decode(),
                         self.run_program("patterns", *self.words, "--table", "heat",
                                          "--columns", "samples").stdout)

    def test_a_narrow_screen_says_that_it_averages_samples(self):
        terminal = self.open("--columns", "samples", size=(60, 24))
        self.assertNotIn("Subject", terminal.settle("columns averaged"))
        for size in [(1, 1), (30, 9), (7, 30), (200, 60)]:
            terminal.resize(*size)
        terminal.expect("Subject ")

    def test_the_groups_say_what_their_lines_are(self):
        terminal = self.open(size=(160, 40))
        terminal.expect("Group")
        terminal.keys("v")
        terminal.expect("c01 − c02, less its mean, scaled")
        terminal = self.open("--profiles", "both", size=(160, 40))
        terminal.expect("Group")
        terminal.keys("v")
        terminal.expect("From first time, scaled", re.compile(r"Group 1: .*c01 .*, c02 "))


if __name__ == "__main__":
    unittest.main()
