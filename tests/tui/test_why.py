"""“Why this rank?”, against `rank` and a naive restatement of each method in the times' terms."""

import math
import random
import re
import unittest

from support.program import HOSTILE_NAMES, SAMPLES
from support.terminal import TerminalTest

COURSE = SAMPLES / "time-course.tsv"
NUMBER = r"(-?[\d.]+(?:e-?\d+)?)"
TALL = (120, 100)


def mean(values):
    return sum(values) / len(values)


def column_means(rows):
    return [mean(column) for column in zip(*rows)]


def scatter(rows, divisor):
    centre = column_means(rows)
    return [[sum((row[a] - centre[a]) * (row[b] - centre[b]) for row in rows) / divisor
             for b in range(len(centre))] for a in range(len(centre))]


def blend(*terms):
    """The sum of (weight, matrix) terms."""
    side = range(len(terms[0][1]))
    return [[sum(weight * matrix[a][b] for weight, matrix in terms) for b in side] for a in side]


def identity(side):
    return [[float(a == b) for b in range(side)] for a in range(side)]


def inverse_root_times(matrix, vector):
    """By Jacobi's rotations. Directions with no variance are left out."""
    side = len(vector)
    matrix, axes = [row[:] for row in matrix], identity(side)
    for _ in range(12):
        for a in range(side):
            for b in range(a):
                angle = math.atan2(2 * matrix[a][b], matrix[a][a] - matrix[b][b]) / 2
                cos, sin = math.cos(angle), math.sin(angle)
                for row in matrix + axes:
                    row[a], row[b] = cos * row[a] + sin * row[b], cos * row[b] - sin * row[a]
                first, second = matrix[a], matrix[b]
                matrix[a] = [cos * x + sin * y for x, y in zip(first, second)]
                matrix[b] = [cos * y - sin * x for x, y in zip(first, second)]
    result = [0.0] * side
    for i, axis in enumerate(zip(*axes)):
        if matrix[i][i] > 1e-10:
            length = sum(x * y for x, y in zip(axis, vector)) / math.sqrt(matrix[i][i])
            result = [total + length * x for total, x in zip(result, axis)]
    return result


def centred(series):
    return [[value - mean(row) for value in row] for row in series]


def shares(parts):
    return [100 * part / sum(parts) for part in parts]


def table(screen, title):
    """The rows of numbers under a heading, without their labels."""
    lines = [line.strip("│ ▇") for line in screen.split("\n")]
    first = next(i for i, line in enumerate(lines) if re.match(title, line)) + 1
    rows = [re.sub(" [dh] ", " ", line).split()[1:] for line in lines[first:lines.index("", first)]]
    return [[float(cell.rstrip("%")) for cell in row] for row in rows]


def page(terminal, *phrases):
    """Waits for the phrases, and then for the page's lower edge to say that it is complete."""
    terminal.expect(*phrases)
    return terminal.until(lambda s: "Esc close" in s and " working " not in s, "the whole page")


