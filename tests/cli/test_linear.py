"""The linear model on simulated experiments: batches, curves, baselines, and `changes`."""

import math
import random
import re
import statistics
import unittest

from support.figure import half_widths
from support.program import ROOT, ProgramTest, read_table

TIMES = 0, 2, 6, 12


def grid(conditions=("wt",), times=TIMES, replicates=3):
    return [{"condition": condition, "time": time, "replicate": f"r{replicate}"}
            for condition in conditions for time in times for replicate in range(replicates)]


def with_column(samples, name, value):
    return [{**sample, name: value(sample)} for sample in samples]


def late_batch(sample):
    """Partly aligned with time."""
    return "B" if TIMES.index(sample["time"]) + int(sample["replicate"][1]) > 2 else "A"


class Experiment(ProgramTest):
    def table(self, samples, effect=lambda gene, sample: 0, genes=300, carried=0.0):
        """Noise of SD 0.2 about 8, of which a share is carried from each sample to the next."""
        generator = random.Random(1)
        names = [f"s{index:02}" for index in range(len(samples))]
        self.write("x.samples.tsv", [["sample", *samples[0]]] + [
            [name, *sample.values()] for name, sample in zip(names, samples)])
        self.samples, self.values = samples, {}
        for gene in range(genes):
            noise, row = generator.gauss(0, 0.2), []
            for sample in samples:
                noise = carried * noise + math.sqrt(1 - carried ** 2) * generator.gauss(0, 0.2)
                row.append(round(8 + effect(gene, sample) + noise, 6))
            self.values[f"g{gene}"] = row
        return self.write("x.tsv", [["gene", *names], *([g, *v] for g, v in self.values.items())])

    def mean(self, gene, **facts):
        return statistics.mean(value for value, sample in zip(self.values[gene], self.samples)
                               if facts.items() <= sample.items())

    def called(self, *words):
        return {int(gene["gene"][1:]) for gene in self.json("rank", *words)["genes"]
                if gene["q_value"] <= 0.05}

    def assert_finds(self, true, *words):
        called = self.called(*words)
        self.assertLessEqual(set(true), called)
        self.assertLessEqual(len(called), len(true) + 5)

    def said(self, *words):
        return self.run_program(*words).stderr


