"""The first sample: every knob matters on it, and no view warns."""

import filecmp
import re
import statistics
import unittest

from support.program import SAMPLES, ProgramTest, read_table
from support.terminal import TerminalTest

TRIAL = SAMPLES / "trial.tsv"


def changed_genes(table):
    truth = read_table(table.with_suffix(".truth.tsv").read_text())
    return {row["gene"] for row in truth if row["changed"] == "1"}


def called(rows):
    return {row["gene"] for row in rows if float(row["q_value"]) <= 0.05}


def moved(rows, other_rows):
    return sum(a["gene"] != b["gene"] for a, b in zip(rows[:20], other_rows))


class Batch(ProgramTest):
    def table(self, command, *words):
        return self.rows(command, TRIAL, "--strict", *words)

    def test_the_files_are_what_simulate_writes(self):
        self.simulate("trial", name="trial.tsv")
        for ending in ("tsv", "samples.tsv", "truth.tsv", "sets.gmt"):
            name = f"trial.{ending}"
            self.assertTrue(filecmp.cmp(self.folder / name, SAMPLES / name, shallow=False), name)

    def test_has_twelve_subjects_and_plausible_values(self):
        sheet = read_table((SAMPLES / "trial.samples.tsv").read_text())
        self.assertEqual(len({row["subject"] for row in sheet}), 12)
        values = [float(cell) for row in self.cells(TRIAL)[1:] for cell in row[2:]]
        self.assertGreater(sum(4 <= value <= 14 for value in values), 0.995 * len(values))

    def test_the_scaled_mb_finds_the_changed_genes_and_the_true_nu(self):
        result = self.json("rank", TRIAL, "--strict")
        self.assertEqual(result["parameters"]["statistic"], "mb-scaled")
        self.assert_close(result["parameters"]["nu_scaled"], 18, relative=0.05)
        found, changed = called(result["genes"]), changed_genes(TRIAL)
        self.assertGreater(len(found & changed), 250)
        self.assertLess(len(found - changed), 0.05 * len(found))

    def test_the_false_discovery_rate_holds_over_seeds(self):
        shares = []
        for seed in range(2, 14):
            table = self.simulate("trial", "--genes", 1000, "--seed", seed)
            found = called(self.rows("rank", table))
            shares.append(len(found - changed_genes(table)) / len(found))
        self.assertLess(statistics.mean(shares), 0.05)

    def test_nu_reorders_the_top(self):
        own = self.table("rank")
        for nu in (12, 25):
            turned = self.table("rank", "--statistic", "mb-scaled", "--nu", nu)
            self.assertGreaterEqual(moved(own, turned), 8)

    def test_the_wald_score_calls_genes_and_lambda_reorders_them(self):
        rows = self.table("rank", "--statistic", "wald")
        self.assertGreater(len({row["q_value"] for row in rows[:200]}), 20)
        for found in (called(rows), *({row["gene"] for row in rows if row[column] == "1"}
                                      for column in ("sam_called", "mmm_called"))):
            self.assertGreater(len(found & changed_genes(TRIAL)), 200)
            self.assertLess(len(found - changed_genes(TRIAL)), 0.1 * len(found))
        for ridge in (0.05, 0.08):
            turned = self.table("rank", "--statistic", "wald", "--lambda", ridge)
            self.assertGreaterEqual(moved(rows, turned), 8)

    def test_false_discoveries_are_firm_and_follow_delta_and_c(self):
        result = self.json("false-discoveries", TRIAL, "--strict")
        self.assertEqual(result["firmness"], "firm")
        self.assertGreater(result["tail_count"], 80)
        false = len({row["gene"] for row in result["genes"]} - changed_genes(TRIAL))
        adjusted = next(row for row in result["estimators"] if row["estimator"] == "adjusted")
        self.assertTrue(adjusted["low_75"] <= false <= adjusted["high_75"])
        for flag in ("--delta=-2.6", "--delta=-2.4", "--center=0.9", "--center=1.1"):
            turned = self.json("false-discoveries", TRIAL, "--strict", flag)
            self.assertNotEqual(round(turned["estimates"]["adjusted"], 1),
                                round(result["estimates"]["adjusted"], 1), flag)

    def test_sigma_bends_and_follows_its_knots(self):
        def curve(*words):
            rows = self.table("variance", "--gene-level", "mean", "--degree", 4, *words)
            return [float(row["sd_normal"]) for row in rows if row["condition"] == "drug"]
        own = curve()
        self.assertEqual(own, curve("--knots", "0.25,0.5,0.75"))
        self.assertTrue(0 < own.index(max(own)) < own.index(min(own)) < len(own) - 1)
        self.assertGreater(max(own), 1.5 * min(own))
        for knots in ("0.13,0.25,0.5,0.75", "0.1,0.5,0.75", "0.5,0.75"):
            self.assertGreater(max(abs(a / b - 1) for a, b in zip(curve("--knots", knots), own)),
                               0.01, knots)

    def test_patterns_are_clear_and_only_the_shaped_sets_are_enriched(self):
        rows = self.table("patterns")
        self.assertEqual(len({row["group"] for row in rows}), 6)
        self.assertLess(sum(row["poor_fit"] == "yes" for row in rows), 0.05 * len(rows))
        enriched = {row["description"] for row in self.rows("enrich", TRIAL, "--background", "all")
                    if row["list"] == "all" and float(row["q_value"]) <= 0.05}
        self.assertGreaterEqual(len(enriched), 6)
        self.assertFalse([name for name in enriched if "random" in name])
        enriched = {row["description"] for row in self.table("enrich", "--table", "enriched")}
        self.assertEqual(len(enriched), 8)
        self.assertFalse([name for name in enriched if "random" in name])


class Explorer(TerminalTest):
    def setUp(self):
        super().setUp()
        self.terminal = self.explore(TRIAL, size=(160, 50))
        self.terminal.expect("mb-scaled")

    def press(self, key):
        """The finding, from a screen that has no warning."""
        self.terminal.keys(key)
        screen = self.terminal.screen()
        self.assertNotRegex(screen, re.compile(r"^ ! |\d warning", re.M))
        return screen.split("\n")[2]

    def turn(self, view, knob):
        """The findings at three steps down, and then six up."""
        self.press(view)
        self.terminal.focus(knob)
        return [self.press(key) for key in ["Left"] * 3 + ["Right"] * 6]

    def test_no_view_warns(self):
        self.assertEqual(len({self.press(view) for view in "1234567"}), 7)

    def test_the_knobs_change_the_finding_without_a_warning(self):
        for view, knob in (("1", "ν"), ("1", "η"), ("2", "λ_w"), ("3", "δ"), ("3", "c")):
            with self.subTest(knob):
                self.assertGreaterEqual(len(set(self.turn(view, knob))), 3)

    def test_a_knot_can_be_moved_without_a_warning(self):
        self.turn("4", "knots")
        self.terminal.expect("0.28,0.5,0.75")

    def test_knots_can_be_added_and_deleted_without_a_warning(self):
        for key in "4cccxxxxxx":
            self.press(key)
        self.terminal.expect("knots none")


if __name__ == "__main__":
    unittest.main()
