"""Each release's flags, columns, JSON keys and values, as its own program gave them.

A later release may add flags, keys, layers of a plot, and columns after the old ones. record.py,
beside each release's answers, says what was asked.
"""

import math
import re
import unittest

from support.program import PROGRAM
from support.recording import INPUTS, recorded
from support.results import result_of

TOLERANCE = 1e-9
# Where fewer digits are written, a change within TOLERANCE can turn the last of them.
LAST_DIGIT = {"gp": 1e-7, "html": 1e-3}
# Sentences for a person, and the stamp of the release that saved an analysis.
FREE_KEYS = {"summary", "design_origin", "design_unclear", "program", "version"}
# The published statistic's values, which stay whatever --statistic auto ranks by.
PUBLISHED = ("t2", "mb", "nu", "eta")
# Warnings whose finding stays, and whose advice has since been rewritten.
REWORDED = ("samples that were read as replicates fall into two clear groups",)
GROUPED_PLOTS = (["heatmap"], ["shapes"])


def is_table(answer):
    return isinstance(answer, dict) and list(answer) == ["columns", "rows"]


def is_list_of_estimators(rows):
    """Its rows are the keys of `estimates`, so like keys they may be added to."""
    return bool(rows) and isinstance(rows[0], dict) and "estimator" in rows[0]


def rows_of(answer):
    return [dict(zip(answer["columns"], row)) for row in answer["rows"]]


def is_number(value):
    return isinstance(value, (int, float)) and not isinstance(value, bool)


class Rule:
    """Each method yields the ways in which `new` breaks with `old`."""

    def __init__(self, tolerance=TOLERANCE):
        self.tolerance = tolerance

    def faults(self, old, new, place=""):
        if is_table(old):
            if new["columns"][:len(old["columns"])] != old["columns"]:
                yield f"{place}: the columns {new['columns']} do not begin with {old['columns']}"
            else:
                yield from self.of_lists(rows_of(old), rows_of(new), place)
        elif isinstance(old, dict) and isinstance(new, dict):
            for key, value in old.items():
                if key not in new:
                    yield f"{place}.{key} is gone"
                elif key not in FREE_KEYS or isinstance(value, dict):
                    yield from self.faults(value, new[key], f"{place}.{key}")
        elif isinstance(old, list) and isinstance(new, list):
            yield from self.of_lists(old, new, place)
        else:
            yield from self.of_values(old, new, place)

    def of_lists(self, old, new, place):
        if len(new) < len(old) or (len(new) > len(old) and not is_list_of_estimators(old)):
            yield f"{place} has {len(new)} entries, and had {len(old)}"
        for index, (was, now) in enumerate(zip(old, new)):
            yield from self.faults(was, now, f"{place}[{index}]")

    def of_values(self, old, new, place):
        if isinstance(old, str) and old.startswith(REWORDED):
            old, new = (re.split("[;:]", str(warning))[0] for warning in (old, new))
        if not (math.isclose(old, new, rel_tol=self.tolerance) if is_number(old) and is_number(new)
                else type(old) is type(new) and old == new):
            yield f"{place} is {new!r}, and was {old!r}"


class AutoRule(Rule):
    """The order and the scores are free, so a row is known only by its gene."""

    def of_lists(self, old, new, place):
        if not old or not isinstance(old[0], dict):
            return
        if not new:
            yield f"{place} is empty"
        elif any(key in old[0] for key in PUBLISHED[:2]):
            by_gene = [{row.get("gene"): row for row in rows} for rows in (old, new)]
            yield from self.faults(*by_gene, place)
        else:
            for index, row in enumerate(new):
                yield from self.faults(dict.fromkeys(old[0], ...), row, f"{place}[{index}]")

    def of_values(self, old, new, place):
        is_held = place.rpartition(".")[2] in PUBLISHED or isinstance(old, (dict, list))
        if is_held and old not in (..., None):  # null is what another statistic left unused
            yield from super().of_values(old, new, place)


