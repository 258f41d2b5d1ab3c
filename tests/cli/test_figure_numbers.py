"""What a figure's labels say, worked out again from the table, is what the figure draws."""

import collections
import math
import re
import unittest
from statistics import fmean, linear_regression

from support.experiments import DESIGNS, TIMES, simulated_values, write_experiment
from support.figure import INK, layers, texts
from support.program import ProgramTest

UP, DOWN, STABLE = "b2182b", "0072b2", "009e73"
MODEL = ["--quiet", "--curve", "means", "--adjust", "none"]
PLAIN = [*MODEL, "--statistic", "linear"]


def largest(changes):
    return max(changes, key=abs)


def from_first(values):
    return [value - values[0] for value in values[1:]]


def steps(values):
    return [after - before for before, after in zip(values, values[1:])]


def less(a, b):
    return [x - y for x, y in zip(a, b)]


# The flags, the axis's words, and what those mean for the means of wt and of ko.
QUESTIONS = [
    ("--conditions wt", "Largest change: the mean at each time, less that at time 0",
     lambda wt, ko: largest(from_first(wt))),
    ("--conditions wt --baseline 6", "Largest change: the mean at each time, less that at time 6",
     lambda wt, ko: largest([value - wt[2] for value in wt])),
    ("--conditions wt --baseline previous",
     "Largest change: the mean at each time, less that at the time before",
     lambda wt, ko: largest(steps(wt))),
    ("", "Largest change: wt − ko at each time", lambda wt, ko: largest(less(wt, ko))),
    ("--conditions ko,wt", "Largest change: ko − wt at each time",
     lambda wt, ko: largest(less(ko, wt))),
    ("--test paired", "Largest change: wt − ko at each time", lambda wt, ko: largest(less(wt, ko))),
    ("--difference=-1,1", "Largest change: − wt + ko at each time",
     lambda wt, ko: largest(less(ko, wt))),
    ("--test response", "Largest change: wt − ko at each time, less that at time 0",
     lambda wt, ko: largest(from_first(less(wt, ko)))),
    ("--test constant", "Largest change: the conditions' mean at each time, less that at time 0",
     lambda wt, ko: largest(from_first([*map(fmean, zip(wt, ko))]))),
    ("--test average", "Change: wt − ko, averaged over the times",
     lambda wt, ko: fmean(less(wt, ko))),
    ("--test trend",
     "Change: the rise of a straight line through wt − ko, from the first time to the last",
     lambda wt, ko: linear_regression(TIMES, less(wt, ko)).slope * TIMES[-1]),
    ("--conditions wt --contrast=-1,0,0,1", "Change: the mean, taking time 12 less time 0",
     lambda wt, ko: wt[3] - wt[0]),
    ("--beyond 1", "Largest change: wt − ko at each time", lambda wt, ko: largest(less(wt, ko))),
    ("--within 1", "Largest change: wt − ko at each time", lambda wt, ko: largest(less(wt, ko))),
]


