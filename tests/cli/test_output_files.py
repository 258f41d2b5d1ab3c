"""-o writes what the name says, and loses nothing that was there."""

import gzip
import os
import subprocess
import unittest

from support.program import (HOSTILE_NAMES, PROGRAM, SAMPLES, ProgramTest, environment,
                             read_table)
from support.workbook import worksheet

COURSE = SAMPLES / "time-course.tsv"
TOP = ("rank", COURSE, "--top", 5, "-q")


class Sparing(ProgramTest):
    def append_to_log(self, *words):
        log = self.folder / "log"
        log.write_text("before\n")
        with log.open("a") as out:
            subprocess.run([PROGRAM, *map(str, words)], cwd=self.folder, env=environment(),
                           stdout=out, check=True)
        return log.read_text()

    def test_a_name_for_standard_output_appends(self):
        (self.folder / "link").symlink_to("/dev/stdout")
        for name in ("/dev/stdout", "/dev/fd/1", "/dev/./fd/1", "link"):
            self.assertEqual(self.append_to_log(*TOP, "-o", name),
                             "before\n" + self.run_program(*TOP).stdout)
        simulate = ("simulate", "tai-speed", "--genes", 3, "-q")
        self.assertEqual(self.append_to_log(*simulate, "-o", "link"),
                         "before\n" + self.run_program(*simulate).stdout)
        self.assertEqual(sorted(os.listdir(self.folder)), ["link", "log"])

    def test_a_dangling_link_is_followed(self):
        (self.folder / "links").mkdir()
        (self.folder / "links" / "second").symlink_to("../new.tsv")
        (self.folder / "first").symlink_to("links/second")
        self.run_program(*TOP, "-o", "first")
        self.assertTrue((self.folder / "first").is_symlink())
        self.assertEqual((self.folder / "new.tsv").read_text(), self.run_program(*TOP).stdout)
        (self.folder / "loop").symlink_to("loop")
        self.assertIn("cannot write loop", self.run_program(*TOP, "-o", "loop", status=1).stderr)

    def test_only_an_analysis_replaces_an_analysis(self):
        for name in ("study.json", "study.json.gz"):
            self.run_program("save", COURSE, "--nu", 3, "-o", name)
            before = (self.folder / name).read_bytes()
            study = ("study", "tai-speed", "--runs", 1, "--genes", 100)
            for words in (TOP, ("info", COURSE), study):
                result = self.run_program(*words, "-o", name, status=2)
                self.assertIn(f"{name} is a saved analysis", result.stderr)
            self.assertEqual((self.folder / name).read_bytes(), before)
            self.run_program("save", COURSE, "--nu", 4, "-o", name)
            self.assertEqual(self.json("rank", name)["parameters"]["nu"], 4)
        for _ in range(2):
            self.run_program(*TOP, "-o", "result.json")

    def test_simulate_replaces_only_its_own_files(self):
        simulate = ("simulate", "tai-speed", "--genes", 3, "-o", "x.tsv")
        for name in ("x.tsv", "x.samples.tsv", "x.truth.tsv"):
            (self.folder / name).write_text("mine\n")
            self.assertIn(f"{name} was not made by", self.run_program(*simulate, status=2).stderr)
            self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["mine\n"])
            (self.folder / name).unlink()
        self.run_program(*simulate)
        self.run_program(*simulate, "--times", 4)
        self.assertEqual(len(self.json("info", "x.tsv")["times"]), 4)


class Formats(ProgramTest):
    def test_gzip_holds_the_format_before_it(self):
        for form in ("tsv", "csv", "json"):
            self.run_program("rank", COURSE, "-o", f"x.{form}.gz")
            self.assertEqual(gzip.decompress((self.folder / f"x.{form}.gz").read_bytes()).decode(),
                             self.run_program("rank", COURSE, "--format", form).stdout)
        self.run_program("simulate", "tai-speed", "--genes", 7, "-o", "sim.tsv.gz")
        self.assertTrue((self.folder / "sim.samples.tsv").exists())
        self.assertEqual(self.json("info", "sim.tsv.gz")["genes"], 7)

    def test_a_workbook_has_names_as_text_and_numbers_as_numbers(self):
        names = ["SEPT2", "1e5", "007", "a&b", *(n for n in HOSTILE_NAMES if "\x1b" not in n)]
        head, *rows = self.cells(COURSE)
        rows[0][1:] = ["NA"] * (len(head) - 1)
        table = self.write("t.tsv", [head] + [[name] + row[1:] for name, row in zip(names, rows)]
                           + rows[len(names):100])
        self.run_program("rank", table, "-o", "x.xlsx")
        heading, *cells = worksheet(self.folder / "x.xlsx")
        columns = list(read_table(self.run_program("rank", table).stdout)[0])
        self.assertEqual(list(heading.values()), columns)
        genes = self.json("rank", table)["genes"]
        self.assertLessEqual(set(names[1:]), {row["B"] for row in cells})
        self.assertEqual(len(cells), len(genes))
        for row, gene in zip(cells, genes):
            for letter, key in heading.items():
                if isinstance(gene[key], float):
                    self.assertAlmostEqual(row[letter], gene[key], delta=1e-14 * abs(gene[key]))
                else:
                    self.assertEqual(row.get(letter), gene[key])

    def test_a_wide_workbook_reads_back_and_is_the_same_in_any_time_zone(self):
        table = self.simulate("tai-speed", "--genes", 200, "--times", 30)
        head, *rows = self.cells(table)
        self.write(table.name, [head] + [[f"_x004{i % 10}_{i}"] + row[1:]
                                         for i, row in enumerate(rows)])
        words = ("patterns", table, "--table", "heat")
        self.run_program(*words, "-o", "a.xlsx", env={"TZ": "UTC"})
        self.run_program(*words, "-o", "b.xlsx", env={"TZ": "XYZ-9"})
        self.run_program(*words, "-o", "a.tsv")
        self.assertEqual(*((self.folder / name).read_bytes() for name in ("a.xlsx", "b.xlsx")))
        self.assertEqual(list(worksheet(self.folder / "a.xlsx")[0])[24:28], ["Y", "Z", "AA", "AB"])
        self.assertEqual(*([gene["gene"] for gene in self.json("rank", name)["genes"]]
                           for name in ("a.xlsx", "a.tsv")))

    def test_a_name_that_promises_another_format_is_refused(self):
        for words, name in ((TOP, "x.xls"), (TOP, "x.tsv.zip"), (TOP, "x.TSV.BZ2"),
                            ((*TOP, "--format", "csv"), "x.xlsx"), (("save", COURSE), "x.xlsx")):
            self.assertIn(f"cannot write {name}",
                          self.run_program(*words, "-o", name, status=2).stderr)
        self.assertEqual(os.listdir(self.folder), [])


if __name__ == "__main__":
    unittest.main()
