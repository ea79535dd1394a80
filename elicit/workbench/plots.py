"""The geometry of a line plot, which `workbench/plot.html` draws as SVG with its data table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 424, 12, 172  # of the plot, in a picture of 440 by 220
_X_LABELS = 8
_MOST_DOTS = 30


@dataclass(frozen=True)
class Line:
    name: str
    points: list[tuple[int, int]]
    first: str
    last: str

    @property
    def path(self) -> str:
        return " ".join(f"{x},{y}" for x, y in self.points)

    @property
    def dots(self) -> list[tuple[int, int]]:
        return self.points if len(self.points) <= _MOST_DOTS else []


@dataclass(frozen=True)
class Plot:
    title: str
    x_title: str
    lines: list[Line]
    x_ticks: list[tuple[int, int]]  # position and label
    y_ticks: list[tuple[int, str]]
    rows: list[tuple[int, list[str]]]


def line_plot(
    title: str, x_title: str, series: Sequence[tuple[str, Mapping[int, int]]], unit: str = ""
) -> Plot | None:
    """Each series is a name and its values by x. The vertical axis starts at zero."""
    drawn = [(name, dict(sorted(values.items()))) for name, values in series if values]
    if not drawn:
        return None
    xs = sorted({x for _, values in drawn for x in values})
    highest = max(max(values.values()) for _, values in drawn)
    step = _round_step(highest / 5)
    top = max(step, -(-highest // step) * step)

    def across(x: int) -> int:
        share = (x - xs[0]) / (xs[-1] - xs[0]) if len(xs) > 1 else 0.5
        return round(_LEFT + share * (_RIGHT - _LEFT))

    def up(y: int) -> int:
        return round(_BOTTOM - y / top * (_BOTTOM - _TOP))

    lines = []
    for name, values in drawn:
        ys = list(values.values())
        points = [(across(x), up(y)) for x, y in values.items()]
        lines.append(Line(name, points, f"{ys[0]}{unit}", f"{ys[-1]}{unit}"))
    labelled = range(xs[0], xs[-1] + 1, _round_step((xs[-1] - xs[0]) / _X_LABELS))
    return Plot(
        title,
        x_title,
        lines,
        [(across(x), x) for x in labelled],
        [(up(y), f"{y}{unit}") for y in range(0, top + 1, step)],
        [(x, [f"{values[x]}{unit}" if x in values else "" for _, values in drawn]) for x in xs],
    )


def _round_step(least: float) -> int:
    """The first of 1, 2, 5, 10, 20 and so on that is large enough."""
    scale = 1
    while 5 * scale < least:
        scale *= 10
    return next(step for step in (scale, 2 * scale, 5 * scale) if step >= least)
