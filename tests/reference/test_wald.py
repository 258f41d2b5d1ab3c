"""W, w and the independence version against the R package geepack, and the automatic λ_w."""

import unittest

from support.program import ProgramTest
from support.reference import DATA, reference

TOLERANCE = 1e-6
CALL = ("rank", DATA / "endotoxin.tsv", "--conditions", "endotoxin", "--times", "2,4",
        "--baseline", 0)


class Geepack(ProgramTest):
    def check(self, column, key, statistic, ridge):
        result = self.json(*CALL, "--statistic", statistic, "--lambda", ridge)
        genes = {gene["gene"]: gene for gene in result["genes"]}
        rows = reference("wald-endotoxin.tsv")
        self.assertEqual(len(genes), len(rows))
        for row in rows:
            self.assert_close(genes[row["gene"]][key], row[column], relative=TOLERANCE)

    def test_wald_statistic(self):
        self.check("wald", "score", "wald", 0)
        self.check("wald", "wald", "wald", 0.045)

    def test_score(self):
        self.check("w", "score", "wald", 0.045)

    def test_independent_score(self):
        self.check("w_independent", "score", "wald-independent", 0.045)

    def test_automatic_lambda(self):
        for rule, expected in (("trace", 0.002007728), ("determinant", 0.001366559)):
            result = self.json(*CALL, "--statistic", "wald", "--lambda-rule", rule)
            self.assert_close(result["parameters"]["lambda"], expected, relative=TOLERANCE)


if __name__ == "__main__":
    unittest.main()
