"""Shapes and heat maps of the shared case and of real data."""

import collections
import unittest
from statistics import mean

from support.program import ProgramTest, read_table
from support.reference import SHARED


class HeatMaps(ProgramTest):
    def test_both_profiles_part_genes_whose_difference_is_the_same(self):
        folder = SHARED / "cases" / "questions" / "shapes-two-groups"
        truth = read_table((folder / "truth.tsv").read_text())
        kinds = {row["gene"]: row["class"] for row in truth}
        groups = collections.defaultdict(collections.Counter)
        for row in self.rows("patterns", folder / "data.tsv", "--test", "response",
                             "--profiles", "both"):
            groups[kinds[row["gene"]]][row["group"]] += 1
        homes = [groups[kind].most_common(1)[0]
                 for kind in ("induced_by_treatment", "fall_prevented", "opposite")]
        self.assertEqual(len({group for group, _ in homes}), 3)
        self.assertGreaterEqual(min(count for _, count in homes), 48)  # the peer's fewest

    def test_flus_rsad2_is_drawn_at_its_difference(self):
        table = SHARED / "data" / "flu.tsv"
        sheet = read_table(table.with_suffix(".samples.tsv").read_text())
        values = next(row for row in read_table(table.read_text()) if "RSAD2" in row.values())
        drawn, = self.rows("patterns", table, "--test", "response", "--only", "RSAD2",
                           "--table", "heat")
        for time in {row["time"] for row in sheet}:
            ill, well = (mean(float(values[row["sample"]]) for row in sheet
                              if (row["condition"], row["time"]) == (condition, time))
                         for condition in ("sx", "asx"))
            self.assert_close(drawn[f"time {time}"], ill - well, absolute=1e-8)


if __name__ == "__main__":
    unittest.main()
