# Each point feels all that lie to its left.
unknowns: [u]
domain: {x: [0, 2]}
time: [0, 1]
equations:
  - u_t = u_xx + integral(u, x, 0, x) - exp(-t)*sin(x)
initial: {u: cos(x)}
boundary: {all: [u = exp(-t)*cos(x)]}
exact: {u: exp(-t)*cos(x)}
