"""Simulated situations from public reports, against a peer that was given the right model."""

import statistics
import unittest

from support.program import ProgramTest, read_table
from support.reference import SHARED
from support.truth import true_and_false

# The peer's true genes, and how the question is asked.
CASES = {
    "hidden-batch": (95, []),
    "extreme-count": (95, []),
    "repeat-samples": (58, []),
    "within-between": (50, ["--difference", "1,-1,-1,1"]),
    "unequal-noise": (48, ["--test", "response"]),
    "own-slopes": (32, ["--test", "response", "--curve-knots", "none"]),
    "spike-in-decay": (699, ["--spike-ins", "ERCC*"]),
    "below-detection": (95, []),
    "age-each": (50, ["--adjust", "sex"]),
}


class QuestionCases(ProgramTest):
    def test_the_default_finds_most_of_the_peers_genes_and_few_false_ones(self):
        for name, (peers, words) in CASES.items():
            with self.subTest(name):
                table = SHARED / "cases" / "questions" / name / "data.tsv"
                true, false = true_and_false(self.rows("rank", table, *words))
                self.assertGreaterEqual(true, 0.85 * peers)
                self.assertLessEqual(false, 10)

    def test_a_delay_is_told_from_a_change_of_size(self):
        folder = SHARED / "cases" / "questions" / "delay"
        kinds = {row["gene"]: row["class"]
                 for row in read_table((folder / "truth.tsv").read_text())}
        genes = self.json("rank", folder / "data.tsv", "--test", "response")["genes"]
        for kind, delay in (("delayed", 1.8), ("other_size", 0)):
            found = [gene["delay"] for gene in genes if kinds[gene["gene"]] == kind]
            self.assertNotIn(None, found)
            self.assert_close(statistics.median(found), delay, absolute=0.1)


if __name__ == "__main__":
    unittest.main()
