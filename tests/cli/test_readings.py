"""Guesses about sample names and sheets: their rivals, --names, and the remedies offered."""

import itertools
import re
import shlex
import unittest

from support.designs import DesignTest, flags_in


def names(form, *levels):
    return [form.format(*parts) for parts in itertools.product(*map(str.split, levels))]


def exclusion_in(message):
    return shlex.split(re.search(r"--exclude (?:'[^']*'|[^\s;]+)(?= for |$)", message.strip())[0])


class Names(DesignTest):
    def test_plain_names_are_read_quietly(self):
        for samples, conditions, times, replicates in (
                (names("{}Dox_{}_r{}", "+ -", "0h 2h", "1 2"), ["+Dox", "-Dox"], "0 2", 2),
                (names("{}_{}_r{}", "0h 2h", "+ -", "1 2"), ["+", "-"], "0 2", 2),
                (names("P{}_Day{}", "1 2 3", "-14 0 7"), [], "-14 0 7", 3),
                (names("wt_Day-{}_r{}", "0 3 7", "1 2"), [], "0 3 7", 2),
                (names("{}_{}_r{}", "wt ko", "0h 2h", "99 100 101"), ["wt", "ko"], "0 2", 3),
                (names("{}_{}_r{}", "wt ko", "0 2h", "1 2"), ["wt", "ko"], "0 2", 2),
                (names("{}_r{}", "0uM 10uM 50uM", "1 2"), ["0uM", "10uM", "50uM"], "", 2),
                (names("{}_{}_r{}", "wt ko oe", "0h 2h", "1 2"), ["wt", "ko", "oe"], "0 2", 2),
                (names("{}-{}", "0 2 4 8 24", "1 2 3 4 5 6 7"), [], "0 2 4 8 24", 7),
                (names("{}_{}_{}", "wt ko", "6hpe 1dpe 2dpe", "1 2"), ["wt", "ko"], "6 24 48", 2),
                (names("{}_{}", "12HAP 1DAP 2DAP", "1 2"), [], "12 24 48", 2),
                (names("{}_{}_r{}", "HPV16 HPV18", "0h 2h", "1 2"), ["HPV16", "HPV18"], "0 2", 2),
                (names("wt_{}_r{}", "1d 1d12h 2d", "1 2"), [], "24 36 48", 2),
                (names("wt_{}_r{}", "0h .5h 2h", "1 2"), [], "0 0.5 2", 2),
                (names("wt_{}_r{}", "00h 05h 10h", "1 2"), [], "0 5 10", 2),
                (names("{}_{}", "4C 22C 37C", "1 2"), ["4C", "22C", "37C"], "", 2),
                (names("{}_{}_r{}", "Pvalb Sst", "0h 2h", "1 2"), ["Pvalb", "Sst"], "0 2", 2),
                (names("{}_{}_r{}", "Median Tip", "0h 2h", "1 2"), ["Median", "Tip"], "0 2", 2),
                (names("{}_{}", "ctl_0h drug_2h drug_6h", "1 2"), ["drug"], "0 2 6", 2),
                ([f"C:\\ms\\240101_{name}_Slot2-{i}_{900 + i}.d" for i, name in
                  enumerate(names("{}_rep{}", "0h 1h 5h", "1 2"))], [], "0 1 5", 2)):
            with self.subTest(samples[0]):
                self.assert_design([self.table(samples)], conditions, times, replicates)

    def test_a_doubt_names_flags_that_end_it(self):
        for samples, phrase in (
                (names("{}_{}_{}", "wt ko", "1 2 3", "1 2 3"), "It may be"),
                (names("{}_{}", "Ann Bo Cy Di", "0h 2h 8h"), "4 conditions have no replicates"),
                (names("m{}_{}_r{}", "1 2 3 4", "0h 2h", "1 2"), "have only 2 replicates"),
                (names("{}{}_{}", "old young", "1 2 3", "1 2 3"), "6 numbered conditions"),
                (names("{}_r{}", "wt_0h wt_2h ko_0h ko_2h x_2h", "1 2"), "'x' has only one time"),
                (names("{}_r{}", "0h 2h 4h", "1 2 3") + ["42h_r1"], "42h is a group of one"),
                (names("{}/{}_r{}.bam", "ctl drug", "0h 2h", "1 2"), "the folders"),
                (names("{}_r{}", "1h 60min 2h", "1 2"), "nothing tells '1h_r1' from '60min_r1'"),
                (names("{}_r{}", "D0 D7 M3 M6", "1 2 3"), "'D0' seems to hold a time"),
                (names("wt_{}_r{}", "8am 4pm 8pm", "1 2 3"), "'wt_8am' seems to hold a time"),
                (names("{}_r{}", "Jan Apr Jul", "1 2 3"), "'Jan' seems to hold a time"),
                (names("{}_{}_r{}", "wt ko", "D0 D3 D7 M3 M6", "1 2 3"), "may mean months"),
                (names("P{}_D{}", "1 2 3", ".14 0 7"), "(-14, 0, 7; in d)"),
                (names("{}_r{}_L{}", "0h 2h", "1 2", "1 2"), "{lane}")):
            with self.subTest(samples[0]):
                path = self.table(samples)
                doubt, = self.info(path)["doubts"]
                self.assertIn(phrase, doubt)
                self.assertTrue(flags_in(doubt))
                for flag in flags_in(doubt):
                    self.assertEqual(self.info(path, *flag)["doubts"], [])
                    self.assert_remedies_work("rank", path, *flag)

    def test_info_lists_readings_whose_flags_give_them(self):
        path = self.table(names("{}_{}_{}", "wt ko", "1 2 3", "1 2 3 4"))
        readings = self.info(path)["readings"]
        self.assertEqual([reading["taken"] for reading in readings[:2]], [True, False])
        self.assertRegex(self.run_program("info", path).stdout, r"Readings\nTaken .*\n +--names")
        for reading in readings:
            self.assertRegex(reading["reasons"], r"\([+-]\d\)")
            taken = self.info(path, "--" + reading["option"], reading["value"])["readings"][0]
            self.assertEqual(taken["reading"], reading["reading"])

    def test_serial_numbers_are_not_taken_for_times(self):
        path = self.table([f"1a{n}_q_00{n + 1}_S{n}_R1_001" for n in range(1, 5)])
        self.assertIn("do not show the design", self.run_program("info", path).stdout)

    def test_an_unclear_design_offers_a_pattern(self):
        path = self.table(names("{}_R{}", "Ctrl I12H I24H", "1 2"))
        flag, = flags_in(self.info(path)["design_unclear"])
        self.assert_design([path, *flag], [], "0 12 24", 2)

    def test_excluding_the_odd_sample_ends_the_doubt(self):
        path = self.table(names("{}_r{}", "0h 2h 4h", "1 2 3") + ["42h_r1"])
        self.assert_design([path, "--exclude", "42h*"], [], "0 2 4", 3)

    def test_bare_counts_are_replicates_with_a_notice(self):
        path = self.table(names("{}_{}", "wt ko", "1 2 3"))
        notice, = (line for line in self.run_program("rank", path).stderr.splitlines()
                   if "if they are times" in line)
        self.assertNotIn("warning", notice)
        self.assert_design([path, *flags_in(notice)[0]], ["wt", "ko"], "1 2 3")
        path = self.table(names("{}_r{}", "wt ko", "1 2 3"))
        self.assertNotIn("if they are times", self.run_program("rank", path).stderr)

    def test_all_the_blanks_are_offered_at_once(self):
        path = self.table(names("{}_r{}", "wt ko", "1 2 3") + ["blank", "water [old]"])
        flag = exclusion_in(self.info(path)["design_unclear"])
        self.assert_design([path, *flag], ["wt", "ko"], "", samples_included=6)

    def test_the_first_replicates_file_may_be_unmarked(self):
        for files, conditions in (("x x_rep2", []), ("wt wt_r2 ko ko_r2", ["wt", "ko"])):
            paths = [self.table(["0h", "2h"], name=f"{name}.tsv") for name in files.split()]
            self.assert_design(paths, conditions, "0 2", 2)

    def test_patterns(self):
        for pattern, name, facts in (
                ("{condition}_{time}_{replicate}", "G_M_Day_3_a", ["G_M", 3, "a"]),
                ("{replicate}_{condition}", "1_G_M", ["G_M", None, "1"]),
                ("{skip}_{condition}_{time}", "S1_G_M_2h", ["G_M", 2, None]),
                ("*_{condition}_{time}", "S1_G_M_2h", ["M", 2, None]),
                ("{condition}{time}-{replicate}", "dir/wt30-2.sorted.bam", ["wt", 30, "2"]),
                ("{condition}{replicate}", "MCF7a", ["MCF7", None, "a"]),
                ("P{replicate}D{time}", "P4D-7", [None, -7, "4"]),
                ("{condition}_{time}_{condition}", "wt_1:30_hot", ["wt_hot", 1.5, None]),
                ("{condition}/{time}", "ko/5h.bam", ["ko", 5, None]),
                ("I{time}|ctrl{time=0}{condition=c}", "ctrl", ["c", 0, None])):
            with self.subTest(pattern):
                row = self.info(self.table([name, name]), "--rows", "genes", "--names",
                                pattern)["sample_table"][0]
                self.assertEqual([row["condition"], row["time"], row["replicate"]], facts)

    def test_bad_patterns_are_explained(self):
        path = self.table(names("{}_{}", "a b", "0h 2h") + ["odd"])
        for pattern, phrase in (("{tme}", "'{tme}' is not"), ("{time", "'{time' is not"),
                                ("*", "needs {condition}"), ("{time}_" * 40, "more than 64")):
            self.assert_refused(["info", path, "--names", pattern], phrase, status=2)
        self.assert_refused(["rank", path, "--names", "{condition}_{time}"], "'odd' does not fit")
        self.assert_design([path, "--names", "{condition}_{time}", "--exclude", "odd"],
                           ["a", "b"], "0 2")

    def test_a_pattern_is_saved(self):
        path = self.table(names("{}_{}", "a b c", "0h 2h"))
        self.run_program("save", path, "--names", "{condition}_{time}", "-o", "a.json")
        self.assert_design(["a.json"], ["a", "b", "c"], "0 2")
        self.assert_design(["a.json", "--names", "{replicate}_{time}"], [], "0 2", 3)

    def test_advice_without_replicates_can_be_followed(self):
        followed = 0
        for samples in (names("{}h", "0 2 4 8 12 24"), names("{}h", "0 2"),
                        names("{}_{}h", "wt ko", "0 2 4 8 12 24"), names("{}_{}h", "wt ko", "0 2"),
                        names("{}_{}h", "wt ko oe", "0 2 4 8") + ["wt_9h", "ko_9h"]):
            path = self.table(samples)
            for statistic in "auto mb mb-scaled f moderated-f hotelling wald linear".split():
                followed += self.assert_remedies_work("rank", path, "--statistic", statistic)
        self.assertGreater(followed, 10)


