"""Simulated read counts and intensities, with the faults of real ones."""

import math
import random


def sample_names(times, replicates):
    return [f"t{time}h_r{number + 1}" for time in range(times) for number in range(replicates)]


def poisson(mean, chance):
    if mean > 50:
        return max(0, round(chance.gauss(mean, math.sqrt(mean))))
    count, total = 0, chance.expovariate(1)
    while total < mean:
        count, total = count + 1, total + chance.expovariate(1)
    return count


def count_table(depths, replicates=3, genes=1500, seed=1):
    """No gene changes. A sample's depth is the reads of its median gene."""
    chance = random.Random(seed)
    rows = [["gene", *sample_names(len(depths) // replicates, replicates)]]
    for gene in range(genes):
        level = chance.lognormvariate(0, 1.5)
        rows.append([f"nc{gene}", *(poisson(level * depth * chance.gammavariate(50, 0.02), chance)
                                    for depth in depths)])
    return rows


def thinned(count, share, chance):
    """A binomial draw, by the gaps between the reads that are kept."""
    kept, place = -1, 0
    while place <= count:
        kept += 1
        place += 1 + int(math.log(1 - chance.random()) / math.log(1 - share))
    return kept


def protein_table(vanishing, times=4, replicates=4, genes=1000, seed=1, limits=None,
                  at_random=0.02):
    """Log2 intensities, missing more often near the limit, which is 22 or each time's in `limits`.
    The proteins named de are far below it for the last half of the times."""
    chance = random.Random(seed)
    rows = [["protein", *sample_names(times, replicates)]]
    for gene in range(genes):
        changes = gene < vanishing
        level = chance.gauss(26, 0.5) if changes else chance.gauss(24.5, 2)
        noise, cells = 0.3 * chance.lognormvariate(0, 0.3), []
        for time in (time for time in range(times) for _ in range(replicates)):
            value = chance.gauss(16 if changes and 2 * time >= times else level, noise)
            limit = limits[time] if limits else 22
            seen = chance.random() < (1 - at_random) / (1 + math.exp(2 * (limit - value)))
            cells.append(f"{value:.3f}" if seen else "NA")
        if set(cells) != {"NA"}:
            rows.append([f"{'de' if changes else 'nc'}{gene}", *cells])
    return rows
