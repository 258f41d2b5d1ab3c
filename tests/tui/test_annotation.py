"""Gene symbols in the explorer: reading a file, and where they then lead."""

import json
import re
import unittest

from support.page import Page
from support.program import HOSTILE_NAMES
from support.terminal import TerminalTest


class Annotation(TerminalTest):
    def setUp(self):
        super().setUp()
        self.table = self.simulate("tai-speed", "--genes", 200, "--changed", 0.3)
        self.ranked = [row["gene"] for row in self.rows("rank", self.table)]
        self.symbols = [f"abc{rank + 1}" for rank in range(200)]
        self.write_symbols("sim.genes.tsv", self.symbols)

    def write_symbols(self, name, symbols):
        self.write(name, [["id", "symbol", "description"]] + [
            [gene, symbol, f"protein number {rank + 1}"]
            for rank, (gene, symbol) in enumerate(zip(self.ranked, symbols))])

    def read(self, terminal, name):
        terminal.keys("I")
        terminal.expect("Read annotation from")
        terminal.enter(name)

    def notes(self, terminal):
        terminal.keys("i")
        screen = terminal.expect("Notices:")
        terminal.keys("q")
        terminal.expect_gone("Notices:")
        return screen

    def test_symbols_lead_once_a_file_is_read_and_the_work_stays(self):
        terminal = self.explore(self.table, "--nu", 3)
        terminal.settle("q ≤ 0.05", "I reads gene symbols")
        self.assertIn("have no symbols", self.notes(terminal))
        order = [row["gene"] for row in self.rows("rank", self.table, "--nu", 3)]
        first, second = (self.symbols[self.ranked.index(gene)] for gene in order[:2])
        terminal.keys("Space")
        self.read(terminal, "sim.genes.tsv")
        terminal.settle("200 of 200 genes matched", re.compile(rf"● +1 .*{first} "),
                        re.compile(rf"> +2 .*{second} "), "ν 3 ")
        self.assertNotIn("have no symbols", self.notes(terminal))
        self.assertNotIn("I reads", terminal.screen())
        words = [self.table, "--nu", 3, "--annotation", "sim.genes.tsv"]
        self.assertEqual(terminal.export("table genes", "genes.tsv").decode(),
                         self.run_program("rank", *words).stdout)
        terminal.keys("S")
        terminal.enter("a.json")
        terminal.expect("Saved a.json")
        saved = json.loads((self.folder / "a.json").read_text())
        self.assertEqual(saved["marks"], order[:1])
        self.assertEqual(self.rows("rank", "a.json")[0]["symbol"], first)
        terminal.quit()

    def test_symbols_serve_the_search_the_details_the_lists_and_the_plots(self):
        terminal = self.explore(self.table)
        terminal.settle("q ≤ 0.05")
        self.read(terminal, "sim.genes.tsv")
        terminal.settle("genes matched", "abc1 ")
        terminal.keys("/")
        terminal.enter("ABC12")
        terminal.expect(re.compile(r"> +12 abc12 "))
        title = f"abc12 ({self.ranked[11]})"
        terminal.keys("Enter")
        terminal.expect(title, re.compile(rf"Symbol +abc12 .*\n.*Id +{self.ranked[11]} .*\n"
                                          r".*description +protein number 12 "))
        terminal.keys("q")
        self.assertIn(title, terminal.export("plot  gene", "gene.svg").decode())
        terminal.keys("f")
        terminal.choose("list")
        terminal.enter("abc3,abc12")
        terminal.settle("2 listed")
        terminal.keys("7")
        terminal.settle("Group", "abc3 ", "abc12 ")
        self.assertIn(title, terminal.export("plot  heatmap", "heat.svg").decode())

    def test_a_better_file_takes_the_warning_of_the_first_from_screen_and_report(self):
        self.write_symbols("few.tsv", self.symbols[:20])
        terminal = self.explore(self.table, "--annotation", "few.tsv",
                                env={"GENETEMPO_GNUPLOT": "/no/such/gnuplot"})
        terminal.settle("only 20 of 200 genes match")
        self.read(terminal, "sim.genes.tsv")
        self.assertNotIn("arning", terminal.settle("200 of 200 genes matched", "abc1 "))
        terminal.keys("R", "Enter")
        terminal.enter("r.html")
        terminal.expect("Wrote r.html")
        source = (self.folder / "r.html").read_text(encoding="utf-8")
        self.assertNotIn("few.tsv", source)
        self.assertIn("sim.genes.tsv: 200 of 200 genes matched", source)
        page = Page(source)
        self.assertEqual(list(page.tables["bayes"][0][0].items())[1], ("symbol", "abc1"))
        self.assertIn("of 200 genes change over time", page.text["bayes"])
        for column in page.tables["bayes"][0][0]:
            key = re.sub("_at_.*", "_at_&lt;TIME&gt;", column)
            self.assertRegex(source, rf"<dt>{key}</dt>\s*<dd>\w")

    def test_a_file_of_other_genes_is_refused_and_changes_nothing(self):
        self.write("other.tsv", [["id", "symbol"], ["YAL001C", "TFC3"], ["YAL002W", "VPS8"]])
        terminal = self.explore(self.table, "--annotation", "sim.genes.tsv")
        terminal.settle("abc1 ")
        self.read(terminal, "other.tsv")
        terminal.settle("YAL001C", "abc1 ")
        terminal.quit()

    def test_a_bare_name_is_found_beside_the_table(self):
        (self.folder / "far").mkdir()
        for path in list(self.folder.glob("sim.*")):
            path.rename(self.folder / "far" / path.name)
        terminal = self.explore("far/sim.tsv")
        terminal.settle("q ≤ 0.05")
        terminal.keys("I")
        terminal.expect("Read annotation from", "sim.genes.tsv")
        terminal.enter("sim.genes.tsv")
        terminal.expect("genes matched", "abc1 ")

    def test_tab_completes_folders_and_names(self):
        (self.folder / "lists").mkdir()
        for name in ("gènes.tsv", "génome.tsv"):
            self.write_symbols(f"lists/{name}", self.symbols)
        terminal = self.explore(self.table)
        terminal.settle("q ≤ 0.05")
        terminal.keys("I")
        terminal.type("nothing\t")
        terminal.expect("No file's name begins so")
        terminal.type("\x15li\t\t")
        terminal.expect("│ lists/g ", "gènes.tsv", "génome.tsv")
        terminal.enter("è\t")
        terminal.expect("Read the annotation of gènes.tsv", "abc1 ")

    def test_odd_symbols_stay_text(self):
        self.write_symbols("odd.tsv", HOSTILE_NAMES + self.symbols[len(HOSTILE_NAMES):])
        terminal = self.explore(self.table, size=(200, 50))
        terminal.settle("q ≤ 0.05")
        self.read(terminal, "odd.tsv")
        terminal.settle("genes matched", "遺伝子β", "red\\x1b[31m")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
