"""The background of `enrich`, rows that name several genes, and one row a finding. The data are
simulated."""

import json
import random
import unittest

from support.program import ProgramTest

GENES, RISING = 1000, 100
ALL_GENES = "--background", "all"


def names(numbers):
    return [f"g{number}" for number in numbers]


class EnrichTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write_data()

    def write_data(self, labels=(), symbols=()):
        """The first genes rise, and may be given other names or symbols."""
        draw = random.Random(1)
        times = [time for time in range(4) for _ in range(3)]
        rows = [["gene", "symbol", *(f"{time}h_rep{i % 3 + 1}" for i, time in enumerate(times))]]
        for gene in range(GENES):
            rows.append([labels[gene] if gene < len(labels) else f"g{gene}",
                         symbols[gene] if gene < len(symbols) else f"Sym{gene}",
                         *(f"{8 + (gene < RISING) * time + draw.gauss(0, 0.2):.3f}"
                           for time in times)])
        self.write("data.tsv", rows)

    def with_sets(self, sets):
        self.write("sets.gmt", [[name, "", *genes] for name, genes in sets.items()])
        return ("data.tsv", "--sets", "sets.gmt", "--normalize", "none", "--top", RISING,
                "--shapes", 1, "--statistic", "linear")

    def enriched(self, *words):
        return self.json("enrich", *words)["lists"][0]["enriched_sets"]


class Background(EnrichTest):
    def with_random_sets(self):
        """They are drawn from a quarter of the genes, which holds all that rise."""
        draw = random.Random(2)
        return self.with_sets({f"R{i}": names(draw.sample(range(250), 30)) for i in range(60)})

    def test_genes_in_no_set_make_no_set_enriched(self):
        words = self.with_random_sets()
        self.assertEqual(self.enriched(*words, "--strict"), 0)
        count = self.enriched(*words, *ALL_GENES)
        self.assertGreater(count, 50)
        self.assert_refused(["enrich", *words, *ALL_GENES, "--strict"], "100% of the list",
                            f"--background sets, 0 of its {count} enriched")

    def test_all_genes_are_a_fair_background_for_a_list_that_favours_none(self):
        draw = random.Random(2)
        sets = {f"R{i}": names(draw.sample(range(0, GENES, 2), 30)) for i in range(60)}
        words = self.with_sets({**sets, "TRUE": names(range(0, 40, 2))})
        self.assertEqual(self.enriched(*words, *ALL_GENES, "--strict"), 1)

    def test_few_sets_are_warned_of_and_the_remedy_finds_them(self):
        for count, sets in ((1, {"A": names(range(20))}),
                            (3, {f"S{i}": names(range(i, 60, 3)) for i in range(3)}),
                            (0, {"A": names(range(95, 150))})):
            words = self.with_sets(sets)
            self.assertEqual(self.enriched(*words), 0)
            self.assert_refused(["enrich", *words, "--strict"], "says little", "--background all")
            self.assertEqual(self.enriched(*words, *ALL_GENES, "--strict"), count)

    def test_few_sets_that_lose_nothing_get_only_a_notice(self):
        words = self.with_sets({"A": names(range(20)), "B": names(range(200, 300))})
        self.assertIn("--background all", self.run_program("enrich", *words, "--strict").stderr)

    def test_a_list_with_no_gene_of_any_set_has_no_rows(self):
        result = self.run_program("enrich", *self.with_sets({"A": names(range(500, 520))}))
        self.assertEqual(len(result.stdout.splitlines()), 1)
        self.assertIn("the list has 0 of them", result.stderr)

    def test_a_saved_analysis_keeps_its_own(self):
        words = self.with_random_sets()
        for background in ("sets", "all"):
            self.run_program("save", *words, "--background", background, "-o", f"{background}.json")
            self.assertEqual(self.rows("enrich", f"{background}.json"),
                             self.rows("enrich", *words, "--background", background))

    def test_an_earlier_format_keeps_all_genes_with_a_warning(self):
        words = self.with_random_sets()
        self.run_program("save", *words, "-o", "a.json")
        saved = json.loads((self.folder / "a.json").read_text())
        del saved["chosen"], saved["settings"]["background"], saved["settings"]["shared-genes"]
        self.write("a.json", json.dumps({**saved, "version": 2}))
        self.run_program("save", "a.json", "-o", "again.json")
        for name in ("a.json", "again.json"):
            result = self.json("enrich", name)
            self.assertEqual((result["background"], result["parameters"]["shared_genes"]),
                             (GENES, 1))
            self.assertRegex(self.run_program("enrich", name).stderr,
                             "warning: .*--background sets")
            self.assertEqual(self.enriched(name, "--background", "sets"), 0)
        self.assertIn("--background sets --shared-genes 0.5 gives today's",
                      self.run_program("enrich", "a.json").stderr)
        self.assertNotIn("--background", self.run_program("rank", "a.json").stderr)


