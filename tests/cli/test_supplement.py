"""report -o OUT.xlsx: each sheet is what its own command gives, and the legend explains them."""

import unittest

from support.experiments import write_experiment
from support.program import HOSTILE_NAMES, SAMPLES, ProgramTest
from support.workbook import worksheets

COUNTS = SAMPLES / "rna-seq.tsv"
SETS = ("--sets", SAMPLES / "rna-seq.sets.gmt")


class Supplement(ProgramTest):
    def workbook(self, *words):
        self.said = self.run_program("report", *words, "-o", "out.xlsx").stderr
        sheets = worksheets(self.folder / "out.xlsx")
        self.legend, part = {}, None
        for row in sheets["legend"]:
            part = row.get("part", part)
            self.legend.setdefault(part, []).append((row.get("item"), row["description"]))
        return sheets

    def assert_sheet(self, sheet, *words):
        rows = self.json(*words)
        self.assertEqual(len(sheet), len(rows))
        self.assertTrue(rows)
        for cells, row in zip(sheet, rows):
            self.assertEqual(set(cells) - {"question"},
                             {key for key, value in row.items() if value is not None})
            for key, cell in cells.items():
                if isinstance(cell, float):
                    self.assert_close(cell, row[key], relative=1e-13)
                elif key != "question":
                    self.assertEqual(cell, row[key])

    def test_named_questions_their_overlaps_sets_and_samples(self):
        first, second = self.json("info", COUNTS)["conditions"]
        questions = {"one": ("--conditions", first), "other": ("--conditions", second),
                     "response": ("--test", "response")}
        asks = [word for name, flags in questions.items()
                for word in ("--ask", f"{name}: {' '.join(flags)}")]
        sheets = self.workbook(COUNTS, *SETS, *asks)
        self.assertEqual(list(sheets), ["legend", *questions, "overlaps", "overlap genes",
                                        "gene sets", "pathways", "samples"])
        for name, flags in questions.items():
            self.assert_sheet(sheets[name], "rank", COUNTS, *flags, "--table", "summary")
            self.assert_sheet([row for row in sheets["gene sets"] if row["question"] == name],
                              "enrich", COUNTS, *SETS, *flags, "--table", "enriched")
            self.assert_sheet([row for row in sheets["pathways"] if row["question"] == name],
                              "pathways", COUNTS, *SETS, *flags, "--table", "findings", "--unfold")
            called = sum(row["q_value"] <= 0.05 for row in sheets[name])
            self.assertIn(f" {called} of {len(sheets[name])} at q",
                          dict(self.legend["Sheets"])[name])
        self.assert_sheet(sheets["overlaps"], "overlap", COUNTS, *asks, "--table", "regions")
        self.assert_sheet(sheets["overlap genes"], "overlap", COUNTS, *asks, "--table", "genes")
        self.assert_sheet(sheets["samples"], "info", COUNTS, "--table", "samples")
        self.assertEqual([item for item, _ in self.legend["Sheets"]], list(sheets)[1:])
        self.assertIn("no evidence", str(self.legend["Reading the overlaps"]))
        self.assertIn(("--ask", "response: --test response"), self.legend["Settings"])
        self.assertIn("change_at_<TIME>", dict(self.legend["Columns: a question's genes"]))

    def test_without_names_it_has_the_current_question_with_its_warnings_and_exclusions(self):
        table = write_experiment(self, "noisy")
        sheets = self.workbook(table, "--exclude", "s2", "--max-q", 0.05)
        self.assertEqual(list(sheets), ["legend", "genes", "samples"])
        self.assert_sheet(sheets["genes"], "rank", table, "--exclude", "s2", "--max-q", 0.05,
                          "--table", "summary")
        self.assertIn("that pass the filters", dict(self.legend["Sheets"])["genes"])
        self.assertIn("s2", str(self.legend["Methods"]))
        for text in (self.said, str(self.legend["Warnings"])):
            self.assertIn("'s5' is an outlier", text)

    def test_any_names_give_tabs_that_a_spreadsheet_accepts(self):
        names = ["Legend", "samples", "history", "a/b*[c]?", "a_b__c__", "'quoted'", "É" * 40,
                 "é" * 41, "😀" * 20, '<b & "c">', HOSTILE_NAMES[5]]
        sheets = self.workbook(write_experiment(self, "course"),
                               *(word for name in names for word in ("--ask", f"{name}: --top 3")))
        self.assertEqual(len({tab.lower() for tab in sheets}), len(names) + 4)
        for tab in sheets:
            self.assertLessEqual(len(tab.encode("utf-16-le")), 2 * 31)
            self.assertNotRegex(tab, r"[][:*?/\\]|^'|'$|^[Hh]istory$")
        self.assertIn('<b & "c">', sheets)
        self.assertEqual([item for item, _ in self.legend["Sheets"]], list(sheets)[1:])

    def test_a_question_that_cannot_be_answered_is_named_and_nothing_is_written(self):
        self.assert_refused(("report", write_experiment(self, "course"), "--ask", "fine: --top 3",
                             "--ask", "odd: --test response", "-o", "out.xlsx"), "odd")
        self.assertFalse((self.folder / "out.xlsx").exists())


if __name__ == "__main__":
    unittest.main()
