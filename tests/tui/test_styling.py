"""The key Y: titles, axis labels, colours and genes' labels."""

import re
import unittest

from support.experiments import write_experiment
from support.figure import VERMILION, texts
from support.terminal import TerminalTest

RED, USUAL_BLUE = "38;5;196m", "38;5;32m"


class Styling(TerminalTest):
    def open(self, *words):
        terminal = self.explore(write_experiment(self, "strains"), "--conditions", "wt,ko", *words,
                                size=(140, 30))
        terminal.settle("q ≤ 0.05")
        return terminal

    def set(self, terminal, item, text):
        terminal.choose(item)
        terminal.expect("Enter accept")
        terminal.keys("C-u")
        terminal.enter(text)
        terminal.expect("Style of the plot")

    def exported(self, terminal, kind, name):
        return terminal.export(f"plot  {kind}", name).decode()

    def test_a_title_belongs_to_one_plot_and_is_saved(self):
        terminal = self.open()
        terminal.keys("Y")
        self.set(terminal, "  its title", "One, `gene`")
        terminal.choose("plot")
        terminal.choose("volcano")
        self.set(terminal, "  its x label", "Across")
        terminal.keys("Escape")
        given = {"One, `gene`", "Across"}
        gene, volcano, ma = (self.exported(terminal, kind, f"{kind}.gp")
                             for kind in ("gene", "volcano", "ma"))
        self.assertEqual([given & set(texts(script)) for script in (gene, volcano, ma)],
                         [{"One, `gene`"}, {"Across"}, set()])
        terminal.keys("!")
        terminal.expect("--title 'One, `gene`'")
        terminal.keys("Escape", "S")
        terminal.enter("a.json")
        terminal.expect("a.json")
        terminal.quit()
        for kind, script in (("gene", gene), ("volcano", volcano)):
            self.assertEqual(self.run_program("plot", kind, "a.json", "--format", "gp").stdout,
                             script)

    def test_a_colour_reaches_the_screen_and_the_figure_and_can_be_undone(self):
        terminal = self.open()
        self.assertIn(USUAL_BLUE, terminal.screen(colours=True))
        terminal.keys("Y")
        terminal.choose("colour of wt")
        terminal.enter("reed")
        terminal.expect("'reed' is no colour; give #RRGGBB")
        terminal.keys("C-u")
        terminal.enter("red")
        terminal.expect(re.compile("colour of wt +red"))
        terminal.keys("Escape")
        screen = terminal.screen(colours=True)
        self.assertEqual((RED in screen, USUAL_BLUE in screen), (True, False))
        script = self.exported(terminal, "gene", "gene.gp")
        self.assertTrue("ff0000" in script and VERMILION in script)
        terminal.keys("u")
        terminal.expect("Undid the change of colours")
        self.assertNotIn(RED, terminal.screen(colours=True))

    def test_an_empty_title_gives_back_the_plots_own(self):
        terminal = self.open("--title", "Mine")
        self.assertIn("Mine", texts(self.exported(terminal, "gene", "a.gp")))
        terminal.keys("Y")
        self.set(terminal, "  its title", "")
        terminal.keys("Escape")
        self.assertIn("ranked by", texts(self.exported(terminal, "gene", "b.gp"))[0])

    def test_the_volcano_names_the_marked_genes(self):
        terminal = self.open()
        genes = re.findall(r"(?m)^│[> ] +\d+ +(de\d+)", terminal.screen())
        terminal.keys("j", "Space", "j", "Space")
        terminal.expect("2 marked")
        named = {text for text in texts(self.exported(terminal, "volcano", "a.gp"))
                 if re.fullmatch(r"de\d+", text)}
        self.assertEqual(named, {genes[1], genes[3]})


if __name__ == "__main__":
    unittest.main()
