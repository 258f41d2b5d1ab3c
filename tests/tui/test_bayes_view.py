"""The Genes view, driven in a terminal."""

import re
import unittest

from support.program import HOSTILE_NAMES, SAMPLES
from support.terminal import TerminalTest

COURSE = SAMPLES / "time-course.tsv"
PUBLISHED = ("--statistic", "mb")


def listed(screen):
    return re.findall(r"^│?[> ][● ] *\d+ +(?:[▲▼]\d+k? +)?(?:[a-z]+\d+ +)?(sim\d+)", screen, re.M)


def selected(screen):
    match = re.search(r"^│?>[● ] *(\d+) +(?:[▲▼]\d+k? +)?(sim\d+)", screen, re.M)
    return match and (int(match.group(1)), match.group(2))


class BayesView(TerminalTest):
    def open(self, *words, **options):
        terminal = self.explore(COURSE, *words, **options)
        terminal.expect(re.compile(r"\(q |Spearman"))
        return terminal

    def expect_batch_order(self, terminal, *words):
        genes = [row["gene"] for row in self.rows("rank", COURSE, *words)]
        terminal.until(lambda s: len(listed(s)) > 9 and listed(s) == genes[:len(listed(s))],
                       f"the order of {words}")
        return genes

    def test_opens_complete_at_80_by_24(self):
        terminal = self.open()
        self.expect_batch_order(terminal)
        screen = terminal.expect("2000 genes · 8 times · 3 replicates", "[1 Genes]", "% moderated",
                                 "Q question", "? help", "q quit",
                                 re.compile("Gene +Change +When +MB +q +Profile"))
        self.assertRegex(screen, "[▁-█]{7}")
        self.assertRegex(screen, "[⠁-⣿]")
        terminal.quit()

    def test_nu_is_turned_typed_undone_and_reset(self):
        terminal = self.open(*PUBLISHED)
        terminal.keys("=")
        terminal.enter("0.5")
        self.expect_batch_order(terminal, "--nu", 0.5)
        screen = terminal.expect("ν 0.5 ", "20% moderated", "Spearman", "recomputed: T², order")
        self.assertRegex(screen, "[▲▼]")
        terminal.keys("Right")
        terminal.expect("ν 0.6 ")
        terminal.keys("u")
        terminal.expect("ν 0.5 ")
        terminal.keys("C-r")
        terminal.expect("ν 0.6 ")
        terminal.keys("a")
        terminal.expect(re.compile(r"ν [\d.]+ auto"))
        self.expect_batch_order(terminal, *PUBLISHED)

    def test_nu_reaches_zero_and_infinity(self):
        terminal = self.open("--nu", 1000)
        terminal.keys("Right")
        terminal.expect("ν ∞", "100% moderated")
        self.expect_batch_order(terminal, "--nu", "inf")
        terminal.keys(*["H"] * 12)
        terminal.expect("ν 0 ", " 0% moderated")
        self.expect_batch_order(terminal, "--nu", 0)

    def test_eta_recomputes_only_mb(self):
        terminal = self.open(*PUBLISHED, size=(110, 24))
        terminal.focus("η")
        terminal.keys("Right")
        screen = terminal.expect("recomputed: MB")
        self.assertNotIn("order", screen)

    def test_a_wrong_value_keeps_the_prompt_open(self):
        terminal = self.open()
        terminal.keys("=")
        terminal.enter("-3")
        terminal.expect("takes a number from 0 to inf", "Enter accept")
        terminal.keys("Escape")
        terminal.expect(re.compile(r"ν [\d.]+ auto"))

    def test_selection_stays_on_its_gene(self):
        terminal = self.open(*PUBLISHED)
        gene = self.expect_batch_order(terminal, *PUBLISHED)[4]
        terminal.keys("j", "j", "Down", "Down", "Down", "k")
        terminal.until(lambda screen: selected(screen) == (5, gene), "the fifth gene")
        terminal.keys("=")
        terminal.enter("0")
        rank = [row["gene"] for row in self.rows("rank", COURSE, "--nu", 0)].index(gene) + 1
        self.assertNotEqual(rank, 5)
        terminal.until(lambda screen: selected(screen) == (rank, gene), "the same gene")

    def test_search_details_paging_and_sort(self):
        terminal = self.open()
        row = next(row for row in self.rows("rank", COURSE) if row["gene"] == "sim1234")
        terminal.keys("/")
        terminal.enter("1234")
        terminal.until(lambda screen: selected(screen) == (int(row["rank"]), "sim1234"), "the hit")
        terminal.keys("Enter")
        terminal.expect(f"{row['rank']} of 2000", f"{float(row['t2_scaled']):.7g}", "replicates")
        terminal.keys("Escape", "G")
        terminal.until(lambda screen: (selected(screen) or [0])[0] == 2000, "the last gene")
        terminal.keys("s")
        terminal.choose("name")
        terminal.until(lambda screen: sorted(listed(screen)) == listed(screen), "names in order")
        terminal.keys("Home")
        terminal.until(lambda screen: listed(screen)[:2] == ["sim0001", "sim0002"], "the first")
        terminal.keys("/")
        terminal.enter("nothing")
        terminal.expect("No listed gene matches 'nothing'")

    def test_export_equals_the_batch_command(self):
        terminal = self.open()
        terminal.keys("=")
        terminal.enter("3")
        for name in ("out.tsv", "out.csv", "out.json"):
            exported = terminal.export("table genes", name)
            batch = self.run_program("rank", COURSE, "--statistic", "mb-scaled", "--nu", 3,
                                     "--format", name[4:]).stdout
            self.assertEqual(exported.decode(), batch)

    def test_export_asks_before_replacing_and_spares_inputs(self):
        table = self.simulate("tai-speed", "--genes", 100)
        before = table.read_bytes()
        self.write("old.tsv", "precious")
        terminal = self.explore(table.name)
        terminal.expect("(q ")
        terminal.keys("e", "Enter")
        terminal.enter("sim.tsv")
        terminal.expect("is an input")
        terminal.keys("C-u")
        terminal.enter("old.tsv")
        terminal.expect("Replace it?")
        terminal.keys("n")
        terminal.quit()
        self.assertEqual(table.read_bytes(), before)
        self.assertEqual((self.folder / "old.tsv").read_text(), "precious")

    def test_marked_genes_go_to_gnuplot(self):
        terminal = self.open(size=(120, 40))
        genes = self.expect_batch_order(terminal)
        terminal.keys("Space", "j", "Space")
        terminal.expect("2 marked")
        picture = terminal.export("plot  gene", "out.svg").decode()
        self.assertEqual(re.findall(r"sim\d+", picture), [genes[0], genes[2]])
        terminal.keys("g", "Enter")
        terminal.expect("─ gnuplot ─", genes[0], genes[2])

    def test_test_and_conditions_are_chosen(self):
        table = self.simulate("tai-speed", "--genes", 300, "--conditions", 3, "--changed", 0.1)
        terminal = self.explore(table, size=(100, 30))
        terminal.expect("differ between the 3 conditions")
        terminal.focus("conditions")
        terminal.expect("test multi-sample")
        terminal.keys("=", "j", "Space", "Enter")
        terminal.expect("conditions c01,c03", "test two-sample")
        terminal.focus("test")
        terminal.keys("Left")
        genes = [row["gene"] for row in
                 self.rows("rank", table, "--conditions", "c01,c03", "--test", "paired")]
        terminal.until(lambda s: "test paired" in s and listed(s)[:10] == genes[:10], "paired")
        terminal.keys("Left")
        terminal.expect("looks at one condition")

    def test_mouse_help_and_resize(self):
        terminal = self.open()
        genes = self.expect_batch_order(terminal)
        terminal.click(7, 20)
        terminal.until(lambda screen: selected(screen) == (4, genes[3]), "the clicked gene")
        terminal.keys("?")
        terminal.expect("Help", "Turn the knob up")
        terminal.resize(80, 60)
        terminal.keys("Tab")
        terminal.expect("Its largest change")
        terminal.keys("q")
        terminal.resize(1, 1)
        terminal.keys("j")
        terminal.resize(160, 50)
        screen = terminal.expect("5 of 2000", re.compile(r"MB +p +q"))
        self.assertGreater(len(listed(screen)), 35)
        terminal.quit()

    def test_a_paste_is_not_taken_for_keys(self):
        terminal = self.open()
        terminal.paste("qqq")
        terminal.keys("Space")
        terminal.expect("1 marked")

    def test_names_are_only_displayed(self):
        table = self.with_names(self.simulate("tai-speed", "--genes", 40), HOSTILE_NAMES)
        terminal = self.explore(table, "--sort", "input", size=(170, 30))
        screen = terminal.expect("red\\x1b[31m", "遺伝子β", "`touch pwned`", "(q ")
        self.assertNotEqual(terminal.tmux("display-message", "-p", "#{pane_title}"), "title\n")
        edges = {line.index("│", 1) + 3 * ("遺" in line[:line.index("│", 1)])
                 for line in screen.split("\n")[4:13]}
        self.assertEqual(len(edges), 1, screen)

    def test_a_utf8_locale_that_ssh_brought_from_elsewhere(self):
        self.open(env={"LC_ALL": "UTF-8"}).expect("> ν ")

    def test_ascii_and_no_colour(self):
        terminal = self.open(env={"LC_ALL": "C", "NO_COLOR": "1"})
        screen = terminal.expect("> nu ", "eta ")
        self.assertTrue(screen.isascii(), screen)
        self.assertNotRegex(terminal.screen(colours=True), r"\x1b\[(\d+;)*(3[0-8]|9\d)[;m]")

    def test_without_replicates_it_says_that_it_cannot_test(self):
        table = self.simulate("tai-speed", "--genes", 50, "--replicates", 1)
        terminal = self.explore(table, "--statistic", "mb")
        terminal.expect("no replicates", "cannot", "λ²")


