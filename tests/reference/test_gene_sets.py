"""Enrichment against R's phyper, and against what the data are known to hold."""

import unittest

from support.program import ProgramTest
from support.reference import DATA, SHARED, reference

FISSION = "enrich", DATA / "fission.tsv", "--sets", DATA / "fission.sets.gmt"
TABLES = SHARED / "cases" / "tables"
CLUSTERS = SHARED / "cases" / "designs" / "clusters"


def of_list(result, name):
    return [row for row in result["sets"] if row["list"] == name]


class GeneSets(ProgramTest):
    def test_the_repressed_genes_match_phyper(self):
        rows = of_list(self.json(*FISSION, "--only", f"@{DATA / 'fission.repressed.txt'}",
                                 "--background", "all"), "all")
        self.assertEqual(rows[0]["description"], "ribosome biogenesis")
        found, expected = {row["set"]: row for row in rows}, reference("sets-fission.tsv")
        self.assertEqual(set(found), {row["set"] for row in expected})
        for row in expected:
            for key in ("size", "overlap", "p_value", "q_value"):
                self.assert_close(found[row["set"]][key], row[key], 1e-6)

    def test_random_genes_are_rich_in_no_set(self):
        """They code for proteins, as most of the sets' genes do and many others do not."""
        words = ("enrich", DATA / "tcell.tsv", "--sets", DATA / "human.sets.gmt", "--only",
                 f"@{DATA / 'tcell.random.txt'}", "--statistic", "linear")
        self.assertEqual(self.json(*words)["lists"][0]["enriched_sets"], 0)
        self.assertGreater(self.json(*words, "--background", "all")["lists"][0]["enriched_sets"], 0)

    def test_rows_of_several_symbols_are_in_their_sets(self):
        proteins, probes = TABLES / "sets-multi", TABLES / "sets-multi-geo"
        for folder, words in ((proteins, [proteins / "report.pg_matrix.tsv"]),
                              (probes, [probes / "counts.tsv", "--annotation",
                                        probes / "GPL570-55999.txt"])):
            best = self.json("enrich", *words, "--sets", folder / "s.gmt", "--strict")["sets"][0]
            self.assertEqual((best["set"], best["size"]), ("resp", 25))

    def test_the_falling_genes_of_the_wild_type_make_ribosomes(self):
        for words in ([], ["--max-q", 0.05, "--min-change", 1]):
            best = of_list(self.json(*FISSION, "--conditions", "wt", *words), "falling")[0]
            self.assertEqual(best["description"], "ribosome biogenesis")
            self.assertLess(best["q_value"], 1e-10)

    def test_nine_shapes_give_nine_groups_each_with_its_set(self):
        for words in ([], ["--max-q", 0.05]):
            result = self.json("enrich", CLUSTERS / "data.tsv", "--sets", CLUSTERS / "sets.gmt",
                               *words)
            groups = [entry for entry in result["lists"] if entry["list"].startswith("group")]
            self.assertEqual(sorted(entry["best_set"] or "" for entry in groups),
                             [f"SET_{number}" for number in range(1, 10)])


if __name__ == "__main__":
    unittest.main()
