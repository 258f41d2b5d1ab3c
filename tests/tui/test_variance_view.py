"""The variance view, driven in a terminal."""

import json
import random
import re
import shutil
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

STUDY = SAMPLES / "conditions.tsv"
PAGES = ["σ(t)", "μ_W", "mean", "fits", "p-values", "tree", "genes"]


class VarianceView(TerminalTest):
    def open(self, *words, **options):
        terminal = self.explore(STUDY, "--view", "variance", *words, **options)
        terminal.expect("converged", "BIC ")
        return terminal

    def expect_batch_fit(self, terminal, *words):
        fits = self.json("variance", STUDY, *words)["conditions"]
        return terminal.expect(f"ℓ {fits[0]['log_likelihood']:.1f}",
                               f"BIC {sum(fit['bic'] for fit in fits):.1f}")

    def test_opens_complete_at_80_by_24(self):
        terminal = self.open()
        screen = terminal.expect("4 classes", "knots 0.25,0.5,0.75 auto", "▲ 0.25 t=5.25", "q quit",
                                 re.compile(r"> +c01 +1"), re.compile(r"c02 +2"))
        self.assertEqual(screen.count("△"), 2)
        self.assertRegex(screen, "[⠁-⣿]")
        terminal.quit()

    def test_the_finding_follows_the_selected_condition(self):
        words = ("--conditions", "c01,c02")
        result = self.json("variance", STUDY, *words)
        terminal = self.open(*words)
        for own, other in (result["conditions"], result["conditions"][::-1]):
            _, widest = max(zip(own["sd_sample"], own["time"]))
            terminal.expect(f"Genes spread most at {widest:g} h in {own['name']}; {other['name']} "
                            "differs (p = ")
            terminal.keys("Down")

    def test_moving_a_knot_refits_without_smoothing_again(self):
        terminal = self.open()
        terminal.expect("4 classes")
        terminal.keys(".", "Right", "L")
        self.expect_batch_fit(terminal, "--knots", "0.25,0.56,0.75")
        screen = terminal.expect("▲ 0.56", "recomputed: fits")
        self.assertNotIn("smoothing", screen)
        terminal.keys("u")
        terminal.expect("knots 0.25,0.55,0.75")

    def test_knots_are_added_deleted_typed_clicked_and_chosen(self):
        terminal = self.open()
        terminal.keys("x")
        terminal.expect("knots 0.5,0.75 ")
        terminal.keys("c")
        terminal.expect("knots 0.25,0.5,0.75   ")
        terminal.keys("=")
        terminal.enter("0.6,0.3")
        self.expect_batch_fit(terminal, "--knots", "0.3,0.6")
        row, line = next((i, line) for i, line in enumerate(terminal.expect("▲ 0.3").split("\n"))
                         if "▲" in line)
        terminal.click(row, line.index("△"))
        terminal.expect("▲ 0.6")
        terminal.click(row, line.index("△") + 12)
        terminal.expect(re.compile(r"knots 0.3,0.(79|8|81) "))
        terminal.keys("B")
        self.expect_batch_fit(terminal, "--knots", "bic")
        terminal.expect("knots bic →")

    def test_bad_knots_are_explained_over_the_last_good_curves(self):
        terminal = self.open("--knots", "0.49,0.5", "--degree", 1)
        terminal.keys("Right")
        self.assertRegex(terminal.expect("two knots coincide at 0.5", "converged"), "[⠁-⣿]")
        terminal.keys("Right")
        terminal.expect_gone("coincide")
        terminal.expect("knots 0.5,0.51", "▲ 0.51")
        for knots, phrase in (("3", "outside the range"), ("0.501,0.502,0.503", "singular")):
            terminal.keys("=")
            terminal.enter(knots)
            terminal.expect(phrase, "converged")

    def test_pages(self):
        terminal = self.open("--conditions", "c01,c02,c03")
        result = self.json("variance", STUDY, "--conditions", "c01,c02,c03")
        terminal.keys("v", "v", "v")
        terminal.expect("[fits]", "β =", f"{result['conditions'][1]['sigma2']:.3g}")
        terminal.keys("v")
        terminal.expect("[p-values]", f"{result['tests'][1]['p_flip']:.2g} ", "* separated")
        terminal.keys("v")
        terminal.expect(re.compile(r"c01 +1 +─+┬─+┐\n +c03 +1 +─+┘ +│\n +c02 +2 +─+┘"))
        terminal.keys("v", "n")
        top = next(gene for gene in result["top_genes"] if gene["condition"] == "c02")
        terminal.expect("variance in c02", f"1 {top['gene']}")

    def test_long_names_head_their_p_values_whole(self):
        path = self.simulate("deng-1", "--genes", 50)
        header, *rows = self.cells(path)
        half = len(header) // 2
        self.write("long.tsv", [["sample", "condition", "time"]] + [
            [name, "endotoxin" if i < half else "untreated", i % half]
            for i, name in enumerate(header[1:])])
        terminal = self.explore(path, "--samples", "long.tsv", "--view", "variance")
        terminal.keys("V", "V", "V")
        terminal.expect(re.compile(r"Class +endotoxin untreated\n> +endotoxin +1 {14,}\S"))

    def test_marked_conditions_are_plotted_together(self):
        terminal = self.open()
        terminal.keys("Space", "Down", "Space")
        terminal.expect("● c01", "● c03", re.compile("── c01 +╌╌ c03"))
        terminal.keys("U")
        terminal.expect_gone("● c01")

    def test_the_parameters_are_those_of_a_plotted_condition(self):
        terminal = self.open()
        terminal.keys("Space")
        terminal.expect("● c01", re.compile(r"> +c02"), "c01 σ²")
        terminal.keys("Space", "Up")
        terminal.expect("● c02", "c02 σ²")

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_gnuplot_draws_the_selected_condition(self):
        terminal = self.open()
        terminal.keys("Down", "g")
        terminal.choose("sigma ")
        picture = terminal.expect("─ gnuplot ─", "Standard deviation").split("└")[0]
        self.assertEqual(re.findall(r"c\d\d", picture), ["c02"])

    def test_the_selected_condition_is_exported(self):
        terminal = self.open()
        terminal.keys("Down")
        terminal.expect("c02 σ²")
        self.assertEqual(terminal.export("plot  sigma ", "out.gp").decode(), self.run_program(
            "plot", "sigma", STUDY, "--show", "c02", "--format", "gp").stdout)

    def with_baselines(self):
        path = self.simulate("deng-replicates", "--conditions", 3, "--genes", 100, "--times", 12)
        header, *rows = self.cells(path)
        noise = random.Random(1)
        for row in rows:
            baseline = noise.gauss(0, 3)
            row[1:] = [float(cell) + baseline for cell in row[1:]]
        return self.write(path.name, [header, *rows])

    def test_baselines_are_taken_off_from_the_start_wherever_results_go(self):
        path = self.with_baselines()
        terminal = self.explore(path, "--view", "data")
        terminal.expect("? help")
        terminal.keys("S")
        terminal.expect("Enter accept")
        terminal.enter("a.json")
        terminal.expect("Saved a.json")
        self.assertEqual(json.loads((self.folder / "a.json").read_text())["settings"]["gene-level"],
                         "mean")
        terminal.keys("4")
        terminal.expect("Responses spread most", "by the replicate test", "── replicates")
        terminal.keys("u")
        terminal.expect("Nothing to undo")
        self.assertEqual(terminal.export("table curves", "out.tsv").decode(),
                         self.run_program("variance", path, "--gene-level", "mean").stdout)
        terminal.keys("!")
        terminal.expect("--gene-level mean")

    def test_a_chosen_or_saved_gene_level_stays(self):
        path = self.with_baselines()
        self.run_program("save", path, "-o", "a.json")
        for words in ([path, "--gene-level", "keep"], ["a.json"]):
            terminal = self.explore(*words, "--view", "variance", size=(160, 40))
            terminal.expect("Genes spread most")
            terminal.keys("i")
            terminal.expect("σ(t) is mostly the genes")
            terminal.keys("Escape")
            terminal.expect_gone("Esc close")
            terminal.quit()

    def test_a_tree_that_disagrees_is_explained(self):
        terminal = self.open("--conditions", "c01,c02,c03", "--level", 1e-6, "--draws", 99)
        terminal.keys("V", "V")
        terminal.expect("[tree]", '"c01" and "c02" far apart', "Go by the classes.")

    def test_marked_genes_alone_and_their_export(self):
        terminal = self.open("--conditions", "c01")
        genes = [row["gene"] for row in
                 self.rows("variance", STUDY, "--conditions", "c01", "--table", "genes")[:6]]
        words = ["--conditions", "c01", "--genes", ",".join(genes)]
        terminal.keys("V")
        terminal.expect(f"1 {genes[0]}")
        terminal.keys(*["Space"] * 6, "m", "v")
        self.expect_batch_fit(terminal, *words)
        self.assertEqual(terminal.export("table curves", "out.tsv").decode(),
                         self.run_program("variance", STUDY, *words).stdout)

    def test_every_page_survives_every_size(self):
        terminal = self.open()
        terminal.expect("4 classes")
        for page in PAGES:
            for size in ((1, 1), (14, 12), (30, 9), (200, 60), (80, 24)):
                terminal.resize(*size)
                terminal.keys("End", "PPage", "NPage", "Home")
            terminal.expect(f"[{page}]")
            terminal.keys("v")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