class ScaledBayes(TerminalTest):
    WORDS = [SAMPLES / "rna-seq.tsv", "--subjects", "followed"]

    def expect_order(self, terminal, *words):
        first = [row["gene"] for row in self.rows("rank", *self.WORDS, *words)[:8]]
        terminal.until(lambda screen: listed(screen)[:8] == first, f"the order of {words}")

    def test_turning_nu_keeps_the_statistic_and_its_q_values(self):
        terminal = self.explore(*self.WORDS, size=(160, 40))
        terminal.expect("auto chose mb-scaled", "q ≤ 0.05")
        terminal.keys("=")
        terminal.enter("0.5")
        terminal.expect("p and q stay those of the fitted", "statistic mb-scaled", "vs auto")
        self.expect_order(terminal, "--statistic", "mb-scaled", "--nu", 0.5)
        terminal.keys("u", "i")
        terminal.expect("auto chose mb-scaled")

    def test_one_key_flips_to_the_published_statistic_and_back(self):
        terminal = self.explore(*self.WORDS, size=(160, 40))
        terminal.expect("q ≤ 0.05")
        terminal.keys("P")
        self.assertIn("▲", terminal.expect("vs mb-scaled"))
        self.expect_order(terminal, "--statistic", "mb")
        terminal.expect("gives all genes one scale")
        terminal.keys("P", "Home")
        terminal.expect(re.compile(r"vs mb\b(?!-)"))
        self.expect_order(terminal)


if __name__ == "__main__":
    unittest.main()
