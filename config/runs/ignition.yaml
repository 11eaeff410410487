# A slab heats itself by a reaction. Below lam = 3.5138 it has a stable steady state and an unstable one, and above that none.
parameters: {lam: 2}
unknowns: [u]
domain: {x: [0, 1]}
time: [0, 1]
equations:
  - u_t = u_xx + lam*exp(u)
initial: {u: 0}
boundary: {all: [u = 0]}
output: {probes: [{x: 0.5}]}
