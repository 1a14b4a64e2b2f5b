"""Physical constants, in SI."""

GAS_CONSTANT = 8.314462618  # J/(mol K), CODATA 2018
GRAVITY = 9.80665  # m/s2
AIR_MOLAR_MASS = 0.0289647  # kg/mol, of dry air
SATURATION_ALLOWANCE = 1.0  # K; a saturation temperature is usually typed rounded
KV_PER_CV = 0.865  # IEC 60534-2-1
