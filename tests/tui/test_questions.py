"""Questions, curves, adjusting and changes, driven in a terminal and compared with the batch."""

import re
import shlex
import unittest

from support.experiments import write_experiment
from support.program import SAMPLES, read_table
from support.terminal import TerminalTest


class QuestionTest(TerminalTest):
    def open(self, name, *flags, **options):
        self.table = write_experiment(self, name)
        terminal = self.explore(self.table, *flags, **options)
        terminal.settle("Profile")
        return terminal

    def offered(self, terminal):
        terminal.keys("Q")
        screen = terminal.expect("Which genes", "Enter choose")
        terminal.keys("Escape")
        terminal.expect("? help")
        return re.findall(r"│ [> ] ([✓ ] (?:change|differ|respond|show|have) .*?) *│", screen)

    def ask(self, terminal, words):
        terminal.keys("Q")
        terminal.choose("  " + words)

    def expect_state(self, terminal, finding, *flags):
        """The status line, the export and the command of `!` agree with these flags."""
        if self.table == "strains.tsv":  # which the explorer shows as ko less wt
            flags += "--control", "wt"
        batch = self.run_program("rank", self.table, *flags).stdout
        called = sum(float(row["q_value"]) <= 0.05 for row in read_table(batch))
        terminal.settle(re.compile(re.escape(f" {called} genes {finding} (q ≤ 0.05") + "[);]"))
        self.assertEqual(terminal.export("table genes", "shown.tsv").decode(), batch)
        (self.folder / "shown.tsv").unlink()
        terminal.keys("!")
        terminal.expect("Esc close")
        command = re.search("^genetempo (rank .*)", terminal.tmux("capture-pane", "-p", "-J"), re.M)
        terminal.keys("Escape")
        terminal.expect("? help")
        self.assertEqual(self.run_program(*shlex.split(command.group(1))).stdout, batch)
        return batch

    def expect_saved(self, terminal, batch):
        for key, title, name in (("S", "Save the analysis", "a.json"),
                                 ("R Enter", "report to", "a.html")):
            terminal.keys(*key.split())
            terminal.expect(title)
            terminal.enter(name)
            terminal.expect(re.compile(f"(Saved|Wrote) {name}"))
        self.assertEqual(self.run_program("rank", "a.json").stdout, batch)
        self.assertEqual(self.run_program("report", "a.json").stdout,
                         (self.folder / "a.html").read_text(encoding="utf-8"))


class Questions(QuestionTest):
    def test_two_strains(self):
        terminal = self.open("strains")
        terminal.expect("Q asks another question", "adjusted for batch")
        self.assertEqual(self.offered(terminal), [
            "  change over time in wt", "  change over time in ko", "✓ differ between ko and wt",
            "  respond differently in ko and wt",
            "  differ between ko and wt, paired by replicate"])
        self.ask(terminal, "differ between ko and wt, paired")
        self.expect_state(terminal, "differ between ko and wt, paired", "--test", "paired")
        self.ask(terminal, "change over time in wt")
        self.expect_state(terminal, "change over time in wt", "--conditions", "wt")
        self.ask(terminal, "respond")
        batch = self.expect_state(terminal, "respond differently in ko and wt",
                                  "--test", "response")
        self.expect_saved(terminal, batch)
        terminal.keys("u")
        terminal.settle("Undid the change of conditions and test")
        terminal.focus("test")
        terminal.expect("test constant", "conditions wt")

    def test_factors_stay_on_offer_and_leave_nothing_behind(self):
        terminal = self.open("factors")
        self.ask(terminal, "change over time in wt heat")
        terminal.expect("genes change over time in wt heat")
        self.ask(terminal, "show an interaction")
        batch = self.expect_state(terminal, "show an interaction of genotype and treatment",
                                  "--difference", "1,-1,-1,1")
        self.expect_saved(terminal, batch)
        self.assertIn(" genes show an interaction of genotype and treatment, at q",
                      (self.folder / "a.html").read_text(encoding="utf-8"))
        self.ask(terminal, "differ between any")
        self.expect_state(terminal, "differ between the 4 conditions")

    def test_a_baseline_is_no_condition(self):
        self.assertNotIn("untreated", "".join(self.offered(self.open("baseline"))))

    def test_subjects_of_one_condition_each_are_not_paired(self):
        offered = self.offered(self.open("visits"))
        self.assertEqual([words.split()[-1] for words in offered],
                         ["placebo", "drug", "placebo", "placebo"])

    def test_a_rhythm_and_its_period(self):
        terminal = self.open("clock")
        self.ask(terminal, "have a rhythm")
        terminal.expect("How long is one cycle")
        terminal.enter("24")
        terminal.expect("have a rhythm (q", "Phase")
        terminal.focus("period")
        terminal.keys("Right")
        terminal.expect("period 25")
        batch = self.expect_state(terminal, "have a rhythm", "--curve", "rhythm", "--period", 25)
        self.expect_saved(terminal, batch)
        self.ask(terminal, "change over time")
        self.expect_state(terminal, "change over time")


