"""Lesson files as teachers write and save them, through `genetempo lessons`."""

import re
import unittest

from support.lessons import NAMES, Lesson, flowing, recount
from support.program import ROOT, ProgramTest

HEAD = "title: Café ν\ndata: sim.tsv\n"
STEP = "step: One\nset: nu = 0\nsay: First\n  and second: line\nturn: nu = 2\nthen: Done\n"
PREDICTING = STEP + "predict: Which way?\nchoice: Up\nwhen: nu > nu@before\nchoice: Down\n"

PROSE = ("say", "predict", "choice", "ask", "hint", "then", "task")
TERMS = ("q", "p", "false gene", "covariance", "variance", "moderation", "correlated", "z", "tail",
         "centre", "F", "C", "c", "δ", "π₀", "σ(t)", "knot", "BIC", "MB", "ν", "η", "λ_w", "Δ",
         "SAM", "MMM", "adaptive", "mb-scaled", "shared noise")


class LessonFiles(ProgramTest):
    def setUp(self):
        super().setUp()
        self.simulate("tai-speed", "--genes", 100, "--changed", 0.1)

    def printed(self, content):
        return self.run_program("lessons", self.write("l.txt", content)).stdout

    def test_prints_the_steps_with_their_counts(self):
        changed = {row[0] for row in self.cells(self.folder / "sim.truth.tsv") if row[1] == "1"}
        top = self.rows("rank", "sim.tsv", "--nu", 2, "--top", len(changed))
        right = sum(row["gene"] in changed for row in top)
        self.assertIn(f"  First and second: line\n  > Set ν to 2.\n    Truth: top {len(top)}: "
                      f"{right} true, {len(top) - right} false", self.printed(HEAD + STEP))

    def test_reads_the_same_however_it_was_saved(self):
        text = HEAD + STEP
        for content in (text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.rstrip(),
                        text.encode("utf-8-sig"), text.encode("utf-16"),
                        text.replace("\n", " \n\n# note\n"), text.replace("\ns", "\n\tS"),
                        text.replace("nu = ", "--nu\u00a0=")):
            with self.subTest(content):
                self.assertEqual(self.printed(content), self.printed(text))

    def test_mistakes_name_the_line_the_cause_and_the_remedy(self):
        for content, *phrases in (
                ("", "a lesson needs a line such as 'title:"),
                (HEAD, "needs a line such as 'step:"),
                ((HEAD + STEP).encode("cp1252", "replace"), "line 1", "not UTF-8"),
                (HEAD + STEP + "loose text\n", "line 9", "indent it"),
                (HEAD + STEP.replace("turn", "  trun"), "line 7", "did you mean 'turn:'"),
                (HEAD + STEP + "say: again\n", "line 9", "given on line 5"),
                (HEAD + STEP + "title: late\n", "line 9", "before the first step"),
                (HEAD + "say: early\n", "line 3", "after a 'step:'"),
                (HEAD + "step:\n", "line 3", "nothing follows"),
                (HEAD + STEP.replace("nu = 2", "nu 2"), "line 7", "as in 'nu = 0'"),
                (HEAD + STEP.replace("nu = 2", "nu = -1"), "line 7", "from 0 to inf"),
                (HEAD + STEP.replace("nu = 0", "nu >= 0"), "line 4", "use a plain ="),
                (HEAD + STEP.replace("nu = 2", "nu = 0"), "line 3", "has already"),
                (HEAD + STEP.replace("then: Done", ""), "line 3", "add a 'then:'"),
                (HEAD + STEP + "view: bays\n", "line 9", "one of bayes, wald"),
                (HEAD + STEP + "view: wald\n", "line 3", "set: statistic = wald"),
                (HEAD + STEP + "set: times = 99\n", "line 3", "99"),
                (HEAD.replace("sim", "gone") + STEP, "line 2", "no file 'gone.tsv'"),
                ("x" * 300000, "too long"), (b"\x00\x01" * 3 + b"\x00\x00\xff" * 9, "")):
            with self.subTest(phrases):
                self.assert_refused(["lessons", self.write("l.txt", content)], "l.txt", *phrases)

    def test_the_truth_must_fit_the_data(self):
        lesson = self.write("l.txt", HEAD + STEP)
        truth = self.cells(self.folder / "sim.truth.tsv")
        for rows, *phrases in ((truth[:-1], "no row for the gene " + truth[-1][0]),
                               (truth[1:], "line 1", "'gene' and 'changed'"),
                               (truth[:3] + truth[2:], "line 4", "twice"),
                               (truth + [["more", 0]], "more rows than"),
                               (truth[:2] + [["x", "maybe"]], "line 3", "write 1")):
            with self.subTest(phrases):
                self.write("sim.truth.tsv", rows)
                self.assert_refused(["lessons", lesson], "sim.truth.tsv", *phrases)
        (self.folder / "sim.truth.tsv").unlink()
        self.assert_refused(["lessons", lesson], "name another with 'truth:'")

    def test_a_lesson_added_to_the_folder_is_listed_and_found(self):
        (self.folder / "lessons").mkdir()
        self.write("lessons/10-mine.txt", HEAD.replace("sim", "../sim") + STEP)
        self.write("lessons/9-broken.txt", "oops\n")
        env = {"GENETEMPO_DATA": self.folder}
        listed = self.run_program("lessons", env=env).stdout.splitlines()
        self.assertEqual([line.split("\t")[:2] for line in listed],
                         [["broken", "broken"], ["mine", "Café ν"]])
        self.assertIn("Done", self.run_program("lessons", "mine", env=env).stdout)

    def test_texts_of_the_released_format_are_read_as_they_were(self):
        printed = self.printed(HEAD + "step: One\nsay: The set {a, b}.\n  Hint: look.\n"
                                      "  note: this.\n  asks: too\n")
        self.assertIn("  The set {a, b}. Hint: look. note: this. asks: too\n", printed)

    def test_questions_may_be_indented(self):
        indented = PREDICTING.replace("\n", "\n  ").replace("when:", "  when:")
        self.assertEqual(self.printed(HEAD + indented), self.printed(HEAD + PREDICTING))

    def test_formulas(self):
        for formula, value in (("1 + 2 * 3 - 4 / 8", "6.5"), ("(1+2)*-3", "-9"), ("7-2-1", "4"),
                               ("genes/8/5", "2.5"), ("nu - nu@before", "2"), ("prior_p", "0.02"),
                               ("1 - 6/-(2*(4-1))", "2"),
                               ("1/3", "0.33"), ("1000/3", "333"), ("1 < nu <= 2", "1"),
                               ("3 < nu < 9", "0"), ("nu = 2", "1"), ("nu > 2", "0")):
            with self.subTest(formula):
                self.assertIn(f"  <{value}>\n",
                              self.printed(HEAD + STEP.replace("Done", "<{=" + formula + "}>")))

    def test_the_answers_follow_the_results(self):
        self.assertIn("[x] Up\n    [ ] Down", self.printed(HEAD + PREDICTING))
        self.assertIn("[ ] Up\n    [x] Down",
                      self.printed(HEAD + PREDICTING.replace("nu = 0", "nu = 3")))

    def test_mistakes_in_questions_name_the_line(self):
        ask = STEP + "ask: How many?\nanswer: top_false\n"
        for steps, line, phrase in (
                (STEP + "ask: How many?\n", 9, "'answer: top_false'"),
                (STEP + "answer: 3\n", 9, "add an 'ask:'"),
                (STEP + "hint: Look.\n", 9, "add a 'predict:' or an 'ask:'"),
                (STEP + "choice: One\n", 9, "add a 'predict:'"),
                (STEP + "when: nu > 1\n", 9, "just under its 'choice:'"),
                (STEP + "predikt: What?\n", 9, "did you mean 'predict:'"),
                (STEP + "term: knot\n", 9, "'knot = "),
                (STEP + "claim: nu < 1\n", 9, "do not bear out 'nu < 1'"),
                (STEP + "claim: nu\n", 9, "is no comparison"),
                (STEP.replace("Done", "{=nu"), 8, "add a }"),
                (STEP.replace("Done", "{=}"), 8, "ends too soon"),
                (STEP.replace("Done", "{=" + "(" * 5000 + "}"), 8, "nested too deeply"),
                (ask.replace("top_false", "top_fals"), 10, "use genes, changed, top_false"),
                (ask.replace("top_false", "tail_false"), 10, "'tail_false' in the view bayes"),
                (ask.replace("top_false", "(nu"), 10, "add a )"),
                (ask.replace("top_false", "nu nu"), 10, "'nu' is left over"),
                (ask.replace("top_false", "2 * $"), 10, "'$' is no number"),
                (ask.replace("top_false", "1 / nu@before"), 10, "divide by 0"),
                (ask.replace("top_false", "lambda"), 10, "lambda has no value"),
                (ask.replace("top_false", "nu > 1"), 10, "is no number"),
                (ask + "within: -1\n", 11, "0 or more"),
                (ask + "ask: Again?\n", 11, "given on line 9"),
                (PREDICTING + "ask: And?\nanswer: nu\n", 13, "one question"),
                (PREDICTING.replace("choice: Down\n", ""), 9, "two to eight"),
                (PREDICTING + "choice: Neither\n", 9, "put a 'when:' under each"),
                (PREDICTING + "when: nu > 0\n", 9, "2 of the choices are right"),
                (PREDICTING.replace("nu@before", "9") + "when: nu < 0\n", 9, "0 of the choices"),
                ("step: A\nsay: B\npredict: C\n", 5, "'turn: nu = 0'"),
                ("step: A\nsay: B\nhow: C\n", 3, "no knob to turn")):
            with self.subTest(phrase):
                self.assert_refused(["lessons", self.write("l.txt", HEAD + steps)],
                                    f"l.txt, line {line}: ", phrase)

    def test_a_handout_replaces_no_input(self):
        lesson = self.write("my lesson.txt", HEAD.replace("Café", "\x1b[2J") + STEP).name
        for name in (lesson, "sim.tsv", "sim.truth.tsv"):
            kept = (self.folder / name).read_bytes()
            self.assert_refused(["lessons", lesson, "--handout", "-o", name], name, status=2)
            self.assertEqual((self.folder / name).read_bytes(), kept)
        self.assert_refused(["lessons", "--handout"], "needs the NAME", status=2)
        self.run_program("lessons", lesson, "--handout", "-o", "sheet.txt")
        sheet = (self.folder / "sheet.txt").read_text(encoding="utf-8")
        self.assertIn("genetempo --lesson 'my lesson.txt'", sheet)
        self.assertTrue(sheet.startswith(r"\x1b[2J"))


