import json
from pathlib import Path

import pytest

from tests.support import public_data

# Four of the five rows lie on y = 1 + 2a − b.
TABLE = "shop,a,y,b\nnorth,0,1,0\nsouth,1,2,1\neast,2,2,3\nwest,3,5,2\nhill,1.5,90,1.5\n"


def fit(cli, text, options="--y y", encoding="utf-8"):
    Path("data.csv").write_text(text, encoding=encoding)
    return cli(f"solve regress data.csv {options}")


def test_the_intercept_comes_first_and_labels_are_left_out_aloud(cli):
    outcome = fit(cli, TABLE, "--y y --json --residuals")
    result = json.loads(outcome.out)
    assert result["names"] == ["intercept", "a", "b"] and result["x"] == pytest.approx([1, 2, -1])
    assert result["residuals"] == pytest.approx([0, 0, 0, 0, 87.5]) and result["rows"] == 5
    assert "shop" in outcome.err
    assert "intercept = 1 a = 2 b = -1" in " ".join(fit(cli, TABLE).out.split())


def test_a_spreadsheets_file_gives_the_same_fit(cli):
    saved = "Sales\n\n" + TABLE.replace(",", ";").replace(".", ",")
    assert fit(cli, saved, "--y Y", "utf-16").out == fit(cli, TABLE).out


@pytest.mark.parametrize(
    ("options", "names", "x"),
    [
        ("--y 2", ["intercept", "t"], [-3, 4]),
        ("--y s --degree 2", ["intercept", "t", "t^2"], [0, 0, 1]),
        ("--y s --x t --no-intercept", ["t"], [3]),
    ],
)
def test_choices_of_design(cli, options, names, x):
    result = json.loads(fit(cli, "t,s\n0,0\n1,1\n2,4\n3,9\n4,16\n", f"{options} --json").out)
    assert result["names"] == names and result["x"] == pytest.approx(x, abs=1e-9)


def test_confidence_polygons_in_json(cli):
    polygons = json.loads(fit(cli, TABLE, "--y y --x a --deltas 0,0.5 --json").out)["confidence_polygons"]
    assert [polygon["delta"] for polygon in polygons] == [0, 0.5]
    assert len(polygons[0]["corners"]) == 1 and len(polygons[1]["corners"]) >= 3


def test_a_row_of_totals_is_not_fitted_in_silence(cli):
    assert "line 7 holds the sums" in fit(cli, TABLE + "Total,7.5,100,7.5\n").refusal()
    unlabeled = fit(cli, TABLE + ",7.5,100,7.5\n")
    assert unlabeled.status == 0 and "line 7 holds the sums" in unlabeled.err
    assert "sums" not in fit(cli, TABLE + "Total,7,100,7.5\n").err


def test_stack_loss(cli):
    result = json.loads(
        cli("solve regress --y STACKLOSS --json", public_data("regression", "stackloss.csv")).out
    )
    assert result["x"] == pytest.approx([-39.6898550725, 0.831884057971, 0.573913043478, -0.0608695652174])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TABLE, "--y price", "no column 'price'"),
        (TABLE, "--y shop", "line 2, column shop"),
        (TABLE.replace("2,2,3", "2,,3"), "--y y", "line 4, column y"),
        (TABLE.replace("2,2,3", "two,2,3"), "--y y", "line 4, column a"),
        (TABLE.replace("2,2,3", "2,2"), "--y y", "line 4, column b"),
        (TABLE.replace("0,1,0", "NA,NA,NA"), "--y y", "line 2"),
        (TABLE.replace("0,1,0", ",,"), "--y y", "line 2"),
        (TABLE.replace("3,5,2", ",,"), "--y y", "line 5"),
        ("a,y\n1,\n2,3\n3,4\n", "--y y", "line 2, column y"),
        ("a,y\n1,oops\n2,3\n3,4\n", "--y y", "line 2, column y"),
        ("1,oops\n2,3\n3,4\n", "--y 2", "line 1, column 2"),
        ("a,b,y\n1,,2\n2,,3\n3,,5\n", "--y y", "line 2, column b"),
        (TABLE, "--y y --x y", "both"),
        (TABLE, "--y y --degree 2", "choose it with --x"),
        (TABLE, "--y y --show confidence --plot a.png", "2 coefficients"),
        (TABLE, "--y y --x a --show confidence --plot a.gif", "no steps"),
        (TABLE, "--y y --show fit", "add --plot"),
        ("y\n1\n2\n", "--y y --no-intercept", "nothing to fit"),
    ],
)
def test_bad_input(cli, text, options, message):
    assert message in fit(cli, text, options).refusal()


def test_residuals_as_text(cli):
    Path("line.csv").write_text("x,y\n0,0\n1,1\n2,9\n3,3\n4,4\n", encoding="utf-8")
    assert "line 4 = 7\n" in cli("solve regress line.csv --y y --residuals").out
