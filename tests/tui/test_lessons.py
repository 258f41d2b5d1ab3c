"""A student at 80×24, who does what each lesson's screen says, and no more."""

import re
import unittest

from support.lessons import Lesson, flowing, written
from support.terminal import TerminalTest

MOST_PRESSES = 6
OWN_KEYS = {"Press c to add a knot.": "c", "Press c six times, for seven knots in all.": "cccccc",
            "Press B to let BIC choose the knots.": "B", "Press P to flip to mb-scaled.": "P"}

OWN_LESSON = """title: Mine
data: mine.tsv
step: Guess
set: statistic = mb
set: nu = 1
term: ν = What is borrowed.
say: It is {=nu}.
turn: nu = 2
predict: Which way?
choice: Down
when: nu < nu@before
choice: Up
hint: Two is more.
then: It went to {=nu}.
step: Count
say: Further.
turn: nu >= 4
ask: Twice ν?
answer: 2 * nu
hint: Double it.
then: From {=nu@before} to {=nu}.
step: Last
say: Once more.
ask: How many genes?
answer: genes
"""


class Student(TerminalTest):
    def see(self, *phrases):
        screen = self.terminal.until(lambda s: all(p in flowing(s) for p in phrases), phrases)
        self.assertNotIn("] more", screen)
        return screen

    def predict(self, choice):
        self.see("] predict")
        self.terminal.keys("]")
        self.terminal.choose(choice)

    def answer(self, number):
        self.see("] answer")
        self.terminal.keys("]")
        self.terminal.expect("Your answer")
        self.terminal.enter(str(number))


class InstalledLessons(Student):
    def turn_as_told(self, step):
        [value] = step.turn.values()
        request = re.search(r"^ → (.*?) *$", self.see("] show me"), re.M)[1]
        arrows = re.search(r"Press ([←→]) (once|\d)", request)
        if arrows:
            presses = 1 if arrows[2] == "once" else int(arrows[2])
            self.assertLessEqual(presses, MOST_PRESSES)
            self.terminal.keys(*["Left" if arrows[1] == "←" else "Right"] * presses)
        elif request.endswith("Press a."):
            self.terminal.keys("a")
        elif request.endswith("Press = to choose."):
            self.terminal.keys("=")
            self.terminal.choose(value + " ")
        elif request.endswith("Press = and type it."):
            self.assertIn(value, ("0", "inf"), "only the ends of a knob's travel are far away")
            self.terminal.keys("=")
            self.terminal.enter(value)
        else:
            self.terminal.keys(*OWN_KEYS[request])

    def see_result(self, step, numbers, *phrases):
        """With the true counts, and the top of the list."""
        if step.view == "variance":
            counts = "{pairs_true} true, {pairs_false} false, {pairs_missed} missed · " \
                     "σ(t) off by {sigma_error}%"
        elif step.view == "false-discoveries":
            counts = "tail: {tail_true} true, {tail_false} false · F adjusted {f_adjusted:.0f}"
        elif step.view == "wald":
            counts = "{top_false} false · SAM: {sam_true} true, {sam_false} false · " \
                     "MMM: {mmm_true} true, {mmm_false} false"
        else:
            counts = "{top_false} false · q ≤ 0.05: {called_true} true, {called_false} false, " \
                     "{missed} missed"
        screen = self.see(counts.format(**numbers), *phrases)
        self.assertNotRegex(screen, "restores them|numbers are for|Tab goes to")
        if step.view == "variance":
            self.assertRegex(screen, r"(?s)Class +c04 .*\n>● c04 ")
        else:
            first = numbers["first_false"] if step.settings.get("outcome") == "false" else 1
            self.assertRegex(screen, rf"(?m)^> +\D? *{first} ")
        return screen

    def play_step(self, step):
        if step.all("term"):
            self.see(step.heading, *(term.replace(" = ", " ", 1) for term in step.all("term")))
            self.terminal.keys("]")
        self.see_result(step, step.before, step.heading, step.text("say"), step.text("predict"))
        verdict = ""
        if step.all("predict"):
            self.predict(step.right_choice())
            verdict = f"✓ As you predicted: {step.right_choice()}."
        if step.turn:
            self.turn_as_told(step)
        if step.all("ask"):
            screen = self.see_result(step, step.after, step.text("ask"))
            below = screen.split("Press ] to answer")[1]
            for name in re.findall("[a-z_]+", *step.all("answer")):
                shown = written(step.after[name])
                self.assertTrue(any(written(float(number)) == shown
                                    for number in re.findall(r"\d+(?:\.\d+)?", below)),
                                f"{name} is {shown}, which is not in\n{screen}")
            self.answer(step.answer())
            verdict = f"✓ Right: {step.answer()}."
        self.see_result(step, step.after, verdict, step.text("then"))

    def play(self, name):
        steps = Lesson(name).steps
        self.terminal = self.explore("--lesson", name)
        for step in steps:
            self.play_step(step)
            if step is not steps[-1]:
                self.see("] next")
                self.terminal.keys("]")
        self.see(f"{len(steps) - 1} of {len(steps) - 1} right at the first try. W saves",
                 "] finish")
        self.terminal.keys("]")
        self.see("Your answers are not saved")
        self.terminal.keys("y")
        self.terminal.expect("What would you like to open?")
        self.terminal.keys("Escape")
        self.terminal.quit()

    def test_moderation(self):
        self.play("moderation")

    def test_subjects(self):
        self.play("subjects")

    def test_correlated_genes(self):
        self.play("correlated-genes")

    def test_knots(self):
        self.play("knots")

    def test_noisy_genes(self):
        self.play("noisy-genes")

    def test_shared_noise(self):
        self.play("shared-noise")


