"""The levels of one sector of SU(2), by Rayleigh-Ritz. No matrix is stored: operators are applied to vectors.

A sector fixes the parity of l and the wall, 'N' or 'D', for each of the three vectors. A state has one axis for the
triples (l1, l2, l3), and one for each vector's free radial modes. It is passed around flattened.
"""

from itertools import count, takewhile
from math import exp, pi

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh, lobpcg
from scipy.special import ive, roots_legendre

import su2_angles
import su2_potential
from ball import Array, free_modes

# The error of an eigenvalue is about the square of its residual, over the gap to the next one.
CONTINUUM_RESIDUAL = 5e-5
TRANSFER_RESIDUAL = 1e-5
MAX_ITERATIONS = 150


class Sector:
    """A sector's basis, with l up to `lmax` and this many radial modes for each vector, and its operators."""

    def __init__(self, theory: su2_potential.Theory, parities: su2_angles.Triple, walls: str, lmax: int, modes: int):
        self.theory = theory
        self.triples, self.angular_matrices = su2_angles.basis(parities, lmax)

        # Every integrand is even in r, so half of a rule on [-pi, pi] does.
        x, w = roots_legendre(2 * (modes + lmax // 2 + 3))
        r, w = pi * x[x > 0], pi * w[x > 0]
        radial = {(ell, wall): free_modes(ell, wall, modes, r, w) for ell in range(lmax + 1) for wall in set(walls)}
        self.to_grid = [np.array([radial[t[i], walls[i]][1] for t in self.triples]) for i in range(3)]
        e1, e2, e3 = (np.array([radial[t[i], walls[i]][0] for t in self.triples]) for i in range(3))
        self.shape = (len(self.triples), modes, modes, modes)
        self.free: Array = (e1[:, :, None, None] + e2[:, None, :, None] + e3[:, None, None, :]).ravel()

        squares = [axis.ravel() for axis in np.meshgrid(r * r, r * r, r * r, indexing="ij")]
        self.valley, self.factors = su2_potential.terms(theory, squares)

    def potential(self, state: Array) -> Array:
        """V times a state: to the grid of radii, where V couples only the triples, and back."""
        triples, modes, nodes = self.to_grid[0].shape
        # Each product transforms the first radial axis and makes it the last, so three restore the order.
        for u in self.to_grid:
            state = state.reshape(triples, modes, -1).transpose(0, 2, 1) @ u
        on_grid = state.reshape(triples, -1)

        result = self.valley * on_grid
        for factor, matrix in zip(self.factors, self.angular_matrices):
            term = matrix @ on_grid
            term *= factor
            result += term

        for u in self.to_grid:
            result = result.reshape(triples, nodes, -1).transpose(0, 2, 1) @ u.transpose(0, 2, 1)
        return result.ravel()

    def exchange(self, state: Array, i: int, j: int) -> float:
        """The mean of the exchange of vectors i and j, in a sector of even l that treats the two alike."""
        order = [0, 1, 2]
        order[i], order[j] = j, i
        partners = [self.triples.index(tuple(triple[k] for k in order)) for triple in self.triples]
        return float(state @ state.reshape(self.shape)[partners].swapaxes(i + 1, j + 1).ravel())

    def levels(self, number: int) -> tuple[Array, Array]:
        """The lowest energies in rising order, and their states as columns."""
        energies, states = self.transfer_levels(number) if self.theory.step else self.continuum_levels(number)
        order = np.argsort(energies)
        return energies[order], states[:, order]

    def continuum_levels(self, number: int) -> tuple[Array, Array]:
        """The levels of H0/M + V, by LOBPCG."""
        kinetic = self.free[:, None] / self.theory.mass

        def hamiltonian(block: Array) -> Array:
            return kinetic * block + np.column_stack([self.potential(state) for state in block.T])

        def precondition(block: Array) -> Array:
            return block / (kinetic + 4)

        start = np.random.default_rng(1).normal(size=(len(self.free), number)) * np.exp(-self.free / 2)[:, None]
        energies, states = lobpcg(
            hamiltonian, start, M=precondition, largest=False, tol=CONTINUUM_RESIDUAL, maxiter=MAX_ITERATIONS
        )

        # LOBPCG only warns when it gives up. Its last rotation of the states can raise a residual a little.
        residual = np.linalg.norm(hamiltonian(states) - energies * states, axis=0).max()
        if not residual <= 2 * CONTINUUM_RESIDUAL:
            raise ArithmeticError(f"LOBPCG left a residual of {residual:.1e} within {MAX_ITERATIONS} iterations.")
        return energies, states

    def transfer_levels(self, number: int) -> tuple[Array, Array]:
        """The levels of exp(-a H0/2) exp(-a M V) exp(-a H0/2), which a simulation samples, by Lanczos's method."""
        time = self.theory.step * self.theory.mass
        half_step = np.exp(-self.theory.step * self.free / 2)

        # exp(-time V) is a Chebyshev series over V's range. The margin below covers the factors that are negative.
        low = float(self.valley.min()) - 1.5
        high = float(np.max(self.valley + np.maximum(self.factors, 0).sum(axis=0)))
        middle, radius = (high + low) / 2, (high - low) / 2
        bessels = list(takewhile(lambda size: size > 1e-9, (float(ive(n, time * radius)) for n in count())))

        def scaled_potential(state: Array) -> Array:
            return (self.potential(state) - middle * state) / radius

        def transfer(state: Array) -> Array:
            previous = half_step * state
            current = scaled_potential(previous)
            total = bessels[0] * previous - 2 * bessels[1] * current
            for n in range(2, len(bessels)):
                previous, current = current, 2 * scaled_potential(current) - previous
                total += 2 * (-1) ** n * bessels[n] * current
            result: Array = exp(-time * low) * half_step * total
            return result

        size = len(self.free)
        start = np.random.default_rng(1).normal(size=size) * half_step
        operator = LinearOperator((size, size), transfer, dtype=float)
        values, states = eigsh(operator, number, which="LA", v0=start, tol=TRANSFER_RESIDUAL, maxiter=MAX_ITERATIONS)
        return -np.log(values) / time, states
