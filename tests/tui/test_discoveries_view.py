"""The false-discovery view, driven in a terminal."""

import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

GROUPS = SAMPLES / "two-groups.tsv"
COURSE = SAMPLES / "time-course.tsv"


class DiscoveriesView(TerminalTest):
    def open(self, path, *words, **options):
        """With a batch command's signs."""
        terminal = self.explore(path, "--view", "false-discoveries", "--control", "none", *words,
                                **options)
        terminal.expect(re.compile(r"adjusted.*% +\d+\b"))
        return terminal

    def expect_batch(self, terminal, path, *words):
        """Waits for the command's counts, table and first gene."""
        call = ("false-discoveries", path, *words)
        rows = [line.split() for line in self.run_program(*call).stdout.split("\n")
                if re.match("adj|ind|2nd|3rd", line)]
        self.assertEqual(len(rows), 4)
        wanted = []
        for cells in rows:
            patterns = [re.escape(cell) + " +" for cell in cells]
            if re.fullmatch(r"\d+-\d+", cells[-4]):
                patterns[-4] = f"({patterns[-4]})?"  # a narrow screen has only the wider interval
            wanted.append("".join(patterns)[:-2])
        genes = self.json(*call)["genes"]
        wanted.append(f" {len(genes)} genes are ")
        wanted += [f"1 {gene['gene']} +" +
                   re.escape(f"{gene['mean_first'] - gene['mean_second']:+.1f}")
                   for gene in genes[:1]]
        return terminal.expect(*map(re.compile, wanted))

    def test_opens_complete_at_80_by_24(self):
        terminal = self.open(GROUPS)
        screen = self.expect_batch(terminal, GROUPS)
        for part in ("z values", "p(F | C)", "░", "δ -2.5", "c 1", "tail left", "π₀ 1", "α "):
            self.assertIn(part, screen)
        self.assertIn("46 genes are lower in control than in treated, about 26 by chance.", screen)
        self.assertGreaterEqual(len(re.findall(r"^│?[> ] +\d+ sim", screen, re.M)), 15)
        terminal.resize(180, 40)
        terminal.expect(re.compile("[▁-█]{8} [▁-█]{8}"), "50% range")
        terminal.quit()

    def test_the_treated_are_set_against_the_control(self):
        terminal = self.explore(GROUPS, "--view", "false-discoveries")
        screen = self.expect_batch(terminal, GROUPS, "--control", "control")
        self.assertIn("lower in treated than in control", screen)

    def test_delta_and_c_redo_neither_z_nor_the_correlations(self):
        terminal = self.open(GROUPS, size=(200, 30))
        terminal.keys("Left")
        screens = [self.expect_batch(terminal, GROUPS, "--delta", -2.6)]
        screens.append(terminal.expect(re.compile("recomputed: counts.*fits")))
        self.assertNotIn("lists", screens[-1])
        terminal.focus("c")
        terminal.keys("Right")
        self.expect_batch(terminal, GROUPS, "--delta", -2.6, "--center", 1.05)
        screens.append(terminal.expect(re.compile("recomputed: counts.*fits.*lists")))
        for screen in screens:
            self.assertNotRegex(screen, r"recomputed:.*\b(z|correlations|order)\b")

    def test_the_other_knobs_match_their_flags(self):
        terminal = self.open(GROUPS)
        words = []
        for knob, flag, value in (("tail", "--tail", "right"), ("ℓ", "--extent", 15),
                                  ("γ", "--bound-share", 0.2), ("first", "--first", "treated")):
            terminal.focus(knob)
            terminal.keys("Right")
            words += [flag, value]
            self.expect_batch(terminal, GROUPS, *words)
        terminal.expect("first treated", "second control")
        exported = terminal.export("table genes", "genes.tsv").decode()
        self.assertEqual(exported, self.run_program("false-discoveries", GROUPS, "--table",
                                                    "genes", *words).stdout)

    def test_the_null_share_redoes_none_of_the_papers_fits(self):
        terminal = self.open(GROUPS, size=(160, 30))
        terminal.focus("π₀")
        terminal.keys("Left")
        self.expect_batch(terminal, GROUPS, "--null-share", 0.99)
        self.assertNotIn("fits", terminal.expect(re.compile("recomputed:.*lists")))

    def test_a_key_pairs_the_samples(self):
        terminal = self.open(GROUPS)
        terminal.keys("P")
        self.expect_batch(terminal, GROUPS, "--test", "paired")
        terminal.keys("P")
        self.expect_batch(terminal, GROUPS)

    def test_the_centre_stops_short_of_the_tail(self):
        terminal = self.open(GROUPS, "--delta", -1.1)
        terminal.keys("Right")
        terminal.expect("cannot meet", "δ -1.1")

    def test_an_unsound_estimate_shows_its_reason(self):
        terminal = self.open(GROUPS, "--alpha", 2, "--delta", -3.5, size=(120, 40))
        terminal.expect(re.compile("3rd order +too lopsided"), "raise ℓ")

    def test_groups_of_a_time_course_are_turned(self):
        terminal = self.open(COURSE, size=(120, 30))
        terminal.focus("second")
        second = re.compile(r"second (@\S+)")
        before = second.search(terminal.expect(second, "at time 0 than at time 7")).group(1)
        terminal.keys("Left")
        group = re.search(r"second (@\S+)", terminal.expect_gone(f"second {before}")).group(1)
        self.expect_batch(terminal, COURSE, "--second", group)
        terminal.keys("Enter")
        terminal.expect("Name ", "mean │ replicates")

    def test_plots_take_the_view_at_any_size_in_ascii(self):
        terminal = self.open(GROUPS, size=(120, 40), env={"LC_ALL": "C"})
        for next_screen in ("Correlations between genes", "Estimate"):
            for size in ((1, 1), (20, 5), (60, 12), (200, 60)):
                terminal.resize(*size)
                terminal.keys("Down")
            self.assertTrue(terminal.expect("p(F, C)").isascii())
            terminal.keys("v")
            terminal.expect(next_screen)
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
