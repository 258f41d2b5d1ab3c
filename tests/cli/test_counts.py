"""The filter on counts, the offset for uneven depth, and failed libraries."""

import math
import re
import statistics
import unittest

from support.counts import count_table
from support.program import ProgramTest
from support.truth import true_and_false

FORMER = ("--min-count", 0, "--count-offset", 0)


def rising(least, fold):
    return [least * fold ** (time / 3) for time in range(4) for _ in range(3)]


class Counts(ProgramTest):
    def values(self, *words):
        return {row.pop("gene"): [float(value) for value in row.values()]
                for row in self.rows("info", *words, "--table", "values")}

    def said(self, *words):
        return self.run_program("rank", *words, "--statistic", "linear").stderr

    def test_the_filter_is_as_stated(self):
        table = count_table([4, 6, 9] * 4)
        path = self.write("t.tsv", table)
        sizes = [sum(row[s] for row in table[1:]) for s in range(1, 13)]
        for words, reads, samples in (((), 10, 3), (("--min-count", 25), 25, 3),
                                      (("--min-count", 0), 0, 3), (("--min-samples", 9), 10, 9)):
            least = max(1e-6, reads / statistics.median(sizes))
            self.assertEqual(list(self.values(path, *words)),
                             [row[0] for row in table[1:] if samples <= sum(
                                 count / size >= least for count, size in zip(row[1:], sizes))])

    def test_a_stray_group_of_one_does_not_loosen_the_filter(self):
        table = count_table([10] * 12)
        table[0][-1] = "t30h_r3"
        self.assertIn("in 2 samples", self.said(self.write("t.tsv", table)))
        alone = self.write("alone.tsv", count_table([10] * 8, replicates=1))
        self.assertIn("in 1 sample;", self.said(alone))

    def test_the_values_are_as_stated(self):
        table = count_table(rising(5, 8), genes=300)
        path, counts = self.write("t.tsv", table), {row[0]: row[1:] for row in table[1:]}
        for words, offset in (((), 0.5), (("--count-offset", 0), 0), (("--count-offset", 2), 2)):
            sizes = [row["library_size"] * row["tmm"]
                     for row in self.json("info", path, *words)["sample_table"]]
            for gene, values in self.values(path, *words).items():
                for value, count, size in zip(values, counts[gene], sizes):
                    prior = 2 * size / statistics.fmean(sizes)
                    self.assert_close(value, math.log2((count + offset + prior)
                                                       / (size + 2 * prior) * 1e6), absolute=1e-6)

    def test_depth_that_follows_time_is_no_change(self):
        path = self.write("t.tsv", count_table(rising(0.3, 30), genes=4000))
        linear = ("rank", path, "--statistic", "linear")
        self.assertGreater(true_and_false(self.rows(*linear, *FORMER))[1], 20)
        self.assertLessEqual(true_and_false(self.rows(*linear))[1], 3)
        self.assertIn("--count-offset auto chose 0.5", self.said(path))
        self.assertRegex(self.said(path, *FORMER), "warning: .*use --count-offset auto")

    def test_depth_that_varies_within_the_groups_gets_no_offset(self):
        said = self.said(self.write("t.tsv", count_table([5, 20, 60] * 4)))
        self.assertNotIn("offset", said)
        self.assertNotIn("--min-count", said)

    def test_a_group_too_shallow_for_the_offset_has_a_remedy_that_works(self):
        path = self.write("t.tsv", count_table([2] * 3 + [40] * 9))
        remedy = re.search(r"warning: depth differs .* use --min-count (\d+)", self.said(path))
        self.assertNotIn("depth differs", self.said(path, "--min-count", remedy[1]))
        rows = self.rows("rank", path, "--statistic", "linear", "--min-count", remedy[1])
        self.assertLessEqual(true_and_false(rows)[1], 1)

    def test_a_failed_library_leaves_the_others_as_they_would_be_without_it(self):
        for replicates, depth in ((3, 0.05), (3, 0.6), (2, 0.1), (1, 0.1)):
            depths = [30 + 3 * sample for sample in range(12)]
            depths[4] = depth
            table = count_table(depths, replicates)
            path = self.write("t.tsv", table)
            self.assertNotIn("offset", self.said(path))
            ours = self.values(path)
            without = self.values(path, "--exclude", table[0][5], "--min-samples", replicates)
            self.assertEqual(list(ours), list(without))
            for gene, values in ours.items():
                for value, expected in zip(values[:4] + values[5:], without[gene]):
                    self.assert_close(value, expected, absolute=1e-8)

    def test_a_star_in_a_list_of_genes_stands_for_any_text(self):
        table = count_table([500] * 12, genes=30)
        table[1][0], table[2][0] = "nc*5", "nc[2]"
        path = self.write("t.tsv", table)
        for item, genes in (("NC*7", {"nc7", "nc17", "nc27"}), ("nc*5", {"nc*5"}),
                            ("*[2]", {"nc[2]"})):
            listed = self.rows("rank", path, "--only", item)
            self.assertEqual({row["gene"] for row in listed}, genes)

    def test_settings_that_leave_nothing_are_refused(self):
        path = self.write("t.tsv", count_table([20] * 12, genes=200))
        self.assert_refused(["rank", path, "--min-samples", 13], "only 12 samples")
        self.assert_refused(["rank", path, "--min-count", 1e8], "no gene has", "lower --min-count")

    def test_the_default_gives_way_where_no_gene_reaches_it(self):
        table = count_table([0.3] * 12, genes=200)
        path = self.write("t.tsv", [table[0], *(row for row in table[1:] if max(row[1:]) < 6)])
        counts = (path, "--transform", "counts")
        self.assertIn("warning: no gene has at least", self.said(*counts))
        self.assertEqual(self.values(*counts), self.values(*counts, "--min-count", 0))

    def test_the_report_states_the_filter_and_the_offset(self):
        self.run_program("report", self.write("t.tsv", count_table(rising(5, 8), genes=300)),
                         "-o", "r.html")
        report = (self.folder / "r.html").read_text()
        self.assertIn("(10 reads in the median library) in 3 samples", report)
        self.assertIn("with 0.5 added to each count", report)


if __name__ == "__main__":
    unittest.main()
