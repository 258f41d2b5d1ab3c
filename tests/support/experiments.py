"""Simulated experiments of the designs in docs/experiments.md. Genes named de* truly answer every
question that the page asks of that design; the others answer none."""

import itertools
import math
import random

GENES, CHANGED = 300, 40
TIMES = (0, 2, 6, 12)


def crossed(**levels):
    return [dict(zip(levels, values)) for values in itertools.product(*levels.values())]


def course(*conditions, times=TIMES, replicates=(1, 2, 3)):
    return crossed(condition=conditions, time=times, replicate=replicates)


def strains():
    samples = course("wt", "ko")
    for i, sample in enumerate(samples):
        in_june = sample["replicate"] == 2 or (sample["replicate"] == 3 and sample["time"] > 2)
        sample.update(batch="June" if in_june else "May", rin=7 + i * 7 % 11 / 4)
    return samples


def visits():
    samples = (course("placebo", replicates=[f"P{i}" for i in range(1, 7)]) +
               course("drug", replicates=[f"P{i}" for i in range(7, 13)]))
    return [sample for i, sample in enumerate(samples) if i % 7 != 3]


DESIGNS = {
    "course": course("wt"),
    "strains": strains(),
    "visits": visits(),
    "pairs": course("mock", "drug", replicates=(1, 2, 3, 4)),
    "baseline": course("untreated", times=[0]) + course("mock", "drug", times=TIMES[1:]),
    "factors": crossed(genotype=("wt", "ko"), treatment=("mock", "heat"), time=TIMES,
                       replicate=(1, 2, 3)),
    "single": course("wt", times=range(13), replicates=[1]),
    "staggered": course("wt", times=(0, 3, 6, 9, 12)) + course("ko", times=(0, 2, 5, 8, 11)),
    "clock": course("wt", times=range(0, 48, 4), replicates=(1, 2)),
    "noisy": course("wt", replicates=(1, 2, 3, 4)),
}


# The recorded releases could not ask their questions.
FURTHER_DESIGNS = {
    "doses": crossed(dose=(0, 1, 3), time=TIMES, replicate=(1, 2, 3)),
    "patients": [{**sample, "viral_load": 3 + i * 7 % 11 / 4} for i, sample in
                 enumerate(crossed(subject=[f"P{i}" for i in range(1, 7)], time=TIMES))],
}


def response(name, sample):
    if name == "doses":
        return sample["dose"] / 3 * math.sin(sample["time"] / 5)
    if name == "patients":
        return sample["viral_load"] / 3
    if name == "clock":
        return math.cos(2 * math.pi * (sample["time"] - 8) / 24)
    responds = (sample.get("condition") in ("wt", "drug") or
                (sample.get("genotype"), sample.get("treatment")) == ("wt", "heat"))
    return responds * math.sin(sample["time"] / 5)


def simulated_values(name, samples):
    """A row for each gene, its name first."""
    draw = random.Random(name)
    rows = []
    for gene in range(GENES):
        level, batch = draw.uniform(6, 11), draw.gauss(0, 1)
        size = draw.choice((-1, 1)) * draw.uniform(2, 4) * (gene < CHANGED)
        noise = 0.2 * math.exp(draw.gauss(0, 0.4))
        rows.append([f"{'de' if size else 'flat'}{gene}"] + [
            round(level + size * response(name, sample) + batch * (sample.get("batch") == "June") +
                  draw.gauss(0, noise * (6 if (name, i) == ("noisy", 4) else 1)), 3)
            for i, sample in enumerate(samples)])
    return rows


def write_experiment(test, name):
    """Writes NAME.tsv and its sheet into the test's folder."""
    samples = {**DESIGNS, **FURTHER_DESIGNS}[name]
    names = [f"s{i + 1}" for i in range(len(samples))]
    test.write(f"{name}.samples.tsv", [["sample", *samples[0]]] +
               [[label, *sample.values()] for label, sample in zip(names, samples)])
    test.write(f"{name}.tsv", [["gene", *names]] + simulated_values(name, samples))
    return f"{name}.tsv"


def write_lanes(test):
    """Counts, with each library's reads shared between two lanes."""
    samples = course("wt")
    names = [f"wt_{sample['time']}h_r{sample['replicate']}_L00{lane}"
             for sample in samples for lane in "12"]
    test.write("lanes.tsv", [["gene", *names]] + [
        [gene] + [(round(2 ** value) + lane) // 2 for value in values for lane in (0, 1)]
        for gene, *values in simulated_values("lanes", samples)])
