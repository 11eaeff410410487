# Moving flux data cost less order than moving values: q + 1.75.
unknowns: [u]
domain: {x: [-1, 1]}
time: [0, 1]
equations:
  - u_t = u_xx
exact: {u: x^2*cos(3*t)}
manufactured: true
boundary: {all: [u_x = 0]}
space: {points: 399}
integrator: {method: radau-iia-3, step: 0.1}
