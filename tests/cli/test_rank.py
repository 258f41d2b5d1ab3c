"""The rank command: its output, its awkward inputs and its refusals."""

import random
import statistics
import unittest

from support.program import HOSTILE_NAMES, SAMPLES, ProgramTest, read_table

COURSE = SAMPLES / "time-course.tsv"


class Results(ProgramTest):
    def test_json_has_the_public_keys_in_rank_order(self):
        result = self.json("rank", COURSE, "--top", 50)
        self.assertLessEqual({"nu", "eta"}, result["parameters"].keys())
        genes = result["genes"]
        self.assertEqual(list(genes[0]),
                         ["rank", "gene", "score", "t2", "mb", "p_value", "q_value",
                          "mean", "change", "peak_time", "t2_scaled", "mb_scaled", "half_time"])
        self.assertEqual([gene["rank"] for gene in genes], list(range(1, 51)))
        published = self.json("rank", COURSE, "--top", 50, "--statistic", "mb")["genes"]
        self.assertEqual(list(published[0]), list(genes[0])[:-3])
        for key, listed in (("mb_scaled", genes), ("mb", published)):
            self.assertEqual([g[key] for g in listed],
                             sorted((g["score"] for g in listed), reverse=True))
        self.assertEqual(self.json("rank", COURSE, "--nu", "inf")["parameters"]["nu"], "inf")

    def test_the_top_genes_are_the_changed_ones(self):
        truth = read_table((SAMPLES / "time-course.truth.tsv").read_text())
        changed = {row["gene"] for row in truth if row["changed"] == "1"}
        top = {row["gene"] for row in self.rows("rank", COURSE, "--top", 50)}
        self.assertLessEqual(top, changed)

    def test_the_formats_agree(self):
        genes = self.json("rank", COURSE)["genes"]
        self.run_program("rank", COURSE, "-o", "out.csv")
        rows = self.rows("rank", COURSE)
        self.assertEqual(read_table((self.folder / "out.csv").read_text(), ","), rows)
        for gene, row in zip(genes, rows):
            self.assertEqual(row["t2"], f"{gene['t2']:.10g}")

    def test_bytes_do_not_depend_on_threads(self):
        table = self.simulate("tai-speed", "--genes", 5000, "--conditions", 2, "--times", 4)
        for words in (["rank"], ["rank", "--statistic", "mb-diagonal", "--draws", 10],
                      ["rank", "--test", "multi-sample"]):
            outputs = {self.run_program(*words, table, "--format", "json", "--threads", n).stdout
                       for n in (1, 2, 5)}
            self.assertEqual(len(outputs), 1, words)

    def test_the_seed_changes_only_the_p_values(self):
        first, second = (self.rows("rank", COURSE, "--statistic", "mb", "--seed", seed)
                         for seed in (1, 2))
        self.assertEqual([row["mb"] for row in first], [row["mb"] for row in second])
        self.assertNotEqual([row["p_value"] for row in first], [row["p_value"] for row in second])

    def test_column_order_does_not_matter(self):
        table = self.simulate("tai-speed", "--genes", 200)
        expected = self.rows("rank", table)
        order = [0] + random.Random(1).sample(range(1, 25), 24)
        self.write(table.name, [[row[i] for i in order] for row in self.cells(table)])
        self.assertEqual(self.rows("rank", table), expected)

    def test_a_known_mean_equals_subtracting_it(self):
        table = self.simulate("tai-speed", "--genes", 100, "--times", 2)
        given = self.rows("rank", table, "--test", "zero", "--null-mean", "1,-2")
        head, *rows = self.cells(table)
        self.write(table.name, [head] + [
            [row[0]] + [float(x) - (1, -2)[i % 2] for i, x in enumerate(row[1:])] for row in rows])
        for a, b in zip(given, self.rows("rank", table, "--test", "zero")):
            self.assert_close(a["t2"], b["t2"], relative=1e-8)

    def test_without_replicates_it_ranks_and_does_not_test(self):
        table = self.simulate("tai-speed", "--genes", 31, "--replicates", 1)
        series = {row[0]: [float(x) for x in row[1:]] for row in self.cells(table)[1:]}
        noise = statistics.median(statistics.mean((b - a) ** 2 / 2 for a, b in zip(y, y[1:]))
                                  for y in series.values())
        self.assertIn("cannot test", self.run_program("rank", table, "--statistic", "mb").stderr)
        for words, variance in ((["--statistic", "mb"], noise), (["--noise-variance", 2], 2)):
            for gene in self.json("rank", table, *words)["genes"]:
                expected = 7 * statistics.variance(series[gene["gene"]]) / variance
                self.assert_close(gene["t2"], expected, relative=1e-9)
                self.assertIsNone(gene["p_value"])

    def test_unlinked_samples_are_ranked_by_the_adaptive_test(self):
        table = self.simulate("tai-speed", "--genes", 100)
        sheet = self.folder / "sim.samples.tsv"
        self.write(sheet.name, [row[:2] for row in self.cells(sheet)])
        self.assertIn("auto chose adaptive: no replicate label",
                      self.run_program("rank", table).stderr)
        self.assert_refused(["rank", table, "--statistic", "mb"], "which samples belong together")

    def test_names_stay_text(self):
        table = self.with_names(self.simulate("tai-speed", "--genes", 40), HOSTILE_NAMES)
        genes = self.json("rank", table, "--sort", "input")["genes"]
        self.assertEqual([gene["gene"] for gene in genes[:len(HOSTILE_NAMES)]], HOSTILE_NAMES)
        for name, delimiter in (("tsv", "\t"), ("csv", ",")):
            text = self.run_program("rank", table, "--format", name).stdout
            self.assertNotIn("\x1b", text)
            names = [row["gene"] for row in read_table(text, delimiter)]
            self.assertLessEqual({"'=1+1", "it's \"quoted\"", "遺伝子β"}, set(names))