class Knobs(QuestionTest):
    def test_knots_are_selected_slid_deleted_added_and_clicked(self):
        terminal = self.open("single")
        terminal.expect("knots 0.25,0.5,0.75", "▲", "△")
        terminal.keys(".", "Right")
        terminal.expect("knots 0.25,0.51,0.75")
        terminal.keys(",", "x")
        terminal.expect("knots 0.51,0.75")
        terminal.keys("c")
        terminal.expect("knots 0.26,0.51,0.75")
        lines = terminal.settle().split("\n")
        row = next(i for i, line in enumerate(lines) if "△" in line)
        terminal.click(row, lines[row].rindex("△"))
        terminal.keys("Left")
        terminal.expect("knots 0.26,0.51,0.74")
        self.expect_saved(terminal, self.expect_state(terminal, "change over time",
                                                      "--curve-knots", "0.26,0.51,0.74"))

    def test_columns_to_adjust_for_are_ticked(self):
        terminal = self.open("strains")
        terminal.focus("adjust")
        terminal.keys("=")
        terminal.expect("[x] batch", "[ ] rin")
        terminal.keys("Down", "Space", "Enter")
        finding = "differ between ko and wt"
        self.expect_saved(terminal, self.expect_state(terminal, finding, "--adjust", "batch,rin"))
        terminal.keys("=", "a", "a", "Enter")
        self.expect_state(terminal, finding, "--adjust", "none")
        self.assertNotIn("adjusted for", terminal.screen())

    def test_groups_of_shapes_say_that_they_are_adjusted(self):
        terminal = self.open("strains")
        terminal.keys("7", "v")
        terminal.expect("[7 Patterns]", "Group 1", "adjusted for batch")

    def test_a_curve_leads_from_mb_to_the_linear_model(self):
        self.table = SAMPLES / "time-course.tsv"  # of followed subjects
        terminal = self.explore(self.table)
        terminal.focus("statistic")
        terminal.expect("statistic mb-scaled", "adjust ")
        terminal.pick("curve", "spline")
        terminal.settle("▲")
        terminal.expect_knob("statistic", "adaptive")
        self.expect_state(terminal, "change over time", "--curve", "spline")


class Changes(QuestionTest):
    def test_the_table_the_details_and_the_exports_give_the_batch_numbers(self):
        terminal = self.open("course")
        top = self.rows("rank", self.table)[0]
        change = re.escape(f"{float(top['change']):+.1f}")
        terminal.expect(re.compile("Gene +Change +When .* q +Profile"),
                        re.compile(f"{top['gene']} +{change} +{top['peak_time']} "))
        changes = terminal.export("table changes", "changes.tsv").decode()
        self.assertEqual(changes, self.run_program("changes", self.table).stdout)
        for kind in ("volcano", "ma", "updown"):
            self.run_program("plot", kind, self.table, "-o", "batch.gp")
            self.assertEqual(terminal.export(f"plot  {kind} ", f"{kind}.gp"),
                             (self.folder / "batch.gp").read_bytes())
        terminal.resize(160, 45)
        rows = [row for row in read_table(changes) if row["gene"] == top["gene"]]
        self.assertEqual(len(rows), 3)
        terminal.expect(re.compile("Mean +Change"), *(re.compile(
            "{} +{} +│ +{} to +{} ".format(row["time"], re.escape(f"{float(row['change']):+.2f}"),
                                           f"{float(row['low']):.2f}", f"{float(row['high']):.2f}"))
            for row in rows))


if __name__ == "__main__":
    unittest.main()
