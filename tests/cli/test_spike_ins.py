"""Scaling by spike-ins, on simulated data in which most genes decay."""

import math
import random
import statistics
import unittest

from support.counts import poisson, sample_names
from support.program import ProgramTest
from support.truth import true_and_false

SPIKES = [f"ERCC-{number:05d}" for number in range(1, 21)]
USE = ("--spike-ins", "ERCC*")


def decay(rate=0.5, times=4, replicates=3):
    """Each library is sequenced to its own depth, however much RNA is left."""
    chance = random.Random(1)
    names = [f"de{n}" for n in range(300)] + [f"nc{n}" for n in range(100)] + SPIKES
    levels = [chance.lognormvariate(0, 0.7) for _ in names]
    columns = []
    for time in (time for time in range(times) for _ in range(replicates)):
        amounts = [level * chance.gammavariate(100, 0.01) * 2 ** (-rate * time * (name[:2] == "de"))
                   for name, level in zip(names, levels)]
        depth = chance.uniform(2e5, 3e5) / sum(amounts)
        columns.append([poisson(amount * depth, chance) for amount in amounts])
    return [["gene", *sample_names(times, replicates)], *map(list, zip(names, *columns))]


def logged(table):
    return [table[0], *([row[0], *(math.log2(count) for count in row[1:])] for row in table[1:])]


class SpikeIns(ProgramTest):
    def test_a_global_decay_is_seen_only_by_the_spike_ins(self):
        for table in (decay(), logged(decay())):
            path = self.write("t.tsv", table)
            plain = self.run_program("rank", path)
            self.assertRegex(plain.stderr, r"warning: 20 rows look like .* --spike-ins 'ERCC\*'")
            self.assertGreater(true_and_false(self.rows("rank", path))[1], 80)
            rows = self.rows("rank", path, *USE, "--strict")
            true, false = true_and_false(rows)
            self.assertEqual(len(rows), 400)
            self.assertGreater(true, 290)
            self.assertLessEqual(false, 0.05 * true)
            self.assert_close(statistics.median(float(row["change"]) for row in rows
                                                if row["gene"][:2] == "de"), -1.5, absolute=0.15)

    def test_the_warning_needs_spike_ins_that_move(self):
        def warns(table, *words):
            return "look like spike-ins" in self.run_program("rank", self.write("t.tsv", table),
                                                             *words).stderr

        self.assertFalse(warns(decay(rate=0)))
        self.assertFalse(warns(decay(), "--spike-ins", "none"))
        self.assertTrue(warns(decay(0.2, times=10, replicates=1)))
        self.assertFalse(warns(decay(0, times=10, replicates=1)))
        repair = decay()[:-12]
        for number, row in enumerate(repair[-8:]):
            row[0] = f"ERCC{number + 1}"
        self.assertFalse(warns(repair))

    def test_library_sizes_are_the_spike_ins_reads(self):
        table = decay()
        samples = self.json("info", self.write("t.tsv", table), *USE)["sample_table"]
        ratios = [row["library_size"] * row["spike_in_factor"]
                  / sum(cells[s + 1] for cells in table[-20:]) for s, row in enumerate(samples)]
        self.assert_close(max(ratios), min(ratios), relative=1e-8)
        self.assertNotIn("tmm", samples[0])

    def test_other_values_are_shifted_whatever_gaps_and_wild_rows_there_are(self):
        shifts = [0.3 * s - 0.75 for s in range(6)]
        rows = [[f"ref{n}", *(n + 5 + shift for shift in shifts)] for n in range(5)]
        rows[0][2], rows[4][1], rows[2][3] = "NA", "NA", 20
        path = self.write("t.tsv", [["gene", *sample_names(3, 2)], *rows,
                                    ["g", *(7 + shift for shift in shifts)]])
        [row] = self.rows("info", path, "--spike-ins", "REF*", "--table", "values")
        for name in sample_names(3, 2):
            self.assert_close(row[name], 7, absolute=0.01)

    def test_a_zero_stays_zero_under_log2p1(self):
        path = self.write("t.tsv", [["gene", *sample_names(2, 2)], ["ref", 50, 50, 200, 200],
                                    ["off", 0, 0, 0, 0], ["on", 3.5, 3.5, 14, 14]])
        rows = self.rows("info", path, "--spike-ins", "ref", "--transform", "log2p1",
                         "--table", "values")
        for row, expected in zip(rows, (0, 3)):
            for name in sample_names(2, 2):
                self.assert_close(row[name], expected, absolute=1e-9)

    def test_names_symbols_files_and_saved_analyses_agree(self):
        table = decay()
        expected = self.rows("rank", self.write("t.tsv", table), *USE)
        self.write("list.txt", "\n".join(SPIKES) + "\n")
        self.assertEqual(self.rows("rank", "t.tsv", "--spike-ins", "@list.txt"), expected)
        self.run_program("save", "t.tsv", "--spike-ins", "@list.txt", "-o", "a.gtempo")
        (self.folder / "list.txt").unlink()
        self.assertEqual(self.rows("rank", "a.gtempo"), expected)
        self.write("ids.tsv", [["gene", "symbol", *table[0][1:]],
                               *([f"id{n}", *row] for n, row in enumerate(table[1:]))])
        self.assertEqual([row["q_value"] for row in self.rows("rank", "ids.tsv", *USE)],
                         [row["q_value"] for row in expected])

    def test_the_genes_of_dna_repair_are_no_spike_ins(self):
        table = decay()
        table[1][0], table[2][0] = "ERCC1", "Ercc6l2"
        result = self.run_program("rank", self.write("t.tsv", table), *USE)
        self.assertIn("scaled by 20 spike-ins", result.stderr)
        self.assertIn("kept as genes: ERCC1", result.stderr)
        self.assertIn("\tErcc6l2\t", result.stdout)

    def test_nothing_speaks_of_tmm(self):
        path = self.write("t.tsv", decay())
        info = self.run_program("info", path, *USE, "--normalize", "none")
        self.run_program("report", path, *USE, "-o", "r.html")
        report = (self.folder / "r.html").read_text()
        self.assertIn("scaled by spike-ins", info.stdout)
        self.assertIn("scaled by the reads of 20 spike-ins", report)
        self.assertNotRegex(info.stdout + info.stderr + report, r"[ (]TMM\b")

    def test_bad_choices_are_named(self):
        table = decay()
        path = self.write("t.tsv", table)
        self.assert_refused(["rank", path, "--spike-ins", "SIRV*"], "no gene is named 'SIRV*'")
        self.assert_refused(["rank", path, "--spike-ins", "*"], "leaves no gene")
        self.assert_refused(["rank", path, *USE, "--normalize", "median"], "would undo", status=2)
        self.assert_refused(["rank", path, *USE, "--only", SPIKES[0]], "besides the spike-ins")
        for row in table[-20:]:
            row[2] = 0
        self.assert_refused(["rank", self.write("t.tsv", table), *USE], "'t0h_r2' has no reads")
        table[-1][2] = 12
        self.assertIn("only 12 reads in 't0h_r2'",
                      self.run_program("rank", self.write("t.tsv", table), *USE).stderr)


if __name__ == "__main__":
    unittest.main()
