"""The Compare view, driven in a terminal."""

import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

COURSE = SAMPLES / "time-course.tsv"


def listed(screen):
    return re.findall(r"^│?[> ][● ][ \d]+ (sim\d+)", screen, re.M)


class CompareView(TerminalTest):
    def open(self, *words, **options):
        terminal = self.explore(COURSE, "--view", "compare", *words, **options)
        terminal.expect("Most disputed first")
        return terminal

    def expect_batch(self, terminal, command, *words, from_top=False):
        """The list may be scrolled to the selected gene, unless it is to be `from_top`."""
        result = self.json(command, COURSE, *words)
        genes = " ".join(row["gene"] for row in result["genes"])
        shows = genes.startswith if from_top else genes.__contains__
        terminal.until(lambda s: len(listed(s)) > 9 and shows(" ".join(listed(s))),
                       f"the genes of {command} {words}")
        if command == "sweep":
            return terminal.expect(f"{result['holding']} of the top", *(
                re.compile(f"{row['spearman']:.3f} +{row['spearman_top']:.3f} +{row['shared']}")
                for row in result["values"]))
        summary = result["summary"]
        return terminal.expect(f"A ({summary['ranking']})", f"B ({summary['against']})",
                               f"share {summary['shared']} of",
                               f"Spearman {summary['spearman']:.3f}")

    def test_without_replicates_there_is_no_nu_to_turn(self):
        single = self.simulate("tai-speed", "--genes", 200, "--replicates", 1)
        screen = self.explore(single, "--view", "compare").expect("Most disputed first")
        self.assertNotIn("ν auto", screen)
        self.assertNotIn("robust off", screen)

    def test_opens_complete_at_80_by_24(self):
        terminal = self.open()
        screen = self.expect_batch(terminal, "compare")
        self.assertRegex(screen, "[⠁-⣿]")
        self.assertGreaterEqual(len(listed(screen)), 15)
        gene = self.json("rank", COURSE, "--only", listed(screen)[0])["genes"][0]
        terminal.expect(re.compile(f"{gene['gene']} +{re.escape(format(gene['change'], '+.1f'))}"))
        terminal.expect("against linear", "v sweep", "Rank in B")
        terminal.quit()

    def test_coming_from_the_ranking_it_starts_at_the_most_disputed_gene(self):
        terminal = self.explore(COURSE)
        terminal.expect("q ≤ 0.05")
        terminal.keys("6")
        self.expect_batch(terminal, "compare", from_top=True)

    def test_the_picker_the_arrows_and_undo(self):
        terminal = self.open()
        terminal.keys("c")
        terminal.choose("nu=0")
        self.expect_batch(terminal, "compare", "--against", "nu=0", from_top=True)
        terminal.keys("Right")
        self.expect_batch(terminal, "compare", "--against", "nu=inf", from_top=True)
        terminal.keys("u", "j")
        self.expect_batch(terminal, "compare", "--against", "nu=0")

    def test_a_question_is_picked(self):
        path = SAMPLES / "rna-seq.tsv"
        terminal = self.explore(path, "--view", "compare")
        terminal.settle("Most disputed first")
        terminal.keys("Q")
        terminal.choose("  respond differently")
        summary = self.json("compare", path, "--test", "response")["summary"]
        terminal.expect(f"share {summary['shared']} of", f"Spearman {summary['spearman']:.3f}")

    def test_the_columns_of_the_exports_are_explained(self):
        terminal = self.open()
        terminal.keys("e")
        terminal.choose("columns")
        meaning = next(row["meaning"] for row in self.rows("compare", COURSE, "--explain")
                       if row["column"] == "against_rank")
        terminal.expect(re.compile("against_rank +" + re.escape(meaning)))

    def test_typed_settings_are_checked(self):
        terminal = self.open("--statistic", "mb")
        terminal.keys("c")
        terminal.choose("other settings")
        terminal.expect("Enter accept")
        terminal.enter("nu=100,robust=o")
        terminal.expect("is not one of", "Enter accept")
        terminal.enter("n")
        self.expect_batch(terminal, "compare", "--statistic", "mb",
                          "--against", "nu=100,robust=on")

    def test_a_second_ranking_that_fails_leaves_the_last_one(self):
        terminal = self.open()
        terminal.keys("=")
        terminal.enter("times=77")
        terminal.expect("against times=77:", "B (linear)")
        terminal.keys("a")
        terminal.expect_gone("times=77")

    def test_nu_leaves_a_second_ranking_that_ignores_it(self):
        terminal = self.open("--statistic", "mb", "--nu", 5, size=(160, 30))
        terminal.focus("ν")
        terminal.keys("Right")
        self.expect_batch(terminal, "compare", "--nu", 6)
        screen = terminal.expect(re.compile("recomputed: T².*comparison"))
        self.assertNotIn("second ranking", screen)

    def test_the_sweep(self):
        terminal = self.open()
        terminal.keys("v")
        self.expect_batch(terminal, "sweep")
        terminal.keys("=")
        terminal.enter("30")
        self.expect_batch(terminal, "sweep", "--top-n", 30)
        batch = self.run_program("sweep", COURSE, "--top-n", 30, "--table", "genes").stdout
        self.assertEqual(terminal.export("table sweep-genes", "out.tsv").decode(), batch)
        terminal.keys("v")
        self.expect_batch(terminal, "compare", "--top-n", 30)

    def test_the_sweep_follows_the_statistic(self):
        terminal = self.open("--statistic", "wald")
        terminal.keys("v")
        self.expect_batch(terminal, "sweep", "--statistic", "wald")
        terminal = self.open("--statistic", "f")
        terminal.keys("v")
        terminal.expect("f has no ν or λ_w")
        terminal.keys("j", "Space", "v")
        self.expect_batch(terminal, "compare", "--statistic", "f")

    def test_any_size_and_ascii(self):
        terminal = self.open(env={"LC_ALL": "C"})
        for landmark in ("Rank in B", "Worst"):
            for size in ((1, 1), (20, 6), (60, 15), (72, 9), (200, 60)):
                terminal.resize(*size)
                terminal.keys("j")
            self.assertTrue(terminal.expect(landmark, "Time").isascii())
            terminal.keys("v")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
