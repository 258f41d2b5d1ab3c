"""The plots of pathways draw the numbers that the command prints. All data are simulated."""

import re
import shutil
import unittest
from statistics import fmean

from support.experiments import course, simulated_values, write_experiment
from support.figure import BLUE, VERMILION, layers, texts
from support.page import Page
from support.program import HOSTILE_NAMES, ProgramTest
from support.workbook import worksheets

LONG = "A_SET_WITH_A_NAME_AS_LONG_AS_THE_LONGEST_OF_THOSE_IN_KEGG"
NO_GNUPLOT = {"GENETEMPO_GNUPLOT": "/no/such/gnuplot"}


def blocks(script, name):
    return [[*map(float, row.split())] for block in
            re.findall(rf"^\${name}\d+ << END\n(.*?)^END", script, re.M | re.S)
            for row in block.splitlines()]


def ticks(script, axis):
    """Those of the last panel."""
    return re.findall(r'"([^"]*)" [\d.]+', re.findall(rf"^set {axis}tics.*", script, re.M)[-1])


class PathwayFigures(ProgramTest):
    def setUp(self):
        super().setUp()
        samples = course("wt", "ko", "drug")  # the first and the last respond
        names = [f"{s['condition']}_{s['time']}h_r{s['replicate']}" for s in samples]
        rows = simulated_values("three", samples)
        self.write("three.tsv", [["gene", *names], *rows])
        up = [row[0] for row in rows[:40] if fmean(row[7:10]) > fmean(row[1:4])]
        down = [row[0] for row in rows[:40] if row[0] not in up]
        self.flat = [[f"flat set {i}", "", *(row[0] for row in rows[i:i + 20])]
                     for i in range(40, 300, 20)]
        self.sets = [["up", "", *up], ["part of up", "", *up[:8]], [LONG, "", *down], *self.flat]
        self.write("three.sets.gmt", self.sets)

    def script(self, kind, *words, path="three.tsv"):
        return self.run_program("plot", kind, path, "--format", "gp", *words).stdout

    def assert_map_is_the_table(self, *words):
        script = self.script("pathways", *words)
        names = ticks(script, "y")
        table = self.rows("pathways", "three.tsv", *words)
        cells = {(column, row): cell for row, name in enumerate(names)
                 for column, cell in enumerate(it for it in table if it["set"] == name)}
        tiles = blocks(script, "tiles")
        self.assertEqual({(column, row) for column, row, _, _ in tiles}, set(cells))
        for column, row, _, value in tiles:
            self.assert_close(value, cells[column, row]["shift"], relative=1e-5)
        self.assertEqual({(column, row) for column, row, _ in blocks(script, "marks")},
                         {at for at, cell in cells.items() if float(cell["q_value"]) <= 0.05})
        for block, marker in re.findall(r"\$(marks\d+) using \S+ with points pt (\d+)", script):
            for line in re.search(rf"\${block} << END\n(.*?)END", script, re.S)[1].splitlines():
                shift = float(cells[tuple(map(int, line.split()[:2]))]["shift"])
                self.assertEqual(marker, "9" if shift > 0 else "11")
        return script, names

    def test_the_heat_map_has_the_findings_with_their_shifts_and_marks(self):
        for words in ("--conditions wt", "--conditions wt --unfold", "--conditions wt,ko", "",
                      "--conditions wt --order time", "--conditions wt --test trend",
                      "--test trend", "--times 6", "--conditions wt --shared-genes 1",
                      "--conditions wt --test trend --unfold --max-q 1e-5"):
            with self.subTest(words):
                script, names = self.assert_map_is_the_table(*words.split())
                findings = self.rows("pathways", "three.tsv", *words.split(), "--table", "findings")
                self.assertEqual(names, [row["set"] for row in findings])
                self.assertIn(LONG, names)
                self.assertEqual([text for text in texts(script) if re.fullmatch(r"\+\d+", text)],
                                 [f"+{row['folded']}" for row in findings
                                  if row["folded"] != "0" and "--unfold" not in words])

    def test_columns_are_named_by_time_and_comparison(self):
        self.assertEqual(ticks(self.script("pathways", "--conditions", "wt"), "x"),
                         ["2", "6", "12"])
        self.assertEqual(ticks(self.script("pathways", "--test", "trend"), "x"),
                         ["wt − ko", "wt − drug"])
        script = self.script("pathways", "--colours", "ko=#aa0002,drug=#aa0003")
        self.assertEqual(ticks(script, "x"), ["0", "2", "6", "12"] * 2)
        for name, colour in (("wt − ko", "aa0002"), ("wt − drug", "aa0003")):
            self.assertRegex(script, f'#{colour}.*\nset label "{name}"')

    def test_the_title_owns_up_to_what_is_left_out(self):
        findings = self.rows("pathways", "three.tsv", "--conditions", "wt", "--table", "findings")
        script, names = self.assert_map_is_the_table("--conditions", "wt", "--top", 1)
        self.assertEqual(names, [findings[0]["set"]])
        self.assertIn(f"The best 1 of {len(findings)} findings", texts(script)[0])

    def test_where_nothing_moves_the_nearest_sets_are_shown_unmarked(self):
        script, names = self.assert_map_is_the_table("--conditions", "ko")
        self.assertEqual((len(names), blocks(script, "marks")), (10, []))
        for kind, words in (("pathways", "No gene set moves"), ("pathway", "no clear move"),
                            ("pathway-scores", "No gene set moves")):
            self.assertIn(words, texts(self.script(kind, "--conditions", "ko"))[0])

    def test_a_set_has_its_samples_means_and_drivers(self):
        words = ["--conditions", "wt,ko", "--pathway", "up", "--curve", "means"]
        script = self.script("pathway", *words)
        scores = self.rows("pathways", "three.tsv", *words, "--table", "scores")
        for condition, colour in (("wt", BLUE), ("ko", VERMILION)):
            own = sorted((float(row["time"]), float(row["score"])) for row in scores
                         if row["condition"] == condition)
            drawn = {layer.kind: layer.rows for layer in layers(script) if layer.colour == colour}
            self.assertEqual([len(drawn[kind]) for kind in ("points", "lines", "filledcurves")],
                             [12, 4, 4])
            for point, sample in zip(sorted(drawn["points"]), own):
                self.assertEqual(point[0], sample[0])
                self.assert_close(point[1], sample[1], relative=1e-5)
            for (time, mean), (_, low, high) in zip(drawn["lines"], drawn["filledcurves"]):
                self.assert_close(mean, fmean(y for x, y in own if x == time), absolute=1e-4)
                self.assertTrue(low < mean < high)
        drivers = [row for row in self.rows("pathways", "three.tsv", *words, "--table", "genes")
                   if row["drives"] == "yes"]
        self.assertEqual(ticks(script, "y"), [row["gene"] for row in drivers])
        best = ticks(script, "x").index(drivers[0]["time"])
        for value, row in zip((tile[3] for tile in blocks(script, "tiles") if tile[0] == best),
                              drivers):
            self.assert_close(value, row["t"], relative=1e-5)
        self.assertNotIn(f'"{drivers[0]["gene"]}"',
                         self.script("pathway", *words, "--labels", "none"))

    def test_in_text_the_marks_and_the_folded_sets_survive_a_narrow_terminal(self):
        lines = self.run_program("plot", "pathways", "three.tsv", "--conditions", "wt", "--format",
                                 "txt", "--size", "40x12").stdout.splitlines()
        self.assertTrue(any(re.match(r"up .*\^.* \+1$", line) for line in lines), lines)
        self.assertTrue(any(re.match(r"A_SET\w+~ .*v", line) for line in lines), lines)

    def test_a_short_terminal_names_the_first_sets_and_counts_the_rest(self):
        words = ["--conditions", "ko"]
        text = self.run_program("plot", "pathways", "three.tsv", *words, "--format", "txt",
                                "--size", "100x10").stdout
        names = ticks(self.script("pathways", *words), "y")
        left_out = int(re.search(r"No room for the last (\d+) rows", text)[1])
        self.assertEqual([name for name in names if f"\n{name} " in text], names[:-left_out])
        self.assertLess(left_out, len(names) - 2)

    def test_what_has_no_values_is_not_drawn_as_a_result(self):
        cells = self.cells(self.folder / "three.tsv")
        for row in cells[41:61]:
            row[1:] = ["NA"] * len(row[1:])
        self.write("three.tsv", cells)
        words = ["--conditions", "ko", "--top", 99]
        self.assertNotIn("flat set 40", ticks(self.script("pathways", *words), "y"))
        self.assert_refused(["plot", "pathway", "three.tsv", "--pathway", "flat set 40", "--format",
                             "gp"], "flat set 40")

    @unittest.skipUnless(shutil.which("gnuplot"), "gnuplot is not installed")
    def test_gnuplot_draws_them_and_names_stay_text(self):
        self.write("three.sets.gmt", [[name, *rest[1:]] for name, rest in
                                      zip(HOSTILE_NAMES[:3], self.sets)] + self.flat)
        for kind in ("pathways", "pathway", "pathway-scores"):
            for ending in ("png", "svg", "pdf", "txt"):
                self.run_program("plot", kind, "three.tsv", "--unfold", "-o", f"out.{ending}")
                self.assertGreater((self.folder / f"out.{ending}").stat().st_size, 200)
        self.assertFalse((self.folder / "pwned").exists())

    def report(self, *words):
        self.run_program("report", *words, "-o", "r.html", env=NO_GNUPLOT)
        return Page((self.folder / "r.html").read_text())

    def test_a_questions_choice_of_genes_hides_no_set_of_the_report_or_the_workbook(self):
        words = ["three.tsv", "--conditions", "wt", "--top", 1, "--max-q", 1e-9, "--min-change", 1]
        moving = self.rows("pathways", *words[:3], "--table", "findings", "--unfold")
        page = self.report(*words)
        self.assertEqual([row["set"] for row in page.tables["pathways"][0]],
                         [row["set"] for row in moving if row["under"] in ("", "NA")])
        self.assertNotIn("no effect", page.text["pathways"])
        self.run_program("report", *words, "-o", "r.xlsx")
        self.assertEqual([row["set"] for row in worksheets(self.folder / "r.xlsx")["pathways"]],
                         [row["set"] for row in moving])

    def test_the_sheet_has_every_questions_columns(self):
        self.run_program("report", "three.tsv", "--ask", "all: --test response", "--ask",
                         "slope: --conditions wt --test trend", "-o", "r.xlsx")
        self.assertEqual({(row["question"], "comparison" in row, row.get("term"))
                          for row in worksheets(self.folder / "r.xlsx")["pathways"]},
                         {("all", True, None), ("slope", False, "trend")})

    def test_the_methods_say_what_was_done(self):
        self.write("three.sets.gmt", self.sets[:-5])  # 200 genes are in a set
        usual = self.report("three.tsv").text["methods"]
        other = self.report("three.tsv", "--background", "all", "--shared-genes", 1).text["methods"]
        for phrase in ("rest of the 200 genes in any tested set", "over 50% of the smaller",
                       "against the 200 analysed genes that are in some set"):
            self.assertIn(phrase, usual)
            self.assertNotIn(phrase, other)
        self.assertIn("rest of the 300 analysed genes", other)
        self.assertIn("against all 300 analysed genes", other)
        self.assertEqual([usual.count(text) for text in ("three.sets.gmt", "Wilcoxon")], [1, 2])

    def test_the_methods_name_the_ontology_and_the_noise_of_subjects(self):
        self.write("go.obo", "format-version: 1.2\ndata-version: v7\n" + "".join(
            f"\n[Term]\nid: GO:000000{i}\nname: term {i}\nnamespace: {space}\n" for i, space in
            enumerate(("biological_process", "molecular_function"))))
        self.write("go.gaf", "!gaf-version: 2.2\n" + "".join(
            f"DB\tflat{i}\tflat{i}\tenables\tGO:000000{i % 2}\tPMID:1\tIDA\t\t{'PF'[i % 2]}\t\t\t"
            "gene\ttaxon:1\t20200101\tDB\t\t\n" for i in range(50, 150)))
        words = ["--sets", "three.sets.gmt", "--sets", "go.gaf", "--sets", "go.obo"]
        both = self.report(write_experiment(self, "patients"), *words, "--subjects", "random")
        plain = self.report("three.tsv", *words, "--collections", "three")
        for phrase in ("three.sets.gmt; go.gaf with go.obo (v7), as GO:BP and GO:MF.", "Ashburner",
                       "as one collection", "Liang and Zeger"):
            self.assertIn(phrase, both.text["methods"])
            self.assertNotIn(phrase, plain.text["methods"])

    def test_where_the_test_cannot_be_made_the_section_says_why(self):
        page = self.report(write_experiment(self, "clock"), "--sets", "three.sets.gmt", "--period",
                           "20-28")
        self.assertRegex(page.text["pathways"], "Not done: .* give one --period")


if __name__ == "__main__":
    unittest.main()
