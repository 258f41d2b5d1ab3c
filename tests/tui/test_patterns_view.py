"""The filters and the Patterns view, driven in a terminal."""

import re
import unittest

from support.program import HOSTILE_NAMES, SAMPLES
from support.shapes import planted_table
from support.terminal import TerminalTest

COURSE = SAMPLES / "time-course.tsv"


def listed(screen):
    return re.findall(r"^│?[> ][●* ][ \d▲▼]*(sim\d+)", screen, re.M)


class PatternsView(TerminalTest):
    def open(self, *words, **options):
        terminal = self.explore(COURSE, "--view", "patterns", *words, **options)
        terminal.expect("Group", re.compile(r"shapes \d"))
        return terminal

    def open_ranking(self):
        terminal = self.explore(COURSE)
        terminal.expect("q ≤ 0.05")
        return terminal

    def expect_rows(self, terminal, command, *words):
        """Waits until the screen lists a stretch of what the batch command does."""
        rows = self.rows(command, COURSE, *words)
        genes = [row["gene"] for row in rows]
        terminal.until(lambda s: len(listed(s)) >= min(len(genes), 10) and
                       " ".join(listed(s)) in " ".join(genes), f"the genes of {words}")
        return rows

    def filter(self, terminal, item):
        terminal.keys("f")
        terminal.choose(item)

    def test_shows_labels_and_a_heat_map_at_80_by_24(self):
        terminal = self.open()
        rows = self.expect_rows(terminal, "patterns")
        terminal.keys("Escape")
        poor = sum(row["poor_fit"] == "yes" for row in rows)
        screen = terminal.expect("104 genes (q ≤ 0.05) form no clear groups", f"{poor} fit poorly",
                                 "From gene's mean", "O reads gene sets", "q quit")
        self.assertGreaterEqual(len(listed(screen)), 15)
        for row in rows[:10]:
            trend = row["trend"].replace(" up", "↑").replace(" down", "↓")
            doubt = r"\?" if row["poor_fit"] == "yes" else " "
            self.assertRegex(screen, rf"{row['rank']} {row['gene']} +{row['group']}{doubt} +"
                                     rf"{float(row['fit']):.2f} {trend} +"
                                     rf"{row['peak_time']} +{float(row['change']):.2f}")
        self.assertGreater(len(set(re.findall(r"38;5;(\d+)m", terminal.screen(colours=True)))), 5)
        terminal.quit()

    def test_tiles_follow_their_rows_without_colour_or_unicode(self):
        terminal = self.open("--heat", "shape", env={"NO_COLOR": "1", "LC_ALL": "C"})
        terminal.keys("Escape", "End")
        heat = {row.pop("gene"): [float(value) for value in row.values()]
                for row in self.rows("patterns", COURSE, "--table", "heat", "--heat", "shape")}
        screen = terminal.expect(list(heat)[-1], "z-score")
        self.assertTrue(screen.isascii())
        self.assertGreater(len(listed(screen)), 9)
        for gene in listed(screen):
            tiles = next(line for line in screen.split("\n") if gene in line).ljust(80)[56::3]
            for tile, value in zip(tiles, heat[gene]):
                self.assertIn(tile, ":+*# " if value > 0 else ".-~= ")
                self.assertTrue(tile != " " or abs(value) < 0.4)

    def test_times_at_which_a_condition_has_no_sample_take_no_tiles(self):
        table = self.simulate("tai-speed", "--genes", 200, "--conditions", 3, "--changed", 0.3)
        words = [table, "--exclude", "c02_t5*,c02_t6*,c02_t7*", "--statistic", "linear",
                 "--top", 20]
        terminal = self.explore(*words, "--view", "patterns", size=(120, 30))
        screen = terminal.settle("From gene's mean", re.compile("c01 +c02 +c03"))
        self.assertNotRegex(screen, r"(?m)^│?[> ] +\d+ sim.*×|× no value")
        script = terminal.export("plot  heatmap", "heat.gp").decode()
        tiles = re.findall(r"(?m)^\d+ \d+ \d+ (\S+)$", script)
        self.assertEqual((len(tiles), tiles.count("NaN")), (20 * (3 * 8 - 3), 0))

    def test_a_heat_map_names_every_gene_or_none(self):
        for top, named in [(500, 500), (501, 0)]:
            picture = self.open("--top", top).export("plot  heatmap", f"{top}.svg").decode()
            self.assertEqual(len(re.findall(r">sim\d+<", picture)), named)

    def test_groups_have_a_panel_each_and_can_be_walked_and_marked(self):
        terminal = self.open()
        terminal.keys("v", *["Left"] * 4)
        groups = self.rows("patterns", COURSE, "--shapes", 4, "--table", "groups")
        screen = terminal.expect("shapes 4", "recomputed: groups",
                                 *(f"{group['group']}: {group['genes']} genes" for group in groups))
        self.assertRegex(screen, "[⠁-⣿]")
        terminal.keys("Home", ">", "x")
        terminal.expect("→Group 2:", f"{groups[1]['genes']} marked")
        terminal.keys("1", "F")
        members = [row["gene"] for row in self.rows("patterns", COURSE, "--shapes", 4)
                   if row["group"] == "2"]
        self.expect_rows(terminal, "rank", "--only", ",".join(members))
        terminal.keys("F")
        terminal.expect_gone("in a list")

    def test_filters_add_up_follow_into_exports_and_clear(self):
        terminal = self.open_ranking()
        words = []
        for item, flag, value in [("q-value", "--max-q", "0.3"), ("change", "--min-change", "1.2"),
                                  ("name", "--match", "m1")]:
            self.filter(terminal, item)
            terminal.expect("Enter accept")
            terminal.enter(value)
            words += [flag, value]
            rows = self.expect_rows(terminal, "rank", *words)
        terminal.expect(f"{len(rows)} listed: q ≤ 0.3, change ≥ 1.2, matching 'm1'")
        self.assertEqual(terminal.export("table genes", "out.tsv").decode(),
                         self.run_program("rank", COURSE, *words).stdout)
        terminal.keys("7")
        self.expect_rows(terminal, "patterns", *words)
        self.filter(terminal, "clear")
        terminal.expect("104 genes (q ≤ 0.05)")
        self.expect_rows(terminal, "patterns")

    def test_a_list_is_pasted_or_loaded(self):
        terminal = self.open_ranking()
        self.filter(terminal, "list")
        terminal.expect("Enter accept")
        terminal.paste("sim0003\nSIM0500\nnope\n")
        terminal.keys("Enter")
        self.expect_rows(terminal, "rank", "--only", "sim0003,sim0500")
        terminal.expect("match no gene: nope")
        self.write("mine.txt", "sim0042\nsim0043\n")
        self.filter(terminal, "list")
        terminal.expect("Enter accept")
        terminal.enter("@absent.txt")
        terminal.expect("absent.txt:")
        terminal.keys("C-u")
        terminal.enter("@mine.txt")
        self.expect_rows(terminal, "rank", "--only", "@mine.txt")

    def test_m_finds_the_genes_like_the_selected_one(self):
        terminal = self.open_ranking()
        gene = self.rows("rank", COURSE)[1]["gene"]
        terminal.keys("Down", "m")
        rows = self.expect_rows(terminal, "patterns", "--like", gene)
        terminal.expect(f"{gene} and the 99 most like it", f"{float(rows[1]['similarity']):.3f}")
        terminal.keys("m")
        terminal.expect("104 genes (q ≤ 0.05)")

    def test_exports_equal_the_batch_commands(self):
        terminal = self.open("--top", 30)
        terminal.keys("s")
        terminal.choose("peak")
        words = [COURSE, "--top", 30, "--arrange", "peak"]
        self.expect_rows(terminal, "patterns", *words[1:])
        for table, name in [("patterns", "a.tsv"), ("list", "a.txt"), ("gmt", "a.gmt")]:
            self.assertEqual(terminal.export(f"table {table}", name).decode(),
                             self.run_program("patterns", *words, "--table", table).stdout)
        for kind in ("heatmap", "shapes"):
            self.assertEqual(terminal.export(f"plot  {kind}", f"{kind}.svg").decode(),
                             self.run_program("plot", kind, *words, "--format", "svg").stdout)

    def test_marked_genes_become_pages_and_a_heat_map(self):
        terminal = self.open()
        marked = ",".join(row["gene"] for row in self.expect_rows(terminal, "patterns")[:14])
        terminal.keys(*["Space"] * 14)
        terminal.expect("14 marked")
        for kind, name in [("gene", "pages.pdf"), ("heatmap", "heat.png")]:
            self.run_program("plot", kind, COURSE, "--gene", marked, "-o", f"batch-{name}")
            self.assertEqual(terminal.export(f"plot  {kind}", name),
                             (self.folder / f"batch-{name}").read_bytes())
        terminal.keys("g")
        terminal.choose("heatmap")
        terminal.expect("14 chosen genes")

    def test_survives_an_empty_list_odd_names_and_any_size(self):
        path = self.with_names(self.simulate("tai-speed", "--genes", 12), HOSTILE_NAMES)
        terminal = self.explore(path, "--view", "patterns", "--shapes", 24, size=(150, 40))
        terminal.expect("12 genes", "遺伝子β", "red\\x1b[31m")
        for size in [(1, 1), (30, 9), (7, 30), (60, 12), (200, 60), (80, 24)]:
            terminal.resize(*size)
            terminal.keys("v", ">", "v", "x", "v", "v")
        terminal.expect("q quit")
        self.filter(terminal, "name")
        terminal.expect("Enter accept")
        terminal.enter("nothing")
        for _ in range(4):
            terminal.expect("No gene passes the", "0 genes")
            terminal.keys("v", ">", "x", "m")
        terminal.quit()


