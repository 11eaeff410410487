# A steep front crosses half of the domain.
parameters: {eps: 1e-3}
unknowns: [u]
domain: {x: [0, 1]}
time: [0, 1]
equations: [u_t = eps*u_xx - dx(u^2/2)]
exact: {u: 0.5 - 0.5*tanh((x - 0.5*t - 0.25)/(4*eps))}
initial: {u: 0.5 - 0.5*tanh((x - 0.25)/(4*eps))}
boundary: {left: [u = 1], right: [u = 0]}
output: {times: [1]}
