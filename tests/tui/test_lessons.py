"""Each lesson played to its end at 80×24, its claims recounted from batch output and the truth."""

import math
import re
import unittest

from support.program import ROOT, SAMPLES, read_table
from support.terminal import TerminalTest

LESSONS = ROOT / "lessons"


def flowing(screen):
    return " ".join(screen.split())


class Lesson(TerminalTest):
    def begin(self, name, data):
        self.data = data
        self.truth = read_table(data.with_suffix(".truth.tsv").read_text())
        self.changed = {row["gene"] for row in self.truth if row.get("changed") == "1"}
        self.terminal = self.explore("--lesson", name)

    def count(self, genes):
        """True, then false."""
        right = sum(gene["gene"] in self.changed for gene in genes)
        return right, len(genes) - right

    def see(self, tally, *claims):
        """The whole text fits, and the line of counts is up to date."""
        wanted = (f"Truth {tally}", *claims)
        # While work goes on, the last count stays, and it may have the same numbers.
        screen = self.terminal.until(lambda s: all(p in flowing(s) for p in wanted)
                                     and not re.search("Truth .*…", s), wanted)
        self.assertNotIn("] more", screen)
        self.assertNotIn("restores them", screen)
        self.assertNotIn("Tab goes to", screen)

    def type_value(self, value):
        self.terminal.keys("=")
        self.terminal.expect("Enter accept")
        self.terminal.enter(str(value))

    def pick(self, choice):
        self.terminal.keys("=")
        self.terminal.choose(choice + " ")

    def go_on(self):
        self.terminal.expect("] next")
        self.terminal.keys("]")

    def finish(self):
        self.terminal.expect("] finish")
        self.terminal.keys("]")
        self.terminal.expect("What would you like to open?")
        self.terminal.keys("Escape")
        self.terminal.quit()


class Ranking(Lesson):
    def ranked(self, *words, statistic="mb"):
        result = self.json("rank", self.data, "--statistic", statistic, *words)
        top = self.count(result["genes"][:len(self.changed)])
        called = self.count([gene for gene in result["genes"] if gene["q_value"] <= 0.05])
        return {"top": top, "called": called, "nu": result["parameters"].get("nu"),
                "order": [gene["gene"] for gene in result["genes"]],
                "tally": f"top {sum(top)}: {top[0]} true, {top[1]} false · q ≤ 0.05: {called[0]} "
                         f"true, {called[1]} false, {len(self.changed) - called[0]} missed"}


class Moderation(Ranking):
    def test_played(self):
        self.begin("moderation", SAMPLES / "time-course.tsv")
        none, some, full, auto = (self.ranked("--nu", nu) for nu in (0, 1, "inf", "auto"))
        self.see(none["tally"], f"these {len(self.truth)} simulated genes, {len(self.changed)} ",
                 f"{none['top'][1]} of the top 100 are false", "3 replicates", "Set ν to 1.")
        self.terminal.keys("Right")
        self.see(self.ranked("--nu", 0.01)["tally"], "Set ν to 1.")
        self.type_value(1)
        self.see(some["tally"], f"only {some['top'][1]} of the top 100", "33% moderated",
                 f"from {none['called'][0]} to {some['called'][0]}.")
        self.go_on()
        self.see(some["tally"], "2/5")
        self.type_value("inf")
        self.see(full["tally"], f"{full['top'][1]} of the top 100 are false",
                 f"just {full['called'][0]} gene reaches")
        self.go_on()
        self.see(full["tally"], "Press a.")
        self.terminal.keys("a")
        self.see(auto["tally"], f"ν = {auto['nu']:.2f}, and again {auto['top'][1]} of the top")
        self.go_on()
        self.see(auto["tally"], "4/5")
        self.pick("moderated-f")
        f = self.ranked(statistic="moderated-f")
        self.see(f["tally"], f"with {f['top'][1]} false in the top 100",
                 f"{f['called'][1]} of its {sum(f['called'])} genes",
                 f"had {auto['called'][1]} false among {sum(auto['called'])}.")
        self.go_on()
        worst = max(self.ranked("--nu", nu)["top"][1] for nu in (0.1, 0.3, 1, 3, 10))
        self.see(auto["tally"], f"from 0.1 to 10, and at most {worst} of the top 100")
        self.assertLess(auto["top"][1], min(none["top"][1], full["top"][1]))
        self.finish()


