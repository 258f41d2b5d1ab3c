"""The knobs of `simulate`, and the truth that it writes."""

import filecmp
import math
import statistics
import unittest

from support.program import SAMPLES, ProgramTest

RECIPES = {
    "trial": "trial",
    "rna-seq": "rna-seq",
    "time-course": "tai-speed --genes 2000 --changed 0.05",
    "subjects": "guo",
    "two-groups": "deller --genes 2500 --changed 0.02 --seed 19",
    "conditions": "deng-study",
}


class Simulate(ProgramTest):
    def truth(self, *words):
        self.simulate(*words)
        return self.cells(self.folder / "sim.truth.tsv")

    def test_every_sample_is_what_simulate_writes(self):
        for name, recipe in RECIPES.items():
            self.simulate(*recipe.split(), name=f"{name}.tsv")
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()),
                         sorted(path.name for path in SAMPLES.iterdir()))
        for path in SAMPLES.iterdir():
            self.assertTrue(filecmp.cmp(self.folder / path.name, path, shallow=False), path.name)

    def test_each_flag_reaches_the_model_at_any_thread_count(self):
        def drawn(*words):
            return self.run_program("simulate", "trial", "--genes", 300, *words).stdout
        tables = {drawn()}
        for flag in ("--replicates=3", "--effect=2", "--changed=0.5", "--true-nu=40",
                     "--correlation=0", "--gene-correlation=0"):
            tables |= {drawn(flag, "--threads", 1), drawn(flag, "--threads", 3)}
        self.assertEqual(len(tables), 7)

    def test_a_model_refuses_what_it_lacks(self):
        for words, *phrases in (
                ("deller --correlation 0.5", "deller", "only one time", "no --correlation"),
                ("deller --true-nu 10", "no --true-nu; leave that out"),
                ("rna-seq --true-nu 10", "rna-seq", "no --true-nu"),
                ("deng-study --changed 0.1", "conditions differ and genes do not"),
                ("trial --conditions 3", "2 conditions"),
                ("trial --times 2", "at least 3 times"),
                ("trial --true-nu 11", "at least 12", "raise --true-nu"),
                ("tai-speed --times 20 --true-nu 13", "at least 20"),
                ("trial --effect 0", "--effect takes a number from 0.05 to 5, not '0'"),
                ("trial --correlation 1", "from 0 to 0.99"),
                ("trial --gene-correlation -0.1", "from 0 to 0.99"),
                ("trial --true-nu nan", "not 'nan'"),
                ("trial --replicates 2.5", "whole number")):
            with self.subTest(words):
                self.assert_refused(["simulate", *words.split()], *phrases, status=2)

    def test_the_ends_of_the_knobs_give_finite_values(self):
        ends = "--genes 50 --effect 5 --gene-correlation 0.99"
        for words in ("trial --true-nu 12", "tai-speed --true-nu 8", "guo --true-nu 1", "rna-seq",
                      "deng-1", "deng-3", "deng-study", "deng-replicates"):
            with self.subTest(words):
                truth = self.truth(*f"{words} {ends} --correlation 0.99".split())
                rows = truth[1:] + self.cells(self.folder / "sim.tsv")[1:]
                self.assertTrue(all(math.isfinite(float(cell)) for row in rows for cell in row[2:]))

    def test_the_means_are_headed_by_condition_and_time(self):
        for words, headings in (("guo", "@0 @1 @2 @7"), ("deller", "control treated"),
                                ("rna-seq --times 2", "wt@0 wt@15 mutant@0 mutant@15")):
            self.assertEqual(self.truth(*words.split(), "--genes", 3)[0],
                             ["gene", "changed", *headings.split()])

    def test_the_means_are_those_of_many_replicates(self):
        for model in ("trial", "rna-seq"):
            head, *truth = self.truth(model, "--genes", 8, "--times", 3, "--replicates", 400,
                                      "--changed", 0.5)
            labels = [f"{row[1]}@{row[2]}"
                      for row in self.cells(self.folder / "sim.samples.tsv")[1:]]
            for known, row in zip(truth, self.cells(self.folder / "sim.tsv")[1:]):
                for heading, mean in zip(head[2:], known[2:]):
                    values = [float(x) for x, label in zip(row[2:], labels) if label == heading]
                    self.assert_close(statistics.mean(values), mean,
                                      absolute=4 * statistics.stdev(values) / math.sqrt(400))

    def test_sigma_follows_the_class(self):
        head, first, second = self.truth("deng-study", "--conditions", 2, "--times", 3)
        self.assertEqual((head, first[:2], second[:3]),
                         (["condition", "class", "0", "10.5", "21"], ["c01", "A"],
                          ["c02", "B", "1.3"]))
        for sd, u in zip(first[2:], (0, 0.5, 1)):
            self.assert_close(sd, 0.15 * math.exp(1.2 * u), relative=1e-5)

    def test_replaces_its_own_truth_and_no_other(self):
        for model in ("trial", "deng-1", "deng-1 --conditions 1", "guo", "deller"):
            self.simulate(*model.split(), "--genes", 12)
        for earlier in ("gene\tchanged\nsim1\t0\n", "condition\tclass\nc01\tA\n"):
            self.write("sim.truth.tsv", earlier)
            self.assertEqual(self.truth("guo", "--genes", 3)[0][2], "@0")
        for own in ("gene\tchanged\t@0\nactb\t1\t2\n", "condition\tclass\t0\nheat\tA\t1\n",
                    "gene\tchanged\t@0\n"):
            path = self.write("sim.truth.tsv", own)
            self.assert_refused(["simulate", "guo", "-o", "sim.tsv"], "was not made by", status=2)
            self.assertEqual(path.read_text(), own)


if __name__ == "__main__":
    unittest.main()
