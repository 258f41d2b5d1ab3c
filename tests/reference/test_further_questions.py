"""Trends, averages, contrasts, doses, traits, bounds and steps: the cases, and limma's values."""

import shutil
import subprocess
import unittest

from support.program import ProgramTest, read_table
from support.reference import SHARED
from support.truth import true_and_false

CASES = SHARED / "cases" / "questions"
PHASES = ["--contrast", "-1/3,-1/3,-1/3,1/2,1/2,0"]
# The peer's true genes, and how the question is asked.
RANKED = {
    "linear-trend": (82, ["--test", "trend"]),
    "average-difference": (59, ["--test", "average"]),
    "shared-time-effect": (58, ["--test", "constant"]),
    "time-phases": (61, PHASES),
    "dose-time": (42, ["--follows", "dose"]),
    "trait-over-visits": (37, ["--follows", "viral_load"]),
    "fold-threshold": (96, ["--beyond", 1]),
}

# The expression gives a data frame, with a row for each gene, or for each gene and then time.
LIMMA = """suppressMessages(library(limma))
folder <- commandArgs(TRUE)[1]
s <- read.delim(file.path(folder, "data.samples.tsv"))
x <- as.matrix(read.delim(file.path(folder, "data.tsv"), row.names = 1))[, s$sample]
time <- as.numeric(sub("[a-z]+$", "", s$time))
visit <- factor(time)
times <- sort(unique(time))
k <- length(times)
# The cells run through the times within each group.
means <- function(weights, group = rep(1, ncol(x))) {
  cell <- interaction(visit, factor(group, unique(group)))
  contrasts.fit(lmFit(x, model.matrix(~ 0 + cell)), weights)
}
one <- function(fit, i = 1) data.frame(estimate = coef(fit)[, i], p = eBayes(fit)$p.value[, i])
all <- function(fit) data.frame(p = eBayes(fit)$F.p.value)
each <- function(fit) data.frame(estimate = c(t(fit$coefficients)), p = c(t(fit$p.value)))
slope <- function(at) (at - mean(at)) / sum((at - mean(at))^2)
from_first <- rbind(-1, diag(k - 1))
write.table(format({%s}, digits = 15), sep = "\\t", quote = FALSE, row.names = FALSE)"""
PLAIN = ["--statistic", "linear", "--weights", "none", "--subjects", "none"]
# A case, the flags, the column that holds the estimate, and the same in limma.
SAME_AS_LIMMA = [
    ("linear-trend", ["--test", "trend"], "slope", "one(means(slope(times)))"),
    ("linear-trend", ["--test", "trend", "--curve-knots", "none"], "slope",
     "one(lmFit(x, model.matrix(~time)), 2)"),
    ("average-difference", ["--test", "trend"], "slope",
     "one(means(c(slope(times), -slope(times)), s$condition))"),
    ("average-difference", ["--test", "average"], "change",
     "one(means(rep(c(1, -1), each = k) / k, s$condition))"),
    ("average-difference", ["--contrast", "0,1,1"], "change",
     "one(means(c(0, 1, 1, 0, -1, -1), s$condition))"),
    ("shared-time-effect", ["--test", "constant"], None,
     "all(means(rbind(from_first, from_first), s$condition))"),
    ("time-phases", PHASES, "change", "one(means(c(-2, -2, -2, 3, 3, 0) / 6))"),
    ("time-phases", ["--contrast", "-1,0,0,1,0,0; 0,0,0,0,-1,1"], None,
     "all(means(cbind(c(-1, 0, 0, 1, 0, 0), c(0, 0, 0, 0, -1, 1))))"),
    ("dose-time", ["--follows", "dose"], None, "all(means(slope(0:3) %x% diag(k), s$dose))"),
    ("dose-time", ["--follows", "dose", "--test", "average"], "slope",
     "one(means(rep(slope(0:3), each = k) / k, s$dose))"),
    ("trait-over-visits", ["--follows", "viral_load"], "slope",
     "one(lmFit(x, model.matrix(~ s$viral_load + visit)), 2)"),
    ("trait-over-visits", ["--follows", "viral_load", "--subjects", "fixed"], "slope",
     "one(lmFit(x, model.matrix(~ s$viral_load + visit + s$replicate)), 2)"),
    ("fold-threshold", ["--beyond", 1], None, """p <- treat(means(from_first), lfc = 1)$p.value
     data.frame(p = apply(p, 1, function(own) min(p.adjust(own, "BH"))))"""),
    ("stable-genes", ["--within", 0.5], None, """fit <- eBayes(means(from_first))
     t <- (0.5 - abs(fit$coefficients)) / (fit$stdev.unscaled * sqrt(fit$s2.post))
     data.frame(p = apply(pt(t, fit$df.total, lower.tail = FALSE), 1, max))"""),
]


class Cases(ProgramTest):
    def test_most_of_the_peers_genes_are_found_and_few_false_ones(self):
        for name, (peers, words) in RANKED.items():
            for statistic in "auto", "linear":
                with self.subTest(name, statistic=statistic):
                    true, false = true_and_false(self.rows(
                        "rank", CASES / name / "data.tsv", *words, "--statistic", statistic))
                    self.assertGreaterEqual(true, 0.85 * peers)
                    self.assertLessEqual(false, 10)

    def test_the_stable_genes_are_called_and_no_changing_one(self):
        changing, stable = true_and_false(
            self.rows("rank", CASES / "stable-genes" / "data.tsv", "--within", 0.5))
        self.assertGreaterEqual(stable, 0.85 * 194)
        self.assertEqual(changing, 0)

    def test_one_run_gives_the_steps_and_a_time_is_spelt_as_in_the_sheet(self):
        table = CASES / "step-to-step" / "data.tsv"
        steps = self.rows("changes", table, "--baseline", "previous", "--max-q", 0.05)
        true = true_and_false(steps)[0]
        self.assertGreaterEqual(true, 0.85 * 98)
        self.assertLessEqual(len(steps) - true, 10)
        self.assertEqual(self.rows("changes", table, "--baseline", "14d"),
                         self.rows("changes", table, "--baseline", 14))


@unittest.skipUnless(shutil.which("Rscript"), "needs R and limma")
class Limma(ProgramTest):
    def assert_same(self, ours, column, case, expression):
        script = self.write("limma.R", LIMMA % expression)
        theirs = read_table(subprocess.run(["Rscript", script, CASES / case], check=True, text=True,
                                           capture_output=True).stdout)
        self.assertEqual(len(ours), len(theirs))
        for own, other in zip(ours, theirs):
            self.assert_close(own["p_value"], other["p"], relative=1e-6)
            if column:
                self.assert_close(own[column], other["estimate"], absolute=1e-8)

    def test_each_genes_p_and_estimate(self):
        for case, words, column, expression in SAME_AS_LIMMA:
            with self.subTest(case, words=words):
                table = CASES / case / "data.tsv"
                ours = {row["gene"]: row for row in self.rows("rank", table, *PLAIN, *words)}
                self.assert_same([ours[row[0]] for row in self.cells(table)[1:]], column, case,
                                 expression)

    def test_each_changes_p_and_estimate(self):
        for case, words, expression in (
                ("fold-threshold", ["--beyond", 1], "each(treat(means(from_first), lfc = 1))"),
                ("step-to-step", ["--baseline", "previous"],
                 "each(eBayes(means(t(diff(diag(k))))))")):
            with self.subTest(case):
                self.assert_same(self.rows("changes", CASES / case / "data.tsv", *PLAIN, *words),
                                 "change", case, expression)


if __name__ == "__main__":
    unittest.main()
