"""On the first sample each of the six knobs changes something, and the screen says what."""

import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest, knobs_of

TRIAL = SAMPLES / "trial.tsv"


def listed(screen):
    return re.findall(r"^│?[> ] +\d+ +(?:[▲▼]\w+ +)?([a-z]+\d+) ", screen, re.M)


def headline(screen):
    return screen.split("\n")[2]


class TheTour(TerminalTest):
    """The keys are those of the README's first two minutes."""

    def open(self, *keys, **options):
        terminal = self.explore(TRIAL, **options)
        terminal.expect("genes differ")
        terminal.keys(*keys)
        return terminal

    def turned(self, terminal, *keys):
        before = terminal.screen()
        terminal.keys(*keys)
        after = terminal.screen()
        self.assertNotIn("arning", before + after)
        return before, after

    def test_nu_reorders_the_genes_and_the_top_stays_in_sight(self):
        before, after = self.turned(self.open(), "Right", "Right", "Right")
        self.assertNotEqual(listed(before)[:15], listed(after)[:15])
        self.assertRegex(after, r"(?m)^> +1 ")
        self.assertIn("▲", after)

    def test_eta_changes_how_many_genes_are_likely_and_says_why_the_order_stays(self):
        terminal = self.open("Tab")
        before, after = self.turned(terminal, "Left", "Left", "Left")
        self.assertEqual(listed(before)[:15], listed(after)[:15])
        eta = re.search(r"> η (\S+)", after)[1]
        rows = self.rows("rank", TRIAL, "--statistic", "mb-scaled", "--eta", eta)
        self.assertIn(f"MB > 0 for {sum(float(row['score']) > 0 for row in rows)} genes", after)
        terminal.keys("K")
        terminal.expect("Turning η", "Genes with MB > 0", "cannot reorder", "can disagree")

    def test_lambda_reorders_the_wald_view(self):
        before, after = self.turned(self.open("2"), "Right", "Right", "Right")
        self.assertNotEqual(listed(before)[:15], listed(after)[:15])

    def test_delta_and_c_each_change_the_headline(self):
        terminal = self.open("3")
        self.assertNotEqual(*map(headline, self.turned(terminal, "Right")))
        terminal.keys("Tab")
        self.assertNotEqual(*map(headline, self.turned(terminal, "Right", "Right", "Right")))

    def test_a_knot_changes_the_curve(self):
        terminal = self.open("4", "Escape")
        for keys in (["Right"] * 5, ["c"]):
            curves = [screen.split("\n")[5:15] for screen in self.turned(terminal, *keys)]
            self.assertNotEqual(*curves)

    def test_a_gene_on_which_mb_and_q_disagree_is_explained(self):
        gene = next(row for row in self.rows("rank", TRIAL)
                    if (float(row["score"]) > 0) != (float(row["q_value"]) <= 0.05))
        terminal = self.open()
        self.assertNotIn("MB judges", terminal.screen())
        terminal.enter("/" + gene["gene"])
        terminal.expect("MB judges this gene alone, q the whole list")

    def test_the_panel_has_every_knob_and_the_effect_of_the_chosen_one(self):
        terminal = self.open(size=(160, 50))
        panel = knobs_of(terminal.expect("Turning ν", "Top genes kept"))
        self.assertRegex(panel, r"(?s)> ν .*% moderated.* η .* statistic mb-scaled.* times all")
        terminal.focus("statistic")
        terminal.expect("Turning statistic", "● mb-scaled")
        terminal.keys("2")
        terminal.focus("Δ")
        terminal.expect("Turning Δ", "called", "by chance", "the order and q stay")

    def test_the_knob_turns_on_its_page(self):
        terminal = self.open("K", "Right")
        terminal.expect("Turning ν", "> ν 20 ")
        terminal.keys("Tab", "Escape")
        self.assertNotIn("Turning", terminal.expect("ν 20 ", "> η "))


