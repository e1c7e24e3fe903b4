"""A set with its hull and the printed boxes, as a file: in the plane for two variables, and otherwise as bars."""

import io
import textwrap
import warnings
from itertools import cycle
from typing import TYPE_CHECKING, Any

from verify.analysis.hull_results import Hull
from verify.base import files
from verify.base.budget import Budget
from verify.base.errors import brief
from verify.report import figures
from verify.report.plane_labels import Rectangle
from verify.report.plane_layout import Area, Drawing, PrintedBox, drawing
from verify.report.plots import format_of
from verify.report.set_views import View, bars, view_of
from verify.values.scenes import Boxes

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SECONDS = 60  # for the polygons; past it, the hull alone is drawn
_FEWEST_APART, _MOST_LISTED = 5, 16  # printed boxes
_LONGEST_LABEL = 70
_INK, _FAINT, _RED = "#1c1f24", "#d4d8de", "#c4161c"
_AREAS = {"set": ("#c3d9f2", "#1b4f9c", 2.4), "backdrop": ("#eef0f3", "#aab1bb", 1.4)}  # fill, edge and its width
_DASHES = {"hull": (0, (5, 3)), "outer": (0, (5, 3)), "inner": (0, (1, 2))}
_COLOURS = (
    "#c85200",
    "#007a54",
    "#8f3f97",
    "#8a6d00",
    "#d11f7a",
    "#00808f",
    "#6b4226",
    "#5c7f00",
    "#4a3fd0",
    "#555c66",
)
_TONES = {"plain": "#1b4f9c", "printed": _COLOURS[0], "bad": _RED}
_STYLE: dict[Any, Any] = {
    "font.size": 10,
    "text.parse_math": False,
    "text.usetex": False,
    "svg.hashsalt": "filp",
    "pdf.fonttype": 42,
}


def save_plot(hull: Hull, boxes: Boxes, path: files.FilePath, budget: Budget | None = None) -> None:
    kind = format_of(path)
    seconds = min(_SECONDS, budget.remaining / 2) if budget else _SECONDS  # the rest is for drawing
    files.write(path, set_picture(view_of(hull, Budget(seconds)), boxes, kind))


def set_picture(view: View, boxes: Boxes, kind: str) -> bytes:
    from matplotlib import rc_context

    output = io.BytesIO()
    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # such a letter shows as a box
        figure = _plane(drawing(view, boxes)) if view.is_plane else _bars(view, boxes)
        figure.savefig(output, format=kind, dpi=160, bbox_inches="tight", pad_inches=0.12)
    return output.getvalue()


def _plane(picture: Drawing) -> "Figure":
    from matplotlib.figure import Figure

    figure = Figure(figsize=(5.6, 5.6))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(0, 1), xlabel=picture.x.name, ylabel=picture.y.name)
    axes.set_xticks(*zip(*picture.x.ticks(), strict=True))
    axes.set_yticks(*zip(*picture.y.ticks(), strict=True))
    axes.set_title(textwrap.fill(picture.caption, 74), loc="left", fontsize=10)
    entries = [(_area(axes, area), area.label) for area in picture.areas][::-1]
    axes.axvline(picture.x.place(0), color=_INK, alpha=0.2, linewidth=0.6, zorder=1.5)
    axes.axhline(picture.y.place(0), color=_INK, alpha=0.2, linewidth=0.6, zorder=1.5)
    for outline in picture.outlines:
        style = {"color": _INK, "linewidth": 1.1, "linestyle": _DASHES[outline.role], "zorder": 4}
        entries.append(
            (_rectangle(axes, outline.place, style | {"markerfacecolor": "none", "markersize": 11}), outline.label)
        )
    for box, colour in zip(picture.boxes, cycle(_COLOURS)):
        line = _rectangle(axes, box.place, {"color": colour, "linewidth": 1.4, "markersize": 5, "zorder": 3})
        _name(axes, box, colour)
        if len(picture.boxes) <= _MOST_LISTED:
            entries.append((line, f"{box.name} {box.values}"))
    for tail, head in picture.arrows:
        axes.annotate("", head, tail, arrowprops={"arrowstyle": "-|>", "color": _AREAS["set"][1], "mutation_scale": 16})
    if entries:
        handles, labels = [handle for handle, _ in entries], [brief(label, _LONGEST_LABEL) for _, label in entries]
        legend = axes.legend(
            handles,
            ["."] * len(labels),
            loc="upper left",
            bbox_to_anchor=(1.02, 1),
            frameon=False,
            fontsize=9,
            borderaxespad=0,
            labelspacing=0.7,
        )
        for text, label in zip(legend.get_texts(), labels, strict=True):
            text.set_text(label)  # `legend` itself would drop a label that starts with _
    if _FEWEST_APART <= sum(not box.place.is_point for box in picture.boxes) <= _MOST_LISTED:
        _each_apart(figure, picture)
    return figure


