"""A saved analysis records what each `auto` chose. Editing the record stands in for a later release
that chooses otherwise; files of release 0.2.0 need no editing."""

import gzip
import itertools
import json
import re
import shutil
import unittest

from support.program import ROOT, ProgramTest, read_table

SECOND_RELEASE = ROOT / "tests" / "fixtures" / "saved-2" / "choices"
KEEPS = "keeps its results"


class ChoicesTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.simulate("rna-seq", "--genes", 200)

    def save(self, *words, **chosen):
        self.run_program("save", "sim.tsv", "-o", "a.json", *words)
        saved = json.loads((self.folder / "a.json").read_text())
        saved["chosen"].update({key.replace("_", "-"): value for key, value in chosen.items()})
        self.write("a.json", json.dumps(saved))
        return saved

    def out(self, *words):
        return self.run_program(*words).stdout

    def assert_opens_as(self, typed, flags, command="rank"):
        """Returns the messages."""
        opened = self.run_program(command, "a.json", *typed)
        self.assertEqual(opened.stdout, self.out(command, "sim.tsv", *flags))
        return opened.stderr


class Recording(ChoicesTest):
    def test_it_holds_the_choices_that_the_results_report(self):
        for flags in ([], ["--curve", "spline"], ["--statistic", "linear", "--test", "response"]):
            with self.subTest(flags):
                saved = self.save(*flags)
                used = {key: value for command in ("changes", "rank") for key, value
                        in self.json(command, "sim.tsv", *flags)["parameters"].items()
                        if value != "auto"}
                self.assertLessEqual({"transform", "min-samples", "count-offset", "weights",
                                      "subjects", "pairing"}, set(saved["chosen"]))
                self.assertEqual("curve-knots" in saved["chosen"], "spline" in flags)
                self.assertEqual("statistic" in saved["chosen"], "--statistic" not in flags)
                for name, value in saved["chosen"].items():
                    self.assertIn(saved["settings"][name], ("auto", None))
                    self.assertEqual(value, used[name.replace("-", "_")], name)

    def test_naming_them_gives_the_same_list(self):
        flags = [f"--{name}={value}" for name, value in self.save()["chosen"].items()]
        named, automatic = ([(row["gene"], row["score"], row["q_value"])
                             for row in self.rows("rank", "sim.tsv", *words)]
                            for words in (flags, []))
        self.assertEqual(named, automatic)

    def test_estimates_are_left_out(self):
        for statistic in ("mb", "mb-scaled", "wald"):
            chosen = self.save("--statistic", statistic)["chosen"]
            self.assertFalse({"nu", "eta", "prior-p", "lambda", "top"} & set(chosen))

    def test_a_record_that_agrees_leaves_everything_automatic(self):
        self.save()
        self.assertEqual(self.assert_opens_as([], []), self.run_program("rank", "sim.tsv").stderr)


class Keeping(ChoicesTest):
    def test_each_kind_of_choice_is_kept_and_the_flag_for_todays_is_named(self):
        asked = ["--statistic", "linear", "--test", "response"]
        for name, value, default in (("transform", "log2p1", "auto"), ("min-samples", 9, "auto"),
                                     ("count-offset", 2, "auto"), ("min-count", 400, 10),
                                     ("weights", "none", "auto"), ("subjects", "fixed", "auto"),
                                     ("curve", "spline", "auto"), ("pairing", "across", "auto")):
            with self.subTest(name):
                saved = self.save(*asked)
                self.write("a.json", json.dumps({**saved, "chosen": {name: value}}))
                flags = [*asked, f"--{name}", value]
                for command in ("rank", "changes"):
                    self.assertIn(f"{KEEPS}, with --{name} {value}; --{name} {default} gives",
                                  self.assert_opens_as([], flags, command))
                self.assertNotIn(KEEPS, self.assert_opens_as([f"--{name}", default], asked))
                self.assertEqual(self.json("rank", "a.json")["parameters"][name.replace("-", "_")],
                                 value)

    def test_knots_are_kept_under_a_kept_curve(self):
        self.save("--statistic", "linear", curve="spline", curve_knots="0.25")
        self.assert_opens_as([], ["--statistic", "linear", "--curve-knots", 0.25])

    def test_a_kept_statistic_has_the_columns_of_auto(self):
        saved = self.save()
        self.write("a.json", json.dumps({**saved, "chosen": {"statistic": "f"}}))
        self.assert_opens_as([], ["--statistic", "f", "--as-auto"])
        self.assertLessEqual({"t2", "mb", "f"}, set(self.rows("rank", "a.json")[0]))
        self.assert_opens_as(["--statistic", "f"], ["--statistic", "f"])

    def test_saving_again_keeps_it_a_choice(self):
        self.save(statistic="f", min_samples=9)
        self.run_program("save", "a.json", "--top", 7, "-o", "b.json")
        again = json.loads((self.folder / "b.json").read_text())
        self.assertLessEqual({"statistic": "auto", "min-samples": None, "as-auto": False}.items(),
                             again["settings"].items())
        opened = self.run_program("rank", "b.json")
        self.assertIn(KEEPS, opened.stderr)
        self.assertEqual(opened.stdout, self.out("rank", "a.json", "--top", 7))

    def test_a_setting_comes_before_the_record(self):
        self.save("--statistic", "mb", statistic="f")
        self.assert_opens_as([], ["--statistic", "mb"])


