import csv

import pytest

from levelgen import LevelgenError
from levelgen.files.numbers import Notation
from levelgen.files.table import parse_table, read_points, read_table, write_table

VALUES = [[1.5, -2, 1200], [0.25, 3, -4]]


@pytest.mark.parametrize(
    "text",
    [
        "a,b,c\n1.5,-2,1200\n0.25,3,-4\n",
        "a\tb\tc\n1.5\t-2\t1200\n0.25\t3\t-4",
        "a;b;c\n1,5;-2;1200\n0,25;3;-4\n",
        "sep=;\na;b;c\n1,5;-2;1200\n0,25;3;-4\n",
        "a;b;c\n1,5;−2;1.200,0\n0,25;3;-4\n",
        "a | b | c\n1.5 | -2 | 1200\n0.25 | 3 | -4\n",
        "a    b     c\n3/2  -2  1.2e3\n 1/4  +3   -4\n",
        '"a","b","c"\n"1,5","-2","1 200"\n"0,25","3","-4"\n',
        'a,b,c\n1.5,-2,"1,200.0"\n.25,3,-4\n',
        "Plan for 2026,,\n\na,b,c\n1.5,-2,1200\n,,\n0.25,3,-4\n\n\n",
        "# a note\na, b, c,\n1.5, -2, 1200,\n# another\n0.25, 3, -4,\n",
        ",a,b,c\n0,1.5,-2,1200\n1,0.25,3,-4\n",
    ],
)
def test_tables_as_people_write_them(text):
    table = parse_table(text, "t.csv")
    assert table.names == ("a", "b", "c") and table.numbers().tolist() == VALUES


@pytest.mark.parametrize("title", ["", "My limits\n"])
def test_the_header_is_optional(title):
    table = parse_table(f"{title}1.5,-2,1200\n0.25,3,-4\n", "t.csv")
    assert table.names == () and table.numbers().tolist() == VALUES


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(encoding, tmp_path):
    (tmp_path / "t.csv").write_bytes("Größe;€\r\n1,5;2\r\n".encode(encoding))
    table = read_table(tmp_path / "t.csv")
    assert table.names == ("Größe", "€") and table.numbers().tolist() == [[1.5, 2]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2\n\n3,x\n", "line 4, column b: 'x' is not a number"),
        ("1,2\n3,nan\n", "line 2, column 2: 'nan' is not a number"),
        ("1,x,3\n4,5,6\n", "line 1, column 2"),
        ("a,b\n1,2\n3,\n", "line 3, column b: the cell is empty"),
        ("a,b\n1,2\n#DIV/0!,4\n", "line 3, column a"),
        ("a,b\n1,inf\n", "line 2, column b: the number must be finite"),
        ("a,b\n1,1_0\n", "line 2, column b"),
        ("1,2\n3,4\n5,6,7\n", "line 3: expected 2 cells, but found 3"),
        ("a;b\n1.200;0,5\n", "line 2, column a: '1.200' could be a decimal or 1200"),
        ("a,b\n", "no rows of numbers"),
    ],
)
def test_a_slip_is_named_with_its_line(text, message):
    with pytest.raises(LevelgenError, match=message):
        parse_table(text, "t.csv").numbers()


@pytest.mark.parametrize("text", ["", "1/0", "1e", "--1", "1,2,3", "0x10"])
def test_what_is_no_number(text):
    with pytest.raises(ValueError, match=r"not a number|empty"):
        Notation().read(text)


def test_columns_by_name_or_number():
    table = parse_table("Air Flow,loss\n1,2\n", "t.csv")
    assert [table.column(name) for name in ("air_flow", "LOSS", "2")] == [0, 1, 1]
    with pytest.raises(LevelgenError, match="it has Air Flow, loss"):
        table.column("gain")


def test_points_come_from_the_columns_x_and_y(tmp_path):
    (tmp_path / "p.csv").write_text("id,town,Y,X\n7,Ur,2,1\n8,Kish,4,3\n", encoding="utf-8")
    assert read_points(tmp_path / "p.csv").tolist() == [[1, 2], [3, 4]]


@pytest.mark.parametrize(("name", "delimiter"), [("t.csv", ","), ("t.TSV", "\t")])
def test_a_written_table_keeps_every_digit_and_holds_no_formula(name, delimiter, tmp_path):
    write_table(tmp_path / name, ["=1+1", 'a,"b"'], [[1 / 3, 1e-300]])
    with (tmp_path / name).open(encoding="utf-8", newline="") as file:
        assert next(csv.reader(file, delimiter=delimiter)) == ["'=1+1", 'a,"b"']
    assert read_table(tmp_path / name).numbers().tolist() == [[1 / 3, 1e-300]]
