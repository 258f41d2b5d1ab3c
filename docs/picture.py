"""Usage: picture.py PROGRAM >picture.svg. Draws the README's picture from the running explorer."""

import html
import pathlib
import re
import subprocess
import sys
import tempfile
import time
from typing import Iterator, NamedTuple

ROOT = pathlib.Path(__file__).resolve().parents[1]
WORDS = ("sample-data/trial.tsv",)
COLUMNS, ROWS, WIDTH, HEIGHT, MARGIN = 130, 36, 9, 19, 12
PAPER, INK = "#15181e", "#dde1e8"
BASIC_COLOURS = ("#15181e", "#e06c75", "#98c379", "#e5c07b", "#61afef", "#c678dd", "#56b6c2", INK)
BRAILLE_DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))


class Pen(NamedTuple):
    colour: str = INK
    bold: bool = False
    dim: bool = False
    reverse: bool = False


def capture(program: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        tmux = ["tmux", "-u", "-f", "/dev/null", "-S", f"{folder}/socket"]
        subprocess.run([*tmux, "new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), "-c", ROOT,
                        "env", "TERM=tmux-256color", "LC_ALL=C.UTF-8", f"XDG_STATE_HOME={folder}",
                        pathlib.Path(program).resolve(), *WORDS], check=True)
        time.sleep(2)
        screen = subprocess.check_output([*tmux, "capture-pane", "-epN"], encoding="utf-8")
        subprocess.run([*tmux, "kill-server"], check=True)
        return screen


def colour_of(number: int) -> str:
    if number < 16:
        return BASIC_COLOURS[number % 8]
    cube = [(number - 16) // 6 ** power % 6 for power in (2, 1, 0)]
    levels = [8 + 10 * (number - 232)] * 3 if number >= 232 else [i and 55 + 40 * i for i in cube]
    return "#" + bytes(levels).hex()


def changed(pen: Pen, codes: str) -> Pen:
    for indexed, code in re.findall(r"38;5;(\d+)|(\d+)", codes or "0"):
        if indexed or 30 <= int(code) <= 37:
            pen = pen._replace(colour=colour_of(int(indexed) if indexed else int(code) - 30))
        else:
            pen = {"0": Pen(), "1": pen._replace(bold=True), "2": pen._replace(dim=True),
                   "7": pen._replace(reverse=True), "39": pen._replace(colour=INK)}.get(code, pen)
    return pen


def box(x: float, y: float, width: float, height: float) -> str:
    return f"M{x:g} {y:g}h{width:g}v{height:g}h{-width:g}z"


def shape_of(character: str, x: int, y: int) -> str:
    """Fonts differ in their dots, bars and rules, so these are drawn."""
    if "\u2800" <= character <= "\u28ff":
        return "".join(box(x + 1 + 4.5 * across, y + 1 + 4.75 * down, 2.5, 2.5)
                       for bit, (across, down) in enumerate(BRAILLE_DOTS)
                       if ord(character) >> bit & 1)
    if "▁" <= character <= "█":
        height = 2 * (ord(character) - ord("▁") + 1)
        return box(x, y + HEIGHT - 1 - height, WIDTH, height)
    up, down = box(x + 4, y, 1, 10), box(x + 4, y + 9, 1, HEIGHT - 9)
    left, right = box(x, y + 9, 5, 1), box(x + 4, y + 9, WIDTH - 4, 1)
    return {"│": box(x + 4, y, 1, HEIGHT), "─": box(x, y + 9, WIDTH, 1), "╭": down + right,
            "╮": down + left, "╰": up + right, "╯": up + left, "└": up + right,
            "┤": up + down + left, "┬": left + right + down}.get(character, "")


def draw_run(text: str, pen: Pen, left: int, top: int) -> Iterator[str]:
    if pen.reverse:
        yield f'<path fill="{pen.colour}" d="{box(left, top, WIDTH * len(text), HEIGHT)}"/>'
    style = (f'fill="{PAPER if pen.reverse else pen.colour}"' + pen.dim * ' opacity=".6"' +
             pen.bold * ' font-weight="bold"')
    cells = [(left + WIDTH * i, letter) for i, letter in enumerate(text) if letter != " "]
    if shapes := "".join(shape_of(letter, x, top) for x, letter in cells):
        yield f'<path {style} d="{shapes}"/>'
    if letters := "".join(f'<tspan x="{x}">{html.escape(letter)}</tspan>' for x, letter in cells
                          if not shape_of(letter, x, top)):
        yield f'<text {style} y="{top + 14}">{letters}</text>'


def main() -> None:
    size = f'width="{WIDTH * COLUMNS + 2 * MARGIN}" height="{HEIGHT * ROWS + 2 * MARGIN}"'
    print(f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-size="15" '
          f'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace">\n'
          f'<rect {size} rx="8" fill="{PAPER}"/>')
    pen = Pen()
    for row, line in enumerate(capture(sys.argv[1]).splitlines()):
        left = MARGIN
        for escape, codes, text in re.findall(r"(\x1b\[([\d;]*)m)?([^\x1b]*)", line):
            pen = changed(pen, codes) if escape else pen
            for element in draw_run(text, pen, left, MARGIN + HEIGHT * row):
                print(element)
            left += WIDTH * len(text)
    print("</svg>")


if __name__ == "__main__":
    main()