class NoisyGenes(Ranking):
    def test_played(self):
        self.begin("noisy-genes", SAMPLES / "rna-seq.tsv")
        rows = self.cells(self.data)[1:]
        reads = {row[0]: sum(map(int, row[2:])) / len(row[2:]) for row in rows}
        gph4 = next(row[0] for row in rows if row[1] == "gph4")
        mb, pulled = self.ranked(), self.ranked("--nu", "inf")
        scaled = self.ranked(statistic="mb-scaled")

        def faint_and_false(ranking):
            return sum(reads[gene] < 20 and gene not in self.changed
                       for gene in ranking["order"][:len(self.changed)])

        self.see(mb["tally"], f"these {len(self.truth)} simulated genes, {len(self.changed)} ",
                 f"{mb['top'][1]} of its top 240")
        self.type_value("inf")
        faint = sum(reads[gene] < 20 for gene in mb["order"]) / len(mb["order"])
        self.see(pulled["tally"], f"are {faint:.0%} of those ranked",
                 f"{faint_and_false(pulled)} of the {pulled['top'][1]} false")
        self.go_on()
        self.assertNotIn(gph4, self.changed)
        self.see(mb["tally"], f"still {faint_and_false(mb)} of the {mb['top'][1]}.",
                 f"averages {reads[gph4]:.0f} reads: MB ranks it {mb['order'].index(gph4) + 1}, "
                 f"and mb-scaled about {round(scaled['order'].index(gph4) + 1, -2)}.")
        self.go_on()
        self.see(mb["tally"], f"only {mb['called'][0]} of the 240")
        self.terminal.keys("P")
        self.see(scaled["tally"],
                 f"Now {scaled['called'][0]} are found, with {scaled['called'][1]} false.",
                 f"have {scaled['top'][1]} false genes, and just {faint_and_false(scaled)} of")
        self.go_on()
        self.see(scaled["tally"], "What to remember")
        self.assertEqual(self.json("rank", self.data)["parameters"]["statistic"], "mb-scaled")
        self.finish()


class Subjects(Lesson):
    def called(self, statistic, *words):
        result = self.json("rank", self.data, "--statistic", statistic, "--sam-delta", 10, *words)
        genes = result["genes"]
        top = self.count(genes[:len(self.changed)])
        sam, mmm = (self.count([gene for gene in genes if gene[key]])
                    for key in ("sam_called", "mmm_called"))
        return {"top": top, "sam": sam, "mmm": mmm, "sam expects": result["sam"]["false"],
                "mmm expects": result["mmm"]["false"],
                "tally": f"top {sum(top)}: {top[1]} false · SAM: {sam[0]} true, {sam[1]} false · "
                         f"MMM: {mmm[0]} true, {mmm[1]} false"}

    def test_played(self):
        self.begin("subjects", LESSONS / "data" / "eight-subjects.tsv")
        samples = self.rows("info", self.data, "--format", "tsv")
        loose, naive = self.called("wald-independent", "--mmm-alpha", 0.05), \
            self.called("wald-independent")
        self.see(loose["tally"], f"{len(self.changed)} of {len(self.truth)} genes change",
                 f"calls {loose['mmm'][1]} false", f"promises about {naive['mmm expects']:.0f}.",
                 f"In {len({row['replicate'] for row in samples})} simulated")
        self.type_value(0.01)
        self.see(naive["tally"], f"delivers {naive['mmm'][1]} false",
                 f"expects {naive['sam expects']:.0f} and has {naive['sam'][1]}.")
        self.go_on()
        self.see(naive["tally"], "2/5")
        self.pick("wald")
        robust = self.called("wald")
        self.assertEqual({robust["sam"][0], robust["mmm"][0]}, {len(self.changed)})
        self.see(robust["tally"],
                 f"{robust['mmm'][1]} false genes for its promised {robust['mmm expects']:.0f},",
                 f"SAM has {robust['sam'][1]} where it expects {robust['sam expects']:.1f}.")
        self.go_on()
        self.see(robust["tally"], f"top 50 have {robust['top'][1]} false gene")
        self.type_value(0)
        bare = self.called("wald", "--lambda", 0)
        self.see(bare["tally"], f"Now {bare['top'][1]} of the top 50",
                 f"only {bare['mmm'][0]} true")
        self.go_on()
        self.see(robust["tally"], "4/5")
        self.type_value(5)
        longer = self.called("wald", "--sam-delta", 5)
        self.see(longer["tally"],
                 f"are {longer['sam'][1]} false genes and SAM expects {longer['sam expects']:.0f}.")
        self.go_on()
        self.see(longer["tally"], "What to remember")
        self.assertEqual(naive["top"], robust["top"])
        self.finish()