class Answering(Student):
    def setUp(self):
        super().setUp()
        self.simulate("tai-speed", "--genes", 200, "--changed", 0.1, name="mine.tsv")
        self.write("own.txt", OWN_LESSON)
        self.terminal = self.explore("--lesson", "own.txt")
        self.see("ν What is borrowed.")
        self.terminal.keys("]")

    def save_as(self, name):
        self.terminal.expect("Save your answers as")
        self.terminal.keys("C-u")
        self.terminal.enter(name)

    def test_wrong_answers_hints_and_the_page_to_hand_in(self):
        terminal = self.terminal
        terminal.keys("Right", "Right", "Right")
        self.assertNotIn("It went to", self.see("ν 2 ", "press ] to predict"))
        terminal.keys(r"\;")
        self.see("Hint: Two is more.")
        self.predict("Down")
        self.assertNotIn("Up", self.see("You predict: Down.", "ν 1 ", "Press → 3 times."))
        terminal.keys("Right", "Right")
        self.see("Press → once.")
        terminal.keys("Right")
        self.see("✗ The right prediction was: Up.", "It went to 2.")
        terminal.keys("Right")
        self.see("The text's numbers are for ν at 2.", "It went to 2.")
        terminal.keys("[")
        self.see("] show me")  # there is no second prediction
        terminal.keys("]", "]", "=")
        terminal.enter("30")
        self.answer("eight")
        self.see("Type a number")
        terminal.keys("C-u")
        terminal.enter("8")  # right at the bound, but not for the screen
        self.see("It is not 8. Double it.")
        self.answer("60 ")
        self.see("✓ Right: 60.", "From 2 to 30.")
        terminal.keys("]")
        self.answer("?")
        self.see("It is 200.", "0 of 3 right at the first try.")
        terminal.keys("J")
        self.see("words so far", "ν What is borrowed.")
        terminal.keys("Escape", "W")
        terminal.enter("Zoë O'Hara/2")
        terminal.expect("own-zoë-o-hara-2.txt")
        terminal.keys("Enter")
        terminal.expect("Wrote own-zoë-o-hara-2.txt")
        self.assertEqual(terminal.record("own-zoë-o-hara-2.txt"), """\
Answers to: Mine
Name: Zoë O'Hara/2
Score: 0 of 3 right at the first try

1. Guess
   Which way?
   First try: Down (wrong)
   Hint: before the first try
   The knob was turned before the prediction.

2. Count
   Twice ν?
   First try: 8 (wrong)
   Try 2: 60 (right)
   Hint: after a wrong try

3. Last
   How many genes?
   First try: none
   Asked to be shown the answer.
""")
        terminal.keys("q")
        self.assertEqual(terminal.finish(), 0)

    def test_answers_are_not_lost_and_replace_no_other_file(self):
        terminal = self.terminal
        self.write("theirs.txt", "Answers to: Mine\nName: Another\n")
        kept = {name: terminal.record(name) for name in ("theirs.txt", "own.txt", "mine.tsv")}
        self.predict("Up")
        terminal.keys("q")
        self.see("Your answers are not saved", "Quit anyway?")
        terminal.keys("n", "o")
        self.see("Your answers are not saved")
        terminal.keys("n", "W", "Enter")
        self.see("Type your name")
        terminal.enter("Me")
        for name in kept:
            self.save_as(name)
            self.see(f"{name} exists")
        self.save_as("no/folder.txt")
        self.see("cannot write no/folder.txt")
        self.save_as("me.txt")
        self.see("Wrote me.txt")
        self.assertIn("Score: 1 of 3", terminal.record("me.txt"))
        terminal.keys("]", "]", "]")
        self.answer(8)
        terminal.keys("q")
        self.see("Your answers are not saved")
        terminal.keys("n", "W", "Enter", "Enter")
        self.see("Wrote me.txt")
        self.assertIn("Score: 2 of 3", terminal.record("me.txt"))
        self.assertEqual({name: terminal.record(name) for name in kept}, kept)
        terminal.keys("q")
        self.assertEqual(terminal.finish(), 0)

    def test_back_show_me_and_straying(self):
        terminal = self.terminal
        self.predict("Up")
        terminal.keys("]")
        self.see("ν 2 ", "] next")
        terminal.keys("]", "Tab", "Right")
        self.see("2/3", "[ restores them")
        terminal.keys("[")
        self.see("2/3", "Set ν to 4 or more. Press → 3 times.")
        terminal.keys("[")
        row = next(i for i, line in enumerate(self.see("1/3", "ν 1 ").split("\n"))
                   if "show me" in line)
        terminal.click(row, 75)
        self.see("ν 2 ")
        for size in ((30, 8), (1, 1), (160, 50), (80, 24)):
            terminal.resize(*size)
        self.see("1/3", "Truth", "As you predicted")
        terminal.quit()

    def test_another_reading_of_the_names_is_undone_like_any_change(self):
        terminal = self.terminal
        self.predict("Up")
        before = re.search("Truth .*", terminal.expect("8 times · 3 replicates", "missed"))[0]
        terminal.keys("5", "p")
        terminal.enter("t{replicate}_r{time}")
        terminal.expect("3 times · 8 replicates", "[ restores them")
        terminal.keys("[")
        terminal.expect("8 times · 3 replicates", before)
        terminal.quit()


