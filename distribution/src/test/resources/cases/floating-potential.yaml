# With flux conditions at both ends the potential has no unique value, and here no value at all.
unknowns: [phi]
domain: {x: [0, 50]}
time: [0, 1]
equations:
  - 0 = phi_xx
boundary:
  left: [phi_x = 0]
  right: [phi_x = 1]
space: {points: 49}
integrator: {step: 0.5}
