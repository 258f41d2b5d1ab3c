"""Saved analyses, as the batch commands write and read them."""

import gzip
import json
import os
import shutil
import unittest
import zlib

from support.program import HOSTILE_NAMES, ROOT, ProgramTest, read_table

VERSION_1 = ROOT / "tests" / "fixtures" / "saved-1"
SECOND_RELEASE = ["--statistic", "linear", "--as-auto", "--subjects", "random", "--min-count", 0]
SETTINGS = ["--nu", "0.30000000000000004", "--robust", "--times", "0,1,2,3,4", "--seed", 2 ** 53,
            "--top", 20, "--sort", "name", "--exclude", "*r3"]


class SavedTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.data = self.simulate("tai-speed", "--genes", 120, "--replicates", 4)
        self.sheet = self.folder / "sim.samples.tsv"

    def save(self, *words):
        self.run_program("save", "sim.tsv", "-o", "a.json", *words)
        return json.loads((self.folder / "a.json").read_text())

    def rewrite(self, saved):
        self.write("a.json", json.dumps(saved))

    def out(self, *words, **options):
        return self.run_program(*words, **options).stdout


class Reopening(SavedTest):
    def test_a_file_of_format_2_keeps_its_model_names_sets_and_marks(self):
        folder = VERSION_1.with_name("saved-2")
        flags = [folder / "simulated.tsv", "--annotation", folder / "names.tsv", "--sets",
                 folder / "sets.gmt", "--test", "response", "--curve", "spline", "--curve-knots",
                 0.4, "--normalize", "median", "--top", 30, *SECOND_RELEASE]
        for command, more in (("rank", []), ("enrich", ["--take", "best", "--shapes", 3])):
            self.assertEqual(self.out(command, folder / "analysis.json"),
                             self.out(command, *flags, *more))
        self.assertEqual(self.out("plot", "gene", folder / "analysis.json", "--format", "gp"),
                         self.out("plot", "gene", *flags, "--gene=sim07,sim11", "--format", "gp"))

    def test_min_change_of_format_2_keeps_looking_at_the_range(self):
        saved = VERSION_1.with_name("saved-2") / "filtered.json"
        flags = [saved.with_name("simulated.tsv"), "--conditions", "wt", "--min-change", 0.5,
                 *SECOND_RELEASE]
        opened = self.run_program("rank", saved)
        self.assertEqual([row["gene"] for row in read_table(opened.stdout)],
                         saved.with_suffix(".txt").read_text().split())
        self.assertIn("--min-change-of change", opened.stderr)
        self.assertNotEqual(opened.stdout, self.out("rank", *flags))
        for again in (["--min-change-of", "change"], ["--min-change", 0.5]):
            self.assertEqual(self.out("rank", saved, *again), self.out("rank", *flags))

    def test_a_file_of_format_3_keeps_its_types_and_filter(self):
        saved = VERSION_1.with_name("saved-3") / "analysis.json"
        inputs = VERSION_1.with_name("release-inputs")
        chosen = [f"--{name}={value}"
                  for name, value in json.loads(saved.read_text())["chosen"].items()]
        opened = self.run_program("rank", saved)
        self.assertEqual(opened.stdout,
                         self.out("rank", inputs / "gaps.tsv", "--adjust", "batch,rin:slope",
                                  "--min-change", 1, "--as-auto", *chosen))
        self.assertNotRegex(opened.stderr, "keeps its list|ignored")

    def test_records_the_inputs(self):
        saved = self.save()
        self.assertEqual((saved["format"], saved["version"]), ("genetempo-analysis", 3))
        self.assertEqual([(i["path"], i["bytes"], int(i["crc32"], 16)) for i in saved["inputs"]],
                         [(p.name, p.stat().st_size, zlib.crc32(p.read_bytes()))
                          for p in (self.data, self.sheet)])

    def test_reproduces_exports_byte_for_byte(self):
        self.save(*SETTINGS)
        for form in ("tsv", "csv", "json"):
            self.assertEqual(self.out("rank", "a.json", "--format", form),
                             self.out("rank", "sim.tsv", "--format", form, *SETTINGS))
        self.assertNotEqual(self.out("rank", "a.json"), self.out("rank", "sim.tsv"))

    def test_saving_it_again_changes_nothing(self):
        self.save(*SETTINGS, "--gene", "sim007,sim003")
        before = (self.folder / "a.json").read_bytes()
        self.run_program("save", "a.json", "-o", "a.json")
        self.assertEqual((self.folder / "a.json").read_bytes(), before)

    def test_flags_override_it(self):
        self.save("--nu", 3, "--robust", "--top", 5)
        self.assertEqual(self.out("rank", "a.json", "--nu", "auto", "--robust=off", "--seed", 4),
                         self.out("rank", "sim.tsv", "--top", 5, "--seed", 4))

    def test_plots_its_marks_even_with_awkward_or_repeated_names(self):
        self.with_names(self.data, HOSTILE_NAMES + ["twin", "twin"])
        self.write("list.txt", "twin#2\n1007_s_at\n遺伝子β\n`touch pwned`\n")
        saved = self.save("--gene", "@list.txt")
        self.assertEqual(saved["marks"][:2], [{"gene": "twin", "row": 10}, "1007_s_at"])
        self.assertEqual(self.out("plot", "gene", "a.json", "--format", "gp"),
                         self.out("plot", "gene", "sim.tsv", "--gene", "@list.txt", "--format=gp"))

    def test_survives_moves(self):
        expected = self.out("rank", "sim.tsv")
        (self.folder / "old/data").mkdir(parents=True)
        (self.folder / "old/work").mkdir()
        for path in (self.data, self.sheet):
            shutil.move(path, self.folder / "old/data")
        self.run_program("save", "old/data/sim.tsv", "-o", "old/work/a.json")
        shutil.copy(self.folder / "old/work/a.json", self.folder / "alone")
        self.assertEqual(self.out("rank", "alone"), expected)
        os.rename(self.folder / "old", self.folder / "new")
        os.symlink("new/work/a.json", self.folder / "link")
        shutil.copy(self.folder / "alone", self.folder / "new/data/beside")
        for name in ("new/work/a.json", "link", "new/data/beside"):
            self.assertEqual(self.out("rank", name), expected)

    def test_reads_what_editors_save(self):
        self.save("--nu", 3)
        text, expected = (self.folder / "a.json").read_text(), self.out("rank", "a.json")
        for content in (text.encode("utf-8-sig"), text.encode("utf-16"), "\n\n" + text,
                        text.replace("\n", "\r\n"), gzip.compress(text.encode()),
                        json.dumps(json.loads(text), sort_keys=True)):
            self.assertEqual(self.out("rank", self.write("other", content)), expected)

    def test_a_table_may_begin_with_a_brace(self):
        self.write("sim.tsv", "{" + self.data.read_text())
        self.assertEqual(len(self.rows("rank", "sim.tsv")), 120)

    def test_the_saved_design_is_used(self):
        saved = self.save()
        saved["design"]["edited"] = True
        for sample in saved["design"]["samples"]:
            sample["excluded"] = sample["replicate"] == "r2"
        self.rewrite(saved)
        self.assertEqual(self.out("rank", "a.json"), self.out("rank", "sim.tsv", "--exclude=*r2"))
        self.assertEqual(self.out("rank", "a.json", "--exclude", "*r1"),
                         self.out("rank", "sim.tsv", "--exclude", "*r1,*r2"))
        self.write("other.tsv", self.sheet.read_text() + "\n")
        result = self.run_program("rank", "a.json", "--samples", "other.tsv")
        self.assertIn("without the edits", result.stderr)
        self.assertEqual(result.stdout, self.out("rank", "sim.tsv"))

    def test_version_1_opens_in_every_release(self):
        """Never change these files."""
        result = self.run_program("rank", VERSION_1 / "analysis.json")
        self.assertNotRegex(result.stderr, "ignored|differ|lack")
        self.assertEqual(result.stdout, self.out(
            "rank", VERSION_1 / "simulated.tsv", "--nu", 2.5, "--prior-p", 0.1, "--robust",
            "--times", "0,1,2", "--seed", 7, "--top", 10, "--missing", -999, "--exclude", "*r4",
            "--statistic", "mb"))
        self.assertEqual(json.loads(self.out("save", VERSION_1 / "analysis.json"))["marks"],
                         ["sim12", "sim03"])


