"""The knobs for counts, spike-ins and undetected values, driven in a terminal."""

import unittest

from support.counts import count_table, protein_table
from support.terminal import TerminalTest
from support.truth import true_and_false


class Values(TerminalTest):
    def test_spike_ins_and_the_filter_are_knobs_of_the_data_view(self):
        table = count_table([200] * 12, genes=300)
        for number, row in enumerate(table[1:11]):
            row[0] = f"ERCC-{number:05d}"
            row[1:] = [(count + 100) * (1 + sample // 3) for sample, count in enumerate(row[1:])]
        path = self.write("t.tsv", table)
        terminal = self.explore(path)
        terminal.expect("10 rows look like spike-ins")
        terminal.keys("5")
        terminal.set("spike-ins", "ERCC*")
        terminal.expect(f"{len(self.rows('rank', path, '--spike-ins', 'ERCC*'))} genes")
        terminal.expect_gone("look like spike-ins")
        terminal.set("min-count", "1000000")
        terminal.expect("no gene has")
        terminal.set("min-count", "300")
        kept = self.rows("rank", path, "--spike-ins", "ERCC*", "--min-count", 300)
        terminal.expect(f"{len(kept)} genes")
        terminal.quit()

    def test_undetected_values_are_marked_and_can_be_left_missing(self):
        path = self.write("t.tsv", protein_table(40))
        terminal = self.explore(path)
        called = sum(true_and_false(self.rows("rank", path)))
        terminal.expect(f"{called} genes change", "not detected")
        terminal.pick("undetected", "missing")
        terminal.expect_gone("not detected")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