class Sparklines(TerminalTest):
    def profiles(self, conditions, **options):
        """Of a gene that rises at once in the last condition, from a baseline of another name."""
        samples = [("start", 0)] + [(name, time) for name in conditions
                                    for time in (2, 4, 8, 12, 24)]
        samples = [(name, time, replicate) for name, time in samples for replicate in (1, 2, 3)]
        names = [f"{name}_{time}h_r{replicate}" for name, time, replicate in samples]
        rows = [[f"g{gene}", *(5 + 6 * (gene == 0 and name == conditions[-1])
                               + 0.1 * ((gene + 3) * (i + 1) ** 2 % 11)
                               for i, (name, _, _) in enumerate(samples))] for gene in range(40)]
        self.write("t.samples.tsv", [["sample", "condition", "time", "replicate"],
                                     *([name, *facts] for name, facts in zip(names, samples))])
        terminal = self.explore(self.write("t.tsv", [["gene", *names], *rows]), **options)
        terminal.expect(re.compile(r"> +1 g0 .*▆"))
        return terminal

    def test_every_condition_starts_from_a_shared_baseline(self):
        for size in ((80, 24), (160, 50)):
            screen = self.profiles(["a", "b", "c"], size=size).screen()
            self.assertRegex(screen, r"> +1 g0 .* ▁{4,6} ▁{4,6} ▁▆{3,5}")
            self.assertNotRegex(screen, "[▇█]")

    def test_each_condition_has_the_colour_of_its_line(self):
        screen = self.profiles(["a", "b"], size=(160, 50)).screen(colours=True)
        colour = r"\x1b\[(3\d|38;5;\d+)m"
        bars = re.findall(colour + r"(?:\x1b\[\d+m)*[▁-▆]{6}", screen)[:2]
        key = re.search(colour + r"[^a\n]* a .*?" + colour + r"[^b\n]* b\b",
                        screen.split("Details")[0].split("Time")[-1])
        self.assertNotEqual(*bars)
        self.assertEqual(tuple(bars), key.groups())


class Remedies(TerminalTest):
    def test_a_warning_names_a_key_that_applies_its_remedy(self):
        words = (SAMPLES / "rna-seq.tsv", "--statistic", "mb")
        self.assertIn("use --statistic mb-scaled", self.run_program("rank", *words).stderr)
        terminal = self.explore(*words, size=(200, 24))
        self.assertNotIn("--", terminal.expect("use “statistic mb-scaled” (key y)"))
        terminal.keys("y")
        terminal.choose("statistic mb-scaled")
        self.assertNotIn("arning", terminal.expect("Now statistic mb-scaled; u undoes it"))
        terminal.keys("u")
        terminal.expect("1 warning")

    def test_a_remedy_with_no_value_asks_for_one(self):
        terminal = self.explore(SAMPLES / "rna-seq.tsv", "--view", "false-discoveries",
                                size=(200, 24))
        terminal.expect("see what a lower π₀ (key y) gives")
        terminal.keys("y")
        terminal.choose("π₀…")
        terminal.enter("0.8")
        terminal.expect("> π₀ 0.8 ")

    def test_a_suspect_sample_is_excluded_by_the_key(self):
        cells = self.cells(SAMPLES / "time-course.tsv")
        values = [row[5] for row in cells[1:]]
        for row, value in zip(cells[1:], reversed(values)):
            row[5] = value
        terminal = self.explore(self.write("t.tsv", cells), size=(200, 24))
        terminal.expect(f"“exclude {cells[0][5]}” (key y)")
        terminal.keys("y")
        terminal.choose("exclude ")
        self.assertNotIn("“exclude", terminal.expect(f"Excluded {cells[0][5]}; u undoes it"))

    def test_a_way_of_reading_is_changed_by_the_key(self):
        cells = self.cells(SAMPLES / "time-course.tsv")[:300]
        for row in cells[1::10]:
            row[3] = "-999"
        terminal = self.explore(self.write("t.tsv", cells), size=(200, 24))
        terminal.keys("i")
        terminal.expect("“missing -999”")
        terminal.keys("Escape", "y")
        terminal.choose("missing -999")
        terminal.keys("Enter")
        terminal.expect("30 of 7176 values are missing")

    def test_a_name_that_looks_like_a_flag_stays_a_name(self):
        terminal = self.explore(SAMPLES / "trial.tsv", "--view", "bayes",
                                "--conditions", "a --nu 3")
        terminal.expect("'a --nu 3'")
        terminal.keys("y")
        self.assertNotIn("ν 3", terminal.screen())


if __name__ == "__main__":
    unittest.main()
