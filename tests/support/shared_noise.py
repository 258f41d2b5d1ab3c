"""Simulated separate samples whose genes move together. Genes named de* truly change."""

import random

TIMES = (0, 2, 4, 8, 16, 24)
SHAPE = (0, 0.5, 1, 0.8, 0.4, 0.1)


def shared_noise_rows(replicates=(3,), noise=(1,), shared=0.35, changed=100, genes=1000, seed=1):
    """A header and a row for each gene. `replicates` and `noise` have an entry for each condition,
    and the changes are in the last."""
    draw = random.Random(seed)
    samples = [(c, t, r) for c, count in enumerate(replicates) for r in range(count)
               for t in range(len(TIMES))]
    factors = [[draw.gauss(0, shared) for _ in range(2)] for _ in samples]
    rows = [["gene"] + [f"{('wt', 'ko')[c]}_{TIMES[t]}h_r{r + 1}" for c, t, r in samples]]
    for gene in range(genes):
        level, sd = draw.uniform(5, 11), 0.15 * draw.lognormvariate(0, 0.3)
        follows = [draw.gauss(0, 1) for _ in range(2)]
        size = (gene < changed) * draw.choice((-1, 1)) * draw.uniform(0.6, 1.2)
        rows.append([f"{'de' if size else 'flat'}{gene}"] + [
            round(level + size * SHAPE[t] * (c == len(replicates) - 1) +
                  draw.gauss(0, sd * noise[c]) + follows[0] * one + follows[1] * other, 4)
            for (c, t, _), (one, other) in zip(samples, factors)])
    return rows
