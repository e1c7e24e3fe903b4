"""Where everything goes in the picture of a set of two variables. Its sides run from 0 to 1, with y upward.

The geometry is exact until here. Floats place the ink, and decide nothing.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.analysis.hull_results import Box, Extended
from verify.analysis.polygons import Vertex, clipped
from verify.analysis.projection import Region
from verify.base.exact import decimal_text, literal_text
from verify.report.plane_axes import Axis, axes_around
from verify.report.plane_labels import Rectangle, Spot, label_places
from verify.report.set_views import SET_NAMES, View
from verify.values.scenes import Boxes

_MARGIN, _OPEN_MARGIN = Fraction(1, 10), Fraction(2, 5)
_ARROW_INSET, _ARROW_LENGTH = Fraction(1, 50), 0.075


class Area(NamedTuple):
    role: str  # set or backdrop
    label: str
    polygons: list[list[Spot]]

    @property
    def corners(self) -> int:
        """The most that a polygon has: 1 for a set of points, and 2 for one of segments."""
        return max(map(len, self.polygons), default=3)


class Outline(NamedTuple):
    """The hull, or an inner or outer box."""

    role: str
    label: str
    place: Rectangle


class PrintedBox(NamedTuple):
    name: str
    values: str
    place: Rectangle
    name_place: Rectangle


class Arrow(NamedTuple):
    tail: Spot
    head: Spot

    @property
    def barbs(self) -> list[Spot]:
        (x, y), dx, dy = self.head, self.head[0] - self.tail[0], self.head[1] - self.tail[1]
        return [(x - 0.35 * dx + side * dy, y - 0.35 * dy - side * dx) for side in (0.22, -0.22)]


class Refuting(NamedTuple):
    label: str
    place: Spot


class Drawing(NamedTuple):
    caption: str
    x: Axis
    y: Axis
    areas: list[Area]  # from the back
    outlines: list[Outline]
    boxes: list[PrintedBox]
    arrows: list[Arrow]
    refuting: Refuting | None


def drawing(view: View, boxes: Boxes, refuting: Mapping[str, Fraction] | None = None) -> Drawing:
    printed: dict[str, Box] = {
        name: {x: (p.lo.value, p.hi.value) for x, p in box.items()} for name, box in boxes.items()
    }
    marked: list[Box] = [{x: (value, value) for x, value in refuting.items()}] if refuting else []
    x, y = _axes(view, [*view.bounds().values(), *printed.values(), *marked])

    def rectangle(box: Box) -> Rectangle:
        (left, right), (bottom, top) = box[x.name], box[y.name]
        return Rectangle(x.place(left), y.place(bottom), x.place(right), y.place(top))

    regions = (("backdrop", "feasible", view.backdrop), ("set", view.of, view.region))
    areas = [Area(role, SET_NAMES[of], _placed(each, x, y)) for role, of, each in regions if each and each.polygons]
    if view.region is None and (known := _known_points(view, x, y)):
        areas.append(Area("set", f"some points that are {SET_NAMES[view.of]}", known))
    outlines = [
        Outline(name.split()[0], f"{name} {_box_text(box, x, y)}", rectangle(box))
        for name, box in view.bounds().items()
    ]
    named = [(name, rectangle(box)) for name, box in printed.items()]
    lines = [*(each.place for each in outlines), *(place for _, place in named), *map(rectangle, marked)]
    own = [polygon for area in areas if area.role == "set" for polygon in area.polygons]
    shown = [
        PrintedBox(name, _printed_text(boxes, name, x, y), place, name_place)
        for (name, place), name_place in zip(named, label_places(named, lines, own), strict=True)
    ]
    mark = None
    if refuting:
        a, b = refuting[x.name], refuting[y.name]
        mark = Refuting("refuting point " + _typeset(f"({_end_text(a)}, {_end_text(b)})"), (x.place(a), y.place(b)))
    arrows = list(_arrows(view.region, x, y)) if view.region else []
    return Drawing(view.caption(), x, y, areas, outlines, shown, arrows, mark)


def _axes(view: View, boxes: Sequence[Box]) -> tuple[Axis, Axis]:
    """They hold every corner of the set, and every box. The backdrop counts only where there is no set to show."""
    first, second = (x.name for x in view.hull.model.variables)
    region = view.backdrop if view.is_empty or (view.region is None and view.hull.inner is None) else view.region
    corners = region.corners if region else []
    xs = [*(end for box in boxes for end in box[first]), *(corner.x for corner in corners)]
    ys = [*(end for box in boxes for end in box[second]), *(corner.y for corner in corners)]
    is_open = any(isinstance(end, float) for end in (*xs, *ys)) or bool(region and region.frame)
    finite_xs, finite_ys = ([end for end in ends if isinstance(end, Fraction)] for ends in (xs, ys))
    return axes_around((first, second), finite_xs, finite_ys, _OPEN_MARGIN if is_open else _MARGIN)


def _placed(region: Region, x: Axis, y: Axis) -> list[list[Spot]]:
    """Cut off a little outside the picture, so that the cut is not drawn as an edge."""
    least, most = (Vertex(x.value(place), y.value(place)) for place in (Fraction(-1, 20), Fraction(21, 20)))
    visible = (clipped(polygon, least, most) for polygon in region.polygons)
    return [[(x.place(corner.x), y.place(corner.y)) for corner in polygon] for polygon in visible if polygon]


def _known_points(view: View, x: Axis, y: Axis) -> list[list[Spot]]:
    """Those that attain the ends of the hull, or of the inner box."""
    points = (end.point for ends in view.hull.ends.values() for end in ends if end.point)
    return [[(x.place(point[x.name]), y.place(point[y.name]))] for point in points]


def _arrows(region: Region, x: Axis, y: Axis) -> Iterator[Arrow]:
    """One for each unbounded polygon, on a ray within it, where that leaves the picture."""
    own = set(region.corners)
    for polygon in region.polygons:
        near = [Vertex(x.share(each.x), y.share(each.y)) for each in polygon if each in own]
        far = [Vertex(x.share(each.x), y.share(each.y)) for each in polygon if each not in own]
        if not (near and far):
            continue
        start, goal = _mean(near), _mean(far)
        way = Vertex(goal.x - start.x, goal.y - start.y)
        exits = [((1 - _ARROW_INSET if d > 0 else _ARROW_INSET) - s) / d for s, d in zip(start, way, strict=True) if d]
        head = (float(start.x + min(exits) * way.x), float(start.y + min(exits) * way.y))
        dx, dy = (float(d / max(map(abs, way))) for d in way)
        step = _ARROW_LENGTH / (dx * dx + dy * dy) ** 0.5
        yield Arrow((head[0] - step * dx, head[1] - step * dy), head)


def _mean(points: Sequence[Vertex]) -> Vertex:
    return Vertex(*(sum(values, Fraction(0)) / len(points) for values in zip(*points, strict=True)))


def _box_text(box: Box, x: Axis, y: Axis) -> str:
    sides = box[x.name], box[y.name]
    is_exact = all(isinstance(end, float) or decimal_text(end) == literal_text(end) for side in sides for end in side)
    text = _typeset(" × ".join(f"[{_end_text(lo)}, {_end_text(hi)}]" for lo, hi in sides))
    return text if is_exact else f"≈ {text}"


def _printed_text(boxes: Boxes, name: str, x: Axis, y: Axis) -> str:
    a, b = boxes[name][x.name], boxes[name][y.name]
    text = f"({a.lo}, {b.lo})" if a.lo == a.hi and b.lo == b.hi else f"{a} × {b}"
    return _typeset(text)


def _end_text(end: Extended) -> str:
    return decimal_text(end) if isinstance(end, Fraction) else str(end)


def _typeset(text: str) -> str:
    return text.replace("[-inf", "(-∞").replace("inf]", "∞)").replace("-", "−")