class Yielding(ChoicesTest):
    FILTER = ["--min-samples", 9]
    KEPT = ["--statistic", "f", "--as-auto", *FILTER]

    def setUp(self):
        super().setUp()
        saved = self.save()
        self.write("a.json", json.dumps({**saved, "chosen": {"statistic": "f", "min-samples": 9}}))

    def test_flags_that_ask_the_same_question_leave_it(self):
        for typed in (["--top", 5], ["--seed", 9], ["--max-q", 0.5], ["--sort", "name"],
                      ["--times", "all"], ["--baseline", 15], ["--sets", "none"]):
            with self.subTest(typed):
                self.assert_opens_as(typed, [*self.KEPT, *typed])
        self.assert_opens_as(["sim.tsv"], self.KEPT)

    def test_another_question_frees_the_statistic_but_not_the_filter(self):
        for typed in (["--conditions", "wt"], ["--test", "response"], ["--curve", "spline"],
                      ["--nu", 3], ["--times", "0,15"]):
            with self.subTest(typed):
                self.assertIn(f"with another {typed[0]}, the statistic is chosen anew",
                              self.assert_opens_as(typed, [*self.FILTER, *typed]))

    def test_a_typed_statistic_frees_the_model(self):
        self.save(statistic="linear", weights="none", subjects="fixed")
        for statistic in ("auto", "moderated-f"):
            self.assert_opens_as(["--statistic", statistic], ["--statistic", statistic], "changes")

    def test_other_values_free_everything(self):
        self.assert_opens_as(["--transform", "log2p1"], ["--transform", "log2p1"])
        self.assert_opens_as(["--exclude", "*r3"], ["--exclude", "*r3"])
        self.simulate("rna-seq", "--genes", 200, "--seed", 2, name="other.tsv")
        opened = self.run_program("rank", "a.json", "other.tsv")
        self.assertNotIn(KEEPS, opened.stderr)
        self.assertEqual(opened.stdout, self.out("rank", "other.tsv"))


class Damage(ChoicesTest):
    def test_a_bad_record_is_refused_with_its_place(self):
        saved = self.save()
        for chosen, phrase in (([], "chosen must be an object"),
                               ({"statistic": "best"}, "in chosen, --statistic: 'best' is not one"),
                               ({"min-samples": 0.5}, "in chosen, --min-samples takes a whole"),
                               ({"curve": ["means"]}, "chosen.curve must be a single value")):
            self.write("a.json", json.dumps({**saved, "chosen": chosen}))
            self.assert_refused(["rank", "a.json"], "a.json", phrase)

    def test_what_is_no_choice_is_ignored_with_a_notice(self):
        self.save(nu=3, top=2, hue="red")
        messages = self.assert_opens_as([], [])
        for key in ("nu", "top", "hue"):
            self.assertRegex(messages, f"chosen.{key}.* ignored")

    def test_a_choice_that_the_data_do_not_allow_says_where_it_came_from(self):
        self.save(min_samples=500)
        self.assert_refused(["rank", "a.json"], f"a.json {KEEPS}, with --min-samples 500",
                            "there are only")


