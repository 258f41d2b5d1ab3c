"""The pages that are made from the program's tables."""

import os
import subprocess
import unittest

from support.program import PROGRAM, ROOT


class Manual(unittest.TestCase):
    def assert_up_to_date(self, page, generated):
        updater = os.path.join(os.path.dirname(PROGRAM), "update-manual")
        fresh = subprocess.run([updater, page], capture_output=True, text=True, check=True).stdout
        self.assertIn(generated, fresh)
        self.assertTrue(fresh == page.read_text(), "run 'make manual'")

    def test_it_is_up_to_date(self):
        self.assert_up_to_date(ROOT / "man" / "genetempo.1", ".It Fl -nu Ar X")

    def test_the_page_of_columns_is_up_to_date(self):
        self.assert_up_to_date(ROOT / "docs" / "columns.md", "| `q_value` |")


if __name__ == "__main__":
    unittest.main()
