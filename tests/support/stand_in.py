"""A script to run in place of gnuplot."""

import sys

# It records each figure, and does not finish one while there is a file "hold".
GNUPLOT = f"""#!{sys.executable}
import os, sys, time
script = ""
for line in sys.stdin:
    script += line
    if line.strip().startswith("load"):
        with open(line.split("'")[1]) as file:
            script += file.read()
    if "GPVAL_ERRNO" in line:
        with open("next", "w") as file:
            file.write(script)
        is_held = os.path.exists("hold")  # before the test can see this figure and go on
        os.rename("next", "figure")
        while is_held and os.path.exists("hold"):
            time.sleep(0.01)
        if "unset output" in script:
            print("a picture", flush=True)
        script = ""
        print(" x11 dumb \\ngenetempo-done 0", file=sys.stderr, flush=True)
"""
