"""The studies' figures: that each draws its table, and what the papers claim of them."""

import math
import re
import shutil
import unittest
from statistics import fmean

from support.program import ProgramTest

SMALL = ("--runs", 2, "--genes", 400)
CONDITIONS = ("wild_type", "mutant")


def column(rows, key):
    return [float(row[key]) for row in rows]


def where(rows, **cells):
    return [row for row in rows if all(row[key] == cell for key, cell in cells.items())]


def grouped(rows, *keys):
    groups = {}
    for row in rows:
        groups.setdefault(tuple(row[key] for key in keys), []).append(row)
    return list(groups.values())


def rms(values):
    return math.sqrt(fmean(value ** 2 for value in values))


def errors(rows, estimate, truth):
    return [a - b for a, b in zip(column(rows, estimate), column(rows, truth))]


def correlation(x, y):
    x, y = ([value - mean for value in values] for values, mean in ((x, fmean(x)), (y, fmean(y))))
    return fmean(a * b for a, b in zip(x, y)) / (rms(x) * rms(y))


class StudyTest(ProgramTest):
    def table(self, study, name, *words):
        return self.rows("study", study, "--table", name, *words)

    def script(self, *words):
        self.run_program("study", *words, "-o", "figure.gp")
        return (self.folder / "figure.gp").read_text()

    def panels(self, *words):
        """For each panel, the coordinates of each of its layers, as x, y, x, y, ..."""
        script = self.script(*words)
        blocks = dict(re.findall(r"^(\$\w+) << END\n(.*?)^END$", script, re.M | re.S))
        return [[list(map(float, blocks[name].split())) for name in re.findall(r"\$\w+", plot)]
                for plot in re.findall(r"^plot (?:.*\\\n)*.*", script, re.M)]

    def assert_draws(self, layers, rows, x, *ys):
        for y in ys:
            wanted = [float(row[key]) for row in rows if row[y] != "NA" for key in (x, y)]
            self.assertTrue(any(len(layer) == len(wanted) and
                                all(math.isclose(a, b, rel_tol=1e-5, abs_tol=1e-9)
                                    for a, b in zip(layer, wanted)) for layer in layers),
                            f"no layer has {y} against {x}")

    def assert_panels_draw(self, panels, groups, x, *ys):
        self.assertEqual(len(panels), len(groups))
        for layers, rows in zip(panels, groups):
            self.assert_draws(layers, rows, x, *ys)


