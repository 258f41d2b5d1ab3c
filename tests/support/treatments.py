"""A simulated control and three treatments, for named questions."""

import random

CONDITIONS = ("ctl", "drug", "heat", "cold")
TIMES = (0, 2, 4, 8)
# The conditions in which each kind of gene rises, all by as much.
KINDS = {"both": ("drug", "heat"), "drug": ("drug",), "heat": ("heat",), "all": CONDITIONS}
SIZES = {"both": 30, "drug": 24, "heat": 18, "all": 12, "flat": 160}

DRUG, HEAT = "--conditions drug,ctl", "--conditions heat,ctl"
ASK = ("--ask", f"drug: {DRUG}", "--ask", f"heat: {HEAT}")


def write_treatments(test):
    """A gene's name begins with its kind."""
    draw = random.Random(1)
    samples = [(c, t, r) for c in CONDITIONS for t in TIMES for r in (1, 2, 3)]
    rows = [["gene", *(f"{c}_{t}h_r{r}" for c, t, r in samples)]]
    for kind, size in SIZES.items():
        for gene in range(size):
            level, slope = draw.uniform(6, 10), draw.choice((-1, 1)) * draw.uniform(0.3, 0.5)
            rows.append([f"{kind}{gene}", *(
                f"{draw.gauss(level + slope * t * (c in KINDS.get(kind, ())), 0.3):.3f}"
                for c, t, _ in samples)])
    return test.write("data.tsv", rows)


def of_kind(*kinds):
    return {f"{kind}{gene}" for kind in kinds for gene in range(SIZES[kind])}
