"""Pathways against a separate program on limma's fit, and against what the data are known to hold.
"""

import unittest

from support.program import ProgramTest
from support.reference import DATA, SHARED, reference

HUMAN = "--sets", DATA / "human.sets.gmt"


class Pathways(ProgramTest):
    def first_moves(self, *words):
        """For each set that moves, its earliest call."""
        return {row["set"]: row for row in reversed(self.json("pathways", *words)["sets"])
                if row["q_value"] <= 0.05}

    def test_the_fission_data_match_the_reference(self):
        rows = self.rows("pathways", DATA / "fission.tsv", "--sets", DATA / "fission.sets.gmt",
                         "--conditions", "wt", "--weights", "none", "--subjects", "none")
        found, expected = ({(row["set"], row["time"]): row for row in table}
                           for table in (rows, reference("pathways-fission.tsv")))
        self.assertEqual(set(found), set(expected))
        for cell, row in expected.items():
            for key in ("size", "t", "p_samples", "p_genes", "p_value", "q_value"):
                self.assert_close(found[cell][key], row[key], 1e-6)

    def test_stress_represses_the_ribosomes_of_fission_yeast(self):
        findings = self.json("pathways", DATA / "fission.tsv", "--conditions", "wt")["findings"]
        lowest = min(findings, key=lambda row: row["shift"])
        self.assertEqual((lowest["description"], lowest["time"]), ("ribosome biogenesis", 30))

    def test_three_sets_are_found_at_their_times_though_no_gene_is(self):
        rows = self.rows("pathways", SHARED / "cases" / "questions" / "sets-by-time" / "data.tsv",
                         "--max-q", 0.05)
        self.assertEqual({(row["set"], row["time"]) for row in rows},
                         {(f"true_at_{time}", str(time)) for time in (2, 6, 24)})

    def test_interferon_rises_in_the_ill_from_about_45_hours(self):
        for words in ([], ["--conditions", "sx"], ["--test", "response"]):
            moves = self.first_moves(DATA / "flu.tsv", *HUMAN, *words)
            for name in ("antiviral IFN signature (M75)", "type I interferon response (M127)"):
                self.assertIn(moves[name]["time"], (45, 53))
                self.assertGreater(moves[name]["t"], 0)
        well = self.first_moves(DATA / "flu.tsv", *HUMAN, "--conditions", "asx")
        self.assertNotIn("type I interferon response (M127)", well)

    def test_activated_t_cells_replicate_their_dna(self):
        first = self.first_moves(DATA / "tcell.tsv", *HUMAN)["KEGG_DNA_REPLICATION"]
        self.assertLessEqual(first["time"], 24)


if __name__ == "__main__":
    unittest.main()
