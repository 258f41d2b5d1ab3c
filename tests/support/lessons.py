"""The installed lessons, read and worked out without the program's own reader or formulas: every
number is recounted from the batch commands' output and the truth."""

import functools
import json
import math
import re
import subprocess

from support.program import PATIENCE_SECONDS, PROGRAM, ROOT, SAMPLES, environment, read_table

FOLDER = ROOT / "lessons"
NAMES = ("moderation", "subjects", "correlated-genes", "knots", "noisy-genes", "shared-noise")
COMMANDS = {"bayes": "rank", "wald": "rank", "false-discoveries": "false-discoveries",
            "variance": "variance"}
LISTING = ("outcome", "beside", "as-auto")  # these choose rows and columns, and change no count

# The σ(t) of each class of `simulate deng-replicates`, over u from 0 to 1.
TRUE_SD = {"A": lambda u: 0.15 * math.exp(1.2 * u),
           "B": lambda u: 0.2 + 1.1 * math.exp(-(u / 0.4) ** 2),
           "C": lambda u: 0.25 * math.exp(1.8 * math.sin(math.pi * u) ** 2)}


def flowing(text):
    return " ".join(text.split())


def written(value):
    return f"{value:.0f}" if abs(value) >= 10 else f"{value:.2g}"


@functools.lru_cache(maxsize=None)
def batch(*words):
    return json.loads(subprocess.run([PROGRAM, *map(str, words), "--format", "json"], check=True,
                                     capture_output=True, env=environment(),
                                     timeout=PATIENCE_SECONDS).stdout)


def count_ranking(result, changed):
    genes = result["genes"]
    order = [gene["gene"] for gene in genes]
    numbers = {"order": order, "top_false": len(set(order[:len(changed)]) - changed),
               "first_false": next(i for i, gene in enumerate(order, 1) if gene not in changed),
               "best_score": genes[0]["score"],
               "above_zero": sum(gene["score"] > 0 for gene in genes)}
    lists = {"called": {gene["gene"] for gene in genes if gene["q_value"] <= 0.05}}
    for name in {"sam", "mmm"} & result.keys():
        lists[name] = {gene["gene"] for gene in genes if gene[name + "_called"]}
        numbers[name + "_expected"] = result[name]["false"]
    for name, listed in lists.items():
        numbers.update({name + "_true": len(listed & changed),
                        name + "_false": len(listed - changed)})
    return {**numbers, "missed": len(changed - lists["called"])}


def count_tail(result, changed):
    tail = {gene["gene"] for gene in result["genes"][:result["tail_count"]]}
    adjusted = next(row for row in result["estimators"] if row["estimator"] == "adjusted")
    central = math.erf(result["parameters"]["center"] / math.sqrt(2))
    estimates = result["estimates"]
    return {"tail_true": len(tail & changed), "tail_false": len(tail - changed),
            "f_adjusted": estimates["adjusted"], "f_independent": estimates["mean"],
            "f_second": estimates["second_order"], "f_third": estimates["third_order"],
            "f_low": adjusted["low_75"], "f_high": adjusted["high_75"],
            "c_count": result["center_count"],
            "c_expected": round(result["tested"] * result["null_share"]) * central}


def count_pairs(result, classes):
    errors = [abs(sd / TRUE_SD[classes[condition["name"]]](time / condition["time"][-1]) - 1)
              for condition in result["conditions"]
              for time, sd in zip(condition["time"], condition["sd_normal"])]
    pairs = [(classes[test["a"]] != classes[test["b"]], test["p_holm"] <= 0.05)
             for test in result["tests"]]
    return {"pairs_true": pairs.count((True, True)), "pairs_false": pairs.count((False, True)),
            "pairs_missed": pairs.count((True, False)), "knot_count": len(result["knots"]),
            "sigma_error": round(100 * sum(errors) / len(errors))}


def recount(data, view, settings):
    """The quantities and the knobs, by their names in formulas."""
    truth = read_table(data.with_suffix(".truth.tsv").read_text())
    changed = {row["gene"] for row in truth if row.get("changed") == "1"}

    def run(without=()):
        return batch(COMMANDS[view], data, *(f"--{flag}={value}" for flag, value in sorted(
            settings.items()) if flag not in LISTING + without))

    result = run()
    numbers = {**result["parameters"], "genes": len(truth), "changed": len(changed)}
    if view == "variance":
        return {**numbers, **count_pairs(result, {row["condition"]: row["class"] for row in truth})}
    if view == "false-discoveries":
        return {**numbers, **count_tail(result, changed)}
    numbers.update(count_ranking(result, changed))
    if settings.get("eta", "auto") != "auto":
        usual = [gene["gene"] for gene in run(without=("nu", "eta"))["genes"]]
        numbers["top_kept"] = len(set(usual[:100]) & set(numbers["order"][:100]))
    return numbers


class Step:
    def __init__(self, data, heading, last):
        self.data, self.heading, self.entries = data, heading, []
        self.view = last.view if last else "bayes"
        self.settings = {**last.settings, **last.turn} if last else {}
        self.turn = {}

    def add(self, key, text):
        self.entries.append((key, text))
        if key == "view":
            self.view = text
        elif key in ("set", "turn"):
            (self.settings if key == "set" else self.turn).update([text.split(" = ")])

    def all(self, key):
        return [text for name, text in self.entries if name == key]

    @functools.cached_property
    def before(self):
        return recount(self.data, self.view, self.settings)

    @functools.cached_property
    def after(self):
        return recount(self.data, self.view, {**self.settings, **self.turn})

    def value(self, formula, turned=True):
        """Python's arithmetic and chained comparisons are the formulas' own."""
        now = self.after if turned else self.before
        numbers = re.sub(r"([a-z_]+)(@before)?",
                         lambda name: repr((self.before if name[2] else now)[name[1]]), formula)
        return eval(numbers.replace(" = ", " == "), {"__builtins__": {}})

    def text(self, key):
        """Its entry, with the numbers filled in; "" where it has none."""
        turned = key in ("ask", "then") or (key == "hint" and self.all("ask"))
        return re.sub(r"\{=(.*?)\}", lambda quote: written(self.value(quote[1], turned)),
                      "".join(self.all(key)))

    def right_choice(self):
        entries = self.entries + [("", "")]
        choices = [(text, below[1] if below[0] == "when" else None)
                   for (key, text), below in zip(entries, entries[1:]) if key == "choice"]
        [right] = [text for text, when in choices if when and self.value(when)] or \
            [text for text, when in choices if not when]
        return right

    def answer(self):
        return written(self.value(*self.all("answer")))


class Lesson:
    def __init__(self, name):
        [self.path] = FOLDER.glob(f"[0-9]-{name}.txt")
        text = self.path.read_text(encoding="utf-8")
        self.made_by = re.search("genetempo simulate (.*)", text)[1].split()
        self.steps = []
        for key, words in re.findall(r"^(\w+): (.*(?:\n .*)*)", text, re.M):
            if key == "data":
                self.data = FOLDER / words if words.startswith("data/") else SAMPLES / words
            elif key == "step":
                self.steps.append(Step(self.data, words, self.steps[-1] if self.steps else None))
            elif self.steps:
                self.steps[-1].add(key, flowing(words))
