"""Every command of docs/experiments.md, on simulated data of the design that it is for."""

import re
import shlex
import unittest

from support.experiments import (CHANGED, DESIGNS, FURTHER_DESIGNS, GENES, write_experiment,
                                 write_lanes)
from support.program import ROOT, ProgramTest, read_table

PAGE = (ROOT / "docs" / "experiments.md").read_text(encoding="utf-8")


def commands(text):
    return [shlex.split(line) for line in re.findall(r"^    genetempo (.*)", text, re.M)]


class Guide(ProgramTest):
    def setUp(self):
        super().setUp()
        for name in *DESIGNS, *FURTHER_DESIGNS:
            write_experiment(self, name)
        write_lanes(self)

    def test_each_command_finds_the_true_genes_and_few_others(self):
        self.assertEqual(len(commands(PAGE)), len(re.findall(r"genetempo \w+ \S+\.tsv", PAGE)))
        self.assertGreater(len(commands(PAGE)), len(DESIGNS))
        for words in commands(PAGE):
            with self.subTest(" ".join(words)):
                result = self.run_program(*words)
                if words[0] == "info":
                    self.assertIn("'s5' is an outlier", result.stdout + result.stderr)
                    continue
                called = {row["gene"] for row in read_table(result.stdout)
                          if float(row["q_value"]) <= 0.05}
                true = sum(gene.startswith("de") for gene in called)
                if "--within" in words:  # the others are the stable ones
                    self.assertEqual(true, 0)
                    self.assertGreaterEqual(len(called), 0.85 * (GENES - CHANGED))
                    continue
                self.assertGreaterEqual(true, 0.85 * CHANGED)
                self.assertLessEqual(len(called) - true, 10)

    def test_the_pictured_rows_are_in_the_sheets(self):
        pictured = [section for section in PAGE.split("\n## ") if "| sample |" in section]
        self.assertTrue(pictured)
        for section in pictured:
            header, _, *rows = [line.split(" | ") for line in
                                re.findall(r"^\| (.*) \|$", section, re.M)]
            name = commands(section)[0][1].replace(".tsv", ".samples.tsv")
            sheet = read_table((self.folder / name).read_text())
            for row in rows:
                self.assertIn(row, [[sample[column] for column in header] for sample in sheet])


if __name__ == "__main__":
    unittest.main()