class Sheets(DesignTest):
    def with_sheet(self, header, rows, samples=None, counts=False):
        """The samples are s1, s2, ... unless they are given."""
        if samples is None:
            samples = [f"s{i + 1}" for i in range(len(rows))]
            rows = [f"{sample},{row}" for sample, row in zip(samples, rows)]
        return [self.table(samples, counts=counts), "--samples",
                self.write("sheet.csv", "\n".join([header, *rows, ""]))]

    def test_lines_of_a_genotype_are_its_replicates(self):
        words = self.with_sheet("id,line,genotype,rep,time",
                                names("{},{}", "A,wt,1 B,wt,2 C,ko,1 D,ko,2", "0 1 5"))
        self.assert_design(words, ["wt", "ko"], "0 1 5", 2)

    def test_a_column_that_may_be_the_condition_is_named(self):
        for header, rows in (("id,time,xq", names("{},{}", "0 0 2 2", "a b")),
                             ("id,condition,time,rep,tissue",
                              names("{},{},{},{}", "wt ko", "0 2", "1 2", "gut skin"))):
            words = self.with_sheet(header, rows)
            doubt, = self.info(*words)["doubts"]
            counts = []
            for flag in flags_in(doubt):
                info = self.info(*words, *flag)
                self.assertEqual(info["doubts"], [])
                counts.append(len(info["conditions"]) or 1)
            self.assertEqual(counts[0], 2 * counts[1])

    def test_names_give_the_times_that_a_sheet_lacks(self):
        samples = names("{}_{}_{}", "x y", "0h 4h", "1 2")
        words = self.with_sheet("sample,genotype", [f"{s},{s[0]}{s[0]}" for s in samples], samples)
        self.assert_design(words, ["xx", "yy"], "0 4", 2)
        self.assert_design([*words, "--sheet-columns", "time=none"], ["xx", "yy"], "")
        self.assert_sheet_reads_back(*words, "--sheet-columns", "time=none")

    def test_conditions_in_the_names_are_not_pooled_unsaid(self):
        samples = names("{}_{}_{}", "wt ko", "0h 4h", "1 2")
        words = self.with_sheet("sample,time", [f"{s},{s[3]}" for s in samples], samples)
        split, pooled = flags_in(self.info(*words)["doubts"][0])
        self.assert_design(words + split, ["wt", "ko"], "0 4")
        self.assert_design(words + pooled, [], "0 4")
        self.assert_sheet_reads_back(*words, *pooled)

    def test_a_unit_may_head_the_times(self):
        for heading, unit in (("min", "min"), ("DIV", "d"), ("hpt", "h"), ("TimeH", None)):
            with self.subTest(heading):
                rows = names("{},{}", "wt ko", "0 0 6 6")
                words = self.with_sheet(f"id,genotype,{heading}", rows)
                self.assert_design(words, ["wt", "ko"], "0 6", time_unit=unit)

    def test_names_that_number_the_samples_give_no_times(self):
        samples = [f"A{i}" for i in range(8)]
        rows = [f"{sample},{'wt' if i < 4 else 'ko'}" for i, sample in enumerate(samples)]
        self.assert_design(self.with_sheet("id,genotype", rows, samples), ["wt", "ko"], "")

    def test_the_last_word_of_a_heading_says_what_it_is(self):
        words = self.with_sheet("id,patient group,tissue donor,day",
                                names("{},{}", "ill,a ill,b well,c well,d", "0 7"))
        self.assert_design(words, ["ill", "well"], "0 7", 4)

    def test_ages_that_cross_the_times_may_be_conditions(self):
        words = self.with_sheet("id,age,time", names("{},{}", "young old", "0 0 6 6"))
        doubt, = self.info(*words)["doubts"]
        self.assert_design([*words, *flags_in(doubt)[0]], ["young", "old"], "0 6")

    def test_every_space_is_a_space(self):
        rows = ["wild type,0", "wild\u00a0type,0", "wild\u202ftype\u200b,2\u00a0h",
                "wild  type,2 h"]
        self.assert_design(self.with_sheet("id,condition,time", rows), ["wild type"], "0 2")

    def test_a_spreadsheets_error_is_no_fact(self):
        for error in ("#DIV/0!", "#VALUE!", "#REF!", "#NUM!"):
            words = self.with_sheet("id,time", [error, "0", "2", "2"])
            self.assert_refused(["rank", *words], f"'{error}'", "is not a time")
            words = self.with_sheet("id,condition", [error, "a", "b", "b"])
            self.assert_refused(["rank", *words], "has no condition (s1)")

    def test_nf_core(self):
        samples = names("{}_REP{}", "0h 4h", "1 2")
        rows = [f"{s},{s}_{run}.fq.gz,,auto" for run in "ab" for s in samples]
        header = "sample,fastq_1,fastq_2,strandedness"
        self.assert_design(self.with_sheet(header, rows, samples), [], "0 4", 2)
        by_file = self.with_sheet(header, rows, [row.split(",")[1] for row in rows], counts=True)
        self.assert_design(by_file, [], "0 4", 2, samples_included=4)
        rows = [f"{row},{'ab'[i == 5]}" for i, row in enumerate(rows)]
        self.assert_refused(["info", *self.with_sheet(header + ",group", rows, samples)],
                            "listed twice", "'group'")

    def test_sdrf(self):
        header = ("Source Name,Characteristics[age],Unit[time unit],Characteristics[strain],"
                  "Characteristics[individual],Comment[ENA_RUN],Comment[FASTQ_URI],"
                  "Factor Value[irradiate],Factor Value[time],Unit[time unit]")
        cells = list(itertools.product(("no", "uv"), (0, 3), (1, 2)))
        rows = [f"S{i},{8 + m},week,b{m},{c}{m},ERR{i},ERR{i}_{end}.fq,{c},{t},hour"
                for i, (c, t, m) in enumerate(cells) for end in (1, 2)]
        rows[1] = rows[1].replace("hour", "Hour")
        words = self.with_sheet(header, rows, [f"ERR{i}" for i in range(8)])
        self.assert_design(words, ["no", "uv"], "0 3", 4, time_unit="h")

    def test_an_sdrf_has_only_the_factors_that_it_names(self):
        header = "Source Name,Characteristics[age],Factor Value[sex]"
        samples = names("run{}_{}", "A B", "0 3 10 30")
        rows = [f"{name},{50 + i % 2 * 9},{'fm'[i // 2 % 2]}" for i, name in enumerate(samples)]
        self.assert_design(self.with_sheet(header, rows, samples), ["f", "m"], "")

    def test_a_proteomics_sdrf_joins_the_runs_of_a_source(self):
        header = ("source name,characteristics[organism part],"
                  "characteristics[biological replicate],comment[technical replicate],"
                  "comment[data file],factor value[time]")
        for parts, included in (("aa", 4), ("ab", 8)):
            rows = [f"S{i},{parts[run]},not available,{run + 1},f{i}{run}.raw,{i // 2} hour"
                    for i in range(4) for run in (0, 1)]
            words = self.with_sheet(header, rows, [row.split(",")[4] for row in rows])
            self.assert_design(words, [], "0 1", 0, samples_included=included)

    def test_a_depth_is_no_time(self):
        self.assert_design(self.with_sheet("id,depth", ["5 m", "20 m", "40 m"] * 2),
                           ["5 m", "20 m", "40 m"], "")

    def test_unused_factors_are_warned_of(self):
        header = "id,condition,abc1,xyz2"
        words = self.with_sheet(header, names("{},{},{}", "hi lo", "a b", "c d") * 2)
        doubt, = self.info(*words)["doubts"]
        self.assertEqual([len(self.info(*words, *flag)["conditions"]) for flag in flags_in(doubt)],
                         [8, 2])
        for flag in flags_in(doubt):
            self.assertEqual(self.info(*words, *flag)["doubts"], [])
        covariates = "hi,a,c hi,a,d hi,b,c hi,b,c lo,a,c lo,b,d lo,b,c lo,a,c".split()
        self.assert_design(self.with_sheet(header, covariates), ["hi", "lo"], "")

    def test_donors_ages_are_no_times(self):
        rows = [f"{'ab'[i % 2]},{age}" for i, age in enumerate("51 51 60 60 60 47 72 66".split())]
        self.assert_design(self.with_sheet("id,group,age", rows), ["a", "b"], "")
        rows = [f"a{i},{'ab'[i % 2]},{50 + 3 * i}Y,run{i}" for i in range(4)]
        header = "source name,factor value[disease],characteristics[age],assay name"
        self.assert_design(self.with_sheet(header, rows, names("a{}", "0 1 2 3")), ["a", "b"], "")

    def test_a_sheet_that_lost_its_conditions_is_doubted(self):
        words = self.with_sheet("id,condition,time,replicate", names(",{},{}", "0 2", "1 2") * 2)
        warning, = self.info(*words)["warnings"]
        self.assertIn("no condition is given", warning)
        self.assertEqual(self.info(*words, *flags_in(warning)[0])["warnings"], [])

    def test_blanks_that_spoil_a_sheet_can_be_left_out(self):
        samples = names("s{}", "1 2 3 4") + ["blank", "blank_0900"]
        rows = ["blank,blank,1", "blank,blank,2", "other,0,3", "s1,0,4", "s2,0,5", "s3,2,6",
                "s4,2,7"]
        words, flag = self.with_sheet("id,time,order", rows, samples), []
        for cause in ("listed twice", "does not match"):
            message = self.run_program("rank", *words, *flag, status=1).stderr
            self.assertIn(cause, message)
            flag = exclusion_in(message)
        self.assert_design([*words, *flag], [], "0 2", samples_included=4)

    def test_sra_run_table(self):
        header = "Run,AvgSpotLen,BioSample,Experiment,Instrument,ReleaseDate,time_point,genotype"
        cells = list(itertools.product(("wt", "ko"), ("0h", "6h"), (1, 2)))
        rows = [f"SRR{i}{run},{50 + m},SAMN{i},SRX{i},HiSeq {m},2020-0{run}-01,{t},{c}"
                for i, (c, t, m) in enumerate(cells) for run in (1, 2)]
        by_run = [row.split(",")[0] + "_1.bam" for row in rows]
        for samples in (by_run, [f"SRX{i}" for i in range(8)]):
            words = self.with_sheet(header, rows, samples, counts=True)
            self.assert_design(words, ["wt", "ko"], "0 6", samples_included=8)
            self.assert_sheet_reads_back(*words)

    def test_a_series_matrix_as_the_sheet(self):
        titles, accessions = names("{} rep{}", "0h 5h", "1 2"), names("GSM{}", "1 2 3 4")
        columns = names("lib{}", "w x y z")
        sheet = self.write("GSE1_series_matrix.txt", [
            ["!Series_title", "simulated"], ["!Sample_title", *titles],
            ["!Sample_geo_accession", *accessions], ["!Sample_description", *columns],
            ["!Sample_characteristics_ch1", *["cell line: HeLa"] * 4],
            ["!series_matrix_table_begin"], ["ID_REF", *accessions], ["!series_matrix_table_end"]])
        for samples in (titles, accessions, columns, [f"{gsm}_x.txt.gz" for gsm in accessions]):
            self.assert_design([self.table(samples[::-1]), "--samples", sheet], [], "0 5", 2)

    def test_cls_numbers_out_of_order_are_warned_of(self):
        path = self.table(list("abcd"))
        for labels, warns in (("0 0 1 1", False), ("1 1 0 0", True), ("Y Y X X", False)):
            sheet = self.write("t.cls", f"4 2 1\n# X Y\n{labels}\n")
            self.assertEqual("GSEA" in self.run_program("info", path, "--samples", sheet).stderr,
                             warns)


if __name__ == "__main__":
    unittest.main()
