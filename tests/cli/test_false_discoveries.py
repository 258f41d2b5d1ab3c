"""The false-discoveries command, its plots, its model and its studies."""

import random
import shutil
import statistics
import shlex
import unittest

from support.program import HOSTILE_NAMES, SAMPLES, ProgramTest

GROUPS = SAMPLES / "two-groups.tsv"
COURSE = SAMPLES / "time-course.tsv"
COMMAND = "false-discoveries"


class Results(ProgramTest):
    def table(self, name, *words):
        return self.rows(COMMAND, GROUPS, "--table", name, *words)

    def test_tables_and_sentence_agree_with_the_json(self):
        result = self.json(COMMAND, GROUPS)
        estimates = result["estimates"]
        adjusted = result["estimators"][3]
        self.assertIn(f"Of the {result['tail_count']} genes in the tail, about "
                      f"{estimates['adjusted']:.0f} are expected by chance (75% interval "
                      f"{adjusted['low_75']} to {adjusted['high_75']}); ignoring "
                      f"correlation would say {estimates['mean']:.0f}.",
                      self.run_program(COMMAND, GROUPS).stdout)
        distributions = self.table("distributions")
        for row in self.table("estimates"):
            key = row["estimator"]
            self.assert_close(row["false_discoveries"], estimates[key], relative=1e-8)
            self.assert_close(row["proportion"], estimates[key] / result["tail_count"], 1e-8)
            mean = sum(int(r["false_discoveries"]) * float(r[key]) for r in distributions)
            self.assert_close(mean, estimates[key], relative=1e-6)

    def test_the_sample_data_show_what_the_manual_says(self):
        truth = self.cells(SAMPLES / "two-groups.truth.tsv")
        null = {row[0] for row in truth[1:] if row[1] == "0"}
        false = sum(row["gene"] in null for row in self.table("genes"))
        self.assertEqual(false, 25)
        independent, _, third, adjusted = self.table("estimates")
        for row in (third, adjusted):
            self.assertTrue(int(row["low_75"]) <= false <= int(row["high_75"]))
        self.assertGreater(false, int(independent["high_75"]))

    def test_tail_genes_are_ranked_with_their_values_and_q(self):
        genes = self.table("genes", "--tail", "both")
        depths = [abs(float(row["z"])) for row in genes]
        self.assertEqual(depths, sorted(depths, reverse=True))
        self.assertGreaterEqual(depths[-1], 2.5)
        self.assertEqual(len(genes), self.json(COMMAND, GROUPS, "--tail", "both")["tail_count"])
        tested = len(self.cells(GROUPS)) - 1
        steps = [float(row["p_value"]) * tested / int(row["rank"]) for row in genes]
        self.assert_close(genes[4]["q_value"], min(steps[4:]), relative=1e-6)
        first = [float(value) for key, value in genes[0].items() if key.startswith("first_")]
        self.assert_close(genes[0]["mean_first"], statistics.mean(first), absolute=1e-6)

    def test_each_list_is_a_tail_that_meets_the_bound(self):
        words = ["--tail", "both", "--bound-share", 0.25, "--bound-risk", 0.2]
        rows = self.json(COMMAND, GROUPS, *words)["estimators"]
        for table, found in (("bounded", rows[2]), ("list", rows[3])):
            size = found["list_size"]
            self.assertEqual(len(self.table(table, *words)), size)
            result = self.json(COMMAND, GROUPS, "--tail", "both", "--delta",
                               found["list_delta"] + 1e-12)
            self.assertEqual(result["tail_count"], size)
            self.assertLessEqual(sum(row[found["estimator"]] for row in result["distributions"]
                                     if row["false_discoveries"] >= 0.25 * size), 0.2)

    def test_an_empty_list_says_why(self):
        result = self.run_program(COMMAND, self.simulate("deller", "--genes", 500), "--table",
                                  "list", "--alpha", "inf", "--bound-risk", 0.01)
        self.assertEqual(len(result.stdout.splitlines()), 1)
        self.assertIn("no list of top genes stays within", result.stderr)

    def test_swapping_the_groups_swaps_the_tails(self):
        right = self.json(COMMAND, GROUPS, "--tail", "right", "--delta", 2.5)
        for words in (["--conditions", "treated,control"], ["--first", "treated"]):
            left = self.json(COMMAND, GROUPS, *words)
            self.assertEqual(left["tail_count"], right["tail_count"])
            self.assert_close(left["estimates"]["third_order"], right["estimates"]["third_order"],
                              relative=1e-6)

    def test_threads_change_no_byte(self):
        path = self.simulate("deller", "--genes", 6000, "--replicates", 4)
        one, three = (self.run_program(COMMAND, path, "--format", "json", "--threads", n).stdout
                      for n in (1, 3))
        self.assertEqual(one, three)

    def test_an_unsound_estimate_gives_a_reason_and_no_number(self):
        words = [COMMAND, GROUPS, "--alpha", 2, "--delta", -3.5]
        self.assertIsNone(self.json(*words)["estimates"]["third_order"])
        result = self.run_program(*words)
        self.assertIn("raise --extent", result.stderr)
        self.assertRegex(result.stdout, "3rd order +too lopsided")
        self.assertIsNotNone(self.json(*words, "--extent", 60)["estimates"]["third_order"])

    def test_an_estimate_above_the_tail_count_is_flagged(self):
        self.assertNotIn("exceeds", self.run_program(COMMAND, GROUPS).stderr)
        words = [COMMAND, self.simulate("deller", "--seed", 2)]
        result = self.json(*words)
        self.assertGreater(result["estimates"]["adjusted"], result["tail_count"])
        self.assertIn("exceeds the tail count", self.run_program(*words).stderr)

    def test_extreme_settings_give_results_or_reasons(self):
        for words in (["--delta", -6], ["--alpha", "inf"], ["--alpha", 1e30], ["--alpha", 0.5],
                      ["--extent", 3], ["--center", 0.05, "--delta", -0.06],
                      ["--null-share", 0.01], ["--null-share", 0.7, "--alpha", 0.5],
                      ["--center", 2.4999999, "--tail", "both"]):
            with self.subTest(words=words):
                self.assertNotRegex(self.run_program(COMMAND, GROUPS, *words).stdout, "nan|NA")
                for kind in ("fc", "fc-adjusted"):
                    self.run_program("plot", kind, GROUPS, *words, "-o", "fc.gp")


