# Melting on an interval that ends at the front, from Neumann's similarity solution.
parameters: {lam: 0.6200626333135955, t0: 0.01}
unknowns: [u]
scalars: [s]
domain: {x: [0, s]}
time: [t0, 1]
equations:
  - u_t = u_xx
  - s_t = -u_x(x=s)
initial: {u: 1 - erf(x/(2*sqrt(t0)))/erf(lam), s: 2*lam*sqrt(t0)}
boundary: {left: [u = 1], right: [u = 0]}
output: {probes: [0.1, 1]}