class PlantedGroups(TerminalTest):
    def open(self, *words, **options):
        """Each of three shapes has a set, and the first also one of half of its genes."""
        table = planted_table(3)
        sets = {f"kind{shape}": [row[0] for row in table if row[0].startswith(f"s{shape}_")]
                for shape in range(3)}
        sets["half"] = sets["kind0"][::2]
        self.write("sets.gmt", [[name, name, *genes] for name, genes in sets.items()])
        self.words = [self.write("planted.tsv", table), "--transform", "none", *words]
        terminal = self.explore(*self.words, "--view", "patterns", **options)
        terminal.expect("fall into 3 clear groups")
        return terminal

    def test_scores_are_those_of_the_batch_command(self):
        terminal = self.open()
        terminal.keys("E")
        terminal.expect("No gene sets are loaded")
        terminal.keys("v", "v")
        rows = self.rows("patterns", *self.words, "--table", "scores")
        terminal.expect(*(re.compile(rf" {row['groups']} +{float(row['fit']):.2f} +"
                                     rf"{float(row['silhouette']):.2f} ") for row in rows[1:12]),
                        re.compile(r"> +3 .* auto"))
        terminal.keys("Right")
        terminal.expect("sorted into 4 groups", re.compile(r"> +4 "), re.compile(r" 3 .* auto"))

    def test_sets_caption_the_groups_and_show_and_mark_their_genes(self):
        terminal = self.open("--sets", "sets.gmt")
        tests = [test for test in self.json("enrich", *self.words)["sets"]
                 if test["list"].startswith("group") and test["q_value"] <= 0.05]
        terminal.keys("v")
        terminal.expect(*(re.compile(rf"G{test['list'][1:]}: .*\n.*{test['set']}")
                          for test in tests if not test["under"]), "kind0 +1")
        half = next(test for test in tests if test["set"] == "half")
        terminal.keys("v")
        listed_count = len(self.rows("patterns", *self.words))
        terminal.expect(f"enriched in the list of {listed_count} genes")
        terminal.keys("E")
        terminal.choose(half["list"])
        terminal.expect("→kind0 +1", "X unfolds")
        terminal.keys("X")
        terminal.settle("X folds")
        terminal.keys("E")
        terminal.choose(half["list"])
        terminal.expect(f"Gene sets of {half['list']}")
        terminal.keys("Down", "Enter", "x")
        screen = terminal.expect("→  half", f"{half['overlap']}/{half['size']}",
                                 f"mean of {half['overlap']} genes", f"{half['overlap']} marked")
        self.assertEqual(re.findall(r"s\d_\d+", screen)[:15], half["genes"][:15])
        terminal.keys("<")
        terminal.expect("→kind0")
        terminal.keys(">", "X")
        terminal.expect("→kind0 +1")
        terminal.keys("Left", "Left", *">" * 12)  # the chosen group is no more
        for size in [(1, 1), (30, 9), (200, 50)]:
            terminal.resize(*size)
            terminal.keys(*"vvvvv")
        terminal.expect("shapes 1", "takes genes as independent")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
