"""The HTML report."""

import base64
import hashlib
import html
import os
import re
import shlex
import shutil
import unittest
import xml.etree.ElementTree

from support.page import Page
from support.program import HOSTILE_NAMES, SAMPLES, ProgramTest
from support.rhythms import two_strains

NO_GNUPLOT = {"GENETEMPO_GNUPLOT": "/no/such/gnuplot"}
OF_A_QUESTION = ["bayes", "changes", "patterns"]
OTHER_METHODS = ["wald", "discoveries", "variance"]
needs_gnuplot = unittest.skipUnless(shutil.which("gnuplot"), "gnuplot is not installed")


class Report(ProgramTest):
    def report(self, *words, env=None):
        self.notices = self.run_program("report", *words, "-o", "r.html", env=env).stderr
        return Page((self.folder / "r.html").read_text())

    def assert_shows(self, shown, rows):
        self.assertEqual(len(shown), len(rows), shown[:1])
        for cells, row in zip(shown, rows):
            for key, cell in cells.items():
                if re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", cell):
                    self.assert_close(cell, row[key], relative=5e-4)
                else:
                    self.assertEqual({"–": "NA", "∞": "inf"}.get(cell, cell),
                                     row[key].replace("'--", "--"))  # a guard for spreadsheets

    def assert_commands_give_the_tables(self, page):
        for section, command in page.commands.items():
            words = shlex.split(command)[1:]
            rows = self.rows(*words)
            if words[0] == "rank":
                rows = [row for row in rows
                        if int(row["rank"]) <= 100 or float(row["q_value"]) <= 0.05]
            self.assert_shows(page.tables[section][0], rows)

    def test_tables_are_those_of_the_commands_that_it_gives(self):
        self.simulate("tai-speed", "--genes", 300)
        page = self.report("sim.tsv", "--nu", 3, "--first", "@0,@1", "--second", "@6,@7",
                           "--sections", "all", env=NO_GNUPLOT)
        self.assertEqual(list(page.commands), ["data", *OF_A_QUESTION, *OTHER_METHODS])
        self.assert_commands_give_the_tables(page)
        found = sum(float(row["q_value"]) <= 0.05 for row in self.rows("rank", "sim.tsv", "--nu=3"))
        self.assertRegex(page.text["bayes"], f"{found} of 300 genes change over time, at q ≤ 0.05")
        for phrase in ("ν = 3,", "rotations", "Tai and Speed 2006", "Annals of Statistics 34",
                       "Guo et al. 2003", "Deller et al. 2012", "Deng, Jahromi and Zhou"):
            self.assertIn(phrase, page.text["methods"])
        settings = {row["setting"]: row["value"] for row in page.tables["settings"][0]}
        self.assertEqual(settings["--nu"], "3")
        self.assert_close(settings["--eta"].removesuffix(" (auto)"),
                          self.json("rank", "sim.tsv", "--nu", 3)["parameters"]["eta"], 1e-5)

    def test_a_ranking_shows_the_symbol_and_the_change_early(self):
        (summary,) = self.report(SAMPLES / "rna-seq.tsv", env=NO_GNUPLOT).tables["bayes"]
        self.assertEqual(list(summary[0])[:3], ["rank", "symbol", "gene"])
        self.assertFalse({"t2", "mb"} & set(summary[0]))
        page = self.report(SAMPLES / "rna-seq.tsv", "--sections", "scores", env=NO_GNUPLOT)
        self.assertEqual(list(page.tables["bayes"][1][0])[:10],
                         "rank symbol gene score t2 mb p_value q_value change peak_time".split())

    def test_findings_claim_no_more_than_the_replicates_allow(self):
        path = self.simulate("tai-speed", "--genes", 200)
        self.assertIn("for any q below 0.25",
                      self.report(path, "--sections", "wald", env=NO_GNUPLOT).text["wald"])
        self.assertIn("ranked by the Wald score, and there are too few",
                      self.report(path, "--ask=w: --statistic wald", env=NO_GNUPLOT).text["bayes"])
        path = self.simulate("tai-speed", "--genes", 200, "--replicates", 1, name="single.tsv")
        self.assertIn("ranked by T²",
                      self.report(path, "--statistic", "mb", env=NO_GNUPLOT).text["bayes"])

    def test_warnings_stand_apart_from_notices(self):
        words = [SAMPLES / "rna-seq.tsv", "--statistic", "mb"]
        told = self.run_program("rank", *words).stderr
        self.report(*words, env=NO_GNUPLOT)
        source = html.unescape((self.folder / "r.html").read_text())
        warnings = re.findall("^genetempo: warning: (.*)", told, re.MULTILINE)
        self.assertTrue(warnings)
        for warning in warnings:
            self.assertIn(f"<p class=warning>Warning: {warning}</p>", source)
            self.assertNotIn(f"<li>{warning}", source)
        self.assertIn("<li>--transform auto chose counts", source)
        findings = {entry.partition('"')[0]: entry
                    for entry in source.partition("</nav>")[0].split('<dt><a href="#')[1:]}
        self.assertIn("Read the section’s warning", findings["bayes"])
        self.assertNotIn("warning", findings["data"])

    def test_a_comparison_is_there_when_one_is_asked_for(self):
        words = [self.simulate("tai-speed", "--genes", 150), "--against", "moderated-f"]
        page = self.report(*words, env=NO_GNUPLOT)
        self.assert_shows(page.tables["comparison"][0],
                          self.rows("compare", *words, "--table", "summary"))

    def test_without_gnuplot_it_says_what_to_install(self):
        page = self.report(self.simulate("tai-speed", "--genes", 50), env=NO_GNUPLOT)
        self.assertEqual(page.images, {})
        for text in (page.text[""], self.notices):
            self.assertIn("install gnuplot", text)

    def test_unsupported_methods_say_why_and_are_not_cited(self):
        page = self.report(SAMPLES / "two-groups.tsv", "--sections", "all", env=NO_GNUPLOT)
        reason = self.run_program("variance", SAMPLES / "two-groups.tsv", status=1).stderr
        self.assertIn(reason.splitlines()[-1].removeprefix("genetempo: "), page.text["variance"])
        self.assertIn("discoveries", page.tables)
        self.assertNotIn("Deng", page.text["methods"])

    @needs_gnuplot
    def test_is_the_same_from_a_saved_analysis_and_at_any_thread_count(self):
        self.simulate("tai-speed", "--genes", 100)
        words = ["--nu", 2, "--gene", "sim009,sim004"]
        page = self.report("sim.tsv", *words, "--threads", 1)
        self.assertEqual([row["gene"] for row in page.tables["marked"][0]], ["sim009", "sim004"])
        first = (self.folder / "r.html").read_bytes()
        self.run_program("save", "sim.tsv", *words, "-o", "a.json")
        self.report("a.json", "--threads", 3)
        self.assertEqual((self.folder / "r.html").read_bytes(), first)

    def hostile_report(self):
        names = HOSTILE_NAMES + ["</td><img src=x onerror=alert(1)>", "&amp; ]]> &#60;"]
        data = self.with_names(self.simulate("tai-speed", "--genes", 40), names)
        os.rename(data, self.folder / "<b>x.tsv")
        self.write("list.txt", "\n".join(names[1:6] + names[7:]))
        return self.report("<b>x.tsv", "--samples", "sim.samples.tsv", "--gene", "@list.txt",
                           "--sections", "all", "--ask", "</h2><b>&amp;: --times 0,1,2")

    @needs_gnuplot
    def test_is_self_contained_and_names_stay_text(self):
        page = self.hostile_report()
        self.assertFalse(page.tags & {"b", "link", "svg", "iframe"})
        self.assertEqual(len(page.scripts), 1)
        self.assertIn("</h2><b>&amp;", page.text["bayes"])
        self.assertTrue(all(address.startswith(("#", "data:image/")) for address in page.addresses))
        genes = {row["gene"] for row in page.tables["bayes"][0]}
        self.assertLessEqual({"<script>alert(1)</script>", "&amp; ]]> &#60;", "遺伝子β",
                              r"red\x1b[31m\x1b]0;title\x07"}, genes)
        self.assertLessEqual({"data", "bayes", "marked", "patterns", "wald", "variance"},
                             set(page.images))
        figure = xml.etree.ElementTree.fromstring(page.images["marked"][0])
        self.assertIn("<script>alert(1)</script>", "".join(figure.itertext()))
        self.assertFalse([e for e in figure.iter() if e.tag.endswith("script")])
        self.assertFalse((self.folder / "pwned").exists())

    def test_the_policy_allows_the_one_script(self):
        (script,) = self.report(self.simulate("tai-speed", "--genes", 40), env=NO_GNUPLOT).scripts
        digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
        (policy,) = re.findall('Content-Security-Policy content="(.*?)"',
                               (self.folder / "r.html").read_text())
        self.assertEqual(policy, "default-src 'none'; img-src data:; style-src 'unsafe-inline'; "
                                 f"script-src 'sha256-{digest}'")

    def sections(self, *words):
        page = self.report("sim.tsv", *words, env=NO_GNUPLOT)
        self.assertEqual(len(page.ids), len(set(page.ids)))
        self.assertLessEqual({"data", *OF_A_QUESTION, *OTHER_METHODS}, set(page.ids))
        return [name for name in page.text if name not in ("", "methods", "settings")]

    def test_other_methods_are_there_only_for_who_used_them(self):
        self.simulate("tai-speed", "--genes", 60)
        usual = ["data", *OF_A_QUESTION]
        self.assertEqual(self.sections(), usual)
        page = self.report("sim.tsv", env=NO_GNUPLOT)
        self.assertRegex(page.text[""], "Left out: Robust Wald.*Variance.*--sections all")
        self.assertNotRegex(page.text["methods"], "Wald|Deller|Deng")
        for flag, section in (("--statistic=wald", "wald"), ("--lambda=1", "wald"),
                              ("--delta=-2", "discoveries"), ("--degree=2", "variance")):
            self.assertEqual(self.sections(flag), [*usual, section])

    def test_sections_chooses_the_rest(self):
        self.simulate("tai-speed", "--genes", 60)
        for names, rest in (("none", []), ("variance,wald", ["wald", "variance"]),
                            ("comparison", ["comparison"])):
            self.assertEqual(self.sections("--sections", names), OF_A_QUESTION + rest)
        self.assertEqual(self.sections("--sections", "auto,wald"), ["data", *OF_A_QUESTION, "wald"])
        self.sections("--sections", "marked")
        self.assertIn("no gene is marked; name some with --gene", self.notices)
        said = self.run_program("report", "sim.tsv", "--sections", "wlad", status=2).stderr
        names = re.search("no section 'wlad'; choose among (.*?);", said)[1]
        self.assertEqual(self.sections("--gene", "sim01", "--sections", names),
                         ["data", *OF_A_QUESTION, "marked", "wald", "comparison", "discoveries",
                          "variance"])

    def test_each_named_question_has_its_sections_and_every_called_gene(self):
        asked = {"in wt": "--conditions wt --curve means", "response": "--test response"}
        page = self.report(SAMPLES / "rna-seq.tsv", env=NO_GNUPLOT,
                           *(f"--ask={name}: {flags}" for name, flags in asked.items()))
        shutil.copytree(SAMPLES, self.folder, dirs_exist_ok=True)
        self.assertEqual(list(page.commands)[1:],
                         [name + end for end in ("", "-2")
                          for name in (*OF_A_QUESTION, "sets", "pathways")]
                         + ["overlap"])
        self.assert_commands_give_the_tables(page)
        lists = []
        for section, (name, flags) in zip(("bayes", "bayes-2"), asked.items()):
            rows = self.rows("rank", "rna-seq.tsv", *flags.split(), "--max-q", 0.05)
            self.assertEqual([row["gene"] for row in page.tables[section][0]][:len(rows)],
                             [row["gene"] for row in rows])
            self.assertRegex(page.text[section], f"^\\s*{name}{len(rows)} of ")
            self.assertIn(f"The question “{name}” ({flags}) was which", page.text["methods"])
            lists.append({row["gene"] for row in rows})
        self.assertGreater(max(map(len, lists)), 100)
        self.assertEqual({row["gene"] for row in page.tables["overlap"][2]}, set.union(*lists))
        self.assertIn(f"{len(set.intersection(*lists))} genes are in both", page.text["overlap"])
        self.assertEqual(page.text["overlap"].count("Being absent from one list is no evidence"), 1)
        settings = {row["setting"]: row["value"] for row in page.tables["settings"][0]}
        self.assertRegex(settings["--test"], "^in wt: .*; response: response$")

    @needs_gnuplot
    def test_only_a_rhythm_has_phases_and_the_overlap_has_its_plots(self):
        page = self.report(two_strains(self)[1], "--sections", "none", "--ask", "any:",
                           "--ask", "daily: --curve rhythm --conditions wt")
        self.assertEqual([len(page.images[name]) for name in ("bayes", "bayes-2", "overlap")],
                         [1, 2, 2])
        self.assertIn(b"Phases of", page.images["bayes-2"][1])
        self.assertNotIn("phases", page.text["bayes"])

    def test_a_question_has_its_own_warnings_and_no_others(self):
        told = self.run_program("rank", SAMPLES / "rna-seq.tsv", "--statistic", "mb").stderr
        warning = re.search("^genetempo: warning: (.*)", told, re.MULTILINE)[1]
        page = self.report(SAMPLES / "rna-seq.tsv", "--ask", "a: --statistic mb", "--ask", "b:",
                           "--ask", "c: --statistic mb --top 5", env=NO_GNUPLOT)
        self.assertEqual([warning in page.text[name] for name in ("bayes", "bayes-2", "bayes-3")],
                         [True, False, True])
        self.assertEqual(len(page.tables["bayes-3"][0]), 5)

    def test_a_question_that_cannot_be_answered_says_why_once(self):
        self.simulate("tai-speed", "--genes", 60)
        page = self.report("sim.tsv", "--ask", "two: --test response", "--ask", "one:",
                           env=NO_GNUPLOT)
        reason = self.run_program("rank", "sim.tsv", "--test", "response", status=None).stderr
        self.assertIn(reason.splitlines()[-1].removeprefix("genetempo: "), page.text["bayes"])
        self.assertNotIn("changes", page.text)
        self.assertIn("bayes-2", page.tables)

    def test_the_methods_name_the_excluded_samples(self):
        self.simulate("tai-speed", "--genes", 40)
        names = [row["sample"] for row in self.rows("info", "sim.tsv", "--table", "samples")]
        self.assertNotIn("excluded", self.report("sim.tsv", env=NO_GNUPLOT).text["methods"])
        page = self.report("sim.tsv", "--exclude", f"{names[7]},{names[2]}", env=NO_GNUPLOT)
        self.assertIn(f"2 further samples were excluded: {names[2]}, {names[7]}.",
                      page.text["methods"])

    @needs_gnuplot
    def test_a_bare_title_is_the_pages_and_a_label_must_name_its_figure(self):
        words = [self.simulate("tai-speed", "--genes", 40), "--sections", "none"]
        self.report(*words, "--title", "<Heat> shock", "--x-label", "Hours")
        self.assertIn("<h1>&lt;Heat&gt; shock</h1>", (self.folder / "r.html").read_text())
        remedy = shlex.split(re.search("as in (--x-label .*)", self.notices)[1])
        self.assertIn(b">TEXT<", self.report(*words, *remedy).images["bayes"][0])
        self.assertNotIn("no effect", self.notices)

    def test_refusals(self):
        self.simulate("tai-speed", "--genes", 40)
        self.assert_refused(["report", "sim.tsv", "-o", "sim.tsv"], "is an input", status=2)
        self.assert_refused(["report", "sim.tsv", "--times", 99, "-o", "r.html"], "99", status=2)
        self.assertFalse((self.folder / "r.html").exists())


if __name__ == "__main__":
    unittest.main()
