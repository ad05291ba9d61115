import gzip
import io

import numpy as np
import pytest

from levelgen import LevelgenError
from levelgen.formats.polytopes import read_problem
from levelgen.solver import hull

MPS = """NAME T
ROWS
 N cost
 L limit
 G floor
COLUMNS
 x cost 1 limit 1
 x floor 1
 y cost 2 limit 2
RHS
 rhs limit 4 floor 1
ENDATA
"""
FIXED_MPS = """NAME          T
ROWS
 N  COST      $ In dollars
 L  LIMIT
COLUMNS
    X         COST           1.00000   $ Cheap
              LIMIT          1.00000
    Y         COST           2.00000
              LIMIT          2.00000
RHS
    RHS       LIMIT          4.00000
BOUNDS
 LO BND       Y              0.00000
 LO           X              1.00000
ENDATA
"""
LP = "Minimize\n cost: x + 2 y\nSubject To\n limit: x + 2 y <= 4\n floor: x >= 1\nEnd\n"
INE = "a name\nH-representation\nbegin\n3 3 rational\n2 -1/2 -1\n-1 1 0\n0 0 1\nend\n"


def npz(**arrays):
    content = io.BytesIO()
    np.savez(content, **arrays)
    return content.getvalue()


# x + 2y ≤ 4, x ≥ 1, y ≥ 0.
TRIANGLES = {
    "bare.csv": "1,2,4\n-1,0,-1\n0,-1,0\n",
    "relations.tsv": "\tx\ty\t\tb\nA\t1\t2\t<=\t4\nB\t1\t0\t≥\t1\nC\t0\t1\t>=\t0\nD\t1\t1\t<=\tinf\n",
    "notes.csv": "a,b,rhs,notes\n1,2,4,\n-1,0,-1,\n0,-1,0,\n",
    "corners.csv": "x,y\n1,0\n4,0\n1,1.5\n",
    "numbered.csv": "id,Y,X,name\n7,0,1,Ur\n8,0,4,Kish\n9,1.5,1,Mari\n",
    "named.json": '{"A_ub": [[1, 2]], "b_ub": [4], "bounds": [[1, null], [0, "inf"]], "note": "mine"}',
    "rows.json": "[[1, 2, 4], [-1, 0, -1], [0, -1, 0]]",
    "points.json": '{"points": [{"x": 1, "y": 0}, {"x": 4, "y": 0}, {"x": 1, "y": 1.5}]}',
    "arrays.npz": npz(A=[[1, 2], [-1, 0], [0, -1]], b=[4, -1, 0]),
    "cdd.ine": INE,
    "lrs.ine": "* a comment\nnonnegative\nbegin\n***** 3 rational\n4 -1 -2\n-1 1\n0\nend\n",
    "cdd.ext": "V-representation\nbegin\n3 3 integer\n1 1 0\n1 4 0\n2 2 3\nend\n",
    "free.mps": MPS,
    "fixed.mps": FIXED_MPS,
    "UPPER.LP": LP,
}


@pytest.fixture
def read(tmp_path):
    def save_and_read(name, content, *more):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_problem(tmp_path / name, *more)

    return save_and_read


@pytest.mark.parametrize("name", TRIANGLES)
def test_one_triangle_in_every_format(name, read):
    content = TRIANGLES[name]
    data = content.encode() if isinstance(content, str) else content
    saved = [(name, data), ("unnamed", data), (f"{name}.gz", gzip.compress(data, mtime=0))]
    if isinstance(content, str):
        saved.append((name, content.replace("\n", "\r\n").encode("utf-16")))
    for file in saved:
        assert sorted(hull(read(*file).polytope).x.round(9).tolist()) == [[1, 0], [1, 1.5], [4, 0]]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("t.csv", "1,0,<=,5\n1,1,=,2\n"),
        ("t.json", '{"A": [[1, 0]], "b": [5], "A_eq": [[1, 1]], "b_eq": [2]}'),
        ("t.ine", "linearity 1 2\nbegin\n2 3 real\n5 -1 0\n2 -1 -1\nend\n"),
        ("t.ext", "begin\n2 3 integer\n1 5 -3\n0 -1 1\nend\n"),
        ("t.lp", "min\n x\nst\n x + y = 2\nbounds\n -inf <= x <= 5\n y free\nend\n"),
    ],
)
def test_a_half_line_in_every_format(name, content, read):
    probes = [[5, -3], [-90, 92], [6, -4], [0, 0]]
    assert read(name, content).polytope.contains(probes).tolist() == [True, True, False, False]


