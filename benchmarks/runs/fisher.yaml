# A front runs into an unstable state, so small errors ahead of it grow.
unknowns: [u]
domain: {x: [-20, 60]}
time: [0, 15]
equations: [u_t = u_xx + u*(1 - u)]
exact: {u: 1/(1 + exp(x/sqrt(6) - 5*t/6))^2}
initial: {u: 1/(1 + exp(x/sqrt(6)))^2}
boundary: {all: [u = 1/(1 + exp(x/sqrt(6) - 5*t/6))^2]}
output: {times: [15]}
