"""Ids, numberings, headers and the tables of spreadsheets."""

import io
import json

import pytest

from integrate.batch.cells import join_cells, split_cells
from integrate.batch.reader import Row, read_rows
from integrate.expr import InputError


def rows(text, encoding="utf-8", **options):
    return list(read_rows(io.BytesIO(text.encode(encoding)).read, **options))


def problems(text):
    return [(row.id, row.integrand) if row.fault is None else row.fault for row in rows(text)]


@pytest.mark.parametrize(
    ("written", "label"),
    [
        *[(f"{label}\t", label) for label in ("q1", "7", "Ex. 3.2", "1(a)", "my first", "q-1")],
        *[(written, "3") for written in ("3. ", "3) ", "3)", "(3) ", "[3] ", "3: ", "3.) ")],
        *[(written, "a") for written in ("(a) ", "a) ", "a. ", "(a). ")],
        *[(f"{label}. ", label) for label in ("1.2", "iv", "Q1", "Problem 3", "2b")],
        ("(iv) ", "iv"),
        ("2(b) ", "2(b)"),
        ("wave: ", "wave"),
        ("q1\t3. ", "q1"),
    ],
)
@pytest.mark.parametrize("integrand", ["sin(x)", "2*x", "(x + 1)^2"])
def test_a_label_is_no_factor(written, label, integrand):
    assert problems(written + integrand) == [(label, integrand)]


@pytest.mark.parametrize(
    "text",
    [
        "3.5*x", "(a) * x", "3.5 x", "3. * x", "3.*x", "3.e2*x", "(a)(x + 1)", "(a + 1) x", "3 x",
        "(2)/x", "(a) + x", "(a)-x", "x +\t1", "x\t* 2", "log(x,\t2)", "3.", "(ab) x", "(x)^2",
    ],
)  # fmt: skip
def test_mathematics_stays_whole(text):
    assert problems(text) == [(None, text)]


@pytest.mark.parametrize(
    "text",
    [
        "3.sin(x)", "(a)sin(x)", "(a) -x", "3. - x", "(x) sin(x)", "x^2\tx", "sin(t)\tt",
        "q1\tx\tt", "x\t+ 1", "q1,x^2", "q1;x", "0,5*x",
    ],
)  # fmt: skip
def test_two_readings_are_an_error(text):
    bad, good = rows(f"{text}\nx")
    assert bad.fault and good == Row(2, "x")


def test_signs_and_empty_cells_after_a_label():
    assert problems("3. -x\nq1\t-x\nq2\t\n") == [
        ("3", "-x"),
        ("q1", "-x"),
        "the row has no integrand",
    ]


@pytest.mark.parametrize("header", ["integrand", "Integrand:", '"INTEGRAND"', "Function"])
def test_a_lone_header(header):
    text = f'{header}\nlog(x, 2)\n"log(x, 3)"\n2. x\nq\tx\n'
    assert problems(text) == [(None, "log(x, 2)"), (None, "log(x, 3)"), ("2", "x"), ("q", "x")]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("above", ["", "sep=,\n", "Week 3 (hard),,\n,,\n"])
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_tables_read_alike(separator, above, encoding, newline):
    table = (
        'ID, Integrand ,Notes,Variable,Lower limit,UPPER,assume\n#1,x²,"a ""b""\nc"\n,,,,\n'
        '007,"log(t@ 2)",,t,0,1,"a > 0@ b > 0",\n'
    )
    text = (above + table).replace(",", separator).replace("@", ",").replace("\n", newline)
    skipped = above.count("\n")
    assert rows(text, encoding) == [
        Row(skipped + 2, "x²", id="#1"),
        Row(skipped + 5, "log(t, 2)", "t", "007", assume="a > 0, b > 0", lower="0", upper="1"),
    ]


def test_nothing_is_left_out_silently():
    remarks = []
    found = rows("Homework\nx^2\nintegrand,uper\nx,1\n", remark=remarks.append)
    assert [row.integrand for row in found] == ["x^2", "x"]
    assert "Homework" in remarks[0] and "uper" in remarks[1]


