"""Warnings about samples, normalising, and the PCA's colours, on simulated tables."""

import random
import re
import shlex
import statistics
import unittest

from support.program import ProgramTest
from support.samples import NAMES, simulated_course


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


class Suspects(ProgramTest):
    def info(self, cells, *flags):
        return self.json("info", self.write("t.tsv", cells), *flags)

    def remedy(self, info):
        return shlex.split(re.search("--exclude .*", " ".join(info["warnings"]))[0])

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
