"""Trends, averages, contrasts, doses, traits, bounds and steps, on simulated data."""

import json
import math
import random
import re
import shlex
import shutil
import statistics
import unittest

from support.experiments import course, crossed
from support.program import ROOT, ProgramTest, read_table
from support.tails import t_tail

TIMES = 0, 2, 6, 12
TRUE = 20


def with_trait(samples):
    draw = random.Random(2)
    return [{**sample, "load": round(draw.gauss(5, 1), 2), "sex": draw.choice("fm"),
             "day": sample["time"] * 2} for sample in samples]


def people(count):
    return [sample for arm in "ab" for sample in
            crossed(condition=arm, time=TIMES, subject=[f"{arm}{i}" for i in range(count)])]


class Experiment(ProgramTest):
    def table(self, samples, effect=lambda sample: 0, noise=None, genes=200, name="x"):
        """The first genes have the effect. `noise` adds to an SD of 0.2."""
        draw = random.Random(1)
        names = [f"s{i}" for i in range(len(samples))]
        self.samples = samples
        self.values = {f"g{gene}": [
            round(8 + (gene < TRUE) * effect(sample) + draw.gauss(0, 0.2) +
                  (noise(gene, sample) if noise else 0), 5) for sample in samples]
            for gene in range(genes)}
        self.write(f"{name}.samples.tsv", [["sample", *samples[0]]] + [
            [label, *sample.values()] for label, sample in zip(names, samples)])
        return self.write(f"{name}.tsv",
                          [["gene", *names], *([g, *row] for g, row in self.values.items())])

    def means(self, gene, times=TIMES, **facts):
        return [statistics.fmean(value for value, sample in zip(self.values[gene], self.samples)
                                 if {**facts, "time": time}.items() <= sample.items())
                for time in times]

    def genes(self, *words):
        return {gene["gene"]: gene for gene in self.json("rank", *words)["genes"]}

    def called(self, *words):
        return {int(name[1:]) for name, gene in self.genes(*words).items()
                if gene["q_value"] is not None and gene["q_value"] <= 0.05}

    def assert_finds(self, *words):
        called = self.called(*words)
        self.assertLessEqual(set(range(TRUE)), called)
        self.assertLessEqual(len(called), TRUE + 5)

    def assert_misses(self, *words):
        self.assertLessEqual(len(self.called(*words)), 2)


