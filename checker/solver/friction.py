"""The Darcy friction factor."""

import numpy as np

from checker.model.batch import Bools, Floats

LAMINAR_UP_TO = 2000.0
TURBULENT_FROM = 2300.0
FULLY_TURBULENT_FROM = 4000.0


def swamee_jain(reynolds: Floats, relative_roughness: Floats) -> Floats:
    """f = 0.25 / log10(e/3.7D + 5.74/Re^0.9)^2. Swamee and Jain (1976); Re from 5,000 to 1e8."""
    return 0.25 / np.log10(relative_roughness / 3.7 + 5.74 / reynolds**0.9) ** 2


def colebrook(reynolds: Floats, relative_roughness: Floats) -> Floats:
    """1/sqrt(f) = -2 log10(e/3.7D + 2.51/(Re sqrt(f))). Colebrook (1939).

    Three Newton steps on 1/sqrt(f) take the Swamee-Jain value to round-off.
    """
    rough, viscous = relative_roughness / 3.7, 2.51 / reynolds
    steepness = 2 / np.log(10) * viscous
    inverse_root = swamee_jain(reynolds, relative_roughness) ** -0.5
    for _ in range(3):
        argument = rough + viscous * inverse_root
        slope = 1 + steepness / argument
        inverse_root = inverse_root - (inverse_root + 2 * np.log10(argument)) / slope
    return inverse_root**-2


def darcy_factor(reynolds: Floats, relative_roughness: Floats, explicit: Bools) -> Floats:
    """64/Re up to Re 2000, Colebrook (Swamee-Jain where `explicit`) from 2300, linear between.

    The blend keeps f continuous, and on the safe side of both textbook switch points. With no
    flow there is no friction, and the factor is given as 0.
    """
    turbulent_reynolds = np.maximum(reynolds, TURBULENT_FROM)
    factor = colebrook(turbulent_reynolds, relative_roughness)
    if explicit.any():
        factor = np.where(explicit, swamee_jain(turbulent_reynolds, relative_roughness), factor)
    if (reynolds < TURBULENT_FROM).any():
        share = np.clip((reynolds - LAMINAR_UP_TO) / (TURBULENT_FROM - LAMINAR_UP_TO), 0, 1)
        laminar = 64 / np.where(reynolds == 0, np.inf, np.minimum(reynolds, LAMINAR_UP_TO))
        factor = (1 - share) * laminar + share * factor
    return factor
