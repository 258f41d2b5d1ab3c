"""T², MB, ν and η against the R package timecourse."""

import unittest

from support.program import ProgramTest
from support.reference import DATA, reference

TOLERANCE = 1e-6


class Timecourse(ProgramTest):
    def check(self, case, data, *words):
        result = self.json("rank", DATA / f"{data}.tsv", *words)
        expected = next(row for row in reference("mb-parameters.tsv") if row["case"] == case)
        for name in ("nu", "eta"):
            if expected[name] == "NA":
                self.assertIsNone(result["parameters"][name])
            else:
                self.assert_close(result["parameters"][name], expected[name], relative=TOLERANCE)
        genes = {gene["gene"]: gene for gene in result["genes"]}
        rows = reference(f"{case}.tsv")
        self.assertEqual(len(genes), len(rows))
        for row in rows:
            self.assert_close(genes[row["gene"]]["mb"], row["mb"], absolute=TOLERANCE)
            if "t2" in row:
                self.assert_close(genes[row["gene"]]["t2"], row["t2"], relative=TOLERANCE)

    def test_estimated(self):
        self.check("mb-fruitfly", "fruitfly")

    def test_set_nu_and_eta(self):
        self.check("mb-fruitfly-nu2-eta0.08", "fruitfly", "--nu", 2, "--eta", 0.08)

    def test_large_nu(self):
        self.check("mb-fruitfly-nu100", "fruitfly", "--nu", 100)

    def test_robust(self):
        self.check("mb-fruitfly-robust", "fruitfly", "--robust")

    def test_two_sample(self):
        self.check("mb-endotoxin-two-sample", "endotoxin", "--test", "two-sample")

    def test_paired_counts(self):
        self.check("mb-fission-paired", "fission", "--transform", "counts", "--test", "paired")

    def test_multi_sample_counts(self):
        self.check("mb-fission-multi-sample", "fission", "--transform", "counts",
                   "--test", "multi-sample")


if __name__ == "__main__":
    unittest.main()
