"""A scene as SVG or as TikZ."""

from html import escape

from gsviz.core.workspace import Point
from gsviz.pictures.curves import is_straight
from gsviz.pictures.scene import Curve, Discs, Polygon, Scene, Shape, Strokes, Text

# In TikZ a pixel is half a point, which makes a graph about as wide as a paper's column.
_POINTS = 0.5
_TEX = {character: f"\\{character}" for character in "{}$&#_%"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"{\ttfamily\char34}",
    "-": "-{}",
    "`": "`{}",
    "'": "'{}",
}


def to_svg(scene: Scene) -> str:
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{scene.width}" height="{scene.height}" '
        f'viewBox="0 0 {scene.width} {scene.height}" font-family="sans-serif" '
        'text-anchor="middle" stroke-linecap="round" stroke-linejoin="round">'
    )
    return "\n".join(
        [
            head,
            '<rect width="100%" height="100%" fill="#fff"/>',
            *map(_svg, scene.shapes),
            "</svg>\n",
        ]
    )


def _pair(point: Point) -> str:
    return f"{point[0]:.1f},{point[1]:.1f}"


def _paint(fill: str, outline: str | None, width: float) -> str:
    return f'fill="{fill}" stroke="{outline or "none"}" stroke-width="{width:.2f}"'


def _svg(shape: Shape) -> str:
    match shape:
        case Strokes(curves, colour, width, dashed, opacity):
            dash = f' stroke-dasharray="{2 * width:g} {3 * width:g}"' * dashed
            # XML parsers refuse an attribute of many megabytes.
            paths = (
                "".join(
                    f"M{_pair(c[0])}{'L' if is_straight(c) else f'Q{_pair(c[1])} '}{_pair(c[2])}"
                    for c in curves[i : i + 2000]
                )
                for i in range(0, len(curves), 2000)
            )
            inside = "".join(f'<path d="{path}"/>' for path in paths)
            return f'<g {_paint("none", colour, width)} opacity="{opacity:.2f}"{dash}>{inside}</g>'
        case Discs(centres, radius, fill, outline, width):
            inside = "".join(
                f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}"/>' for x, y in centres
            )
            return f"<g {_paint(fill, outline, width)}>{inside}</g>"
        case Polygon(corners, fill, outline, width):
            points = " ".join(map(_pair, corners))
            return f'<polygon points="{points}" {_paint(fill, outline, width)}/>'
        case Text(text, (x, y), size, colour):
            place = f'x="{x:.1f}" y="{y + 0.35 * size:.1f}"'
            return f'<text {place} font-size="{size:.1f}" fill="{colour}">{escape(text)}</text>'


def tex_text(text: str) -> str:
    return "".join(_TEX.get(character, character) for character in text)


def to_tikz(scene: Scene) -> str:
    head = f"\\begin{{tikzpicture}}[x={_POINTS}pt, y=-{_POINTS}pt, line cap=round]"
    lines = [f"  {line}" for shape in scene.shapes for line in _tikz(shape)]
    return "\n".join(["% Needs \\usepackage{tikz}.", head, *lines, "\\end{tikzpicture}\n"])


def _rgb(colour: str | None) -> str:
    if not colour:
        return "none"
    return "{{rgb,255:red,{};green,{};blue,{}}}".format(
        *(int(colour[i : i + 2], 16) for i in (1, 3, 5))
    )


def _segment(curve: Curve) -> str:
    start, (x, y), end = curve
    if is_straight(curve):
        return f"({_pair(start)}) -- ({_pair(end)})"
    first, second = (_pair(((a + 2 * x) / 3, (b + 2 * y) / 3)) for a, b in (start, end))
    return f"({_pair(start)}) .. controls ({first}) and ({second}) .. ({_pair(end)})"


def _tikz(shape: Shape) -> list[str]:
    if isinstance(shape, Text):
        size = f"{shape.size * _POINTS:.1f}"
        font = f"\\sffamily\\fontsize{{{size}}}{{{size}}}\\selectfont"
        style = f"text={_rgb(shape.colour)}, inner sep=0, font={font}"
        return [f"\\node[{style}] at ({_pair(shape.centre)}) {{{tex_text(shape.text)}}};"]
    if isinstance(shape, Strokes):
        style = (
            f"draw={_rgb(shape.colour)}, opacity={shape.opacity:.2f}" + ", dashed" * shape.dashed
        )
        parts = list(map(_segment, shape.curves))
    else:
        style = f"fill={_rgb(shape.fill)}, draw={_rgb(shape.outline)}"
        if isinstance(shape, Discs):
            parts = [
                f"({_pair(centre)}) circle ({shape.radius * _POINTS:.1f}pt)"
                for centre in shape.centres
            ]
        else:
            parts = [" -- ".join([*(f"({_pair(corner)})" for corner in shape.corners), "cycle"])]
    lines = [
        f"\\path[{style}, line width={shape.width * _POINTS:.2f}pt]",
        *(f"  {part}" for part in parts),
    ]
    return [*lines[:-1], f"{lines[-1]};"] if parts else []
