# A loaded soil column (Biot): a mixed derivative and a boundary condition that couples two unknowns.
unknowns: [u, p]
domain: {x: [0, 1]}
time: [0, 0.1]
equations:
  - u_xx - p_x = 0
  - u_xt = p_xx
initial: {u: 0, p: 1}
boundary:
  left: [p = 0, u_x - p = -1]
  right: [u = 0, p_x = 0]
space: {points: 199}
integrator: {step: 0.002}
output: {probes: [{x: 0}, {x: 0.5}]}