class CorrelatedGenes(Lesson):
    def tail(self, *words):
        result = self.json("false-discoveries", self.data, *words)
        right, wrong = self.count(result["genes"][:result["tail_count"]])
        shown = {key: "NA" if value is None else f"{value:.0f}"
                 for key, value in result["estimates"].items()}
        return {**result, **shown, "false": wrong,
                "tally": f"tail: {right} true, {wrong} false · F adjusted {shown['adjusted']}; "
                         f"indep. {shown['mean']}, 2nd {shown['second_order']}, "
                         f"3rd {shown['third_order']}"}

    def test_played(self):
        self.begin("correlated-genes", LESSONS / "data" / "crowded-tail.tsv")
        first = self.tail("--null-share", 1)
        self.see(first["tally"], f"Of {len(self.truth)} simulated genes, {len(self.changed)} ",
                 f"F = {first['mean']} in", f"{first['false']} of its {first['tail_count']} genes")
        self.terminal.keys(*["Right"] * 5)
        wide = self.tail("--null-share", 1, "--delta", -2)
        self.see(wide["tally"], f"mean is now {wide['mean']}, and {wide['false']} are false")
        self.go_on()
        self.see(wide["tally"], f"C = {wide['center_count']} genes",
                 f"where {len(self.truth) * math.erf(math.sqrt(0.5)):.0f} are expected")
        self.type_value("inf")
        independent = self.tail("--null-share", 1, "--delta", -2, "--alpha", "inf")
        self.assertEqual(independent["firmness"], "no_fit")
        self.see(independent["tally"], "no estimate can be made")
        self.go_on()
        self.see(wide["tally"], f"at {wide['third_order']} against the true {wide['false']}.")
        self.terminal.keys("a")
        fitted = self.tail("--delta", -2)
        self.see(fitted["tally"],
                 f"π₀ = {fitted['null_share']:.2f}, and the adjusted F is {fitted['adjusted']}.")
        self.go_on()
        self.see(fitted["tally"], "two readings")
        self.type_value(0.8)
        supposed = self.tail("--delta", -2, "--null-share", 0.8)
        self.see(supposed["tally"], f"F falls to {supposed['adjusted']},", "no firm number")
        self.go_on()
        self.see(fitted["tally"], "picked for a crowded tail")
        self.finish()


class Knots(Lesson):
    SD = {"A": lambda u: 0.15 * math.exp(1.2 * u),
          "B": lambda u: 0.2 + 1.1 * math.exp(-(u / 0.4) ** 2),
          "C": lambda u: 0.25 * math.exp(1.8 * math.sin(math.pi * u) ** 2)}

    def fit(self, *words):
        result = self.json("variance", self.data, *words)
        classes = {row["condition"]: row["class"] for row in self.truth}
        errors = [abs(sd / self.SD[classes[condition["name"]]](time / 21) - 1)
                  for condition in result["conditions"]
                  for time, sd in zip(condition["time"], condition["sd_normal"])]
        pairs = [(classes[test["a"]] != classes[test["b"]], test["p_holm"] <= 0.05)
                 for test in result["tests"]]
        right, wrong, missed = (pairs.count(kind)
                                for kind in ((True, True), (False, True), (True, False)))
        off = f"off by {100 * sum(errors) / len(errors):.0f}%"
        return {**result, "off": off, "pairs": (right, wrong, missed),
                "alike": len(pairs) - right - missed,
                "peak": max(zip(*map(result["conditions"][3].get, ("sd_normal", "time"))))[1],
                "tally": f"pairs told apart: {right} true, {wrong} false, {missed} missed · "
                         f"σ(t) {off}"}

    def test_played(self):
        self.begin("knots", LESSONS / "data" / "eight-conditions.tsv")
        seven = "0.13,0.25,0.38,0.5,0.63,0.75,0.88"
        stiff, one, loose, chosen = (self.fit("--degree", 1, "--knots", knots)
                                     for knots in ("none", 0.5, seven, "bic"))
        self.assertEqual((self.truth[3]["condition"], self.truth[3]["class"]), ("c04", "C"))
        self.assertIn(stiff["peak"], (0, 21))
        self.assertEqual(one["peak"], 10.5)
        self.see(stiff["tally"], f"all {len(self.truth)} conditions the fit is {stiff['off']}")
        self.terminal.keys("c")
        self.see(one["tally"], f"curve, is now {one['off']}")
        self.go_on()
        self.see(one["tally"], "2/6")
        self.terminal.keys(*"cccccc")
        self.see(loose["tally"], f"No: the fit is {loose['off']}")
        self.go_on()
        self.see(loose["tally"], "3/6")
        self.terminal.keys("B")
        self.assertEqual({fit["pairs"][1:] for fit in (stiff, one, loose, chosen)}, {(0, 0)})
        self.see(chosen["tally"], f"keeps {len(chosen['knots'])} knot", f"{chosen['off']} again")
        self.go_on()
        usual, wald, flip = (self.fit("--compare", test) for test in ("auto", "wald", "flip"))
        self.assertEqual((usual["parameters"]["degree"], len(usual["knots"])), (4, 3))
        self.assertEqual(usual["pairs"][1:], (0, 0))
        self.see(usual["tally"], f"the {usual['pairs'][0]} pairs of conditions that truly differ")
        self.pick("wald")
        self.see(wald["tally"], f"splits {wald['pairs'][1]} of the {wald['alike']} pairs")
        self.go_on()
        self.see(wald["tally"], "5/6")
        self.pick("flip")
        self.see(flip["tally"], f"splits {flip['pairs'][1]} of the {flip['alike']} repeats")
        self.go_on()
        self.see(usual["tally"], "What to remember")
        self.finish()


