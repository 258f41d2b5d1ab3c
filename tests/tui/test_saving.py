"""Saving, quitting, the report and the batch command, driven in a terminal."""

import json
import os
import re
import shutil
import subprocess
import unittest

from support.program import (HOSTILE_NAMES, PATIENCE_SECONDS, PROGRAM, ROOT, SAMPLES,
                             environment, read_table)
from support.terminal import TerminalTest

READY = re.compile("q ≤ 0.05|Spearman")


class SavingTest(TerminalTest):
    def setUp(self):
        super().setUp()
        for name in ("time-course.tsv", "time-course.samples.tsv"):
            shutil.copy(SAMPLES / name, self.folder)

    def open(self, *words, **options):
        terminal = self.explore(*(words or ["time-course.tsv"]), **options)
        terminal.expect(READY)
        return terminal

    def save(self, terminal, typed="", name="time-course.analysis.json"):
        terminal.keys("S")
        terminal.expect("Save the analysis as")
        terminal.enter(typed)
        terminal.expect(f"Saved {typed or name}")
        return json.loads((self.folder / (typed or name)).read_text())

    def quit_unasked(self, terminal):
        terminal.keys("q")
        self.assertEqual(terminal.finish(), 0)

    def shown(self, terminal):
        """The comments and the commands of `!`, as a mouse would copy them."""
        terminal.keys("!")
        terminal.expect("Esc close")
        lines = terminal.tmux("capture-pane", "-p", "-J").split("\n")
        self.assertEqual(terminal.tmux("display-message", "-p", "#{mouse_any_flag}"), "0\n")
        terminal.keys("Escape")
        terminal.expect("? help")
        return (" ".join(line[2:].strip() for line in lines if line.startswith("# ")),
                [line for line in lines if line.startswith("genetempo ")])

    def shell(self, command, stdin=b""):
        path = os.path.dirname(PROGRAM) + os.pathsep + os.environ["PATH"]
        result = subprocess.run(["sh", "-c", command], cwd=self.folder, input=stdin,
                                env=environment(PATH=path), capture_output=True,
                                timeout=PATIENCE_SECONDS)
        self.assertEqual(result.returncode, 0, (command, result.stderr))
        return result.stdout


