import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tmmdraw
from tmmdraw.assignment.examples import bundled
from tmmdraw.assignment.grids import read_grids
from tmmdraw.assignment.reader import symbols_in
from tmmdraw.assignment.variants import Variant, by_record_book, find_variants


def variants(content, source="pump"):
    content = content.encode("cp1251") if isinstance(content, str) else content
    return find_variants(read_grids(content, "table"), symbols_in(source), "table")


def workbook(*rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    "table",
    [
        "variant,r,F\n1,0.15,1500\n2,0.1,\n",
        "r,F\n0.15,1500\n0.1,-\n",
        "Таблица 2, исходные данные\r\n\r\n№ варианта;r, мм;F, кН\r\n1;150;1,5\r\n;;\r\n2;100;–\r\n",
        "Вариант\tДлина кривошипа r (м)\tF [Н]\n1\t0,15\t1 500\n2\t0,1\t-\nПримечание: без трения\n",
        "sep=;\nВар.;r;F\n;мм;кН\n1;150;1,5\n2;100;—\n",
        "Исходные данные;;;\nВеличина;Единица;Варианты;\n;;1;2\nr;мм;150;100\nF;кН;1,5;-\n",
        "Параметр;Обозначение;Вариант 1;Вариант 2;Ед.\nКривошип;r;0,15;0,1;м\nСила;F;1500;-;Н\n",
        '"№","r, мм","F"\n"1","150","1,5 кН"\n"2","100",""\n',
        workbook(["Задание"], [], ["Вариант", "r, мм", "F"], [1, 150, 1500.0], [2.0, "100", "-"]),
        workbook([None, "Вариант", 1, 2], [None, "r", 0.15, 0.1], [None, "F, кН", 1.5, None]),
    ],
    ids=range(10),
)
def test_tables_as_departments_keep_them(table):
    found, warnings = variants(table)
    given = [tmmdraw.load("pump", variant.settings).given for variant in found]
    assert ([variant.label for variant in found], warnings) == (["1", "2"], [])
    assert [each[key] for each in given for key in "rF"] == pytest.approx([0.15, 1500, 0.1, 1000])


def test_a_students_name_goes_to_the_title_block_and_a_stray_column_is_told():
    (found,), (warning,) = variants("№;ФИО;r;Q\n7;Фамилия И. О.;0,1;5\n")
    assert tmmdraw.load("pump", found.settings).project.student == "Фамилия И. О." and "'Q'" in warning.cause


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("x;y\n1;2\n", "no symbol"),
        ("№;r;r\n1;2;3\n", "two columns"),
        ("№;r\n1;2\n1;3\n", "same number"),
        ("№;r, вершков\n1;2\n", "not a unit"),
        ("n,r,l\n1,0,2,0,55\n", "decimal comma"),
        (b"PK\x03\x04 broken", "cannot be read"),
    ],
)
def test_an_unclear_table_is_refused(table, words):
    with pytest.raises(tmmdraw.InputError, match=words):
        variants(table)


def test_a_formula_never_computed_is_not_taken_for_an_empty_cell():
    (found,), _ = variants(workbook(["№", "r"], [1, "=0.1*2"]))
    with pytest.raises(tmmdraw.InputError, match="cannot read"):
        tmmdraw.load("pump", found.settings)


def test_a_bare_number_over_a_symbol_with_a_unit_is_warned_of():
    assert "об/мин" in tmmdraw.solve(tmmdraw.load("shaper", {"w1": "8"})).warnings[0]


@pytest.mark.parametrize(
    ("count", "number", "rule", "label"),
    [
        (10, "1234", "last", "4"),
        (10, "1230", "last", "10"),
        (10, "21-ТМ-074", "next-to-last", "7"),
        (5, "18", "last", "3"),
        (28, "1145", "last-two", "17"),
        (28, "1100", "last-two", "16"),
    ],
)
def test_record_book_rules(count, number, rule, label):
    assert by_record_book([Variant(str(n + 1), {}) for n in range(count)], number, rule).label == label


@pytest.mark.parametrize("name", [f"task{number:02}" for number in range(1, 11)])
def test_every_bundled_variant_solves(name):
    found, warnings = variants(bundled(".csv")[name].read_bytes(), name)
    assert (len(found), warnings) == (5, [])
    assert tmmdraw.load(name, found[0].settings).given == tmmdraw.load(name).given
    assert [tmmdraw.solve(tmmdraw.load(name, variant.settings)).warnings for variant in found] == [[]] * 5


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(st.lists(st.sampled_from([*';;;,\t\n\n"', "r", "F", "№", "1", "2", "0,5", "мм", "-", " ", "²"]), max_size=30))
def test_any_table_is_read_or_refused(pieces):
    try:
        found, _ = find_variants(read_grids("".join(pieces).encode(), "table"), ["r", "F"], "table")
    except tmmdraw.InputError as error:
        assert error.key == "table"
    else:
        assert found and all(set(variant.settings) <= {"r", "F"} for variant in found)
