"""Simulated proteins that vanish below the limit of detection."""

import statistics
import unittest

from support.counts import protein_table
from support.program import ProgramTest
from support.truth import true_and_false

AS_MISSING = ("--undetected", "missing")


class Undetected(ProgramTest):
    def assert_untouched(self, table):
        path = self.write("t.tsv", table)
        result = self.run_program("rank", path)
        self.assertNotIn("detect", result.stderr)
        self.assertEqual(result.stdout, self.run_program("rank", path, *AS_MISSING).stdout)

    def test_a_protein_that_vanishes_has_changed(self):
        table = protein_table(40)
        path = self.write("t.tsv", table)
        self.assertLess(true_and_false(self.rows("rank", path, *AS_MISSING))[0], 5)
        self.assertIn("--undetected auto chose low", self.run_program("rank", path).stderr)
        rows = self.rows("rank", path)
        self.assertGreaterEqual(true_and_false(rows)[0], 38)
        seen = [float(cell) for row in table[1:] for cell in row[1:] if cell != "NA"]
        limit = sorted(seen)[len(seen) // 100]
        first = {row[0]: statistics.fmean(float(cell) for cell in row[1:5] if cell != "NA")
                 for row in table[1:41]}
        for row in rows[:30]:
            self.assert_close(row["change"], limit - first[row["gene"]], absolute=0.1)
        changes = self.rows("changes", path, "--only", "de1")
        self.assertIn("de1", [row["gene"] for row in changes])

    def test_few_are_false_whatever_the_design(self):
        true = false = 0
        for seed, (times, replicates) in enumerate([(4, 4), (4, 3), (6, 2)] * 2):
            path = self.write("t.tsv", protein_table(30, times, replicates, seed=seed))
            found = true_and_false(self.rows("rank", path, "--statistic", "linear",
                                             "--undetected", "low"))
            true, false = true + found[0], false + found[1]
        self.assertGreater(true, 160)
        self.assertLess(false, 0.08 * true)

    def test_chance_absences_are_left_alone(self):
        for seed, replicates in enumerate((2, 3, 4)):
            self.assert_untouched(protein_table(0, replicates=replicates, seed=seed))

    def test_a_time_with_poorer_detection_is_no_change(self):
        self.assert_untouched(protein_table(0, limits=[22, 22, 22, 23.5]))

    def test_values_missing_at_random_stay_missing(self):
        self.assert_untouched(protein_table(0, replicates=2, limits=[0] * 4, at_random=0.3))

    def test_a_run_that_lacks_some_proteins_is_no_change(self):
        table = protein_table(0, limits=[0] * 4, at_random=0)
        for row in table[1::3]:
            if float(row[1]) < 24.5:
                row[-4:] = ["NA"] * 4
        self.assert_untouched(table)

    def test_a_named_statistic_keeps_its_values_and_warns(self):
        path = self.write("t.tsv", protein_table(40))
        for statistic in ("linear", "mb", "moderated-f"):
            words = ("rank", path, "--statistic", statistic)
            result, plain = self.run_program(*words), self.run_program(*words, *AS_MISSING)
            self.assertEqual(result.stdout, plain.stdout)
            self.assertRegex(result.stderr, "warning: .* use --undetected low")
            self.assertNotIn("detect", plain.stderr)
            self.assertGreater(true_and_false(self.rows(*words, "--undetected", "low"))[0], 35)

    def test_the_values_that_are_put_in_are_as_noisy_as_the_others(self):
        """With half of its values constant, a protein's plain F would be twice this."""
        table = protein_table(40, at_random=0)
        rows = self.rows("rank", self.write("t.tsv", table), "--statistic", "f",
                         "--undetected", "low")
        f, ratios = {row["gene"]: row for row in rows}, []
        for name, *cells in (row for row in table[1:41] if "NA" not in row[1:9]):
            groups = [[float(cell) for cell in cells[at:at + 4]] for at in (0, 4)]
            means = [statistics.fmean(group) for group in groups]
            means += [means[0] + float(f[name]["change"])] * 2
            noise = statistics.fmean(map(statistics.variance, groups))
            ratios.append(float(f[name]["score"]) / (4 * statistics.variance(means) / noise))
        self.assert_close(statistics.median(ratios), 1, absolute=0.25)

    def test_plots_and_the_report_say_which_values_were_not_measured(self):
        path = self.write("t.tsv", protein_table(40))
        for gene, is_marked in (("de1", True), ("nc500", False)):
            self.run_program("plot", "gene", path, "--gene", gene, "-o", "g.gp")
            label = "".join(f"\\{byte:03o}" for byte in b"not detected")
            script = (self.folder / "g.gp").read_text()
            self.assertEqual(label in script or "not detected" in script, is_marked)
        self.run_program("report", path, "-o", "r.html")
        self.assertIn("were put about the limit of detection", (self.folder / "r.html").read_text())

    def test_ct_values_vanish_upward(self):
        header, *rows = protein_table(20, genes=300)
        cells = [["Sample Name", "Target Name", "CT"]]
        cells += [[sample, row[0], "Undetermined" if cell == "NA" else f"{55 - float(cell):.3f}"]
                  for row in rows for sample, cell in zip(header[1:], row[1:])]
        found = self.rows("rank", self.write("ct.tsv", cells), "--top", 15)
        self.assertEqual(true_and_false(found), (15, 0))
        self.assertGreater(min(float(row["change"]) for row in found), 2)

    def test_threads_and_saving_change_nothing(self):
        path = self.write("t.tsv", protein_table(40))
        expected = self.run_program("rank", path, "--threads", 1).stdout
        self.assertEqual(self.run_program("rank", path, "--threads", 3).stdout, expected)
        self.run_program("save", path, "-o", "a.gtempo")
        self.assertEqual(self.run_program("rank", "a.gtempo").stdout, expected)


if __name__ == "__main__":
    unittest.main()
