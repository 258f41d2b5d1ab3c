"""Rhythms and log time: against peers on simulated cases, against limma, and on real noise."""

import random
import shutil
import statistics
import subprocess
import unittest

from support.program import ProgramTest, read_table
from support.reference import DATA, SHARED
from support.rhythms import amplitude_and_phase, samples_at
from support.truth import true_and_false

QUESTIONS = SHARED / "cases" / "questions"
RESPONSE = ["--curve", "rhythm", "--test", "response"]

# The peer's true genes, and how the question is asked.
CASES = {
    "rhythm-change": (87, RESPONSE),
    "unknown-period": (83, ["--period", "10-32"]),
    "rhythm-four-times": (81, ["--period", 24]),
    "log-times": (94, []),
    "age-each": (50, ["--sheet-columns", "time=age", "--adjust", "sex"]),
}

LIMMA = """x <- as.matrix(read.delim(commandArgs(TRUE)[1], row.names = 1, check.names = FALSE))
sheet <- read.delim(commandArgs(TRUE)[2])
time <- as.numeric(gsub("[A-Za-z]", "", sheet$time))
%s
write.table(data.frame(gene = rownames(x), p = limma::eBayes(tested)$F.p.value, fit$coefficients),
            sep = "\\t", quote = FALSE, row.names = FALSE)"""
COSINOR = """wt <- sheet$condition == "wt"
c <- cos(2 * pi * time / 24); s <- sin(2 * pi * time / 24)
fit <- limma::lmFit(x, cbind(wt, ko = !wt, wt_c = wt * c, wt_s = wt * s,
                             ko_c = c * !wt, ko_s = s * !wt))
tested <- limma::contrasts.fit(fit, cbind(c(0, 0, 1, 0, -1, 0), c(0, 0, 0, 1, 0, -1)))"""
LOG_SPLINE = """u <- log(time + 0.5); u <- (u - min(u)) / diff(range(u))
fit <- limma::lmFit(x, cbind(1, splines::ns(u, knots = c(0.3, 0.6))))
tested <- limma::contrasts.fit(fit, coefficients = 2:4)"""


class Cases(ProgramTest):
    def ranked(self, name, *more):
        return self.rows("rank", QUESTIONS / name / "data.tsv", *CASES[name][1], *more)

    def with_kinds(self, name):
        kinds = {row["gene"]: row["class"]
                 for row in read_table((QUESTIONS / name / "truth.tsv").read_text())}
        return [(row, kinds[row["gene"]]) for row in self.ranked(name) if row["gene"][:2] == "de"]

    def test_most_of_the_peers_genes_are_found_and_few_false_ones(self):
        for name, (peers, _) in CASES.items():
            with self.subTest(name):
                true, false = true_and_false(self.ranked(name))
                self.assertGreaterEqual(true, 0.85 * peers)
                self.assertLessEqual(false, 10)

    def test_the_kind_of_change_is_right_for_nearly_all(self):
        names = {"loss": "lost", "gain": "gained", "phase_shift": "changed"}
        self.assertGreaterEqual(sum(row["rhythm_change"] == names[kind]
                                    for row, kind in self.with_kinds("rhythm-change")), 84)

    def test_nearly_all_periods_are_within_two_hours(self):
        self.assertGreaterEqual(sum(abs(float(row["period"]) - int(kind[-2:])) <= 2
                                    for row, kind in self.with_kinds("unknown-period")), 84)

    def limma(self, name, model):
        folder = QUESTIONS / name
        text = subprocess.run(["Rscript", self.write("fit.R", LIMMA % model), folder / "data.tsv",
                               folder / "data.samples.tsv"],
                              check=True, text=True, capture_output=True).stdout
        return {row["gene"]: row for row in read_table(text)}

    @unittest.skipUnless(shutil.which("Rscript"), "needs R and limma")
    def test_each_conditions_rhythm_matches_limma(self):
        limma = self.limma("rhythm-change", COSINOR)
        for row in self.ranked("rhythm-change", "--statistic", "linear", "--subjects", "none"):
            peer = limma[row["gene"]]
            self.assert_close(row["p_value"], peer["p"], relative=1e-6)
            for name in ("wt", "ko"):
                amplitude, phase = amplitude_and_phase(float(peer[f"{name}_c"]),
                                                       float(peer[f"{name}_s"]), 24)
                self.assert_close(row[f"amplitude_{name}"], amplitude, absolute=1e-7)
                self.assert_close(row[f"phase_{name}"], phase, absolute=1e-6)

    @unittest.skipUnless(shutil.which("Rscript"), "needs R and limma")
    def test_a_spline_in_log_time_matches_limma(self):
        limma = self.limma("log-times", LOG_SPLINE)
        for row in self.ranked("log-times", "--statistic", "linear", "--time-axis", "log",
                               "--curve-knots", "0.3,0.6"):
            self.assert_close(row["p_value"], limma[row["gene"]]["p"], relative=1e-6)


class RealNoise(ProgramTest):
    def test_a_search_holds_its_level_on_replicates_that_are_called_a_time_course(self):
        names = [f"{s.time}h_r{s.replicate}" for s in samples_at(range(0, 48, 4), 2)]
        draw = random.Random(1)
        for source in ("noise-yeast.tsv", "noise-human.tsv"):
            header, *genes = self.cells(DATA / source)
            shares = []
            for _ in range(20):
                columns = [0, *draw.sample(range(1, len(header)), len(names))]
                path = self.write("noise.tsv", [["gene", *names]] + [
                    [row[column] for column in columns] for row in draw.sample(genes, 1000)])
                rows = self.rows("rank", path, "--period", "10-32")
                shares.append(statistics.mean(float(row["p_value"]) <= 0.05 for row in rows))
            self.assertLessEqual(statistics.mean(shares), 0.07, source)


if __name__ == "__main__":
    unittest.main()