class Explaining(SavedTest):
    def test_changed_data(self):
        self.save("--nu", 3)
        original = self.data.read_text()
        for changed, phrase in ((original.replace("sim001", "mis001"), "checksum"),
                                (original + "\n", f"had {len(original)} bytes")):
            self.write("sim.tsv", changed)
            self.assert_refused(["rank", "a.json"], "sim.tsv has changed since a.json", phrase,
                                "genetempo a.json sim.tsv")
            result = self.run_program("rank", "a.json", "sim.tsv")
            self.assertIn("sim.tsv differs from the data", result.stderr)
            self.assertEqual(result.stdout, self.out("rank", "sim.tsv", "--nu", 3))

    def test_changed_sheet(self):
        self.save()
        self.write(self.sheet.name, self.sheet.read_text().replace("\t7\t", "\t9\t"))
        self.assert_refused(["rank", "a.json"], "sim.samples.tsv has changed",
                            "--samples sim.samples.tsv")
        self.assertEqual(self.out("plot", "gene", "a.json", "--samples", self.sheet, "--format=gp"),
                         self.out("plot", "gene", "sim.tsv", "--format=gp"))

    def test_missing_data_and_marks(self):
        self.save("--gene", "sim001,sim002")
        self.write("moved.tsv", self.data.read_text().replace("sim002", "other"))
        self.data.unlink()
        self.assert_refused(["rank", "a.json"], "sim.tsv is missing", "genetempo a.json FILE")
        self.assertIn("lack 1 of the 2 marked genes: sim002",
                      self.run_program("rank", "a.json", "moved.tsv").stderr)

    def test_standard_input(self):
        data = self.data.read_bytes()
        result = self.run_program("save", "-", "--samples", self.sheet, "-o", "a.json", stdin=data)
        self.assertIn("cannot name standard input", result.stderr)
        self.assert_refused(["rank", "a.json"], "standard input", "genetempo a.json FILE")
        result = self.run_program("rank", "a.json", "-", stdin=data)
        self.assertNotIn("differs", result.stderr)
        self.assertEqual(result.stdout, self.out("rank", "sim.tsv"))

    def test_newer_version(self):
        self.rewrite({**self.save(), "version": 4, "program": "genetempo 9", "inputs": 0})
        self.assert_refused(["rank", "a.json"], "newer", "version 4", "genetempo 9", "update")

    def test_unknown_and_absent_keys(self):
        saved = self.save()
        self.rewrite({"format": saved["format"], "version": 1, "inputs": saved["inputs"],
                      "settings": {"nu": "inf", "mu": 1}, "colour": "red"})
        result = self.run_program("rank", "a.json")
        self.assertRegex(result.stderr, r"settings.mu is ignored.*\n.*colour is ignored")
        self.assertEqual(result.stdout,
                         self.out("rank", "sim.tsv", "--nu", "inf", "--statistic", "mb"))

    def test_damage(self):
        saved = self.save()
        text = json.dumps(saved, indent=1)
        for length in (1, 20, len(text) // 2, len(text) - 1):
            self.write("a.json", text[:length])
            self.assert_refused(["rank", "a.json"], "a.json, line", "damaged")
        for change, phrase in (({"version": "1"}, "version must be a number"),
                               ({"inputs": []}, "inputs must be"),
                               ({"inputs": saved["inputs"][::-1]}, "inputs must be"),
                               ({"inputs": [3]}, "inputs[0] must be an object"),
                               ({"inputs": [{"role": "data", "bytes": -1}]}, "inputs[0].bytes"),
                               ({"design": {"samples": [{}]}}, "design.samples[0].sample"),
                               ({"settings": {"nu": -1}}, "nu takes a number from 0"),
                               ({"settings": {"sort": 3}}, "'3' is not one of"),
                               ({"settings": {"times": [1]}}, "settings.times must be"),
                               ({"marks": [7]}, "marks must be"),
                               ({"format": "other"}, "no saved analysis")):
            self.rewrite({**saved, **change})
            self.assert_refused(["rank", "a.json"], "a.json", phrase)

    def test_no_input_is_overwritten(self):
        self.save()
        for words in (["save", "sim.tsv", "-o", "sim.tsv"], ["save", "a.json", "-o", self.sheet],
                      ["rank", "a.json", "-o", "a.json"], ["rank", "a.json", "-o", "sim.tsv"]):
            self.assert_refused(words, "is an input", status=2)

    def test_a_wrong_setting_is_not_saved(self):
        self.assert_refused(["save", "sim.tsv", "--times", 99], "no time 99", status=2)


if __name__ == "__main__":
    unittest.main()
