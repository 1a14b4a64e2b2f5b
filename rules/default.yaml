version: 1
pack: default
title: General line-sizing limits, for any service

# Usual names, which `service-known` accepts. The general limits below hold for all of them.
services:
  [air, blanketing, compressed-air, condensate, cooling-water, fuel-gas, hydrogen, instrument-air,
   natural-gas, nitrogen, plant-air, process, process-gas, process-liquid, steam, utility-gas, water]

# Each source says how its figure is known. Passing these rules is compliance with no standard.
rules:
  - id: gas-velocity
    title: Gas velocity
    when: &ordinary-gas
      phase: gas
      service:
        not: &fast-services
          [relief, relief-inlet, relief-tailpipe, relief-header, flare, flare-header, vent]
    metric: velocity
    max:
      formula: min(175 * density ** -0.43, 60)
      units: {density: kg/m3}
      result: m/s
    source: NORSOK P-001, quoted second-hand from one public source
    examples:
      pass:
        - {velocity: 32.5 m/s, density: 50 kg/m3}  # the limit is 32.54 m/s
        - {velocity: 60 m/s, density: 1.2 kg/m3}
      fail:
        - {velocity: 32.6 m/s, density: 50 kg/m3}
        - {velocity: 60.1 m/s, density: 1.2 kg/m3}
      not-applicable:
        - {velocity: 100 m/s, density: 1.2 kg/m3, service: flare}
        - {velocity: 100 m/s, density: 1000 kg/m3, phase: liquid}

  - id: gas-gradient
    title: Friction gradient in gas lines
    when: *ordinary-gas
    metric: friction_gradient
    max:
      by: inlet_pressure
      bands:
        - {up_to: 100 psig, limit: 0.5 psi/100 ft}
        - {up_to: 1000 psig, limit: 2 psi/100 ft}
        - limit:
            formula: 0.002 * inlet_pressure
            units: {inlet_pressure: psia}
            result: psi/100 ft
    warn_max:
      by: inlet_pressure
      bands:
        - {up_to: 100 psig, limit: 0.25 psi/100 ft}
        - {up_to: 1000 psig, limit: 1 psi/100 ft}
        - limit:
            formula: 0.001 * inlet_pressure
            units: {inlet_pressure: psia}
            result: psi/100 ft
    source: Common practice, from one public source; the warning is at half the limit
    examples:
      pass:
        - {friction_gradient: 0.25 psi/100 ft, inlet_pressure: 100 psig}
        - {friction_gradient: 1 psi/100 ft, inlet_pressure: 101 psig}
        - {friction_gradient: 2 psi/100 ft, inlet_pressure: 2000 psia}
      warn:
        - {friction_gradient: 0.26 psi/100 ft, inlet_pressure: 100 psig}
        - {friction_gradient: 0.5 psi/100 ft, inlet_pressure: 100 psig}
        - {friction_gradient: 2 psi/100 ft, inlet_pressure: 1000 psig}
        - {friction_gradient: 4 psi/100 ft, inlet_pressure: 2000 psia}
      fail:
        - {friction_gradient: 0.51 psi/100 ft, inlet_pressure: 100 psig}
        - {friction_gradient: 2.01 psi/100 ft, inlet_pressure: 1000 psig}
        - {friction_gradient: 4.01 psi/100 ft, inlet_pressure: 2000 psia}

  - id: gas-momentum
    title: Momentum in gas lines
    when: *ordinary-gas
    metric: momentum
    warn_max: 15000 Pa
    source: >-
      Common practice, on which two public sources agree; about the erosional limit of
      API RP 14E at C = 100, quoted second-hand
    examples:
      pass: [{momentum: 15000 Pa}]
      warn: [{momentum: 15100 Pa}]

  - id: mach
    title: Mach number
    when: *ordinary-gas
    metric: mach
    max: 0.5
    warn_max: 0.3
    source: >-
      The limit is common practice, from one public source. The warning is where isothermal and
      adiabatic results part, after Teng, Medina and Heigold, Chemical Engineering, February 2014
    examples:
      pass: [{mach: 0.3}]
      warn: [{mach: 0.31}, {mach: 0.5}]
      fail: [{mach: 0.51}]
      not-applicable: [{mach: 0.6, service: relief}]

  - id: choking-margin
    title: Margin to choked flow
    when: *ordinary-gas
    metric: choking_margin
    min: 5 %
    warn_min: 20 %
    source: linegate's own default; no published figure was found
    examples:
      pass: [{choking_margin: 20 %}]
      warn: [{choking_margin: 19 %}, {choking_margin: 5 %}]
      fail: [{choking_margin: 4.9 %}]

  - id: relief-mach
    title: Mach number in relief, flare and vent lines
    when: &fast-gas
      phase: gas
      service: *fast-services
    metric: mach
    max: 0.7
    source: Common practice; also NORSOK P-001 for flare lines, quoted second-hand
    examples:
      pass: [{mach: 0.7, service: flare}]
      fail: [{mach: 0.71, service: vent}]
      not-applicable: [{mach: 0.71, service: fuel-gas}]

  - id: relief-momentum
    title: Momentum in relief, flare and vent lines
    when: *fast-gas
    metric: momentum
    max: 200000 Pa
    source: NORSOK P-001 edition 5, 6.1, for flare lines
    examples:
      pass: [{momentum: 200000 Pa, service: relief}]
      fail: [{momentum: 201000 Pa, service: relief}]

  - id: method-eta
    title: Error of a shortcut method in pressure
    when: {phase: gas}
    metric: method_error
    max: 1 %
    source: Teng, Medina and Heigold, Chemical Engineering, February 2014, Table 1
    mend: use method isothermal
    examples:
      pass: [{method_error: 1 %}]
      fail: [{method_error: 1.1 %}]

  - id: method-drop-error
    title: Error of a shortcut method in pressure drop
    when: {phase: gas}
    metric: drop_error
    warn_max: 5 %
    source: linegate's own default
    mend: use method isothermal
    examples:
      pass: [{drop_error: 5 %}]
      warn: [{drop_error: 5.1 %}]

  - id: liquid-velocity
    title: Liquid velocity
    when: {phase: liquid}
    metric: velocity
    max: 20 ft/s
    warn_max: 15 ft/s
    source: >-
      The limit is common practice, from one public source. The warning is API RP 14E's,
      quoted second-hand from one public source
    examples:
      pass: [{velocity: 15 ft/s}]
      warn: [{velocity: 15.1 ft/s}, {velocity: 20 ft/s}]
      fail: [{velocity: 20.1 ft/s}]
      not-applicable: [{velocity: 30 ft/s, phase: gas}]

  - id: liquid-gradient
    title: Friction gradient in liquid lines
    when: {phase: liquid}
    metric: friction_gradient
    max: 4 psi/100 ft
    source: Common practice, from one public source
    examples:
      pass: [{friction_gradient: 4 psi/100 ft}]
      fail: [{friction_gradient: 4.1 psi/100 ft}]

  # Velocity, momentum and density are those of the mixture without slip.
  - id: two-phase-erosion
    title: Erosional velocity in two-phase lines
    when: &ordinary-two-phase
      phase: two-phase
      service: {not: *fast-services}
    metric: velocity
    max:
      formula: 100 / sqrt(density)
      units: {density: lb/ft3}
      result: ft/s
    source: API RP 14E, quoted second-hand from two public sources, which give C = 100
    examples:
      pass: [{phase: two-phase, density: 4 lb/ft3, velocity: 50 ft/s}]
      fail: [{phase: two-phase, density: 4 lb/ft3, velocity: 50.1 ft/s}]
      not-applicable:
        - {phase: gas, density: 4 lb/ft3, velocity: 50.1 ft/s}
        - {phase: two-phase, service: flare, density: 4 lb/ft3, velocity: 50.1 ft/s}

  - id: two-phase-mach
    title: Mach number in two-phase lines, on the mixture's speed of sound
    when: *ordinary-two-phase
    metric: mach
    max: 0.5
    source: linegate's own default
    examples:
      pass: [{phase: two-phase, mach: 0.5}]
      fail: [{phase: two-phase, mach: 0.51}]
      not-applicable: [{phase: two-phase, service: relief, mach: 0.6}]

  - id: two-phase-relief-mach
    title: Mach number in two-phase relief, flare and vent lines
    when: &fast-two-phase
      phase: two-phase
      service: *fast-services
    metric: mach
    max: 0.7
    warn_max: 0.5
    source: >-
      linegate's own default. The limit is that for gas, on the mixture's speed of sound, and the
      warning is at the limit for other two-phase lines
    examples:
      pass: [{phase: two-phase, service: flare, mach: 0.5}]
      warn: [{phase: two-phase, service: flare, mach: 0.51}, {phase: two-phase, service: vent, mach: 0.7}]
      fail: [{phase: two-phase, service: relief, mach: 0.71}]

  - id: two-phase-relief-momentum
    title: Momentum in two-phase relief, flare and vent lines
    when: *fast-two-phase
    metric: momentum
    max: 200000 Pa
    source: linegate's own default, which is the limit for gas on the mixture's density
    examples:
      pass: [{phase: two-phase, service: relief, momentum: 200000 Pa}]
      fail: [{phase: two-phase, service: relief, momentum: 201000 Pa}]

  - id: vacuum-loss
    title: Pressure lost in a line under vacuum
    when: {phase: [gas, two-phase], inlet_pressure: {max: 0 barg}}
    metric: drop_fraction
    warn_max: 10 %
    source: linegate's own default
    examples:
      pass: [{inlet_pressure: 50 mbara, drop_fraction: 10 %}]
      warn:
        - {inlet_pressure: 50 mbara, drop_fraction: 10.1 %}
        - {inlet_pressure: 50 mbara, drop_fraction: 10.1 %, phase: two-phase}
      not-applicable:
        - {inlet_pressure: 0.1 barg, drop_fraction: 20 %}
        - {inlet_pressure: 0 barg, drop_fraction: 20 %, phase: liquid}

  # The 0.1 mbar keeps round-off from warning of a line that ends at the atmosphere.
  - id: ends-below-atmosphere
    title: Outlet pressure of a line fed above the atmosphere
    when: {inlet_pressure: {not: {max: 0 barg}}, outlet_pressure: {max: -0.1 mbarg}}
    metric: outlet_pressure
    warn_min: -0.1 mbarg
    source: linegate's own default
    mend: use a larger pipe, raise the inlet pressure, or lower the flow or the rise
    examples:
      pass: [{inlet_pressure: 21 mbarg, outlet_pressure: -0.1 mbarg}]
      warn: [{inlet_pressure: 21 mbarg, outlet_pressure: -0.2 mbarg}]
      not-applicable:
        - {inlet_pressure: 21 mbarg, outlet_pressure: 0 barg}
        - {inlet_pressure: 0 barg, outlet_pressure: -0.3 barg}

  # A liquid starts saturated if it is within 0.05 m, or within 0.5 m and gains pressure on its way.
  - id: near-vapor-pressure
    title: A subcooled liquid's head over its vapour pressure
    when:
      phase: liquid
      inlet_vapor_head: {min: 0.05 m}
      not: {inlet_vapor_head: {max: 0.5 m}, pressure_drop: {max: 0 bar}}
    metric: vapor_head
    warn_min: 0.5 m
    source: linegate's own default
    mend: use a larger pipe, raise the inlet pressure, or lower the flow, the rise or the temperature
    examples:
      pass: [{inlet_vapor_head: 5 m, vapor_head: 0.5 m, pressure_drop: 0.44 bar}]
      warn:
        - {inlet_vapor_head: 5 m, vapor_head: 0.49 m, pressure_drop: 0.44 bar}
        - {inlet_vapor_head: 0.4 m, vapor_head: 0.1 m, pressure_drop: 0.03 bar}
      not-applicable:
        - {inlet_vapor_head: 0 m, vapor_head: 0 m, pressure_drop: -0.3 bar}
        - {inlet_vapor_head: 0.2 m, vapor_head: 0.2 m, pressure_drop: -0.3 bar}

  # The rest are the relief pack's rules on the set pressure, word for word. With both packs
  # loaded, each is judged once.
  - id: relief-inlet-loss
    title: Loss in a relief valve's inlet line
    when: {relief_part: inlet}
    metric: friction_drop
    max: {formula: 0.03 * set_pressure, units: {set_pressure: barg}, result: bar}
    source: &practice Common relief practice, quoted second-hand from two public sources
    mend: use a larger or shorter inlet line, with fewer fittings
    examples:
      pass: [{relief_part: inlet, set_pressure: 10 barg, friction_drop: 0.299 bar}]
      fail: [{relief_part: inlet, set_pressure: 10 barg, friction_drop: 0.301 bar}]
      not-evaluated: [{relief_part: inlet, friction_drop: 0.01 bar}]

  # A tailpipe's inlet pressure is the back pressure on its valve. A header's is the least that
  # it can be, so a header that gives a set pressure is judged too.
  - id: relief-back-pressure-conventional
    title: Back pressure on a conventional relief valve
    when:
      valve: {not: [balanced, pilot]}
      <<: &after-a-valve
        relief_part: {not: inlet}
        not: {relief_part: {not: tailpipe}, given: {not: set_pressure}}
    metric: inlet_pressure
    max: &ten-percent {formula: 0.1 * set_pressure, units: {set_pressure: barg}, result: barg}
    source: *practice
    mend: use a larger tailpipe or a balanced valve; if this line leads to the valve, set relief_part to inlet
    examples:
      pass: [{relief_part: tailpipe, valve: conventional, set_pressure: 10 barg, inlet_pressure: 1 barg}]
      fail:
        - {relief_part: tailpipe, valve: conventional, set_pressure: 10 barg, inlet_pressure: 1.01 barg}
        - {relief_part: tailpipe, set_pressure: 10 barg, inlet_pressure: 1.01 barg}
      not-evaluated: [{relief_part: tailpipe, valve: conventional, inlet_pressure: 0.1 barg}]

  - id: relief-back-pressure-balanced
    title: Back pressure on a balanced bellows relief valve
    when: {valve: balanced, <<: *after-a-valve}
    metric: inlet_pressure
    max: &thirty-percent {formula: 0.3 * set_pressure, units: {set_pressure: barg}, result: barg}
    source: *practice
    mend: use a larger tailpipe, or lower the pressure that it discharges into
    examples:
      pass: [{relief_part: tailpipe, valve: balanced, set_pressure: 10 barg, inlet_pressure: 3 barg}]
      fail: [{relief_part: tailpipe, valve: balanced, set_pressure: 10 barg, inlet_pressure: 3.01 barg}]
      not-evaluated: [{relief_part: tailpipe, valve: balanced, inlet_pressure: 0.1 barg}]

  - id: relief-back-pressure-pilot
    title: Back pressure on a pilot-operated relief valve
    when: {valve: pilot, <<: *after-a-valve}
    metric: inlet_pressure
    warn_max: *thirty-percent
    max: &set-pressure {formula: set_pressure, units: {set_pressure: barg}, result: barg}
    source: &own-default >-
      linegate's own default; no published figure was found. It warns at the limit for bellows,
      and fails above the set pressure, against which the valve cannot relieve
    mend: confirm the valve's capacity at this back pressure with its maker, or use a larger tailpipe
    examples:
      pass: [{relief_part: tailpipe, valve: pilot, set_pressure: 10 barg, inlet_pressure: 3 barg}]
      warn:
        - {relief_part: tailpipe, valve: pilot, set_pressure: 10 barg, inlet_pressure: 3.01 barg}
        - {relief_part: tailpipe, valve: pilot, set_pressure: 10 barg, inlet_pressure: 9.99 barg}
      fail: [{relief_part: tailpipe, valve: pilot, set_pressure: 10 barg, inlet_pressure: 10.01 barg}]
      not-evaluated: [{relief_part: tailpipe, valve: pilot, inlet_pressure: 0.1 barg}]

  # In a network the valve is a node. It is judged in every case, since one that stays shut must
  # still be able to open.
  - id: relief-node-conventional
    title: Back pressure on a conventional relief valve in a network
    applies_to: node
    when:
      valve: {not: [balanced, pilot]}
      not: {valve: {not: conventional}, given: {not: set_pressure}}  # it has either
    metric: back_pressure
    max: *ten-percent
    source: *practice
    mend: enlarge the lines that it discharges through, or use a balanced valve
    examples:
      pass: [{valve: conventional, set_pressure: 10 barg, pressure: 1 barg}]
      fail:
        - {valve: conventional, set_pressure: 10 barg, pressure: 1.01 barg}
        - {set_pressure: 10 barg, pressure: 1.01 barg}
      not-evaluated: [{valve: conventional, pressure: 0.1 barg}]
      not-applicable: [{valve: null, set_pressure: null, pressure: 5 barg}]

  - id: relief-node-balanced
    title: Back pressure on a balanced bellows relief valve in a network
    applies_to: node
    when: {valve: balanced}
    metric: back_pressure
    max: *thirty-percent
    source: *practice
    mend: enlarge the lines that it discharges through, or lower the pressure at their end
    examples:
      pass: [{valve: balanced, set_pressure: 10 barg, pressure: 3 barg}]
      fail: [{valve: balanced, set_pressure: 10 barg, pressure: 3.01 barg}]
      not-evaluated: [{valve: balanced, pressure: 0.1 barg}]

  - id: relief-node-pilot
    title: Back pressure on a pilot-operated relief valve in a network
    applies_to: node
    when: {valve: pilot}
    metric: back_pressure
    warn_max: *thirty-percent
    max: *set-pressure
    source: *own-default
    mend: confirm the valve's capacity at this back pressure with its maker, or enlarge the lines after it
    examples:
      pass: [{valve: pilot, set_pressure: 10 barg, pressure: 3 barg}]
      warn:
        - {valve: pilot, set_pressure: 10 barg, pressure: 3.01 barg}
        - {valve: pilot, set_pressure: 10 barg, pressure: 9.99 barg}
      fail: [{valve: pilot, set_pressure: 10 barg, pressure: 10.01 barg}]
      not-evaluated: [{valve: pilot, pressure: 0.1 barg}]

  # Equipment. What an item states for itself is enforced by the built-in checks, under any pack.
  - id: npsh-ratio
    title: NPSH available over NPSH required
    applies_to: equipment
    when: &stated-npsh {kind: pump, state: running, given: npsh_required}
    metric: npsh_ratio
    warn_min: 1.1
    source: &rule-of-thumb A rule of thumb, from one public source
    mend: &more-npsh >-
      raise the level or the pressure at the source, enlarge or shorten the suction line, or use a
      pump that requires less
    examples:
      pass: [{npsh_ratio: 1.1}]
      warn: [{npsh_ratio: 1.09}]
      not-evaluated: [{npsh_required: 3 m}]
      not-applicable: [{npsh_ratio: 1, state: closed}, {npsh_required: null}]

  - id: npsh-margin
    title: NPSH available less NPSH required
    applies_to: equipment
    when: *stated-npsh
    metric: npsh_margin
    warn_min: 1 m
    source: *rule-of-thumb
    mend: *more-npsh
    examples:
      pass: [{npsh_margin: 1 m}]
      warn: [{npsh_margin: 0.99 m}]
      not-applicable: [{npsh_margin: 0.5 m, kind: control-valve}]

  - id: pump-best-flow
    title: Share of the pump's best flow
    applies_to: equipment
    when: {kind: pump, state: running, given: best_flow}
    metric: best_flow_share
    warn_min: 70 %
    warn_max: 120 %
    source: The preferred operating region of ANSI/HI 9.6.3, quoted second-hand from one public source
    mend: use a pump whose best flow is nearer the duty, change its speed, or add a recycle for low flows
    examples:
      pass: [{best_flow_share: 70 %}, {best_flow_share: 120 %}]
      warn: [{best_flow_share: 69 %}, {best_flow_share: 121 %}]
      not-applicable: [{given: curve}]

  - id: pump-curve-end
    title: Share of the flow at the curve's end
    applies_to: equipment
    when: {kind: pump, state: running, given: curve}
    metric: curve_share
    warn_max: 95 %
    source: linegate's own default; no published figure was found
    mend: throttle the pump, or use a larger one
    examples:
      pass: [{curve_share: 95 %}]
      warn: [{curve_share: 96 %}]
      not-applicable: [{given: flow}]

  - id: valve-opening
    title: Opening of a control valve that holds a flow or throttles
    applies_to: equipment
    when: {kind: control-valve, given: kv, not: {given: {not: [flow, drop]}, opening: {min: 100 %}}}
    metric: opening
    warn_min: 15 %
    warn_max: 85 %
    source: *rule-of-thumb
    mend: choose a Kv that keeps it in range in every case, or change the drop that it is left
    examples:
      pass: [{opening: 15 %}, {opening: 85 %}]
      warn: [{opening: 14 %}, {opening: 86 %}]
      not-applicable: [{opening: 100 %, given: kv}, {given: flow}]

  - id: cavitation
    title: Cavitation in a valve or an orifice
    applies_to: equipment
    when: {phase: liquid, given: vapor_pressure}
    metric: cavitation_index
    warn_min: 1.7
    source: >-
      linegate's own default, for a standard globe valve. The maker's figure for the trim replaces
      it, and is higher for ball and butterfly valves
    mend: take the drop in stages, raise the pressure downstream, or use an anti-cavitation trim
    examples:
      pass: [{cavitation_index: 1.7}]
      warn: [{cavitation_index: 1.69}]
      not-applicable: [{cavitation_index: 1.2, kind: pump}, {given: kv}]

  - id: gas-valve-choking
    title: Share of the drop at which the gas chokes
    applies_to: equipment
    when: {kind: [control-valve, orifice], phase: gas}
    metric: choked_drop_share
    warn_max: 100 %
    source: linegate's own default. A choked gas is sonic, and so loud, but its flow is still known
    mend: check the noise and the vibration downstream, or take the drop in stages
    examples:
      pass: [{choked_drop_share: 100 %}]
      warn: [{choked_drop_share: 101 %}]
      not-applicable: [{choked_drop_share: 150 %, kind: regulator}]
