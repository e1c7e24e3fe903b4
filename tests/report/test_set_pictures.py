import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import verify
from tests.samples import ROOT
from verify.analysis.hull_results import Ends
from verify.analysis.hulls import hull
from verify.base.budget import Budget
from verify.report.plane_layout import drawing
from verify.report.set_views import view_of

STAR = """subject to
  [2, 4] x + [-2, 1] y = [-2, 2]
  [-1, 2] x + [2, 4] y = [-2, 2]
variables x, y crisp free
point corner = (4, 3)
point wide = ([1, 3], [1, 2])
"""
SEGMENT = "subject to\nx + y = 2\nvariables x, y crisp nonneg\n"


def drawn(text, of="feasible"):
    return drawing(view_of(hull(verify.parse(text), of, Budget()), Budget()), {})


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_each_format(filp, write, tmp_path, suffix, start):
    assert filp("hull", write(SEGMENT), "--plot", f"set.{suffix}").code == 0
    assert (tmp_path / f"set.{suffix}").read_bytes().startswith(start)


def test_a_plot_names_the_points_of_its_own_model(filp, write, tmp_path):
    path = write(f'model "A"\n{SEGMENT}point other = (1, 1)\nmodel "B"\n{STAR}')
    assert filp("hull", path, "--model", "B", "--plot", "set.svg").code == 0
    text = (tmp_path / "set.svg").read_text(encoding="utf-8")
    assert all(label in text for label in ("corner (4, 3)", "wide [1, 3] × [1, 2]", "hull [−4, 4] × [−4, 4]"))
    assert "other" not in text


def test_an_unknown_format_is_refused_before_the_search(filp, write):
    run = filp("hull", write(SEGMENT), "--plot", "set.gif")
    assert run.code == 2 and ".png, .svg or .pdf" in run.err


@pytest.mark.parametrize(
    "text",
    [
        "subject to\n[1, 2] x = 1\nvariables x crisp free\npoint P: x = [-inf, 3]",
        "subject to\nx + y >= z\nvariables x, y, z crisp free",
        "subject to\nx + y + z <= -1\nvariables x, y, z crisp nonneg",
        "subject to\nx + y <= -1\nvariables x, y crisp nonneg",
    ],
)
def test_other_sizes_and_empty_sets_are_drawn(filp, write, tmp_path, text):
    assert filp("hull", write(text), "--plot", "set.svg").code == 0
    assert re.search("hull of the points|set is empty", (tmp_path / "set.svg").read_text(encoding="utf-8"))


def test_an_unbounded_set_is_cut_outside_the_picture_and_has_arrows():
    picture = drawn("subject to\nx + y >= 2\nvariables x, y crisp nonneg")
    (polygon,) = picture.areas[0].polygons
    assert max(polygon) == (1.05, 1.05) and len(picture.arrows) == 1 and "unbounded" in picture.caption


@pytest.mark.parametrize("offset", ["0", "1e400", "1e-400"])
def test_the_place_of_a_set_does_not_change_its_picture(offset):
    picture = drawn(f"subject to\nx = [1, 3] + {offset}\ny = [1, 3] + {offset}\nvariables x, y crisp nonneg")
    assert {round(end, 2) for spot in picture.areas[0].polygons[0] for end in spot} == {0.08, 0.92}
    labels = [tick.label for tick in picture.x.ticks()]
    assert len(set(labels)) == len(labels) >= 2


def test_a_hull_that_is_not_settled_is_not_drawn_as_the_set():
    found = hull(verify.parse(STAR), "feasible", Budget())
    loose = {name: Ends(*(replace(end, outer=end.outer * 2) for end in ends)) for name, ends in found.ends.items()}
    picture = drawing(view_of(replace(found, ends=loose), Budget(0)), {})
    assert [each.label for each in picture.outlines] == ["outer box [−8, 8] × [−8, 8]", "inner box [−4, 4] × [−4, 4]"]
    assert [area.corners for area in picture.areas] == [1] and "not known exactly" in picture.caption


def test_many_boxes_each_get_a_picture_of_their_own(filp, write, tmp_path):
    boxes = "".join(f"point box{k} = ([0, {k}], [0, 1])\n" for k in range(1, 6))
    assert filp("hull", write(SEGMENT + boxes), "--plot", "set.svg").code == 0
    assert (tmp_path / "set.svg").read_text(encoding="utf-8").count('id="axes_') == 6


def test_reports_and_notebooks_mark_the_refuting_point(write, tmp_path):
    audit = verify.audit(write(STAR + 'claim "it" expect refuted: feasible(wide) in some scenario'))
    audit.save(tmp_path / "report.html")
    for page in (
        (tmp_path / "report.html").read_text(encoding="utf-8"),
        audit.claims[0]._repr_mimebundle_()["text/html"],
    ):
        figure = ElementTree.fromstring(re.search("<figure>.*</figure>", page, re.DOTALL)[0])
        assert "refuting point (3, 1)" in "".join(figure.itertext())
        assert len(figure.findall("div/svg/svg/g/path[@class='edge']")) == 4


def test_a_hull_shows_as_a_picture(tmp_path):
    found = hull(verify.parse(SEGMENT), "feasible", Budget())
    found.plot(tmp_path / "set.png")
    assert (tmp_path / "set.png").stat().st_size and "image/png" in found._repr_mimebundle_()


def test_an_audit_with_no_report_draws_nothing(write):
    path = write(STAR + 'claim "it": feasible(corner) in some scenario')
    heavy = "{'matplotlib', 'verify.analysis.projection'}"
    code = f"import sys, verify; print(verify.audit({str(path)!r}).ok, {heavy} & set(sys.modules))"
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, cwd=ROOT).stdout == "True set()\n"
    )