class Estimates(Experiment):
    def test_a_trend_is_the_slope_of_the_means(self):
        path = self.table(course("a", "b"), lambda s: (s["condition"] == "a") * s["time"] / 6)
        a, b = (statistics.linear_regression(TIMES, self.means("g0", condition=name)).slope
                for name in "ab")
        for words, slope in ((["--conditions", "a"], a), ([], a - b),
                             (["--statistic", "moderated-f"], a - b), (["--control", "a"], b - a)):
            gene = self.genes(path, "--test", "trend", *words)["g0"]
            self.assert_close(gene["slope"], slope, absolute=1e-8)
            self.assert_close(gene["change"], 12 * slope, absolute=1e-8)
            self.assertIsNone(gene["peak_time"])
            self.assert_finds(path, "--test", "trend", *words)
        self.assert_misses(path, "--test", "trend", "--conditions", "b")
        self.assertNotIn("slope", self.genes(path)["g0"])

    def test_a_trend_in_log_time(self):
        times = 1, 10, 100, 1000
        path = self.table(course("a", times=times), lambda s: math.log10(s["time"]))
        gene = self.genes(path, "--test", "trend", "--time-axis", "log", "--curve-knots", "none")
        slope = statistics.linear_regression(range(4), self.means("g0", times)).slope
        self.assert_close(gene["g0"]["change"], 3 * slope, absolute=1e-8)

    def test_an_average_is_over_the_shared_times_and_blind_to_a_crossing(self):
        shared = TIMES[:3]
        path = self.table(course("a") + course("b", times=shared), lambda s: s["condition"] == "a")
        a, b = (statistics.fmean(self.means("g0", shared, condition=name)) for name in "ab")
        self.assert_close(self.genes(path, "--test", "average")["g0"]["change"], a - b,
                          absolute=1e-8)
        self.assert_finds(path, "--test", "average")
        path = self.table(course("a", "b"),
                          lambda s: (s["condition"] == "a") * (1 if s["time"] < 6 else -1))
        self.assert_misses(path, "--test", "average")
        self.assert_finds(path)

    def test_a_shared_baseline_does_not_dilute_an_average(self):
        path = self.table(course("none", times=[0]) + course("a", "b", times=TIMES[1:]),
                          lambda s: s["condition"] == "a")
        a, b = (statistics.fmean(self.means("g0", TIMES[1:], condition=name)) for name in "ab")
        self.assert_close(self.genes(path, "--test", "average")["g0"]["change"], a - b,
                          absolute=1e-8)

    def test_the_shared_change_is_that_of_the_conditions_mean(self):
        path = self.table(course("a", "b"), lambda s: s["time"] == 6)
        self.assert_finds(path, "--test", "constant")
        mean = self.means("g0")
        self.assert_close(self.genes(path, "--test", "constant")["g0"]["change"],
                          mean[2] - mean[0], absolute=1e-8)
        path = self.table(course("a", "b"),
                          lambda s: (s["time"] == 6) * (1 if s["condition"] == "a" else -1))
        self.assert_misses(path, "--test", "constant")

    def test_rounded_weights_mean_their_fractions(self):
        path = self.table(course("a"), lambda s: s["time"] == 12)
        *before, last = self.means("g0")
        for weights in "-1/3,-1/3,-1/3,1", "-0.33,-0.33,-0.33,1":
            self.assert_close(self.genes(path, "--contrast", weights)["g0"]["change"],
                              last - statistics.fmean(before), absolute=1e-8)
            self.assert_finds(path, "--contrast", weights)
        self.assert_misses(path, "--contrast", "-1,1,0,0;0,-1,1,0")
        self.assertIn("time 12 less times 0 to 6",
                      self.run_program("rank", path, "--contrast", weights).stderr)

    def test_a_dose_has_a_slope_at_each_time(self):
        doses = 0, 1, 5
        path = self.table(crossed(dose=doses, time=TIMES, replicate=(1, 2, 3)),
                          lambda s: s["dose"] * (s["time"] == 6) / 3)
        slope = statistics.linear_regression(
            doses, [self.means("g0", dose=dose)[2] for dose in doses]).slope
        gene = self.genes(path, "--follows", "dose")["g0"]
        self.assert_close(gene["slope"], slope, absolute=1e-8)
        self.assert_close(gene["change"], 5 * slope, absolute=1e-8)
        self.assertEqual(gene["peak_time"], 6)
        self.assert_finds(path, "--follows", "dose")

    def test_a_trait_has_a_slope_beside_time_and_stays_in_the_values(self):
        path = self.table(with_trait(course("a", replicates=range(5))),
                          lambda s: s["load"] / 2 + s["time"])
        loads = {time: statistics.fmean(s["load"] for s in self.samples if s["time"] == time)
                 for time in TIMES}
        slope = statistics.linear_regression(
            [s["load"] - loads[s["time"]] for s in self.samples], self.values["g0"],
            proportional=True).slope
        result = self.json("rank", path, "--follows", "load", "--only", "g0")
        self.assert_close(result["genes"][0]["slope"], slope, absolute=1e-8)
        self.assertIsNone(result["parameters"]["adjusted_for"])
        result = self.json("rank", path, "--follows", "LOAD", "--adjust", "sex")
        self.assertEqual(result["parameters"]["adjusted_for"], "sex")
        self.assert_finds(path, "--follows", "load", "--adjust", "sex")

    def test_steps_are_each_time_less_the_one_before(self):
        path = self.table(course("a"), lambda s: s["time"] >= 6)
        means = self.means("g0")
        steps = self.rows("changes", path, "--baseline", "previous", "--only", "g0")
        self.assertEqual([step["time"] for step in steps], ["2", "6", "12"])
        for step, before, after in zip(steps, means, means[1:]):
            self.assert_close(step["change"], after - before, absolute=1e-8)
        self.assertEqual([float(step["q_value"]) <= 0.05 for step in steps], [False, True, False])


