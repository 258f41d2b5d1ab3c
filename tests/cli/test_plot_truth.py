"""The truth on plots, and the labels that tell a command's plot from the explorer's."""

import math

from support.figure import rings, texts
from support.program import SAMPLES, ProgramTest, read_table


class PlotTruthTest(ProgramTest):
    def truth_of(self, model, *words):
        self.simulate(model, *words)
        return read_table((self.folder / "sim.truth.tsv").read_text())

    def plot(self, kind, *words):
        return self.run_program("plot", kind, "sim.tsv", "--truth", "sim.truth.tsv", "--format=gp",
                                *words)

    def assert_hidden(self, result, reason):
        self.assertEqual(rings(result.stdout), [])
        self.assertIn(f"truth not drawn: {reason}", texts(result.stdout))
        self.assertIn(f"the truth is not drawn, as {reason}", result.stderr)

    def test_true_profile_is_the_files_at_the_chosen_conditions_and_times(self):
        gene = next(row for row in self.truth_of("trial", "--genes", 200) if row["changed"] == "1")
        words = ["--gene", gene["gene"], "--conditions", "drug,placebo", "--times", "0,4,8"]
        for transform, scale in [("none", float), ("log2", lambda cell: math.log2(float(cell)))]:
            script = self.plot("gene", *words, "--transform", transform).stdout
            self.assertIn("truth", texts(script))
            self.assertEqual([len(curve) for curve in rings(script)], [3, 3])
            for arm, curve in zip(("drug", "placebo"), rings(script)):
                for time, value in curve:
                    self.assert_close(value, scale(gene[f"{arm}@{time:g}"]), 1e-9)
        self.assert_hidden(self.plot("gene", *words, "--normalize", "quantile"),
                           "the values are normalised")
        unknown = self.run_program("plot", "gene", "sim.tsv", "--format=gp").stdout
        self.assertEqual(rings(unknown), [])

    def test_title_says_false_or_missed(self):
        truth = {row["gene"]: row["changed"] for row in self.truth_of("trial", "--genes", 200)}
        ranked = [row["gene"] for row in self.rows("rank", "sim.tsv")]
        first, second, last = ranked[0], ranked[1], ranked[-1]
        truth.update({first: "0", second: "1", last: "1"})
        self.write("sim.truth.tsv", [["gene", "changed"], *truth.items()])
        for gene, verdict in [(first, "false"), (second, "rank 2"), (last, "missed")]:
            self.assertIn(f"({gene}) · {verdict} · ",
                          "".join(texts(self.plot("gene", "--gene", gene).stdout)))

    def test_true_sd_is_drawn_only_on_its_own_scale(self):
        truth = self.truth_of("deng-study", "--conditions", 2, "--times", 12)
        for kind in ("sigma", "sigma-overlay"):
            curves = rings(self.plot(kind).stdout)
            self.assertEqual(len(curves), 2)
            for row, curve in zip(truth, curves):
                self.assertEqual(len(curve), 12)
                for (_, sd), cell in zip(curve, [*row.values()][2:]):
                    self.assert_close(sd, cell, 1e-9)
            self.assert_hidden(self.plot(kind, "--gene-level", "mean"), "gene levels are taken off")
            self.assert_hidden(self.plot(kind, "--normalize", "median"),
                               "the values are normalised")
        self.assertEqual(rings(self.plot("mu-w").stdout), [])

    def test_true_f_counts_the_unchanged_genes_of_the_tail(self):
        truth = self.truth_of("deller", "--genes", 400, "--changed", 0.1)
        unchanged = {row["gene"] for row in truth if row["changed"] == "0"}
        tail = [row["gene"] for row in self.rows("false-discoveries", "sim.tsv", "--table", "genes",
                                                 "--delta", -1.5)]
        count = len(unchanged.intersection(tail))
        self.assertTrue(0 < count < len(tail))
        for kind, panels in [("fc-adjusted", 2), ("fc", 2), ("fc-conditional", 1), ("fc-joint", 1)]:
            found = rings(self.plot(kind, "--delta", -1.5).stdout)
            self.assertEqual([ring[0][0] for ring in found], [count] * panels, kind)

    def test_truth_about_conditions_is_not_drawn_between_times(self):
        self.truth_of("trial", "--genes", 200)
        self.assert_hidden(self.plot("fc-conditional", "--first", "drug@0", "--second", "drug@8"),
                           "it compares conditions, not times")

    def test_each_alpha_is_named(self):
        table = SAMPLES / "two-groups.tsv"

        def alphas(kind, *words):
            script = self.run_program("plot", kind, table, "--format=gp", *words).stdout
            return [text for text in texts(script) if "α" in text]

        result = self.json("false-discoveries", table)
        adjusted, papers = (f"{result[key]:.3g}" for key in ("corrected_alpha", "alpha"))
        self.assertNotEqual(adjusted, papers)
        self.assertEqual(alphas("fc-adjusted"),
                         [f"without noise, adjusted α = {adjusted}",
                          f"(the paper's α is {papers})"])
        self.assertTrue(alphas("fc-joint")[0].endswith(f"paper's α = {papers}"))
        self.assertEqual(alphas("fc-adjusted", "--alpha", 9), ["without noise, α = 9"])

    def test_variance_plots_say_what_was_done_to_the_baselines(self):
        self.simulate("trial", "--genes", 100)
        for kind in ("sigma", "sigma-overlay", "mu-w", "smoothed-mean", "distances", "dendrogram"):
            kept = self.run_program("plot", kind, "sim.tsv", "--format=gp")
            self.assertRegex(texts(kept.stdout)[0], "; baselines kept$")
            self.assertIn("is how the explorer opens these data", kept.stderr)
            less = self.run_program("plot", kind, "sim.tsv", "--format=gp", "--gene-level", "mean")
            self.assertRegex(texts(less.stdout)[0], "; less gene means$")
