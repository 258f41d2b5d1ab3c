"""Small simulated tables with given sample names, and what the program makes of them."""

import random
import re
import shlex

from support.program import ProgramTest

FLAG = re.compile(r"--(?:names|sheet-columns|time-order) (?:'[^']*'|[^\s;]*[^\s;.])")
DESIGN_WARNINGS = ("the design was taken as", "the times", "spelled almost alike", "single sample")


def flags_in(message):
    """Each flag with a value that a message offers, as words for a command line."""
    return [shlex.split(flag) for flag in FLAG.findall(message)
            if flag.split()[1] not in ("or", "for")]


class DesignTest(ProgramTest):
    def table(self, names, genes=40, counts=False, name="t.tsv"):
        draw = random.Random(1)
        rows = [["gene", *names]]
        for gene in range(genes):
            level = draw.uniform(5, 11)
            logs = [draw.gauss(level, 0.3) for _ in names]
            rows.append([f"g{gene}", *(round(2 ** x) if counts else f"{x:.3f}" for x in logs)])
        return self.write(name, rows)

    def info(self, *words):
        """With `doubts`, the warnings about the design."""
        info = self.json("info", *words)
        info["doubts"] = [text for text in info["warnings"]
                          if any(start in text for start in DESIGN_WARNINGS)]
        return info

    def assert_design(self, words, conditions, labels, replicates=None, **keys):
        """Is read so with no doubt. `labels` are the times', and `replicates` is how many."""
        info = self.info(*words)
        self.assertEqual((info["design_unclear"], info["doubts"]), (None, []))
        self.assertEqual((info["conditions"], info["time_labels"]),
                         (conditions or ["all"], labels.split()))
        if replicates is not None:
            named = {row["replicate"] for row in info["sample_table"]} - {None}
            self.assertEqual(len(named), replicates)
        self.assertEqual({key: info[key] for key in keys}, keys)
        return info

    def assert_sheet_reads_back(self, path, *words):
        first = self.info(path, *words)
        self.run_program("info", path, *words, "--table", "sheet", "-o", "back.tsv")
        second = self.info(path, "--samples", "back.tsv")
        for key in ("conditions", "times", "time_labels", "time_unit", "time_spacing_known",
                    "samples_included", "design_unclear"):
            self.assertEqual(first[key], second[key], key)
        facts = ("condition", "time", "replicate", "exclude", "lane_of")
        self.assertEqual(*([[row.get(fact) for fact in facts] for row in info["sample_table"]]
                           for info in (first, second)))
        self.assertEqual(second["doubts"], [])
        (self.folder / "back.tsv").unlink()

    def assert_remedies_work(self, *words):
        """If the call is refused, each statistic and curve that its message offers gives a result.
        Returns how many were followed."""
        result = self.run_program(*words, status=None)
        if result.returncode == 0:
            return 0
        message = result.stderr.splitlines()[-1]
        offers = []
        for first, second, curve in re.findall(
                r"--statistic ([a-z-]+)(?: or ([a-z][a-z-]*))?( --curve [a-z]+)?", message):
            offers += [["--statistic", name, *curve.split()] for name in (first, second) if name]
        offers += [flag.split() for flag in re.findall(r"--(?:times|conditions) \S+,[^\s;]+",
                                                       message)]
        self.assertTrue(offers, message)
        for offer in offers:
            with self.subTest(words=words, offer=offer, message=message):
                kept = list(words)
                for flag in offer[::2] + ["--curve"]:
                    if flag in kept:
                        del kept[kept.index(flag):kept.index(flag) + 2]
                self.assertTrue(self.rows("rank", *kept[1:], *offer))
        return len(offers)
