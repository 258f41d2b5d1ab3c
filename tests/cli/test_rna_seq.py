"""The simulated RNA-seq counts, measured from the files that `simulate` writes."""

import math
import statistics
import unittest

from support.program import SAMPLES, ProgramTest


class RnaSeq(ProgramTest):
    def draw(self, *words):
        header, *self.genes = self.cells(self.simulate("rna-seq", *words))
        self.samples = header[2:]
        self.counts = [[int(cell) for cell in row[2:]] for row in self.genes]
        self.changed = [row[1] == "1" for row in self.cells(self.folder / "sim.truth.tsv")[1:]]
        steady = [(row, statistics.fmean(row)) for row, changed in zip(self.counts, self.changed)
                  if min(row) > 20 and not changed]
        self.depths = [statistics.median(row[s] / mean for row, mean in steady)
                       for s in range(len(self.samples))]

    def scaled(self, row, prefix):
        return [count / depth for count, depth, sample in zip(row, self.depths, self.samples)
                if sample.startswith(prefix)]

    def test_the_sample_is_the_default(self):
        self.simulate("rna-seq", name="rna-seq.tsv")
        for name in ("rna-seq.tsv", "rna-seq.samples.tsv", "rna-seq.truth.tsv",
                     "rna-seq.sets.gmt"):
            self.assertEqual(self.cells(self.folder / name), self.cells(SAMPLES / name))
        info = self.json("info", SAMPLES / "rna-seq.tsv")
        self.assertEqual((info["transform"], info["conditions"], info["times"], info["samples"]),
                         ("counts", ["wt", "mutant"], [0, 15, 30, 60, 120, 180], 36))
        kept = self.rows("rank", SAMPLES / "rna-seq.tsv", "--statistic", "variance")
        self.assertTrue(2600 < len(kept) < 2900, "some genes are too low to keep")

    def test_the_size_flags_are_followed_and_symbols_never_repeat(self):
        self.draw("--genes", 4000, "--conditions", 3, "--times", 7, "--replicates", 1,
                  "--changed", 0.25)
        self.assertEqual((len(self.samples), self.samples[-1]), (21, "mutant2_t240_r1"))
        self.assertEqual(sum(self.changed), 1000)
        self.assertEqual(len({row[1] for row in self.genes}), 4000)
        self.assert_refused(["simulate", "rna-seq", "--times", 1], "at least 2 times", status=2)

    def test_dispersions_follow_their_trend_and_scatter(self):
        self.draw("--genes", 2000, "--conditions", 1, "--changed", 0, "--replicates", 20)
        self.assertGreater(max(self.depths) / min(self.depths), 2)
        shot_noise = statistics.fmean(1 / depth for depth in self.depths)
        for low, high in ((10, 50), (500, math.inf)):
            logs = []
            for row in (self.scaled(row, "t") for row in self.counts):
                if low < (mean := statistics.fmean(row)) < high:
                    dispersion = (statistics.variance(row) - mean * shot_noise) / mean ** 2
                    logs.append(math.log(max(dispersion, 1e-9) / (0.015 + 0.5 / mean)))
            lower, median, upper = statistics.quantiles(logs)
            self.assert_close(median, 0, absolute=0.2)
            self.assert_close((upper - lower) / 1.349, 0.8, absolute=0.2)

    def test_the_strains_differ_in_just_the_changed_genes(self):
        self.draw("--genes", 300, "--changed", 0.2, "--replicates", 100)

        def largest_t(row, pairs):
            groups = ([self.scaled(row, prefix) for prefix in pair] for pair in pairs)
            return max(abs(statistics.fmean(a) - statistics.fmean(b))
                       / math.sqrt((statistics.pvariance(a) + statistics.pvariance(b)) / len(a))
                       for a, b in groups)

        strains = [(f"wt_t{time}_", f"mutant_t{time}_") for time in (15, 60, 180)]
        course = [("wt_t0_", f"wt_t{time}_") for time in (15, 60, 180)]
        responding = []
        for gene, row, changed in zip(self.genes, self.counts, self.changed):
            if statistics.fmean(row) > 30:
                self.assertEqual(largest_t(row, strains) > 4.5, changed, gene[0])
                responding += [] if changed else [largest_t(row, course) > 4.5]
        self.assert_close(statistics.fmean(responding), 0.35, absolute=0.1)
        deleted = self.counts[[gene[1] for gene in self.genes].index("del1")]
        self.assertLess(100 * statistics.fmean(self.scaled(deleted, "mutant")),
                        statistics.fmean(self.scaled(deleted, "wt")))


if __name__ == "__main__":
    unittest.main()