class Adjusting(Experiment):
    def batched(self, batch=late_batch, name="batch"):
        """Genes 0 to 19 change, and the batch shifts 100 to 299."""
        return self.table(with_column(grid(), name, batch), lambda gene, sample: (
            (gene < 20) * sample["time"] / 4 + (gene >= 100) * (sample[name] == "B") * 3))

    def test_a_batch_is_adjusted_for_by_default(self):
        path = self.batched()
        self.assert_finds(range(20), path)
        self.assertIn("adjusted for batch (a factor of 2 levels)", self.said("rank", path))
        for words, change in (([], 0), (["--adjust", "none"], 3)):
            gene, = self.json("rank", path, "--only", "g200", *words)["genes"]
            self.assert_close(gene["change"], change, absolute=0.6)
        self.assertEqual(self.json("rank", path)["parameters"]["adjusted_for"], "batch")

    def test_an_older_statistic_keeps_its_values_and_warns(self):
        def own_columns(table):
            """Beside the Wald score stand the scaled MB's p and q, and those are adjusted."""
            return [{key: cell for key, cell in row.items()
                     if key not in ("mb_p_value", "mb_q_value")} for row in read_table(table)]

        path = self.batched()
        for statistic in ("mb", "f", "moderated-f", "variance", "wald"):
            words = "rank", path, "--statistic", statistic
            plain, quiet = self.run_program(*words), self.run_program(*words, "--adjust", "none")
            self.assertEqual(own_columns(plain.stdout), own_columns(quiet.stdout))
            self.assertIn("not adjusted for the column 'batch'", plain.stderr)
            self.assertNotIn("not adjusted", quiet.stderr)
            top = self.rows(*words, "--adjust", "batch", "--top", 10)
            self.assertEqual([row["gene"] for row in top if int(row["gene"][1:]) >= 20], [])

    def test_adjusted_values_are_the_data_less_the_fitted_batch(self):
        path = self.batched()
        cells = {time: [[value for value, sample in zip(self.values["g200"], self.samples)
                         if (sample["time"], sample["batch"]) == (time, batch)] for batch in "AB"]
                 for time in TIMES}
        mixed = [(len(a) * len(b) / 3, statistics.mean(b) - statistics.mean(a))
                 for a, b in cells.values() if a and b]
        shift = sum(weight * gap for weight, gap in mixed) / sum(weight for weight, _ in mixed)
        adjusted = [value for a, b in cells.values() for value in a + [x - shift for x in b]]
        gene, = self.json("rank", path, "--statistic", "variance", "--adjust", "batch",
                          "--subjects", "none", "--only", "g200")["genes"]
        self.assert_close(gene["score"], statistics.variance(adjusted), 1e-9)
        self.assert_close(gene["mean"], self.mean("g200"), 1e-12)

    def test_other_commands_take_the_adjusted_values_and_say_so(self):
        path = self.batched()
        mixed = ["false-discoveries", "--first", "@2", "--second", "@6"]
        for words in (["patterns"], ["variance"], mixed):
            adjusted = self.run_program(*words, path)
            self.assertRegex(adjusted.stderr, "(?<!not )adjusted for '?batch")
            self.assertNotEqual(adjusted.stdout,
                                self.run_program(*words, path, "--adjust", "none").stdout)
        # The first time is all of one batch, and the last all of the other.
        self.assertIn("not adjusted for 'batch'", self.said("false-discoveries", path))
        self.assertEqual(self.json(*mixed, path)["parameters"]["adjust"], "batch")

    def test_a_measurement_gets_a_slope_and_counted_groups_a_factor(self):
        ages = iter([31, 45, 22, 60, 38, 52, 27, 66, 41, 35, 58, 49])
        samples = with_column(grid(), "age", lambda sample: next(ages))
        samples = with_column(samples, "shelf", lambda sample: sample["age"] % 3 + 1)
        path = self.table(samples,
                          lambda gene, sample: sample["age"] / 9 + (gene < 20) * sample["time"])
        self.assertIn("age (a measurement, with a slope), shelf (a factor of 3 levels)",
                      self.said("rank", path, "--adjust", "age,shelf"))
        self.assert_finds(range(20), path, "--adjust", "age")

    def test_a_confounded_batch_is_named_and_left_out_or_refused(self):
        path = self.batched(lambda sample: "AB"[sample["time"] > 2])
        result = self.run_program("rank", path)
        self.assertIn("warning: 'batch' cannot be told from time", result.stderr)
        self.assertEqual(result.stdout, self.run_program("rank", path, "--adjust", "none",
                                                         "--curve", "means").stdout)
        self.assert_refused(["rank", path, "--adjust", "batch"], "cannot be told from time",
                            "--times", "--adjust none")
        self.assert_finds(range(20), path, "--adjust", "batch", "--times", "6,12")

    def test_naming_another_column_warns_that_the_batch_is_dropped(self):
        samples = with_column(with_column(grid(), "batch", late_batch), "sex",
                              lambda sample: "MF"[sample["replicate"] == "r1"])
        path = self.table(samples)
        self.assertRegex(self.said("rank", path, "--adjust", "sex"),
                         "warning: --adjust does not name 'batch'.* --adjust batch,sex\n")
        for columns in ("batch,sex", "none"):
            self.assertNotIn("warning", self.said("rank", path, "--adjust", columns))

    def test_an_unknown_column_is_answered_with_the_known_ones(self):
        path = self.batched(name="run")
        self.assert_refused(["rank", path, "--adjust", "rnu"], "no column 'rnu'",
                            "choose from run, replicate", status=2)
        self.assert_finds(range(20), path, "--adjust", "run")
        self.assertIn("replicate (a factor of 3", self.said("rank", path, "--adjust", "replicate"))

    def test_a_column_with_gaps_names_the_samples_to_exclude(self):
        path = self.batched(
            lambda s: "" if (s["time"], s["replicate"]) == (0, "r1") else late_batch(s))
        self.assertIn("warning: 'batch' has no value for s01", self.said("rank", path))
        self.assert_refused(["rank", path, "--adjust", "batch"], "s01", "--exclude")
        self.assert_finds(range(20), path, "--adjust", "batch", "--exclude", "s01")

    def test_an_analysis_saved_by_the_first_release_stays_unadjusted(self):
        path = self.batched()
        self.run_program("save", path, "-o", "new.json")
        text = (self.folder / "new.json").read_text()
        self.assertIn("adjusted for batch", self.said("variance", "new.json"))
        old, count = re.subn(r'"version": \d+', '"version": 1', text)
        self.assertEqual(count, 1)
        self.write("old.json", old)
        result = self.run_program("variance", "old.json")
        self.assertIn("not adjusted for the column 'batch'", result.stderr)
        self.assertEqual(result.stdout,
                         self.run_program("variance", path, "--adjust", "none").stdout)


