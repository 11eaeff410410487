# The Brusselator at rest, just beyond the onset of its oscillation.
unknowns: [u, v]
domain: {x: [0, 0.55]}
equations:
  - u_t = 2 + u^2*v - 6.45*u + 0.008*u_xx
  - v_t = 5.45*u - u^2*v + 0.004*v_xx
initial: {u: 2.1, v: 2.7}
boundary: {all: [u = 2, v = 2.725]}
output: {formats: []}
