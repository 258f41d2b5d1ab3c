"""Splines in log time, on simulated data."""

import json
import math
import unittest

from support import figure
from support.program import ProgramTest
from support.rhythms import early_and_late_pulses, samples_at, write_table
from support.truth import true_and_false


class LogTime(ProgramTest):
    def axis(self, *words):
        return self.json("rank", *words)["parameters"]["time_axis"]

    def test_it_equals_a_plain_spline_over_the_logarithms(self):
        for times, logarithm in (((0, 0.5, 1, 3, 6, 24, 72, 168), lambda t: math.log(t + 0.5)),
                                 ((1, 2, 4, 10, 30, 100, 300, 1000), math.log)):
            samples, path, _ = early_and_late_pulses(self, times)
            sheet = self.write("logs.tsv", [["sample", "time"]] + [
                [name, repr(logarithm(sample.time))]
                for name, sample in zip(self.cells(path)[0][1:], samples)])
            knots = ["--statistic", "linear", "--curve-knots", "0.3,0.6"]
            for ours, plain in zip(self.rows("rank", path, *knots, "--time-axis", "log"),
                                   self.rows("rank", path, *knots, "--samples", sheet),
                                   strict=True):
                self.assertEqual(ours["gene"], plain["gene"])
                self.assert_close(ours["f"], plain["f"], relative=1e-6)

    def test_auto_takes_it_where_the_times_are_spaced_so(self):
        _, path, _ = early_and_late_pulses(self)
        self.assertEqual(self.axis(path), "log")
        true, false = true_and_false(self.rows("rank", path))
        self.assertGreaterEqual(true, 38)
        self.assertLessEqual(false, 5)
        self.assertLess(true_and_false(self.rows("rank", path, "--time-axis", "linear"))[0], true)
        _, even, _ = early_and_late_pulses(self, range(0, 40, 4))
        self.assertEqual(self.axis(even), "linear")

    def test_typed_knots_and_a_named_statistic_keep_plain_time(self):
        _, path, _ = early_and_late_pulses(self)
        self.assertEqual(self.axis(path, "--curve-knots", 0.3), "linear")
        self.assertEqual(self.axis(path, "--statistic", "linear"), "linear")
        self.assertIn("--time-axis log",
                      self.run_program("rank", path, "--statistic", "linear").stderr)

    def test_asking_for_it_implies_a_spline(self):
        _, path, _ = early_and_late_pulses(self, (0, 1, 4, 24, 96), replicates=3)
        self.assertEqual(self.json("rank", path)["parameters"]["curve"], "means")
        used = self.json("rank", path, "--time-axis", "log")["parameters"]
        self.assertEqual((used["curve"], used["time_axis"]), ("spline", "log"))
        self.assertIn("--time-axis has no effect",
                      self.run_program("rank", path, "--time-axis", "log", "--period", 96).stderr)

    def test_times_before_zero_have_room(self):
        _, path, _ = early_and_late_pulses(self, range(8))
        sheet = self.write("sheet.tsv", [["sample", "time"], *zip(
            self.cells(path)[0][1:], (-24, -1, 0, 1, 3, 9, 27, 200))])
        rows = self.rows("rank", path, "--samples", sheet, "--time-axis", "log")
        self.assertTrue(all(0 <= float(row["p_value"]) <= 1 for row in rows))

    def test_a_saved_analysis_keeps_its_axis(self):
        _, path, _ = early_and_late_pulses(self)
        self.run_program("save", path, "-o", "a.json")
        self.assertEqual(self.rows("rank", "a.json"), self.rows("rank", path))
        saved = json.loads((self.folder / "a.json").read_text())
        del saved["chosen"]
        self.write("old.json", json.dumps({**saved, "version": 2}))
        for old, plain in zip(self.rows("rank", "old.json"),
                              self.rows("rank", path, "--statistic", "linear"), strict=True):
            self.assertEqual((old["gene"], old["p_value"]), (plain["gene"], plain["p_value"]))

    def test_a_genes_plot_gives_the_early_times_room(self):
        samples, path, _ = early_and_late_pulses(self)
        self.run_program("plot", "gene", path, "-o", "gene.gp")
        points = next(layer.rows for layer in figure.layers((self.folder / "gene.gp").read_text())
                      if layer.kind == "points")
        for (x, _), sample in zip(points, samples, strict=True):
            self.assert_close(x, math.log1p(2 * sample.time) / math.log1p(2 * 336), absolute=1e-4)

    def test_a_tie_between_two_times_keeps_the_curve(self):
        samples = samples_at(range(20, 60, 3), 1) + samples_at([23], 2)[1:]
        path, _ = write_table(self, samples, range(50), lambda *_: 0)
        used = self.json("rank", path)["parameters"]
        self.assertEqual((used["curve"], used["time_axis"]), ("spline", "linear"))


if __name__ == "__main__":
    unittest.main()
