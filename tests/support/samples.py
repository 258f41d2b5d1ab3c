"""A simulated time course with faults in chosen samples."""

import math
import random

NAMES = [f"{condition}_{time}h_r{replicate}" for condition in ("wt", "ko")
         for time in (0, 2, 4, 8) for replicate in (1, 2, 3)]


def simulated_course(noisy=(), swapped=(), shift=0.0):
    """Rows of cells: 400 genes, of which 80 change. Each sample lies `shift` above the last."""
    draw = random.Random(1)
    header = list(NAMES)
    for first, second in swapped:
        header[NAMES.index(first)], header[NAMES.index(second)] = second, first
    rows = [["gene", *header]]
    for gene in range(400):
        base = draw.gauss(8, 1.5)
        changes = [draw.gauss(0, 1.2) if gene % 5 == 0 and cell % 4 else 0 for cell in range(8)]
        rows.append([f"g{gene}", *(
            base + changes[s // 3] + s * shift + draw.gauss(0, 1 if name in noisy else 0.25)
            for s, name in enumerate(NAMES))])
    return rows


def simulated_counts(depths=None):
    """The same course as counts of about 300,000 reads, times each sample's entry in `depths`."""
    draw = random.Random(3)
    header, *rows = simulated_course()

    def count(mean):
        if mean > 30:
            return round(draw.gauss(mean, math.sqrt(mean)))
        events, waited = 0, draw.expovariate(1)
        while waited < mean:
            events, waited = events + 1, waited + draw.expovariate(1)
        return events

    return [header, *([gene, *(count(1.6 * 2 ** x * (depths or {}).get(name, 1))
                               for name, x in zip(NAMES, values))] for gene, *values in rows)]


def with_column(cells, name, value):
    """`value` makes each of that sample's values from the row, as a dictionary."""
    header, *rows = cells
    return [header, *([value(dict(zip(header, row))) if key == name else x
                       for key, x in zip(header, row)] for row in rows)]
