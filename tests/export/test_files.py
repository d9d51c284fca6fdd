import io
import re
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from matplotlib.image import imread

from support import paper
from support.assignments import drawn, example, sheets_of
from tmmdraw import InputError
from tmmdraw.export.files import write_all
from tmmdraw.export.formats import Cad, render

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
    svg = ET.fromstring(render(sheet._page, "svg", Cad()))
    assert [svg.get(key) for key in ("width", "viewBox")] == [f"{size[0]}mm", f"0 0 {size[0]} {size[1]}"]
    content = render(sheet._page, "pdf", Cad())
    points = re.search(rb"MediaBox \[ 0 0 ([\d.]+) ([\d.]+)", content).groups()
    assert [float(side) * 25.4 / 72 for side in points] == pytest.approx(size) and b"/Image " not in content
    pixels = imread(io.BytesIO(render(sheet._page, "png", Cad()))).shape[1::-1]
    assert np.array(pixels) * 25.4 / 150 == pytest.approx(size, abs=0.2)


def test_users_text_stays_text():
    (sheet,) = sheets_of(example("pump", project={"title": TITLE}), sheets=[5])
    svg = ET.fromstring(render(sheet._page, "svg", Cad()))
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
