import json
from pathlib import Path

import pytest
from PIL import Image

from tests.support import ROOT

EXAMPLES = ROOT / "docs" / "examples"
WORKSHOP = EXAMPLES / "workshop.lp"
INTEGER_MPS = """NAME knapsack
OBJSENSE
    MAX
ROWS
 N gain
 L weight
COLUMNS
    m1 'MARKER' 'INTORG'
    boxes gain 3 weight 2
    m2 'MARKER' 'INTEND'
RHS
    rhs weight 5 gain -10
BOUNDS
 UP bound boxes 9
ENDATA
"""


def write(name, text):
    Path(name).write_text(text, encoding="utf-8")


def test_prints_for_a_person(cli):
    out = " ".join(cli("solve lp --duals", WORKSHOP).out.split())
    assert "maximum 4100 x tables = 30 chairs = 40" in out
    assert "carpentry = 15" in out and "storage" not in out


@pytest.mark.parametrize("method", ["predictor-corrector", "short-step"])
def test_json(cli, method):
    result = json.loads(cli(f"solve lp --json --method {method}", WORKSHOP).out)
    assert (result["status"], result["method"], result["names"]) == ("ok", method, ["tables", "chairs"])
    assert result["x"] == pytest.approx([30, 40]) and result["dual"] == pytest.approx([15, 5, 0])
    assert "path" not in result
    recorded = json.loads(cli(f"solve lp --json --path --method {method}", WORKSHOP).out)
    assert len(recorded["path"]) == result["steps"] + 1


def test_options_amend_the_question(cli):
    assert json.loads(cli("solve lp --json --minimize", WORKSHOP).out)["value"] == 0
    line = "solve lp --json -c -1,0 --maximize --nonnegative --method short-step"
    assert json.loads(cli(line, EXAMPLES / "heptagon.csv").out)["x"] == pytest.approx(
        [1.099031, 2.96203], abs=3e-6
    )


def test_integers_are_refused_unless_relaxed(cli):
    write("knapsack.mps", INTEGER_MPS)
    refusal = cli("solve lp knapsack.mps").refusal()
    assert "boxes" in refusal and "--relax" in refusal
    assert json.loads(cli("solve lp knapsack.mps --relax --json").out)["value"] == pytest.approx(7.5 + 10)


def test_what_the_reader_changed_is_noted(cli):
    write("tiny.lp", "Minimize\n x + y\nSubject To\n c1: x + 1e-15 y >= 1\nEnd\n")
    outcome = cli("solve lp tiny.lp --json")
    assert "read as 0" in outcome.err and json.loads(outcome.out)["value"] == pytest.approx(1)
    assert "convex hull" in cli("solve lp --format points -c 1,0", EXAMPLES / "cloud.csv").err


def test_no_optimum_exits_with_1_and_a_proof(cli):
    write("empty.csv", "1,1,1\n-1,-1,-2\n")
    write("open.csv", "1,-1,1\n")
    empty, endless = cli("solve lp empty.csv -c 1,0"), cli("solve lp open.csv -c 1,0")
    assert (empty.status, endless.status) == (1, 1)
    assert "empty" in empty.out and "proof" in empty.out
    assert "unbounded" in endless.out and "ray" in endless.out


def test_a_large_lp_is_refused_with_the_limit(cli):
    rows = "".join(f" r{i}: x{i} + x{i + 1} >= 1\n" for i in range(2100))
    write("large.lp", f"Minimize\n x0\nSubject To\n{rows}End\n")
    refusal = cli("solve lp large.lp").refusal()
    assert "2,000" in refusal and "HiGHS" in refusal


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve lp box.csv", "has no objective"),
        ("solve lp box.csv -c 1,2", "has 3 variables"),
        ("solve lp box.csv -c 1,2,3 --embedded", "add --plot"),
        ("solve lp box.csv -c 1,2,3 --embedded --plot a.png", "needs 2 variables"),
        ("solve lp box.csv -c 1,2,3 --plot a.bmp", ".gif"),
        ("solve lp curved.lp", "quadratic"),
        ("plot trajectories box.csv box.csv -c 1,2,3 -o a.png", "box.csv has 3"),
        ("plot circle box.csv -o a.png", "needs 2 variables"),
        ("plot khachiyan -o a.gif", ".png"),
        ("plot khachiyan --polygon '1,2 1/0,3' -o a.png", "'1/0,3'"),
        ("plot khachiyan --polygon missing.csv -o a.png", "cannot read missing.csv"),
    ],
)
def test_bad_input(cli, line, message):
    write("box.csv", "1,1,1,1\n")
    write("curved.lp", "Minimize\n x + [ 2 x ^ 2 ] / 2\nSubject To\n x >= 1\nEnd\n")
    assert message in cli(line).refusal()


def test_pictures(cli):
    assert cli("solve lp --plot way.GIF", WORKSHOP).status == 0
    with Image.open("way.GIF") as film:
        assert film.n_frames == json.loads(cli("solve lp --json", WORKSHOP).out)["steps"] + 1
    write("three.csv", "1,1,1,1\n")
    assert cli("solve lp three.csv -c -1,0,0 --nonnegative --plot gap.svg").status == 0
    assert "Convergence" in Path("gap.svg").read_text(encoding="utf-8")
    assert cli("plot khachiyan --bits 7 --polygon '(1/2, 1/2) (1, 4) (3, 1)' -o grid.svg").status == 0
    assert "(1/2, 1/2)" in Path("grid.svg").read_text(encoding="utf-8")


def test_json_sense_and_integrality(cli):
    text = (
        '{"c": [1, 1], "sense": "max", "integrality": [0, 1], "A": [[2, 2]], "b": [3], "bounds": [0, null]}'
    )
    Path("int.json").write_text(text, encoding="utf-8")
    assert "such as x2; add --relax" in cli("solve lp int.json").refusal()
    assert json.loads(cli("solve lp int.json --relax --json").out)["value"] == pytest.approx(1.5)


def test_duals_carry_the_labels_and_the_path_is_text(cli):
    Path("plan.csv").write_text("Carpentry,4,3,240\nPainting,2,1,100\n", encoding="utf-8")
    text = cli("solve lp plan.csv -c 70,50 --maximize --nonnegative --duals --path").out
    assert "Carpentry (line 1) = 15" in text and "\npath " in text and text.endswith("(30, 40)\n")
