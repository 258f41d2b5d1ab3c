"""--truth: the counts of true, false and missed genes, against a naive restatement."""

import itertools
import math
import unittest

from support.program import ProgramTest, read_table

TRUTH = ("--truth", "sim.truth.tsv")


def outcome(is_called, changes):
    return [["unchanged", "missed"], ["false", "true"]][is_called][changes]


def counts(called, changed):
    return {"true": len(called & changed), "false": len(called - changed),
            "missed": len(changed - called)}


def called_in(rows):
    return {row["gene"] for row in rows if row["q_value"] is not None and row["q_value"] <= 0.05}


class TruthTest(ProgramTest):
    def truth(self):
        return read_table((self.folder / "sim.truth.tsv").read_text())

    def changed(self):
        return {row["gene"] for row in self.truth() if row["changed"] == "1"}


class OfGenes(TruthTest):
    def setUp(self):
        super().setUp()
        self.table = self.simulate("trial", "--genes", 800, "--times", 6, "--changed", 0.3)

    def test_counts_and_column(self):
        result, changed = self.json("rank", self.table, *TRUTH), self.changed()
        called = called_in(result["genes"])
        self.assertEqual(result["truth"], counts(called, changed))
        self.assertGreater(min(result["truth"].values()), 0)
        for row in result["genes"]:
            self.assertEqual(row["truth"], outcome(row["gene"] in called, row["gene"] in changed))

    def test_it_only_adds_a_last_column_and_a_notice(self):
        plain = self.run_program("rank", self.table).stdout
        judged = self.run_program("rank", self.table, *TRUTH)
        self.assertEqual([line.rpartition("\t")[0] for line in judged.stdout.splitlines()],
                         plain.splitlines())
        self.assertIn("{true} true, {false} false, {missed} missed".format(
            **self.json("rank", self.table, *TRUTH)["truth"]), judged.stderr)

    def test_a_filter_lists_one_outcome_and_leaves_the_counts(self):
        whole = self.json("rank", self.table, *TRUTH)
        for wanted in ("true", "false", "missed", "unchanged"):
            part = self.json("rank", self.table, *TRUTH, "--outcome", wanted)
            self.assertEqual(part["genes"], [g for g in whole["genes"] if g["truth"] == wanted])
            self.assertEqual(part["truth"], whole["truth"])
        self.assert_refused(["rank", self.table, "--outcome", "false"], "--truth FILE", status=2)

    def test_without_q_values_nothing_is_called(self):
        words = ["rank", self.table, *TRUTH, "--statistic", "variance"]
        result = self.json(*words)
        self.assertIsNone(result["truth"])
        self.assertEqual({g["gene"] for g in result["genes"] if g["truth"] == "changed"},
                         self.changed())
        self.assert_refused([*words, "--outcome", "missed"], "no q-values")

    def test_the_calls_of_sam_and_mmm(self):
        result = self.json("rank", self.table, *TRUTH, "--statistic", "wald")
        for key in ("sam", "mmm"):
            called = {row["gene"] for row in result["genes"] if row[f"{key}_called"]}
            self.assertTrue(called)
            self.assertEqual(result[key]["truth"], counts(called, self.changed()))

    def test_another_question_than_the_truths_is_warned_of(self):
        def says(*words):
            return self.run_program(*words, self.table, *TRUTH).stderr

        first = self.cells(self.folder / "sim.samples.tsv")[1][1]
        self.assertNotIn("another question", says("rank") + says("false-discoveries"))
        self.assertRegex(says("rank", "--conditions", first), "warning: the truth answers another")
        self.assertIn("the truth is about all the times", says("rank", "--times", "0,4"))
        self.assertIn("as it compares conditions, not times",
                      says("false-discoveries", "--first", f"{first}@0", "--second", f"{first}@4"))

    def test_the_file_beside_is_offered_and_not_read(self):
        result = self.run_program("rank", self.table)
        self.assertIn("sim.truth.tsv", result.stderr)
        self.assertNotIn("truth", result.stdout)
        self.assertNotIn("truth", self.run_program("rank", self.table, "--truth", "none").stderr)

    def test_a_saved_analysis_keeps_it(self):
        words = [*TRUTH, "--outcome", "missed"]
        self.run_program("save", self.table, *words, "-o", "saved.json")
        self.assertEqual(self.rows("rank", "saved.json"), self.rows("rank", self.table, *words))
        self.assertNotIn("truth", self.json("rank", "saved.json", "--truth", "none",
                                            "--outcome", "any"))

    def test_it_is_never_overwritten(self):
        self.assert_refused(["rank", self.table, *TRUTH, "-o", "sim.truth.tsv"], "is an input",
                            status=2)

    def test_as_people_write_it(self):
        rows = [f'"{row["gene"]}";{"TRUE" if row["changed"] == "1" else "no"};x;'
                for row in reversed(self.truth())]
        self.write("own.csv", "\r\n".join(["Our screen", "Gene;Changed;note;", *rows, "# end"]))
        result = self.run_program("rank", self.table, "--truth", "own.csv")
        self.assertEqual(result.stdout, self.run_program("rank", self.table, *TRUTH).stdout)
        self.assertIn("skipped 1 column, such as 'note'", result.stderr)

    def test_a_faulty_file_is_refused(self):
        head, first, *rest = self.cells(self.folder / "sim.truth.tsv")
        for rows, phrase in [
                ([head, *rest], f"no row for the gene {first[0]}"),
                ([head, first, first, *rest], "line 3: sim001 is listed twice"),
                ([head, first, *rest, ["other", *first[1:]]], "more rows than the data have genes"),
                ([head, [first[0], "-1", *first[2:]], *rest], "line 2: '-1' is no answer"),
                ([head, ["", *first[1:]], *rest], "line 2: the first cell is empty"),
                ([head, [*first[:3], "low", *first[4:]], *rest], "line 2: column 4 has 'low'"),
                ([[*head, head[2]], first, *rest], "columns 3 and 15 both have the means"),
                ([first, *rest], "wrong header")]:
            with self.subTest(phrase):
                self.write("bad.tsv", rows)
                self.assert_refused(["rank", self.table, "--truth", "bad.tsv"], "bad.tsv", phrase)


