"""Simulated inputs that release 0.1.0 misread or refused, each with its right reading."""

import unittest

from support.program import ProgramTest
from support.reference import SHARED

FILES = SHARED / "cases" / "files"


def files(pattern):
    return sorted(FILES.glob(pattern))


class Tables(ProgramTest):
    def check(self, words, genes, samples, warning=None, **expected):
        info = self.json("info", *words)
        expected = {"genes": genes, "samples": samples, "design_unclear": None, **expected}
        self.assertEqual({key: info[key] for key in expected}, expected)
        if warning:
            self.assertIn(warning, "\n".join(info["warnings"]))
        else:
            self.assertEqual(info["warnings"], [])
        return info

    def first_gene(self, *words):
        return self.rows("info", *words, "--table", "values")[0]["gene"]

    def test_estimated_counts(self):
        for paths in (files("estimated-counts-merged/*"), files("estimated-counts-f*/*/*/*.sf")):
            self.check(paths, 200, 9, transform="counts", times=[0, 4, 8])
            genes = self.json("rank", *paths)["genes"]
            self.assertLessEqual(sum(gene["q_value"] <= 0.05 for gene in genes), 2)

    def test_maxquant(self):
        paths = files("maxquant/*")
        info = self.check(paths, 78, 9, transform="log2", times=[0, 2, 6], missing=70)
        self.assertTrue(all("LFQ" in row["sample"] for row in info["sample_table"]))
        self.assertEqual(self.first_gene(*paths), "ZZ0000")

    def test_diann(self):
        self.check(files("diann/*"), 60, 9, transform="log2", times=[0, 2, 6], conditions=["all"])
        self.assertEqual(self.first_gene(*files("diann/*")), "Q1JFC4")

    def test_peak_table(self):
        info = self.check([FILES / "peak-table/peaks.csv", "--samples",
                           FILES / "peak-table/sheet.csv"], 40, 9, times=[0, 2, 4])
        self.assertEqual({row["replicate"] for row in info["sample_table"]}, {"M1", "M2", "M3"})

    def test_qpcr(self):
        self.check(files("qpcr-ct/*"), 8, 9, missing=1, transform="none")
        self.assertIn("Ct falls as expression rises",
                      self.run_program("info", *files("qpcr-ct/*")).stderr)

    def test_long_format(self):
        self.check(files("long-read-as-samples/*"), 30, 9, times=[12, 24, 48], transform="counts")

    def test_serial_ids(self):
        info = self.json("info", *files("gene-ids-from-zero/*"))
        self.assertEqual((info["genes"], info["samples"]), (60, 6))
        self.assertIsNotNone(info["design_unclear"])

    def test_write_table(self):
        self.check(files("write-table-default/*"), 30, 6, times=[0, 1, 2])
        self.assertEqual(self.first_gene(*files("write-table-default/*")), "fab1")

    def test_r_data(self):
        self.assert_refused(["info", FILES / "rdata/x.rda"], "R data")
        self.check([FILES / "rdata/x.txt"], 6, 240,
                   times=[0, 2, 4, 6, 8, 18, 24, 48])

    def test_blank_header_cell(self):
        self.assert_refused(["rank", *files("blank-header-cell/*")], "column 2", "header is empty")

    def test_file_name_disagrees(self):
        info = self.json("info", *files("file-name-disagrees/*counts*"))
        self.assertEqual((info["genes"], info["samples"]), (60, 9))
        self.assertIn("W4H_R1_counts.txt: its column is headed 'bam/U4H_R1.bam'",
                      "\n".join(info["warnings"]))

    def test_geo(self):
        self.check(files("geo-repeated-key/*"), 60, 12, conditions=["DMSO", "dexamethasone"])
        self.check(files("geo-genotype-colons/*"), 60, 12,
                   conditions=["BY4741, hog1::KanMX", "BY4741, msn2::KanMX"])
        self.check(files("gds-full/*"), 60, 12, conditions=["wild type", "mutant"],
                   times=[0, 30, 60])
        self.assert_refused(["info", *files("geo-raw-tar/*")], "tar archive")

    def test_missing_code(self):
        self.check(files("missing-code-999/*"), 200, 24, warning="--missing -999")
        self.check([*files("missing-code-999/*"), "--missing", "-999"], 200, 24, missing=1)

    def test_workbooks(self):
        self.check(files("xlsx-clock-times/*"), 60, 12, times=[0, 0.5, 2], time_unit="h")
        self.check(files("xlsx-1904/*"), 60, 12, warning="2024-09-02")
        self.check(files("xlsx-comma-style/*"), 60, 12)
        self.check(files("xlsx-x000d/*"), 60, 12, conditions=["wt", "ko"])
        self.check(files("xlsx-riken/*"), 60, 12, warning="2.310009E+19")
        self.assert_refused(["info", *files("xlsx-cjk-date/*")], "'2024-05-01'", "not a number")

    def test_exports_read_back(self):
        folder = FILES / "export-round-trip"
        for words in ([folder / "dox2.tsv"], [folder / "n.csv", "--samples", folder / "sh.csv"],
                      files("values-drop-symbols/*")):
            self.run_program("info", *words, "--table", "values", "-o", "values.tsv")
            self.run_program("info", *words, "--table", "sheet", "-o", "sheet.tsv")
            self.run_program("patterns", *words, "--top", 15, "-o", "list.txt")
            self.assertEqual(self.rows("rank", "values.tsv", "--samples", "sheet.tsv"),
                             self.rows("rank", *words))
            self.assertEqual(self.rows("patterns", *words, "--only", "@list.txt"),
                             self.rows("patterns", *words, "--top", 15))

    def test_gene_lists(self):
        folder = FILES / "gene-list-forms"
        for table, listed, genes in (
                ("wide.tsv", "list.txt", (folder / "list.txt").read_text("utf-16").split()),
                ("ent.tsv", "top.csv", ["1", "2", "18"])):
            rows = self.rows("patterns", folder / table, "--only", f"@{folder / listed}")
            self.assertCountEqual([row["gene"] for row in rows], genes)

    def test_sparse_long_table(self):
        self.assert_refused(["info", *files("sparse-long-table/*")], "line 2002")


if __name__ == "__main__":
    unittest.main()
