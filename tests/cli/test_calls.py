"""Flags, help, simulate, plot gene, and where output goes."""

import os
import resource
import subprocess
import unittest

from support.program import HOSTILE_NAMES, PROGRAM, SAMPLES, ProgramTest, environment

COURSE = SAMPLES / "time-course.tsv"


class WrongCalls(ProgramTest):
    def test_each_exits_with_2_and_a_remedy(self):
        for words, phrase in [
            (["rank"], "name the FILE"),
            (["rnak", COURSE], "did you mean 'rank'"),
            (["rank", COURSE, "--etta", 1], "did you mean --eta"),
            (["rank", COURSE, "--nu"], "needs a value"),
            (["rank", COURSE, "--nu", "-1"], "from 0 to inf"),
            (["rank", COURSE, "--nu", "nan"], "from 0 to inf"),
            (["rank", COURSE, "--prior-p=1"], "above 0 and below 1"),
            (["rank", COURSE, "--top", "2.5"], "whole number"),
            (["rank", COURSE, "--test", "flat"], "constant, zero"),
            (["rank", COURSE, "--format", "xml"], "tsv, csv, json"),
            (["rank", COURSE, "--times", "0,9"], "choose from 0, 1, 2"),
            (["rank", COURSE, "--conditions", "wt"], "no condition 'wt'"),
            (["rank", COURSE, "--threads", "0"], "from 1 to"),
            (["rank", COURSE, "--size", "9x9"], "not an option of this command"),
            (["plot", "pie", COURSE], "gene"),
            (["plot", "gene", COURSE, "-o", "out.bmp"], "png"),
            (["simulate"], "tai-speed"),
            ([COURSE], "needs a terminal"),
        ]:
            with self.subTest(words):
                self.assert_refused(words, phrase, status=2)

    def test_help_and_version(self):
        self.assertRegex(self.run_program("--version").stdout, r"^genetempo \d+\.\d+")
        for command in ("info", "rank", "false-discoveries", "variance", "plot", "report",
                        "simulate"):
            self.assertIn(f"  {command} ", self.run_program("--help").stdout)
            text = self.run_program(command, "--help").stdout
            self.assertIn("--seed N", text)
            self.assertLessEqual(max(map(len, text.splitlines())), 80)


class Files(ProgramTest):
    def test_an_input_is_never_overwritten(self):
        table = self.simulate("tai-speed", "--genes", 50)
        before = table.read_bytes()
        os.symlink(table, self.folder / "link.tsv")
        for out in ("sim.tsv", "./sim.samples.tsv", "link.tsv"):
            self.assert_refused(["rank", table, "-o", out], "is an input", status=2)
        self.assertEqual(table.read_bytes(), before)

    def test_a_file_is_written_whole_or_not_at_all(self):
        old = self.write("out.tsv", "old")
        result = subprocess.run(
            [PROGRAM, "rank", COURSE, "-o", old], env=environment(), capture_output=True, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assertEqual(result.returncode, 1)
        self.assertIn("make room", result.stderr)
        self.assertEqual([(p.name, p.read_text()) for p in self.folder.iterdir()],
                         [("out.tsv", "old")])

    def test_a_full_disk_and_a_missing_folder_are_reported(self):
        self.assert_refused(["rank", COURSE, "-o", "/dev/full"], "No space left")
        self.assert_refused(["rank", COURSE, "-o", "nowhere/out.tsv"], "nowhere/out.tsv")

    def test_a_closed_pipe_ends_it_quietly(self):
        with subprocess.Popen([PROGRAM, "rank", "-q", COURSE], env=environment(),
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stdout.close()
            self.assertEqual(process.stderr.read(), b"")

    def test_simulate_is_seeded_and_labelled(self):
        tables = [self.simulate("tai-speed", "--genes", 300, "--seed", seed, "--threads", threads)
                  .read_text() for seed, threads in ((1, 1), (1, 3), (2, 1))]
        self.assertEqual(tables[0], tables[1])
        self.assertNotEqual(tables[0], tables[2])
        self.assertTrue(tables[0].startswith("simulated_gene\t"))
        truth = self.cells(self.folder / "sim.truth.tsv")
        self.assertEqual([row[1] for row in truth].count("1"), 6)


class GenePlots(ProgramTest):
    def test_gnuplot_renders_every_format_and_runs_no_name(self):
        table = self.with_names(self.simulate("tai-speed", "--genes", 40), HOSTILE_NAMES)
        chosen = ["--sort", "input", "--top", 40]
        for name, mark in (("a.png", b"\x89PNG"), ("a.svg", b"1007_s_at"), ("a.pdf", b"%PDF"),
                           ("a.gp", b"plot")):
            self.run_program("plot", "gene", table, *chosen, "-o", name)
            self.assertIn(mark, (self.folder / name).read_bytes())
        self.assertNotIn(b"<script>", (self.folder / "a.svg").read_bytes())
        subprocess.run(["gnuplot", "-d", "a.gp"], cwd=self.folder, env=environment(), check=True,
                       capture_output=True, stdin=subprocess.DEVNULL)
        for name in HOSTILE_NAMES:
            quoted = '"' + name.replace('"', '""') + '"'
            text = self.run_program("plot", "gene", table, "--gene", quoted).stdout
            self.assertIn(name[:3], text)
            self.assertNotIn("\x1b", text)
        self.assertFalse((self.folder / "pwned").exists())

    def test_an_unknown_gene_and_a_missing_gnuplot_are_explained(self):
        self.assert_refused(["plot", "gene", COURSE, "--gene", "x"], "no gene is named 'x'")
        result = self.run_program("plot", "gene", COURSE, "-o", "a.png", status=1,
                                  env={"PATH": self.folder})
        self.assertIn("install", result.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
