"""The Wald view, driven in a terminal."""

import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

SUBJECTS = SAMPLES / "subjects.tsv"
RANK = ("rank", SUBJECTS, "--statistic", "wald")


def listed(screen):
    return re.findall(r"^│?[> ][● ] *\d+ +(?:[▲▼]\d+k? +)?(sim\d+)", screen, re.M)


class WaldView(TerminalTest):
    def open(self, *words, **options):
        terminal = self.explore(SUBJECTS, "--view", "wald", *words, **options)
        terminal.expect(re.compile(r"(?s)MMM +called.*>[\d.]+ +\d+.*Δ [^\n]*calls \d+"))
        return terminal

    def expect_batch(self, terminal, *words):
        """The order, and the current row of both threshold tables."""
        result = self.json(*RANK, *words)
        genes = [gene["gene"] for gene in result["genes"]]
        terminal.until(lambda s: len(listed(s)) > 9 and listed(s) == genes[:len(listed(s))],
                       f"the order of {words}")
        for calls in (result["sam"], result["mmm"]):
            terminal.expect(re.compile(">{threshold:g} +{called} +{false:.1f}".format(**calls)))

    def test_opens_complete_at_80_by_24(self):
        terminal = self.open()
        self.expect_batch(terminal)
        terminal.expect("[2 Wald]", "SAM Δ", "MMM     called", "S M", "λ_w ", "MMM 0.01 calls")
        terminal.focus("baseline")
        terminal.expect("baseline 0 auto")
        terminal.quit()

    def test_an_unreachable_q_is_not_reported_as_a_finding(self):
        genes = self.json(*RANK)["genes"]
        called = sum(gene["mb_q_value"] <= 0.05 for gene in genes)
        screen = self.open().expect(
            f"With 3 subjects no Wald q can be under 0.25; {called} genes have MB q ≤ 0.05")
        self.assertRegex(screen, "Gene .* MB q")
        self.assertGreaterEqual(len(listed(screen)), 15)

    def test_a_q_that_is_in_reach_and_not_reached_is_a_finding(self):
        path = self.simulate("tai-speed", "--genes", 200, "--conditions", 2, "--replicates", 4,
                             "--changed", 0)
        genes = self.json("rank", path, "--statistic", "wald")["genes"]
        self.assertGreater(min(gene["q_value"] for gene in genes), 0.05)
        terminal = self.explore(path, "--view", "wald",
                                env={"GENETEMPO_GNUPLOT": "/no/such/gnuplot"})
        terminal.expect("0 genes have Wald q ≤ 0.05", "none under 0.029")
        terminal.keys("R", "Enter")
        terminal.enter("r.html")
        terminal.expect("Wrote r.html")
        self.assertIn("Wald score, and 0 have q ≤ 0.05; there are too few",
                      (self.folder / "r.html").read_text(encoding="utf-8"))

    def test_a_contrast_is_led_to_the_bayes_view(self):
        self.open("--contrast", "1,1,1").expect("under 0.25; 1 shows a test with no such floor")

    def test_enough_subjects_have_a_finding_of_their_own(self):
        path = self.simulate("guo", "--genes", 300, "--replicates", 8)
        genes = self.json("rank", path, "--statistic", "wald")["genes"]
        called = sum(gene["q_value"] <= 0.05 for gene in genes)
        self.assertNotIn("MB q", self.explore(path, "--view", "wald").settle(
            f"{called} genes change over time (q ≤ 0.05)"))

    def test_its_tables_are_not_offered_in_the_bayes_view(self):
        terminal = self.open()
        terminal.keys("1", "e")
        self.assertNotIn("table thresholds", terminal.expect("table genes"))

    def test_without_a_score_the_bayes_ranking_does_not_stand_in(self):
        terminal = self.explore(self.simulate("tai-speed", "--genes", 200, "--replicates", 1))
        terminal.until(listed, "a ranking")
        terminal.keys("2")
        self.assertEqual(listed(terminal.expect("[2 Wald]", "Nothing to show")), [])

    def test_one_time_has_no_baseline(self):
        terminal = self.explore(SAMPLES / "two-groups.tsv", "--view", "wald")
        terminal.focus("rule")
        self.assertNotIn("baseline", terminal.expect("SAM Δ", "rule trace"))

    def test_lambda_reranks_without_new_eigenvalues(self):
        terminal = self.open("--lambda", 1, size=(120, 24))
        terminal.keys("Right")
        self.expect_batch(terminal, "--lambda", 1.2)
        terminal.expect("λ_w 1.2 ", re.compile(r"recomputed: w [\d.]+ ms · order"))

    def test_delta_and_alpha_recompute_no_scores(self):
        terminal = self.open("--sam-delta", 10, size=(120, 24))
        terminal.focus("Δ")
        terminal.keys("Right")
        terminal.expect(re.compile(r"recomputed: SAM [\d.]+ ms *$", re.M))
        terminal.focus("MMM")
        terminal.keys("Right")
        terminal.expect(re.compile(r"recomputed: MMM [\d.]+ ms *$", re.M))
        self.expect_batch(terminal, "--sam-delta", 12, "--mmm-alpha", 0.012)

    def test_a_click_on_a_threshold_sets_it(self):
        terminal = self.open()
        row = next(i for i, line in enumerate(terminal.screen().split("\n")) if "│ 0.05 " in line)
        terminal.click(row, 60)
        self.expect_batch(terminal, "--mmm-alpha", 0.05)

    def test_the_baseline_is_picked_and_the_export_equals_the_command(self):
        terminal = self.open()
        terminal.focus("baseline")
        terminal.keys("=")
        terminal.choose("2")
        self.expect_batch(terminal, "--baseline", 2)
        self.assertEqual(terminal.export("table thresholds", "t.tsv").decode(),
                         self.run_program(*RANK, "--baseline", 2, "--table", "thresholds").stdout)

    def test_a_singular_setting_is_explained_and_undone(self):
        terminal = self.open()
        terminal.keys("=")
        terminal.enter("0")
        terminal.expect("singular")
        terminal.keys("u")
        terminal.expect_gone("singular")
        self.expect_batch(terminal)

    def test_each_view_keeps_its_statistic(self):
        terminal = self.open("--statistic", "wald-independent")
        terminal.keys("1")
        terminal.expect("[1 Genes]", re.compile("Gene .* MB "))
        terminal.keys("2")
        terminal.expect("[2 Wald]")
        terminal.focus("statistic")
        terminal.expect("statistic wald-independent")

    def test_every_pane_at_any_size(self):
        terminal = self.open()
        for title in ("│sim", "SAM: observed", "MMM: null", "CV of the spread", "SAM Δ"):
            terminal.keys("v")
            terminal.expect(title)
            for size in ((72, 9), (5, 3), (80, 24)):
                terminal.resize(*size)
            terminal.expect(title)
        terminal.resize(150, 45)
        terminal.expect("╭ sim", "SAM Δ", "MMM     called")
        terminal.keys("v")
        terminal.expect("SAM: observed", "SAM Δ", "MMM     called")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
