"""Real samples that are split at random give hardly any pathway.

With LEVEL_SEEDS=N, each study is drawn N times and the figures are printed as a table.
"""

import csv
import functools
import itertools
import math
import os
import random
import statistics
import unittest

from support.program import ProgramTest, read_table
from support.reference import DATA

SEEDS = int(os.environ.get("LEVEL_SEEDS", 0))
QUICK_SEEDS = 25
MOST_WITH_ANY = 0.06
PLANTED = 5
HUMAN_SETS = DATA / "human.sets.gmt"
BEFORE_SYMPTOMS = 21
HELD_OUT = 12
LEAST_MEAN_COUNT = 10


def seeds():
    """Not those on which MOST_MODEL_DF in subject_noise.c was chosen, which were 0 to 99."""
    return range(1000, 1000 + (SEEDS or QUICK_SEEDS))


@functools.cache
def flu_visits():
    return read_table((DATA / "flu.samples.tsv").read_text())


def split_people(rng, keeps, count):
    """So many people, dealt out to two arms, with the visits that `keeps` accepts."""
    visits = list(filter(keeps, flu_visits()))
    people = rng.sample(sorted({visit["subject"] for visit in visits}), count)
    return [[visit["sample"], "ab"[people.index(visit["subject"]) % 2], visit["time"],
             visit["subject"]] for visit in visits if visit["subject"] in people]


def early(visit):
    return int(visit["time"]) <= BEFORE_SYMPTOMS


def at_the_start(rng):
    return split_people(rng, lambda visit: visit["time"] == "0", 16)


def while_well(rng):
    return split_people(rng, early, 16)


def never_ill(rng):
    return split_people(rng, lambda visit: visit["condition"] == "asx", 8)


def six_people(rng):
    return split_people(rng, early, 6)


def ill_or_not(rng):
    return split_people(rng, lambda visit: True, 16)


def shuffled_visits(rng):
    """Each person's visits get each other's times."""
    sheet = []
    for _, visits in itertools.groupby(sorted(never_ill(rng), key=lambda row: row[3]),
                                       key=lambda row: row[3]):
        visits = list(visits)
        times = rng.sample([row[2] for row in visits], len(visits))
        sheet += [[row[0], "a", time, row[3]] for row, time in zip(visits, times)]
    return sheet


@functools.cache
def cultures(name):
    """The samples that may be drawn, and sets of genes that move together in the others."""
    with open(DATA / f"{name}.tsv", newline="") as file:
        header, *rows = csv.reader(file, delimiter="\t")
    logs = {row[0]: [math.log(count + 0.5) for count in counts] for row in rows
            for counts in [list(map(float, row[1:HELD_OUT + 1]))]
            if statistics.fmean(counts) >= LEAST_MEAN_COUNT}
    depths = list(map(statistics.fmean, zip(*logs.values())))
    shapes = {}
    for gene, values in logs.items():
        values = [value - depth for value, depth in zip(values, depths)]
        mean = statistics.fmean(values)
        length = math.dist(values, [mean] * HELD_OUT)
        shapes[gene] = [(value - mean) / length for value in values]
    rng = random.Random(0)
    sets = [[f"like {seed}", "na",
             *sorted(shapes, key=lambda gene: math.dist(shapes[gene], shapes[seed]))[:size]]
            for seed in rng.sample(sorted(shapes), 200) for size in [round(5 * 60 ** rng.random())]]
    return header[HELD_OUT + 1:], sets


def dealt(name, arms, times, replicates):
    def draw(rng):
        cells = list(itertools.product("ab"[:arms], range(times), range(replicates)))
        return [[sample, arm, time, sample] for sample, (arm, time, _)
                in zip(rng.sample(cultures(name)[0], len(cells)), cells)]
    return draw


