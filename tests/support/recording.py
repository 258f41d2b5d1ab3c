"""Recording a release's answers, for tests/cli/test_release.py to hold later ones to.

Each release has a folder in tests/fixtures, whose record.py says what is asked. It is run as

    GENETEMPO_DATA=ITS_SOURCE PYTHONPATH=tests record.py PROGRAM

and writes answers.jsonl.gz beside itself, and its simulated inputs into release-inputs/, which
later releases use too. Give it only the released program: a failing test is never mended by
recording again. Each line of the answers has `words` (the command line), `form` (a reader of
support/results.py), `holds` and `answer`. `holds` is
    values   the columns, keys and values;
    auto     the columns and keys, and the published statistic's values;
    offers   a list of names, to which more may be added;
    accepts  only that the command line is taken.
"""

import gzip
import itertools
import json
import os
import pathlib
import sys
from typing import Any, Callable, Dict, Iterable, Iterator, List, NamedTuple

from support.program import ROOT
from support.results import Refused, result_of, run

FIXTURES = ROOT / "tests" / "fixtures"
INPUTS = FIXTURES / "release-inputs"
ANSWERS = "answers.jsonl.gz"
DIGITS = 12

OWN_FORMS = {"sheet": "tsv", "list": "lines", "gmt": "lines"}  # tables that take no --format
SWITCHES = ("--robust", "--symbols", "--explain", "--strict", "--quiet", "--help", "--version")


class Case(NamedTuple):
    line: str
    form: str
    holds: str = "values"
    may_be_refused: bool = False


Cases = Callable[[str], Iterator[Case]]


def derive_input(name: str, origin: str, change: Callable[[str, int], str]) -> None:
    """Writes a copy of a simulated table, with `change` made to each numbered cell."""
    header, *rows = (INPUTS / f"{origin}.tsv").read_text().splitlines()
    place = itertools.count(1)
    rows = ["\t".join([gene, *(change(cell, next(place)) for cell in cells)])
            for gene, *cells in (row.split("\t") for row in rows)]
    (INPUTS / f"{name}.tsv").write_text("\n".join([header, *rows, ""]))
    (INPUTS / f"{name}.samples.tsv").write_text((INPUTS / f"{origin}.samples.tsv").read_text())


def offered(program: str, words: str) -> List[str]:
    """What the shell's completion offers after these words."""
    names = run(program, ["--complete", *words.split(" ")], INPUTS).split()
    return [name for name in names if name != ":files"]


def command_cases(program: str, calls_of: Dict[str, List[str]]) -> Iterator[Case]:
    """Each command's calls. Its first is also written as CSV, and with every --table."""
    for command, calls in calls_of.items():
        for call in calls:
            yield Case(f"{command} {call} --format json", "json")
            yield Case(f"{command} {call} --format tsv", "tsv")
        yield Case(f"{command} {calls[0]} --format csv", "csv")
        for table in offered(program, f"{command} --table "):
            line = f"{command} {calls[0]} --table {table}"
            if table in OWN_FORMS:
                yield Case(line, OWN_FORMS[table])
            else:
                yield from (Case(f"{line} --format {form}", form) for form in ("tsv", "json"))


def simulation_cases(program: str, models: List[str], studies: List[str]) -> Iterator[Case]:
    for model in models:
        yield Case(f"simulate {model} --genes 4 --seed 7 -o out.tsv", "tsv")
    for study in studies:
        whole = Case(f"study {study} --format json", "json")
        yield whole
        for table in result_of(program, whole.line.split(), "json", INPUTS):
            yield Case(f"study {study} --table {table} --format tsv", "tsv")


def uses_of(program: str, command: str, flag: str) -> List[str]:
    """The flag with each of its choices, or else with some value that the release takes."""
    def is_taken(use: str) -> bool:
        try:
            return run(program, f"{command} {use} --help".split(), INPUTS).startswith("Usage")
        except Refused:
            return False

    choices = offered(program, f"{command} {flag} ".lstrip())
    if flag in SWITCHES:
        return [flag]
    return ([f"{flag} {choice}" for choice in choices]
            or [next(filter(is_taken, (f"{flag} {value}" for value in ("0.5", "100", "2"))))])


def flag_cases(program: str) -> Iterator[Case]:
    yield Case("--complete ", "lines", "offers")
    for command in ["", *offered(program, "")]:
        uses = [use for flag in offered(program, f"{command} --".lstrip())
                for use in uses_of(program, command, flag)]
        letters = "-q -h" + " --output=x -ox" * any("--output" in use for use in uses)
        yield Case(" ".join([command, *uses, letters]).lstrip(), "lines", "accepts")
    # These choices are checked only once the command runs.
    for words in ("--view", "--graphics", "plot --format"):
        yield Case(f"--complete {words} ", "lines", "offers")


def answers(program: str, cases: Iterable[Case]) -> Iterator[Dict[str, Any]]:
    for case in cases:
        words = case.line.split(" ")
        try:
            answer = result_of(program, words, case.form, INPUTS)
        except Refused as refusal:
            if case.may_be_refused:
                continue
            sys.exit(f"{case.line}: {refusal}")
        yield {"words": words, "form": case.form, "holds": case.holds,
               "answer": None if case.holds == "accepts" else answer}


def shortened(record: Dict[str, Any]) -> str:
    rounded = json.loads(json.dumps(record), parse_float=lambda x: float(f"{float(x):.{DIGITS}g}"))
    return json.dumps(rounded, ensure_ascii=False, separators=(",", ":")) + "\n"


def record(script: str, write_inputs: Callable[[str], None], *groups: Cases) -> None:
    """The whole of a record.py's run. Every release's flags are recorded, after its `groups`."""
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    program = os.path.abspath(sys.argv[1])
    write_inputs(program)
    cases = (case for group in (*groups, flag_cases) for case in group(program))
    text = "".join(map(shortened, answers(program, cases)))
    pathlib.Path(script).with_name(ANSWERS).write_bytes(gzip.compress(text.encode(), mtime=0))


def recorded(release: str) -> List[Dict[str, Any]]:
    with gzip.open(FIXTURES / f"release-{release}" / ANSWERS, "rt", encoding="utf-8") as lines:
        return [json.loads(line) for line in lines]
