"""The gene's pane, and the page of Enter."""

import re

from support.program import HOSTILE_NAMES, SAMPLES, read_table
from support.rest import wait_until
from support.subjects import visits, write_course
from support.terminal import TerminalTest

COUNTS = SAMPLES / "rna-seq.tsv"


class GenePageTest(TerminalTest):
    def open_page(self, *words):
        terminal = self.explore(*words)
        terminal.tmux("set", "-g", "set-clipboard", "on")
        terminal.expect("rank 1")
        terminal.keys("Enter")
        terminal.expect("· 1 of ", "Enter next", "C copy list", "Esc close")
        return terminal

    def assert_copies(self, terminal, key, expected):
        """tmux plays the terminal, and keeps what it is sent as a buffer."""
        terminal.keys(key)
        terminal.expect("if your terminal allows it")
        wait_until(lambda: (terminal.tmux("list-buffers") and
                            terminal.tmux("show-buffer") == expected),
                   lambda: terminal.tmux("list-buffers"))

    def test_steps_through_the_list_and_leaves_the_gene_selected(self):
        top = self.rows("rank", COUNTS, "--top", 3)
        terminal = self.open_page(COUNTS, "--top", 3)
        terminal.keys("p")
        terminal.expect("This is the first gene")
        for key, place in [("Enter", 2), ("n", 3), ("n", 3), ("p", 2)]:
            terminal.keys(key)
            terminal.expect(f"({top[place - 1]['gene']}) · {place} of 3", f"{place} of 2716")
        terminal.keys("Escape")
        terminal.expect(f"{top[1]['symbol']} · rank 2")

    def test_shows_the_counts_of_the_file(self):
        counts = {row["simulated_gene"]: row for row in read_table(COUNTS.read_text())}
        terminal = self.open_page(COUNTS)
        terminal.keys("r")
        for row in self.rows("rank", COUNTS, "--top", 2):
            cells = (counts[row["gene"]][f"wt_t15_r{i}"] for i in (1, 2, 3))
            terminal.expect("wt: raw counts", re.compile("15 min +" + " +".join(cells) + " "))
            terminal.keys("Enter")

    def test_untransformed_values_are_shown_once(self):
        terminal = self.open_page(write_course(self, visits()))
        terminal.keys("r")
        terminal.expect("the file's own")

    def test_copies_the_gene_the_list_and_the_marks(self):
        top = self.rows("rank", COUNTS, "--top", 3)
        terminal = self.open_page(COUNTS, "--top", 3)
        self.assert_copies(terminal, "c", top[0]["symbol"])
        self.assert_copies(terminal, "c", top[0]["gene"])
        self.assert_copies(terminal, "C", "".join(row["symbol"] + "\n" for row in top))
        self.assert_copies(terminal, "C", "".join(row["gene"] + "\n" for row in top))
        terminal.keys("n", "m")
        terminal.expect("· marked")
        self.assert_copies(terminal, "C", top[1]["symbol"] + "\n")

    def test_copied_names_stay_text(self):
        table = self.with_names(write_course(self, visits()), HOSTILE_NAMES)
        terminal = self.open_page(table)
        terminal.keys("C")
        wait_until(lambda: terminal.tmux("list-buffers"), terminal.screen)
        names = terminal.tmux("show-buffer").splitlines()
        self.assertEqual(len(names), 300)
        self.assertLessEqual({"'=1+1", "遺伝子β"}, set(names))
        self.assertNotIn("\x1b", "".join(names))

    def test_too_long_a_list_is_not_cut(self):
        names = [f"{'long' * 70}{i}" for i in range(300)]
        terminal = self.explore(self.with_names(write_course(self, visits()), names))
        terminal.tmux("set", "-g", "set-clipboard", "on")
        terminal.expect("longlong")
        terminal.keys("Enter", "C")
        terminal.expect("300 names are too many")
        self.assertEqual(terminal.tmux("list-buffers"), "")

    def test_pane_has_the_band_the_subjects_and_the_truth(self):
        self.simulate("trial", "--genes", 200)
        terminal = self.explore("sim.tsv", "--truth", "sim.truth.tsv")
        terminal.expect("· rank 1", "│ 95%", "─·○ truth")
        terminal = self.explore("sim.tsv", "--statistic", "mb", "--subjects", "separate")
        self.assertNotIn("truth  ", terminal.expect("⡐ 95%", "•"))

    def test_turning_nu_redraws_the_band_in_the_pane(self):
        self.simulate("trial", "--genes", 200)
        terminal = self.explore("sim.tsv", "--only", "sim006", size=(120, 40))
        pictures = []
        for nu, share in [("0", 0), ("inf", 100)]:
            terminal.set("ν", nu)
            rows = terminal.expect(f" {share}% moderated", "95%").split("\n")
            left = next(row.index("95%") for row in rows if "95%" in row)
            pictures.append([re.sub("[^⠁-⣿]", " ", row[:left]) for row in rows])
        self.assertNotEqual(*pictures)

    def test_exported_plot_is_the_commands_at_the_knobs_value(self):
        self.simulate("trial", "--genes", 200)
        terminal = self.explore("sim.tsv")
        terminal.expect("· rank 1")
        terminal.set("ν", "3")
        command = self.run_program("plot", "gene", "sim.tsv", "--statistic", "mb-scaled", "--nu", 3,
                                   "--gene", self.rows("rank", "sim.tsv")[0]["gene"], "--format=gp")
        terminal.keys("/")
        terminal.enter(self.rows("rank", "sim.tsv")[0]["gene"])
        self.assertEqual(terminal.export("plot  gene", "a.gp").decode(), command.stdout)