def _name(axes: "Axes", box: PrintedBox, colour: str) -> None:
    from matplotlib.patheffects import withStroke

    left, bottom, right, top = box.name_place
    text = axes.text((left + right) / 2, (bottom + top) / 2, box.name, color=colour, ha="center", va="center", size=9)
    text.set(zorder=5, path_effects=[withStroke(linewidth=2.5, foreground="white")])  # in case it lies on a line


def _each_apart(figure: "Figure", picture: Drawing) -> None:
    """Many boxes hide each other's sides, so each also gets a small picture of its own, below the large one."""
    wide = [(box, colour) for box, colour in zip(picture.boxes, cycle(_COLOURS)) if not box.place.is_point]
    for k, (box, colour) in enumerate(wide):
        row, column = divmod(k, 5)
        axes = figure.add_axes((0.32 * column, -0.47 - 0.37 * row, 0.3, 0.3), xlim=(0, 1), ylim=(0, 1))
        axes.set(xticks=[], yticks=[])
        axes.spines[:].set_color(_AREAS["backdrop"][1])
        axes.set_title(brief(box.name, 20), color=colour, fontsize=9, pad=4)
        for area in picture.areas:
            _area(axes, area)
        _rectangle(axes, box.place, {"color": colour, "linewidth": 1.4})


def _area(axes: "Axes", area: Area) -> "Artist":
    """All the edges go down first and the fill over them, so that only the outline of the union shows."""
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch, PathPatch
    from matplotlib.path import Path

    fill, edge, width = _AREAS[area.role]
    for polygon in area.polygons:
        marker = "o" if len(set(polygon)) == 1 else ""
        xs, ys = zip(*polygon, *polygon[:2], strict=True)
        axes.plot(xs, ys, color=edge, linewidth=width, marker=marker, solid_capstyle="round", zorder=1)
    solid = [Path([*polygon, polygon[0]], closed=True) for polygon in area.polygons if len(polygon) > 2]
    if area.corners <= 2:
        is_points = area.corners == 1
        return Line2D([], [], color=edge, linewidth=0 if is_points else width, marker="o" if is_points else "")
    if solid:
        axes.add_patch(PathPatch(Path.make_compound_path(*solid), facecolor=fill, linewidth=0, zorder=1, snap=False))
    return Patch(facecolor=fill, edgecolor=edge, linewidth=width / 2)


def _rectangle(axes: "Axes", place: Rectangle, style: dict[str, Any]) -> "Artist":
    left, bottom, right, top = place
    if place.is_point:
        (dot,) = axes.plot([left], [bottom], marker="o", **style)
        dot.set_linestyle("")
        return dot
    if left == right or bottom == top:
        return axes.plot([left, right], [bottom, top], **style)[0]
    return axes.plot([left, right, right, left, left], [bottom, bottom, top, top, bottom], **style)[0]


def _bars(view: View, boxes: Boxes) -> "Figure":
    from matplotlib.figure import Figure

    title, lines = figures.placed(bars(view, dict(list(boxes.items())[:_MOST_LISTED])))
    if len(boxes) > _MOST_LISTED:
        title += f" These are the first {_MOST_LISTED} of {len(boxes)} printed boxes."
    height = max(sum(len(line) + 0.6 for line in lines), 1)
    figure = Figure(figsize=(5.6, 0.27 * height))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-1, 101), ylim=(height - 0.2, -0.8))
    axes.set_axis_off()
    axes.set_title(
        textwrap.fill(title + " Each variable has its own scale." * (len(lines) > 1), 74), loc="left", fontsize=10
    )
    level = 0.0
    for line in lines:
        axes.axhline(level - 0.75, color=_FAINT, linewidth=0.8)
        for bar in line:
            colour = _TONES[bar.tone]
            axes.plot(
                [bar.start, bar.stop], [level, level], color=colour, linewidth=6, alpha=0.35, solid_capstyle="butt"
            )
            for end, is_closed, arrow in zip((bar.start, bar.stop), bar.is_closed, "<>", strict=True):
                axes.plot(
                    [end],
                    [level],
                    color=colour,
                    marker="|" if is_closed else arrow,
                    markersize=9,
                    markeredgewidth=1.6,
                    clip_on=False,
                )
            axes.text(-3, level, brief(bar.label, _LONGEST_LABEL), ha="right", va="center", color=colour, size=9)
            axes.text(103, level, brief(bar.values, _LONGEST_LABEL), ha="left", va="center", size=9)
            level += 1
        level += 0.6
    return figure
