"""Titles, axis labels, colours, genes' labels and legends, over every kind of plot."""

import base64
import html
import itertools
import json
import math
import re
import unittest

from support.experiments import course, simulated_values, write_experiment
from support.figure import BLUE, GREEN, INK, VERMILION, layers, texts
from support.program import HOSTILE_NAMES, ProgramTest

USUAL = {"wt": BLUE, "ko": VERMILION, "oe": GREEN}
CHOSEN = {"wt": "aa0001", "ko": "aa0002", "oe": "aa0003"}
COLOURS = ",".join(f"{name}=#{colour}" for name, colour in CHOSEN.items())
QUICK = ["--quiet", "--draws", 20, "--knots", "none", "--degree", 1]
ASKED = ["--ask", "one: --conditions wt", "--ask", "two: --conditions wt,ko"]
# Beyond two conditions, which the others take.
NEEDS = {"sets": ["--sets", "three.gmt", "--conditions", "wt"], "overlap": ASKED,
         "change-change": ASKED, "phases": ["--period", 16, "--max-q", 1],
         "heatmap": ["--columns", "conditions"], "sweep": ["--statistic", "mb"],
         "compare": ["--against", "f"],
         **{kind: ["--sets", "three.gmt"] for kind in ("pathways", "pathway", "pathway-scores")},
         **{kind: ["--conditions", "wt"] for kind in ("sam", "null", "lambda")}}


def key_colours(script):
    """The colours of the samples that stand before each label of a legend."""
    found, pending = {}, set()
    for line in script.split("\n"):
        if re.match(r"set (object|arrow|label '')", line):
            pending |= set(re.findall(r"#\w*(\w{6})'", line))
        elif line.startswith("set label") and pending:
            found.setdefault(texts(line)[0], set()).update(pending)
            pending = set()
        else:
            pending = set()
    return found


