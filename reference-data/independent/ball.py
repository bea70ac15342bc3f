"""A free particle in the ball r < pi, by Rayleigh-Ritz with polynomials. Radial functions are u = r psi."""

from math import pi
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import eigh
from scipy.special import eval_jacobi, roots_legendre

Array = NDArray[np.floating[Any]]


def polynomials(ell: int, wall: str, count: int, r: Array) -> tuple[Array, Array]:
    """Values and slopes of t^(l+1) P_n(2t^2 - 1) with t = r/pi, one row for each n < count.

    The wall 'D' (u = 0) adds a factor 1 - t^2. The wall 'N' (u' = 0) needs none: the weak form imposes it.
    """
    t = r / pi
    factor, factor_slope = t ** (ell + 1), (ell + 1) * t**ell
    if wall == "D":
        factor, factor_slope = factor * (1 - t * t), factor_slope - (ell + 3) * t ** (ell + 2)

    # These Jacobi parameters make the rows orthogonal.
    p, q = (2 if wall == "D" else 0), ell + 0.5
    n, x = np.arange(count)[:, None], 2 * t * t - 1
    jacobi = eval_jacobi(n, p, q, x)
    jacobi_slope = np.where(n > 0, 2 * t * (n + p + q + 1) * eval_jacobi(np.maximum(n - 1, 0), p + 1, q + 1, x), 0)
    return factor * jacobi, (factor * jacobi_slope + factor_slope * jacobi) / pi


def gauss(count: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on [0, pi]."""
    x, w = roots_legendre(count)
    return pi * (x + 1) / 2, pi * w / 2


def free_modes(ell: int, wall: str, count: int, nodes: Array, weights: Array) -> tuple[Array, Array]:
    """The energies k^2/2 in a space of `count` polynomials, and for each a row of sqrt(weight) u(node)."""
    r, w = gauss(2 * count + ell + 6)  # Exact for these integrands.
    value, slope = polynomials(ell, wall, count, r)
    kinetic = 0.5 * ((slope * w) @ slope.T + ell * (ell + 1) * (value * w / r**2) @ value.T)
    energies, vectors = eigh(kinetic, (value * w) @ value.T)
    return energies, (vectors.T @ polynomials(ell, wall, count, nodes)[0]) * np.sqrt(weights)
