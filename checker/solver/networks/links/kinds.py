"""Each item of a network's equipment as its kind of device, at its site."""

import numpy as np

from checker.model.equipment import DeviceKind
from checker.model.network import Network
from checker.solver.networks.links.allowed_drop import AllowedDrop
from checker.solver.networks.links.check_valve import CheckValve
from checker.solver.networks.links.compressor import Compressor
from checker.solver.networks.links.control_valve import ControlValve
from checker.solver.networks.links.device import Device, Site
from checker.solver.networks.links.orifice import Orifice
from checker.solver.networks.links.pump import Pump
from checker.solver.networks.links.regulator import Regulator

KINDS: dict[DeviceKind, type[Device]] = {
    DeviceKind.PUMP: Pump,
    DeviceKind.COMPRESSOR: Compressor,
    DeviceKind.CONTROL_VALVE: ControlValve,
    DeviceKind.REGULATOR: Regulator,
    DeviceKind.CHECK_VALVE: CheckValve,
    DeviceKind.ORIFICE: Orifice,
}


def devices_of(network: Network) -> tuple[Device, ...]:
    """Where several lines meet at an item's end, the widest is taken as its own."""
    if not network.equipment:
        return ()
    count, lines = network.line_count, network.lines
    bore = np.full(len(network.pressure), np.nan)
    leaves = np.concatenate([network.start[:count], network.end[:count]])
    np.fmax.at(bore, leaves, lines.segments.diameter[lines.first_segment])
    bore[list(network.vessels)] = np.nan
    start, end, height = network.start[count:], network.end[count:], network.heights
    sites = np.array([height[end] - height[start], bore[start], bore[end]]).T.tolist()
    return tuple(
        (AllowedDrop if item.drop > 0 else KINDS[item.kind])(item, Site(*site))
        for item, site in zip(network.equipment, sites, strict=True)
    )
