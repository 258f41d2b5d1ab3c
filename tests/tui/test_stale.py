"""While the settings give no result, the last one stays in sight, and all of it is dim."""

import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

COURSE = SAMPLES / "time-course.tsv"
ERROR = re.compile(r"^ ! (?!Warning)", re.M)
BELOW_THE_VIEW = re.compile(r" [!i] |> (knots|transform)|> .*──●")
LARGE = (150, 50)


def first_row(screen):
    """Its cells, up to the profile."""
    return re.search(r"(?m)^.?> +(1 .*?)(?=[▁-█])", screen)[1].split()


class Stale(TerminalTest):
    def open(self, table, view, *words, size=(80, 24)):
        terminal = self.explore(table, "--view", view, *words, size=size)
        terminal.settle("? help")
        terminal.keys("Escape")
        self.assertRegex(self.results(terminal, terminal.bright()), r"\d")
        return terminal

    def results(self, terminal, screen):
        """The rows from the tabs to the messages, without the knobs, and the status line."""
        rows = terminal.screen().split("\n")
        end = next((i for i, row in enumerate(rows) if BELOW_THE_VIEW.match(row)), -3)
        knobs = rows[3].find("╭ Knobs")
        rows = screen.split("\n")
        return "\n".join([row[:knobs] if knobs > 0 else row for row in rows[2:end]] + [rows[-3]])

    def expect_all_dim(self, terminal, *phrases):
        screen = terminal.settle(ERROR, *phrases)
        self.assertRegex(self.results(terminal, screen), r"\d")
        self.assertRegex(terminal.bright(), ERROR)
        self.assertNotRegex(self.results(terminal, terminal.bright()), r"\d|[⠁-⣿▁-█]")

    def test_bayes(self):
        for size in ((80, 24), LARGE):
            terminal = self.open(COURSE, "bayes", size=size)
            terminal.pick("test", "paired")
            self.expect_all_dim(terminal, "(q ≤ 0.05)")
            self.assertNotRegex(terminal.bright(), r"[νη] \d|moderated")
            self.assertIn("test paired", terminal.bright())
            terminal.keys("Enter")
            terminal.expect("Esc close", "Name")
            self.assertNotIn("Name", terminal.bright())
            terminal.keys("q", "u", "Home")
            terminal.settle("test constant")
            self.assertIn("(q ≤ 0.05)", terminal.bright())

    def test_wald_with_its_panes_and_the_notes_on_its_knobs(self):
        terminal = self.open(SAMPLES / "subjects.tsv", "wald")
        terminal.keys("v", "v", "v", "v")
        terminal.settle("CV of the spread")
        terminal.pick("test", "paired")
        for title in ("CV of the spread", "SAM Δ", "│sim", "SAM: observed", "MMM: null"):
            self.expect_all_dim(terminal, title, re.compile(r"calls \d"))
            self.assertNotRegex(terminal.bright(), r"calls \d")
            terminal.keys("v")

    def test_false_discoveries(self):
        terminal = self.open(SAMPLES / "two-groups.tsv", "false-discoveries", size=LARGE)
        terminal.set("first", "nonesuch")
        self.expect_all_dim(terminal, "2nd order", "C = ")
        terminal.keys("v")
        terminal.expect_gone("Rank")
        self.expect_all_dim(terminal, "C = ")

    def test_variance_on_every_page(self):
        terminal = self.open(self.simulate("deng-1", "--genes", 100), "variance", "--draws", 20)
        terminal.set("genes", "nonesuch")
        for page in ("σ(t)", "μ_W", "mean", "fits", "p-values", "tree", "genes"):
            self.expect_all_dim(terminal, f"[{page}]", "BIC")
            terminal.keys("v")

    def test_data_drops_the_checks_of_other_values(self):
        terminal = self.open(COURSE, "data", size=LARGE)
        self.assertIn("█", terminal.bright())
        terminal.pick("transform", "counts")
        self.assertNotRegex(terminal.settle(ERROR), "█|no missing values")

    def test_compare_and_sweep(self):
        for keys, phrase in (((), "Most disputed"), (("v",), "list at every")):
            terminal = self.open(COURSE, "compare", size=LARGE)
            terminal.keys(*keys)
            terminal.settle(phrase)
            terminal.pick("test", "paired")
            self.expect_all_dim(terminal, phrase)

    def test_patterns_in_every_pane(self):
        terminal = self.open(COURSE, "patterns", "--like", "sim0001", size=LARGE)
        terminal.set("like", "nonesuch")
        for _ in range(3):
            self.expect_all_dim(terminal, "sim0001")
            before = terminal.screen()
            terminal.keys("v")
            terminal.until(lambda screen, before=before: screen != before, "the next pane")

    def test_a_stale_column_leaves_the_current_ones_bright(self):
        terminal = self.open(COURSE, "bayes", "--beside", "wald", size=LARGE)
        row = first_row(terminal.bright())
        # Redo is a way to make the second statistic fail without leaving this view.
        terminal.keys("2")
        terminal.settle("[2 ")
        terminal.set("λ_w", "0")
        terminal.keys("1", "u")
        terminal.settle("[1 ", "Undid")
        terminal.keys("C-r", "Home")
        self.assertEqual(first_row(terminal.settle(ERROR)), row)
        self.assertEqual(first_row(terminal.bright()), row[:-2])


if __name__ == "__main__":
    unittest.main()
