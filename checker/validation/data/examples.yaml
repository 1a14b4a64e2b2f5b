# Known answers, restated as linegate lines and networks. The keys are described in ../examples.py.
# "Quoted second-hand" means that the publication itself was not opened.
- id: crane-7-16-air
  reference: Crane TP-410, example 7-16
  subject: Compressed air, isothermal
  provenance: quoted second-hand, from the fluids and CryoToolBox projects
  note: >-
    The book reads its drop from a table. The quotations differ on the temperature;
    110 °F fits the published velocities.
  tolerance: 3
  line:
    fluid: {molar_mass: 28.9647 g/mol, gamma: 1.4, viscosity: 0.0193 cP}
    size: 1
    schedule: 40
    length: 75 ft
    roughness: 0.0018 in
    flow: 100 scfm
    inlet_pressure: 65 psig
    temperature: 110 degF
  answers:
    - {quantity: pressure_drop, published: 2.61, unit: psi}
    - {quantity: inlet_velocity, published: 3367, unit: ft/min}
    - {quantity: outlet_velocity, published: 3484, unit: ft/min}

- id: crane-7-18-isothermal
  reference: Crane TP-410, example 7-18
  subject: Gas pipeline, isothermal
  provenance: quoted second-hand, from the fluids project
  note: Z = 1 is part of the example. Standard volumes are at 60 °F and 14.7 psia.
  tolerance: 0.5
  base: &pipeline-base {molar_mass: 20.11058, fahrenheit: 60, psia: 14.7}
  line: &pipeline
    fluid: {molar_mass: 20.11058 g/mol, gamma: 1.3, viscosity: 0.011 cP}
    size: 14
    schedule: 20
    length: 100 mile
    roughness: 0.0018 in
    inlet_pressure: 1300 psia
    outlet_pressure: 300 psia
    temperature: 40 degF
  answers:
    - {quantity: standard_flow, published: 107.8, unit: MMscfd}

- id: crane-7-18-weymouth
  reference: Crane TP-410, example 7-18
  subject: Gas pipeline, Weymouth
  provenance: quoted second-hand, from the fluids project
  note: Standard volumes are at 60 °F and 14.7 psia, and the efficiency is 1.
  tolerance: 0.1
  base: *pipeline-base
  line: *pipeline
  answers:
    - {quantity: standard_flow, published: 105.1, unit: MMscfd, given: {method: weymouth}}

- id: crane-7-18-panhandle
  reference: Crane TP-410, example 7-18
  subject: Gas pipeline, Panhandle A
  provenance: quoted second-hand, from the fluids project
  note: Standard volumes are at 60 °F and 14.7 psia, and the efficiency is 0.92.
  tolerance: 0.2
  base: *pipeline-base
  line: *pipeline
  answers:
    - quantity: standard_flow
      published: 128.2
      unit: MMscfd
      given: {method: panhandle-a, efficiency: 0.92}

- id: crane-410m-3-16-2
  reference: Crane TP-410M, page 3-16, example 2
  subject: Standard volume and gauge pressure
  provenance: quoted second-hand, from Pipe Flow Expert's verification cases
  tolerance: 0.5
  line:
    fluid: {molar_mass: 28.9647 g/mol, gamma: 1.4, viscosity: 0.018 cP}
    inner_diameter: 40.3 mm
    flow: 4000 Sm3/h
    inlet_pressure: 30 barg
    temperature: 15 degC
  answers:
    - {quantity: mass_flow, published: 4900, unit: kg/h}
    - {quantity: velocity, published: 1700, unit: m/min}

- id: rennels-4-5-nitrogen
  reference: Rennels and Hudson, Pipe Flow, example 4.5
  subject: Nitrogen between two pressures
  provenance: quoted second-hand, from the CryoToolBox project
  note: The quotation names no thermal model; isothermal flow is assumed.
  tolerance: 0.5
  line:
    fluid: {molar_mass: 28.0134 g/mol, gamma: 1.4, viscosity: 0.0177 cP}
    size: 4
    schedule: 40
    length: 100 ft
    roughness: 0.0018 in
    inlet_pressure: 100 psia
    outlet_pressure: 84.056 psia
    temperature: 530 R
  answers:
    - {quantity: mass_flow, published: 10, unit: lb/s}

