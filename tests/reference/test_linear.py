"""The F statistics and the linear model against R's anova and limma."""

import collections
import math
import random
import statistics
import unittest

from support.program import ProgramTest
from support.ranks import spearman
from support.reference import DATA, SHARED, reference

LINEAR = "--statistic", "linear", "--subjects", "none"
PLAIN = *LINEAR, "--weights", "none"
VOOM = *LINEAR, "--weights", "trend", "--conditions", "wt"


def f_tail(f, df1, df2):
    """By the series of the incomplete beta function (Abramowitz and Stegun 26.5.4)."""
    a, b, x = df2 / 2, df1 / 2, df2 / (df2 + df1 * f)
    total, term, n = 0, 1, 0
    while term > 1e-12 * total:
        total, term, n = total + term, term * x * (a + b + n) / (a + 1 + n), n + 1
    return total / a * math.exp(a * math.log(x) + b * math.log1p(-x) + math.lgamma(a + b)
                                - math.lgamma(a) - math.lgamma(b))


def solve(falling, value, low=1.0, high=100.0):
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if falling(middle) > value else (low, middle)
    return low


def count_discoveries(p_values):
    """By Benjamini and Hochberg, at 0.05."""
    return max((rank for rank, p in enumerate(sorted(p_values), 1)
                if p <= 0.05 * rank / len(p_values)), default=0)


class Limma(ProgramTest):
    def genes(self, name, *words):
        return {gene["gene"]: gene for gene in self.json("rank", DATA / name, *words)["genes"]}

    def check(self, genes, name, **columns):
        rows = reference(name)
        self.assertEqual(len(genes), len(rows))
        for row in rows:
            for key, column in columns.items():
                self.assert_close(genes[row["gene"]][key], row[column], relative=1e-6)

    def test_ordinary(self):
        self.check(self.genes("fruitfly.tsv", "--statistic", "f"), "f-fruitfly.tsv", score="f")

    def test_moderated(self):
        self.check(self.genes("fruitfly.tsv", "--statistic", "moderated-f"), "f-fruitfly.tsv",
                   score="moderated_f", p_value="moderated_f_p")

    def test_response(self):
        genes = self.genes("fission.tsv", *PLAIN, "--test", "response")
        self.check(genes, "linear-fission-response.tsv", f="f", p_value="p_value")

    def test_adjusted(self):
        genes = self.genes("fission.tsv", *PLAIN, "--conditions", "wt", "--adjust", "replicate")
        self.check(genes, "linear-fission-adjust.tsv", f="f", p_value="p_value")

    def test_spline(self):
        genes = self.genes("fruitfly.tsv", "--exclude", "B_*,C_*", "--curve", "spline",
                           "--curve-knots", "0.33,0.67", *LINEAR)
        self.check(genes, "linear-fruitfly-spline.tsv", f="f", p_value="p_value")

    def test_rhythm(self):
        genes = self.genes("spellman.tsv", "--conditions", "alpha", "--curve", "rhythm",
                           "--period", 66, *LINEAR)
        self.check(genes, "linear-spellman-rhythm.tsv", f="f", p_value="p_value",
                   amplitude="amplitude", phase="phase")

    def test_changes(self):
        """The reference's changes are good to about 1e-9, which matters for two that are near 0."""
        found = {(row["gene"], row["time"]): row
                 for row in self.json("changes", DATA / "fission.tsv", *PLAIN)["changes"]}
        for row in reference("changes-fission.tsv"):
            for key in ("change", "low", "p_value", "q_value"):
                self.assert_close(found[row["gene"], float(row["time"])][key], row[key],
                                  relative=1e-6, absolute=1e-9 * (key == "change"))

    def check_voom(self, f, p, least_spearman, count_tolerance):
        rows = reference("linear-fission-voom.tsv")
        self.assertGreaterEqual(spearman([f[row["gene"]] for row in rows],
                                         [float(row["f"]) for row in rows]), least_spearman)
        self.assert_close(count_discoveries(p),
                          count_discoveries([float(row["p_value"]) for row in rows]),
                          relative=count_tolerance)

    def test_weights_agree_with_voom_under_limmas_approximation_to_f(self):
        """limma pools a gene's t statistics as if they correlated as they do without weights: here
        by 1/2. Each t's variance and the F's df are ours."""
        words = DATA / "fission.tsv", *VOOM
        df = 12 + self.json("rank", *words, "--top", 1)["parameters"]["prior_df"]
        reach = math.sqrt(solve(lambda f: f_tail(f, 1, df), 0.05))
        ts = collections.defaultdict(list)
        for row in self.json("changes", *words)["changes"]:
            ts[row["gene"]].append(reach * row["change"] / (row["high"] - row["change"]))
        f = {gene: 2 * (sum(x * x for x in t) - sum(t) ** 2 / 6) / 5 for gene, t in ts.items()}
        self.check_voom(f, [f_tail(value, 5, df) for value in f.values()], 0.995, 0.03)

    def test_the_exact_f_is_near_limmas_approximate_one(self):
        """They differ a little even with voom's own weights: see docs/validation.md."""
        genes = self.genes("fission.tsv", *VOOM)
        self.check_voom({name: gene["f"] for name, gene in genes.items()},
                        [gene["p_value"] for gene in genes.values()], 0.99, 0.05)


