"""Suspect samples, normalising and the PCA's colours, driven in a terminal."""

import re
import unittest

from support.samples import simulated_course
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

    def test_the_knobs_reach_the_title_the_legend_and_the_command(self):
        terminal = self.explore(self.write("t.tsv", simulated_course(shift=0.05)), "--view", "data")
        terminal.expect("differ in overall level")
        terminal.keys("Tab", "Right", "Right")
        terminal.resize(100, 30)
        terminal.expect("median-normalised")
        terminal.keys("Tab", "Right")
        terminal.expect(re.compile("0 h .*2 h"))
        terminal.keys("!")
        terminal.expect("--normalize median --colour-by time")


if __name__ == "__main__":
    unittest.main()