class Playing(Lesson):
    def test_back_show_me_and_straying(self):
        self.begin("moderation", SAMPLES / "time-course.tsv")
        terminal = self.terminal
        terminal.expect("1/5", "] show me")
        terminal.keys("]")
        screen = terminal.expect("ν 1 ", "] next", "The selected gene")
        gene = re.search(r"selected gene, (\w+),", screen).group(1)
        self.assertEqual("truly changes" in screen, gene in self.changed)
        terminal.keys("End")
        terminal.expect("does not really change")
        terminal.keys("]", "Tab", "Right")
        terminal.expect("2/5", "[ restores them")
        terminal.keys("[")
        terminal.expect("2/5", "Set ν to inf")
        terminal.keys("[")
        row = next(i for i, line in enumerate(terminal.expect("1/5", "ν 0 ").split("\n"))
                   if "show me" in line)
        terminal.click(row, 75)
        terminal.expect("ν 1 ")
        for size in ((30, 8), (1, 1), (80, 24)):
            terminal.resize(*size)
        terminal.expect("1/5", "Truth")
        terminal.quit()

    def test_another_reading_of_the_names_is_undone_like_any_change(self):
        self.begin("moderation", SAMPLES / "time-course.tsv")
        terminal = self.terminal
        before = re.search("Truth .*", terminal.expect("8 times · 3 replicates", "missed"))[0]
        terminal.keys("5", "p")
        terminal.enter("t{replicate}_r{time}")
        terminal.expect("3 times · 8 replicates", "[ restores them")
        terminal.keys("[")
        terminal.expect("8 times · 3 replicates", before)
        terminal.quit()

    def test_a_teachers_own_lesson(self):
        self.simulate("tai-speed", "--genes", 200, "--changed", 0.1, name="mine.tsv")
        words = " ".join(f"word{i}" for i in range(120))
        self.write("own.txt", "title: Mine \x1b[31m\ndata: mine.tsv\nstep: One\nset: nu = 1\n"
                              f"say: {words} THE END\nturn: nu >= 4\nthen: Well done\n"
                              "step: Two\nsay: Fewer\nturn: times = 0,1,2\nthen: Good\n")
        terminal = self.explore("--lesson", "own.txt")
        terminal.expect(r"Mine \x1b[31m", "word0 ", "] more", "Set ν to 4 or more.", "top 20:")
        terminal.keys("]", "]")
        terminal.expect("THE END", "] show me")
        terminal.keys("=")
        terminal.enter("50")
        terminal.expect("Well done", "] next")
        terminal.keys("]")
        terminal.expect("ν 4 ", "Set times to 0,1,2.")
        terminal.keys("]")
        terminal.expect("Good", "] finish")
        terminal.quit()

    def test_wrong_calls_end_with_a_message(self):
        self.write("bad.txt", "title: x\ndata: time-course.tsv\nstep: a\nturn: mu = 3\n")
        for words, status, phrase in ((["knot"], 2, "the lessons are moderation, subjects"),
                                      (["bad.txt"], 1, "bad.txt, line 4: there is no knob 'mu'"),
                                      (["knots", "--nu", 3], 2, "leave out --nu"),
                                      (["knots", "x.tsv"], 2, "brings its own data")):
            with self.subTest(words):
                terminal = self.explore("--lesson", *words)
                self.assertEqual(terminal.finish(), status)
                self.assertIn(phrase, terminal.record(".stderr"))


if __name__ == "__main__":
    unittest.main()
