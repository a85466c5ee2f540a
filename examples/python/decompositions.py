"""Streams decompositions from c4 into Python, for Sage and NetworkX. Run it with c4 on PATH, or named in $C4."""
import json
import os
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import islice
from typing import Any


def decompositions(text: str, *options: str) -> Iterator[list[dict[str, Any]]]:
    """Yields each decomposition of any input that c4 reads, such as str(I) in Sage or node-link JSON from NetworkX."""
    command = [os.environ.get("C4", "c4"), "list", "-", "--format", "jsonl", *options]
    with tempfile.TemporaryFile() as source:
        source.write(text.encode())
        source.seek(0)
        # Leaving early closes the pipe, which ends c4.
        with subprocess.Popen(command, stdin=source, stdout=subprocess.PIPE) as c4:
            yield from map(json.loads, c4.stdout or [])
    if c4.returncode:
        raise subprocess.CalledProcessError(c4.returncode, command)


if __name__ == "__main__":
    for parts in islice(decompositions("(x,y,z)^20", "--axis", "z"), 2):
        print(len(parts), "parts; the smallest has corners", parts[-1]["corners"])

    # With NetworkX: json.dumps(networkx.node_link_data(graph))
    graph = {
        "directed": True,
        "nodes": [{"id": 1, "label": 1}, {"id": 2, "label": 1}, {"id": "top", "label": 2}],
        "edges": [{"source": 1, "target": "top"}, {"source": 2, "target": "top"}],
    }
    for parts in decompositions(json.dumps(graph)):
        print([(part["multiplicity"], part["nodes"]) for part in parts])
