"""Every column that a command writes has a meaning, which --explain gives."""

import re
import unittest

from support.program import ProgramTest

# Settings that bring columns of their own.
VARIANTS = {
    "rank": [("--statistic", name) for name in
             ("mb", "hotelling", "f", "moderated-f", "variance", "wald")] +
            [("--period", 4, "--beside", "f")],
    "sweep": [("--statistic", "wald")],
    "patterns": [("--conditions", "c01", "--like", "sim001")],
}


class Columns(ProgramTest):
    def setUp(self):
        super().setUp()
        self.path = self.simulate("guo", "--genes", 150, "--conditions", 2)
        header, *rows = self.cells(self.path)
        self.write(self.path.name, [[header[0], "symbol", "description", *header[1:]]] +
                   [[row[0], f"s{i}", f"protein {i}", *row[1:]] for i, row in enumerate(rows)])
        self.own_names = (*header[1:], "c01", "c02")

    def tables(self, command):
        text = self.run_program(command, "--help").stdout.partition("Tables, for --table:\n")[2]
        return re.findall(r"^  (\S+)", text.partition("\n\n")[0], re.M)

    def meanings(self, *call):
        return {row["column"]: row["meaning"] for row in self.rows(*call, "--explain")}

    def assert_explained(self, *call):
        header = self.run_program(*call).stdout.partition("\n")[0].split("\t")
        meanings = self.meanings(*call)
        for key in header:
            meaning = meanings.get(key, "NA")
            self.assertNotEqual(meaning, "NA", f"give '{key}' of {call} a row in columns.c")
            if re.search("in that sample, |in that condition, ", meaning):  # these match any key
                self.assertTrue(any(name in key for name in self.own_names),
                                f"give '{key}' of {call} a row in columns.c")

    def test_every_column_of_every_table_has_a_meaning(self):
        listed = self.run_program("--help").stdout.partition("Commands:\n")[2]
        sets = self.write("sets.gmt", [
            [f"set{i}", "simulated", *(f"sim{g:03}" for g in range(i, 150, 5))]
            for i in range(1, 6)])
        checked = 0
        for command in re.findall(r"^  ([a-z]\S+) FILE", listed, re.M):
            call = (command, self.path, "--sets", sets)
            if command == "overlap":
                call += ("--ask", "a: --conditions c01", "--ask", "b: --conditions c02")
            for table in self.tables(command):
                if (command, table) not in (("patterns", "list"), ("patterns", "gmt")):
                    self.assert_explained(*call, "--table", table)
                    checked += 1
            for words in VARIANTS.get(command, []):
                self.assert_explained(*call, *words, "--table", self.tables(command)[0])
        self.assertGreaterEqual(checked, 35)

    def test_counts_and_three_conditions(self):
        counts = self.simulate("rna-seq", "--genes", 200)
        self.assert_explained("info", counts, "--table", "samples")
        three = self.simulate("tai-speed", "--genes", 100, "--conditions", 3)
        for table in ("changes", "counts"):
            self.assert_explained("changes", three, "--table", table)

    def test_only_the_columns_in_use_are_listed_and_in_any_format(self):
        call = ("rank", self.path, "--statistic", "f")
        keys = list(self.rows(*call)[0])
        self.assertEqual(list(self.meanings(*call)), keys)
        self.assertEqual([row["column"] for row in self.json(*call, "--explain")], keys)

    def test_a_list_has_no_heads(self):
        self.assert_refused(["patterns", self.path, "--table", "list", "--explain"],
                            "no column heads", status=2)


if __name__ == "__main__":
    unittest.main()