- id: geankoplis-2-11-1
  reference: Geankoplis, Transport Processes, example 2.11-1
  subject: Methane pipeline from a known outlet
  provenance: &companion quoted second-hand, as worked in a FOSSEE textbook companion
  note: The Darcy factor is four times the example's Fanning factor.
  tolerance: 0.1
  line:
    fluid: {molar_mass: 16 g/mol, gamma: 1.3, viscosity: 0.0104 cP}
    inner_diameter: 1.016 m
    length: 160.9 km
    friction: 0.0108
    flow: 2.077 kmol/s
    outlet_pressure: 170.3 kPa(a)
    temperature: 288.8 K
  answers:
    - {quantity: inlet_pressure, published: 678.95, unit: kPa}

- id: white-9-10-9-11
  reference: White, Fluid Mechanics, examples 9.10 and 9.11
  subject: Fanno flow from Mach 0.1 to 0.5, and on to the choke
  provenance: quoted second-hand, from the CryoToolBox project
  note: The published figures have one to three digits.
  tolerance: 2
  line:
    fluid: &textbook-air {molar_mass: 28.970253 g/mol, gamma: 1.4, viscosity: 0.018 cP} # R = 287
    method: adiabatic
    inner_diameter: 2 cm
    friction: 0.024
    flow: 0.01335860 m3/s # Mach 0.1
    inlet_pressure: 600 kPa(a)
    temperature: 450 K
  answers:
    - quantity: length
      label: length to Mach 0.5
      published: 55
      unit: m
      where: &half-sonic {metric: mach, equals: 0.5, between: [50, 55.5]}
    - {quantity: outlet_pressure, published: 117, unit: kPa, where: *half-sonic}
    - {quantity: outlet_stagnation_pressure, published: 139, unit: kPa, where: *half-sonic}
    - quantity: length
      label: length from Mach 0.5 to the choke
      published: 0.9
      unit: m
      given: {flow: 0.06679302 m3/s} # Mach 0.5; this length depends on no other part of the state
      where: {metric: choking_margin, equals: 0, between: [0.1, 5]}

- id: white-9-13
  reference: White, Fluid Mechanics, example 9.13
  subject: Fanno flow between two pressures
  provenance: quoted second-hand, from the CryoToolBox project
  tolerance: 0.1
  line:
    fluid: *textbook-air
    method: adiabatic
    inner_diameter: 1 cm
    length: 1.2 m
    friction: 0.025
    inlet_pressure: 220 kPa(a)
    outlet_pressure: 140 kPa(a)
    temperature: 300 K
  answers:
    - {quantity: mass_flow, published: 0.0233, unit: kg/s}

- id: cengel-12-15
  reference: Çengel and Cimbala, Fluid Mechanics, example 12-15
  subject: Fanno flow with a choked exit
  provenance: *companion
  note: The exit's state is that of the published length, discharging below its choking pressure.
  tolerance: 0.1
  line:
    fluid: *textbook-air
    method: adiabatic
    inner_diameter: 3 cm
    friction: 0.0148
    inlet_pressure: 150 kPa(a)
    temperature: 300 K
  answers:
    - quantity: length
      label: length from Mach 0.4 to the choke
      published: 4.68
      unit: m
      given: {flow: 0.09816529 m3/s} # Mach 0.4
      where: {metric: choking_margin, equals: 0, between: [1, 10]}
    - quantity: outlet_temperature
      published: 258
      unit: K
      given: &choked {length: 4.68 m, outlet_pressure: 10 kPa(a)}
    - {quantity: outlet_pressure, published: 55.6, unit: kPa, given: *choked}
    - {quantity: outlet_velocity, published: 322, unit: m/s, given: *choked}

- id: munson-11-12
  reference: Munson, Young and Okiishi, Fundamentals of Fluid Mechanics, example 11.12
  subject: Air from a vessel, with an isentropic entry and Fanno flow
  provenance: quoted second-hand, as worked in a textbook companion
  note: The published figures are read from charts.
  tolerance: 2
  line:
    fluid: *textbook-air
    method: adiabatic
    inlet_at: vessel
    inner_diameter: 0.1 m
    length: 2 m
    friction: 0.02
    inlet_pressure: 101 kPa(a)
    outlet_pressure: 45 kPa(a)
    temperature: 288 K
  answers:
    - {quantity: mass_flow, published: 1.64, unit: kg/s}
    - {quantity: inlet_mach, label: inlet Mach number, published: 0.63}
    - {quantity: inlet_pressure, published: 77, unit: kPa}
    - {quantity: outlet_pressure, published: 45.15, unit: kPa}
    - {quantity: outlet_temperature, published: 240, unit: K}