class Deller(StudyTest):
    def test_figures_4_and_5_draw_the_data_sets_whose_errors_are_tabled(self):
        summary = self.table("deller", "errors", *SMALL)
        for name, delta in (("figure-4", "-2"), ("figure-5", "-2.5")):
            groups = grouped(self.table("deller", name, *SMALL), "kappa")
            self.assert_panels_draw(self.panels("deller", "--table", name, *SMALL), groups,
                                    "true_f", "f_mean", "f_second_order", "f_third_order")
            for rows, tabled in zip(groups, where(summary, delta=delta, changed="0")):
                for key in ("mean", "second_order", "third_order"):
                    self.assert_close(rms(errors(rows, f"f_{key}", "true_f")),
                                      tabled[f"rmse_{key}"], absolute=1e-3)

    def test_the_estimates_follow_the_realised_count_and_the_mean_does_not(self):
        rows = self.table("deller", "figure-4", "--runs", 12, "--genes", 1000)
        for value in column(rows, "f_mean"):
            self.assert_close(value, 1000 * math.erfc(2 / math.sqrt(2)) / 2, relative=1e-4)
        for key in ("f_second_order", "f_third_order"):
            self.assertGreater(correlation(column(rows, key), column(rows, "true_f")), 0.7)
            self.assertLess(rms(errors(rows, key, "true_f")),
                            0.7 * rms(errors(rows, "f_mean", "true_f")))

    def test_figure_6_has_opposed_counts_within_their_domain(self):
        words = ("--runs", 30, "--genes", 1000)
        rows = self.table("deller", "figure-6", *words)
        points, corners = grouped(rows, "point")
        whole, close = self.panels("deller", "--table", "figure-6", *words)
        for layers, drawn in ((whole, points), (whole, corners), (close, points)):
            self.assert_draws(layers, drawn, "true_f", "center_count")
        self.assertLess(correlation(column(points, "true_f"), column(points, "center_count")), -0.7)
        for key in ("true_f", "center_count"):
            self.assertLessEqual(min(column(corners, key)), min(column(points, key)))
            self.assertGreater(max(column(corners, key)), max(column(points, key)))
        self.assertEqual(corners[0], corners[-1])
        self.assertEqual(max(int(row["true_f"]) + int(row["center_count"]) for row in corners),
                         1000)

    def test_figure_6_has_the_middle_panel_of_figure_4(self):
        counts = where(self.table("deller", "figure-6", *SMALL), point="data set")
        middle = where(self.table("deller", "figure-4", *SMALL), kappa="2")
        self.assertEqual(column(counts, "true_f"), column(middle, "true_f"))

    def test_the_adjusted_study(self):
        groups = grouped(self.table("deller-adjusted", "errors", *SMALL), "changed", "genes")
        self.assert_panels_draw(self.panels("deller-adjusted", *SMALL), groups, "group_size",
                                "rmse_mean", "rmse_third_order", "rmse_adjusted")

    def test_the_sweep_places_each_alpha_in_turn(self):
        panels = self.panels("deller-sweep", "--runs", 5)
        self.assertEqual(len(panels), 2)
        for layers, name in zip(panels, ("default", "wide")):
            for rows in grouped(self.table("deller-sweep", name, "--runs", 5), "order"):
                placed = [{**row, "place": place} for place, row in enumerate(rows)]
                self.assert_draws(layers, placed, "place", "share_converged")


def f_of_time(series):
    """From the analysis of variance by time and replicate."""
    grand, times = fmean(map(fmean, series)), [fmean(values) for values in zip(*series)]
    residual = sum((value - fmean(one) - mean + grand) ** 2
                   for one in series for value, mean in zip(one, times))
    return len(series) * (len(series) - 1) * sum((mean - grand) ** 2 for mean in times) / residual


