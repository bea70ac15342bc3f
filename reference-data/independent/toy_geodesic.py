"""The toy model's transfer matrix with the geodesic kinetic term.

T0 is that of the naive term. T1 has a kink on r1 = r2 and is singular at r1 = r2 = pi, which Nystrom's method cannot
follow. So it is projected on polynomials over the layer at the wall (Galerkin), with Duffy's map of the triangle
r1 > r2.
"""

from functools import lru_cache
from math import pi

import numpy as np
from scipy.sparse import coo_matrix, csr_matrix
from scipy.special import eval_legendre

import toy_naive
from ball import Array
from toy_naive import LAYER_NODES, REACH

BISECTIONS = 36  # The length is stationary in the angle, so its error is the square of the angle's.


def leg(r: Array, angle: Array) -> Array:
    """The distance from radius r to the point of the wall at this angle."""
    length: Array = np.sqrt((pi - r) ** 2 + 4 * pi * r * np.sin(angle / 2) ** 2)
    return length


def distance(outer: Array, inner: Array, theta: Array) -> Array:
    """The shortest way between two radii at the angle theta that touches the wall.

    It touches within theta/2 of the outer point.
    """
    low, high = np.zeros_like(theta), theta / 2
    for _ in range(BISECTIONS):
        phi = (low + high) / 2
        is_rising = outer * np.sin(phi) * leg(inner, theta - phi) > inner * np.sin(theta - phi) * leg(outer, phi)
        low, high = np.where(is_rising, low, phi), np.where(is_rising, phi, high)
    return leg(outer, low) + leg(inner, theta - low)


def unit_gauss(count: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on [0, 1], in double."""
    nodes, weights = toy_naive.long_gauss(count)
    return nodes.astype(float), weights.astype(float)


@lru_cache(1)
def samples(eps: float) -> tuple[Array, Array, Array, Array]:
    """Pairs of depths x1 < x2, a row of angles for each pair, and there the kernel times the quadrature's weight."""
    depth = float(toy_naive.layer_depth(eps))
    s, s_weights = unit_gauss(96)
    t, t_weights = unit_gauss(64)
    x2: Array = np.repeat(depth * s**2, len(t))
    x1 = x2 * np.tile(t, len(s))
    pair_weights = np.outer(2 * depth * s * s_weights, t_weights).ravel() * x2

    r1, r2 = (pi - x1)[:, None], (pi - x2)[:, None]
    widest = 2 * np.arcsin(np.minimum(1, REACH * np.sqrt(eps / (4 * r1 * r2))))
    theta = widest * t
    angle_weights = 2 * pi * np.sin(theta) * widest * t_weights

    kernel = np.exp(-distance(r1, r2, theta) ** 2 / (2 * eps)) / (2 * pi * eps) ** 1.5
    return x1, x2, theta, pair_weights[:, None] * angle_weights * r1 * r2 * kernel


def layer_polynomials(x: Array, depth: float) -> Array:
    """Orthonormal Legendre polynomials on the layer, with a row for each depth x."""
    n = np.arange(LAYER_NODES)
    values: Array = eval_legendre(n, (1 - 2 * x / depth)[:, None]) * np.sqrt((2 * n + 1) / depth)
    return values


def crossing_block(eps: float, ell: int) -> Array:
    """T1 on the Nystrom nodes of the layer."""
    depth = float(toy_naive.layer_depth(eps))
    x1, x2, theta, kernel = samples(eps)
    partial_wave = (kernel * eval_legendre(ell, np.cos(theta))).sum(axis=1)
    triangle = layer_polynomials(x1, depth).T @ (partial_wave[:, None] * layer_polynomials(x2, depth))

    y, w = unit_gauss(LAYER_NODES)
    to_nodes = np.sqrt(depth * w)[:, None] * layer_polynomials(depth * (1 - y), depth)
    block: Array = to_nodes @ (triangle + triangle.T) @ to_nodes.T
    return block


def energy(eps: float, ell: int, sector: int) -> float:
    """The lowest level with this l in this sector."""
    staying = toy_naive.matrix(eps, ell, 0)
    block = coo_matrix(crossing_block(eps, ell))
    first = staying.shape[0] - LAYER_NODES
    crossing = csr_matrix((block.data, (block.row + first, block.col + first)), staying.shape)
    return toy_naive.lowest_energy(staying + sector * crossing, eps)
