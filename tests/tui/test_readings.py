"""Choosing among the readings of misleading names, and typing a pattern, in the Data view."""

import json
import unittest

from support.designs import DesignTest
from support.terminal import TerminalTest

COUNTING = [f"{c}_{a}_{b}" for c in ("wt", "ko") for a in "123" for b in "1234"]
AS_GUESSED = "2 conditions (wt, ko), 3 times (1, 2, 3)"


class Readings(TerminalTest, DesignTest):
    def test_a_close_call_opens_on_its_readings_and_one_key_settles_it(self):
        terminal = self.explore(self.table(COUNTING).name)
        terminal.expect("[5 Data]", "Warning: the design", "Read as " + AS_GUESSED,
                        "B  2 conditions (wt, ko), 4 times (1, 2, 3, 4)", "wt_1_1")
        terminal.keys("B")
        terminal.expect("Read as 2 conditions (wt, ko), 4 times", "B  " + AS_GUESSED)
        terminal.expect_gone("Warning: the design")
        terminal.keys("!")
        terminal.expect("--names '{condition}_{replicate}_{time}'")
        terminal.keys("Escape")
        terminal.expect("Read as")
        terminal.keys("S")
        terminal.enter("a.json")
        terminal.settle("a.json")
        terminal.quit()
        self.assertEqual(json.loads((self.folder / "a.json").read_text())["load"],
                         {"names": "{condition}_{replicate}_{time}"})

    def test_plain_names_open_on_the_genes(self):
        terminal = self.explore(self.table([f"{t}h_r{r}" for t in "024" for r in "123"]))
        terminal.expect("[1 ")
        terminal.keys("5", "v")
        terminal.expect("No other reading is plausible")
        terminal.quit()

    def test_a_pattern_is_previewed_as_it_is_typed(self):
        terminal = self.explore(self.table(COUNTING).name)
        terminal.expect("Read as")
        terminal.keys("p")
        terminal.expect("Preview", AS_GUESSED)
        terminal.type("{replicate}-{ti")
        terminal.expect("'{ti' is not")
        terminal.type("me}")
        terminal.expect("'wt_1_1' does not fit")
        terminal.keys("C-u")
        terminal.type("{skip}_{condition}_{time}")
        terminal.expect("3 conditions (1, 2, 3), 4 times")
        terminal.keys("Enter")
        terminal.expect("Read as 3 conditions (1, 2, 3), 4 times")
        terminal.keys("p")
        for size in ((1, 1), (20, 5), (73, 9), (200, 60)):
            terminal.resize(*size)
            terminal.keys("Left")
        terminal.keys("Escape")
        terminal.expect_gone("Preview")
        terminal.quit()

    def test_unsaved_edits_are_not_lost_unasked(self):
        terminal = self.explore(self.table(COUNTING).name)
        terminal.expect("Read as")
        terminal.keys("x", "v", "B")
        terminal.expect("design edits are not saved")
        terminal.keys("y")
        terminal.expect("Read as 2 conditions (wt, ko), 4 times")
        terminal.quit()

    def test_times_are_shown_by_their_labels(self):
        names = [f"{time}_rep{r}" for time in ("P7", "E15", "adult") for r in "123"]
        terminal = self.explore(self.table(names))
        terminal.settle("adult")
        terminal.keys("5")
        terminal.expect("E15    P7 adult")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
