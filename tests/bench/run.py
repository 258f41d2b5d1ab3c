"""Usage: run.py [PART...]. Prints Markdown tables.

The parts: peers stages keys lab scaling growth extremes annotation accuracy noise studies fission.
"""

import itertools
import json
import math
import os
import pathlib
import random
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence

from support.program import PROGRAM
from support.pseudo_terminal import PseudoTerminal
from support.rest import is_at_rest

HERE = pathlib.Path(__file__).resolve().parent
STAGES = pathlib.Path(PROGRAM).parent / "tests" / "bench" / "stages"
KEY_REPEAT_SECONDS = 1 / 30
REDRAWS = 40
PRESSES = 200
GROWING_COMMANDS = (
    "info", "rank", "rank --statistic=mb", "rank --statistic=linear",
    "rank --statistic=linear --subjects=random", "rank --statistic=wald", "changes", "patterns",
    "false-discoveries", "variance")


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n")
    for row in itertools.chain([header, ["---"] * len(header)], rows):
        cells = (f"{cell:.0f}" if cell >= 100 else f"{cell:.3g}" for cell in row
                 if isinstance(cell, float))
        print("| " + " | ".join(next(cells) if isinstance(cell, float) else str(cell)
                                for cell in row) + " |", flush=True)


def simulate(model: str, **counts: int) -> str:
    name = "-".join([model, *(f"{flag}{count}" for flag, count in counts.items())]) + ".tsv"
    if not os.path.exists(name):
        flags = [f"--{flag}={count}" for flag, count in counts.items()]
        subprocess.run([PROGRAM, "simulate", model, "-q", "-o", name, *flags], check=True)
    return name


def measure(command: Sequence[str], repeats: int) -> tuple[float, float]:
    """The median milliseconds, and the peak MiB of one more run."""
    subprocess.run(["/usr/bin/time", "-f", "%M", "-o", "peak", *command], check=True,
                   stdout=subprocess.DEVNULL)
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times), int(pathlib.Path("peak").read_text()) / 1024


def stage_times(*names: str) -> dict[str, float]:
    lines = subprocess.run([STAGES, *names], check=True, stdout=subprocess.PIPE, text=True).stdout
    return {line.split("\t")[0]: float(line.split("\t")[1]) for line in lines.splitlines()}


def rscript(name: str, *words: str) -> list[str]:
    if not shutil.which("Rscript"):
        sys.exit("R and the peers are missing: run ./bootstrap packages bench")
    return ["Rscript", str(HERE / name), *words]


def shared_folder(user: str) -> str:
    """The folder of public data; or empty, after saying what is left out for want of it."""
    if not (shared := os.environ.get("GENETEMPO_SHARED", "")):
        print(f"{user} is left out: give SHARED=FOLDER.", file=sys.stderr)
    return shared


def with_gene_scales(source: str) -> str:
    """A copy with each gene's variance multiplied by 4/χ²(4), as they differ in real data."""
    draws = random.Random(1)
    header, *rows = pathlib.Path(source).read_text().splitlines()
    with open("scaled.tsv", "w") as out:
        print(header, file=out)
        for gene, *cells in map(str.split, rows):
            values = [float(cell) for cell in cells]
            mean, scale = statistics.fmean(values), draws.gammavariate(2, 0.5) ** -0.5
            print(gene, *(f"{mean + scale * (x - mean):.6g}" for x in values), sep="\t", file=out)
    shutil.copy(pathlib.Path(source).with_suffix(".samples.tsv"), "scaled.samples.tsv")
    return "scaled.tsv"


def liver_with_sheet(shared: str) -> str:
    """A copy, beside a sheet for the R script made from names such as HFD_ZT4_1."""
    shutil.copyfile(f"{shared}/data/liver.tsv", "liver.tsv")
    with open("liver.tsv") as data, open("liver.samples.tsv", "w") as out:
        print("sample", "condition", "time", "replicate", sep="\t", file=out)
        for sample in data.readline().split()[1:]:
            print(sample, *sample.replace("ZT", "").split("_"), sep="\t", file=out)
    return "liver.tsv"


