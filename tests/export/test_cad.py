import io
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from ezdxf.lldxf.validator import is_valid_table_name
from matplotlib.image import imread

from support import paper
from support.assignments import drawn, marked
from tmmdraw import InputError
from tmmdraw.assignment.examples import bundled
from tmmdraw.export import pdf

LIBRECAD_FONT = Path("/usr/share/librecad/fonts/lc_opengost-br.lff")
needs_librecad = pytest.mark.skipif(
    not (shutil.which("librecad") and shutil.which("pdftoppm") and LIBRECAD_FONT.exists()),
    reason="needs Debian's librecad and poppler-utils",
)


def spread(ink, reach):
    for axis in (0, 1):
        ink = np.any([np.roll(ink, shift, axis) for shift in range(-reach, reach + 1)], axis=0)
    return ink


def assert_prints_as_drawn(sheet, folder, text, dpi, reach):
    sheet.save(folder / "sheet.dxf", text=text)
    (folder / "sheet.pdf").unlink(missing_ok=True)
    for command in ("librecad dxf2pdf sheet.dxf", f"pdftoppm -r {dpi} -gray -singlefile sheet.pdf printed"):
        subprocess.run(command.split(), cwd=folder, check=True, timeout=120, capture_output=True)
    theirs, own = imread(folder / "printed.pgm") / 255, imread(io.BytesIO(pdf.render_png(sheet._page, dpi)))[..., 0]
    assert theirs.shape == pytest.approx(own.shape, abs=2)
    height, width = np.minimum(theirs.shape, own.shape) - 4
    printed, ours = (picture[4:height, 4:width] < 0.85 for picture in (theirs, own))
    assert (printed & ~spread(ours, reach)).sum() < 0.002 * printed.sum(), sheet.name
    assert (ours & ~spread(printed, reach)).sum() < 0.002 * ours.sum(), sheet.name


@pytest.fixture(autouse=True)
def offscreen(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")


@needs_librecad
@pytest.mark.xdist_group("pump")
def test_librecad_prints_lettering_drawn_as_lines_within_half_a_millimetre(tmp_path):
    assert_prints_as_drawn(drawn("pump")["2-forces"], tmp_path, "lines", 100, 2)


@needs_librecad
@pytest.mark.parametrize("name", marked(bundled()))
def test_librecad_has_every_glyph_and_displaces_nothing(name, tmp_path):
    """It sets editable text upright in its own font, which lands within 1.5 mm of ours."""
    glyphs = {
        chr(int(code, 16)) for code in re.findall(r"(?m)^\[#?([0-9a-fA-F]{4})\]", LIBRECAD_FONT.read_text("utf-8"))
    }
    for sheet in drawn(name).values():
        assert_prints_as_drawn(sheet, tmp_path, "editable", 50, 3)
        strings = re.findall(r"AcDbText\n(?:.*\n)*?  1\n(.*)", (tmp_path / "sheet.dxf").read_text("utf-8"))
        assert len(strings) > 50 and set("".join(strings)) - glyphs <= {" "}


@pytest.mark.xdist_group("pump")
def test_the_layout_plots_one_to_one_with_lineweights_and_each_figure_is_a_group():
    document = paper.opened(drawn("pump")["5-cam"], font="gost_bu.ttf")
    layout = document.layout("Layout1").dxf
    assert (layout.paper_width, layout.paper_height, layout.scale_numerator / layout.scale_denominator) == (841, 594, 1)
    assert layout.plot_layout_flags & 128 and layout.plot_paper_units == 1 and layout.plot_type == 5
    assert [document.layers.get(name).dxf.lineweight for name in ("OUTLINES", "CONSTRUCTION")] == [80, 30]
    assert sum(len(group) for _, group in document.groups) == len(document.modelspace())
    assert all(is_valid_table_name(name) for name, _ in document.groups) and "CAM-PROFILE" in document.groups
    assert document.styles.get("lc_opengost-br").dxf.font == "gost_bu.ttf"
    with pytest.raises(InputError, match="font"):
        paper.opened(drawn("pump")["5-cam"], font="a\n0\nEOF")


@pytest.mark.xdist_group("pump")
@pytest.mark.parametrize(("name", "figure"), [("4-gears", "mesh"), ("5-cam", "cam-profile")])
def test_native_dimensions_measure_what_they_say(name, figure):
    document = paper.opened(drawn("pump")[name], dimensions="native")
    audit, factor = document.audit(), 1000 * paper.printed_factor(document, figure, "l")
    found = paper.entities(document, figure, "DIMENSION")
    assert (audit.errors, audit.fixes) == ([], []) and {each.dimtype for each in found} == {0, 2, 4}
    for dimension in found:
        text, measured = dimension.dxf.text, dimension.get_measurement()
        if dimension.dimtype == 2 and "°" not in text:  # along an arc
            measured = np.radians(measured) * abs(dimension.dxf.defpoint - dimension.dxf.defpoint4)
        said = float(re.search(r"= ([\d,]+)", text)[1].replace(",", "."))
        assert measured * (1 if "°" in text else factor) == pytest.approx(said, abs=0.011), text
        assert {"SOLID", "TEXT"} <= {entity.dxftype() for entity in dimension.get_geometry_block()}