STUDIES = {
    "8 + 8 people at one time": ("flu", at_the_start, []),
    "8 + 8 people at 4 times": ("flu", while_well, []),
    "the same, `--test response`": ("flu", while_well, ["--test", "response"]),
    "the same, `--test average`": ("flu", while_well, ["--test", "average"]),
    "the same, `--test trend`": ("flu", while_well, ["--test", "trend"]),
    "4 + 4 people at 15 times": ("flu", never_ill, []),
    "those, `--test response`": ("flu", never_ill, ["--test", "response"]),
    "those, `--test average`": ("flu", never_ill, ["--test", "average"]),
    "3 + 3 people at 4 times": ("flu", six_people, []),
    "3 + 3, `--test average`": ("flu", six_people, ["--test", "average"]),
    "8 + 8 people at 15 times, half of them ill": ("flu", ill_or_not, []),
    "these, `--test response`": ("flu", ill_or_not, ["--test", "response"]),
    "these, `--test trend`": ("flu", ill_or_not, ["--test", "trend"]),
    "8 people whose 15 visits are shuffled": ("flu", shuffled_visits, []),
    **{f"{title}, {design}": (name, dealt(name, *shape), ["--subjects", "separate"])
       for title, name in (("yeast cultures", "noise-yeast"), ("human lines", "noise-human"))
       for design, shape in (("3 + 3", (2, 1, 3)), ("6 times × 3", (1, 6, 3)),
                             ("12 times × 2", (1, 12, 2)), ("2 arms × 4 times × 3", (2, 4, 3)))},
}


def called_by(key, rows):
    """The sets that Benjamini and Hochberg's rule calls, by that p-value."""
    rows = sorted((row for row in rows if row[key] != "NA"), key=lambda row: float(row[key]))
    count = max((i + 1 for i, row in enumerate(rows)
                 if float(row[key]) <= 0.05 * (i + 1) / len(rows)), default=0)
    return {row["set"] for row in rows[:count]}


class Levels(ProgramTest):
    def pathways(self, table, sheet, sets, *words):
        self.write("sheet.tsv", [["sample", "condition", "time", "subject"], *sheet])
        return self.rows("pathways", table, "--samples", "sheet.tsv", "--sets", sets, *words)

    def test_few_splits_give_any_set(self):
        with_any = []
        for title, (name, draw, words) in STUDIES.items():
            sets = HUMAN_SETS if name == "flu" else self.write("sets.gmt", cultures(name)[1])
            counts, by_ranks = [], []
            for seed in seeds():
                rows = self.pathways(DATA / f"{name}.tsv", draw(random.Random(seed)), sets, *words)
                counts.append(len({row["set"] for row in rows if float(row["q_value"]) <= 0.05}))
                by_ranks.append(len(called_by("p_genes", rows)))
            with_any += map(bool, counts)
            if SEEDS:
                print(f"| {title} | {100 * statistics.fmean(map(bool, counts)):.1f} | "
                      f"{statistics.fmean(counts):.2f} | {statistics.fmean(by_ranks):.0f} |",
                      flush=True)
        self.assertLessEqual(statistics.fmean(with_any), MOST_WITH_ANY)

    def test_a_set_that_is_moved_by_one_standard_deviation_is_mostly_found(self):
        header, *rows = self.cells(DATA / "flu.tsv")
        measured = {row[0] for row in rows}
        sets = {name: genes for name, _, *listed in self.cells(HUMAN_SETS)
                for genes in [measured.intersection(listed)] if 15 <= len(genes) <= 100}
        found = []
        for seed in seeds():
            rng = random.Random(seed)
            sheet, moved = at_the_start(rng), rng.sample(sorted(sets), PLANTED)
            genes = set().union(*(sets[name] for name in moved))
            columns = [header.index(sample[0]) for sample in sheet]
            table = [["gene", *(sample[0] for sample in sheet)]]
            for row in rows:
                values = [float(row[column]) for column in columns]
                shift = statistics.stdev(values) if row[0] in genes else 0
                table.append([row[0], *(value + shift * (sample[1] == "a")
                                        for value, sample in zip(values, sheet))])
            called = {row["set"] for row in self.pathways(self.write("moved.tsv", table), sheet,
                                                          HUMAN_SETS, "--max-q", 0.05)}
            found += [name in called for name in moved]
        if SEEDS:
            print(f"found: {100 * statistics.fmean(found):.0f}%")
        self.assertGreater(statistics.fmean(found), 0.5)


if __name__ == "__main__":
    unittest.main()
