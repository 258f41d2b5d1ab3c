"""The further questions hold their level where real samples differ by chance alone.

With LEVEL_SEEDS=N, each study is drawn N times and the figures are printed as a table.
"""

import collections
import csv
import functools
import math
import os
import random
import statistics
import unittest

from support.program import ProgramTest, read_table
from support.reference import DATA

SEEDS = int(os.environ.get("LEVEL_SEEDS", 0))
QUICK_SEEDS = 30  # single studies range from 1% to 20% at p ≤ 0.05
GENES = 2000
LEAST_MEAN_COUNT = 10
FLU_HOURS = (0, 12, 29, 45, 60, 77)  # nobody missed these visits
BOUND = 0.5
HEADER = ["sample", "condition", "time", "subject", "dose", "trait", "age"]


@functools.cache
def read_values(name):
    with open(DATA / f"{name}.tsv", newline="") as file:
        header, *rows = csv.reader(file, delimiter="\t")
    return header[1:], [[float(cell) for cell in row[1:]] for row in rows]


def draw_cultures(name, rng):
    """Counts of replicates, dealt out to three doses, three times and two replicates."""
    samples, rows = read_values(name)
    rows = rng.sample([row for row in rows if sum(row) >= LEAST_MEAN_COUNT * len(row)], GENES)
    cells = [(dose, time) for dose in (0, 1, 3) for time in (0, 2, 6) for _ in range(2)]
    columns = rng.sample(range(len(samples)), len(cells))
    sheet = [[f"s{i}", f"d{dose}", time, f"c{i}", dose, rng.gauss(0, 1), rng.gauss(0, 1)]
             for i, (dose, time) in enumerate(cells)]
    return sheet, [[int(row[c]) for c in columns] for row in rows]


@functools.cache
def flu_people():
    """Each person's values at each visit, less the mean of those with the same outcome."""
    names, rows = read_values("flu")
    visits = [visit for visit in read_table((DATA / "flu.samples.tsv").read_text())
              if int(visit["time"]) in FLU_HOURS]
    values = {visit["sample"]: [row[at] for row in rows]
              for visit in visits for at in [names.index(visit["sample"])]}
    cells, people = collections.defaultdict(list), collections.defaultdict(dict)
    for visit in visits:
        cells[visit["condition"], visit["time"]].append(values[visit["sample"]])
    means = {key: list(map(statistics.fmean, zip(*cell))) for key, cell in cells.items()}
    for visit in visits:
        people[visit["subject"]][int(visit["time"])] = [
            own - mean for own, mean in zip(values[visit["sample"]],
                                            means[visit["condition"], visit["time"]])]
    return list(people.values()), list(map(statistics.fmean, rows))


def draw_people(rng):
    """Twelve people in three arms. A random sign for each makes their deviations independent."""
    people, levels = flu_people()
    genes = rng.sample(range(len(levels)), GENES)
    sheet, columns = [], []
    for number, person in enumerate(rng.sample(people, 12)):
        sign, dose, age = rng.choice((-1, 1)), (0, 1, 3)[number % 3], rng.gauss(0, 1)
        for time in FLU_HOURS:
            sheet.append([f"s{len(sheet)}", f"d{dose}", time, f"p{number}", dose, rng.gauss(0, 1),
                          age])
            columns.append([round(levels[g] + sign * person[time][g], 4) for g in genes])
    return sheet, [list(row) for row in zip(*columns)]


def at_the_bound(sheet, rows, is_shifted):
    """Logarithms, in which every gene is shifted by just the bound in the samples chosen."""
    if isinstance(rows[0][0], int):
        logs = [[math.log2(count + 0.5) for count in row] for row in rows]
        centred = [[value - mean for value in row]
                   for row in logs for mean in [statistics.fmean(row)]]
        depths = list(map(statistics.median, zip(*centred)))
        rows = [[value - depth for value, depth in zip(row, depths)] for row in logs]
    return [[round(value + (-1) ** gene * BOUND * is_shifted(sample), 4)
             for value, sample in zip(row, sheet)] for gene, row in enumerate(rows)]


NOISES = {"yeast": functools.partial(draw_cultures, "noise-yeast"),
          "human": functools.partial(draw_cultures, "noise-human"), "flu": draw_people}
SHARED_EFFECT = ["null.tsv", "--test", "constant"]
BOUNDED = ["bound.tsv", "--test", "constant", "--transform", "none"]
APART = ["apart.tsv", "--conditions", "d0,d1", "--transform", "none"]
QUESTIONS = {
    "a trend": ["null.tsv", "--test", "trend", "--sheet-columns", "condition=none"],
    "different trends": ["null.tsv", "--test", "trend"],
    "a difference on average": ["null.tsv", "--test", "average"],
    "a shared change": SHARED_EFFECT,
    "later times against the first": [*SHARED_EFFECT, "--contrast", "LATER"],
    "a dose": ["null.tsv", "--follows", "dose"],
    "a trait of each sample": ["null.tsv", "--follows", "trait"],
    "a trait of each subject": ["null.tsv", "--follows", "age"],
    "beyond a bound": [*BOUNDED, "--beyond", BOUND],
    "within a bound": [*BOUNDED, "--within", BOUND],
    "apart by more than a bound": [*APART, "--beyond", BOUND],
    "apart by less than a bound": [*APART, "--within", BOUND],
    "a sum of conditions": ["null.tsv", "--difference", "2,-1,-1"],
}


class Levels(ProgramTest):
    def write_study(self, name, sheet, rows):
        self.write(f"{name}.samples.tsv", [HEADER, *sheet])
        self.write(f"{name}.tsv", [["gene", *(sample[0] for sample in sheet)],
                                   *([f"g{gene}", *row] for gene, row in enumerate(rows))])

    def measure(self, noise, seeds):
        """For each question, every study's shares of p ≤ 0.05 and ≤ 0.001, and of calls."""
        found = collections.defaultdict(list)
        for seed in range(seeds):
            sheet, rows = NOISES[noise](random.Random(seed))
            self.write_study("null", sheet, rows)
            self.write_study("bound", sheet,
                             at_the_bound(sheet, rows, lambda sample: sample[2] == sheet[-1][2]))
            self.write_study("apart", sheet,
                             at_the_bound(sheet, rows, lambda sample: sample[1] == "d1"))
            later = len({sample[2] for sample in sheet}) - 1
            for question, words in QUESTIONS.items():
                words = ["-1" + f",1/{later}" * later if w == "LATER" else w for w in words]
                genes = [g for g in self.rows("rank", *words) if g["p_value"] != "NA"]
                found[question].append([
                    statistics.fmean(float(gene[key]) <= most for gene in genes)
                    for key, most in (("p_value", 0.05), ("p_value", 0.001), ("q_value", 0.05))])
        return found

    def test_few_genes_are_called_where_nothing_changes(self):
        for noise in NOISES:
            for question, studies in self.measure(noise, SEEDS or QUICK_SEEDS).items():
                usual, far, called = zip(*studies)
                if SEEDS:
                    print(f"| {noise} | {question} | {100 * statistics.fmean(usual):.1f} | "
                          f"{100 * statistics.fmean(far):.2f} | "
                          f"{100 * statistics.fmean(share > 0 for share in called):.0f} |")
                # Genes move together, so one study in a few may stray far.
                with self.subTest(noise=noise, question=question):
                    self.assertLessEqual(statistics.median(usual), 0.08)
                    self.assertLessEqual(statistics.median(far), 0.003)


if __name__ == "__main__":
    unittest.main()
