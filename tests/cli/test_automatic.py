"""What --statistic auto chooses and says, and what it keeps of earlier releases."""

import json
import random
import unittest

from support.program import SAMPLES, ProgramTest

COUNTS = SAMPLES / "rna-seq.tsv"


class Choice(ProgramTest):
    def course(self, replicates=5, times=5, spread=1.0, missing=0.0, subject=1.0, genes=600):
        """Null genes whose standard deviations are log-normal, and whose subjects have levels."""
        rng = random.Random(1)
        rows = [["gene"] + [f"t{t}_r{r + 1}" for r in range(replicates) for t in range(times)]]
        for gene in range(genes):
            sd = rng.lognormvariate(-1, spread)
            levels = [rng.gauss(8, subject * sd) for _ in range(replicates)]
            rows.append([f"g{gene}"] + ["NA" if rng.random() < missing else
                                        round(rng.gauss(level, sd), 4)
                                        for level in levels for _ in range(times)])
        return self.write("course.tsv", rows)

    def assert_chooses(self, statistic, reason, *words):
        result = self.run_program("rank", *words, "--format", "json")
        self.assertEqual(json.loads(result.stdout)["parameters"]["statistic"], statistic)
        self.assertRegex(result.stderr, f"auto chose {statistic}: .*{reason}")
        return result

    def test_separate_samples(self):
        for spread in (0, 1):
            result = self.assert_chooses("adaptive", "separate",
                                         self.course(spread=spread, subject=0))
            self.assertNotIn("warning", result.stderr)
        self.assert_chooses("adaptive", "separate", self.course(), "--subjects", "separate")

    def test_enough_subjects(self):
        for spread in (0, 1):
            result = self.assert_chooses("mb-scaled", "followed, and are enough",
                                         self.course(spread=spread))
            self.assertNotIn("warning", result.stderr)
        self.assert_chooses("mb-scaled", "followed", self.course(subject=0), "--subjects",
                            "followed")

    def test_few_subjects_with_one_covariance(self):
        for replicates in (3, 4):
            self.assert_chooses("adaptive", "too bold", self.course(replicates=replicates))

    def test_the_papers_model(self):
        for seed in range(1, 6):
            table = self.simulate("tai-speed", "--genes", 500, "--seed", seed, name=f"{seed}.tsv")
            result = self.assert_chooses("mb-scaled", "differ in how their times correlate", table)
            self.assertNotIn("warning", result.stderr)

    def test_several_conditions_get_a_test(self):
        table = self.simulate("tai-speed", "--genes", 300, "--conditions", 3)
        self.assert_chooses("mb-scaled", "followed", table)

    def test_incomplete_series(self):
        result = self.assert_chooses("adaptive", "incomplete series", self.course(missing=0.05))
        self.assertNotIn("left out", result.stderr)
        self.assertIn("left out", self.assert_chooses("mb-scaled", "",
                                                      self.course(missing=0.005)).stderr)
        self.assert_chooses("adaptive", "incomplete series", self.course(), "--exclude", "t1_r2")

    def test_too_little_for_a_covariance(self):
        self.assert_chooses("adaptive", "few replicates", self.course(replicates=2), "--subjects",
                            "followed")
        self.assert_chooses("adaptive", "one number", self.course(times=2), "--subjects",
                            "followed")
        self.assert_chooses("mb", "without replicates", self.course(replicates=1))

    def test_a_curve_where_most_times_have_one_sample(self):
        table = self.course(replicates=2, times=8, subject=0)
        for left_out, curve in (("567", "means"), ("34567", "spline")):
            names = ",".join(f"t{time}_r2" for time in left_out)
            self.assertEqual(self.json("rank", table, "--exclude", names)["parameters"]["curve"],
                             curve)

    def test_a_batch_that_cuts_across_the_subjects(self):
        cells = self.cells(self.course(spread=0))
        for crosses, statistic, reason in ((1, "adaptive", "batch"), (0, "mb-scaled", "followed")):
            rng = random.Random(2)
            rows = [[row[0]] + [round(float(value) + shift * ((i // 5 + crosses * i) % 5 < 2), 4)
                                for i, value in enumerate(row[1:])]
                    for row in cells[1:] for shift in [rng.gauss(0, 1.5)]]
            self.assert_chooses(statistic, reason, self.write("batch.tsv", cells[:1] + rows),
                                "--subjects", "followed")

    def test_the_published_knobs_ask_for_the_published_statistic(self):
        for knob in (["--nu", 4], ["--eta", 0.1], ["--robust"]):
            result = self.assert_chooses("mb", knob[0], self.course(), *knob)
            self.assertRegex(result.stderr, "warning: .*one scale.*--statistic mb-scaled")

    def test_genes_with_no_variance(self):
        table = self.simulate("tai-speed", "--genes", 2000)
        before = self.json("rank", table, "--statistic", "mb-scaled")["parameters"]["nu"]
        cells = self.cells(table)
        self.write(table.name, cells + [[f"zero{i}"] + [0] * 24 for i in range(20)])
        result = self.assert_chooses("mb-scaled", "followed", table)
        self.assertEqual(json.loads(result.stdout)["parameters"]["nu_scaled"], before)
        self.assertIn("warning: 20 genes have no variance",
                      self.run_program("rank", table, "--statistic", "mb").stderr)


class Keeps(ProgramTest):
    def test_the_published_values_stand_beside_those_in_use(self):
        auto, published, scaled = (self.json("rank", COUNTS, "--statistic", name)
                                   for name in ("auto", "mb", "mb-scaled"))
        self.assertLessEqual(set(published["parameters"]), set(auto["parameters"]))
        for key in ("nu", "eta", "prior_p"):
            self.assertEqual(auto["parameters"][key], published["parameters"][key])
            self.assertEqual(auto["parameters"][f"{key}_scaled"], scaled["parameters"][key])
        old = {gene["gene"]: gene for gene in published["genes"]}
        for gene, own in zip(auto["genes"], scaled["genes"]):
            timing = {key: gene[key] for key in ("half_time", "delay")}
            self.assertEqual(gene, {**own, **{key: old[own["gene"]][key] for key in ("t2", "mb")},
                                    **timing})
        self.assertEqual(list(auto["genes"][0])[:7],
                         ["rank", "gene", "score", "t2", "mb", "p_value", "q_value"])

    def test_the_scaled_mb_and_f_keep_their_places_beside_the_adaptive_test(self):
        old = ["rank", "gene", "score", "t2", "mb", "p_value", "q_value", "symbol"]
        summary, both = ["mean", "change", "peak_time"], ["p_linear", "p_cleaned"]
        words = ["rank", COUNTS, "--conditions", "wt"]
        auto, scaled = self.json(*words), self.json(*words, "--statistic", "mb-scaled")
        self.assertEqual(auto["parameters"]["statistic"], "adaptive")
        self.assertEqual(list(auto["genes"][0]),
                         old + ["t2_scaled", "mb_scaled"] + summary + ["f"] + both + ["half_time"])
        for key in ("nu", "eta", "prior_p"):
            self.assertEqual(auto["parameters"][f"{key}_scaled"], scaled["parameters"][key])
        for key in ("d0", "df2", "r"):
            self.assertEqual(auto["parameters"][key], scaled["parameters"][key])
        self.assertEqual(*({gene["gene"]: gene["mb_scaled"] for gene in result["genes"]}
                           for result in (auto, scaled)))
        self.assertEqual(list(self.rows(*words, "--curve", "spline")[0]),
                         old + ["f"] + summary + both + ["half_time"])

    def test_sweeps_and_comparisons_turn_the_knob_of_the_statistic_in_use(self):
        for words in (["sweep", COUNTS], ["compare", COUNTS, "--against", "nu=2"]):
            auto, named = self.json(*words), self.json(*words, "--statistic", "mb-scaled")
            self.assertEqual(named.pop("parameters")["nu"], auto["parameters"]["nu_scaled"])
            self.assertEqual(auto.pop("parameters")["nu"],
                             self.json("rank", COUNTS, "--statistic", "mb")["parameters"]["nu"])
            self.assertEqual(auto, named)

    def test_a_sweep_still_runs_where_auto_has_no_nu(self):
        table = self.simulate("tai-speed", "--genes", 200, "--replicates", 2)
        self.assertEqual(self.json("sweep", table), self.json("sweep", table, "--statistic", "mb"))

    def test_threads_change_nothing(self):
        self.assertEqual(*(self.run_program("rank", COUNTS, "--format", "json", "--threads",
                                            threads).stdout for threads in (1, 3)))

    def test_an_analysis_of_format_1_keeps_its_statistic_until_asked(self):
        self.run_program("save", COUNTS, "-o", "a.json")
        self.assertEqual(self.json("rank", "a.json"), self.json("rank", COUNTS))
        saved = json.loads((self.folder / "a.json").read_text())
        saved["settings"]["prior-p"] = 0.02
        self.write("a.json", json.dumps({**saved, "version": 1}))
        its_genes = "--min-count", 0
        self.assertEqual(self.json("rank", "a.json"),
                         self.json("rank", COUNTS, *its_genes, "--statistic", "mb"))
        self.assertIn("--statistic auto gives", self.run_program("rank", "a.json").stderr)
        self.assertEqual(self.json("rank", "a.json", "--statistic", "auto"),
                         self.json("rank", COUNTS, *its_genes))
        self.run_program("save", "a.json", "-o", "b.json")
        self.assertEqual(self.json("rank", "b.json")["parameters"]["statistic"], "mb")


if __name__ == "__main__":
    unittest.main()
