"""A sheet's column is a factor or a measurement whatever samples are chosen, and its gaps and bad
cells are named."""

import json
import random
import re
import unittest

from support.experiments import course
from support.program import ProgramTest, read_table

SAMPLES = course("wt", "ko")
NAMES = [f"s{index:02}" for index in range(len(SAMPLES))]
PREPS = [sample["replicate"] + 3 * (sample["condition"] == "ko") for sample in SAMPLES]
RINS = [f"{7 + index * 7 % 24 / 10:.1f}" for index in range(len(SAMPLES))]


def with_cell(cells, index, text):
    return [*cells[:index], text, *cells[index + 1:]]


class Covariates(ProgramTest):
    def setUp(self):
        """40 genes rise with time. Each prep has an effect, which is no line in its number."""
        super().setUp()
        draw, rows = random.Random(1), []
        for gene in range(200):
            effects = [draw.gauss(0, 2) for _ in range(7)]
            rows.append([f"g{gene}", *(
                f"{9 + effects[prep] + (gene < 40) * sample['time'] / 8 + draw.gauss(0, 0.2):.3f}"
                for sample, prep in zip(SAMPLES, PREPS))])
        self.write("x.tsv", [["gene", *NAMES], *rows])

    def sheet(self, **columns):
        self.write("x.samples.tsv", [["sample", "condition", "time", *columns]] + [
            [name, sample["condition"], sample["time"], *cells]
            for name, sample, *cells in zip(NAMES, SAMPLES, *columns.values())])

    def rank(self, *words):
        return self.run_program("rank", "x.tsv", *words)

    def test_numbered_groups_are_the_same_factor_as_named_ones_in_any_samples(self):
        self.sheet(prep=PREPS, named=[f"p{prep}" for prep in PREPS])
        for choice in (["--conditions", "ko"], ["--exclude", ",".join(NAMES[:12])],
                       ["--conditions", "ko", "--times", "0,12"]):
            self.assertEqual(self.rank("--adjust", "prep", *choice).stdout,
                             self.rank("--adjust", "named", *choice).stdout)
        called = {int(row["gene"][1:]) for row in
                  self.rows("rank", "x.tsv", "--adjust", "prep", "--conditions", "ko")
                  if float(row["q_value"]) <= 0.05}
        self.assertLessEqual(set(range(40)), called)
        self.assertLessEqual(len(called), 46)

    def test_the_notice_gives_a_flag_for_the_other_type(self):
        self.sheet(prep=PREPS, day=[10 * prep for prep in PREPS], rin=RINS)
        for column, taken, other in (("prep", "labels of groups", "day"),
                                     ("day", "a measurement", "prep")):
            said = self.rank("--conditions", "ko", "--adjust", f"rin,{column}").stderr
            (flag,) = re.findall(f"'{column}' were taken as {taken}; .* --adjust (.*)", said)
            self.assertNotIn("in 'rin'", said)
            overruled = self.json("rank", "x.tsv", "--conditions", "ko", "--adjust", flag)
            expected = self.json("rank", "x.tsv", "--conditions", "ko", "--adjust", f"rin,{other}")
            for gene, twin in zip(overruled["genes"], expected["genes"]):
                self.assert_close(gene["p_value"], twin["p_value"], relative=1e-8)

    def test_a_chosen_type_is_saved(self):
        self.sheet(prep=PREPS)
        words = "--conditions", "ko", "--adjust", "prep:slope"
        self.run_program("save", "x.tsv", *words, "-o", "a.json")
        reopened = self.run_program("rank", "a.json")
        self.assertIn("prep (a measurement", reopened.stderr)
        self.assertEqual(reopened.stdout, self.rank(*words).stdout)

    def test_an_analysis_of_format_2_keeps_the_type_that_its_samples_gave(self):
        worded = ["pilot" if prep == 1 else 100 + prep for prep in PREPS]
        self.sheet(prep=PREPS, lot=worded, rin=RINS)
        for adjust, condition, kept in (("rin,prep", "ko", "rin,prep:slope"),
                                        ("lot", "wt", "lot:factor"), ("rin,prep", "wt", None)):
            with self.subTest(adjust=adjust, condition=condition):
                choice = ["--conditions", condition]
                self.run_program("save", "x.tsv", "--adjust", adjust, *choice, "-o", "a.json")
                saved = json.loads((self.folder / "a.json").read_text())
                self.write("a.json", json.dumps({**saved, "version": 2}))
                opened = self.run_program("rank", "a.json")
                named = self.rank("--statistic", "linear", "--adjust", kept or adjust, *choice)
                rows = read_table(opened.stdout)
                for row in rows:
                    del row["moderated_f"]  # which only stands beside what auto chose
                self.assertEqual(rows, read_table(named.stdout))
                self.assertEqual("warning: a.json keeps its results" in opened.stderr, bool(kept))

    def test_a_bad_cell_is_named_and_matters_only_in_its_sample(self):
        self.sheet(rin=RINS)
        choices = ["--exclude", "s01"], ["--conditions", "ko"]
        expected = [self.rank("--adjust", "rin", *choice).stdout for choice in choices]
        for text in ("<7", "#DIV/0!", "7.l", "na", "-"):
            self.sheet(rin=with_cell(RINS, 1, text))
            for command in ("rank", "false-discoveries"):
                self.assert_refused([command, "x.tsv", "--adjust", "rin", "--times", "0"],
                                    "x.samples.tsv", "'rin'", f"s01 ('{text}')", "--exclude",
                                    "no value" if text in ("na", "-") else "no plain number")
            self.assertEqual([self.rank("--adjust", "rin", *choice).stdout for choice in choices],
                             expected)

    def test_a_batch_with_a_spreadsheets_error_is_left_out_with_a_warning(self):
        self.sheet(batch=with_cell(["May", "June"] * 12, 2, "#REF!"))
        self.assertIn("warning: 'batch' in x.samples.tsv has a spreadsheet's error for s02 "
                      "('#REF!')", self.rank().stderr)

    def test_a_measurement_that_is_constant_in_the_chosen_samples_needs_no_term(self):
        self.sheet(rin=RINS[:12] + ["8.1"] * 12)
        self.assertIn("'rin' needs no term: it is the same",
                      self.rank("--adjust", "rin", "--conditions", "ko").stderr)

    def test_words_and_replicates_have_no_slope(self):
        self.sheet(sex="MF" * 12, replicate=PREPS)
        self.assert_refused(["rank", "x.tsv", "--adjust", "sex:slope"], "s00 ('M')")
        self.assert_refused(["rank", "x.tsv", "--adjust", "replicate:slope"], "no slope", status=2)

    def test_a_sample_without_a_replicate_is_a_gap(self):
        self.sheet(replicate=with_cell(PREPS, 3, "n/a"))
        self.assert_refused(["rank", "x.tsv", "--adjust", "replicate"], "no value for s03")
        self.assertEqual(self.legend("replicate"), [*(f"{letter}: {prep}" for letter, prep in
                                                      zip("abcdef", range(1, 7))), "g: (none)"])

    def legend(self, column):
        self.run_program("plot", "pca", "x.tsv", "--colour-by", column, "-o", "pca.gp")
        script = re.sub(r"\\(\d{3})", lambda code: chr(int(code[1], 8)),
                        (self.folder / "pca.gp").read_text())
        return re.findall(r'front point .*\nset label "([^"]+)"', script)

    def test_the_pca_puts_a_measurement_in_ranges_beside_its_bad_cells(self):
        self.sheet(rin=["<7"] * 6 + [f"{number},5" for number in range(18, 0, -1)])
        self.assertEqual([entry[3:] for entry in self.legend("rin")],
                         [*(f"{low},5 to {low + 2},5" for low in range(1, 18, 3)), "<7"])

    def test_geo_characteristics_are_typed_as_a_sheets_columns(self):
        self.sheet(prep=PREPS)
        rows = self.cells(self.folder / "x.tsv")[1:]
        facts = {"genotype": [sample["condition"] for sample in SAMPLES],
                 "time": [f"{sample['time']} h" for sample in SAMPLES],
                 "batch": [prep % 2 for prep in PREPS], "rin": with_cell(RINS, 4, "<7")}
        self.write("GSE1_series_matrix.txt", [
            ["!Series_title", "t"], ["!Sample_title", *NAMES], ["!Sample_geo_accession", *NAMES],
            *(["!Sample_characteristics_ch1", *(f"{key}: {cell}" for cell in cells)]
              for key, cells in facts.items()),
            ["!series_matrix_table_begin"], ["ID_REF", *NAMES], *rows,
            ["!series_matrix_table_end"]])
        self.assertIn("adjusted for batch (a factor of 2 levels)",
                      self.run_program("rank", "GSE1_series_matrix.txt").stderr)
        self.assert_refused(["rank", "GSE1_series_matrix.txt", "--adjust", "rin"], "GEO",
                            "s04 ('<7')")


if __name__ == "__main__":
    unittest.main()
