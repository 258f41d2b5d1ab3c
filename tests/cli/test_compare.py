"""compare and sweep, against figures worked out here from the output of rank; and the study."""

import math
import shutil
import unittest

from support.program import HOSTILE_NAMES, ProgramTest
from support.ranks import spearman

MB = ["--statistic", "mb"]


class RankingsTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.file = self.simulate("tai-speed", "--genes", 300)

    def ranked(self, *words):
        """The genes that have a rank, best first."""
        genes = self.json("rank", self.file, "--draws", 1, *words)["genes"]
        return {gene["gene"]: gene for gene in genes if gene["rank"]}

    def assert_agreement(self, found, a, b, top):
        def correlation(genes):
            genes = [gene for gene in genes if gene in b]
            return spearman([a[g]["score"] for g in genes], [b[g]["score"] for g in genes])
        self.assertEqual(found["top_n"], top)
        self.assertEqual(found["compared"], len(a.keys() & b.keys()))
        self.assertEqual(found["shared"], len(set(list(a)[:top]) & set(list(b)[:top])))
        self.assert_close(found["spearman"], correlation(a), absolute=1e-12)
        self.assert_close(found["spearman_top"], correlation(list(a)[:top]), absolute=1e-12)

    def change_cells(self, change):
        cells = self.cells(self.file)
        for gene, row in enumerate(cells[1:]):
            row[1:] = [change(gene, sample, value) for sample, value in enumerate(row[1:])]
        self.write(self.file.name, cells)


class Flags(RankingsTest):
    def test_at_one_time_wald_is_not_compared_with_its_equal(self):
        path = self.simulate("deller", "--genes", 300, name="groups.tsv")
        summary = self.json("compare", path, "--statistic", "wald")["summary"]
        self.assertEqual(summary["against"], "moderated-f")

    def test_each_says_that_it_ignores_the_flag_of_the_other(self):
        against, values = ("--against", "f"), ("--values", "1,2")
        for command, own, other in (("compare", against, values), ("sweep", values, against)):
            self.assertNotIn("no effect", self.run_program(command, self.file, *own).stderr)
            notices = self.run_program(command, self.file, *other, "--format", "json").stderr
            self.assertEqual(notices.count(f"{other[0]} has no effect"), 1)


