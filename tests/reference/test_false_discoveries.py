"""Counts, α, moments and estimates against a separate program that fits on every count."""

import unittest

from support.program import ProgramTest
from support.reference import DATA, reference

MOMENTS = ["mean_F", "mean_C", "FF", "FC", "CC", "FFF", "FFC", "FCC", "CCC"]


class FalseDiscoveries(ProgramTest):
    def check(self, row):
        words = ["false-discoveries", DATA / f"{row['data']}.tsv", "--transform", "log2",
                 "--delta", row["delta"], "--center", row["center"], "--tail", row["tail"]]
        at_alpha = self.json(*words, "--alpha", row["alpha"])
        result = self.json(*words) if row["alpha_source"] == "estimated" else at_alpha
        for count in ("tail_count", "center_count"):
            self.assertEqual(result[count], int(row[count]))
        self.assert_close(result["alpha"], row["alpha"], relative=0.01)
        for moment in MOMENTS:
            self.assert_close(at_alpha["moments"][moment], row[moment], relative=0.005)
        for order in ("second_order", "third_order"):
            self.assert_close(result["estimates"][order], row[order], relative=0.02)

    def test_every_row(self):
        rows = reference("false-discoveries.tsv")
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(**{key: row[key] for key in ("data", "delta", "center", "tail")}):
                self.check(row)

    def test_the_fission_strains_get_no_list(self):
        """Their best q is 0.65, yet the paper's third order lists 43 genes."""
        third, adjusted = self.json("false-discoveries", DATA / "fission.tsv")["estimators"][2:]
        self.assertEqual((third["list_size"], third["list_supported"]), (43, "no"))
        self.assertEqual(adjusted["list_size"], 0)


if __name__ == "__main__":
    unittest.main()
