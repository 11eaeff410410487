# The front is thinner than a cell, and stands still on every coarse grid. The exact wave reaches x = 0.55355.
unknowns: [u]
domain: {x: [0, 1]}
time: [0, 500]
equations: [u_t = 1e-6*u_xx + 4*u*(1 - u)*(u - 0.25)]
initial: {u: 1/(1 + exp((x - 0.2)*sqrt(2e6)))}
boundary: {all: [u_x = 0]}
output: {times: [500], probes: [{x: 0.5535}]}