class Designs(Experiment):
    def test_an_interaction_is_a_difference_of_differences(self):
        names = "wt mock", "wt drug", "ko mock", "ko drug"
        path = self.table(grid(names), lambda gene, sample: (
            2 * (gene < 20) * (sample["condition"] == "ko drug")
            + 2 * (gene >= 100) * sample["condition"].startswith("ko")))
        self.assert_finds(range(20), path, "--difference", "1,-1,-1,1")
        self.assert_refused(["rank", path, "--difference", "1,-1"], "4 weights", ", ".join(names),
                            status=2)
        self.assertIn("do not add up to 0", self.said("rank", path, "--difference", "1,1,1,-1"))

    def test_a_shared_baseline_serves_each_condition_and_counts_once(self):
        path = self.stepped()
        self.assertIn("only 'none' has time 0", self.said("rank", path, "--conditions", "drug"))
        self.assert_finds(range(20), path, "--conditions", "drug")
        large = self.rows("rank", path, "--conditions", "drug", "--min-change", 1)
        self.assertEqual(len(large), 20)
        self.assertLess(len(self.called(path, "--conditions", "drug", "--times", "2,6,12")), 5)
        self.assert_finds(range(20), path)
        self.assertEqual(self.json("rank", path)["parameters"]["test"], "two-sample")
        rows = self.rows("changes", path, "--only", "g0", "--subjects", "none")
        self.assertEqual([row["time"] for row in rows], ["2", "6", "12"])
        self.assert_close(rows[0]["change"], self.mean("g0", condition="mock", time=2)
                          - self.mean("g0", condition="drug", time=2), 1e-8)

    def stepped(self):
        """Genes 0 to 19 rise at once under the drug, and stay up."""
        return self.table(grid(["none"], [0]) + grid(["mock", "drug"], TIMES[1:]),
                          lambda gene, sample: 2 * (gene < 20) * (sample["condition"] == "drug"))

    def test_a_shared_baseline_is_no_condition_to_any_test(self):
        path = self.stepped()
        self.assert_finds(range(20), path, "--test", "two-sample")
        self.assert_finds(range(20), path, "--test", "paired")
        self.assert_finds(range(20), path, "--conditions", "none,drug", "--test", "constant")
        self.assertIn("time, averaged over the conditions",
                      self.said("rank", path, "--test", "constant"))

    def test_times_without_the_baseline_leave_its_condition_out(self):
        words = "rank", self.stepped(), "--times", "2,6,12"
        result = self.run_program(*words)
        self.assertIn("'none' is left out", result.stderr)
        self.assertEqual(result.stdout,
                         self.run_program(*words, "--conditions", "mock,drug").stdout)
        self.assert_refused([*words, "--conditions", "none,drug"], "no sample at the chosen times")

    def test_patterns_start_from_a_shared_baseline(self):
        path = self.stepped()
        drug, mock = ([self.mean("g0", condition=condition, time=time) for time in TIMES[1:]]
                      for condition in ("drug", "mock"))
        course = [self.mean("g0", condition="none"), *drug]
        apart = max(abs(a - b) for a, b in zip(drug, mock))
        for words, size in ((["--conditions", "drug"], max(course) - min(course)),
                            (["--conditions", "none,drug"], max(course) - min(course)),
                            (["--test", "two-sample"], apart)):
            gene, = self.rows("patterns", path, "--only", "g0", *words)
            self.assert_close(gene["change"], size, 1e-8)

    def test_excluding_a_conditions_own_baseline_borrows_no_other(self):
        path = self.table(grid(["wt", "ko"]),
                          lambda gene, sample: 2 * (gene < 20) * (sample["condition"] == "ko"))
        words = path, "--exclude", "s00,s01,s02"
        self.assertLess(len(self.called(*words, "--conditions", "wt")), 3)
        self.assertIn("not compared at time 0", self.said("rank", *words))

    def test_a_condition_that_only_began_earlier_lends_no_baseline(self):
        path = self.table(grid(["a"], [0, 2, 4, 6]) + grid(["b"], [1, 3, 5, 7]))
        self.assertNotIn("baseline", self.said("rank", path))

    def test_labels_that_stay_at_one_time_are_pairs(self):
        samples = [{**s, "replicate": f"m{s['time']}{s['replicate']}"} for s in grid(["in", "ip"])]
        path = self.table(samples, lambda gene, sample: (
            random.Random(f"{gene}{sample['replicate']}").gauss(0, 2)
            + (gene < 20) * (sample["condition"] == "ip")))
        self.assert_finds(range(20), path)
        self.assert_finds(range(20), path, "--test", "paired", "--subjects", "fixed")
        self.assertLess(len(self.called(path, "--subjects", "none")), 5)

    def test_times_that_are_not_compared_are_named(self):
        path = self.table(grid(["a"]) + grid(["b"], [0, 2, 6, 24]))
        self.assertIn("not compared at times 12, 24", self.said("rank", path))
        self.assertIn("2 times are left out", self.said("changes", path))
        self.assertNotIn("not compared", self.said("rank", path, "--curve", "spline"))

    def test_fixed_subjects_that_hide_the_conditions_are_refused(self):
        path = self.table(grid(["a", "b"]))
        self.assert_refused(["rank", path, "--subjects", "fixed"], "--subjects random")
        self.assertIn("rho", self.json("rank", path, "--subjects", "random")["parameters"])

    def test_the_zero_test_takes_its_null_mean(self):
        path = self.table(grid(), lambda gene, sample: gene < 20)
        self.assert_finds(range(20), path, "--statistic", "linear", "--test", "zero",
                          "--null-mean", 8)

    def test_threads_do_not_change_the_result(self):
        words = "changes", ROOT / "sample-data" / "rna-seq.tsv", "--format", "json", "--threads"
        self.assertEqual(self.run_program(*words, 1).stdout, self.run_program(*words, 3).stdout)


