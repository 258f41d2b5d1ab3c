"""The checks on the samples, on the public data and the simulated cases."""

import re
import shutil
import subprocess
import unittest

from support.program import ProgramTest, read_table
from support.reference import DATA, SHARED

CASES = SHARED / "cases" / "designs"
LIMMA = """x <- as.matrix(read.delim(commandArgs(TRUE)[1], row.names = 1, check.names = FALSE))
write.table(limma::normalizeQuantiles(x), sep = "\\t", quote = FALSE, row.names = FALSE)"""


class SampleChecks(ProgramTest):
    def alarms(self, path):
        info = self.json("info", path)
        return info["suspect_samples"], any("--normalize" in text for text in info["warnings"])

    def assert_remedy_works(self, case, flag, limma_true):
        path = CASES / case / "data.tsv"
        said = self.run_program("rank", path).stderr
        self.assertEqual(re.findall(r"warning: .* use (--\S+ \S+)$", said, re.M), [flag])
        genes = self.json("rank", path, *flag.split())["genes"]
        called = [gene["gene"] for gene in genes if gene["q_value"] <= 0.05]
        true = sum(name.startswith("de") for name in called)
        self.assertGreaterEqual(true, 0.85 * limma_true)
        self.assertLessEqual(len(called) - true, 10)
        self.assertEqual(self.json("info", path, *flag.split())["warnings"], [])

    def test_outlier(self):
        self.assert_remedy_works("outlier", "--exclude wt_6h_r2", 166)

    def test_not_normalised(self):
        self.assert_remedy_works("not-normalised", "--normalize median", 85)

    def test_the_other_cases_raise_no_alarm(self):
        expected = {"outlier": (["wt_6h_r2"], False), "not-normalised": ([], True)}
        for path in sorted(CASES.glob("*/data.tsv")):
            case = path.parent.name
            self.assertEqual(self.alarms(path), expected.get(case, ([], False)), case)

    def test_public_data(self):
        for name, expected in {"fruitfly.tsv": (["B_10.cel"], False), "brca.tsv": ([], True),
                               "hiv.tsv": ([], True), "fission.tsv": ([], False),
                               "endotoxin.tsv": ([], False), "spellman.tsv": ([], False),
                               "as-found/GSE3431_setA_family.pcl": ([], False),
                               "as-found/GSE59015_series_matrix.txt": ([], False),
                               "as-found/merged_counts.tsv": ([], False)}.items():
            self.assertEqual(self.alarms(DATA / name), expected, name)

    def test_a_swap_planted_in_public_data(self):
        for name, pair in {"fission": ["GSM1368274", "GSM1368280"],
                           "fruitfly": ["A_03.cel", "A_08.cel"]}.items():
            cells = self.cells(DATA / f"{name}.tsv")
            first, second = map(cells[0].index, pair)
            cells[0][first], cells[0][second] = reversed(pair)
            info = self.json("info", self.write("t.tsv", cells), "--samples",
                             DATA / f"{name}.samples.tsv")
            self.assertEqual(set(info["suspect_samples"]) - {"B_10.cel"}, set(pair))

    @unittest.skipUnless(shutil.which("Rscript"), "needs R and limma")
    def test_quantiles_match_limma(self):
        path = CASES / "missing-values" / "data.tsv"
        limma = subprocess.run(["Rscript", self.write("q.R", LIMMA), path], check=True, text=True,
                               capture_output=True).stdout
        ours = self.json("info", path, "--table", "values", "--normalize", "quantile")
        for row, expected in zip(ours, read_table(limma), strict=True):
            for sample, value in expected.items():
                if value == "NA":
                    self.assertIsNone(row[sample])
                else:
                    self.assert_close(row[sample], value, absolute=1e-10)


if __name__ == "__main__":
    unittest.main()
