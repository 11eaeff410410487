# A tubular reactor with a Robin inlet. Equivalent spellings of the equation give one result.
parameters: {P: 3, D: 2, s: 1}
unknowns: [c]
domain: {x: [0, 1]}
time: [0, 20]
equations:
  - s*c_t + s*P*c_x = s*(c_xx - D*c)
initial: {c: 0}
boundary:
  left: [P*c - c_x = P]
  right: [c_x = 0]
space: {points: 399}
integrator: {step: 0.5}
output: {probes: [{x: 0}, {x: 1}]}
