"""Simulated sheets whose columns were once given the wrong type."""

import unittest

from support.program import ProgramTest
from support.reference import SHARED

BATCH = SHARED / "cases" / "samples" / "numbered-batch"
COVARIATES = SHARED / "cases" / "samples" / "covariates"


class ColumnCases(ProgramTest):
    def called(self, condition):
        rows = self.rows("rank", BATCH / "data.tsv", "--adjust", "prep", "--conditions", condition)
        return {row["gene"] for row in rows if float(row["q_value"]) <= 0.05}

    def test_batches_4_5_6_are_a_factor_as_1_2_3_are(self):
        """The two conditions hold the same values."""
        called = self.called("ko")
        self.assertEqual(sum(gene.startswith("de") for gene in called), 200)
        self.assertEqual(called, self.called("wt"))

    def test_a_gap_is_named(self):
        self.assert_refused(["rank", BATCH / "data.tsv", "--samples", BATCH / "gap.tsv",
                             "--adjust", "rin"], "'rin' has no value for s6 ('na') in gap.tsv")

    def test_a_bad_cell_is_named(self):
        words = ["rank", COVARIATES / "counts.tsv", "--adjust", "rin", "--samples"]
        for sheet, text in (("value.csv", "#VALUE!"), ("lt.csv", "<7"), ("div0.csv", "#DIV/0!")):
            self.assert_refused([*words, COVARIATES / sheet], f"'rin' in {sheet}",
                                f"s01 ('{text}')", "--exclude")
        mended = [self.run_program(*words, COVARIATES / sheet, "--exclude", "s01").stdout
                  for sheet in ("good.csv", "value.csv", "lt.csv")]
        self.assertEqual(mended, mended[:1] * 3)


if __name__ == "__main__":
    unittest.main()