class Compare(RankingsTest):
    def check(self, against, own, other, top=20):
        a, b = self.ranked(*own), self.ranked(*other)
        result = self.json("compare", self.file, *own, "--against", against, "--top-n", top)
        self.assert_agreement(result["summary"], a, b, top)
        self.assertCountEqual([row["gene"] for row in result["genes"]],
                              {*list(a)[:top], *list(b)[:top]})
        ratios = []
        for row in result["genes"]:
            for side, prefix in ((a, ""), (b, "against_")):
                for key in ("rank", "score"):
                    self.assertEqual(row[prefix + key], side.get(row["gene"], {}).get(key))
            ranks = row["rank"], row["against_rank"]
            ratios.append(max(ranks) / min(ranks) if all(ranks) else math.inf)
        self.assertEqual(ratios, sorted(ratios, reverse=True))
        for row in result["overlap"]:
            n = row["top_n"]
            self.assertEqual(row["shared"], len(set(list(a)[:n]) & set(list(b)[:n])))
        return result

    def test_two_statistics(self):
        for against in ("f", "statistic=f", "--statistic = F"):
            summary = self.check(against, [], ["--statistic", "f"])["summary"]
            self.assertEqual((summary["ranking"], summary["against"]), ("mb-scaled", "f"))
        self.check("wald", ["--nu", 2], ["--statistic", "wald"])

    def test_two_settings(self):
        result = self.check("nu=100,robust=on", MB, ["--nu", 100, "--robust"], top=30)
        self.assertEqual(result["summary"]["ranking"], "mb, nu=auto, robust=off")
        self.assertEqual(result["summary"]["against"], "mb, nu=100, robust=on")
        self.assertEqual([row["top_n"] for row in result["overlap"]],
                         [1, 2, 5, 10, 20, 30, 50, 100, 200, 300])
        self.check("nu=auto", ["--nu", "inf"], [])

    def test_settings_that_are_not_named_are_shared(self):
        self.check("hotelling", ["--nu", 1], ["--nu", 1, "--statistic", "hotelling"])

    def test_a_value_may_be_a_list(self):
        self.check("times=0,2,4,nu=3", MB, ["--times", "0,2,4", "--nu", 3])

    def test_the_automatic_choice(self):
        for own, other in (("mb", "moderated-f"), ("moderated-f", "f"), ("auto", "linear"),
                           ("wald", "wald-independent")):
            result = self.json("compare", self.file, "--statistic", own)
            self.assertEqual(result["parameters"]["against"], other)
            self.assertEqual(result["summary"]["against"], other)

    def test_ties_share_their_rank(self):
        first = self.cells(self.file)[1][1:]
        self.change_cells(lambda gene, sample, value: first[sample] if gene % 4 == 0 else value)
        self.check("variance", [], ["--statistic", "variance"], top=300)

    def test_genes_that_one_side_cannot_rank_come_first(self):
        self.change_cells(lambda gene, sample, value: "NA" if gene < 9 and sample % 8 == 0
                          else value)
        result = self.check("f", [], ["--statistic", "f"], top=280)
        self.assertIsNone(result["genes"][0]["rank"])
        self.assertIn("9 genes ranked on one side only",
                      self.run_program("compare", self.file).stderr)

    def test_transforms_that_keep_different_genes(self):
        self.change_cells(lambda gene, sample, value: int(sample == gene % 24) if gene % 10 == 0
                          else round(500 * 1.3 ** max(-9, min(9, float(value)))))
        self.check("transform=counts", ["--transform", "log2p1"], ["--transform", "counts"])
        self.assertIn("that only the second transform keeps", self.run_program(
            "compare", self.file, "--transform", "counts", "--against", "transform=log2p1").stderr)

    def test_the_top_is_cut_to_the_genes(self):
        summary = self.json("compare", self.file, "--top-n", 5000)["summary"]
        self.assertEqual((summary["top_n"], summary["shared"]), (300, 300))
        self.assertIsNone(self.json("compare", self.file, "--top-n", 1)["summary"]["spearman_top"])

    def test_a_comparison_that_changes_nothing_says_so(self):
        for against, notice in (("mb-scaled", "the two rankings are the same"),
                                ("f,nu=3", "nu has no effect")):
            self.assertIn(notice, self.run_program("compare", self.file, "--against",
                                                   against).stderr)

    def test_wrong_calls(self):
        for against, phrase in (("colour=red", "'colour=red' is no setting"), (",", "NAME=VALUE"),
                                ("top-n=5", "is no setting"), ("nu=3,4", "'4' is no setting"),
                                ("nu=-1", "nu takes a number"), ("nu=1,nu=2", "sets nu twice"),
                                ("best", "not one of"), ("times=77", "77")):
            self.assert_refused(["compare", self.file, "--against", against], "--against", phrase,
                                status=2)

    def test_names_stay_text(self):
        self.with_names(self.file, HOSTILE_NAMES * 37)
        for command in ("compare", "sweep"):
            text = self.run_program(command, self.file).stdout
            self.assertIn("--table genes lists all", text)
            self.assertNotIn("\x1b", text)

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_plots(self):
        for kind, label in (("compare", "Rank by linear"), ("sweep", "Best to worst rank")):
            for top in (1, 100, 300):
                self.run_program("plot", kind, self.file, "--top-n", top, "-o", f"{kind}{top}.svg")
                self.assertIn(label, (self.folder / f"{kind}{top}.svg").read_text())