def race(title: str, data: str, peer_name: str) -> None:
    rank = [PROGRAM, "rank", "-q", data]
    ranked = subprocess.run([*rank, "--top=1", "--format=json"], check=True, stdout=subprocess.PIPE)
    statistic = json.loads(ranked.stdout)["parameters"]["statistic"]
    rank += ["-o", "rank.out"]
    peer = measure(rscript(f"{peer_name}.R", data, "peer.out"), 5)
    results = {f"Rscript with {peer_name}": peer,
               f"`genetempo rank` ({statistic})": measure(rank, 21),
               "`genetempo rank --threads 1`": measure([*rank, "--threads", "1"], 21),
               f"`genetempo rank --statistic {statistic}`":
               measure([*rank, "--statistic", statistic], 21),
               "`wc`": measure(["wc", data], 21)}
    table(f"From file to table, {title}",
          ["program", "ms", "MiB", f"times faster than {peer_name}", "share of its memory"],
          ([name, *cost, peer[0] / cost[0], cost[1] / peer[1]] for name, cost in results.items()))


def peers() -> None:
    data = simulate("tai-speed", genes=20000)
    race("20,000 genes × 36 samples of counts", simulate("rna-seq", genes=20000), "voom")
    if shared := shared_folder("The race on the liver data"):
        race("the liver's 18,510 genes × 36 samples", liver_with_sheet(shared), "voom")
    race("20,000 genes × 8 times × 3, differing in scale", with_gene_scales(data), "limma")
    race("20,000 genes × 8 times × 3, from the paper's model", data, "limma")
    limma = rscript("limma.R", data, "peer.out")
    refit = float(subprocess.run([*limma, "refit"], check=True, stdout=subprocess.PIPE).stdout)
    steps = {name: ms for name, ms in stage_times("bayes", "wald").items() if "step of" in name}
    table("A step in memory, on the last of those", ["step", "ms", "times faster than limma"],
          ([name, ms, refit / ms] for name, ms in {"limma's refit": refit, **steps}.items()))


def stages() -> None:
    table("Stages in memory", ["stage", "ms"], stage_times().items())


def cpu_ticks(pid: int) -> int:
    fields = pathlib.Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return int(fields[11]) + int(fields[12])


def wait_for_rest(terminal: PseudoTerminal) -> None:
    while terminal.read(0.5):
        pass


