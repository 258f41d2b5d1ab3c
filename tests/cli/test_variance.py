"""The variance command, its plots, its models and its study."""

import json
import math
import random
import statistics
import unittest

from support.program import HOSTILE_NAMES, SAMPLES, ProgramTest, read_table

STUDY = SAMPLES / "conditions.tsv"
THREE = [STUDY, "--conditions", "c01,c02,c03"]


class VarianceTest(ProgramTest):
    def course(self, value, conditions=("a",), times=range(12), genes=40):
        """Writes value(gene, condition, time) as a table with its sheet."""
        samples = [(f"s{c}_{i}", name, time) for c, name in enumerate(conditions)
                   for i, time in enumerate(times)]
        self.write("own.samples.tsv", [["sample", "condition", "time"], *samples])
        rows = [[f"g{gene}", *(value(gene, name, time) for _, name, time in samples)]
                for gene in range(genes)]
        return self.write("own.tsv", [["gene", *(sample[0] for sample in samples)], *rows])


class Results(VarianceTest):
    def test_the_sample_is_what_simulate_writes(self):
        self.assertEqual(self.simulate("deng-study").read_bytes(), STUDY.read_bytes())

    def test_the_samples_classes_are_recovered(self):
        truth = read_table((SAMPLES / "conditions.truth.tsv").read_text())
        result = self.json("variance", STUDY)
        self.assertEqual([(c["name"], "ABCD"[c["class"] - 1]) for c in result["conditions"]],
                         [(row["condition"], row["class"]) for row in truth])
        self.assertEqual(result["knots"], [0.25, 0.5, 0.75])
        self.assertEqual(len(result["tests"]), 276)
        self.assertLessEqual({"a", "b", "chi2", "df", "p_wald", "p_flip"}, set(result["tests"][0]))
        self.assertEqual({test["df"] for test in result["tests"]}, {10})

    def test_a_bump_between_samples_brings_a_warning_whose_advice_holds(self):
        spreads = {0: 0.4, 15: 0.6, 30: 0.8, 60: 0.4, 120: 0.3, 180: 0.3}
        draws = random.Random(1)
        path = self.course(lambda _g, _c, time: draws.gauss(0, spreads[time]), times=spreads,
                           genes=3000)
        result = self.run_program("variance", path)
        self.assertRegex(result.stderr, r"warning: no sample shows the \w+ in σ.t. between \d+ "
                                        r"and \d+; go by the sampled times")
        joined = self.run_program("variance", path, "--degree", 1, "--knots",
                                  "0.083,0.167,0.333,0.667")
        self.assertNotIn("no sample shows", joined.stderr)
        for table, error in ((result.stdout, 0.15), (joined.stdout, 0.06)):
            for row, spread in zip(read_table(table), spreads.values()):
                self.assert_close(row["sd_normal"], spread, relative=error)
        self.assertNotIn("no sample shows", self.run_program("variance", *THREE).stderr)

    def test_known_sd_with_uneven_times_and_missing_cells(self):
        noise = random.Random(1)

        def value(gene, _, time):
            return "NA" if noise.random() < 0.1 else noise.gauss(time, math.exp(time / 10))
        path = self.course(value, times=[0, 1, 2, 4, 6, 7, 9, 12, 14, 15, 18, 20], genes=3000)
        result = self.json("variance", path, "--transform", "none")
        self.assertEqual(result["tests"], [])
        (only,) = result["conditions"]
        for time, sd in zip(only["time"], only["sd_normal"]):
            self.assert_close(sd, math.exp(time / 10), relative=0.06)
        self.assertIn("missing cells", self.run_program("variance", path).stderr)

    def test_chosen_genes_give_their_own_sample_sd_in_any_order(self):
        words = ["variance", STUDY, "--conditions", "c01", "--bandwidth", 1e-6, "--genes"]
        rows = self.rows(*words, "sim02,sim03,sim05,sim06,sim09")
        self.assertEqual(rows, self.rows(*words, "sim09,sim06,sim02,sim03,sim05"))
        cells = self.cells(STUDY)
        for column, row in enumerate(rows, 1):
            values = [float(cells[gene][column]) for gene in (2, 3, 5, 6, 9)]
            self.assert_close(row["sd_sample"], statistics.pstdev(values), relative=1e-8)

    def test_tables_agree_with_the_json(self):
        result = self.json("variance", *THREE)
        for table, key, field in (("fits", "conditions", "alpha"), ("tests", "tests", "p_flip"),
                                  ("tree", "tree", "distance")):
            rows = self.rows("variance", *THREE, "--table", table)
            self.assertEqual(len(rows), len(result[key]))
            for row, entry in zip(rows, result[key]):
                self.assert_close(row[field], entry[field], relative=1e-9)
        genes = self.rows("variance", *THREE, "--table", "genes")
        self.assert_close(sum(float(row["share"]) for row in genes), 3, absolute=1e-7)

    def test_threads_do_not_change_the_bytes(self):
        path = self.simulate("deng-study", "--genes", 2500, "--conditions", 3)
        one, four = (self.run_program("variance", path, "--format", "json", "--threads", n).stdout
                     for n in (1, 4))
        self.assertEqual(one, four)

    def test_bic_is_least_at_the_chosen_knots(self):
        def bic(knots):
            result = self.json("variance", STUDY, "--conditions", "c04", "--degree", 1,
                               "--knots", knots)
            return result["conditions"][0]["bic"]
        self.assertEqual(bic("bic"), min(map(bic, ["none", "0.5", "0.333,0.667", "0.25,0.5,0.75",
                                                   "0.2,0.4,0.6,0.8",
                                                   "0.167,0.333,0.5,0.667,0.833"])))

    def test_the_level_and_the_test_decide_the_classes(self):
        def classes(*words):
            return [c["class"] for c in self.json("variance", *THREE, *words)["conditions"]]
        self.assertEqual(classes(), [1, 2, 1])
        self.assertEqual(classes("--level", 1e-6, "--draws", 99), [1, 1, 1])
        self.assertEqual(classes("--level", 1e-6, "--draws", 99, "--compare", "wald"), [1, 2, 1])