class Designs(ProgramTest):
    """Simulated experiments, in which the genes named de* truly change."""

    def folder_of(self, case):
        return SHARED / "cases" / "designs" / case

    def true_and_false(self, case, *words):
        genes = self.json("rank", self.folder_of(case) / "data.tsv", *words)["genes"]
        called = [gene["gene"] for gene in genes
                  if gene["q_value"] is not None and gene["q_value"] <= 0.05]
        true = sum(name.startswith("de") for name in called)
        return true, len(called) - true

    def test_each_finds_most_of_what_limma_does_given_the_right_model(self):
        linear = "--statistic", "linear"
        for case, limma, *words in (
                ("two-replicates", 100, *linear), ("counts", 203, *linear),
                ("unbalanced", 70, *linear), ("missed-visits", 66, *linear),
                ("two-replicates", 100), ("counts", 203), ("unbalanced", 70), ("missed-visits", 66),
                ("paired-within-time", 56, "--test", "paired"), ("batch-time", 80),
                ("interaction", 67, "--test", "response"),
                ("interaction", 67, "--test", "response", *linear),
                ("two-factors", 60, "--difference", "1,-1,-1,1"),
                ("shared-zero", 77, "--conditions", "drug"), ("no-replicates", 92),
                ("different-times", 98), ("rhythm", 99, "--curve", "rhythm", "--period", 24)):
            with self.subTest(case=case, words=words):
                true, false = self.true_and_false(case, *words)
                self.assertGreaterEqual(true, 0.85 * limma)
                self.assertLessEqual(false, 10)

    def test_missing_values_give_the_calls_of_the_exact_f(self):
        """These are from limma's fits of the full and the null model. Its own F gives 76 and 10.
        One draw's false genes say little of the rate, which MissingValues judges over many."""
        self.assertEqual(self.true_and_false("missing-values"), (74, 12))

    def test_a_confounded_batch_is_named(self):
        result = self.run_program("rank", self.folder_of("batch-confounded") / "data.tsv")
        self.assertIn("warning: 'batch' cannot be told from time", result.stderr)

    def test_phases_are_near_the_true_peaks(self):
        folder = self.folder_of("rhythm")
        peaks = (folder / "true_peak_hour.txt").read_text().split()
        phases = {gene["gene"]: gene["phase"] for gene in
                  self.json("rank", folder / "data.tsv", "--curve", "rhythm")["genes"]}
        errors = [abs((phases[f"de{index:04}"] - float(peak) + 12) % 24 - 12)
                  for index, peak in enumerate(peaks[:100])]
        self.assertLessEqual(statistics.median(errors), 0.3)


class MissingValues(ProgramTest):
    """The design of the case `missing-values`, with about its noise and its sizes of change."""

    SEEDS, GENES, CHANGED = 100, 1000, 100
    TIMES, REPLICATES, MISSING_SHARE = (0, 1, 2, 4, 8, 12, 24, 48), 3, 0.1
    PRIOR_DF, PRIOR_VARIANCE, CHANGE_SD = 6, 0.06, 0.45

    def draw_gene(self, draw, changes):
        """The replicates at each time, with None for a missing one."""
        level = draw.gauss(8, 1.5)
        chi_square = draw.gammavariate(self.PRIOR_DF / 2, 2)
        noise = math.sqrt(self.PRIOR_VARIANCE * self.PRIOR_DF / chi_square)
        means = [level + changes * draw.gauss(0, self.CHANGE_SD) for _ in self.TIMES]
        return [[None if draw.random() < self.MISSING_SHARE else round(draw.gauss(mean, noise), 3)
                 for _ in range(self.REPLICATES)] for mean in means]

    def ideal_p(self, gene):
        """Of the moderated F with the true prior, which is exact, and which no user can have."""
        groups = [[x for x in values if x is not None] for values in gene if any(values)]
        count, total = sum(map(len, groups)), sum(map(sum, groups))
        fitted = sum(sum(group) ** 2 / len(group) for group in groups)
        residual = sum(x * x for group in groups for x in group) - fitted
        df1, df2 = len(groups) - 1, count - len(groups) + self.PRIOR_DF
        variance = (residual + self.PRIOR_DF * self.PRIOR_VARIANCE) / df2
        f = (fitted - total ** 2 / count) / df1 / variance
        return f_tail(f, df1, df2) if f > 1 else 1  # never called, and slow to sum

    def trial(self, seed):
        """The default's share of false calls, its true calls, and those of the ideal test."""
        draw = random.Random(seed)
        genes = [self.draw_gene(draw, index < self.CHANGED) for index in range(self.GENES)]
        names = [f"wt_{time}h_r{r + 1}" for time in self.TIMES for r in range(self.REPLICATES)]
        self.write("data.tsv", [["gene", *names]] + [
            [f"g{index}", *("NA" if x is None else x for values in gene for x in values)]
            for index, gene in enumerate(genes)])
        called = [int(row["gene"][1:]) for row in self.rows("rank", "data.tsv", "--max-q", 0.05)]
        p = [self.ideal_p(gene) for gene in genes]
        ideal = sorted(range(self.GENES), key=p.__getitem__)[:count_discoveries(p)]
        true, ideal_true = (sum(index < self.CHANGED for index in calls)
                            for calls in (called, ideal))
        return 1 - true / len(called), true, ideal_true

    def test_the_false_discovery_rate_holds_at_nearly_the_ideal_power(self):
        false_shares, true, ideal_true = zip(*map(self.trial, range(self.SEEDS)))
        # With exact, independent p-values the rate is 0.05 times the share of null genes
        # (Benjamini and Hochberg 1995). The mean over seeds has a sampling error about that.
        error = statistics.stdev(false_shares) / math.sqrt(self.SEEDS)
        self.assert_close(statistics.mean(false_shares), 0.05 * (1 - self.CHANGED / self.GENES),
                          absolute=3 * error)
        # The prior is estimated from 1,000 genes, which should cost next to nothing.
        self.assertGreaterEqual(sum(true), 0.98 * sum(ideal_true))


if __name__ == "__main__":
    unittest.main()
