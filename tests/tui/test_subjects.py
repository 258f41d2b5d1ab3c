"""The Data view says what the replicates' labels were taken for, and a key says otherwise."""

import unittest

from support.subjects import visits, write_course
from support.terminal import TerminalTest
from support.truth import true_and_false


class Subjects(TerminalTest):
    def test_one_key_flips_it_for_every_view_and_one_undoes_it(self):
        words = (write_course(self, visits(), own=2), "--statistic", "linear")
        counts = [sum(true_and_false(self.rows("rank", *words, *flags)))
                  for flags in ([], ["--subjects", "separate"])]
        self.assertNotEqual(*counts)
        terminal = self.explore(*words, "--view", "data")
        terminal.expect("Replicates followed, as a label's samples are alike (p = 0.001) · f flips")
        terminal.keys("f")
        terminal.expect("Replicates separate, as asked")
        terminal.keys("!")
        terminal.expect("--subjects separate")
        terminal.keys("Escape", "1")
        terminal.expect(f"{counts[1]} genes")
        terminal.keys("u")
        terminal.expect(f"{counts[0]} genes")
        terminal.keys("5", "f", "f")
        terminal.expect("Replicates followed, as asked")

    def test_another_flips_the_pairing(self):
        terminal = self.explore(write_course(self, visits(labels=6), shared=2), "--view", "data")
        terminal.expect("Replicates paired across conditions", "P flips")
        terminal.keys("P")
        terminal.expect("Replicates not paired across conditions, as asked")
        terminal.keys("u")
        terminal.expect("Replicates paired across conditions")

    def test_without_labels_the_keys_say_what_is_lacking(self):
        samples = [(c, t, f"m{i}") for i, (c, t, _) in enumerate(visits())]
        terminal = self.explore(write_course(self, samples), "--view", "data")
        terminal.expect("Sample 1 of 32")
        terminal.keys("f")
        terminal.expect("No label links replicates over time")
        terminal.keys("P")
        terminal.expect("No label is left to pair")


if __name__ == "__main__":
    unittest.main()
