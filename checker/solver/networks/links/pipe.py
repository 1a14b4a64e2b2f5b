"""Lines as links: the potential that each needs upstream, for its flow and its back pressure.

Worked from the outlet this always has an answer, since an exit that chokes simply stands higher.
"""

from typing import NamedTuple, Self

import numpy as np

from checker.model.batch import Batch, Bools, Floats, Ints
from checker.model.network import Network
from checker.solver.method import Method
from checker.solver.methods import by_method
from checker.solver.networks.flows import Flows, totals
from checker.solver.networks.links import Slopes, Surroundings, Usual
from checker.solver.networks.phases import MEDIA
from checker.solver.pipe import Choking, Pipe, fluid_state
from checker.solver.series import from_outlet
from checker.solver.vessel import any_vessel, leaves_a_vessel

_NUDGE = 1e-6
_LEAST_COUPLING = 1e-8  # a choked line has none, which would leave the matrix singular


class Pipes:
    heating = None

    def __init__(self, links: slice) -> None:
        self.links = links
        self._last: tuple[Batch, Bools, Batch] | None = None
        self._grouped: tuple[Batch, list[tuple[Ints | slice, Method, Batch]]] | None = None

    def facing(self, lines: Batch, backward: Bools) -> Batch:
        """Each line from its upstream end. After the first steps that seldom changes."""
        if not (self._last and self._last[0] is lines and (self._last[1] == backward).all()):
            rows = np.arange(len(backward)) + len(backward) * backward
            self._last = lines, backward, lines.take(rows)
        return self._last[2]

    def alike(self, lines: Batch) -> list[tuple[Ints | slice, Method, Batch]]:
        if not (self._grouped and self._grouped[0] is lines):
            parts = by_method(lines, lines.method, lines.equation, lines.segment_count)
            whole = [(slice(None) if len(p[0]) == len(lines) else p[0], *p[1:]) for p in parts]
            self._grouped = lines, whole
        return self._grouped[1]

    def usual_flow(self, network: Network) -> Floats:
        """The scale of each one's flow. The network's fluids have constant properties."""
        lines = network.lines
        bore = np.minimum.reduceat(lines.segments.diameter, lines.first_segment)
        flux = MEDIA[network.phase].usual_flux(lines, np.nanmax(network.pressure))
        return (flux * np.pi / 4 * bore**2)[self.links]

    def at(self, surroundings: Surroundings) -> "PipeEquations":
        return PipeEquations(surroundings, self)


class Need(NamedTuple):
    lift: Floats  # from the downstream node up to the line's inlet, or to its vessel
    inlet_head: Floats  # rho v^2 / 2; these two are worked out only where junctions need them
    exit_head: Floats


