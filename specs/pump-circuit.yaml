# yaml-language-server: $schema=../schemas/spec.schema.json
# A feed pump lifts water from a tank, through a flow control valve, into a column.
version: 1
networks:
  - id: column-feed
    fluid: water
    temperature: 40 degC
    schedule: 40
    nodes:
      - {id: tank, pressure: 0 barg, elevation: 3 m, vessel: true}
      - {id: suction, elevation: 0.5 m}
      - {id: discharge, elevation: 0.5 m}
      - {id: valve-in, elevation: 1 m}
      - {id: valve-out, elevation: 1 m}
      - {id: column, pressure: 2 barg, elevation: 14 m}
    lines:
      - {id: 4"-PW-101, from: tank, to: suction, size: 4, length: 8 m, design_pressure: 3.5 barg,
         fittings: {entrance: 1, elbow-90: 2, gate-valve: 1}}
      - {id: 3"-PW-102, from: discharge, to: valve-in, size: 3, length: 25 m, design_pressure: 10 barg,
         fittings: {check-valve: 1, gate-valve: 1, elbow-90: 3}}
      - {id: 3"-PW-103, from: valve-out, to: column, size: 3, length: 40 m, design_pressure: 10 barg,
         fittings: {gate-valve: 1, elbow-90: 4}}
    equipment:
      - id: P-101
        kind: pump
        from: suction
        to: discharge
        best_flow: 32 m3/h
        curve:
          - {flow: 0 m3/h, head: 58 m}
          - {flow: 15 m3/h, head: 56.5 m, npsh_required: 1.5 m, efficiency: 52 %}
          - {flow: 32 m3/h, head: 51 m, npsh_required: 2.2 m, efficiency: 68 %}
          - {flow: 45 m3/h, head: 42 m, npsh_required: 3.6 m, efficiency: 62 %}
      - {id: FV-101, kind: control-valve, from: valve-in, to: valve-out, flow: 30 m3/h,
         kv: 63, fl: 0.9, characteristic: equal-percentage}
    cases:
      normal: {}
      rated: {FV-101: {flow: 33 m3/h}}
      turndown: {FV-101: {flow: 22 m3/h}, P-101: {speed: 90 %}}
      low-level: {tank: {elevation: 1.5 m}}
