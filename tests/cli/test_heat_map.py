"""Heat maps and shapes: what is drawn is recomputed from the input, as its label describes it."""

import cmath
import itertools
import math
import random
import re
import unittest
from collections import namedtuple
from statistics import mean

from support.program import HOSTILE_NAMES, ProgramTest, read_table
from support.results import read_data_blocks

Sample = namedtuple("Sample", "name condition time subject batch")
TIMES = (0, 4, 8, 12, 16, 20)
DOSES = {"a": 0, "b": 1, "c": 3}
ONE, TWO, THREE = (["--conditions", names] for names in ("b", "b,a", "a,b,c"))
QUESTIONS = [
    ONE, TWO, THREE, [*ONE, "--test", "zero"], [*TWO, "--test", "response"],
    [*THREE, "--test", "response"], [*THREE, "--difference", "2,-1,-1"],
    [*ONE, "--test", "trend"], [*TWO, "--test", "trend"], [*TWO, "--test", "average"],
    [*TWO, "--test", "constant"], [*THREE, "--test", "constant"],
    [*TWO, "--contrast", "-1,0,0,0,0,1"], [*THREE, "--follows", "dose"],
    [*TWO, "--follows", "weight"], [*TWO, "--beyond", 0.5], [*ONE, "--within", 5],
    [*TWO, "--test", "response", "--within", 5], [*TWO, "--curve", "rhythm", "--period", 24],
]
LABEL = r"(From|z-score|Mean|Value|Change|Difference|Centred|\w − \w)"


def unescape(text):
    return re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), text)


def labels(script):
    return [unescape(text) for text in re.findall(r'set label "(.*?)" at', script)]


def scaled(values):
    size = math.sqrt(mean(value ** 2 for value in values))
    return [value / size for value in values]


def centred(values):
    return [value - mean(values) for value in values]


def as_labelled(label, courses):
    """`courses` has each condition's values, as lists of replicates at each of TIMES."""
    quantity, *steps = label.split(", ")
    if quantity == "z-score":
        quantity, steps = "From gene's mean", ["scaled"]
    if quantity == "Centred difference":
        quantity, steps = "Difference", ["less its mean", *steps]
    flat = {name: sum(course, []) for name, course in courses.items()}
    if quantity == "Difference" or " − " in quantity:
        first, second = courses if quantity == "Difference" else quantity.split(" − ")
        values = [x - y for x, y in zip(flat[first], flat[second])]
    elif quantity in ("Mean", "Value"):
        values = sum(flat.values(), [])
    elif quantity == "From gene's mean":
        values = centred(sum(flat.values(), []))
    elif quantity == "From condition's mean":
        values = sum(map(centred, flat.values()), [])
    else:
        time = TIMES.index(int(re.fullmatch(r"Change from time (\d+)", quantity)[1]))
        values = [x - mean(courses[name][time]) for name in courses for x in flat[name]]
    for step in steps:
        if step.startswith("change from time "):
            values = [x - values[TIMES.index(int(step.split()[-1]))] for x in values]
        else:
            values = {"scaled": scaled, "less its mean": centred}[step](values)
    return values


