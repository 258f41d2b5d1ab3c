"""The adaptive test in the explorer, on simulated separate samples whose genes move together."""

import re
import statistics
import unittest

from support.shared_noise import TIMES, shared_noise_rows
from support.terminal import TerminalTest
from support.truth import true_and_false

NUMBER = r"(-?[\d.]+(?:e-?\d+)?)"


def listed(screen):
    return re.findall(r"^│?[> ][● ] *\d+ +(?:[▲▼]\d+k? +)?((?:de|flat)\d+)", screen, re.M)


class Adaptive(TerminalTest):
    def setUp(self):
        super().setUp()
        self.table = shared_noise_rows()
        self.path = self.write("shared.tsv", self.table)
        self.ranked = self.rows("rank", self.path)

    def open(self, **options):
        terminal = self.explore(self.path, **options)
        self.expect_order(terminal, self.ranked)
        return terminal

    def expect_order(self, terminal, rows):
        """From the top, as the list follows the selected gene."""
        genes = [row["gene"] for row in rows]
        terminal.keys("Home")
        return terminal.until(lambda s: len(listed(s)) > 9 and listed(s) == genes[:len(listed(s))],
                              f"the order {genes[:10]}")

    def numbers(self, pattern, screen):
        match = re.search(pattern, screen, re.M)
        self.assertTrue(match, f"no {pattern} in\n{screen}")
        return [float(number) for number in match.groups()]

    def test_the_finding_gives_the_count_of_the_usual_test(self):
        usual = sum(true_and_false(self.rows("rank", self.path, "--statistic", "linear")))
        both = sum(true_and_false(self.ranked))
        self.assertGreater(both, usual)
        self.open().expect(f" {both} genes change over time (q ≤ 0.05; {usual} by the usual test)")

    def test_a_wide_table_has_both_p_values(self):
        screen = self.open(size=(160, 50)).expect(re.compile("p usual +p clean +p +q"))
        usual = {row["gene"]: row["p_value"]
                 for row in self.rows("rank", self.path, "--statistic", "linear")}
        for row in self.ranked[:30]:
            shown = self.numbers(rf" {row['gene']} .*?" + f" +{NUMBER}" * 4 + " [▁-█]", screen)
            for cell, value in zip(shown, (usual[row["gene"]], row["p_cleaned"], row["p_value"],
                                           row["q_value"])):
                self.assert_close(cell, value, relative=0.05)

    def test_neither_p_value_is_listed_without_the_other(self):
        terminal, seen = self.open(), set()
        for width in range(60, 120, 4):
            terminal.resize(width, 24)
            heading = re.search("Rank Gene.*", terminal.expect("Rank Gene"))[0]
            seen.add(("p usual" in heading, "p clean" in heading))
        self.assertEqual(seen, {(False, False), (True, True)})

    def test_without_cleaning_there_is_one_p_value(self):
        few = self.write("few.tsv", shared_noise_rows(genes=300))
        terminal = self.explore(few, size=(160, 50))
        screen = terminal.expect("cannot be learned", re.compile("When +Half +F +p +q"), "p, q")
        self.assertNotRegex(screen, "p usual|p clean|by the usual test")
        terminal.resize(80, 24)
        terminal.expect(re.compile("When +Half +F +q"))

    def test_the_details_have_both_at_80_by_24(self):
        terminal = self.open()
        terminal.keys("Enter")
        screen = terminal.expect("1 of 1000", "p usual")
        for label, column in (("p usual", "p_linear"), ("p clean", "p_cleaned"),
                              ("p, q", "p_value")):
            self.assert_close(self.numbers(f"│ {label} +{NUMBER}", screen)[0],
                              self.ranked[0][column], relative=0.005)

    def test_why_gives_the_measured_means_and_the_cleaned_ones(self):
        terminal = self.open(size=(120, 60))
        terminal.keys("w")
        measured_squares = cleaned_squares = 0
        for rank, row in enumerate(self.ranked[:10], 1):
            screen = terminal.expect(f"Rank {rank} of", "as measured │ without the shared noise")
            values = dict(zip(self.table[0], next(r for r in self.table if r[0] == row["gene"])))
            cells = [self.numbers(rf"│ {time} h +{NUMBER} ± {NUMBER} +│ +{NUMBER} ± {NUMBER}",
                                  screen) for time in TIMES]
            for time, (mean, sd, _, _) in zip(TIMES, cells):
                replicates = [values[f"wt_{time}h_r{r}"] for r in (1, 2, 3)]
                self.assert_close(mean, statistics.mean(replicates), relative=5e-4)
                self.assert_close(sd, statistics.stdev(replicates), relative=0.05)
            means, sds, cleaned_means, cleaned_sds = zip(*cells)
            self.assertNotEqual(means, cleaned_means)
            self.assert_close(statistics.mean(cleaned_means), statistics.mean(means), relative=1e-3)
            before, after = self.numbers(f"an SD of {NUMBER} as measured, and {NUMBER} ", screen)
            for pooled, each in ((before, sds), (after, cleaned_sds)):
                self.assert_close(pooled, statistics.mean(sd * sd for sd in each) ** 0.5, 0.05)
            measured_squares += before ** 2
            cleaned_squares += after ** 2
            terminal.keys("n")
        # A typical gene's own variance is 0.15², of 0.15² + 2 × 0.35² in all.
        self.assertLess(cleaned_squares, measured_squares / 2)

    def test_the_pane_names_the_cleaned_profile_only_where_there_is_one(self):
        self.open().expect("┈┈ without shared noise")
        screen = self.explore(self.path, "--statistic", "linear").expect("(q ≤ 0.05)", "Time (h)")
        self.assertNotIn("without shared noise", screen)

    def test_one_key_reaches_the_scaled_mb_and_comes_back(self):
        scaled = self.rows("rank", self.path, "--statistic", "mb-scaled")
        terminal = self.open()
        self.assertNotIn("ν", terminal.screen())
        terminal.keys("B")
        self.expect_order(terminal, scaled)
        screen = terminal.expect(re.compile(r"> ν \S+ auto"), re.compile(r"η \S+ auto"))
        self.assertNotIn("usual test", screen)
        terminal.set("ν", "0.5")
        self.expect_order(terminal, self.rows("rank", self.path, "--statistic", "mb-scaled",
                                              "--nu", 0.5))
        terminal.keys("B")
        self.assertIn("by the usual test", self.expect_order(terminal, self.ranked))
        self.assertEqual(terminal.export("table genes", "back.tsv").decode(),
                         self.run_program("rank", self.path, "--statistic", "adaptive").stdout)
        terminal.quit()

    def test_the_flip_is_undone(self):
        terminal = self.open()
        terminal.keys("B")
        terminal.expect("statistic mb-scaled")
        terminal.keys("u")
        terminal.expect("Undid the change of statistic", "by the usual test")
        self.expect_order(terminal, self.ranked)
        self.assertEqual(terminal.export("table genes", "undone.tsv").decode(),
                         self.run_program("rank", self.path).stdout)

    def test_the_key_bar_keeps_the_question_and_names_both_flips_when_wide(self):
        terminal = self.open()
        terminal.expect("Q question", "Tab next", "w why", "? help")
        terminal.resize(160, 50)
        terminal.expect("Q question  B adaptive/MB  P scaled/published")


if __name__ == "__main__":
    unittest.main()
