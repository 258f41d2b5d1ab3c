"""Suspect samples, normalising and the PCA's colours, driven in a terminal."""

import re
import unittest

from support.samples import NAMES, simulated_counts, simulated_course
from support.terminal import TerminalTest


class SuspectSamples(TerminalTest):
    def called(self, *flags):
        genes = self.json("rank", "t.tsv", *flags)["genes"]
        return {gene["gene"] for gene in genes if gene["q_value"] <= 0.05}

    def test_one_key_excludes_them_and_one_undoes_it(self):
        path = self.write("t.tsv", simulated_course(noisy=["wt_0h_r2", "wt_2h_r1"]))
        before, after = self.called(), self.called("--exclude", "wt_0h_r2,wt_2h_r1")
        terminal = self.explore(path)
        terminal.expect("is an outlier")
        terminal.keys("5")
        terminal.expect(re.compile("^ !wt_0h_r2", re.M), "2 suspect samples (!)")
        terminal.keys("X")
        terminal.expect(f"from {len(before)} to {len(after)} ({len(before & after)} in both)",
                        re.compile("wt_0h_r2 .*excluded"), re.compile("wt_2h_r1 .*excluded"))
        terminal.keys("X")
        terminal.expect("No sample is suspect")
        terminal.keys("u")
        terminal.expect("2 suspect samples (!)")
        terminal.quit()

    def test_a_failed_library_shows_in_its_reads_and_correlations(self):
        cells = simulated_counts({"wt_0h_r2": 0.001})
        reads = sum(row[2] for row in cells[1:])
        terminal = self.explore(self.write("t.tsv", cells), "--view", "data")
        terminal.expect("failed library", re.compile("Rep +Reads"), "m shows correlations",
                        re.compile(rf"^ !wt_0h_r2 .* {reads} ", re.M),
                        re.compile(r"^  wt_0h_r3 .* \d{3}k ", re.M))
        terminal.keys("m")
        table = {row["sample"]: row["replicate_correlation"]
                 for row in self.rows("info", "t.tsv", "--table", "samples")}
        terminal.expect(*(re.compile(f"{name} .* {float(table[name]):.3f}")
                          for name in ("wt_0h_r1", "wt_0h_r2")),
                        re.compile(r"Closest: 0\.9\d\d, (wt|ko)_0h"), re.compile("samples +wt +ko"),
                        re.compile(r"0\.9\d+ Correlation"))
        terminal.keys("X")
        terminal.expect("1 excluded", re.compile("wt_0h_r2 .*×"))
        for size in ((1, 1), (20, 5), (73, 9), (50, 13), (200, 60)):
            terminal.resize(*size)
            terminal.keys("End")
        terminal.expect("Sample 24 of 24", re.compile(r"Closest: .*, ko_8h"))
        self.assertEqual(terminal.export("plot  sample-correlation", "map.gp").decode(),
                         self.run_program("plot", "sample-correlation", "t.tsv", "--exclude",
                                          "wt_0h_r2", "--format", "gp").stdout)
        terminal.keys("m")
        terminal.expect("PC1 (")
        terminal.quit()

    def test_correcting_a_typo_ends_its_warning(self):
        sheet = [[name, *name.split("_")] for name in NAMES]
        sheet[1][2] = "40h"
        self.write("t.samples.tsv", [["sample", "condition", "time", "replicate"], *sheet])
        terminal = self.explore(self.write("t.tsv", simulated_course()), "--view", "data")
        terminal.expect("has '40' for 'wt_0h_r2'")
        terminal.keys("j", "t")
        terminal.expect("One value, or a list")
        terminal.keys("C-u")
        terminal.enter("0")
        terminal.expect("none of its 24 samples looks wrong")
        terminal.expect_gone("warning")
        terminal.quit()

    def test_the_knobs_reach_the_title_the_legend_and_the_command(self):
        terminal = self.explore(self.write("t.tsv", simulated_course(shift=0.05)), "--view", "data")
        terminal.expect("differ in overall level")
        terminal.keys("Tab", "Right", "Right")
        terminal.resize(100, 30)
        terminal.expect("median-normalised")
        terminal.keys("Tab", "Right")
        terminal.expect(re.compile("0 h .*2 h"))
        terminal.keys("!")
        terminal.expect("--normalize median --control wt --colour-by time")


if __name__ == "__main__":
    unittest.main()
