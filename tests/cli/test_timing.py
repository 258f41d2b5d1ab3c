"""half_time and delay, against their definitions and simulated onsets."""

import math
import random
import statistics
import unittest

from support.experiments import course
from support.program import ProgramTest

TIMES = (0, 1, 2, 4, 6, 9, 12)


def first_at_half(times, changes):
    half = max(changes, key=abs) / 2
    for i, change in enumerate(changes):
        if change / half >= 1:
            return times[0] if i == 0 else times[i - 1] + (times[i] - times[i - 1]) * (
                half - changes[i - 1]) / (change - changes[i - 1])


def onset(time, at):
    return 1 / (1 + math.exp(2 * (at - time)))


class Timing(ProgramTest):
    def experiment(self, samples, kinds, noise=0.1):
        """`kinds` gives 20 genes each; 200 more are flat."""
        draw = random.Random(3)
        self.samples = samples
        self.values = {
            f"{name}{i}": [round(8 + shape(sample) + draw.gauss(0, noise), 4) for sample in samples]
            for name, shape in {**kinds, "flat": lambda _: 0}.items()
            for i in range(200 if name == "flat" else 20)}
        names = [f"s{i}" for i in range(len(samples))]
        self.write("t.samples.tsv", [["sample", *samples[0]]] +
                   [[name, *sample.values()] for name, sample in zip(names, samples)])
        self.write("t.tsv",
                   [["gene", *names]] + [[gene, *row] for gene, row in self.values.items()])

    def means(self, gene, condition):
        return [statistics.mean(value for value, sample in zip(self.values[gene], self.samples)
                                if (sample["condition"], sample["time"]) == (condition, time))
                for time in TIMES]

    def genes(self, *words):
        return {gene["gene"]: gene for gene in self.json("rank", "t.tsv", *words)["genes"]}

    def two_conditions(self):
        def kind(first, second):
            return lambda s: (first if s["condition"] == "a" else second)(s["time"])
        self.experiment(course("a", "b", times=TIMES), {
            "late": kind(lambda t: -2 * onset(t, 3), lambda t: -2 * onset(t, 7)),
            "only": kind(lambda t: 2 * onset(t, 3), lambda t: 0),
            "opposite": kind(lambda t: 2 * onset(t, 3), lambda t: -2 * onset(t, 7))})

    def test_a_called_gene_has_the_half_time_of_its_means_and_no_other_has_one(self):
        self.experiment(course("a", times=TIMES), {
            "rise": lambda s: 2 * onset(s["time"], 3),
            "dip": lambda s: -2 * math.exp(-(s["time"] - 6) ** 2 / 4)})
        for baseline in (0, 2):
            start = TIMES.index(baseline)
            for name, gene in self.genes("--baseline", baseline).items():
                means = self.means(name, "a")[start:]
                self.assertNotIn("delay", gene)
                if gene["q_value"] > 0.05:
                    self.assertIsNone(gene["half_time"])
                else:
                    self.assert_close(gene["half_time"], first_at_half(
                        TIMES[start:], [mean - means[0] for mean in means]), absolute=1e-7)

    def test_a_spline_is_followed_between_the_times(self):
        self.experiment(course("a", times=(0, 1, 2, 10, 11, 12)),
                        {"line": lambda s: s["time"] / 4}, noise=0.01)
        genes = self.genes("--curve-knots", "none", "--time-axis", "linear")
        self.assert_close(genes["line0"]["half_time"], 6, absolute=1e-9)

    def test_with_two_conditions_it_is_that_of_their_difference(self):
        self.two_conditions()
        for test, level in (("two-sample", 0), ("response", 1)):
            gene = self.genes("--test", test)["only0"]
            gaps = [a - b for a, b in zip(self.means("only0", "a"), self.means("only0", "b"))]
            self.assert_close(gene["half_time"], first_at_half(
                TIMES, [gap - level * gaps[0] for gap in gaps]), absolute=1e-7)

    def test_a_delay_needs_a_like_change_in_both(self):
        self.two_conditions()
        genes, turned = self.genes(), self.genes("--conditions", "b,a")
        for name in (f"late{i}" for i in range(20)):
            first, second = (first_at_half(TIMES, [mean - means[0] for mean in means])
                             for means in (self.means(name, "a"), self.means(name, "b")))
            self.assert_close(genes[name]["delay"], second - first, absolute=1e-7)
            self.assert_close(turned[name]["delay"], first - second, absolute=1e-7)
            self.assert_close(genes[name]["delay"], 4, absolute=1)
        others = [name for name, gene in genes.items()
                  if gene["delay"] is not None and not name.startswith("late")]
        self.assertLessEqual(len(others), 1, others)

    def test_where_timing_has_no_meaning_there_is_no_column(self):
        self.two_conditions()
        for words in (("--times", "0,12"), ("--period", 12), ("--within", 1)):
            self.assertFalse({"half_time", "delay"} & set(self.genes(*words)["late0"]), words)
        self.experiment(course("a", times=("early", "mid", "late")), {})
        self.assertNotIn("half_time", self.genes("--time-order", "early,mid,late")["flat0"])


if __name__ == "__main__":
    unittest.main()
