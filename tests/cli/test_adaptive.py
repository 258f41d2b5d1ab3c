"""The adaptive test and each condition's own noise, on simulated data whose truth is known."""

import math
import unittest

from support.program import ProgramTest
from support.shared_noise import shared_noise_rows
from support.truth import true_and_false


class Adaptive(ProgramTest):
    def table(self, **design):
        return self.write("noisy.tsv", shared_noise_rows(**design))

    def test_it_finds_more_than_the_usual_test_and_few_that_are_false(self):
        table = self.table()
        true, false = true_and_false(self.rows("rank", table))
        self.assertGreater(true, 1.5 * true_and_false(self.rows("rank", table, "--statistic",
                                                                "linear"))[0])
        self.assertLessEqual(false, 10)

    def test_every_question_joins_the_linear_models_p_and_the_cleaned_one(self):
        table = self.table(replicates=(3, 3), noise=(1, 1))
        for words in ([], ["--test", "response"], ["--test", "paired"], ["--difference", "-1,1"],
                      ["--conditions", "ko"], ["--curve", "spline"], ["--period", 24],
                      ["--conditions", "ko", "--test", "zero", "--null-mean", 8],
                      ["--subjects", "fixed", "--test", "response"], ["--subjects", "random"],
                      ["--adjust", "replicate"], ["--weights", "trend"],
                      ["--times", "2,4"]):
            with self.subTest(words):
                usual = self.json("rank", table, *words, "--statistic", "linear")["genes"]
                result = self.json("rank", table, *words, "--statistic", "adaptive")
                p_of = {gene["gene"]: gene["p_value"] for gene in usual}
                for gene in result["genes"]:
                    both = gene["p_linear"], gene["p_cleaned"]
                    self.assertEqual(both[0], p_of[gene["gene"]])
                    self.assert_close(gene["p_value"], min(2 * min(both), max(both)), 1e-9)
                    self.assert_close(gene["score"], -math.log10(gene["p_value"]), 1e-9, 1e-9)
                scores = [gene["score"] for gene in result["genes"]]
                self.assertEqual(scores, sorted(scores, reverse=True))
                self.assertEqual(result["parameters"]["called_by_linear"],
                                 sum(gene["q_value"] <= 0.05 for gene in usual))

    def test_it_says_why_a_gene_has_only_the_usual_p(self):
        rows = shared_noise_rows()
        rows[1][3] = "NA"
        table = self.write("gap.tsv", rows)
        for words, reason, cleaned in (
                ([table], "1 gene has only the usual test", 999),
                ([table, "--times", "0,2"], "takes 6 residual degrees of freedom, and there are 4",
                 0),
                ([self.table(genes=400)], "takes 500 varying genes", 0)):
            self.assertIn(reason, self.run_program("rank", *words).stderr)
            genes = self.json("rank", *words)["genes"]
            self.assertEqual(sum(gene["p_cleaned"] is not None for gene in genes), cleaned)
            for gene in genes:
                self.assertTrue(gene["p_cleaned"] is not None or
                                gene["p_value"] == gene["p_linear"])

    def test_the_scaled_mb_warns_on_separate_samples_that_share_noise(self):
        for shared, words, warns in ((0.35, [], True), (0, [], False),
                                     (0.35, ["--subjects", "followed"], False)):
            said = self.run_program("rank", self.table(shared=shared), "--statistic", "mb-scaled",
                                    *words).stderr
            self.assertEqual("warning: the samples seem separate" in said, warns)
            self.assertNotIn("p_cleaned", said)

    def test_threads_change_nothing(self):
        table = self.table(genes=3000)
        self.assertEqual(*(self.run_program("rank", table, "--format", "json", "--threads",
                                            threads).stdout for threads in (1, 3)))

    def test_the_plot_and_the_report_show_what_was_done(self):
        table = self.table()
        usual = self.json("rank", table)["parameters"]["called_by_linear"]
        for statistic, is_shown in (("auto", True), ("linear", False)):
            self.run_program("plot", "gene", table, "--statistic", statistic, "-o",
                             f"{statistic}.gp")
            script = (self.folder / f"{statistic}.gp").read_text()
            self.assertEqual("without shared noise" in script, is_shown)
        self.run_program("report", table, "-o", "report.html")
        report = (self.folder / "report.html").read_text()
        for phrase in (f"({usual:.0f} by the usual test alone)", "genetempo’s own", "It rests on",
                       "Simes RJ (1986)", "Smyth GK (2004)"):
            self.assertIn(phrase, report)


class ConditionNoise(ProgramTest):
    def table(self, replicates, noise):
        return self.write("arms.tsv", shared_noise_rows(replicates, noise, shared=0))

    def test_a_noisy_condition_with_few_replicates_gets_its_own_noise(self):
        table = self.table((4, 2), (1, 2))
        for command in ("rank", "changes"):
            self.assertRegex(self.run_program(command, table).stderr,
                             r"'ko' is (1\.9|2|2\.1) times as noisy as 'wt', so each")
            self.assertLessEqual(true_and_false(self.rows(command, table))[1], 10)
            self.assertGreater(true_and_false(self.rows(command, table, "--condition-noise",
                                                        "same"))[1], 20)
        nulls = [gene["p_linear"] for gene in self.json("rank", table)["genes"]
                 if gene["gene"].startswith("flat")]
        self.assert_close(sum(p <= 0.05 for p in nulls) / len(nulls), 0.05, absolute=0.02)
        self.assertEqual(self.json("rank", table, "--subjects", "followed")
                         ["parameters"]["statistic"], "adaptive")

    def test_a_named_statistic_keeps_its_values_and_warns(self):
        table = self.table((4, 2), (1, 2))
        for statistic in ("linear", "mb-scaled"):
            self.assertRegex(self.run_program("rank", table, "--statistic", statistic).stderr,
                             "warning: 'ko' is .* times as noisy")
        self.assertEqual(*(self.rows("rank", table, "--statistic", "linear", *words)
                           for words in ([], ["--condition-noise", "same"])))

    def test_nothing_changes_where_pooling_does_no_harm(self):
        for replicates, noise in (((3, 3), (1, 2)), ((4, 2), (1, 1))):
            result = self.json("rank", self.table(replicates, noise))
            self.assertEqual(result["parameters"]["condition_noise"], "same")


if __name__ == "__main__":
    unittest.main()
