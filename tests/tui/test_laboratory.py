"""The laboratory, and the truth in the explorer."""

import json
import re
import shlex
import statistics
import unittest

from support.rest import wait_until
from support.terminal import TerminalTest

LARGE = (160, 50)


def in_words(truth):
    return "{true} true, {false} false, {missed} missed".format(**truth)


class LaboratoryTest(TerminalTest):
    def commands(self, terminal):
        """The words of each command that ! shows, without the program's name."""
        terminal.keys("!")
        terminal.expect("Esc close")
        lines = terminal.capture("-J").split("\n")
        terminal.keys("Escape")
        return [shlex.split(line)[1:] for line in lines if line.startswith("genetempo ")]

    def batch_results(self, terminal, seeds):
        """The view's JSON for these draws, by the commands that ! shows."""
        simulate, analyse, *_ = self.commands(terminal)
        for seed in seeds:
            self.run_program(*simulate, "--seed", seed)
            yield self.json(*analyse)


class Draws(LaboratoryTest):
    def test_a_draw_is_what_its_commands_give(self):
        for model, table in [("trial", "genes"), ("tai-speed", "genes"), ("guo", "genes"),
                             ("rna-seq", "genes"), ("deller", "estimates"), ("deng-1", "curves"),
                             ("deng-replicates", "curves")]:
            with self.subTest(model):
                terminal = self.explore("--lab", model, "--effect", 1.2, "--seed", 4, size=LARGE)
                terminal.expect("seed 4 ")
                terminal.keys("Right", "d")
                terminal.expect("seed 5 ")
                exported = terminal.export(f"table {table}", f"{model}.json")
                simulate, analyse, *_ = self.commands(terminal)
                self.assertIn("--replicates", simulate)
                self.run_program(*simulate)
                self.assertEqual(json.loads(exported), self.json(*analyse))
                terminal.quit()

    def test_settings_view_and_focus_outlast_a_draw(self):
        terminal = self.explore("--lab", "tai-speed", "--changed", 0.1, size=LARGE)
        terminal.set("ν", "3")
        terminal.keys("Space", "d")
        screen = terminal.expect("seed 2 ", re.compile(r"> ν 3\s"))
        result, = self.batch_results(terminal, [2])
        self.assertEqual(result["parameters"]["nu"], 3)
        self.assertIn(in_words(result["truth"]), screen)
        terminal.keys("u")
        terminal.expect("Undid the change of statistic and ν", "seed 2 ")
        terminal.keys("q")
        self.assertEqual(terminal.finish(), 0)
        self.assertEqual([path for path in self.folder.glob(".state/**/*") if path.is_file()], [])

    def test_a_knob_of_the_truth_is_turned_and_undone(self):
        terminal = self.explore("--lab", "trial")
        terminal.expect("6 replicates", "seed 1 ")
        terminal.keys("Left")
        terminal.expect("5 replicates", "seed 1 ")
        terminal.keys("u")
        terminal.expect("6 replicates", "Undid the change of replicates")

    def test_a_value_that_the_model_refuses(self):
        terminal = self.explore("--lab", "trial", size=LARGE)
        terminal.expect("seed 1 ")
        terminal.keys("Tab", "Tab", "Tab", "=")
        terminal.enter("2")
        terminal.expect("Nothing can be drawn", "still the last data")
        self.assertNotIn("--true-nu", self.commands(terminal)[0])
        terminal.keys("a", "d")
        self.assertNotIn("Nothing can be drawn", terminal.expect("seed 2 "))

    def test_an_edit_of_the_design_ends_with_its_draw(self):
        terminal = self.explore("--lab", "tai-speed", "--view", "data", size=LARGE)
        terminal.expect("seed 1 ")
        terminal.keys("x", "d")
        terminal.expect("seed 2 ", "without your edits")
        terminal.keys("u")
        terminal.expect("Nothing to undo")
        terminal.keys("1")
        screen = terminal.expect("q ≤ 0.05")
        self.assertIn(in_words(next(self.batch_results(terminal, [2]))["truth"]), screen)
        terminal.quit()

    def test_saving_and_the_report(self):
        terminal = self.explore("--lab", "deng-1", size=LARGE)
        terminal.expect("seed 1 ")
        terminal.keys("d", "S")
        terminal.expect("this draw is in no file")
        terminal.keys("I")
        terminal.expect("makes its own data")
        terminal.keys("R", "Enter")
        terminal.enter("lab.html")
        terminal.expect("Wrote lab.html")
        self.assertIn("genetempo simulate deng-1 --seed 2 -o lab-deng-1.tsv",
                      terminal.record("lab.html"))