class Sweep(RankingsTest):
    def check(self, name, own, *words, top=20):
        result = self.json("sweep", self.file, *own, "--top-n", top, *words)
        in_use = self.ranked(*own)
        rankings = [self.ranked(*own, f"--{name}", row[name]) for row in result["values"]]
        for row, ranking in zip(result["values"], rankings):
            self.assert_agreement(row, in_use, ranking, top)
        self.assertEqual([row[name] for row in result["values"] if row["in_use"]],
                         [result["parameters"][name]])
        self.assertEqual([row["gene"] for row in result["genes"]], list(in_use)[:top])
        for row in result["genes"]:
            ranks = [ranking[row["gene"]]["rank"] for ranking in rankings]
            self.assertEqual((row["best_rank"], row["worst_rank"]), (min(ranks), max(ranks)))
            self.assertEqual(row["holds"], max(ranks) <= top)
        self.assertEqual(result["holding"], sum(row["holds"] for row in result["genes"]))
        return result

    def test_the_papers_values_of_nu(self):
        rows = self.check("nu", MB)["values"]
        self.assertEqual([row["nu"] for row in rows if not row["in_use"]], [0.01, 1, 2, 12, 100])
        for row in rows:
            self.assert_close(row["percent_moderation"], 100 * row["nu"] / (row["nu"] + 2), 1e-12)

    def test_given_values_are_sorted_and_come_once(self):
        result = self.check("nu", ["--robust"], "--values", "inf,5,0,5")
        self.assertEqual([row["nu"] for row in result["values"] if not row["in_use"]],
                         [0, 5, "inf"])
        at_five = self.ranked("--robust", "--nu", 5)
        for row in result["genes"]:
            self.assertEqual(row["rank_at_5"], at_five[row["gene"]]["rank"])
        self.assertEqual(len(self.rows("sweep", self.file, "--nu", 12, "--table", "values")), 5)

    def test_lambda(self):
        rows = self.check("lambda", ["--statistic", "wald"])["values"]
        self.assertEqual([row["in_use"] for row in rows], [0, 0, 0, 1, 0, 0, 0])

    def test_a_gene_that_loses_its_score_does_not_hold(self):
        self.change_cells(lambda gene, sample, value: "NA" if gene == 0 and sample in (0, 8)
                          else value)
        words = ["sweep", self.file, "--values", 0, "--top-n", 300]
        row = next(row for row in self.json(*words)["genes"] if row["rank_at_0"] is None)
        self.assertEqual((row["best_rank"], row["worst_rank"], row["holds"]),
                         (row["rank"], None, 0))
        self.assertIn("1 gene without a score at ν = 0", self.run_program(*words).stderr)

    def test_what_cannot_be_swept(self):
        for words, phrase in ((["--statistic", "f"], "f has no ν or λ_w"),
                              (["--values", "1,-2"], "not '-2'"),
                              (["--values", "1,auto"], "takes numbers"),
                              (["--values", ",".join(map(str, range(31)))], "from 1 to 30")):
            self.assert_refused(["sweep", self.file, *words], phrase, status=2)
        self.assert_refused(["sweep", self.file, "--statistic", "wald", "--values", 0],
                            "the sweep cannot use")

    def test_without_replicates(self):
        single = self.simulate("tai-speed", "--genes", 300, "--replicates", 1, name="single.tsv")
        self.assert_refused(["sweep", single], "without replicates")
        summary = self.json("compare", single)["summary"]
        self.assertEqual(summary["against"], "mb-differences")
        self.assertLess(summary["spearman"], 0.999)


class Study(ProgramTest):
    def test_the_papers_findings_at_a_small_size(self):
        result = self.json("study", "tai-speed", "--runs", 4, "--genes", 4000)
        estimates = {row["parameter"]: row for row in result["table-2"]}
        for j in range(1, 8):
            row = estimates[f"lambda_{j}"]
            self.assert_close(row["mean"], row["true_value"], relative=0.05)
        self.assert_close(estimates["nu"]["mean"], 7.0, absolute=0.6)
        # Too low, as in the paper, though not its 0.026: see docs/comparing.md.
        self.assertLess(estimates["eta"]["mean"], 0.75 * estimates["eta"]["true_value"])
        errors = {row["statistic"]: row["false_positives"] for row in result["statistics"]}
        self.assertEqual(len(errors), 9)
        self.assertEqual(max(errors, key=errors.get), "variance")
        self.assertLess(errors["mb"], errors["f"])
        self.assertLess(errors["f"], errors["mb-nu-0"])
        curves = result["figure-3"]
        self.assertEqual((curves[0]["top"], curves[-1]["top"]), (80, 160))
        for name, at_first in errors.items():
            missed = [row[name] for row in curves]
            self.assertEqual(missed[0], at_first)
            self.assertEqual(missed, sorted(missed, reverse=True))

    def test_the_spread_is_that_of_the_runs(self):
        """The first run is the same in both calls, which gives the second run's value."""
        one, two = (self.json("study", "tai-speed", "--runs", runs, "--genes", 500)["table-2"][0]
                    for runs in (1, 2))
        self.assertIsNone(one["sd"])
        self.assert_close(two["sd"], math.sqrt(2) * abs(two["mean"] - one["mean"]), 1e-9)

    def test_any_number_of_threads_gives_the_same_bytes(self):
        words = ["study", "tai-speed", "--runs", 2, "--genes", 2500, "--format", "json"]
        self.assertEqual(self.run_program(*words, "--threads", 1).stdout,
                         self.run_program(*words, "--threads", 3).stdout)

    def test_too_few_genes(self):
        self.assert_refused(["study", "tai-speed", "--genes", 20], "at least 100", status=2)

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_figure(self):
        self.run_program("study", "tai-speed", "--runs", 1, "--genes", 500, "-o", "figure.svg")
        self.assertIn("mb-nu-inf", (self.folder / "figure.svg").read_text())


if __name__ == "__main__":
    unittest.main()
