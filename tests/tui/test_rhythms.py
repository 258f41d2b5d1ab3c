"""Rhythms and log time in the explorer, on simulated data, compared with the batch commands."""

import re
import shlex
import unittest

from support.program import read_table
from support.rhythms import early_and_late_pulses, three_periods, two_strains
from support.terminal import TerminalTest


class Rhythms(TerminalTest):
    def shown_command(self, terminal):
        terminal.keys("!")
        terminal.expect("Esc close")
        command = re.search("^genetempo (rank .*)", terminal.tmux("capture-pane", "-p", "-J"), re.M)
        terminal.keys("Escape")
        terminal.expect("? help")
        return shlex.split(command.group(1))

    def test_the_list_the_finding_and_the_details_have_each_conditions_rhythm(self):
        _, path, _ = two_strains(self)
        terminal = self.explore(path, "--curve", "rhythm", "--test", "response", size=(130, 40))
        terminal.settle("lost a rhythm")
        rows = self.rows(*self.shown_command(terminal))
        called = [row["rhythm_change"] for row in rows if float(row["q_value"]) <= 0.05]
        best = rows[0]
        self.assertEqual(best["rhythm_change"], "changed")
        cells = " +".join(f"{float(best[f'amplitude_{name}']):.1f} at +[0-9.]+"
                          for name in ("ko", "wt"))
        terminal.expect(f"in ko {called.count('lost')} lost a rhythm, "
                        f"{called.count('gained')} gained, {called.count('changed')} changed",
                        re.compile(f"{best['gene']} +changed +{cells}"))
        terminal.keys("Enter")
        terminal.expect("Diff. phase", "changed in ko", *(re.compile(
            rf"{name} +{float(best[f'amplitude_{name}']):.3g} +│ "
            f"{float(best[f'phase_{name}']):.3g}") for name in ("wt", "ko")))

    def test_a_range_of_periods_is_typed_into_the_knob(self):
        _, path, _ = three_periods(self)
        terminal = self.explore(path, "--curve", "rhythm")
        terminal.settle("period 24")
        terminal.set("period", "10-32")
        terminal.settle("period 10-32", "Period")
        command = self.shown_command(terminal)
        self.assertIn("10-32", command)
        batch = self.run_program(*command).stdout
        self.assertEqual(terminal.export("table genes", "shown.tsv").decode(), batch)
        self.assertIn("period", read_table(batch)[0])
        self.assertIn(b"<svg", terminal.export("plot  phases", "phases.svg"))

    def test_moving_a_knot_keeps_log_time(self):
        _, path, _ = early_and_late_pulses(self)
        terminal = self.explore(path)
        terminal.settle("time log")
        terminal.focus("knots")
        terminal.keys("Right")
        terminal.settle("time log")
        self.assertRegex(" ".join(self.shown_command(terminal)), "--curve-knots .* --time-axis log")


if __name__ == "__main__":
    unittest.main()
