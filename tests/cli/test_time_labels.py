"""Times that are labels in an order."""

import unittest

from support.designs import DesignTest, flags_in

STAGES = "E12.5 E16 P0 P14 adult"


class TimeLabels(DesignTest):
    def course(self, labels):
        """Out of order, with three subjects."""
        return self.table([f"{time}_rep{r}" for time in labels.split()[::-1] for r in "123"])

    def sheet(self, heading, labels):
        samples = [f"s{i}" for i in range(2 * len(labels))]
        rows = [["id", heading], *([s, labels[i // 2]] for i, s in enumerate(samples))]
        return [self.table(samples), "--samples", self.write("sheet.tsv", rows)]

    def test_order_and_spacing(self):
        for labels, times in ((STAGES, None), ("V1 V2 V10", None), ("pre post", None),
                              ("screening baseline 2wk 4wk", None), ("pre 0h 2h", None),
                              ("zygote 2cell 8cell morula", None), ("early mid late", None),
                              ("E9.5 E11 E14", [9.5, 11, 14]), ("0:00 0:30 1:45", [0, 0.5, 1.75])):
            for in_sheet in (False, True):
                with self.subTest(labels=labels, in_sheet=in_sheet):
                    words = (self.sheet("time", labels.split()[::-1]) if in_sheet
                             else [self.course(labels)])
                    info = self.assert_design(words, [], labels, time_spacing_known=bool(times))
                    places = list(range(1, len(labels.split()) + 1))
                    self.assertEqual(info["times"], times or places)
                    self.assert_sheet_reads_back(*words)

    def test_a_lone_baseline_is_time_zero(self):
        path = self.course("pre 10min 2h")
        self.assert_design([path], [], "pre 10 120", times=[0, 10, 120], time_unit="min")
        self.assert_sheet_reads_back(path)
        self.assertEqual(self.rows("rank", path, "--times", "pre,10"),
                         self.rows("rank", path, "--times", "0,10"))

    def test_columns_of_visits_and_stages(self):
        self.assert_design(self.sheet("Visit", ["3", "1", "2"]), [], "1 2 3",
                           time_spacing_known=False)
        self.assert_design(self.sheet("stage", ["P7", "3 weeks", "P1"]), [], "P1 P7 21",
                           times=[1, 7, 21])
        self.assert_design(self.sheet("time", ["L3", "L1", "adult"]), [], "L1 L3 adult")

    def test_an_order_that_is_a_guess_can_be_given(self):
        words = self.sheet("time", ["well", "acute", "ill, again"])
        flag, = flags_in(self.info(*words)["doubts"][0])
        self.assertEqual(self.info(*words, *flag)["doubts"], [])
        words += ["--time-order", 'acute,"ill, again",well']
        self.assertEqual(self.info(*words)["time_labels"], ["acute", "ill, again", "well"])
        self.assert_sheet_reads_back(*words)
        self.assert_refused(["rank", *words, "--time-order", "acute,well"], "leaves out 'ill")

    def test_a_word_among_numbers_needs_an_order(self):
        words = self.sheet("time", ["0", "late", "2"])
        self.assert_refused(["rank", *words], "'late'", "--time-order")
        self.assert_design([*words, "--time-order", "0,2,late"], [], "0 2 late")

    def test_words_that_tell_times_apart_are_not_dropped_unsaid(self):
        words = self.sheet("time", ["0h", "2h", "2h washout"])
        self.assertIn("were taken as one time", self.run_program("info", *words).stderr)
        self.assertEqual(len(self.info(*words, "--time-order", "0h,2h,2h washout")["times"]), 3)

    def test_signs_and_fractions_as_people_type_them(self):
        for first, time in (("\u22122 h", -2), ("\u20132h", -2), ("hour \u22122", -2),
                            (".5 h", 0.5)):
            with self.subTest(first):
                words = self.sheet("time", [first, "1 h", "6 h"])
                self.assert_design(words, [], f"{time} 1 6", time_unit="h")

    def test_hours_before_are_not_hours_after(self):
        labels = ["2h before", "1h after", "6h after"]
        words = self.sheet("time", labels)
        self.assertIn("'2h before'", self.info(*words)["design_unclear"])
        self.assertEqual(self.info(*words, "--time-order", ",".join(labels))["time_labels"], labels)

    def test_a_time_in_shorthand_is_warned_of(self):
        for labels, phrase in (("t00 t05 t1 t2", "'t05' was taken as 5, but may be 0.5;"),
                               ("0h 025h 1h 2h", "'025h' was taken as 25 h, but may be 0.25;"),
                               ("T0 T30 T1h T2h", "'T30' was taken as 30 h, but may be in")):
            with self.subTest(labels):
                self.assert_refused(["rank", self.course(labels), "--strict"], phrase)

    def test_results_show_the_labels(self):
        path, labels = self.course(STAGES), set(STAGES.split())
        for words, key in ((["rank"], "peak_time"), (["changes"], "time"), (["variance"], "time"),
                           (["patterns"], "peak_time")):
            shown = {row[key] for row in self.rows(*words, path)} - {"NA"}
            self.assertTrue(shown and shown <= labels, (words, shown))
        self.assertEqual(self.json("variance", path)["conditions"][0]["time"], STAGES.split())
        self.assertIn("less that at time E12.5", self.run_program("changes", path).stderr)
        self.run_program("save", path, "-o", "a.json")
        self.assert_design(["a.json"], [], STAGES, time_spacing_known=False)

    def test_flags_take_labels_and_not_places(self):
        path = self.course(STAGES)
        self.assertEqual(self.info(path, "--times", "p14,E16")["time_labels"], ["E16", "P14"])
        self.assertEqual(self.json("rank", path, "--statistic", "wald", "--baseline",
                                   "P0")["parameters"]["baseline"], "P0")
        self.assert_refused(["rank", path, "--times", "1,2"], "choose from E12.5, E16", status=2)

    def test_flags_take_times_as_the_files_spell_them(self):
        for labels, plain, spellings in (
                ("0d 7d 14d", "14", ["14d", "14 D", "day 14", "D14", "2 weeks", "336h"]),
                ("0h 30min 2h", "120", ["2h", "120min", "120m", "2 hours"]),
                ("T0 T1 T2", "1", ["T1", "t1"]), ("ZT0 ZT4 ZT8", "4", ["ZT4", "4h"]),
                ("E10 E12 E14", "12", ["E12", "e12"]), ("P1 P7 P14", "7", ["P7"]),
                ("0:00 0:30 1:45", "0.5", ["0:30", "30 min"])):
            for in_sheet in (False, True):
                words = self.sheet("time", labels.split()) if in_sheet else [self.course(labels)]
                expected = self.run_program("changes", *words, "--baseline", plain).stdout
                self.assertNotEqual(expected, self.run_program("changes", *words).stdout)
                for typed in spellings:
                    with self.subTest(typed=typed, in_sheet=in_sheet):
                        self.assertEqual(
                            self.run_program("changes", *words, "--baseline", typed).stdout,
                            expected)

    def test_every_flag_that_takes_a_time_takes_its_unit(self):
        path = self.course("0d 7d 14d")
        for words in (["rank", "--times", "0{},14{}"],
                      ["rank", "--statistic", "wald", "--baseline", "7{}"],
                      ["false-discoveries", "--first", "@0{}", "--second", "@14{}"]):
            plain, with_unit = (
                self.run_program(words[0], path, *(word.format(unit, unit) for word in words[1:]),
                                 status=None) for unit in ("", "d"))
            self.assertNotEqual(plain.returncode, 2)
            self.assertEqual((with_unit.returncode, with_unit.stdout.replace("d", "")),
                             (plain.returncode, plain.stdout.replace("d", "")))

    def test_another_unit_is_not_taken_for_the_datas(self):
        for typed in ("14h", "14m", "14 mg", "P14", "E14"):
            self.assert_refused(["rank", self.course("0d 7d 14d"), "--baseline", typed],
                                f"no time {typed}; choose from 0, 7, 14 (in d)", status=2)
        self.assert_refused(["rank", *self.sheet("time", ["0", "7", "14"]), "--baseline", "14d"],
                            "choose from 0, 7, 14", status=2)

    def test_the_names_give_a_unit_that_the_sheet_lacks(self):
        path = self.course("0d 7d 14d")
        sheet = self.write("sheet.tsv", [["sample", "time"], *(
            [name, name.partition("d_")[0]] for name in self.cells(path)[0][1:])])
        words = ["changes", path, "--samples", sheet, "--baseline"]
        self.assertEqual(self.rows(*words, "14d"), self.rows(*words, "14"))
        self.assert_refused([*words, "14h"], "no time 14h", status=2)

    def test_an_m_is_never_guessed(self):
        labels, months = "0min 2min 2h 2M", ["--m-means", "months", "--baseline"]
        self.assert_refused(["changes", self.course(labels), *months, "2M"], "no time 2M", status=2)
        words = ["changes", *self.sheet("time", labels.split()), *months]
        self.assertEqual(self.rows(*words, "2M"), self.rows(*words, "2 months"))

    def test_nothing_pretends_to_know_the_spacing(self):
        path = self.course(STAGES)
        for words in (["rank", path, "--statistic", "linear", "--curve", "spline"],
                      ["variance", path]):
            self.assertRegex(self.run_program(*words).stderr, "warning: .*spacing is unknown")
        self.assert_refused(["rank", path, "--statistic", "linear", "--curve", "rhythm",
                             "--period", "3"], "only labels")
        self.assertNotIn("spacing", self.run_program("rank", path).stderr)


if __name__ == "__main__":
    unittest.main()