class HeatMap(ProgramTest):
    def study(self, keeps=lambda sample: True, names=None):
        """Simulated: the conditions differ in level, and each has a course of its own."""
        draw = random.Random(1)
        names = names or {}
        self.samples = list(filter(keeps, (
            Sample(f"{c}{t}_{r}", c, t, f"{c}{r}", f"run{r % 2}")
            for c in DOSES for t in TIMES for r in range(3))))
        self.values = {}
        for gene in range(12):
            level = {c: draw.uniform(4, 10) for c in DOSES}
            means = {(c, t): level[c] + draw.gauss(0, 1) for c in DOSES for t in TIMES}
            self.values[f"g{gene}"] = {s: means[s.condition, s.time] + draw.gauss(0, 0.2)
                                       for s in self.samples}
        self.write("x.samples.tsv", [
            ["sample", "condition", "time", "subject", "batch", "dose", "weight"],
            *([s.name, names.get(s.condition, s.condition), s.time, names.get(s.subject, s.subject),
               s.batch, DOSES[s.condition], round(draw.uniform(20, 30), 2)] for s in self.samples)])
        self.write("x.tsv", [["gene", *(s.name for s in self.samples)],
                             *([gene, *row.values()] for gene, row in self.values.items())])
        return ["x.tsv", "--transform", "none", "--adjust", "none"]

    def courses(self, gene, conditions, of_samples=False):
        cells = {c: [[x for s, x in self.values[gene].items() if (s.condition, s.time) == (c, t)]
                     for t in TIMES] for c in conditions}
        return {c: [cell if of_samples else [mean(cell)] for cell in course if cell]
                for c, course in cells.items()}

    def script(self, kind, *words):
        return self.run_program("plot", kind, *words, "--format", "gp").stdout

    def label_of(self, script):
        label, = (text for text in labels(script) if re.match(LABEL, text))
        return label

    def table(self, *words):
        """The rows, and what the command says that their values are."""
        result = self.run_program("patterns", *words)
        return read_table(result.stdout), re.search("The values are: (.*)", result.stderr)[1]

    def assert_values(self, drawn, expected):
        self.assertEqual(len(drawn), len(expected))
        for value, right in zip(drawn, expected):
            self.assert_close(value, right, relative=1e-5, absolute=1e-5)

    def test_every_tile_is_what_the_scale_says(self):
        study = self.study()
        for question, heat, columns in itertools.product(
                QUESTIONS, ("change", "shape", "baseline"), ("auto", "conditions", "samples")):
            words = [*study, *question, "--heat", heat, "--columns", columns, "--top", 2]
            with self.subTest(words):
                script = self.script("heatmap", *words)
                label = self.label_of(script)
                rows, said = self.table(*words, "--table", "heat")
                self.assertEqual(said, label)
                expected = sum((as_labelled(label, self.courses(
                    row.pop("gene"), question[1].split(","), columns == "samples"))
                    for row in rows), [])
                self.assert_values([tile[3] for tile in read_data_blocks(script)[0]], expected)
                self.assert_values([x for row in rows for x in row.values()], expected)

    def test_a_difference_is_not_centred_whatever_the_question(self):
        study = self.study()
        for question in (words for words in QUESTIONS if words[:2] == TWO):
            with self.subTest(question):
                (row,), said = self.table(*study, *question, "--only", "g0", "--table", "heat",
                                          "--columns", "difference")
                self.assertEqual(said, "b − a")
                self.assert_values(list(row.values())[1:],
                                   as_labelled("b − a", self.courses("g0", "ba")))

    def test_every_shape_is_what_its_axis_says(self):
        study = self.study()
        for question, profiles in itertools.product(QUESTIONS, ("difference", "both")):
            words = [*study, *question, "--profiles", profiles, "--only", "g0"]
            with self.subTest(words):
                courses = self.courses("g0", question[1].split(","))
                (group,), said = self.table(*words, "--table", "groups")
                centre = as_labelled(said, courses)
                self.assert_values([x for key, x in group.items() if key[-1].isdigit()], centre)
                script = self.script("shapes", *words)
                label = self.label_of(script)
                if label == "From first time, scaled":
                    expected = [x - centre[i - i % len(TIMES)] for i, x in enumerate(centre)]
                else:
                    expected = as_labelled(label, courses)
                points = [point[1] for block in read_data_blocks(script) for point in block
                          if len(point) == 2 and point[1] != "NaN"]
                self.assert_values(points[-len(expected):], expected)

    def test_only_shared_times_count_toward_a_differences_mean(self):
        study = self.study(lambda s: (s.condition, s.time) != ("a", 20))
        (row,), said = self.table(*study, *TWO, "--test", "response", "--only", "g0", "--table",
                                  "heat", "--heat", "shape")
        values = [float(x) for x in list(row.values())[1:-1]]
        self.assertEqual((said, row["time 20"]), ("b − a, less its mean, scaled", "NA"))
        self.assert_values(scaled(values),
                           as_labelled(said, self.courses("g0", "ba")))

    def test_a_question_that_compares_no_conditions_groups_by_each_ones_course(self):
        study = self.study()
        for question in (["--test", "constant"], ["--follows", "weight"]):
            words = ["patterns", *study, *TWO, *question, "--only", "g0"]
            self.assertIn("a 20", self.rows(*words, "--table", "groups")[0])
            ranges = (max(course)[0] - min(course)[0]
                      for course in self.courses("g0", "ba").values())
            self.assert_close(self.rows(*words)[0]["change"], max(ranges), 1e-9)

    def test_both_profiles_leave_a_genes_size_alone(self):
        study = self.study()
        for test in ("two-sample", "response"):
            words = ["patterns", *study, *TWO, "--test", test, "--arrange", "rank"]
            self.assert_values([row["change"] for row in self.rows(*words, "--profiles", "both")],
                               [row["change"] for row in self.rows(*words)])

    def test_the_baseline_can_be_named(self):
        words = [*self.study(), *TWO, "--test", "response", "--heat", "baseline", "--baseline", 8]
        (row,), said = self.table(*words, "--only", "g0", "--table", "heat")
        self.assertEqual(said, "b − a, change from time 8")
        self.assert_values(list(row.values())[1:], as_labelled(said, self.courses("g0", "ba")))

    def test_a_shared_baselines_samples_come_once_and_first(self):
        study = self.study(lambda s: (s.condition == "c") == (s.time == 0))
        rows, _ = self.table(*study, "--table", "heat", "--columns", "samples")
        self.assertEqual(list(rows[0])[1:], [s.name for condition in "cab" for s in self.samples
                                             if s.condition == condition])

    def test_each_bar_shows_each_sample_in_its_legends_colour(self):
        script = self.script("heatmap", *self.study(), *TWO, "--columns", "samples", "--shapes", 1,
                             "--colours", "a=#112233")
        pattern = r"rectangle from screen (\S+),(\S+) to screen \S+ noclip fc rgb '(#\w+)'.*\n"
        legend = {unescape(name): colour for *_, colour, name in
                  re.findall(pattern + r'set label "(.*?)" at screen 0\.\d+,0\.[01]', script)}
        self.assertEqual(legend["a"], "#112233")
        left, right = map(float, re.search(r"lmargin at screen (\S+); .* (\S+)", script).groups())
        top = float(re.search(r"tmargin at screen (\S+)", script)[1])
        boxes = [(float(x), float(y), colour) for x, y, colour in re.findall(pattern, script)]
        heights = sorted({y for _, y, _ in boxes if y > top}, reverse=True)
        samples = [s for condition in "ba" for s in self.samples if s.condition == condition]
        for height, trait in itertools.zip_longest(heights,
                                                   ("condition", "time", "batch", "subject")):
            for i, sample in enumerate(samples):
                middle = left + (right - left) * (i + 0.5) / len(samples)
                colours = [colour for x, y, colour in boxes if y == height and x < middle]
                self.assertEqual(colours[-1], legend[str(getattr(sample, trait))])
        self.assertEqual(len(set(legend.values())), 2 + len(TIMES) + 2 + 6)

    def test_names_in_bars_stay_text_at_any_size(self):
        names = dict(zip(["a", "b", "c", "a0", "a1", "b0", "b1", "c0"], HOSTILE_NAMES))
        words = ["plot", "heatmap", *self.study(names=names), "--columns", "samples"]
        for more in (["-o", "x.svg"], ["-o", "x.txt"], ["-o", "x.pdf", "--size", "200x150"]):
            self.run_program(*words, *more)
        self.assertIn("`touch pwned`", (self.folder / "x.svg").read_text())
        self.assertNotIn("\x1b", (self.folder / "x.txt").read_text())
        self.assertFalse((self.folder / "pwned").exists())

    def test_a_large_map_asks_not_to_be_blended(self):
        table = self.simulate("tai-speed", "--genes", 900)
        svg = self.run_program("plot", "heatmap", table, "--top", 900, "--format", "svg").stdout
        self.assertRegex(svg, "<image [^>]*image-rendering: ?pixelated")

    def test_text_names_the_genes_under_the_bars(self):
        text = self.run_program("plot", "heatmap", *self.study(), *TWO, "--columns", "samples",
                                "--title", "Mine", "--format", "txt").stdout
        self.assertRegex(text, r"\AMine\n.* b +a\n.* 0 +4 +8 ")
        self.assertEqual(set(re.findall(r"(?m)^g\d+", text)), set(self.values))

    def test_a_question_that_shapes_cannot_show_says_so(self):
        for question, phrase in [(["--within", 5], "may be noise"),
                                 (["--follows", "weight"], "do not show the effect of 'weight'")]:
            self.assertIn(phrase, self.run_program("patterns", *self.study(), *TWO, *question,
                                                   "--top", 5).stderr)

    def test_peaks_come_by_their_time_and_then_troughs(self):
        words = [*self.study(), *ONE, "--arrange", "peak"]
        rows = self.rows("patterns", *words)
        for row in rows:
            course = sum(self.courses(row["gene"], "b")["b"], [])
            furthest = max(course, key=lambda value: abs(value - course[0]))
            self.assertEqual((row["extreme"], int(row["peak_time"])),
                             ("peak" if furthest > course[0] else "trough",
                              TIMES[course.index(furthest)]))
        order = [(row["extreme"], int(row["peak_time"])) for row in rows]
        self.assertEqual(order, sorted(order))
        self.assertRegex(self.script("heatmap", *words), r'"peaks" [\d.]+, "troughs"')

    def test_a_rhythm_is_arranged_by_the_phase_of_what_is_drawn(self):
        def wave(gene, condition):
            return sum(x * cmath.exp(2j * math.pi * time / 24)
                       for time, (x,) in zip(TIMES, self.courses(gene, condition)[condition]))

        words = ["patterns", *self.study(), "--curve", "rhythm", "--period", 24, "--subjects",
                 "separate", "--weights", "none"]
        for more, drawn in [
            (ONE, lambda gene: wave(gene, "b")),
            (TWO, lambda gene: wave(gene, "b") - wave(gene, "a")),
            ([*TWO, "--columns", "conditions"],
             lambda gene: max(wave(gene, "b"), wave(gene, "a"), key=abs)),
        ]:
            with self.subTest(more):
                genes = [row["gene"] for row in self.rows(*words, *more)]
                self.assertEqual(genes, sorted(
                    self.values, key=lambda gene: cmath.phase(drawn(gene)) % (2 * math.pi)))

    def test_a_region_is_grouped_whole(self):
        asked = [*self.study(), "--ask", "up: --conditions a --beyond 1.2",
                 "--ask", "other: --conditions b --beyond 1.2", "--region", "up"]
        listed = {row["gene"] for row in self.rows("rank", *asked)}
        self.assertTrue(0 < len(listed) < len(self.values))
        self.assertEqual({row["gene"] for row in self.rows("patterns", *asked)}, listed)

    def test_what_cannot_be_drawn_has_a_remedy_that_works(self):
        whole = self.study(lambda s: (s.condition, s.time) != ("a", 8))
        for words, remedy in [
            (["--columns", "difference"], "--columns conditions"),
            (["--columns", "difference"], "--conditions A,B"),
            ([*ONE, "--columns", "difference"], "--columns conditions"),
            (["--arrange", "phase"], "--arrange peak"),
            (["--arrange", "phase", "--period", 24, "--curve", "means"], "--curve rhythm"),
            (["--heat", "baseline", "--times", 4], "--heat change"),
        ]:
            with self.subTest(words):
                call = ["plot", "heatmap", *whole, "--format", "gp", *words]
                self.assert_refused(call, remedy)
                self.run_program(*call, *remedy.replace("A,B", "a,b").split())


if __name__ == "__main__":
    unittest.main()
