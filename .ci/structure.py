#!/usr/bin/env python3
"""Holds the code to the layout of docs/architecture.md.

A file uses another if it includes its header or, once built, calls or reads something that it
defines. NAME.c and NAME.h count as one file. No two headers may declare the same name.
Usage: .ci/structure.py [BUILD_FOLDER]
"""

import collections
import pathlib
import re
import subprocess
import sys
from typing import Dict, Iterator, List, Set

ROOT = pathlib.Path(__file__).resolve().parents[1]
MOST_SOURCES_IN_A_FOLDER = 20
CHOOSERS_OF_STATISTICS = ["src/stages/ranking/automatic", "src/stages/former/statistic"]
LIBRARIES = ["gsl", "ncursesw", "jansson", "libzip", "expat"]

Uses = Dict[str, Set[str]]


def read_levels() -> Dict[str, int]:
    """Each folder's line in .ci/layers."""
    lines = (ROOT / ".ci/layers").read_text().splitlines()
    return {folder: level for level, line in enumerate(lines)
            for folder in line.partition("#")[0].split()}


def files_under(*folders: str) -> List[pathlib.Path]:
    return sorted(path.relative_to(ROOT) for folder in folders
                  for path in (ROOT / folder).rglob("*") if path.suffix in (".c", ".h", ".def"))


def unit_of(path: pathlib.PurePath) -> str:
    return str(path.with_suffix(""))


def add_includes(files: List[pathlib.Path], uses: Uses) -> None:
    for path in files:
        for header in re.findall(r'^#include "(.+)"', (ROOT / path).read_text(), re.MULTILINE):
            uses[unit_of(path)].add(unit_of(pathlib.PurePath(header)))


def add_symbols(files: List[pathlib.Path], build: pathlib.Path, uses: Uses) -> None:
    objects = [f"{unit_of(path)}.o" for path in files if path.suffix == ".c"]
    listing = subprocess.run(["nm", "-gAP", *objects], cwd=build, check=True, text=True,
                             stdout=subprocess.PIPE).stdout
    symbols = re.findall(r"^(.+)\.o: (\S+) (\S)", listing, re.MULTILINE)
    homes = {name: unit for unit, name, kind in symbols if kind != "U"}
    for unit, name, kind in symbols:
        if kind == "U" and name in homes:
            uses[unit].add(homes[name])


def wrong_way_uses(uses: Uses) -> Iterator[str]:
    levels = read_levels()
    folders = {unit: unit.rpartition("/")[0] for unit in uses}
    for folder in sorted(set(folders.values()) ^ set(levels)):
        yield f"{folder}/ must both hold code and have a place in .ci/layers"
    for unit, folder in folders.items():
        for used in sorted(uses[unit]):
            other = used.rpartition("/")[0]
            if other != folder and levels.get(other, -1) >= levels.get(folder, sys.maxsize):
                yield f"{unit} uses {used}, but {other}/ is not above {folder}/ in .ci/layers"


def circles(uses: Uses) -> Iterator[str]:
    finished: Set[str] = set()

    def visit(path: List[str]) -> Iterator[str]:
        for used in sorted(uses.get(path[-1], set()) - {path[-1]}):
            if used in path:
                yield "a circle: " + " → ".join(path[path.index(used):] + [used])
            elif used not in finished:
                yield from visit(path + [used])
        finished.add(path[-1])

    for unit in uses:
        if unit not in finished:
            yield from visit([unit])


def crowded_folders() -> Iterator[str]:
    counts = collections.Counter(path.parent for path in files_under("src", "plots", "ui", "tests")
                                 if path.suffix == ".c")
    for folder, count in counts.items():
        if count > MOST_SOURCES_IN_A_FOLDER:
            yield f"{folder}/ has {count} source files; split it by what they do"


def colliding_names(files: List[pathlib.Path]) -> Iterator[str]:
    """The compiler, given every header at once, finds all but a macro that is repeated exactly."""
    headers = [path for path in files if path.suffix == ".h"]
    flags = subprocess.check_output(["pkg-config", "--cflags", *LIBRARIES], text=True).split()
    compiled = subprocess.run(
        ["cc", "-std=c11", "-D_GNU_SOURCE", "-I.", *flags, "-fsyntax-only", "-Wredundant-decls",
         "-Werror", "-xc", "-"], input="".join(f'#include "{path}"\n' for path in headers),
        cwd=ROOT, text=True, stderr=subprocess.PIPE, check=False)
    if compiled.returncode != 0:
        yield f"the headers must compile together, each name declared once:\n{compiled.stderr}"

    homes: Dict[str, pathlib.Path] = {}
    for path in headers:
        text = (ROOT / path).read_text()
        for name in re.findall(r"^#define (\w+)", text, re.MULTILINE):
            if f"#undef {name}\n" not in text and homes.setdefault(name, path) != path:
                yield f"{name} is defined in both {homes[name]} and {path}"


def statistics_named(files: List[pathlib.Path]) -> Iterator[str]:
    """A statistic is named only in a folder that defines some, and where one is chosen."""
    ids = re.findall(r"^STATISTIC\((\w+)", (ROOT / "src/cache/statistics.def").read_text(),
                     re.MULTILINE)
    texts = {path: (ROOT / path).read_text() for path in files}
    homes = {path.parent for path, text in texts.items()
             if re.search(r"^const Statistic \w+ =", text, re.MULTILINE)}
    for path, text in texts.items():
        if path.parent not in homes and unit_of(path) not in CHOOSERS_OF_STATISTICS:
            for name in sorted(set(re.findall(rf"\bSTATISTIC_(?:{'|'.join(ids)})\b", text))):
                yield f"{path} names {name}; ask for a capability instead"


def main() -> int:
    files = files_under("src", "plots", "ui")
    uses: Uses = {unit_of(path): set() for path in files}
    add_includes(files, uses)
    if len(sys.argv) > 1:
        add_symbols(files, pathlib.Path(sys.argv[1]), uses)
    faults = [*wrong_way_uses(uses), *circles(uses), *crowded_folders(), *colliding_names(files),
              *statistics_named(files)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
