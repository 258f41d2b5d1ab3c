"""A gene's plot: its title, its band, its subjects and its colours."""

import math
import re
from statistics import NormalDist, fmean, variance

from support.figure import BLUE, GREEN, VERMILION, half_widths, layers, rings, texts
from support.program import SAMPLES, ProgramTest
from support.subjects import visits, write_course

TIMES, LABELS, GENE = 3, 4, 7


def centred(series):
    return [value - fmean(series) for value in series]


def student_reach(df):
    """The t that has 95% between ∓t, by Simpson's rule and bisection."""
    if df == math.inf:
        return NormalDist().inv_cdf(0.975)
    height = math.exp(math.lgamma((df + 1) / 2) - math.lgamma(df / 2)) / math.sqrt(df * math.pi)
    weights, low, high = [1, *[4, 2] * 499, 4, 1], 1, 5
    for _ in range(40):
        t = (low + high) / 2
        area = sum(weight * (1 + (i * t / 1000) ** 2 / df) ** (-(df + 1) / 2)
                   for i, weight in enumerate(weights)) * height * t / 3000
        low, high = (t, high) if area < 0.475 else (low, t)
    return t


def own_variances(groups):
    """The diagonal of S, from equal groups of series."""
    return [fmean(variance(values[t] for values in group) for group in groups)
            for t in range(len(groups[0][0]))]


def scatter(groups):
    rows = [[value - fmean(column) for value, column in zip(series, zip(*group))]
            for group in groups for series in group]
    return [[sum(row[j] * row[k] for row in rows) for k in range(TIMES)] for j in range(TIMES)]


def inverse(m):
    """Of a symmetric 3 × 3 matrix, by cofactors."""
    cofactors = [[m[j - 2][k - 2] * m[j - 1][k - 1] - m[j - 2][k - 1] * m[j - 1][k - 2]
                  for k in range(3)] for j in range(3)]
    determinant = sum(a * b for a, b in zip(m[0], cofactors[0]))
    return [[cell / determinant for cell in row] for row in cofactors]


def inner(a, b):
    return sum(x * y for row, other in zip(a, b) for x, y in zip(row, other))


def common_shape(scatters):
    shape = [[float(j == k) for k in range(TIMES)] for j in range(TIMES)]
    for _ in range(60):
        precision = inverse(shape)
        weights = [1 / inner(precision, w) for w in scatters]
        shape = [[TIMES * fmean(weight * w[j][k] for weight, w in zip(weights, scatters))
                  for k in range(TIMES)] for j in range(TIMES)]
    return shape