def hold_key(terminal: PseudoTerminal, keys: str) -> list[float]:
    """Milliseconds from each key to the end of the first frame drawn after it was read."""
    delays = []
    for press in range(PRESSES):
        while terminal.read(0):
            pass
        start = time.perf_counter()
        terminal.send(keys[press // 5 % 2] + "\x0c")
        # Ctrl-L makes that frame a whole repaint, which is told apart by its clearing the screen
        # and ends with the key bar. Its last word may be split, by the write to the corner cell.
        drawn = b""
        while b" help" not in drawn.partition(b"\x1b[2J")[2]:
            assert time.perf_counter() - start < 30, f"no whole frame came: {drawn[-500:]!r}"
            drawn += terminal.read(1)
        delays.append(1000 * (time.perf_counter() - start))
        while (left := start + KEY_REPEAT_SECONDS - time.perf_counter()) > 0:
            terminal.read(left)
    return sorted(delays)


def key_row(view: str, data: str, words: Sequence[str]) -> list[object]:
    # Each explorer is killed, and the next would offer to restore its work.
    shutil.rmtree(".state", ignore_errors=True)
    with PseudoTerminal([data, "--view", view, *words], ".", size=(120, 40)) as terminal:
        terminal.read_until(b"Patterns")  # the tabs, which come with the data
        wait_for_rest(terminal)
        knob, cursor = hold_key(terminal, "lh"), hold_key(terminal, "jk")
        wait_for_rest(terminal)
        before = cpu_ticks(terminal.process.pid)
        time.sleep(2)
        idle = cpu_ticks(terminal.process.pid) - before
    last = PRESSES * 99 // 100 - 1
    return [view, knob[PRESSES // 2], knob[last], cursor[last], idle]


def keys() -> None:
    for genes, times, replicates in ((20000, 8, 3), (60000, 20, 4)):
        one = simulate("tai-speed", genes=genes, times=times, replicates=replicates)
        two = simulate("tai-speed", genes=genes, times=times, replicates=replicates, conditions=2)
        cases: list[tuple[str, str, list[str]]] = [
            ("bayes", one, []), ("wald", one, []), ("false-discoveries", two, ["--times", "0"]),
            ("variance", one, []), ("data", one, []), ("compare", one, []), ("patterns", one, [])]
        table(f"From key to finished screen, {genes:,} genes × {times} × {replicates}",
              ["view", "knob, median ms", "knob, 99th percentile", "cursor, 99th percentile",
               "clock ticks in 2 s idle"], (key_row(*case) for case in cases))


def redraw_row(model: str, words: Sequence[str]) -> list[object]:
    with PseudoTerminal(["--lab", model, *words], ".", size=(120, 40)) as terminal:
        terminal.read_until(b"seed 1 ")
        terminal.rest()
        before, delays = cpu_ticks(terminal.process.pid), []
        for seed in range(2, REDRAWS + 2):
            start = time.perf_counter()
            terminal.send("d")
            while not is_at_rest(terminal.process.pid, terminal.slave):
                terminal.read(0.001)
            delays.append(1000 * (time.perf_counter() - start))
            terminal.send("\x0c")
            assert terminal.read_until(f"seed {seed} ".encode())
            terminal.rest()
        ticks = cpu_ticks(terminal.process.pid) - before
    return [" ".join([model, *words]), statistics.median(delays), max(delays),
            1000 * ticks / os.sysconf("SC_CLK_TCK") / REDRAWS]


def lab() -> None:
    cases: list[tuple[str, list[str]]] = [
        ("trial", []), ("trial", ["--view", "wald"]), ("tai-speed", []), ("rna-seq", []),
        ("guo", []), ("deller", []), ("deng-1", [])]
    table("A redraw in the laboratory, from the key to rest",
          ["`--lab`", "median ms", "longest", "processor ms"],
          (redraw_row(*case) for case in cases))


def methods(**counts: int) -> dict[str, list[str]]:
    course = simulate("tai-speed", **counts)
    commands = {"MB": ["rank", course], "Wald": ["rank", course, "--statistic", "wald"],
                "moderated F": ["rank", course, "--statistic", "moderated-f"],
                "variance": ["variance", course]}
    if "times" not in counts:
        groups = simulate("deller", **{"replicates": 10, **counts})
        commands["false discoveries"] = ["false-discoveries", groups]
    return {name: [PROGRAM, *words, "-q", "-o", "out.tsv"] for name, words in commands.items()}


def scaling() -> None:
    small, large = methods(genes=20000), methods(genes=200000)
    costs = {name: (*measure(small[name], 7), *measure(large[name], 3)) for name in small}
    table("Ten times the genes, from file to table",
          ["method", "20,000: ms", "MiB", "200,000: ms", "MiB", "time ratio", "memory ratio"],
          ([name, *cost, cost[2] / cost[0], cost[3] / cost[1]] for name, cost in costs.items()))


def with_missing_cells(source: str, percent: int) -> str:
    draws, name = random.Random(1), f"missing-{percent}-{source}"
    header, *rows = pathlib.Path(source).read_text().splitlines()
    with open(name, "w") as out:
        print(header, file=out)
        for gene, *cells in map(str.split, rows):
            print(gene, *("NA" if 100 * draws.random() < percent else cell for cell in cells),
                  sep="\t", file=out)
    shutil.copy(pathlib.Path(source).with_suffix(".samples.tsv"),
                pathlib.Path(name).with_suffix(".samples.tsv"))
    return name


def cpu_milliseconds(words: Sequence[str]) -> float:
    """User and system time on one thread, which other programs on the machine hardly change."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([PROGRAM, *words, "-q", "--threads=1"], check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return 1000 * (after.ru_utime - before.ru_utime + after.ru_stime - before.ru_stime)


def growth_rows(direction: str, sizes: tuple[int, int], missing: int = 0,
                **counts: int) -> Iterable[list[object]]:
    files = [simulate("tai-speed", **{"genes": 1000, **counts, direction: size}) for size in sizes]
    if missing:
        files = [with_missing_cells(file, missing) for file in files]
    for command in GROWING_COMMANDS:
        try:
            small, large = (cpu_milliseconds([*command.split(), file]) for file in files)
        except subprocess.CalledProcessError:
            yield [f"`{command}`", "refused", "", ""]
        else:
            yield [f"`{command}`", small, large,
                   f"{math.log(large / small, sizes[1] / sizes[0]):.1f}"]


def growth() -> None:
    """An exponent of 1 is growth in proportion. A covariance between times needs 2."""
    cases: list[tuple[str, str, tuple[int, int], dict[str, int]]] = [
        ("genes", "", (10000, 40000), {}),
        ("times", "", (50, 200), {}),
        ("times", ", in 2 conditions", (30, 120), {"conditions": 2}),
        ("times", ", in 3 conditions", (20, 80), {"conditions": 3}),
        ("times", ", with 2% of cells missing", (25, 100), {"missing": 2}),
        ("replicates", "", (25, 100), {}),
        ("replicates", ", with 2% of cells missing", (25, 100), {"missing": 2}),
        ("conditions", "", (8, 32), {}),
        ("conditions", ", with 2% of cells missing", (8, 32), {"missing": 2})]
    for direction, note, sizes, counts in cases:
        table(f"CPU time for four times the {direction}{note}",
              ["command", *(f"{size:,}: ms" for size in sizes), "exponent"],
              growth_rows(direction, sizes, **counts))


def extremes() -> None:
    shapes = {"1,000,000 genes": {"genes": 1000000}, "100 times": {"genes": 20000, "times": 100},
              "100 replicates": {"genes": 20000, "replicates": 100}}
    table("Extremes, from file to table", ["shape", "method", "ms", "MiB"],
          ([shape, name, *measure(command, 1)] for shape, counts in shapes.items()
           for name, command in methods(**counts).items()))


def write_gtf(name: str, genes: Sequence[str], size: int) -> None:
    """Simulated, with GENCODE's attributes: each gene has as many exons as fill `size` bytes."""
    with open(name, "w") as out:
        for number, gene in enumerate(genes):
            attributes = (f'gene_id "{gene}"; transcript_id "ENST{number:011}.2"; gene_type '
                          f'"protein_coding"; gene_name "SYM{number}"; transcript_type '
                          f'"protein_coding"; transcript_name "SYM{number}-201"; exon_number 1; '
                          f'exon_id "ENSE{number:011}.1"; level 2; tag "basic"; tag "CCDS";')
            line = f"chr1\tsimulated\texon\t{number + 1}\t{number + 99}\t.\t+\t.\t{attributes}\n"
            out.write(line * math.ceil(size / len(genes) / len(line)))


def annotation() -> None:
    data = simulate("tai-speed", genes=60000)
    genes = [row.partition("\t")[0] for row in pathlib.Path(data).read_text().splitlines()[1:]]
    command = [PROGRAM, "info", "-q", "--strict", data]
    rows = [["none", *measure(command, 1)]]
    for size in (10**8, 10**9):
        write_gtf("genes.gtf", genes, size)
        rows.append([f"{os.path.getsize('genes.gtf') / 10**6:,.0f} MB",
                     *measure([*command, "--annotation", "genes.gtf"], 1)])
    os.remove("genes.gtf")
    table("`info` on 60,000 genes, with a simulated GTF file", ["GTF", "ms", "MiB"], rows)


def accuracy() -> None:
    subprocess.run(["nice", *rscript("accuracy.R")], check=True)


def noise() -> None:
    if shared := shared_folder("The benchmark on real noise"):
        subprocess.run(rscript("noise.R", shared), check=True)


def studies() -> None:
    if shared := shared_folder("The comparison on real studies"):
        subprocess.run(rscript("studies.R", shared), check=True)


def fission() -> None:
    if shared := shared_folder("The comparison with edgeR and DESeq2"):
        subprocess.run(rscript("fission.R", shared), check=True)


def main() -> None:
    parts = {part.__name__: part for part in (peers, stages, keys, lab, scaling, growth,
                                              extremes, annotation, accuracy, noise, studies,
                                              fission)}
    os.environ["GENETEMPO"] = PROGRAM
    for variable in ("GENETEMPO_SHARED", "PEER_CACHE"):
        if os.environ.get(variable):
            os.environ[variable] = os.path.abspath(os.environ[variable])
    with tempfile.TemporaryDirectory(prefix="genetempo-bench-") as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or parts:
            parts[name]()


if __name__ == "__main__":
    main()
