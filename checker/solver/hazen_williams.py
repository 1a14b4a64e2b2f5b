"""The Hazen-Williams equation for water mains, and the Darcy factor that it implies."""

import numpy as np

from checker.constants import GRAVITY
from checker.model.batch import Floats
from checker.solver.working import Equation, Segment


def head_loss(length: float, flow: Floats, c_factor: Floats, diameter: Floats) -> Floats:
    """h = 10.667 L Q^1.852 / (C^1.852 D^4.871) in m, from m and m3/s. Williams and Hazen (1905).

    For cold water in turbulent flow. By hand, 10,667 x 0.014060 / (5,058.2 x 0.0028382):

    >>> round(head_loss(length=1000, flow=0.1, c_factor=100, diameter=0.3), 2)
    10.45
    """
    return 10.667 * length * (flow / c_factor) ** 1.852 / diameter**4.871


def implied_factor(flow: Floats, c_factor: Floats, diameter: Floats) -> Floats:
    """f = 2 g D (h / L) / v^2, from m3/s. With no flow it is given as 0."""
    moving = np.where(flow == 0, 1.0, np.abs(flow))
    velocity = moving / (np.pi / 4 * diameter**2)
    factor = 2 * GRAVITY * diameter * head_loss(1.0, moving, c_factor, diameter) / velocity**2
    return np.where(flow == 0, 0.0, factor)


def working(segment: Segment, c_factor: float, density: float) -> tuple[Equation, Equation]:
    flow = segment.flow / density
    velocity = segment.flux / density
    slope = segment.friction_factor * velocity**2 / (2 * GRAVITY * segment.diameter)
    own = {"volume": flow, "c_factor": c_factor, "slope": slope, "speed": velocity}
    return (
        Equation(
            "Hazen-Williams head loss, with Q in m³/s",
            "h / L = 10.667 Q^1.852 / (C^1.852 D^4.871)",
            "10.667 × {volume}^1.852 / ({c_factor}^1.852 × {D}^4.871)",
            ("h / L", slope, "m/m"),
            own,
        ),
        Equation(
            "Friction factor implied by Hazen-Williams",
            "f = 2 g D (h / L) / v²",
            "2 × {g} × {D} × {slope} / {speed}²",
            ("f", segment.friction_factor, ""),
            own,
        ),
    )
