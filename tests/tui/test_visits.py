"""Looking at a view changes nothing, and there is one undo history."""

import itertools
import json
import random
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

COURSE = SAMPLES / "time-course.tsv"
VIEWS = ["bayes", "wald", "false-discoveries", "variance", "data", "compare", "patterns"]


def look(terminal, view):
    """The view's screen and the gene's details, once its notices, which show once, are gone."""
    terminal.keys(str(view + 1))
    terminal.settle(f"[{view + 1} ")
    terminal.keys(str(view + 1))
    terminal.expect_gone("\n i ")
    screen = terminal.settle()
    if VIEWS[view] not in ("variance", "data"):
        terminal.keys("Enter")
        screen += terminal.settle("Esc close")
        terminal.keys("q")
    return screen


def every_succession(seed):
    """A walk on which each view comes straight after each other one."""
    pairs = list(itertools.permutations(range(len(VIEWS)), 2))
    random.Random(seed).shuffle(pairs)
    walk = []
    while pairs:
        pair = next((pair for pair in pairs if walk[-1:] == [pair[0]]), pairs[0])
        pairs.remove(pair)
        walk += pair[walk[-1:] == [pair[0]]:]
    return walk


class AnyOrderOfVisits(TerminalTest):
    maxDiff = None

    def setUp(self):
        super().setUp()
        table = self.simulate("tai-speed", "--genes", 300, "--conditions", 2, "--changed", 0.2)
        self.words = (table, "--draws", 20)

    def walk(self, terminal, seed, screens):
        walk = every_succession(seed)
        for step, view in enumerate(walk):
            screen = look(terminal, view)
            self.assertEqual(screen, screens.setdefault(view, screen), walk[:step + 1])

    def test_each_view_is_as_if_it_were_opened_first(self):
        screens = {}
        for view, name in enumerate(VIEWS):
            terminal = self.explore(*self.words, "--view", name, size=(120, 40))
            terminal.expect("? help")
            screens[view] = look(terminal, view)
            self.assertNotIn("Nothing to show", screens[view])
        self.walk(terminal, 1, screens)
        terminal.keys("u")
        terminal.expect("Nothing to undo")

    def test_with_a_chosen_gene_and_statistics(self):
        terminal = self.explore(*self.words, "--view", "wald")
        terminal.pick("statistic", "wald-independent")
        terminal.keys("1")
        terminal.settle("[1 ")
        terminal.pick("statistic", "moderated-f")
        terminal.settle()
        terminal.keys("Home")
        screens = {}
        self.walk(terminal, 2, screens)
        for view, statistic in [(2, "wald-independent"), (1, "moderated-f"), (6, "moderated-f"),
                                (7, "moderated-f")]:
            terminal.keys(str(view))
            terminal.settle(f"[{view} ")
            terminal.expect_knob("statistic", statistic)


class Statistics(TerminalTest):
    def saved_statistic(self, terminal, name):
        terminal.keys("S")
        terminal.enter(name)
        terminal.expect(f"Saved {name}")
        return json.loads((self.folder / name).read_text())["settings"].get("statistic", "auto")

    def test_exports_and_saves_have_the_statistic_on_the_screen(self):
        terminal = self.explore(COURSE, "--view", "wald")
        terminal.pick("statistic", "wald-independent")
        self.assertEqual(terminal.export("table genes", "wald.tsv").decode(),
                         self.run_program("rank", COURSE, "--statistic", "wald-independent").stdout)
        self.assertEqual(self.saved_statistic(terminal, "wald.json"), "wald-independent")
        terminal.keys("7")
        self.assertEqual(terminal.export("table patterns", "patterns.tsv").decode(),
                         self.run_program("patterns", COURSE).stdout)
        self.assertEqual(self.saved_statistic(terminal, "patterns.json"), "auto")
        terminal = self.explore("wald.json")
        terminal.settle("[2 Wald]", "Call")
        terminal.expect_knob("statistic", "wald-independent")

    def test_a_wald_statistic_from_the_command_line_outlasts_the_bayes_view(self):
        terminal = self.explore(COURSE, "--statistic", "wald")
        terminal.settle("[2 Wald]", "Call")
        terminal.expect_knob("statistic", "wald")
        terminal.keys("1")
        terminal.settle("[1 Genes]")
        terminal.expect_knob("statistic", "mb-scaled")
        terminal.keys("7")
        terminal.settle("[7 Patterns]")
        terminal.expect_knob("statistic", "wald")


class Undo(TerminalTest):
    def test_is_one_history_and_says_what_it_undid(self):
        terminal = self.explore(COURSE)
        terminal.settle("q ≤ 0.05")
        terminal.pick("statistic", "f")
        terminal.keys("2", "u")
        terminal.expect("[2 Wald]", "Undid the change of statistic from auto to f.")
        terminal.keys("1")
        terminal.settle("[1 Genes]")
        terminal.expect_knob("statistic", "mb-scaled")
        terminal.keys("u")
        terminal.expect("Nothing to undo")
        terminal.keys("2", "C-r")
        terminal.expect("Redid the change of statistic from auto to f.")
        terminal.pick("statistic", "wald-independent")
        terminal.keys("5", "x", "1", "u")
        terminal.settle("Undid the change of the design.")
        terminal.expect_knob("statistic", "f")
        terminal.keys("u")
        terminal.expect("the Wald view's statistic from wald to wald-independent.")
        terminal.expect_knob("statistic", "f")


if __name__ == "__main__":
    unittest.main()
