import io
import re
import shutil
import subprocess
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from matplotlib.image import imread

from support import paper
from support.assignments import drawn, example, sheets_of
from tmmdraw import InputError
from tmmdraw.export import pdf
from tmmdraw.export.files import write_all

NAMES = ["1-kinematics", "2-forces", "3-flywheel", "4-gears", "5-cam"]
TITLE = r"50%% <b> \P $x$ =A1"


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("text", ["editable", "lines"])
def test_a_dxf_needs_no_repair(name, text):
    document = paper.opened(drawn("pump")[name], text)
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert (document.units, document.header["$EXTMAX"][:2]) == (4, (841, 594))
    kinds = {entity.dxftype() for entity in document.modelspace()}
    assert kinds - {"LINE", "LWPOLYLINE", "ARC", "CIRCLE", "SOLID"} == ({"TEXT"} if text == "editable" else set())


@pytest.mark.parametrize(("format", "size"), [(None, (841, 594)), ("A2", (594, 420))])
def test_svg_pdf_and_png_are_true_size(format, size):
    sheet = drawn("pump", format)["5-cam"]
    svg = ET.fromstring(sheet._render("svg", "editable"))
    assert [svg.get(key) for key in ("width", "viewBox")] == [f"{size[0]}mm", f"0 0 {size[0]} {size[1]}"]
    content = sheet._render("pdf", "editable")
    points = re.search(rb"MediaBox \[ 0 0 ([\d.]+) ([\d.]+)", content).groups()
    assert [float(side) * 25.4 / 72 for side in points] == pytest.approx(size) and b"/Image " not in content
    pixels = imread(io.BytesIO(sheet._render("png", "editable"))).shape[1::-1]
    assert np.array(pixels) * 25.4 / 150 == pytest.approx(size, abs=0.2)


def test_users_text_stays_text():
    (sheet,) = sheets_of(example("pump", project={"title": TITLE}), sheets=[5])
    svg = ET.fromstring(sheet._render("svg", "editable"))
    assert TITLE in " ".join(node.get("aria-label", "") for node in svg.iter()).replace("  ", " ")
    texts = [entity.dxf.text for entity in paper.entities(paper.opened(sheet), "frame", "TEXT")]
    assert not any("%%" in text or "\\" in text for text in texts)
    assert "50%%<b>P$x$=A1" in "".join(texts).replace(" ", "")


def test_a_failed_write_leaves_the_old_files(tmp_path):
    (tmp_path / "old").write_text("kept")
    (tmp_path / "folder").mkdir()
    with pytest.raises(InputError, match="folder"):
        write_all({tmp_path / "old": b"new", tmp_path / "folder": b"new"})
    assert sorted(path.name for path in tmp_path.iterdir()) == ["folder", "old"]
    assert (tmp_path / "old").read_text() == "kept"


def _spread(ink, reach):
    for axis in (0, 1):
        ink = np.any([np.roll(ink, shift, axis) for shift in range(-reach, reach + 1)], axis=0)
    return ink


@pytest.mark.skipif(
    not (shutil.which("librecad") and shutil.which("pdftoppm")), reason="needs the programs librecad and pdftoppm"
)
@pytest.mark.parametrize(("text", "reach"), [("lines", 2), ("editable", 8)])
def test_librecad_prints_what_we_draw(tmp_path, monkeypatch, text, reach):
    """Within 0.5 mm; editable lettering, which LibreCAD sets upright in its own font, within 2 mm."""
    sheet = drawn("pump")["2-forces"]
    sheet.save(tmp_path / "sheet.dxf", text=text)
    monkeypatch.setenv("QT_QPA_PLATFORM", "offscreen")
    for command in ("librecad dxf2pdf sheet.dxf", "pdftoppm -r 100 -png -singlefile sheet.pdf printed"):
        subprocess.run(command.split(), cwd=tmp_path, check=True, timeout=120, capture_output=True)
    pictures = imread(tmp_path / "printed.png"), imread(io.BytesIO(pdf.render_png(sheet._page, 100)))
    assert pictures[0].shape[:2] == pytest.approx(pictures[1].shape[:2], abs=2)
    printed, ours = (picture[8:2330, 8:3300, 0] < 0.7 for picture in pictures)
    assert (printed & ~_spread(ours, reach)).sum() < 0.002 * printed.sum()
    assert (ours & ~_spread(printed, reach)).sum() < 0.002 * ours.sum()