class Curves(Experiment):
    def unreplicated(self, **options):
        return self.table(grid(times=range(0, 40, 2), replicates=1),
                          lambda gene, sample: (gene < 20) * sample["time"] / 10, **options)

    def test_a_series_without_replicates_is_tested_with_a_caveat(self):
        path = self.unreplicated()
        self.assert_finds(range(20), path)
        said = self.said("rank", path)
        self.assertIn("successive samples are independent", said)
        self.assertNotIn("warning", said)
        self.assert_refused(["rank", path, "--curve", "means"], "--curve spline")

    def test_correlated_errors_are_warned_of_and_the_remedy_holds_the_level(self):
        path = self.unreplicated(carried=0.3, genes=2000)
        self.assertRegex(self.said("rank", path), "warning: successive .* --subjects random")
        for words, low, high in (([], 0.15, 0.4), (["--subjects", "random"], 0.03, 0.07)):
            genes = self.json("rank", path, *words)["genes"][20:]
            self.assertTrue(low < statistics.mean(g["p_value"] < 0.05 for g in genes) < high)

    def test_conditions_at_different_times_are_compared_as_curves(self):
        path = self.table(grid(["a"], [0, 2, 4, 8, 20]) + grid(["b"], [0, 3, 5, 7, 22]),
                          lambda gene, sample: sample["time"] / 5 * (
                              1 + (gene < 20) * (sample["condition"] == "b")))
        self.assert_finds(range(20), path)
        self.assertIn("warning: the profiles show only the 1 of 9", self.said("patterns", path))
        gene, = self.json("rank", path, "--only", "g0")["genes"]
        self.assertEqual(gene["peak_time"], 20)
        self.assert_close(gene["change"], -4, absolute=0.5)

    def test_the_largest_change_is_not_read_beyond_a_genes_last_value(self):
        times = range(0, 40, 2)
        path = self.unreplicated()
        rising = [8 + time / 10 if time <= 30 else "NA" for time in times]
        path.write_text(path.read_text() + "\t".join(map(str, ["cut", *rising])) + "\n")
        gene, = self.json("rank", path, "--only", "cut")["genes"]
        self.assertEqual(gene["peak_time"], 30)
        self.assert_close(gene["change"], 3, 1e-8)

    def test_a_constant_gene_changes_by_exactly_nothing(self):
        path = self.unreplicated()
        path.write_text(path.read_text() + "flat" + "\t5.3" * 20 + "\n")
        self.assertEqual({row["change"] for row in self.rows("changes", path, "--only", "flat")},
                         {"0"})

    def test_knots_that_the_times_cannot_bear_are_refused(self):
        path = self.table(grid(times=[0, 1, 2, 3, 100]))
        self.assert_refused(["rank", path, "--curve-knots", "0.2,0.4,0.6,0.8"], "at most 3 knots")
        self.assert_refused(["rank", path, "--curve-knots", "0.4,0.6,0.8"], "--curve-knots auto")
        self.assert_refused(["rank", path, "--curve-knots", "12"], "shares of the time", status=2)
        for knots in ("auto", "none", "0.01,0.02,0.03"):
            result = self.json("rank", path, "--curve", "spline", "--curve-knots", knots,
                               "--time-axis", "linear")
            self.assertEqual(result["parameters"]["curve_knots"],
                             "0.02" if knots == "auto" else knots)

    def rhythmic(self):
        return self.table(grid(times=range(0, 24, 4)), lambda gene, sample: (
            (gene < 24) * 3 * math.cos(2 * math.pi * (sample["time"] - gene - 0.5) / 24)))

    def test_a_rhythm_has_its_amplitude_and_the_time_of_its_peak(self):
        path = self.rhythmic()
        self.assert_finds(range(24), path, "--period", 24)
        for gene in self.json("rank", path, "--period", 24, "--top", 24)["genes"]:
            self.assert_close(gene["amplitude"], 3, absolute=0.25)
            self.assert_close(gene["phase"], int(gene["gene"][1:]) + 0.5, absolute=0.3)

    def test_a_period_that_the_times_cannot_show_is_refused(self):
        path = self.rhythmic()
        self.assert_refused(["rank", path, "--curve", "rhythm"], "--period 24", status=2)
        self.assert_refused(["rank", path, "--period", 8], "three distinct points", "--curve means")
        self.assert_finds(range(24), path, "--period", 48, "--curve", "spline")


