"""Thousands of seeded random keys, clicks and resizes through every view."""

import os
import random
import signal
import unittest

from support.program import SAMPLES, ProgramTest
from support.pseudo_terminal import PseudoTerminal
from support.rest import ESCAPE

EVENTS = int(os.environ.get("MONKEY_EVENTS", 1500))
SEED = int(os.environ.get("MONKEY_SEED", 1))
LAST_READS = 50

SPECIAL = ["\x1bOA", "\x1bOB", "\x1bOC", "\x1bOD", "\x1b[5~", "\x1b[6~", "\x1bOH", "\x1bOF",
           "\x1b[Z", "\x1b[3~", "\t", "\t", "\r", "\r", "\x7f", "\x12", "\x0c", "\x15", " ", "="]
# No q, which would end the run; and no / ~ or ., so that every file stays in the test's folder.
LETTERS = [chr(code) for code in range(33, 127) if chr(code) not in "q/~."] + ["é", "遺"]
VALUES = ["0", "1", "-1", "2", "7", "0.5", "1e-9", "inf", "auto", "", "0,1", "0.2,0.2", "sim", "x"]
SIZES = [(1, 1), (2, 2), (5, 3), (20, 8), (40, 12), (80, 1), (1, 24), (80, 24), (80, 24), (200, 60)]
WORK_KEPT = "genetempo: your work is kept; open the same data to get it back\n"


def click(rng, size):
    button = rng.choice([0, 0, 0, 64, 65])
    place = f"{rng.randint(1, size[0])};{rng.randint(1, size[1])}"
    return f"\x1b[<{button};{place}M" + (f"\x1b[<0;{place}m" if button == 0 else "")


def event(rng, size):
    return rng.choices([
        rng.choice(SPECIAL), rng.choice(LETTERS), rng.choice("dD"), click(rng, size), ESCAPE,
        ESCAPE + rng.choice("12345678"), "=" + rng.choice(VALUES) + "\r",
        f"\x1b[200~{rng.choice(VALUES)}\nsim01\x1b[201~", ESCAPE + "A", ESCAPE + "/s\r",
        f"{ESCAPE}5A{ESCAPE}1A{rng.choice('1234678')}",  # back to settings that give results
    ], weights=[30, 30, 3, 10, 12, 5, 5, 1, 2, 1, 2])[0]


class Monkey(ProgramTest):
    def send_events(self, terminal, rng, count):
        """Returns how many were left when a click on "quit" ended the program."""
        size = (80, 24)
        for left in reversed(range(count)):
            if rng.random() < 0.04:
                size = rng.choice(SIZES)
                terminal.resize(*size)
            else:
                terminal.send(event(rng, size))
            wait = 0.004
            while terminal.read(wait):
                wait = 0
            if terminal.process.poll() is not None:
                return left
        return 0

    def play(self, table, seed, env=None, words=()):
        rng = random.Random(SEED * 100 + seed)
        left = EVENTS
        while left > 0:
            with PseudoTerminal([table, *words], self.folder, env=env) as terminal:
                terminal.read_until(b"Patterns")  # the tabs: keys before them are dropped
                left = self.send_events(terminal, rng, left)
                # The laboratory may have been left drawing, and then never falls silent.
                for _ in range(LAST_READS):
                    if not terminal.read(0.5):
                        break
                # Only a loop that is still turning can end cleanly on a signal.
                terminal.process.send_signal(signal.SIGTERM)
                self.assertIn(terminal.finish(),
                              [(-signal.SIGTERM, ""), (-signal.SIGTERM, WORK_KEPT), (0, "")])

    def test_one_condition(self):
        self.play(self.simulate("tai-speed", "--genes", 300, "--changed", 0.1), 1)

    def test_three_conditions_with_missing_cells_in_ascii(self):
        table = self.simulate("tai-speed", "--genes", 250, "--conditions", 3, "--changed", 0.1)
        rng = random.Random(2)
        head, *rows = self.cells(table)
        self.write(table.name, [head] + [
            row[:1] + [x if rng.random() > 0.003 else "NA" for x in row[1:]] for row in rows])
        self.play(table, 2, env={"LC_ALL": "C"})

    def test_two_groups(self):
        self.play(SAMPLES / "two-groups.tsv", 3)

    def test_many_conditions_without_replicates(self):
        self.play(SAMPLES / "conditions.tsv", 4)

    def test_the_truth_of_genes(self):
        table = self.simulate("trial", "--genes", 200, "--times", 5)
        self.play(table, 5, words=["--truth", "sim.truth.tsv"])

    def test_gene_sets(self):
        self.play(SAMPLES / "rna-seq.tsv", 8, words=["--view", "pathways"])

    def test_the_laboratory(self):
        self.play("--lab=tai-speed", 6)

    def test_the_laboratory_of_conditions(self):
        self.play("--lab=deng-1", 7)


if __name__ == "__main__":
    unittest.main()
