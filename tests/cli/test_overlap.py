"""Named questions: --ask, overlap, --region and the direct test."""

import itertools
import json
import re
import shlex
import unittest

from support import figure
from support.program import HOSTILE_NAMES, ProgramTest
from support.treatments import ASK, DRUG, HEAT, of_kind, write_treatments

CAVEAT = "no evidence of a difference"


def asking(questions):
    return [word for name, flags in questions.items() for word in ("--ask", f"{name}: {flags}")]


class NamedTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.data = write_treatments(self)

    def genes(self, *words):
        return {row["gene"] for row in self.rows(*words)}

    def called(self, flags, *words):
        return self.genes("rank", self.data, "--max-q", 0.05, *shlex.split(flags), *words)

    def regions(self, *words):
        return {tuple(region["in"]): set(region["genes"])
                for region in self.json("overlap", *words)["regions"]}

    def lists(self, *words):
        lists = {}
        for names, genes in self.regions(*words).items():
            for name in names:
                lists.setdefault(name, set()).update(genes)
        return lists


class Regions(NamedTest):
    def test_are_set_operations_on_separate_runs_of_rank(self):
        questions = {"drug": DRUG, "big": HEAT + " --min-change 3",
                     "early": "--conditions drug --times 0,2 --max-q 0.2",
                     "top": "--conditions heat --statistic mb --top 40"}
        lists = {name: self.called(flags) for name, flags in questions.items()}
        lists["top"] = self.genes("rank", self.data, *questions["top"].split())
        expected = {}
        for gene in set().union(*lists.values()):
            expected.setdefault(tuple(n for n in lists if gene in lists[n]), set()).add(gene)
        self.assertGreater(len(expected), 5)
        self.assertEqual(self.regions(self.data, *asking(questions)), expected)
        table = self.rows("overlap", self.data, *asking(questions))
        self.assertEqual([int(row["size"]) for row in table],
                         sorted(map(len, expected.values()), reverse=True))
        for row in table:
            names = tuple(name for name in questions if row[f"in_{name}"] == "yes")
            self.assertEqual(
                self.genes("rank", self.data, *asking(questions), "--region", row["region"]),
                expected[names])

    def test_a_genes_change_and_q_are_ranks(self):
        table = {row["gene"]: row
                 for row in self.rows("overlap", self.data, *ASK, "--table", "all")}
        for name, flags in (("drug", DRUG), ("heat", HEAT)):
            for row in self.rows("rank", self.data, *flags.split()):
                own = table[row["gene"]]
                self.assertEqual((own[f"change_{name}"], own[f"q_{name}"], own[f"in_{name}"]),
                                 (row["change"], row["q_value"],
                                  "yes" if float(row["q_value"]) <= 0.05 else "no"))
        self.assertEqual(self.genes("overlap", self.data, *ASK, "--table", "genes"),
                         self.called(DRUG) | self.called(HEAT))

    def test_a_question_follows_the_data_and_not_the_current_question(self):
        both = self.called(DRUG) & self.called(HEAT)
        current = ("--conditions", "cold", "--times", "0,2", "--statistic", "f")
        self.assertEqual(self.genes("rank", self.data, *ASK, *current, "--region", "drug,heat"),
                         both)
        words = ("--exclude", "drug_8h_r1,drug_8h_r2", "--normalize", "quantile")
        q = {row["gene"]: row["q_drug"]
             for row in self.rows("overlap", self.data, *ASK, *words, "--table", "all")}
        self.assertEqual(q, {row["gene"]: row["q_value"]
                             for row in self.rows("rank", self.data, *DRUG.split(), *words)})

    def test_a_question_follows_the_control(self):
        words = ("--ask", "a: --conditions ctl,drug", "--table", "all", "--control", "ctl")
        self.assertEqual(
            {row["gene"]: row["change_a"] for row in self.rows("overlap", self.data, *words)},
            {row["gene"]: row["change"] for row in self.rows(
                "rank", self.data, "--conditions", "ctl,drug", "--control", "ctl")})

    def test_a_flag_outside_ask_goes_to_the_questions_without_it(self):
        words = asking({"a": DRUG, "b": HEAT + " --min-change 1"})
        self.assertEqual(self.lists(self.data, *words, "--min-change", 3.5),
                         {"a": self.called(DRUG, "--min-change", 3.5),
                          "b": self.called(HEAT, "--min-change", 1)})
        self.assertLess(self.called(DRUG, "--min-change", 3.5), self.called(DRUG))

    def test_a_region_is_grouped_and_tested_though_the_current_question_calls_none_of_it(self):
        region = (*ASK, "--conditions", "cold,ctl", "--region", "drug")
        genes = self.called(DRUG) - self.called(HEAT)
        self.assertLessEqual(len(genes & self.called("--conditions cold,ctl")), 1)
        for command in ("rank", "patterns", "changes"):
            self.assertEqual(self.genes(command, self.data, *region), genes, command)
        self.assertEqual(self.genes("overlap", self.data, *ASK, "--region", "drug", "--table",
                                    "genes"), genes)
        sets = self.write("sets.gmt", [[kind, "", *sorted(of_kind(kind))]
                                       for kind in ("both", "drug", "heat")])
        best = self.rows("enrich", self.data, "--sets", sets, *region)[0]
        self.assertEqual((best["set"], int(best["overlap"])),
                         ("drug", len(genes & of_kind("drug"))))
        script = self.run_program("plot", "heatmap", self.data, *region, "--format", "gp")
        self.assertIn("in drug, not heat", " ".join(figure.texts(script.stdout)))
        self.assertIn(CAVEAT, script.stderr)

    def test_dots_leave_the_other_lists_open(self):
        self.assertEqual(self.genes("rank", self.data, *ASK, "--region", "drug,..."),
                         self.called(DRUG))

    def test_a_questions_warning_bears_its_name(self):
        words = ("overlap", self.data, *ASK, "--ask", f"odd: {DRUG} --difference 1,1")
        self.assertIn("warning: in odd: the weights", self.run_program(*words).stderr)
        self.assert_refused((*words, "--strict"), "--strict")

    def test_names_are_text(self):
        names = [name for name in HOSTILE_NAMES if name.isprintable()] + ["a, b", "at 12:00"]
        words = asking(dict.fromkeys(names, DRUG))
        self.assertEqual(list(self.regions(self.data, *words)), [tuple(names)])
        region = self.json("overlap", self.data, *words, "--table", "regions")
        text = re.search(r'"region": ("(?:[^"\\]|\\.)*")', json.dumps(region))[1]
        self.assertEqual(self.genes("rank", self.data, *words, "--region", json.loads(text)),
                         self.called(DRUG))
        self.run_program("save", self.data, *words, "-o", "s.json")
        self.assertEqual(list(self.regions("s.json")), [tuple(names)])
        for kind in ("overlap", "change-change"):
            self.run_program("plot", kind, "s.json", "-o", "p.svg")
        self.assertFalse((self.folder / "pwned").exists())
        self.assert_refused(("overlap", self.data, "--ask", "red\x1b[31m: " + DRUG),
                            "'red\\x1b[31m'", status=2)


