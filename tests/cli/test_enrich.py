"""Gene sets: their file, the test, the plot, the report, and saved analyses."""

import gzip
import json
import math
import random
import unittest

from support.page import Page
from support.program import HOSTILE_NAMES, SAMPLES, ProgramTest, read_table

COUNTS = SAMPLES / "rna-seq.tsv"
GENES = 600
RISING, FALLING = range(30), range(30, 50)
CHANGED = ["--max-q", 0.001]
ALL_GENES = ["--background", "all"]


def ids(numbers):
    return [f"ENSG{number:011d}" for number in numbers]


def tail(total, size, drawn, overlap):
    return sum(math.comb(size, k) * math.comb(total - size, drawn - k)
               for k in range(overlap, min(size, drawn) + 1)) / math.comb(total, drawn)


class SetsTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write_data()
        draw = random.Random(2)
        self.sets = [["GO:0000001", "going up", *ids([*RISING[:20], *range(100, 110)])],
                     ["DOWN", "https://example.org/down", *ids(FALLING)],
                     ["FOUR", "", *ids([0, 1, 2, 3, 9001, 9002])], ["FIVE", "", *ids(range(5))],
                     ["MOST", "", *ids(range(500))], ["TOO_MANY", "", *ids(range(501))],
                     *([f"R{i}", "", *ids(draw.sample(range(700), 40))] for i in range(12))]
        self.write("sets.gmt", self.sets)

    def write_data(self, symbol=lambda gene: f"Sym{gene}"):
        draw = random.Random(1)
        times = [time for time in range(4) for _ in range(3)]
        rows = [["gene", "symbol", *(f"{time}h_rep{i % 3 + 1}" for i, time in enumerate(times))]]
        for gene, name in enumerate(ids(range(GENES))):
            slope = (gene in RISING) - (gene in FALLING)
            rows.append([f"{name}.{gene % 9 + 1}", symbol(gene),
                         *(f"{8 + slope * time + draw.gauss(0, 0.2):.3f}" for time in times)])
        self.write("data.tsv", rows)

    def enrich(self, *words, sets="sets.gmt"):
        return self.json("enrich", "data.tsv", "--sets", sets, *CHANGED, *words)


