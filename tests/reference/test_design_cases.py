"""Simulated inputs whose design was once misread."""

import unittest

from support.designs import DesignTest
from support.reference import SHARED

FILES = SHARED / "cases" / "files"


def case(folder, table, sheet=None):
    return [FILES / folder / table, *(["--samples", FILES / folder / sheet] if sheet else [])]


class DesignCases(DesignTest):
    def check(self, words, *design, **keys):
        self.assert_design(words, *design, **keys)
        self.assert_sheet_reads_back(*words)

    def test_names(self):
        self.check(case("plus-minus-conditions", "dox.tsv"), ["+Dox", "-Dox"], "0 2 4", 3)
        self.check(case("negative-day", "t.tsv"), [], "-7 0 1 7", 5, time_unit="d")
        for table, replicates in (("p100.tsv", 3), ("p101.tsv", 3), ("rr100.tsv", 100)):
            self.check(case("replicate-100", table), ["wt", "ko"], "0 2 4", replicates)
        self.check(case("shared-baseline", "t.tsv"), ["W"], "0 4 8", 3, time_unit="h")
        self.check(case("diann", "report.pg_matrix.tsv"), [], "0 2 6", 3, time_unit="h")

    def test_labels(self):
        self.check(case("visits", "t.tsv"), [], "V1 V2 V3", 5, time_spacing_known=False)
        self.check(case("stages-across-birth", "t.tsv", "design.tsv"), ["wt", "ko"],
                   "E15 P1 P7 3_weeks", time_spacing_known=False, time_unit=None)
        self.check(case("stages-across-birth", "names.tsv"), [], "E10.5 E12.5 E16.5 P0 P7", 2)

    def test_sheets(self):
        self.check(case("strain-over-genotype", "t.tsv", "sheet.csv"), ["wt", "mut"],
                   "pre 10 40 90", 2, time_unit="min")
        self.check(case("sheet-drops-times", "t.tsv", "meta.csv"),
                   ["4101", "4117", "4130", "4152"], "2 3")
        self.check(case("nbsp-in-condition", "arr.tsv", "sheet.csv"), ["wild type", "mutant"],
                   "0 1.5 4", 3)
        words = case("peak-table", "peaks.csv", "sheet.csv")
        self.check(words, [], "0 2 4", 3)
        self.assertEqual(self.info(*words)["sample_table"][0]["replicate"], "M1")
        self.assert_sheet_reads_back(*case("export-round-trip", "n.csv", "sh.csv"))

    def test_known_producers(self):
        self.check(case("nfcore-samplesheet", "counts.tsv", "samplesheet.csv"), [], "0 4 8", 2)
        for sheet in ("paired.sdrf.txt", "single.sdrf.txt"):
            self.check(case("sdrf", "counts.tsv", sheet), ["mock", "virus"], "0 6 24",
                       time_unit="h")
        for table in ("GSE0_counts.tsv", "GSE0_gsm.tsv"):
            self.check(case("geo-matrix-as-sheet", table, "GSE0_series_matrix.txt"),
                       ["mock", "virus"], "0 6 24")

    def test_doubts(self):
        self.assertIn("GSEA", " ".join(self.info(*case("cls-order", "a.gct"))["warnings"]))
        for sheet in ("sheet.csv", "sheet-4h-sample.csv"):
            self.assert_refused(["rank", *case("div0-as-time", "arr.tsv", sheet)], "'#DIV/0!'")

    def test_advice_without_replicates(self):
        lines = sorted((FILES / "no-replicates-advice").iterdir())
        for files in (lines[:1], lines[:2], lines[1:], lines):
            self.assertTrue(self.rows("rank", *files))
            for statistic in "mb mb-scaled f moderated-f variance hotelling wald".split():
                self.assert_remedies_work("rank", *files, "--statistic", statistic)

    def test_lanes(self):
        rows = self.rows("rank", SHARED / "cases" / "designs" / "lanes-names" / "data.tsv")
        found = [row["gene"] for row in rows if float(row["q_value"]) <= 0.05]
        true = sum(gene.startswith("de") for gene in found)
        self.assertGreaterEqual(true, 0.85 * 86)
        self.assertLessEqual(len(found) - true, 10)


if __name__ == "__main__":
    unittest.main()