class DirectTest(NamedTest):
    def direct(self, first, second):
        result = self.run_program("overlap", self.data, *asking({"a": first, "b": second}),
                                  "--table", "direct", "--format", "json")
        self.assertIn(CAVEAT, result.stderr)
        row = self.json("overlap", self.data, *asking({"a": first, "b": second}))["direct_tests"][0]
        self.assertIn(row["flags"] or f"no direct test of a against b: {row['why_none']}",
                      result.stderr)
        return row

    def test_finds_the_genes_that_truly_differ_between_the_questions(self):
        for first, second, flags in (
                (DRUG, HEAT, "--conditions drug,heat"),
                (DRUG, "--conditions ctl,heat", "--conditions drug,heat"),
                (DRUG + " --test response", HEAT + " --test response",
                 "--conditions drug,heat --test response"),
                ("--conditions drug", "--conditions heat --beyond 1",
                 "--conditions drug,heat --test response"),
                ("--conditions drug --test trend", "--conditions heat --test trend",
                 "--conditions drug,heat --test trend"),
                ("--conditions drug --contrast -1,0,0,1", "--conditions heat --contrast -1,0,0,1",
                 "--conditions drug,heat --test response --contrast -1,0,0,1"),
                (DRUG + " --test paired", "--conditions heat,cold --test paired",
                 "--conditions drug,ctl,heat,cold --difference 1,-1,-1,1 --pairing across"),
                (DRUG, "--conditions heat,cold",
                 "--conditions drug,ctl,heat,cold --difference 1,-1,-1,1")):
            with self.subTest(first=first, second=second):
                self.assertEqual(self.direct(first, second)["flags"], flags)
                called = self.called(flags)
                self.assertLessEqual(of_kind("drug", "heat"), called)
                self.assertLessEqual(len(called - of_kind("drug", "heat")), 6)

    def test_says_where_there_is_none(self):
        for first, second, reason in (
                (DRUG, "--conditions heat", "different kinds"),
                (DRUG, HEAT + " --test response", "different kinds"),
                (DRUG, HEAT + " --times 0,2", "--times"),
                (DRUG, "--conditions ctl,drug --max-q 0.01", "same conditions"),
                ("", DRUG, "a is about several differences"),
                (DRUG + " --test constant", HEAT + " --test constant", "pools")):
            with self.subTest(first=first, second=second):
                row = self.direct(first, second)
                self.assertIsNone(row["flags"])
                self.assertIn(reason, row["why_none"])

    def test_is_recognised_among_the_named_questions(self):
        result = self.run_program("overlap", self.data, *ASK, "--ask", "x: --conditions heat,drug")
        self.assertIn("of drug against heat is the question 'x'", result.stderr)


