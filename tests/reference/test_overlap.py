"""Named questions on the case both-treatments, and on real studies."""

import unittest

from support.program import ProgramTest
from support.reference import SHARED

PEERS_TRUE_GENES = 57


class Overlap(ProgramTest):
    def test_one_run_finds_the_genes_that_respond_to_both_treatments(self):
        result = self.json("overlap", SHARED / "cases/questions/both-treatments/data.tsv",
                           "--ask", "first: --conditions trt1,control",
                           "--ask", "second: --conditions trt2,control")
        both = next(region["genes"] for region in result["regions"] if len(region["in"]) == 2)
        true = sum(gene.startswith("de") for gene in both)
        self.assertGreaterEqual(true, 0.85 * PEERS_TRUE_GENES)
        self.assertLessEqual(len(both) - true, 10)

    def test_the_lists_are_ranks_and_the_direct_test_can_be_asked(self):
        for study, first, second, flags in (("flu", "sx", "asx", []),
                                            ("liver", "NC", "HFD", ["--curve", "rhythm"]),
                                            ("tcell", "act", "ctr", [])):
            with self.subTest(study):
                table = SHARED / "data" / f"{study}.tsv"
                result = self.json("overlap", table, *flags,
                                   "--ask", f"{first}: --conditions {first}",
                                   "--ask", f"{second}: --conditions {second}")
                for name in (first, second):
                    rows = self.rows("rank", table, *flags, "--conditions", name, "--max-q", 0.05)
                    self.assertEqual({gene for region in result["regions"] if name in region["in"]
                                      for gene in region["genes"]}, {row["gene"] for row in rows})
                direct = self.json("rank", table, *result["direct_tests"][0]["flags"].split(),
                                   "--top", 1)
                self.assertEqual(direct["parameters"]["test"], "response")
                self.assertLess(direct["genes"][0]["q_value"], 0.05)


if __name__ == "__main__":
    unittest.main()