class Saving(SavingTest):
    def test_reopens_as_it_was_left_and_exports_the_same_bytes(self):
        terminal = self.open()
        terminal.keys("=")
        terminal.enter("0.5")
        terminal.expect("ν 0.5 ", "Spearman")
        terminal.keys("Home", "Space", "Down", "Space", "Down", "Down")
        table = terminal.export("table genes", "before.tsv")
        plot = terminal.export("plot  gene", "before.gp")
        genes = [row["gene"] for row in read_table(table.decode())]
        saved = self.save(terminal)
        self.assertEqual(saved["marks"], [genes[0], genes[2]])
        self.quit_unasked(terminal)

        terminal = self.open("time-course.analysis.json")
        terminal.expect("ν 0.5 ", "2 marked", re.compile(rf"^>.*{saved['selected']}", re.M))
        self.assertEqual(terminal.export("table genes", "after.tsv"), table)
        self.assertEqual(terminal.export("plot  gene", "after.gp"), plot)
        self.assertEqual(self.shell("genetempo rank time-course.analysis.json"), table)
        self.assertEqual(self.shell("genetempo plot gene *.analysis.json --format gp"), plot)
        self.quit_unasked(terminal)

    def test_records_the_choices_that_the_command_does(self):
        terminal = self.open()
        terminal.keys("2")
        terminal.settle("[2 Wald]")
        terminal.keys("1")
        terminal.settle("q ≤ 0.05")
        chosen = self.save(terminal)["chosen"]
        self.assertIn("statistic", chosen)
        self.assertEqual(chosen, json.loads(self.shell("genetempo save time-course.tsv"))["chosen"])

    def test_a_kept_choice_is_on_screen_in_the_command_and_saved_as_a_choice(self):
        saved = json.loads(self.shell("genetempo save time-course.tsv"))
        saved["chosen"]["statistic"] = "moderated-f"
        self.write("a.json", json.dumps(saved))
        terminal = self.open("a.json")
        terminal.expect_knob("statistic", "moderated-f")
        table = terminal.export("table genes", "kept.tsv")
        self.assertEqual(self.shell("genetempo rank a.json"), table)
        self.assertEqual(self.shell(self.shown(terminal)[1][0]), table)
        again = self.save(terminal, name="a.json")
        self.assertEqual((again["settings"]["statistic"], again["chosen"]["statistic"]),
                         ("auto", "moderated-f"))
        self.quit_unasked(terminal)

    def test_the_warning_about_an_old_list_lasts_as_long_as_the_list(self):
        old = ROOT / "tests" / "fixtures" / "saved-2" / "choices" / "separate.json"
        terminal = self.open(old, size=(160, 40))
        terminal.expect("is unsound")
        self.assertEqual(terminal.export("table genes", "old.tsv"),
                         self.shell(f"genetempo rank '{old}'"))
        terminal.focus("statistic")
        terminal.keys("=")
        terminal.choose("auto ")
        terminal.expect_gone("warning")
        self.assertEqual(terminal.export("table genes", "new.tsv"),
                         self.shell(f"genetempo rank '{old}' --statistic auto"))

    def test_saves_again_in_place_but_never_over_an_input(self):
        self.run_program("save", "time-course.tsv", "-o", "a.json")
        self.write("other.json", "precious")
        terminal = self.open("a.json")
        terminal.keys("Space", "S")
        terminal.enter("time-course.samples.tsv")
        terminal.expect("is an input")
        terminal.keys("C-u")
        terminal.enter("other.json")
        terminal.expect("Replace it?")
        terminal.keys("n")
        self.assertEqual(len(self.save(terminal, name="a.json")["marks"]), 1)
        self.assertEqual((self.folder / "other.json").read_text(), "precious")
        terminal.keys("e")
        terminal.choose("table genes")
        terminal.expect("Enter accept")
        terminal.enter("a.json")
        terminal.expect("is an input")

    def test_quitting_asks_only_while_marks_are_unsaved(self):
        terminal = self.open()
        terminal.keys("Space", "q")
        terminal.expect("The marks are not saved", "y yes")
        terminal.keys("n", "S")
        terminal.enter("no/such/folder.json")
        terminal.expect("no such folder")
        terminal.keys("q")
        terminal.expect("The marks are not saved")
        terminal.keys("n")
        self.save(terminal)
        terminal.keys("Space", "Home", "Space", "q")  # as many marks, but another
        terminal.expect("1 marked", "The marks are not saved")
        terminal.keys("y")
        self.assertEqual(terminal.finish(), 0)

    def test_the_report_is_that_of_the_saved_analysis(self):
        terminal = self.open("time-course.tsv", "--nu", 2, "--draws", 10)
        terminal.keys("Space", "R", "Enter")
        terminal.expect("Write the report to", "time-course-report.html")
        terminal.keys("Enter")
        terminal.expect("Wrote time-course-report.html")
        report = (self.folder / "time-course-report.html").read_bytes()
        self.assertIn(b"<h2>Marked genes</h2>", report)
        self.save(terminal, "a.json")
        self.assertEqual(self.shell("genetempo report a.json"), report)

    def test_the_report_may_have_every_method_or_be_a_workbook(self):
        terminal = self.open("time-course.tsv", "--draws", 10)
        self.save(terminal, "a.json")
        for moves, name, flags in ((["Down"], "time-course-report.html", ["--sections", "all"]),
                                   (["Down", "Down"], "time-course-supplement.xlsx", [])):
            terminal.keys("R", *moves, "Enter")
            terminal.expect(name)
            terminal.keys("Enter")
            terminal.expect(f"Wrote {name}")
            self.run_program("report", "a.json", *flags, "-o", f"batch-{name}")
            self.assertEqual((self.folder / name).read_bytes(),
                             (self.folder / f"batch-{name}").read_bytes())

    def test_a_changed_input_is_explained(self):
        self.run_program("save", "time-course.tsv", "-o", "a.json")
        with open(self.folder / "time-course.tsv", "a") as table:
            table.write("\n")
        terminal = self.explore("a.json")
        self.assertEqual(terminal.finish(), 1)
        self.assertIn("time-course.tsv has changed", terminal.record(".stderr"))


class EditedDesign(SavingTest):
    def test_is_asked_about_saved_and_reproduced(self):
        terminal = self.open()
        unedited = terminal.export("table genes", "unedited.tsv")
        terminal.keys("5")
        terminal.expect("x exclude")
        terminal.keys("x", "1", "q")
        terminal.expect("The design edits are not saved")
        terminal.keys("n")
        comments, _ = self.shown(terminal)
        self.assertIn("NOT THE SAME RESULTS", comments)
        self.assertTrue(self.save(terminal, "a.json")["design"]["edited"])
        terminal.keys("P")
        terminal.settle("vs mb ")
        terminal.expect_knob("statistic", "mb-scaled")
        terminal.keys("P")
        terminal.settle("robust off")
        terminal.set("ν", "4")
        comments, commands = self.shown(terminal)
        self.assertNotIn("NOT THE SAME", comments)
        self.assertEqual(commands[0].strip(), "genetempo rank a.json --statistic mb --nu 4")
        self.assertEqual(self.shell(commands[0]), terminal.export("table genes", "edited.tsv"))
        self.assertNotEqual(self.shell("genetempo rank a.json"), unedited)
        terminal.keys("5")
        described = terminal.export("table samples", "samples.json")
        self.assertEqual(self.shell("genetempo info a.json --format json"), described)
        self.quit_unasked(terminal)


