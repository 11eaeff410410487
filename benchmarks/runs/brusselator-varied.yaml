# The Brusselator with names for its numbers, for their sensitivities.
parameters: {A: 1, B: 3, Du: 0.02, Dv: 0.02}
unknowns: [u, v]
domain: {x: [0, 1]}
time: [0, 10]
equations:
  - u_t = A + u^2*v - (B + 1)*u + Du*u_xx
  - v_t = B*u - u^2*v + Dv*v_xx
initial: {u: 1 + sin(2*pi*x), v: 3}
boundary: {all: [u = 1, v = 3]}
space: {points: 9999}
integrator: {tolerance: 1e-7}
output: {times: [10], probes: [{x: 0.5}], formats: []}