def test_json_that_would_be_misread():
    assert "missing value" in rows('{"integrand": "x", "lower": "n/a", "upper": 1}')[0].fault
    for text in ('[\n"x"\n]', '[{"integrand": "x"}]'):
        with pytest.raises(InputError, match="JSON array"):
            rows(text)


def test_a_point_may_group_thousands_between_tabs():
    assert "thousands" in rows("integrand\tupper\nx\t1.200")[0].fault


def test_code_fences_are_skipped():
    assert problems("```csv\nid,integrand\nq,x\n```\n") == [("q", "x")]


def test_decimal_commas():
    text = "integrand;lower;upper;assume\n0,5*x + sin(1,5*x);-0,25;3,142;a > 0,5\nbesselj(0,2*x)"
    first, second = rows(text)
    assert first == Row(2, "0.5*x + sin(1.5*x)", assume="a > 0.5", lower="-0.25", upper="3.142")
    assert second.integrand == "besselj(0,2*x)"


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("id;integrand\nq;log(1,5*x)", "ambiguous comma"),
        ('id,integrand,upper\nq,x,"1,000"', "ambiguous comma"),
        ("id;integrand;upper\nq;x;1.000", "thousands"),
        ("id;integrand;upper\nq;x;1 200", "thousands"),
        ("id,integrand,lower,upper\nq,x,0,5,1", "more cells"),
        ("id,integrand,upper\nq,x,02-Jan", "format the column as text"),
        ("id,integrand,upper\nq,x,1/2/2024", "format the column as text"),
        ("integrand,id\n#NAME?,q", "format the column as text"),
        ("id,integrand,upper\nq,x,n/a", "missing value"),
        ("id,integrand,upper\nq,x,(1.5)", "negative"),
        ("id,integrand\nq,x\tnote", "splits a cell"),
        ("id,integrand\nq,", "no integrand"),
        ('id,integrand\nq,"x', "quotes"),
    ],
)
def test_a_bad_row_costs_no_other(table, cause):
    bad, good = rows(table + '\n"x"\n'.replace('"x"', '"x";"x"' if ";" in table else '"x","x"'))
    assert cause in bad.fault and good == Row(3, "x", id="x")


@pytest.mark.parametrize(
    ("text", "cause"), [("integrand,Integrand\n", "two columns"), ("PK\x03\x04\x14\0", "workbook")]
)
def test_files_that_cannot_be_read(text, cause):
    with pytest.raises(InputError, match=cause):
        rows(text)


@pytest.mark.parametrize(
    "text", ["Müller\tx", "id;integrand\nMüller;x", '{"id": "Müller", "integrand": "x"}']
)
def test_a_code_page_is_named_or_refused(text):
    (refused,) = rows(text, "cp1252")
    assert "--encoding" in refused.fault and refused.id == "M?ller"
    for encoding in ("cp1252", "utf-8-sig", "utf-16"):  # a byte-order mark goes first
        (read,) = read_rows(io.BytesIO(text.encode(encoding)).read, "cp1252")
        assert (read.id, read.fault) == ("Müller", None)


@pytest.mark.parametrize("label", ["1e999", "-1E999", "NaN", "Infinity"])
def test_ids_that_json_cannot_write_become_text(label):
    (row,) = rows(f'{{"id": {label}, "integrand": "x"}}')
    assert json.dumps(row.id, allow_nan=False) == f'"{label}"'


def test_text_stays_text():
    risky = ["-cos(x)", "=1+1", "+x", "@a", "1/2", "007", "1e5", "1.10", "3-4", "MARCH1", "true"]
    risky += ["(1)", "'a", "12345678901234567890", "1:30", "5%", "2024-01-02", "Sep 2", "$5"]
    safe = ["x**2/2", "2*x", "(x + 1)**2", "0", "-12", "q1", ""]
    assert join_cells(risky, "\t").split("\t") == ["'" + cell for cell in risky]
    assert join_cells(safe, "\t").split("\t") == safe
    cells = [*risky, *safe, 'a "b", c; d']
    assert split_cells(join_cells(cells, ","), ",") == cells
