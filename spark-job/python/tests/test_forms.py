"""What the package passes through without knowing it: form files, formulas, measures and errors."""

import math
from pathlib import Path

import nbclient
import nbformat
import pandas as pd
import pytest

import cutsweep

NOTEBOOK = Path(__file__).parents[1] / "examples" / "own-method.ipynb"
DISC = {"shape": "circle", "k": 3, "level": 1}


def test_measures_and_errors_are_dicts_and_arrive_as_columns():
    [row] = cutsweep.solve(
        **DISC,
        equation="domain",
        formulas={"f1": "1"},
        measures={"centre": "at(u, 0, 0)", "total": "integral(side1, u)"},
        errors={"on_circle": "norm(interface, u)"},
    ).to_dict("records")

    assert row["measured.centre"] == pytest.approx(1 / 4, rel=1e-4)
    assert row["measured.total"] == pytest.approx(math.pi / 8, rel=1e-4)
    assert row["measured.on_circle"] < 1e-4
    assert row["measures.centre"] == "at(u, 0, 0)"


def test_a_form_file_is_read_again_for_each_call():
    form = Path("loaded.form")
    energies = []
    for load in (1, 2):
        form.write_text(f"extends domain\nterm source on side1: -{load}*f*v\n")
        table = pd.DataFrame({"equation": [form], "f1": ["1"]})
        energies += [cutsweep.solve(equation=form, f1=1, **DISC)["energy"][0]]
        energies += [cutsweep.solve(table, **DISC)["energy"][0]]

    assert energies == pytest.approx([math.pi / 8] * 2 + [math.pi / 2] * 2, rel=1e-4)
    form.write_text("extends domain\nterm source on side1: -f*w\n")
    with pytest.raises(ValueError, match=r"loaded\.form:2:26"):
        cutsweep.solve(equation=form)


def test_the_example_notebook_goes_from_a_form_to_a_plot():
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    check = 'assert set(table["status"]) == {"ok"} and by_mesh["eoc_h1"].median().iloc[-1] > 1.7'
    notebook.cells.append(nbformat.v4.new_code_cell(check))

    nbclient.NotebookClient(notebook).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert "Warning" not in "".join(output.get("text", "") for output in outputs)