- id: white-9-12
  reference: White, Fluid Mechanics, example 9.12
  subject: Air from a vessel, choked
  provenance: quoted second-hand
  tolerance: 0.7
  line: &choked-duct
    fluid: *textbook-air
    method: adiabatic
    inlet_at: vessel
    inner_diameter: 3 cm
    length: 16.5 m
    friction: 0.02
    inlet_pressure: 200 kPa(a)
    outlet_pressure: 10 kPa(a)
    temperature: 500 K
  answers:
    - {quantity: mass_flow, published: 0.0961, unit: kg/s}

- id: white-9-12-length
  reference: White, Fluid Mechanics, example 9.12
  subject: The length that chokes air from a vessel
  provenance: quoted second-hand
  tolerance: 1
  line: *choked-duct
  answers:
    - quantity: length
      label: length that chokes at 100 m/s
      published: 16.5
      unit: m
      where: {metric: inlet_velocity, equals: 100, between: [10, 30]}

- id: fox-12-7
  reference: Fox and McDonald, Introduction to Fluid Mechanics, example 12.7
  subject: Air drawn from a room through a tube
  provenance: quoted second-hand, as worked in a textbook companion
  note: The published figures have two digits. The pressures are 760 and 348 mmHg.
  tolerance: 1.5
  line:
    fluid: *textbook-air
    method: adiabatic
    inlet_at: vessel
    inner_diameter: 7.16 mm
    length: 4.29 m
    friction: 0.0235
    inlet_pressure: 101.325 kPa(a)
    outlet_pressure: 46.396 kPa(a)
    temperature: 296 K
  answers:
    - {quantity: inlet_mach, label: inlet Mach number, published: 0.19}
    - {quantity: mach, label: exit Mach number, published: 0.4}
    - quantity: inlet_mach
      label: inlet Mach number, choked
      published: 0.19
      given: {length: 4.99 m, outlet_pressure: 5 kPa(a)}

- id: crane-7-21-coke-gas-sonic
  reference: Crane TP-410, example 7-21
  subject: Coke-oven gas, choked
  provenance: quoted second-hand, from the fluids project
  note: >-
    The header's pressure is taken as static, with the entrance and the exit as K = 1.5. Taking it
    as a stagnation pressure, with no exit loss, gives about 3% more flow.
  tolerance: 3
  base: {molar_mass: 12.165174, fahrenheit: 60, psia: 14.696}
  line:
    fluid: {specific_gravity: 0.42, gamma: 1.4, viscosity: 0.012 cP}
    method: adiabatic
    size: 3
    schedule: 40
    length: 20 ft
    friction: 0.0175
    k: 1.5
    inlet_pressure: 125 psig
    outlet_pressure: 0 psig
    temperature: 140 degF
  answers:
    - {quantity: standard_flow, published: 1028000, unit: scfh}

- id: crane-7-20-steam-sonic
  reference: Crane TP-410, example 7-20
  subject: Saturated steam, choked
  provenance: quoted second-hand, from the fluids project
  note: >-
    Steam is a perfect gas here, with its real inlet density and γ = 1.3. The book's second method
    gives 11,160 lb/h.
  tolerance: 1
  line:
    fluid: {phase: gas, density: 5.988612 kg/m3, gamma: 1.3, viscosity: 0.015 cP}
    method: adiabatic
    size: 2
    schedule: 40
    length: 30 ft
    friction: 0.019
    k: 8.53 # entrance 0.5, exit 1, elbow 30 f, globe valve 340 f
    inlet_pressure: 170 psia
    outlet_pressure: 0 psig
  answers:
    - {quantity: mass_flow, published: 11770, unit: lb/h}

- id: crane-7-10-steam
  reference: Crane TP-410M, example 7-10
  subject: Superheated steam, Darcy at the inlet density
  provenance: quoted second-hand, from the fluids project
  note: >-
    The book holds the density at its inlet value, and so does this run. The steam expands by 7%,
    so the default isothermal method rightly gives more: 285 kPa.
  tolerance: 1
  line:
    fluid: steam
    method: inlet-density
    inner_diameter: 5.761 in
    length: 120 m
    friction: 0.015 # the book's K of 12.3 for the pipe
    k: 3.29 # elbows 0.63, globe valve 1.44, gate valve 1.22
    flow: 40000 kg/h
    inlet_pressure: 40 bara
    temperature: 450 degC
  answers:
    - {quantity: pressure_drop, published: 274.8, unit: kPa}

