"""The HTML report."""

import html
import os
import re
import shutil
import subprocess
import unittest
import xml.etree.ElementTree

from support.page import Page
from support.program import HOSTILE_NAMES, PATIENCE_SECONDS, SAMPLES, ProgramTest

NO_GNUPLOT = {"GENETEMPO_GNUPLOT": "/no/such/gnuplot"}
BROWSER = shutil.which("chromium") or shutil.which("google-chrome")
needs_gnuplot = unittest.skipUnless(shutil.which("gnuplot"), "gnuplot is not installed")


class Report(ProgramTest):
    def report(self, *words, env=None):
        self.notices = self.run_program("report", *words, "-o", "r.html", env=env).stderr
        return Page((self.folder / "r.html").read_text())

    def assert_shows(self, shown, rows):
        self.assertEqual(len(shown), min(len(rows), 100))
        for cells, row in zip(shown, rows):
            for key, cell in cells.items():
                if re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", cell):
                    self.assert_close(cell, row[key], relative=5e-4)
                else:
                    self.assertEqual({"–": "NA", "∞": "inf"}.get(cell, cell), row[key])

    def test_tables_are_those_of_the_commands_that_it_gives(self):
        self.simulate("tai-speed", "--genes", 300)
        page = self.report("sim.tsv", "--nu", 3, "--first", "@0,@1", "--second", "@6,@7",
                           env=NO_GNUPLOT)
        firsts = {"data": "samples", "bayes": "genes", "patterns": "groups", "wald": "genes",
                  "changes": "counts", "discoveries": "estimates", "variance": "fits"}
        self.assertEqual(set(page.commands), set(firsts))
        for section, table in firsts.items():
            words = page.commands[section].split()[1:]
            self.assert_shows(page.tables[section][0], self.rows(*words, "--table", table))
        found = sum(float(row["q_value"]) <= 0.05 for row in self.rows("rank", "sim.tsv", "--nu=3"))
        self.assertRegex(page.text["bayes"], f"and {found} ha(s|ve) q ≤ 0.05")
        for phrase in ("ν = 3,", "rotations", "Tai and Speed 2006", "Annals of Statistics 34",
                       "Guo et al. 2003", "Deller et al. 2012", "Deng, Jahromi and Zhou"):
            self.assertIn(phrase, page.text["methods"])
        settings = {row["setting"]: row["value"] for row in page.tables["settings"][0]}
        self.assertEqual(settings["--nu"], "3")
        self.assert_close(settings["--eta"].removesuffix(" (auto)"),
                          self.json("rank", "sim.tsv", "--nu", 3)["parameters"]["eta"], 1e-5)

    def test_a_ranking_shows_the_symbol_and_the_change_early(self):
        page = self.report(SAMPLES / "rna-seq.tsv", env=NO_GNUPLOT)
        self.assertEqual(list(page.tables["bayes"][0][0])[:10],
                         "rank symbol gene score t2 mb p_value q_value change peak_time".split())

    def test_findings_claim_no_more_than_the_replicates_allow(self):
        path = self.simulate("tai-speed", "--genes", 200)
        self.assertIn("for any q below 0.25", self.report(path, env=NO_GNUPLOT).text["wald"])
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
        page = self.report(SAMPLES / "two-groups.tsv", env=NO_GNUPLOT)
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
        return self.report("<b>x.tsv", "--samples", "sim.samples.tsv", "--gene", "@list.txt")

    @needs_gnuplot
    def test_is_self_contained_and_names_stay_text(self):
        page = self.hostile_report()
        self.assertFalse(page.tags & {"script", "b", "link", "svg", "iframe"})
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

    @needs_gnuplot
    @unittest.skipUnless(BROWSER, "Chromium is not installed")
    def test_a_browser_decodes_every_figure(self):
        count = sum(map(len, self.hostile_report().images.values()))
        # The report forbids scripts, so the one that looks at it runs in a copy that does not.
        source = re.sub("<meta http-equiv.*", "", (self.folder / "r.html").read_text())
        probe = ("<script>onload = () => document.body.id = 'decoded-' + [...document.images]"
                 ".filter(image => image.naturalWidth > 200).length</script></body>")
        copy = self.write("copy.html", source.replace("</body>", probe))
        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        result = subprocess.run(
            [BROWSER, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", *as_root,
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             f"--user-data-dir={self.folder / 'profile'}", "--dump-dom", copy.as_uri()],
            capture_output=True, text=True, timeout=PATIENCE_SECONDS)
        self.assertEqual(re.findall('<body id="decoded-(.*?)"', result.stdout), [str(count)])

    def test_refusals(self):
        self.simulate("tai-speed", "--genes", 40)
        self.assert_refused(["report", "sim.tsv", "-o", "sim.tsv"], "is an input", status=2)
        self.assert_refused(["report", "sim.tsv", "--times", 99, "-o", "r.html"], "99", status=2)
        self.assertFalse((self.folder / "r.html").exists())


if __name__ == "__main__":
    unittest.main()
