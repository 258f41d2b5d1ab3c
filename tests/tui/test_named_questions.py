"""Keeping questions, and the Compare view's pane of their overlap."""

import json
import os
import re
import signal
import unittest

from support.terminal import TerminalTest, wait_until
from support.treatments import ASK, DRUG, HEAT, write_treatments

REGION = re.compile(r"^│?[> ] [●○─ ]+?(\d+) ▇", re.M)


def listed(screen):
    return re.findall(r"^│?[> ][● ] *\d+ ([a-z]+\d+)", screen, re.M)


class NamedQuestions(TerminalTest):
    def setUp(self):
        super().setUp()
        self.data = write_treatments(self)

    def expect_regions(self, terminal, *words):
        sizes = [row["size"] for row in self.rows("overlap", self.data, *words)]
        return terminal.until(lambda screen: REGION.findall(screen) == sizes, sizes)

    def expect_list(self, terminal, *words):
        genes = [row["gene"] for row in self.rows("rank", self.data, *words)]
        return terminal.until(lambda s: len(listed(s)) > 9 and listed(s) == genes[:len(listed(s))],
                              genes)

    def open_overlap(self, *words, **options):
        terminal = self.explore(self.data, *ASK, *words, "--view", "compare", **options)
        self.expect_regions(terminal, *ASK)
        return terminal

    def named(self, terminal, *items):
        terminal.type("#")
        for item in items:
            terminal.choose(item)

    def test_keeps_questions_under_suggested_names_and_returns_to_them(self):
        terminal = self.explore(self.data, "--conditions", "drug")
        terminal.expect("change over time in drug")
        terminal.keys("z", "Enter")
        terminal.expect("Kept as 'drug'")
        terminal.keys("z")
        terminal.expect("kept already")
        terminal.keys("Q")
        terminal.choose("  change over time in heat")
        terminal.expect("genes change over time in heat")
        terminal.keys("z", "Enter", "6")
        self.expect_regions(terminal, "--ask", "a: --conditions drug",
                            "--ask", "b: --conditions heat")
        terminal.expect("no evidence of a difference", "respond differently in drug and heat")
        self.named(terminal, "  drug")
        terminal.expect("genes change over time in drug")
        self.expect_list(terminal, "--conditions", "drug")

    def test_a_region_becomes_the_list_until_it_is_cleared(self):
        terminal = self.open_overlap(*HEAT.split(), "--max-q", "1e-9")
        terminal.keys("Down")
        terminal.expect(re.compile(r"^ \d+ in drug, not heat · drug\d+", re.M))
        terminal.keys("Enter")
        terminal.expect("only the genes in drug, not heat")
        self.expect_list(terminal, *ASK, *HEAT.split(), "--region", "drug")
        terminal.keys("7")
        size = len(self.rows("rank", self.data, *ASK, "--region", "drug"))
        terminal.expect(f"{size} genes (in drug, not heat)", "only the genes in drug, not heat")
        terminal.type("*")
        terminal.expect_gone("in drug, not heat")

    def test_a_question_that_the_region_leaves_out_gives_way(self):
        terminal = self.open_overlap(*HEAT.split())
        terminal.keys("Down", "Enter")
        terminal.expect("Ranked by the question 'drug'")
        self.expect_list(terminal, *ASK, *DRUG.split(), "--region", "drug")

    def test_one_key_asks_the_direct_test_or_says_that_there_is_none(self):
        terminal = self.open_overlap()
        terminal.expect("t asks")
        terminal.keys("t")
        self.expect_list(terminal, "--conditions", "drug,heat")
        terminal = self.explore(self.data, "--ask", "a:", "--ask", f"b: {DRUG}",
                                "--view", "compare")
        terminal.expect("There is no direct test of a against b")

    def test_a_large_pane_lists_the_regions_genes(self):
        terminal = self.open_overlap(size=(160, 50))
        terminal.keys("End")
        genes = self.rows("overlap", self.data, *ASK, "--region", "heat", "--table", "genes")
        screen = terminal.expect(re.compile(f"^│  {genes[0]['gene']} ", re.M))
        shown = re.findall(r"^│  ([a-z]+\d+) +(\S+) +(\S+) +(\S+) +(\S+) ", screen, re.M)
        self.assertEqual([cells[0] for cells in shown], [row["gene"] for row in genes])
        for cells, row in zip(shown, genes):
            for cell, key in zip(cells[1:], ("change_drug", "q_drug", "change_heat", "q_heat")):
                self.assert_close(cell, row[key], 0.051)

    def test_another_questions_warning_is_shown_only_under_its_name(self):
        terminal = self.explore(self.data, "--ask", f"odd: {DRUG} --difference 1,1",
                                "--region", "odd", size=(160, 50))
        terminal.expect("in odd: the weights", "1 warning (i)")

    def test_renaming_keeps_the_region_and_dropping_can_be_undone(self):
        terminal = self.explore(self.data, *ASK, "--region", "drug")
        terminal.expect("in drug, not heat")
        self.named(terminal, "rename", "  drug")
        terminal.enter("heat")
        terminal.expect("another question is called 'heat'")
        terminal.keys("C-u")
        terminal.enter("a, \"b\"")
        terminal.expect('only the genes in a, "b", not heat')
        self.named(terminal, "drop", "  heat")
        terminal.expect_gone("only the genes")
        terminal.keys("u")
        terminal.expect('only the genes in a, "b", not heat')

    def test_exports_and_the_batch_command_are_the_overlaps(self):
        terminal = self.open_overlap("--conditions", "cold", "--max-q", "0.5", size=(160, 50))
        self.assertEqual(terminal.export("table genes", "g.tsv").decode(),
                         self.run_program("overlap", self.data, *ASK, "--table", "genes").stdout)
        self.assertEqual(terminal.export("plot  overlap", "u.gp").decode(),
                         self.run_program("plot", "overlap", self.data, *ASK, "--format",
                                          "gp").stdout)
        terminal.type("!")
        terminal.expect(
            re.compile(f"overlap \\S+ --ask 'drug: {DRUG}' --ask 'heat: {HEAT}'$", re.M))

    def test_questions_are_recovered_and_saved(self):
        terminal = self.explore(self.data, "--ask", f"drug: {DRUG}", *HEAT.split())
        terminal.expect("differ between heat and ctl")
        terminal.keys("z")
        terminal.enter("heat")
        state = self.folder / ".state" / "genetempo"
        wait_until(lambda: any("heat: " in path.read_text() for path in state.glob("*.json")),
                   terminal.screen)
        os.kill(terminal.pid(), signal.SIGHUP)
        wait_until(lambda: terminal.record(".status"), terminal.screen)
        terminal = self.explore(self.data)
        terminal.expect("was cut short")
        terminal.keys("y")
        terminal.expect("differ between heat and ctl")
        terminal.keys("6")
        self.expect_regions(terminal, *ASK)
        terminal.keys("S")
        terminal.enter("s.json")
        terminal.expect("Saved s.json")
        self.assertEqual(json.loads((self.folder / "s.json").read_text())["settings"]["ask"],
                         f"drug: {DRUG}\nheat: {HEAT}")
        self.expect_regions(self.explore("s.json"), *ASK)

    def test_the_pane_says_what_it_needs(self):
        terminal = self.explore(self.data, "--view", "compare")
        terminal.expect("Most disputed first")
        terminal.keys("V")
        terminal.expect("No question has a name yet")
        terminal.keys("Enter", "t", "p", "Down", "V")
        terminal.expect("Most disputed first")
        terminal = self.explore(self.data, *ASK, "--ask", "bad: --conditions x",
                                "--view", "compare")
        terminal.expect("in the question 'bad'")
        self.named(terminal, "drop", "  bad")
        self.expect_regions(terminal, *ASK)


if __name__ == "__main__":
    unittest.main()
