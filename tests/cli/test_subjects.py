"""Replicate labels count only where the user, the sheet or the data say so."""

import random
import unittest

from support.program import ProgramTest, read_table
from support.subjects import CHANGED, renumbered, visits, write_course, write_sheet
from support.truth import true_and_false

LINEAR = ("rank", "t.tsv", "--statistic", "linear")


class SubjectsTest(ProgramTest):
    def assert_taken(self, subjects, pairing, *phrases, flags=()):
        info = self.json("info", "t.tsv", *flags)
        self.assertEqual((info["subjects"], info["pairing"]), (subjects, pairing))
        self.assertRegex(self.run_program("info", "t.tsv", *flags).stdout,
                         f"Subjects +{subjects}, ")
        said = self.run_program("rank", "t.tsv", *flags).stderr
        for phrase in phrases:
            self.assertIn(phrase, said)
        return info


class FollowedOrSeparate(SubjectsTest):
    def test_the_data_say_so(self):
        write_course(self, visits("A"), own=1)
        self.assert_taken("followed", "within", "p = 0.001", "--subjects separate")
        self.assertEqual(self.json(*LINEAR)["parameters"]["subjects"], "random")
        write_course(self, visits("A"))
        self.assert_taken("separate", "within", "not clearly alike", "--subjects followed")
        self.assertEqual(self.json(*LINEAR)["parameters"]["subjects"], "none")

    def test_the_sheet_says_so_but_not_by_a_plain_replicate(self):
        for column, taken in (("donor", "followed"), ("Patient ID", "followed"),
                              ("animal", "followed"), ("rep", "separate"),
                              ("biological replicate", "separate")):
            with self.subTest(column):
                write_course(self, visits("A"), column=column)
                self.assert_taken(taken, "within", *[f"'{column}' says"] * (taken == "followed"))

    def test_a_saved_sheet_still_says_so(self):
        write_course(self, visits("A"), column="donor")
        self.write("t.samples.tsv", self.run_program("info", "t.tsv", "--table", "sheet").stdout)
        self.assert_taken("followed", "within")

    def test_the_user_has_the_last_word_and_leaves_the_statistic_free(self):
        write_course(self, visits("A", labels=6), own=1, column="donor")
        self.assert_taken("separate", "within", flags=["--subjects", "separate"])
        self.assertEqual(self.rows(*LINEAR, "--subjects", "separate"),
                         self.rows(*LINEAR, "--subjects", "none"))
        self.assertEqual(self.rows("rank", "t.tsv", "--subjects", "followed"),
                         self.rows("rank", "t.tsv"))
        write_course(self, visits("A"))
        self.assert_taken("followed", "within", flags=["--subjects", "followed"])
        self.assertEqual(self.rows(*LINEAR, "--subjects", "followed"),
                         self.rows(*LINEAR, "--subjects", "random"))

    def test_too_few_to_tell_is_said_and_warned_of_where_they_look_alike(self):
        for own, warnings in ((0, 0), (2, 1)):
            write_course(self, visits("A", labels=3, times=3), own=own)
            info = self.assert_taken("separate", "within", "too few to tell", "--subjects followed")
            self.assertEqual(sum("too few" in text for text in info["warnings"]), warnings)

    def test_followed_without_a_link_warns(self):
        write_course(self, [(c, t, f"m{i}") for i, (c, t, _) in enumerate(visits("A"))])
        self.assert_taken("separate", "within", "no replicate label links one sample to another",
                          flags=["--subjects", "followed"])

    def test_renumbering_separate_samples_changes_no_byte(self):
        for samples in (visits(labels=3), visits(labels=3)[1:], visits("A", times=5)):
            write_course(self, samples)
            calls = [("rank", "t.tsv"), ("rank", "t.tsv", "--format", "json"),
                     (*LINEAR, "--format", "json"), ("changes", "t.tsv")]
            before = [self.run_program(*words) for words in calls]
            for seed in range(3):
                write_sheet(self, renumbered(samples, seed))
                for words, old in zip(calls, before):
                    with self.subTest(words=words, seed=seed, samples=len(samples)):
                        new = self.run_program(*words)
                        self.assertTrue(new.stdout == old.stdout)
                        self.assertEqual(new.stderr, old.stderr)

    def test_a_statistic_of_series_that_is_named_takes_the_labels(self):
        samples = visits("A")
        write_course(self, samples)
        named = ("rank", "t.tsv", "--statistic", "mb", "--sort", "name")
        before = [row["mb"] for row in self.rows(*named)]
        write_sheet(self, renumbered(samples, 1))
        self.assertNotEqual([row["mb"] for row in self.rows(*named)], before)
        for words in ((*named, "--subjects", "separate"), ("rank", "t.tsv", "--sort", "name")):
            self.assertEqual([row["mb"] for row in self.rows(*words)], before)


