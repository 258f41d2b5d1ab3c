"""Warnings and notices on the screen."""

import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

WARNING = "wald-independent ignores the correlation"


class Messages(TerminalTest):
    def test_warnings_come_first_stay_in_sight_and_are_listed_apart(self):
        terminal = self.explore(SAMPLES / "subjects.tsv", "--statistic", "wald-independent",
                                env={"NO_COLOR": "1"}, size=(80, 40))
        terminal.settle(re.compile(rf"^ ! Warning: {WARNING}.*^ i ", re.M | re.S))
        terminal.keys("Escape")
        self.assertIn(f" ! Warning: {WARNING}", terminal.expect_gone("\n i "))
        terminal.keys("i")
        warnings, notices = terminal.expect("Warnings:", "Notices:").split("Notices:")
        self.assertIn(WARNING, warnings)
        self.assertNotIn(WARNING, notices)
        self.assertIn("transform auto chose none", notices)

    def test_the_way_to_the_rest_stays_on_one_row(self):
        terminal = self.explore(SAMPLES / "rna-seq.tsv", "--view", "data")
        for width in (56, 60, 64):
            terminal.resize(width, 24)
            terminal.expect("(i for more)")


if __name__ == "__main__":
    unittest.main()