class Mistakes(NamedTest):
    def test_a_missing_name_or_colon_gets_the_text_to_write(self):
        for text in (DRUG, f"drug {DRUG}", f": {DRUG}"):
            message = self.run_program("overlap", self.data, "--ask", text, status=2).stderr
            remedy = shlex.split(re.search(r"write (--ask '.*')", message)[1])
            self.assertEqual(list(self.lists(self.data, *remedy).values()), [self.called(DRUG)])

    def test_other_mistakes_get_a_remedy_that_works(self):
        for wrong, phrase, right, status in (
                (["a: --condtions drug"], "did you mean --conditions?",
                 ["a: --conditions drug"], 2),
                (["a: --normalize median"], "give it outside --ask",
                 ["a:", "--normalize", "median"], 2),
                (["a: --exclude ctl_0h_r1"], "give it outside --ask",
                 ["a:", "--exclude", "ctl_0h_r1"], 2),
                (["a: -o out.tsv"], "give it outside --ask", ["a:", "-o", "out.tsv"], 2),
                (["a: --conditions drug, ctl"], "double quotes",
                 ['a: --conditions "drug, ctl"'], 2),
                (["a: --match 5'"], "put \\ before it", ["a: --match 5\\'"], 2),
                (["a: --test"], "needs a value", ["a: --test response"], 2),
                (["a: --test respons"], "response", ["a: --test response"], 2),
                (["a: --top 1 --top 2"], "twice", ["a: --top 1"], 2),
                (["a:", "--ask", "a:"], "a name of its own", ["a:", "--ask", "b:"], 2),
                (["off:"], "'off genes'", ["off genes:"], 2),
                (["a: --conditions drugs"], "in the question 'a'", ["a: --conditions drug"], None),
                (["a: --statistic variance"], "--top 100",
                 ["a: --statistic variance --top 100"], 1),
                (["a:", "--region", "b"], "one or more of a",
                 ["a:", "--region", "a"], 2)):
            with self.subTest(wrong):
                self.assert_refused(("overlap", self.data, "--ask", *wrong), phrase, status=status)
                self.run_program("overlap", self.data, "--ask", *right)

    def test_questions_that_nothing_uses_get_a_notice(self):
        self.assertIn("--ask has no effect", self.run_program("rank", self.data, *ASK).stderr)
        for words in (("rank", self.data, "--region", "drug"), ("overlap", self.data),
                      ("save", self.data)):
            self.assertNotIn("no effect", self.run_program(*words, *ASK).stderr)

    def test_without_questions(self):
        self.assert_refused(("overlap", self.data), "--ask 'NAME: FLAGS'", status=2)
        self.assert_refused(("rank", self.data, "--region", "a"), "--ask 'a: FLAGS'", status=2)
        self.assert_refused(("plot", "change-change", self.data, "--ask", "a:"), "another --ask",
                            status=2)

    def test_a_list_that_a_question_reads_is_never_overwritten(self):
        self.write("genes.txt", "drug1\ndrug2\nflat1\n")
        words = ("--ask", f"a: {DRUG} --only @genes.txt")
        self.assertEqual(self.lists(self.data, *words), {"a": {"drug1", "drug2"}})
        self.assert_refused(("overlap", self.data, *words, "-o", "genes.txt"), "input", status=2)