class Bounds(Experiment):
    def test_p_values_follow_from_the_changes_and_their_moderated_errors(self):
        path = self.table(course("a"), lambda s: s["time"] / 12,
                          lambda gene, s: random.Random(f"{gene}{s}").gauss(0, gene % 4 / 10))
        prior = self.json("rank", path, "--beyond", 1)["parameters"]
        df = prior["prior_df"] + 8
        beyond, within = self.genes(path, "--beyond", 0.4), self.genes(path, "--within", 0.4)
        for name in "g0", "g50":
            means = dict(zip(TIMES, self.means(name)))
            squares = sum((value - means[sample["time"]]) ** 2
                          for value, sample in zip(self.values[name], self.samples))
            error = math.sqrt((squares + prior["prior_df"] * prior["prior_variance"]) / df * 2 / 3)
            sizes = [abs(means[time] - means[0]) for time in TIMES[1:]]
            larger = [t_tail((size - 0.4) / error, df) + t_tail((size + 0.4) / error, df)
                      for size in sizes]
            smaller = [t_tail((0.4 - size) / error, df) for size in sizes]
            changes = self.rows("changes", path, "--beyond", 0.4, "--only", name)
            for change, p in zip(changes, larger, strict=True):
                self.assert_close(change["p_value"], p, relative=1e-5)
            simes = min(p * 3 / (i + 1) for i, p in enumerate(sorted(larger)))
            self.assert_close(beyond[name]["p_value"], simes, relative=1e-5)
            self.assert_close(within[name]["p_value"], max(smaller), relative=1e-5)

    def test_a_bound_parts_large_changes_from_small_ones(self):
        path = self.table(course("a"), lambda s: 2 * (s["time"] == 6))
        self.assert_finds(path, "--beyond", 1)
        self.assert_misses(path, "--beyond", 2.5)
        self.assert_misses(path, "--beyond", 1, "--test", "trend")
        stable = self.called(path, "--within", 1)
        self.assertEqual(stable, set(range(TRUE, 200)))

    def test_a_gene_that_lacks_a_time_is_not_called_stable(self):
        cells = self.cells(self.table(course("a")))
        cells[1][-3:] = ["NA"] * 3
        path = self.write("x.tsv", cells)
        self.assertIsNone(self.genes(path, "--within", 1)["g0"]["p_value"])
        self.assertIsNotNone(self.genes(path, "--beyond", 1)["g0"]["p_value"])


class Subjects(Experiment):
    def test_genes_whose_subjects_differ_much_are_not_called(self):
        def own_level(gene, sample):
            spread = 2 if gene % 4 == 0 and gene >= TRUE else 0.1
            return random.Random(f"{gene}{sample['subject']}").gauss(0, spread)
        samples = [{**s, "dose": s["condition"] == "a" and 10 or 0,
                    "age": random.Random(s["subject"]).randint(20, 70)} for s in people(8)]
        path = self.table(samples, lambda s: s["condition"] == "a", own_level, genes=400)
        self.assert_finds(path, "--test", "average")
        self.assert_finds(path, "--follows", "dose")
        self.assert_misses(path, "--follows", "age")
        self.assert_finds(path, "--difference", "1,-1")
        for words, warns in ((["--curve", "means"], True), (["--test", "average"], False)):
            self.assertEqual("groups of followed subjects" in
                             self.run_program("rank", path, *words).stderr, warns)

    def test_an_average_has_the_moderated_t_of_the_subjects_means(self):
        def own_level(gene, sample):
            return random.Random(f"{gene}{sample['subject']}").gauss(0, 0.1 + gene % 5 / 5)
        samples = [sample for sample in people(5) if sample["time"] < 6]  # two visits weigh alike
        ours = self.genes(self.table(samples, noise=own_level), "--test", "average")
        subjects = {s["subject"]: s["condition"] for s in samples}
        self.write("m.samples.tsv", [["sample", "condition", "time"],
                                     *([*pair, 0] for pair in subjects.items())])
        means = self.write("m.tsv", [["gene", *subjects]] + [[gene] + [
            statistics.fmean(v for v, s in zip(row, samples) if s["subject"] == subject)
            for subject in subjects] for gene, row in self.values.items()])
        for name, gene in self.genes(means, "--statistic", "linear").items():
            self.assert_close(ours[name]["p_value"], gene["p_value"], relative=1e-6)

    def test_a_bound_between_subjects_has_the_p_of_each_time_alone(self):
        def noise(gene, sample):
            spread = (0.1 + gene % 5 / 5) * (1 + sample["time"] / 6)
            return random.Random(f"{gene}{sample['subject']}").gauss(0, spread)

        path = self.table(people(4), lambda s: s["condition"] == "a", noise)
        changes = self.rows("changes", path, "--beyond", 0.5)
        for time in TIMES:
            alone = self.genes(path, "--beyond", 0.5, "--times", time)
            own = [change for change in changes if change["time"] == str(time)]
            self.assertEqual(len(own), 200)
            for change in own:
                self.assert_close(change["p_value"], alone[change["gene"]]["p_value"], 1e-6)

    def test_visits_without_their_times_are_warned_of(self):
        path = self.table(people(3))
        said = self.run_program("rank", path, "--sheet-columns", "time=none").stderr
        self.assertRegex(said, "warning: 'a0' labels several samples.*--test average")
        self.assertNotIn("labels several", self.run_program("rank", path).stderr)


