# Burgers' equation: a steep front crosses half of the domain, and the mesh follows it.
accuracy: 1e-6
parameters: {eps: 1e-3}
unknowns: [u]
domain: {x: [0, 1]}
time: [0, 1]
equations: [u_t = eps*u_xx - dx(u^2/2)]
initial: {u: 0.5 - 0.5*tanh((x - 0.25)/(4*eps))}
boundary: {left: [u = 1], right: [u = 0]}
exact: {u: 0.5 - 0.5*tanh((x - 0.5*t - 0.25)/(4*eps))}
space: {points: 499}
output: {probes: [{x: 0.748}]}
