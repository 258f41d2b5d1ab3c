"""The picker's further questions, against the batch commands that ask them."""

import re
import unittest

from support.experiments import write_experiment
from support.program import read_table
from support.terminal import TerminalTest


class Picker(TerminalTest):
    def open(self, name, *flags):
        self.table = write_experiment(self, name)
        self.terminal = self.explore(self.table, *flags)
        self.terminal.settle("Rank Gene")
        return self.terminal

    def ask(self, *choices):
        self.terminal.keys("Q")
        for words in choices:
            self.terminal.choose("  " + words)

    def expect_answer(self, finding, *flags):
        """These flags alone give the list, so nothing is left of the question before."""
        batch = self.run_program("rank", self.table, *flags).stdout
        called = sum(float(row["q_value"]) <= 0.05 for row in read_table(batch))
        self.terminal.settle(f" {called} genes {finding}")
        self.assertEqual(self.terminal.export("table genes", "shown.tsv").decode(), batch)
        (self.folder / "shown.tsv").unlink()

    def test_one_question_after_another(self):
        control = "--control", "placebo", "--subjects", "followed"
        terminal = self.open("visits", *control)
        terminal.keys("Q")
        terminal.expect("✓ differ between", "stay stable, within a bound…")  # the last, in sight
        terminal.keys("Escape")
        terminal.expect("? help")
        self.ask("move by more", "change over time in drug")
        terminal.expect("How large a change?")
        terminal.enter("0")
        terminal.expect("beyond")  # refused, and asked again
        terminal.keys("C-u")
        terminal.enter("1.5")
        self.expect_answer("change over time in drug by more than 1.5", *control,
                           "--conditions", "drug", "--beyond", 1.5)
        terminal.keys("w")
        terminal.expect("larger in size than 1.5", "standard error")
        terminal.keys("Escape")
        terminal.expect("? help")
        self.ask("stay stable", "stay alike")
        terminal.expect("How large a change?")
        terminal.keys("Enter")
        self.expect_answer("stay alike in drug and placebo, within ±0.5", *control, "--within", 0.5)
        self.ask("move at each step", "change over time in drug")
        self.expect_answer("change over time in drug, step by step", *control,
                           "--conditions", "drug", "--baseline", "previous")
        self.ask("are higher or lower")
        self.expect_answer("differ on average between", *control, "--test", "average")
        terminal.keys("w")
        terminal.expect("averaged over the times", "compares subjects")
        terminal.keys("Escape")
        terminal.expect("? help")
        self.ask("share a change")
        self.expect_answer("share a change over time", *control, "--test", "constant")
        self.ask("rise or fall", "have different trends")
        self.expect_answer("have different trends", *control, "--test", "trend")

    def test_times_are_ticked_and_their_weights_worked_out(self):
        terminal = self.open("course")
        self.ask("stand out")
        terminal.expect("Test which times")
        terminal.keys("Down", "Space", "Down", "Space", "Enter")
        terminal.expect("against which times?", "[x] 0", "[x] 12")
        terminal.keys("o", "Enter")
        self.expect_answer("change over time, taking times 2, 6 less time 0",
                           "--contrast", "-1,1/2,1/2,0")
        self.ask("change over time")
        self.expect_answer("change over time (q")

    def test_a_column_of_numbers_is_offered_by_its_name(self):
        terminal = self.open("strains", "--control", "wt")
        self.ask("follow a dose or a trait", "follow rin in wt")
        terminal.settle(re.compile("follows? rin in wt"))
        batch = self.run_program("rank", self.table, "--conditions", "wt", "--follows", "rin")
        self.assertEqual(terminal.export("table genes", "shown.tsv").decode(), batch.stdout)

    def test_a_spline_outlasts_the_question(self):
        curve = "--curve-knots", "0.4", "--time-axis", "log", "--control", "wt"
        self.open("strains", *curve)
        self.ask("respond differently")
        self.expect_answer("respond differently", *curve, "--test", "response")

    def test_a_rhythm_outlasts_the_question_until_it_is_dropped(self):
        self.open("strains", "--period", 12.5, "--control", "wt")
        self.ask("have different rhythms")
        self.expect_answer("have different rhythms", "--period", 12.5, "--test", "response",
                           "--control", "wt")
        self.ask("change over time in wt, with no rhythm")
        self.expect_answer("change over time in wt", "--conditions", "wt")


if __name__ == "__main__":
    unittest.main()
