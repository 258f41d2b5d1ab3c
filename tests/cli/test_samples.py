"""Warnings about samples, normalising, and the PCA's colours, on simulated tables."""

import random
import re
import shlex
import statistics
import unittest

from support.program import ProgramTest
from support.samples import NAMES, simulated_counts, simulated_course, with_column


def interpolate(values, share):
    place = share * (len(values) - 1)
    low = int(place)
    high = min(low + 1, len(values) - 1)
    return values[low] + (place - low) * (values[high] - values[low])


def quantile_normalised(columns):
    """As limma's normalizeQuantiles does it, with None for a missing value."""
    genes = len(columns[0])
    present = [sorted(x for x in column if x is not None) for column in columns]
    target = [statistics.mean(interpolate(values, g / (genes - 1)) for values in present)
              for g in range(genes)]

    def mapped(x, values):
        rank = values.index(x) + (values.count(x) - 1) / 2
        return interpolate(target, rank / (len(values) - 1))

    return [[None if x is None else mapped(x, values) for x in column]
            for column, values in zip(columns, present)]


class Checks(ProgramTest):
    def info(self, cells, *flags):
        return self.json("info", self.write("t.tsv", cells), *flags)

    def remedy(self, info):
        return shlex.split(re.search("--exclude .*", " ".join(info["warnings"]))[0])

    def assert_only_suspect(self, cells, name, *phrases):
        """One warning names it, and its remedy leaves none."""
        info = self.info(cells)
        self.assertEqual((info["suspect_samples"], len(info["warnings"])), ([name], 1),
                         info["warnings"])
        for phrase in phrases:
            self.assertIn(phrase, info["warnings"][0])
        self.assertEqual(self.json("info", "t.tsv", *self.remedy(info))["warnings"], [])


class Failures(Checks):
    def test_a_library_with_few_reads(self):
        for depth in (0.0005, 0.005, 0.03):
            cells = simulated_counts({"ko_2h_r2": depth})
            totals = dict(zip(NAMES, map(sum, list(zip(*cells[1:]))[1:])))
            self.assert_only_suspect(
                cells, "ko_2h_r2", "failed library", f"has {totals['ko_2h_r2']} reads",
                f"the usual {statistics.median(totals.values()):.0f}", "use --exclude ko_2h_r2")

    def test_depth_that_follows_the_design_is_no_failure(self):
        shallow = {name: 0.03 for name in NAMES if "_0h" in name}
        for depths in (shallow, {"ko_2h_r2": 0.2}):
            self.assertEqual(self.info(simulated_counts(depths))["suspect_samples"], [])

    def test_a_whole_group_can_fail(self):
        group = [name for name in NAMES if name.startswith("ko_2h")]
        info = self.info(simulated_counts(dict.fromkeys(group, 0.001)))
        self.assertEqual(info["suspect_samples"], group)

    def test_a_library_with_ample_reads_is_sound_beside_deeper_ones(self):
        depths = {name: 30 for name in NAMES if name != "ko_2h_r2"}
        self.assertEqual(self.info(simulated_counts(depths))["suspect_samples"], [])

    def test_intensities_that_are_noise_or_mostly_missing(self):
        draw = random.Random(4)
        for value, words in ((lambda row: draw.gauss(4, 0.3), "correlation"),
                             (lambda row: 0, "correlation with the median sample is 0.00"),
                             (lambda row: row["ko_2h_r2"] if row["gene"].endswith("0") else "NA",
                              "values for 40 genes, against the usual 400")):
            self.assert_only_suspect(with_column(simulated_course(), "ko_2h_r2", value),
                                     "ko_2h_r2", "failed", words)

    def failed_among(self, replicates, level_sd, responders, response, noise_only):
        """Twelve times. The sample `noise_only` has neither the genes' levels nor a response."""
        draw = random.Random(5)
        times = {f"wt_{time}h_r{r + 1}": time for time in range(12) for r in range(replicates)}
        rows = [["gene", *times]]
        for gene in range(400):
            level = draw.gauss(0, level_sd)
            rows.append([f"g{gene}", *(
                (name != noise_only) * (level + (gene < responders) * response(time))
                + draw.gauss(0, 0.2) for name, time in times.items())])
        return re.findall(r"'(\w+)' seems to have failed", " ".join(self.info(rows)["warnings"]))

    def test_in_ratios_the_time_before_a_response_is_no_failure(self):
        for course in ((20, lambda time: time / 2), (160, lambda time: time / 2),
                       (40, lambda time: 4 * (time > 0))):
            for replicates in (1, 3):
                self.assertEqual(self.failed_among(replicates, 0, *course, None), [])
            self.assertEqual(self.failed_among(1, 1.5, *course, "wt_0h_r1"), ["wt_0h_r1"])
            self.assertEqual(self.failed_among(3, 0, *course, "wt_8h_r2"), ["wt_8h_r2"])


