"""Simulated rhythms, and a plain restatement of how they are fitted."""

import collections
import math
import random

Sample = collections.namedtuple("Sample", "condition time replicate")

# The amplitude in wt, that in ko, and how much later ko peaks.
KINDS = {"lost": (1, 0, 0), "gained": (0, 1, 0), "changed": (1, 1, 6), "same": (1, 1, 0),
         "none": (0, 0, 0)}


def samples_at(times, replicates, conditions=("wt",)):
    return [Sample(condition, time, replicate) for condition in conditions for time in times
            for replicate in range(1, replicates + 1)]


def write_table(test, samples, genes, mean, noise=0.2, name="data.tsv"):
    """`mean(gene, sample)` may be None, for a missing value. Returns the path and the values."""
    draw = random.Random(1)
    values = {gene: [None if (centre := mean(gene, sample)) is None
                     else round(8 + centre + draw.gauss(0, noise), 4) for sample in samples]
              for gene in genes}
    header = ["gene", *(f"{s.condition}_{s.time}h_r{s.replicate}" for s in samples)]
    rows = [[gene, *("NA" if value is None else value for value in row)]
            for gene, row in values.items()]
    return test.write(name, [header, *rows]), values


def wave(time, period, peak):
    return math.cos(2 * math.pi * (time - peak) / period)


def two_strains(test, times=(0, 3, 8, 12, 17, 20, 27)):
    """Twenty genes of each kind, named for it. Every fifth lacks a value."""
    samples = samples_at(times, 2, ("wt", "ko"))

    def mean(gene, sample):
        kind, number = gene.split("_")
        in_wt, in_ko, later = KINDS[kind]
        if int(number) % 5 == 0 and sample == samples[int(number)]:
            return None
        if sample.condition == "wt":
            return in_wt * wave(sample.time, 24, int(number))
        return 0.5 + in_ko * wave(sample.time, 24, int(number) + later)

    genes = [f"{kind}_{number}" for kind in KINDS for number in range(20)]
    return samples, *write_table(test, samples, genes, mean)


def three_periods(test, replicates=2):
    """Ten genes for each period, named as in p12_3, among flat ones."""
    samples = samples_at(range(0, 48, 2), replicates)
    genes = [f"p{period}_{number}" for period in (12, 20, 28, *[0] * 5) for number in range(10)]
    genes = [f"{gene}_{place}" for place, gene in enumerate(genes)]

    def mean(gene, sample):
        period, number, _ = map(int, gene[1:].split("_"))
        return period and wave(sample.time, period, number)

    return samples, *write_table(test, samples, genes, mean)


def early_and_late_pulses(test, times=(0, 0.5, 1, 3, 6, 24, 72, 168, 336), replicates=1):
    """Forty genes named de*, whose pulses are smooth in log time, among flat ones."""
    samples = samples_at(times, replicates)
    genes = [f"{'de' if number < 40 else 'nc'}{number}" for number in range(200)]

    def mean(gene, sample):
        late = math.log1p(sample.time / 0.5) - (1.5 + int(gene[2:]) % 4)
        return 3 * math.exp(-late ** 2 / 5) if gene.startswith("de") else 0

    return samples, *write_table(test, samples, genes, mean)


def least_squares(rows, values):
    """The coefficients and the residual sum of squares, by elimination. None is missing."""
    kept = [(row, value) for row, value in zip(rows, values) if value is not None]
    size = len(rows[0])
    system = [[sum(row[a] * row[b] for row, _ in kept) for b in range(size)]
              + [sum(row[a] * value for row, value in kept)] for a in range(size)]
    for a in range(size):
        system[a] = [entry / system[a][a] for entry in system[a]]
        for b in range(size):
            if b != a:
                system[b] = [x - system[b][a] * y for x, y in zip(system[b], system[a])]
    fitted = [line[-1] for line in system]
    return fitted, sum((value - sum(x * y for x, y in zip(row, fitted))) ** 2
                       for row, value in kept)


def fit_waves(samples, values, period, groups):
    """A level for each condition, and then a cosine and a sine for each group of conditions."""
    conditions = list(dict.fromkeys(sample.condition for sample in samples))
    rows = [[float(sample.condition == name) for name in conditions]
            + [(sample.condition in group) * function(2 * math.pi * sample.time / period)
               for group in groups for function in (math.cos, math.sin)] for sample in samples]
    fitted, squares = least_squares(rows, values)
    return fitted[len(conditions):], squares


def amplitude_and_phase(cosine, sine, period):
    return math.hypot(cosine, sine), math.atan2(sine, cosine) / (2 * math.pi) % 1 * period
