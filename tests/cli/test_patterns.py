"""Filters, trends, groups, similar genes and lists, against a restatement from the raw table."""

import json
import re
import shutil
import subprocess
import unittest
from statistics import mean

from support.program import HOSTILE_NAMES, SAMPLES, ProgramTest, read_table
from support.shapes import planted_table

COURSE = SAMPLES / "time-course.tsv"


def means_by_gene(path):
    """The times, and each gene's mean at them."""
    sheet = read_table(path.with_suffix(".samples.tsv").read_text())
    times = sorted({float(row["time"]) for row in sheet})
    at = [[row["sample"] for row in sheet if float(row["time"]) == time] for time in times]
    return times, {next(iter(row.values())): [mean(float(row[s]) for s in same) for same in at]
                   for row in read_table(path.read_text())}


def trend_of(times, means):
    moves = [value - means[0] for value in means]
    peak = max(moves, key=abs)
    words = ("rising", "falling") if moves[-1] / peak > 0.5 else ("transient up", "transient down")
    return words[peak < 0], times[moves.index(peak)]


def correlation(a, b):
    a, b = ([value - sum(values) / len(values) for value in values] for values in (a, b))
    return sum(x * y for x, y in zip(a, b)) / (sum(x * x for x in a) * sum(y * y for y in b)) ** 0.5


def names(rows):
    return [row["gene"] for row in rows]


