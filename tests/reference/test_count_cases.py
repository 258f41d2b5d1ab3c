"""Shallow and failed libraries, spike-ins and undetected proteins, on cases and real noise."""

import random
import unittest

from support.counts import sample_names, thinned
from support.program import ProgramTest
from support.reference import DATA, SHARED
from support.truth import true_and_false

CASES = SHARED / "cases"


class CountCases(ProgramTest):
    def assert_finds(self, case, words, least_true):
        true, false = true_and_false(self.rows("rank", CASES / case / "data.tsv", *words))
        self.assertGreaterEqual(true, least_true)
        self.assertLessEqual(false, 10)

    def test_shallow_libraries(self):
        self.assert_finds("samples/shallow", ["--statistic", "linear"], 0)
        self.assert_finds("samples/shallow", [], 0)
        former = self.rows("rank", CASES / "samples/shallow/data.tsv", "--statistic", "linear",
                           "--min-count", 0, "--count-offset", 0, "--subjects", "random")
        self.assertEqual(true_and_false(former), (0, 469))

    def test_real_replicates_whose_depth_rises_with_time(self):
        rows, chance = self.cells(DATA / "noise-human.tsv")[1::2], random.Random(1)
        for fold in (7, 40):
            shares = [0.1 * fold ** (time / 5 - 1) for time in range(6) for _ in range(3)]
            table = [[row[0], *(thinned(int(cell), share, chance)
                                for cell, share in zip(row[1:], shares))] for row in rows]
            path = self.write("t.tsv", [["gene", *sample_names(6, 3)], *table])
            for statistic in ("linear", "auto"):
                self.assertLessEqual(
                    true_and_false(self.rows("rank", path, "--statistic", statistic))[1], 10)

    def test_spike_ins(self):
        self.assert_finds("questions/spike-in-decay", ["--spike-ins", "ERCC*"], 595)
        said = self.run_program("rank", CASES / "questions/spike-in-decay/data.tsv").stderr
        self.assertRegex(said, r"warning: .*--spike-ins 'ERCC\*'")

    def test_proteins_below_detection(self):
        self.assert_finds("questions/below-detection", [], 81)
        self.assert_finds("questions/below-detection",
                          ["--statistic", "linear", "--undetected", "low"], 81)

    def test_sound_data_raise_none_of_these(self):
        paths = [DATA / f"{name}.tsv" for name in
                 ("fission", "liver", "flu", "tcell", "fruitfly", "endotoxin", "spellman")]
        for path in paths + [CASES / "designs" / case / "data.tsv"
                             for case in ("counts", "missing-values", "lanes-names")]:
            said = self.run_program("rank", path, "--statistic", "linear", "--top", 1).stderr
            self.assertNotRegex(said, "spike-in|detect|depth differs", path)


if __name__ == "__main__":
    unittest.main()
