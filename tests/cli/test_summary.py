"""rank --table summary joins what the other commands give, and --control turns the differences."""

import random
import unittest

from support.experiments import DESIGNS, course, write_experiment
from support.program import SAMPLES, ProgramTest

COUNTS = SAMPLES / "rna-seq.tsv"


def by_gene(rows):
    return {row["gene"]: row for row in rows}


class Summary(ProgramTest):
    def test_it_agrees_with_rank_changes_and_patterns(self):
        words = (COUNTS, "--test", "response")
        summary = self.rows("rank", *words, "--table", "summary", "--shapes", 3)
        self.assertFalse({"t2", "mb", "score"} & set(summary[0]))
        ranked = self.rows("rank", *words)
        for key in ("rank", "gene", "q_value", "change", "peak_time", "half_time", "delay"):
            self.assertEqual(*([row[key] for row in rows] for rows in (summary, ranked)))
        genes = by_gene(summary)
        for row in self.rows("changes", *words):
            gene = genes[row["gene"]]
            self.assertEqual((gene["change_at_" + row["time"]], gene["q_at_" + row["time"]]),
                             (row["change"], row["q_value"]))
        groups = {row["gene"]: row["group"] for row in self.rows("patterns", *words, "--shapes", 3)}
        self.assertEqual({gene: row["group"] for gene, row in genes.items()
                          if row["group"] != "NA"}, groups)

    def test_it_has_the_listed_genes_under_any_statistic(self):
        for statistic in ("mb", "wald", "variance", "linear"):
            words = ("rank", SAMPLES / "time-course.tsv", "--statistic", statistic, "--top", 30)
            self.assertEqual(*([row["gene"] for row in self.rows(*words, *table)]
                               for table in ((), ("--table", "summary"))))

    def test_it_has_the_slope_or_the_rhythm_that_was_asked_for(self):
        table = write_experiment(self, "clock")
        for words, key in ((("--test", "trend"), "slope"), (("--period", 24), "phase")):
            self.assertEqual(*([row[key] for row in self.rows("rank", table, *words, *more)]
                               for more in ((), ("--table", "summary"))))

    def test_each_of_several_differences_has_its_columns(self):
        table = write_experiment(self, "factors")
        gene = self.rows("rank", table, "--table", "summary")[0]
        for row in self.rows("changes", table, "--only", gene["gene"]):
            self.assertEqual(gene[f"change_at_{row['time']} ({row['comparison']})"], row["change"])

    def test_data_without_times_have_no_columns_for_them(self):
        heads = self.rows("rank", SAMPLES / "two-groups.tsv", "--table", "summary")[0]
        self.assertIn("change", heads)
        self.assertEqual([head for head in heads if "_at_" in head or "half" in head], [])


class Control(ProgramTest):
    def test_the_control_is_the_second_of_two(self):
        table = write_experiment(self, "baseline")
        for command in ("rank", "changes", "patterns"):
            self.assertEqual(self.rows(command, table, "--control", "mock"),
                             self.rows(command, table, "--conditions", "untreated,drug,mock"))
        groups = SAMPLES / "two-groups.tsv"
        first, second = self.json("info", groups)["conditions"]
        self.assertEqual(self.rows("false-discoveries", groups, "--control", first),
                         self.rows("false-discoveries", groups,
                                   "--conditions", f"{second},{first}"))

    def test_several_conditions_are_each_taken_less_it(self):
        DESIGNS["three"] = course("mock", "drug", "wt")
        table = write_experiment(self, "three")
        plain, turned = (self.rows("changes", table, *words, "--weights", "none",
                                   "--subjects", "none")
                         for words in ((), ("--control", "mock")))
        self.assertEqual({row["comparison"] for row in turned}, {"drug − mock", "wt − mock"})
        for before, after in zip(plain, turned):
            self.assert_close(after["change"], -float(before["change"]), absolute=1e-8)

    def test_it_leaves_the_tests_alone_where_paired_subjects_share_a_baseline(self):
        words = ("rank", write_experiment(self, "baseline"), "--subjects", "random", "--pairing",
                 "across", "--sort", "input")
        rows = self.cells(self.folder / words[1])
        for row in rows[1:]:  # noise that lasts from the baseline into mock's first time
            row[4:7] = (float(later) + float(first) for first, later in zip(row[1:4], row[4:7]))
        self.write(words[1], rows)
        for plain, turned in zip(self.rows(*words), self.rows(*words, "--control", "mock")):
            self.assert_close(turned["f"], plain["f"], relative=1e-4)
            self.assert_close(turned["change"], -float(plain["change"]), absolute=1e-4)

    def test_weights_keep_the_conditions_order(self):
        words = ("rank", write_experiment(self, "pairs"), "--difference", "1,-1")
        self.assertEqual(self.rows(*words, "--control", "mock"), self.rows(*words))

    def test_it_is_one_of_the_conditions(self):
        words = ("rank", write_experiment(self, "pairs"), "--control")
        self.assert_refused((*words, "sham"), "--control", "mock", status=2)
        self.assert_refused((*words, "mock,drug"), "one condition", status=2)


class Age(ProgramTest):
    def design(self, heads, row_of):
        draw = random.Random(1)
        names = [f"s{i}" for i in range(12)]
        self.write("t.samples.tsv", [["sample", *heads]] +
                   [[name, *row_of(i)] for i, name in enumerate(names)])
        self.write("t.tsv", [["gene", *names]] + [
            [f"g{gene}", *(round(draw.gauss(8, 1), 3) for _ in names)] for gene in range(30)])
        return self.json("info", "t.tsv")

    def test_an_age_is_the_time_where_nothing_else_is_asked_about(self):
        ages = [20 + 3.5 * i for i in range(12)]
        self.assertEqual(self.design(["age", "sex"], lambda i: (ages[i], "MF"[i % 2]))["times"],
                         ages)
        groups = self.design(["age", "group"], lambda i: (ages[i], "ab"[i % 2]))
        self.assertEqual((groups["conditions"], groups["time_labels"]), (["a", "b"], []))
        timed = self.design(["age", "day"], lambda i: (ages[i], i % 3))
        self.assertEqual(timed["times"], [0, 1, 2])


if __name__ == "__main__":
    unittest.main()