class Changes(Experiment):
    def peaked(self, conditions=("wt",)):
        """In the first condition, genes 0 to 9 rise at time 6 and 10 to 14 fall at time 2."""
        return self.table(grid(conditions), lambda gene, s: (s["condition"] == conditions[0]) * (
            3 * (gene < 10) * (s["time"] == 6) - 3 * (10 <= gene < 15) * (s["time"] == 2)))

    def test_each_time_is_compared_with_the_baseline(self):
        path = self.peaked()
        for words, baseline in (([], 0), (["--baseline", 6], 6)):
            rows = self.json("changes", path, *words)["changes"]
            self.assertEqual(len(rows), 900)
            for row in rows:
                self.assert_close(row["change"], self.mean(row["gene"], time=row["time"])
                                  - self.mean(row["gene"], time=baseline), absolute=1e-9)
                self.assertEqual(row["p_value"] < 0.05, row["low"] * row["high"] > 0)

    def test_the_counts_are_of_the_rows_that_pass(self):
        path = self.peaked()
        limits = "--max-q", 0.01, "--min-change", 1
        self.assertEqual([list(row.values()) for row in
                          self.rows("changes", path, "--table", "counts", *limits)],
                         [["2", "0", "5"], ["6", "10", "0"], ["12", "0", "0"]])
        self.assertEqual(len(self.rows("changes", path, *limits)), 15)

    def test_several_conditions_are_each_taken_from_the_first(self):
        rows = self.rows("changes", self.peaked(("a", "b", "c")), "--only", "g0", "--times", "6")
        self.assertEqual([row["comparison"] for row in rows], ["a − b", "a − c"])
        self.assert_close(rows[1]["change"], self.mean("g0", condition="a", time=6)
                          - self.mean("g0", condition="c", time=6), 1e-8)

    def test_rank_has_the_mean_and_the_largest_change_under_any_statistic(self):
        path = self.peaked()
        for statistic in ("auto", "linear", "mb", "wald", "variance"):
            rows = {row["gene"]: row for row in self.rows("rank", path, "--statistic", statistic)}
            last = ["mean", "change", "peak_time"]
            last += {"wald": ["mb_p_value", "mb_q_value"],
                     "auto": ["f", "p_linear", "p_cleaned"]}.get(statistic, [])
            columns = list(rows["g0"])
            self.assertIn(columns[columns.index("mean"):], (last, [*last, "half_time"]))
            for gene, time in (("g0", 6), ("g12", 2)):
                self.assert_close(rows[gene]["mean"], self.mean(gene), 1e-8)
                self.assert_close(rows[gene]["change"],
                                  self.mean(gene, time=time) - self.mean(gene, time=0), 1e-8)
                self.assert_close(rows[gene]["peak_time"], time)

    def script(self, *words):
        """gnuplot's script, with its texts read back."""
        self.run_program("plot", *words, "-o", "out.gp")
        return re.sub(rb"\\([0-7]{3})", lambda code: bytes([int(code[1], 8)]),
                      (self.folder / "out.gp").read_bytes()).decode()

    def test_the_plots_count_the_same_genes(self):
        path = self.peaked()
        for kind in ("volcano", "ma"):
            script = self.script(kind, path, "--min-change", 1)
            self.assertIn("10 up at q ≤ 0.05, by 1 or more", script)
            self.assertIn("5 down at", script)
        self.assertIn("less that at time 0", self.script("updown", path))
        self.assert_refused(["plot", "volcano", path, "--statistic", "variance", "-o", "out.gp"],
                            "plot ma")
        self.assertIn("Largest change", self.script("ma", path, "--statistic", "variance"))

    def test_a_named_gene_has_a_point_of_its_own_in_a_cloud(self):
        for kind in ("volcano", "ma"):
            script = self.script(kind, self.peaked())
            self.assertEqual(len(re.findall(r'set label "g\d+" at ', script)), 10)
            self.assertEqual(len(re.findall(r"<< END\n\S+ \S+\nEND", script)), 10)

    def test_only_the_linear_model_draws_a_band_between_the_times(self):
        path = self.peaked()
        curved, plain = (half_widths(self.script("gene", path, "--gene", "g0", *words))[0]
                         for words in (["--curve", "spline"], ["--statistic", "mb"]))
        self.assertGreater(len(curved), 4 * len(plain))


if __name__ == "__main__":
    unittest.main()
