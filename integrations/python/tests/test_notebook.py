from pathlib import Path

import pytest

import connectfour as c4


def test_example_notebook_runs_and_draws(monkeypatch, tmp_path):
    nbformat = pytest.importorskip("nbformat")
    nbclient = pytest.importorskip("nbclient")
    for needed in ["ipykernel", "networkx", "sympy"]:
        pytest.importorskip(needed)
    monkeypatch.setenv("PYTHONPATH", str(Path(c4.__file__).parents[1]))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(Path(__file__).parents[3] / "examples" / "python" / "tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300, kernel_name="python3").execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    results = [output.get("data", {}) for output in outputs]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert sum("image/svg+xml" in result for result in results) == 5
    assert any(result.get("text/plain") == "939785224928" for result in results)
