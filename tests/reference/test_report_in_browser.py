"""The report as Chromium shows it, on the T cells' ten thousand called genes."""

import base64
import pathlib
import shutil
import subprocess
import tempfile
import unittest

from support.browser import CHROMIUM, Browser
from support.program import HOSTILE_NAMES, ProgramTest
from support.reference import DATA

GENES = "document.querySelector('#bayes table')"
TOOLS = "document.querySelector('#bayes .tools')"


@unittest.skipUnless(CHROMIUM and shutil.which("gnuplot"), "Chromium or gnuplot is not installed")
class InBrowser(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)
        folder = tempfile.TemporaryDirectory(prefix="genetempo-")
        cls.addClassCleanup(folder.cleanup)
        cls.page, cls.called = pathlib.Path(folder.name) / "tcell.html", []

    def setUp(self):
        super().setUp()
        if not self.called:
            self.run_program("report", DATA / "tcell.tsv", "-o", self.page)
            rows = self.rows("rank", DATA / "tcell.tsv", "--table", "summary")
            self.called += [row for row in rows if float(row["q_value"]) <= 0.05]

    def tearDown(self):
        for complaint in ("Log.entryAdded", "Runtime.exceptionThrown"):
            self.assertEqual(self.browser.reported(complaint), [])
        asked = [event["request"]["url"]
                 for event in self.browser.reported("Network.requestWillBeSent")]
        self.assertEqual(len([url for url in asked if not url.startswith("data:")]), 1)

    def column(self, key):
        """Of the rows that are laid out."""
        return self.browser.value(f"""{{
            const [head, ...rows] = {GENES}.rows;
            const at = [...head.cells].findIndex(cell => cell.textContent == '{key}');
            rows.filter(row => row.offsetParent).map(row => row.cells[at].textContent)}}""")

    def press_header(self, key, key_pressed="Enter"):
        self.browser.value(f"[...{GENES}.querySelectorAll('button')]"
                           f".find(button => button.textContent == '{key}').focus()")
        self.browser.press(key_pressed)

    def search(self, text):
        self.browser.value(f"{{const box = {TOOLS}.querySelector('input'); box.focus(); "
                           "box.select()}")
        self.browser.press(*text)

    def names(self):
        return [row["gene"] for row in self.called]

    def test_every_called_gene_is_found_though_few_are_laid_out(self):
        self.browser.open(self.page)
        self.assertGreater(len(self.called), 10000)
        self.assertEqual(self.column("gene"), self.names()[:100])
        wanted = [self.names()[5000].lower(), self.names()[-1].lower()]
        self.search(", ".join(wanted))
        found = [name for name in self.names() if any(part in name.lower() for part in wanted)]
        self.assertEqual(self.column("gene"), found)
        self.assertEqual(self.browser.value(f"{TOOLS}.querySelector('[role=status]').textContent"),
                         f"{len(found)} of {len(self.called)} rows found")
        self.search("no such gene")
        self.assertEqual(self.column("gene"), [])

    def test_a_pasted_column_finds_each_of_its_genes(self):
        self.browser.open(self.page)
        wanted = sorted(self.names(), key=len)[-3:]
        self.browser.value(f"""{{
            const clipboardData = new DataTransfer();
            clipboardData.setData('text', {chr(10).join(wanted)!r});
            {TOOLS}.querySelector('input').dispatchEvent(
                new ClipboardEvent('paste', {{clipboardData}}))}}""")
        self.assertCountEqual(self.column("gene"), wanted)

    def test_numbers_sort_as_numbers_and_missing_ones_last(self):
        self.browser.open(self.page)
        for key in ("change", "q_value"):
            for descending, pressed in ((False, "Enter"), (True, " ")):
                self.press_header(key, pressed)
                values = sorted((float(row[key]) for row in self.called), reverse=descending)
                shown = self.column(key)
                self.assertEqual(len(shown), 100)
                for cell, value in zip(shown, values):
                    self.assert_close(cell, value, relative=5e-4)
        self.press_header("q_value")
        self.assertEqual(self.column("gene"), self.names()[:100])

        with_delay = [row["gene"] for row in self.called if row["delay"] != "NA"]
        without = [row["gene"] for row in self.called if row["delay"] == "NA"]
        self.search(",".join(sorted(with_delay, key=len)[-3:] + sorted(without, key=len)[-2:]))
        for _ in ("ascending", "descending"):
            self.press_header("delay")
            self.assertEqual([cell == "–" for cell in self.column("delay")],
                             [False] * 3 + [True] * 2)

    def test_the_keyboard_reaches_further_rows(self):
        self.browser.open(self.page)
        self.search("")
        self.browser.press("Tab", "Tab", "End")
        self.browser.value(f"""new Promise(function wait(done) {{
            {GENES}.rows.length > 101 ? done() : setTimeout(wait, 20, done)}})""")
        self.assertEqual(self.column("gene")[:200], self.names()[:200])
        self.search("znf")
        self.browser.press("Tab", "Enter")
        self.assertEqual(self.column("gene"), [name for name in self.names() if "ZNF" in name])

    def test_without_scripts_it_reads_and_prints(self):
        self.browser.open(self.page, scripts=False)
        self.assertIsNone(self.browser.value(TOOLS))
        self.assertEqual(self.column("gene"), self.names()[:100])
        printed = self.folder / "page.pdf"
        printed.write_bytes(base64.b64decode(self.browser.call("Page.printToPDF")["data"]))
        words = subprocess.run(["pdftotext", "-raw", printed, "-"], check=True, text=True,
                               capture_output=True).stdout.split()
        self.assertLessEqual({self.names()[99], "change_at_72"}, set(words))
        self.browser.value("document.querySelector('#bayes summary').focus()")
        self.browser.press("Enter")
        self.assertEqual(self.column("gene"), self.names())

    def test_figures_keep_their_letters_and_their_dots_at_any_width(self):
        for width in (380, 800, 1280, 1920):
            self.browser.open(self.page, width)
            self.assertEqual(self.browser.value("document.documentElement.scrollWidth"), width)
            images = self.browser.value("""[...document.images].map(image => [
                image.width, image.naturalWidth, image.src.startsWith('data:image/png'),
                parseFloat(getComputedStyle(image).getPropertyValue('--points')), image.alt])""")
            self.assertIn([True], [image[2:3] for image in images if "as a heat map" in image[4]])
            for shown, natural, is_png, points, caption in images:
                # The numbers on an axis are of 9 points.
                self.assertGreaterEqual(9 * shown / points, 10, caption)
                self.assertGreaterEqual(natural, 1.9 * shown if is_png else 200)

    def test_names_stay_text(self):
        names = HOSTILE_NAMES + ["</td><img src=x onerror=document.title=1>", "&amp;"]
        data = self.with_names(self.simulate("tai-speed", "--genes", 40), names)
        self.run_program("report", data, "--sections", "all", "-o", "r.html")
        self.browser.open(self.folder / "r.html")
        self.press_header("gene")
        self.search("<img,&amp")
        self.assertEqual(self.column("gene"), [names[-1], names[-2]])
        self.assertTrue(self.browser.value(
            "[...document.images].every(image => image.naturalWidth > 200)"))


if __name__ == "__main__":
    unittest.main()
