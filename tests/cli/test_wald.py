"""`rank`, `plot`, `simulate` and `study` for the Wald score."""

import unittest

from support.program import SAMPLES, ProgramTest, read_table

SUBJECTS = SAMPLES / "subjects.tsv"
WALD = ("--statistic", "wald")


class Wald(ProgramTest):
    def small(self, *words):
        return self.simulate("guo", "--genes", 400, *words)

    def scores(self, path, *words):
        return {g["gene"]: g["score"] for g in self.json("rank", path, *WALD, *words)["genes"]}

    def test_a_later_baseline_outside_the_times(self):
        path = self.small()
        scores = self.scores(path, "--times", 1, "--baseline", 7, "--lambda", 0.5)
        for gene, *cells in self.cells(path)[1:]:
            steps = [float(cells[4 * j + 1]) - float(cells[4 * j + 3]) for j in range(3)]
            mean = sum(steps) / 3
            variance = sum((step - mean) ** 2 for step in steps) / 9
            self.assert_close(scores[gene], mean ** 2 / (variance + 0.5), 1e-9, 1e-12)

    def test_a_contrast_that_picks_times_equals_choosing_them(self):
        path = self.small()
        self.assertEqual(self.scores(path, "--contrast", "1,0,0;0,1,0"),
                         self.scores(path, "--times", "1,2", "--baseline", 0))

    def test_columns_tables_and_json_agree_on_the_calls(self):
        call = ("rank", SUBJECTS, *WALD, "--sam-delta", 12, "--mmm-alpha", 0.003)
        result = self.json(*call)
        self.assertEqual(result["null_scores"]["patterns"], 4)
        current = [r for r in self.rows(*call, "--table", "thresholds") if r["current"] == "1"]
        for name, row, threshold in zip(("sam", "mmm"), current, (12, 0.003)):
            calls = result[name]
            called = [gene for gene in result["genes"] if gene[f"{name}_called"]]
            self.assertEqual(called, [g for g in result["genes"] if g["w"] >= calls["cutoff"]])
            self.assertEqual((len(called), int(row["called"])), (calls["called"],) * 2)
            self.assertEqual(float(row["threshold"]), threshold)
            self.assertGreaterEqual(calls["fdr"], 0.25)
        chosen, = (r for r in self.rows(*call, "--table", "lambda") if r["chosen"] == "1")
        self.assert_close(chosen["lambda"], result["parameters"]["lambda"], relative=1e-9)

    def test_the_scores_come_where_no_mixture_can_be_fitted(self):
        call = ("rank", SUBJECTS, *WALD, "--lambda", "1e30")
        self.assertIn("MMM makes no calls", self.run_program(*call).stderr)
        result = self.json(*call)
        self.assertIsNone(result["mmm"])
        self.assertGreater(result["genes"][0]["w"], result["genes"][-1]["w"])
        self.assertEqual({gene["mmm_called"] for gene in result["genes"]}, {None})
        self.assertEqual({row["procedure"] for row in self.rows(*call, "--table", "thresholds")},
                         {"SAM"})

    def test_every_test_finds_the_changed_genes(self):
        path = self.small("--conditions", 2, "--replicates", 5)
        truth = read_table((self.folder / "sim.truth.tsv").read_text())
        changed = {row["gene"] for row in truth if row["changed"] == "1"}
        self.assertEqual(len(changed), 19)
        for words in (["--test", "paired"], ["--baseline", 0], ["--conditions", "c02"]):
            top = self.scores(path, *words, "--top", 10)
            self.assertGreaterEqual(len(changed & set(top)), 9, words)

    def test_threads_do_not_change_the_bytes_and_seeds_do(self):
        path = self.small("--replicates", 9)
        for statistic in ("wald", "wald-independent"):
            def output(*words):
                return self.run_program("rank", path, "--statistic", statistic, "--format", "json",
                                        *words).stdout
            first = output("--threads", 1)
            self.assertEqual(first, output("--threads", 3))
            self.assertNotEqual(first.split('"sam"')[1], output("--seed", 2).split('"sam"')[1])

    def test_limits_are_told(self):
        path = self.small()
        notices = self.run_program("rank", path, *WALD).stderr
        self.assertIn("below 25%", notices)
        self.assertIn("3 contrasts", notices)
        self.assertNotIn("no effect", notices)
        notices = self.run_program("rank", path, "--lambda", 1).stderr
        self.assertIn("--lambda has no effect", notices)

    def test_with_few_subjects_the_scaled_mb_answers_the_same_question(self):
        path = self.small("--conditions", 2)
        one, scaled = ("--conditions", "c02"), ("--statistic", "mb-scaled")
        for wald, default in ((one, one), ((), ()), (("--baseline", 0), ("--test", "response")),
                              (("--test", "paired"), ("--test", "paired")),
                              ((*one, "--times", "1,2", "--baseline", 7, "--nu", 3),
                               (*one, "--times", "1,2,7"))):
            result = self.json("rank", path, *WALD, *wald)
            floor = result["null_scores"]["least_q"]
            self.assertGreaterEqual(min(g["q_value"] for g in result["genes"]), floor - 1e-12)
            self.assertEqual({g["gene"]: g["mb_q_value"] for g in result["genes"]},
                             {g["gene"]: g["q_value"]
                              for g in self.json("rank", path, *scaled, *default)["genes"]}, wald)
        self.assertIn("with 3 + 3 subjects no q_value can be below 0.1; mb_q_value",
                      self.run_program("rank", path, *WALD).stderr)

    def test_that_answer_keeps_its_false_discovery_rate(self):
        shares, found = [], []
        for seed in range(1, 11):
            path = self.simulate("guo", "--genes", 1000, "--seed", seed)
            truth = read_table((self.folder / "sim.truth.tsv").read_text())
            changed = {row["gene"] for row in truth if row["changed"] == "1"}
            called = {row["gene"] for row in self.rows("rank", path, *WALD)
                      if float(row["mb_q_value"]) <= 0.05}
            shares.append(len(called - changed) / len(called))
            found.append(len(called & changed) / len(changed))
        self.assertLessEqual(sum(shares) / 10, 0.05)
        self.assertGreaterEqual(sum(found) / 10, 0.6)

    def test_there_is_no_such_answer_for_a_contrast_nor_need_with_eight_subjects(self):
        result = self.run_program("rank", self.small(), *WALD, "--contrast", "1,1,1")
        self.assertNotIn("mb_q_value", result.stdout)
        self.assertIn("--statistic auto tests the chosen --times", result.stderr)
        result = self.run_program("rank", self.small("--replicates", 8), *WALD)
        self.assertNotIn("mb_q_value", result.stdout + result.stderr)

    def test_impossible_calls_are_explained(self):
        call = ["rank", self.small(), *WALD]
        self.assert_refused([*call, "--lambda", 0], "singular", "raise --lambda")
        self.assert_refused([*call, "--lambda-rule", "determinant"], "--lambda-rule trace")
        self.assert_refused([*call, "--contrast", "1,-1"], "needs 3", "1, 2, 7", status=2)
        self.assert_refused([*call, "--baseline", 3], "no time 3", status=2)
        self.assert_refused([*call, "--baseline", "0,1"], "one time", status=2)
        self.assert_refused([*call, "--baseline", "none"], "--test zero", status=2)
        self.assert_refused([*call, "--times", 0], "compare with the baseline")
        alone = self.simulate("guo", "--replicates", 1, name="one.tsv")
        self.assert_refused(["rank", alone, *WALD], "needs replicates")

    def test_plots_are_written(self):
        path = self.small()
        for kind in ("sam", "null", "lambda"):
            self.run_program("plot", kind, path, "-o", f"{kind}.gp")
            self.assertIn("plot", (self.folder / f"{kind}.gp").read_text())

    def test_the_study_sets_its_results_beside_the_papers(self):
        result = self.json("study", "guo", "--runs", 1)
        self.assertEqual((len(result["table3"]), len(result["table4"])), (12, 14))
        first = result["table4"][0]
        self.assertEqual((first["called"], first["paper_true"]), (295, 165))
        self.assertTrue(120 < first["true"] <= 200)


if __name__ == "__main__":
    unittest.main()