- id: crane-7-13-fuel-oil
  reference: Crane TP-410M, example 7-13
  subject: Fuel oil
  provenance: quoted second-hand, from the fluids project
  note: >-
    The friction factor is the book's, from a chart; Colebrook's gives 1.3% less drop. The bore is
    that of the inch tables, 2.067 in. linegate's NPS 2 schedule 40 is the metric tables' 52.48 mm,
    0.02 mm less, which gives 0.2% more drop and would miss this tolerance.
  tolerance: 0.1
  line:
    fluid: {density: 814.2665 kg/m3, viscosity: 2.7 cSt}
    inner_diameter: 2.067 in
    length: 100 ft
    friction: 0.023
    flow: 120 gpm
    outlet_pressure: 0 barg
  answers:
    - {quantity: pressure_drop, published: 66.5, unit: kPa}

- id: cengel-8-8-water-fittings
  reference: Çengel and Cimbala, Fluid Mechanics, example 8-8
  subject: Water between reservoirs, with fittings and a rise
  provenance: *companion
  note: The drop as a head is the level of the upper reservoir.
  tolerance: 0.2
  line:
    fluid: {density: 999.7 kg/m3, viscosity: 1.307 cP}
    inner_diameter: 5 cm
    length: 89 m
    rise: 4 m
    roughness: 0.26 mm
    k: 2.36
    flow: 6 L/s
    outlet_pressure: 0 barg
  answers:
    - {quantity: head, published: 31.8, unit: m}
    - {quantity: friction_factor, published: 0.0315}