class Numbers(ProgramTest):
    def setUp(self):
        super().setUp()
        self.path = write_experiment(self, "strains")
        self.values = {row[0]: row[1:] for row in simulated_values("strains", DESIGNS["strains"])}

    def means(self, gene, condition):
        return [fmean(value for value, sample in zip(self.values[gene], DESIGNS["strains"])
                      if (sample["condition"], sample["time"]) == (condition, time))
                for time in TIMES]

    def script(self, kind, *words):
        return self.run_program("plot", kind, self.path, "--format", "gp", *PLAIN, *words).stdout

    def named_points(self, script):
        return [layer.rows[0] for layer in layers(script)
                if layer.kind == "points" and layer.colour == INK]

    def test_a_cloud_s_axes_mean_what_they_say(self):
        genes = ["de1", "de2", "flat50"]
        for flags, label, meaning in QUESTIONS:
            with self.subTest(flags):
                words = [*flags.split(), "--gene", ",".join(genes)]
                volcano, ma = self.script("volcano", *words), self.script("ma", *words)
                rows = {row["gene"]: row
                        for row in self.rows("rank", self.path, *PLAIN, *flags.split())}
                for script in (volcano, ma):
                    self.assertIn(label, " ".join(texts(script)))
                points = zip(genes, self.named_points(volcano), self.named_points(ma), strict=True)
                for gene, (change, height), (level, change_in_ma) in points:
                    expected = meaning(self.means(gene, "wt"), self.means(gene, "ko"))
                    self.assert_close(change, expected, absolute=1e-6)
                    self.assert_close(change_in_ma, expected, absolute=1e-6)
                    self.assert_close(height, -math.log10(float(rows[gene]["p_value"])), 1e-4, 1e-5)
                    chosen = 12 if "--conditions wt" in flags else 24
                    self.assert_close(level, fmean(self.values[gene][:chosen]), 1e-9)
                self.assert_counts(volcano, rows.values(), "--within" in flags)

    def assert_counts(self, script, rows, are_stable):
        called = collections.Counter(
            "stable" if are_stable else "up" if float(row["change"]) > 0 else "down"
            for row in rows if float(row["q_value"]) <= 0.05)
        keyed = re.findall(r"(\d+) (\w+) at q ≤ 0.05", " ".join(texts(script)))
        self.assertEqual({name: int(count) for count, name in keyed}, called)
        drawn = {layer.colour: layer.rows for layer in layers(script) if layer.kind == "points"}
        for name, colour, holds in (("up", UP, lambda x: x > 0), ("down", DOWN, lambda x: x < 0),
                                    ("stable", STABLE, lambda x: abs(x) < 1)):
            self.assertEqual(sum(holds(x) for x, _ in drawn.get(colour, [])), called[name])

    def test_a_trait_s_change_is_over_its_range(self):
        """Its slope is that within the times."""
        samples = DESIGNS["strains"][:12]
        traits = [sample["rin"] for sample in samples]

        def within_times(values):
            return [value - fmean(values[i - i % 3:][:3]) for i, value in enumerate(values)]
        slope = linear_regression(within_times(traits), within_times(self.values["de1"][:12])).slope
        script = self.script("volcano", "--conditions", "wt", "--follows", "rin", "--gene", "de1",
                             "--subjects", "none")
        self.assertRegex(" ".join(texts(script)), "Change: .*lowest rin to the highest")
        self.assert_close(self.named_points(script)[0][0], slope * (max(traits) - min(traits)),
                          1e-6)

    def test_the_bars_count_the_changes_at_their_times(self):
        for flags, phrase in (("", "wt − ko at each time"),
                              ("--adjust batch", "at each time, adjusted for batch"),
                              ("--conditions wt --baseline previous", "at the time before"),
                              ("--beyond 1", "Genes beyond ±1 at q ≤ 0.05")):
            script = self.script("updown", *flags.split())
            self.assertIn(phrase, " ".join(texts(script)))
            expected = collections.Counter(
                (row["time"], UP if float(row["change"]) > 0 else DOWN)
                for row in self.rows("changes", self.path, *MODEL, *flags.split())
                if float(row["q_value"]) <= 0.05)
            times = re.findall(r'"(\d+)" \d', re.search("set xtics.*", script)[0])
            drawn = {(times[round(x)], layer.colour): abs(height) for layer in layers(script)
                     if layer.kind == "filledcurves" for x, _, height in layer.rows}
            self.assertTrue(drawn)
            self.assertEqual(drawn, expected)

    def test_a_gene_s_lines_are_its_conditions_means(self):
        for flags, _, _ in QUESTIONS:
            script = self.script("gene", "--gene", "de1", "--colours", "#000001,#000002",
                                 *flags.split())
            lines = [layer for layer in layers(script) if layer.width == 2.2]
            self.assertEqual(len(lines), 1 if "--conditions wt" in flags else 2)
            for line in lines:
                means = self.means("de1", {"000001": "wt", "000002": "ko"}[line.colour])
                for (x, y), time, mean in zip(line.rows, TIMES, means, strict=True):
                    self.assertEqual(x, time)
                    self.assert_close(y, mean, 1e-9)

    def test_counts_are_drawn_in_the_unit_that_is_named(self):
        """Libraries of one composition have no factor to correct them."""
        names = [f"wt_{time}h_r{replicate}" for time in (0, 1, 2) for replicate in (1, 2)]
        counts = [1000 * (gene + 1) for gene in range(60)]
        self.path = self.write("reads.tsv", [["gene", *names]] + [
            [f"g{gene}", *(count * (1 + sample % 3) + (gene * sample) % 3 for sample in range(6))]
            for gene, count in enumerate(counts)])
        script = self.script("gene", "--gene", "g30")
        self.assertIn("log2 counts per million", texts(script))
        points = [y for layer in layers(script) if layer.kind == "points" for _, y in layer.rows]
        self.assertEqual(len(points), 6)
        for y in points:
            self.assert_close(y, math.log2(1e6 * counts[30] / sum(counts)), absolute=0.01)
        self.assertIn("Largest change (log2)", " ".join(texts(self.script("volcano"))))


if __name__ == "__main__":
    unittest.main()
