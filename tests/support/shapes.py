"""Simulated time courses whose genes follow a known number of shapes."""

import random

CHANGING, STEADY, REPLICATES = 240, 360, 3


def random_shape(times, chance):
    """Of mean 0 and mean square 1."""
    values = [chance.gauss(0, 1) for _ in range(times)]
    values = [value - sum(values) / times for value in values]
    return [value / (sum(v * v for v in values) / times) ** 0.5 for value in values]


def distinct_shapes(count, times, chance):
    """No two correlate above 0.8."""
    while True:
        shapes = []
        for _ in range(20 * count):
            shape = random_shape(times, chance)
            if all(sum(a * b for a, b in zip(shape, old)) <= 0.8 * times for old in shapes):
                shapes.append(shape)
            if len(shapes) == count:
                return shapes


def planted_table(shapes, times=6, noise=0.25, seed=1):
    """Genes `s2_17` follow shape 2, each at its own size, and groups differ up to fivefold in
    number. With `shapes` None every changing gene has a shape of its own. Genes `flat…` are noise.
    """
    chance = random.Random(seed)
    if shapes is None:
        courses = [(f"own{i}", random_shape(times, chance)) for i in range(CHANGING)]
    else:
        weights = [5 ** chance.random() for _ in range(shapes)]
        courses = [(f"s{number}_{i}", shape)
                   for number, shape in enumerate(distinct_shapes(shapes, times, chance))
                   for i in range(round(CHANGING * weights[number] / sum(weights)))]
    courses += [(f"flat{i}", [0] * times) for i in range(STEADY)]
    table = [["gene"] + [f"wt_{t}h_r{r + 1}" for t in range(times) for r in range(REPLICATES)]]
    for name, course in courses:
        size = chance.uniform(0.6, 1.6)
        table.append([name] + [round(8 + size * value + chance.gauss(0, noise), 3)
                               for value in course for _ in range(REPLICATES)])
    return table