class Repeats(SubjectsTest):
    def test_a_visit_sampled_twice_or_mistyped_unlinks_nobody(self):
        samples = visits(labels=5)
        for name, sheet in (("twice", [samples[0], *samples]),
                            ("mistyped", [("A", 0, "r2"), *samples[1:]])):
            with self.subTest(name):
                write_course(self, [samples[0]] * (name == "twice") + samples, own=2)
                write_sheet(self, sheet)
                self.assert_taken("followed", "within", "two samples of one subject")
                for flags in ([], ["--statistic", "mb-scaled"]):
                    true, false = true_and_false(self.rows("rank", "t.tsv", *flags))
                    self.assertGreaterEqual(true, 0.85 * CHANGED)
                    self.assertLessEqual(false, 5)
                self.assertGreater(true_and_false(self.rows(*LINEAR, "--subjects", "none"))[1], 5)

    def test_one_extract_measured_twice_does_not_count_twice(self):
        samples, draw = visits("A", labels=5), random.Random(1)
        cells = self.cells(write_course(self, samples, own=1))
        write_sheet(self, samples * 2)
        self.write("t.tsv", [["gene", *(f"s{s + 1}" for s in range(2 * len(samples)))],
                             *([*row, *(round(draw.gauss(float(cell), 0.1), 3) for cell in row[1:])]
                               for row in cells[1:])])
        for words in (LINEAR, ("rank", "t.tsv")):
            true, false = true_and_false(self.rows(*words))
            self.assertGreaterEqual(true, 0.85 * CHANGED)
            self.assertLessEqual(false, 6)

    def test_series_take_the_mean_of_a_visit(self):
        samples = visits("A", labels=6)
        cells = self.cells(write_course(self, [samples[0], *samples], own=1))
        write_sheet(self, samples, name="mean")
        self.write("mean.tsv", [cells[0][:-1], *([row[0], (float(row[1]) + float(row[2])) / 2,
                                                  *row[3:]] for row in cells[1:])])
        for statistic in ("mb", "mb-scaled", "wald"):
            result = self.run_program("rank", "t.tsv", "--statistic", statistic)
            self.assertIn("'s1' and 's2' are both 'r1' at time 0; this statistic takes their mean",
                          result.stderr)
            for own, mean in zip(read_table(result.stdout),
                                 self.rows("rank", "mean.tsv", "--statistic", statistic)):
                self.assertEqual(own["gene"], mean["gene"])
                self.assert_close(own["score"], mean["score"], 1e-8, 1e-8)

    def test_one_label_for_all_names_no_subject(self):
        write_course(self, [(c, t, "r1") for c, t, _ in visits("A")])
        self.assert_taken("separate", "within")
        self.assert_refused(["rank", "t.tsv", "--statistic", "mb"], "nothing says which samples")


class Pairing(SubjectsTest):
    def test_donors_are_paired_and_mice_numbered_anew_are_not(self):
        for labels, column, grounds in ((6, "replicate", "p = 0.00"), (4, "donor", "'donor' says")):
            with self.subTest(column):
                write_course(self, visits(labels=labels), shared=2, column=column)
                self.assert_taken("followed", "across", grounds, "--pairing within")
                self.assertEqual(self.rows(*LINEAR), self.rows(*LINEAR, "--test", "paired"))
                self.assert_taken("followed", "within", flags=["--pairing", "within"])
                write_course(self, visits(labels=labels), own=2, column=column)
                self.assert_taken("followed", "within", "not paired", "--pairing across")
                self.assert_taken("followed", "across", flags=["--pairing", "across"])

    def test_a_weak_likeness_between_the_arms_pairs_nobody(self):
        write_course(self, visits(labels=6), own=2, shared=0.7)
        self.assert_taken("followed", "within")

    def test_too_few_donors_under_a_plain_heading_are_warned_of(self):
        write_course(self, visits(labels=4), shared=2)
        info = self.assert_taken("followed", "within")
        self.assertIn("--pairing across", " ".join(info["warnings"]))

    def test_a_group_is_compared_by_its_subjects_and_not_by_their_sessions(self):
        samples = [(condition, time, label + ("x" if condition in "AB" else "y"))
                   for condition, time, label in visits("ABCD", labels=5, times=3)]
        write_course(self, samples, shared=2, genes=1000)

        def share_of_small_p(*flags):
            rows = self.rows(*LINEAR, "--difference", "0.5,0.5,-0.5,-0.5", *flags)
            null = [float(row["p_value"]) for row in rows if row["gene"].startswith("nc")]
            return sum(p < 0.05 for p in null) / len(null)

        self.assert_close(share_of_small_p(), 0.05, absolute=0.02)
        self.assertGreater(share_of_small_p("--pairing", "within"), 0.08)
        write_course(self, samples, own=2, shared=1.5)
        self.assert_taken("followed", "across")

    def test_patients_at_one_time_are_paired(self):
        write_course(self, visits(labels=6, times=1), shared=2, column="patient")
        self.assert_taken("followed", "across", "--pairing within")
        self.assertEqual(self.json("rank", "t.tsv")["parameters"]["subjects"], "random")

    def test_separate_samples_can_be_paired_within_each_time(self):
        samples = visits(labels=3)
        write_course(self, [(c, t, f"{label}-{t}") for c, t, label in samples], shared=2)
        expected = self.rows(*LINEAR)
        write_sheet(self, samples)
        for own, other in zip(self.rows(*LINEAR, "--subjects", "separate", "--pairing", "across"),
                              expected):
            self.assert_close(own["p_value"], other["p_value"], 1e-6)


if __name__ == "__main__":
    unittest.main()
