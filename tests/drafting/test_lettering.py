import numpy as np
import pytest

from support.assignments import example, sheets_of
from tmmdraw.drafting import font
from tmmdraw.drafting.lettering import literal, typeset, wrap
from tmmdraw.drafting.numbers import number, round_factor

CAPITALS = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯІЇЄҐЎABCDEFGHIJKLMNOPQRSTUVWXYZΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"


def test_the_font_has_three_alphabets_digits_and_signs():
    assert [char for char in CAPITALS + CAPITALS.lower() + "0123456789+−=°′″№«»ϑ" if not font.has(char)] == []


@pytest.mark.parametrize("char", "НЕТ8Z")
def test_a_capital_with_its_pen_is_as_high_as_the_size(char):
    ink = typeset(char, 5).ink()[0]
    assert (ink.imag.min(), ink.imag.max()) == pytest.approx((0.25, 4.75), abs=0.02)


def test_stems_lean_at_75_degrees():
    stem = typeset("П", 10).ink()[0][:2]
    assert np.degrees(np.angle(stem[1] - stem[0])) % 180 == pytest.approx(75)


def test_all_ink_stays_in_the_line_box():
    for char in font.characters():
        line = typeset(literal(char), 10)
        ink = line.ink()[0]
        assert line.bottom <= ink.imag.min() and ink.imag.max() <= line.top, char
        assert ink.real.min() > -0.5 and ink.real.max() < line.width + 0.5, char


def test_users_text_is_not_markup():
    text = r"a_{1} ^{2} ~{F} \P {"
    assert [(run.string, run.size) for run in typeset(literal(text), 5).runs] == [(text, 5)]


def test_a_missing_character_is_named():
    (sheet,) = sheets_of({"cam": example("pump")["cam"], "given": example("pump")["given"], "project": {"title": "泵"}})
    assert "'泵' (U+6CF5)" in sheet.warnings[0]


@pytest.mark.parametrize(
    ("value", "text"), [(-0.002, "−0,002"), (1244.4, "1244"), (2.5e-7, "2,5·10^{−7}"), (-0.0, "0")]
)
def test_numbers_are_written_the_russian_way(value, text):
    assert number(value) == text


@pytest.mark.parametrize(("least", "factor"), [(0.0021, 0.0025), (0.002, 0.002), (81, 100), (1.1, 1.25)])
def test_scale_factors_are_round(least, factor):
    assert round_factor(least) == factor


def test_a_preposition_is_not_left_at_the_end_of_a_line():
    width = typeset("Щековая дробилка с", 5).width
    assert wrap("Щековая дробилка с эксцентриком", 5, width) == ["Щековая дробилка", "с эксцентриком"]
