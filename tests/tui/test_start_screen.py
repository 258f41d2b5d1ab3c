"""The start screen: with no FILE, and on `o`."""

import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

QUESTION = "What would you like to open?"


class StartScreen(TerminalTest):
    def test_opens_each_sample_in_its_view(self):
        terminal = self.explore()
        terminal.expect(QUESTION, "simulated", "Why moderation helps", "A lesson file")
        self.assertNotIn("…", terminal.screen().replace("file…", "").replace("ratory…", ""))
        for name, tab in (("trial", "[1 "), ("rna-seq", "[1 "), ("time-course", "[1 "),
                          ("subjects", "[2 "), ("two-groups", "[3 "), ("conditions", "[4 ")):
            terminal.choose(name)
            terminal.expect(f"genetempo  {name}.tsv", tab)
            terminal.keys("o")
        terminal.keys("Escape")
        terminal.expect_gone(QUESTION)
        terminal.quit()

    def test_quits_with_nothing_open(self):
        terminal = self.explore()
        terminal.expect(QUESTION)
        for size in ((30, 6), (1, 1), (80, 24)):
            terminal.resize(*size)
        terminal.quit()

    def test_a_typed_path_is_mended_and_a_bad_file_leads_back(self):
        self.simulate("tai-speed", "--genes", 123, name="my data.tsv")
        self.write("notes.tsv", "nothing to see\n")
        terminal = self.explore("--nu", 3, env={"HOME": self.folder})
        terminal.choose("A data file")
        terminal.expect("Type or paste")
        terminal.keys("Escape")
        terminal.choose("A data file")
        terminal.enter("notes.tsv")
        terminal.expect(QUESTION, "notes.tsv")
        terminal.choose("A data file")
        terminal.enter("~/my data.ts")
        terminal.expect("does not exist")
        terminal.enter("v")
        terminal.expect("123 genes", "ν 3 ")
        terminal.quit()

    def test_asks_before_marks_are_lost_and_forgets_the_first_files_flags(self):
        terminal = self.explore(SAMPLES / "time-course.tsv", "--times", "0,1,5")
        terminal.expect("q ≤ 0.05")
        terminal.keys("Space", "o")
        terminal.expect("marks are not saved")
        terminal.keys("n")
        self.assertIn("1 marked", terminal.expect_gone("not saved"))
        terminal.keys("o", "y")
        terminal.choose("subjects")
        terminal.settle("subjects.tsv", "no Wald q")
        self.assertNotIn("marked", terminal.expect_knob("times", "all"))
        terminal.quit()

    def test_a_lesson_ends_with_its_data_and_a_broken_one_closes_nothing(self):
        self.write("broken.txt", "titel: x\n")
        terminal = self.explore()
        terminal.choose("Why moderation helps")
        terminal.expect("helps 1/", "Truth")
        terminal.keys("o")
        terminal.choose("A lesson file")
        terminal.enter("broken.txt")
        terminal.expect("broken.txt, line 1", "did you mean 'title:'")
        terminal.keys("Escape", "Escape")
        terminal.expect("helps 1/", "Truth")
        terminal.keys("o")
        terminal.choose("time-course")
        self.assertNotIn("Truth", terminal.expect("q ≤ 0.05"))
        terminal.keys("]")
        terminal.expect("That key is for lessons")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
