"""Guesses about a table, on simulated inputs: warnings, their remedies, --strict and exports."""

import gzip
import io
import json
import lzma
import random
import re
import shlex
import tarfile
import unittest

from support.program import HOSTILE_NAMES, ROOT, ProgramTest

NAMES = [f"wt_{hour}h_r{replicate}" for hour in (0, 2, 4) for replicate in (1, 2, 3)]
REMEDY = re.compile(r"(?:say|else|with|or) (--[a-z-]+ (?:'[^']+'|[\w,.*-]*\w))")


def table(value, genes=200, names=NAMES):
    """value(generator, gene, sample) fills a row a gene."""
    generator = random.Random(1)
    return [["gene", *names]] + [[f"g{g}", *(value(generator, g, s) for s in range(len(names)))]
                                 for g in range(genes)]


def logarithm(generator, gene, _):
    return round(generator.gauss(6 + gene % 7, 0.3), 3)


def level(generator, gene, sample, deepening=1.6):
    """No gene changes, but later samples are sequenced more deeply."""
    return 40 * 1.5 ** (gene % 13) * deepening ** (sample // 3) * generator.lognormvariate(0, 0.1)


def estimated_count(generator, gene, sample, deepening=1.6):
    return round(level(generator, gene, sample, deepening), 0 if gene % 3 else 3)


class ReadingTest(ProgramTest):
    def follow(self, message, *words):
        """What info makes of the file under each flag that the message offers."""
        remedies = REMEDY.findall(message)
        self.assertTrue(remedies, message)
        return [self.json("info", *words, *shlex.split(remedy)) for remedy in remedies]

    def warning(self, path, phrase, *words):
        """The file's warning that has the phrase, and the results of its remedies."""
        found = [text for text in self.json("info", path, *words)["warnings"] if phrase in text]
        self.assertEqual(len(found), 1, found)
        results = self.follow(found[0], path)
        for result in results:
            self.assertNotIn(phrase, "".join(result["warnings"]))
        return results


class Values(ReadingTest):
    def test_estimated_counts_are_normalised(self):
        path = self.write("counts.tsv", table(estimated_count))
        self.assertEqual(self.json("info", path, "--strict")["transform"], "counts")
        called = [gene for gene in self.json("rank", path)["genes"] if gene["q_value"] <= 0.05]
        self.assertLessEqual(len(called), 2)

    def test_rounded_levels_are_not_counts(self):
        for form in ("{:.1f}", "{:.2f}", "{:.3g}", "{:.4g}"):
            path = self.write("levels.tsv", table(lambda *at: form.format(level(*at, 1))))
            self.assertEqual(self.json("info", path, "--strict")["transform"], "log2", form)
        path = self.write("floor.tsv", table(lambda *at: round(max(level(*at, 1), 200), 3)))
        self.assertEqual(self.json("info", path, "--strict")["transform"], "log2")

    def test_depths_that_the_transform_ignores(self):
        path = self.write("counts.tsv", table(estimated_count))
        for transform in ("none", "log2", "log2p1"):
            self.warning(path, "ignores that", "--transform", transform)
        path = self.write("scaled.tsv", table(lambda r, g, s: level(r, g, s) * (g > 5)))
        self.assertEqual(self.warning(path, "ignores that")[0]["transform"], "counts")

    def test_transforms_that_are_close_calls(self):
        path = self.write("even.tsv", table(lambda r, g, s: round(r.uniform(40, 90), 3)))
        self.assertEqual([info["transform"] for info in self.warning(path, "but may be")],
                         ["log2", "none"])
        path = self.write("few.tsv", table(lambda r, g, s: int(r.expovariate(0.4))))
        self.assertEqual([info["transform"] for info in self.warning(path, "but may be")],
                         ["counts", "none"])

    def test_mostly_small_levels_are_unlogged(self):
        path = self.write("fpkm.tsv", table(
            lambda r, g, s: round(r.expovariate(1) * (900 if g % 200 == 7 else g % 5), 4), 2000))
        self.assertEqual(self.json("info", path, "--strict")["transform"], "log2p1")

    def test_far_cells(self):
        for value, code, every in ((logarithm, -999, 1000), (logarithm, 9999, 20),
                                   (logarithm, -99, 7), (estimated_count, -1, 30),
                                   (estimated_count, 1e12, 1000)):
            rows = table(value)
            coded = rows[5::every]
            for row in coded:
                row[3] = code
            mended, = self.warning(self.write("coded.tsv", rows), "far outside")
            self.assertEqual((mended["missing"], mended["warnings"]), (len(coded), []))

    def test_replicates_in_two_groups(self):
        names = [f"wt_{hour}h_r{replicate}" for hour in (0, 2) for replicate in range(1, 7)]
        path = self.write("pooled.tsv", table(
            lambda r, g, s: logarithm(r, g, s) + 2 * (g % 5 == 0 and s % 6 > 2), names=names))
        warning, = self.json("info", path)["warnings"]
        self.assertIn("wt_0h_r1, wt_0h_r2, wt_0h_r3 against wt_0h_r4, wt_0h_r5, wt_0h_r6", warning)
        for column in ("condition", "batch"):
            sheet = self.write("sheet.tsv", [["sample", "time", column]] + [
                [name, s // 6, "ab"[s % 6 > 2]] for s, name in enumerate(names)])
            self.assertEqual(self.json("info", path, "--samples", sheet)["warnings"], [])
        path = self.write("alike.tsv", table(logarithm, names=names))
        self.assertEqual(self.json("info", path)["warnings"], [])


class Layouts(ReadingTest):
    def test_serial_names_are_genes(self):
        for form in ("ZZ{:04}", "g{}", "T{}", "spot_{}"):
            rows = table(logarithm, 60, ["LibA", "LibB", "LibC", "LibD"])
            for g, row in enumerate(rows):
                row[0] = form.format(g - 1) if g else "thing"
            info = self.json("info", self.write("serial.tsv", rows))
            self.assertEqual((info["genes"], info["warnings"]), (60, []), form)

    def test_many_samples_in_rows(self):
        rows = table(logarithm, 300, ["ACT", "TUB", "HOG"])
        for s, row in enumerate(rows):
            row[0] = f"{(s - 1) // 50 * 2}h_{(s - 1) % 50 + 1}" if s else ""
        info = self.json("info", self.write("tall.tsv", rows))
        self.assertEqual((info["genes"], info["times"]), (3, [0, 2, 4, 6, 8, 10]))

    def test_times_on_both_edges(self):
        rows = table(logarithm, 6, ["0h", "2h", "4h"])
        for row, name in zip(rows, ["", "1d", "2d", "3d", "5d", "7d", "9d"]):
            row[0] = name
        rows[0][0] = "sample"
        results = self.warning(self.write("both.tsv", rows), "each row was read")
        self.assertEqual(sorted(info["genes"] for info in results), [3, 6])

    def test_a_column_that_may_be_an_annotation(self):
        rows = table(logarithm)
        for g, row in enumerate(rows):
            row.insert(1, 500 + 7 * g if g else "peptides")
        results = self.warning(self.write("extra.tsv", rows), "may be an annotation")
        self.assertEqual([info["samples"] for info in results], [9, 10])

    def test_a_column_that_may_be_a_sample(self):
        rows = table(logarithm, names=["AA", "AB", "GC", "BA", "BB", "BC"])
        results = self.warning(self.write("named.tsv", rows), "may be a sample")
        self.assertEqual([info["samples"] for info in results], [6, 5])

    def test_a_condition_that_is_named_like_an_annotation(self):
        names = [f"{kind}_{time}h_r{r}" for kind in ("FullLength", "short") for time in (0, 2)
                 for r in (1, 2)]
        results = self.warning(self.write("long.tsv", table(logarithm, names=names)),
                               "may be a sample")
        self.assertEqual([info["samples"] for info in results], [8, 4])

    def test_coordinates_are_no_samples(self):
        rows = table(logarithm)
        for g, row in enumerate(rows):
            row[1:1] = [1000 * g, 1000 * g + 700] if g else ["start_coord", "end_coord"]
        self.assertEqual(self.json("info", self.write("placed.tsv", rows))["samples"], 9)

    def test_long_format_with_several_measures(self):
        def rows(*measures):
            return [["vial", "thing", "time", *measures]] + [
                [f"v{'abcdef'[s]}", f"mir-{g}", s // 2, 60 * g + s + 1, g + s / 7]
                for s in range(6) for g in range(30)]
        info = self.json("info", self.write("long.tsv", rows("count", "rlog_value")), "--strict")
        self.assertEqual((info["genes"], info["samples"], info["transform"]), (30, 6, "counts"))
        results = self.warning(self.write("long.tsv", rows("raw_counts_all", "vst_value")),
                               "may be in 'vst_value'")
        self.assertEqual([info["transform"] for info in results], ["none", "counts"])

    def test_two_kinds_of_values(self):
        names = [f"{name}_{kind}" for name in NAMES[:4] for kind in ("Count", "FPKM")]
        path = self.write("both.tsv", table(logarithm, names=names))
        results = self.follow(self.run_program("info", path, status=1).stderr, path)
        self.assertEqual([[row["sample"] for row in info["sample_table"]] for info in results],
                         [names[::2], names[1::2]])

    def test_an_unnamed_column(self):
        path = self.write("blank.tsv", table(logarithm, names=["", "d2", "d5", "d9"]))
        doubt = self.json("info", path)["design_unclear"]
        self.assertIn("column 2", doubt)
        self.assertEqual(self.follow(doubt, path)[0]["times"], [2, 5, 9])

    def test_a_word_among_the_numbers(self):
        rows = table(logarithm)
        rows[150][4] = "below LOD"
        path = self.write("word.tsv", rows)
        results = self.follow(self.run_program("info", path, status=1).stderr, path)
        self.assertEqual([(info["missing"], info["samples"]) for info in results], [(1, 9), (0, 8)])

    def test_archives_and_r_data(self):
        self.assert_refused(["info", self.write("x.rda", lzma.compress(b"RDX3\nX\n"))], "R data")
        packed = io.BytesIO()
        with tarfile.open(fileobj=packed, mode="w") as archive:
            archive.add(self.write("a.txt", "g\t1\n"), "a.txt")
        for content in (packed.getvalue(), gzip.compress(packed.getvalue())):
            self.assert_refused(["info", self.write("RAW", content)], "tar archive")


class Strict(ReadingTest):
    COMMANDS = (["info"], ["rank"], ["patterns"], ["variance"], ["save"], ["report"],
                ["plot", "pca", "--format", "gp"])

    def test_a_warning_is_an_error(self):
        dated, coded = table(logarithm, 40), table(logarithm, 40)
        dated[3][0], coded[3][3] = "2-Sep", -999
        for rows, phrase in ((dated, "into dates"), (coded, "far outside")):
            path = self.write("odd.tsv", rows)
            self.assertRegex(self.run_program("info", path).stdout, "\nWarning .*" + phrase)
            for command in self.COMMANDS:
                self.assert_refused([*command, path, "--strict", "-q", "-o", "out"], phrase)
                self.assertFalse((self.folder / "out").exists())

    def test_a_clean_file_is_unchanged(self):
        path = self.write("clean.tsv", table(logarithm))
        for command in ("info", "rank"):
            self.assertEqual(self.run_program(command, path, "--strict").stdout,
                             self.run_program(command, path).stdout)

    def test_an_unclear_design_is_an_error(self):
        path = self.write("unclear.tsv", table(logarithm, names=["ab", "cd", "ef"]))
        self.assert_refused(["info", path, "--strict"], "--samples")


class Exports(ReadingTest):
    GENES = [*HOSTILE_NAMES, "+a", "'+b", "-1", "a,b", "a;b", "a|b", "#c", "NA", "two\nlines"]

    def setUp(self):
        super().setUp()
        rows = table(logarithm, 40, [f"@{name}" for name in NAMES])
        for g, row in enumerate(rows):
            row.insert(1, f"=sym{g}" if g else "symbol")
        for row, name in zip(rows[1:], self.GENES):
            row[0] = "'" + name if name[0] == "'" else name
        self.path = self.write("odd.tsv", rows)

    def genes(self, path, *words):
        listed = self.json("patterns", path, *words)["genes"]
        return {gene["gene"]: gene["symbol"] for gene in listed}

    def test_values_and_sheet(self):
        self.run_program("info", self.path, "--table", "sheet", "-o", "sheet.tsv")
        before = self.json("rank", self.path)["genes"]
        self.assertLessEqual(set(self.GENES), {gene["gene"] for gene in before})
        for name in ("values.tsv", "values.csv"):
            self.run_program("info", self.path, "--table", "values", "-o", name)
            self.assertEqual(self.json("rank", name, "--samples", "sheet.tsv")["genes"], before)

    def test_lists(self):
        everything = self.genes(self.path, "--top", 40)
        self.assertEqual(len(everything), 40)
        for name in ("list.txt", "sets.gmt", "genes.csv", "genes.tsv"):
            self.run_program("patterns", self.path, "--top", 40, "-o", name)
            self.assertEqual(self.genes(self.path, "--only", "@" + name), everything, name)

    def test_forms_of_a_list(self):
        rows = table(logarithm, 40)
        for g, row in enumerate(rows[1:]):
            row[0] = g + 1
        path = self.write("numbered.tsv", rows)
        for content in ("31\n22\n", "31, 22", "31\r\n22".encode("utf-16"), "gene\n31\n22\n",
                        gzip.compress(b"# mine\n31\n22\n"), "rank,gene,t\n1,31,5\n2,22,4\n",
                        "n;Gene ID\n1;31\n2;22\n", "Best genes\n\nn,gene,t\n1,31.0,5\n2,22.0,4\n",
                        '"gene" "t"\n"1" 31 5\n"2" 22 4\n'):
            self.write("list", content)
            listed = self.json("patterns", path, "--only", "@list")["genes"]
            self.assertEqual({gene["gene"] for gene in listed}, {"31", "22"}, content)


class SavedByTheFirstRelease(ReadingTest):
    def saved(self, path, *words):
        analysis = json.loads(self.run_program("save", path, *words).stdout)
        analysis.update(version=1, load={})
        analysis["settings"]["transform"] = "auto"
        return self.write("old.json", json.dumps(analysis))

    def test_estimated_counts_keep_their_transform_unless_depths_differ(self):
        path = self.write("even.tsv", table(lambda *at: estimated_count(*at, 1)))
        info = self.json("info", self.saved(path))
        self.assertEqual(info["transform"], "log2")
        (about_the_ranking,) = info["warnings"]
        self.assertRegex(about_the_ranking, "separate samples.*--statistic auto")
        info = self.json("info", self.saved(self.write("deep.tsv", table(estimated_count))))
        self.assertEqual(info["transform"], "counts")
        self.assertIn("--transform log2 gives the old results", info["warnings"][0])

    def test_a_known_program_keeps_its_plain_reading(self):
        rows = table(lambda r, g, s: level(r, g, s, 1) * (g != s))
        for g, row in enumerate(rows):
            row[1:1] = ["x", "y"] if g else ["Protein.Group", "First.Protein.Description"]
        path = self.write("matrix.tsv", rows)
        self.assertEqual(self.json("info", path)["missing"], 9)
        info = self.json("info", self.saved(path, "--producer", "none"))
        self.assertEqual((info["missing"], info["transform"]), (0, "log2p1"))


class Limits(ReadingTest):
    def manual_limits(self):
        manual = (ROOT / "man" / "genetempo-formats.5").read_text()
        rows = re.findall(r'^\.It .* Ta ([\d,e]+) ?(MiB|GiB|) \\" (\w+)$', manual, re.MULTILINE)
        return {name: float(number.replace(",", "")) * (1024 if unit == "GiB" else 1)
                for number, unit, name in rows}

    def test_the_manual_states_the_limits_of_the_code(self):
        source = (ROOT / "src/text/limits.h").read_text() + (
            ROOT / "src/text/number_scan.h").read_text()
        limits = re.findall(r"(\w+_LIMIT\w*|LARGEST_VALUE) (?:= )?(\d[\de]*)", source)
        self.assertEqual(self.manual_limits(), {name: float(number) for name, number in limits})

    def test_comments_up_to_the_limit(self):
        limit = int(self.manual_limits()["IDLE_LINE_LIMIT"])
        body = "gene\t0h\t2h\na\t1\t2\n"
        self.assertEqual(self.json("info", self.write("a", "#\n" * (limit - 1) + body))["genes"], 1)
        self.assert_refused(["info", self.write("a", "#\n" * (limit + 1) + body)], str(limit))

    def test_a_sparse_long_table_is_refused_early(self):
        rows = [["gene", "time", "value"]] + [[f"g{i}", i, 1.5] for i in range(9000)]
        self.assert_refused(["info", self.write("sparse.tsv", rows)], "line 2002", "99%")


if __name__ == "__main__":
    unittest.main()
