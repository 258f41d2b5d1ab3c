"""MB with a scale for each gene against a separate program, and what it and the default find."""

import unittest

from support.program import ProgramTest
from support.ranks import spearman
from support.reference import DATA, SHARED, reference


class SeparateProgram(ProgramTest):
    def check(self, case, data, *words):
        result = self.json("rank", DATA / f"{data}.tsv", "--statistic", "mb-scaled",
                           "--sort", "input", *words)
        rows, genes = reference(f"{case}.tsv"), result["genes"]
        self.assertEqual([gene["gene"] for gene in genes], [row["gene"] for row in rows])
        self.assertGreaterEqual(spearman([gene["t2_scaled"] for gene in genes],
                                         [float(row["t2"]) for row in rows]), 0.9999)
        expected = next(row for row in reference("scaled-parameters.tsv")
                        if row["file"] == f"{case}.tsv")
        for name in ("nu", "d0", "df2", "prior_p", "r"):
            self.assert_close(result["parameters"][name], expected[name], relative=0.05)
        called = int(expected["genes_at_q_0.05"])
        # Within 4 genes, and a short list within 3.
        self.assert_close(sum(gene["q_value"] <= 0.05 for gene in genes), called,
                          absolute=min(4, max(3, 0.03 * called)))

    def test_fruitfly(self):
        self.check("scaled-fruitfly", "fruitfly")

    def test_endotoxin(self):
        self.check("scaled-endotoxin", "endotoxin")

    def test_fission_strains(self):
        self.check("scaled-fission", "fission")

    def test_fission_wild_type(self):
        self.check("scaled-fission-wt", "fission", "--conditions", "wt")

    def test_fission_response(self):
        self.check("scaled-fission-response", "fission", "--test", "response")


class Findings(ProgramTest):
    def called(self, *words):
        return [row["gene"] for row in self.rows("rank", *words)
                if row["q_value"] != "NA" and float(row["q_value"]) <= 0.05]

    def test_the_deleted_gene_responds_most_differently(self):
        genes = [row["gene"] for row in self.rows("rank", DATA / "fission.tsv", "--test",
                                                  "response", "--top", 4)]
        self.assertEqual(genes[0], "SPBC2F12.09c")
        self.assertCountEqual(genes[1:], ["SPAC1002.18", "SPAC1002.19", "SPAC1002.17c"])

    def test_the_wild_type_has_as_many_genes_as_the_peers_find(self):
        words = [DATA / "fission.tsv", "--conditions", "wt", "--statistic", "mb-scaled"]
        self.assertTrue(3000 <= len(self.called(*words)) <= 3500)
        sample = self.cells(DATA / "fission.tsv")[0][1]
        self.assertGreater(len(self.called(*words, "--exclude", sample)), 2700)

    def test_the_scaled_mb_on_designs_with_known_truth(self):
        """test_linear.py holds the default to these, and to the designs with gaps."""
        for case, limma_true, limma_false in (("two-replicates", 100, 2), ("counts", 203, 8),
                                              ("unbalanced", 70, 3)):
            with self.subTest(case):
                called = self.called(SHARED / "cases" / "designs" / case / "data.tsv",
                                     "--statistic", "mb-scaled", "--min-count", 0)
                true = sum(gene.startswith("de") for gene in called)
                self.assertGreaterEqual(true, 0.95 * limma_true)
                self.assertLessEqual(len(called) - true, limma_false)

    def test_the_scaled_mb_holds_its_rate_on_the_genes_that_the_count_filter_keeps(self):
        called = self.called(SHARED / "cases" / "designs" / "counts" / "data.tsv",
                             "--statistic", "mb-scaled")
        true = sum(gene.startswith("de") for gene in called)
        self.assertGreaterEqual(true, 0.95 * 203)
        self.assertLessEqual(len(called) - true, 0.05 * len(called))


if __name__ == "__main__":
    unittest.main()
