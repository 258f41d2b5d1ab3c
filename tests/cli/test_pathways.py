"""`pathways` against a plain restatement, and against what is planted. All data are simulated."""

import math
import random
import unittest
from statistics import fmean

from support.experiments import TIMES, course, crossed
from support.program import ProgramTest
from support.ranks import centred_ranks
from support.tails import t_tail

GENES, SIZE, SETS = 800, 20, 36


def members(number):
    return [f"g{gene}" for gene in range(number * SIZE, (number + 1) * SIZE)]


def rises_at(time):
    return lambda sample: 2 * (sample["time"] == time)


class Planted(ProgramTest):
    def study(self, samples, effects, extra_sets=(), own=0.0, seed=1):
        """Set i's genes have effects[i], in standard deviations, and every set's share some noise.
        `own` is the SD of a subject's level in the first three sets."""
        draw = random.Random(seed)
        self.samples = [{"sample": f"s{i}", **sample} for i, sample in enumerate(samples)]
        self.values = {}
        for number in range(GENES // SIZE):
            levels, effect = {}, effects.get(number, lambda sample: 0)
            shared = [draw.gauss(0, 0.15) + effect(sample) +
                      levels.setdefault(sample.get("subject"), draw.gauss(0, own * (number < 3)))
                      for sample in samples]
            for gene in members(number):
                sd = 0.3 * draw.lognormvariate(0, 0.3)
                self.values[gene] = [round(8 + sd * (it + draw.gauss(0, 1)), 4) for it in shared]
        self.sets = {**{f"set{i}": members(i) for i in range(SETS)}, **dict(extra_sets)}
        self.write_study()

    def write_study(self):
        self.write("x.samples.tsv", [list(self.samples[0]), *(s.values() for s in self.samples)])
        self.write("x.tsv", [["gene", *(sample["sample"] for sample in self.samples)],
                             *([gene, *values] for gene, values in self.values.items())])
        self.write("x.sets.gmt", [[name, "", *genes] for name, genes in self.sets.items()])

    def called(self, *words):
        return {(row["set"], row["time"], float(row["t"]) > 0)
                for row in self.rows("pathways", "x.tsv", "--max-q", 0.01, *words)}

    def findings(self, *words):
        return self.rows("pathways", "x.tsv", "--table", "findings", "--max-q", 0.01, *words)


class Restated(Planted):
    def restate(self, universe):
        """The genes' moderated t and SD are those of `changes`, up to a common factor."""
        changes = self.rows("changes", "x.tsv", "--subjects", "none")
        reach = {row["gene"]: float(row["high"]) - float(row["low"]) for row in changes}
        standard = {gene: [(value - fmean(self.values[gene])) / reach[gene]
                           for value in self.values[gene]] for gene in universe}
        at = {time: [i for i, s in enumerate(self.samples) if s["time"] == time] for time in TIMES}
        df, expected = len(self.samples) - len(TIMES), {}
        for name, genes in self.sets.items():
            scores = [fmean(standard[gene][i] for gene in genes) -
                      fmean(standard[gene][i] for gene in universe if gene not in genes)
                      for i in range(len(self.samples))]
            means = {time: fmean(scores[i] for i in at[time]) for time in TIMES}
            variance = sum((scores[i] - means[time]) ** 2 for time in TIMES for i in at[time]) / df
            for time in TIMES[1:]:
                t = (means[time] - means[0]) / math.sqrt(2 * variance / len(at[0]))
                gene_t = {row["gene"]: float(row["change"]) / reach[row["gene"]] for row in changes
                          if float(row["time"]) == time and row["gene"] in universe}
                ranks = dict(zip(gene_t, centred_ranks(gene_t.values())))
                z = sum(ranks[gene] / 2 for gene in genes) / math.sqrt(
                    len(genes) * (len(ranks) - len(genes)) * (len(ranks) + 1) / 12)
                both = 2 * t_tail(abs(t), df), math.erfc(abs(z) / math.sqrt(2))
                expected[name, time] = t, *both, max(both) if t * z > 0 else 1
        return expected

    def test_both_tests_and_q_match_in_either_background(self):
        self.study(course("wt"), {0: rises_at(6)}, {"across": members(0)[5:] + members(1)})
        in_sets = {gene for genes in self.sets.values() for gene in genes}
        for background, universe in (("sets", in_sets), ("all", set(self.values))):
            result = self.json("pathways", "x.tsv", "--subjects=none", "--background", background)
            expected = self.restate(universe)
            self.assertEqual(result["background"], len(universe))
            self.assertEqual(len(result["sets"]), len(expected))
            p = sorted(values[-1] for values in expected.values())
            for row in result["sets"]:
                values = expected[row["set"], row["time"]]
                for key, value in zip(("t", "p_samples", "p_genes", "p_value"), values):
                    self.assert_close(row[key], value, 1e-4, 1e-9)
                q = min(it * len(p) / (i + 1) for i, it in enumerate(p) if it >= values[-1])
                self.assert_close(row["q_value"], q, 1e-4)

    def test_probes_of_one_gene_count_once(self):
        self.study(course("wt"), {0: rises_at(6)})
        once = self.json("pathways", "x.tsv", "--subjects", "none")["sets"]
        cells = self.cells(self.folder / "x.tsv")
        self.write("x.tsv", [["probe", "symbol", *cells[0][1:]],
                             *([f"{copy}_{row[0]}", *row] for copy in "ab" for row in cells[1:])])
        twice = self.json("pathways", "x.tsv", "--subjects", "none")["sets"]
        self.assertEqual({row["size"] for row in twice}, {SIZE})
        self.assertEqual((twice[1]["set"], twice[1]["time"]), ("set0", 6))
        self.assert_close(twice[1]["p_genes"], once[1]["p_genes"], 0.05)

    def test_any_number_of_threads_gives_the_same_bytes(self):
        self.study(course("wt"), {0: rises_at(6)},
                   {f"more{i}": random.Random(i).sample(members(i % 9) + members(9), 12)
                    for i in range(700)})
        self.assertEqual(*(self.run_program("pathways", "x.tsv", "--subjects=random", "--threads",
                                            threads).stdout for threads in (1, 3)))


class Questions(Planted):
    def test_each_set_is_found_at_its_time(self):
        self.study(course("wt"), {0: rises_at(2), 1: lambda sample: -2 * (sample["time"] >= 6)})
        self.assertEqual(self.called(),
                         {("set0", "2", True), ("set1", "6", False), ("set1", "12", False)})
        self.assertEqual(self.called("--baseline", "previous"),
                         {("set0", "2", True), ("set0", "6", False), ("set1", "6", False)})
        self.assertEqual({row["set"]: row["moves"] for row in self.findings()},
                         {"set0": "up at time 2", "set1": "down from time 6"})

    def test_it_follows_the_question(self):
        self.study(course("ko", "wt"), {
            0: lambda sample: 2 * (sample["condition"] == "ko"),
            1: lambda s: s["time"] / 4 * (s["condition"] == "ko" and s["time"] > 2),
            2: lambda sample: 2 * (sample["time"] > 0)})
        late = {("set1", "6", True), ("set1", "12", True)}
        self.assertEqual(self.called(), late | {("set0", str(time), True) for time in TIMES})
        self.assertEqual(self.called("--test", "response"), late)
        self.assertEqual(self.called("--test", "trend"), {("set1", "NA", True)})
        self.assertEqual(self.called("--test", "trend", "--control", "ko"), {("set1", "NA", False)})
        self.assertEqual({name for name, _, _ in self.called("--conditions", "wt")}, {"set2"})
        self.assertEqual([row["moves"] for words in ([], ["--control", "ko"])
                          for row in self.findings("--test", "response", *words)],
                         ["up in ko from time 6", "down in wt from time 6"])
        self.assertEqual({row["term"] for row in self.findings("--test", "average")}, {"average"})

    def test_several_comparisons_are_named(self):
        self.study(course("a", "b", "c"),
                   {0: lambda s: 2 * (s["condition"] == "c" and s["time"] == 6)})
        [finding] = self.findings()
        self.assertEqual((finding["comparison"], finding["moves"]),
                         ("a − c", "down at time 6 (a − c)"))

    def test_a_level_is_tested_against_the_null_mean(self):
        self.study(course("wt"), {0: lambda sample: 2})
        self.assertEqual(self.called("--test", "zero", "--null-mean", 8),
                         {("set0", str(time), True) for time in TIMES})

    def test_a_batch_is_taken_out_of_the_test_and_the_scores(self):
        samples = [{**sample, "batch": "June" if sample["replicate"] <= 1 + 3 * (sample["time"] > 2)
                    else "May"} for sample in course("wt", replicates=range(1, 6))]
        self.study(samples, {0: lambda sample: 4 * (sample["batch"] == "June"), 1: rises_at(2)})
        self.assertEqual(self.called(), {("set1", "2", True)})
        spread = [max(scores) - min(scores) for words in ([], ["--adjust", "none"]) for scores in
                  [[float(row["score"]) for row in self.rows(
                      "pathways", "x.tsv", "--table", "scores", "--pathway", "set0", *words)]]]
        self.assertLess(spread[0], spread[1] / 1.5)

    def test_subjects_whose_sets_differ_are_not_taken_for_groups_that_do(self):
        samples = [sample for arm in "ab" for sample in
                   crossed(condition=arm, subject=[f"{arm}{i}" for i in range(6)], time=range(6))]
        with_any = {"auto": 0, "none": 0}
        for seed in range(20):
            self.study(samples, {}, own=2, seed=seed)
            for subjects in with_any:
                with_any[subjects] += bool(self.rows("pathways", "x.tsv", "--test", "average",
                                                     "--subjects", subjects, "--max-q", 0.05))
        self.assertLessEqual(with_any["auto"], 2)
        self.assertGreaterEqual(with_any["none"], 10)

    def test_missing_values_make_no_findings_and_no_scores(self):
        self.study(course("wt"), {0: rises_at(6)})
        draw = random.Random(2)
        for gene, values in self.values.items():
            for i, sample in enumerate(self.samples):
                if draw.random() < 0.2 or (gene in members(1) and sample["time"] == 12):
                    values[i] = "NA"
        self.write_study()
        words = "--undetected", "missing"
        self.assertEqual(self.called(*words), {("set0", "6", True)})
        [unseen] = [row for row in self.rows("pathways", "x.tsv", *words)
                    if (row["set"], row["time"]) == ("set1", "12")]
        self.assertEqual({unseen[key] for key in ("t", "shift", "p_samples", "q_value")}, {"NA"})
        scores = self.rows("pathways", "x.tsv", "--table", "scores", "--pathway", "set1", *words)
        self.assertEqual({row["time"] for row in scores}, {"0", "2", "6"})


class Findings(Planted):
    def setUp(self):
        super().setUp()
        self.study(course("wt", replicates=range(1, 6)),
                   {0: lambda s: 3 * (s["time"] == 12), 1: lambda s: -2 * (s["time"] == 2)},
                   {"part": members(0)[:8], "half": members(0)[10:] + members(2)[:10]})

    def names(self, *words):
        return [(row["set"], row["under"]) for row in self.findings(*words)]

    def test_sets_that_share_most_genes_fold_under_the_best(self):
        self.assertEqual(self.names(), [("set0", ""), ("set1", ""), ("half", "")])
        self.assertEqual(self.findings()[0]["folded"], "1")
        self.assertEqual(self.names("--unfold")[:2], [("set0", ""), ("part", "set0")])
        self.assertEqual(self.names("--shared-genes", 0.4), [("set0", ""), ("set1", "")])
        self.assertEqual({under for _, under in self.names("--shared-genes", 1, "--unfold")}, {""})

    def test_they_are_ordered_by_when_they_first_move_and_the_top_are_the_best(self):
        self.assertEqual([name for name, _ in self.names("--order", "time")],
                         ["set1", "set0", "half"])
        self.assertEqual(self.names("--order", "time", "--top", 1), [("set0", "")])

    def test_the_drivers_are_the_genes_that_move(self):
        genes = self.rows("pathways", "x.tsv", "--table", "genes", "--pathway", "HAL")
        drivers = [row["gene"] for row in genes if row["drives"] == "yes"]
        self.assertEqual(len(genes), SIZE)
        self.assertEqual(set(drivers[:10]), set(members(0)[10:]))
        self.assertLessEqual(len(drivers), 13)
        listed = {row["set"]: row["genes"] for row in self.json("pathways", "x.tsv")["findings"]}
        self.assertEqual(listed["half"], drivers)

    def test_what_cannot_be_done_is_said(self):
        call = "pathways", "x.tsv"
        self.assert_refused([*call, "--sets", "none"], "--sets", status=2)
        for name, phrase in (("set", "fits 36 sets"), ("x", "no tested set")):
            self.assert_refused([*call, "--table", "genes", "--pathway", name], phrase, status=2)
        self.assertIn("--only has no effect", self.run_program(*call, "--only", "g1").stderr)
        self.assertIn("--table genes", self.run_program(*call, "--pathway", "half").stderr)
        self.study(course("wt", times=range(0, 48, 4)), {0: lambda s: math.cos(s["time"] / 3.82)})
        self.assert_refused([*call, "--period", "10-30"], "share one curve", status=2)
        self.assertEqual(self.findings("--period", 24)[0]["set"], "set0")

    def test_a_few_sets_of_ones_own_need_all_genes_as_their_background(self):
        self.write("one.gmt", [["set0", "", *members(0)]])
        self.write("two.gmt", [[f"set{i}", "", *members(i)] for i in (0, 5)])
        self.assert_refused(["pathways", "x.tsv", "--sets", "one.gmt"], "--background all")
        self.assertRegex(self.run_program("pathways", "x.tsv", "--sets", "two.gmt").stderr,
                         "warning: .*--background all")
        for name in ("one.gmt", "two.gmt"):
            self.assertEqual(self.called("--sets", name, "--background", "all", "--strict"),
                             {("set0", "12", True)})


if __name__ == "__main__":
    unittest.main()
