"""Inline SVG, in pixels. All text is escaped here, and the style sheet gives every stroke and fill."""

from collections.abc import Iterable
from math import inf

from markupsafe import Markup, escape

from postproc.report.wording import printable

Point = tuple[float, float]

TEXT_HEIGHT = 11.0
_LETTER_WIDTH = 6.0  # a little over a digit's, in the usual sans-serif faces
_MARGIN = 4.0


def tag(name: str, *children: str, **attributes: str | float) -> Markup:
    """`class_` stands for class, and `aria_label` for aria-label."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_safe(value)}"' for key, value in attributes.items()
    )
    return Markup(f"<{name}{written}>{''.join(map(_safe, children))}</{name}>")


def _safe(value: str | float) -> str:
    if isinstance(value, Markup):
        return value
    return escape(printable(value)) if isinstance(value, str) else f"{round(value, 1):g}"


def through(points: Iterable[Point]) -> str:
    """Path data for straight lines."""
    return "M" + " ".join(f"{round(x, 1):g},{round(y, 1):g}" for x, y in points)


def text_width(text: str) -> float:
    return _LETTER_WIDTH * len(text)


class Canvas:
    """A picture that grows to hold what is drawn on it. Later shapes cover earlier ones."""

    def __init__(self) -> None:
        self._shapes: list[Markup] = []
        self.left, self.top, self.right, self.bottom = inf, inf, -inf, -inf

    def add(self, shape: Markup, *extent: Point) -> None:
        self._shapes.append(shape)
        for x, y in extent:
            self.left, self.right = min(self.left, x), max(self.right, x)
            self.top, self.bottom = min(self.top, y), max(self.bottom, y)

    def lines(self, style: str, *runs: Iterable[Point], closed: bool = False) -> None:
        """One path, with a stroke through each run of points."""
        if strokes := [list(run) for run in runs]:
            data = "".join(through(stroke) + "Z" * closed for stroke in strokes)
            self.add(tag("path", class_=style, d=data), *(point for stroke in strokes for point in stroke))

    def box(self, style: str, corner: Point, opposite: Point, radius: float = 0.0) -> None:
        (left, right), (top, bottom) = (sorted(pair) for pair in zip(corner, opposite, strict=True))
        shape = tag("rect", class_=style, x=left, y=top, width=right - left, height=bottom - top, rx=radius)
        self.add(shape, corner, opposite)

    def circle(self, style: str, centre: Point, radius: float) -> None:
        x, y = centre
        corners = (x - radius, y - radius), (x + radius, y + radius)
        self.add(tag("circle", class_=style, cx=x, cy=y, r=radius), *corners)

    def text(self, style: str, centre: Point, text: str, upward: bool = False) -> None:
        (x, y), half_x, half_y = centre, text_width(text) / 2, TEXT_HEIGHT / 2
        if upward:
            shape = tag("text", text, class_=style, transform=f"translate({x:.1f} {y:.1f}) rotate(-90)")
            half_x, half_y = half_y, half_x
        else:
            shape = tag("text", text, class_=style, x=x, y=y)
        self.add(shape, (x - half_x, y - half_y), (x + half_x, y + half_y))

    def picture(self, description: str, role: str = "img") -> Markup:
        width, height = self.right - self.left + 2 * _MARGIN, self.bottom - self.top + 2 * _MARGIN
        view = f"{self.left - _MARGIN:.1f} {self.top - _MARGIN:.1f} {width:.1f} {height:.1f}"
        return tag("svg", *self._shapes, viewBox=view, width=width, role=role, aria_label=description)
