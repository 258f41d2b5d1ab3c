"""The Pathways view, driven in a terminal and held to the batch command."""

import json
import random
import re
import shlex
import unittest

from support.program import HOSTILE_NAMES, SAMPLES, read_table
from support.stand_in import GNUPLOT
from support.terminal import TerminalTest, wait_until

PLAIN = {"NO_COLOR": "1", "LC_ALL": "C"}
# The first gene of each planted set of twenty, its effect, and the share of the course before it.
PLANTED = {"late_up": (0, 4, 0.7), "early_down": (20, -1.2, 0.1), "middle_up": (40, 2, 0.4)}


def listed(screen):
    return re.findall(r"^[│|]?[> ](?: [└+] )?([a-z]+_\w+).* \d+ +[\d.e-]+ ", screen, re.M)


def chosen(screen):
    return re.search(r"^│?>(?: └ )?(\w+)", screen, re.M)[1]


class PathwaysView(TerminalTest):
    def plant(self, times=6, conditions=("a",), size=1):
        """Simulated: the sets of PLANTED move in the last condition, and forty others do not."""
        rng = random.Random(1)
        samples = [(c, t, r) for c in conditions for t in range(times) for r in (1, 2, 3)]

        def mean(gene, condition, time):
            return sum(size * effect for first, effect, start in PLANTED.values()
                       if first <= gene < first + 20 and condition == conditions[-1]
                       and time > start * (times - 1))
        lines = ["\t".join(["gene", *(f"{c}_{t}h_r{r}" for c, t, r in samples)])]
        lines += ["\t".join([f"g{gene}", *(f"{rng.gauss(8 + mean(gene, c, t), 0.5):.2f}"
                                           for c, t, _ in samples)]) for gene in range(460)]
        self.data = self.write("data.tsv", "\n".join(lines) + "\n")
        sets = {name: range(first, first + 20) for name, (first, _, _) in PLANTED.items()}
        sets |= {"late_part": range(12), "late_rest": range(8, 18)}
        sets |= {f"still_{i}": range(60 + 10 * i, 70 + 10 * i) for i in range(40)}
        self.write("data.sets.gmt", "".join(
            "\t".join([name, "", *(f"g{gene}" for gene in genes)]) + "\n"
            for name, genes in sets.items()))

    def open(self, *words, **options):
        terminal = self.explore(self.data, "--view", "pathways", *words, **options)
        terminal.expect(re.compile(r"Set \d+ of"))
        terminal.keys("Escape")
        return terminal

    def batch(self, *words):
        return self.rows("pathways", self.data, *words)

    def expect_findings(self, terminal, *words):
        names = [row["set"] for row in self.batch("--table", "findings", *words)]
        return terminal.until(lambda s: listed(s)[:len(names)] == names, f"the rows {names}")

    def signs(self, name, *words):
        return "".join(" " if float(row["q_value"]) > 0.05 else "^" if float(row["t"]) > 0 else "v"
                       for row in sorted(self.batch(*words), key=lambda row: float(row["time"]))
                       if row["set"] == name)

    def tiles(self, screen, name):
        line = next(line for line in screen.split("\n") if line[1:].startswith(name + " "))
        heading = next(line for line in screen.split("\n") if " Size " in line)
        start = re.search(r"Moves +", heading).end() - 2
        return re.sub(r"[-+.]", " ", line[start:].replace(" ", ""))

    def test_rows_and_tiles_are_the_batch_commands_without_colour_or_unicode(self):
        self.plant()
        terminal = self.open(env=PLAIN)
        screen = self.expect_findings(terminal)
        self.assertTrue(screen.isascii())
        moving = {row["set"] for row in self.batch() if float(row["q_value"]) <= 0.05}
        self.assertIn(f"{len(moving)} of 45 gene sets change over time", screen)
        for row in self.batch("--table", "findings"):
            folded = rf" \+{row['folded']}" if row["folded"] != "0" else ""
            q = re.search(rf"{row['set']}{folded} +{row['size']} +(\S+) {row['moves']}", screen)[1]
            self.assert_close(float(q), float(row["q_value"]), relative=0.5)
            self.assertEqual(self.tiles(screen, row["set"]), self.signs(row["set"]))
        self.assertEqual(self.tiles(screen, "late_up"), "   ^^")
        self.assertGreater(set(listed(screen)) - moving, set())
        self.assertEqual(listed(terminal.bright()), [s for s in listed(screen) if s in moving])
        terminal.quit()

    def test_the_chosen_set_outlasts_order_question_and_saving(self):
        self.plant()
        terminal = self.open()
        terminal.keys("/")
        terminal.enter("middle up")
        terminal.keys("u")
        terminal.expect("Nothing to undo", ">middle_up")
        terminal.keys("s")
        terminal.choose("time")
        screen = self.expect_findings(terminal, "--order", "time")
        self.assertEqual([name for name in listed(screen) if name in PLANTED],
                         ["early_down", "middle_up", "late_up"])
        self.assertEqual(chosen(screen), "middle_up")
        terminal.keys("Q")
        terminal.choose("  rise or fall steadily")
        screen = self.expect_findings(terminal, "--order", "time", "--test", "trend")
        self.assertRegex(screen, r"Moves +trend")
        self.assertEqual(chosen(screen), "middle_up")
        terminal.keys("1", "S")
        terminal.enter("kept.json")
        terminal.expect("Saved kept.json")
        terminal.quit()
        self.assertEqual(json.loads(terminal.record("kept.json"))["settings"]["pathway"],
                         "middle_up")
        self.explore("kept.json", "--view", "pathways").expect(">middle_up")

    def test_folded_sets_unfold_and_are_found(self):
        self.plant()
        terminal = self.open()
        self.assertNotIn("late_part", terminal.expect("late_up +2"))
        terminal.keys("X")
        self.expect_findings(terminal, "--unfold")
        terminal.keys("u", "/")
        terminal.enter("late_r")
        self.assertNotIn("late_part", terminal.expect("> └ late_rest"))
        terminal.keys("X", "X")
        self.assertNotIn("late_rest", terminal.expect(">late_up +2"))
        terminal.set("fold", "1")
        self.assertNotIn("+2", self.expect_findings(terminal, "--shared-genes", "1"))

    def test_keys_and_the_mouse_move_among_the_sets(self):
        self.plant()
        terminal = self.open()
        for key, place in [("j", 2), ("Down", 3), ("k", 2), ("G", 43), ("Home", 1)]:
            terminal.keys(key)
            terminal.expect(f"Set {place} of 43")
        rows = listed(terminal.screen())
        terminal.keys("NPage")
        self.assertEqual(chosen(terminal.screen()), rows[-1])
        lines = terminal.screen().split("\n")
        terminal.click(next(i for i, line in enumerate(lines) if rows[2] in line), 60)
        self.assertEqual(chosen(terminal.screen()), rows[2])
        terminal.keys("/")
        terminal.enter("nothing")
        terminal.expect("No tested set matches 'nothing'")

    def test_drivers_are_marked_together_or_one_by_one(self):
        self.plant()
        genes = self.batch("--table", "genes", "--pathway", "early_down")
        drivers = [row["gene"] for row in genes if row["drives"] == "yes"]
        terminal = self.open("--pathway", "early")
        terminal.expect(f"{len(drivers)} of 20 drive it", "  ".join(drivers[:3]))
        terminal.keys("x", "1", "F")
        terminal.expect(f"{len(drivers)} marked", f"{len(drivers)} listed",
                        re.compile(rf"●.* {drivers[0]} "))
        terminal.keys("u", "8", "x", "Enter", "j", "Space")
        screen = terminal.expect("● 1 marked", re.compile(rf"^ ●{drivers[1]} ", re.M))
        for row in genes[:8]:
            self.assertRegex(screen, rf"{row['gene']} +{float(row['t']):+.1f} yes")
        terminal.keys("Enter")
        terminal.expect(f"{drivers[2]} · 3 of 20")
        terminal.keys("Escape", "v")
        terminal.expect(">early_down", f"●{drivers[1]} ")

    def test_exports_the_command_and_the_why_page_are_of_the_chosen_set(self):
        self.plant()
        terminal = self.open(size=(120, 40))
        terminal.keys("j")
        name = chosen(terminal.screen())
        for table in ("sets", "findings", "genes", "scores"):
            exported = terminal.export(f"table {table}", f"{table}.tsv")
            self.assertEqual(read_table(exported.decode()),
                             self.batch("--table", table, "--pathway", name))
        for kind in ("pathway", "pathways"):
            self.run_program("plot", kind, self.data, "--pathway", name, "-o", "batch.gp")
            self.assertEqual(terminal.export(f"plot  {kind} ", f"{kind}.gp"),
                             (self.folder / "batch.gp").read_bytes())
        terminal.keys("!")
        terminal.expect("Esc close")
        command = re.search(r"genetempo pathways .*", terminal.tmux("capture-pane", "-p", "-J"))[0]
        self.assertEqual(shlex.split(command)[-2:], ["--pathway", name])
        terminal.keys("Escape", "w")
        first = terminal.expect(f"Why this set? {name}", "n next set")
        terminal.keys("n")
        terminal.until(lambda s: "Why this set?" in s and name not in s and s != first, "the next")

    def test_the_gnuplot_window_follows_the_chosen_set(self):
        self.plant()
        self.write("gnuplot", GNUPLOT).chmod(0o755)
        terminal = self.open("--graphics", "window", env={
            "GENETEMPO_GNUPLOT": self.folder / "gnuplot", "DISPLAY": "unused"})
        terminal.keys("g")
        terminal.choose("pathway ")
        for _ in range(2):
            name = chosen(terminal.screen())
            spelled = "".join(f"\\{ord(letter):03o}" for letter in name)
            wait_until(lambda: any(text in (terminal.record("figure") or "")
                                   for text in (name, spelled)), lambda: f"no figure of {name}")
            terminal.keys("j")

    def test_comparisons_stand_side_by_side(self):
        self.plant(conditions=("a", "b", "c"))
        terminal = self.open(env=PLAIN, size=(100, 30))
        screen = self.expect_findings(terminal)
        self.assertRegex(screen, r"a - b +a - c")
        self.assertEqual(self.tiles(screen, "late_up"), " " * 10 + "vv")
        self.plant(conditions=("averylongcontrolname", "b", "c"))
        self.open().expect(re.compile(r"…\w*name − b …\w*name − c"))

    def test_many_times_share_tiles_and_lose_no_finding(self):
        self.plant(times=61)
        terminal = self.open("--curve", "means", env=PLAIN)
        screen = terminal.expect("Best of several")
        signs = self.signs("early_down", "--curve", "means")
        self.assertEqual(self.tiles(screen, "early_down"),
                         "".join(max(signs[i:i + 2]) for i in range(0, 60, 2)))

    def test_says_where_no_set_moves(self):
        self.plant(size=0)
        terminal = self.open()
        screen = terminal.expect("0 of 45 gene sets", "The nearest are shown", "not found to move")
        self.assertGreater(len(listed(screen)), 5)
        self.assertEqual(listed(terminal.bright()), [])
        terminal.keys("X")
        terminal.expect("No set is folded")

    def test_says_what_it_needs(self):
        self.plant()
        terminal = self.explore(self.data, "--sets", "none", "--view", "pathways")
        terminal.expect("No gene sets are loaded", "Press O", "GMT", "GAF", "OBO")
        terminal.keys("j", "Enter", "x", "X", "n", "C", "w")
        terminal.expect("There is no set to explain")
        terminal.keys("O")
        terminal.enter("data.sets.gmt")
        terminal.expect(">late_up")
        alone = self.write("alone.tsv", "gene\ta_0h\ta_1h\n" + "".join(
            f"g{gene}\t{gene % 7}.5\t{gene % 5}.5\n" for gene in range(460)))
        self.explore(alone, "--sets", "data.sets.gmt", "--view", "pathways").expect(
            "Nothing to show", "replicate")

    def test_collections_are_shown_and_chosen(self):
        self.plant()
        lines = (self.folder / "data.sets.gmt").read_text().splitlines(keepends=True)
        self.write("one.gmt", "".join(lines[::2]))
        self.write("two.gmt", "".join(lines[1::2]))
        files = ("--sets", "one.gmt", "--sets", "two.gmt")
        terminal = self.open(*files, "--pathway", "late_up")
        terminal.expect(re.compile(r"early_down +two +20"), "late_up · one")
        terminal.keys("C")
        terminal.choose("one")
        terminal.keys("Enter")
        terminal.expect("The best set is shown", "of 22 gene sets")
        terminal.keys("Escape")
        self.expect_findings(terminal, *files, "--collections", "two")

    def test_long_names_keep_the_ends_that_tell_them_apart(self):
        self.plant(conditions=("a", "b"))
        sets = (self.folder / "data.sets.gmt").read_text().splitlines(keepends=True)
        self.write("data.sets.gmt", "".join("GO_" + "REGULATION_OF_" * 5 + line for line in sets))
        self.open().expect(re.compile(r">GO_REG\w*…\w+_late_up \+2 "),
                           re.compile(r"…\w+_early_down"),
                           re.compile(r"Score \(SD\) +── a +╌╌ b"))

    def test_names_stay_text_at_any_size(self):
        names = [name for name in HOSTILE_NAMES if not re.search(r"[\t\r\n]", name)]
        lines = (SAMPLES / "trial.sets.gmt").read_text().splitlines()
        self.write("odd.gmt", "".join(f"{names[i % len(names)]}{i}\t\t{line.split(chr(9), 2)[2]}\n"
                                      for i, line in enumerate(lines)))
        self.data = SAMPLES / "trial.tsv"
        terminal = self.open("--sets", "odd.gmt")
        for size in [(160, 50), (40, 12), (12, 6), (80, 24)]:
            terminal.resize(*size)
            terminal.keys("NPage", "Enter", "j", "v")
        terminal.expect("[8 Pathways]", "8 of 68 gene sets")
        terminal.quit()


if __name__ == "__main__":
    unittest.main()