class Adjusted(ProgramTest):
    def analyse(self, *words, model=()):
        """The JSON, and the true F."""
        path = self.simulate("deller", *model)
        null = {row[0] for row in self.cells(self.folder / "sim.truth.tsv") if row[1] == "0"}
        result = self.json(COMMAND, path, *words)
        return result, sum(row["gene"] in null for row in result["genes"])

    def test_changed_genes_are_not_taken_for_correlation(self):
        result, truth = self.analyse(model=["--changed", 0.1, "--replicates", 10])
        self.assert_close(result["null_share"], 0.9, absolute=3 * result["null_share_error"])
        errors = {key: abs(value - truth) for key, value in result["estimates"].items()}
        self.assertLess(errors["adjusted"], 0.65 * errors["third_order"])

    def test_the_null_share_moves_the_adjusted_estimate_alone(self):
        whole, part = (self.json(COMMAND, GROUPS, "--null-share", share) for share in (1, 0.85))
        self.assertLess(part["estimates"]["adjusted"], 0.85 * whole["estimates"]["adjusted"])
        for key in ("mean", "second_order", "third_order"):
            self.assertEqual(part["estimates"][key], whole["estimates"][key])
        self.assertEqual((part["null_share"], part["firmness"]), (0.85, "set_share"))
        self.assertEqual(whole["firmness"], "firm")

    def test_few_samples_with_changed_genes_give_no_firm_number(self):
        result, _ = self.analyse(model=["--changed", 0.2, "--replicates", 3, "--genes", 2000])
        self.assertIn(result["firmness"], ("few_samples", "thin_center"))
        self.assertRegex(result["summary"], r"up to \d+ .* no firm number")
        self.assertIn("warning: F is not firm",
                      self.run_program(COMMAND, self.folder / "sim.tsv", "--table", "genes").stderr)

    def test_a_list_that_only_the_paper_allows_is_marked(self):
        words = [COMMAND, self.simulate("deller", "--replicates", 3, "--changed", 0.01),
                 "--bound-share", 0.5]
        third, adjusted = self.json(*words)["estimators"][2:]
        self.assertGreater(third["list_size"], adjusted["list_size"])
        self.assertEqual((third["list_supported"], adjusted["list_supported"]), ("no", "yes"))
        self.assertRegex(self.run_program(*words).stdout, rf"3rd order.*\({third['list_size']}")
        self.assertIn(f"supports only {adjusted['list_size']};",
                      self.run_program(*words, "--table", "bounded").stderr)


