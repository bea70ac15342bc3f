"""The vacuum energy of SU(2), and the nine masses of the paper's Table 4."""

from functools import cache

from su2_angles import Triple
from su2_potential import PAIRS, Theory
from su2_sector import Sector

# The parities and walls of the states that are the lowest of their sectors.
SECTORS = {
    "vacuum": ((0, 0, 0), "NNN"),
    "e1": ((0, 0, 0), "DNN"),
    "e2": ((0, 0, 0), "DDN"),
    "e3": ((0, 0, 0), "DDD"),
    "T2+": ((1, 1, 0), "DDN"),
    "B2+": ((1, 1, 0), "NNN"),
    "A1-": ((1, 1, 1), "NNN"),
    "A1-e3": ((1, 1, 1), "DDD"),
}


def sector(theory: Theory, parities: Triple, walls: str) -> Sector:
    """A sector in a basis that suffices for the tables."""
    # The continuum's values state more digits than the others. A weak coupling makes the valleys narrow in angle: at
    # g = 1.4 and a = 0.6, A1+ falls by 9e-4 from lmax = 10 to 12, and by 7e-5 from there to 14.
    lmax = 14 if theory.step == 0 or theory.g < 1.8 else 10
    modes = 10 if theory.step == 0 else 8
    return Sector(theory, parities, walls, lmax + max(parities), modes)


@cache
def excited_levels(theory: Theory) -> dict[str, float]:
    """The two excited levels of the vacuum's sector, told apart by their symmetry."""
    vacuum_sector = sector(theory, *SECTORS["vacuum"])
    energies, states = vacuum_sector.levels(4)
    symmetric: list[float] = []
    doublet: list[float] = []
    for energy, state in zip(energies, states.T):
        # The three exchanges sum to 3 in a symmetric state, and to 0 in the doublet.
        exchanges = sum(vacuum_sector.exchange(state, i, j) for i, j in PAIRS)
        (symmetric if exchanges > 1.5 else doublet).append(float(energy))
    return {"A1+": symmetric[1], "E+": doublet[0]}


@cache
def level(theory: Theory, state: str) -> float:
    """The energy of a state."""
    if state not in SECTORS:
        return excited_levels(theory)[state]
    energies, _ = sector(theory, *SECTORS[state]).levels(1)
    return float(energies[0])


def value(theory: Theory, state: str) -> float:
    """The ground energy for 'vacuum', and for any other state its mass."""
    energy = level(theory, state)
    return energy if state == "vacuum" else energy - level(theory, "vacuum")
