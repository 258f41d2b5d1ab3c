"""A library's lanes become one sample."""

import json
import unittest

from support.designs import DesignTest

LIBRARIES = [f"{time}_r{r}" for time in ("0h", "2h") for r in "123"]


class Lanes(DesignTest):
    def lanes(self, form="{}_L00{}", counts=True):
        return self.table([form.format(name, lane) for name in LIBRARIES for lane in "12"],
                          counts=counts)

    def joined_by_hand(self, path, divisor=1):
        rows = [[row[0], *((float(a) + float(b)) / divisor for a, b in zip(row[1::2], row[2::2]))]
                for row in self.cells(path)[1:]]
        return self.write("joined.tsv", [["gene", *LIBRARIES], *rows])

    def assert_same_values(self, words, expected):
        ours, theirs = (self.rows("info", *it, "--table", "values") for it in (words, [expected]))
        self.assertEqual([list(row.values()) for row in ours],
                         [list(row.values()) for row in theirs])

    def test_counts_are_summed_before_the_transform(self):
        for form in ("{}_L00{}", "{}.lane{}", "bam/{}_L00{}_R1_001.bam"):
            path = self.lanes(form)
            self.assert_same_values([path], self.joined_by_hand(path))
            self.assertIn("were summed", self.run_program("rank", path).stderr)
            self.assert_sheet_reads_back(path)

    def test_other_values_are_averaged_over_the_lanes_present(self):
        path = self.lanes(counts=False)
        self.assert_same_values([path], self.joined_by_hand(path, 2))
        cells = self.cells(path)
        cells[1][1] = "NA"
        first = self.rows("info", self.write("t.tsv", cells), "--table", "values")[0]
        self.assert_close(first["0h_r1"], cells[1][2], absolute=1e-9)

    def test_a_pattern_or_a_sheet_names_the_lanes(self):
        path = self.lanes("{}_{}x")
        expected = self.joined_by_hand(path)
        self.assert_same_values([path, "--names", "{time}_{replicate}_{lane}"], expected)
        rows = [[name, *name.split("_")] for name in self.cells(path)[0][1:]]
        sheet = self.write("s.tsv", [["sample", "time", "replicate", "lane"], *rows])
        self.assert_same_values([path, "--samples", sheet], expected)
        self.assert_sheet_reads_back(path, "--samples", sheet)

    def test_a_library_is_excluded_by_its_name(self):
        for form, words in (("{}_L00{}", []), ("{}_{}x", ["--names", "{time}_{replicate}_{lane}"])):
            path = self.lanes(form)
            rows = self.info(path, *words)["sample_table"]
            excluded = f"{rows[2]['lane_of']},{rows[-1]['sample']}"
            rows = self.info(path, *words, "--exclude", excluded)["sample_table"]
            self.assertEqual([i for i, row in enumerate(rows) if row["exclude"] == "yes"],
                             [2, 3, 11])
            self.assert_refused(["info", path, *words, "--exclude", "0h_r4"], "no sample is called",
                                status=2)

    def test_a_lane_column_alone_joins_nothing(self):
        path = self.lanes("{}_{}x")
        rows = [[name, name[:2], name[-2]] for name in self.cells(path)[0][1:]]
        sheet = self.write("s.tsv", [["sample", "time", "lane"], *rows])
        self.assertEqual(self.info(path, "--samples", sheet)["samples_included"], 12)

    def test_a_sheet_may_list_only_the_libraries(self):
        path = self.lanes()
        sheet = self.write("s.tsv", [["sample", "time"], *([name, name[:2]] for name in LIBRARIES)])
        self.assert_same_values([path, "--samples", sheet], self.joined_by_hand(path))

    def test_lanes_can_be_kept_or_excluded(self):
        path = self.lanes()
        self.assert_design([path, "--lanes", "keep"], [], "0 2", samples_included=12)
        self.assert_sheet_reads_back(path, "--lanes", "keep")
        seconds = [[row[0], *row[2::2]] for row in self.cells(path)]
        self.assert_same_values([path, "--exclude", "*L001"], self.write("seconds.tsv", seconds))

    def test_an_analysis_of_format_1_keeps_its_samples_and_design(self):
        path = self.lanes()
        self.run_program("save", path, "-o", "a.json")
        self.assertEqual(self.info("a.json")["samples_included"], 6)
        saved = json.loads((self.folder / "a.json").read_text())
        saved["version"] = 1
        for sample in saved["design"]["samples"]:
            del sample["lane_of"]
            sample["condition"] = sample["sample"][-4:]
        old = self.write("old.json", json.dumps(saved))
        self.assert_design([old], ["L001", "L002"], "0 2", samples_included=12)


if __name__ == "__main__":
    unittest.main()
