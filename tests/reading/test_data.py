"""A file as people save it gives the table of a clean one, or a message with line and cause."""

import gzip
import io
import pickle
import tracemalloc
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest

from reading_tables import answer, only, read
from schelling_fss.errors import UserError
from schelling_fss.files import decode
from schelling_fss.reading import formats, sheet, table_finder, text
from schelling_fss.reading.numerals import typed

ROWS = [[16, 0.4, 0.25, 0.01], [16, 0.5, -0.5, 0.02], [32, 0.4, 0.125, 0.01], [32, 0.5, 1.5, 0.03]]
BODY = "".join(",".join(map(str, row)) + "\n" for row in ROWS)
CLEAN = "size,x,y,error\n" + BODY
SPACED = BODY.replace(",", "  ")
TRIALS = [(size, x, trial) for size in (8, 16) for x in (0.1, 0.2) for trial in range(8)]


def trials(header, line):
    return "\n".join([header, *(line(*row) for row in TRIALS)])


SAME = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "Windows line ends": CLEAN.replace("\n", "\r\n").rstrip(),
    "decimal commas": "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal commas": "L,T,m,dm\n"
    + "\n".join(",".join(f'"{cell}"'.replace(".", ",") for cell in row) for row in ROWS),
    "title and units": "Run 3 of 5\nExported,2024-01-31\n\nsize,x,y,error\nsites,K,-,-\n" + BODY,
    "groups of columns": "Input,Input,Output,Output\n" + CLEAN,
    "empty rows and columns": CLEAN.replace("\n", ",,\n,,,,,\n  \n"),
    "case and spacing": " System Size , TEMPERATURE (K),Order_Parameter, Std. Error\n" + BODY,
    "a name of two lines": 'size,x,"order\nparameter",error\n' + BODY,
    "Markdown fence": f"```csv\n{CLEAN}```\n",
    "no header": SPACED,
    "comments": "# A run at zero field\n# L = 16 32\n" + SPACED.replace("\n", " # ok\n\n# more\n"),
    "header in a comment": "# T L A Error_of_A\n"
    + "".join(f"{x}\t{size} {y} {error}\n" for size, x, y, error in ROWS),
    "Fortran": SPACED.replace("0.25", "2.5D-01").replace("0.125", "0.125+000"),
    "true minus": CLEAN.replace("-", "−"),
    "two files joined": CLEAN.replace("32,0.4", "size,x,y,error\n32,0.4"),
    "gzip": gzip.compress(CLEAN.encode("utf-16")),
    "a total": CLEAN + "Total,1.8,1.375,0.07\nAverage,0.45,0.34,0.02\n",
    "R's row names": '"size" "x" "y" "error"\n'
    + "".join(f'"{i}" {line}\n' for i, line in enumerate(SPACED.splitlines(), 1)),
    "pandas index": pd.DataFrame(ROWS, columns=["L", "h", "rho", "rho_err"]).to_csv(),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_a_file_as_people_save_it_gives_the_clean_table(load, content):
    assert only(load(content)).rows[["size", "x", "y", "error"]].to_numpy().tolist() == ROWS


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16-le"])
@pytest.mark.parametrize("name", ["Température", "T (°C)", "ségrégation", "µ"])
def test_an_accented_name_is_read(load, name, encoding):
    found = load(CLEAN.replace("x", name).encode(encoding), control=name)
    assert only(found).rows.to_numpy().tolist() == ROWS
    assert only(found).names["control"] == name


@pytest.mark.parametrize(
    "content",
    [
        "L,β,m\n" + "8,−2.29,−0.130231\n" * 200,
        "L,T,m\n" + '"8","2.29","0.13"\n' * 700_000 + "# µ\n" + "8,2.3,0.14\n" * 999,
    ],
    ids=["true minus signs", "one letter in 12 MB"],
)
def test_utf_8_is_never_taken_for_a_code_page(content):
    assert decode(content.encode()).encode() == content.encode()


def test_a_name_that_a_code_page_garbles_is_met_with_advice(load):
    content = CLEAN.replace("x", "温度係数").encode("cp932")
    assert only(load(content)).rows.to_numpy().tolist() == ROWS
    with pytest.raises(UserError, match=r"no column “温度係数”.*save the file as UTF-8"):
        load(content, control="温度係数")


def test_what_was_guessed_or_skipped_is_said(load):
    notes = load("My title\n" + CLEAN + "#64,0.4,0.1,0.1\n", size="SIZE").notes
    assert notes == [
        "Took “x” as the control parameter, “y” as the order parameter, “error” as the standard "
        "error.",
        "Skipped line 1: text above the numbers (“My title”).",
        "Skipped line 7: comments among the data.",
    ]