class Copies(Checks):
    def test_a_copy_of_a_replicate_blames_no_third(self):
        for cells, change in ((simulated_course(), lambda x: x),
                              (simulated_course(), lambda x: x + 1.5),
                              (simulated_course(), lambda x: round(x, 1)),
                              (simulated_counts(), lambda x: x),
                              (simulated_counts(), lambda x: round(0.37 * x))):
            copied = with_column(cells, "ko_2h_r2", lambda row: change(row["ko_2h_r1"]))
            self.assert_only_suspect(copied, "ko_2h_r2", "a copy of 'ko_2h_r1', or the reverse")

    def test_of_a_copy_into_another_group_the_original_is_kept(self):
        for copy, original in (("wt_2h_r1", "ko_8h_r3"), ("ko_8h_r3", "wt_2h_r1")):
            copied = with_column(simulated_course(), copy, lambda row: row[original])
            self.assert_only_suspect(copied, copy,
                                     f"a copy of '{original}': they have the same values,")

    def test_ratios_to_the_first_time_are_no_copies(self):
        header, *rows = simulated_course()
        ratios = [[gene, *(x - values[s // 12 * 12 + s % 3] for s, x in enumerate(values))]
                  for gene, *values in rows]
        self.assertNotIn("copy", " ".join(self.info([header, *ratios])["warnings"]))


class ExtremeValues(Checks):
    def spiked(self, genes):
        cells = simulated_counts()
        for gene in range(genes):
            cells[1 + gene][1 + gene % 24] *= 1000 if gene == 0 else 40
        return cells

    def test_many_bring_a_warning_that_counts_and_names_them(self):
        info = self.info(self.spiked(24))
        self.assertEqual(len(info["warnings"]), 1)
        self.assertRegex(info["warnings"][0], r"^24 of 400 genes have one value far from its "
                                              r"replicates \(such as g0 \+(9|10)\.\d in 'wt_0h_r1'")

    def test_a_few_are_only_told(self):
        self.assertEqual(self.info(self.spiked(2))["warnings"], [])
        self.assertIn("2 of 400 genes have one value", self.run_program("rank", "t.tsv").stderr)

    def test_of_two_replicates_the_one_unlike_all_other_samples_is_named(self):
        for name in ("wt_2h_r1", "wt_2h_r2"):
            self.write("t.tsv", with_column(simulated_course(), name,
                                            lambda row: row[name] + 6 * (row["gene"] == "g1")))
            said = self.run_program("rank", "t.tsv", "--exclude", "*_r3").stderr
            self.assertRegex(said, rf"\(g1 \+\d\.\d in '{name}'\)")

    def test_clean_data_and_large_true_changes_have_none(self):
        cells = simulated_course()
        cells[2][4:7] = [x + 8 for x in cells[2][4:7]]
        self.assertNotIn("one value", self.run_program("rank", self.write("t.tsv", cells)).stderr)


class Suspects(Checks):
    def test_clean_data_raise_no_alarm(self):
        info = self.info(simulated_course())
        self.assertEqual((info["suspect_samples"], info["warnings"]), ([], []))

    def test_every_command_names_an_outlier_and_keeps_it(self):
        self.assertEqual(self.info(simulated_course(noisy=["ko_2h_r2"]))["samples_included"], 24)
        for words in (["info"], ["rank"], ["rank", "--statistic", "wald"], ["variance"],
                      ["patterns"], ["compare"], ["false-discoveries", "--times", "2"],
                      ["plot", "pca", "-o", "pca.gp"]):
            said = self.run_program(*words, "t.tsv").stderr
            warnings = re.findall("warning: .* --exclude ko_2h_r2$", said, re.M)
            self.assertEqual(len(warnings), 1, words)

    def test_the_remedy_takes_all_lanes_of_the_suspect_and_no_others(self):
        header, *rows = simulated_course(noisy=["ko_2h_r2"])
        for lanes in (["L001", "L002"], ["L001", "L002", "L003"]):
            cells = [[header[0], *(f"{name}_{lane}" for name in header[1:] for lane in lanes)]]
            cells += [[gene, *(x for x in values for _ in lanes)] for gene, *values in rows]
            remedy = self.remedy(self.info(cells))
            self.assertEqual(remedy[1].split(","), [f"ko_2h_r2_{lane}" for lane in lanes])
            after = self.json("info", "t.tsv", *remedy)
            self.assertEqual((after["samples_included"], after["warnings"]), (23, []))

    def test_both_of_a_swap_are_named(self):
        info = self.info(simulated_course(swapped=[("wt_0h_r1", "wt_8h_r3")]))
        self.assertEqual(sorted(info["suspect_samples"]), ["wt_0h_r1", "wt_8h_r3"])
        self.assertIn("'wt_8h_r3' and 'wt_0h_r1' seem swapped", info["warnings"][0])
        self.assertEqual(self.json("info", "t.tsv", *self.remedy(info))["warnings"], [])

    def test_two_swapped_series_are_named_where_they_differ(self):
        pairs = [(f"wt_{time}h_r1", f"ko_{time}h_r2") for time in (0, 2, 4, 8)]
        info = self.info(simulated_course(swapped=pairs))
        self.assertEqual(set(info["suspect_samples"]), {name for two in pairs[1:] for name in two})

    def test_a_mislabelled_sample_is_told_where_it_fits(self):
        cells = simulated_course()
        cells[0][cells[0].index("ko_8h_r3")] = "wt_2h_r4"
        info = self.info(cells)
        self.assertEqual(info["suspect_samples"], ["wt_2h_r4"])
        self.assertIn("it fits ko at 8 h", info["warnings"][0])

    def test_the_flag_keeps_earlier_exclusions_and_odd_names(self):
        cells = simulated_course(noisy=["ko_2h_r2"])
        odd = {"ko_2h_r2": "it's a*, $x", "ko_4h_r1": "it's a b, $x"}
        self.write("t.samples.tsv", [["sample", "condition", "time", "replicate"],
                                     *([odd.get(name, name), *name.split("_")] for name in NAMES)])
        cells[0] = [odd.get(name, name) for name in cells[0]]
        flag = self.remedy(self.info(cells, "--exclude", "wt_0h_r1"))
        table = self.json("info", "t.tsv", *flag)["sample_table"]
        self.assertEqual([row["sample"] for row in table if row["exclude"] == "yes"],
                         ["wt_0h_r1", odd["ko_2h_r2"]])


class Correlations(ProgramTest):
    def setUp(self):
        super().setUp()
        draw = random.Random(5)
        cells = with_column(simulated_course(noisy=["ko_2h_r2"]), "wt_4h_r1",
                            lambda row: "NA" if draw.random() < 0.1 else row["wt_4h_r1"])
        order = [0, *draw.sample(range(1, 25), 24)]
        self.write("t.tsv", [[row[i] for i in order] for row in cells])
        self.columns = dict(zip(NAMES, list(zip(*cells[1:]))[1:]))

    def pearson(self, first, second):
        pairs = [pair for pair in zip(first, second) if "NA" not in pair]
        return statistics.correlation(*zip(*pairs))

    def test_each_sample_with_the_mean_of_its_sound_replicates(self):
        rows = self.rows("info", "t.tsv", "--table", "samples")
        self.assertEqual(len(rows), 24)
        for row in rows:
            name = row["sample"]
            others = [self.columns[other] for other in NAMES
                      if other[:-1] == name[:-1] and other not in (name, "ko_2h_r2")]
            means = [statistics.mean(x for x in values if x != "NA") for values in zip(*others)]
            self.assert_close(float(row["replicate_correlation"]),
                              self.pearson(self.columns[name], means), absolute=1e-8)

    def test_the_map_has_every_pair_by_condition_and_time(self):
        self.run_program("plot", "sample-correlation", "t.tsv", "-o", "map.gp")
        script = re.sub(r"\\(\d{3})", lambda code: chr(int(code[1], 8)),
                        (self.folder / "map.gp").read_text())
        names = re.findall(r'"(\w+_r\d)"', re.search("set xtics.*_r1.*", script)[0])
        for begin in (0, 12):
            self.assertEqual([name[2:5] for name in names[begin:begin + 12]],
                             [name[2:5] for name in NAMES[:12]])
            self.assertEqual(len({name[:2] for name in names[begin:begin + 12]}), 1)
        tiles = re.findall(r"^(\d+) (\d+) \d+ (\S+)$", script, re.M)
        self.assertEqual(len(tiles), 24 * 24)
        for column, row, value in tiles:
            self.assert_close(float(value), self.pearson(self.columns[names[int(row)]],
                                                         self.columns[names[int(column)]]),
                              absolute=1e-6)


class Normalising(ProgramTest):
    def setUp(self):
        super().setUp()
        self.table = simulated_course(shift=0.05)
        draw = random.Random(2)
        for row in self.table[1:]:  # with ties and missing cells
            row[1:] = ["NA" if draw.random() < 0.05 else round(x, 1) for x in row[1:]]
        self.write("t.tsv", self.table)
        self.columns = [[None if x == "NA" else x for x in column]
                        for column in list(zip(*self.table[1:]))[1:]]

    def assert_values(self, method, columns):
        rows = self.json("info", "t.tsv", "--table", "values", "--normalize", method)
        for name, column in zip(NAMES, columns):
            for row, expected in zip(rows, column, strict=True):
                if expected is None:
                    self.assertIsNone(row[name])
                else:
                    self.assert_close(row[name], expected, absolute=1e-10)

    def test_auto_only_warns_and_a_choice_ends_the_warning(self):
        self.assert_values("auto", self.columns)
        self.assertRegex(self.run_program("rank", "t.tsv").stderr, "warning: .*--normalize median")
        for method in ("none", "median", "quantile"):
            self.assertEqual(self.json("info", "t.tsv", "--normalize", method)["warnings"], [])

    def test_median(self):
        medians = [statistics.median(x for x in column if x is not None) for column in self.columns]
        self.assert_values("median", [
            [None if x is None else x - median + statistics.mean(medians) for x in column]
            for column, median in zip(self.columns, medians)])

    def test_quantile(self):
        self.assert_values("quantile", quantile_normalised(self.columns))

    def test_it_is_said_saved_and_reported(self):
        said = self.run_program("save", "t.tsv", "--normalize", "quantile", "-o", "t.json").stderr
        said += self.run_program("info", "t.json").stderr
        self.assertIn("normalised by giving each the same quantiles", said)
        self.run_program("report", "t.json", "--draws", "20", "-o", "t.html")
        self.assertIn("The samples were then normalised", (self.folder / "t.html").read_text())


class Colours(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("t.tsv", simulated_course())
        self.write("t.samples.tsv", [
            ["sample", "condition", "time", "replicate", "Operator", "rin", "cage"],
            *([name, *name.split("_"), ["Ann", "Bo", ""][s % 3], 24 - s, f"c{s // 3}"]
              for s, name in enumerate(NAMES))])

    def legend(self, by):
        self.run_program("plot", "pca", "t.tsv", "--colour-by", by, "-o", f"{by}.gp")
        script = re.sub(r"\\(\d{3})", lambda code: chr(int(code[1], 8)),
                        (self.folder / f"{by}.gp").read_text())
        return re.findall(r'front point .*\nset label "([^"]+)"', script)

    def test_each_group_is_in_the_legend(self):
        self.assertEqual(self.legend("condition"), ["wt", "ko"])
        self.assertEqual(self.legend("time"), ["0 h", "2 h", "4 h", "8 h"])
        self.assertEqual(self.legend("replicate"), ["r1", "r2", "r3"])
        self.assertEqual(self.legend("operator"), ["Ann", "Bo", "(none)"])
        self.assertEqual(self.legend("rin"), [f"{low} to {low + 3}" for low in range(1, 24, 4)])
        self.assertEqual(self.legend("cage"), [f"{'abcdefgh'[c]}: c{c}" for c in range(8)])

    def test_an_unknown_column_is_refused(self):
        self.assert_refused(["plot", "pca", "t.tsv", "--colour-by", "lane", "-o", "a.gp"],
                            "no 'lane'", "condition, time, replicate, Operator", status=2)


if __name__ == "__main__":
    unittest.main()
