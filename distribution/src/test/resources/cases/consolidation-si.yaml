# The same physics in SI units: coefficients span 20 decades. The start is inconsistent: p jumps to F.
parameters: {M: 4.6e9, K: 9.86e-11, F: 6e8}
unknowns: [strain, p]
domain: {x: [0, 1]}
time: [0, 0.1/(M*K)]
equations:
  - strain_t = K*p_xx
  - M*strain - p = -F
initial: {strain: 0, p: 0}
boundary:
  left: [p_x = 0]
  right: [p = 0]
space: {points: 199}
integrator: {step: 0.002}
output: {probes: [{x: 0}]}