class Patterns(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.times, cls.means = means_by_gene(COURSE)

    def change(self, gene):
        return max(self.means[gene]) - min(self.means[gene])

    def from_first(self, gene):
        return max(abs(value - self.means[gene][0]) for value in self.means[gene])

    def svg(self, *words):
        return self.run_program("plot", *words, "--format", "svg").stdout

    def study(self, rows, conditions=("a",), annotations=()):
        """A row is a name, its annotations, and a mean for each condition at times 0, 1 and 2."""
        cells = [(c, t, r) for c in conditions for t in range(3) for r in range(3)]
        self.write("study.samples.tsv", [["sample", "condition", "time", "replicate"]] +
                   [[f"{c}{t}{r}", c, t, f"{c}{r}"] for c, t, r in cells])
        table = [["gene", *annotations] + [f"{c}{t}{r}" for c, t, r in cells]]
        for i, (*labels, means) in enumerate(rows):
            # Each three replicates' errors add up to exactly 0.
            errors = [((j + j // 3 * i) % 3 - 1) * (i + j // 3 + 1) / 64 for j in range(len(cells))]
            table.append(labels + [means[j // 3] + error for j, error in enumerate(errors)])
        return [self.write("study.tsv", table), "--transform", "none"]

    def test_conditions_count_only_at_their_own_times(self):
        times = {"a": [0, 1, 2], "b": [0, 2, 4, 6, 8, 10], "c": [1, 5, 9]}
        cells = [(name, time) for name in times for time in times[name]]
        self.write("x.samples.tsv", [["sample", "condition", "time"],
                                     *([f"{c}{t}", c, t] for c, t in cells)])
        genes = {"first": [5, 5, 6, 7, 8, 9, 10, 11, 12, 5, 5, 5],
                 "second": [5, 6, 9, 5, 7, 6, 8, 7, 9, 4, 6, 5]}
        words = ["patterns", self.write("x.tsv", [["gene", *(f"{c}{t}" for c, t in cells)],
                                                  *([name, *row] for name, row in genes.items())]),
                 "--transform", "none", "--statistic", "variance"]
        self.assert_close(self.rows(*words, "--like", "first")[1]["similarity"],
                          correlation(*genes.values()), relative=1e-9)
        group, = self.rows(*words, "--only", "first", "--table", "groups")
        self.assertEqual((group["trend"], group["peak_time"], group["a 4"]), ("rising", "10", "NA"))
        self.assert_close(sum(float(group[f"{c} {t}"]) ** 2 for c, t in cells), len(cells), 1e-8)

    def test_each_filter_keeps_the_genes_that_meet_it(self):
        ranked = self.rows("rank", COURSE)
        self.write("list.txt", "\n".join(names(ranked[50:5:-5])).upper() + "\r\n")
        for words, passes in [
            (["--max-q", 0.05], lambda row: float(row["q_value"]) <= 0.05),
            (["--min-change", 1.5], lambda row: self.from_first(row["gene"]) >= 1.5),
            (["--min-change", 1.5, "--min-change-of", "range"],
             lambda row: self.change(row["gene"]) >= 1.5),
            (["--match", "M01"], lambda row: "m01" in row["gene"]),
            (["--only", "@list.txt"], lambda row: row in ranked[50:5:-5]),
            (["--only", " ".join(names(ranked[3:6]))], lambda row: row in ranked[3:6]),
            (["--max-q", 0.2, "--match", "7"],
             lambda row: float(row["q_value"]) <= 0.2 and "7" in row["gene"]),
        ]:
            with self.subTest(words):
                expected = list(filter(passes, ranked))
                self.assertTrue(0 < len(expected) < len(ranked))
                self.assertEqual(self.rows("rank", COURSE, *words), expected)
                self.assertEqual(self.rows("rank", COURSE, *words, "--top", 2), expected[:2])
                self.assertEqual(names(self.rows("patterns", COURSE, *words, "--arrange", "rank")),
                                 names(expected))

    def test_min_change_lists_just_the_genes_whose_change_is_that_large(self):
        path = self.simulate("rna-seq", "--genes", 400, "--conditions", 3)
        one, two = ["--conditions", "wt"], ["--conditions", "wt,mutant1"]
        for words in ([], ["--test", "response"], ["--difference", "2,-1,-1"], one, two,
                      [*one, "--baseline", 30], [*one, "--curve", "spline"],
                      [*two, "--test", "response", "--statistic", "mb"],
                      [*one, "--statistic", "wald"], [*one, "--statistic", "variance"]):
            with self.subTest(words):
                ranked = self.rows("rank", path, *words)
                expected = [row for row in ranked if abs(float(row["change"])) >= 1]
                self.assertTrue(0 < len(expected) < len(ranked))
                self.assertEqual(self.rows("rank", path, *words, "--min-change", 1), expected)

    def test_filters_explain_themselves(self):
        self.assertIn("no gene passes the filter: matching 'zz'",
                      self.run_program("patterns", COURSE, "--match", "zz").stderr)
        self.assert_refused(["plot", "heatmap", COURSE, "--match", "zz"], "no gene passes")
        self.assert_refused(["rank", COURSE, "--only", "no such"], "--only", "no gene is named")
        self.assertIn("1 of 2 names match no gene: nope",
                      self.run_program("rank", COURSE, "--only", "sim0001,nope").stderr)
        self.assert_refused(["rank", COURSE, "--max-q", 2], "--max-q", "to 1", status=2)
        self.assert_refused(["patterns", COURSE, "--like", "sim0001,sim0002"], "one gene", status=2)

    def test_trends_peaks_and_changes_are_those_of_the_means(self):
        rows = self.rows("patterns", COURSE, "--top", 300)
        self.assertEqual(len({row["trend"] for row in rows}), 4)
        for row in rows:
            self.assertEqual((row["trend"], float(row["peak_time"])),
                             trend_of(self.times, self.means[row["gene"]]))
            self.assert_close(row["change"], self.change(row["gene"]), relative=1e-9)

    def test_each_gene_is_in_the_group_whose_centre_it_is_most_like(self):
        result = self.json("patterns", COURSE, "--shapes", 4, "--take", "best")
        centres = [[group[f"time {time:g}"] for time in self.times] for group in result["groups"]]
        self.assertEqual((len(centres), len(result["genes"])), (4, 100))
        for gene in result["genes"]:
            likeness = [correlation(self.means[gene["gene"]], centre) for centre in centres]
            self.assertEqual(gene["group"], 1 + likeness.index(max(likeness)))
            self.assert_close(gene["fit"], max(likeness), absolute=1e-9)
            self.assertEqual(gene["poor_fit"], "yes" if max(likeness) < 0.7 else "no")
        poor = [gene["group"] for gene in result["genes"] if gene["poor_fit"] == "yes"]
        self.assertEqual([group["poor_fits"] for group in result["groups"]],
                         [poor.count(number) for number in range(1, 5)])
        places = [(gene["group"], gene["rank"]) for gene in result["genes"]]
        self.assertEqual(places, sorted(places))

    def planted(self, shapes):
        return self.write("planted.tsv", planted_table(shapes)), "--transform", "none"

    def test_auto_finds_the_planted_groups(self):
        for count, clarity in [(1, "one shape"), (2, "clear"), (9, "clear"), (12, "clear")]:
            with self.subTest(count):
                result = self.json("patterns", *self.planted(count))
                pairs = {(gene["gene"].split("_")[0], gene["group"]) for gene in result["genes"]
                         if not gene["gene"].startswith("flat")}
                self.assertEqual([len(pairs), len(dict(pairs)), len({group for _, group in pairs}),
                                  len(result["groups"])], [count] * 4)
                self.assertEqual(result["clarity"], clarity)
                self.assertEqual([row["groups"] for row in result["scores"]
                                  if row["chosen"] == "yes"], [count])
        self.assertIn("fall into 12 clear groups", self.svg("shape-scores", *self.planted(12)))

    def test_auto_does_not_stop_at_up_and_down_where_those_describe_few_genes(self):
        rows = self.rows("patterns", SAMPLES / "rna-seq.tsv")
        self.assertLess(mean(row["poor_fit"] == "yes" for row in rows), 0.05)

    def test_genes_without_groups_are_said_to_have_none(self):
        self.assertIn("no clear groups", self.run_program("patterns", *self.planted(None)).stderr)
        self.assert_refused(["plot", "shape-scores", COURSE, "--top", 3], "too few")

    def test_the_called_genes_are_taken_unless_they_are_few(self):
        self.assertEqual(self.rows("patterns", COURSE),
                         self.rows("patterns", COURSE, "--max-q", 0.05))
        self.assertEqual(self.rows("patterns", COURSE, "--take", "best"),
                         self.rows("patterns", COURSE, "--top", 100))
        table = planted_table(1)
        weak = self.write("weak.tsv", table[:6] + table[-300:]), "--transform", "none"
        self.assertEqual(len(self.rows("patterns", *weak)), 100)
        self.assertIn("so the best are grouped", self.run_program("patterns", *weak).stderr)

    def test_an_analysis_of_format_1_keeps_its_genes_and_six_groups(self):
        self.run_program("save", *self.planted(9), "-o", "old.json")
        saved = json.loads((self.folder / "old.json").read_text())
        self.assertEqual(len(self.rows("patterns", "old.json", "--table", "groups")), 9)
        del saved["settings"]["take"]
        self.write("old.json", json.dumps({**saved, "version": 1}))
        for words, sizes in [([], (100, 6)), (["--top", 20], (20, 4))]:
            result = self.json("patterns", "old.json", *words)
            self.assertEqual((len(result["genes"]), len(result["groups"])), sizes)

    def test_a_seed_gives_one_result_at_any_thread_count(self):
        def result(*words):
            return self.run_program("patterns", COURSE, "--table", "gmt", *words).stdout
        self.assertEqual(result("--threads", 1), result("--threads", 3))
        self.assertNotEqual(result(), result("--seed", 2))

    def test_similar_genes_are_the_best_correlated(self):
        rows = self.rows("patterns", COURSE, "--like", "sim0007", "--top", 10)
        likeness = {gene: correlation(self.means["sim0007"], means)
                    for gene, means in self.means.items()}
        self.assertEqual(names(rows), sorted(likeness, key=likeness.get, reverse=True)[:10])
        for row in rows:
            self.assert_close(row["similarity"], likeness[row["gene"]], absolute=1e-9)

    def test_two_conditions_give_the_first_less_the_second(self):
        study = self.study([["up", [1, 2, 4, 1, 1, 1]], ["lower", [1, 1, 1, 3, 3, 3]],
                            ["same", [1, 2, 3, 1, 2, 3]]], "ab")
        heat = {row.pop("gene"): [float(value) for value in row.values()]
                for row in self.rows("patterns", *study, "--table", "heat")}
        self.assertEqual(heat, {"up": [0, 1, 3], "lower": [-2, -2, -2], "same": [0, 0, 0]})
        rows = self.rows("patterns", *study, "--conditions", "b,a")
        self.assertEqual({row["gene"]: f"{row['trend']} {row['group']}" for row in rows},
                         {"up": "falling 1", "lower": "steady 1", "same": "steady NA"})
        self.assertIn("a − b", self.svg("heatmap", *study))
        self.assert_refused(["patterns", *study, "--like", "same"], "same is flat")

    def test_several_conditions_stand_side_by_side(self):
        study = self.study([[f"g{i}", [0] * 8 + [9 * i]] for i in range(1, 9)], "abc")
        study += ["--statistic", "moderated-f"]
        row = self.rows("patterns", *study, "--table", "heat", "--only", "g1")[0]
        self.assertEqual((row["a 0"], row["c 2"]), ("-1", "8"))
        for kind in ("heatmap", "shapes"):
            self.assertIn("Condition and time", self.svg(kind, *study))

    def test_gmt_and_text_lists_hold_the_tables_genes(self):
        rows = self.rows("patterns", COURSE)
        expected = {"all": names(rows)}
        for row in rows:
            for name in (f"group_{row['group']}", row["trend"].replace(" ", "_")):
                expected.setdefault(name, []).append(row["gene"])
        lines = self.run_program("patterns", COURSE, "--table", "gmt").stdout.splitlines()
        self.assertEqual({line.split("\t")[0]: line.split("\t")[2:] for line in lines}, expected)
        self.run_program("patterns", COURSE, "--table", "list", "-o", "top.txt")
        self.assertEqual(self.rows("patterns", COURSE, "--only", "@top.txt"), rows)

    def test_symbols_are_listed_once_and_can_be_searched(self):
        study = self.study([["p1", "ABC", [1, 2, 9]], ["p2", "ABC", [1, 2, 6]],
                            ["p3", "", [1, 2, 4]]], annotations=["Symbol"])
        listed = self.run_program("patterns", *study, "--table", "list", "--symbols").stdout
        self.assertEqual(sorted(listed.split()), ["ABC", "p3"])
        self.assertEqual(sorted(names(self.rows("rank", *study, "--match", "ab"))), ["p1", "p2"])
        self.assert_refused(["patterns", *study, "--like", "ABC"], "p1,p2", status=2)

    def test_names_stay_text_in_every_export(self):
        hostile = HOSTILE_NAMES + ["@a", "-b"]
        study = self.study([[name, [1, 2, i]] for i, name in enumerate(hostile)])
        for table in ("patterns", "heat", "list", "gmt"):
            text = self.run_program("patterns", *study, "--table", table).stdout
            self.assertIn("'=1+1", text)
            self.assertNotRegex(text, r"(?m)(^|\t)\"?([=@+]|-b)|\x1b")
        for extension in ("png", "svg", "pdf", "txt"):
            self.run_program("plot", "heatmap", *study, "-o", f"heat.{extension}")
        self.assertIn("`touch pwned`", (self.folder / "heat.svg").read_text())
        self.assertFalse((self.folder / "pwned").exists())

    def test_the_heat_map_names_its_genes_in_the_tables_order(self):
        chosen = "sim0009,sim0002"
        for words, same in [(["--top", 40], ["--top", 40]),
                            (["--gene", chosen, "--top", 1], ["--only", chosen])]:
            self.assertEqual(re.findall(r"sim\d+", self.svg("heatmap", COURSE, *words)),
                             names(self.rows("patterns", COURSE, *same)))

    def test_a_heat_map_of_many_genes_numbers_each_group_beside_its_middle(self):
        shapes = [[0, 0, 9]] * 400 + [[0, 9, 0]] * 201
        study = self.study([[f"g{i}", shape] for i, shape in enumerate(shapes)])
        self.run_program("plot", "heatmap", *study, "--top", 601, "--shapes", 2, "-o", "heat.gp")
        self.assertIn('("1" 199.5, "2" 500)', (self.folder / "heat.gp").read_text())

    def test_a_script_draws_by_itself(self):
        self.run_program("plot", "shapes", COURSE, "-o", "shapes.gp")
        drawn = subprocess.run(["gnuplot", "-d", "-e", "set terminal svg", "shapes.gp"], check=True,
                               cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(drawn.stderr, "")
        sizes = [row["genes"] for row in self.rows("patterns", COURSE, "--table", "groups")]
        self.assertEqual(re.findall(r"Group \d: (\d+)", drawn.stdout), sizes)

    @unittest.skipUnless(shutil.which("pdftotext"), "needs pdftotext, from poppler-utils")
    def test_profiles_fill_pages_of_twelve(self):
        self.run_program("plot", "gene", COURSE, "--top", 26, "-o", "genes.pdf")
        text = subprocess.run(["pdftotext", "genes.pdf", "-"], cwd=self.folder, check=True,
                              capture_output=True, text=True).stdout
        genes = names(self.rows("rank", COURSE, "--top", 26))
        self.assertEqual([set(re.findall(r"sim\d+", page)) for page in text.split("\f")[:-1]],
                         [set(genes[start:start + 12]) for start in (0, 12, 24)])


if __name__ == "__main__":
    unittest.main()