class TaiSpeed(StudyTest):
    def test_figure_1_draws_each_replicate_and_mean(self):
        words = ("--genes", 2281)
        genes = grouped(self.table("tai-speed", "figure-1", *words), "statistic", "rank")
        self.assertEqual([(rows[0]["statistic"], rows[0]["rank"]) for rows in genes],
                         [(name, rank) for name in ("T²", "F") for rank in ("1", "19", "87")])
        self.assert_panels_draw(self.panels("tai-speed", "--table", "figure-1", *words), genes,
                                "time", *CONDITIONS,
                                *(f"{name}_r{r}" for name in CONDITIONS for r in range(1, 5)))

    def test_figure_1_has_the_genes_of_those_ranks_in_the_simulated_table(self):
        path = self.simulate("tai-speed", "--genes", 500, "--conditions", 2, "--times", 6,
                             "--replicates", 4, "--changed", 0.05)
        values = {row[0]: list(map(float, row[1:])) for row in self.cells(path)[1:]}
        paired = self.rows("rank", path, "--statistic", "mb", "--test", "paired", "--top", 500,
                           "--transform", "none")
        orders = {"T²": [row["gene"] for row in paired],
                  "F": sorted(values, key=lambda gene: -f_of_time(
                      [[values[gene][24 + i] - values[gene][i] for i in range(first, first + 6)]
                       for first in range(0, 24, 6)]))}
        for row in self.table("tai-speed", "figure-1", "--genes", 500):
            self.assertEqual(row["gene"], orders[row["statistic"]][int(row["rank"]) - 1])
            gene, time = values[row["gene"]], int(row["time"])
            self.assert_close(row["mutant_r2"], gene[30 + time] - fmean(gene), absolute=1e-3)
            self.assert_close(row["wild_type"], fmean(gene[time:24:6]) - fmean(gene), absolute=1e-3)

    def test_the_difference_falls_with_the_rank_by_t2(self):
        rows = [row for seed in range(1, 7)
                for row in self.table("tai-speed", "figure-1", "--genes", 2281, "--seed", seed)]
        first, middle, last = (rms(errors(group, *CONDITIONS))
                               for group in grouped(where(rows, statistic="T²"), "rank"))
        self.assertGreater(first, middle)
        self.assertGreater(middle, last)

    def test_figure_2_draws_the_t2_that_rank_gives(self):
        rows = self.table("tai-speed", "figure-2", "--genes", 500)
        layers, = self.panels("tai-speed", "--table", "figure-2", "--genes", 500)
        for genes in grouped(rows, "changed"):
            self.assert_draws(layers, genes, "distance", "t2")
        ranked = self.rows("rank", self.simulate("tai-speed", "--genes", 500), "--statistic", "mb",
                           "--transform", "none", "--top", 500)
        t2 = {row["gene"]: row["t2"] for row in ranked}
        for row in rows:
            self.assert_close(row["t2"], t2[row["gene"]], relative=1e-3)

    def test_t2_grows_with_the_true_distance(self):
        rows = self.table("tai-speed", "figure-2", "--genes", 10000)
        changed, constant = where(rows, changed="1"), where(rows, changed="0")
        self.assertEqual((len(changed), set(column(constant, "distance"))), (200, {0}))
        # In the model, η times the squared distance is χ² on 7 degrees of freedom.
        self.assert_close(0.08 * rms(column(changed, "distance")) ** 2, 7,
                          absolute=4 * math.sqrt(14 / 200))
        self.assertGreater(correlation(column(changed, "distance"),
                                       [math.log(t2) for t2 in column(changed, "t2")]), 0.7)
        bar = sorted(column(constant, "t2"))[-10]
        self.assertGreater(fmean(t2 > bar for t2 in column(changed, "t2")), 0.8)


class Guo(StudyTest):
    def test_the_figure_draws_both_tables_and_the_papers(self):
        words = ("--runs", 1, "--draws", 10)
        panels = self.panels("guo", *words)
        self.assertEqual(len(panels), 4)
        for pair, name, ours, papers in ((panels[:2], "table3", "fdr_percent", "paper_percent"),
                                         (panels[2:], "table4", "true", "paper_true")):
            for layers, rows in zip(pair, grouped(self.table("guo", name, *words), "procedure")):
                for score in grouped(rows, "statistic"):
                    self.assert_draws(layers, score, "called", ours)
                    self.assert_draws(layers, score, "paper_called", papers)

    def test_ignoring_the_correlation_understates_the_fdr(self):
        rows = where(self.table("guo", "table3", "--runs", 4, "--draws", 20), alpha="0.01")
        robust, independent = column(rows, "fdr_percent")
        self.assertGreater(robust, 85)
        self.assertLess(independent, robust - 5)


