"""Convex polygons in exact arithmetic. Corners run anticlockwise; two make a segment, and one a point."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple


class Vertex(NamedTuple):
    x: Fraction
    y: Fraction


Polygon = tuple[Vertex, ...]


def turn(a: Vertex, b: Vertex, c: Vertex) -> Fraction:
    """Positive if c is to the left of the way from a to b."""
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)


def convex_hull(points: Iterable[Vertex]) -> Polygon:
    """By Andrew's monotone chain."""
    ordered = sorted(set(points))
    if len(ordered) <= 2:
        return tuple(ordered)
    corners: list[Vertex] = []
    for way in (ordered, ordered[::-1]):
        chain: list[Vertex] = []
        for point in way:
            while len(chain) >= 2 and turn(chain[-2], chain[-1], point) <= 0:
                chain.pop()
            chain.append(point)
        corners += chain[:-1]
    return tuple(corners)


def edges(polygon: Polygon) -> Iterator[tuple[Vertex, Vertex]]:
    return zip(polygon, polygon[1:] + polygon[:1], strict=True)


def holds(polygon: Polygon, points: Iterable[Vertex]) -> bool:
    return convex_hull([*polygon, *points]) == polygon


def clipped(polygon: Polygon, least: Vertex, most: Vertex) -> Polygon:
    """The part within the box that has these corners."""
    for axis in (0, 1):
        polygon = _cut(polygon, axis, least[axis], 1)
        polygon = _cut(polygon, axis, most[axis], -1)
    return polygon


def _cut(polygon: Polygon, axis: int, limit: Fraction, side: int) -> Polygon:
    kept = []
    for a, b in edges(polygon):
        from_a, from_b = side * (a[axis] - limit), side * (b[axis] - limit)
        if from_a >= 0:
            kept.append(a)
        if from_a * from_b < 0:
            share = from_a / (from_a - from_b)
            kept.append(Vertex(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)))
    return convex_hull(kept)