QUESTIONS = (["--test", "trend"], ["--test", "average"], ["--test", "constant"],
             ["--contrast", "-1,0,1/2,1/2"], ["--follows", "load"], ["--beyond", "0.5"],
             ["--within", "1"], ["--baseline", "previous"])


class Everywhere(Experiment):
    def test_each_goes_with_curves_covariates_and_subjects(self):
        path = self.table(with_trait(people(3)),
                          lambda s: (s["condition"] == "a") * s["time"] / 3 + s["load"])
        for question in QUESTIONS:
            held = [] if "load" in question else ["--adjust", "load"]
            for model in (["--curve", "spline"], ["--statistic", "linear", "--weights", "trend"],
                          ["--subjects", "none"], ["--condition-noise", "own"]):
                with self.subTest(question=question, model=model):
                    called = self.called(path, *question, *model, *held)
                    found = set(range(200)) - called if "--within" in question else called
                    self.assertLessEqual(set(range(TRUE)), found)
                    self.assertLessEqual(len(found), TRUE + 6)

    def test_the_report_speaks_of_the_question(self):
        path = self.table(with_trait(course("a", "b")), lambda s: s["time"] + s["load"])
        for question, phrases in zip(QUESTIONS, (
                ["have different trends in a and b", "same slope in time"],
                ["differ on average between a and b", "averaged over the times"],
                ["share a change over time in a and b", "averaged over the conditions"],
                ["times 6, 12 less time 0"], ["follow load", "the slope in load"],
                ["by more than 0.5", "McCarthy"], ["within ±1", "the stable ones"],
                ["step by step"])):
            with self.subTest(question):
                page = self.run_program("report", path, *question).stdout
                for phrase in phrases:
                    self.assertTrue(phrase in page, phrase)

    def test_an_old_analysis_keeps_its_list_though_it_holds_a_contrast(self):
        for release in "saved-1", "saved-2":
            shutil.copytree(ROOT / "tests" / "fixtures" / release, self.folder / release)
            path = self.folder / release / "analysis.json"
            before = self.run_program("rank", path).stdout
            path.write_text(path.read_text().replace('"contrast": null', '"contrast": "1,0"'))
            self.assertIn("1,0", json.dumps(json.loads(path.read_text())))
            self.assertEqual(self.run_program("rank", path).stdout, before)