REFUSED = {
    "line 3, “y”: there is no value": CLEAN.replace("-0.5", "NaN"),
    "line 5, “y”: “inf” is not a finite": CLEAN.replace("1.5", "inf"),
    "line 2, “x”: there is no value, as in 1 more": CLEAN.replace("0.4", ""),
    "line 2, “size”: there is no value": CLEAN.replace("16", "#N/A"),
    "line 3, “y”: “#DIV/0!” is no value": CLEAN.replace("-0.5", "#DIV/0!"),
    "line 2, “x”: “ca. 0.4”": CLEAN.replace("0.4,0.25", "ca. 0.4,?"),
    "line 1, “column 2”: “oops”": SPACED.replace("0.4  0.25", "oops  oops"),
    "line 5, “error”: “-0.03” cannot be": CLEAN.replace("0.03", "-0.03"),
    "line 4, “size”: “0” cannot be": CLEAN.replace("32", "0"),
    "line 3 has 3 cells, but other rows have 4": SPACED.replace("0.125", ""),
    "line 2 has 7 cells.*semicolons": CLEAN.replace(".", ","),
    "line 4 has “1,024” and line 2 has “0.”": 'L,x,y,dy\n8,0.,1,1\n\n"1,024",0,1,1',
    "decimals or thousands: line 2 has “1,024”": "L;x;y;dy\n1,024;1;2;3\n8;2;3;4",
    "line 3 opens a quotation mark": CLEAN.replace("-0.5", '"-0.5'),
    "line 2 and line 6 are at one size.*differ by more": CLEAN + "16,0.40,0.3,0.01\n",
    "usual name of the size. Is it “N”": CLEAN.replace("size", "N"),
    "order parameter could be “energy”, “chi”": "L,T,energy,chi\n" + BODY,
    "means without errors, and no size has the 5 points": CLEAN.replace("error", "std"),
    "no row of numbers": "size,x,y,error\n",
    "No column, comment or file name gives the size": "x,y\n0.1,0.2\n",
    "line 2 has 4 cells, but the header on line 1 has 3": "size,x,y\n" + BODY,
    "is empty": "",
    "damaged gzip": gzip.compress(CLEAN.encode())[:-9],
    "not text": bytes(range(9, 256)) + bytes(9),
    "damaged Parquet": b"PAR1 and no more",
    "no whole xlsx": b"PK\x03\x04 and no more",
    "cut off": CLEAN.encode("utf-16")[:-1],
}


@pytest.mark.parametrize(("message", "content"), REFUSED.items(), ids=range(len(REFUSED)))
def test_an_unclear_file_is_refused_with_line_and_cause(load, message, content):
    with pytest.raises(UserError, match=r"(?s)a\.csv.*" + message):
        load(content)


def test_columns_go_by_name_or_number(load):
    content = trials("trial,T,L,m,M", lambda size, x, trial: f"{trial},{x},{size},1,2")
    found = only(load(content, control="t", order="5"))
    assert found.names == {"size": "L", "control": "T", "order": "M"}
    assert set(found.rows["y"]) == {2}
    with pytest.raises(UserError, match=r"(?s)2 +T +0.1 +0.1 +0.1\n.*no column “chi”"):
        load(content, control="T", order="chi")
    with pytest.raises(UserError, match="cannot be both"):
        load(content, control="T", order="T")


def test_a_bare_error_is_not_given_to_another_observable(load):
    content = "L,T,m,error,chi\n" + BODY.replace("\n", ",{}\n").format(1, 2, 3, 4)
    assert only(load(content)).names["error"] == "error"
    with pytest.raises(UserError, match="means without errors"):
        load(content, order="chi")


def test_rows_that_lack_a_value_can_be_left_out_and_are_counted(load):
    content = CLEAN + "64,0.4,NA,0.1\n64,,0.3,0.1\n"
    assert answer(load, content, match="line 7") == {"drop_missing": True}
    found = load(content, drop_missing=True)
    assert only(found).rows.to_numpy().tolist() == ROWS
    assert found.notes[-1] == "Left out 2 of 6 rows, which lack a value."
    with pytest.raises(UserError, match="“oops” is not a finite number"):
        load(content.replace("NA", "oops"), drop_missing=True)


def test_parquet_and_xlsx(tmp_path):
    pd.DataFrame(ROWS, columns=["L", "p", "y", "dy"]).to_parquet(tmp_path / "a.bin")
    assert only(read(tmp_path / "a.bin")).rows.to_numpy().tolist() == ROWS

    book, path = openpyxl.Workbook(), tmp_path / "a.xlsx"
    book.active.append(["Notes on the run"])
    page = book.create_sheet("Data")
    for row in (["A title"], [], ["L", "p", "y", "dy"], *ROWS):
        page.append([None, *row])
    book.save(path)
    assert only(read(path)).rows.to_numpy().tolist() == ROWS
    page["D5"] = "#DIV/0!"
    book.save(path)
    with pytest.raises(UserError, match="row 5, “y”: “#DIV/0!”"):
        read(path)
    book.copy_worksheet(page)
    book.save(path)
    with pytest.raises(UserError, match="“Data”, “Data Copy” all hold tables"):
        read(path)


