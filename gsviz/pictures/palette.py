"""A colour means one thing everywhere. The hues are Okabe and Ito's colour-blind safe set."""

LIGHT = {
    "current": "#0072b2",
    "minimum": "#b87800",
    "greedy": "#b8508f",
    "added": "#008560",
    "removed": "#c85200",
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
