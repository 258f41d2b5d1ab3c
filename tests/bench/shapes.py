"""How often `--shapes auto` finds the true number of shapes, in simulated data.

    python3 tests/bench/shapes.py build/genetempo [DATA SETS FOR EACH NUMBER]
"""

import json
import pathlib
import subprocess
import sys
import tempfile
from typing import Optional

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1]))
from support.shapes import planted_table  # noqa: E402

# Times, the noise of one replicate, and the numbers of true shapes.
SETTINGS = [(6, 0.25, 12), (6, 0.5, 12), (6, 1, 12), (12, 0.5, 12), (12, 1, 12), (4, 0.25, 8),
            (3, 0.25, 4)]


def judge(program: str, path: pathlib.Path, **design: object) -> tuple[int, str]:
    path.write_text("".join("\t".join(map(str, row)) + "\n" for row in planted_table(**design)))
    done = subprocess.run([program, "patterns", path, "--transform", "none", "--format", "json"],
                          capture_output=True, text=True, check=True)
    result = json.loads(done.stdout)
    return len(result["groups"]), result["clarity"]


def main(program: str, repeats: str = "10") -> None:
    print("| times | noise | true shapes | right | within one | right of 1, 2, … shapes "
          "| no groups, called clear |\n" + "| --- " * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder) / "data.tsv"
        for times, noise, most in SETTINGS:
            def trials(count: Optional[int]) -> list[tuple[int, str]]:
                return [judge(program, path, shapes=count, times=times, noise=noise,
                              seed=f"{times} {noise} {count} {seed}")
                        for seed in range(int(repeats))]
            errors = [[abs(found - count) for found, _ in trials(count)]
                      for count in range(1, most + 1)]
            flat = [error for row in errors for error in row]
            clear = [clarity for _, clarity in trials(None)].count("clear")
            print(f"| {times} | {noise} | 1–{most} | {flat.count(0) / len(flat):.0%} | "
                  f"{sum(error <= 1 for error in flat) / len(flat):.0%} | "
                  f"{' '.join(str(row.count(0)) for row in errors)} | {clear} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
