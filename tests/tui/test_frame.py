"""What every view shares: the finding, the rows, the knobs, the status and the list of actions."""

import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

COURSE = SAMPLES / "time-course.tsv"


class EveryView(TerminalTest):
    def visit(self, **options):
        """Yields each view's number, with the terminal showing it."""
        table = self.simulate("tai-speed", "--genes", 600, "--conditions", 2, "--changed", 0.3)
        terminal = self.explore(table, "--draws", 20, **options)
        terminal.expect("? help")
        for view in range(1, 8):
            terminal.keys(str(view))
            terminal.settle(f"[{view} ")
            yield view, terminal

    def test_leads_with_a_whole_sentence_and_has_fifteen_genes_at_80_by_24(self):
        findings = {1: r"\d+ genes differ between c01 and c02 \(q ≤ 0.05\)", 2: "Wald q",
                    3: "by chance", 4: "spread most at time", 5: "The file was understood",
                    6: r"share \d+ of their top 100 genes", 7: "groups"}
        for view, terminal in self.visit():
            if view == 3:  # the usual tail holds fewer genes than there are rows
                terminal.set("δ", "-1.5")
                terminal.settle("δ -1.5")
            screen = terminal.expect(re.compile(rf"\A.*\n.*\n .*{findings[view]}.*\.$", re.M))
            if view not in (4, 5):
                self.assertGreaterEqual(len(re.findall(r"^│?[> ][ \d]+sim\d+ ", screen, re.M)), 15,
                                        screen)
            if view != 3:
                self.assertNotIn("recomputed", screen)

    def test_the_help_opens_on_the_keys_and_turns_to_the_meaning_of_the_labels(self):
        labels = {1: "Change When MB q Profile", 2: "Change w q Call FDR", 3: "Change z Share",
                  4: "Class σ(t) BIC", 5: "Rep NA Values", 6: "Spearman Change",
                  7: "Group Fit Trend When Size"}
        for view, terminal in self.visit(size=(120, 40)):
            terminal.expect(*labels[view].split())
            terminal.keys("?")
            self.assertNotIn("What the labels mean", terminal.expect("Turn the knob up"))
            terminal.keys("Tab")
            terminal.expect("What the labels mean", *(
                re.compile(rf"^│ (\S+, )?{re.escape(label)}(, \S+)?  +\S", re.M)
                for label in labels[view].split()))
            terminal.keys("q")


class Frame(TerminalTest):
    def open(self, *words, **options):
        terminal = self.explore(COURSE, *words, **options)
        terminal.settle("q ≤ 0.05")
        return terminal

    def test_the_finding_has_the_counts_of_the_batch_command(self):
        called = [row for row in self.rows("rank", COURSE) if float(row["q_value"]) <= 0.05]
        large = sum(abs(float(row["change"])) >= 1 for row in called)
        self.open().expect(f" {len(called)} genes change over time (q ≤ 0.05); {large} by 1 or")

    def test_what_was_recomputed_is_said_after_a_turn_and_not_in_the_next_view(self):
        terminal = self.open(size=(120, 24))
        self.assertNotIn("recomputed", terminal.screen())
        terminal.keys("Right")
        terminal.expect(re.compile(r"recomputed: T², order [\d.]+ ms"))
        terminal.resize(68, 24)
        terminal.expect(re.compile(r"recomputed: T² …$", re.M))
        terminal.keys("6")
        self.assertNotIn("recomputed", terminal.settle("share"))

    def test_a_notice_is_shown_once_and_stays_in_the_notes(self):
        notice = "auto chose mb-scaled"
        terminal = self.explore(SAMPLES / "rna-seq.tsv")
        terminal.settle(notice)
        terminal.keys("5")
        terminal.settle("[5 ")
        terminal.keys("1")
        self.assertNotIn(notice, terminal.settle("[1 ", "q ≤ 0.05"))
        terminal.keys("i")
        terminal.expect("Notices:", notice)

    def test_further_knobs_fold_away_but_say_when_one_is_set(self):
        terminal = self.open("--times", "0,1,2,5")
        screen = terminal.expect("> ν ", re.compile(r"more… (times 0,1,2,5|\(1 set\))"))
        self.assertNotIn("test constant", screen)
        self.assertIn("test constant", terminal.expect_knob("times", "0,1,2,5"))
        terminal.type("\x1b")  # as a keyboard sends it, with nothing after it
        self.assertIn("> ν ", terminal.expect_gone("test constant"))

    def test_a_list_says_when_it_goes_on_below(self):
        terminal = self.open(size=(80, 12))
        for key in "b:":
            terminal.keys(key)
            terminal.expect("↓ more")
            terminal.keys("End")
            self.assertNotIn("↓ more", terminal.expect("Esc cancel"))
            terminal.keys("Escape")

    def test_the_name_of_the_file_outlasts_the_facts(self):
        terminal = self.explore(self.simulate("tai-speed", "--genes", 200, "--conditions", 2,
                                              name="heat-shock-2024.tsv"), size=(72, 24))
        terminal.expect("genetempo  heat-shock-2024.tsv  200 genes · 2 conditions · 8 times\n")

    def test_the_list_of_actions_finds_an_action_a_knob_and_a_view(self):
        terminal = self.open()
        for words, effect in [("heat map view", "[7 Patterns]"), ("seed", "> seed "),
                              ("symbols file", "Read annotation from")]:
            terminal.keys(":")
            terminal.expect("Actions and knobs")
            terminal.enter(words)
            self.assertNotIn("Actions and knobs", terminal.settle(effect))

    def test_the_list_of_actions_leads_to_those_of_other_views(self):
        terminal = self.open()
        terminal.type(":sam-delta")
        terminal.expect(re.compile(r"> Δ +In Wald: "))
        terminal.keys("Enter")
        terminal.settle("[2 Wald]", "> Δ ")
        terminal.enter(":eta")
        terminal.settle("[1 Genes]", "> η ")
        terminal.enter(":exclude again")
        self.assertNotIn("excluded", terminal.settle("[5 Data]", "Now press x: Exclude them"))

    def test_the_list_of_actions_says_when_nothing_matches(self):
        terminal = self.open()
        terminal.enter(":zzz")
        terminal.expect("No action or knob matches")
        terminal.type("\x15undo")
        terminal.expect(re.compile(r"> u +Undo the last change"))


if __name__ == "__main__":
    unittest.main()