class AwkwardData(ProgramTest):
    def setUp(self):
        super().setUp()
        self.table = self.simulate("tai-speed", "--genes", 60)
        self.grid = self.cells(self.table)

    def saved(self):
        return self.write(self.table.name, self.grid)

    def test_a_constant_gene_is_last(self):
        self.grid[1][1:] = ["7.3"] * 24
        for words in ([], ["--nu", 0], ["--nu", "inf"], ["--robust"]):
            last = self.json("rank", self.saved(), *words)["genes"][-1]
            self.assertEqual((last["gene"], last["t2"], last["p_value"]), ("sim01", 0, 1))

    def test_missing_cells_leave_series_out_and_say_so(self):
        self.grid[1][1] = self.grid[1][9] = self.grid[1][17] = self.grid[2][3] = "NA"
        result = self.run_program("rank", self.saved())
        self.assertIn("1 series left out for a missing cell", result.stderr)
        self.assertIn("1 gene left with no complete series", result.stderr)
        self.assertEqual(result.stdout.splitlines()[-1].split("\t")[:7],
                         ["NA", "sim01"] + ["NA"] * 5)

    def test_a_single_gene(self):
        del self.grid[2:]
        self.assert_refused(["rank", self.saved(), "--statistic", "mb"], "single gene", "--nu 0")
        self.assert_refused(["rank", self.table], "needs at least 2")
        self.assert_refused(["rank", self.table, "--nu", 5], "1 gene cannot give")
        self.assertEqual(len(self.rows("rank", self.table, "--nu", 0)), 1)

    def test_copied_replicates(self):
        for row in self.grid[1:]:
            row[1:] = row[1:9] * 3
        self.assert_refused(["rank", self.saved(), "--statistic", "mb"], "replicates are copies")
        self.assert_refused(["rank", self.table, "--statistic", "mb-scaled"], "copied columns")
        self.assert_refused(["rank", self.table], "replicates", "cop")

    def test_too_few_whole_series_are_blamed_on_the_missing_cells(self):
        # Of 3 series of 8 times, one gene keeps all, three keep two: 5 degrees of freedom for 7.
        for row in self.grid[2:]:
            row[1] = "NA"
        for row in self.grid[5:]:
            row[10] = "NA"
        self.assert_refused(["rank", self.saved(), "--statistic", "mb"],
                            f"missing cells leave 4 of {len(self.grid) - 1} genes",
                            "--statistic linear")
        self.assertEqual(len(self.rows("rank", self.table, "--statistic", "linear")),
                         len(self.grid) - 1)

    def test_values_too_large_to_square(self):
        self.grid[3][2] = "1e200"
        self.assert_refused(["rank", self.saved(), "--transform", "none"], "too large")

    def test_a_ragged_row(self):
        del self.grid[5][-3:]
        self.assert_refused(["rank", self.saved()], "sim.tsv", "line 6")

    def test_a_word_among_numbers(self):
        self.grid[5][3] = "oops"
        self.assert_refused(["rank", self.saved()], "sim.tsv", "line 6", "oops")

    def test_a_sheet_that_does_not_match(self):
        sheet = self.write("other.tsv", [["sample", "time"], ["x", 0], ["y", 1]])
        self.assert_refused(["rank", self.table, "--samples", sheet], "other.tsv")

    def test_an_empty_file(self):
        self.assert_refused(["rank", self.write("void.tsv", "")], "void.tsv", "empty")


if __name__ == "__main__":
    unittest.main()
