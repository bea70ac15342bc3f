"""The toy model in V = (r/pi)^4 with the wall b = 0: in the continuum, and with the improved term at a finite step."""

from functools import cache
from math import pi

import numpy as np
from scipy.linalg import eigh

from ball import Array, free_modes, gauss

MODES = 60
NODES = 400

# Each state's l, wall and index among the levels of those two.
STATES = {"E0": (0, "N", 0), "A1": (0, "N", 1), "A2": (0, "N", 2), "e": (0, "D", 0), "p": (1, "N", 0)}


@cache
def levels(ell: int, wall: str, step: float, corrected: bool) -> Array:
    """The lowest three levels of H0 + V at step 0, and else of exp(-a H0/2) exp(-a V) exp(-a H0/2)."""
    r, w = gauss(NODES)
    free, u = free_modes(ell, wall, MODES, r, w)
    potential, slope = (r / pi) ** 4, 4 * r**3 / pi**4
    energies: Array
    if step == 0:
        hamiltonian = np.diag(free) + (u * potential) @ u.T
        vectors = eigh(hamiltonian)[1][:, :3]
        # The highest modes make the matrix large. Rayleigh quotients do not suffer from that, as eigenvalues do.
        energies = np.einsum("ik,ij,jk->k", vectors, hamiltonian, vectors)
    else:
        if corrected:
            potential = potential + step**2 / 24 * slope**2
        half = u * np.exp(-step * free / 2)[:, None]
        largest = eigh((half * np.exp(-step * potential)) @ half.T)[0][::-1][:3]
        energies = -np.log(largest) / step
    return energies


def value(state: str, step: float, corrected: bool) -> float:
    """The ground energy for 'E0', and for any other state its mass."""
    ell, wall, index = STATES[state]
    energy = float(levels(ell, wall, step, corrected)[index])
    return energy if state == "E0" else energy - value("E0", step, corrected)