class InstalledLessons(ProgramTest):
    LESSONS = {name: Lesson(name) for name in NAMES}

    def test_they_are_all_listed(self):
        listed = self.run_program("lessons").stdout.splitlines()
        self.assertEqual(tuple(line.split("\t")[0] for line in listed), NAMES)

    def test_their_data_are_what_their_commands_make(self):
        for name, lesson in self.LESSONS.items():
            with self.subTest(name):
                again = self.cells(self.simulate(*lesson.made_by, name=f"{name}.tsv"))
                kept = self.cells(lesson.data)
                self.assertEqual((kept[0], len(kept)), (again[0], len(again)))
                for ours, theirs in zip(kept[-1][2:], again[-1][2:]):
                    self.assert_close(ours, theirs, 1e-5)

    def test_each_of_the_six_knobs_is_turned(self):
        turned = {knob for lesson in self.LESSONS.values() for step in lesson.steps
                  for knob in step.turn}
        self.assertLessEqual({"nu", "eta", "lambda", "delta", "center", "knots"}, turned)

    def test_terms_are_defined_before_use(self):
        for name, lesson in self.LESSONS.items():
            defined = set()
            for step in lesson.steps:
                defined |= {term.split(" = ")[0] for term in step.all("term")}
                prose = " ".join(text for key, text in step.entries if key in PROSE)
                prose = re.sub(r"\{=.*?\}", "", f"{step.heading} {prose}")
                used = {term for term in TERMS
                        if re.search(rf"(?<![\w-]){re.escape(term)}s?(?![\w-])", prose)}
                with self.subTest(name, step=step.heading):
                    self.assertEqual(used - defined, set())

    def test_their_numbers_answers_and_claims_are_those_of_the_batch_commands(self):
        for name, lesson in self.LESSONS.items():
            printed = re.split(r"\n\d\. ", self.run_program("lessons", name).stdout)[1:]
            self.assertEqual(len(printed), len(lesson.steps))
            for step, page in zip(lesson.steps, map(flowing, printed)):
                with self.subTest(name, step=step.heading):
                    for key in ("say", "predict", "ask", "hint", "then"):
                        self.assertIn(step.text(key), page)
                    for claim in step.all("claim"):
                        self.assertTrue(step.value(claim), claim)
                    if step.all("predict"):
                        self.assertIn(f"[x] {step.right_choice()}", page)
                    if step.all("ask"):
                        self.assertRegex(*step.all("answer"), "[a-z]")
                        self.assertIn(f"Answer: {step.answer()} ", page)
                    self.assertEqual(bool(step.all("hint")), step is not lesson.steps[-1])

    def test_the_gain_in_the_first_lesson_is_moderations(self):
        lesson = self.LESSONS["moderation"]
        step = lesson.steps[0]
        barely = recount(lesson.data, step.view, {**step.settings, "nu": "0.000001"})
        self.assertGreaterEqual(barely["top_false"], step.before["top_false"] - 1)
        self.assertLess(step.after["top_false"], barely["top_false"] / 2)
        values = [float(cell) for row in self.cells(lesson.data)[1:] for cell in row[2:]]
        self.assertTrue(0 < min(values) and max(values) < 20, "log2 intensities")

    def test_eta_moves_no_gene_in_the_first_lesson(self):
        steps = [step for step in self.LESSONS["moderation"].steps if "eta" in step.turn]
        self.assertEqual(len(steps), 2)
        for step in steps:
            self.assertEqual(step.before["order"], step.after["order"])

    def test_cleaning_gains_only_where_noise_is_shared(self):
        lesson = self.LESSONS["shared-noise"]
        control = self.simulate(*lesson.made_by[:-1], 0)
        self.assertEqual(lesson.made_by[-2], "--gene-correlation")
        usual, adaptive = (recount(control, "bayes", {"statistic": statistic})["called_true"]
                           for statistic in ("linear", "adaptive"))
        self.assertLess(adaptive, 1.25 * usual)
        self.assertGreater(lesson.steps[1].after["called_true"], 1.25 * usual)

    def test_the_flag_that_starts_a_lesson_also_names_its_handout(self):
        self.assertEqual(self.run_program("--lesson", "knots", "--handout").stdout,
                         self.run_program("lessons", "knots", "--handout").stdout)
        self.assert_refused(["--handout"], "needs the NAME", status=2)

    def test_handouts_have_the_questions_and_no_answers(self):
        sheets = self.run_program("lessons", *NAMES, "--handout").stdout.split("\f")
        self.assertEqual(len(sheets), len(NAMES))
        for (name, lesson), sheet in zip(self.LESSONS.items(), sheets):
            self.assertIn(f"genetempo --lesson {name}\n", sheet)
            self.assertLessEqual(max(map(len, sheet.splitlines())), 76)
            self.assertNotRegex(sheet, r"\[x\]|Truth:|Hint:|Note:|\{=")
            self.assertGreater(sheet.count("_" * 70), len(lesson.steps) - 1)
            for step in lesson.steps:
                for text in (step.text("predict"), step.text("ask"), *step.all("choice"),
                             *step.all("task")):
                    self.assertIn(text, flowing(sheet))
                for text in filter(None, map(step.text, ("say", "hint", "then"))):
                    self.assertNotIn(text, flowing(sheet))

    def test_the_first_false_gene_of_one_scale_is_far_down_by_its_own(self):
        steps = self.LESSONS["noisy-genes"].steps
        rank = steps[1].after["first_false"]
        self.assertGreater(steps[2].after["order"].index(steps[1].after["order"][rank - 1]),
                           10 * rank)

    def test_the_manuals_example_is_a_sound_lesson(self):
        manual = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
        self.run_program(*re.search(r"genetempo (simulate .* mine\.tsv)", manual)[1].split())
        example = self.write("l.txt", re.search(r"```\n(title:.*?)```", manual, re.S)[1])
        self.assertIn("[x] Lower it", self.run_program("lessons", example).stdout)

    def test_the_classs_handout_is_printed_by_its_one_command(self):
        plan = (ROOT / "docs" / "class.md").read_text(encoding="utf-8")
        sheet = self.run_program(*re.search(r"genetempo (lessons .* --handout)", plan)[1].split())
        started = set(re.findall(r"\| students \| `(genetempo --[^`]*)`", plan))
        self.assertEqual(len(started), 5)
        for command in started:
            self.assertIn(command, flowing(sheet.stdout))

    def test_the_manual_explains_every_quantity(self):
        names = re.findall(r'QUANTITY\(\w+, "(\w+)"',
                           (ROOT / "ui" / "lessons" / "quantities.def").read_text())
        manual = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
        self.assertGreater(len(names), 20)
        self.assertEqual([name for name in names if f"`{name}`" not in manual], [])


if __name__ == "__main__":
    unittest.main()