class SubjectsAndBatches(ProgramTest):
    """Null genes, with a strong effect of each batch, in groups that share them unevenly."""

    def data(self, batches, column="batch", subjects="1234512345"):
        draw = random.Random(1)
        names = [f"s{i}" for i in range(10)]
        self.write("x.samples.tsv", [["sample", "condition", "replicate", column]] + [
            [name, "ab"[i // 5], subjects[i], batches[i]] for i, name in enumerate(names)])
        rows = []
        for gene in range(2000):
            effect = {batch: draw.gauss(0, 1) for batch in sorted(set(batches))}
            rows.append([f"g{gene}"] + [f"{effect[b] + draw.gauss(0, 1):.4f}" for b in batches])
        return [COMMAND, self.write("x.tsv", [["gene", *names]] + rows), "--transform", "none"]

    def test_p_values_stay_uniform_after_adjusting(self):
        words = self.data("xxxyzxyzzz") + ["--tail", "both", "--delta", 1.96]
        adjusted = self.json(*words)
        self.assertEqual(adjusted["df"], 6)
        self.assert_close(adjusted["tail_count"], 100, absolute=30)
        self.assert_close(adjusted["center_count"], 1365, absolute=63)
        self.assertEqual(self.json(*words, "--adjust", "none")["df"], 8)

    def test_pairing_is_the_t_test_of_the_differences(self):
        words = self.data("vwxyzvwxyz", column="note")
        self.assertIn("use --test paired", self.run_program(*words).stderr)
        result = self.json(*words, "--test", "paired")
        self.assertEqual((result["paired"], result["df"]), (True, 4))
        cells = self.cells(self.folder / "x.tsv")[1:]
        columns = [[float(row[s]) for row in cells] for s in range(1, 11)]
        top = result["genes"][0]
        scores = [(column[int(top["gene"][1:])] - statistics.mean(column))
                  / statistics.stdev(column) for column in columns]
        differences = [a - b for a, b in zip(scores[:5], scores[5:])]
        self.assert_close(top["t"], 5 ** 0.5 * statistics.mean(differences)
                          / statistics.stdev(differences), relative=1e-9)

    def test_a_sample_without_a_partner_is_left_out_and_named(self):
        words = self.data("x" * 10, subjects="1234512346") + ["--test", "paired"]
        self.assertEqual(self.json(*words)["df"], 3)
        self.assertIn("no partner in the other group: s4, s9", self.run_program(*words).stderr)
        self.assert_refused(self.data("x" * 10, subjects="1234512678") + ["--test", "paired"],
                            "share 2 subjects")

    def test_a_batch_that_cannot_be_used_is_refused_if_asked_for_and_else_warned_of(self):
        for batches, phrase in (("xxxxxyyyyy", "cannot be told"), ("abcdeabfgh", "too few")):
            words = self.data(batches)
            self.assert_refused(words + ["--adjust", "batch"], phrase)
            self.assertRegex(self.run_program(*words).stderr, f"warning: .*not adjusted.*{phrase}")


class Groups(ProgramTest):
    def test_a_time_course_compares_its_ends_unless_told(self):
        self.assertIn("comparing '@", self.run_program(COMMAND, COURSE, "--table", "genes").stderr)
        times = sorted({row[-2] for row in self.cells(SAMPLES / "time-course.samples.tsv")[1:]},
                       key=float)
        early, late = times[1], times[2]
        self.assertEqual(
            self.rows(COMMAND, COURSE, "--table", "genes", "--times", f"{early},{late}"),
            self.rows(COMMAND, COURSE, "--table", "genes", "--first", f"@{early}",
                      "--second", f"@{late}"))
        pooled = self.run_program(COMMAND, COURSE, "--first", f"@{early},@{late}")
        self.assertIn("(6 samples)", pooled.stdout)
        self.assertIn("pools several", pooled.stderr)

    def test_the_default_groups_are_ones_that_have_replicates(self):
        cells = [("untreated", 0, 3), ("mock", 2, 3), ("mock", 6, 3), ("drug", 2, 3),
                 ("drug", 6, 3), ("drug", 24, 1)]
        samples = [(f"{name}{time}_{i}", name, time) for name, time, count in cells
                   for i in range(count)]
        self.write("x.samples.tsv", [["sample", "condition", "time"], *samples])
        draw = random.Random(1)
        path = self.write("x.tsv", [["gene", *(sample[0] for sample in samples)]] + [
            [f"g{gene}", *(draw.gauss(8, 1) for _ in samples)] for gene in range(100)])
        for conditions, first, second in (("untreated,mock,drug", "mock@6", "drug@6"),
                                          ("untreated,drug", "untreated@0", "drug@6"),
                                          ("drug", "drug@2", "drug@6")):
            told = self.run_program(COMMAND, path, "--conditions", conditions, "--table", "genes")
            self.assertIn(f"comparing '{first}' with '{second}'", told.stderr)

    def test_small_groups_get_a_corrected_alpha(self):
        result = self.json(COMMAND, COURSE)
        self.assertGreater(result["corrected_alpha"], 1.5 * result["alpha"])
        self.assertIn(f"estimate uses {result['corrected_alpha']:.3g}",
                      self.run_program(COMMAND, COURSE, "--table", "moments").stderr)

    def test_wrong_calls_are_explained(self):
        for words, phrase in ((["--center", 2.6], "narrow the centre"),
                              (["--delta", 2.5], "--tail right"),
                              (["--first", "sick"], "choose from control, treated"),
                              (["--first", "4"], "write @4"),
                              (["--first", "control@"], "needs a time"),
                              (["--first", "control@3"], "no times"),
                              (["--first", "control", "--second", "control"], "is in both")):
            self.assert_refused([COMMAND, GROUPS, *words], phrase, status=2)

    def test_data_without_two_groups_are_explained(self):
        self.assert_refused([COMMAND, GROUPS, "--conditions", "control"], "needs two groups")
        path = self.simulate("deller", "--genes", 50, "--replicates", 1)
        self.assert_refused([COMMAND, path], "no replicates", "--statistic variance")
        self.assert_refused([COMMAND, path, "--first", "control"], "has 1 sample")

    def test_without_replicates_the_named_remedy_works(self):
        for conditions in (1, 3):
            path = self.simulate("tai-speed", "--genes", 100, "--replicates", 1, "--conditions",
                                 conditions)
            remedy = self.run_program(COMMAND, path, status=1).stderr.partition("as with ")[2]
            result = self.run_program(COMMAND, path, *shlex.split(remedy), "--table", "moments")
            self.assertIn("pools several conditions or times", result.stderr)

    def test_missing_cells_and_flat_genes_are_left_out_and_named(self):
        path = self.simulate("deller", "--genes", 300)
        cells = self.cells(path)
        cells[1][3] = "NA"
        cells[2][1:] = ["7"] * (len(cells[2]) - 1)
        self.write(path.name, cells)
        self.assertEqual(self.json(COMMAND, path)["tested"], 298)
        notices = self.run_program(COMMAND, path).stderr
        self.assertIn("missing cell in the two groups ('sim001')", notices)
        self.assertIn("no variance within the two groups ('sim002')", notices)

    def test_any_name_can_be_a_condition(self):
        path = self.simulate("deller", "--genes", 300)
        sheet = self.cells(self.folder / "sim.samples.tsv")
        names = {"control": "a,b@1", "treated": HOSTILE_NAMES[3]}
        self.write("sim.samples.tsv", [[names.get(cell, cell) for cell in row] for row in sheet])
        result = self.run_program(COMMAND, path)
        self.assertIn("a,b@1 (8 samples)", result.stdout)
        self.assertNotIn("\x1b", result.stdout + result.stderr)


class PlotsAndStudies(ProgramTest):
    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_plots_carry_their_parts(self):
        parts = {"fc-z": "N(0,1)", "fc-correlations": "without noise", "fc-joint": "observed C",
                 "fc-conditional": "ignoring correlation"}
        for kind in ("fc", *parts):
            self.run_program("plot", kind, GROUPS, "-o", f"{kind}.svg")
            picture = (self.folder / f"{kind}.svg").read_text()
            for owner, part in parts.items():
                self.assertEqual(part in picture, kind in ("fc", owner))

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_the_plots_lead_with_the_adjusted_estimate(self):
        row = self.json(COMMAND, GROUPS)["estimators"][3]
        for kind in ("fc-adjusted", "fc", "fc-conditional"):
            self.run_program("plot", kind, GROUPS, "-o", "fc.svg")
            picture = (self.folder / "fc.svg").read_text()
            self.assertIn(f"adjusted F = {row['false_discoveries']:.0f} ({row['low_75']} to",
                          picture)
            self.assertEqual("null genes" in picture, kind == "fc-adjusted")

    def test_the_model_has_two_groups_only(self):
        self.assert_refused(["simulate", "deller", "--times", 4, "-o", "x.tsv"], "two conditions",
                            status=2)

    def test_the_error_study_has_a_row_for_each_model_and_delta(self):
        rows = self.rows("study", "deller", "--runs", 2, "--genes", 400)
        self.assertEqual([(row["kappa"], row["delta"]) for row in rows if row["changed"] == "0"],
                         [(kappa, delta) for kappa in "123" for delta in ("-2", "-2.5")])
        for row in rows:
            self.assertGreaterEqual(float(row["rmse_mean"]), abs(float(row["bias_mean"])))

    def test_the_adjusted_study_has_every_cell_and_the_gain(self):
        rows = self.rows("study", "deller-adjusted", "--runs", 6, "--genes", 1000)
        self.assertEqual([(row["changed"], row["genes"], row["group_size"]) for row in rows],
                         [(changed, genes, size) for changed in ("0", "0.1")
                          for genes in ("independent", "correlated") for size in ("3", "5", "10")])
        adjusted, third = (sum(float(row[key]) for row in rows[6:] if row["group_size"] != "3")
                           for key in ("rmse_adjusted", "rmse_third_order"))
        self.assertLess(adjusted, 0.65 * third)

    def test_the_sweep_accounts_for_every_setting(self):
        ends = ["sound", "too_skewed", "not_converged", "center_outside", "mass_on_edge"]
        last = self.rows("study", "deller-sweep", "--runs", 20, "--table", "default")[-1]
        self.assertEqual(sum(int(last[end]) for end in ends), 20)


if __name__ == "__main__":
    unittest.main()
