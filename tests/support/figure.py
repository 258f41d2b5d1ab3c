"""Reading back what a gnuplot script of genetempo's draws."""

import collections
import re

BLUE, VERMILION, GREEN, INK = "0072b2", "d55e00", "009e73", "1a1a1a"
RING = 6

Layer = collections.namedtuple("Layer", "kind colour width marker rows")


def texts(script):
    """Every label, in order."""
    return [re.sub(rb"\\([0-7]{3})", lambda code: bytes([int(code[1], 8)]), text.encode()).decode()
            for text in re.findall(r'^set label "([^"]*)"', script, re.M)]


def layers(script):
    """In the order of drawing. `kind` is lines, points or filledcurves."""
    blocks = dict(re.findall(r"^\$(\w+) << END\n(.*?)^END", script, re.M | re.S))
    found = []
    for name, kind, style in re.findall(r"^ +\$(\w+) (?:using \S+ )?with (\w+)(.*)", script, re.M):
        width, marker = re.search(r"lw ([\d.]+)", style), re.search(r"pt (\d+)", style)
        found.append(Layer(kind, re.search(r"#\w*(\w{6})", style)[1], width and float(width[1]),
                           marker and int(marker[1]),
                           [[*map(float, row.split())] for row in blocks[name].split("\n") if row]))
    return found


def half_widths(script):
    """A list for each band."""
    return [[(high - low) / 2 for _, low, high in layer.rows]
            for layer in layers(script) if layer.kind == "filledcurves"]


def rings(script):
    """The points of the truth, a list for each curve."""
    return [layer.rows for layer in layers(script) if layer.marker == RING]
