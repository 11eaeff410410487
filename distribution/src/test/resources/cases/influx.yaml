# What enters at the wall decays within half a cell. u(0) = j sqrt(D/k); the default grid gives much more.
parameters: {D: 8, k: 1, j: 3000}
unknowns: [u]
domain: {x: [0, 600]}
time: [0, 100]
equations: [u_t = D*u_xx - k*u]
initial: {u: 150}
boundary: {left: [u_x = -j], right: [u = 0]}
output: {probes: [{x: 0}]}
