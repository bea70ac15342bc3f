"""The angular part of SU(2)'s gauge singlets: three spherical harmonics, coupled to zero by a 3j symbol."""

from fractions import Fraction
from functools import cache
from itertools import product
from math import copysign, factorial, pi, prod, sqrt

import numpy as np
from scipy.sparse import csr_matrix
from scipy.special import lpmv, roots_legendre

from ball import Array

Triple = tuple[int, ...]


def factorials(*numbers: int) -> int:
    """The product of their factorials."""
    return prod(factorial(n) for n in numbers)


def three_j(a: int, b: int, c: int, m: int) -> float:
    """The symbol (a b c; m -m 0), by Racah's sum in exact fractions."""
    total = Fraction(0)
    for k in range(max(0, b - c - m, a - c - m), min(a + b - c, a - m, b - m) + 1):
        total += Fraction((-1) ** k, factorials(k, a + b - c - k, a - m - k, b - m - k, c - b + m + k, c - a + m + k))
    triangle = Fraction(factorials(a + b - c, a - b + c, b + c - a), factorial(a + b + c + 1))
    size = sqrt(total * total * triangle * factorials(a + m, a - m, b + m, b - m, c, c))
    return copysign(size, -total if (a - b) % 2 else total)


def harmonic(ell: int, m: int, cosines: Array) -> Array:
    """Y_lm at azimuth 0. SciPy's own function for it has no name that both old and new versions know."""
    norm = sqrt((2 * ell + 1) / (4 * pi) * factorial(ell - abs(m)) / factorial(ell + abs(m)))
    sign = -1 if m < 0 and m % 2 else 1
    values: Array = sign * norm * lpmv(abs(m), ell, cosines)
    return values


def singlet(triple: Triple, cosines: Array, azimuths: Array) -> Array:
    """The singlet, unnormalised, with the third vector along z. Its axes are cos 13, cos 23 and the azimuth."""
    a, b, c = triple
    total = np.zeros((len(cosines), len(cosines), len(azimuths)))
    for m in range(-min(a, b), min(a, b) + 1):
        # The sum over exp(-i m phi) is real if a + b + c is even, and imaginary if it is odd.
        wave = -np.sin(m * azimuths) if (a + b + c) % 2 else np.cos(m * azimuths)
        total += three_j(a, b, c, m) * np.outer(harmonic(a, m, cosines), harmonic(b, -m, cosines))[:, :, None] * wave
    return total


@cache
def basis(parities: Triple, lmax: int) -> tuple[list[Triple], list[csr_matrix]]:
    """The triples (l1, l2, l3), and in them the matrices of sin^2 of the angles 23, 13 and 12, and of det^2."""
    candidates = product(*(range(parity, lmax + 1, 2) for parity in parities))
    triples = [t for t in candidates if abs(t[0] - t[1]) <= t[2] <= t[0] + t[1]]

    # Both rules are exact for these integrands.
    cosines, weights = roots_legendre(lmax + 3)
    azimuths = np.linspace(0, 2 * pi, 2 * lmax + 6, endpoint=False)
    root_weights = np.sqrt(np.outer(weights, weights))[:, :, None]
    rows = np.array([(singlet(triple, cosines, azimuths) * root_weights).ravel() for triple in triples])
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)

    cos13, cos23, azimuth = np.meshgrid(cosines, cosines, azimuths, indexing="ij")
    sines = np.sqrt((1 - cos13**2) * (1 - cos23**2))
    cos12 = cos13 * cos23 + sines * np.cos(azimuth)
    matrices = []
    for function in (1 - cos23**2, 1 - cos13**2, 1 - cos12**2, (sines * np.sin(azimuth)) ** 2):
        dense = (rows * function.ravel()) @ rows.T
        matrices.append(csr_matrix(np.where(abs(dense) > 1e-12, dense, 0)))
    return triples, matrices