class OfOtherModels(TruthTest):
    def test_a_gene_that_the_filter_drops_is_missed(self):
        words = ["rank", self.simulate("rna-seq", "--genes", 600), *TRUTH, "--min-count", 200]
        result = self.json(*words)
        dropped = self.changed() - {row["gene"] for row in result["genes"]}
        self.assertTrue(dropped)
        self.assertEqual(result["truth"], counts(called_in(result["genes"]), self.changed()))
        self.assertIn(f"({len(dropped)} of them dropped", self.run_program(*words).stderr)

    def test_the_tail(self):
        table = self.simulate("deller", "--genes", 1500, "--changed", 0.05)
        result = self.json("false-discoveries", table, *TRUTH, "--tail", "both")
        tail = {row["gene"] for row in result["genes"]}
        self.assertEqual(result["truth"], counts(tail, self.changed()))
        self.assertEqual({row["gene"] for row in result["genes"] if row["truth"] == "false"},
                         tail - self.changed())
        self.assertGreater(min(result["truth"].values()), 0)

    def test_the_classes_and_their_curves(self):
        result = self.json("variance", self.simulate("deng-replicates"), *TRUTH)
        truth = {row["condition"]: row for row in self.truth()}
        differing = {frozenset(pair) for pair in itertools.combinations(truth, 2)
                     if truth[pair[0]]["class"] != truth[pair[1]]["class"]}
        apart = {frozenset((test["a"], test["b"])) for test in result["tests"]
                 if test["p_holm"] <= 0.05}
        errors = [abs(sd / float(truth[condition["name"]][f"{time:g}"]) - 1)
                  for condition in result["conditions"]
                  for time, sd in zip(condition["time"], condition["sd_normal"])]
        self.assert_close(result["truth"].pop("sd_error"), math.fsum(errors) / len(errors), 1e-9)
        self.assertEqual(result["truth"], counts(apart, differing))
        self.assertTrue(apart)

    def test_a_curve_on_another_scale_has_no_error(self):
        result = self.json("variance", self.simulate("deng-replicates"), *TRUTH, "--gene-level",
                           "mean")
        self.assertIsNone(result["truth"]["sd_error"])


if __name__ == "__main__":
    unittest.main()
