"""Several files of gene sets, read with the key O."""

import json
import unittest

from support.ontologies import gaf, line, obo, stanza
from support.program import SAMPLES
from support.terminal import TerminalTest

WORDS = [SAMPLES / "rna-seq.tsv", "--conditions", "wt", "--statistic", "moderated-f"]


class SetFiles(TerminalTest):
    def read(self, terminal, typed, *keys):
        terminal.keys("O")
        terminal.expect("Read gene sets from")
        terminal.type(typed)
        terminal.keys(*keys, "Enter")

    def saved_sets(self, terminal, name):
        terminal.keys("S")
        terminal.expect("Save the analysis as")
        terminal.enter(name)
        terminal.expect(f"Saved {name}")
        inputs = json.loads((self.folder / name).read_text())["inputs"]
        return [one["path"] for one in inputs if one["role"] == "sets"]

    def test_files_are_added_and_replaced(self):
        best = [row["gene"] for row in self.rows("rank", *WORDS, "--top", 9)]
        self.write("mine.gmt", [["MINE", "", *best]])
        self.write("go.obo", obo(stanza(1)))
        self.write("a.gaf", gaf(*(line(gene, 1) for gene in best)))
        terminal = self.explore(*WORDS, "--sets", "mine.gmt", size=(100, 60))
        terminal.settle(best[0])
        self.read(terminal, "+a.gaf")
        terminal.settle("a GAF file gives")
        self.read(terminal, "+a.gaf, go.o", "Tab")
        terminal.settle("Read the gene sets of mine.gmt with a.gaf")
        terminal.keys("Enter")
        terminal.expect("MINE", "term 1")
        terminal.keys("Escape")
        terminal.expect_gone("term 1")
        self.assertEqual(self.saved_sets(terminal, "a.json"), ["mine.gmt", "a.gaf", "go.obo"])
        self.read(terminal, "go.obo,a.gaf")
        terminal.settle("Read the gene sets of a.gaf")
        self.assertEqual(self.saved_sets(terminal, "b.json"), ["go.obo", "a.gaf"])
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
