#!/usr/bin/env python3
"""Times the Python and Macaulay2 packages, beside a process for each question. It prints a Markdown table.

    clients.py C4
"""

from __future__ import annotations

import itertools
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

INTEGRATIONS = Path(__file__).resolve().parent.parent / "integrations"
sys.path.insert(0, str(INTEGRATIONS / "python" / "src"))

import connectfour as c4  # noqa: E402

PROCESSES = 50

# The ideals (x^a, y^b, z^c, x^2 y, y^2 z, z^2 x), as tables and in Macaulay2.
EXPONENTS = list(itertools.product(range(3, 13), repeat=3))
MACAULAY2 = """
loadPackage("ConnectFour", FileName => "{package}")
R = QQ[x,y,z]
ideals = apply(toList((3,3,3)..(12,12,12)), (a,b,c) -> ideal(x^a, y^b, z^c, x^2*y, y^2*z, z^2*x))
result = elapsedTiming sum(ideals, c4Count)
print(toString result#0 | " " | toString result#1)
"""


def table(a: int, b: int, c: int) -> list[list[int]]:
    generators = [(0, 0, c), (2, 1, 0), (0, 2, 1), (1, 0, 2)]
    return [[min(z for x, y, z in generators if x <= i and y <= j) for j in range(b)] for i in range(a)]


def timed(work: Callable[[], int]) -> tuple[float, int]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def count_by_process(heights: list[list[int]]) -> int:
    return int(subprocess.check_output([c4.executable(), "count", str(heights)]))


def count_in_macaulay2() -> tuple[float, int]:
    script = MACAULAY2.format(package=INTEGRATIONS / "macaulay2" / "ConnectFour.m2")
    statements = "; ".join([*script.strip().splitlines(), "exit 0"])
    seconds, total = subprocess.check_output(["M2", "-q", "--silent", "--stop", "-e", statements]).split()
    return float(seconds), int(total)


def count_parts() -> int:
    return sum(multiplicity for decomposition in c4.decompositions("QQ[x,y,z]/(x,y,z)^7") for _, multiplicity in decomposition)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    os.environ["C4"] = sys.argv[1]
    tables = [table(*exponents) for exponents in EXPONENTS]
    print("| run | seconds | each second |\n| --- | --- | --- |")

    seconds, total = timed(lambda: sum(c4.decompositions(heights).count() for heights in tables))
    print(f"| {len(tables):,} small counts from Python | {seconds:.2f} | {len(tables) / seconds:,.0f} |")
    if shutil.which("M2"):
        seconds, other_total = count_in_macaulay2()
        if other_total != total:
            sys.exit(f"Macaulay2 got {other_total} in all, and Python {total}")
        print(f"| the same from Macaulay2 | {seconds:.2f} | {len(tables) / seconds:,.0f} |")
    seconds, _ = timed(lambda: sum(map(count_by_process, tables[:: len(tables) // PROCESSES])))
    print(f"| {PROCESSES} of them, with a process for each | {seconds:.2f} | {PROCESSES / seconds:,.0f} |")

    seconds, parts = timed(count_parts)
    listed = parts // 7
    print(f"| the {listed:,} decompositions of (x,y,z)^7 in Python, part by part | {seconds:.2f} | {listed / seconds:,.0f} |")


if __name__ == "__main__":
    main()
