"""Each condition's rhythm, the search for a period, and the plot of phases, on simulated data."""

import json
import math
import unittest

from support import figure
from support.program import ProgramTest
from support.rhythms import (amplitude_and_phase, fit_waves, samples_at, three_periods,
                             two_strains, wave, write_table)

RESPONSE = ("--curve", "rhythm", "--test", "response")
MODELS = {"same": [("wt", "ko")], "changed": [("wt",), ("ko",)], "lost": [("wt",)],
          "gained": [("ko",)]}


def rightly_named(rows):
    return sum(row["gene"].startswith(row["rhythm_change"]) for row in rows)


class TwoConditions(ProgramTest):
    def setUp(self):
        super().setUp()
        self.samples, self.path, self.values = two_strains(self)

    def test_amplitudes_and_phases_are_those_of_least_squares(self):
        for gene in self.json("rank", self.path, *RESPONSE)["genes"]:
            waves, _ = fit_waves(self.samples, self.values[gene["gene"]], 24, MODELS["changed"])
            for name, pair in (("wt", waves[:2]), ("ko", waves[2:])):
                for key, expected in zip(("amplitude", "phase"), amplitude_and_phase(*pair, 24)):
                    self.assert_close(gene["rhythms"][name][key], expected, absolute=1e-8)
                    self.assertEqual(gene[f"{key}_{name}"], gene["rhythms"][name][key])
            self.assert_close(gene["amplitude"], math.dist(waves[:2], waves[2:]), absolute=1e-8)

    def bic(self, gene, groups):
        count = sum(value is not None for value in self.values[gene])
        _, squares = fit_waves(self.samples, self.values[gene], 24, groups)
        return count * math.log(squares) + 2 * len(groups) * math.log(count)

    def test_the_kind_of_change_has_the_least_bic_and_is_mostly_the_true_one(self):
        rows = self.rows("rank", self.path, *RESPONSE)
        for row in rows:
            if not row["gene"].startswith("none"):
                best = min(MODELS, key=lambda kind: self.bic(row["gene"], MODELS[kind]))
                self.assertEqual(row["rhythm_change"], best, row["gene"])
        self.assertGreaterEqual(rightly_named(rows), 90)

    def test_a_rhythm_is_lost_from_the_control_wherever_that_stands(self):
        def kinds(*words):
            rows = self.rows("rank", self.path, *RESPONSE, *words)
            return {row["gene"]: row["rhythm_change"] for row in rows}

        plain, opposite = kinds(), {"lost": "gained", "gained": "lost"}
        self.assertEqual(kinds("--control", "wt"), plain)
        self.assertEqual(kinds("--control", "ko"),
                         {gene: opposite.get(kind, kind) for gene, kind in plain.items()})

    def test_the_old_columns_are_said_to_be_of_the_difference(self):
        result = self.run_program("rank", self.path, *RESPONSE)
        self.assertIn("those of the difference, wt − ko", result.stderr)
        self.assertIn("lost if only 'wt' has it", result.stderr)
        shared = self.run_program("rank", self.path, "--period", 24, "--test", "constant")
        self.assertIn("those of the average", shared.stderr)
        own = ["amplitude_wt", "phase_wt", "amplitude_ko", "phase_ko", "rhythm_change"]
        self.assertEqual(result.stdout.split("\n")[0].split("\t")[-5:], own)
        meanings = {row["column"]: row["meaning"]
                    for row in self.rows("rank", self.path, *RESPONSE, "--explain")}
        self.assertIn("difference", meanings["phase"])
        self.assertNotIn("NA", [meanings[key] for key in own])
        summary = self.rows("rank", self.path, *RESPONSE, "--table", "summary")[0]
        self.assertEqual([key for key in summary if key.startswith(("ampl", "phase", "rhy"))], own)

    def test_a_gene_that_one_condition_lacks_keeps_the_others_rhythm(self):
        genes = [f"g{i}" for i in range(30)]
        path, _ = write_table(self, self.samples, genes, lambda gene, sample: (
            None if gene == "g0" and sample.condition == "ko" else wave(sample.time, 24, 5)))
        row = next(row for row in self.rows("rank", path, *RESPONSE, "--undetected", "missing")
                   if row["gene"] == "g0")
        self.assert_close(row["phase_wt"], 5, absolute=1)
        self.assertEqual([row["amplitude_ko"], row["rhythm_change"]], ["NA", "NA"])

    def test_three_conditions_have_rhythms_but_no_kind_of_change(self):
        peaks = {"a": 2, "b": 9, "c": 20}
        path, _ = write_table(self, samples_at(range(0, 24, 4), 2, peaks), range(30),
                              lambda _, sample: wave(sample.time, 24, peaks[sample.condition]))
        gene = self.json("rank", path, *RESPONSE)["genes"][0]
        self.assertNotIn("rhythm_change", gene)
        for name, peak in peaks.items():
            self.assert_close(gene["rhythms"][name]["phase"], peak, absolute=1)

    def test_the_plot_of_phases_shows_the_tables_called_genes(self):
        called = [row for row in self.rows("rank", self.path, *RESPONSE)
                  if float(row["q_value"]) <= 0.05]
        self.run_program("plot", "phases", self.path, *RESPONSE, "-o", "phases.gp")
        script = (self.folder / "phases.gp").read_text()
        words = "\n".join(figure.texts(script))
        for name, flat in (("wt", "gained"), ("ko", "lost")):
            count = sum(row["rhythm_change"] not in (flat, "none") for row in called)
            self.assertIn(f"{name}: {count} with a rhythm", words)
        both = sorted((float(row["phase_wt"]), float(row["phase_ko"])) for row in called
                      if row["rhythm_change"] in ("same", "changed"))
        points, = [layer.rows for layer in figure.layers(script) if layer.kind == "points"]
        for drawn, listed in zip(sorted(points), both, strict=True):
            self.assertLess(math.dist(drawn, listed), 1e-3)

    def test_the_plot_of_phases_says_what_it_needs(self):
        words = ["plot", "phases", self.path, "-o", "phases.gp"]
        self.assert_refused(words, "--curve rhythm", status=2)
        words[2], _ = write_table(self, self.samples, range(30), lambda *_: 0)
        self.assert_refused([*words, *RESPONSE, "--max-q", 1e-4], "--max-q 1")
        self.run_program(*words, *RESPONSE, "--max-q", 1)


