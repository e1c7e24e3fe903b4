"""Where the names of boxes and points go in a picture, so that they keep clear of each other and of the lines."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

_LETTER, _HEIGHT, _GAP = 0.0165, 0.036, 0.008  # as shares of the picture's side
_STEPS = 40  # points along an edge, which stand for it

Spot = tuple[float, float]


class Rectangle(NamedTuple):
    """In a picture whose sides run from 0 to 1. It may be flat, or a point."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def is_point(self) -> bool:
        return self.left == self.right and self.bottom == self.top

    def meets(self, other: "Rectangle") -> bool:
        is_level = self.bottom <= other.top and other.bottom <= self.top
        return is_level and self.left <= other.right and other.left <= self.right

    def grown(self, by: float) -> "Rectangle":
        return Rectangle(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def sides(self) -> list["Rectangle"]:
        return [
            self._replace(right=self.left),
            self._replace(left=self.right),
            self._replace(top=self.bottom),
            self._replace(bottom=self.top),
        ]


def label_places(
    named: Sequence[tuple[str, Rectangle]], lines: Sequence[Rectangle], polygons: Sequence[Sequence[Spot]]
) -> list[Rectangle]:
    """A place for each name beside its rectangle. The smallest choose first, since they have the fewest places."""
    places: dict[int, Rectangle] = {}
    sides = [side for each in lines for side in each.sides()]
    ink = [*sides, *(Rectangle(*spot, *spot) for polygon in polygons for spot in _along(polygon))]

    def clutter(box: Rectangle, place: Rectangle) -> int:
        is_outside = min(place.left, place.bottom) < 0 or max(place.right, place.top) > 1
        # A name that hugs the side of another box would be taken for that one's.
        misleading = sum(place.grown(2 * _GAP).meets(side) for side in sides if side not in box.sides())
        return (
            100 * is_outside + 20 * sum(map(place.meets, places.values())) + 8 * any(map(place.meets, ink)) + misleading
        )

    for k, (name, box) in sorted(enumerate(named), key=lambda each: _girth(each[1][1])):
        places[k] = min(_beside(box, _LETTER * len(name)), key=partial(clutter, box))
    return [places[k] for k in range(len(named))]


def _along(polygon: Sequence[Spot]) -> Iterator[Spot]:
    for (x, y), (next_x, next_y) in zip(polygon, [*polygon[1:], polygon[0]], strict=True):
        yield from ((x + (next_x - x) * k / _STEPS, y + (next_y - y) * k / _STEPS) for k in range(_STEPS))


def _girth(box: Rectangle) -> float:
    return box.right - box.left + box.top - box.bottom


def _beside(box: Rectangle, width: float) -> Iterator[Rectangle]:
    """The places, best first: inside a corner, then along the outside."""

    def at(left: float, bottom: float) -> Rectangle:
        return Rectangle(left, bottom, left + width, bottom + _HEIGHT)

    gap = 1.5 * _GAP if box.is_point else _GAP
    lefts = (box.left + gap, box.right - gap - width, (box.left + box.right - width) / 2)
    bottoms = (box.top - gap - _HEIGHT, box.bottom + gap, (box.bottom + box.top - _HEIGHT) / 2)
    if box.right - box.left > width + 2 * gap and box.top - box.bottom > _HEIGHT + 2 * gap:
        yield from (at(left, bottom) for left in lefts for bottom in bottoms[:2])
    yield from (at(left, bottom) for bottom in (box.top + gap, box.bottom - gap - _HEIGHT) for left in lefts)
    yield from (at(left, bottom) for left in (box.right + gap, box.left - gap - width) for bottom in bottoms)
