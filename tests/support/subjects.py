"""Simulated courses whose replicate labels are subjects, or mere numbering."""

import random

CHANGED = 30


def visits(conditions="AB", labels=4, times=4):
    return [(condition, time, f"r{label + 1}") for condition in conditions
            for label in range(labels) for time in range(times)]


def write_course(test, samples, own=0.0, shared=0.0, column="replicate", genes=300, seed=1,
                 name="t"):
    """`own` is the SD of a label's level within a condition, and `shared` that of its level in all,
    beside noise of SD 1. Genes named de* rise in the last condition, or in the only one."""
    draw = random.Random(seed)
    rows = [["gene", *(f"s{s + 1}" for s in range(len(samples)))]]
    for gene in range(genes):
        levels, sd = {}, 0.3 * draw.lognormvariate(0, 0.3)
        row = [f"de{gene}" if gene < CHANGED else f"nc{gene}"]
        for condition, time, label in samples:
            level = (levels.setdefault((condition, label), draw.gauss(0, own)) +
                     levels.setdefault(label, draw.gauss(0, shared)))
            rise = 2.5 * time if gene < CHANGED and condition == samples[-1][0] else 0
            row.append(f"{8 + sd * (level + rise + draw.gauss(0, 1)):.3f}")
        rows.append(row)
    write_sheet(test, samples, column, name)
    return test.write(f"{name}.tsv", rows)


def write_sheet(test, samples, column="replicate", name="t"):
    test.write(f"{name}.samples.tsv", [["sample", "condition", "time", column],
                                       *([f"s{s + 1}", *facts] for s, facts in enumerate(samples))])


def renumbered(samples, seed):
    """The labels shuffled within each condition and time."""
    draw, cells = random.Random(seed), {}
    for condition, time, label in samples:
        cells.setdefault((condition, time), []).append(label)
    for labels in cells.values():
        draw.shuffle(labels)
    return [(condition, time, cells[condition, time].pop()) for condition, time, _ in samples]
