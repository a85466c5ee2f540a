#!/usr/bin/env python3
"""Times the c4 command where it has to scale: with threads, the width of a graph, a pipe and the input. It prints Markdown tables.

    scaling.py threads C4          one listing on all cores, beside as many one-thread listings at once
    scaling.py wide    C4 [OTHER]  graphs whose residuals seldom repeat, beside another build
    scaling.py text    C4 [OTHER]  the same as text, where many lines have a new part to spell
    scaling.py pipe    C4          the rate through a pipe, beside the pipe's own
    scaling.py growth  C4          info on inputs that grow tenfold
"""
import fcntl
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from compare import WORKLOADS, header, row, run

MILLION = 10 ** 6
THREADED = {"plane-30": 60, "power-4-7": 60, "power-9-3": 40, "grown-4d-1000": 500, "isolated-6x14": 500}
WIDE = ["power-4-5", "power-4-7", "power-9-3", "two-stars", "power-5-4"]
PIPED = {"plane-30": 5, "plane-10-a": 60, "power-4-5": 29, "power-4-7": 30, "power-9-3": 40}
PIPE_BYTES = 1 << 20
RUNS = 3


def listing(c4: str, workload: str, millions: int, *options: str, form: str = "bits") -> list[str]:
    return [c4, "list", str(WORKLOADS / f"{workload}.json"), "--format", form, "--limit", str(millions * MILLION), "--quiet", *options]


def seconds(*commands: list[str]) -> float:
    """Runs the commands side by side."""
    start = time.perf_counter()
    children = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for command in commands]
    if any([child.wait() for child in children]):
        sys.exit(f"{commands[0]} failed")
    return time.perf_counter() - start


def least_seconds(*commands: list[str]) -> float:
    return min(seconds(*commands) for _ in range(RUNS))


def threads(c4: str) -> None:
    cores = len(os.sched_getaffinity(0))
    header("workload", "million lines", "one thread, s", f"{cores} threads, s", "efficiency")
    for workload, millions in THREADED.items():
        single = listing(c4, workload, millions, "--threads", "1")
        alone = least_seconds(single)
        crowded = least_seconds(*[single] * cores)
        threaded = least_seconds(listing(c4, workload, millions, "--threads", str(cores)))
        row(workload, millions, f"{alone:.2f}", f"{threaded:.2f}", f"{crowded / cores / threaded:.2f}")


def wide(builds: list[str], form: str, millions: int) -> None:
    header("workload", *[f"{build}, ns each" for build in builds])
    for workload in WIDE:
        times = [least_seconds(listing(build, workload, millions, form=form)) for build in builds]
        row(workload, *[f"{taken * 1000 / millions:,.0f}" for taken in times])


def gigabytes_a_second(command: list[str], pipe_bytes: int | None = None) -> float:
    """Reads all that the command writes."""
    reader, writer = os.pipe()
    if pipe_bytes is not None:
        fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, pipe_bytes)
    block = [bytearray(PIPE_BYTES)]
    total = 0
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=writer)
    os.close(writer)
    while count := os.readv(reader, block):
        total += count
    os.close(reader)
    if child.wait():
        sys.exit(f"{command} failed")
    return total / (time.perf_counter() - start) / 1e9


def pipe(c4: str) -> None:
    zeros = ["dd", "if=/dev/zero", "bs=512K", "count=6000", "status=none"]
    header("writer", "GB/s")
    row("`dd` into a pipe of the usual size", f"{gigabytes_a_second(zeros):.1f}")
    row("`dd` into a pipe of 1 MB", f"{gigabytes_a_second(zeros, PIPE_BYTES):.1f}")
    for workload, millions in PIPED.items():
        row(workload, f"{gigabytes_a_second(listing(c4, workload, millions)):.1f}")


def random_ideal(generators: int) -> str:
    draw = random.Random(1)
    cuts = [sorted((draw.randint(0, MILLION), draw.randint(0, MILLION))) for _ in range(generators)]
    terms = [f"{variable}^{MILLION}" for variable in "xyz"] + [f"x^{a}*y^{b - a}*z^{MILLION - b}" for a, b in cuts]
    return f"({', '.join(terms)})"


def sloping_table(side: int) -> str:
    return json.dumps([[2 * side - i - j for j in range(side)] for i in range(side)])


def growth(c4: str) -> None:
    inputs = {f"{count:,} random generators of degree 10^6 in x, y, z": random_ideal(count) for count in (1000, 10_000, 100_000)}
    inputs |= {f"the table 2n - i - j with {side * side:,} cells": sloping_table(side) for side in (100, 316, 1000)}
    inputs["the square of the maximal ideal in 230 variables"] = f"({','.join(f'x{i}' for i in range(230))})^2"
    header("input", "seconds", "peak MB")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "input"
        for name, text in inputs.items():
            path.write_text(text)
            result = run([c4, "info", str(path)], subprocess.DEVNULL)
            row(name, f"{result.seconds:.2f}" if result.finished else "failed", result.megabytes)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["threads", command]:
            threads(command)
        case ["wide", *commands] if 1 <= len(commands) <= 2:
            wide(commands, "bits", millions=24)
        case ["text", *commands] if 1 <= len(commands) <= 2:
            wide(commands, "text", millions=1)
        case ["pipe", command]:
            pipe(command)
        case ["growth", command]:
            growth(command)
        case _:
            sys.exit(__doc__)