class ManyConditions(VarianceTest):
    def test_stopping_early_keeps_small_p_values_and_the_classes(self):
        early, whole = self.json("variance", STUDY), self.json("variance", STUDY, "--draws", 11040)
        self.assertEqual(early["flip_draws"], 11040)
        self.assertEqual(early["conditions"], whole["conditions"])
        pairs = [(a["p_flip"], b["p_flip"]) for a, b in zip(early["tests"], whole["tests"])]
        self.assertTrue(any(stopped != full for stopped, full in pairs))
        for stopped, full in pairs:
            self.assert_close(stopped, full, relative=0.4 if full > 100 / 11041 else 0)
        self.assertEqual(early, self.json("variance", STUDY, "--threads", 3))

    def test_ten_conditions_get_every_draw(self):
        ten = ["variance", STUDY, "--table", "tests", "--conditions",
               ",".join(f"c{c:02}" for c in range(1, 11))]
        self.assertEqual(self.rows(*ten), self.rows(*ten, "--draws", 9999))


class Replicates(VarianceTest):
    def setUp(self):
        super().setUp()
        # c01 and c03 are repeats of one condition.
        self.data = self.simulate("deng-replicates", "--genes", 400, "--times", 8,
                                  "--conditions", 3)

    def classes(self, result):
        return [condition["class"] for condition in result["conditions"]]

    def test_replicates_decide_the_classes(self):
        result = self.json("variance", self.data)
        self.assertEqual(result["parameters"]["compare"], "replicates")
        self.assertEqual(self.classes(result), [1, 2, 1])
        self.assertEqual(result["tests"][1]["p_holm"], result["tests"][1]["p_replicates"])
        self.assertEqual(list(self.rows("variance", self.data, "--table", "tests")[0])[-2:],
                         ["p_holm", "p_replicates"])
        self.assertEqual(self.classes(self.json("variance", self.data, "--compare", "flip")),
                         [1, 2, 3])
        self.assertIn("warning: the flip test takes genes for replicates",
                      self.run_program("variance", self.data, "--compare", "flip").stderr)

    def test_only_pairs_without_replicates_get_the_flip_test(self):
        words = ["variance", self.data, "--exclude", "c02_*_r2,c02_*_r3"]
        result = self.json(*words)
        self.assertEqual([test["p_replicates"] is None for test in result["tests"]],
                         [True, False, True])
        self.assertEqual(self.classes(result), [1, 2, 1])
        self.assertIn("2 separated pairs have no replicates", self.run_program(*words).stderr)
        self.assert_refused([*words, "--compare", "replicates"], '"c01" and "c02"')

    def test_times_without_replicates_are_left_out_of_the_test(self):
        result = self.run_program("variance", self.data, "--exclude", "c02_t0_r2,c02_t0_r3")
        self.assertIn("in 2 pairs the replicate test uses only the times", result.stderr)
        self.assertIn("2 classes, by the replicate test", result.stderr)

    def test_each_replicate_is_listed_and_plotted(self):
        rows = self.rows("variance", self.data, "--table", "replicates", "--bandwidth", 1e-6)
        cells = self.cells(self.data)
        self.assertEqual(len(rows), 3 * 3 * 8)
        for column, row in enumerate(rows, 1):
            self.assertEqual(cells[0][column], "{condition}_t{time}_{replicate}".format(**row))
            sd = statistics.pstdev(float(r[column]) for r in cells[1:])
            self.assert_close(row["sd_sample"], sd, relative=1e-8)
        self.run_program("plot", "sigma", self.data, "-o", "sigma.svg")
        self.assertIn(">replicates<", (self.folder / "sigma.svg").read_text())

    def test_a_batch_is_taken_out(self):
        header, *rows = self.cells(self.data)
        late = [(i + i // 8) % 2 for i in range(len(header) - 1)]
        self.write("late.tsv", [header, *([row[0], *(float(cell) + is_late * (g % 11 - 5)
                                                     for cell, is_late in zip(row[1:], late))]
                                          for g, row in enumerate(rows))])
        sheet = self.cells(self.data.with_suffix(".samples.tsv"))
        self.write("late.samples.tsv", [[*row, day] for row, day in
                                        zip(sheet, ["day", *("ab"[is_late] for is_late in late)])])

        def first_sd(*words):
            rows = self.rows("variance", *words, "--gene-level", "mean", "--table", "replicates")
            return float(rows[0]["sd_sample"])
        self.assert_close(first_sd("late.tsv", "--adjust", "day"), first_sd(self.data),
                          relative=0.1)
        self.assertGreater(first_sd("late.tsv", "--adjust", "none"), 1.4)

    def test_an_analysis_of_format_1_keeps_the_flip_test(self):
        self.run_program("save", self.data, "-o", "old.json")
        saved = json.loads((self.folder / "old.json").read_text())
        del saved["settings"]["compare"]
        (self.folder / "old.json").write_text(json.dumps({**saved, "version": 1}))
        self.assertEqual(self.classes(self.json("variance", "old.json")), [1, 2, 3])
        self.assertEqual(self.classes(self.json("variance", "old.json", "--compare", "auto")),
                         [1, 2, 1])


class GeneLevels(VarianceTest):
    def setUp(self):
        super().setUp()
        noise = random.Random(4)
        baselines = [noise.gauss(8, 3) for _ in range(300)]
        self.data = self.course(lambda gene, _, t: noise.gauss(baselines[gene], 0.2 + t / 20),
                                genes=300)

    def test_the_batch_command_keeps_the_baselines_and_warns(self):
        self.assertRegex(self.run_program("variance", self.data).stderr,
                         r"warning: σ\(t\) is mostly the genes' baselines \(9\d%")
        self.assertEqual(self.json("variance", self.data)["parameters"]["gene_level"], "keep")
        self.assertNotIn("baselines", self.run_program("variance", *THREE).stderr)

    def test_the_spread_is_of_what_is_left(self):
        genes = [[float(cell) for cell in row[1:]] for row in self.cells(self.data)[1:]]
        for level, taken, first in (("mean", statistics.mean, 0), ("first", lambda g: g[0], 1)):
            rows = self.rows("variance", self.data, "--gene-level", level, "--bandwidth", 1e-6)
            self.assertEqual([int(row["time"]) for row in rows], list(range(first, 12)))
            for time, row in enumerate(rows, first):
                sd = statistics.pstdev(g[time] - taken(g) for g in genes)
                self.assert_close(row["sd_sample"], sd, relative=1e-8)

    def test_two_times_are_too_few(self):
        for level, phrase in (("mean", "mirror images"), ("first", "besides the one")):
            self.assert_refused(["variance", self.data, "--times", "0,5", "--gene-level", level],
                                phrase)


class Explanations(VarianceTest):
    def test_bad_knots(self):
        for knots, phrase in (("0.5,0.5", "coincide"), ("0.5,7", "outside the range"),
                              ("0", "outside the range"), ("half", "none, bic or auto")):
            self.assert_refused(["variance", *THREE, "--knots", knots], phrase, status=2)
        self.assert_refused(["variance", *THREE, "--degree", 1, "--knots", "0.501,0.502,0.503"],
                            "singular")
        self.assert_refused(["variance", *THREE, "--times", "0,1,2,3", "--degree", 4],
                            "more than the 4 times")

    def test_too_little_data(self):
        self.assert_refused(["variance", *THREE, "--times", 1], "at least 2 times")
        self.assert_refused(["variance", *THREE, "--genes", "sim01,sim02"], "at least 3")
        result = self.run_program("variance", STUDY, "--genes", "sim01,sim02,sim03,sim04,sim05")
        self.assertIn("cannot go below p = 0.062", result.stderr)

    def test_one_condition_has_no_pairs(self):
        for table in ("tests", "tree"):
            self.assertIn("only one condition", self.run_program(
                "variance", STUDY, "--conditions", "c01", "--table", table).stderr)

    def test_times_that_are_labels_are_shown_so_and_warned_of_once(self):
        draw = random.Random(6)
        names = [f"P0{subject}_V{visit}" for subject in (1, 2, 3) for visit in (1, 2, 3)]
        self.write("v.samples.tsv", [["sample", "subject", "visit"],
                                     *([name, *name.split("_")] for name in names)])
        path = self.write("v.tsv", [["gene", *names]] + [
            [f"g{gene}", *(draw.gauss(0, 1) for _ in names)] for gene in range(50)])
        result = self.run_program("variance", path, "--table", "replicates")
        self.assertEqual(["{replicate}_{time}".format(**row) for row in read_table(result.stdout)],
                         names)
        self.assertEqual(result.stderr.count("warning"), 1)

    def test_a_flat_mean(self):
        noise = random.Random(2)
        result = self.run_program("variance", self.course(lambda *_: noise.gauss(0, 1)),
                                  "--table", "fits")
        self.assertIn("α_W is not identified", result.stderr)
        self.assertEqual(read_table(result.stdout)[0]["status"], "flat")

    def test_a_curve_that_leaves_the_data(self):
        noise = random.Random(5)

        def value(gene, _, time):
            """Two genes make nearly all of the variance, and leave the mean at 0."""
            return (-1) ** (gene + time) * 500 if gene < 2 else noise.gauss(0, 1 + time)
        path = self.course(value, genes=100)
        result = self.run_program("variance", path, "--table", "fits", "--transform", "none")
        self.assertRegex(result.stderr, r"warning: the normal σ\(t\) leaves the data")
        self.assertEqual(read_table(result.stdout)[0]["status"], "leaves-data")
        self.assertEqual({row["status"] for row in self.rows("variance", STUDY, "--table", "fits")},
                         {"converged"})

    def test_a_tree_that_disagrees_with_the_classes(self):
        words = ["variance", *THREE, "--format", "json"]
        self.assertNotIn("the tree puts", self.run_program(*words).stderr)
        self.assertIn('"c01" and "c02" far apart, though they share a class',
                      self.run_program(*words, "--level", 1e-6, "--draws", 99).stderr)

    def test_no_convergence(self):
        self.assert_refused(["variance", self.course(lambda gene, *_: gene / 7)],
                            'condition "a" does not converge')


class Plots(VarianceTest):
    def test_the_distances_name_every_row_and_column(self):
        self.run_program("plot", "distances", STUDY, "-o", "distances.svg")
        picture = (self.folder / "distances.svg").read_text()
        self.assertEqual([picture.count(f">c{i:02}<") for i in range(1, 25)], [2] * 24)

    def test_every_plot_with_hostile_names(self):
        noise = random.Random(3)
        path = self.course(lambda _, __, time: noise.gauss(0, 1 + time), HOSTILE_NAMES)
        for kind in ("sigma", "sigma-overlay", "mu-w", "smoothed-mean", "distances", "dendrogram"):
            self.run_program("plot", kind, path, "-o", f"{kind}.svg")
            self.assertIn("</svg>", (self.folder / f"{kind}.svg").read_text())
        self.assertIn("1007_s_at", (self.folder / "dendrogram.svg").read_text())
        self.assertFalse((self.folder / "pwned").exists())

    def test_show_chooses_the_panels(self):
        self.run_program("plot", "sigma", *THREE, "--show", "c02", "-o", "one.svg")
        picture = (self.folder / "one.svg").read_text()
        self.assertEqual([name for name in ("c01", "c02") if f">{name}<" in picture], ["c02"])
        self.assert_refused(["plot", "dendrogram", STUDY, "--conditions", "c01", "-o", "x.svg"],
                            "only one")


class Simulations(VarianceTest):
    def test_log_squares_follow_each_model(self):
        # At u = 3/8 and 3/4, where W varies little.
        for model, column, mean in (("deng-1", 19, -0.125), ("deng-2", 10, -0.28125),
                                    ("deng-3", 19, -1)):
            cells = self.cells(self.simulate(model, "--genes", 2000))
            w = [math.log(float(row[column]) ** 2) for row in cells[1:]]
            self.assert_close(statistics.mean(w), mean, absolute=0.03)
            self.assert_close(statistics.variance(w), 0.2 * math.exp(2 * mean), relative=0.12)

    def test_variance_recovers_a_models_parameters_from_its_file(self):
        path = self.simulate("deng-3", "--genes", 2000)
        for fit in self.json("variance", path, "--degree", 5)["conditions"]:
            self.assert_close(fit["sigma2"], 0.2, absolute=0.02)
            self.assert_close(fit["alpha"], 2, absolute=0.05)
            self.assert_close(fit["rho"], 0.965, absolute=0.003)

    def test_the_study_repeats_the_papers_tables(self):
        result = self.json("study", "deng", "--runs", 20, "--genes", 40)
        for row in result["estimates"]:
            self.assert_close(row["alpha"], 2, absolute=0.15)
            self.assert_close(row["rho"], 0.965, absolute=0.01)
        self.assertTrue(all(row["wald"] > 0.9 for row in result["power"] if row["shift"] == 0.2))
        self.assertEqual(result["expression"][-1]["flip"], 1)


if __name__ == "__main__":
    unittest.main()
