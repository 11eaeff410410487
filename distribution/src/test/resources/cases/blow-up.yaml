# u = 1/(1 - t) ends at t = 1. The run says so, or stops at the event.
unknowns: [u]
domain: {x: [0, 1]}
time: [0, 2]
equations:
  - u_t = u_xx + u^2
initial: {u: 1}
boundary: {all: [u_x = 0]}
space: {points: 9}
integrator: {tolerance: 1e-8}
