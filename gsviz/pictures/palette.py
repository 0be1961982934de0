"""A colour means one thing everywhere. The hues are Okabe and Ito's, dark enough for text."""

LIGHT = {
    "current": "#0072b2",
    "minimum": "#9c6500",
    "greedy": "#a84480",
    "added": "#007a58",
    "removed": "#b84a00",
    "ink": "#1d2733",
    "muted": "#5d6b7b",
    "line": "#d5dce4",
    "panel": "#ffffff",
    "soft": "#eef2f6",
}
DARK = {
    "current": "#56b4e9",
    "minimum": "#f0b429",
    "greedy": "#e091c0",
    "added": "#2fcf9f",
    "removed": "#ff8548",
    "ink": "#e7edf3",
    "muted": "#9aa9b9",
    "line": "#334050",
    "panel": "#171e27",
    "soft": "#212b37",
}