def test_names_objective_and_ranges(read):
    problem = read("t.mps", MPS.replace("ENDATA", "RANGES\n r limit 1\nENDATA"))
    assert (problem.names, problem.objective.tolist(), problem.maximize) == (("x", "y"), [1, 2], False)
    assert problem.row_names == ("row limit", "row limit", "row floor")
    assert problem.polytope.contains([[3.5, 0], [2.5, 0]]).tolist() == [True, False]


def test_a_header_of_x_y_z_means_points_unless_told(read):
    assert read("t.csv", "x,y,z\n1,2,3\n").points.tolist() == [[1, 2, 3]]
    assert read("t.csv", "x,y,z\n1,2,3\n", "table").polytope.b.tolist() == [3]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("t.csv", "", "is empty"),
        ("t.csv", bytes(range(256)), "not a text file"),
        ("t.csv", "1\n2\n", "line 1: a row needs coefficients and then b"),
        ("t.csv", "1,2,3\n4,NaN,6\n", "line 2, column 2"),
        ("t.csv", "1,2,3\n4,5,six\n", "line 2, column 3"),
        ("t.csv", "1,2,<=,3\n4,5,<,6\n", "line 2, column 3: expected <=, >= or ="),
        ("t.csv", "1,2,3,<=\n", "column before b"),
        ("t.csv", "1,2,>=,inf\n", "line 1, column 4: no point meets"),
        ("t.csv", "x,y,b\n1,2,\n3,4,\n", "line 2, column b: the cell is empty"),
        ("t.csv", "u,v,w,b\n1,2,,3\n3,4,,5\n", "line 2, column w"),
        ("t.csv", "u,v,w,b\nNaN,2,1,3\n", "line 2, column u"),
        ("t.csv", "b,u,v\n1,2,3\n", "the right side must come last"),
        ("t.csv", "1,2,NaN\n", "line 1, column 3"),
        ("t.json", '{"A": [[1, 2]],\n "b": [1}', "line 2: not JSON"),
        ("t.json", '{"A": [[1, NaN]], "b": [1]}', "A has NaN in row 0"),
        ("t.json", '{"A": [[1, null]], "b": [1]}', "in row 0, column 1"),
        ("t.json", '{"A": [[1]], "b": [1], "bound": [0, 1]}', "unknown key 'bound'"),
        ("t.json", '{"A": [[1]], "b": [1], "b": [2]}', "repeats"),
        ("t.json", '{"A": [[1, 1]], "b": [1], "names": ["x", ["y"]]}', "names must list 2"),
        ("t.json", "[" * 100_000, "nests too deeply"),
        ("t.json", "3", "must hold an object"),
        ("t.npz", npz(A=np.array([{}]), b=[1]), "Python objects"),
        ("t.npz", npz(A=[[1]], b=[1])[:100], "not a usable NPZ"),
        ("t.npz", npz(arr_0=[[1]]), "but found arr_0"),
        ("t.gz", gzip.compress(b"1,2,3\n", mtime=0)[:-9], "gzip"),
        ("t.ine", INE.replace("end", ""), "'begin' and 'end'"),
        ("t.ine", INE.replace("3 3", "4 3"), "line 8: 4 rows of 3 make 12 numbers"),
        ("t.ine", INE.replace("-1/2", "-1/0"), "line 5"),
        ("t.ine", "linearity 1 9\n" + INE, "line 1: linearity names row 9"),
        ("t.mps", MPS.replace("x floor", "x flour"), "line 8"),
        ("t.mps", MPS.replace("limit 2", "limit nan"), "line 9"),
        ("t.mps", MPS.replace("limit 2", "limit 2,5"), "line 9"),
        ("t.mps", MPS.replace("limit 4", "limit four"), "line 11"),
        ("t.mps", MPS[:60], "not valid MPS"),
        ("t.lp", LP.replace(">= 1", ">= one"), "line 5"),
        ("t.lp", LP.replace("x >= 1", "x + 3 >= 1"), "line 5: move the constant"),
        ("t.lp", LP.replace("2 y <= 4", "nan y <= 4"), "line 4"),
        ("t.lp", "hello", "t.lp"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_bad_file_is_refused_with_the_place(name, content, message, read):
    with pytest.raises(LevelgenError, match=message) as refusal:
        read(name, content)
    assert name in str(refusal.value) and "\n" not in str(refusal.value)


@pytest.mark.parametrize(
    "text",
    [
        "p,q,Limit,Type\n4,3,240,L\n1,0,10,G\n0,1,5,E\n",
        "p,q,Type,Limit\n4,3,le,240\n1,0,ge,10\n0,1,eq,5\n",
        "L,4,3,240\nG,1,0,10\nE,0,1,5\n",
        "name,p,q,Limit,Type\na,4,3,240,Max\nb,1,0,10,Min\nc,0,1,5,exactly\n",
        "p,q,Limit,Sign\n4,3,240,<=\n1,0,10,>=\n0,1,5,=\n",
    ],
)
def test_relations_as_words_or_after_b(text, read):
    P = read("t.csv", text).polytope
    assert (P.A.tolist(), P.b.tolist(), P.b_eq.tolist()) == ([[4, 3], [-1, 0]], [240, -10], [5])


def test_rows_are_named_by_their_labels_even_those_that_look_like_relations(read):
    problem = read("t.csv", "E,1,0,1\nF,0,1,1\nG,1,1,1\n")
    assert problem.certificate_names() == ["E (line 1)", "F (line 2)", "G (line 3)"]
    assert problem.polytope.b.tolist() == [1, 1, 1] and not problem.remarks


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("t.csv", "p,q,Limit,Type\n4,3,240,L\n1,0,10,X\n", "line 3, column Type: expected <="),
        ("t.csv", "p,q,Limit,Sense\n4,3,240,up\n", "but found 'up'"),
        ("t.csv", ",p,q,,Limit\nProfit,70,50,,\nWood,4,3,<=,240\n", "line 2 .* -c 70,50"),
        ("t.json", '{"A": [[1]], "b": [1], "sense": [">="]}', "sense must be"),
        ("t.json", '{"A": [[1]], "b": [1], "sense": "min", "maximize": true}', "both"),
        ("t.json", '{"A": [[1]], "b": [1], "integrality": [2]}', "integrality must be"),
        ("t.json", '{"polygon": [[0, 0], [1, 0], [0, 1]]}', "only `levelgen solve project`"),
        ("t.obj", "v 0 0 0\n", "only `levelgen solve project` reads meshes"),
    ],
)
def test_what_would_change_the_problem_is_never_passed_over(name, text, message, read):
    with pytest.raises(LevelgenError, match=message):
        read(name, text)


@pytest.mark.parametrize(
    ("name", "text", "remark"),
    [
        ("t.csv", "Easting,Northing\n0,0\n4,0\n4,3\n", "--format points"),
        ("t.csv", "p,q,Limit,Kind\n4,3,240,cap\n1,0,10,floor\n", "every row is read as <="),
        ("t.csv", "ID,p,q,Limit\n1,4,3,240\n2,2,1,100\n", "ID is read as a variable"),
        ("t.csv", "Profit,70,50,0\nWood,4,3,240\n", "if it is the objective"),
        ("t.json", '{"A": [[1]], "b": [1], "Q": [[2]]}', "unknown key 'Q'"),
    ],
)
def test_a_doubtful_reading_gets_a_remark(name, text, remark, read):
    (found,) = read(name, text).remarks
    assert remark in found