class Why(TerminalTest):
    def ask(self, path, *words, size=TALL, env=None):
        """Returns the terminal, its page for the top gene, and `rank`'s JSON."""
        ranked = self.json("rank", path, *words)
        terminal = self.explore(path, *words, size=size, env=env)
        terminal.expect(re.compile(rf">. +1 .*{re.escape(ranked['genes'][0]['gene'])}"))
        terminal.keys("w")
        return terminal, page(terminal, "Rank 1 of"), ranked

    def series(self, path, times):
        """Each gene's series, from a simulated table."""
        return {row[0]: [list(map(float, row[first:first + times]))
                         for first in range(1, len(row), times)] for row in self.cells(path)[1:]}

    def assert_shown(self, screen, before, expected, **tolerance):
        match = re.search(before + NUMBER, screen)
        self.assertTrue(match, f"no {before} in\n{screen}")
        self.assert_close(match.group(1).rstrip("."), expected, **(tolerance or {"relative": 6e-4}))

    def assert_rows(self, shown, expected, relative=6e-3, absolute=1e-9):
        self.assertEqual([len(row) for row in shown], [len(row) for row in expected])
        for row, expected_row in zip(shown, expected):
            for cell, value in zip(row, expected_row):
                self.assert_close(cell, value, relative, absolute)

    def assert_breakdown(self, screen, columns, parts, noun="time"):
        rows = table(screen, noun + r" .* share$")
        self.assert_rows([row[:-1] for row in rows], list(zip(*columns)))
        self.assert_rows([row[-1:] for row in rows], list(zip(shares(parts))), 0, 0.501)

    def check_bayes(self, screen, ranked, groups_of, dimension, noun="time"):
        """`groups_of` has each gene's one or two groups of vectors."""
        top, nu, eta = ranked["genes"][0], float(ranked["parameters"]["nu"]), \
            ranked["parameters"]["eta"]
        groups = groups_of[top["gene"]]
        f, n = sum(len(group) - 1 for group in groups), 1 / sum(1 / len(group) for group in groups)
        own = {gene: blend(*((1, scatter(group, f)) for group in its))
               for gene, its in groups_of.items()}
        scale = 1 - (dimension + 1) / max(nu, dimension + 6)
        common = blend(*((scale / len(own), matrix) for matrix in own.values()))
        share = 1 if math.isinf(nu) else nu / (f + nu)
        matrices = [own[top["gene"]], common, blend((1 - share, own[top["gene"]]), (share, common))]
        means = [column_means(group) for group in groups]
        m = [at[0] - sum(at[1:]) for at in zip(*means)]
        t = [math.sqrt(n) * x for x in inverse_root_times(matrices[2], m)]
        self.assert_close(sum(x * x for x in t), top["t2"], 1e-6)
        self.assert_shown(screen, "n m′ S̃⁻¹ m = ", top["t2"])
        self.assert_shown(screen, r"\(evidence\) = ", top["mb"], absolute=0.0051)
        self.assert_shown(screen, r"\(prior odds\) ", dimension / 2 * math.log10(eta / (n + eta)),
                          absolute=0.0051)
        self.assertIn(f"= {1 - share:.2f} S + {share:.2f} Λ", screen)
        diagonals = [[matrix[i][i] for i in range(len(m))] for matrix in matrices]
        self.assert_breakdown(screen, [m, *diagonals, t], [x * x for x in t], noun)
        for title, matrix in zip(["S", "Λ", "S̃"], matrices):
            self.assert_rows(table(screen, title + r" +0\b"), matrix, 0.051)
        return t

    def test_constant_test_is_worked_over_times_at_any_nu(self):
        path = self.simulate("tai-speed", "--genes", 200, "--changed", 0.1)
        groups = {gene: [centred(series)] for gene, series in self.series(path, 8).items()}
        for nu in ("auto", 0, "inf"):
            with self.subTest(nu=nu):
                terminal, screen, ranked = self.ask(path, "--statistic", "mb", "--nu", nu)
                t = self.check_bayes(screen, ranked, groups, 7)
                first = max(range(8), key=lambda time: abs(t[time]))
                self.assertIn(f"T̃² comes most from times {first} (", screen)
                terminal.keys("Escape")
                terminal.quit()

    def test_two_conditions_and_differences(self):
        path = self.simulate("tai-speed", "--genes", 150, "--conditions", 2, "--times", 4)
        genes = self.series(path, 4)
        _, screen, ranked = self.ask(path, "--statistic", "mb")
        self.check_bayes(screen, ranked, {g: [s[:3], s[3:]] for g, s in genes.items()}, 4)
        _, screen, ranked = self.ask(path, "--statistic", "mb", "--test", "paired")
        pairs = {g: [[[x - y for x, y in zip(a, b)] for a, b in zip(s[:3], s[3:])]]
                 for g, s in genes.items()}
        self.check_bayes(screen, ranked, pairs, 4)
        _, screen, ranked = self.ask(path, "--conditions", "c01", "--statistic", "mb-differences")
        steps = {g: [[[y - x for x, y in zip(row, row[1:])] for row in s[:3]]]
                 for g, s in genes.items()}
        self.check_bayes(screen, ranked, steps, 3, "step")

    def test_variants_agree_with_rank(self):
        path = self.simulate("tai-speed", "--genes", 200, "--replicates", 4)
        for words in (["--statistic", "mb-diagonal"], ["--robust"], ["--statistic", "hotelling"],
                      ["--statistic", "mb", "--test", "zero", "--null-mean", 1]):
            with self.subTest(words):
                _, screen, ranked = self.ask(path, *words)
                top = ranked["genes"][0]
                self.assert_shown(screen, "n m′ S̃⁻¹ m = ", top["t2"])
                if "mb" in top:
                    self.assert_shown(screen, r"\(evidence\) = ", top["mb"], absolute=0.0051)
                else:
                    self.assert_shown(screen, r"ln\(1 \+ T̃²/f\) = ", top["likelihood_ratio"])

    def test_without_replicates(self):
        path = self.simulate("tai-speed", "--genes", 100, "--replicates", 1)
        _, screen, ranked = self.ask(path, "--noise-variance", 0.25)
        m = centred(self.series(path, 8)[ranked["genes"][0]["gene"]])[0]
        self.assert_shown(screen, "/0.25 = ", sum(x * x for x in m) / 0.25)
        self.assert_shown(screen, "/0.25 = ", ranked["genes"][0]["score"])
        self.assert_breakdown(screen, [m], [x * x for x in m])
        self.assertIn("cannot test", screen)

    def test_several_conditions_names_the_odd_one_out(self):
        path = self.simulate("tai-speed", "--genes", 200, "--conditions", 3, "--times", 4,
                             "--changed", 0)
        cells = self.cells(path)
        for column in (13 + 2, 17 + 2, 21 + 2):  # time 2 of the second condition
            cells[7][column] = float(cells[7][column]) + 30
        for statistic in ("mb", "mb-scaled"):
            _, screen, ranked = self.ask(self.write(path.name, cells), "--statistic", statistic)
            best = ranked["genes"][0]
            self.assertEqual(best["gene"], cells[7][0])
            self.assertRegex(screen, r"comes most from times? 2 \(")
            self.assertRegex(screen, r"comes most from conditions c02 \(6\d%\)")
            self.assert_shown(screen, r"\(evidence\) = ", best["score"], absolute=0.0051)

    def test_scaled(self):
        _, screen, ranked = self.ask(SAMPLES / "rna-seq.tsv", "--conditions", "wt",
                                     "--statistic", "mb-scaled", size=(160, 100))
        best = ranked["genes"][0]
        self.assert_shown(screen, "T̃² +", best["t2_scaled"], relative=1e-3)
        self.assert_shown(screen, "so p = ", best["p_value"], relative=0.05)
        self.assert_shown(screen, r"\(evidence\) = ", best["mb_scaled"], absolute=0.0051)
        shares = [int(share) for share in re.findall(r" (\d+)% [ ▇]", screen)]
        self.assertEqual(len(shares), 6)
        self.assert_close(sum(shares), 100, absolute=3)

    def test_wald_scores(self):
        path = self.simulate("guo", "--genes", 200, "--replicates", 5)
        genes = self.series(path, 4)
        for statistic in ("wald", "wald-independent"):
            with self.subTest(statistic):
                _, screen, ranked = self.ask(path, "--statistic", statistic)
                top, ridge = ranked["genes"][0], ranked["parameters"]["lambda"]
                changes = [[value - row[0] for value in row[1:]] for row in genes[top["gene"]]]
                m = column_means(changes)
                v = [[x if a == b or statistic == "wald" else 0 for b, x in enumerate(row)]
                     for a, row in enumerate(scatter(changes, 25))]
                z = inverse_root_times(blend((1, v), (ridge, identity(3))), m)
                self.assert_close(sum(x * x for x in z), top["score"], 1e-6)
                self.assert_shown(screen, "⁻¹ m = ", top["score"])
                self.assert_shown(screen, "W = ", sum(x * x for x in inverse_root_times(v, m)))
                diagonal = [v[i][i] for i in range(3)]
                self.assert_breakdown(screen, [m, diagonal, [x + ridge for x in diagonal], z],
                                      [x * x for x in z])
                self.assertRegex(screen, r"\n│  ?7 d ")
        _, screen, ranked = self.ask(path, "--statistic", "wald", "--contrast", "1,0,-1")
        self.assert_shown(screen, r"\(Lm\) = ", ranked["genes"][0]["score"])
        self.assertEqual([row[-1] for row in table(screen, "time .* share")], [50, 50])

    def test_f_statistics_and_variance(self):
        path = self.simulate("tai-speed", "--genes", 200)
        genes = self.series(path, 8)
        for statistic in ("f", "moderated-f", "variance"):
            with self.subTest(statistic):
                _, screen, ranked = self.ask(path, "--statistic", statistic)
                series = genes[ranked["genes"][0]["gene"]]
                means = column_means(series)
                if statistic == "variance":
                    parts = [sum((x - mean(means)) ** 2 for x in at) for at in zip(*series)]
                    self.assert_shown(screen, "/23 = ", ranked["genes"][0]["score"])
                else:
                    parts = [3 * (x - mean(means)) ** 2 for x in means]
                    self.assert_shown(screen, "Mean square ", sum(parts) / 7)
                    residual = scatter(centred(series), 14)
                    self.assert_shown(screen, "variance: ", sum(residual[i][i] for i in range(8)))
                    self.assert_shown(screen, r"\d/[\d.e-]+ = ", ranked["genes"][0]["score"])
                self.assert_breakdown(screen, [[3] * 8, means, parts], parts)

    def test_the_tail_of_two_groups(self):
        path = self.simulate("deller", "--genes", 300, "--changed", 0.1)
        top = self.rows("false-discoveries", path, "--control", "control", "--table", "genes")[0]
        terminal = self.explore(path, "--view", "false-discoveries")
        terminal.expect(top["gene"])
        terminal.keys("w")
        screen = page(terminal, "Rank 1 of 300 by z", "on 14 df")
        self.assert_shown(screen, "│ t +", top["t"])
        self.assert_shown(screen, "│ z +", top["z"])

    def test_follows_the_knobs_and_the_selection(self):
        terminal, _, ranked = self.ask(COURSE, "--nu", 2, size=(80, 24))
        terminal.keys("n")
        terminal.expect("Rank 2 of", ranked["genes"][1]["gene"], "0.50 S + 0.50 Λ")
        terminal.keys("Right")
        screen = page(terminal, re.compile(r"at ν = (?!2\.\s)"))
        nu = re.search(r"at ν = ([\d.]+)\.", screen).group(1)
        row = next(row for row in self.json("rank", COURSE, "--nu", nu)["genes"]
                   if row["gene"] == ranked["genes"][1]["gene"])
        self.assertIn(f"Rank {row['rank']} of", screen)
        self.assert_shown(screen, "n m′ S̃⁻¹ m = ", row["t2"])
        terminal.keys("w")
        terminal.expect("Profile", f"ν {nu} ")
        terminal.quit()

    def test_says_so_when_a_turn_empties_the_list(self):
        path = self.simulate("deller", "--genes", 100)
        terminal = self.explore(path, "--view", "false-discoveries", "--delta", -1.5)
        terminal.expect(re.compile(r"> +1 sim"))
        terminal.keys("w")
        terminal.expect("Rank 1 of")
        terminal.keys(*"HHHHHH")
        terminal.expect("No gene is listed")
        terminal.keys(*"LLLLLL")
        terminal.expect("Rank 1 of")

    def test_reads_at_80_by_24_from_2_to_100_times(self):
        for times in (2, 100):
            path = self.simulate("tai-speed", "--genes", 120, "--times", times, "--changed", 0.1)
            for statistic, step in (("mb", "(evidence)"), ("wald", "the ridge")):
                with self.subTest(times=times, statistic=statistic):
                    terminal, screen, ranked = self.ask(path, "--statistic", statistic,
                                                        size=(80, 24))
                    self.assertIn(step, screen)
                    self.assertIn("share", screen)
                    self.assertNotIn("…", screen)
                    top = ranked["genes"][0]
                    self.assert_shown(screen, "⁻¹ m = ", top.get("t2", top["score"]))
                    terminal.keys("End")
                    if times == 100:
                        terminal.expect("Widen the terminal", re.compile(r"│ +99 "))
                    for size in ((20, 5), (1, 1), (80, 24)):
                        terminal.resize(*size)
                    terminal.expect("Why this rank?")
                    terminal.keys("Escape")
                    terminal.quit()

    def test_missing_values_odd_names_and_ascii(self):
        path = self.simulate("tai-speed", "--genes", 100)
        cells = self.cells(self.with_names(path, HOSTILE_NAMES))
        cells[4][1] = cells[4][9] = cells[4][17] = "NA"
        for row in random.Random(1).sample(cells[10:], 30):
            row[2] = row[10] = "NA"
        self.write(path.name, cells)
        terminal, screen, _ = self.ask(path, "--statistic", "mb", size=(80, 24),
                                       env={"LC_ALL": "C"})
        self.assertIn("S~", screen)
        self.assertEqual(screen.count("?"), 1, screen)
        terminal.keys("w", "End", "w")
        terminal.expect("no rank", "lacks 3 of its 24 values", r"red\x1b[31m")
        terminal.keys("w", "/")
        terminal.enter(next(row[0] for row in cells if row[2] == "NA"))
        terminal.keys("w")
        self.assertNotIn("nan", terminal.expect("no complete replicate", "0.00 S + 1.00 Lambda"))


if __name__ == "__main__":
    unittest.main()
