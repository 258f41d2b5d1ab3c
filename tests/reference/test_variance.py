"""Variance functions of Spellman's yeast data, against a separate program's dense fit."""

import itertools
import unittest

from support.program import ProgramTest
from support.reference import DATA, reference

TOLERANCE = 1e-3
SETTINGS = ["--time-scale", "own", "--bandwidth", 0.05, "--degree", 4, "--knots", "0.25,0.5,0.75"]


class Spellman(ProgramTest):
    def setUp(self):
        super().setUp()
        self.result = self.json("variance", DATA / "spellman.tsv", *SETTINGS)
        self.conditions = {condition["name"]: condition for condition in self.result["conditions"]}

    def test_fits(self):
        for row in reference("variance-spellman-fits.tsv"):
            fit = self.conditions[row["condition"]]
            self.assertGreaterEqual(fit["log_likelihood"], float(row["log_likelihood"]) - 1e-4)
            for key in ("sigma2", "alpha", "rho"):
                self.assert_close(fit[key], row[key], relative=TOLERANCE)

    def test_curves(self):
        for row in reference("variance-spellman-curves.tsv"):
            curves = self.conditions[row["condition"]]
            at = curves["time"].index(float(row["time"]))
            for key in ("mean", "mu_w", "sd_lognormal", "sd_normal", "sd_sample"):
                self.assert_close(curves[key][at], row[key], relative=TOLERANCE)

    def test_wald_tests(self):
        tests = {(test["a"], test["b"]): test for test in self.result["tests"]}
        for row in reference("variance-spellman-tests.tsv"):
            self.assert_close(tests[row["a"], row["b"]]["chi2"], row["chi2"], relative=TOLERANCE)
            self.assertEqual(tests[row["a"], row["b"]]["df"], int(row["df"]))

    def test_conditions_of_different_lengths_work_with_the_defaults(self):
        result = self.run_program("variance", DATA / "spellman.tsv")
        self.assertIn("--time-scale own", result.stderr)
        self.assertNotIn("NA", result.stdout)

    def test_a_fit_that_flattens_the_mean_is_pointed_out(self):
        result = self.run_program("variance", DATA / "spellman.tsv", "--time-scale", "own",
                                  "--bandwidth", 0.01)
        self.assertIn('more than its mean in condition "cdc15"', result.stderr)


class Fission(ProgramTest):
    DATA = DATA / "fission.tsv"

    def test_the_strains_share_a_class(self):
        # 0.112007 is from the formulas in R, on edgeR's log CPM, with each sample's own mean.
        (test,) = self.json("variance", self.DATA, "--bandwidth", 0.002)["tests"]
        self.assert_close(test["p_replicates"], 0.112007, relative=TOLERANCE)
        self.assertLess(test["p_flip"], 0.001)

    def test_baselines_and_the_runaway_curve_are_pointed_out(self):
        result = self.run_program("variance", self.DATA, "--table", "fits")
        self.assertIn("baselines (97% of the variance)", result.stderr)
        self.assertIn("36.7 beside a sample SD of 2.7", result.stderr)
        self.assertEqual(result.stdout.count("leaves-data"), 2)
        result = self.run_program("variance", self.DATA, "--table", "fits", "--gene-level", "mean")
        self.assertEqual(result.stdout.count("converged"), 2)

    def test_arbitrary_halves_of_the_series(self):
        _, *samples = self.cells(DATA / "fission.samples.tsv")
        first, *others = sorted({(row[1], row[3]) for row in samples})
        separated = 0
        for two in itertools.combinations(others, 2):
            sheet = self.write("halves.tsv", [
                ["sample", "condition", "time", "replicate"],
                *([name, "ab"[(strain, label) in (first, *two)], time, strain + label]
                  for name, strain, time, label, *_ in samples)])
            (test,) = self.json("variance", self.DATA, "--samples", sheet)["tests"]
            separated += test["p_replicates"] <= 0.05
        self.assertLessEqual(separated, 1)


if __name__ == "__main__":
    unittest.main()