class Refusals(Experiment):
    def assert_remedy(self, path, flags, cause, remedy):
        """The message names the cause and the remedy's flags, and the call works with those."""
        result = self.run_program("rank", path, *shlex.split(flags), status=None)
        self.assertNotEqual(result.returncode, 0, flags)
        self.assertEqual(result.stdout, "")
        self.assertRegex(result.stderr, f"{re.escape(cause)}.*{re.escape(remedy)}")
        mended = self.run_program("rank", path, *shlex.split(f"{flags} {remedy}"))
        self.assertTrue(read_table(mended.stdout))

    def test_each_has_a_remedy_that_works(self):
        path = self.table(with_trait(people(3)))
        for flags, cause, remedy in (
                ("--test trend --times 2", "two or more times", "--test auto"),
                ("--test trend --period 12", "a rhythm comes back", "--curve means"),
                ("--test average --conditions a", "only one", "--test constant"),
                ("--test average --subjects fixed", "cannot be told", "--subjects random"),
                ("--test average --statistic mb", "no test 'average'", "--statistic auto"),
                ("--test trend --statistic wald", "no test 'trend'", "--statistic auto"),
                ("--test constant --statistic mb-scaled", "there are 2", "--statistic auto"),
                ("--contrast -1,1", "has 2 weights a row and needs 4", "--contrast '-1,0,0,1'"),
                ("--contrast 0,1,1", "the Wald score", "--contrast '-2,0,1,1'"),
                ("--contrast 1,1 --times 2", "only one", "--contrast identity"),
                ("--contrast 0,0,1,1 --conditions a", "do not add up to 0", "--test zero"),
                ("--contrast -1,0,0,1 --test trend", "weights of its own", "--test auto"),
                ("--contrast -1,0,0,1 --statistic mb", "cannot answer", "--statistic auto"),
                ("--beyond 1 --within 2", "one at a time", "--within off"),
                ("--beyond 1 --statistic wald", "cannot answer --beyond", "--statistic auto"),
                ("--within 1 --statistic moderated-f", "cannot answer", "--within off"),
                ("--baseline previous --statistic wald", "from one time", "--baseline auto"),
                ("--follows load --statistic variance", "cannot answer", "--statistic auto"),
                ("--follows sex", "no plain numbers",
                 "--follows off --sheet-columns 'condition=sex'"),
                ("--follows time", "is the time", "--follows off --test trend"),
                ("--follows subject", "labels the replicates", "--follows off"),
                ("--follows day", "cannot be told from time",
                 "--follows off --sheet-columns 'time=day' --test trend"),
                ("--follows day --times 2", "the same in all", "--follows off"),
                ("--follows load --adjust load", "which is tested", "--adjust none"),
                ("--follows load --test response", "two questions", "--test auto"),
                ("--follows load --difference 1,-1", "two questions", "--difference any"),
                ("--follows load --contrast -1,0,0,1", "one slope", "--contrast identity")):
            with self.subTest(flags):
                self.assert_remedy(path, flags, cause, remedy)
        self.assert_refused(["rank", path, "--follows", "weight"], "choose from load", status=2)

    def test_a_trend_of_a_few_lone_samples_is_led_to_a_line(self):
        path = self.table(course("a", replicates=[1]), lambda s: s["time"])
        self.assert_remedy(path, "--test trend", "without replicates",
                           "--statistic auto --curve spline --curve-knots none")

    def test_a_weight_for_a_time_that_a_condition_lacks(self):
        path = self.table(course("a") + course("b", times=TIMES[:3]))
        self.assert_refused(["rank", path, "--contrast", "-1,0,0,1"], "no samples at",
                            "weight of 0")
        self.run_program("rank", path, "--contrast", "-1,0,1,0")

    def test_a_gap_in_the_followed_column_is_named(self):
        samples = with_trait(course("a"))
        samples[4]["load"] = "<0.5"
        path = self.table(samples)
        self.assert_refused(["rank", path, "--follows", "load"], "s4 ('<0.5')", "--exclude")
        self.run_program("rank", path, "--follows", "load", "--exclude", "s4")

    def test_a_trend_over_labels_is_warned_of(self):
        path = self.table(course("a", times=("before", "during", "after")))
        self.assertIn("treats them as equally spaced", self.run_program(
            "rank", path, "--test", "trend", "--time-order", "before,during,after").stderr)


if __name__ == "__main__":
    unittest.main()
