"""A force layout for up to 50,000 nodes; networkx's takes minutes there, and needs SciPy."""

import numpy as np
from numpy.typing import NDArray

from gsviz.core.batch import Indices

Points = NDArray[np.float64]
# A point as one complex number halves the array operations.
_Plane = NDArray[np.complex128]

_ALL_PAIRS_UP_TO = 200
_SAMPLED_PARTNERS = 4


def force_layout(count: int, links: Indices, aspect: float) -> tuple[Points, float]:
    """Points in the unit square, and the room around each as a share of the height.

    The layout looks even when the square is drawn `aspect` times as wide as high.
    """
    if count == 1:
        return np.full((1, 2), 0.5), 1.0
    random = np.random.default_rng(0)
    z = _smoothed(random.normal(size=count) + 1j * random.normal(size=count), links)
    exact = count <= _ALL_PAIRS_UP_TO
    rounds = 200 if exact else int(np.clip(4e6 / (len(links) + count), 20, 80))
    natural_length = 1.5 / np.sqrt(count)
    for heat in np.linspace(0.25, 0.005, rounds):
        stretch = z[links[:, 0]] - z[links[:, 1]]
        pull = _summed(count, links, stretch * np.abs(stretch) / natural_length) + 2 * z
        if exact:
            push = _repulsion(z[:, None] - z, 1e-9).sum(axis=1)
        else:
            partners = z[random.integers(count, size=(_SAMPLED_PARTNERS, count))]
            push = _repulsion(z - partners, 1e-3).mean(axis=0) * count
        force = push * natural_length**2 - pull
        z += force / (np.abs(force) + 1) * heat * z.std()
    z = aspect * _unit(z.real) + 1j * _unit(z.imag)
    room = 0.7 * float(np.sqrt(aspect / count))
    if exact:
        z, room = _without_overlap(z, room, aspect)
    return np.column_stack([z.real / aspect, z.imag]), room


def _repulsion(offsets: _Plane, softening: float) -> _Plane:
    return offsets / (offsets.real**2 + offsets.imag**2 + softening)


def _summed(count: int, links: Indices, along: _Plane) -> _Plane:
    """Each link's value, added at its first node and subtracted at its second."""
    real, imaginary = (
        np.bincount(links[:, 0], part, count) - np.bincount(links[:, 1], part, count)
        for part in (along.real, along.imag)
    )
    return np.asarray(real + 1j * imaginary, np.complex128)


def _smoothed(z: _Plane, links: Indices) -> _Plane:
    """A start near the Laplacian's two lowest modes, which untangles what forces alone cannot."""
    degrees = np.bincount(links.ravel(), minlength=len(z)) + 1
    jitter = z * 0.02
    for _ in range(25):
        z = z - 0.8 * _summed(len(z), links, z[links[:, 0]] - z[links[:, 1]]) / degrees
        x, y = z.real - z.real.mean(), z.imag - z.imag.mean()
        y -= x * (x @ y) / (x @ x + 1e-30)
        z = x / (x.std() + 1e-30) + 1j * y / (y.std() + 1e-30)
    return z * 0.5 + jitter


def _unit(values: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.asarray((values - values.min()) / (np.ptp(values) + 1e-30))


def _without_overlap(z: _Plane, room: float, aspect: float) -> tuple[_Plane, float]:
    others = ~np.eye(len(z), dtype=bool)
    for _ in range(60):
        offsets = z[:, None] - z
        gaps = np.maximum(np.abs(offsets.real), np.abs(offsets.imag))
        z = z + (0.4 * offsets / (gaps + 1e-9) * np.maximum(room - gaps, 0)).sum(axis=1)
        z = np.clip(z.real, 0, aspect) + 1j * np.clip(z.imag, 0, 1)
    return z, float(np.clip(gaps[others].min(), room / 2, room))
