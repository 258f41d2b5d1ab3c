"""Gene sets in the explorer: reading a file, a gene's details, and the export."""

import json
import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

WORDS = [SAMPLES / "rna-seq.tsv", "--conditions", "wt", "--statistic", "moderated-f"]
SIZE = (100, 60)


class GeneSets(TerminalTest):
    def test_a_file_is_read_without_losing_the_work(self):
        best = [row["gene"] for row in self.rows("rank", *WORDS, "--top", 9)]
        self.write("mine.gmt", [["GO:0000001", "the best nine", *best], ["PAIR", "", *best[:2]]])
        terminal = self.explore(*WORDS, "--sets", "none", size=SIZE)
        terminal.settle(best[0])
        terminal.keys("Space", "Home", "O")
        terminal.expect("Read gene sets from")
        terminal.enter("absent.gmt")
        terminal.expect("absent.gmt")
        terminal.settle()
        terminal.keys("O")
        terminal.expect("Read gene sets from")
        terminal.enter("mine.gmt")
        terminal.settle("Read the gene sets of mine.gmt")
        terminal.keys("Enter")
        screen = terminal.expect("the best nine", "PAIR")
        self.assertRegex(screen, r"2 genes +PAIR.*\n.*9 genes +the best nine")
        terminal.keys("Escape")
        terminal.expect_gone("the best nine")
        terminal.keys("S")
        terminal.expect("Save the analysis as")
        terminal.enter("a.json")
        terminal.expect("Saved a.json")
        saved = json.loads((self.folder / "a.json").read_text())
        self.assertEqual((saved["inputs"][-1]["path"], saved["marks"]), ("mine.gmt", best[:1]))
        self.assertEqual(self.rows("enrich", "a.json")[0]["description"], "the best nine")
        terminal.quit()

    def test_several_collections_are_named(self):
        best = [row["gene"] for row in self.rows("rank", *WORDS, "--top", 9)]
        self.write("mine.gmt", [["NINE", "", *best]])
        terminal = self.explore(*WORDS, "--sets", SAMPLES / "rna-seq.sets.gmt",
                                "--sets", "mine.gmt", size=SIZE)
        terminal.settle(best[0])
        terminal.keys("Enter")
        terminal.expect("NINE · mine")
        terminal.keys("Escape")
        terminal.expect_gone("NINE")
        terminal.keys("7")
        terminal.settle("Group")
        terminal.keys("v", "v")
        terminal.expect(re.compile(r"From +In list"), re.compile(r"NINE +mine +9/9"))
        terminal.quit()

    def test_the_export_is_the_batch_commands(self):
        terminal = self.explore(*WORDS, "--view", "patterns", size=SIZE)
        terminal.settle("Group")
        self.assertEqual(terminal.export("table sets", "sets.tsv").decode(),
                         self.run_program("enrich", *WORDS).stdout)
        terminal.quit()

    def test_sets_of_other_genes_warn_and_leave_the_ranking(self):
        self.write("other.gmt", [["A", "", *(f"YAL{number:03d}C" for number in range(20))]])
        terminal = self.explore(*WORDS, "--sets", "other.gmt", size=SIZE)
        terminal.settle("0 of its 20 genes", self.rows("rank", *WORDS, "--top", 1)[0]["gene"])
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
