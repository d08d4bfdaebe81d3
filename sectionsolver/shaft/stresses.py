"""The peak stresses along one segment."""

import numpy as np

from ..arrays import Array
from ..errors import InputError
from .member import Segment
from .profiles import AXIAL, TWIST_SHEAR, WARPING_NORMAL, WARPING_SHEAR, Profile


def segment_stresses(
    segment: Segment,
    profile: Profile,
    share: Array,
    saint_venant: Array,
    warping_torque: Array,
    bimoment: Array,
) -> dict[str, Array]:
    """Each as (places, materials). With warping, peaks that lie apart are added, which is safe."""
    table = profile.at(share)
    found = {
        "saint_venant_shear": table[:, TWIST_SHEAR] * abs(saint_venant[:, None]),
        "warping_shear": table[:, WARPING_SHEAR] * abs(warping_torque[:, None]),
        "warping_normal": table[:, WARPING_NORMAL] * abs(bimoment[:, None]),
        "axial": table[:, AXIAL] * segment.axial_force,
    }
    tau = found["tau"] = found["saint_venant_shear"] + found["warping_shear"]
    sigma = abs(found["axial"]) + found["warping_normal"]
    found |= {
        "greatest_shear": np.hypot(sigma / 2, tau),
        "von_mises": np.hypot(sigma, 3**0.5 * tau),
    }
    radii = profile.radii(share) if profile.radii else np.zeros((len(share), 2))
    if radii[:, 0].all():
        found["tau_bore"] = tau * radii[:, :1] / radii[:, 1:]
    if segment.inner_pressure or segment.outer_pressure:
        if not radii[:, 0].all():
            raise InputError("pressure can act only on a round tube of one material")
        found |= _under_pressure(segment, radii[:, :1], radii[:, 1:], found["axial"], tau)
    return found


def _under_pressure(
    segment: Segment, a: Array, b: Array, axial: Array, tau: Array
) -> dict[str, Array]:
    """Lamé: the hoop and radial stresses are A ± B/r². Torsion couples the hoop and the axis."""
    inner, outer = segment.inner_pressure, segment.outer_pressure
    r = a + (b - a) * np.linspace(0, 1, 17)
    mean = (inner * a**2 - outer * b**2) / (b**2 - a**2)
    swing = (inner - outer) * (a * b / r) ** 2 / (b**2 - a**2)
    hoop, radial, tau = mean + swing, mean - swing, tau * r / b
    axial = axial + mean * (segment.ends == "closed")
    radius = np.hypot((hoop - axial) / 2, tau)
    principal = np.array([radial, (hoop + axial) / 2 + radius, (hoop + axial) / 2 - radius])
    von_mises = np.sqrt(((principal - np.roll(principal, 1, axis=0)) ** 2).sum(axis=0) / 2)
    return {
        "axial": axial,
        "hoop_bore": hoop[:, :1],
        "hoop_outside": hoop[:, -1:],
        "greatest_shear": np.ptp(principal, axis=0).max(axis=1, keepdims=True) / 2,
        "von_mises": von_mises.max(axis=1, keepdims=True),
    }
