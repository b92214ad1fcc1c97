import codecs
import io

import pytest

from integrate.batch.reader import Row, read_rows

CLEAN = 'x²\n\n# a comment\n  1/x  # another\n{"integrand": "π*t", "variable": "t", "id": 7}\n'
ROWS = [Row(1, "x²"), Row(4, "1/x"), Row(5, "π*t", "t", 7)]


def rows(data):
    return list(read_rows(io.BytesIO(data).read))


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_encodings_and_line_endings_read_alike(encoding, mark, newline):
    data = (mark + CLEAN.replace("\n", newline)).encode(encoding)
    assert rows(data) == ROWS
    trickle = io.BytesIO(data)
    assert list(read_rows(lambda _: trickle.read(1))) == ROWS


def test_ragged_ends_and_concatenated_files():
    assert rows(b"") == rows(codecs.BOM_UTF8) == []
    assert rows(b"x") == rows(b"x\r\n\x1a") == [Row(1, "x")]
    assert rows(2 * (codecs.BOM_UTF8 + b"x\n")) == [Row(1, "x"), Row(2, "x")]


def test_json_strings_numbers_and_further_fields():
    data = b'"1/x"\n{"Integrand": 2, "variable": null, "source": [1]}\n'
    assert rows(data) == [Row(1, "1/x"), Row(2, "2")]


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("x²".encode("cp1252"), "save the file as UTF-8"),
        (b'{"integrand": "x"', "not one JSON object"),
        (b'{"formula": "x"}', 'needs an "integrand"'),
        (b'{"integrand": "x", "variable": 1}', '"variable" must be text'),
        (b'{"integrand": "x", "id": []}', '"id" must be'),
        pytest.param(b'{"a":' * 100_000, "too deep", id="deep"),
        pytest.param(b"x" * 9_000_000, "the line is over", id="long"),
    ],
)
def test_a_bad_line_is_one_faulty_row(line, fault):
    first, bad, last = rows(b"x\n" + line + b"\ny\n")
    assert (first, last) == (Row(1, "x"), Row(3, "y")) and fault in bad.fault