class GenePlotTest(ProgramTest):
    def course(self, conditions, times=TIMES):
        """Returns the values by gene, condition, subject and time."""
        table = write_course(self, visits(conditions, LABELS, times), own=1.5, column="subject",
                             genes=120)
        return [[[[*map(float, row[1 + (c * LABELS + s) * times:][:times])] for s in range(LABELS)]
                 for c in range(len(conditions))] for row in self.cells(table)[1:]]

    def script(self, *words, table="t.tsv", gene=f"de{GENE}"):
        return self.run_program("plot", "gene", table, "--gene", gene, "--format", "gp",
                                *words).stdout

    def ranked(self, *words, gene=f"de{GENE}"):
        return next(row for row in self.rows("rank", "t.tsv", *words) if row["gene"] == gene)

    def assert_bands(self, script, count, variances, n, reach, relative=1e-8):
        bands = half_widths(script)
        self.assertEqual([len(band) for band in bands], [len(variances)] * count)
        for band in bands:
            for width, expected in zip(band, variances):
                self.assert_close(width, reach * math.sqrt(expected / n), relative)

    def test_published_band_is_the_diagonal_of_the_moderated_covariance(self):
        def shapes(gene):
            return [[centred(series) for series in group] for group in gene]

        def differences(gene):
            return [[[a - b for a, b in zip(*pair)] for pair in zip(*gene)]]

        for conditions, words, tested, d, n, key in [
                ("AB", "mb --test two-sample", list, TIMES, LABELS, "95% band"),
                ("ABC", "mb", list, TIMES, LABELS, "95% band"),
                ("A", "mb", shapes, TIMES - 1, LABELS, "95% band of the shape"),
                ("A", "mb-differences", shapes, TIMES - 1, LABELS, "95% band of the shape"),
                ("A", "hotelling", shapes, TIMES, LABELS, "95% band of the shape"),
                ("AB", "mb --test paired", differences, TIMES, 2 * LABELS,
                 "95% band within pairs")]:
            genes = [tested(gene) for gene in self.course(conditions)]
            own, f = [own_variances(gene) for gene in genes], len(genes[0]) * (LABELS - 1)
            for nu in (2, 30):
                with self.subTest(words=words, nu=nu):
                    scale = 1 - (d + 1) / max(nu, d + 6)
                    expected = [(f * column[GENE] + nu * scale * fmean(column)) / (f + nu * scale)
                                for column in zip(*own)]
                    script = self.script("--statistic", *words.split(), "--nu", nu)
                    self.assert_bands(script, len(conditions), expected, n,
                                      student_reach(f + nu * scale))
                    self.assertIn(f"{key}, moderated at ν = {nu}", texts(script))

    def test_scaled_band_moves_from_the_genes_own_noise_to_the_common_shape(self):
        genes = self.course("AB")
        shape, gene = common_shape([scatter(gene) for gene in genes]), genes[GENE]
        change = [fmean(a) - fmean(b) for a, b in zip(zip(*gene[0]), zip(*gene[1]))]
        words = ["--statistic", "mb-scaled", "--test", "two-sample", "--nu"]
        # At ν = ∞, T² = n m′(ŝΛ)⁻¹m gives away the gene's scale. It is deflated, as Λ was fitted.
        length = inner(inverse(shape), [[a * b for a in change] for b in change])
        deflation = 1 - (TIMES + 1) / (len(genes) * 2 * (LABELS - 1))
        scale = LABELS / 2 * length * deflation / float(self.ranked(*words, "inf")["t2_scaled"])
        fitted_nu = self.json("rank", "t.tsv", *words, "auto")["parameters"]["nu"]
        kappa, widths = 1 - (TIMES - 1) / fitted_nu, []
        for nu, share in [(0, 0), (6, 0.5), (54, 0.9), ("inf", 1)]:
            expected = [((1 - share) * own + share * scale * shape[t][t])
                        / (1 - share + share * kappa)
                        for t, own in enumerate(own_variances(gene))]
            script = self.script(*words, nu)
            self.assert_bands(script, 2, expected, LABELS, student_reach(6 + kappa * float(nu)),
                              relative=1e-4)
            widths.append(half_widths(script)[0])
        self.assertGreater(max(abs(a / b - 1) for a, b in zip(widths[0], widths[-1])), 0.1)

    def test_scaled_band_of_counts_is_on_the_scale_of_the_plot(self):
        script = self.script("--statistic", "mb-scaled", "--nu", 0, table=SAMPLES / "rna-seq.tsv",
                             gene="pbb5")
        groups = [[[y for _, y in layer.rows] for layer in layers(script)
                   if layer.kind == "points" and layer.colour == colour]
                  for colour in (BLUE, VERMILION)]
        self.assert_bands(script, 2, own_variances(groups), 3, student_reach(4))

    def test_moderated_band_holds_the_truth_as_often_as_it_says(self):
        table = self.simulate("trial", "--genes", 300)
        for statistic in ("mb-scaled", "mb"):
            script = self.run_program("plot", "gene", table, "--truth", "sim.truth.tsv", "--top",
                                      300, "--statistic", statistic, "--format", "gp").stdout
            bands = [layer.rows for layer in layers(script) if layer.kind == "filledcurves"]
            held = [low <= truth <= high for band, curve in zip(bands, rings(script))
                    for (_, low, high), (_, truth) in zip(band, curve)]
            self.assertEqual(len(held), 300 * 24)
            self.assert_close(fmean(held), 0.95, absolute=0.015)

    def test_band_of_an_f_statistic_has_the_variance_that_it_tests_with(self):
        genes = self.course("AB", times=1)

        def quantile(statistic, column, gene, key):
            words = ["--statistic", statistic, "--pairing", "within"]
            script = self.script(*words, gene=f"de{gene}")
            self.assertIn(key, texts(script))
            first, second = (fmean(series[0] for series in group) for group in genes[gene])
            f = float(self.ranked(*words, gene=f"de{gene}")[column])
            return half_widths(script)[0][0] / (abs(first - second) / math.sqrt(2 * f))

        t_on_6_df = 2.446912
        self.assert_close(quantile("f", "score", GENE, "95% band, unmoderated"), t_on_6_df, 1e-6)
        for statistic, column in [("moderated-f", "score"), ("linear", "f")]:
            one, other = (quantile(statistic, column, gene, "95% band, moderated")
                          for gene in (1, 2))
            self.assert_close(one, other, 1e-6)
            self.assertTrue(1.9599 < one < 2.4, one)

    def test_other_statistics_get_the_plain_standard_error(self):
        gene = self.course("A")[GENE]
        for statistic in ("wald", "variance"):
            script = self.script("--statistic", statistic)
            self.assert_bands(script, 1, own_variances(gene), LABELS, 2)
            self.assertIn("±2 SE, unmoderated", texts(script))

    def test_no_replicates_give_no_band(self):
        write_course(self, visits("A", labels=1, times=6))
        script = self.script("--statistic", "mb")
        self.assertEqual(half_widths(script), [])
        self.assertRegex("\n".join(texts(script)), rf"(?m)^de{GENE} · rank \d+$")

    def test_title_has_the_rank_and_q_of_the_table(self):
        self.course("AB")
        for statistic, name in [("mb", "MB"), ("linear", "the linear model")]:
            row = self.ranked("--statistic", statistic, gene="nc50")
            labels = texts(self.script("--statistic", statistic, gene="nc50"))
            self.assertIn(f"120 genes ranked by {name}", labels)
            self.assertIn(f"nc50 · rank {row['rank']} · q {float(row['q_value']):.2g}", labels)

    def test_long_names_leave_room_for_the_rank(self):
        self.course("AB")
        name = "ENSG00000141510.18_PAR_Y"
        self.with_names(self.folder / "t.tsv", [name])
        labels = texts(self.script(gene=f"{name},de1,de2,de3,de4"))
        self.assertIn(name, labels)
        self.assertEqual(sum(bool(re.fullmatch(r"rank \d+ · q [\d.e-]+", text))
                             for text in labels), 5)

    def test_only_subjects_that_were_followed_are_joined(self):
        for own, expected in [(2, 8), (0, 0)]:
            write_course(self, visits(), own=own)
            for statistic in ("auto", "mb", "wald"):
                thin = [layer for layer in layers(self.script("--statistic", statistic))
                        if layer.kind == "lines" and layer.width < 1]
                self.assertEqual(len(thin), expected, (own, statistic))

    def test_a_condition_keeps_its_colour_whichever_are_chosen(self):
        def colours(script):
            return [*dict.fromkeys(layer.colour for layer in layers(script)
                                   if layer.colour in (BLUE, VERMILION, GREEN))]

        for times in (1, 5):
            self.course("ABC", times)
            for statistic in ("mb", "linear"):
                self.assertEqual(colours(self.script("--statistic", statistic, "--conditions",
                                                     "C,B")), [GREEN, VERMILION])
        for kind in ("sigma", "sigma-overlay", "mu-w", "smoothed-mean"):
            script = self.run_program("plot", kind, "t.tsv", "--conditions", "C,B", "--format=gp")
            self.assertEqual(colours(script.stdout), [GREEN, VERMILION], kind)
