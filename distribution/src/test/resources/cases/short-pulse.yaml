# An adaptive run must not step over a short pulse.
unknowns: [u]
domain: {x: [0, 1]}
time: [0, 2]
equations:
  - u_t = u_xx - u + 20*(t > 1)*(t < 1.05)
initial: {u: 1}
boundary: {all: [u_x = 0]}
space: {points: 9}
integrator: {tolerance: 1e-8}
output: {times: [2], probes: [{x: 0.5}]}
