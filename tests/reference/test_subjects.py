"""Followed or separate, on the public data and on the cases with known answers."""

import random
import unittest

from support.program import ProgramTest
from support.reference import SHARED
from support.truth import true_and_false

DATA, CASES = SHARED / "data", SHARED / "cases"


class RealData(ProgramTest):
    def test_what_each_study_is_taken_for(self):
        for name, subjects, pairing in (("fruitfly", "followed", "within"),
                                        ("endotoxin", "followed", "within"),
                                        ("fission", "followed", "within"),
                                        ("flu", "followed", "within"),
                                        ("tcell", "followed", "across"),
                                        ("liver", "separate", "within")):
            with self.subTest(name):
                info = self.json("info", DATA / f"{name}.tsv")
                self.assertEqual((info["subjects"], info["pairing"]), (subjects, pairing))
                self.assertNotIn("too few to tell", " ".join(info["warnings"]))

    def test_the_donors_stay_paired_whichever_conditions_are_chosen(self):
        info = self.json("info", DATA / "tcell.tsv", "--conditions", "act,ctr")
        self.assertEqual(info["pairing"], "across")


class Liver(ProgramTest):
    def setUp(self):
        super().setUp()
        self.table = self.cells(DATA / "liver.tsv")

    def ranked(self, header, order, *flags):
        self.write("liver.tsv", [[row[at] for at in order] for row in (header, *self.table[1:])])
        return self.run_program("rank", "liver.tsv", *flags)

    @staticmethod
    def shuffled(columns, seed):
        """Each three in a row are one diet at one time."""
        draw = random.Random(seed)
        return [columns[0], *(column for first in range(1, len(columns), 3)
                              for column in draw.sample(columns[first:first + 3], 3))]

    def test_renumbering_changes_no_byte(self):
        header = self.table[0]
        for flags in ([], ["--format", "json"], ["--conditions", "NC"]):
            before = self.ranked(header, range(len(header)), *flags)
            for seed in (1, 2):
                after = self.ranked(self.shuffled(header, seed), range(len(header)), *flags)
                self.assertTrue(after.stdout == before.stdout, (flags, seed))

    def test_moving_the_columns_leaves_the_list(self):
        header, order = self.table[0], list(range(len(self.table[0])))
        flags = ("--max-q", 0.05)
        before, after = (
            [line.split("\t")[1] for line in self.ranked(*pair, *flags).stdout.splitlines()]
            for pair in ((header, order), (self.shuffled(header, 1), self.shuffled(order, 2))))
        self.assertGreater(len(before), 500)
        self.assertEqual(after, before)


class Cases(ProgramTest):
    def assert_finds(self, least_true, most_false, *words):
        true, false = true_and_false(self.rows("rank", *words))
        self.assertGreaterEqual(true, least_true)
        self.assertLessEqual(false, most_false)

    def test_a_visit_sampled_twice(self):
        self.assert_finds(0, 0, CASES / "samples" / "repeated-visit" / "data.tsv")
        self.assert_finds(50, 10, CASES / "questions" / "repeat-samples" / "data.tsv")

    def test_a_mistyped_label_changes_nothing(self):
        folder = CASES / "samples" / "sheet-typos"
        right, mistyped = ([(row["gene"], row["p_value"]) for row in
                            self.rows("rank", folder / "counts.tsv", "--samples", folder / sheet)]
                           for sheet in ("sheet.csv", "dup-replicate.csv"))
        self.assertEqual(mistyped, right)

    def test_subjects_in_two_sessions(self):
        table = CASES / "questions" / "within-between" / "data.tsv"
        self.assert_finds(43, 10, table, "--difference", "1,-1,-1,1")
        self.assert_finds(0, 1, table, "--difference", "0.5,0.5,-0.5,-0.5")


if __name__ == "__main__":
    unittest.main()