class Test(SetsTest):
    def test_each_list_gets_the_hypergeometric_tail_and_its_own_q(self):
        self.assert_tails(self.enrich("--shapes", 2, *ALL_GENES), set(ids(range(GENES))))

    def test_the_background_is_the_genes_in_a_set_of_any_size(self):
        """One listed gene is only in a set too small to test, and nine are in none."""
        unknown = set(ids(RISING[20:]))
        self.sets = [[cell for cell in row if cell not in unknown] for row in self.sets
                     if row[0] != "TOO_MANY"]
        self.sets += [["TOO_MANY", "", *ids(range(40, 560))]]
        self.sets[2][2] = ids(RISING)[-1]
        self.write("sets.gmt", self.sets)
        held = {gene for row in self.sets for gene in row[2:]} & set(ids(range(GENES)))
        self.assert_tails(self.enrich("--shapes", 2), held)

    def assert_tails(self, result, background):
        total = len(background)
        lists = {"all": {*RISING, *FALLING}, "rising": {*RISING}, "falling": {*FALLING},
                 "group 1": {*RISING}, "group 2": {*FALLING}}
        self.assertEqual([entry["list"] for entry in result["lists"]], list(lists))
        self.assertEqual(result["background"], total)
        members = {name: set(genes) & set(ids(range(GENES))) for name, _, *genes in self.sets}
        for name, genes in lists.items():
            genes = set(ids(genes)) & background
            rows = [row for row in result["sets"] if row["list"] == name]
            self.assertEqual({row["set"] for row in rows}, set(members) - {"FOUR", "TOO_MANY"})
            p = [row["p_value"] for row in rows]
            self.assertEqual(p, sorted(p))
            for i, row in enumerate(rows):
                shared, size = members[row["set"]] & genes, len(members[row["set"]])
                self.assertEqual({gene.split(".")[0] for gene in row["genes"]}, shared)
                self.assertEqual((row["size"], row["overlap"], row["list_size"]),
                                 (size, len(shared), len(genes)))
                self.assert_close(row["fold"], len(shared) * total / size / len(genes), 1e-12)
                self.assert_close(p[i], tail(total, size, len(genes), len(shared)), 1e-9)
                self.assert_close(row["q_value"],
                                  min(p[j] * len(p) / (j + 1) for j in range(i, len(p))), 1e-12)

    def test_the_tables_agree_and_the_caveat_is_told(self):
        words = "enrich", "data.tsv", "--sets", "sets.gmt", *CHANGED
        result = self.run_program(*words)
        self.assertIn("takes genes as independent", result.stderr)
        self.assertIn("best among rising genes, going up", result.stderr)
        self.assertIn("best among falling genes, DOWN", result.stderr)
        rows = read_table(result.stdout)
        self.assertEqual(read_table(self.run_program(*words, "--format", "csv").stdout, ","), rows)
        self.assertEqual(self.rows(*words, "--table", "enriched"),
                         [row for row in rows if float(row["q_value"]) <= 0.05])
        self.assertEqual([row["symbols"].split(",") for row in rows if row["symbols"]],
                         [row["symbols"] for row in self.enrich()["sets"] if row["symbols"]])

    def test_every_table_tells_the_finding_and_the_caveat_once(self):
        for words in (["--table", "lists"], ["--format", "json"]):
            told = self.run_program("enrich", "data.tsv", "--sets", "sets.gmt", *words).stderr
            for phrase in ("in the whole list", "as independent"):
                self.assertEqual(told.count(phrase), 1)

    def test_a_set_that_only_a_group_is_rich_in_is_named(self):
        """All genes rise, so the whole list and the rising one are the background."""
        draw = random.Random(3)
        rows = [["gene", *(f"{time}h_rep{i}" for time in range(4) for i in (1, 2, 3))]]
        for gene in range(60):
            means = (8, 11, 8, 8) if gene < 10 else (8, 9, 10, 11)
            rows.append([f"g{gene}", *(draw.gauss(mean, 0.2) for mean in means for _ in range(3))])
        self.write("pulse.gmt", [["PULSE", "", *(f"g{gene}" for gene in range(10))]])
        told = self.run_program("enrich", self.write("up.tsv", rows), "--sets", "pulse.gmt",
                                "--shapes", 2, "--normalize", "none", *ALL_GENES).stderr
        self.assertIn("0 of 1 in the whole list; best among group 2, PULSE (q = "
                      f"{1 / math.comb(60, 10):.1e})", told)

    def test_an_empty_list_has_no_rows(self):
        result = self.enrich("--only", "Sym0,Sym1")
        self.assertNotIn("falling", {row["list"] for row in result["sets"]})
        self.assertEqual(self.enrich("--min-change", 99)["sets"], [])

    def test_probes_of_one_symbol_count_once(self):
        self.write_data(symbol=lambda gene: f"Sym{gene // 2}")
        self.write("symbols.gmt", [["UP", "", *(f"SYM{gene}" for gene in range(10))]])
        result = self.enrich(*ALL_GENES, sets="symbols.gmt")
        row = result["sets"][0]
        self.assertEqual((result["background"], row["size"], row["list_size"], len(row["genes"])),
                         (GENES // 2, 10, 25, 20))
        self.assert_close(row["p_value"], tail(GENES // 2, 10, 25, 10), 1e-9)

    def test_symbols_that_differ_only_in_case_are_told_apart(self):
        self.write_data(symbol=lambda gene: f"{'Dl' if gene < 300 else 'dl'}{gene % 300}")
        self.write("fly.gmt", [["LOWER", "", *(f"dl{gene}" for gene in range(10))]])
        row = self.enrich(*ALL_GENES, sets="fly.gmt")["sets"][0]
        self.assertEqual((row["size"], row["overlap"]), (10, 0))


class File(SetsTest):
    def test_files_as_people_save_them(self):
        expected = self.enrich()["sets"]
        text = (self.folder / "sets.gmt").read_text()
        width = max(map(len, self.sets))
        padded = [row + [""] * (width - len(row)) for row in self.sets]
        forms = {
            "windows": ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
            "packed": gzip.compress(text.encode()),
            "spreadsheet": "".join(";".join(f'"{c}"' for c in row) + "\n" for row in padded),
            "commas": text.replace("\t", ","),
            "headed": "# from a colleague\nMy sets\n\nname\tdescription\tgenes\n" + text,
            "weighted": [row[:2] + [gene + ",1.0" for gene in row[2:]] for row in self.sets],
            "repeated": [row + row[2:4] for row in self.sets],
            "versions": [row[:2] + [gene.lower() + ".77" for gene in row[2:]] for row in self.sets],
            "symbols": [row[:2] + [f"SYM{int(gene[4:])}" for gene in row[2:]] for row in self.sets],
        }
        for name, content in forms.items():
            with self.subTest(name):
                self.assertEqual(self.enrich(sets=self.write(name, content))["sets"], expected)

    def test_what_is_skipped_or_doubted_is_told(self):
        self.write("odd.gmt", [*self.sets, ["EMPTY", "nothing"], ["DOWN", "", *ids(range(9))]])
        told = self.run_program("enrich", "data.tsv", "--sets", "odd.gmt").stderr
        self.assertIn("line 19 ('EMPTY')", told)
        self.assertIn("'DOWN (2)'", told)
        self.write("bare.gmt", [[row[0], *row[2:]] for row in self.sets])
        self.assert_refused(["enrich", "data.tsv", "--sets", "bare.gmt", "--strict"],
                            "taken as a description")

    def test_the_filler_na_is_not_taken_for_the_gene_na(self):
        self.write_data(symbol=lambda gene: f"Sym{gene}" if gene else "na")
        self.write("fly.gmt", [[row[0], "na", *row[2:]] for row in self.sets])
        self.assertNotIn("taken as a description",
                         self.run_program("enrich", "data.tsv", "--sets", "fly.gmt").stderr)

    def test_sets_of_other_genes_show_a_name_from_each_side(self):
        strangers = [f"YAL{number:03d}C" for number in range(200)]
        words = ["enrich", "data.tsv", "--sets", self.write("a.gmt", [["A", "", *strangers]])]
        self.assert_refused(words, "0 of its 200", "'YAL000C'", "'ENSG00000000000.1'", "'Sym0'")
        self.write("a.gmt", [["A", "", *ids(range(6)), *strangers]])
        self.assertRegex(self.run_program(*words).stderr,
                         "warning: .*6 of its 206.*'YAL000C'.*'ENSG00000000006.7'")

    def test_refusals(self):
        self.assert_refused(["enrich", "data.tsv"], "--sets", status=2)
        for content, phrase in (("", "a.gmt"), ([["A", gene] for gene in ids(range(9))], "tabs"),
                                ([["", "x", "a", "b"]], "line 1: the set has no name"),
                                ([["A", "", *ids(range(3))]], "from 5 to 500")):
            self.assert_refused(["enrich", "data.tsv", "--sets", self.write("a.gmt", content)],
                                phrase)


class Input(SetsTest):
    def test_found_beside_the_table_and_never_written_over(self):
        expected = self.enrich()
        (self.folder / "sets.gmt").rename(self.folder / "data.sets.gmt")
        self.assertEqual(self.json("enrich", "data.tsv", *CHANGED), expected)
        self.assert_refused(["patterns", "data.tsv", "-o", "data.sets.gmt"], "input", status=2)
        self.run_program("save", "data.tsv", "--sets", "none", "-o", "a.json")
        self.assert_refused(["enrich", "a.json"], "no gene sets", status=2)

    def test_a_saved_analysis_keeps_and_checks_them(self):
        self.run_program("save", "data.tsv", "--sets", "sets.gmt", *CHANGED, "-o", "a.json")
        inputs = json.loads((self.folder / "a.json").read_text())["inputs"]
        self.assertEqual([entry["role"] for entry in inputs], ["data", "sets"])
        self.assertEqual(self.json("enrich", "a.json"), self.enrich())
        text = (self.folder / "sets.gmt").read_text()
        self.write("sets.gmt", text.replace("DOWN", "SINK"))
        self.assert_refused(["enrich", "a.json"], "has changed", "a.json --sets sets.gmt")
        self.assertEqual(self.json("enrich", "a.json", "--sets", "sets.gmt"), self.enrich())
        (self.folder / "sets.gmt").unlink()
        self.assert_refused(["rank", "a.json"], "is missing", "--sets FILE")
        self.run_program("rank", "a.json", "--sets", "none")


class Figures(SetsTest):
    def test_the_plot_names_the_enriched_sets_only(self):
        words = "plot", "sets", "data.tsv", "--sets", "sets.gmt"
        drawn = self.run_program(*words, *CHANGED, "--format", "svg").stdout
        for name in ("going up", "DOWN", "q ≤ 1e-10"):
            self.assertIn(name, drawn)
        self.assertNotIn("GO:0000001", drawn)
        self.assertNotIn(">R0<", drawn)
        self.assert_refused([*words, "--only", "Sym590,Sym591"], "no gene set reaches")

    def test_the_plot_of_shapes_names_each_group_by_its_best_set(self):
        words = "plot", "shapes", "data.tsv", *CHANGED, "--shapes", 2, "--format", "svg"
        self.assertIn("genes): going up", self.run_program(*words, "--sets", "sets.gmt").stdout)
        self.assertNotIn("going up", self.run_program(*words).stdout)

    def test_the_report_has_a_section_and_hostile_names_stay_text(self):
        self.write("sets.gmt", [[name, "", *ids(RISING[i:])]
                                for i, name in enumerate(reversed(HOSTILE_NAMES))])
        self.run_program("report", "data.tsv", "--sets", "sets.gmt", *CHANGED, *ALL_GENES,
                         "-o", "r.html")
        page = Page((self.folder / "r.html").read_text())
        self.assertEqual(page.tables["sets"][0][0]["set"], HOSTILE_NAMES[-1])
        self.assertEqual(len(page.scripts), 1)  # the report's own
        self.assertEqual(len(page.images["sets"]), 1)
        self.assertIn("--sets sets.gmt", page.commands["sets"])
        self.assertIn("takes genes as independent", page.text["methods"])
        self.assertFalse((self.folder / "pwned").exists())


class Sample(ProgramTest):
    def test_the_planted_sets_are_found_in_their_direction(self):
        rows = self.rows("enrich", COUNTS, "--conditions", "wt", "--max-q", 0.05, "--table",
                         "enriched")
        for name, word in (("rising", "induction"), ("falling", "repression")):
            found = [row["description"] for row in rows if row["list"] == name]
            self.assertEqual(sum(word in title for title in found), 4)
            self.assertLessEqual(len(found), 5)

    def test_simulating_replaces_only_simulated_sets(self):
        for _ in range(2):
            self.simulate("rna-seq", "--genes", 300)
        mine = self.write("sim.sets.gmt", "MINE\t\ta\tb\n")
        self.assert_refused(["simulate", "rna-seq", "-o", "sim.tsv"], "sim.sets.gmt", status=2)
        self.assertEqual(mine.read_text(), "MINE\t\ta\tb\n")


if __name__ == "__main__":
    unittest.main()
