"""The potential of SU(2)'s effective Hamiltonian for three vectors c_i, as a function of s_i = |c_i|^2 and angles."""

from dataclasses import dataclass

from ball import Array

# ALPHA1, ALPHA2 and the gammas are those of ../coefficients.csv, which has them at second hand.
ALPHA1, ALPHA2 = 2.1810429e-2, 7.5714590e-3
GAMMA1, GAMMA2, GAMMA3 = -3.0104661e-1, -1.4488847e-3, 1.2790086e-2
GAMMA4, GAMMA5, GAMMA6 = 4.9676959e-5, -5.5172502e-5, -1.2423581e-3

# Only the extended Hamiltonian has these.
ALPHA3, ALPHA4, ALPHA5 = 1.1130266e-4, -2.1475176e-4, -1.2775652e-3

# The other two vectors, for each of the three.
PAIRS = [(1, 2), (0, 2), (0, 1)]


@dataclass(frozen=True)
class Theory:
    """A coupling and a time step, which is 0 in the continuum. The variant is 'minimal', 'extended' or 'corrected'."""

    g: float
    step: float
    variant: str

    @property
    def mass(self) -> float:
        return 1 / self.g**2 + ALPHA1


def terms(theory: Theory, s: list[Array]) -> tuple[Array, list[Array]]:
    """V for parallel vectors; and its factors of sin^2 of the angles 23, 13 and 12, then that of det^2 if it has one.

    The determinant is that of the three unit vectors.
    """
    total, product = s[0] + s[1] + s[2], s[0] * s[1] * s[2]
    magnetic = 0.5 * (1 / theory.g**2 + ALPHA2)
    valley = GAMMA6 * product
    for i, (j, k) in enumerate(PAIRS):
        valley += GAMMA1 * s[i] + GAMMA2 * s[i] ** 2 + GAMMA4 * s[i] ** 3
        valley += s[j] * s[k] * (GAMMA3 + GAMMA5 * (s[j] + s[k]))
    factors = [magnetic * s[j] * s[k] for j, k in PAIRS]

    if theory.variant == "extended":
        for i, (j, k) in enumerate(PAIRS):
            factors[i] += s[j] * s[k] * (2 * ALPHA3 * total + ALPHA4 * (s[j] + s[k]))
        factors.append(ALPHA5 * product)

    if theory.variant == "corrected":
        # Takahashi and Imada's term a^2 M |grad V|^2 / 24. Each derivative by c_i brings a factor 2.
        strength = 4 * theory.step**2 * theory.mass / 24
        slopes = [valley_slope(s[i], s[j], s[k]) for i, (j, k) in enumerate(PAIRS)]
        for i, (j, k) in enumerate(PAIRS):
            valley += strength * s[i] * slopes[i] ** 2
            factors[i] += strength * s[j] * s[k] * (magnetic**2 * total + 2 * magnetic * (slopes[j] + slopes[k]))
        factors.append(3 * strength * magnetic**2 * product)

    return valley, factors


def valley_slope(x: Array, y: Array, z: Array) -> Array:
    """The derivative by x of V for parallel vectors, whose squares are x, y and z."""
    alone = GAMMA1 + 2 * GAMMA2 * x + 3 * GAMMA4 * x**2
    slope: Array = alone + GAMMA3 * (y + z) + GAMMA5 * (2 * x * (y + z) + y**2 + z**2) + GAMMA6 * y * z
    return slope