- id: crane-7-19-water-segments
  reference: Crane TP-410, example 7-19
  subject: Water from a reservoir, with named fittings and two sizes
  provenance: quoted second-hand, from the fluids project
  note: >-
    The head of 11.5 ft is given as a pressure. The quotation converts each K between the sizes by
    their nominal 2 and 3 inches, and linegate by the true bores, which gives more flow.
  tolerance: 2
  line:
    fluid: {density: 62.364 lb/ft3, viscosity: 1.1 cP}
    size: 3
    schedule: 40
    roughness: 0.0018 in
    inlet_pressure: 4.9805 psig
    outlet_pressure: 0 psig
    segments:
      - {length: 10 ft, fittings: {entrance: 1, elbow-90-mitre: 1, gate-valve: 1}}
      - {length: 20 ft, size: 2, fittings: {exit: 1}}
  answers:
    - {quantity: volume_flow, label: flow, published: 137, unit: gpm, given: {inlet_at: vessel}}
    - {quantity: volume_flow, label: flow by the exit's K, published: 137, unit: gpm}

- id: nitrogen-tube
  reference: A nitrogen pressure-drop guide, example 1
  subject: Nitrogen in a 6 mm tube
  provenance: &independent an independent calculation, not published
  note: &no-answers The guide gives the inputs and prints no answers.
  tolerance: 0.05
  line:
    fluid: &nitrogen {molar_mass: 28.01 g/mol, gamma: 1.4, viscosity: 0.0176 cP}
    inner_diameter: 6 mm
    length: 15 m
    roughness: 0.0015 mm
    flow: 5 Nm3/h
    inlet_pressure: 7 bara
    temperature: 25 degC
  answers:
    - {quantity: pressure_drop, published: 15762, unit: Pa}
    - {quantity: inlet_velocity, published: 7.761, unit: m/s}
    - {quantity: outlet_velocity, published: 7.940, unit: m/s}

- id: nitrogen-main
  reference: A nitrogen pressure-drop guide, example 2
  subject: Nitrogen in a 100 mm line
  provenance: *independent
  note: *no-answers
  tolerance: 0.05
  line:
    fluid: *nitrogen
    inner_diameter: 100 mm
    length: 500 m
    roughness: 0.045 mm
    flow: 500 Nm3/h
    inlet_pressure: 200 psia
    temperature: 30 degC
  answers:
    - {quantity: pressure_drop, published: 1557.4, unit: Pa}
    - {quantity: inlet_velocity, published: 1.442, unit: m/s}
    - {quantity: outlet_velocity, published: 1.444, unit: m/s}

- id: iapws-95-single-phase
  reference: IAPWS R6-95, table 7
  subject: Steam and water by name
  provenance: &tests quoted second-hand, from the tests of open-source programs
  tolerance: 0.01
  line: {fluid: steam, inner_diameter: 100 mm, flow: 0.1 kg/s}
  answers:
    - quantity: inlet_density
      label: density at 500 K, 1 MPa
      published: 4.532
      unit: kg/m³
      given: &steam {inlet_pressure: 0.999938125 MPa(a), temperature: 500 K}
    - quantity: sound_speed
      label: speed of sound at 500 K, 1 MPa
      published: 535.739
      unit: m/s
      given: *steam
    - quantity: inlet_density
      label: density at 900 K, 20 MPa
      published: 52.615
      unit: kg/m³
      given: {inlet_pressure: 20.0000690 MPa(a), temperature: 900 K}
    - quantity: inlet_density
      label: liquid density at 300 K, 0.1 MPa
      published: 996.556
      unit: kg/m³
      given: {fluid: water, inlet_pressure: 0.0992418352 MPa(a), temperature: 300 K}
    - quantity: inlet_density
      label: liquid density at 500 K, 10 MPa
      published: 838.025
      unit: kg/m³
      given: {fluid: water, inlet_pressure: 10.0003858 MPa(a), temperature: 500 K}

- id: iapws-95-saturation
  reference: IAPWS R6-95, table 8
  subject: Saturated steam
  provenance: *tests
  tolerance: 0.01
  line:
    fluid: steam
    inner_diameter: 100 mm
    flow: 0.1 kg/s
    inlet_pressure: 0.932203564 MPa(a)
    temperature: saturated
  answers:
    - {quantity: inlet_temperature, label: temperature at 0.9322 MPa, published: 450, unit: K}
    - {quantity: inlet_density, label: vapour density at 450 K, published: 4.8120, unit: kg/m³}
    - quantity: vapor_pressure
      label: vapour pressure at 450 K
      published: 932.204
      unit: kPa
      given: {fluid: water, inlet_pressure: 2 MPa(a), temperature: 450 K}

- id: nist-hydrogen
  reference: Lemmon, Huber and Leachman, J. Res. NIST 113 (2008), table 2
  subject: Hydrogen by name
  provenance: *tests
  note: The paper's equation is a short fit, good to 0.01% at these states.
  tolerance: 0.01
  line: {fluid: hydrogen, inner_diameter: 100 mm, flow: 0.1 kg/s}
  answers:
    - quantity: inlet_density
      label: density at 300 K, 10 MPa
      published: 3.78267
      unit: mol H₂/L
      given: {inlet_pressure: 10 MPa(a), temperature: 300 K}
    - quantity: inlet_density
      label: density at 400 K, 50 MPa
      published: 12.09449
      unit: mol H₂/L
      given: {inlet_pressure: 50 MPa(a), temperature: 400 K}

- id: b31-3-h301
  reference: ASME B31.3-2016, appendix H, example H301
  subject: Wall thickness for internal pressure
  provenance: read in the code itself
  note: >-
    With no corrosion allowance and no mill tolerance, the least wall is the code's t. The flow
    has no bearing.
  tolerance: 0.5
  line: &pressurised
    fluid: {density: 1000 kg/m3, viscosity: 1 cP}
    flow: 1 kg/s
    inlet_pressure: 1 barg
    size: 8
    schedule: 40
    design_pressure: 2068 kPag
    allowable_stress: 110 MPa
    mill_tolerance: 0 %
  answers:
    - {quantity: required_wall, label: t of the run, published: 2.04, unit: mm}
    - {quantity: required_wall, label: t of the branch, published: 1.07, unit: mm, given: {size: 4}}

- id: b31-3-h301-mill-tolerance
  reference: ASME B31.3-2016, appendix H, example H301
  subject: Mill tolerance
  provenance: read in the code itself
  note: >-
    The code takes 12.5% from a wall of 8.18 mm, which leaves 7.16 mm. Here that is worked backwards,
    as the nominal wall of a pipe that must keep 7.16 mm.
  tolerance: 0.1
  line:
    fluid: {density: 1000 kg/m3, viscosity: 1 cP}
    flow: 1 kg/s
    inlet_pressure: 0 barg
    size: 8
    schedule: 40
    design_pressure: 0 barg
    allowable_stress: 110 MPa
    corrosion_allowance: 7.16 mm
  answers:
    - {quantity: required_wall, label: nominal wall, published: 8.18, unit: mm}

- id: wall-class-a1
  reference: A calculation of wall thickness to ASME B31.3, pdfcoke.com/documents/thickness-calculation313-68o2nn59rkop
  subject: Wall thickness in US units
  provenance: an anonymous web document
  tolerance: 0.2
  line: *pressurised
  answers:
    - quantity: required_wall
      label: t of NPS 10
      published: 0.0762
      unit: in
      given: {size: 10, design_pressure: 285 psig, allowable_stress: 20000 psi}
    - quantity: required_wall
      label: t of NPS 24
      published: 0.170
      unit: in
      given: {size: 24, design_pressure: 285 psig, allowable_stress: 20000 psi}

- id: flash-10barg
  reference: The Engineering ToolBox, engineeringtoolbox.com/flash-condenate-lines-d_959.html
  subject: Flash steam after a trap
  provenance: a web page
  note: The page labels the 32 kg/h as condensate; it is flash steam. The bore has almost no bearing.
  tolerance: 1
  line:
    fluid: water
    phase: two-phase
    flow: 200 kg/h
    upstream_pressure: 11 bara
    upstream_temperature: saturated
    outlet_pressure: 1 bara
    size: 2
    schedule: 40
  answers:
    - {quantity: outlet_quality, published: 0.161}
    - {quantity: vapor_flow, label: flash steam, published: 32, unit: kg/h}

- id: condensate-line-size
  reference: calcengineer.com/blog/condensate-return-flash-steam-sizing
  subject: A condensate return in US units
  provenance: a web calculator
  note: A return to the atmosphere and schedule 40 are assumed. The size is the published one.
  tolerance: 3
  line:
    fluid: water
    phase: two-phase
    flow: 1000 lb/h
    upstream_pressure: 100 psig
    upstream_temperature: saturated
    outlet_pressure: 0 psig
    size: 1-1/2
    schedule: 40
  answers:
    - {quantity: outlet_quality, published: 0.13}

- id: api14e-web
  reference: calculator.academy/erosional-velocity-calculator
  subject: A mixture's velocity without slip
  provenance: a web calculator
  note: The page gives only the mixture, 8 ft³/s at 12 lb/ft³. These two phases make it up.
  tolerance: 0.5
  line:
    fluid:
      gas: {density: 4 lb/ft3, viscosity: 0.013 cP}
      liquid: {density: 52 lb/ft3, viscosity: 3 cP}
      surface_tension: 0.02 N/m
    gas_flow: 96000 lb/h
    liquid_flow: 249600 lb/h
    inlet_pressure: 1000 psia
    inner_diameter: 4.026 in
  answers:
    - {quantity: velocity, published: 90.5, unit: ft/s}

- id: takacs-riser
  reference: Takács, Gas Lift Manual, the vertical example
  subject: The whole gradient in a riser
  provenance: quoted second-hand
  note: >-
    A cross-check of the default method. The book uses Beggs and Brill without Payne's factor, which
    no key turns off; with it, `beggs-brill` gives 0.159 psi/ft.
  tolerance: 3
  line:
    fluid:
      gas: {density: 28.673 kg/m3, viscosity: 0.02 cP}
      liquid: {density: 799.321 kg/m3, viscosity: 3 cP}
      surface_tension: 0.008 N/m
    flow: 0.632033 kg/s
    quality: 0.080575
    inlet_pressure: 23.8972 bara
    inner_diameter: 62.0014 mm
    roughness: 0.01524 mm
    length: 1 ft
    rise: 1 ft
  answers:
    - {quantity: mean_gradient, label: whole gradient, published: 0.17, unit: psi/ft}

# Equipment. A line of 0.01 mm gives a valve the bore beside it, and no friction to speak of.
- id: iec-60534-liquid
  reference: IEC 60534-2-1, the first example of its annex
  subject: Control valve, water, not choked
  provenance: quoted second-hand, from the fluids project
  tolerance: 0.2
  network:
    fluid: {density: 965.4 kg/m3, viscosity: 0.315 cP, vapor_pressure: 70.1 kPaa}
    nodes: [{id: a, pressure: 680 kPaa}, {id: b, pressure: 220 kPaa}]
    equipment: [{id: V, kind: control-valve, from: a, to: b, flow: 360 m3/h, fl: 0.9}]
  answers:
    - {quantity: required_kv, label: Kv needed, published: 165.0}

- id: fisher-propane
  reference: Fisher Control Valve Sourcebook, Oil and Gas (2013), chapter 3, the sample problem
  subject: Control valve between reducers, liquid
  provenance: from the publication
  note: The first figure takes Fp at the valve's rated Cv of 203, and the second at the Cv needed.
  tolerance: 0.5
  duty: 25.2135 # 800 gpm
  network:
    fluid: {density: 499.55 kg/m3, viscosity: 0.1 cP, vapor_pressure: 124.3 psia}
    nodes: [{id: a, pressure: 314.7 psia}, {id: b}, {id: c}, {id: d, pressure: 289.7 psia}]
    lines:
      - {id: in, from: a, to: b, inner_diameter: 8 in, length: 0.01 mm}
      - {id: out, from: c, to: d, inner_diameter: 8 in, length: 0.01 mm}
    equipment: [{id: V, kind: control-valve, from: b, to: c, size: 4, cv: 203}]
  answers:
    - {quantity: cv_at_rated_factors, label: Cv needed at the rated Fp, published: 121.7}
    - quantity: required_cv
      label: Cv needed
      published: 116.2
      given:
        equipment: [{id: V, kind: control-valve, from: b, to: c, size: 4, cv: 203, flow: 800 gpm}]

- id: fisher-steam
  reference: Fisher Control Valve Sourcebook, Oil and Gas (2013), chapter 4, sample problem 2
  subject: Control valve between reducers, steam
  provenance: from the publication
  note: Fp and xTP are at the valve's rated Cv of 236. The steam has the book's density.
  tolerance: 1
  duty: 15.7497 # 125,000 lb/h
  network:
    fluid: {molar_mass: 18.015 g/mol, z: 0.86286, gamma: 1.28, viscosity: 0.018 cP}
    temperature: 500 degF
    nodes: [{id: a, pressure: 514.7 psia}, {id: b}, {id: c}, {id: d, pressure: 264.7 psia}]
    lines:
      - {id: in, from: a, to: b, inner_diameter: 6 in, length: 0.01 mm}
      - {id: out, from: c, to: d, inner_diameter: 6 in, length: 0.01 mm}
    equipment: [{id: V, kind: control-valve, from: b, to: c, size: 4, cv: 236, xt: 0.688}]
  answers:
    - {quantity: cv_at_rated_factors, label: Cv needed at the rated Fp, published: 176}

- id: crane-7-27-valve
  reference: Crane TP-410, example 7-27
  subject: Control valve between reducers, condensate
  provenance: quoted second-hand
  tolerance: 0.3
  network:
    fluid: {density: 60.998 lb/ft3, viscosity: 0.39 cP, vapor_pressure: 4.75 psia}
    nodes: [{id: a, pressure: 80.6 psia}, {id: b}, {id: c}, {id: d, pressure: 70.8 psia}]
    lines:
      - {id: in, from: a, to: b, inner_diameter: 4.026 in, length: 0.01 mm}
      - {id: out, from: c, to: d, inner_diameter: 4.026 in, length: 0.01 mm}
    equipment: [{id: V, kind: control-valve, from: b, to: c, size: 3, fl: 0.9, flow: 250 gpm}]
  answers:
    - {quantity: required_cv, label: Cv needed, published: 79.94}

- id: crane-7-23-orifice
  reference: Crane TP-410, example 7-23
  subject: Flow through a metering orifice
  provenance: quoted second-hand
  note: >-
    The reading is 4.4 in of mercury under water, or 13,767 Pa. The book's taps are at D and D/2, and
    linegate's at the corners.
  tolerance: 1
  network:
    fluid: &cold-water {density: 62.364 lb/ft3, viscosity: 1.12 cP, vapor_pressure: 0.256 psia}
    nodes: [{id: a, pressure: 5 bara}, {id: b}, {id: c, demand: "{x} m3/s"}]
    lines: [{id: in, from: a, to: b, inner_diameter: 4.026 in, length: 1 m}]
    equipment: [{id: FE, kind: orifice, from: b, to: c, bore: 2 in}]
  answers:
    - quantity: x
      label: flow
      published: 106
      unit: gpm
      where: {metric: tap_drop, equals: 13767, between: [0.005, 0.008]}

- id: crane-7-12-restriction
  reference: Crane TP-410, example 7-12
  subject: A restriction orifice that holds a line to 10 ft/s
  provenance: quoted second-hand
  note: A weak check, since the book stops after three trials.
  tolerance: 5
  network:
    fluid: *cold-water
    nodes: [{id: a, pressure: 1 barg, elevation: 12 ft}, {id: b}, {id: c, pressure: 1 barg}]
    lines:
      - {id: L, from: a, to: b, inner_diameter: 11.938 in, length: 60 ft, roughness: 0.0018 in, k: 1.884}
    equipment: [{id: RO, kind: orifice, from: b, to: c, bore: "{x} m"}]
  answers:
    - quantity: x
      label: bore
      published: 7.94
      unit: in
      where: {metric: volume_flow, equals: 0.22011, between: [0.18, 0.23]}

- id: munson-12-3-lift
  reference: Munson, Young and Okiishi, Fundamentals of Fluid Mechanics, example 12.3
  subject: The greatest suction lift of a pump
  provenance: quoted second-hand, from a textbook companion
  tolerance: 0.5
  network:
    fluid: {density: 62.22 lb/ft3, viscosity: 0.86 cP, vapor_pressure: 0.5069 psia}
    nodes:
      - {id: tank, pressure: 14.7 psia, elevation: 0 m, vessel: true}
      - {id: suction, elevation: "{x} m"}
      - {id: out, pressure: 60 psia}
    lines:
      - {id: L, from: tank, to: suction, inner_diameter: 4 in, length: 5 m, friction: 0.000001, k: 20}
    equipment:
      - {id: P, kind: pump, from: suction, to: out, flow: 0.5 ft3/s, npsh_required: 15 ft}
  answers:
    - quantity: x
      label: greatest lift
      published: 7.65
      unit: ft
      where: {metric: npsh_margin, equals: 0, between: [1, 4]}

- id: crane-7-32-npsh
  reference: Crane TP-410, example 7-32
  subject: NPSH available with a suction lift
  provenance: quoted second-hand
  note: The book gives the line's loss as 6 ft, which is K = 11.761 at the flow and bore taken here.
  tolerance: 0.5
  network:
    fluid: *cold-water
    nodes:
      - {id: tank, pressure: 5 psig, elevation: 0 ft, vessel: true}
      - {id: suction, elevation: 25 ft}
      - {id: out, pressure: 60 psia}
    lines:
      - {id: L, from: tank, to: suction, inner_diameter: 4 in, length: 25 ft, friction: 0.000001, k: 11.761}
    equipment: [{id: P, kind: pump, from: suction, to: out, flow: 0.5 ft3/s}]
  answers:
    - {quantity: npsh_available, label: NPSH available, published: 13.887, unit: ft}

- id: coulson-8-2-npsh
  reference: Coulson and Richardson, Chemical Engineering, volume 1, example 8.2
  subject: The least height of a boiling liquid over its pump
  provenance: quoted second-hand, from a textbook companion
  tolerance: 1
  network:
    fluid: {density: 800 kg/m3, viscosity: 0.5 cP, vapor_pressure: 1 bara}
    nodes:
      - {id: still, pressure: 1 bara, elevation: "{x} m"}
      - {id: suction, elevation: 0 m}
      - {id: out, pressure: 4 bara}
    lines: [{id: L, from: still, to: suction, inner_diameter: 25 mm, length: 10 m, friction: 0.0224}]
    equipment:
      - {id: P, kind: pump, from: suction, to: out, flow: 0.0004 m3/s, npsh_required: 2 m}
  answers:
    - quantity: x
      label: least height
      published: 2.3
      unit: m
      where: {metric: npsh_margin, equals: 0, between: [1, 4]}

- id: cengel-14-3-npsh
  reference: Çengel and Cimbala, Fluid Mechanics, example 14-3
  subject: The flow at which NPSH available meets a curve of NPSH required
  provenance: quoted second-hand
  note: The book reads it from a graph. It gives no heads, and those here have no part in the answer.
  tolerance: 3
  network:
    fluid: {density: 997 kg/m3, viscosity: 0.891 cP, vapor_pressure: 3.169 kPaa}
    nodes:
      - {id: tank, pressure: 101.3 kPaa, elevation: 4 ft, vessel: true}
      - {id: suction, elevation: 0 ft}
      - {id: out, demand: "{x} m3/s"}
    lines:
      - {id: L, from: tank, to: suction, inner_diameter: 4 in, length: 10.5 ft, roughness: 0.02 in, k: 7.4}
    equipment:
      - id: P
        kind: pump
        from: suction
        to: out
        curve:
          - {flow: 300 gpm, head: 100 ft, npsh_required: 3.8 ft}
          - {flow: 400 gpm, head: 95 ft, npsh_required: 4.44 ft}
          - {flow: 500 gpm, head: 88 ft, npsh_required: 5.06 ft}
          - {flow: 600 gpm, head: 80 ft, npsh_required: 6.13 ft}
          - {flow: 680 gpm, head: 70 ft, npsh_required: 7.0 ft}
  answers:
    - quantity: x
      label: flow
      published: 600
      unit: gpm
      where: {metric: npsh_margin, equals: 0, between: [0.03, 0.0385]}
