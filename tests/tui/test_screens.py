"""Whole screens of the first sample, held to those in tests/fixtures/screens.

After a deliberate change, run this with REWRITE_SCREENS=1, and read the difference.
"""

import os
import pathlib
import re
import unittest

from support.program import SAMPLES
from support.terminal import TerminalTest

SCREENS = pathlib.Path(__file__).resolve().parents[1] / "fixtures" / "screens"
VIEWS = ("genes", "wald", "false-discoveries", "variance", "data", "compare", "patterns",
         "pathways")


class WholeScreens(TerminalTest):
    maxDiff = None

    def hold(self, name, screen):
        path = SCREENS / f"{name}.txt"
        if os.environ.get("REWRITE_SCREENS"):
            path.write_text(screen, encoding="utf-8")
        with self.subTest(name):
            self.assertEqual(screen, path.read_text(encoding="utf-8"))

    def visit(self, size, **options):
        terminal = self.explore(SAMPLES / "trial.tsv", size=size, **options)
        terminal.expect("genes differ")
        for number, view in enumerate(VIEWS, 1):
            if number > 1:
                terminal.keys(str(number))
            yield view, terminal.settle(f"[{number} ")
        terminal.keys("1", "K")
        yield "knob", terminal.settle("Esc close")
        terminal.keys("Escape", "?")
        yield "help", terminal.settle("Help: keys")

    def test_at_80_by_24(self):
        for name, screen in self.visit((80, 24)):
            self.hold(f"{name}-80x24", screen)

    def test_at_160_by_50(self):
        for name, screen in self.visit((160, 50)):
            self.hold(f"{name}-160x50", screen)

    def test_the_smallest_frames_are_drawn_in_ascii(self):
        for name, screen in self.visit((120, 30), env={"LC_ALL": "C"}):
            with self.subTest(name):
                self.assertTrue(screen.isascii())
                self.assertNotRegex(screen, r"\?-|-\?")
                self.assertRegex(screen, r"(?m)^ *\+.*-\+$")

    def test_no_tab_touches_another(self):
        terminal = self.explore(SAMPLES / "trial.tsv")
        terminal.expect("genes differ")
        for width in (80, 72, 50):
            terminal.resize(width, 24)
            for number in "134578":
                terminal.keys(number)
                tabs = terminal.settle(f"[{number} ").split("\n")[1]
                self.assertNotRegex(tabs, r"\S\[|\]\S|…")
                self.assertEqual(re.findall(r"\d", tabs), list("12345678"))
                if width == 80:
                    self.assertEqual(len(re.findall(r"\d [A-Z]", tabs)), 8)


if __name__ == "__main__":
    unittest.main()
