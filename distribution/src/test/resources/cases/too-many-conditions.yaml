# A wave equation takes one condition at each end.
unknowns: [u]
domain: {x: [0, 1]}
time: [0, 1]
equations:
  - u_tt = u_xx
initial: {u: sin(pi*x), u_t: 0}
boundary: {all: [u = 0, u_x = 0]}
space: {points: 30}
integrator: {step: 0.01}
output: {probes: [{x: 0.5}]}