class Looks(ProgramTest):
    def setUp(self):
        super().setUp()
        samples = course("wt", "ko", "oe")
        self.names = {f"{s['condition']}{s['time']}r{s['replicate']}": s for s in samples}
        rows = simulated_values("three", course("wt", "ko", "drug"))  # the first and last respond
        self.write("three.tsv", [["gene", "symbol", *self.names]] +
                   [[row[0], f"SYM{i}", *row[1:]] for i, row in enumerate(rows)])
        self.write("three.samples.tsv", [["sample", *samples[0], "strain"]] +
                   [[name, *s.values(), f"{ord(s['condition'][0])}"]
                    for name, s in self.names.items()])
        self.write("three.gmt", [["changed", "", *(row[0] for row in rows[:40])],
                                 ["flat", "", *(row[0] for row in rows[40:90])]])

    def kinds(self):
        listed = self.run_program("plot", "--help").stdout.split("KIND:\n")[1].split("\n\n")[0]
        return re.findall(r"^  (\S+)", listed, re.M)

    def script(self, kind, *words, path="three.tsv"):
        return self.run_program("plot", kind, path, "--format", "gp", *QUICK, *words).stdout

    def each_kind(self, *words):
        for kind in self.kinds():
            needs = NEEDS.get(kind, [])
            conditions = [] if "--conditions" in needs else ["--conditions", "oe,ko"]
            yield kind, self.script(kind, *conditions, *needs, *words)

    def test_every_kind_takes_a_title_and_labels_and_keys_its_bands(self):
        banded = set()
        for kind, script in self.each_kind("--title", "A, \"b\"=c", "--x-label", "Across",
                                           "--y-label", "Up"):
            self.assertLessEqual({"A, \"b\"=c", "Across", "Up"}, set(texts(script)), kind)
            if re.search(r"with filledcurves .* solid 0\.[12]\d", script) and kind != "overlap":
                self.assertRegex(script, r"set object rectangle .* solid 0\.[12]\d", kind)
                banded.add(kind)
        self.assertLessEqual({"gene", "sigma", "sigma-overlay", "mu-w"}, banded)

    def test_a_condition_has_its_colour_in_every_kind(self):
        """The first condition is excluded, and the others are chosen in the other order."""
        without_wt = ["--exclude", ",".join(name for name in self.names if name[:2] == "wt")]
        coloured = set()
        for kind in set(self.kinds()) - {kind for kind in NEEDS if "wt" in str(NEEDS[kind])}:
            words = [kind, "--conditions", "oe,ko", *without_wt, *NEEDS.get(kind, [])]
            usual, chosen = self.script(*words), self.script(*words, "--colours", COLOURS)
            self.assertNotIn(CHOSEN["wt"], chosen, kind)
            for name, colours in key_colours(chosen).items():
                if name in CHOSEN:
                    self.assertEqual(colours, {CHOSEN[name]}, kind)
            if chosen != usual:
                coloured.add(kind)
            for name in CHOSEN:
                chosen = chosen.replace(CHOSEN[name], USUAL[name])
            self.assertEqual(chosen, usual, kind)
        self.assertLessEqual({"gene", "sigma", "sigma-overlay", "mu-w", "smoothed-mean", "pca",
                              "distributions", "phases", "heatmap", "pathway", "pathway-scores"},
                             coloured)

    def test_colours_in_order_go_by_the_design(self):
        for order in itertools.permutations(USUAL, 2):
            result = self.run_program("plot", "gene", "three.tsv", "--format", "gp", "--conditions",
                                      ",".join(order), "--colours", "#aa0001,#AA0002,#aa0003")
            keys = key_colours(result.stdout)
            self.assertEqual([keys[name] for name in order], [{CHOSEN[name]} for name in order])
            self.assertIn("wt=#aa0001,ko=#aa0002", result.stderr)
        keys = key_colours(self.script("gene", "--colours", "ko = Red, oe=#0af"))
        self.assertEqual([keys[name] for name in USUAL], [{BLUE}, {"ff0000"}, {"00aaff"}])

    def test_a_column_that_tells_the_conditions_apart_has_their_colours(self):
        keys = key_colours(self.script("pca", "--colour-by", "strain"))
        self.assertEqual([keys[str(ord(name[0]))] for name in USUAL], [{c} for c in USUAL.values()])

    def test_a_shared_baseline_keeps_its_colour_when_it_is_not_chosen(self):
        path = write_experiment(self, "baseline")
        for words in ([], ["--conditions", "drug"], ["--conditions", "drug,mock"]):
            self.assertEqual(key_colours(self.script("gene", *words, path=path))["untreated"],
                             {BLUE})

    def test_bad_colours_have_remedies(self):
        call = ["plot", "gene", "three.tsv", "--format", "gp", "--colours"]
        for typed, phrase in (("#12345", "give #RRGGBB"), ("wt=", "give #RRGGBB"),
                              ("WT=red", "choose from wt, ko, oe"),
                              ("red,red,red,red", "one for each of wt, ko, oe"),
                              ("red,wt=blue", "two colours")):
            self.assert_refused([*call, typed], "--colours", phrase, status=2)
        offered = self.run_program(*call, "reed", status=2).stderr.split("one of ")[1]
        for name in offered.split("\n")[0].split(", "):
            self.run_program(*call, name)

    def test_words_stay_with_their_kind(self):
        self.run_program("save", "three.tsv", "-o", "a.json", "--title", "volcano=One, two",
                         "--x-label", "ma=Level,pca=First", "--colours", "red")
        self.run_program("save", "a.json", "-o", "b.json", "--title", "ma=Three")
        settings = json.loads((self.folder / "b.json").read_text())["settings"]
        self.assertEqual(settings["colours"], "wt=red")
        given = {"One, two", "Three", "Level", "First"}
        for kind, wanted in (("volcano", {"One, two"}), ("ma", {"Three", "Level"}),
                             ("pca", {"First"}), ("gene", set())):
            self.assertEqual(given & set(texts(self.script(kind, path="b.json"))), wanted)
        self.assertEqual(texts(self.script("ma", "--title", "ma=4", path="b.json"))[0], "ma=4")
        self.assertIn("Genes that", texts(self.script("ma", "--title", "auto", path="b.json"))[0])

    def test_words_without_a_kind_reach_no_figure_of_a_report(self):
        words = ["--title", "Mine", "--y-label", "volcano=Height", "--colours", COLOURS]
        self.run_program("report", "three.tsv", "-o", "out.html", *QUICK, *words)
        figures = [base64.b64decode(code).decode() for code in
                   re.findall(r'svg\+xml;base64,([^"]*)', (self.folder / "out.html").read_text())]
        self.assertEqual([sum(f">{text}<" in figure for figure in figures)
                          for text in ("Mine", "Height")], [0, 1])
        self.assertTrue(any("rgb(170,   0,   2)" in figure for figure in figures))
        self.run_program("save", "three.tsv", "-o", "a.json", *words)
        self.assertIn("Mine", texts(self.script("pca", path="a.json")))

    def test_none_takes_the_words_away_and_long_ones_are_kept_whole(self):
        plain = texts(self.script("pca"))
        bare = texts(self.script("pca", "--title", "none", "--x-label", "none"))
        self.assertEqual([text[:3] for text in plain if text not in bare], ["Sam", "PC1"])
        long = " ".join(f"word{i}" for i in range(12))
        for flag in ("--title", "--x-label", "--y-label"):
            self.assertIn(long, " ".join(texts(self.script("pca", flag, long))))

    def test_words_stay_text(self):
        for text in [*HOSTILE_NAMES[:3], *HOSTILE_NAMES[5:], "100%s x^2 @a {/b}"]:
            svg = self.run_program("plot", "pca", "three.tsv", "--format", "svg", "--title", text,
                                   "--x-label", text, "--y-label", text).stdout
            self.assertEqual([*map(html.unescape, re.findall(r">([^<>]*>?[^<]*)</text>", svg))]
                             .count(text), 3, text)
            self.assertNotIn(":Bold", svg)
            self.assertIn('font-weight="bold"', svg)
        self.assertFalse((self.folder / "pwned").exists())

    def test_genes_are_labelled_as_asked(self):
        for kind in ("gene", "volcano", "ma", "heatmap"):
            for labels, wanted in (("symbols", ["SYM3"]), ("names", ["de3"]), ("none", [])):
                script = self.script(kind, "--gene", "de3,de4,de5", "--labels", labels)
                self.assertEqual(re.findall(r'"([^"\n]*(?:SYM3|de3)[^"\n]*)"', script), wanted,
                                 (kind, labels))

    def test_the_chosen_genes_are_named_and_no_name_covers_another(self):
        genes = [f"flat{i}" for i in range(50, 70)]
        self.assertIn("SYM3", texts(self.script("compare", *NEEDS["compare"], "--gene", "de3")))
        for kind in ("volcano", "ma"):
            script = self.script(kind, "--gene", ",".join(genes))
            places = {name: (float(x), float(y)) for name, x, y in
                      re.findall(r'set label "(SYM\d+)" at screen (\S+),(\S+) ', script)}
            self.assertEqual(set(places), {f"SYM{i}" for i in range(50, 70)})
            # Five characters of 8.5 points, on paper of 480 by 346.
            for (x, y), (other_x, other_y) in itertools.combinations(places.values(), 2):
                self.assertTrue(abs(x - other_x) * 480 > 28 or abs(y - other_y) * 346 > 8.5)

    def test_too_many_names_are_owned_up_to(self):
        result = self.run_program("plot", "volcano", "three.tsv", "--format", "gp", "--gene",
                                  ",".join(f"flat{i}" for i in range(50, 150)))
        self.assertIn("the first 60 are named", result.stderr)
        left_out = re.search(r"no room for (\d+)", result.stderr)
        named = sum(text.startswith("SYM") for text in texts(result.stdout))
        self.assertEqual(named + (int(left_out[1]) if left_out else 0), 60)
        self.assertEqual(sum(len(layer.rows) for layer in layers(result.stdout)
                             if layer.kind == "points" and layer.colour == INK), 100)

    def test_long_names_of_samples_give_way_to_the_design(self):
        for prefix, wanted in (("", "ko6r2"), ("LIBRARY0020665_lane1_", "ko, 6, rep 2")):
            for name in ("three.samples.tsv", "three.tsv"):
                cells = self.cells(self.folder / name)
                self.write(name, [[prefix + cell if cell in self.names else cell for cell in row]
                                  for row in cells])
            for kind in ("distributions", "missing", "sample-correlation"):
                self.assertIn(f'"{wanted}"', self.script(kind))
            ticks = re.search("set xtics.*", self.script("missing"))[0]
            self.assertEqual(ticks.count('"'), 2 * len(self.names))

    def test_a_log_axis_has_the_real_times_as_ticks(self):
        times = (0, 2, 6, 12)
        shares = [math.log1p(time / 2) / math.log(7) for time in times]
        for words, places in ((["--time-axis", "log"], shares), ([], times),
                              (["--time-axis", "log", "--curve", "means"], shares)):
            script = self.script("gene", *words)
            ticks = re.findall(r'"(\d+)" ([\d.]+)', re.search("set xtics.*", script)[0])
            self.assertEqual([int(name) for name, _ in ticks], list(times))
            points = next(layer for layer in layers(script) if layer.kind == "points")
            for (_, tick), (x, _), place in zip(ticks, points.rows, places):
                self.assert_close(tick, place, absolute=1e-9)
                self.assert_close(x, place, absolute=1e-9)
            self.assertEqual("Time, log scale" in texts(script), bool(words))


if __name__ == "__main__":
    unittest.main()
