"""The toy model's transfer matrix with the naive kinetic term, by Nystrom's method in r.

It acts on u = r psi, and is T0 + sector T1. T0 stays in one ball and T1 crosses to the other. The sector is +1 for
symmetric states and -1 for antisymmetric ones.

E = -log(lambda)/eps amplifies rounding by 1/eps. So the matrix is built in long double, and the eigenvalue is
polished by a Rayleigh quotient in long double.
"""

from functools import cache
from math import ceil, sqrt

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import eigsh
from scipy.special import ive, roots_legendre

from ball import Array

PI = 4 * np.arctan(np.longdouble(1))
REACH = 9.5  # Kernels are cut at a distance of REACH sqrt(eps), where they have fallen by exp(-45).
PANEL_NODES = 16
LAYER_NODES = 64


@cache
def long_gauss(count: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on [0, 1], refined to long double by Newton's method."""
    x = roots_legendre(count)[0].astype(np.longdouble)
    for _ in range(3):
        legendre, previous = x, np.ones_like(x)
        for k in range(2, count + 1):
            legendre, previous = ((2 * k - 1) * x * legendre - (k - 1) * previous) / k, legendre
        slope = count * (x * legendre - previous) / (x * x - 1)
        x = x - legendre / slope
    return (x + 1) / 2, 1 / ((1 - x * x) * slope * slope)


def layer_depth(eps: float) -> np.longdouble:
    """The depth of the layer at the wall, outside which T1 vanishes."""
    return np.longdouble(min(PI, REACH * np.sqrt(np.longdouble(eps))))


def grid(eps: float) -> tuple[Array, Array]:
    """Nodes and weights: panels at most 3 sqrt(eps) wide, and then one panel on the layer."""
    depth = layer_depth(eps)
    inner = PI - depth
    count = ceil(float(inner) / (3 * sqrt(eps)))
    panels = [(k * inner / count, inner / count, PANEL_NODES) for k in range(count)] + [(inner, depth, LAYER_NODES)]
    nodes = np.concatenate([start + width * long_gauss(n)[0] for start, width, n in panels])
    weights = np.concatenate([width * long_gauss(n)[1] for _, width, n in panels])
    return nodes, weights


def angular_factor(ell: int, z: Array) -> Array:
    """2 z exp(-z) i_l(z). At large z its terminating series keeps the accuracy of long double."""
    is_large = z > max(25, ell * ell)
    small, large = z[~is_large].astype(float), z[is_large]
    term = total = np.ones_like(large)
    for k in range(1, ell + 1):
        term = -term * ((ell + k) * (ell - k + 1)) / (2 * k * large)
        total = total + term

    result = np.empty_like(z)
    result[~is_large] = np.sqrt(2 * np.pi * small) * ive(ell + 0.5, small)
    result[is_large] = total
    return result


def matrix(eps: float, ell: int, sector: int) -> csr_matrix:
    """The symmetric matrix sqrt(w) kernel sqrt(w) of T0 + sector T1. Sector 0 gives T0 alone."""
    r, w = grid(eps)
    rough = r.astype(float)
    i, j = np.nonzero(abs(rough[:, None] - rough) < REACH * sqrt(eps))
    r1, r2 = r[i], r[j]
    staying = np.exp(-((r1 - r2) ** 2) / (2 * eps)) / np.sqrt(2 * PI * eps) * angular_factor(ell, r1 * r2 / eps)
    crossing_ratio = np.exp(-(PI**2 - r1**2) * (PI**2 - r2**2) / (2 * PI**2 * eps))
    return csr_matrix((np.sqrt(w[i] * w[j]) * staying * (1 + sector * crossing_ratio), (i, j)))


def lowest_energy(transfer: csr_matrix, eps: float) -> float:
    """The energy of a transfer matrix's largest eigenvalue."""
    size, rough = transfer.shape[0], transfer.astype(float)
    if size < 400:
        vector = np.linalg.eigh(rough.toarray())[1][:, -1]
    else:
        vector = eigsh(rough.tocsc(), 1, sigma=1 + eps, v0=np.ones(size))[1][:, 0]
    vector = vector.astype(np.longdouble)
    return float(-np.log((vector * (transfer @ vector)).sum() / (vector * vector).sum()) / eps)


def energy(eps: float, ell: int, sector: int) -> float:
    """The lowest level with this l in this sector."""
    return lowest_energy(matrix(eps, ell, sector), eps)
