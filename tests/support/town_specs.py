"""A generated town's water network, as a spec file."""

import random


def town(pipes, pumps, seed=1):
    """Mostly branches, with some loops. Each pump lifts from its own well into a main."""
    chance = random.Random(seed)
    count = pipes * 9 // 10
    nodes, lines, items = [], [], []
    for at in range(count):
        height, demand = chance.uniform(0, 15), chance.uniform(0.02, 0.2)
        nodes.append(f"{{id: N{at}, elevation: {height:.2f} m, demand: {demand:.3f} L/s}}")
    ends = [(chance.randrange(max(0, at - 40), at), at) for at in range(1, count)]
    while len(ends) < pipes - 1:
        start = chance.randrange(count - 50)
        ends.append((start, start + chance.randrange(1, 50)))
    nodes.append("{id: tower, elevation: 55 m, pressure: 0.3 barg}")
    named = [(f"N{start}", f"N{end}") for start, end in ends] + [("tower", f"N{count // 2}")]
    for at, (start, end) in enumerate(named):
        lines.append(
            f"{{id: L{at}, from: {start}, to: {end}, length: {chance.uniform(60, 400):.1f} m, "
            f"inner_diameter: {chance.choice((150, 200, 250, 300))} mm, "
            f"hazen_williams: {chance.choice((110, 120, 130))}}}"
        )
    curve = "[{flow: 0, head: 80 m}, {flow: 7 L/s, head: 62 m}, {flow: 14 L/s, head: 15 m}]"
    for at in range(pumps):
        nodes.append(f"{{id: W{at}, elevation: 0 m, pressure: 0.2 barg}}")
        to = f"N{at * count // pumps}"
        items.append(f"{{id: P{at}, kind: pump, from: W{at}, to: {to}, curve: {curve}}}")
    text = "version: 1\nnetworks:\n  - id: town\n    fluid: water\n    temperature: 15 degC\n"
    for key, parts in (("nodes", nodes), ("lines", lines), ("equipment", items)):
        text += f"    {key}:\n" + "".join(f"      - {part}\n" for part in parts) if parts else ""
    return text