class SecondRelease(ProgramTest):
    """Simulated data of each kind on which `auto` has changed, as that release saved them."""

    # The flags that are named in warnings of an unsound list.
    REMEDIES = {"separate": ["statistic"], "few-series": ["statistic"], "crossed": ["statistic"],
                "repeated-label": ["subjects"], "rising-depth": ["count-offset", "statistic"],
                "undetected": ["statistic"], "followed": [], "mostly-single": [],
                "stray-sample": [], "unequal-noise": []}

    def setUp(self):
        super().setUp()
        shutil.copytree(SECOND_RELEASE, self.folder, dirs_exist_ok=True)
        self.answers = json.loads(gzip.decompress((self.folder / "answers.json.gz").read_bytes()))

    def assert_same_table(self, text, old):
        rows, old_rows = read_table(text), read_table(old)
        heads = list(old_rows[0])  # any new ones follow these
        self.assertEqual((len(rows), list(rows[0])[:len(heads)]), (len(old_rows), heads))
        for row, old_row in zip(rows, old_rows):
            for key, value in old_row.items():
                if row[key] != value:
                    self.assert_close(row[key], value, relative=1e-8)

    def test_each_opens_with_the_results_that_it_had_even_once_saved_again(self):
        for name, answers in self.answers.items():
            self.run_program("save", f"{name}.json", "-o", "again.json")
            for (call, old), path in itertools.product(answers.items(),
                                                       (f"{name}.json", "again.json")):
                with self.subTest(f"{call} {path}, of {name}"):
                    new = self.run_program(*call.split(), path).stdout
                    if "json" in call:
                        self.assertLessEqual(*(set(json.loads(text)["parameters"])
                                               for text in (old, new)))
                    else:
                        self.assert_same_table(new, old)

    def test_a_kept_linear_model_is_swept_as_auto_was(self):
        swept = self.run_program("sweep", "stray-sample.json", status=None)
        self.assertIn("sweeps the published mb", swept.stderr)

    def test_only_the_unsound_are_warned_of_even_once_saved_again(self):
        self.assertEqual(set(self.REMEDIES), set(self.answers))
        for name, remedies in self.REMEDIES.items():
            self.run_program("save", f"{name}.json", "-o", "again.json")
            for path in (f"{name}.json", "again.json"):
                with self.subTest(f"{path}, of {name}"):
                    self.assertEqual(re.findall(r"warning: .* is unsound.* use --(\S+) auto",
                                                self.run_program("rank", path).stderr), remedies)

    def test_the_kept_statistic_gives_its_own_warnings(self):
        for name, phrase in (("unequal-noise", "as noisy"), ("undetected", "--undetected low")):
            messages = self.run_program("rank", f"{name}.json").stderr
            self.assertRegex(messages, f"warning: .*{phrase}")

    def test_the_notice_has_the_flags_for_the_old_results_and_for_todays(self):
        for name, answers in self.answers.items():
            with self.subTest(name):
                notice = re.search(f"{KEEPS}, with (.*); (.*) gives today's",
                                   self.run_program("rank", f"{name}.json").stderr)
                self.assertEqual(notice is None, name == "followed")
                then, now = (part.split() for part in notice.groups()) if notice else ([], [])
                plain = ["rank", f"{name}.tsv", "--top", 12]
                self.assert_same_table(self.run_program(*plain, "--as-auto", *then).stdout,
                                       answers["rank"])
                renewed = self.run_program("rank", f"{name}.json", *now)
                self.assertNotRegex(renewed.stderr, f"{KEEPS}|unsound")
                self.assertEqual(renewed.stdout, self.run_program(*plain).stdout)

    def test_todays_default_keeps_their_columns(self):
        for name, answers in self.answers.items():
            old = list(read_table(answers["rank"])[0])
            self.assertEqual(list(self.rows("rank", f"{name}.tsv")[0])[:len(old)], old, name)

    def test_format_1_is_warned_of_too(self):
        for name, is_unsound in (("separate", True), ("followed", False)):
            saved = json.loads((self.folder / f"{name}.json").read_text())
            self.write("first.json", json.dumps({**saved, "version": 1}))
            opened = self.run_program("rank", "first.json")
            self.assertEqual("is unsound" in opened.stderr, is_unsound)
            self.assertEqual(opened.stdout, self.run_program(
                "rank", f"{name}.tsv", "--top", 12, "--statistic", "mb").stdout)


if __name__ == "__main__":
    unittest.main()
