"""Running the built program, for the command-line, terminal and reference tests."""

import csv
import io
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
PROGRAM = os.path.abspath(os.environ.get("GENETEMPO", ROOT / "build" / "genetempo"))
SAMPLES = ROOT / "sample-data"
PATIENCE_SECONDS = 120

# Quotes, backticks, underscores, an escape sequence, non-Latin letters and a formula.
HOSTILE_NAMES = [
    "it's \"quoted\"",
    "`touch pwned`",
    "1007_s_at",
    "red\x1b[31m\x1b]0;title\x07",
    "遺伝子β",
    "=1+1",
    "\"; system('touch pwned'); #",
    "<script>alert(1)</script>",
]


def environment(**changes):
    """This environment without a display, in UTF-8. A value of None removes a variable."""
    merged = {**os.environ, "LC_ALL": "C.UTF-8", "DISPLAY": None, "WAYLAND_DISPLAY": None,
              "NO_COLOR": None, "TMUX": None, **changes}
    return {name: str(value) for name, value in merged.items() if value is not None}


def read_table(text, delimiter="\t"):
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


class ProgramTest(unittest.TestCase):
    """Each test has an empty folder, self.folder, in which the program runs."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="genetempo-")
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def run_program(self, *words, status=0, env=None, stdin=b""):
        """Asserts the exit status, unless that is None. The result's stdout and stderr are text."""
        result = subprocess.run([PROGRAM, *map(str, words)], cwd=self.folder, input=stdin,
                                env=environment(**(env or {})), capture_output=True,
                                timeout=PATIENCE_SECONDS)
        result.stdout = result.stdout.decode(errors="replace")
        result.stderr = result.stderr.decode(errors="replace")
        self.assertIn(result.returncode, (0, 1, 2) if status is None else (status,), result.stderr)
        self.assertNotRegex(result.stderr, "Sanitizer|runtime error")
        return result

    def json(self, *words):
        return json.loads(self.run_program(*words, "--format", "json").stdout)

    def rows(self, *words):
        """The command's TSV, a dictionary a row."""
        return read_table(self.run_program(*words).stdout)

    def assert_refused(self, words, *phrases, status=1):
        """The call fails, prints no result, and its message has each phrase."""
        result = self.run_program(*words, status=status)
        self.assertEqual(result.stdout, "")
        for phrase in phrases:
            self.assertIn(phrase, result.stderr)

    def assert_close(self, actual, expected, relative=0.0, absolute=0.0):
        actual, expected = float(actual), float(expected)
        self.assertLessEqual(abs(actual - expected), absolute + relative * abs(expected),
                             f"{actual} is not {expected}")

    def write(self, name, content):
        """Writes text, bytes or rows of cells into the folder, and returns the path."""
        path = self.folder / name
        if isinstance(content, list):
            with path.open("w", newline="", encoding="utf-8") as file:
                csv.writer(file, delimiter="\t", lineterminator="\n").writerows(content)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def simulate(self, model, *words, name="sim.tsv"):
        self.run_program("simulate", model, "-o", name, *words)
        return self.folder / name

    def cells(self, path):
        with open(path, newline="", encoding="utf-8") as file:
            return list(csv.reader(file, delimiter="\t"))

    def with_names(self, path, names):
        """Renames a table's first genes."""
        cells = self.cells(path)
        for row, name in zip(cells[1:], names):
            row[0] = name
        return self.write(path.name, cells)
