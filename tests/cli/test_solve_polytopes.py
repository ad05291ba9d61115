"""`levelgen solve feasible`, `center`, `mesh` and `hull`."""

import json
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from levelgen.cli.solve import output
from tests.support import ROOT

REGION, CLASH, CLOUD = (ROOT / "docs" / "examples" / f"{name}.csv" for name in ("region", "clash", "cloud"))
COMMANDS = ["feasible", "center", "mesh", "hull"]


def test_feasible_for_a_person_and_as_json(cli):
    Path("square.csv").write_text("1,0,1\n-1,0,0\n0,1,1\n0,-1,0\n", encoding="utf-8")
    text = cli("solve feasible square.csv --start -1.25,0.5")
    assert text == (0, "status  ok\npoint   (0.75, 0.5)\nmethod  2 reflections\n", "")
    found = json.loads(cli("solve feasible square.csv --start -1.25,0.5 --path --json").out)
    assert found.keys() >= {"status", "x", "value", "steps", "certificate"}
    assert found["path"] == [[-1.25, 0.5], [1.25, 0.5], [0.75, 0.5]]
    assert json.loads(cli("solve feasible square.csv --strict --json").out)["value"] > 0


@pytest.mark.parametrize("command", COMMANDS)
def test_an_empty_set_exits_1_with_the_lines_that_clash(command, cli):
    outcome = cli(f"solve {command}", CLASH)
    assert outcome.status == 1 and outcome.out.startswith("status  empty")
    assert [f"1 * line {line}" in outcome.out for line in (2, 3, 4, 5)] == [True, True, True, False]


@pytest.mark.parametrize("options", ["", "--method scs --alpha 0.2 --start 9,6", "--method MI"])
def test_the_bi_center(options, cli):
    found = json.loads(cli(f"solve center --json {options}", REGION).out)
    assert found["x"] == pytest.approx([2648 / 579, 750 / 193]) and found["names"] == ["x", "y"]


def test_hull_writes_what_the_other_commands_read(cli):
    Path("box.csv").write_text("0,0\n10,0\n10,2\n0,2\n3,1\n", encoding="utf-8")
    text = cli("solve hull box.csv -o rows.csv").out
    assert "x1 <= 10" in text and "x2 >= 0" in text and "vertices (4)" in text
    found = json.loads(cli("solve center rows.csv --kind chebyshev --json").out)
    assert [*found["x"], found["radius"]] == pytest.approx([5, 1, 1])
    Path("rows.json").write_text(cli("solve hull rows.csv --json").out, encoding="utf-8")
    assert json.loads(cli("solve center rows.json --json").out)["x"] == pytest.approx([5, 1])


def test_mesh_writes_its_points(cli):
    assert cli("solve mesh --size 100 --box 100,200 -o mesh.csv", REGION).status == 0
    x, y = np.loadtxt("mesh.csv", delimiter=",", skiprows=1).T
    assert len(x) == 100 and (1.5 * x - y <= 8).all() and (5 * x + y >= 10).all()


@pytest.mark.parametrize("command", COMMANDS)
def test_plot(command, cli):
    outcome = cli(f"solve {command} --json --plot out.png", CLOUD if command == "hull" else REGION)
    assert json.loads(outcome.out)["status"] == "ok" and "wrote out.png" in outcome.err
    with Image.open("out.png") as picture:
        assert len(picture.getcolors(1 << 24)) > 100


def test_standard_input_in_a_process_without_pygame_or_matplotlib():
    hidden = (
        "import sys; sys.modules.update(pygame=None, matplotlib=None); from levelgen.cli import main; main()"
    )
    table = "Limits\r\nLänge;b\r\n2;5,0\r\n\r\n-1;-1,5\r\n".encode("utf-16")
    command = [sys.executable, "-c", hidden, "solve", "center", "-", "--json"]
    found = json.loads(subprocess.run(command, input=table, capture_output=True, check=True).stdout)
    assert (found["x"], found["names"]) == (pytest.approx([2]), ["Länge"])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("feasible missing.csv", "cannot read missing.csv"),
        ("feasible .", "cannot read"),
        ("feasible t.csv --start 1,2,3", "--start has 3 coordinates"),
        ("feasible t.csv --start 1,nan", "expected numbers"),
        ("feasible t.csv --plot t.bmp", ".png"),
        ("feasible t.csv --strict --method reflection", "--strict"),
        ("center t.csv --kind middle", "middle"),
        ("center t.csv --method cs --alpha nan", "alpha"),
        ("mesh t.csv --box 1,2,3", "pairs"),
        ("mesh t.csv --size 999999999", "limit"),
        ("mesh t.csv -o t.csv", "overwrite the input"),
        ("hull t.csv -o t.xlsx", ".csv or .tsv"),
    ],
)
def test_refusals(line, message, cli):
    Path("t.csv").write_text("1,1,1\n-1,0,0\n0,-1,0\n", encoding="utf-8")
    assert message in cli(f"solve {line}").refusal()


def test_long_work_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(output, "QUIET_SECONDS", 0.01)
    shown, deadline = "", time.monotonic() + 60
    with output.progress("folding") as tick:
        tick(1, 4)
        while "25%" not in shown and time.monotonic() < deadline:
            time.sleep(0.01)
            shown += capsys.readouterr().err
    assert "folding" in shown and "25%" in shown


@pytest.mark.parametrize("command", [*COMMANDS, "project --point -5,-5", "feasible --start -5,-5"])
def test_every_command_can_add_nonnegativity(command, cli):
    Path("half.csv").write_text("1,1,<=,2\n", encoding="utf-8")
    x = np.array(json.loads(cli(f"solve {command} half.csv --nonnegative --json").out)["x"])
    assert x.min() >= -1e-9 and x.sum(axis=-1).max() <= 2 + 1e-9


def test_hull_gives_back_the_rows_as_they_were_written(cli):
    rows = "Budget,Rate,,b\n1,0,>=,0\n0,1,>=,0.01\n1,2e7,<=,2e6\n0,1,<=,7\n"
    Path("units.csv").write_text(rows, encoding="utf-8")
    lines = [line[14:] for line in cli("solve hull units.csv").out.splitlines()]
    assert lines[3:6] == ["Budget >= 0", "Rate >= 0.01", "Budget + 2e+07 Rate <= 2000000"]
    assert sorted(lines[6:]) == ["(0, 0.01)", "(0, 0.1)", "(1800000, 0.01)"]


def test_hull_draws_an_empty_set_and_prints_no_rounding(cli):
    assert cli("solve hull --plot clash.svg", CLASH).status == 1
    assert "No point meets" in Path("clash.svg").read_text(encoding="utf-8")
    Path("fan.csv").write_text("0,0\n3,1\n1,7\n", encoding="utf-8")
    assert "e-1" not in cli("solve hull fan.csv").out