class PlotRule(Rule):
    """Each layer is still drawn with its values, and in its order."""

    def faults(self, old, new, place=""):
        exact, later = Rule(self.tolerance), iter(new)
        for index, layer in enumerate(old):
            if not any(not any(exact.faults(layer, other)) for other in later):
                yield f"layer {index} is gone, or has other values"


class ReportRule(Rule):
    """A section may gain tables, and the table of settings may gain rows, in any place."""

    def of_lists(self, old, new, place):
        if old and is_table(old[0]):
            yield from self.of_tables(old, new, place)
        elif old and "setting" in old[0]:
            values = [{row["setting"]: row["value"] for row in rows} for rows in (old, new)]
            yield from self.faults(*values, place)
        else:
            yield from super().of_lists(old, new, place)

    def of_tables(self, old, new, place):
        for index, was in enumerate(old):
            yield from min((list(self.faults(was, now, f"{place}[{index}]")) for now in new
                            if now["columns"][:len(was["columns"])] == was["columns"]),
                           key=len, default=[f"{place} has no table of {was['columns']}"])


def with_former_groups(words):
    """`auto` was a group for every five genes, of the 24 here, and now comes from the data."""
    genes = int(words[words.index("--top") + 1]) if "--top" in words else 24
    return words if "--shapes" in words else [*words, "--take", "best", "--shapes", str(genes // 5)]


def with_troughs_last(answer):
    """`--arrange peak` mixed them with the peaks. Each kind keeps its order."""
    down = ("falling", "transient down")
    if is_table(answer):
        answer["rows"].sort(key=lambda row: row[answer["columns"].index("trend")] in down)
    else:
        answer["genes"].sort(key=lambda gene: gene["trend"] in down)


def with_defaults_of_first_release(record):
    """Asks by name for what release 0.1.0 did unasked."""
    old, words = record["answer"], record["words"]
    if record["holds"] != "values":
        return record
    if words[0] == "report":
        # Its data have replicates, whose classes the default now takes from the replicate test.
        words = [*words, "--compare", "flip"]
        for row in old["out.html"]["settings"][0]["rows"]:
            if row[0] == "--shapes":  # the same number is given below, so it is no longer "auto"
                row[1] = float(row[1].split()[0])
    if words[0] == "patterns" and "peak" in words:
        with_troughs_last(old)
    if words[0] in ("patterns", "report") or words[1:2] in GROUPED_PLOTS:
        words = with_former_groups(words)
    if words[0] == "save":
        old["out.json"]["settings"]["prior-p"] = None  # from format 2, its default is "auto"
        old["out.json"]["settings"]["compare"] = "auto"  # likewise
    return {**record, "words": words}


def fitted_subjects(words):
    """Whether the call fits the linear model to replicates, whose labels were always subjects."""
    has_labels = not {"single.tsv", "groups.tsv", "unreplicated.tsv"} & set(words)
    return has_labels and ("linear" in words or words[0] == "changes" or words[1] == "updown")


def with_random_subjects(record):
    """Where the answer lists the setting, it is now a given one."""
    old, words = record["answer"], record["words"]
    if words[0] == "report":
        for row in old["out.html"]["settings"][0]["rows"]:
            if row[:2] == ["--subjects", "random (auto)"]:
                row[1] = "random"
    elif isinstance(old, dict) and old.get("parameters", {}).get("subjects") == "auto":
        old["parameters"]["subjects"] = "random"
    return [*words, "--subjects", "random"]


def with_defaults_of_second_release(record):
    """Asks by name for what release 0.2.0 did unasked. A saved analysis needs no asking."""
    words = record["words"]
    if (record["holds"] not in ("values", "auto")
            or any(word.startswith("save") for word in words)):
        return record
    if fitted_subjects(words) and "--subjects" not in words:
        words = with_random_subjects(record)
    if "reads.tsv" in words:
        words = [*words, "--min-count", "0", "--count-offset", "0"]
    if "reads.gmt" in words and (words[0] in ("enrich", "report") or words[1] == "sets"):
        words = [*words, "--background", "all", "--shared-genes", "1"]
    return {**record, "words": words}


def faults_of(record):
    old, form, holds = record["answer"], record["form"], record["holds"]
    # The default leaves out the methods that say nothing about the question.
    sections = ["--sections", "all"] if record["words"][0] == "report" else []
    new = result_of(PROGRAM, record["words"] + sections, form, INPUTS)
    if holds == "accepts":
        return []  # a refusal has raised
    if holds == "offers":
        return [f"{name} is gone" for name in old if name not in new]
    rule = AutoRule if holds == "auto" else {"html": ReportRule, "gp": PlotRule}.get(form, Rule)
    return list(rule(LAST_DIGIT.get(form, TOLERANCE)).faults(old, new))


class Releases(unittest.TestCase):
    def assert_still_given(self, records):
        self.assertTrue(records)
        for record in records:
            with self.subTest(" ".join(record["words"])[:200]):
                faults = faults_of(record)
                if faults:
                    self.fail(f"{len(faults)} changes, such as:\n" + "\n".join(faults[:5]))

    def test_every_answer_of_0_1_0_is_still_given(self):
        self.assert_still_given(list(map(with_defaults_of_first_release, recorded("0.1.0"))))

    def test_every_answer_of_0_2_0_is_still_given(self):
        self.assert_still_given(list(map(with_defaults_of_second_release, recorded("0.2.0"))))


def table(columns, *rows):
    return {"columns": list(columns), "rows": list(rows)}


class Rules(unittest.TestCase):
    def assert_allows(self, rule, old, allowed, refused):
        for new in allowed:
            self.assertEqual(list(rule.faults(old, new)), [])
        for new in refused:
            self.assertTrue(list(rule.faults(old, new)), new)

    def test_columns_are_only_added_after_the_old_ones(self):
        self.assert_allows(Rule(), table("ab", [1, 2]), [table("abc", [1, 2, 3])],
                           [table("acb", [1, 3, 2]), table("ba", [2, 1]), table("a", [1]),
                            table("ab"), table("ab", [1, 2], [1, 2]), table("ab", [1, "NA"])])

    def test_keys_are_only_added_and_even_tiny_values_stay(self):
        self.assert_allows(Rule(), {"p": 1e-30}, [{"q": 1, "p": 1.0000000005e-30}],
                           [{}, {"p": 1.000000002e-30}, {"p": None}, {"p": "1e-30"}])

    def test_auto_may_reorder_but_keeps_the_published_values(self):
        a, b = {"gene": "a", "score": 2, "mb": 2}, {"gene": "b", "score": 1, "mb": 1}
        self.assert_allows(AutoRule(), {"nu": 4, "genes": [a, b]},
                           [{"nu": 4, "genes": [{**b, "score": 9}, a]}],
                           [{"nu": 5, "genes": [a, b]}, {"nu": 4, "genes": [a]},
                            {"nu": 4, "genes": [a, {**b, "mb": 9}]},
                            {"nu": 4, "genes": [a, {"gene": "b", "mb": 1}]}])
        self.assert_allows(AutoRule(), {"nu": None}, [{"nu": 4}], [{}])

    def test_a_plot_may_gain_layers(self):
        a, b, c = [[0, 1]], [[0, 2], [1, 3]], [[5, 5]]
        self.assert_allows(PlotRule(), [a, b], [[c, a, c, b, c]],
                           [[a], [b, a], [a, c], [a, b + c], [a, [[0, 2], [1, 3.1]]]])

    def test_a_report_may_gain_tables_and_settings(self):
        columns, nu = ["setting", "value", "meaning"], ["--nu", 4, "Pull."]
        self.assert_allows(ReportRule(), [table(columns, nu)],
                           [[table("a"), table(columns, ["--new", 1, ""], ["--nu", 4, "Draw."])]],
                           [[], [table(columns)], [table(columns, ["--nu", 5, "Pull."])]])


if __name__ == "__main__":
    unittest.main()
