"""`genetempo info`, the plots of the samples, and loading under limits."""

import gzip
import math
import resource
import subprocess
import unittest

from support.program import HOSTILE_NAMES, PROGRAM, SAMPLES, ProgramTest, read_table

COURSE = SAMPLES / "time-course.tsv"
NAMED = [["gene", "Symbol", "wt_0h_r1", "wt_2h_r1", "ko_0h_r1", "ko_2h_r1"],
         ["g1", "ABC", 1, 2, 4, 8], ["g2", "DEF", 16, "NA", 2, 2]]
OPAQUE = [["gene", "x", "y", "z"], ["g1", 1, 2, 3], ["g2", 4, 6, 5]]


class Info(ProgramTest):
    def test_says_how_the_file_was_understood(self):
        result = self.run_program("info", self.write("t.tsv", NAMED))
        self.assertIn("design inferred from the sample names", result.stderr)
        for line in (r"File +t.tsv \(tab-separated text\)", "Annotations +Symbol", "Time +0 +2",
                     "ko +1 +1", "wt_2h_r1 +wt +2 +r1"):
            self.assertRegex(result.stdout, f"(?m)^{line}$")

    def test_json(self):
        info = self.json("info", self.write("t.tsv", NAMED), "--transform", "log2")
        expected = {"genes": 2, "samples": 4, "conditions": ["wt", "ko"], "times": [0, 2],
                    "time_unit": "h", "transform": "log2", "missing": 1, "design_unclear": None}
        self.assertEqual({key: info[key] for key in expected}, expected)
        samples = self.json("info", "t.tsv", "--transform", "log2", "--table", "samples")
        self.assertEqual([row["median"] for row in samples], [2, 1, 1.5, 2])
        chosen = self.json("info", "t.tsv", "--conditions", "ko,wt", "--times", 2)
        self.assertEqual((chosen["conditions"], chosen["times"]), (["ko", "wt"], [2]))

    def test_values_are_those_that_are_analysed(self):
        rows = self.rows("info", self.write("t.tsv", NAMED), "--table", "values",
                         "--transform", "log2p1", "--exclude", "ko*")
        self.assertEqual(list(rows[1]), ["gene", "wt_0h_r1", "wt_2h_r1", "symbol"])
        self.assert_close(rows[1]["wt_0h_r1"], math.log2(17), relative=1e-6)

    def test_an_unclear_design_is_reported_and_a_sheet_settles_it(self):
        self.write("t.tsv", OPAQUE)
        self.assertIn("do not show the design", self.json("info", "t.tsv")["design_unclear"])
        self.assert_refused(["rank", "t.tsv"], "do not show the design", "--samples")
        form = self.run_program("info", "t.tsv", "--table", "sheet").stdout
        self.assertEqual(read_table(form)[2],
                         {"sample": "z", "condition": "", "time": "", "replicate": ""})
        self.write("t.samples.tsv", form.replace("x\t\t", "x\t\t1").replace("\t\t\t", "\t\t5\t"))
        self.assertEqual(self.json("info", "t.tsv")["times"], [1, 5])

    def test_a_saved_and_shuffled_file_ranks_like_the_clean_one(self):
        cells = self.cells(COURSE)[:201]
        sheet = SAMPLES / "time-course.samples.tsv"
        clean = self.run_program("rank", self.write("clean.tsv", cells), "--samples", sheet)
        lines = [";".join(reversed(row)).replace(".", ",") for row in cells]
        saved = gzip.compress("\r\n".join(["A title", "", *lines]).encode("utf-16"))
        again = self.run_program("rank", "-", "--samples", sheet, stdin=saved)
        self.assertEqual(again.stdout, clean.stdout)

    def test_faults_name_their_cause(self):
        self.assert_refused(["info", "absent.tsv"], "absent.tsv: cannot open it")
        self.assert_refused(["info", self.write("empty.tsv", "")], "empty.tsv: the file is empty")
        self.assert_refused(["info", self.write("ragged.tsv", OPAQUE + [["g3", 1]])],
                            "ragged.tsv, line 4: has 2 cells")
        self.assert_refused(["info", self.write("word.tsv", OPAQUE + [["g3", 1, "high", 2]])],
                            "word.tsv, line 4: 'high' in column 'y'")
        self.assert_refused(["info", self.write("zero.tsv", OPAQUE + [["g3", 1, 0, 2]]),
                             "--transform", "log2"], "no logarithm", "gene 'g3' in sample 'y'")
        self.assert_refused(["info", COURSE, "--samples", self.write("s.tsv", "sample\nq\n")],
                            "does not match")
        self.assert_refused(["info", COURSE, "--decimal", "dot"], "--decimal", status=2)

    def test_hostile_sample_names_are_only_shown(self):
        self.write("t.tsv", [["gene", *HOSTILE_NAMES]] +
                   [[f"g{g}", *(g * s % 5 for s in range(len(HOSTILE_NAMES)))] for g in range(6)])
        self.assertNotIn("\x1b", self.run_program("info", "t.tsv").stdout)
        self.run_program("info", "t.tsv", "--table", "sheet", "-o", "t.samples.tsv")
        info = self.json("info", "t.tsv")
        self.assertEqual([row["sample"] for row in info["sample_table"]], HOSTILE_NAMES)
        self.assertEqual(info["samples_included"], len(HOSTILE_NAMES))
        for kind in ("pca", "distributions", "missing", "sample-correlation"):
            self.run_program("plot", kind, "t.tsv", "-o", f"{kind}.svg")
            self.assertIn("遺伝子β", (self.folder / f"{kind}.svg").read_text("utf-8"))
        self.assertFalse((self.folder / "pwned").exists())

    def test_a_line_past_the_limit_is_refused(self):
        self.assert_refused(["info", self.write("line.gz", gzip.compress(b"a" * 2**20) * 90)],
                            "line 1: longer than the limit of 64 MiB")

    def test_a_memory_cap_gets_a_message(self):
        def run(path):
            cap = 96 * 2**20
            return subprocess.run(
                [PROGRAM, "info", path, "--threads", "1"], capture_output=True, text=True,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap)))
        if run(COURSE).returncode != 0:
            self.skipTest("a sanitized program cannot start under a memory cap")
        header = "\t".join(["gene", *(f"t{t}" for t in range(100))]) + "\n"
        rows = gzip.compress(("g" + "\t1" * 100 + "\n").encode() * 10000)
        result = run(self.write("big.gz", gzip.compress(header.encode()) + rows * 50))
        self.assertEqual(result.returncode, 1)
        self.assertIn("big.gz: memory ran out", result.stderr)


if __name__ == "__main__":
    unittest.main()