class Playing(TerminalTest):
    def test_a_lesson_without_questions(self):
        self.simulate("tai-speed", "--genes", 200, "--changed", 0.1, name="mine.tsv")
        words = " ".join(f"word{i}" for i in range(120))
        self.write("own.txt", "title: Mine \x1b[31m\ndata: mine.tsv\nstep: One\nset: nu = 1\n"
                              f"say: {words} THE END\nturn: nu >= 4\nthen: Well done\n"
                              "step: Two\nsay: Fewer\nturn: times = 0,1,2\nthen: Good\n")
        terminal = self.explore("--lesson", "own.txt")
        terminal.expect(r"Mine \x1b[31m", "word0 ", "] more", "Set ν to 4 or more.", "top 20:")
        terminal.keys("]", "]")
        terminal.expect("THE END", "] show me")
        terminal.keys("=")
        terminal.enter("50")
        terminal.expect("Well done", "] next")
        terminal.keys("]")
        terminal.expect("ν 4 ", "Set times to 0,1,2.")
        terminal.keys("]")
        terminal.expect("Good", "] finish")
        terminal.keys("W")
        terminal.expect("asks no questions")
        terminal.keys("q")
        self.assertEqual(terminal.finish(), 0)

    def test_its_keys_do_nothing_in_the_laboratory(self):
        terminal = self.explore("--lab", "trial")
        for key in "][;JW":
            terminal.expect("Laboratory")
            terminal.type(key)
            terminal.expect("That key is for lessons")
        terminal.quit()

    def test_wrong_calls_end_with_a_message(self):
        head = "title: x\ndata: time-course.tsv\nstep: a\n"
        self.write("bad.txt", head + "turn: mu = 3\n")
        self.write("untrue.txt", head + "say: b\nclaim: genes < 5\n")
        for words, status, phrase in ((["knot"], 2, "the lessons are moderation, subjects"),
                                      (["bad.txt"], 1, "bad.txt, line 4: there is no knob 'mu'"),
                                      (["untrue.txt"], 1, "untrue.txt, line 5: the results do not"),
                                      (["knots", "--nu", 3], 2, "leave out --nu"),
                                      (["knots", "x.tsv"], 2, "brings its own data")):
            with self.subTest(words):
                terminal = self.explore("--lesson", *words)
                self.assertEqual(terminal.finish(), status)
                self.assertIn(phrase, terminal.record(".stderr"))


if __name__ == "__main__":
    unittest.main()