def test_no_row_is_lost_between_batches(load, monkeypatch):
    monkeypatch.setattr(table_finder, "_ROWS_AT_ONCE", 97)
    values = np.random.default_rng(0).normal(size=1000).tolist()
    found = load("".join(f"8  {i % 3} {value!r}\n" for i, value in enumerate(values)))
    frame = only(found).rows.sort_index()
    assert frame["y"].tolist() == values
    assert frame.index.tolist() == list(range(1, 1001))


LONG = "L,T,kind,m\n" + "".join(f"8,{i % 7},a b,{i / 7!r}\n" for i in range(600))
ENDS = {
    "": True,
    "8,1,a,NA\n": True,
    '8,1,"a, ""b""",1e3': True,
    "Total,5,,7\n": True,
    "\n8,1,a,2\n": False,
    ",,,\n8,1,a,2\n": False,
    "#8,1,a,2\n8,1,a,2\n": False,
    "L,T,kind,m\n8,1,a,2\n": False,
    '8,1,"a\nb",2\n8,1,a,2\n': False,
    '8,1, "a",2\n': False,
}


@pytest.mark.parametrize(("end", "in_bulk"), ENDS.items(), ids=range(len(ENDS)))
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_long_file_reads_alike_in_bulk_and_line_by_line(monkeypatch, end, in_bulk, encoding):
    def cells():
        found = text.text_sheet(("A title\r\n\r\n" + LONG + end).encode(encoding), [])
        return found.cells.apply(typed).astype(object), found.notes

    with monkeypatch.context() as patch:
        if in_bulk:
            patch.delattr(table_finder, "_collect")
        table, notes = cells()
    monkeypatch.setattr(text, "read_in_bulk", lambda *arguments: None)
    pd.testing.assert_frame_equal(table, cells()[0], check_exact=True)
    assert notes == cells()[1]


def test_the_limits_are_stated(load, monkeypatch, tmp_path):
    with pytest.raises(UserError, match=r"cannot be read \(No such file"):
        read(tmp_path / "absent.csv")
    monkeypatch.setattr(sheet, "MOST_ROWS", 3)
    with pytest.raises(UserError, match="more than 3 rows"):
        load(CLEAN)
    monkeypatch.setattr(formats, "MOST_BYTES", 10)
    with pytest.raises(UserError, match="larger than"):
        load(CLEAN)


def saved(write):
    content = io.BytesIO()
    write(content)
    return content.getvalue()


def strict_workbook(file):
    plain = zipfile.ZipFile(io.BytesIO(saved(openpyxl.Workbook().save)))
    with zipfile.ZipFile(file, "w") as strict:
        for name in plain.namelist():
            spaces = b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml"
            strict.writestr(name, plain.read(name).replace(*spaces))


OTHERS = {
    "a NumPy file.*Other formats": saved(lambda file: np.savez(file, L=[8, 16])),
    "a Python pickle.*Other formats": pickle.dumps(ROWS),
    "JSON.*Other formats": gzip.compress(b'[{"L": 8, "p": [0.1, 0.2]}]'),
    "“moves” holds several.*Other formats": "L,moves,m\n8,{p: 1},0.1\n8,{p: 2},0.2\n8,{p: 2},0.3",
    "Strict Open XML": saved(strict_workbook),
}


@pytest.mark.parametrize(("message", "content"), OTHERS.items(), ids=range(len(OTHERS)))
def test_another_format_is_named(load, message, content):
    with pytest.raises(UserError, match=message):
        load(content)


def test_a_file_past_a_limit_is_refused_before_it_is_in_memory(tmp_path, monkeypatch):
    monkeypatch.setattr(formats, "_LONGEST_LINE", 10_000)
    monkeypatch.setattr(sheet, "MOST_ROWS", 10_000)
    with (tmp_path / "large").open("wb") as file:
        file.truncate(formats.MOST_BYTES + 1)
    (tmp_path / "long").write_bytes(gzip.compress(b"8,1,2\n" * 2_000_000))
    (tmp_path / "wide").write_bytes(gzip.compress(b"8," * 6_000_000))
    (tmp_path / "just too wide").write_text("8," * 1_000 + "8\n")
    limits = {"large": "2,000 MB", "long": "10,000 rows", "wide": "1,000 columns"}
    for name, limit in (limits | {"just too wide": "1,000 columns"}).items():
        tracemalloc.start()
        with pytest.raises(UserError, match=limit):
            read(tmp_path / name)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < 4e6 or name not in limits
