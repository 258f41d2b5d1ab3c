"""`rank` by the F statistics and the variance."""

import statistics
import unittest

from support.program import ProgramTest

GENES = {"a": [1, 2, 3, 5, 6, 10], "b": [4, 4.5, 5, 4, 5, 4.2], "c": [0, 3, 1, 2, 2.5, 1]}


class FStatistics(ProgramTest):
    def table(self, replicates):
        """Two times of three samples each."""
        names = list("uvwxyz")
        sheet = [["sample", "time", "replicate"], *zip(names, "000111", replicates or "123123")]
        self.write("f.samples.tsv", [row[:3 if replicates else 2] for row in sheet])
        path = self.write("f.tsv", [["gene", *names], *([g, *v] for g, v in GENES.items())])
        return "rank", path, "--transform", "none"

    def scores(self, *words):
        return {gene["gene"]: gene["score"] for gene in self.json(*words)["genes"]}

    def test_linked_samples_give_the_paired_t_squared(self):
        scores = self.scores(*self.table("123123"), "--statistic", "f")
        for gene, values in GENES.items():
            steps = [after - before for before, after in zip(values[:3], values[3:])]
            expected = 3 * statistics.mean(steps) ** 2 / statistics.variance(steps)
            self.assert_close(scores[gene], expected, relative=1e-10)

    def test_unlinked_samples_give_the_pooled_t_squared(self):
        scores = self.scores(*self.table(None), "--statistic", "f")
        for gene, values in GENES.items():
            step = statistics.mean(values[3:]) - statistics.mean(values[:3])
            spread = statistics.variance(values[3:]) + statistics.variance(values[:3])
            self.assert_close(scores[gene], 3 * step ** 2 / spread, relative=1e-10)

    def test_unlinked_samples_rank_by_the_moderated_f_and_say_why(self):
        result = self.run_program(*self.table(None))
        self.assertIn("moderated_f", result.stdout)
        self.assertIn("no replicate label links", result.stderr)
        self.assert_refused([*self.table(None), "--statistic", "wald"], "moderated-f")

    def test_an_unpaired_test_of_subjects_warns(self):
        result = self.run_program(*self.table("123123"), "--statistic", "f", "--test", "zero")
        self.assertIn("p-values are too small", result.stderr)

    def test_variance_ranks_and_does_not_test(self):
        for gene in self.json(*self.table("123123"), "--statistic", "variance")["genes"]:
            self.assert_close(gene["score"], statistics.variance(GENES[gene["gene"]]), 1e-12)
            self.assertIsNone(gene["p_value"])

    def test_no_replicates_are_explained(self):
        path = self.simulate("guo", "--genes", 20, "--replicates", 1)
        for statistic in ("f", "moderated-f"):
            self.assert_refused(["rank", path, "--statistic", statistic], "needs replicates")


if __name__ == "__main__":
    unittest.main()