class PipeEquations:
    """Mixing and the velocities that arrive at junctions are held while slopes are taken."""

    def __init__(self, around: Surroundings, kind: Pipes) -> None:
        network, self._potential = around.network, around.potential
        self._expands, self._with_heads = MEDIA[network.phase].expands, network.momentum
        self.flows = flows = around.flows.take(kind.links)
        lines = around.carried(
            kind.links, kind.facing(network.lines, flows.backward), network.own_temperature
        )
        self._parts = kind.alike(lines)
        self.lines, self.back_pressure = lines, around.pressure[flows.downstream]
        self.need = self._need(flows.rate, self.back_pressure)
        self.junctions = Junctions.of(network, around.flows, self.need.exit_head)
        self.loss = self._loss(self.need, self.back_pressure)
        spare = self._potential[flows.upstream] - self._potential[flows.downstream] - self.loss
        self.residual = np.where(flows.backward, -spare, spare)

    def slopes(self, usual: Usual, last: Self | None) -> Slopes:
        coupling = self.coupling()
        if usual.by_flow is None:
            resistance = self._resistance(usual.flow)
            resistance = np.maximum(resistance, 1e-12 * resistance.max(initial=0))
        else:
            tangent = self._resistance(1e-6 * self.flows.rate + 1e-8 * usual.flow)
            self._tangent: Floats = np.fmax(tangent, -1e-7 * usual.by_flow)
            resistance = self._tangent if last is None else self._across_kinks(last)
            if usual.has_switched:
                is_still = self.flows.rate < 1e-3 * usual.flow
                resistance = np.where(is_still, np.fmax(resistance, -usual.by_flow), resistance)
            # A choked line leaves the pressure beyond it free to leap: damp it while far off.
            damping = self._expands and min(
                np.abs(self.residual).max(initial=0) / np.abs(self._potential).max(), 0.1
            )
            coupling = np.maximum(coupling, damping)
        backward = self.flows.backward
        return Slopes(
            -resistance, np.where(backward, coupling, 1), -np.where(backward, 1, coupling)
        )

    def coupling(self) -> Floats:
        """How the potential needed upstream follows the one downstream: 0 if choked, about 1."""
        if not self._expands:
            return np.ones(len(self.loss))
        raised = self.back_pressure * (1 + _NUDGE)
        loss = self._loss(self._need(self.flows.rate, raised), raised)
        slope = 1 + (loss - self.loss) / (raised**2 - self.back_pressure**2)
        # Far below a choked exit's pressure, the difference above is all round-off.
        noise = 1e-14 / _NUDGE * np.abs(self.loss) / self.back_pressure**2
        return np.where(slope > noise, np.maximum(slope, _LEAST_COUPLING), _LEAST_COUPLING)

    def _resistance(self, step: Floats) -> Floats:
        """The loss's slope over this further flow. Unsigned, as a widening may regain pressure."""
        need = self._need(self.flows.rate + step, self.back_pressure)
        return np.abs((self._loss(need, self.back_pressure) - self.loss) / step)

    def _across_kinks(self, last: Self) -> Floats:
        """The secant where a step has leapt a steeper stretch, such as the end of laminar flow.

        On tangents alone such a line leaps to and fro for ever.
        """
        secant = (self.loss - last.loss) / (self.flows.rate - last.flows.rate)
        steepness = secant / np.maximum(self._tangent, last._tangent)
        leapt = (steepness > 1.02) & (steepness < 5) & (self.flows.backward == last.flows.backward)
        overshot = np.abs(self.residual) > 0.05 * np.abs(self.loss - last.loss)
        return np.where(leapt & overshot, secant, self._tangent)

    def _loss(self, need: Need, back_pressure: Floats) -> Floats:
        lift = need.lift + self.junctions.drop(need.inlet_head) if self._with_heads else need.lift
        return lift * (2 * back_pressure + lift) if self._expands else lift

    def _need(self, flow: Floats, back_pressure: Floats) -> Need:
        need = Need(*np.zeros((3, len(flow))))
        for rows, method, part in self._parts:
            model = method.model_for(part)
            is_plain = part.segment_count[0] == 1 and not (self._with_heads or any_vessel(part))
            if is_plain and model.chokes is Choking.NEVER and model.upstream:
                pipe = Pipe(part, 0, flow[rows])
                need.lift[rows] = model.upstream(pipe, back_pressure[rows], part.temperature)
                continue
            passage = from_outlet(model, part, flow[rows], back_pressure[rows], part.temperature)
            exit_pressure = passage.outlet_pressure[-1]
            need.lift[rows] = passage.drop + (exit_pressure - back_pressure[rows])
            if self._with_heads:
                last = part.segment_count[0] - 1
                head = _head(Pipe(part, 0, flow[rows]), passage.inlet_pressure[0])
                need.inlet_head[rows] = np.where(leaves_a_vessel(part), 0, head)  # in the lift
                need.exit_head[rows] = _head(Pipe(part, last, flow[rows]), exit_pressure)
        return need


def _head(pipe: Pipe, pressure: Floats) -> Floats:
    return pipe.flux**2 / (2 * fluid_state(pipe.cases, pressure, pipe.cases.temperature).density)


class Junctions(NamedTuple):
    """An entry for each pair of a line that leaves a node and a link that arrives there.

    Each arriving stream is charged, by its share of the node's flow, for the velocity head that it
    gains. One that slows down gives nothing back, and what enters from outside gains nothing.
    What comes through another kind of link arrives at rest.
    """

    leaving: Ints
    share: Floats
    arriving_head: Floats

    @classmethod
    def of(cls, network: Network, flows: Flows, exit_head: Floats) -> "Junctions":
        if not network.momentum:
            return cls(np.empty(0, dtype=np.intp), np.empty(0), np.empty(0))
        starts = flows.upstream[: len(exit_head)]
        exit_head = np.append(exit_head, np.zeros(len(flows.rate) - len(starts)))
        by_node = np.argsort(flows.downstream, kind="stable")
        arrivals = np.bincount(flows.downstream, minlength=len(network.pressure))
        counts = arrivals[starts]
        first = (np.cumsum(arrivals) - arrivals)[starts] - (np.cumsum(counts) - counts)
        arriving = by_node[np.repeat(first, counts) + np.arange(counts.sum())]
        through = (flows.arriving(network) + flows.entering(network))[flows.downstream[arriving]]
        share = np.where(through > 0, flows.rate[arriving] / through, 0.0)
        return cls(np.repeat(np.arange(len(counts)), counts), share, exit_head[arriving])

    def drop(self, inlet_head: Floats) -> Floats:
        gains = np.maximum(inlet_head[self.leaving] - self.arriving_head, 0)
        return totals(self.leaving, self.share * gains, len(inlet_head))