class Deng(StudyTest):
    MODELS = (lambda t: math.cos(4 * math.pi * t) - 2 * (t - 0.5) ** 2 + 1,
              lambda t: math.sin(4 * math.pi * t) - 2 * (t - 0.75) ** 2 + 1,
              lambda t: math.sin(2 * math.pi * t) - math.cos(2 * math.pi * t))

    def test_figure_1_draws_the_means_and_their_errors(self):
        models = grouped(self.table("deng", "figure-1", "--runs", 1), "model")
        panels = self.panels("deng", "--table", "figure-1", "--runs", 1)
        self.assert_panels_draw(panels[:3], models, "time", "true_mean", "sample_mean",
                                "fitted_mean")
        self.assert_panels_draw(panels[3:], models, "time", "sample_rmse", "fitted_rmse")
        for rows, mean in zip(models, self.MODELS):
            for row in rows:
                self.assert_close(row["true_mean"], mean(float(row["time"])), absolute=1e-4)
            for kind in ("sample", "fitted"):
                for error, row in zip(errors(rows, f"{kind}_mean", "true_mean"), rows):
                    self.assert_close(row[f"{kind}_rmse"], abs(error), absolute=1e-4)

    def test_the_fit_is_nearer_the_truth_than_the_sample_mean(self):
        for rows in grouped(self.table("deng", "figure-1"), "model"):
            # A value of W has the variance σ² exp(α μ), and there are 20 genes.
            expected = math.sqrt(fmean(0.2 * math.exp(2 * mean) / 20
                                       for mean in column(rows, "true_mean")))
            self.assert_close(rms(column(rows, "sample_rmse")), expected, relative=0.15)
            self.assertLess(rms(column(rows, "fitted_rmse")), 0.7 * expected)

    def test_power(self):
        words = ("--runs", 2, "--draws", 19)
        panels = self.panels("deng", *words)
        self.assert_panels_draw(panels[:9],
                                grouped(self.table("deng", "power", *words), "model", "genes"),
                                "shift", "wald", "flip", "paper")
        self.assert_panels_draw(panels[9:],
                                grouped(self.table("deng", "expression", *words), "genes"),
                                "sd_factor", "wald", "flip")

    def test_replicates(self):
        words = ("--runs", 2, "--draws", 19, "--genes", 20)
        groups = grouped(self.table("deng-replicates", "replicates", *words), "uneven", "times",
                         "replicates")
        self.assert_panels_draw(self.panels("deng-replicates", *words), groups, "sd_factor",
                                "replicate_test", "flip")


class Choosing(StudyTest):
    def test_each_title_names_its_source_and_says_simulated(self):
        for words, source in ((("deller", *SMALL), "Deller et al., Figure 4"),
                              (("deller", "--table", "figure-5", *SMALL), "al., Figure 5"),
                              (("deller", "--table", "figure-6", *SMALL), "al., Figure 6"),
                              (("tai-speed", "--table", "figure-1", *SMALL), "Speed, Figure 1"),
                              (("tai-speed", "--table", "figure-2", *SMALL), "Speed, Figure 2"),
                              (("deng", "--table", "figure-1", *SMALL), "Deng et al., Figure 1"),
                              (("guo", "--runs", 1, "--draws", 5), "Guo et al., Tables 3 and 4")):
            self.assertRegex(self.script(*words), f"simulated.*{source}")

    def test_the_other_figures_are_named(self):
        self.assertIn("--table: figure-5, figure-6",
                      self.run_program("study", "deller", *SMALL, "-o", "figure.gp").stderr)

    def test_runs_that_cannot_be_used_are_noticed(self):
        self.assertIn("figure-2 shows one data set",
                      self.run_program("study", "tai-speed", "--table", "figure-2", *SMALL).stderr)

    def test_wrong_calls_are_refused_before_any_simulation(self):
        for words, phrase in ((["--table", "figure-7"], "errors, figure-4, figure-5, figure-6"),
                              (["--table", "errors", "-o", "x.png"], "draw one of figure-4"),
                              (["--size", "900x600"], "--size is for a figure"),
                              (["--size", "wide", "-o", "x.png"], "a width and a height"),
                              (["--genes", 2, "-o", "x.png"], "needs at least")):
            self.assert_refused(["study", "deller", "--runs", 100000, *words], phrase, status=2)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_any_number_of_threads_gives_the_same_bytes(self):
        for words in (("deller", *SMALL), ("tai-speed", "--table", "figure-1", "--genes", 1000)):
            self.assertEqual(self.script(*words, "--threads", 1),
                             self.script(*words, "--threads", 3))

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_each_format_and_a_size(self):
        png_head = b"IHDR" + (1280).to_bytes(4, "big") + (720).to_bytes(4, "big")
        for name, mark in (("x.svg", b"<svg"), ("x.pdf", b"%PDF"), ("x.png", png_head)):
            self.run_program("study", "deller", *SMALL, "--size", "1280x720", "-o", name)
            self.assertIn(mark, (self.folder / name).read_bytes()[:400])


if __name__ == "__main__":
    unittest.main()
