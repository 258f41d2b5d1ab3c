"""The explorer's first export, its timing, and its signs where there is a control."""

import unittest

from support.experiments import write_experiment
from support.terminal import TerminalTest


class Summary(TerminalTest):
    def test_the_first_export_is_the_summary_of_treated_less_control(self):
        table = write_experiment(self, "pairs")
        terminal = self.explore(table, size=(160, 40))
        terminal.settle("Change is drug − mock", " Half ")
        terminal.keys("e")
        terminal.expect("> table summary")
        terminal.keys("Escape")
        terminal.expect("? help")
        self.assertEqual(
            terminal.export("table summary", "shown.tsv").decode(),
            self.run_program("rank", table, "--table", "summary", "--control", "mock").stdout)
        terminal.keys("!")
        terminal.expect("--control mock")

    def test_an_order_that_was_given_or_saved_stays(self):
        table = write_experiment(self, "pairs")
        self.run_program("save", table, "-o", "a.json")
        for words in ((table, "--conditions", "mock,drug"), (table, "--control", "none"),
                      ["a.json"]):
            self.explore(*words, size=(160, 40)).settle("Change is mock − drug")

    def test_a_control_that_an_edit_takes_away_is_dropped(self):
        terminal = self.explore(write_experiment(self, "pairs"), "--view", "data", size=(160, 40))
        terminal.settle("mock")
        terminal.keys(*["Space"] * 16, "c")
        terminal.enter("before")
        terminal.keys("1")
        terminal.settle("Change is before − drug")


if __name__ == "__main__":
    unittest.main()
