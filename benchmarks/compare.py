#!/usr/bin/env python3
"""Times the c4 command on the workloads, and beside Normaliz, 4ti2 and Macaulay2. It prints Markdown tables.

    compare.py list  C4          listing in bits and in text, to /dev/null
    compare.py count C4          counting, checked against the known counts
    compare.py games C4 [OTHER]  counting games, also on one thread, and beside another build that gets 20 seconds
    compare.py peers C4 [CAP]    the same counts by other programs, each stopped after CAP seconds (20)

The peers count the non-negative integer solutions of A x = w, where the columns of A are the components.
They are handed A for free, while c4 starts from the input.
"""
import csv
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import IO, NamedTuple

WORKLOADS = Path(__file__).resolve().parent / "workloads"
PEER_INPUTS = ["(x,y,z)^3", "(x,y,z)^4", "(x,y,z)^5", "(x,y,z)^6", "(x,y,z,w)^3", "(x,y,z,w)^4", "digraph{node[label=4] a b c d}"]

Matrix = list[list[int]]


class Run(NamedTuple):
    finished: bool
    seconds: float
    megabytes: int


def run(command: list[str], stdout: IO[str] | int, cap: float = 120, folder: Path | None = None) -> Run:
    start = time.perf_counter()
    child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=subprocess.DEVNULL, cwd=folder, start_new_session=True)
    timer = threading.Timer(cap, os.killpg, [child.pid, signal.SIGKILL])
    timer.start()
    _, status, usage = os.wait4(child.pid, 0)
    timer.cancel()
    child.returncode = os.waitstatus_to_exitcode(status)
    return Run(child.returncode == 0, time.perf_counter() - start, usage.ru_maxrss // 1024)


def captured(command: list[str], cap: float = 120, folder: Path | None = None) -> tuple[Run, str]:
    with tempfile.TemporaryFile("w+") as out:
        result = run(command, out, cap, folder)
        out.seek(0)
        return result, out.read()


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def workloads() -> list[tuple[str, str, str, int]]:
    with open(WORKLOADS / "index.tsv") as index:
        return [(r["file"][:-5], str(WORKLOADS / r["file"]), r["job"], int(r["decompositions"])) for r in csv.DictReader(index, delimiter="\t")]


def listing(c4: str) -> bool:
    header("workload", "decompositions", "bits, ns each", "peak MB", "text, MB/s")
    good = True
    for name, path, job, total in workloads():
        if job == "list":
            bits = run([c4, "list", path, "--format", "bits"], subprocess.DEVNULL)
            text = [c4, "list", path, "--limit", "25000000", "--quiet"]
            size = int(subprocess.run(["sh", "-c", '"$@" | wc -c', "sh", *text], capture_output=True, check=True).stdout)
            timed = run(text, subprocess.DEVNULL)
            good &= bits.finished and timed.finished
            row(name, f"{total:,}", f"{bits.seconds / total * 1e9:.1f}", bits.megabytes, f"{size / timed.seconds / 1e6:,.0f}")
    return good


def counting(c4: str) -> bool:
    header("workload", "digits", "seconds", "peak MB")
    good = True
    for name, path, job, total in workloads():
        if job == "aim":  # Records, some of them out of reach.
            continue
        result, out = captured([c4, "count", path])
        right = result.finished and out.strip() == str(total)
        good &= right
        row(name, len(str(total)), f"{result.seconds:.2f}" if right else "WRONG OR UNFINISHED", result.megabytes)
    return good


def games(c4: str, other: str | None) -> bool:
    header("workload", "games", "seconds", "peak MB", "on one thread", *(["other build"] if other else []))
    good = True
    with open(WORKLOADS / "games.tsv") as index:
        for known in csv.DictReader(index, delimiter="\t"):
            job = ["games", str(WORKLOADS / known["file"]), "--count"]
            runs = [captured([c4, *job]), captured([c4, *job, "--threads", "1"])]
            good &= all(result.finished for result, _ in runs)
            if other:
                runs.append(captured([other, *job], cap=20))
            good &= all(out.strip() == known["games"] for result, out in runs if result.finished)
            times = ["unfinished" if not result.finished else f"{result.seconds:.2f}" if out.strip() == known["games"] else "WRONG"
                     for result, out in runs]
            row(known["file"][:-5], f"{int(known['games']):,}", times[0], runs[0][0].megabytes, *times[1:])
    return good


def lines(rows: Matrix) -> str:
    return "".join(" ".join(map(str, entries)) + "\n" for entries in rows)


def normaliz(a: Matrix, w: list[int], folder: Path, cap: float) -> tuple[Run, str]:
    equations = lines([entries + [-label] for entries, label in zip(a, w)])
    (folder / "p.in").write_text(f"amb_space {len(a[0])}\ninhom_equations {len(a)}\n{equations}NumberLatticePoints\n")
    result, _ = captured(["normaliz", "p"], cap, folder)
    return result, re.findall(r"(\d+) lattice points in polytope", (folder / "p.out").read_text())[0] if result.finished else ""


def four_ti_two(a: Matrix, w: list[int], folder: Path, cap: float) -> tuple[Run, str]:
    for extension, rows in [("mat", a), ("rhs", [w]), ("sign", [[1] * len(a[0])])]:
        (folder / f"p.{extension}").write_text(f"{len(rows)} {len(rows[0])}\n{lines(rows)}")
    result, _ = captured(["4ti2-zsolve", "-q", "p"], cap, folder)
    return result, (folder / "p.zinhom").read_text().split()[0] if result.finished else ""


def macaulay2(a: Matrix, w: list[int], folder: Path, cap: float) -> tuple[Run, str]:
    script = f"R = QQ[Variables => {len(a[0])}, Degrees => {list(map(list, zip(*a)))}]; print numcols basis({w}, R)"
    (folder / "p.m2").write_text(script.replace("[[", "{{").replace("]]]", "}}]").replace("], [", "}, {").replace("([", "({").replace("], R", "}, R"))
    result, out = captured(["M2", "--script", "p.m2"], cap, folder)
    return result, out.strip()


def peers(c4: str, cap: float) -> bool:
    programs: list[tuple[str, str, Callable[[Matrix, list[int], Path, float], tuple[Run, str]]]] = [
        ("Normaliz", "normaliz", normaliz), ("4ti2", "4ti2-zsolve", four_ti_two), ("Macaulay2", "M2", macaulay2)]
    header("input", "count", "c4", *[name for name, _, _ in programs])
    good = True
    for text in PEER_INPUTS:
        own, count = captured([c4, "count", text], cap)
        listed = captured([c4, "components", text, "--format", "bits"])[1]
        w = [int(label) for label in re.findall(r"^# bit \d+: \w+ (\d+)", listed, re.M)]
        masks = [int(line, 16) for line in listed.splitlines() if not line.startswith("#")]
        a = [[mask >> bit & 1 for mask in masks] for bit in range(len(w))]
        cells = []
        for _, executable, solve in programs:
            if not shutil.which(executable):
                cells.append("not installed")
                continue
            with tempfile.TemporaryDirectory() as folder:
                result, answer = solve(a, w, Path(folder), cap)
            agrees = answer == count.strip()
            good &= agrees or not result.finished
            cells.append(f"over {cap:g} s" if result.seconds >= cap else "failed" if not result.finished else f"{result.seconds:.2f} s" if agrees else f"DIFFERS: {answer}")
        row(f"`{text}`", f"{int(count):,}", f"{own.seconds:.2f} s", *cells)
    return good


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["list", command]:
            sys.exit(not listing(command))
        case ["count", command]:
            sys.exit(not counting(command))
        case ["games", command, *rest] if len(rest) <= 1:
            sys.exit(not games(command, rest[0] if rest else None))
        case ["peers", command, *rest] if len(rest) <= 1:
            sys.exit(not peers(command, float(rest[0]) if rest else 20))
    sys.exit(__doc__)
