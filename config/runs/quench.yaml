# A superconducting magnet quenches, and its circuit switches to a dump resistor.
# The wire is one half of a symmetric normal zone, with round figures for NbTi in copper, in SI units.
parameters:
  L: 0.1          # inductance
  A: 1e-6         # cross-section of the wire
  k: 600          # thermal conductivity
  rho: 3e-10      # resistivity above the critical temperature
  Tc: 8.5
  dump: 0         # resistance in the circuit
definitions:
  C: 1/(1/(2000 + 8*T^3) + 1/3e6)                # heat capacity per volume
  resistivity: rho*(1 + tanh((T - Tc)/0.4))/2
unknowns: [T]
scalars: [I, V]
domain: {x: [0, 1.2]}
time: [0, 2]
equations:
  - C*T_t = k*T_xx + resistivity*(I/A)^2
  - V = 2*integral(resistivity/A)*I
  - L*I_t = -V - dump*I
initial: {T: 4.2 + 8*exp(-(x/0.05)^2), I: 100}
boundary: {all: [T_x = 0]}
events:
  - {when: V > 0.02, set: {dump: 0.5}}
  - {when: I < 5, stop: true}
space: {points: 399}
output:
  probes: [{x: 0}]
  quantities: {normal zone: 2*integral(resistivity)/rho}
