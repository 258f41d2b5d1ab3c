"""What a command writes, as plain data that can be recorded and compared with a later release's.

A table becomes {"columns": [...], "rows": [[...], ...]}. Numbers become numbers, so that their last
digit may differ.
"""

import csv
import io
import json
import pathlib
import re
import shutil
import subprocess
import tempfile

from support.page import Page
from support.program import PATIENCE_SECONDS, environment

NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]?\d+)?")


class Refused(Exception):
    """The command failed. The argument is its message."""


def value_of(cell):
    return float(cell) if NUMBER.fullmatch(cell) else cell


def table_of(columns, rows):
    return {"columns": list(columns), "rows": [[value_of(cell) for cell in row] for row in rows]}


def read_delimited(text, delimiter):
    columns, *rows = csv.reader(io.StringIO(text), delimiter=delimiter)
    return table_of(columns, rows)


def read_data_blocks(script):
    blocks = re.findall(r"^\$\w+ << END\n(.*?)^END$", script, re.MULTILINE | re.DOTALL)
    return [[[value_of(cell) for cell in line.split()] for line in block.splitlines()]
            for block in blocks]


def read_sections(source):
    page = Page(source)
    return {section: [table_of(rows[0], (row.values() for row in rows))
                      for rows in page.tables.get(section, []) if rows]
            for section in page.text if section}


READERS = {
    "tsv": lambda text: read_delimited(text, "\t"),
    "csv": lambda text: read_delimited(text, ","),
    "json": json.loads,
    "gp": read_data_blocks,
    "html": read_sections,
    "lines": str.splitlines,
    "names": lambda text: [line.split("\t")[0] for line in text.splitlines()],
    "truths": lambda text: [[int(count) for count in re.findall(r"\d+", line)]
                            for line in re.findall(r"Truth:.*", text)],
}


def run(program, words, folder):
    """Standard output. Without gnuplot, a report is the same everywhere."""
    result = subprocess.run([program, *words], cwd=folder, capture_output=True, encoding="utf-8",
                            env=environment(GENETEMPO_GNUPLOT="/no/such/gnuplot"),
                            stdin=subprocess.DEVNULL, timeout=PATIENCE_SECONDS)
    if result.returncode != 0:
        raise Refused(result.stderr)
    return result.stdout


def result_of(program, words, form, inputs):
    """Runs in the folder `inputs`, and reads with READERS[form].

    A command with -o runs in a copy of the folder, and gives each new file under its name.
    """
    if "-o" not in words:
        return READERS[form](run(program, words, inputs))
    with tempfile.TemporaryDirectory(prefix="genetempo-") as name:
        folder = pathlib.Path(name)
        for path in inputs.iterdir():
            shutil.copyfile(path, folder / path.name)
        run(program, words, folder)
        return {path.name: READERS[form](path.read_text(encoding="utf-8"))
                for path in sorted(folder.iterdir()) if not (inputs / path.name).exists()}
