"""The checks on the samples, on the public data and the simulated cases."""

import random
import re
import shutil
import subprocess
import unittest

from support.program import ProgramTest, read_table
from support.reference import DATA, SHARED

CASES = SHARED / "cases" / "designs"
FAULTS = SHARED / "cases" / "samples"
QUESTIONS = SHARED / "cases" / "questions"
FAULT_WORDS = "failed|a copy of|one value far|meant|group of its own"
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

    def wild_type(self, column=None, values=None):
        """The fission data's 18 samples, with `values(rows)` in one column."""
        rows = [[row[0], *map(int, row[1:19])] for row in self.cells(DATA / "fission.tsv")[1:]]
        names = [f"wt_{time}min_r{r}" for time in (0, 15, 30, 60, 120, 180) for r in (1, 2, 3)]
        for row, value in zip(rows, values(rows) if column else ()):
            row[column] = value
        return self.json("info", self.write("t.tsv", [["gene", *names], *rows]))

    def test_a_thinned_library(self):
        def thinned(rows):
            counts = [0] * len(rows)
            weights = [row[5] for row in rows]
            for gene in random.Random(1).choices(range(len(rows)), weights, k=reads):
                counts[gene] += 1
            return counts

        for reads in (100, 1000, 30000, 300000):
            info = self.wild_type(5, thinned)
            self.assertEqual(info["suspect_samples"], ["wt_15min_r2"])
            self.assertRegex(" ".join(info["warnings"]), "failed library.* --exclude wt_15min_r2")
        self.assertEqual(self.wild_type()["warnings"], [])

    def test_a_copied_library(self):
        for column, name in ((5, "wt_15min_r2"), (14, "wt_120min_r2"), (1, "wt_0min_r1")):
            for factor in (1, 0.37, 2.3):
                info = self.wild_type(column, lambda rows: [round(factor * row[4]) for row in rows])
                self.assertEqual(info["suspect_samples"], [name])
                self.assertIn(f"'{name}' seems a copy of 'wt_15min_r1'", info["warnings"][0])

    def test_neither_of_the_two_replicates_that_remain_is_blamed(self):
        for column, spoil, name in ((6, lambda rows: [row[4] for row in rows], "wt_15min_r3"),
                                    (4, lambda rows: [row[4] // 3000 for row in rows],
                                     "wt_15min_r1")):
            self.assertEqual(self.wild_type(column, spoil)["suspect_samples"], [name])

    def test_typos_in_a_sheet(self):
        folder = FAULTS / "sheet-typos"
        for sheet, pattern in {
                "sheet": "",
                "batch-case": "batch-case.csv: column 'batch' has 'june' for 's05'.*'June'.*",
                "time300": "time300.csv: column 'time' has '300' for 's05'.*was '30' meant.*",
                "dup-replicate": "dup-replicate.csv: .*'r1' for both 's04' and 's05'.*'r2' meant.*",
        }.items():
            info = self.json("info", folder / "counts.tsv", "--samples", folder / f"{sheet}.csv")
            self.assertRegex("\n".join(info["warnings"]), f"^{pattern}$")

    def test_extreme_counts_are_counted(self):
        truth = self.cells(QUESTIONS / "extreme-count" / "truth.tsv")
        spiked = [row[0] for row in truth if row[1] == "one_spike"]
        (warning,) = self.json("info", QUESTIONS / "extreme-count" / "data.tsv")["warnings"]
        self.assertIn(f"{len(spiked)} of 1000 genes have one value far", warning)
        self.assertLessEqual(set(re.findall(r"(\w+) \+", warning)), set(spiked))

    def test_a_hidden_batch_is_offered_as_a_cause(self):
        warnings = self.json("info", QUESTIONS / "hidden-batch" / "data.tsv")["warnings"]
        self.assertRegex(" ".join(warnings), "two clear groups .* may be two batches")

    def test_sound_data_are_accused_of_no_such_fault(self):
        public = ("fission liver flu tcell fruitfly endotoxin spellman hiv brca noise-yeast "
                  "noise-human")
        for path in (*(DATA / f"{name}.tsv" for name in public.split()), *CASES.glob("*/data.tsv"),
                     FAULTS / "shallow" / "data.tsv", FAULTS / "repeated-visit" / "data.tsv",
                     QUESTIONS / "repeat-samples" / "data.tsv"):
            self.assertNotRegex(" ".join(self.json("info", path)["warnings"]), FAULT_WORDS, path)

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
