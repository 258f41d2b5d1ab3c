"""The list of columns to adjust for shows their types, and offers the other where it may fit."""

import unittest

from support.experiments import DESIGNS, write_experiment
from support.terminal import TerminalTest


class Adjustment(TerminalTest):
    def test_the_other_type_replaces_the_one_in_use(self):
        table = write_experiment(self, "course")
        self.write("course.samples.tsv", [["sample", "time", "prep", "rin"]] + [
            [f"s{index + 1}", sample["time"], sample["replicate"], 7 + index * 5 % 12 / 4]
            for index, sample in enumerate(DESIGNS["course"])])
        terminal = self.explore(table, "--adjust", "prep")
        terminal.settle("Profile")
        terminal.focus("adjust")
        terminal.keys("=")
        screen = terminal.expect("[x] prep        a factor", "[ ] prep:slope  a measurement",
                                 "[ ] rin         a measurement")
        self.assertNotIn("rin:factor", screen)
        terminal.keys("Down", "Space", "Enter")
        terminal.settle("prep:slope")
        self.assertEqual(terminal.export("table genes", "shown.tsv").decode(),
                         self.run_program("rank", table, "--adjust", "prep:slope").stdout)
        terminal.keys("=")
        terminal.expect("[ ] prep ", "[x] prep:slope")

    def test_a_bad_cell_is_named_on_the_first_screen(self):
        table = write_experiment(self, "course")
        self.write("course.samples.tsv", [["sample", "time", "rin"]] + [
            [f"s{index + 1}", sample["time"], "7.x" if index == 3 else 7 + index * 5 % 12 / 4]
            for index, sample in enumerate(DESIGNS["course"])])
        self.explore(table, "--adjust", "rin").expect("7.x")


if __name__ == "__main__":
    unittest.main()