class Plots(NamedTest):
    def script(self, kind, *words):
        return self.run_program("plot", kind, self.data, *ASK, *words, "--format", "gp").stdout

    def test_the_upset_plots_bars_and_dots_are_the_regions(self):
        table, layers = self.rows("overlap", self.data, *ASK), figure.layers(self.script("overlap"))
        bars = [layer.rows[0][2] for layer in layers
                if layer.kind == "filledcurves" and layer.rows[0][1] == 0]
        self.assertEqual(bars, [int(row["size"]) for row in table])
        dots = [row for layer in layers if layer.kind == "points" and layer.colour == figure.INK
                for row in layer.rows]
        heights = sorted({y for _, y in dots}, reverse=True)
        self.assertEqual({(x, ("drug", "heat")[heights.index(y)]) for x, y in dots},
                         {(x, name) for x, row in enumerate(table)
                          for name in row["region"].split(",")})

    def test_change_against_change_has_each_gene_in_its_regions_colour(self):
        script = self.script("change-change", "--labels", "none")
        table = self.rows("overlap", self.data, *ASK, "--table", "all")
        table.sort(key=lambda row: row["region"])
        drawn = {len(layer.rows): layer.rows for layer in figure.layers(script)
                 if layer.kind == "points"}
        words = {"NA": "neither", "drug": "drug, not heat", "heat": "heat, not drug",
                 "drug,heat": "both"}
        for region, rows in itertools.groupby(table, lambda row: row["region"]):
            rows = list(rows)
            self.assertIn(f"{len(rows)} in {words[region]}", figure.texts(script))
            for row, (x, y) in zip(rows, drawn[len(rows)]):
                self.assert_close(x, row["change_drug"], 1e-5)
                self.assert_close(y, row["change_heat"], 1e-5)

    def test_a_list_has_its_conditions_colour(self):
        script = self.script("change-change", "--colours", "drug=#123456,heat=#654321")
        sizes = {row["region"]: int(row["size"]) for row in self.rows("overlap", self.data, *ASK)}
        drawn = {layer.colour: len(layer.rows) for layer in figure.layers(script)}
        self.assertEqual((drawn["123456"], drawn["654321"]), (sizes["drug"], sizes["heat"]))


class Saved(NamedTest):
    def setUp(self):
        super().setUp()
        self.run_program("save", self.data, *ASK, "--conditions", "cold", "--max-q", 0.5,
                         "-o", "s.json")
        self.saved = json.loads((self.folder / "s.json").read_text())

    def test_questions_are_kept_and_typed_ones_join_them(self):
        self.assertEqual(self.regions("s.json"), self.regions(self.data, *ASK))
        more = asking({"heat": "--conditions heat", "new": "--conditions ctl"})
        self.assertEqual(self.regions("s.json", *more), self.regions(self.data, *ASK[:2], *more))
        self.assertEqual(self.regions("s.json", "--ask", "none", *more),
                         self.regions(self.data, *more))

    def test_a_choice_that_auto_would_no_longer_make_is_kept(self):
        chosen = self.saved["chosen_for"]["heat"]
        ranked = self.json("rank", self.data, *HEAT.split())["parameters"]
        self.assertEqual(chosen["statistic"], ranked["statistic"])
        self.assertNotIn("keeps its list", self.run_program("overlap", "s.json").stderr)
        chosen["statistic"] = "f"
        self.write("s.json", json.dumps(self.saved))
        self.assertIn("'heat' keeps its list, with --statistic f",
                      self.run_program("overlap", "s.json").stderr)
        self.assertEqual(
            {row["gene"]: row["q_heat"]
             for row in self.rows("overlap", "s.json", "--table", "all")},
            {row["gene"]: row["q_value"]
             for row in self.rows("rank", self.data, *HEAT.split(), "--statistic", "f")})

    def test_a_damaged_question_is_named_and_none_opens_a_file(self):
        del self.saved["chosen_for"]
        self.saved["settings"]["ask"] = "a: --tset response"
        self.write("s.json", json.dumps(self.saved))
        self.assert_refused(("rank", "s.json"), "s.json", "--ask 'a'", "--tset")
        self.write("genes.txt", "drug1\n")
        self.saved["settings"]["ask"] = f"a: {DRUG} --only @genes.txt"
        self.write("s.json", json.dumps(self.saved))
        self.assert_refused(("overlap", "s.json"), "'a'", "@genes.txt")


if __name__ == "__main__":
    unittest.main()