class Record(LaboratoryTest):
    def three_draws(self, *words):
        terminal = self.explore("--lab", *words, size=LARGE)
        terminal.expect("seed 1 ")
        terminal.type("dd")
        screen = terminal.expect("seed 3 ", "in 3 draws")
        return terminal, screen, list(self.batch_results(terminal, [1, 2, 3]))

    def assert_mean(self, screen, pattern, values):
        self.assert_close(re.search(pattern + r" ([\d.]+)", screen)[1], statistics.mean(values),
                          absolute=0.0501)

    def test_the_share_of_false_genes(self):
        terminal, screen, results = self.three_draws("trial")
        truths = [result["truth"] for result in results]
        self.assert_mean(screen, "False at q ≤ 0.05: mean",
                         [100 * t["false"] / (t["true"] + t["false"]) for t in truths])
        self.assert_mean(screen, "Missed at q ≤ 0.05: mean",
                         [100 * t["missed"] / (t["true"] + t["missed"]) for t in truths])
        self.assertIn("promised 5%", screen)
        self.assertIn(b"<svg", terminal.export("plot  errors", "errors.svg"))
        self.assertIn("in 3 draws", terminal.record("errors.svg"))

    def test_the_false_calls_of_the_wald_score(self):
        _, screen, results = self.three_draws("guo")
        for key in ("sam", "mmm"):
            title = f"False calls by {key.upper()}: mean"
            self.assert_mean(screen, title, [r[key]["truth"]["false"] for r in results])
            self.assert_mean(screen, title + ".*? promised", [r[key]["false"] for r in results])

    def test_the_true_f(self):
        _, screen, results = self.three_draws("deller")
        self.assert_mean(screen, "True F: mean", [r["truth"]["false"] for r in results])
        self.assert_mean(screen, "draws, estimated", [r["estimates"]["adjusted"] for r in results])

    def test_it_restarts_with_a_knob_and_not_with_a_filter_or_a_visit(self):
        terminal = self.explore("--lab", "tai-speed", size=LARGE)
        terminal.expect("seed 1 ")
        terminal.keys("d", "d", "5", "1", "T")
        terminal.enter("10")
        terminal.expect("in 3 draws")
        for knob, value in (("effect", "2"), ("ν", "3")):
            terminal.set(knob, value)
            terminal.expect_gone(" draws")
            terminal.keys("d")
            terminal.expect("in 2 draws")

    def test_drawing_goes_on_until_it_is_stopped(self):
        terminal = self.explore("--lab", "tai-speed")
        terminal.expect("seed 1 ")
        terminal.keys("D")

        def has_drawn_five():
            screen = terminal.capture()
            self.assertNotRegex(screen, "Reading|Working")
            return (seen := re.search(r"in (\d+) draws", screen)) and int(seen[1]) >= 5
        wait_until(has_drawn_five, terminal.capture)
        terminal.tmux("send-keys", "D")
        screen = terminal.expect("keep drawing")
        self.assertEqual(re.search(r"seed (\d+)", screen)[1], re.search(r"(\d+) draws", screen)[1])
        terminal.quit()


class Entering(LaboratoryTest):
    def test_from_the_chooser_and_out_again(self):
        terminal = self.explore(size=LARGE)
        terminal.expect("Subjects in two arms, where every knob matters")
        terminal.choose("The laboratory")
        terminal.keys("Escape")
        terminal.choose("The laboratory")
        terminal.choose("guo")
        terminal.expect("seed 1 ", "SAM")
        terminal.keys("d", "]")
        terminal.expect("That key is for lessons")
        terminal.keys("o")
        terminal.choose("time-course")
        self.assertNotIn("Laboratory", terminal.expect("time-course.tsv", "q ≤ 0.05"))
        terminal.keys("d")
        terminal.expect("That key is for the laboratory")
        terminal.quit()

    def test_wrong_calls(self):
        for words, phrase in [(["--lab", "trail"], "'trail' is not one of trial, "),
                              (["--lab", "trial", "x.tsv"], "leave out x.tsv"),
                              (["--lab", "trial", "--truth", "x"], "leave out --truth"),
                              (["--lab", "deller", "--correlation", 0.5], "no --correlation"),
                              (["--replicates", 3], "add --lab MODEL")]:
            with self.subTest(phrase):
                terminal = self.explore(*words)
                self.assertEqual(terminal.finish(), 2)
                self.assertIn(phrase, terminal.record(".stderr"))


class TruthOfAFile(LaboratoryTest):
    def test_one_key_takes_it_and_the_errors_are_marked_and_filtered(self):
        table = self.simulate("trial", "--genes", 800, "--times", 6, "--changed", 0.3)
        result = self.json("rank", table, "--truth", "sim.truth.tsv")
        terminal = self.explore("sim.tsv", size=LARGE)
        self.assertNotIn("Truth", terminal.expect("q ≤ 0.05", "sim.truth.tsv"))
        terminal.keys("Z")
        terminal.expect("Read the truth in sim.truth.tsv", in_words(result["truth"]))
        terminal.keys("f")
        terminal.choose("truth")
        terminal.choose("false")
        false = [row for row in result["genes"] if row["truth"] == "false"]
        screen = terminal.expect(f"{len(false)} listed: false genes")
        self.assertEqual(re.findall(r"(sim\d+) +false", screen), [row["gene"] for row in false])
        self.assertEqual(self.json(*self.commands(terminal)[0])["genes"], false)


if __name__ == "__main__":
    unittest.main()