class PeriodSearch(ProgramTest):
    def test_each_gene_takes_the_period_of_least_squares(self):
        for replicates in (1, 2):
            samples, path, values = three_periods(self, replicates)
            genes = self.json("rank", path, "--period", "10-32")["genes"]
            tried = {gene["period"] for gene in genes}
            for gene in genes[:30]:
                def fit(period):
                    return fit_waves(samples, values[gene["gene"]], period, [("wt",)])

                self.assertLessEqual(gene["q_value"], 0.05)
                self.assert_close(gene["period"], gene["gene"][1:3], relative=0.08)
                self.assertEqual(gene["period"], min(tried, key=lambda period: fit(period)[1]))
                amplitude, phase = amplitude_and_phase(*fit(gene["period"])[0], gene["period"])
                self.assert_close(gene["amplitude"], amplitude, absolute=1e-8)
                self.assert_close(gene["phase"], phase, absolute=1e-8)
                self.assertEqual(gene["rhythms"]["all"]["phase"], gene["phase"])

    def test_p_holds_its_level_where_nothing_changes(self):
        for conditions, words in ((["wt"], []), (["wt", "ko"], ["--test", "response"])):
            path, _ = write_table(self, samples_at(range(0, 48, 4), 2, conditions), range(4000),
                                  lambda *_: 0)
            rows = self.rows("rank", path, "--period", "9-40", *words)
            p = [float(row["p_value"]) for row in rows]
            self.assert_close(sum(x <= 0.05 for x in p) / len(p), 0.05, absolute=0.012)

    def test_two_conditions_share_a_genes_period(self):
        _, path, _ = two_strains(self, range(0, 48, 4))
        rows = [row for row in self.rows("rank", path, "--period", "16-32", "--test", "response")
                if not row["gene"].startswith("none")]
        for row in rows:
            self.assert_close(row["period"], 24, absolute=2)
        self.assertGreaterEqual(rightly_named(rows), 72)

    def test_a_gene_has_the_fit_that_its_period_alone_gives(self):
        samples, path, _ = two_strains(self, range(0, 48, 4))
        sheet = self.write("sheet.tsv", [["sample", "condition", "time", "subject", "batch"]] + [
            [name, s.condition, s.time, f"{s.condition}{s.replicate}", "xyz"[place % 3]]
            for place, (name, s) in enumerate(zip(self.cells(path)[0][1:], samples))])
        words = ["rank", path, "--samples", sheet, "--subjects", "fixed", "--test", "response"]
        for row in self.rows(*words, "--period", "16-32", "--top", 4):
            alone = next(other for other in self.rows(*words, "--period", row["period"])
                         if other["gene"] == row["gene"])
            for key in ("amplitude", "phase_wt", "amplitude_ko", "change"):
                self.assert_close(row[key], alone[key], relative=1e-8)

    def test_the_range_is_recorded_and_saved(self):
        _, path, _ = three_periods(self)
        used = self.json("rank", path, "--period", "1e1–32")["parameters"]
        self.assertEqual(used["period"], "10-32")
        self.run_program("save", path, "--period", "10-32", "-o", "a.json")
        saved = json.loads((self.folder / "a.json").read_text())
        self.assertEqual(saved["settings"]["period"], "10-32")
        result = self.run_program("rank", "a.json")
        self.assertIn("period = 10-32", result.stderr)
        self.assertEqual(result.stdout,
                         self.run_program("rank", path, "--period", "10-32", "--threads", 1).stdout)

    def test_a_genes_curve_has_its_own_period(self):
        _, path, _ = three_periods(self)
        for row in self.rows("rank", path, "--period", "10-32", "--top", 3):
            self.run_program("plot", "gene", path, "--period", "10-32", "--gene", row["gene"],
                             "-o", f"{row['gene']}.gp")
            curve = max((layer.rows for layer in figure.layers(
                (self.folder / f"{row['gene']}.gp").read_text()) if layer.kind == "lines"), key=len)
            levels = [value - float(row["amplitude"])
                      * wave(time, float(row["period"]), float(row["phase"]))
                      for time, value in curve]
            self.assertLess(max(levels) - min(levels), 1e-3)

    def test_the_plot_of_phases_also_counts_the_periods(self):
        _, path, _ = three_periods(self)
        self.run_program("plot", "phases", path, "--period", "10-32", "-o", "phases.gp")
        words = "\n".join(figure.texts((self.folder / "phases.gp").read_text()))
        self.assertIn("share of the gene's period", words)
        self.assertIn("Period (h)", words)

    def test_a_search_that_cannot_be_done_has_a_remedy_that_works(self):
        _, path, _ = three_periods(self)
        for typed in ("32-10", "10-10", "0-10", "10-", "10-x", "1-2-3", "10-inf"):
            self.assert_refused(["rank", path, "--period", typed], "smaller first", status=2)
        self.assert_refused(["rank", path, "--period", "2-30"], "--period 4-30")
        self.run_program("rank", path, "--period", "4-30")
        self.assert_refused(["rank", path, "--period", "2-3"], "cannot show", "--curve means")
        self.run_program("rank", path, "--period", "2-3", "--curve", "means")
        few = ["rank", path, "--times", "0,6,12,18", "--period"]
        self.assert_refused([*few, "20-24"], "at least 5 times", "give one --period")
        self.run_program(*few, 24)
        for words in (["--beyond", 1], ["--contrast", "1,-1" + ",0" * 22]):
            self.assert_refused(["rank", path, "--period", "10-32", *words], "one --period",
                                status=2)
            self.run_program("rank", path, "--period", 20, *words)


class LongPeriod(ProgramTest):
    def test_it_is_fitted_with_a_warning_but_never_assumed(self):
        path, _ = write_table(self, samples_at((0, 4, 8, 12), 3), range(40),
                              lambda _, sample: wave(sample.time, 24, 7), noise=0.05)
        self.assert_refused(["rank", path, "--curve", "rhythm"], "cover only 16 h", "--period")
        self.assertRegex(self.run_program("rank", path, "--period", 24).stderr,
                         "warning: the times cover only 16 h")
        for row in self.rows("rank", path, "--period", 24):
            self.assert_close(row["phase"], 7, absolute=0.3)


if __name__ == "__main__":
    unittest.main()
