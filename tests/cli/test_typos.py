"""Mistyped cells of a sample sheet, on a simulated table."""

import unittest

from support.program import ProgramTest
from support.samples import NAMES, simulated_course

HEADER = ["sample", "condition", "time", "replicate", "batch", "operator"]


def sound_sheet(subject=lambda condition, time, replicate: replicate):
    rows = {}
    for s, name in enumerate(NAMES):
        condition, time, replicate = name.split("_")
        rows[name] = dict(zip(HEADER, [name, condition, time[:-1],
                                       subject(condition, time, replicate),
                                       ["May", "June", "July"][s % 3], ["Anna", "Boris"][s % 2]]))
    return rows


def own_mice(condition, _, replicate):
    return f"mouse{int(replicate[1]) + 3 * (condition == 'ko')}"


class Typos(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("t.tsv", simulated_course())

    def said(self, sheet, sample=None, flags=(), **cells):
        """The warnings about the sheet, after these cells of one sample are changed."""
        if sample:
            sheet[sample].update(cells)
        self.write("sheet.tsv", [HEADER, *(list(row.values()) for row in sheet.values())])
        lines = self.run_program("rank", "t.tsv", "--samples", "sheet.tsv", "--statistic", "linear",
                                 *flags).stderr.splitlines()
        return [line.partition("sheet.tsv: ")[2] for line in lines if "warning: sheet.tsv" in line]

    def assert_told(self, said, *phrases):
        self.assertEqual(len(said), 1, said)
        for phrase in phrases:
            self.assertIn(phrase, said[0])

    def test_sound_sheets_bring_no_warning(self):
        for subject in (lambda *facts: facts[2], own_mice, lambda *facts: "".join(facts)):
            self.assertEqual(self.said(sound_sheet(subject)), [])

    def test_a_batch_in_another_spelling(self):
        for typed in ("june", "Jnue", "Jun", "Juune", "Jume"):
            self.assert_told(self.said(sound_sheet(), "wt_2h_r2", batch=typed),
                             f"column 'batch' has '{typed}' for 'wt_2h_r2'", "beside 'June'")
        self.assertEqual(self.said(sound_sheet(), "wt_2h_r2", batch="August"), [])

    def test_another_column_counts_once_it_is_adjusted_for(self):
        self.assertEqual(self.said(sound_sheet(), "wt_2h_r2", operator="anna"), [])
        self.assert_told(self.said(sound_sheet(), "wt_2h_r2", ["--adjust", "batch,operator"],
                                   operator="anna"), "column 'operator' has 'anna'", "'Anna'")

    def test_a_time_of_its_own(self):
        for subject in (lambda *facts: facts[2], own_mice, lambda *facts: "".join(facts)):
            self.assert_told(self.said(sound_sheet(subject), "wt_2h_r2", time="20"),
                             "column 'time' has '20' for 'wt_2h_r2'", "was '2' meant")

    def test_a_late_visit_is_no_typo(self):
        self.assertEqual(self.said(sound_sheet(), "wt_4h_r2", time="4.5"), [])
        self.assertEqual(self.said(sound_sheet(), "wt_8h_r2", time="9"), [])

    def test_each_fact_typed_as_another_sample_has_it(self):
        for column, typed, meant, twin in (("replicate", "r1", "r2", "wt_2h_r1"),
                                           ("time", "4", "2", "wt_4h_r2"),
                                           ("condition", "ko", "wt", "ko_2h_r2")):
            self.assert_told(self.said(sound_sheet(), "wt_2h_r2", **{column: typed}),
                             f"column '{column}' has '{typed}' for both", "'wt_2h_r2'", f"'{twin}'",
                             "r2 of wt at time 2 is missing", f"was '{meant}' meant for one")

    def test_a_misspelt_subject(self):
        for typed in ("mosue2", "mouse22", "mouse02", "mous2"):
            self.assert_told(self.said(sound_sheet(own_mice), "wt_2h_r2", replicate=typed),
                             f"has '{typed}' for 'wt_2h_r2'", "was 'mouse2' meant")

    def test_a_subject_in_the_wrong_condition(self):
        self.assert_told(self.said(sound_sheet(own_mice), "wt_2h_r2", condition="ko"),
                         "column 'condition' has 'ko' for 'wt_2h_r2'", "was 'wt' meant")

    def test_a_misspelt_condition(self):
        self.assert_told(self.said(sound_sheet(), "wt_2h_r2", condition="tw"),
                         "has 'tw' for 'wt_2h_r2'", "was 'wt' meant")
        self.assert_told(self.said(sound_sheet(), "wt_2h_r2", condition="WT"),
                         "'WT' (sample 'wt_2h_r2')", "taken as one")

    def test_a_replacement_a_missed_visit_and_an_excluded_sample_are_no_typos(self):
        self.assertEqual(self.said(sound_sheet(), "wt_2h_r2", replicate="r4"), [])
        self.assertEqual(self.said(sound_sheet(), flags=["--exclude", "wt_2h_r2"]), [])
        self.assertEqual(self.said(sound_sheet(), "wt_2h_r2", ["--exclude", "wt_2h_r2"],
                                   time="20", batch="june"), [])

    def test_a_visit_sampled_twice_is_no_typo(self):
        cells = simulated_course()
        again = simulated_course(noisy=["wt_2h_r1"])
        self.write("t.tsv", [[*row, other[4]] for row, other in
                             zip(cells, [[0, 0, 0, 0, "again"], *again[1:]])])
        sheet = sound_sheet()
        sheet["again"] = {**sheet["wt_2h_r1"], "sample": "again"}
        self.assertEqual(self.said(sheet), [])


if __name__ == "__main__":
    unittest.main()
