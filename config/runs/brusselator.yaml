# The Brusselator, a stiff reaction-diffusion system that oscillates. Steps follow the tolerance.
unknowns: [u, v]
domain: {x: [0, 1]}
time: [0, 10]
equations:
  - u_t = 1 + u^2*v - 4*u + u_xx/50
  - v_t = 3*u - u^2*v + v_xx/50
initial: {u: 1 + sin(2*pi*x), v: 3}
boundary: {all: [u = 1, v = 3]}
space: {points: 499}
integrator: {tolerance: 1e-6}
output: {probes: [{x: 0.5}]}
