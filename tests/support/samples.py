"""A simulated time course with faults in chosen samples."""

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
