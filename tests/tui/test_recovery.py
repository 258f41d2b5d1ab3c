"""Work that was not saved outlasts a dropped connection, Ctrl-C and a kill."""

import json
import os
import shutil
import signal
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest, wait_until

OFFER = "was cut short"


class Recovery(TerminalTest):
    def setUp(self):
        super().setUp()
        for name in ("time-course.tsv", "time-course.samples.tsv"):
            shutil.copy(SAMPLES / name, self.folder)
        self.state = self.folder / ".state" / "genetempo"

    def open(self, **options):
        terminal = self.explore("time-course.tsv", **options)
        terminal.settle("q ≤ 0.05")
        return terminal

    def work(self, terminal):
        terminal.keys("Space", "Space", "=")
        terminal.enter("3")
        terminal.settle("ν 3 ", "2 marked")

    def kept(self):
        return sorted(self.state.glob("*.json"))

    def saved(self, terminal, name):
        terminal.keys("S")
        terminal.expect("Save the analysis as")
        terminal.enter(name)
        terminal.expect(f"Saved {name}")
        return json.loads((self.folder / name).read_text())

    def cut_short(self, number=signal.SIGHUP):
        terminal = self.open()
        self.work(terminal)
        os.kill(terminal.pid(), number)
        self.assertEqual(terminal.finish(), 128 + number)

    def test_marks_settings_and_design_edits_come_back_as_they_would_have_been_saved(self):
        terminal = self.open()
        self.work(terminal)
        terminal.keys("5")
        terminal.settle("[5 Data]")
        terminal.keys("x")
        terminal.settle("excluded")
        before = self.saved(terminal, "before.json")
        self.assertEqual(sum(sample["excluded"] for sample in before["design"]["samples"]), 1)
        terminal.keys("u", "C-r")
        terminal.settle("Redid")
        terminal.keys("C-c")
        self.assertEqual(terminal.finish(), 128 + signal.SIGINT)

        terminal = self.explore("time-course.tsv")
        terminal.expect(OFFER, "design edits", "y restore")
        terminal.keys("y")
        terminal.settle("Your work is back", "[5 Data]")
        terminal.keys("q")
        terminal.expect("not saved")
        terminal.keys("n")
        self.assertEqual(self.saved(terminal, "after.json"), before)
        wait_until(lambda: not self.kept(), self.kept)

    def test_a_kill_leaves_a_private_file_and_a_running_explorer_keeps_its_own(self):
        first = self.open()
        pid = first.pid()
        self.work(first)
        wait_until(lambda: [path for path in self.kept() if path.stat().st_mode & 0o777 == 0o600
                            and json.loads(path.read_text())["settings"]["nu"] == 3], self.kept)
        self.assertEqual(self.state.stat().st_mode & 0o777, 0o700)
        second = self.open()
        self.assertNotIn(OFFER, second.screen())
        second.quit()
        os.kill(pid, signal.SIGKILL)
        wait_until(lambda: not os.path.exists(f"/proc/{pid}"), lambda: "it lives")
        terminal = self.explore("time-course.tsv")
        terminal.expect(OFFER, "2 marks")
        terminal.keys("Enter")
        terminal.expect("ν 3 ", "2 marked")
        terminal.quit()
        self.assertEqual(self.kept(), [])

    def test_it_is_offered_until_it_is_discarded_and_only_for_those_data(self):
        self.cut_short()
        other = self.explore(SAMPLES / "time-course.tsv")
        self.assertNotIn(OFFER, other.settle("q ≤ 0.05"))
        other.quit()
        for key, left in (("Escape", 1), ("Down", 1), ("n", 0)):
            terminal = self.explore("time-course.tsv")
            terminal.expect(OFFER)
            terminal.keys(key)
            terminal.expect_gone(OFFER)
            terminal.quit()
            self.assertEqual(len(self.kept()), left)

    def restore(self, *words):
        terminal = self.explore(*words)
        terminal.expect(OFFER)
        terminal.keys("y")
        terminal.expect("Your work is back")
        return terminal

    def test_restored_work_does_not_pass_for_the_saved_analysis_that_it_began_from(self):
        self.run_program("save", "time-course.tsv", "-o", "a.json")
        terminal = self.explore("a.json")
        terminal.keys("5", "x", "C-c")
        terminal.finish()
        terminal = self.restore("a.json")
        terminal.keys("!")
        self.assertNotIn("a.json", terminal.expect("NOT THE SAME RESULTS"))
        terminal.keys("Escape", "S", "Enter")
        terminal.expect("Saved a.json")
        terminal.keys("!")
        terminal.expect("genetempo info a.json")

    def test_a_visit_to_the_wald_view_does_not_lose_the_chosen_statistic(self):
        terminal = self.open()
        terminal.pick("statistic", "moderated-f")
        terminal.keys("2", "C-c")
        terminal.finish()
        terminal = self.restore("time-course.tsv")
        terminal.expect("[2 Wald]", "λ_w")
        terminal.keys("1")
        terminal.expect_knob("statistic", "moderated-f")

    def test_it_records_what_auto_chose(self):
        terminal = self.open()
        terminal.keys("Space")
        wait_until(self.kept, self.kept)
        chosen = json.loads(self.kept()[0].read_text())["chosen"]
        self.assertIn("statistic", chosen)
        self.assertLessEqual(chosen.items(), self.saved(terminal, "a.json")["chosen"].items())

    def test_a_file_of_symbols_is_work(self):
        self.write("symbols.tsv", [["id", "symbol"]] + [[f"sim{i:04}", f"abc{i}"]
                                                        for i in range(1, 2001)])
        terminal = self.open()
        terminal.keys("I")
        terminal.enter("symbols.tsv")
        terminal.expect("2000 of 2000 genes matched")
        terminal.keys("C-c")
        terminal.finish()
        self.restore("time-course.tsv").expect(" abc")

    def test_reading_the_names_anew_is_work_and_loses_none(self):
        (self.folder / "time-course.samples.tsv").unlink()
        terminal = self.open()
        terminal.set("ν", "3")
        terminal.keys("5", "p")
        terminal.enter("t{replicate}_r{time}")
        terminal.expect("3 times · 8 replicates")
        terminal.keys("C-c")
        terminal.finish()
        terminal = self.restore("time-course.tsv")
        terminal.keys("1")
        terminal.expect("3 times · 8 replicates", "ν 3 ")

    def test_only_looking_leaves_nothing(self):
        terminal = self.open()
        terminal.keys("Down", "7")
        terminal.settle("[7 Patterns]")
        terminal.keys("C-c")
        terminal.finish()
        self.assertEqual(self.kept(), [])

    def test_a_damaged_file_gives_a_message_and_the_data(self):
        self.cut_short(signal.SIGTERM)
        self.kept()[0].write_text('{"format": "genetempo-analysis", ')
        terminal = self.explore("time-course.tsv")
        terminal.expect(OFFER)
        terminal.keys("y")
        terminal.expect("line 1", "q ≤ 0.05")
        terminal.quit()

    def test_it_says_when_nothing_can_be_kept(self):
        terminal = self.open(env={"XDG_STATE_HOME": self.folder / "time-course.tsv"})
        terminal.keys("Space")
        terminal.expect("Unsaved work is not being kept")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