class SeveralGenes(EnrichTest):
    def held(self, cells, members, column="symbols"):
        """Which of the rows with these cells are in the set, and as how many genes."""
        self.write_data(**{column: cells})
        padding = [f"{'Sym' if column == 'symbols' else 'g'}{gene}" for gene in range(900, 920)]
        row = self.json("enrich", *self.with_sets({"A": [*members, *padding]}),
                        *ALL_GENES)["sets"][0]
        self.assertEqual(row["size"] - len(padding), row["overlap"])
        return sorted(row["symbols" if column == "symbols" else "genes"]), row["overlap"]

    def test_every_spelling_of_a_list_is_parted(self):
        cells = ["A;x", "x; B", "C /// x", "x///D", "x, E", "x ; f;", "x /// y;G", "7;81",
                 "ENSG00000000001.2;ENSG00000000002.5"]
        for column in ("symbols", "labels"):
            self.assertEqual(self.held([*cells, "x;y", "AB"], [*"ABCDEFG", "81", "ENSG00000000002"],
                                       column), (sorted(cells), len(cells)))

    def test_a_row_is_in_the_sets_of_each_gene_and_once_in_each(self):
        self.write_data(symbols=["A;B"])
        others = [f"Sym{gene}" for gene in range(900, 904)]
        words = self.with_sets({name: [*name, *others] for name in ("A", "B", "AB")})
        self.assertEqual({(row["set"], row["size"], row["overlap"])
                          for row in self.json("enrich", *words)["sets"]},
                         {("A", 5, 1), ("B", 5, 1), ("AB", 5, 1)})

    def test_rows_that_the_sets_cannot_tell_apart_count_once(self):
        cells = ["A", "A /// MIR1", "LOC2;A", "B;C", "C;B"]
        self.assertEqual(self.held(cells, "ABC"), (sorted(cells), 2))

    def test_a_gene_with_a_mark_in_its_name_stays_whole(self):
        cells = ["AMT1;1", "PIP2;1", "PIP2;7;TIP1;2", "PHO1;H1", "ARG5,6", "PHO1;H1 /// x", "Z;NA"]
        self.assertEqual(self.held(cells, ["AMT1", "PIP2", "TIP1", "ARG5", "1", "6", "na"]),
                         ([], 0))
        self.assertEqual(self.held(cells, ["AMT1;1", "tip1;2", "ARG5,6"]),
                         (["AMT1;1", "ARG5,6", "PIP2;7;TIP1;2"], 3))
        self.write_data(symbols=cells)
        others = [f"Sym{gene}" for gene in range(900, 905)]
        words = self.with_sets({"WHOLE": ["pho1;h1", *others], "PARTS": ["PHO1", "H1", *others]})
        self.assertEqual({row["set"]: row["size"] for row in self.json("enrich", *words)["sets"]},
                         {"WHOLE": 6, "PARTS": 5})


class Folding(EnrichTest):
    def setUp(self):
        super().setUp()
        draw = random.Random(3)
        self.sets = {f"K{kind}V{variant}": names(draw.sample(range(kind * 14, kind * 14 + 16),
                                                             12 - 2 * variant))
                     for kind in range(7) for variant in range(kind % 3 + 1)}
        self.sets.update({f"R{i}": names(range(100 + 90 * i, 190 + 90 * i)) for i in range(10)})
        self.words = self.with_sets(self.sets)

    def table(self, name, *words):
        return [row for row in self.rows("enrich", *self.words, "--table", name, *words)
                if row["list"] == "all"]

    def test_a_set_is_under_the_best_finding_that_shares_enough(self):
        unfolded = self.table("sets", "--shared-genes", 1)
        for share in (0.1, 0.5, 0.8):
            rows, findings = self.table("sets", "--shared-genes", share), []
            self.assertEqual([{**row, "under": ""} for row in rows], unfolded)
            for row in rows:
                own, is_enriched = set(self.sets[row["set"]]), float(row["q_value"]) <= 0.05
                alike = [name for name in findings if is_enriched and len(
                    own & set(self.sets[name])) > share * min(len(own), len(self.sets[name]))]
                self.assertEqual(row["under"], alike[0] if alike else "")
                findings += [row["set"]] * (is_enriched and not alike)
            self.assertTrue(any(row["under"] for row in rows))
            self.assertEqual(self.table("lists", "--shared-genes", share)[0]["findings"],
                             str(len(findings)))

    def test_best_has_five_findings_and_unfolds_each_in_its_place(self):
        rows = self.table("enriched")
        families = [[row["set"], *(other["set"] for other in rows if other["under"] == row["set"])]
                    for row in rows if not row["under"]]
        self.assertGreater(len(families), 5)
        self.assertEqual([(row["set"], int(row["folded"])) for row in self.table("best")],
                         [(family[0], len(family) - 1) for family in families[:5]])
        self.assertEqual([row["set"] for row in self.table("best", "--unfold")],
                         sum(families[:5], []))
        self.assertEqual([row["set"] for row in self.table("best", "--shared-genes", 1)],
                         [row["set"] for row in rows[:5]])

    def test_collections_are_named_and_fold_together(self):
        expected = self.table("sets")
        lines = (self.folder / "sets.gmt").read_text().splitlines(keepends=True)
        self.write("sets.gmt", "".join(line for line in lines if "V1" not in line))
        self.write("more.gmt", "".join(line for line in lines if "V1" in line))
        rows = self.table("sets", "--sets", "more.gmt")
        self.assertEqual(list(rows[0]), [*list(expected[0])[:-1], "collection", "under"])
        for row in rows:
            self.assertEqual(row.pop("collection"), "more" if "V1" in row["set"] else "sets")
        self.assertCountEqual(rows, expected)

    def test_the_plot_has_a_row_a_finding(self):
        rows = self.table("enriched")
        words = "plot", "sets", *self.words, "--format", "svg"
        folded, unfolded = (self.run_program(*words, *more).stdout for more in ([], ["--unfold"]))
        for row in rows:
            count = sum(other["under"] == row["set"] for other in rows)
            self.assertIn(f">{row['set']}<", unfolded)
            if row["under"]:
                self.assertNotIn(row["set"], folded)
            else:
                self.assertIn(f">{row['set']}{f' +{count}' * (count > 0)}<", folded)


if __name__ == "__main__":
    unittest.main()
