# yaml-language-server: $schema=../schemas/spec.schema.json
# A regulator lets fuel gas down from the main to two heaters. A second one stands by.
version: 1
fluids:
  sales-gas: {molar_mass: 17.8 g/mol, gamma: 1.3, viscosity: 0.011 cP, z: 0.98}
networks:
  - id: heater-fuel
    fluid: sales-gas
    temperature: 25 degC
    schedule: 40
    design_pressure: 12 barg
    nodes:
      - {id: main, pressure: 8 barg}
      - {id: station-in}
      - {id: station-out}
      - {id: tee}
      - {id: H-201, demand: 700 Nm3/h, min_pressure: 2.7 barg}
      - {id: H-202, demand: 400 Nm3/h, min_pressure: 2.7 barg}
    lines:
      - {id: 3"-FG-201, from: main, to: station-in, size: 3, length: 30 m}
      - {id: 4"-FG-202, from: station-out, to: tee, size: 4, length: 60 m}
      - {id: 3"-FG-203, from: tee, to: H-201, size: 3, length: 25 m}
      - {id: 3"-FG-204, from: tee, to: H-202, size: 3, length: 35 m}
    equipment:
      - {id: PCV-201A, kind: regulator, from: station-in, to: station-out,
         outlet_pressure: 3 barg, kv: 25}
      - {id: PCV-201B, kind: regulator, from: station-in, to: station-out,
         outlet_pressure: 2.9 barg, kv: 25, closed: true}
    cases:
      normal: {}
      low-main: {main: {pressure: 7 barg}}
      standby: {PCV-201A: {closed: true}, PCV-201B: {closed: false}}
      one-heater: {H-202: {demand: 0}}