class BatchCommand(SavingTest):
    def check_view(self, view, first_table, *words):
        """The shown commands and the saved analysis all give the explorer's exports."""
        terminal = self.explore(*words, "--view", view, size=(100, 30))
        terminal.expect("? help")
        table = terminal.export(f"table {first_table}", "table.tsv")
        terminal.expect_gone("working")
        _, (table_command, plot_command) = self.shown(terminal)
        self.assertEqual(self.shell(table_command), table)
        command, kind = table_command.split()[1], plot_command.split()[2]
        plot = terminal.export(f"plot  {kind} ", "plot.gp")
        self.assertEqual(self.shell(plot_command + " -o - --format gp"), plot)
        self.assertEqual(self.save(terminal, "a.json")["view"], view)
        self.assertEqual(self.shell(f"genetempo {command} a.json --format tsv"), table)
        cursor = " --show c01" if view == "variance" else ""
        self.assertEqual(self.shell(f"genetempo plot {kind} a.json{cursor} --format gp"), plot)
        self.quit_unasked(terminal)
        terminal = self.explore("a.json", size=(100, 30))
        terminal.expect("? help")
        self.assertEqual(terminal.export(f"table {first_table}", "again.tsv"), table)

    def test_bayes(self):
        self.check_view("bayes", "genes", "time-course.tsv", "--nu", "inf", "--robust", "--seed", 3,
                        "--exclude", "t7*", "--max-q", 0.5, "--beside", "f")

    def test_wald(self):
        self.check_view("wald", "genes", SAMPLES / "subjects.tsv", "--lambda", 0.1, "--top", 50)

    def test_false_discoveries(self):
        self.check_view("false-discoveries", "estimates", SAMPLES / "two-groups.tsv",
                        "--delta", -2.2, "--tail", "both")

    def test_variance(self):
        self.check_view("variance", "curves", self.simulate("deng-1"), "--knots", "0.3,0.6",
                        "--degree", 2)

    def test_data(self):
        self.check_view("data", "samples", "time-course.tsv", "--exclude", "t1_r2")

    def test_compare(self):
        self.check_view("compare", "genes", "time-course.tsv", "--against", "nu=100", "--top-n", 20)

    def test_a_sweep_is_reproduced_as_a_sweep(self):
        terminal = self.explore("time-course.tsv", "--view", "compare", "--against", "f",
                                "--values", "1,5")
        terminal.expect("Most disputed")
        self.assertNotIn("--values", " ".join(self.shown(terminal)[1]))
        terminal.keys("v")
        terminal.expect("list at every")
        _, (table_command, plot_command) = self.shown(terminal)
        self.assertNotIn("--against", table_command)
        self.assertEqual(self.shell(table_command), terminal.export("table sweep ", "sweep.tsv"))
        self.assertIn("plot sweep", plot_command)

    def test_patterns(self):
        self.check_view("patterns", "patterns", "time-course.tsv", "--shapes", 3, "--top", 30)

    def test_awkward_names_stay_text(self):
        name = "-it's `touch pwned` $(touch pwned) \x1b[31m 遺伝子!.tsv"
        self.with_names(self.folder / "time-course.tsv", HOSTILE_NAMES + ["@list"])
        os.rename(self.folder / "time-course.tsv", self.folder / name)
        self.write("list.txt", "@list\n" + "\n".join(HOSTILE_NAMES[1:6]))
        for locale in ("C.UTF-8", "C"):
            terminal = self.explore("--samples", "time-course.samples.tsv", "--only", "@list.txt",
                                    "--", name, size=(80, 30), env={"LC_ALL": locale})
            terminal.expect("1007_s_at")
            _, (table, plot) = self.shown(terminal)
            self.assertEqual(table.isascii(), locale == "C")
            terminal.keys("e", "Enter")
            terminal.enter(f"{locale}.tsv")
            terminal.expect("Wrote")
            self.assertEqual(self.shell(table + " --table summary"),
                             (self.folder / f"{locale}.tsv").read_bytes())
            self.assertEqual(len(self.shell(table).splitlines()), 7)
            self.shell(plot + " --format gp")
            self.assertFalse((self.folder / "pwned").exists())
            terminal.quit()

    def test_standard_input_is_to_be_fed_again(self):
        terminal = self.open("-", "--robust", before="exec <time-course.tsv;")
        comments, commands = self.shown(terminal)
        self.assertIn("standard input", comments)
        self.assertEqual(self.shell(commands[0], (self.folder / "time-course.tsv").read_bytes()),
                         terminal.export("table genes", "genes.tsv"))
        self.assertIsNone(self.save(terminal, "a.json")["inputs"][0]["path"])
        terminal.expect("cannot name standard input")

    def test_a_long_command_is_shortened_by_saving(self):
        self.write("list.txt", "\n".join(f"sim{i:04}" for i in range(1, 500)))
        terminal = self.explore("time-course.tsv", "--only", "@list.txt", "--nu", 2)
        terminal.expect("sim0")
        comments, _ = self.shown(terminal)
        self.assertIn("Too long", comments)
        self.save(terminal, "a.json")
        terminal.keys("a")
        _, commands = self.shown(terminal)
        self.assertEqual(commands[0].strip(), "genetempo rank a.json --nu auto")
        self.assertEqual(self.shell(commands[0]), terminal.export("table genes", "genes.tsv"))


if __name__ == "__main__":
    unittest.main()
